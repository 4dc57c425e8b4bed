"""Ångström's fit from a file and options as they are typed, on a command line or into boxes."""

import re
from typing import Any

from heatlib.checks import NUMERAL
from heatlib.lab.logs import read_log
from heatlib.lab.waves import WaveFit, angstrom

METRES = {"": 1.0, "m": 1.0, "cm": 1e-2, "mm": 1e-3}


def fit_typed(
    file: Any,
    period: str,
    time: str,
    columns: str,
    positions: str,
    start: str = "",
    end: str = "",
    **options: Any,
) -> WaveFit:
    """The `options` go to `read_log`."""
    places = []
    for item in _items(positions):
        found = re.fullmatch(rf"([-+]?{NUMERAL})\s*(m|cm|mm|)", item)
        if not found:
            raise ValueError(
                f"The position {item!r} should be a number of metres, or like 12mm. Put commas between them."
            )
        places.append((float(found[1]), found[2]))
    if len({bool(unit) for _, unit in places}) > 1:
        raise ValueError("Give every position a unit, or none of them: a bare number is in metres.")
    log = read_log(file, time, _items(columns) or None, **options).between(
        start.strip() or None, end.strip() or None
    )
    return angstrom(log, period, [size * METRES[unit] for size, unit in places])


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]
