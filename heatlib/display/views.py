"""The standard picture of each kind of solution."""

from typing import Any

import numpy as np

from heatlib._data import checks
from heatlib._solutions.interface import Solution
from heatlib._solutions.on_a_grid import GridSolution
from heatlib._solutions.one_dimension import Solution1D
from heatlib.bodies.rectangle import Rectangle
from heatlib.display import timeline
from heatlib.display.bodies import section_panel
from heatlib.display.clocks import Clock, scaled_clock
from heatlib.display.curves import profile_panel
from heatlib.display.fields import field_panel
from heatlib.display.labels import Labels, quantity
from heatlib.display.scene import Limits, Scene

FIELD_FRAMES = 40


class View:
    """The times and the window that suit all these solutions, unless the user has chosen their own."""

    def __init__(self, solutions: list[Solution], times: Any, span: Any, scaled: bool, most: int) -> None:
        first = self._first = solutions[0]
        self.scaled, self.is_field = scaled, len(first.domain) == 2
        if first.is_steady:
            if times is not None:
                raise ValueError("A steady state is the same at all times, so leave the times out.")
            self.times = np.array([np.inf])
            self.description = "The steady temperature, with isotherms and flux lines"
        else:
            if times is None:
                times = timeline.shared_times(solutions, FIELD_FRAMES if self.is_field else timeline.FRAMES)
            self.times = timeline.read_times(times, most, first)
            where = "over the plate" if self.is_field else "along the body"
            self.description = f"The {quantity(first)} {where} as time passes"
        self.span = self._span(solutions, span)

    def _span(self, solutions: list[Solution], span: Any) -> Limits | None:
        if span is None:
            spans = [u.window(self.times) for u in solutions if u.is_endless]
            return (np.min(spans), np.max(spans)) if spans else None
        span, first = checks.finite(span, "span", "m"), solutions[0]
        has_choice = first.is_endless or isinstance(first.problem, Rectangle)
        if not has_choice or span.shape != (2,) or span[0] >= span[1]:
            raise ValueError("span must be (low, high), and applies only to an endless body or a rectangle.")
        return span[0], span[1]

    def scene(self, u: Solution) -> Scene:
        if isinstance(u, Solution1D):
            panel = profile_panel(u, self.times, self.scaled, span=self.span)
            sections = [section_panel(body) for body in panel.bodies if body.power or body.left == "joined"]
            clock = Labels(u, self.scaled).clock(self.times)
            return Scene([panel, *sections], clock.captions, clock)
        panel = field_panel(u, self.times, self.span, self.scaled)
        if u.is_steady:
            return Scene([panel], ["steady state"])
        clock = Clock(self.times)
        if self.scaled:
            clock = scaled_clock(
                self.times * u.problem.kappa / (u.domain[0].high - u.domain[0].low) ** 2, "a"
            )
        return Scene([panel], clock.captions, clock)

    def telling_frame(self, scene: Scene) -> int:
        """The frame at which a good part of the change has happened: the one that tells most by itself."""
        u = self._first
        if not u.is_steady and u.time_scale.is_even and not isinstance(u, GridSolution):  # it oscillates
            return int(0.42 * len(self.times))
        panel = scene.panels[0]
        if panel.field is not None:
            change = np.nanmean(np.abs(panel.field.values - panel.field.values[0]), axis=(1, 2))
        else:
            x, values = panel.curves[-1].rows()
            change = np.asarray(np.trapezoid(np.abs(values - values[0]), x[0]))
        return timeline.nearest(change, change.max() / 3) or len(change) // 2  # for an impulse
