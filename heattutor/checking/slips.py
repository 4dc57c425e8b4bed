"""The usual slips, each as the wrong value that it leads to."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from numbers import Real
from typing import Any

import numpy as np

from heatlib.extending import Array

TOLERANCE = 5e-5  # for formulas: lets five significant figures through, and no real mistake
ROUNDED = (
    "It is very close. If you rounded a number, keep all its digits, or leave it as a formula. "
    "If not, look for a small term that is wrong."
)
WRONG_SIGN = "The sign is wrong."
KAPPA_LEFT_OUT = "It looks as if κ was left out, or put on the wrong side of a fraction."
NOT_SUBTRACTED = "It looks as if the steady state was not subtracted: expand f − w, and not f."

Slip = tuple[str, Any]  # what to say, and the value that calls for it


def factor_slips(right: Any, constants: Mapping[str, Any], are_rare_too: bool = True) -> Iterator[Slip]:
    """The right value times a sign or a factor that is easily lost."""
    yield WRONG_SIGN, -right
    yield from size_slips(right, constants, are_rare_too)


def size_slips(right: Any, constants: Mapping[str, Any], are_rare_too: bool = True) -> Iterator[Slip]:
    factors = [("2", 2.0, ""), ("π", np.pi, ""), ("4", 4.0, "")]
    constants = {name: value for name, value in constants.items() if isinstance(value, Real)}
    if "L" in constants:
        factors.append(("L", constants["L"], " Check where the length comes in."))
        factors.append(("L²", constants["L"] ** 2, " Check where the length comes in."))
    if "kappa" in constants:
        factors.append(("κ", constants["kappa"], f" {KAPPA_LEFT_OUT}"))
    if are_rare_too:
        if "L" in constants:
            factors.append(("2/L", 2 / constants["L"], " Check the factor in front of the integral."))
        rare = {"√2": 2**0.5, "π²": np.pi**2, "√π": np.pi**0.5, "√(2π)": (2 * np.pi) ** 0.5, **constants}
        factors += [(name, value, "") for name, value in rare.items() if name not in ("L", "kappa")]
    for name, factor, advice in factors:
        if factor and abs(factor - 1) > 0.02:
            yield f"It is out by a factor of {name}.{advice}", right * factor
            yield f"It is out by a factor of {name}.{advice}", right / factor


def unit_slips(right: Any, unit: str, is_time: bool) -> Iterator[Slip]:
    advice = "Check your units."
    if unit:
        shown = unit.replace("delta_degC", "K")
        advice = f"Check your units: give the answer in {shown}, and work in metres and seconds on the way."
    if unit in ("°C", "degC", "K"):
        yield f"It is out by 273.15. Check your units: give the answer in {unit}.", right + 273.15
        yield f"It is out by 273.15. Check your units: give the answer in {unit}.", right - 273.15
    for factor in (60, 3600, 24, 1440, 86400, 365.25, 365.25 * 86400) if is_time else ():
        yield advice, right * factor
        yield advice, right / factor
    for power in chain(range(-9, 0), range(1, 10)):
        yield f"It is out by a power of ten. {advice}", right * 10.0**power


def uncertainty(given: Any, tolerance: float) -> Array:
    """As a fraction: a unit in the last digit that was given, or a little if all of them were.

    One number is easily matched by chance, so a slip is named only if it explains every digit.
    """
    mantissas = [f"{abs(value) or 1:.9e}".partition("e")[0].rstrip("0") for value in np.ravel(given)]
    units = [10.0 ** -len(mantissa.partition(".")[2]) / float(mantissa) for mantissa in mantissas]
    return np.clip(units, 1e-4, max(tolerance, 1e-4)).reshape(np.shape(given))


def recognise(given: Any, slips: Iterable[Slip], tolerance: Any) -> str:
    """What to say about the first slip that leads to the given values, if any does.

    The tolerance is a fraction of the largest value, or an array with a fraction of each.
    """
    for message, values in slips:
        largest = np.max(np.abs(values))
        size = np.maximum(np.abs(values), 1e-9 * largest) if np.ndim(tolerance) else largest
        if largest and np.all(np.abs(given - values) <= tolerance * size):
            return message
    return ""
