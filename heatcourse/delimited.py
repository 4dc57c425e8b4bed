"""CSV and its kin, as a logger or a spreadsheet writes them: from bytes to text, and from text to cells."""

import codecs
import csv
from collections.abc import Iterable, Iterator

SEPARATORS = "\t;|,"


def split_rows(lines: Iterable[str], separator: str, strict: bool = False) -> Iterator[list[str]]:
    """The cells of each row. If `strict`, a quotation mark that is out of place raises ValueError."""
    reader, number = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict), 1
    try:
        for row in reader:
            yield [cell.strip() for cell in row]
            number += 1
    except csv.Error:
        raise ValueError(f"row {number}: a quotation mark is not closed, or is out of place.") from None


def decode(raw: bytes) -> tuple[str, bool]:
    """The text, and whether Windows-1252 had to be assumed because it is no kind of Unicode."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return raw.decode("utf-32", "replace"), False
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", "replace"), False
    for encoding, high, low in (
        ("utf-16-le", raw[1:200:2], raw[:200:2]),
        ("utf-16-be", raw[:200:2], raw[1:200:2]),
    ):
        if high.count(0) > len(high) / 2 and 0 not in low:  # UTF-16 with no mark
            return raw.decode(encoding, "replace"), False
    try:
        return raw.decode("utf-8-sig"), False
    except UnicodeDecodeError:
        return raw.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace"), True
