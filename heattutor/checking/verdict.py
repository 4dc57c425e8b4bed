"""What a check found, in words and as a picture."""

import html
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from heatlib.extending import Array
from heattutor.checking.refusals import Impossible, Unanswered, Unreadable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

COLOURS = {"right": "#009E73", "wrong": "#D55E00", "blank": "#888888"}


@dataclass(frozen=True, eq=False)
class Graph:
    """The student's curve, and what it should lie on: the problem's own data, or zero."""

    x_label: str
    y_label: str
    x: Array
    yours: Array
    wanted: Array
    log: bool = False


@dataclass(frozen=True, eq=False)
class Finding:
    """One condition that an answer must meet."""

    name: str
    title: str
    holds: bool
    remark: str = ""
    graph: Graph | None = None
    guess: str = ""  # at the cause. The remark is only what was seen


class Verdict:
    """The result of a check. `failed` names the parts that do not hold."""

    def __init__(self, message: str, parts: Sequence[Finding] = (), state: str = "wrong") -> None:
        self._message, self._parts, self._state = message, parts, state
        self._is_borrowed = False  # the answer was heatlib's own solution
        self._was_read = True
        self._is_rounding = False  # it fails only for the digits of a number in it
        self._is_out_of_memory = False  # the grader then starts afresh
        self._reading = ""  # the answer as it was read, in LaTeX
        self._marks = ""  # what it earns, in words

    @classmethod
    def right(cls, parts: Sequence[Finding] = ()) -> "Verdict":
        return cls("Correct.", parts, "right")

    @property
    def ok(self) -> bool:
        return self._state == "right"

    @property
    def failed(self) -> set[str]:
        return {part.name for part in self._parts if not part.holds}

    def plot(self) -> "Figure":
        """A Matplotlib figure of the conditions that fail, or of all of them if none does."""
        from matplotlib.figure import Figure

        from heatlib.display.drawing import course_style
        from heatlib.display.scene import COMPARED, TEMPERATURE

        parts = [part for part in self._parts if part.graph and (self.ok or not part.holds)]
        if not parts:
            raise ValueError("This verdict has nothing to plot.")
        rows, columns = (1, len(parts)) if len(parts) <= 3 else (2, (len(parts) + 1) // 2)
        with course_style():
            figure = Figure(figsize=(max(5, 3.4 * columns), 2.9 * rows))
            grid = figure.add_gridspec(rows, columns)
            for i, part in enumerate(parts):
                ax, graph = figure.add_subplot(grid[i]), part.graph
                assert graph is not None
                ax.plot(graph.x, graph.yours, color=TEMPERATURE.colour, label="yours")
                ax.plot(graph.x, graph.wanted, "--", color=COMPARED.colour, label="required")
                ax.set(title=part.title, xlabel=graph.x_label, ylabel=graph.y_label)
                ax.set_xscale("log" if graph.log else "linear")
            figure.legend(handles=ax.lines[:2], loc="outside lower center", ncols=2)
        return figure

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        lines = [
            f"{'✓' if part.holds else '✗'} {part.title}: {part.remark or 'holds.'} {part.guess}".rstrip()
            for part in self._parts
            if part.title
        ]
        return "\n".join([self._message, *lines])

    __repr__ = __str__

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if self._reading:
            display({"text/latex": rf"$\displaystyle \text{{Read as}}\quad {self._reading}$"}, raw=True)
        data = {"text/plain": str(self), "text/html": self._in_a_box()}
        metadata = {"verdict": self._state} | ({"out_of_memory": "yes"} if self._is_out_of_memory else {})
        display(data, raw=True, metadata=metadata)
        if picture := self._picture():
            display(picture)

    def _in_a_box(self) -> str:
        style = f"border-left: 5px solid {COLOURS[self._state]}; padding: 0.3em 0.8em; white-space: pre-wrap"
        marks = f"<b>{html.escape(self._marks)}</b> " if self._marks else ""
        words = marks + html.escape(str(self))
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{words}</div>'

    def _picture(self) -> Any:
        if not any(part.graph and not part.holds for part in self._parts):
            return None
        from heatlib.display.pictures import picture_of

        return picture_of(self.plot(), "Your answer beside each condition that it fails", dpi=90)


def refusal(error: Unreadable, names: Sequence[str] = ()) -> Verdict:
    """An answer that can't be read meets none of its conditions."""
    parts = [Finding(name, "", False) for name in names]
    if isinstance(error, Unanswered):
        verdict = Verdict("This is not answered yet.", parts, "blank")
    elif isinstance(error, Impossible):
        return Verdict(f"Not yet. {error}", parts)
    else:
        verdict = Verdict(f"Your answer could not be checked. {error}", parts)
    verdict._was_read = False
    verdict._is_out_of_memory = isinstance(error.__context__, MemoryError)
    return verdict
