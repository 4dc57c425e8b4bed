"""One sensor's readings as a drift plus a wave of known period, by least squares."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from heatlib.extending import Array, Mask

HARMONICS = 3  # a heater that is switched on and off sends these in too
GLITCH = 8.0  # typical residuals: a reading this far out, and far beyond the wave itself, is a fault
BATCH = 10_000  # rows whose shapes are held at once


@dataclass(frozen=True, eq=False)
class Sinusoid:
    """`wave` is A e^(−i lag), so that the readings swing as A cos(ωt − lag)."""

    wave: complex
    without: Array  # the wave again, with each block of time left out in turn
    error: float  # of the wave, from the residuals alone
    explained: float  # the share of the swinging that is at this period or its weaker harmonics
    t: Array
    residuals: Array
    notes: list[str]


def fit_sinusoid(t: Array, readings: Array, period: float, blocks: Array, name: str) -> Sinusoid | str:
    """`blocks` numbers each row's block. If the sensor can't be used, this says why."""
    known, notes = np.isfinite(readings), []
    changes = np.flatnonzero(np.diff(readings[known], prepend=np.nan) != 0)
    repeats = np.diff(changes, append=known.sum())  # a sensor that dies part way repeats its last value
    for first, length in zip(changes[repeats > 9], repeats[repeats > 9], strict=True):
        rows = np.flatnonzero(np.isfinite(readings))[first : first + length]
        if t[rows[-1]] - t[rows[0]] > period / 2:
            known[rows] = False
            notes.append(
                f"{name} is stuck from {t[rows[0]]:.10g} s to {t[rows[-1]]:.10g} s, which was left out."
            )
    eighths = np.unique(np.floor(8 * (t[known] / period % 1)))
    if known.sum() < 8 or len(eighths) < 4 or np.ptp(t[known]) < min(0.75 * np.ptp(t), 1.9 * period):
        return f"{name} was left out: its readings cover too little of the log."

    count = int(blocks.max()) + 1
    t = t[known]
    readings = readings[known]
    blocks = blocks[known]
    harmonics = HARMONICS if len(eighths) == 8 and len(t) > 40 else 1
    shapes = _Shapes(t, period, harmonics, powers=3 if np.ptp(t) > 3.5 * period else 2)
    edges = np.searchsorted(blocks, np.arange(count + 1))

    residuals = readings - np.median(readings)
    spread = 3 * np.median(np.abs(residuals)) or np.ptp(readings)
    sound = np.abs(residuals) <= 3 * spread
    for _ in range(2):
        residuals = readings - shapes.sum(_solve(_sums(shapes, readings, sound, edges).sum(axis=0)))
        limit = max(GLITCH * 1.48 * np.median(np.abs(residuals)), 0.3 * spread)
        before, sound = sound, np.abs(residuals) <= limit
        if np.array_equal(before, sound):
            break
    if not sound.all():
        notes.append(
            f"{name} has wild readings, which were left out: {np.count_nonzero(~sound):,}, "
            f"the first at {t[~sound][0]:.10g} s."
        )

    sums = _sums(shapes, readings, sound, edges)
    total = sums.sum(axis=0)
    drift = slice(2 * harmonics, None)
    amounts = _solve(total)
    without = _solve(total - sums)[:, :2] @ [1, -1j]
    residuals = (readings - shapes.sum(amounts))[sound]
    swinging = (readings - replace(shapes, harmonics=0).sum(_solve(total[drift, drift])))[sound]
    error = residuals.std() * np.sqrt(np.trace(_inverse(total)[:2, :2]) / 2)
    explained = 1 - residuals.var() / swinging.var() if swinging.any() else 0.0
    sizes = np.hypot(amounts[: 2 * harmonics : 2], amounts[1 : 2 * harmonics : 2])
    if sizes.argmax():  # the true period is a half or a third of this one
        explained *= sizes[0] ** 2 / (sizes @ sizes)
    wave = complex(amounts[0], -amounts[1])
    return Sinusoid(wave, without, float(error), float(explained), t[sound], residuals, notes)


@dataclass(frozen=True, eq=False)
class _Shapes:
    """The cosine and sine of each harmonic, and then the powers of t that make the drift."""

    t: Array  # in order
    period: float
    harmonics: int
    powers: int

    def __len__(self) -> int:
        return 2 * self.harmonics + self.powers

    def at(self, rows: slice) -> Array:
        """As [shape, row]."""
        t, first, last = self.t[rows], self.t[0], self.t[-1]
        turn = np.exp(2j * np.pi * (t / self.period % 1))
        waves = [turn**n for n in range(1, self.harmonics + 1)]
        drift = [(2 * (t - first) / (last - first) - 1) ** power for power in range(self.powers)]
        return np.array([part for wave in waves for part in (wave.real, wave.imag)] + drift)

    def sum(self, amounts: Array) -> Array:
        return np.concatenate([amounts @ self.at(rows) for rows in _batches(0, len(self.t))])


def _batches(first: int, last: int) -> list[slice]:
    return [slice(start, min(start + BATCH, last)) for start in range(first, last, BATCH)]


def _sums(shapes: _Shapes, readings: Array, sound: Mask, edges: Any) -> Array:
    """The normal equations of each block, so that leaving one out costs no second pass through the data."""
    sums = np.zeros((len(edges) - 1, len(shapes) + 1, len(shapes) + 1))
    for total, (first, last) in zip(sums, pairwise(edges), strict=True):
        for rows in _batches(first, last):
            part = np.vstack([shapes.at(rows), readings[rows]])[:, sound[rows]]
            total += part @ part.T
    return sums


def _inverse(sums: Array) -> Array:
    inverse = np.linalg.pinv(sums[..., :-1, :-1], sums.shape[-1] * np.finfo(float).eps, hermitian=True)
    return np.asarray(inverse, float)


def _solve(sums: Array) -> Array:
    return np.asarray((_inverse(sums) @ sums[..., :-1, -1:])[..., 0])


def combined(fits: Sequence[Sinusoid | None], turns: Sequence[complex], blocks: Sequence[int]) -> Sinusoid:
    """One sensor's waves in several stretches of a log, each of which is turned into step with the others.

    `blocks` is the number in each stretch. A stretch in which the sensor could not be used has None.
    """
    used = [(fit, turn) for fit, turn in zip(fits, turns, strict=True) if fit]
    whole = sum(len(fit.t) / abs(turn) ** 2 for fit, turn in used)
    weights = [
        len(fit.t) / np.conj(turn) / whole if fit else 0 for fit, turn in zip(fits, turns, strict=True)
    ]
    parts = [(fit, weight) for fit, weight in zip(fits, weights, strict=True) if fit]
    wave = sum(weight * fit.wave for fit, weight in parts)
    changes = [
        weight * (fit.without - fit.wave) if fit else np.zeros(count)
        for fit, weight, count in zip(fits, weights, blocks, strict=True)
    ]
    return Sinusoid(
        complex(wave),
        wave + np.concatenate(changes),
        float(np.linalg.norm([abs(weight) * fit.error for fit, weight in parts])),
        min(fit.explained for fit, _ in parts),
        np.concatenate([fit.t for fit, _ in parts]),
        np.concatenate([fit.residuals for fit, _ in parts]),
        [note for fit, _ in parts for note in fit.notes],
    )
