"""A CSV file in which single cells can be changed, while every other byte stays as it was."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from heatcourse.delimited import ONE_BYTE, decode, guess_separator


@dataclass(frozen=True)
class Cell:
    text: str
    start: int  # in the file's text, with any quotation marks
    end: int


class Sheet:
    """The csv module can't say where a cell was, or whether it was quoted, so the cells are found here."""

    def __init__(self, path: Path) -> None:
        raw = path.read_bytes()
        if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise ValueError(f"{path} is a workbook. Export the roster as CSV.")
        self._text, self._encoding = csv_text(path, raw)
        self.separator = guess_separator(lambda gap: ([cell.text for cell in row] for row in self._rows(gap)))
        self.rows = list(self._rows(self.separator))
        for number, row in enumerate(self.rows, 1):
            if any(cell.text.startswith('"') and self._text[cell.end - 1] != '"' for cell in row):
                raise ValueError(f"{path}, row {number}: a quotation mark is not closed, or is out of place.")

    def _rows(self, separator: str) -> Iterator[list[Cell]]:
        gap = re.escape(separator)
        pattern = re.compile(rf'( *"((?:[^"]|"")*+)" *|[^{gap}\r\n]*)({gap}|\r\n?|\n|\Z)')
        row: list[Cell] = []
        start = 1 if self._text.startswith("\N{BYTE ORDER MARK}") else 0
        for found in pattern.finditer(self._text, start):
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
            cell = cells[min(column, len(cells) - 1)]
            missing = max(0, column + 1 - len(cells))
            if self.separator in value or text[cell.start : cell.end].startswith('"'):
                value = f'"{value}"'
            start = cell.end if missing else cell.start
            text = text[:start] + self.separator * missing + value + text[cell.end :]
        return text.encode(self._encoding)


def csv_text(path: Path, raw: bytes) -> tuple[str, str]:
    """As `decode` gives it, with a word to the user if it is not Unicode."""
    text, encoding = decode(raw)
    if encoding in ONE_BYTE:
        print(f"{path} was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
    return text, encoding
