"""The class, from a plain list or from a platform's gradebook as it was exported."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from heatcourse.grading.editable_csv import Sheet
from heatcourse.grading.submissions import printable
from heattutor.checking.problem_set import plain_id

ID_TITLE = re.compile(r"(?i)\bs?id\b|definedid|identifi|user ?name|login|e-?mail|student n(umber|o\b)")
NAME_TITLES = [
    ["name"],
    ["full name"],
    ["student"],
    ["first name", "last name"],
    ["first name", "surname"],
    ["firstname", "lastname"],
]
CANVAS_TITLES = [["Student", "ID"], ["LastName", "FirstName", "ID"]]  # how its gradebook starts
NOT_STUDENTS = {"student, test", "test student"}  # Canvas adds these rows
# Moodle's "Participant 54711" in any language, such as "Teilnehmer/in54711". The word is longer than an ID's.
PARTICIPANT = re.compile(r"(?:[^\W\d]\D{7,}|[^\W\d]\D* |[^\x00-\x7f]\D+)(\d+)")
MOODLE_STATUSES = 4  # no submission, draft, submitted and reopened
NO_COLUMN = "none"


@dataclass(frozen=True)
class Student:
    line: int  # of the sheet
    name: str
    id: str  # as the roster writes it. It is empty if the roster has none
    other_ids: frozenset[str] = frozenset()  # a login, an address, the platform's number; through plain_id
    platform: str = ""  # whose gradebook the roster is
    number: str = ""  # that platform's own for the student

    @property
    def label(self) -> str:
        """What to call them, even if the roster has no names."""
        if self.platform == "Moodle" and not self.name:
            return f"Participant {self.number}"
        return self.name or self.id or min(self.other_ids, default=f"row {self.line + 1}")

    def has_number(self, platform: str, number: str) -> bool:
        return bool(number) and (platform, number) == (self.platform, self.number)

    def has_id(self, typed: str) -> bool:
        return bool(_forms(plain_id(typed)) & {plain_id(self.id), *self.other_ids})


class Roster:
    def __init__(self, path: Path) -> None:
        self.path, self.sheet = path, Sheet(path)
        rows = [[cell.text for cell in row] for row in self.sheet.rows]
        filled = [line for line, row in enumerate(rows) if any(row)]
        if len(filled) < 2:
            raise ValueError(f"{path} needs a header row, and a row for each student. Is it saved as CSV?")
        widest = max(sum(map(bool, rows[line])) for line in filled[:20])
        full = [line for line in filled[:20] if 2 * sum(map(bool, rows[line])) > widest]  # so not a title
        header = next((line for line in full if any(map(ID_TITLE.search, rows[line]))), full[0])
        self.titles = rows[header]
        self.cells = {
            line: rows[line] + [""] * (len(self.titles) - len(rows[line]))
            for line in filled
            if line > header and rows[line] != self.titles
        }
        self.lines = [
            line
            for line, row in self.cells.items()
            if not _is_a_test_student(row) and not gives_maxima(row) and self._is_someone(row)
        ]

    def _is_someone(self, row: list[str]) -> bool:
        """Canvas has a row that only says how each column is posted."""
        return bool(row[0]) or any(
            text and ID_TITLE.search(title) for title, text in zip(self.titles, row, strict=False)
        )

    @property
    def platform(self) -> str:
        """The platform whose own numbers for the students are in this file, if that is plain."""
        if any(self.titles[: len(start)] == start for start in CANVAS_TITLES):
            return "Canvas"
        return "Moodle" if all(map(PARTICIPANT.fullmatch, self.column(0))) else ""

    def column(self, index: int) -> list[str]:
        return [self.cells[line][index] for line in self.lines]

    def column_called(self, name: str) -> int:
        """By its whole title, or by a part that no other title has."""
        titles = [title.casefold() for title in self.titles]
        wanted = name.strip().casefold()
        whole = [i for i, title in enumerate(titles) if title == wanted]
        found = whole or [
            i for i, title in enumerate(titles) if re.search(rf"(?<!\w){re.escape(wanted)}(?!\w)", title)
        ]
        if len(found) != 1:
            raise ValueError(
                f"{self.path} has {'several columns' if found else 'no column'} called {name!r}. "
                f"Its columns are: {', '.join(self.titles)}."
            )
        return found[0]

    def students(self, typed: Collection[str], id_column: str | None = None) -> list[Student]:
        """Each with the ID from the column that the `typed` IDs match, unless one is named."""
        wanted = [plain_id(text) for text in typed if text.strip()]
        columns = self._identifying(wanted)
        if id_column is None:
            ids = self._best(columns, wanted)
        elif id_column.casefold() == NO_COLUMN:
            ids = [""] * len(self.lines)
        else:
            index = self.column_called(id_column)
            ids = max(_readings(self.column(index)), key=lambda values: _matches(values, wanted))
        seen = [plain_id(text) for text in ids if text]
        if twice := [text for text in ids if text and seen.count(plain_id(text)) > 1]:
            raise ValueError(f"{self.path} has the ID {twice[0]} twice.")
        others = [
            {plain_id(values[i]) for _, values in columns} - {"", plain_id(ids[i])} for i in range(len(ids))
        ]
        rows = zip(self.lines, self._names(), ids, others, self._numbers(), strict=True)
        platform = self.platform
        return [
            Student(line, printable(name), own_id, frozenset(other_ids), platform, number)
            for line, name, own_id, other_ids, number in rows
        ]

    def id_columns(self) -> list[list[str]]:
        """Those that hold people's IDs, by their titles. Each is read in every way, and through plain_id."""
        titles = [title.replace("_", " ").casefold() for title in self.titles]
        indices = [i for i, title in enumerate(titles) if ID_TITLE.search(title) and "group" not in title]
        return [list(map(plain_id, values)) for i in indices for values in _readings(self.column(i))]

    def _numbers(self) -> list[str]:
        if not self.platform:
            return [""] * len(self.lines)
        return _readings(self.column(self.titles.index("ID") if self.platform == "Canvas" else 0))[0]

    def _identifying(self, wanted: list[str]) -> list[tuple[str, list[str]]]:
        """The columns that may tell students apart, each in every way that it can be read."""
        found = []
        for index, title in enumerate(self.titles):
            for values in _readings(self.column(index)):
                given = [plain_id(text) for text in values if text]
                is_a_number = all(re.fullmatch(r"\d{3,}", text) for text in given)
                is_telling = len(set(given)) == len(given) and (is_a_number or _matches(values, wanted))
                if given and (ID_TITLE.search(title) or is_telling):
                    found.append((title, values))
        return found

    def _best(self, columns: list[tuple[str, list[str]]], wanted: list[str]) -> list[str]:
        if self.platform == "Moodle" and len(columns) == 1:  # blind marking: it names nobody
            return [""] * len(self.lines)
        known = _matches([text for _, values in columns for text in values], wanted)
        if not known or 2 * known < min(len(wanted), len(self.lines)):
            raise ValueError(
                f"Only {known} of the {len(wanted)} IDs that students typed are on {self.path}, "
                "so nobody was graded. "
                "Is it this class's roster, and does it have the IDs that they were told to type? "
                "To grade everyone with the numbers for one of its columns anyway, add --id-column NAME. "
                f"To trust what they typed, add --id-column {NO_COLUMN}."
            )
        title, values = max(columns, key=lambda column: _matches(column[1], wanted))
        print(f"Typed IDs on the roster: {known} of {len(wanted)}. The column that fits best is {title!r}.")
        return values

    def _names(self) -> list[str]:
        titles = [title.casefold() for title in self.titles]
        parts = next((parts for parts in NAME_TITLES if set(parts) <= set(titles)), [])
        if not parts and self.platform == "Moodle" and self._has_names_second():
            return self.column(1)
        return [
            " ".join(self.cells[line][titles.index(part)] for part in parts).strip() for line in self.lines
        ]

    def _has_names_second(self) -> bool:
        """In a Moodle worksheet of any language. A blind one has the status there, and no addresses."""
        if len(self.titles) < 2 or "@" in "".join(self.column(1)):
            return False
        kinds = {text.partition(" - ")[0] for text in self.column(1)}
        return len(kinds) > MOODLE_STATUSES or any("@" in "".join(row) for row in self.cells.values())


def _is_a_test_student(row: list[str]) -> bool:
    return bool({row[0].casefold(), ", ".join(row[:2]).casefold()} & NOT_STUDENTS)


def gives_maxima(row: list[str]) -> bool:
    """Whether it is Canvas's row that says what each column is out of."""
    return any(text.casefold().split() == ["points", "possible"] for text in row)


def _readings(texts: list[str]) -> list[list[str]]:
    """A column as IDs. An address may stand for the login before its @, and Brightspace puts a # in front."""
    texts = [text.removeprefix("#").removeprefix("'") for text in texts]
    if all(found := [PARTICIPANT.fullmatch(text) for text in texts]):
        return [[match[1] for match in found if match]]
    return (
        [texts, [text.partition("@")[0] for text in texts]] if any("@" in text for text in texts) else [texts]
    )


def _matches(values: list[str], wanted: list[str]) -> int:
    known = set(map(plain_id, values))
    return sum(bool(_forms(text) & known) for text in wanted)


def _forms(typed: str) -> set[str]:
    """An address that a student typed may stand for the login before its @."""
    return {typed, typed.partition("@")[0]} - {""}
