"""Columns parted by spaces. Where a cell is blank, only the alignment says which."""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from heatcourse.lab.files.cells import is_value

CLOCK_PART = re.compile(r"\d{1,2}:\d\d(:\d\d([.,]\d+)?)?(Z|[-+]\d\d:?\d\d)?|[AaPp][Mm]")
NINES = bytes.maketrans(b"012345678", b"9" * 9)

Span = tuple[int, int]


def spaced_splitter(sample: list[str], is_date_apart: bool) -> Callable[[str], list[str] | None]:
    """A function from a line to its cells. It gives None if the spacing does not show which is missing."""
    lines = [line.expandtabs() for line in sample if line.strip()]
    rows = [spans for line in lines if is_value(line[slice(*(spans := _words(line, is_date_apart))[0])])]
    counts = Counter(map(len, rows))
    width = max((n for n, times in counts.items() if times >= len(rows) / 20), default=0)
    full = np.array([spans for spans in rows if len(spans) == width]).reshape(-1, max(width, 1), 2)
    starts = full[..., 0].min(axis=0, initial=10**9)
    stops = full[..., 1].max(axis=0, initial=0)

    @lru_cache(10_000)
    def places(shape: bytes) -> list[slice] | None:
        """Where the cells are depends on no digit's value, and few lines differ in anything else."""
        line = re.sub(r"^\s*#(?= )", lambda found: " " * len(found[0]), shape.decode())
        spans = _words(line, is_date_apart)
        if len(spans) != width:
            wide = [found.span() for found in re.finditer(r"\S+(?: \S+)*", line)]
            if wide and len(wide) == width and not is_value(line[slice(*wide[0])]):
                spans = wide  # a header with spaces in its names
        if 0 < len(spans) < width and all(is_value(line[a:b]) for a, b in spans):
            under = [np.flatnonzero((starts < b) & (a < stops)) for a, b in spans]
            if (starts[1:] <= stops[:-1]).any() or any(len(columns) != 1 for columns in under):
                return None
            known = {int(columns[0]): span for columns, span in zip(under, spans, strict=True)}
            spans = [known.get(i, (0, 0)) for i in range(width)]
        return [slice(a + 1, b - 1) if re.fullmatch('".*"', line[a:b]) else slice(a, b) for a, b in spans]

    def split(line: str) -> list[str] | None:
        line = line.expandtabs()
        found = places(line.encode().translate(NINES))
        return None if found is None else [line[place] for place in found]

    return split


def _words(line: str, is_date_apart: bool) -> list[Span]:
    """A date keeps its time of day, and a name its unit."""
    spans: list[Span] = []
    for found in re.finditer(r'"[^"]*"|\S+', line):
        before = line[slice(*spans[-1])] if spans else ""
        follows_a_date = re.search(r"\d[-/.:]\d+[-/.:]?\d+$", before) and not re.fullmatch(
            r"-?\d+\.\d+", before
        )
        is_its_time = follows_a_date and CLOCK_PART.fullmatch(found[0]) and not is_date_apart
        if spans and (is_its_time or found[0][0] in "([°±"):
            spans[-1] = spans[-1][0], found.end()
        else:
            spans.append(found.span())
    return spans
