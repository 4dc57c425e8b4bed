"""hl.explore: sliders for any solution."""

from typing import Any

import numpy as np

from heatlib.checks import Array
from heatlib.display import timeline
from heatlib.display.controls import from_abbreviations, survey, values_of
from heatlib.display.explorer import Explorer
from heatlib.display.scene import Scene
from heatlib.problems.solution import Solution

MAX_FRAMES = 1000  # all are sent to the browser


def explore(solution: Any, /, *, times: Any = None, scaled: bool = False, **controls: Any) -> Explorer:
    """Drag or play time for a solution, or for a function that makes one from its parameters.

    Each keyword gives a parameter a control, as in ipywidgets.interact: (low, high) a slider, a list or
    dictionary a menu, text a formula box. `times` replaces the automatic, logarithmic times. `scaled`
    labels the axes in x/L and κt/L² instead of metres and seconds.

    >>> import heatlib as hl
    >>> hl.explore(lambda f, length: hl.Rod(length).solve(f), f="x(L-x)", length=(0.5, 2.0))
    <explorer: The temperature along the body as time passes>
    """
    if isinstance(solution, Solution) or not callable(solution):
        timeline.require_solution(solution)
        if controls:
            raise TypeError(
                f"A finished solution can't take a control for {', '.join(controls)}. Pass a function that "
                "makes one: hl.explore(lambda length: hl.Rod(length).solve(1), length=(0.5, 2))."
            )
        return explore(lambda: solution, times=times, scaled=scaled)

    widgets, fixed = from_abbreviations(solution, controls)

    def make(**values: Any) -> Solution:
        return timeline.require_solution(solution(**values, **fixed))

    first = make(**values_of(widgets))
    if times is None:  # one clock for every setting, or a faster rod would not look faster
        spans = [timeline.time_span(u) for u in (first, *survey(make, widgets, values_of(widgets)))]
        times = timeline.log_times(np.min(spans), np.max(spans))
    frames: Array = timeline.read_times(times, MAX_FRAMES)

    def draw(**values: Any) -> Scene:
        u = make(**values)
        return Scene([timeline.profile_panel(u, frames, scaled)], timeline.Labels(u, scaled).captions(frames))

    x = timeline.grid(first)
    start = timeline.halfway(x, timeline.history(first, x, frames))
    return Explorer(draw, widgets, "The temperature along the body as time passes", start)
