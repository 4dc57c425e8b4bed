"""CSV files that a spreadsheet will open, and those that one has saved."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from heatcourse.delimited import SEPARATORS, decode, split_rows

FORMULA = re.compile(r"\s*[-=+@＝＋－＠]|[\t\r]")  # how a cell starts if a spreadsheet would run it


def as_csv(columns: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that looks like a formula gets an apostrophe in front."""

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return f"'{value}" if FORMULA.match(value) else value
        return "" if value is None else f"{value:g}"

    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(
        [[cell(name) for name in columns], *([cell(row.get(name)) for name in columns] for row in rows)]
    )
    return text.getvalue().encode("utf-8-sig")


def read_table(path: Path, needed: Sequence[str]) -> list[tuple[int, dict[str, str]]]:
    """Each row with its number in a spreadsheet. The header is the first row with the `needed` columns."""
    text, is_guess = decode(path.read_bytes())
    if is_guess:
        print(f"{path} was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
    for separator in reversed(SEPARATORS):  # commas first
        rows: list[list[str]] = []
        fault = None
        try:
            rows.extend(split_rows(io.StringIO(text, newline=None), separator, strict=True))
        except ValueError as error:  # it counts only if this turns out to be the right separator
            fault = ValueError(f"{path}, {error}")
        for start, header in enumerate(rows[:20]):
            names = [name.casefold() for name in header]
            if set(needed) <= set(names):
                if fault:
                    raise fault
                if twice := [name for name in needed if names.count(name) > 1]:
                    raise ValueError(f"{path} has two columns called {twice[0]}.")
                return [
                    (number, _row(names, row))
                    for number, row in enumerate(rows[start + 1 :], start + 2)
                    if any(row) and row != header
                ]
    raise ValueError(f"{path} needs a header row with the columns {', '.join(needed)}. Is it saved as CSV?")


def _row(names: list[str], cells: list[str]) -> dict[str, str]:
    row: dict[str, str] = {}
    for i in range(max(len(names), len(cells))):
        name, text = names[i] if i < len(names) else "", cells[i] if i < len(cells) else ""
        if name or text:  # a note under no heading, or a repeated one, is someone's work too
            row[name if name and name not in row else f"column {i + 1}"] = (
                text[1:] if text.startswith("'") and FORMULA.match(text[1:]) else text
            )
    return row
