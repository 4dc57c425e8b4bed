"""Making controls, and trying out the ends of their ranges."""

import inspect
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar

import ipywidgets as widgets
import numpy as np

from heatlib._data.reading_warnings import recording

Result = TypeVar("Result")

MAX_OPTIONS = 15  # of a menu that are tried in advance


def slider(label: str, value: float, low: float, high: float, step: float) -> widgets.Widget:
    if all(isinstance(number, int) for number in (value, low, high, step)):
        return widgets.IntSlider(value, low, high, step, description=label)
    decimals = f".{len(f'{step:g}'.partition('.')[2])}f"
    return widgets.FloatSlider(
        value, min=low, max=high, step=step, description=label, readout_format=decimals
    )


def log_slider(label: str, value: float, low: float, high: float, step: float = 0.1) -> widgets.Widget:
    ends = {"min": math.log10(low), "max": math.log10(high)}
    digits = ".0e" if step == 1 else ".3r"  # ".3g" would show 1000 as 1.00e+3
    return widgets.FloatLogSlider(value, **ends, step=step, description=label, readout_format=digits)


def menu(label: str, value: Any, options: Any) -> widgets.Widget:
    return widgets.Dropdown(options=options, value=value, description=label)


def formula_box(label: str, value: str) -> widgets.Widget:
    """It takes effect on Enter, so that half-typed formulas raise no errors."""
    return widgets.Text(
        value, description=label, continuous_update=False, placeholder="a formula, then Enter"
    )


def from_abbreviations(
    function: Callable[..., Any], given: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The controls and the fixed values for a function's parameters, as ipywidgets.interact reads them."""
    signature = inspect.signature(function)
    defaults = {name: p.default for name, p in signature.parameters.items() if p.default is not p.empty}
    wanted = {name: value for name, value in defaults.items() if isinstance(value, int | float | str)} | dict(
        given
    )
    try:
        signature.bind(**wanted)
    except TypeError as error:
        raise TypeError(
            f"The controls don't match the function's parameters {signature}: {error}. "
            "Give each a range, as in hl.explore(make, length=(0.5, 2))."
        ) from None
    fixed = {name: value.value for name, value in wanted.items() if isinstance(value, widgets.fixed)}
    controls = {
        name: _control(name, wanted[name], defaults.get(name)) for name in wanted if name not in fixed
    }
    return controls, fixed


def _control(name: str, abbreviation: Any, default: Any) -> widgets.Widget:
    if isinstance(abbreviation, widgets.ValueWidget):
        control = abbreviation
    elif isinstance(abbreviation, str):
        control = formula_box(name, abbreviation)
    else:
        control = widgets.interactive.widget_from_abbrev(abbreviation)
        if control is None:
            raise TypeError(f"{name}={abbreviation!r} is no control: give (low, high), a list or a formula.")
        if isinstance(control, widgets.FloatSlider):
            control.readout_format = ".3g"
            if np.size(abbreviation) < 3:  # interact's step of 0.1 would be no use for kappa=(1e-6, 1e-4)
                control.step = (control.max - control.min) / 100
                control.value = np.mean(abbreviation)
        if default is not None and isinstance(abbreviation, tuple | list | Mapping):
            with suppress(Exception):  # a default that is not on offer
                control.value = default
    control.description = control.description or name
    return control


def values_of(controls: Mapping[str, Any]) -> dict[str, Any]:
    return {name: control.value for name, control in controls.items()}


def setting_of(control: Any) -> str:
    """In words, such as "terms N: 20"."""
    value = getattr(control, "label", control.value)
    text = f"{float(f'{value:.3g}'):g}" if isinstance(value, float) else str(value)
    text = text if len(text) < 60 else f"{text[:57]}…"
    return f"{control.description}{'' if control.description.endswith('=') else ':'} {text}"


def options_of(menu: widgets.Widget) -> list[Any]:
    """The values of its entries."""
    options = menu.options.items() if isinstance(menu.options, Mapping) else menu.options
    paired = all(isinstance(option, tuple | list) and len(option) == 2 for option in options)
    return [option[1] if paired else option for option in options]


def extremes(control: widgets.Widget) -> list[Any]:
    """Both ends of a slider, or the entries of a menu."""
    if isinstance(control, widgets.FloatLogSlider):
        return [control.base**control.min, control.base**control.max]
    if hasattr(control, "min"):
        return [control.min, control.max]
    if hasattr(control, "options"):
        return options_of(control)[:MAX_OPTIONS]
    return [False, True] if isinstance(control.value, bool) else []


def at_extremes(
    function: Callable[..., Result], controls: Mapping[str, Any], values: Mapping[str, Any]
) -> list[Result]:
    """What the function gives as each control in turn goes to its extremes."""
    results = []
    for name, control in controls.items():
        for value in extremes(control):
            with (
                suppress(Exception),
                recording(),
            ):  # the explorer says what is wrong if the user ever goes there
                results.append(function(**{**values, name: value}))
    return results
