"""A fit from files and options as they are typed, on a command line or into boxes."""

from typing import Any

from heatcourse.lab.ends import EndsFit, fit_between_ends
from heatcourse.lab.loading import read_log
from heatcourse.lab.waves import WaveFit, angstrom
from heattutor.algebra.quantities import convert, split_quantity


def fit_typed(
    file: Any,
    period: str,
    time: str,
    columns: str,
    positions: str,
    start: str = "",
    end: str = "",
    *,
    method: str = "angstrom",
    every: str = "",
    **options: Any,
) -> WaveFit | EndsFit:
    """`file` and the `options` go to `read_log`. If the fit fails, the error first says what was read."""
    metres = _positions(positions)
    if method == "angstrom" and not period.strip():
        raise ValueError(
            "Ångström's method needs the period. Give it with period= (--period). "
            "If the heating has none, use fit_between_ends (--method ends)."
        )
    log = read_log(
        file, time.strip() or None, _items(columns) or None, every=every.strip() or None, **options
    )
    try:
        part = log.between(start.strip() or None, end.strip() or None)
        return angstrom(part, period, metres) if method == "angstrom" else fit_between_ends(part, metres)
    except ValueError as error:
        raise ValueError("\n".join([log.summary, *log.warnings, str(error)])) from None
    except MemoryError:
        raise ValueError(f"{log.summary}\nThere is not enough memory to fit it. Keep fewer rows.") from None


def _positions(text: str) -> list[float]:
    places, have_units = [], set()
    for item in _items(text):
        quantity = split_quantity(item)
        if quantity is None or (metres := convert(*quantity, "m")) is None:
            raise ValueError(
                f"The position {item!r} should be a number of metres, or like 12mm. Put commas between them."
            )
        places.append(metres)
        have_units.add(bool(quantity[1]))
    if len(have_units) > 1:
        raise ValueError("Give every position a unit, or none of them: a bare number is in metres.")
    return places


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]
