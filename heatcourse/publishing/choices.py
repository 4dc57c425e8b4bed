"""The settings that a recorded explorer offers: all that its text mentions, and as many more as will fit."""

import math
import re
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets
import numpy as np

from heatlib.display.controls import options_of
from heatlib.display.widget import Explorer

FEWEST = 3  # values of a slider


@dataclass(frozen=True)
class Choices:
    values: list[Any]
    texts: list[str]
    first: int  # the one that it starts with


def choices_for(explorer: Explorer, text: str, most: int) -> dict[str, Choices]:
    """Menus are kept whole. Sliders gain values in turn, while there are at `most` so many combinations."""
    controls, found = explorer.controls, {}
    ranked = {name: _ranked(control, text) for name, control in controls.items() if hasattr(control, "min")}
    for name, control in controls.items():
        if isinstance(control, widgets.Text):
            formulas = _formulas(explorer, name, text)
            found[name] = Choices(formulas, formulas, 0)
        elif name not in ranked:
            found[name] = Choices(
                options_of(control), [str(label) for label in _labels(control)], control.index
            )
    counts = {name: min(FEWEST, len(values)) for name, values in ranked.items()}
    most //= math.prod(len(own.values) for own in found.values())
    while growing := [name for name in ranked if counts[name] < len(ranked[name])]:
        name = min(growing, key=counts.__getitem__)
        if math.prod((counts | {name: counts[name] + 1}).values()) > most:
            break
        counts[name] += 1
    for name, values in ranked.items():
        kept = sorted(values[: counts[name]])
        found[name] = Choices(
            kept, [f"{float(f'{value:.3g}') + 0:g}" for value in kept], kept.index(values[0])
        )
    return {name: found[name] for name in controls}


def _labels(menu: Any) -> list[Any]:
    return [option[0] if isinstance(option, tuple) else option for option in menu.options]


def _formulas(explorer: Explorer, name: str, text: str) -> list[str]:
    """Its own, and then each piece of code in the text that it can take."""
    formulas = []
    for formula in dict.fromkeys([explorer.controls[name].value, *re.findall(r"`([^`]+)`", text)]):
        try:
            explorer.film_for({name: formula})
        except ValueError:
            continue
        formulas.append(formula)
    return formulas


def _ranked(slider: Any, text: str) -> list[Any]:
    """Its present value, its ends, the values that the text names, and then those that fill the gaps."""
    steps = np.round(np.arange(slider.min, slider.max + slider.step / 2, slider.step), 10)
    values = slider.base**steps if hasattr(slider, "base") else steps
    named = [float(number) for number in re.findall(r"(?<![\w.^{])-?\d+(?:\.\d+)?(?![\d^])", text)]
    named += [10.0 ** int(power) for power in re.findall(r"10\^\{?(-?\d+)", text)]
    present = int(np.abs(values - slider.value).argmin())
    order = [present, 0, len(values) - 1]
    order += [int(i) for number in named for i in np.flatnonzero(np.isclose(values, number, 1e-6, 0))]
    order = list(dict.fromkeys(order))
    while len(order) < len(values):
        order.append(int(np.abs(np.arange(len(values))[:, None] - order).min(axis=1).argmax()))
    return [slider.value, *(type(slider.value)(values[i]) for i in order[1:])]
