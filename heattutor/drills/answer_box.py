"""A box for an answer, which reports each key, and sends its whole text with Enter."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class AnswerBox(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    value = traitlets.Unicode().tag(sync=True)
    question: Any = traitlets.Dict({"number": 0, "placeholder": ""}).tag(sync=True)

    def __init__(self, on_enter: Callable[[str], None]) -> None:
        super().__init__()
        self.on_msg(lambda _, message, __: on_enter(message["entered"]))

    def clear(self, placeholder: str) -> None:
        self.value, self.question = "", {"number": self.question["number"] + 1, "placeholder": placeholder}
