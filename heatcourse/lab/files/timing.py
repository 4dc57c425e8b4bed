"""When each row of a table was read: by a column of times, or by counting the rows."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from heatcourse.lab.files import columns
from heatcourse.lab.files.cells import decimal_mark, is_word, numbers, sample_of
from heatcourse.lab.files.clocks import DATES, STOPWATCH, TIMES_OF_DAY, Times, from_fields, read_times
from heatcourse.lab.files.dates import DAY
from heatcourse.lab.files.headers import is_time_name
from heatcourse.lab.files.tables import Table
from heatlib.display.clocks import duration as in_words
from heatlib.extending import Array, checks

EVERY = "give the time between rows with every= (--every)"
HALF_DAYS = "A 12-hour clock is understood only with AM or PM after each time, in the same column."
HOUR = 3600.0


@dataclass(frozen=True)
class TimeOptions:
    """As for `read_log`."""

    every: float | None
    day_first: bool | None
    time_unit: str | None
    decimal: str


@dataclass(frozen=True)
class RowTimes:
    times: Times  # one for each row
    columns: list[int]  # that they take up
    source: str  # in words
    warning: str = ""


def read_clock(table: Table, index: int, options: TimeOptions, is_chosen: bool = False) -> RowTimes:
    """From the column with this index, which the user may have chosen."""
    name = table.names[index]
    is_filled = table.columns[index] != ""
    where = f"{index + 1} ({name})" if name else f"{index + 1}"
    if options.every is not None:
        step = in_words(options.every)
        if columns.goes_up_by_one(table, index):
            counts = numbers(table.columns[index])
            times = Times((counts - np.nanmin(counts)) * options.every, "s")
            return RowTimes(times, [index], f"the count in column {where}, in steps of {step}")
        if is_chosen:
            raise ValueError("With every= (--every), time= (--time) may only name a count of the rows.")
        return RowTimes(_counted(table, options.every), [], f"a row every {step}, as given")
    stated = [row[1] for row in table.titles if row[:1] == ["Delta_X"] and len(row) > 1]  # by LabVIEW
    if stated and is_filled.mean() < 0.5:
        seconds = checks.positive(numbers(stated[-1:])[0], "Delta_X", "s")
        return RowTimes(
            _counted(table, seconds, is_filled), [index], f"a row every {in_words(seconds)}, by Delta_X"
        )
    if columns.is_counter(table, index) and options.time_unit is None:
        raise ValueError(f"Column {where} only counts the rows. If no column has the time, {EVERY}.")

    if len(fields := columns.fields_from(table, index)) > 1:
        times = from_fields({field: numbers(table.columns[i]) for field, i in fields.items()})
        names = ", ".join(table.names[i] for i in fields.values())
        return RowTimes(times, [*fields.values()], f"columns {index + 1} to {index + len(fields)} ({names})")
    return _from_one_or_two_columns(table, index, where, options)


def _from_one_or_two_columns(table: Table, index: int, where: str, options: TimeOptions) -> RowTimes:
    stamps, used = columns.stamps_of(table, index)
    times = _from_stamps(table, index, stamps, options)
    warning = ""
    if times.is_assumed and not is_time_name(table.names[index]) and columns.goes_up_by_one(table, index):
        warning = (
            f"Column {where} goes up by 1 in each row, and was taken for seconds. If it only counts the "
            f"rows, {EVERY}. If it is seconds, say so with time_unit='s' (--time-unit)."
        )
    place = f"column {where}" if len(used) == 1 else f"columns {used[0] + 1} and {used[1] + 1}"
    how = "as" if times.kind in (DATES, TIMES_OF_DAY, STOPWATCH) else "taken as" if times.is_assumed else "in"
    return RowTimes(times, used, f"{place}, {how} {times.kind}", warning)


def _from_stamps(table: Table, index: int, stamps: Any, options: TimeOptions) -> Times:
    """Blank cells are not held against a column, since its run may be shorter than another."""
    is_filled = stamps != ""
    stamps = stamps if is_filled.all() else stamps[is_filled]
    others = [cell for column in table.columns[:20] for cell in sample_of(column)]
    mark = options.decimal or decimal_mark(sample_of(stamps)) or decimal_mark(others)
    times = read_times(stamps, table.names[index], options.time_unit, mark, options.day_first, table.notes)
    known = times.seconds[np.isfinite(times.seconds)]
    if len(known) < max(1, len(stamps) / 2) or (len(known) > 9 and np.ptp(known) == 0):
        example = stamps[len(stamps) // 2] if len(stamps) else ""
        raise ValueError(
            f"Column {index + 1} does not hold times that can be read: it has {example!r}. Choose the column "
            "with time= (--time). It may hold numbers, or dates like 2026-03-05 10:29:11. "
            f"{HALF_DAYS} If no column has the time, {EVERY}."
        )
    is_clock = times.kind in (DATES, TIMES_OF_DAY)
    if is_clock and (leap := _leap_of_a_12_hour_clock(known + (times.zone or 0))) is not None:
        before, after = np.flatnonzero(np.isfinite(times.seconds))[leap : leap + 2]
        raise ValueError(
            f"The times seem to be on a 12-hour clock: no hour is past 12, and {stamps[before]!r} is "
            f"followed in row {table.numbers[is_filled][after]} by {stamps[after]!r}. {HALF_DAYS} "
            "Write those, or export the log with a 24-hour clock."
        )
    seconds = np.full(len(is_filled), np.nan)
    seconds[is_filled] = times.seconds
    return replace(times, seconds=seconds)


def _leap_of_a_12_hour_clock(seconds: Array) -> int | None:
    """The first step that betrays a 12-hour clock whose a.m. and p.m. went unread, in whatever language.

    The clock's hands move on as usual, while the time leaps: back at one o'clock, or forward at midnight.
    """
    steps = np.diff(seconds)
    if not steps.any() or (seconds % DAY).max() >= 13 * HOUR:
        return None
    usual = np.median(steps[steps != 0])
    if not 0 < abs(usual) < 3 * HOUR:  # with fewer readings, the hands can't be followed
        return None
    onward = steps * np.sign(usual)  # the newest row may come first
    one_step = 1.5 * abs(usual)
    is_leap = (np.abs(steps) > 6 * HOUR) & (onward % (12 * HOUR) < one_step)
    is_at_twelve = np.maximum(seconds[:-1], seconds[1:]) % (12 * HOUR) < one_step
    leaps = np.flatnonzero(is_leap & ((onward < 0) | is_at_twelve))
    is_of_mornings = len(leaps) > 1 and (onward[leaps] > 0).all()  # a 24-hour clock, with gaps from noon
    return int(leaps[0]) if leaps.size and not is_of_mornings else None


def _counted(table: Table, step: float, is_title: Any = False) -> Times:
    """A reading that failed or could not be split took its time too, but a header or a message took none."""
    sensors = [column for i, column in enumerate(table.columns) if columns.is_sensor(table, i)]
    is_reading = np.zeros(len(table.numbers), bool)
    for column in sensors:
        is_reading[~is_reading] = np.isfinite(numbers(column[~is_reading] if is_reading.any() else column))
    for i in np.flatnonzero(~is_reading).tolist():
        cells = [column[i] for column in sensors]
        is_reading[i] = any(cells) and not any(map(is_word, cells))
    is_reading &= np.logical_not(is_title)
    count = np.cumsum(is_reading) - 1 + np.searchsorted(table.lost, table.numbers)
    return Times(np.where(is_reading, count * step, np.nan), "s")
