"""Timing, weighing and reporting."""

import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from typing import Any

Work = Callable[[], Any]


def timed(work: Work) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def fastest(works: Sequence[Work], rounds: int = 7) -> list[float]:
    """The best seconds of each. They take turns, so that a busy spell hits all alike; quick ones repeat."""
    best = [timed(work) for work in works]
    for _ in range(rounds):
        for i, work in enumerate(works):
            best[i] = min(best[i], *(timed(work) for _ in range(min(50, 1 + int(0.05 / best[i])))))
    return best


def megabytes(work: Work) -> float:
    """The most that Python and NumPy hold at once, beyond what they held before."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    print(f"\n{title}\n\n| {' | '.join(header)} |\n{'|---' * len(header)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def target(what: str, is_met: Any) -> None:
    print(f"\nTarget, {what}: {'met' if is_met else 'MISSED'}.", flush=True)
