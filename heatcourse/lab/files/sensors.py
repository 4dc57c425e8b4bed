"""The sensors of one table with their clocks: in columns, in runs side by side, or in a long format."""

from collections import Counter
from itertools import groupby

import numpy as np

from heatcourse.lab.files import columns
from heatcourse.lab.files.cells import is_word, numbers
from heatcourse.lab.files.clocks import DATES
from heatcourse.lab.files.groups import SensorGroup, in_celsius, on_one_clock, side_by_side, usable_rows
from heatcourse.lab.files.headers import in_order, is_unit, scale_in, sensor_scale
from heatcourse.lab.files.tables import Table
from heatcourse.lab.files.timing import RowTimes, TimeOptions, read_clock
from heatlib.extending import Mask

Wanted = list[int | str] | None


def read_sensors(
    table: Table, time: int | str | None, wanted: Wanted, options: TimeOptions, warnings: list[str]
) -> SensorGroup:
    first = columns.first_clock(table)
    index = first if time is None else columns.find(table, time)
    clock = read_clock(table, index, options, is_chosen=time is not None)
    warnings += filter(None, [clock.warning])
    spare = [i for i in range(len(table.names)) if i not in clock.columns]
    if (key := columns.sensor_key(table, clock.times.seconds, spare)) is not None:
        return _long_format(table, clock, key, wanted, options.decimal)

    nearest = columns.clock_of_each(table, first) if options.every is None else [index]
    strays = {i: own for i, own in enumerate(nearest) if own not in clock.columns and len(set(nearest)) > 1}
    if wanted is None:
        chosen = [i for i in spare if columns.is_sensor(table, i) and (time is None or i not in strays)]
    else:
        chosen = [columns.find(table, column) for column in columns.without_ranges(wanted, table.names)]
    _require_sensors(chosen, clock.columns)
    if time is not None:
        warnings += [
            f"{table.label(i)} was timed by column {index + 1}, but column {strays[i] + 1} is nearer."
            for i in chosen
            if i in strays
        ]
        strays = {}
    return _on_their_clocks(table, chosen, clock, strays, options)


def _on_their_clocks(
    table: Table, chosen: list[int], clock: RowTimes, strays: dict[int, int], options: TimeOptions
) -> SensorGroup:
    """`strays` gives the column of times for each sensor that does not go by the `clock`."""
    parts = []
    for own, group in groupby(chosen, strays.get):
        its_clock = clock if own is None else read_clock(table, own, options)
        sensors = list(group)
        is_theirs = np.isfinite(its_clock.times.seconds)  # a run that is shorter than another ends in blanks
        for i in sensors:
            is_theirs |= table.columns[i] != ""
        parts.append(
            _series(table, its_clock, {i: table.label(i) for i in sensors}, is_theirs, options.decimal)
        )
    return side_by_side(on_one_clock(parts))


def _require_sensors(chosen: list[int], used: list[int]) -> None:
    if not chosen or len({*chosen, *used}) < len(chosen) + len(used):
        raise ValueError(
            "Choose at least one column of readings, each only once, and not the column of times."
        )


def _long_format(table: Table, clock: RowTimes, key: int, wanted: Wanted, decimal: str) -> SensorGroup:
    """Column `key` names each row's sensor. `wanted` may have those names, or the columns of the readings."""
    cells, used = table.columns[key], [key, *clock.columns]
    counts = Counter(cells)
    labels = in_order([name for name, count in counts.items() if count > max(1, max(counts.values()) / 50)])
    chosen = [i for i in range(len(table.names)) if i not in used and columns.is_sensor(table, i)]
    wanted = wanted and columns.without_ranges(wanted, [*table.names, *labels])
    texts = [str(item).strip().removeprefix("=") for item in wanted or []]
    if texts and set(texts) <= set(counts) and (len(texts) > 1 or not texts[0].isdigit()):
        labels = texts
    elif wanted is not None:
        chosen = [columns.find(table, column) for column in wanted]
    _require_sensors(chosen, used)
    table.notes.append(f"Each row has one sensor's reading, and {table.label(key)} says which.")
    parts = []
    for label in filter(None, labels):
        name = f"{table.label(key)} {label}" if label[0] in "-0123456789" else label
        names = {i: name if len(chosen) == 1 else f"{name} {table.label(i)}" for i in chosen}
        parts.append(_series(table, clock, names, cells == label, decimal))
    return side_by_side(parts)


def _series(
    table: Table, clock: RowTimes, names: dict[int, str], is_theirs: Mask, decimal: str
) -> SensorGroup:
    """The columns that have these `names`, in the rows that are theirs."""
    rows = np.flatnonzero(is_theirs)
    t = clock.times.seconds
    has_dates = clock.times.kind == DATES
    values = np.empty((len(rows), len(names)))
    for j, i in enumerate(names):
        values[:, j] = numbers(table.columns[i] if is_theirs.all() else table.columns[i][rows], decimal)
    kept = usable_rows(t[rows], values, table.numbers[rows], has_dates, table.notes)
    rows, values = rows[kept], values[kept]
    scales = [_scale(table, i, rows[len(rows) // 2]) for i in names]
    for j, (i, name) in enumerate(names.items()):
        unread = table.columns[i][rows[np.isnan(values[:, j])][:1000]]
        values[:, j] = in_celsius(
            values[:, j], name, scales[j], next(filter(is_word, unread), ""), table.notes
        )
    kind, zone = clock.times.kind, clock.times.zone
    return SensorGroup(
        t[rows], values, [*names.values()], scales, kind, clock.source, float(np.nanmin(t)), zone
    )


def _scale(table: Table, index: int, row: int) -> str:
    """From the column's name, from one of its cells, or from a column of units beside it."""
    beside = [table.columns[i][row] for i in (index + 1, index - 1) if 0 <= i < len(table.names)]
    texts = [table.columns[index][row], *filter(is_unit, beside)]
    return sensor_scale(table.names[index]) or next(filter(None, map(scale_in, texts)), "")
