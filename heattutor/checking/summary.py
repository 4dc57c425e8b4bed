"""The table that ends a problem set."""

import html
import re
from collections.abc import Mapping

from heattutor.checking.verdict import COLOURS

WORDS = {
    "right": "✓ right",
    "wrong": "✗ wrong",
    "blank": "not answered",
    "unchecked": "not checked: run its check",
    "changed": "changed since it was checked: run its check",
    "written": "a written answer, which a person marks",
}


class Summary:
    """Each part has its `marks`, and one of the states in WORDS."""

    def __init__(self, marks: Mapping[str, float], states: Mapping[str, str], has_id: bool) -> None:
        self._rows = []
        for part in sorted(marks, key=lambda part: re.sub(r"\d+", lambda digits: digits[0].zfill(9), part)):
            earned = {"right": f"{marks[part]:g}", "wrong": "0", "blank": "0"}.get(states[part], "?")
            self._rows.append((part, states[part], f"{earned} of {marks[part]:g}"))
        right, written = (
            sum(marks[p] for p in marks if states[p] == state) for state in ("right", "written")
        )
        self._total = f"So far {right:g} of the {sum(marks.values()) - written:g} marks that the checks give."
        if written:
            self._total += f" Written answers can earn {written:g} more."
        if not has_id:
            self._total += (
                " But no student ID is given: type yours at the top, or your numbers will be wrong."
            )

    def __repr__(self) -> str:
        return "\n".join(
            [*(f"{part}: {WORDS[state]} ({marks})" for part, state, marks in self._rows), self._total]
        )

    def _repr_html_(self) -> str:
        def row(tag: str, *cells: str, colour: str = "transparent") -> str:
            inside = "".join(f'<{tag} style="text-align: left">{html.escape(cell)}</{tag}>' for cell in cells)
            return f'<tr style="border-left: 5px solid {colour}">{inside}</tr>'

        rows = [row("th", "Part", "Result", "Marks")]
        for part, state, marks in self._rows:
            rows.append(row("td", part, WORDS[state], marks, colour=COLOURS.get(state, COLOURS["blank"])))
        table = f'<table style="margin-left: 0; font-size: 1em">{"".join(rows)}</table>'
        return f"{table}<p><b>{html.escape(self._total)}</b></p>"
