"""`drill` and `practice`, which set the kinds of problem in each lecture's drills.py."""

import secrets
from collections.abc import Iterable
from functools import cache
from numbers import Integral
from typing import TYPE_CHECKING

from heatcourse.course import LECTURES
from heatcourse.lectures import functions_in, has_file
from heattutor.drills.drill import Drill, Kind

if TYPE_CHECKING:
    from heattutor.drills.box import PracticeBox

WITH_DRILLS = [lecture for lecture in LECTURES if has_file(lecture, "drills")]


@cache
def kinds_of(lecture: int) -> dict[str, Kind]:
    """By their names, which are those of their functions, with spaces."""
    kinds = [Kind(lecture, name.replace("_", " "), f) for name, f in functions_in(lecture, "drills").items()]
    return {kind.name: kind for kind in kinds}


def drill(lecture: int | str, seed: int | None = None, *, kind: str | None = None) -> Drill:
    """A problem on a lecture, with its `statement`, `solution`, `answer` and `check`.

    Args:
        lecture: its number.
        seed: a whole number. The same one gives the same problem, and successive ones go through the kinds.
        kind: one of the lecture's kinds, if it is not to be left to the seed.

    >>> d = drill(5, seed=3)
    >>> d.check(d.answer).ok
    True
    """
    lecture, seed = _lecture_number(lecture), _seed_number(seed)
    kinds = kinds_of(lecture)
    names = list(kinds)
    if kind is not None and kind not in names:
        raise ValueError(
            f"Lecture {lecture:02} has no kind of drill called {kind!r}. It has: {', '.join(names)}."
        )
    return Drill(kinds[kind or names[seed % len(names)]], seed)


def practice(lecture: int | str | Iterable[int], seed: int | None = None) -> "PracticeBox":
    """A box that sets one problem after another, checks your answers, and offers more of what you miss.

    Args:
        lecture: its number, or several, as in range(1, 8).
        seed: a whole number, to get the same run of problems again.
    """
    from heattutor.drills.box import PracticeBox  # the widgets are slow to load

    lectures = list(lecture) if isinstance(lecture, Iterable) and not isinstance(lecture, str) else [lecture]
    if not lectures:
        raise ValueError("Name at least one lecture, as in practice(5).")
    numbers = sorted(set(map(_lecture_number, lectures)))
    return PracticeBox([kind for number in numbers for kind in kinds_of(number).values()], _seed_number(seed))


def _lecture_number(lecture: object) -> int:
    if isinstance(lecture, str) and lecture.strip().isdecimal():
        lecture = int(lecture)
    if isinstance(lecture, bool) or not isinstance(lecture, Integral) or lecture not in WITH_DRILLS:
        raise ValueError(f"There are drills for lectures 1 to {max(WITH_DRILLS)}, but none for {lecture!r}.")
    return int(lecture)


def _seed_number(seed: object) -> int:
    if seed is None:
        return secrets.randbelow(10**6)
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise TypeError(f"The seed must be a whole number, not {seed!r}.")
    return int(seed)
