"""CSV files that a spreadsheet will open, and those that one has saved."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from heatcourse.delimited import guess_separator, split_rows
from heatcourse.grading.editable_csv import csv_text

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
    text = csv_text(path, path.read_bytes())[0].removeprefix("\N{BYTE ORDER MARK}")
    lines = io.StringIO(text, newline=None).readlines()
    # Only the header is sure to show the separator, since an answer may hold any text.
    header_line = next((line for line in lines if all(name in line.casefold() for name in needed)), None)
    missing = ValueError(
        f"{path} needs a header row with the columns {', '.join(needed)}. Is it saved as CSV?"
    )
    if header_line is None:
        raise missing
    separator = guess_separator(lambda separator: split_rows([header_line], separator))
    try:
        rows = list(split_rows(lines, separator, strict=True))
    except ValueError as error:
        raise ValueError(f"{path}, {error}") from None
    for start, header in enumerate(rows[:20]):
        names = [name.casefold() for name in header]
        if set(needed) <= set(names):
            if twice := [name for name in needed if names.count(name) > 1]:
                raise ValueError(f"{path} has two columns called {twice[0]}.")
            below = enumerate(rows[start + 1 :], start + 2)
            return [(number, _row(names, row)) for number, row in below if any(row) and row != header]
    raise missing


def _row(names: list[str], cells: list[str]) -> dict[str, str]:
    row: dict[str, str] = {}
    for i in range(max(len(names), len(cells))):
        name, text = names[i] if i < len(names) else "", cells[i] if i < len(cells) else ""
        if name or text:  # a note under no heading, or a repeated one, is someone's work too
            row[name if name and name not in row else f"column {i + 1}"] = (
                text[1:] if text.startswith("'") and FORMULA.match(text[1:]) else text
            )
    return row
