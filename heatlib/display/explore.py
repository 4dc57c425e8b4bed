"""hl.explore: sliders for any solution."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ipywidgets import Text, Widget
from numpy.typing import ArrayLike

from heatlib._data.reading import INITIAL_SHAPE, INITIAL_TEMPERATURE
from heatlib._data.reading_warnings import recording
from heatlib._solutions.interface import Solution, require_solution
from heatlib.display.controls import at_extremes, from_abbreviations, values_of
from heatlib.display.views import View
from heatlib.display.widget import Explorer

MAX_FRAMES = 1000  # all are sent to the browser


def explore(
    u: Solution | Callable[..., Solution] | None = None,
    /,
    *,
    times: ArrayLike | None = None,
    span: ArrayLike | None = None,
    scaled: bool = False,
    **controls: Any,
) -> Explorer:
    """Drag or play time for a solution, or for a function that makes one from its parameters.

    Args:
        u: the solution, or that function, which may also be given as `make_solution`.
        times: in s, to replace the automatic ones.
        span: (low, high) in m, the stretch of an endless body that is shown.
        scaled: whether to label in x/L and κt/L², instead of metres and seconds.
        controls: one for each parameter of the function, as in ipywidgets.interact. (low, high) makes a
            slider, a list or dictionary a menu, and text a formula box.

    >>> import heatlib as hl
    >>> hl.explore(lambda f, length: hl.Rod(length).solve(f), f="x(L-x)", length=(0.5, 2.0))
    <explorer: The temperature along the body as time passes>
    """
    if u is None:  # it came by keyword. Otherwise these names are free for controls
        u = controls.pop("make_solution" if "make_solution" in controls else "u", None)
    if isinstance(u, Solution) or not callable(u):
        require_solution(u)
        if controls:
            raise TypeError(
                f"A finished solution can't take a control for {', '.join(controls)}. Pass a function that "
                "makes one: hl.explore(lambda length: hl.Rod(length).solve(1), length=(0.5, 2))."
            )
        return explore(lambda: u, times=times, span=span, scaled=scaled)

    widgets, fixed = from_abbreviations(u, controls)

    def make(**values: Any) -> Solution:
        return require_solution(u(**values, **fixed))

    # One clock and one window for every setting, or a faster rod would not look faster.
    with recording():  # the explorer shows any warning itself
        first = make(**values_of(widgets))
    view = View([first, *at_extremes(make, widgets, values_of(widgets))], times, span, scaled, MAX_FRAMES)
    return Explorer(
        lambda **values: view.scene(make(**values)),
        widgets,
        view.description,
        view.telling_frame,
        start=_box_of_the_start(make, values_of(widgets), widgets),
    )


def _box_of_the_start(make: Callable[..., Any], values: dict[str, Any], controls: dict[str, Widget]) -> str:
    """The formula box whose text is the initial data, if any. A trailing space tells it from a like one."""
    for name in (name for name, control in controls.items() if isinstance(control, Text)):
        marked = values[name] + " "
        with suppress(Exception), recording() as record:
            make(**values | {name: marked})
            if record.subjects.get(marked) in (INITIAL_TEMPERATURE, INITIAL_SHAPE):
                return name
    return ""
