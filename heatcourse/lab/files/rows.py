"""A logger's file as rows of cells. They come one at a time, since a large file's would fill the memory."""

import io
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any, NamedTuple

from heatcourse.delimited import SEPARATORS, decode, guess_separator, split_rows
from heatcourse.lab.files.cells import SAMPLE, is_value, sample_of
from heatcourse.lab.files.monitor import ARROW, labelled_rows, labels_in
from heatcourse.lab.files.spaced import spaced_splitter

MB = 2**20
MAX_BYTES = 20 * MB
MAX_UNPACKED = 100 * MB  # of a workbook
MAX_CELLS = 20_000_000
FULL_WIDTH = str.maketrans("０１２３４５６７８９．－", "0123456789.-")
ONE_READING = re.compile(r"[^\d\t;|,]*(\d+([.,]\d+)?[^\d\t;|,]*)?")

Row = list[str]


class Rows(NamedTuple):
    sample: list[Row]
    every: Iterator[Row | None]  # None for one whose cells can't be told apart
    most: int  # that there can be


def cells_of(row: Row, columns: Iterable[int]) -> Row:
    return [row[i] if i < len(row) else "" for i in columns]


def read_rows(raw: bytes, sheet: str | None, notes: list[str]) -> Rows:
    if len(raw) > MAX_BYTES:
        raise ValueError(f"The file is larger than the limit of {MAX_BYTES // MB} MB. Keep fewer rows.")
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("This is an old Excel workbook (.xls). Save it as .xlsx or as CSV.")
    return _workbook(raw, sheet, notes) if raw.startswith(b"PK\x03\x04") else _text(raw, notes)


def _workbook(raw: bytes, name: str | None, notes: list[str]) -> Rows:
    from python_calamine import CalamineWorkbook

    try:
        _require_bounded(zipfile.ZipFile(io.BytesIO(raw)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        sheets = {title: book.get_sheet_by_name(title) for title in book.sheet_names}
    except MemoryError:
        raise
    except Exception as error:  # a damaged workbook raises errors of many kinds
        raise ValueError(f"The file can't be read as an .xlsx workbook: {error}.") from None
    tallest = max(sheet.height for sheet in sheets.values())
    full = [title for title, sheet in sheets.items() if sheet.height >= tallest / 10]
    if name not in sheets and (name is not None or len(full) > 1):
        raise ValueError(
            f"The workbook has the sheets {', '.join(sheets)}. Choose one with sheet= (--sheet)."
        )
    if len(sheets) > 1:
        notes.append(f"Only the sheet {name or full[0]} was read.")
    sheet = sheets[name or full[0]]
    if sheet.start is None:
        return Rows([], iter([]), 0)
    margin = [""] * sheet.start[1]
    step = sheet.height // SAMPLE + 1

    def as_text(row: list[Any]) -> Row:
        return margin + [_cell_as_text(cell) for cell in row]

    sample = [as_text(row) for i, row in enumerate(sheet.iter_rows()) if i % step == 0]
    return Rows(sample, map(as_text, sheet.iter_rows()), sheet.start[0] + sheet.height)


def _cell_as_text(cell: Any) -> str:
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def _require_bounded(archive: zipfile.ZipFile) -> None:
    """A sheet is held as one block of cells, so a stray one in a far corner would take gigabytes."""
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
        raise ValueError(f"it unpacks to more than the limit of {MAX_UNPACKED // MB} MB")
    for member in archive.infolist():
        with archive.open(member) as stream:
            corner = re.search(r'<dimension ref="\w+:([A-Z]+)(\d+)', stream.read(2000).decode("latin-1"))
        if corner:
            width = sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(corner[1])))
            if width * int(corner[2]) > MAX_CELLS:
                raise ValueError(f"a sheet reaches to the cell {corner[1]}{corner[2]}. Save it as CSV")


def _text(raw: bytes, notes: list[str]) -> Rows:
    text = _plain_text(raw)
    if (
        len(re.findall(r"(?m)^\[[\d/. -]*\d:\d\d:[\d.]+\] ", text[-2000:])) > 2
    ):  # a terminal's time for each line
        text = text.removeprefix("[").replace("\n[", "\n").replace("] ", ARROW)
    most = text.count("\n") + 2
    sample = _sample_lines(text)
    later = sample[len(sample) // 2 :]  # which are past any titles
    if labels := labels_in(later, text[:5000].split("\n")[:-1]):
        _, *rows = labelled_rows(text[-5000:].split("\n")[1:], labels)
        return Rows(rows, labelled_rows(_lines(text), labels), most)

    separator = _separator(later)
    text = text.replace(ARROW, separator)
    sample = [line.replace(ARROW, separator) for line in sample]
    split: Callable[[str], Row | None] = _splitter(separator)
    if separator == " ":
        split = spaced_splitter(sample, is_date_apart=bool(re.search(r"(?i)\bdate\s+time\b", text[:MB])))
    elif most > 3:
        before, last = ["", *text[-MB:].split("\n")][-2:]
        if last.strip() and last.count(separator) < before.count(separator):
            notes.append(f"Row {most - 1} was skipped: the file stops in the middle of it.")
            text = text.removesuffix(last)
    return Rows(list(filter(None, map(split, sample))), map(split, _lines(text)), most)


def _plain_text(raw: bytes) -> str:
    text = decode(raw)[0].rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text[:2000]:
        raise ValueError("The file is not text. Export it from the logger's program as CSV.")
    if not text.isascii() and re.search("[０-９]", text):
        text = text.translate(FULL_WIDTH)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _lines(text: str) -> Iterator[str]:
    """They are split a megabyte at a time."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + MB) + 1 or len(text)
        yield from text[start:end].removesuffix("\n").split("\n")
        start = end


def _sample_lines(text: str) -> list[str]:
    """Some that may hold readings, from all through the file. An odd step meets lines of both parities."""
    step = text.count("\n") // (10 * SAMPLE) | 1
    lines = islice(_lines(text), 0, None, step)
    return sample_of([line for line in lines if re.search(r"\d", line) and not line.lstrip().startswith("#")])


def _splitter(separator: str) -> Callable[[str], Row]:
    def split(line: str) -> Row:
        """One line at a time, so that a stray quotation mark spoils only its own."""
        if '"' in line and len(line) < 10**5:
            return next(split_rows([line], separator))
        return list(map(str.strip, line.split(separator)))  # the same, but quicker

    return split


def _separator(lines: list[str]) -> str:
    readings = [line.rpartition(ARROW)[2] for line in lines]  # without a serial monitor's times
    stamped = [line.rpartition(ARROW)[2] for line in lines if ARROW in line]
    if 2 * sum(bool(ONE_READING.fullmatch(text)) for text in stamped) > len(lines):
        return "\t"  # there is one sensor, and any comma is its decimal mark

    def split(separator: str) -> Iterator[Row]:
        if separator == " ":
            return (text.replace('"', "").split() for text in readings)
        return map(_splitter(separator), readings)

    return guess_separator(split, lambda cell: is_value(cell) or _is_a_name(cell), SEPARATORS + " ")


def _is_a_name(cell: str) -> bool:
    return not re.search(r"\d", cell) or bool(re.fullmatch(r"[^\W\d][\w #-]*|28-?[0-9a-fA-F]+", cell))
