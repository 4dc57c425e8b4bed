"""The check of a series' coefficients."""

import inspect
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from heatlib import Ring
from heatlib.extending import Array, Mask, Solution1D
from heatlib.fourier import FourierSeries
from heattutor.checking.answers import Answer
from heattutor.checking.judging import judging
from heattutor.checking.refusals import Unreadable, as_numbers, explaining_errors
from heattutor.checking.requirements import requirements_of
from heattutor.checking.slips import (
    KAPPA_LEFT_OUT,
    NOT_SUBTRACTED,
    ROUNDED,
    TOLERANCE,
    Slip,
    factor_slips,
    recognise,
    unit_slips,
)
from heattutor.checking.targets import Target
from heattutor.checking.verdict import Verdict

COUNT = 61  # coefficients that are compared; odd, so that a ring's pairs are whole
FEWEST_LISTED = 5


@judging
def check_coefficients(
    answer: Any,
    u: Solution1D,
    constants: Mapping[str, float] | None = None,
    *,
    slips: Mapping[str, Any] | None = None,
) -> Verdict:
    """Is answer(n) the coefficient of mode n in u? n starts at 0 where λ = 0 is a mode, and otherwise at 1.

    On a ring the order is A₀, A₁, B₁, A₂, …, or else the answer is a pair: Aₙ from n = 0, and Bₙ from n = 1.
    A₀ may also be given by itself, in front: (A₀, Aₙ) on a rod, and (A₀, Aₙ, Bₙ) on a ring.

    Args:
        answer: a typed formula, a SymPy expression or a function of n; or a list of the first few. In K.
        u: heatlib's solution of the problem.
        constants: further names that a formula may use, with their values.
        slips: for each message, the wrong coefficients that call for it, as a list or a function of n; or
            heatlib's solution of the problem that a student would have solved instead.

    >>> import heatlib as hl
    >>> print(check_coefficients("4/(n pi)", hl.Rod().solve(1)))
    Not yet. The odd terms are right, but the even terms should vanish.
    """
    if not (isinstance(u, Solution1D) and (u.has_modes or u.is_forced)):
        raise TypeError(f"check_coefficients needs a solution that is a sum of modes, not {u!r}.")
    required = requirements_of(u)
    constants = {**required.constants, **(constants or {})}
    first = required.first
    right = u.coefficients(COUNT + 1)
    right[np.abs(right) < 1e-11 * (np.abs(right).max() + u.initial.profile.scale)] = 0
    is_ring = isinstance(u.problem, Ring)
    wanted = right[:COUNT]
    given = _ring(answer, constants, wanted) if is_ring else _listed(answer, constants, first, wanted)
    n = first + np.arange(len(given))

    def misses(values: Array, tolerance: float = TOLERANCE) -> Mask:
        values = values[: len(given)]
        return ~(np.abs(given - values) <= _allowed(values, tolerance))

    wrong = misses(right)
    if not wrong.any():
        return Verdict.right()
    worst = int(n[np.argmax(wrong)])
    name = _name_on_a_ring(worst) if is_ring else f"n = {worst}"
    finite = np.isfinite(given)

    def slip_among(known: Iterable[Slip]) -> str:
        compared = ((say, values[: len(given)][finite]) for say, values in known)
        return recognise(given[finite], compared, 1e-3) if finite.sum() > 2 else ""

    if advice := slip_among((say, _table(slip, first)) for say, slip in (slips or {}).items()):
        return Verdict(f"Not yet. {advice}")
    if (~finite).sum() == wrong.sum() == 1:
        advice = (
            f"The rest are right, but your formula has no value for {name}. That term needs its own integral."
        )
    elif not misses(right, 5e-3).any():
        advice = ROUNDED
    elif first == 0 and not wrong[1:].any():
        advice = _about_the_mean(given[0], right[0])
    elif not is_ring:
        advice = _half_should_vanish(n, right[: len(n)], wrong)
    advice = advice or slip_among(_slips(u, right, first, constants))
    if not advice and not finite.all():
        advice = f"Your formula has no finite value for n = {n[~finite][0]}."
    return Verdict(
        f"Not yet. {advice or f'The first that is wrong is for {name}. Work that one out by itself.'}"
    )


def _name_on_a_ring(place: int) -> str:
    """Of the coefficient at this place in A₀, A₁, B₁, A₂, …"""
    letter = "B" if place and place % 2 == 0 else "A"
    return f"{letter}_{(place + 1) // 2}"


def _about_the_mean(given: float, right: float) -> str:
    doubled = "Only A₀ is wrong: it is doubled. As a mean, it lacks the factor 2 that the others have."
    otherwise = "Only A₀ is wrong. It is the mean of the initial temperature."
    return recognise(given, [(doubled, 2 * right)], 1e-3) or otherwise


def _half_should_vanish(n: NDArray[np.int_], right: Array, wrong: Mask) -> str:
    """What to say if the only wrong terms are the even ones, or the odd ones, and those should be zero."""
    for parity, these, those in (0, "even", "odd"), (1, "odd", "even"):
        vanish = (n % 2 == parity) & (n > 0)
        if not right[vanish].any() and not wrong[~vanish].any():
            return f"The {those} terms are right, but the {these} terms should vanish."
    return ""


def _table(slip: Any, first: int) -> Array:
    if isinstance(slip, Solution1D):
        return slip.coefficients(COUNT)
    return np.array([slip(n) for n in range(first, first + COUNT)] if callable(slip) else slip, dtype=float)


def _listed(answer: Any, constants: Mapping[str, float], first: int, right: Array) -> Array:
    """The coefficients from the `first`, as far as the `right` ones go. A formula with no value gives NaN."""
    if isinstance(answer, list | tuple) and first == 0 and len(answer) == 2:  # the mean, and then the rest
        mean, rest = answer
        return np.append(_listed(mean, constants, 0, right[:1]), _listed(rest, constants, 1, right[1:]))
    if isinstance(answer, list | tuple | np.ndarray):
        with explaining_errors("The list could not be read"):
            values = as_numbers([Answer(c, (), constants)() if isinstance(c, str) else c for c in answer])
        if values.ndim != 1 or len(values) < FEWEST_LISTED:
            raise Unreadable(f"A list should hold at least the first {FEWEST_LISTED} coefficients.")
        return values[: len(right)]
    n = first + np.arange(len(right), dtype=float)
    return Answer(answer, ("n",), constants).compare(Target([n], right, _allowed(right)))


def _allowed(right: Array, tolerance: float = TOLERANCE) -> Array:
    return tolerance * np.abs(right) + 1e-7 * (np.abs(right).max() or 1)


def _ring(answer: Any, constants: Mapping[str, float], right: Array) -> Array:
    if inspect.isfunction(answer):
        with explaining_errors("At n = 1, your function stopped with an error"):
            both = answer
            gives_pairs = isinstance(answer(1), tuple | list)
        if gives_pairs:
            answer = (lambda n: np.ravel(both(int(n)))[0], lambda n: both(int(n))[1])
    if not (isinstance(answer, tuple | list) and len(answer) in (2, 3)):
        if isinstance(answer, str) and answer.strip(". "):
            raise Unreadable('On a ring, give a pair of formulas: ("for A_n", "for B_n").')
        return _listed(answer, constants, 0, right)
    for_cosines = answer[0] if len(answer) == 2 else answer[:2]
    cosines = _listed(for_cosines, constants, 0, np.append(right[0], right[1::2]))
    sines = _listed(answer[-1], constants, 1, right[2::2])
    pairs = min(len(cosines) - 1, len(sines))
    return np.append(cosines[0], np.column_stack([cosines[1 : pairs + 1], sines[:pairs]]))


def _slips(u: Solution1D, right: Array, first: int, constants: Mapping[str, float]) -> Iterator[Slip]:
    n = first + np.arange(len(right))
    is_ring = isinstance(u.problem, Ring)
    if u.expansion and u.expansion.particular and not u.expansion.particular.is_zero():
        ends, count = u.expansion.ends, len(right)
        whole = FourierSeries(u.expansion.data, ends, u.problem.kappa).coefficients(count)
        whole = whole * ends.textbook_scales(count)
        yield NOT_SUBTRACTED, whole
        yield "It looks as if the steady state was added to f. Subtract it.", 2 * whole - right
        if u.problem.kappa != 1 and not ends.tilt:
            yield KAPPA_LEFT_OUT, replace(u.problem, kappa=1).solve(u.initial).coefficients(len(right))
    for message, values in factor_slips(right, constants):
        yield message, values
        if first == 0:
            yield f"A₀ is right, but not the rest. {message}", np.append(right[0], values[1:])
    if is_ring:
        yield "The Aₙ and the Bₙ have changed places.", right[np.clip(n + np.where(n % 2, 1, -1), 0, n[-1])]
        for message, values in factor_slips(right, constants):
            yield (
                f"The Aₙ are right, but not the Bₙ. {message}",
                np.where((n % 2 == 0) & (n > 0), values, right),
            )
        return
    for signs in (-1.0) ** n, -((-1.0) ** n), np.sign(right), -np.sign(right):
        yield "The sizes are right, but some signs are wrong. Recall that cos nπ = (−1)ⁿ.", right * signs
    yield f"The index is off by one: here n starts at {first}.", right[1:]
    yield f"The index is off by one: here n starts at {first}.", np.append(np.nan, right)
    if not right[1::2].any():
        every_other = u.coefficients(2 * len(right))[::2]
        yield (
            "You have numbered only the terms that survive. Here n counts every mode, zero or not.",
            every_other,
        )
    yield from unit_slips(right, "", False)
