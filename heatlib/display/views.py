"""The standard picture of each kind of solution."""

from typing import Any

import numpy as np

from heatlib import checks
from heatlib.display import fields, timeline
from heatlib.display.curves import profile_panel
from heatlib.display.labels import Labels, clock_captions, scaled_captions
from heatlib.display.scene import Limits, Scene
from heatlib.problems.grid import GridSolution
from heatlib.problems.half_plane import HalfPlane
from heatlib.problems.rectangle import Rectangle
from heatlib.problems.steady import SteadyState

FIELD_FRAMES = 40


def require_solution(u: Any) -> Any:
    if not type(u).__module__.startswith("heatlib.problems") or not hasattr(u, "problem") or not callable(u):
        ways = [
            call for name, call in (("solve", ".solve(initial)"), ("steady", ".steady()")) if hasattr(u, name)
        ]
        advice = f" Call its {' or '.join(ways)} first." if ways else ""
        raise TypeError(f"Expected a solution, such as hl.Rod().solve('x(1-x)'), but got {u!r}.{advice}")
    return u


class View:
    """The times and the window that suit all these solutions, unless the user has chosen their own."""

    def __init__(self, solutions: list[Any], times: Any, span: Any, scaled: bool, most: int) -> None:
        first, self.scaled = solutions[0], scaled
        self._oscillates = not isinstance(first, GridSolution) and timeline.even_times(first) is not None
        self.is_field = isinstance(first, fields.Plane)
        if isinstance(first, SteadyState):
            if times is not None:
                raise ValueError("A steady state is the same at all times, so leave the times out.")
            self.times, self.description = (
                np.array([np.inf]),
                "The steady temperature, with isotherms and flux lines",
            )
        else:
            self.description = (
                f"The {'displacement' if hasattr(first.problem, 'speed') else 'temperature'} "
                f"{'over the plate' if self.is_field else 'along the body'} as time passes"
            )
            if times is None and (even := timeline.even_times(first)) is not None:
                lasts = [timeline.time_span(u)[1] for u in solutions]
                is_run = isinstance(first, GridSolution)  # it can't be asked about a later time
                times = even * (min(lasts) if is_run else max(lasts)) / lasts[0]
            if times is None:
                spans = [
                    (fields.plate_time_span if self.is_field else timeline.time_span)(u) for u in solutions
                ]
                frames = FIELD_FRAMES if self.is_field else timeline.FRAMES
                times = timeline.log_times(np.min(spans), np.max(spans), frames)
            self.times = timeline.read_times(times, most, first)
        self.span = self._span(solutions, span)

    def _span(self, solutions: list[Any], span: Any) -> Limits | None:
        if span is None:
            spans = [timeline.line_span(u, self.times) for u in solutions if timeline.is_endless(u)]
            spans += [fields.half_plane_span(u) for u in solutions if isinstance(u.problem, HalfPlane)]
            return (np.min(spans), np.max(spans)) if spans else None
        span, first = checks.finite(span, "span", "m"), solutions[0]
        has_choice = timeline.is_endless(first) or isinstance(first.problem, HalfPlane | Rectangle)
        if not has_choice or span.shape != (2,) or span[0] >= span[1]:
            raise ValueError("span must be (low, high), and applies only to an endless body or a rectangle.")
        return span[0], span[1]

    def scene(self, u: Any) -> Scene:
        if not isinstance(u, fields.Plane):
            panel = profile_panel(u, self.times, self.scaled, span=self.span)
            return Scene([panel], Labels(u, self.scaled).captions(self.times))
        if isinstance(u, SteadyState):
            captions = ["steady state"]
        elif self.scaled:
            captions = scaled_captions(self.times * u.problem.kappa / u.problem.width**2, "a")
        else:
            captions = clock_captions(self.times)
        return Scene([fields.field_panel(u, self.times, self.span, self.scaled)], captions)

    def telling_frame(self, scene: Scene) -> int:
        """The frame at which a good part of the change has happened: the one that tells most by itself."""
        if self._oscillates:
            return int(0.42 * len(self.times))
        panel = scene.panels[0]
        if panel.field is not None:
            change = np.nanmean(np.abs(panel.field.values - panel.field.values[0]), axis=(1, 2))
        else:
            x, values = panel.curves[-1].rows()
            change = np.asarray(np.trapezoid(np.abs(values - values[0]), x[0]))
        return timeline.nearest(change, change.max() / 3) or len(change) // 2  # for an impulse
