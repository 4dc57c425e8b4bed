"""Telling a formula with a rounded number in it from one that is wrong."""

import re
from collections.abc import Sequence

import numpy as np

from heattutor.checking.answers import Answer
from heattutor.checking.compiling import numbers_among
from heattutor.checking.refusals import Unreadable
from heattutor.checking.targets import GLANCE

DECIMAL = re.compile(r"\d*\.\d+")
ROUGHEST = 0.03  # as a fraction: 1.3 may be 4/π rounded, but not 1.4
MOST_NUMBERS = 8


def rounded_numbers(answers: Sequence[Answer]) -> list[str]:
    """The typed numbers whose last digits would explain every miss. There are none if they would not."""
    try:
        found = list(map(_to_blame, answers))
    except Unreadable:
        return []
    return [] if None in found else [number for numbers in found for number in numbers or ()]


def _to_blame(answer: Answer) -> list[str] | None:
    if answer.target is None or answer.compared is None:
        return None
    miss = np.abs(answer.compared - answer.target.right)
    excess = np.nan_to_num(miss - answer.target.allowed, nan=np.inf)
    if excess.max() <= 0:
        return []
    if answer.formula is None or not answer.target.is_near(answer.compared):
        return None
    ranked = np.argsort(-excess)[: np.count_nonzero(excess > 0)]
    places = ranked[np.unique(np.geomspace(1, len(ranked), GLANCE).astype(int)) - 1]
    points = answer.target.only(places).points

    text = answer.rewritten.get(answer.formula.original, answer.formula.original)
    exact = numbers_among(answer.formula.constants).values()  # the problem's own numbers
    numbers = [number for number in dict.fromkeys(DECIMAL.findall(text)) if float(number) not in exact]
    numbers = [number for number in numbers if len(number.replace(".", "").strip("0")) > 1]  # not 0.5, or 2.0
    before = answer.values(*points)
    effects = {}
    for number in numbers[:MOST_NUMBERS]:
        nudged = answer.reread({**answer.rewritten, answer.formula.original: _nudged(text, number)})
        effects[number] = np.abs(nudged.values(*points) - before)
    if not np.all(excess[places] <= sum(effects.values())):
        return None
    return [number for number, effect in effects.items() if effect.any()]


def _nudged(text: str, number: str) -> str:
    """With a unit added in the number's last place, wherever it occurs."""
    unit = 10.0 ** -len(number.partition(".")[2])
    larger = np.format_float_positional(float(number) + min(unit, ROUGHEST * float(number)))
    return DECIMAL.sub(lambda found: larger if found[0] == number else found[0], text)
