"""The rows above the data: which of them names the columns, and which has their units."""

from heatcourse.lab.files.cells import is_value
from heatcourse.lab.files.headers import is_time_name, is_unit, sensor_scale
from heatcourse.lab.files.rows import Row, cells_of


def read_names(rows: list[Row], width: int, valued: list[int]) -> tuple[list[str], list[int]]:
    """Each column's name with its unit after it, and the numbers of the rows that are mere titles.

    `valued` are the columns that usually hold values.
    """
    above = {i: cells_of(row, range(width)) for i, row in enumerate(rows) if any(row)}
    enough = max(min(2, len(valued)), min(0.7 * len(valued), len(valued) - 1))
    full = [
        i for i in above if sum(map(bool, cells_of(rows[i], valued))) >= enough and not any(rows[i][width:])
    ]
    unit_rows = [i for i in above if _holds_units(above[i], above.get(i - 1, [""] * width))]
    if full and set(full) <= set(unit_rows):  # as in "s, C, F"
        unit_rows.remove(full[0])

    def likeness_to_header(i: int) -> tuple[bool, bool, bool, int, int]:
        is_near = all(sum(map(bool, rows[j])) > 1 for j in range(i, full[-1]))
        is_words = not any(map(is_value, above[i]))
        return is_near, is_words, any(map(is_time_name, above[i])), len(set(above[i])), i

    head = max((i for i in full if i not in unit_rows), key=likeness_to_header, default=-1)
    names, used = [name.lstrip("# ") or name for name in above.get(head, [""] * width)], [head]
    if head - 1 in above and head - 1 not in unit_rows and (joined := _under(above[head - 1], names)):
        names, used = joined, [head - 1, head]
    if unit_rows:
        best = max(unit_rows, key=lambda i: (sum(map(is_unit, above[i])), i))
        names = _with_units(names, above[best], is_above=best < head)
        used = [*used, best]
    return names, [i + 1 for i in above if i not in used]


def _with_units(names: list[str], units: Row, is_above: bool) -> list[str]:
    """Above the header, as in LabVIEW, the row has a label and then a unit for each sensor."""
    known = dict(enumerate(units))
    if is_above and not is_unit(units[0]):
        sensors = [j for j, name in enumerate(names) if name != names[0]]
        known = dict(zip(sensors, filter(None, units[1:]), strict=False))
    return [
        f"{name} ({known[j].strip('[]() ')})".lstrip() if known.get(j) else name
        for j, name in enumerate(names)
    ]


def _under(upper: Row, names: list[str]) -> list[str]:
    """A header in two rows, whose upper cells may span several columns. Empty if that row is a mere title."""
    lacks_a_name = not names[0] or is_unit(names[0])
    if not (lacks_a_name and is_time_name(upper[0])) or any(map(is_value, upper)):
        return []
    joined, span = [f"{upper[0]} {names[0]}".strip()], ""
    for over, name in zip(upper[1:], names[1:], strict=True):
        span = over or span
        scale = "" if sensor_scale(name) else sensor_scale(span)
        joined.append(f"{name} ({scale})" if name and scale else name or over)
    return joined


def _holds_units(row: Row, over: Row) -> bool:
    """Some may be unknown. But a C or a Min among other words is a name, unless it is under the time's."""
    cells = list(filter(None, row))
    is_mostly_units = sum(map(is_unit, cells)) > max(1, len(cells) / 2)
    has_a_scale = any(is_unit(cell) and sensor_scale(cell) for cell in cells)
    has_a_time = any(is_unit(cell) and is_time_name(name) for cell, name in zip(row, over, strict=True))
    has_a_time &= sum(map(bool, over)) >= len(cells)
    return is_mostly_units or has_a_time or (has_a_scale and len(cells) > 1)
