"""A CSV file in which single cells can be changed, while every other byte stays as it was."""

import codecs
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from heatcourse.delimited import SEPARATORS, decode

ENCODINGS = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252"]
MARKS = [
    codecs.BOM_UTF8,
    codecs.BOM_UTF16_LE,
    codecs.BOM_UTF16_BE,
    codecs.BOM_UTF32_LE,
    codecs.BOM_UTF32_BE,
    b"",
]


@dataclass(frozen=True)
class Cell:
    text: str
    start: int  # in the file's text, with any quotation marks
    end: int


class Sheet:
    """The csv module can't say where a cell was, or whether it was quoted, so the cells are found here."""

    def __init__(self, path: Path) -> None:
        self._raw = path.read_bytes()
        if self._raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise ValueError(f"{path} is a workbook. Export the roster as CSV.")
        self._text, is_guess = decode(self._raw)
        if is_guess:
            print(f"{path} was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
        readings = {separator: list(self._rows(separator)) for separator in reversed(SEPARATORS)}
        self.separator = max(readings, key=lambda separator: _usual_width(readings[separator]))
        self.rows = readings[self.separator]
        for number, row in enumerate(self.rows, 1):
            if any(cell.text.startswith('"') and self._text[cell.end - 1] != '"' for cell in row):
                raise ValueError(f"{path}, row {number}: a quotation mark is not closed, or is out of place.")

    def _rows(self, separator: str) -> Iterator[list[Cell]]:
        gap = re.escape(separator)
        pattern = re.compile(rf'( *"((?:[^"]|"")*+)" *|[^{gap}\r\n]*)({gap}|\r\n?|\n|\Z)')
        row: list[Cell] = []
        for found in pattern.finditer(self._text):
            text = found[1] if found[2] is None else found[2].replace('""', '"')
            row.append(Cell(text.strip(), *found.span(1)))
            if found[3] != separator:
                yield row
                row = []

    def with_cells(self, changes: Mapping[tuple[int, int], str]) -> bytes:
        """The file, with these numbers or blanks at these rows and columns."""
        text = self._text
        for (row, column), value in sorted(changes.items(), reverse=True):
            cells = self.rows[row]
            cell, missing = cells[min(column, len(cells) - 1)], max(0, column + 1 - len(cells))
            if self.separator in value or text[cell.start : cell.end].startswith('"'):
                value = f'"{value}"'
            start = cell.end if missing else cell.start
            text = text[:start] + self.separator * missing + value + text[cell.end :]
        return self._encoded(text)

    def _encoded(self, text: str) -> bytes:
        for encoding in ENCODINGS:
            mark = self._raw.removesuffix(self._text.encode(encoding, "replace"))
            if mark in MARKS:
                return mark + text.encode(encoding, "replace")
        return text.encode("utf-8-sig")


def _usual_width(rows: list[list[Cell]]) -> int:
    """The median, so that neither a title line nor one odd row decides the separator."""
    widths = sorted(len(row) for row in rows if any(cell.text for cell in row))
    return widths[len(widths) // 2] if widths else 0
