"""written.csv: the marks that a person has given, to written answers or in place of automatic ones.

No row or column is ever dropped.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from heatcourse.files import fingerprint, spare_name, write_whole
from heatcourse.grading.markup import without_pictures
from heatcourse.grading.tables import as_csv, read_table

COLUMNS = ["student", "question", "mark", "out of", "comment", "answer", "key", "version"]
EXCERPT = 5000  # characters of an answer in the table; the feedback page has it all


@dataclass(frozen=True)
class Mark:
    value: float | None = None
    comment: str = ""
    is_stale: bool = False  # it was given for another version of the answer


class WrittenMarks:
    def __init__(self, path: Path, points: Mapping[str, float]) -> None:
        self._path = path
        self._points = points
        self._changed = False
        self._rows: dict[tuple[str, str], dict[str, str]] = {}
        self._marks: dict[tuple[str, str], float] = {}
        for number, row in read_table(path, ["key", "question", "mark"]) if path.exists() else ():
            which = (row["key"], row["question"])
            where = f"{path}, row {number}"
            if which in self._rows and row["key"]:
                raise ValueError(f"{where}: {row['key']} has a second row for question {row['question']}.")
            self._rows[which if row["key"] else ("", str(number))] = row
            if row["mark"] and (row["key"] or row["question"]):
                if not re.fullmatch(r"[-a-z0-9]*k[0-9a-f]+", row["key"]):
                    raise ValueError(
                        f"{where}: the key is missing or changed. Has a comma shifted the columns?"
                    )
                if row["question"] not in points:
                    raise ValueError(f"{where}: this set has no question {row['question']!r}.")
                self._marks[which] = _mark(row["mark"], points[row["question"]], where)

    def has_entry(self, key: str, question: str) -> bool:
        return (key, question) in self._marks or bool(self._rows.get((key, question), {}).get("comment"))

    def entered(self, key: str, question: str, answer: str) -> Mark:
        row = self._rows.get((key, question), {})
        value = self._marks.get((key, question))
        is_stale = value is not None and row.get("version", "") not in (_version(answer), "")
        return Mark(value, row.get("comment", ""), is_stale)

    def mark(self, key: str, student: str, question: str, answer: str) -> Mark:
        """What has been entered for a written answer. A row is added for it if there is none."""
        if (key, question) not in self._rows and not answer:
            return Mark(0.0)
        mark, row = self.entered(key, question, answer), self._row(key, student, question)
        fresh = self._about(question, answer) | ({} if mark.is_stale else {"version": _version(answer)})
        if mark.is_stale or row.get("version") != _version(answer) or "data:image" in row.get("answer", ""):
            self._update(row, fresh)
        return replace(mark, value=0.0) if mark.value is None and not answer else mark

    def enter(self, key: str, student: str, question: str, answer: str, mark: str, comment: str) -> None:
        """A mark as it was typed. A blank takes the mark away."""
        self._marks.pop((key, question), None)
        if mark := mark.strip():
            self._marks[key, question] = _mark(mark, self._points[question], student)
            mark = f"{self._marks[key, question]:g}"
        fresh = {"mark": mark, "comment": comment.strip(), "version": _version(answer)}
        self._update(self._row(key, student, question), self._about(question, answer) | fresh)

    def rename(self, old: str, new: str) -> None:
        """Hand a student's rows on to a new key. One that has a mark there already keeps it."""
        for question in self._points:
            if (old, question) in self._rows and (new, question) not in self._marks:
                if (old, question) in self._marks:
                    self._marks[new, question] = self._marks.pop((old, question))
                elif (new, question) in self._rows:
                    continue
                self._rows[new, question] = self._rows.pop((old, question))
                self._update(self._rows[new, question], {"key": new})

    def _row(self, key: str, student: str, question: str) -> dict[str, str]:
        return self._rows.setdefault((key, question), {"student": student, "question": question, "key": key})

    def _about(self, question: str, answer: str) -> dict[str, str]:
        return {"out of": f"{self._points[question]:g}", "answer": without_pictures(answer)[:EXCERPT].strip()}

    def _update(self, row: dict[str, str], fresh: dict[str, str]) -> None:
        self._changed |= any(row.get(name) != text for name, text in fresh.items())
        row |= fresh

    def marked_keys(self) -> set[str]:
        return {key for key, _ in self._marks}

    def save(self, backup: bool = True) -> bool:
        """Whether there was anything to save."""
        if self._changed:
            rows = list(self._rows.values())
            columns = list(dict.fromkeys([*COLUMNS, *(name for row in rows for name in row)]))
            if backup and self._path.exists():
                write_whole(spare_name(self._path), self._path.read_bytes())
            write_whole(self._path, as_csv(columns, rows))
        return self._changed


def _version(answer: str) -> str:
    return f"v{fingerprint(answer)[:8]}"


def _mark(text: str, most: float, where: str) -> float:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = -1
    if not 0 <= value <= most:
        raise ValueError(f"{where}: the mark {text!r} must be a number from 0 to {most:g}.")
    return value
