"""A column of times as seconds, whether it holds numbers, dates or times of day."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.dtypes import StringDType

from heatcourse.lab.files.cells import NUMBER, numbers, sample_of
from heatcourse.lab.files.dates import CLOCK, COMPACT, DAY, read_dates, seconds_of, zone_of
from heatcourse.lab.files.headers import (
    TIME_UNITS,
    has_multiple,
    in_seconds,
    time_unit_in,
    unit_named,
    without_tolerance,
)
from heatlib.extending import Array
from heattutor.algebra.quantities import split_quantity

DAYS = re.compile(r"(?:(\d+) days?,? )?")  # before a clock's time, as Python prints a duration
CALENDAR = "year", "month"
DATES = "dates"
TIMES_OF_DAY = "times of day"
STOPWATCH = "a stopwatch's times"


@dataclass(frozen=True)
class Times:
    seconds: Array  # NaN where there is no time. Dates count from 1970, and times of day from midnight
    kind: str  # one of the three above, or else the unit of a column of numbers
    is_assumed: bool = False  # nothing says that the numbers are seconds
    zone: float | None = None  # the seconds by which the file's dates are ahead of UTC, if it says


def duration(value: Any, name: str) -> Any:
    """Text such as "500", "24 h" or "1 year" in seconds. Anything else is left for `checks`."""
    if not isinstance(value, str):
        return value
    quantity = split_quantity(value)
    is_plain = quantity and (not quantity[1] or unit_named(quantity[1]))  # to pint, "2 hs" is 200 s
    seconds = in_seconds(*quantity) if quantity and is_plain else None
    if seconds is None or not np.isfinite(seconds):
        raise ValueError(f"{name} is {value!r}, but should be a time such as 500, '20 min' or '1 year'.")
    return seconds


def read_times(
    cells: Collection[str],
    name: str,
    unit: str | None,
    decimal: str,
    day_first: bool | None,
    notes: list[str],
) -> Times:
    if unit is not None and not unit_named(unit):
        raise ValueError(f"The unit of time is {unit!r}, but must be one of {', '.join(TIME_UNITS)}.")
    chosen = unit and unit_named(unit)
    unit = chosen or time_unit_in(name)
    sample = [cell for cell in sample_of(cells) if re.search(r"\d", cell)]

    def mostly(pattern: str) -> bool:
        return sum(bool(re.fullmatch(pattern, cell)) for cell in sample) > len(sample) / 2

    if unit in (None, "d") and mostly(COMPACT.pattern):
        dates = read_dates(cells, day_first, notes)
        if np.isfinite(dates).mean() > 0.9:
            return _in_their_zone(dates, sample[0], name)
    if mostly(DAYS.pattern + CLOCK.pattern):
        return _clock_times(cells, name, chosen)
    if not mostly(NUMBER.pattern) or mostly(r"\d{1,4}\.\d\d?\.\d.*"):
        return _in_their_zone(read_dates(cells, day_first, notes), next(iter(sample), ""), name)
    return _numbered_times(cells, name, unit, decimal)


def _numbered_times(cells: Collection[str], name: str, unit: str | None, decimal: str) -> Times:
    """With no `unit`, the numbers may be a spreadsheet's days, a count from 1970, or times such as 101559."""
    values = numbers(cells, decimal)
    known = values[np.isfinite(values)]
    if unit is None and len(known) > 1:
        if _counts_days(known, name):
            return Times((values - 25569) * DAY, DATES)
        for unit_of_epoch, size in ("ms", 1e3), ("us", 1e6), ("ns", 1e9):  # counted from 1970
            if 1e9 < known.min() / size <= known.max() / size < 4e9:
                return Times(values / size, unit_of_epoch)
        if _are_packed(known):
            digits = 6 if known.max() > 2400 else 4
            return _clock_times(with_colons(cells, digits, has_seconds=digits == 6), name, None)
    bare = without_tolerance(name)[1]
    if unit is None and (re.search(r"[\[(]|/\s*[a-z]s$", bare) or has_multiple(bare)):
        raise ValueError(
            f"The unit of time in {name!r} is not known. Give it with time_unit= (--time-unit), or choose "
            "another column with time= (--time). If none has the time, give the step with every= (--every)."
        )
    return Times(values * duration(f"1 {unit or 's'}", name), unit or "s", unit is None)


def _in_their_zone(seconds: Array, stamp: str, name: str) -> Times:
    """The column's name may have it, as in "Date Time, GMT-04:00"."""
    named = re.search(r"(?:GMT|UTC) ?([-+]\d\d?)(?::?(\d\d))?", name)
    if zone_of(stamp) is not None or not named:
        return Times(seconds, DATES, zone=zone_of(stamp))
    lead = 3600 * int(named[1]) + 60 * int(named[1][0] + (named[2] or "0"))
    return Times(seconds - lead, DATES, zone=lead)


def _are_packed(values: Array) -> bool:
    """Times such as 101559 and 101600, which tick evenly only if 60 makes 100."""
    if (values % 1).any() or (values % 100).max() >= 60 or not 0 <= values.min() <= values.max() <= 240000:
        return False
    steps = np.diff(values)
    unpacked = np.diff(values - 40 * (values // 100) - 2400 * (values // 10000))
    return bool(
        len(steps) > 9
        and np.mean(unpacked == np.median(unpacked)) > max(0.9, np.mean(steps == np.median(steps)))
    )


def with_colons(cells: Collection[str], digits: int, has_seconds: bool = True) -> Any:
    """From HH, HHMM or HHMMSS, whose leading zeros may be lost."""
    wholes = (cell.removesuffix(".0") for cell in cells)
    texts = (cell.zfill(digits).ljust(6, "0") if cell.isdigit() else "" for cell in wholes)
    clocks = (f"{t[:2]}:{t[2:4]}:{t[4:]}"[: 8 if has_seconds else 5] if t else "?" for t in texts)
    return np.fromiter(clocks, StringDType(), len(cells))


def from_fields(fields: dict[str, Array]) -> Times:
    """A time that is split over columns. With no month, the day is that of the year."""
    if "hhmm" in fields:
        fields["h"], fields["min"] = np.divmod(fields.pop("hhmm"), 100)
    seconds = np.sum(
        [fields[unit] * duration(f"1 {unit}", unit) for unit in fields if unit not in CALENDAR], axis=0
    )
    if "year" not in fields:
        if "month" in fields:
            raise ValueError("The times have a month and no year. Give the step with every= (--every).")
        return Times(seconds, " and ".join(fields))
    years = np.where(
        fields["year"] < 100, fields["year"] + np.where(fields["year"] > 68, 1900, 2000), fields["year"]
    )
    months = 12 * (years - 1970) + fields.get("month", 1) - 1
    days = np.nan_to_num(months).astype("datetime64[M]").astype("datetime64[D]").astype(float)
    return Times(np.where(np.isnan(months), np.nan, (days - ("d" in fields)) * DAY + seconds), DATES)


def _counts_days(values: Array, name: str) -> bool:
    """As a spreadsheet does, from 1900. Then a round number of seconds is no round number of thousandths."""
    if not 20_000 < values.min() <= values.max() < 80_000:
        return False
    step = np.median(np.abs(np.diff(values)))
    is_round_in_days = abs(step * DAY - round(step * DAY)) < 0.1 < step * DAY
    is_round_in_seconds = abs(1000 * step - round(1000 * step)) < 1e-3
    return "date" in name.lower() or bool(step < 1 and is_round_in_days and not is_round_in_seconds)


def _clock_times(cells: Collection[str], name: str, unit: str | None) -> Times:
    def read(cell: str) -> float:
        days = DAYS.match(cell) if "d" in cell else None
        clock = CLOCK.match(cell, days.end() if days else 0)
        return seconds_of(clock) + DAY * int(days and days[1] or 0) if clock else np.nan

    seconds = np.fromiter(map(read, cells), float, len(cells))
    sample = [found for found in map(CLOCK.search, sample_of(cells)) if found]
    has_half_days = any(found[5] for found in sample)
    cycle = DAY
    if not has_half_days and not any(found[3] for found in sample):
        if "mm:ss" in name.lower() or unit == "s" or not all(found[2].isdigit() for found in sample):
            seconds, cycle = seconds / 60, 3600.0
        elif "hh:mm" not in name.lower() and unit != "min":
            raise ValueError(
                f"A time such as {sample[0][0]} could end in minutes or in seconds. "
                "Say which, with time_unit='min' or 's' (--time-unit)."
            )
    elif re.search(r"(?i)(?<![h:])mm?:ss", name) and not np.nanmax(seconds % 60):
        seconds, cycle = seconds / 60, 3600.0  # Excel took 1:30 for 1:30:00
    known = np.isfinite(seconds)
    steps = np.diff(seconds[known], prepend=seconds[known][0])
    way = -1 if np.median(steps) < 0 else 1
    seconds[known] += way * cycle * np.cumsum(way * steps < -cycle / 2)  # past midnight
    is_stopwatch = "elapsed" in name.lower() or (0 <= seconds[known].min() < 600 and not has_half_days)
    return Times(seconds, STOPWATCH if is_stopwatch else TIMES_OF_DAY)


def moment(value: Any, name: str, origin: float | None, zone: float) -> tuple[Any, float]:
    """A time on a log's own clock, and for a bare date the length of that day."""
    text = str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()
    is_compact = origin is not None and re.fullmatch(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d", text)
    if not (is_compact or re.match(r"\d{4}-\d\d?-\d\d?", text)):
        return duration(value, name), 0.0
    seconds = read_dates([re.sub(r"[T ]\d\d$", r"\g<0>:00", text)], None, [])[0]
    if origin is None or np.isnan(seconds):
        raise ValueError(
            f"{name} is {text}, " + ("but the log has no dates." if origin is None else "which is no date.")
        )
    lead = zone if zone_of(text) is None else 0
    return seconds - origin - lead, (DAY - 1e-3) * (len(text) <= 10)
