"""CSV and its kin, as a logger or a spreadsheet writes them: from bytes to text, and from text to cells."""

import csv
import statistics
from collections.abc import Callable, Iterable, Iterator

from charset_normalizer import from_bytes

SEPARATORS = "\t;|,"
ONE_BYTE = ["cp1252", "latin_1"]  # the second has a letter for every byte, even a serial line's noise
ENCODINGS = ["utf_8", "utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be", *ONE_BYTE]
ANY_MESS = 100  # by its usual limit, charset-normalizer refuses a column of cells such as "20.5 °C"
AS_GOOD = 0.05  # of the cells: a few odd lines don't decide between two separators


def decode(raw: bytes) -> tuple[str, str]:
    """The text, with any byte-order mark, and the encoding that turns it back into the same bytes."""
    match = from_bytes(raw, cp_isolation=ENCODINGS, threshold=ANY_MESS, preemptive_behaviour=False).best()
    if match is None:
        raise ValueError("The file is not text. Save it as CSV.")
    return raw.decode(match.encoding), match.encoding


def split_rows(lines: Iterable[str], separator: str, strict: bool = False) -> Iterator[list[str]]:
    """The cells of each row. If `strict`, a quotation mark that is out of place raises ValueError."""
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for row in reader:
            yield [cell.strip() for cell in row]
            number += 1
    except csv.Error:
        raise ValueError(f"row {number}: a quotation mark is not closed, or is out of place.") from None


def guess_separator(
    split: Callable[[str], Iterable[list[str]]],
    makes_sense: Callable[[str], bool] = bool,
    separators: str = SEPARATORS,
) -> str:
    """Of those whose cells make most sense, the one with most columns. `split` gives the rows for each."""
    tables = {separator: [row for row in split(separator) if any(row)] for separator in separators}
    widths = {
        separator: statistics.median_high([*map(len, rows)] or [0]) for separator, rows in tables.items()
    }
    sense = {
        separator: statistics.fmean(makes_sense(cell) for row in rows for cell in row if cell)
        for separator, rows in tables.items()
        if widths[separator] > 1
    }

    def rank(separator: str) -> tuple[bool, int, int]:
        """Spaces come last, since they also occur inside cells."""
        full_rows = sum(len(row) == widths[separator] for row in tables[separator])
        return separator != " ", widths[separator], full_rows

    best = [separator for separator in sense if sense[separator] >= max(sense.values()) - AS_GOOD]
    return max(best, key=rank, default=",")
