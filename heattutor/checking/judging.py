"""What every check does before it fails an answer: try it in wide arithmetic, and with other brackets."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

from heatlib.extending import Solution
from heattutor.checking.answers import EVALUATION, Answer, Evaluation
from heattutor.checking.refusals import Unreadable
from heattutor.checking.verdict import Verdict, refusal

Arguments = ParamSpec("Arguments")
Check = Callable[[Any], Verdict]

MOST_AMBIGUITIES = 3


def judging(check: Callable[Arguments, Verdict]) -> Callable[Arguments, Verdict]:
    """Wrap a check whose first argument is the answer."""

    @wraps(check)
    def wrapped(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Verdict:
        given = inspect.signature(check).bind(*args, **kwargs)
        answer, *rest = given.args
        verdict = _judge(lambda answer: check(answer, *rest, **given.kwargs), answer)
        verdict._is_borrowed = isinstance(answer.__self__ if inspect.ismethod(answer) else answer, Solution)
        return verdict

    return wrapped


def _judge(check: Check, answer: Any) -> Verdict:
    verdict, read = _with_enough_digits(check, answer)
    formula = read[0].formula if isinstance(answer, str) and len(read) == 1 else None
    if verdict.ok or formula is None:
        return verdict
    for ambiguity in formula.ambiguities[:MOST_AMBIGUITIES]:
        other, _ = _with_enough_digits(check, ambiguity.rewritten)
        if other.ok and ambiguity.is_open:
            other._message += (
                f" ('{ambiguity.typed}' can be read in two ways, and was taken as {ambiguity.other}.)"
            )
            return other
        if other.ok:
            verdict._message = (
                f"Not yet. Look at your brackets: '{ambiguity.typed}' is not {ambiguity.other}."
            )
            return verdict
    if read[0].is_general_term:
        verdict._message += " (There is no sum(…), so the whole formula was summed over n.)"
    return verdict


def _with_enough_digits(check: Check, answer: Any) -> tuple[Verdict, list[Answer]]:
    verdict, read = _attempt(check, answer, Evaluation())
    if not verdict.ok and any(part.loses_digits() for part in read):
        again, _ = _attempt(check, answer, Evaluation(is_wide=True))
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
