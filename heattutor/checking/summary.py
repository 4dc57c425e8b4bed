"""The table that ends a problem set."""

import html
import re
from collections.abc import Mapping

from heattutor.checking.saved_set import SavedSet
from heattutor.checking.student_id import in_words, plain_id
from heattutor.checking.verdict import COLOURS

WORDS = {
    "right": "✓ right",
    "wrong": "✗ wrong",
    "blank": "not answered",
    "unchecked": "not checked: run its check",
    "changed": "changed since it was checked: run its check",
    "old ID": "checked before the ID was changed",
}
WRITTEN = {
    "written": "written in and saved; a person marks it",
    "untouched": "blank when last saved",
    "beside": "blank when last saved, but you have added a cell beside it",
    "unseen": "a written answer, which a person marks",
}
WORDS |= WRITTEN


class Summary:
    """Each part has its `marks`, and one of the states in WORDS. The `warning` is of a change of ID."""

    def __init__(
        self,
        marks: Mapping[str, float],
        states: Mapping[str, str],
        student_id: str,
        warning: str,
        saved: SavedSet | None,
    ) -> None:
        self._rows = []
        for part in sorted(marks, key=lambda part: re.sub(r"\d+", lambda digits: digits[0].zfill(9), part)):
            earned = {"right": f"{marks[part]:g}", "wrong": "0", "blank": "0"}.get(states[part], "?")
            self._rows.append((part, states[part], f"{earned} of {marks[part]:g}"))
        right = sum(marks[part] for part in marks if states[part] == "right")
        written = sum(marks[part] for part in marks if states[part] in WRITTEN)
        self._total = f"So far {right:g} of the {sum(marks.values()) - written:g} marks that the checks give."
        if written:
            self._total += f" Written answers can earn {written:g} more."
        self._notes = [warning or _about_the_id(student_id, saved), *_about_the_writing(states, saved)]

    def __repr__(self) -> str:
        rows = [f"{part}: {WORDS[state]} ({marks})" for part, state, marks in self._rows]
        return "\n".join([*rows, self._total, *self._notes])

    def _repr_html_(self) -> str:
        def row(tag: str, *cells: str, colour: str = "transparent") -> str:
            inside = "".join(f'<{tag} style="text-align: left">{html.escape(cell)}</{tag}>' for cell in cells)
            return f'<tr style="border-left: 5px solid {colour}">{inside}</tr>'

        rows = [row("th", "Part", "Result", "Marks")]
        for part, state, marks in self._rows:
            rows.append(row("td", part, WORDS[state], marks, colour=COLOURS.get(state, COLOURS["blank"])))
        table = f'<table style="margin-left: 0; font-size: 1em">{"".join(rows)}</table>'
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self._notes)
        total = f"<p><b>{html.escape(self._total)}</b></p>"
        return f'<div class="tex2jax_ignore mathjax_ignore">{table}{total}{notes}</div>'


def _about_the_id(student_id: str, saved: SavedSet | None) -> str:
    if not student_id:
        return "But no student ID is given: type yours at the top, or your numbers will be wrong."
    words = f"The checks used the numbers for the ID {student_id}."
    if saved and (typed := saved.typed_id()) is not None and plain_id(typed) != plain_id(student_id):
        words += f" But {saved.name} was last saved with {in_words(typed)}."
        words += " See that the ID at the top is yours, run all the cells, and save."
    return words


def _about_the_writing(states: Mapping[str, str], saved: SavedSet | None) -> list[str]:
    notes = []
    found = set(states.values()) & WRITTEN.keys()
    if saved and found - {"unseen"}:
        age = f"{saved.minutes_old} min" if saved.minutes_old else "less than a minute"
        notes.append(
            f"Written answers are as they were in {saved.name}, saved {age} before this table was made. "
            "If you have written since, save and run this cell again."
        )
    if "unseen" in found:
        unseen = ", ".join(part for part in states if states[part] == "unseen")
        notes.append(f"This table can't see whether you have answered {unseen}, so look for yourself.")
    return notes
