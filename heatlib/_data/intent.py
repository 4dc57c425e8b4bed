"""Warnings for data that can be read, but was plainly meant otherwise. The value is never changed."""

import inspect
from typing import TYPE_CHECKING

import numpy as np

from heatlib._data import checks, thresholds
from heatlib._data.introspection import TIME_NAMES, parameters
from heatlib._data.reading_warnings import RECORD, note_reading, warn
from heatlib._numerics.arrays import Limits, scattered

if TYPE_CHECKING:
    from heatlib._data.reading import Given

NEAR = 1e-3  # of the length: a comparison that switches this far outside was meant for the end


def question(given: "Given", *ranges: Limits, is_periodic: bool = False) -> None:
    """The `ranges` are those of its variables in the body. Time has none."""
    if given.text is not None and RECORD.get():
        note_reading(
            given.text, given.name, given.typed.latex() if given.typed else r"\text{points, joined by lines}"
        )
    if given.typed:
        _question_brackets(given)
    if given.function is None:
        return
    if given.formula is None:
        _question_parameter(given)
    elif ranges:
        _question_unit(given, ranges)
    for axis, (start, stop) in enumerate(ranges):
        _question_comparisons(given, axis, start, stop, is_periodic)


def _subject(given: "Given") -> str:
    return f"{given.name}, read as {given.typed.plain()}," if given.typed else given.name


def _question_brackets(given: "Given") -> None:
    assert given.typed is not None
    for ambiguity in given.typed.ambiguities:
        if ambiguity.is_open:
            warn(
                f"{given.name} was read as {given.typed.plain()}. If by '{ambiguity.typed}' you mean "
                f"{ambiguity.other}, write that. Brackets will settle it either way."
            )


def _question_parameter(given: "Given") -> None:
    names, variable = parameters(given.function), given.variables[0]
    if len(names) == len(given.variables) == 1 and inspect.isfunction(given.function):  # not math.sqrt
        if variable == "t" and names[0] in ("x", "y", "r", "theta"):
            warn(f"{given.name} is a function of {names[0]}, but that was read as the time, in s.")
        elif variable not in ("t", "theta") and names[0] in TIME_NAMES:
            warn(f"{given.name} is a function of {names[0]}, but that was read as the position {variable}.")


def _question_unit(given: "Given", ranges: tuple[Limits, ...]) -> None:
    """A formula in x/L means the same in any unit, and one in x does not."""
    sizes = [size for size in given.constants.values() if isinstance(size, checks.Converted)]
    if not sizes or given.variables[0] == "theta":
        return
    rescaled = given.with_constants({name: 1.37 * size for name, size in given.constants.items()})
    points = [start + (stop - start) * scattered(200) for start, stop in ranges]
    times = [10 * scattered(200)] * (len(given.variables) - len(ranges))
    assert given.function is not None and rescaled.function is not None
    values = given.function(*points, *times), rescaled.function(*(1.37 * p for p in points), *times)
    if not np.allclose(
        *values, rtol=1e-9, atol=1e-9 * np.abs(np.nan_to_num(values[0])).max(), equal_nan=True
    ):
        x = given.variables[0]
        start, stop = ranges[0]
        size = next(iter(given.constants))
        warn(
            f"{_subject(given)} has {x} in metres, from {start:g} to {stop:g}, though the body was given in "
            f"{sizes[0].given_in}. Write it in terms of {x}/{size}, or give the body in metres."
        )


def _question_comparisons(given: "Given", axis: int, start: float, stop: float, is_periodic: bool) -> None:
    x = given.variables[axis]
    end = stop if stop < np.inf else start + 1
    places = _switches(given, axis, start, end)
    length = end - start
    outside, inside, ends = _sorted_by_place(places, start, stop, length)
    if outside:
        trouble = f"a comparison that switches at {x} = {outside[0]:.6g}, outside the body"
    elif stop < np.inf and len(ends) == 1 and not inside:
        trouble = "a comparison that never switches inside the body"
    elif is_periodic and "stop" in ends and _goes_on(given, start, stop):
        trouble = f"a part for {x} > {stop:.6g}, outside the body"
    elif is_periodic and not places and x != "theta" and _closes_later(given, stop):
        trouble = f"a jump at the join, which it would not have on 0 < {x} < {length:.6g}"
    else:
        return
    advice = _how_to_wrap(x, length) if is_periodic else ""
    warn(f"{_subject(given)} has {trouble}. Here {x} runs from {start:.6g} to {stop:.6g}.{advice}")


def _sorted_by_place(
    places: list[float], start: float, stop: float, length: float
) -> tuple[list[float], list[float], set[str]]:
    """Those outside the body, those inside it, and the ends at which the rest lie."""
    outside = [at for at in places if at < start - NEAR * length or at > stop + NEAR * length]
    inside = [at for at in places if start + 1e-13 * length < at < stop - 1e-13 * length]
    ends = {"stop" if at > start + length / 2 else "start" for at in set(places) - {*outside, *inside}}
    return outside, inside, ends


def _how_to_wrap(x: str, length: float) -> str:
    turn = "2pi" if x == "theta" else "C"
    return f" For data on 0 < {x} < {length:.6g}, write mod({x}, {turn}) in place of {x}."


def _switches(given: "Given", axis: int, start: float, end: float) -> list[float]:
    """The places at which its comparisons switch. A radius has no negative ones."""
    if given.formula is not None:
        places = thresholds.of_expression(given.formula, axis, start, end)
    else:
        places = thresholds.of_function(given.function, start, end) if len(given.variables) == 1 else []
    return [at for at in places if given.variables[axis] != "r" or at >= 0]


def _closes_later(given: "Given", half: float) -> bool:
    """Whether it is like x(C − x). An odd function such as sin(πx/C) is meant to jump."""
    before, start, middle, end = given.sampler(-half, half).raw(half * np.array([-1, 0, 1, 2]))
    jump = abs(middle - before)
    return bool(
        abs(end - start) < 1e-9 * jump and abs(middle + before - 2 * start) > 1e-3 * jump > 1e-9 * abs(middle)
    )


def _goes_on(given: "Given", start: float, stop: float) -> bool:
    """Whether data round a ring gives a second, different account of its first half."""
    x = start + (stop - start) / 2 * scattered(50)
    first, second = (given.sampler(start, stop).raw(at) for at in (x, x + stop - start))
    return bool(np.nan_to_num(second).any() and not np.allclose(first, second))
