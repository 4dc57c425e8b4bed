"""The file that keeps a student's tally, with one line of JSON for each problem (docs/drills.md).

Lines are only ever added. So nothing is overwritten, two notebooks need no lock, and each line states its
own format, since two notebooks might both write a header.
"""

import json
from datetime import date
from pathlib import Path
from typing import NamedTuple

FORMAT = 1
FIELDS = {"format": int, "day": str, "lecture": int, "kind": str, "right": bool}
NOT_SAVED = "You can go on practising, but new counts will be lost when the kernel stops."


class Outcome(NamedTuple):
    """Whether one problem was right first time."""

    day: date
    lecture: int
    kind: str
    is_right: bool


class _LaterFormat(Exception):
    pass


class TallyFile:
    """It is read afresh each time, to see what other notebooks have added."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._unsaved: list[Outcome] = []
        self._why_unsaved = ""

    def read(self) -> tuple[list[Outcome], list[str]]:
        """The outcomes, oldest first, and what the student must be told about the file."""
        try:
            outcomes, damaged = _parse(self._text())
        except (OSError, ValueError, _LaterFormat) as error:
            warning = f"The tally in {self.path} can't be used, and is left as it is: {_cause(error)}."
            return list(self._unsaved), [f"{warning} {NOT_SAVED}"]
        warnings = []
        if damaged:
            others = f", and {len(damaged) - 1} more after it" if len(damaged) > 1 else ""
            warnings.append(
                f"Line {damaged[0]} of {self.path} is damaged{others}. The other lines are counted, and new "
                "ones are added. To be rid of this message, delete what is damaged."
            )
        if self._why_unsaved:
            warnings.append(f"The tally can't be saved in {self.path}: {self._why_unsaved}. {NOT_SAVED}")
        return outcomes + self._unsaved, warnings

    def add(self, outcome: Outcome) -> None:
        """What can't be saved now is tried again with the next outcome."""
        self._unsaved.append(outcome)
        self._why_unsaved = ""
        try:
            text = self._text()
            _parse(text)
        except (OSError, ValueError, _LaterFormat):
            return  # `read` says why
        is_cut_short = bool(text) and not text.endswith("\n")
        start = "\n" if is_cut_short else ""
        try:
            while self._unsaved:
                with self.path.open("a", encoding="utf-8") as file:
                    file.write(start + _line_of(self._unsaved[0]))
                del self._unsaved[0]
                start = ""
        except OSError as error:
            self._why_unsaved = _cause(error)

    def _text(self) -> str:
        try:
            return self.path.read_text(encoding="utf-8-sig", errors="replace")
        except FileNotFoundError:
            return ""


def _line_of(outcome: Outcome) -> str:
    values = FORMAT, outcome.day.isoformat(), outcome.lecture, outcome.kind, outcome.is_right
    return json.dumps(dict(zip(FIELDS, values, strict=True))) + "\n"


def _parse(text: str) -> tuple[list[Outcome], list[int]]:
    """The outcomes, and the numbers of the damaged lines."""
    outcomes = []
    damaged = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            try:
                outcomes.append(_outcome_in(line))
            except (ValueError, RecursionError):
                damaged.append(number)
    if damaged and not outcomes:
        raise ValueError("it is damaged, or is not a tally in UTF-8 text. Rename it to start a new one")
    return outcomes, damaged


def _outcome_in(line: str) -> Outcome:
    entry = json.loads(line)
    if not isinstance(entry, dict):
        raise ValueError(line)
    version = entry.get("format")
    if isinstance(version, int) and version > FORMAT:
        raise _LaterFormat(f"a later version of the course wrote it, in format {version}. Update the course")
    if version != FORMAT or any(type(entry.get(name)) is not wanted for name, wanted in FIELDS.items()):
        raise ValueError(line)
    kind = " ".join(entry["kind"].split())
    return Outcome(date.fromisoformat(entry["day"]), entry["lecture"], kind, entry["right"])


def _cause(error: Exception) -> str:
    return error.strerror if isinstance(error, OSError) and error.strerror else str(error)
