"""Sensors that share a clock: their rows put in order, their readings cleaned, and such sets joined."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from heatcourse.lab.files.clocks import DATES, STOPWATCH, TIMES_OF_DAY
from heatcourse.lab.files.dates import DAY
from heatcourse.lab.files.tables import listed
from heatlib.extending import Array, Mask

COLDEST = -460.0  # no scale goes below this, so −999 and −9999 are codes for a missing reading
STUCK = 0.98  # a sensor that gives one value this often is dead


@dataclass(frozen=True, eq=False)
class SensorGroup:
    t: Array  # in s, as in Times
    values: Array  # as [row, sensor]
    names: list[str]
    scales: list[str]  # that the file has, or nothing
    kind: str  # as in Times
    clock: str  # in words: where the times came from
    first: float  # the earliest time in the file, even if its row was skipped
    zone: float | None  # as in Times


def usable_rows(t: Array, values: Array, numbers: Any, has_dates: bool, notes: list[str]) -> Any:
    """The indices of the rows to keep, oldest first. The `numbers` are those of the rows in the file."""
    rows = np.arange(len(t))

    def skip(unwanted: Mask, why: str) -> None:
        nonlocal rows
        if unwanted.any():
            notes.append(f"{listed(numbers[rows[unwanted]])} skipped: {why}.")
            rows = rows[~unwanted]

    skip(np.isnan(t), "no time can be read")
    if t[rows[0]] > t[rows[-1]] and np.median(np.diff(t[rows])) <= 0:  # newest first
        rows = rows[::-1]
    is_zero = (((values == 0) | np.isnan(values)).all(axis=1) & (values == 0).any(axis=1))[rows]
    is_before = (np.cumsum(~is_zero) == 0) | (t[rows] == 0)
    skip(is_zero & is_before & ~is_zero.all(), "zeros from before the logger started")

    ordered = np.sort(t[rows])
    is_repeat = np.isin(t[rows], ordered[1:][np.diff(ordered) == 0])  # so far, only of an earlier row's time
    shared = np.flatnonzero(is_repeat)
    whole = np.column_stack([t[rows[shared]], np.nan_to_num(values[rows[shared]], nan=np.inf)])
    is_repeat[shared[np.unique(whole, axis=0, return_index=True)[1]]] = False
    skip(is_repeat, "repeats of earlier rows")
    _require_one_run(t[rows], numbers[rows], has_dates, notes)
    return rows


def _require_one_run(t: Array, rows: Any, has_dates: bool, notes: list[str]) -> None:
    """Rows out of order can be sorted. Two runs on one clock can't."""
    back = np.flatnonzero(np.diff(t) < 0) + 1
    if not back.size:
        return
    if len(back) > max(10, len(t) / 20):
        raise ValueError(
            "The times go up and down. Is that the right column? Choose it with time= (--time). "
            "If none has the time, give the step with every= (--every)."
        )
    for i in back[np.argsort(t[back] - t[back - 1])[:10]].tolist():  # the longest ways back
        overlap = np.count_nonzero((t[i:] < np.sort(t[:i])[max(0, i - 4)]) & (t[i:] > t[:i].min()))
        is_summer_time = has_dates and t[i - 1] - t[i] <= 3600 < np.ptp(t) / 100
        if overlap > 3 and not is_summer_time:
            raise ValueError(
                f"The clock goes back at row {rows[i]}, from {t[i - 1]:.10g} s to {t[i]:.10g} s. "
                "If the logger was restarted, keep one run in each file. If a mark in the times is for "
                "thousands, say which is for decimals, with decimal= (--decimal)."
            )
    notes.append(f"The clock goes back at row {rows[back[0]]}, so the rows were sorted by time.")


def in_celsius(values: Array, name: str, scale: str, odd_cell: str, notes: list[str]) -> Array:
    """One sensor's readings, with NaN for any that are missing, and for all if it is dead."""
    values = np.where(values < COLDEST, np.nan, values)
    known = values[np.isfinite(values)]
    if not known.size:
        notes.append(f"{name} was left out: it has no readings.")
        return values
    levels, counts = np.unique(known, return_counts=True)
    if len(known) > 9 and counts.max() >= STUCK * len(known):
        notes.append(f"{name} was left out: the sensor is dead, and stuck at {levels[counts.argmax()]:g}.")
        return np.full_like(values, np.nan)
    if len(known) < len(values):
        example = f", as in {odd_cell[:20]!r}" if odd_cell else ""
        notes.append(
            f"{name} has no reading in {len(values) - len(known):,} of {len(values):,} rows{example}."
        )
    if scale == "°F" or (scale == "K" and known.min() > 150):  # a few kelvin is a difference
        notes.append(f"{name} was converted to °C.")
        return (values - 32) / 1.8 if scale == "°F" else values - 273.15
    return values


def side_by_side(parts: Sequence[SensorGroup]) -> SensorGroup:
    """Each sensor keeps its own times, and has NaN at the others'."""
    if len(parts) == 1:
        return parts[0]
    t = np.concatenate([part.t for part in parts])
    if all(np.diff(np.sort(part.t)).all() for part in parts):
        times, t = t, np.unique(t)
        rows = np.searchsorted(t, times)
    else:
        rows = np.arange(len(t))
    names = [name for part in parts for name in part.names]
    values = np.full((len(t), len(names)), np.nan)
    row = 0
    column = 0
    for part in parts:
        values[rows[row : row + len(part.t)], column : column + len(part.names)] = part.values
        row, column = row + len(part.t), column + len(part.names)
    scales = [scale for part in parts for scale in part.scales]
    clocks = dict.fromkeys(p.clock for p in parts)
    first = min(part.first for part in parts)
    return SensorGroup(t, values, names, scales, parts[0].kind, " and ".join(clocks), first, parts[0].zone)


def on_one_clock(parts: Sequence[SensorGroup]) -> list[SensorGroup]:
    """Times of day in several files are taken to start within twelve hours of one another."""
    kinds = {{DATES: DATES, TIMES_OF_DAY: TIMES_OF_DAY, STOPWATCH: TIMES_OF_DAY}.get(p.kind) for p in parts}
    if len(kinds) > 1:
        found = " and ".join(dict.fromkeys(part.clock for part in parts))
        raise ValueError(f"The times are of different kinds, so they can't be lined up: {found}.")
    zones = [part.zone for part in parts if part.zone is not None]
    if zones:  # dates that have no zone are taken to be in the others'
        return [
            replace(part, t=part.t - zones[0], first=part.first - zones[0], zone=zones[0])
            if part.zone is None
            else part
            for part in parts
        ]
    if kinds != {TIMES_OF_DAY}:
        return list(parts)
    kind = STOPWATCH if all(part.kind == STOPWATCH for part in parts) else TIMES_OF_DAY
    shifts = [DAY * round((parts[0].first - part.first) / DAY) for part in parts]
    return [
        replace(part, t=part.t + shift, first=part.first + shift, kind=kind)
        for part, shift in zip(parts, shifts, strict=True)
    ]


def one_after_another(parts: Sequence[SensorGroup]) -> SensorGroup | None:
    """If they have the same sensors, and each begins when the one before has ended."""
    ordered = sorted(parts, key=lambda part: part.t.min())
    if any(a.names != b.names or a.t.max() > b.t.min() for a, b in pairwise(ordered)):
        return None
    t, values = np.concatenate([part.t for part in ordered]), np.vstack([part.values for part in ordered])
    return replace(ordered[0], t=t, values=values)
