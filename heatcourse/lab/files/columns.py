"""Which column of a table is what: a clock, a count of the rows, a sensor, or the name of a sensor."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import Any

import numpy as np

from heatcourse.lab.files.cells import MOMENT, NUMBER, is_value, numbers, sample_of
from heatcourse.lab.files.clocks import with_colons
from heatcourse.lab.files.headers import (
    COUNTER,
    FIELDS,
    field_named,
    is_time_name,
    sensor_scale,
    time_unit_in,
)
from heatcourse.lab.files.tables import Table
from heatlib.extending import Array

DATE_ALONE = re.compile(
    r"\d{1,4}([-/. ])\w{1,9}\1\d{1,4}( 00:00:00)?|(19|20)\d{6}(\.0)?|[A-Za-z]{3,9} \d\d?,? \d{4}"
)
SENSOR_KEY = re.compile(r"(?i)sensor|probe|channel|depth|position|\bid\b|\bch\b")
RANGE = re.compile(r"([#=]?)(\d{1,4}) ?[-–] ?[#=]?(\d{1,4})")
MAX_SENSORS = 40  # that one column may name


def find(table: Table, column: int | str) -> int:
    """The index of a column. Text is a name first, with or without its unit; #4 is always the fourth."""
    width, text = len(table.names), str(column).strip()
    number = int(text.lstrip("#")) if re.fullmatch(r"#?\d{1,9}", text) else None
    wanted = text.removeprefix("=")
    tests: list[Callable[[str], bool]] = [
        lambda name: name == wanted,
        lambda name: name.startswith(f"{wanted} ("),
        lambda name: bare_name(name) == bare_name(wanted),
    ]
    for is_it in tests if isinstance(column, str) and wanted else ():
        found = [i for i, name in enumerate(table.names) if name and is_it(name)]
        if len(found) > 1:
            raise ValueError(
                f"Columns {found[0] + 1} and {found[1] + 1} are both called {text!r}. Give a number instead."
            )
        if found and number is not None and 1 <= number <= width and number != found[0] + 1:
            raise ValueError(
                f"{text} could be a column's name or its number. Write ={text} for the name, "
                f"or #{text} for the number."
            )
        if found:
            return found[0]
    if number is not None and 1 <= number <= width:
        return number - 1
    known = f"are called {', '.join(table.names)}" if any(table.names) else "have no names"
    raise ValueError(
        f"There is no column {text!r}. The file's {width} columns are numbered from 1, and {known}."
    )


def without_ranges(wanted: Sequence[int | str], names: Collection[str]) -> list[int | str]:
    """4-6 becomes 4, 5 and 6, unless it is one of the `names`, as a layer of soil may be."""
    taken = set(map(bare_name, names))
    listed: list[int | str] = []
    for item in wanted:
        text = str(item).strip()
        found = RANGE.fullmatch(text)
        if not found or text.removeprefix("=") in taken:
            listed.append(item)
            continue
        mark, first, last = found[1], int(found[2]), int(found[3])
        step = 1 if first <= last else -1
        listed += [f"{mark}{number}" for number in range(first, last + step, step)]
    return listed


def bare_name(name: str) -> str:
    return re.sub(r"[\[(].*[\])]|\s*[/,]\s*°.*|±.*", "", name).strip().casefold()


def _filled(table: Table, index: int) -> list[str]:
    """A sample that reaches a column's cells even if it is much shorter than the others."""
    column = table.columns[index]
    return [column[i] for i in sample_of(np.flatnonzero(column != ""))]


def _first_steps(table: Table, index: int) -> Array:
    values = numbers(table.columns[index][:2000])
    return np.diff(values[np.isfinite(values)])


def holds_numbers(table: Table, index: int) -> bool:
    return bool(np.isfinite(numbers(_filled(table, index))).any())


def _holds_moments(table: Table, index: int) -> bool:
    """Dates, or times of day."""
    cells = _filled(table, index)
    found = [DATE_ALONE.fullmatch(c) or (MOMENT.fullmatch(c) and not NUMBER.fullmatch(c)) for c in cells]
    return sum(map(bool, found)) > len(cells) / 2


def goes_up_by_one(table: Table, index: int) -> bool:
    steps = _first_steps(table, index)
    return len(steps) > 1 and np.mean(np.abs(steps) == 1) > 0.8 and not _holds_moments(table, index)


def is_counter(table: Table, index: int) -> bool:
    """By its name as well. With no header at all, it may be the seconds."""
    return (
        any(table.names)
        and bool(COUNTER.fullmatch(bare_name(table.names[index])))
        and goes_up_by_one(table, index)
    )


def is_clock(table: Table, index: int) -> bool:
    if _holds_moments(table, index):
        return True
    steps = _first_steps(table, index)
    digits = _digits_after_a_date(table, index)
    if digits > 2 or (digits and steps.all()):  # whole degrees can look like hours, but they linger
        return True
    return bool(is_time_name(table.names[index]) and steps.any() and np.mean(steps >= 0) > 0.95)


def counts_evenly(table: Table, index: int) -> bool:
    """Whole numbers that rise by nearly equal steps, under a name that is no temperature's."""
    steps = _first_steps(table, index)
    if (
        len(steps) < 3
        or (steps % 1).any()
        or sensor_scale(table.names[index])
        or _holds_moments(table, index)
    ):
        return False
    return bool(np.mean(np.abs(steps - np.median(steps)) < 0.05 * np.median(steps)) > 0.8)


def first_clock(table: Table) -> int:
    """The first column, unless another has the times and it plainly has not, or may be an index."""
    name, steps = table.names[0], _first_steps(table, 0)
    if _holds_moments(table, 0) or len(fields_from(table, 0)) > 1:
        return 0
    clocks = [i for i in range(len(table.names)) if is_clock(table, i)]
    goes_one_way = steps.any() and abs(np.sign(steps[steps != 0]).mean()) > 0.8
    if goes_one_way and not is_counter(table, 0) and not sensor_scale(name):
        may_be_an_index = counts_evenly(table, 0) and not is_time_name(name) and not time_unit_in(name)
        first_rows = {i: table.columns[i][:200] for i in clocks if may_be_an_index}
        # A bare date changes too seldom to replace it.
        clocks = [i for i, cells in first_rows.items() if len(set(cells)) > len(cells) / 5]
    return next(iter(clocks), 0)


def fields_from(table: Table, first: int) -> dict[str, int]:
    """Neighbouring columns that hold one time between them, such as Year, Month and Day, or min and sec."""
    fields: dict[str, int] = {}
    for i in range(first, len(table.names)):
        field = field_named(table.names[i])
        if not field or (fields and FIELDS.index(field) <= FIELDS.index([*fields][-1])):
            break
        if fields and np.mean(_first_steps(table, i - 1) == 0) < 0.4:  # "Hour, Min, Max" has a minimum
            break
        fields[field] = i
    return fields


def stamps_of(table: Table, clock: int) -> tuple[Any, list[int]]:
    """The times, and the columns that they take up. A date and a time of day side by side belong together."""
    for day, hour in (clock, clock + 1), (clock - 1, clock), (clock, clock - 1), (clock + 1, clock):
        if min(day, hour) < 0 or max(day, hour) >= len(table.names):
            continue
        hours = _filled(table, hour)
        if not hours or not _holds_bare_dates(table, day):
            continue
        if re.match(r"\d{1,2}:\d\d", hours[len(hours) // 2]):
            clocks = table.columns[hour]
        elif hour > day and (digits := _digits_after_a_date(table, hour)):
            clocks = with_colons(table.columns[hour], digits)
        else:
            continue
        dates = table.columns[day]
        if (dates == "").any():  # a date may be written only in its first row
            dates = dates[np.maximum.accumulate(np.where(dates == "", 0, np.arange(len(dates))))]
        dates = np.strings.replace(dates, " 00:00:00", "") + " "
        stamps = np.strings.replace(dates, ".0 ", " ") + clocks  # pandas may write whole numbers with .0
        stamps[table.columns[hour] == ""] = ""
        return stamps, sorted([day, hour])
    return table.columns[clock], [clock]


def _holds_bare_dates(table: Table, index: int) -> bool:
    cells = _filled(table, index)
    return bool(cells and DATE_ALONE.fullmatch(cells[len(cells) // 2]))


def _digits_after_a_date(table: Table, index: int) -> int:
    """2 for HH, 4 for HHMM and 6 for HHMMSS, if its numbers run through each day on its left. Otherwise 0."""
    if index == 0 or not _holds_bare_dates(table, index - 1):
        return 0
    days = table.columns[index - 1][:2000]
    cells = np.array([cell.removesuffix(".0") for cell in table.columns[index][:2000]])
    is_whole = np.strings.isdigit(cells)
    days, values = days[is_whole], numbers(cells[is_whole])
    steps = np.diff(values)[days[1:] == days[:-1]]
    steps = steps[steps != 0]
    if is_whole.mean() < 0.9 or not steps.size or abs(np.sign(steps).mean()) < 0.8:
        return 0
    length = int(np.strings.str_len(cells[is_whole]).max())
    digits = length + length % 2
    hours, rest = np.divmod(values, 10 ** (digits - 2))
    return digits if digits <= 6 and hours.max() <= 24 and max(rest % 100) < 60 > max(rest // 100) else 0


def clock_of_each(table: Table, first: int) -> list[int]:
    """For each column. In runs side by side, a clock that follows a sensor serves the columns after it."""
    clocks, clock, has_sensor = [], first, False
    for i in range(len(table.names)):
        if i > first and is_clock(table, i):
            is_followed = any(is_sensor(table, j) for j in range(i + 1, min(i + 3, len(table.names))))
            if has_sensor and is_followed:
                clock, has_sensor = i, False
        elif i > first:
            has_sensor |= is_sensor(table, i)
        clocks.append(clock)
    return clocks


def is_sensor(table: Table, index: int) -> bool:
    """An index comes first, and a count of milliseconds soon passes any temperature."""
    if is_clock(table, index) or is_counter(table, index) or bare_name(table.names[index]) == "ms":
        return False
    if not table.names[index] and np.mean(table.columns[index] != "") < 0.02:  # jottings in the margin
        return False
    is_a_count = counts_evenly(table, index) and (index == 0 or _first_steps(table, index).sum() > 5000)
    return holds_numbers(table, index) and not is_a_count


def sensor_key(table: Table, t: Array, spare: Sequence[int]) -> int | None:
    """In a long format, the column that says whose reading each row has. Its names take turns."""
    rows = np.flatnonzero(np.isfinite(t))
    rows = rows[np.argsort(t[rows], kind="stable")][len(rows) // 4 :][:2000]
    if len(rows) < 6:
        return None
    do_times_repeat = np.mean(np.diff(t[rows]) == 0) > 0.4
    counts = {}
    for i in spare:
        cells = table.columns[i][rows]
        count = len(set(cells))
        has_few_names = 2 <= count <= min(MAX_SENSORS, len(rows) / 3) and "" not in cells
        is_part_of_the_time = len(table.names[i]) > 1 and field_named(table.names[i])
        if not has_few_names or is_part_of_the_time or np.mean(cells[1:] != cells[:-1]) < 0.6:
            continue
        is_named = SENSOR_KEY.search(table.names[i]) and not sensor_scale(table.names[i])
        takes_turns = np.mean(cells[count:] == cells[:-count]) > 0.8
        if not any(map(is_value, set(cells))) or (takes_turns and (do_times_repeat or is_named)):
            counts[i] = count, not is_value(cells[0])
    return max(counts, key=counts.__getitem__, default=None)
