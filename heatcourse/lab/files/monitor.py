"""Lines as a serial monitor shows them, such as "10:15:00.123 -> T1: 26.76, T2: 24.46"."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from heatcourse.lab.files.headers import in_order, time_unit_in

ARROW = " -> "  # after the time that Arduino's monitor puts before each line
STAMP = re.compile(
    r"\s*\[?((?:[\d/.-]{8,10}[ T])?\d+:\d\d:\d\d(?:\.\d+|,\d{3}(?= ))?|\d+(?:\.\d+)?(?=[\s,;]))\]?"
)
READING = re.compile(
    r"([^\W\d][^:=,;|\t]{0,100}?)\s*[:=]\s*"  # unbounded, a name would take minutes to seek in a long remark
    r"([-+]?\d+(?:\.\d+)?|(?i:nan))"
    r"(?:\s*([°º*]\s?[CF]|(?:deg ?)?[CFK]|m?s|sec(?:onds)?|min(?:utes)?|h(?:ours)?|%)"  # a unit,
    r"(?!\w)(?!\s*\d*\s*[:=]))?"  # unless it is the next name
)
STAMPS = "timestamp"  # the name of their column


def _readings(line: str) -> tuple[str, dict[str, str]]:
    """The line's time, and its values by name. A name has its unit after it."""
    stamp = STAMP.match(line)
    found = READING.findall(line, stamp.end() if stamp else 0)
    return stamp[1] if stamp else "", {f"{name} ({unit})" if unit else name: v for name, v, unit in found}


def labels_in(sample: list[str], first_lines: list[str]) -> list[str]:
    """The names of the columns, if most lines hold nothing but a time and named values. Otherwise none."""

    def is_labelled(line: str) -> bool:
        stamp = STAMP.match(line)
        rest, count = READING.subn("", line[stamp.end() if stamp else 0 :])
        return count > 0 and not re.search(r"\d", rest)

    if sum(map(is_labelled, sample)) <= len(sample) / 2:
        return []
    lines = [_readings(line) for line in first_lines + sample if is_labelled(line)]
    lines.sort(key=lambda line: -len(line[1]))  # the first may be torn
    counts = Counter(name for _, values in lines for name in values)
    usual = [name for name, count in counts.items() if count > max(counts.values()) / 10]
    if len(lines[0][1]) == 1:  # the monitor may have been opened in the middle of a round
        clocks = [name for name in usual if time_unit_in(name) or "time" in name.lower()]
        usual = clocks + in_order([name for name in usual if name not in clocks])
    return ([STAMPS] if 2 * sum(bool(stamp) for stamp, _ in lines) > len(lines) else []) + usual


def labelled_rows(lines: Iterable[str], labels: list[str]) -> Iterator[list[str]]:
    """A header, and a row for each line. Lines with one time, or none, share a row until the next round."""
    yield labels
    places = {label: i for i, label in enumerate(labels)}
    row, last, its_stamp = [""] * len(labels), -1, ""
    for line in lines:
        stamp, values = _readings(line)
        cells = {places[name]: value for name, value in values.items() if name in places}
        if not cells:
            continue
        if last >= 0 and (stamp != its_stamp or min(cells) <= last):
            yield row
            row = [""] * len(labels)
        last, its_stamp = max(cells), stamp
        if labels[0] == STAMPS:
            row[0] = stamp
        for place, value in cells.items():
            row[place] = value
    yield row
