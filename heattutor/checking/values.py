"""Checks of a number, and of a formula for anything but a whole solution."""

from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any

import numpy as np

from heatlib import units
from heatlib.extending import Array, Mask, UserFunction, checks
from heatlib.formulas import to_latex
from heattutor.checking.answers import Answer
from heattutor.checking.functions import whole_n
from heattutor.checking.judging import judging
from heattutor.checking.refusals import (
    Impossible,
    Unreadable,
    as_numbers,
    explaining_errors,
    place,
    require_answer,
)
from heattutor.checking.slips import (
    ROUNDED,
    TOLERANCE,
    factor_slips,
    recognise,
    uncertainty,
    unit_slips,
)
from heattutor.checking.targets import Target
from heattutor.checking.typed_numbers import as_a_formula, in_symbols, items_of, split_off_unit
from heattutor.checking.verdict import Verdict


@judging
def check_number(
    answer: Any,
    expected: Any,
    unit: str = "",
    constants: Mapping[str, float] | None = None,
    *,
    slips: Mapping[str, Any] | None = None,
    tolerance: float = 0.006,
) -> Verdict:
    """Is the answer the expected number, or list of numbers?

    Args:
        answer: a number in `unit`, a pint quantity, or text: a formula, or a number with its own unit.
        expected: the right value, in `unit`.
        unit: such as "s" or "degC". Empty for a pure number.
        constants: names that a formula may use, with their values.
        slips: for each message, the wrong value that calls for it.
        tolerance: as a fraction of the right value. The default lets three significant figures through.

    >>> print(check_number(13.4, 804, "s"))
    Not yet. Check your units: give the answer in s, and work in metres and seconds on the way.
    >>> check_number("13.4 min", 804, "s").ok
    True
    """
    right = checks.finite(expected, "expected", unit or "dimensionless")
    constants = constants or {}
    tolerance = checks.positive(tolerance, "tolerance")
    require_answer(answer)
    if right.ndim and isinstance(answer, str):
        answer = items_of(answer)
    if right.ndim and isinstance(answer, list | tuple | np.ndarray):
        items = [_number(item, unit, constants) for item in answer]
        given = np.array([value for value, _ in items])
        reading = r",\quad ".join(text for _, text in items)
    else:
        value, reading = _number(answer, unit, constants)
        given = np.array(value)
    if given.shape != right.shape:
        raise Unreadable(f"It should be a list of {right.size} numbers, but has {given.size}.")
    wrong = np.abs(given - right) > np.where(right == 0, 1e-12, tolerance * np.abs(right))
    verdict = Verdict.right()
    if wrong.any():
        own = recognise(given, (slips or {}).items(), np.maximum(2 * uncertainty(given, tolerance / 2), 1e-3))
        verdict = Verdict(f"Not yet. {own or _advice(given, right, wrong, unit, constants, tolerance)}")
    verdict._reading = reading
    return verdict


def _advice(
    given: Array, right: Array, wrong: Mask, unit: str, constants: Mapping[str, float], tolerance: float
) -> str:
    def usual_slip(given: Any, right: Any, constants: Mapping[str, float]) -> str:
        window = uncertainty(given, tolerance)
        is_time = units.Unit(unit).is_compatible_with("s")
        factors = factor_slips(right, constants, are_rare_too=np.size(given) > 1 or bool(window < 3e-4))
        return recognise(given, chain(factors, unit_slips(right, unit, is_time)), window)

    if slip := usual_slip(given, right, constants):
        return slip
    if right.ndim:
        i = int(np.argmax(wrong))
        slip = usual_slip(given[i], right[i], {})
        return f"Number {i + 1} in the list is the first that is wrong. {slip}".strip()
    if abs(given - right) < 5 * tolerance * abs(right):
        return (
            "It is close, but not close enough. That can come from rounding on the way, but just as well "
            "from a term or factor that is wrong and happens to matter little."
        )
    return "It is none of the usual slips: go through your working again."


def _number(answer: Any, unit: str, constants: Mapping[str, float]) -> tuple[float, str]:
    """Its value in the unit, and how it was read."""
    formula, own_unit = "", None
    if isinstance(answer, str):
        answer = as_a_formula(answer, unit, constants)
    if isinstance(answer, str) and unit:
        answer, own_unit = split_off_unit(answer, unit, constants)
    if isinstance(answer, str) or hasattr(answer, "free_symbols"):
        function = Answer(answer, (), constants)
        answer = function()
        formula = function.reading if own_unit is None else ""
    if own_unit is not None:
        answer = units.Quantity(float(answer), own_unit)
    if hasattr(answer, "m_as"):
        if unit.startswith("delta_"):  # a difference of 5 °C is no reading on a thermometer
            answer = answer - units.Quantity(0, answer.units)
        try:
            answer = answer.m_as(unit or "dimensionless")
        except TypeError:
            wanted = f"can't be converted to {unit}" if unit else "is not a pure number"
            raise Impossible(f"It has the wrong units: {answer.units:~P} {wanted}.") from None
    if callable(answer):
        raise Unreadable("It is a function, but should be a number. Did you mean to call it?")
    with explaining_errors("It is not a number"):
        value = as_numbers(answer)
    if value.size != 1:
        raise Unreadable(f"It should be one number, but is {value.size}. Decimals take a point, as in 0.5.")
    if not np.isfinite(value).all():
        raise Unreadable(
            f"It is {value.item()}. Look for a division by zero or the root of a negative number."
        )
    shown = to_latex.number(value.item())
    words = in_symbols(unit).replace("%", r"\%")
    shown = shown if formula in ("", shown) else f"{formula} = {shown}"
    return float(value.item()), shown + (rf"\ \text{{{words}}}" if unit else "")


@judging
def check_formula(
    answer: Any,
    expected: Callable[..., Any],
    constants: Mapping[str, float] | None = None,
    *,
    slips: Mapping[str, Callable[..., Any]] | None = None,
    tolerance: float = TOLERANCE,
    **variables: Any,
) -> Verdict:
    """Does the answer agree with the function `expected`, at every combination of the `variables`' values?

    Args:
        answer: a typed formula, a SymPy expression or a function, in the units of `expected`.
        expected: the right function of the variables, taken in their order.
        constants: further names that a formula may use, with their values.
        slips: for each message, the wrong function that calls for it.
        tolerance: as a fraction of the right value.
        variables: one to four names, each with a list of the values to try.

    >>> print(check_formula("x(1-x)", lambda x: x * (1 - x) / 2, x=[0.1, 0.5, 0.8]))
    Not yet. It is out by a factor of 2.
    """
    if not 1 <= len(variables) <= 4:
        raise TypeError("check_formula needs the values of one to four variables, as in x=[0.1, 0.2].")
    points = np.meshgrid(*(checks.finite(v, name) for name, v in variables.items()), indexing="ij")
    constants, names = constants or {}, tuple(variables)
    function = Answer(answer, names, constants, None if "n" in names or len(names) == 4 else 1)
    flat = [p.ravel() for p in points]

    def table(function: Callable[..., Any], places: Any = ...) -> Array:
        return UserFunction(function, "expected", names).one_by_one(
            *whole_n(names, (p[places] for p in flat))
        )

    right = checks.finite(table(expected), "expected")
    typical = _typical_size(right)
    size = np.abs(right) + 1e-3 * typical
    given = function.compare(Target(flat, right, tolerance * size))
    miss = np.abs(given - right) / size
    if miss.max() <= tolerance:
        return Verdict.right()

    is_finite = np.abs(given) < checks.LARGEST_VALUE  # a slip's exponent may grow until it overflows
    worst = np.argmax(np.where(is_finite, np.abs(given - right), -1))
    # A slip may be slow to work out, so each is first tried at one point.
    own = (
        (say, table(slip))
        for say, slip in (slips or {}).items()
        if _is_close(given[worst], table(slip, [worst]), typical)
    )
    known = chain(own, factor_slips(right, constants), unit_slips(right, "", False))
    for message, values in known if is_finite.mean() > 0.5 else ():
        if _is_close(given[is_finite], values[is_finite], typical):
            return Verdict(f"Not yet. {message}")
    function.require_finite(given, flat)
    if names == ("n",) and _is_shifted_by_one(given, right):
        return Verdict(f"Not yet. The index is off by one: here n starts at {points[0][0]:g}.")
    advice = ROUNDED if miss.max() < 5e-3 else _compare_shapes(given, right)
    where = place(names, [p[worst] for p in flat])
    return Verdict(f"Not yet. {advice or f'It is furthest out at {where}.'}")


def _is_close(given: Array, slip: Array, typical: float) -> bool:
    floor = 1e-3 * min(typical, _typical_size(np.append(slip, given)))
    return bool(np.isfinite(slip).all() and np.allclose(given, slip, rtol=1e-3, atol=floor))


def _typical_size(values: Array) -> float:
    """The largest would hide every miss where a formula is unbounded, and the median may be in a tail."""
    sizes = np.abs(values[np.isfinite(values)])
    if not sizes.any():
        return 1.0
    large = np.quantile(sizes[sizes > 0], 0.8)
    return float(np.median(sizes[sizes > 1e-6 * large]))


def _is_shifted_by_one(given: Array, right: Array) -> bool:
    pairs = [(given[1:], right[:-1]), (given[:-1], right[1:])]
    return given.size > 3 and any(np.allclose(*pair, rtol=1e-3) for pair in pairs)


def _compare_shapes(given: Array, right: Array) -> str:
    """What to say if they differ only by a constant, added or multiplied."""
    if given.size <= 2 or not np.ptp(right):
        return ""
    if np.ptp(given - right) < 1e-6 * np.ptp(right):
        return "It has the right shape, but is out by an added constant."
    scaled = right * np.vdot(given, right) / np.vdot(right, right)
    return recognise(given, [("It has the right shape, but is out by a constant factor.", scaled)], 1e-6)
