"""From a function to a Profile: scan it, find its jumps and corners, fit the pieces between them."""

import math

import numpy as np
from numpy.polynomial import legendre

from heatlib.checks import Array
from heatlib.methods.profile import EPS, Profile, gauss, interpolate
from heatlib.methods.sampling import FLOOR, Sampler, grain

SCAN = 2048  # evenly spaced points, so that any feature 1/2000 of the interval wide is seen
NODES = 32  # per piece
TARGET = 1e-13  # error as a fraction of the scale: a little above what rounding allows
ENOUGH = 2e-11  # accepted where splitting no longer helps; the promise is 1e-10
MAX_PIECES = 4000
CROWD = 500  # pieces that may share a thousandth of the interval
ZOOM = np.linspace(0, 1, 33)


def scan_points(start: float, stop: float, breaks: Array) -> Array:
    """An even grid, and points that close in on the ends and on each break."""
    length = stop - start
    even = start + length * (np.arange(SCAN) + 0.381966) / SCAN  # the offset avoids round numbers
    steps = length * 3.0 ** -np.arange(7, 31)
    close = np.append(breaks, [start, stop])[:, None] + np.append(steps, -steps)
    x = np.unique(np.append(even, close))
    return x[(x > start) & (x < stop)]


def fit(f: Sampler, breaks: Array, scale: float = 0.0) -> Profile:
    """The Profile of f, with an edge at each of `breaks` and wherever else f is not smooth.

    Errors are measured against the largest |f|. Noise is also forgiven if it is faint beside `scale`.
    """
    return _Fit(f, breaks, scale).profile()


class _Fit:
    def __init__(self, f: Sampler, breaks: Array, scale: float) -> None:
        self.f, self.length = f, f.stop - f.start
        self.edges = np.union1d(breaks, [f.start, f.stop])
        self.require_few(len(self.edges) - 1)
        self.x = scan_points(f.start, f.stop, breaks)
        self.values = f(self.x)
        self.scale, self.outer_scale = float(np.abs(self.values).max()), scale
        f.require_pointwise(self.x[::100], self.values[::100], max(self.scale, scale))
        self.require_bounded(self.edges)

    def profile(self) -> Profile:
        todo = [(a, b, np.inf) for a, b in zip(self.edges[-2::-1], self.edges[:0:-1], strict=True)]
        edges, table = [self.f.start], []
        while todo:
            a, b, error_before = todo.pop()
            coefficients, error = self.try_piece(a, b)
            stuck = error > error_before / 4
            if error <= TARGET * self.scale or (stuck and self.is_harmless(a, b, error)):
                edges.append(b)
                table.append(coefficients)
                self.require_progress(edges)
            else:
                cut = self.rough_spot(a, b)
                todo += [(cut, b, error), (a, cut, error)]
                self.require_few(len(table) + len(todo))
        return Profile.build(edges, table)

    def step(self, a: float, b: float) -> float:
        """`grain` for the coarser end of an interval."""
        return max(math.ulp(max(abs(a), abs(b))), FLOOR * self.length)

    def try_piece(self, a: float, b: float) -> tuple[Array, float]:
        """One polynomial for a < x < b, and how far it misses the points that it was not fitted to."""
        if b - a <= 8 * self.step(a, b):
            return interpolate(np.repeat(self.f(np.array([(a + b) / 2])), NODES)), 0.0
        nodes = a + (b - a) * (1 + gauss(NODES)[0]) / 2
        rims = np.array([a + self.step(a, b), b - self.step(a, b)])
        values = self.f(np.append(nodes, rims))
        self.scale = max(self.scale, float(np.abs(values).max()))
        coefficients = interpolate(values[:NODES])
        scanned = slice(*np.searchsorted(self.x, rims))
        x, wanted = np.append(rims, self.x[scanned]), np.append(values[NODES:], self.values[scanned])
        fitted = legendre.legval(2 * (x - a) / (b - a) - 1, legendre.legtrim(coefficients))
        error = max(np.abs(fitted - wanted).max(), np.abs(coefficients[-4:]).max())
        # x is itself rounded, which on a steep slope moves f by more than any fit can mend.
        slope = np.abs(np.diff(values[:NODES]) / np.diff(gauss(NODES)[0])).max() * 2 / (b - a)
        return coefficients, max(0.0, float(error - 4 * slope * self.step(a, b)))

    def rough_spot(self, a: float, b: float) -> float:
        """Where to cut a < x < b: at a jump or corner if there is one, else in the middle.

        Zoom in on the largest fourth difference. It shrinks like h⁴ where f is smooth, but only like h at
        a corner, and not at all at a jump.
        """
        first, last, middle = a + self.step(a, b), b - self.step(a, b), (a + b) / 2
        low, high, before = first, last, 0.0
        while True:
            x = low + (high - low) * ZOOM
            values = self.f(x)
            steps = np.abs(values[1:] - values[:-1])
            i = int(steps.argmax())
            if high - low <= 32 * self.step(low, high):
                spot = _roundest(float(x[i]), float(x[i + 1]))
                break
            if steps[i] > 0.99 * steps.sum():  # plainly a jump, which needs no fourth difference
                low, high, before = x[i], x[i + 1], steps[i]
                continue
            fourth = np.convolve(values, [1, -4, 6, -4, 1], "valid")
            i = int(np.abs(fourth).argmax())
            if abs(fourth[i]) <= before / 8**3.5:
                return middle
            if abs(fourth[i]) <= TARGET * self.scale / 8:
                return float(x[16]) if first < low and high < last else middle
            low, high, before = x[i], x[i + 4], abs(fourth[i])
        self.require_bounded(np.array([spot]))
        margin = max(1e-9 * (b - a), 64 * self.step(a, b))
        return spot if min(spot - a, b - spot) > margin or self.is_jump(spot, a, b) else middle

    def is_jump(self, x: float, a: float, b: float) -> bool:
        """Whether f really steps at x, and is not just steep beside the edge, as √x is."""
        if not a < x < b:
            return False
        near = np.clip(x + self.step(x, x) * np.array([-3, -1, 1, 3]), a, b)
        before, across, after = np.abs(np.diff(self.f(near)))
        return bool(across > 100 * (before + after))

    def require_few(self, pieces: int) -> None:
        if pieces > MAX_PIECES:
            raise ValueError(
                f"{self.f.name} is too rough: it needs more than the limit of {MAX_PIECES:,} smooth pieces. "
                "Is it noise, or rounded to a few digits? Give measurements as samples, (xs, values)."
            )

    def require_progress(self, edges: list[float]) -> None:
        """A true singularity takes a hundred pieces or so. Noise takes them without end."""
        if len(edges) > CROWD and edges[-1] - edges[-CROWD] < self.length / 1000:
            raise ValueError(
                f"{self.f.name} looks like noise near {self.f.place(edges[-1])}: it is random there, "
                "oscillates too fast, or loses its digits to rounding. Give measurements as (xs, values)."
            )

    def is_harmless(self, a: float, b: float, error: float) -> bool:
        """Whether an error that splitting doesn't cure is faint, or is rounding that holds next to no heat.

        Rounding, as in (eˣ − 1)/x near 0, is there all through the piece. A true singularity is not.
        """
        if error <= ENOUGH * self.scale:
            return True
        if error > ENOUGH * self.outer_scale and error * (b - a) > 8 * EPS * self.scale * self.length:
            return False
        return self.try_piece(a + (b - a) / 4, b - (b - a) / 4)[1] > error / 1000

    def require_bounded(self, spots: Array) -> None:
        """Approach each spot in equal ratios. If |f| gains as much on each stride, it has no limit."""
        strides = np.outer(grain(spots, self.length), 4.0 ** np.arange(12, 4, -1))
        x = np.vstack([spots[:, None] - strides, spots[:, None] + strides])
        x = x[(x[:, 0] > self.f.start) & (x[:, 0] < self.f.stop)]
        values = self.f(x.ravel()).reshape(x.shape)
        gains = np.diff(values) * np.sign(values[:, -1:] - values[:, :1])
        steady = (gains[:, 1:] > 0.99 * gains[:, :-1]).all(axis=1)
        endless = steady & (gains[:, 0] > np.maximum(0.002 * np.abs(values[:, 0]), ENOUGH * self.scale))
        if endless.any():
            raise self.f.unbounded(x[endless][0, -1])


def _roundest(low: float, high: float) -> float:
    """Of two neighbouring floats, the one that a person would have typed."""
    return 0.0 if low <= 0 <= high else min(low, high, key=lambda x: len(repr(x)))
