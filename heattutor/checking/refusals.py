"""Why an answer can't be checked, in words for the student."""

import reprlib
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from heatlib.extending import Array, checks


class Unreadable(Exception):
    """The answer can't be checked. The message is for the student."""


class Impossible(Unreadable):
    """It was read, but is no value of the kind that is asked for. That is a wrong answer."""


class NotFinite(Impossible):
    pass


class Unanswered(Unreadable):
    def __init__(self) -> None:
        super().__init__("not answered yet")


def is_blank(answer: Any) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and answer.strip() in ("", "..."))


def require_answer(answer: Any) -> None:
    if is_blank(answer):
        raise Unanswered


@contextmanager
def explaining_errors(doing: str) -> Iterator[None]:
    """Turn whatever goes wrong in a student's answer into a message."""
    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")  # overflow is normal in a series, and bad values are caught later
            yield
    except Unreadable:
        raise
    except NotImplementedError:
        raise Unanswered from None
    except (Exception, SystemExit) as error:
        raise Unreadable(f"{doing}: {type(error).__name__}: {str(error)[:300]}") from None


def as_numbers(value: Any) -> Array:
    """What an answer gave, as floats. An imaginary part that is only rounding is dropped."""
    if value is ...:
        raise Unanswered
    if value is None:
        raise Unreadable("Your function gives nothing back. Does it end with a return statement?")
    if checks.has_units(value):
        raise Unreadable(
            "Your answer has units attached. Here it should be plain numbers, in SI units and °C."
        )
    try:
        if np.asarray(value).dtype.kind in "US":
            raise TypeError
        numbers = np.asarray(value, dtype=complex)
    except (TypeError, ValueError):
        raise Unreadable(f"Your answer gives {reprlib.repr(value)}, where a number is needed.") from None
    finite = numbers[np.isfinite(numbers)]
    if np.abs(finite.imag).max(initial=0) > 1e-9 * max(1.0, np.abs(finite.real).max(initial=0)):
        raise Impossible("Your answer gives complex numbers, but should be real.")
    return numbers.real


def place(names: tuple[str, ...], values: Any) -> str:
    """A point in words. The hair by which it was moved off an edge is left out."""
    shown = [0.0 if abs(value) < 1e-10 else value for value in values]
    return ", ".join(f"{name} = {value:.3g}" for name, value in zip(names, shown, strict=True))
