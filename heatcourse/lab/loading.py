"""read_log: from a logger's files, as they really come, to a log that says how they were read."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from heatcourse.lab.files.clocks import DATES, TIMES_OF_DAY, duration
from heatcourse.lab.files.groups import SensorGroup, on_one_clock, one_after_another, side_by_side
from heatcourse.lab.files.headers import sensor_scale
from heatcourse.lab.files.rows import MAX_BYTES
from heatcourse.lab.files.sensors import Wanted, read_sensors
from heatcourse.lab.files.tables import read_table
from heatcourse.lab.files.timing import TimeOptions
from heatcourse.lab.logs import Log
from heatlib.display.clocks import duration as in_words
from heatlib.extending import checks


def read_log(
    file: Any,
    time: int | str | None = None,
    columns: Sequence[int | str] | None = None,
    *,
    every: float | str | None = None,
    day_first: bool | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> Log:
    """Read a logger's file: text in columns, or a workbook.

    Args:
        file: its path or its bytes, or an open file; or a list of those, such as one for each sensor.
        time: the column of times, by name or by number from 1. By default, the first that can hold them.
        columns: the sensors' columns, likewise, or a range like "4-8". By default, all that hold readings.
        every: the time between rows, in s or like "10 min", for a file that has no times.
        day_first: whether 01/02/2026 is in February, if the dates leave that open.
        time_unit: such as "ms" or "min", if the header does not say. By default it is s.
        decimal: the decimal mark, "." or ",", if the numbers leave that open.
        sheet: its name, in a workbook that has several.

    >>> log = read_log(b"Bar 3\\ntime (min);T (\\xb0C)\\n0;0\\n1;20,5\\n2;-999\\n3;21,5\\n")
    >>> print(*log.notes, sep="\\n")
    Row 1 was skipped: titles above the data.
    Row 3 was skipped: zeros from before the logger started.
    T (°C) has no reading in 1 of 3 rows.
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}.")
    step = None if every is None else checks.positive(duration(every, "every"), "every", "s")
    wanted: Wanted = (
        [columns] if isinstance(columns, int | str) else None if columns is None else list(columns)
    )
    files = list(file) if isinstance(file, list | tuple) else [file]
    if not files:
        raise ValueError("The list of files is empty.")
    options = TimeOptions(step, day_first, time_unit, decimal or "")
    labels = _labels(files)
    notes: list[str] = []
    warnings: list[str] = []

    def read(file: Any, prefix: str) -> SensorGroup:
        own_warnings: list[str] = []
        try:
            table = read_table(contents(file), sheet)
            series = read_sensors(table, time, wanted, options, own_warnings)
        except ValueError as error:
            raise ValueError(f"{prefix}{error}") from None
        notes.extend(prefix + note for note in dict.fromkeys(table.notes))
        warnings.extend(prefix + warning for warning in own_warnings)
        return series

    try:
        parts = [
            read(one, (f"{label}: " if len(files) > 1 else ""))
            for one, label in zip(files, labels, strict=True)
        ]
        return _as_log(_joined(on_one_clock(parts), labels, notes), notes, warnings)
    except MemoryError:
        raise ValueError("There is not enough memory to read the file. Keep fewer rows.") from None


def contents(file: Any) -> bytes:
    if isinstance(file, bytes | bytearray | memoryview):
        return bytes(file)
    if hasattr(file, "read"):
        raw = file.read(MAX_BYTES + 1)
        return raw.encode() if isinstance(raw, str) else bytes(raw)
    with Path(file).open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


def _labels(files: list[Any]) -> list[str]:
    paths = [file if isinstance(file, str | Path) else getattr(file, "name", "") for file in files]
    names = [Path(str(path)).stem for path in paths]
    return (
        names
        if all(names) and len(set(names)) == len(names)
        else [f"file {i + 1}" for i in range(len(files))]
    )


def _joined(parts: list[SensorGroup], labels: list[str], notes: list[str]) -> SensorGroup:
    if len(parts) == 1:
        return parts[0]
    if whole := one_after_another(parts):
        notes.append("The files have the same columns and follow one another, so they were read as one.")
        return whole
    if parts[0].kind not in (DATES, TIMES_OF_DAY):
        notes.append("The files' clocks were taken to start at the same moment.")
    named = [
        replace(part, names=[f"{label}: {name}" for name in part.names])
        for part, label in zip(parts, labels, strict=True)
    ]
    return side_by_side(named)


def _as_log(series: SensorGroup, notes: list[str], warnings: list[str]) -> Log:
    first, zone = series.first, series.zone or 0.0
    t = series.t - first if series.kind in (DATES, TIMES_OF_DAY) else series.t
    live = [np.unique(t[known]) for known in np.isfinite(series.values).T if known.sum() > 1]
    steps = np.diff(max(live, key=len, default=np.unique(t)))
    extent = f"{len(t):,} rows over {in_words(float(np.ptp(t)))}"
    if series.kind == DATES:
        extent += f" from {np.datetime64(round(first + zone), 's')}".replace("T", " ")
    if steps.size:
        usual, largest = (in_words(float(step)) for step in (np.median(steps), steps.max()))
        extent += f", usually every {usual}, largest gap {largest}"
    sensors = ", ".join(
        name if scale and sensor_scale(name) else f"{name} ({scale or 'taken as °C'})"
        for name, scale in zip(series.names, series.scales, strict=True)
    )
    if not any(series.scales):
        sensors = f"{', '.join(series.names)}, all taken as °C"
    summary = f"Read {extent}. Time: {series.clock}. Sensors: {sensors}."
    origin = first if series.kind == DATES else None
    return Log(t, series.values, series.names, notes, origin, zone, summary=summary, warnings=warnings)
