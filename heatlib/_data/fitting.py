"""From a function to a Profile: scan it, find its jumps and corners, fit the pieces between them.

All the pieces that are still in doubt are tried together, so the function is called with long arrays.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from heatlib._data.functions import Sampler, TooRough, resolution
from heatlib._numerics.arrays import EPS, Array, Mask
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss, interpolate

SCAN = 2048  # evenly spaced points, so that any feature 1/2000 of the interval wide is seen
NODES = 32  # per piece
TARGET = 1e-13  # error as a fraction of the scale: a little above what rounding allows
ENOUGH = 2e-11  # accepted where splitting no longer helps; the promise is 1e-10
MAX_PIECES = 4000
FEW_JUMPS = 20  # more than these are found faster all together than one by one
ZOOM = np.linspace(0, 1, 33)  # the points of one step in closing in on a rough spot
CLOSING = np.outer([-1, 1], 3.0 ** -np.arange(7, 31)).ravel()  # offsets that approach a break from both sides
NOTHING = np.empty(0)


def scan_points(start: float, stop: float, breaks: Array, even: int = SCAN) -> Array:
    """An even grid, and points that close in on the ends and on each break."""
    return _scan_points(start, stop, tuple(breaks.tolist()), even)


@lru_cache(maxsize=8)
def _scan_points(start: float, stop: float, breaks: tuple[float, ...], even: int) -> Array:
    length = stop - start
    grid = start + length * np.arange(0.381966, even) / even  # the offset avoids round numbers
    close = np.array([*breaks, start, stop])[:, None] + length * CLOSING
    x = np.concatenate([[start], grid, close[(close > start) & (close < stop)]])
    x.sort(kind="stable")  # much quicker than np.unique on what is nearly sorted
    x = x[1:][(x[1:] > x[:-1]) & (x[1:] < stop)]
    x.flags.writeable = False  # it is shared
    return x


def fit(
    f: Sampler,
    breaks: Array,
    *,
    look_at: Array = NOTHING,
    least_scale: float = 0.0,
    outer_scale: float = 0.0,
    most: int = MAX_PIECES,
) -> Profile:
    """The Profile of f, with an edge at each of `breaks` and wherever else f is not smooth.

    `look_at` adds points to the scan. Errors are measured against the largest |f|, or `least_scale` if that
    is larger. Noise is also forgiven if it is faint beside `outer_scale`.
    """
    return _Fit(f, breaks, look_at, least_scale, outer_scale).profile(most)


def reciprocal_knots(*profiles: Profile) -> Array:
    """Places that cut each 1/f into smooth pieces. The slope of u is a flux over k, so elements need them."""
    knots = [NOTHING]
    for f in profiles:
        if f.order > 1:
            length = f.edges[-1]
            edges = fit(Sampler(lambda x, f=f: 1 / f(x), 0, length, "The material"), f.edges[1:-1]).edges
            middles = (edges[:-1] + edges[1:]) / 2
            knots += [edges, middles[np.diff(edges) > length / 500]]
    return np.concatenate(knots)


class _Fit:
    def __init__(self, f: Sampler, breaks: Array, look_at: Array, scale: float, outer_scale: float) -> None:
        self.f = f
        self.length = f.stop - f.start
        self.outer_scale = outer_scale
        self.edges = sorted({f.start, *breaks.tolist(), f.stop})
        self.require_few(len(self.edges) - 1, MAX_PIECES)
        scan = scan_points(f.start, f.stop, breaks)
        self.x = np.append(scan, look_at[(look_at > f.start) & (look_at < f.stop)]) if look_at.size else scan
        self.values = f(self.x)
        self.scale = max(scale, float(np.abs(self.values).max(initial=0)))
        f.require_pointwise(self.x[:SCAN:128], self.values[:SCAN:128], max(self.scale, outer_scale))
        self.edges = sorted({*self.edges, *self.plain_jumps(scan, self.values[: len(scan)])})
        self.require_few(len(self.edges) - 1, MAX_PIECES)

    def plain_jumps(self, x: Array, values: Array) -> list[float]:
        """Where f steps between two points of the scan, and is calm on both sides.

        This is only a short cut for the commonest data. `rough_spots` finds whatever it misses.
        """
        steps, found = np.abs(values[1:] - values[:-1]), []
        sudden = 1 + np.flatnonzero(steps[1:-1] > 10 * (steps[:-2] + steps[2:]) + 1e-6 * self.scale)
        for i in sudden.tolist() if len(sudden) <= FEW_JUMPS else ():
            (low, high), (before, after) = x[i : i + 2].tolist(), values[i : i + 2].tolist()
            if low <= 0 <= high or any(low <= edge <= high for edge in self.edges):
                continue  # known already, or where floats never run out
            with np.errstate(all="ignore"), suppress(Exception):  # it may not take single numbers
                guesses = _beside_round_number(low, high)
                while low < (low + high) / 2 < high:
                    middle = next((guess for guess in guesses if low < guess < high), (low + high) / 2)
                    value = self.f.function(middle)
                    if abs(value - before) < abs(value - after):
                        low, before = middle, value
                    else:
                        high, after = middle, value
                if abs(abs(after - before) / steps[i] - 1) < 0.2:  # sheer, and not just steep
                    found.append(_roundest(low, high))
        return found

    def profile(self, most: int) -> Profile:
        edges = np.array(self.edges, dtype=float)
        if (levels := self.levels(edges)) is not None:
            return Profile.build(edges, levels)
        self.require_bounded(edges)
        a = edges[:-1]
        b = edges[1:]
        parent_error = np.full(len(edges) - 1, np.inf)
        starts, tables, pieces, rough = [], [], len(a), 0
        while True:
            table, error = self.try_pieces(a, b)
            good = error <= TARGET * self.scale
            stuck = ~good & (error > parent_error / 4)
            if stuck.any():
                good[stuck] = self.are_harmless(a[stuck], b[stuck], error[stuck])
            starts.append(a[good])
            tables.append(table[good])
            if good.all():
                break
            a, b, parent_error = a[~good], b[~good], np.repeat(error[~good], 2)
            pieces += len(a)
            self.require_few(pieces, most)
            cut = self.rough_spots(a, b)
            rough += int(np.count_nonzero(cut != (a + b) / 2))
            self.require_few(rough, MAX_PIECES)
            a, b = np.column_stack([a, cut]).ravel(), np.column_stack([cut, b]).ravel()
        order = np.argsort(np.concatenate(starts))
        return Profile.build(np.append(np.concatenate(starts)[order], self.f.stop), np.vstack(tables)[order])

    def step(self, a: Array, b: Array) -> Array:
        """`resolution` at the coarser end of each interval."""
        return resolution(np.maximum(np.abs(a), np.abs(b)), self.length)

    def sample(self, x: Array) -> Array:
        return self.f(x.ravel()).reshape(x.shape)

    def nodes(self, a: Array, b: Array) -> Array:
        """For each a < x < b, the Gauss nodes and then a point just inside each end."""
        step, a, b = self.step(a, b)[:, None], a[:, None], b[:, None]
        x = np.concatenate([a + (b - a) * (1 + gauss(NODES)[0]) / 2, a + step, b - step], axis=1)
        return np.where(b - a > 8 * step, x, a + (b - a) / 2)  # a sliver can't hold distinct points

    def levels(self, edges: Array) -> Array | None:
        """If f is the same at every point that is tried on each piece, those values: it needs no fitting."""
        if np.count_nonzero(self.values[1:] != self.values[:-1]) >= len(edges):
            return None
        values = self.sample(self.nodes(edges[:-1], edges[1:]))
        levels = values[:, :1]
        if (values != levels).any() or (self.values != levels[edges.searchsorted(self.x) - 1, 0]).any():
            return None
        return levels

    def try_pieces(self, a: Array, b: Array) -> tuple[Array, Array]:
        """A polynomial for each a < x < b, and how far it misses the points that it was not fitted to."""
        x, width, s = self.nodes(a, b), b - a, gauss(NODES)[0]
        values = self.sample(x)
        self.scale = max(self.scale, float(np.abs(values).max()))
        table = interpolate(values[:, :NODES])

        piece = np.searchsorted(x[:, NODES], self.x) - 1
        scanned = (piece >= 0) & (self.x < x[piece, NODES + 1])
        piece = np.append(np.repeat(np.arange(len(a)), 2), piece[scanned])
        points = np.append(x[:, NODES:], self.x[scanned])
        wanted = np.append(values[:, NODES:], self.values[scanned])
        used = np.flatnonzero(table.any(axis=0)).max(initial=0) + 1
        across_piece = 2 * (points - a[piece]) / width[piece] - 1
        fitted = legendre.legval(across_piece, table.T[:used, piece], tensor=False)
        error = np.abs(table[:, -4:]).max(axis=1)
        np.maximum.at(error, piece, np.abs(fitted - wanted))
        # x is itself rounded, which on a steep slope moves f by more than any fit can mend.
        rise = 2 * np.abs(np.diff(values[:, :NODES]) / np.diff(s)).max(axis=1)
        return table, np.maximum(0.0, error - 4 * rise * (self.step(a, b) / width))

    def are_harmless(self, a: Array, b: Array, error: Array) -> Mask:
        """Whether an error that splitting doesn't cure is faint, or is rounding that holds next to no heat.

        Rounding, as in (eˣ − 1)/x near 0, is there all through the piece. A true singularity is not.
        """
        harmless = error <= ENOUGH * self.scale
        holds_no_heat = error * (b - a) <= 8 * EPS * self.scale * self.length
        doubtful = ~harmless & (holds_no_heat | (error <= ENOUGH * self.outer_scale))
        if doubtful.any():
            quarter = (b - a) / 4
            _, middle_error = self.try_pieces((a + quarter)[doubtful], (b - quarter)[doubtful])
            harmless[doubtful] = middle_error > error[doubtful] / 1000
        return harmless

    def rough_spots(self, a: Array, b: Array) -> Array:
        """Where to cut each a < x < b: at a jump or corner if there is one, else in the middle.

        Zoom in on the largest fourth difference. It shrinks like h⁴ where f is smooth, but only like h at
        a corner, and not at all at a jump.
        """
        first = a + self.step(a, b)
        last = b - self.step(a, b)
        cut = (a + b) / 2
        spots = np.full(len(a), np.nan)
        live = np.arange(len(a))
        low = first
        high = last
        before = np.zeros(len(a))
        while len(live):
            x = low[:, None] + (high - low)[:, None] * ZOOM
            row = np.arange(len(live))
            values = self.sample(x)
            steps, fourth = np.abs(np.diff(values)), np.abs(np.diff(values, 4))
            i, j = steps.argmax(axis=1), fourth.argmax(axis=1)
            arrived = high - low <= 32 * self.step(low, high)
            spots[live[arrived]] = [_roundest(*x[r, i[r] : i[r] + 2].tolist()) for r in row[arrived]]
            plain_jump = steps[row, i] > 0.99 * steps.sum(axis=1)  # it needs no fourth difference
            roughness = np.where(plain_jump, steps[row, i], fourth[row, j])
            smooth = arrived | (roughness <= before / 8**3.5)
            faded = roughness <= TARGET * self.scale / 8  # a corner, found as well as rounding allows
            corner = faded & ~smooth & (first[live] < low) & (high < last[live])
            cut[live[corner]] = x[corner, 16]
            going = ~smooth & ~faded
            low = x[row, np.where(plain_jump, i, j)][going]
            high = x[row, np.where(plain_jump, i + 1, j + 4)][going]
            live, before = live[going], roughness[going]
        found = ~np.isnan(spots)
        if found.any():
            self.require_bounded(spots[found])
            keep = self.are_inside(spots[found], a[found], b[found])
            cut[found] = np.where(keep, spots[found], cut[found])
        return cut

    def are_inside(self, x: Array, a: Array, b: Array) -> Mask:
        """Whether f is really rough at x, and not just steep beside the edge, as √x is."""
        clear = np.minimum(x - a, b - x) > np.maximum(1e-9 * (b - a), 64 * self.step(a, b))
        near = np.clip(x[:, None] + np.outer(self.step(x, x), [-3, -1, 1, 3]), a[:, None], b[:, None])
        before, across, after = np.abs(np.diff(self.sample(near))).T
        return clear | ((a < x) & (x < b) & (across > 100 * (before + after)))

    def require_few(self, pieces: int, most: int) -> None:
        if pieces > most:
            raise TooRough(
                f"{self.f.name} is too rough: it needs more than the limit of {most:,} smooth pieces. "
                "It may be noise, oscillate too fast, or lose its digits to rounding. "
                "Give measurements as samples, (xs, values)."
            )

    def require_bounded(self, spots: Array) -> None:
        """Approach each spot in equal ratios. If |f| gains as much on each stride, it has no limit."""
        strides = np.outer(resolution(spots, self.length), 4.0 ** np.arange(12, 4, -1))
        x = np.vstack([spots[:, None] - strides, spots[:, None] + strides])
        x = x[(x[:, 0] > self.f.start) & (x[:, 0] < self.f.stop)]
        values = self.sample(x)
        gains = np.diff(values) * np.sign(values[:, -1:] - values[:, :1])
        steady = (gains[:, 1:] > 0.99 * gains[:, :-1]).all(axis=1)
        endless = steady & (gains[:, 0] > np.maximum(0.002 * np.abs(values[:, 0]), ENOUGH * self.scale))
        if endless.any():
            raise self.f.unbounded(x[endless][0, -1])


def _beside_round_number(low: float, high: float) -> Iterator[float]:
    """A jump is mostly at a number with few digits. Trying there first saves forty halvings."""
    guess = float(f"{(low + high) / 2:.3g}")
    return iter((guess, math.nextafter(guess, low), math.nextafter(guess, high)))


def _roundest(low: float, high: float) -> float:
    """Of two neighbouring floats, the one that a person would have typed."""
    return 0.0 if low <= 0 <= high else min(low, high, key=lambda x: len(repr(x)))
