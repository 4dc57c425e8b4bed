"""The lines on a plate: isotherms with their values, and flux lines that cross them."""

from typing import Any

import numpy as np
from contourpy import contour_generator
from scipy.ndimage import map_coordinates

from heatlib._numerics.arrays import Array, Mask
from heatlib.display.scene import Notes
from heatlib.display.ticks import even_ticks

FLUX_LINES, FLUX_STEPS = 12, 80
PLACES = [0.5, 0.36, 0.64, 0.25, 0.75, 0.15, 0.85]  # along an isotherm, at which its value may be written
APART = 0.07  # of the plate, between two such values


def isotherms_and_flux_lines(
    x: Array, y: Array, values: Array, inside: Mask, low: float, high: float
) -> tuple[Array, Notes, Array]:
    """In every frame. Points of the plane are complex numbers here."""
    if high - low <= 1e-9 * max(abs(low), abs(high)):  # uniform, but for rounding
        nothing = np.empty((len(values), 0))
        return np.full((2, 1, 1), np.nan), Notes([], nothing, nothing), np.full((2, 1, 1), np.nan)
    levels = {
        level: text for level, text in even_ticks(low, high, 10) if 0.01 < (level - low) / (high - low) < 0.99
    }
    longest = max(np.ptp(x), np.ptp(y))
    centre = complex(x.mean(), y.mean())
    slopes = np.gradient(values, x[1] - x[0], axis=2) + 1j * np.gradient(values, y[1] - y[0], axis=1)
    # Plateaus are masked, since there rounding alone would decide where an isotherm goes.
    steepness = np.abs(slopes) * longest / (high - low)
    masks = ~inside | (steepness < 0.01)
    isotherms, candidates, seeds = [], [], []
    for table, mask in zip(values, masks, strict=True):
        contours: Any = contour_generator(x, y, np.ma.array(table, mask=mask), line_type="Separate")
        *lines, middle = (
            [line @ [1, 1j] for line in contours.lines(level)] for level in [*levels, table[inside].mean()]
        )
        isotherms.append(_joined([line for some in lines for line in some]))
        candidates.append([_candidates(some) for some in lines])
        seeds.append(_seeds(middle, centre))
    places = _spread(np.reshape(candidates, (len(values), len(levels), len(PLACES))), x, y)
    flux_lines = _follow(x, y, slopes, inside, _padded(seeds), 0.1 * (high - low))
    return _plane(_padded(isotherms)), Notes(list(levels.values()), *_plane(places)), _plane(flux_lines)


def level_lines(x: Array, y: Array, values: Array, level: float) -> Array:
    """The x and y of the lines on which each frame has that value."""
    frames: list[Any] = [
        contour_generator(x, y, table, line_type="Separate").lines(level) for table in values
    ]
    return _plane(_padded([_joined([line @ [1, 1j] for line in lines]) for lines in frames]))


def _joined(lines: list[Any]) -> Any:
    """With the pen lifted between them."""
    return np.concatenate([[np.nan], *(np.append(line, np.nan) for line in lines)])


def _padded(rows: list[Any]) -> Any:
    table = np.full((len(rows), max(1, *map(len, rows))), np.nan + 0j)
    for row, points in zip(table, rows, strict=True):
        row[: len(points)] = points
    return table


def _plane(z: Any) -> Array:
    return np.array([z.real, np.where(np.isnan(z), np.nan, z.imag)])


def _candidates(lines: list[Any]) -> Any:
    """Places on the longest of the lines at one level."""
    line: Any = max(lines, key=len, default=[])
    return (
        line[(np.multiply(PLACES, len(line))).astype(int)] if len(line) > 20 else np.full(len(PLACES), np.nan)
    )


def _spread(candidates: Any, x: Array, y: Array) -> Any:
    """For each frame and level, the first candidate that is clear of the edges and of earlier ones."""
    gap = APART * max(np.ptp(x), 1.2 * np.ptp(y))
    is_inside = np.abs(candidates.real - x.mean()) < np.ptp(x) / 2 - gap / 2
    is_inside &= np.abs(candidates.imag - y.mean()) < np.ptp(y) / 2 - gap / 4
    chosen = np.full(candidates.shape[:2], np.nan + 0j)
    frames = np.arange(len(candidates))
    for level in range(chosen.shape[1]):
        apart = candidates[:, level, :, None] - chosen[:, None]
        is_free = is_inside[:, level] & ~((np.abs(apart.real) < gap) & (np.abs(apart.imag) < 0.6 * gap)).any(
            axis=2
        )
        chosen[:, level] = np.where(
            is_free.any(axis=1), candidates[frames, level, is_free.argmax(axis=1)], np.nan
        )
    return chosen


def _seeds(lines: list[Any], centre: complex) -> Any:
    """Points evenly along one isotherm, placed so as to share any symmetry that it has.

    An open line is divided from its ends. A loop has none, so its starting point is found from the phase of
    a harmonic of its distance from the centre, which picks out a line of symmetry if there is one.
    """
    distances = [np.append(0, np.cumsum(np.abs(np.diff(line)))) for line in lines]
    total, seeds = sum(along[-1] for along in distances), [np.empty(0)]
    for line, along in zip(lines, distances, strict=True):
        count, start = round(FLUX_LINES * along[-1] / (total or 1)), 0.0
        if count and line[0] == line[-1]:
            count = 4 * round(count / 4)
            turn = np.pi * (along[1:] + along[:-1]) / along[-1]
            weights = np.diff(along) * np.abs((line[1:] + line[:-1]) / 2 - centre)
            start = np.angle(weights @ np.exp(4j * turn)) / (8 * np.pi)
        shares = (start + (np.arange(count) + 0.5) / max(count, 1)) % 1
        seeds.append(np.interp(shares * along[-1], along, line))
    return np.concatenate(seeds)


def _follow(x: Array, y: Array, slopes: Any, inside: Mask, start: Any, faint: float) -> Any:
    """From each `start`, up and down the temperature gradient, with an arrowhead pointing downhill."""
    longest = max(np.ptp(x), np.ptp(y))
    step = min(longest / FLUX_STEPS, 0.1 * min(np.ptp(x), np.ptp(y)))
    frame = np.arange(len(slopes))[:, None]

    def downhill(z: Any) -> Any:
        i, j = (z.real - x[0]) / (x[1] - x[0]), (z.imag - y[0]) / (y[1] - y[0])
        alive = (np.abs(2 * i + 1 - len(x)) <= len(x)) & (np.abs(2 * j + 1 - len(y)) <= len(y))
        where = np.where(alive, [np.broadcast_to(frame, z.shape), j, i], 0)
        slope = map_coordinates(slopes, where, order=1, mode="nearest")
        row, column = (
            np.clip(np.rint(at), 0, size - 1).astype(int)
            for at, size in zip(where[1:], inside.shape, strict=True)
        )
        alive &= inside[row, column] & (np.abs(slope) * longest > faint)
        return np.where(alive, -slope / np.where(alive, np.abs(slope), 1), np.nan)

    stride = step * np.array([1, -1])[:, None, None]
    path = [np.array([start, start])]
    while len(path) < FLUX_STEPS and not np.isnan(path[-1]).all():  # the midpoint rule
        first = downhill(path[-1])
        second = downhill(path[-1] + stride / 2 * first)
        # Stop at a peak.
        path.append(np.where(np.abs(second - first) < 1, path[-1] + stride * second, np.nan))
    barb = -0.022 * longest * downhill(start)
    gap = np.full_like(start, np.nan)
    head = [start + barb * np.exp(0.4j), start, start + barb * np.exp(-0.4j)]
    points = np.array([*(z[1] for z in path[::-1]), *(z[0] for z in path), gap, *head, gap])
    return points.transpose(1, 2, 0).reshape(len(slopes), -1)
