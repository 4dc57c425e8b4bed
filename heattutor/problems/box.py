"""A box to type a problem into, which shows its worked solution one step at a time."""

from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt

from heatlib import plot
from heatlib.display.boxes import Box
from heatlib.display.pictures import picture_of
from heatlib.extending import recording
from heattutor.problems.solving import solve

EXAMPLE = "u_t = 2 u_xx,  0 < x < pi\nu(0,t) = 0,  u(pi,t) = 0\nu(x,0) = x(pi - x)"

STYLE = "<style>.heatlib-problem img { max-width: 100% }</style>"


class ProblemBox(Box):
    """`solution` is that of the last problem, or None."""

    kind = "problem"

    def __init__(self, text: str) -> None:
        self.solution: Any = None
        self._steps: list[Any] = []
        self._text = widgets.Textarea(
            text, description="problem", rows=5, layout={"width": "min(100%, 760px)"}
        )
        start, self._next, self._all = (
            widgets.Button(description=name) for name in ("Solve", "Next step", "All steps")
        )
        self._notes, self._picture, self._working = widgets.Output(), widgets.HTML(), widgets.Output()
        start.on_click(lambda _: self._solve())
        self._next.on_click(lambda _: self._reveal(len(self._working.outputs) + 1))
        self._all.on_click(lambda _: self._reveal(len(self._steps)))
        later = widgets.HBox([self._next, self._all])
        super().__init__([self._text, start, self._notes, self._working, later, self._picture])
        self.add_class("heatlib-problem")
        self._reveal(0)

    def _solve(self) -> None:
        self.solution = None
        self._steps = []
        self._picture.value = ""
        with recording() as record:
            try:
                self.solution = solve(self._text.value)
                if not self.solution.statement.unknowns():
                    self._draw()
                self._steps = list(self.solution.steps())
            except Exception as error:  # raised in a callback, it would vanish into a log
                record.warnings.append(str(error) if isinstance(error, ValueError) else repr(error))
        self._notes.outputs = [_shown("text/plain", note) for note in record.warnings]
        self._reveal(1)

    def _draw(self) -> None:
        figure: Any = plot(self.solution).figure
        self._picture.value = STYLE + picture_of(figure, trim=True).tag()
        plt.close(figure)

    def _reveal(self, count: int) -> None:
        shown = enumerate(self._steps[:count], 1)
        self._working.outputs = [_shown("text/markdown", f"**{i}. {s.title}**\n\n{s.text}") for i, s in shown]
        self._next.disabled = self._all.disabled = count >= len(self._steps)

    def __repr__(self) -> str:
        return "<a box to type a problem into: run this cell to use it>"


def _shown(kind: str, text: str) -> dict[str, Any]:
    return {"output_type": "display_data", "data": {kind: text}, "metadata": {}}


def problem_box(text: str = EXAMPLE) -> ProblemBox:
    """Type a problem as for `hl.solve`, and step through its worked solution.

    Args:
        text: what the box starts with.
    """
    return ProblemBox(text)
