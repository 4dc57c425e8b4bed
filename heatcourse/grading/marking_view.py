"""Marking in JupyterLab: one question across all the students. Each mark goes straight into written.csv."""

import html
from collections import Counter
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from heatcourse.grading import answers
from heatcourse.grading.markup import as_html
from heatcourse.grading.written import Mark, WrittenMarks


class MarkingView(anywidget.AnyWidget):
    """`page` is all that is on show. A request names its student, so a late one can't mark another."""

    _esm = Path(__file__).with_name("marking_view.js").read_text(encoding="utf-8")
    _css = Path(__file__).with_name("marking_view.css").read_text(encoding="utf-8")
    page: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._table = folder.resolve() / "written.csv"
        self._has_backup = False
        self._turn = 0
        questions = [question for question in answers.load(folder) if question["answers"]]
        if not questions:
            raise ValueError(f"No notebook in {folder} could be graded, so there is nothing to mark.")
        self._points = {question["name"]: question["points"] for question in answers.load(folder)}
        self._questions = {q["name"]: q for q in sorted(questions, key=lambda q: not q["is_written"])}
        self.on_msg(lambda _, request, __: self.handle(request))
        self._show(self._marks(), next(iter(self._questions)), None, "")

    def handle(self, request: dict[str, Any]) -> None:
        """Save any `mark` and `comment` for the `question` and `key`, and then show what is at `go`.

        A request that would step off the list of students says by which end: `past` is "first" or "last".
        """
        name, key = request["question"], request["key"]
        try:
            marks, said = self._marks(), ""  # read afresh, in case it has been edited meanwhile
            if "mark" in request:
                answer = next(answer for answer in self._questions[name]["answers"] if answer["key"] == key)
                marks.enter(key, answer["student"], name, answer["text"], request["mark"], request["comment"])
                self._has_backup = marks.save(backup=not self._has_backup) or self._has_backup
                said = f"Saved for {answer['student']}."
            name, key = request["go"]
            self._show(marks, name, key, said, request.get("past"))
        except (OSError, ValueError) as error:
            self._turn += 1
            fault = {"said": f"Not saved. {error}", "news": "", "is_fault": True}
            self.page = self.page | fault | {"turn": self._turn}

    def _marks(self) -> WrittenMarks:
        return WrittenMarks(self._table, self._points)

    def _show(
        self, marks: WrittenMarks, name: str, key: str | None, said: str, past: str | None = None
    ) -> None:
        """With no `key`, the first answer that still needs a mark."""
        question = self._questions[name]
        entered = {a["key"]: marks.entered(a["key"], name, a["text"]) for a in question["answers"]}
        waiting = self._waiting(marks, name)
        news = self._at_the_end(marks, name, past) if past else ""
        if past == "last" and waiting:
            key = waiting[0]
        key = key or next(iter(waiting or entered))
        answer = next(a for a in question["answers"] if a["key"] == key)
        mark = entered[key]

        if question["is_written"]:
            shown = as_html(answer["shown"] or answer["text"])
            progress = f"{len(waiting)} of {len(entered)} left to mark."
        else:
            shown, progress = _checked_answer(answer)
        if mark.is_stale:
            progress += " This answer has changed since it was marked."
        comments = Counter(mark.comment for mark in entered.values() if mark.comment)
        self._turn += 1
        self.page = {
            "turn": self._turn,
            "questions": [
                [n, f"{n} ({'written' if q['is_written'] else 'automatic'})"]
                for n, q in self._questions.items()
            ],
            "students": [
                [a["key"], a["student"] + (" ✓" if entered[a["key"]].value is not None else "")]
                for a in question["answers"]
            ],
            "question": name,
            "key": key,
            "beside": as_html(_for_the_marker(question)),
            "answer": shown,
            "mark": "" if mark.value is None else f"{mark.value:g}",
            "points": question["points"],
            "comment": mark.comment,
            "comments": [text for text, _ in comments.most_common()],
            "said": f"{said} {progress}".strip(),
            "news": news,
            "is_fault": False,
        }

    def _waiting(self, marks: WrittenMarks, name: str) -> list[str]:
        """The keys of a question's answers that still need a mark."""
        question = self._questions[name]
        return [
            answer["key"]
            for answer in question["answers"]
            if _needs_marking(marks.entered(answer["key"], name, answer["text"]), question["is_written"])
        ]

    def _at_the_end(self, marks: WrittenMarks, name: str, past: str) -> str:
        if past == "first":
            return "This is the first answer."
        if self._waiting(marks, name):
            return "That was the last answer. Here is the first that still needs a mark."
        if others := [other for other in self._questions if self._waiting(marks, other)]:
            return f"This is the last answer. Question {others[0]} still has answers to mark."
        return "This is the last answer, and nothing is left to mark. Now run heatlib grade again."


def _for_the_marker(question: dict[str, Any]) -> str:
    """The rubric ends a worked solution, but is needed for every answer, so here it comes first."""
    solution, heading, rubric = question["rubric"].partition("**Rubric.**")
    return "\n\n---\n\n".join(filter(None, [heading + rubric, question["statement"], solution]))


def _checked_answer(answer: dict[str, Any]) -> tuple[str, str]:
    """An answer and its verdict as HTML, and a line about its automatic mark."""
    automatic = "withheld" if answer["automatic"] is None else f"{answer['automatic']:g}"
    shown = "".join(f"<pre>{html.escape(answer[part])}</pre>" for part in ("text", "verdict"))
    return shown, f"The automatic mark is {automatic}. A mark that you enter replaces it."


def _needs_marking(mark: Mark, is_written: bool) -> bool:
    return mark.is_stale or (is_written and mark.value is None)


def marking_view(folder: str | Path = ".") -> MarkingView:
    """Mark the answers that `heatlib grade` has left in a folder of grades."""
    return MarkingView(Path(folder))
