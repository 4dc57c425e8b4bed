"""What every check tries before it fails an answer: more digits, other brackets, and undoing its rounding."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial, wraps
from typing import Any, ParamSpec

import numpy as np

from heatlib.extending import Solution
from heatlib.formulas.tree import Ambiguity
from heattutor.checking.answers import EVALUATION, Answer, Evaluation
from heattutor.checking.refusals import Unreadable
from heattutor.checking.rounding import rounded_numbers
from heattutor.checking.verdict import Verdict, refusal

Arguments = ParamSpec("Arguments")
Check = Callable[[Any], Verdict]
Rewritten = Mapping[str, str]  # for a text that was typed, the same with other brackets

RIPPLES = 500  # tolerances, by which a right series that was cut off may miss
MOST_READINGS = 24  # of one answer, that are glanced at


def judging(check: Callable[Arguments, Verdict]) -> Callable[Arguments, Verdict]:
    """Wrap a check whose first argument is the answer."""

    @wraps(check)
    def wrapped(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Verdict:
        given = inspect.signature(check).bind(*args, **kwargs)
        answer, *rest = given.args
        with np.errstate(all="ignore"):  # a wrong answer may overflow
            verdict = _judge(lambda answer: check(answer, *rest, **given.kwargs), answer)
        verdict._is_borrowed = isinstance(answer.__self__ if inspect.ismethod(answer) else answer, Solution)
        return verdict

    return wrapped


def _judge(check: Check, answer: Any) -> Verdict:
    verdict, read = _with_enough_digits(check, answer, {})
    if verdict.ok:
        return _telling_brackets(verdict, _guesses(read))
    for rewritten, changes in _likely_readings(read):
        other, reread = _with_enough_digits(check, answer, rewritten)
        broken_rule = next((change for change in changes if not change.is_open), None)
        if other.ok and broken_rule:
            verdict._message = (
                f"Not yet. Look at your brackets: '{broken_rule.typed}' is not {broken_rule.other}."
            )
            return verdict
        if other.ok:
            return _telling_brackets(other, [*changes, *_guesses(reread)])
    if numbers := rounded_numbers(read):
        verdict._message = (
            f"Not yet, but it is out by no more than the rounding of {' and '.join(numbers)}. A formula must "
            "be exact: leave each number as a formula, or keep all its digits."
        )
        verdict._parts = [replace(part, guess="") for part in verdict._parts]
        verdict._is_rounding = True
    elif any(part.is_general_term for part in read):
        verdict._message += " (There is no sum(…), so the whole formula was summed over n.)"
    return _telling_brackets(verdict, _guesses(read))


def _guesses(read: Sequence[Answer]) -> list[Ambiguity]:
    return [guess for part in read if part.formula for guess in part.formula.guesses]


def _telling_brackets(verdict: Verdict, taken: Sequence[Ambiguity]) -> Verdict:
    for typed, other in dict.fromkeys((reading.typed, reading.other) for reading in taken):
        verdict._message += f" ('{typed}' can be read in two ways, and was taken as {other}."
        verdict._message += ")" if verdict.ok else " Other brackets were tried too.)"
    return verdict


def _likely_readings(read: Sequence[Answer]) -> Iterator[tuple[Rewritten, list[Ambiguity]]]:
    """The other readings that look right at a glance, or far better. The fewest changes come first."""
    queue: list[tuple[Rewritten, list[Ambiguity], Sequence[Answer]]] = [({}, [], read)]
    seen: list[Rewritten] = []
    first_miss = cache(partial(_miss, read))  # most answers have no other reading, and never need it
    for rewritten, changes, answers in queue:
        for text, change in (other for part in answers if part.formula for other in part.formula.others):
            new = {**rewritten, text: change.rewritten}
            if new in seen:
                continue
            if len(seen) == MOST_READINGS:
                return
            seen.append(new)
            with suppress(Unreadable):
                reread = [part.reread(new) for part in read]
                queue.append((new, [*changes, change], reread))
                if _miss(reread) <= max(3, min(first_miss() / 5, RIPPLES)):
                    yield new, [*changes, change]


def _miss(read: Sequence[Answer]) -> float:
    return max(part.tolerances_out() for part in read)


def _with_enough_digits(check: Check, answer: Any, rewritten: Rewritten) -> tuple[Verdict, list[Answer]]:
    verdict, read = _attempt(check, answer, Evaluation(rewritten))
    if not verdict.ok and any(part.loses_digits() for part in read):
        again, _ = _attempt(check, answer, Evaluation(rewritten, is_wide=True))
        if again.ok or not callable(answer):  # a Python function may go astray on numbers of a new kind
            verdict = again
    return verdict, read


def _attempt(check: Check, answer: Any, attempt: Evaluation) -> tuple[Verdict, list[Answer]]:
    token = EVALUATION.set(attempt)
    try:
        verdict = check(answer)
    except Unreadable as error:
        verdict = refusal(error)
    finally:
        EVALUATION.reset(token)
    readings = [part.reading for part in attempt.answers]
    verdict._reading = verdict._reading or (r",\qquad ".join(readings) if all(readings) else "")
    return verdict, attempt.answers
