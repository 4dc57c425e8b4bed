"""Rows as a table: how wide it is, where its data starts, and its columns."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.dtypes import StringDType

from heatcourse.lab.files.cells import is_value, is_word
from heatcourse.lab.files.rows import MAX_CELLS, Row, cells_of, read_rows
from heatcourse.lab.files.titles import read_names

MAX_COLUMNS = 500
TOP = 3000  # rows in which the data must start
RUN = 20  # so many rows of values together are the data, and not a table of settings
BATCH = 50_000  # cells that are held as Python's strings at once, which take four times the room
NO_ROWS = "The file has no rows with a time and a reading."


@dataclass(frozen=True)
class Table:
    names: list[str]  # one for each column, and empty where it has none
    columns: list[Any]  # arrays of text, all of one length
    numbers: Any  # of the rows in the file
    lost: list[int]  # the numbers of rows that held readings, but could not be split
    titles: list[Row]  # the rows above the data
    notes: list[str]

    def label(self, index: int) -> str:
        return self.names[index] or f"column {index + 1}"


def listed(numbers: Any) -> str:
    """The start of a sentence about some rows."""
    if len(numbers) == 1:
        return f"Row {numbers[0]} was"
    return f"{len(numbers):,} rows ({', '.join(map(str, numbers[:3]))}{', …' * (len(numbers) > 3)}) were"


def read_table(raw: bytes, sheet: str | None = None) -> Table:
    notes: list[str] = []
    sample, rows, most = read_rows(raw, sheet, notes)
    first = list(islice(rows, TOP))
    top = [row or [] for row in first]
    width, valued = _shape(sample)
    start = _start(top, valued)
    width = _width_with_header(top, start, width)
    if width * most > MAX_CELLS:
        raise ValueError(
            f"The file has {most:,} rows of {width} columns, past the limit of {MAX_CELLS:,} cells."
        )
    names, titles = read_names(top[:start], width, valued)
    if titles:
        notes.append(f"{listed(titles)} skipped: titles above the data.")
    columns, numbers, lost = _gather(chain(first[start:], rows), range(start + 1, most + 1), width, notes)
    return Table(names, columns, numbers, lost, top[:start], notes)


def _shape(sample: list[Row]) -> tuple[int, list[int]]:
    """How many columns there are, and which of them usually hold values. Later rows are past any titles."""
    rows = [row for row in sample if sum(map(is_value, row)) >= 2]
    if not rows:
        raise ValueError(NO_ROWS)
    later = rows[len(rows) // 2 :]
    lengths = sorted(max(i for i, cell in enumerate(row) if cell) + 1 for row in later)
    width = max(lengths[int(0.9 * (len(lengths) - 1))], Counter(map(len, later)).most_common(1)[0][0])
    if width > MAX_COLUMNS:
        raise ValueError(
            f"The file has {width:,} columns, past the limit of {MAX_COLUMNS}. Each reading needs a row."
        )
    counts = Counter(i for row in later for i, cell in enumerate(row[:width]) if is_value(cell))
    usual = [i for i in sorted(counts) if counts[i] > len(later) / 2]
    return width, usual or sorted(counts)


def _start(rows: list[Row], valued: list[int]) -> int:
    """The first row of values under the last header that comes before a long run of them."""

    def is_data(row: Row) -> bool:
        cells = cells_of(row, valued)
        has_values = is_value(cells[0]) and sum(map(is_value, cells)) >= len(cells) / 2
        return has_values and sum(map(is_word, cells)) <= len(cells) / 4

    header: Row = []
    start, count, best = None, 0, (0, 0)
    for i, row in enumerate(rows):
        if is_data(row):
            start, count = i if start is None else start, count + 1
            best = max(best, (count, -start))
            if count == RUN:
                break
        elif all(map(is_word, cells_of(row, valued))) and row != header:
            header, start, count = row, None, 0
    if not best[0]:
        raise ValueError(NO_ROWS)
    return -best[1]


def _width_with_header(rows: list[Row], start: int, width: int) -> int:
    """The last columns may be nearly empty, or belong to a run that is much shorter than the first."""
    headers = [row for row in rows[max(0, start - 3) : start] if all(row) and not any(map(is_value, row))]
    named = max((len(row) for row in headers if len(row) > 2), default=0)
    is_split = any(all(map(str.isdigit, row[-2:])) for row in rows[start : start + 3] if len(row) == width)
    if named < width <= 2 * named and is_split and not any("." in cell for cell in rows[start][named - 1 :]):
        raise ValueError(
            f"The header has {named} columns, but the rows have {width}. "
            "If commas part the columns and mark the decimals too, save the file with semicolons."
        )
    return min(max(width, named), MAX_COLUMNS)


def _gather(
    rows: Iterator[Row | None], numbers: range, width: int, notes: list[str]
) -> tuple[Any, Any, list[int]]:
    """The columns, the numbers of their rows, and those of the lost rows. `numbers` may have too many."""
    columns = np.empty((width, len(numbers)), StringDType())
    is_kept = np.zeros(len(numbers), bool)
    blank, long, unclear = [], [], []
    count = 0
    for start in range(0, len(numbers), BATCH // width):
        cells: list[str] = []
        for i, row in enumerate(islice(rows, BATCH // width), start):
            if row is None:
                unclear.append(numbers[i])
            elif not any(row):
                blank.append(numbers[i])
            elif len(row) > width and any(row[width:]):
                long.append(numbers[i])
            else:
                cells += row if len(row) == width else cells_of(row, range(width))
                is_kept[i] = True
        for j in range(width):
            columns[j, count : count + len(cells) // width] = cells[j::width]
        count += len(cells) // width
    reasons = {
        "blank": blank,
        "too many cells": long,
        "a cell is missing, and the spacing does not show which": unclear,
    }
    notes += [f"{listed(these)} skipped: {why}." for why, these in reasons.items() if these]
    if not count:
        raise ValueError(NO_ROWS)
    return (
        list(columns[:, :count]),
        numbers[0] + np.flatnonzero(is_kept).astype(np.int32),
        sorted(long + unclear),
    )
