"""hl.explore: sliders for any solution."""

from typing import Any

from heatlib.display.controls import from_abbreviations, survey, values_of
from heatlib.display.explorer import Explorer
from heatlib.display.views import View, require_solution

MAX_FRAMES = 1000  # all are sent to the browser


def explore(
    solution: Any, /, *, times: Any = None, span: Any = None, scaled: bool = False, **controls: Any
) -> Explorer:
    """Drag or play time for a solution, or for a function that makes one from its parameters.

    Each keyword gives a parameter a control, as in ipywidgets.interact: (low, high) a slider, a list or
    dictionary a menu, text a formula box. `times` replaces the automatic, logarithmic times, and `span` the
    stretch of an endless body that is shown. `scaled` labels in x/L and κt/L² instead of metres and seconds.

    >>> import heatlib as hl
    >>> hl.explore(lambda f, length: hl.Rod(length).solve(f), f="x(L-x)", length=(0.5, 2.0))
    <explorer: The temperature along the body as time passes>
    """
    if hasattr(solution, "problem") or not callable(solution):
        require_solution(solution)
        if controls:
            raise TypeError(
                f"A finished solution can't take a control for {', '.join(controls)}. Pass a function that "
                "makes one: hl.explore(lambda length: hl.Rod(length).solve(1), length=(0.5, 2))."
            )
        return explore(lambda: solution, times=times, span=span, scaled=scaled)

    widgets, fixed = from_abbreviations(solution, controls)

    def make(**values: Any) -> Any:
        return require_solution(solution(**values, **fixed))

    # One clock and one window for every setting, or a faster rod would not look faster.
    first = make(**values_of(widgets))
    view = View([first, *survey(make, widgets, values_of(widgets))], times, span, scaled, MAX_FRAMES)
    return Explorer(
        lambda **values: view.scene(make(**values)), widgets, view.description, view.telling_frame
    )
