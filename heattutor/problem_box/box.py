"""A box to type a problem into, which asks it in stages, or shows its worked solution a step at a time."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from heatlib import plot
from heatlib.display.boxes import Box
from heatlib.display.drawing import course_style
from heatlib.display.pictures import picture_of
from heatlib.extending import Solution1D, recording
from heattutor.drills.box import StagesBox
from heattutor.drills.own_problem import OwnProblem
from heattutor.drills.widgets import ROW, button, message_of, notices, show_markdown
from heattutor.problem_box import fields
from heattutor.problem_box.form import ProblemForm
from heattutor.problem_box.letters import LetterFields
from heattutor.problems.solving import solve

EXAMPLE = "u_t = 2 u_xx,  0 < x < pi\nu(0,t) = 0,  u(pi,t) = 0\nu(x,0) = x(pi - x)"
FEWEST_ROWS = 5

STYLE = f"""<style>
.heatlib-problem img {{ max-width: 100% }}
.heatlib-problem .jp-OutputPrompt {{ display: none }}
.heatlib-problem .widget-html-content {{ line-height: 1.5; min-width: 0 }}
.heatlib-form {{ max-width: 760px; border: 1px solid #999; border-radius: 6px; padding: 0.5em }}
.heatlib-problem mjx-container[display] {{ overflow: auto hidden; padding: 2px 0 }}
@media (max-width: 500px) {{ .heatlib-problem mjx-container[display] {{ font-size: 80% !important }} }}
{fields.STYLE}
</style>"""


class ProblemBox(Box):
    """`solution` is that of the last problem, with any values that its letters were given, or None."""

    kind = "problem"

    def __init__(self, text: str) -> None:
        self.solution: Any = None
        self._posed = ""  # the text when it was last solved or tried, which may have been edited since
        self._is_trying = False
        self._steps: list[Any] = []
        self._text = widgets.Textarea(text, description="problem", layout={"width": "min(98%, 760px)"})
        self._text.add_class("heatlib-field")
        self._form = ProblemForm(self._text, EXAMPLE, self._clear)
        self._letters = LetterFields(self._update)
        self._stages = StagesBox()
        self._notes, self._picture, self._working = widgets.HTML(), widgets.HTML(), widgets.Output()
        actions: dict[str, Callable[[], None]] = {
            "Use a form": self._toggle_form,
            "Solve": partial(self._start, is_trying=False),
            "Let me try": partial(self._start, is_trying=True),
            "Next step": lambda: self._reveal(len(self._working.outputs) + 1),
            "All steps": lambda: self._reveal(len(self._steps)),
        }
        self._buttons = {name: button(name, action) for name, action in actions.items()}
        toggle, *starts, following, everything = self._buttons.values()
        self._later = widgets.HBox([following, everything], layout=ROW)
        posing = [widgets.HTML(STYLE), toggle, self._form, self._text, widgets.HBox(starts, layout=ROW)]
        results = [self._stages, self._working, self._later, self._picture]
        super().__init__([*posing, self._letters, self._notes, *results])
        self.add_class("heatlib-problem")
        self._toggle_form()
        self._clear()

    def _toggle_form(self) -> None:
        is_open = self._form.layout.display == "none"
        self._form.layout.display = None if is_open else "none"
        self._buttons["Use a form"].description = "Hide the form" if is_open else "Use a form"

    def _clear(self) -> None:
        self.solution = None
        self._steps = []
        self._has_values_in_steps = False
        self._text.rows = max(FEWEST_ROWS, self._text.value.count("\n") + 2)
        self._notes.value = self._picture.value = ""
        self._stages.layout.display = "none"
        self._letters.clear()
        self._reveal(0)

    def _start(self, is_trying: bool) -> None:
        self._clear()
        self._posed = self._text.value
        self._is_trying = is_trying
        self._update()

    def _update(self) -> None:
        self._notes.value = "Working…"
        with recording() as record:
            try:
                self._use_the_values()
            except Exception as error:  # raised in a callback, it would vanish into a log
                record.warnings.append(message_of(error))
        self._notes.value = notices(record.warnings)

    def _use_the_values(self) -> None:
        self._picture.value = ""
        self._stages.layout.display = "none"
        self.solution = as_typed = solve(self._posed)
        if self._is_trying:
            self.solution = self._letters.solved(self._posed, as_typed, "Checking your answers")
            if not self.solution.statement.unknowns():
                problem = OwnProblem(self.solution)
                self._stages.ask("Your problem", problem.story, problem.stages)
                self._stages.layout.display = None
            return
        try:
            self.solution = self._letters.solved(self._posed, as_typed, "A picture")
            if not self.solution.statement.unknowns():
                self._draw()
        finally:  # the working does not depend on a picture, or on the values
            self._work_out(as_typed)

    def _work_out(self, as_typed: Any) -> None:
        """In letters, as it was asked, unless the method itself depends on their values."""
        if self._steps and not self._has_values_in_steps:
            return
        self._steps = []
        self._reveal(0)
        try:
            self._steps = list(as_typed.steps())
        except ValueError:
            if self.solution is as_typed:
                raise
            self._steps = list(self.solution.steps())
            self._has_values_in_steps = True
        self._reveal(1)

    def _draw(self) -> None:
        with course_style():  # and not through pyplot, whose current figure belongs to the running cell
            figure = Figure(figsize=(8.6, 3.4 if isinstance(self.solution, Solution1D) else 4.4))
            ax = figure.add_subplot()
        plot(self.solution, ax=ax)
        self._picture.value = picture_of(figure, trim=True).tag()

    def _reveal(self, count: int) -> None:
        shown = enumerate(self._steps[:count], 1)
        show_markdown(self._working, [f"**{i}. {step.title}**\n\n{step.text}" for i, step in shown])
        self._later.layout.display = None if self._steps else "none"
        for later in self._later.children:
            later.disabled = count >= len(self._steps)

    def __repr__(self) -> str:
        return "<a box to type a problem into: run this cell to use it>"


def problem_box(text: str = EXAMPLE) -> ProblemBox:
    """Type a problem as for `hl.solve`, or pose it with a form. Try it, or step through its worked solution.

    Args:
        text: what the box starts with.
    """
    return ProblemBox(text)
