"""The widget that asks a problem one part at a time."""

import html
from collections.abc import Callable, Sequence
from functools import partial

import ipywidgets as widgets

from heatlib.display.boxes import Box
from heattutor.drills.answer_box import AnswerBox
from heattutor.drills.choices import MultipleChoice
from heattutor.drills.parts import Part, labels_of
from heattutor.drills.widgets import ROW, button, message_of, notices, show_markdown

STYLE = """<style>
.heatlib-practice { max-width: 900px; border: 1px solid #999; border-radius: 6px; padding: 0.5em 0.9em }
.heatlib-practice img { max-width: 100% }
.heatlib-practice .jp-OutputPrompt { display: none }
.heatlib-practice .widget-html-content, .heatlib-practice .widget-htmlmath-content { line-height: 1.5 }
</style>"""


class StagesBox(Box):
    """It shows the problem that it was last told to `ask`. Any `more` actions get buttons after its own."""

    kind = "practice"

    def __init__(self, more: dict[str, Callable[[], None]] | None = None) -> None:
        self._problem, self._help = widgets.Output(), widgets.Output()
        self._reading = widgets.HTMLMath()
        self._verdict = widgets.HTML()
        self._checked: str | None = None  # the text that the verdict on show is about
        self._was_right = False
        self._text = AnswerBox(partial(self._attempt, self._on_enter))
        self._text.observe(lambda _: self._attempt(self._on_edit), "value")
        self._letters = widgets.HBox(layout=ROW)
        actions = {
            "Check": self._check,
            "Hint": self._show_hint,
            "Show a step": self._show_step,
            "Next part": self._go_on,
            **(more or {}),
        }
        self._buttons = {name: button(name, partial(self._press, name, act)) for name, act in actions.items()}
        buttons = widgets.HBox(list(self._buttons.values()), layout=ROW)
        answering = [self._text, self._reading, self._letters, buttons, self._verdict]
        self._rows = [self._problem, *answering, self._help, widgets.HTML(STYLE)]
        super().__init__(self._rows)
        self.add_class("heatlib-practice")

    def ask(self, title: str, story: str, stages: Sequence[Part]) -> None:
        self._title = title
        self._story = story
        self.stages = stages
        self._stage = -1
        self._next_part()

    @property
    def _part(self) -> Part:
        return self.stages[self._stage]

    def _attempt(self, action: Callable[[], None]) -> None:
        try:
            action()
        except Exception as error:  # raised in a callback, it would vanish into a log
            self._verdict.value = notices([message_of(error)])

    def _press(self, name: str, action: Callable[[], None]) -> None:
        """The keyboard goes back to the answer, so that Enter works, unless there are more steps to show."""
        self._attempt(action)
        if name != "Show a step" or self._buttons[name].disabled:
            self._text.take_focus()

    def _next_part(self) -> None:
        self._stage += 1
        self._shown = 0
        self._has_hint = False
        self._is_done = False
        self._checked = None
        self._verdict.value = ""
        stages = self.stages
        labels = labels_of(stages)
        earlier = [
            f"{labels[i]}{stages[i].question} **Answer:** {stages[i].result}" for i in range(self._stage)
        ]
        count = f" · part {self._stage + 1} of {len(stages)}" if len(stages) > 1 else ""
        question = labels[self._stage] + self._part.question
        paragraphs = [f"*{self._title}{count}*", self._story, *earlier, question]
        show_markdown(self._problem, ["\n\n".join(paragraphs)])

        letters = self._part.labels if isinstance(self._part, MultipleChoice) else ""
        for old in self._letters.children:
            old.close()
        self._letters.children = [
            button(letter, partial(self._press, letter, partial(self._choose_letter, letter)), width="60px")
            for letter in letters
        ]
        self._text.reset(self._placeholder)
        self._refresh()

    @property
    def _placeholder(self) -> str:
        if isinstance(self._part, MultipleChoice):
            return f"one of the letters {', '.join(self._part.labels)}"
        return self._part.expected

    def _on_edit(self) -> None:
        text = self._text.value.strip()
        if text != self._checked:
            self._checked = None
            self._verdict.value = ""
        if not text or isinstance(self._part, MultipleChoice):
            self._reading.value = ""
        elif reading := self._part.reading(text):
            self._show_reading(reading)
        else:
            self._reading.value = "That can't be read yet. <i>Check</i> says why."

    def _show_reading(self, latex: str) -> None:
        self._reading.value = rf"Read as \(\displaystyle {html.escape(latex)}\)"

    def _on_enter(self) -> None:
        """Enter checks the text. It goes on from a right answer, or an empty box if the part is done."""
        text = self._text.value.strip()
        is_accepted = text == self._checked and self._was_right
        if is_accepted or (self._is_done and not text):
            self._go_on()
        else:
            self._check()

    def _go_on(self) -> None:
        if not self._is_done:  # the second half of a double click
            return
        if self._part is self.stages[-1]:
            self._after_the_last_part()
        else:
            self._next_part()

    def _after_the_last_part(self) -> None:
        """Only practice has another problem to go on to."""

    def _choose_letter(self, letter: str) -> None:
        self._text.reset(self._placeholder, letter)
        self._check()

    def _check(self) -> None:
        self._checked = None
        self._verdict.value = "Checking…"  # a double series takes a while
        text = self._text.value.strip()
        verdict = self._part.check(text)
        picture = verdict._picture()
        self._verdict.value = verdict._in_a_box() + (picture.tag() if picture else "")
        if verdict._reading:  # the check may have taken other brackets
            self._show_reading(verdict._reading)
        self._checked = text
        self._was_right = verdict.ok
        counts = verdict._was_read and not verdict._is_rounding
        if counts and not self._is_done and (not verdict.ok or self._part is self.stages[-1]):
            self._count(verdict.ok)
        self._is_done = self._is_done or verdict.ok
        self._refresh()

    def _show_hint(self) -> None:
        self._has_hint = True
        self._refresh()

    def _show_step(self) -> None:
        if not self._is_done:
            self._count(False)
        self._shown += 1
        self._is_done = self._is_done or self._shown >= len(self._part.steps)
        self._refresh()

    def _count(self, is_right: bool) -> None:
        """Called at each miss, and when the last part is right. Only practice keeps a score."""

    def _refresh(self) -> None:
        steps = self._part.steps
        is_last = self._part is self.stages[-1]
        hint = [f"**Hint.** {self._part.hint}"] if self._has_hint else []
        show_markdown(self._help, [*hint, *(step.text for step in steps[: self._shown])])
        self._buttons["Hint"].disabled = self._has_hint
        self._buttons["Show a step"].disabled = self._shown >= len(steps)
        self._buttons["Next part"].disabled = is_last or not self._is_done
        self._buttons["Next part"].layout.display = "none" if is_last else None
