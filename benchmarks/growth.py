"""Ten times the work should cost about ten times the time and memory, and no more."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import heatlib as hl
from benchmarks.measuring import fastest, megabytes, table, target

MOST, MILLION_MB = 12, 500


def pulse(x: Any) -> Any:
    return (x > 0.2) & (x < 0.4)


def even(n: int) -> Any:
    return np.linspace(0, 1, n)


def rod() -> Any:
    return hl.Rod().solve(pulse)


def samples(n: int, body: Any) -> Any:
    xs = even(n) ** 1.1  # unevenly spaced, which is the harder case
    return body.solve((xs, np.sin(7 * xs)))


def layers() -> Any:
    return hl.CompositeRod(1, lambda x: 1 + 3 * (x > 0.5), 1).solve(pulse)


CASES: dict[str, tuple[int, Callable[[int], Any]]] = {
    "points, rod, late": (401, lambda n: rod()(even(n), 0.01)),
    "points, rod, early": (401, lambda n: rod()(even(n), 1e-6)),
    "many points, rod, late": (100_000, lambda n: rod()(even(n), 0.01)),
    "many points, rod, early": (100_000, lambda n: rod()(even(n), 1e-6)),
    "times, rod": (100, lambda n: rod()(even(401), np.geomspace(1e-6, 1, n)[:, None])),
    "terms, `coefficients`": (1000, lambda n: rod().coefficients(n)),
    "terms, `partial_sum`": (100, lambda n: rod().partial_sum(even(401), 0, n)),
    "terms, sphere": (100, lambda n: hl.Sphere(1).solve(pulse).coefficients(n)),
    "terms, layers": (20, lambda n: layers().coefficients(n)),
    "samples, rod, late": (1000, lambda n: samples(n, hl.Rod())(even(401), 0.01)),
    "samples, rod, early": (1000, lambda n: samples(n, hl.Rod())(even(401), 1e-6)),
    "samples, line": (1000, lambda n: samples(n, hl.Line())(even(401), 0.01)),
}
MILLION: dict[str, Callable[[Any], Any]] = {
    "rod, late": lambda x: rod()(x, 0.01),
    "rod, early": lambda x: rod()(x, 1e-6),
    "rod, every point at its own time": lambda x: rod()(x, 1e-6 + x / 100),
    "forced rod": lambda x: hl.Rod(left=hl.Dirichlet(np.sin)).solve(0)(x, 1),
    "line": lambda x: hl.Line().solve(pulse)(x, 0.01),
    "sphere": lambda x: hl.Sphere(1).solve(1)(x, 0.01),
    "plate": lambda x: hl.Rectangle(1, 1, top=hl.Dirichlet(1)).steady()(x[::1000], x[::1000, None]),
    "disc": lambda x: hl.Disc(1, hl.Dirichlet(pulse)).steady()(x[::1000], 6 * x[::1000, None]),
}


def main() -> None:
    rows, ratios = [], []
    for name, (size, work) in CASES.items():
        works = [partial(work, size), partial(work, 10 * size)]
        seconds, memory = fastest(works, rounds=2), [megabytes(work) for work in works]
        ratios += [seconds[1] / seconds[0], memory[1] / memory[0]]
        rows.append((name, f"{size:,}", f"{1e3 * seconds[0]:.3g}", f"{ratios[-2]:.1f}", f"{ratios[-1]:.1f}"))
    table("Ten times the size", ["What grows", "From", "ms at that size", "Time ratio", "Memory ratio"], rows)
    target(f"at most {MOST} times the time and memory", max(ratios) <= MOST)
    peaks = {name: megabytes(partial(work, even(10**6))) for name, work in MILLION.items()}
    table("A million points", ["Body", "Peak MB"], [(name, f"{peak:.0f}") for name, peak in peaks.items()])
    target(f"under {MILLION_MB} MB", max(peaks.values()) < MILLION_MB)
