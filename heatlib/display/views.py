"""The standard picture of each kind of solution."""

from typing import Any

import numpy as np

from heatlib import checks
from heatlib.display import fields, timeline
from heatlib.display.scene import Limits, Scene
from heatlib.problems.disc import Disc
from heatlib.problems.half_plane import HalfPlane
from heatlib.problems.line import LineSolution
from heatlib.problems.rectangle import PlateSolution
from heatlib.problems.ring import Ring
from heatlib.problems.rod import Rod
from heatlib.problems.solution import Solution
from heatlib.problems.steady import SteadyState

FIELD_FRAMES = 40


def require_solution(u: Any) -> Any:
    if not isinstance(u, Solution | LineSolution | PlateSolution | SteadyState):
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
                f"The temperature {'over the plate' if self.is_field else 'along the body'} as time passes"
            )
            if times is None:
                spans = [
                    (fields.plate_time_span if self.is_field else timeline.time_span)(u) for u in solutions
                ]
                frames = FIELD_FRAMES if self.is_field else timeline.FRAMES
                times = timeline.log_times(np.min(spans), np.max(spans), frames)
            self.times = timeline.read_times(times, most)
        self.span = self._span(solutions, span)

    def _span(self, solutions: list[Any], span: Any) -> Limits | None:
        if span is None:
            spans = [timeline.line_span(u, self.times) for u in solutions if isinstance(u, LineSolution)]
            spans += [fields.half_plane_span(u) for u in solutions if isinstance(u.problem, HalfPlane)]
            return (np.min(spans), np.max(spans)) if spans else None
        span = checks.finite(span, "span", "m")
        if isinstance(solutions[0].problem, Rod | Ring | Disc) or span.shape != (2,) or span[0] >= span[1]:
            raise ValueError("span must be (low, high), and does not apply to a rod, a ring or a disc.")
        return span[0], span[1]

    def scene(self, u: Any) -> Scene:
        if not isinstance(u, fields.Plane):
            panel = timeline.profile_panel(u, self.times, self.scaled, span=self.span)
            return Scene([panel], timeline.Labels(u, self.scaled).captions(self.times))
        if isinstance(u, SteadyState):
            captions = ["steady state"]
        elif self.scaled:
            captions = timeline.scaled_captions(self.times * u.problem.kappa / u.problem.width**2, "a")
        else:
            captions = timeline.clock_captions(self.times)
        return Scene([fields.field_panel(u, self.times, self.span, self.scaled)], captions)

    @staticmethod
    def telling_frame(scene: Scene) -> int:
        """The frame at which a good part of the change has happened: the one that tells most by itself."""
        panel = scene.panels[0]
        if panel.field is not None:
            change = np.nanmean(np.abs(panel.field.values - panel.field.values[0]), axis=(1, 2))
        else:
            x, values = panel.curves[-1].rows()
            change = np.asarray(np.trapezoid(np.abs(values - values[0]), x[0]))
        return timeline.nearest(change, change.max() / 3) or len(change) // 2  # for an impulse
