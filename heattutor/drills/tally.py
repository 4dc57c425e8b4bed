"""How a student has done at each kind of drill, and so which kind comes next."""

import random
from collections import Counter
from collections.abc import Sequence

from heattutor.drills.drill import Drill, Kind

AGAIN = 3  # a miss makes its kind this much likelier, beside one that has not been tried


class Tally:
    def __init__(self, kinds: Sequence[Kind], seed: int) -> None:
        self.kinds = {(kind.lecture, kind.name): kind for kind in kinds}
        self.right, self.missed = Counter[tuple[int, str]](), Counter[tuple[int, str]]()
        self._random = random.Random(seed)

    def record(self, drill: Drill, is_right: bool) -> None:
        (self.right if is_right else self.missed)[drill.lecture, drill.kind] += 1

    def next_drill(self) -> Drill:
        weights = [(1 + AGAIN * self.missed[kind]) / (1 + self.right[kind]) ** 2 for kind in self.kinds]
        (kind,) = self._random.choices(list(self.kinds.values()), weights)
        return Drill(kind, self._random.randrange(10**6))

    def lines(self) -> list[str]:
        return [
            f"{lecture:02} {name}: {self.right[lecture, name]} of {tried}"
            for lecture, name in self.kinds
            if (tried := self.right[lecture, name] + self.missed[lecture, name])
        ]
