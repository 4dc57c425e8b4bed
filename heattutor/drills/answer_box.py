"""A box for an answer, which reports each key, and sends its whole text with Enter."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class AnswerBox(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    value = traitlets.Unicode()
    typed: Any = traitlets.Dict().tag(sync=True)  # the text, and the number of the question that it answers
    question: Any = traitlets.Dict({"number": 0, "placeholder": "", "text": ""}).tag(sync=True)

    def __init__(self, on_enter: Callable[[], None]) -> None:
        super().__init__()
        self._on_enter = on_enter
        self.on_msg(lambda _, message, __: self._receive(**message))
        self.observe(lambda change: self._receive(**change["new"], entered=False), "typed")

    def _receive(self, text: str, number: int, entered: bool) -> None:
        if number != self.question["number"]:  # an impatient second Enter is no answer to the next question
            return
        self.value = text
        if entered:
            self._on_enter()

    def reset(self, placeholder: str, text: str = "") -> None:
        self.value = text
        self.question = {"number": self.question["number"] + 1, "placeholder": placeholder, "text": text}

    def take_focus(self) -> None:
        self.send("focus")
