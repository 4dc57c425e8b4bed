"""How a student stands at each kind of drill: what is mastered, what is due, and which kind comes next."""

import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import takewhile

from heattutor.drills.drill import Kind
from heattutor.drills.tally_file import Outcome

MASTERY = 3  # problems in a row that were right first time
LONGEST_WAIT = 32  # days, so that a kind comes back within a term
AGAIN = 3  # a miss makes its kind this much likelier, beside one that has not been tried
RECENT = 5  # only so many outcomes weigh, or a long history would hide a new miss


@dataclass(frozen=True)
class Standing:
    """The outcomes at one kind, oldest first."""

    outcomes: Sequence[Outcome]
    today: date

    @property
    def score(self) -> str:
        return f"{sum(outcome.is_right for outcome in self.outcomes)} of {len(self.outcomes)}"

    @property
    def _streak(self) -> list[Outcome]:
        return list(takewhile(lambda outcome: outcome.is_right, reversed(self.outcomes)))

    @property
    def state(self) -> str:
        if not self.outcomes:
            return "not tried"
        return "mastered" if len(self._streak) >= MASTERY else "learning"

    @property
    def days_left(self) -> int | None:
        """Until it is due for revision. A kind that has not been tried is never due."""
        if not self.outcomes:
            return None
        good_days = len({outcome.day for outcome in self._streak})
        wait = min(2 ** (good_days - 1), LONGEST_WAIT) if good_days else 0
        age = (self.today - self.outcomes[-1].day).days
        return wait - age if 0 <= age < wait else 0  # a day in the future came from a wrong clock

    @property
    def is_due(self) -> bool:
        return self.days_left == 0

    @property
    def when_due(self) -> str:
        in_words = {None: "", 0: "due now", 1: "due tomorrow"}
        return in_words.get(self.days_left, f"due in {self.days_left} days")

    @property
    def weight(self) -> float:
        recent = [outcome.is_right for outcome in self.outcomes[-RECENT:]]
        return (1 + AGAIN * recent.count(False)) / (1 + recent.count(True)) ** 2


class Tally:
    def __init__(self, outcomes: Iterable[Outcome], today: date) -> None:
        self._today = today
        self._outcomes: defaultdict[tuple[int, str], list[Outcome]] = defaultdict(list)
        for outcome in outcomes:
            self._outcomes[outcome.lecture, outcome.kind].append(outcome)

    def standing(self, kind: Kind) -> Standing:
        return Standing(self._outcomes[kind.lecture, kind.name], self._today)

    def due(self, kinds: Iterable[Kind]) -> list[Kind]:
        return [kind for kind in kinds if self.standing(kind).is_due]

    def next_kind(self, kinds: Sequence[Kind], chance: random.Random) -> Kind:
        (kind,) = chance.choices(kinds, [self.standing(kind).weight for kind in kinds])
        return kind
