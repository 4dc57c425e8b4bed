"""Numbers from the text of cells, however their decimals and thousands are marked."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from heatlib.extending import Array

TOLERANCE = r"(?:±|\+/?-)\s*\d*[.,]?\d+"
NUMBER = re.compile(
    rf"[-+−]?\s?(\d[\d.,'’ \u00a0\u202f]*|[.,]\d+)([eE][-+]?\d+)?(\s?{TOLERANCE})?\s?([°º*]\s?[CF]?|[CFKs])?"
)
MOMENT = re.compile(
    r"([A-Za-z]{3},? )?(\d{1,4}[-/.:]\d{1,2}[-/.:]?|\d{1,2}[- ][A-Za-z]{3}|[A-Za-z]{3,9}\.? +\d{1,2}\b).*\d.*"
    r"|(19|20)\d{6}[T ]\d\d:?\d\d.*"
)
ABSENT = re.compile(r"|-+|\?|nan?|n/a|#.*|null|none|inf|err(or)?|ovf", re.IGNORECASE)
GROUPED = r"-?[1-9]\d{0,2}(?:MARK\d{3})+"  # these marks could be thousands
SAMPLE = 200  # rows that decide what a file or a column holds


def sample_of(items: Any) -> list[Any]:
    """Pairs of neighbours, spread through all the items, so that no regular pattern is missed."""
    if len(items) <= SAMPLE:
        return list(items)
    firsts = np.linspace(0, len(items) - 2, SAMPLE // 2).astype(int).tolist()
    return [items[i] for first in firsts for i in (first, first + 1)]


def is_value(cell: str) -> bool:
    """Whether it is a number or a time. Two numbers with a space between are neither."""
    if NUMBER.fullmatch(cell):
        return not re.search(
            r"\d +(?!\d{3}(?!\d))\d|[.,]\d+ +\d|[.,]\d*,.*\..*[.,]|,$|\.\d*\.\d*,\d*[.,]", cell
        )
    return bool(MOMENT.fullmatch(cell)) and not re.search(r"[;\t]|,.*,|(?<![A-Za-z])\s\s", cell)


def is_word(cell: str) -> bool:
    return not is_value(cell) and not ABSENT.fullmatch(cell)


def decimal_mark(cells: Sequence[str]) -> str:
    """The mark that most of these cells use for decimals; empty if every mark could be for thousands."""
    votes = {}
    for mark in ".,":
        last = [cell for cell in cells if NUMBER.fullmatch(cell) and re.search(rf"\{mark}\d+[^.,]*$", cell)]
        votes[mark] = sum(not re.fullmatch(GROUPED.replace("MARK", f"\\{mark}"), cell) for cell in last)
    return max(".,", key=votes.__getitem__) if any(votes.values()) else ""


def numbers(cells: Collection[str], decimal: str = "") -> Array:
    """NaN where there is none. A lone mark is for thousands only if it could be, and is not `decimal`."""
    doubtful = {".": ",", ",": ".", "": "_"}[decimal]

    def number(cell: str) -> float:
        if cell and doubtful not in cell and "_" not in cell:
            try:
                return float(cell.replace(",", "."))
            except ValueError:
                pass
        return _unusual_number(cell, decimal)

    values = np.fromiter(map(number, cells), float, len(cells))
    values[np.isinf(values)] = np.nan
    return values


@lru_cache(2**15)  # a sensor gives the same readings again and again
def _unusual_number(cell: str, decimal: str) -> float:
    if not (NUMBER.fullmatch(cell) and is_value(cell)):
        return np.nan
    cell = re.sub(rf"{TOLERANCE}|[\s'’°º*CFKs+]", "", cell).replace("−", "-")
    marks = re.findall("[.,]", cell)
    could_be_thousands = re.fullmatch(GROUPED.replace("MARK", "[.,]"), cell)
    if len(set(marks)) == 2 or (could_be_thousands and decimal and marks[0] != decimal):
        cell = cell.replace(marks[0], "")
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan
