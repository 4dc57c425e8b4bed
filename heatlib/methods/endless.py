"""Data on a line or half-line, which can't be fitted all at once.

It is surveyed once, out to great distances in equal ratios, to learn how large it is, where its features
are and whether it grows. After that, each question fits just the stretch that it needs.
"""

from contextlib import suppress
from functools import cached_property
from itertools import islice
from types import CodeType
from typing import Any

import numpy as np

from heatlib import checks
from heatlib.checks import Array
from heatlib.methods.data import Data, Given, Impulse, read_breaks
from heatlib.methods.fitting import NOTHING
from heatlib.methods.kernels import REACH
from heatlib.methods.profile import Profile
from heatlib.methods.sampling import TooRough

FAR = 2.0**70  # the survey ends here
RADII = (
    2.0 ** np.r_[-70 : -20 : 1 / 16, -20 : 24 : 1 / 1500, 24 : 70 : 1 / 16]
)  # from 1 µm to 16,000 km, steps of 1/2000
MAX_STRETCH = 200_000  # pieces in one stretch: cos x at t = 1e7 takes 8,000
MAX_HINTS = 200
SHELL = 16.0  # ratio of the outer to the inner radius of one fit, on the way out to infinity


class Endless:
    """Data on start < x < ∞, where start is 0 or −∞."""

    def __init__(self, data: Any, start: float, name: str, breaks: Any = ()) -> None:
        self.given, self.start, self.name = Given(data, name), start, name
        self.formula, self.breaks = self.given.formula, self.locate(read_breaks(breaks, -FAR, FAR), "breaks")
        self._stretches: list[Profile] = []
        self._survey()
        if self.given.samples is not None and self.given.samples[0][-1] <= start:
            raise ValueError(f"{name}'s samples all lie outside the body.")
        if isinstance(data, Impulse):
            self.locate(data.position, "The impulse at x")
        for spot in np.append(self.hints[:20], 0.0):  # what is wrong with the data should show at once
            size = max(1e-9, 1e-3 * abs(spot))
            self._fit(max(start, spot - size), spot + size)

    def locate(self, value: Any, name: str = "x") -> Array:
        x = checks.half_line(value, name) if self.start == 0 else checks.finite(value, name, "m")
        if (np.abs(x) > FAR).any():
            raise ValueError(f"{name} is past the limit of {FAR:.2g} in size.")
        return x

    def raw(self, x: Array) -> Array:
        """Values that may be NaN or infinite. An impulse counts as zero."""
        if self.given.function is not None:
            return self.given.sampler(-FAR, FAR).raw(x)
        if self.given.samples is not None:
            return np.interp(x, *self.given.samples)
        return np.full_like(x, 0.0 if isinstance(self.formula, Impulse) else self.formula)

    def _points(self, radii: Array, hints: Array) -> Array:
        steps = np.outer(np.abs(hints), 3.0 ** -np.arange(5, 31))
        x = np.unique(
            np.r_[-radii, radii, (hints[:, None] - steps).ravel(), (hints[:, None] + steps).ravel()]
        )
        return x[x > self.start]

    def _survey(self) -> None:
        found = self.given.hidden_features(lambda known: self._points(RADII[::16], known))
        found = found[np.argsort(np.abs(found))[:MAX_HINTS]]
        fixed = [self.formula.position] if isinstance(self.formula, Impulse) else []
        self.hints = np.unique(np.r_[self.breaks, found, fixed])
        self.hints = self.hints[self.hints >= self.start]
        x = self._points(RADII, np.append(self.hints, _numbers_in(self.given.function)))
        x = x if self.given.samples is None else np.union1d(x, self.given.samples[0].clip(min=self.start))
        x, values = self._explore(x)
        if self._hold_past_overflow(x, values):
            values = self.raw(x)
        sound, close = np.abs(values) <= checks.LARGEST_VALUE, np.abs(x) < 100
        if np.isnan(values[close]).mean() > 0.001:
            self.given.sampler(-FAR, FAR)(x[np.isnan(values) & close])  # raises, and says where
        self.x, self.values = x[sound], values[sound]
        sides = [self._grows(side, x[~sound]) for side in ([1] if self.start == 0 else [-1, 1])]
        self.grows = any(sides)
        self.scale = 0.0 if self.grows else float(np.abs(self.values).max(initial=0))
        nearby = np.abs(self.x) <= min(1, np.abs(self.x).max() / 1000)
        self._usual = self.scale or float(np.abs(self.values[nearby]).max(initial=0))  # even if it grows
        rough = np.abs(np.diff(self.values, 4)) > 1e-11 * np.maximum(np.abs(self.values[2:-2]), self.scale)
        self._telling = np.append(self.x[2:-2][rough], self.x[::64])  # the rest add nothing to a later scan

    def _explore(self, x: Array) -> tuple[Array, Array]:
        """The values outwards from the origin. A function that fails far away may never be needed there."""
        values, reached = np.empty_like(x), -1.0
        for radius in 16, 2**14, 2**24, np.inf:
            band = (np.abs(x) > reached) & (np.abs(x) <= radius)
            try:
                values[band] = self.raw(x[band])
            except ValueError:
                if reached < 0:
                    raise
                break
            reached = radius
        return x[np.abs(x) <= reached], values[np.abs(x) <= reached]

    def _hold_past_overflow(self, x: Array, values: Array) -> bool:
        """1/(1 + eˣ) has long settled when eˣ overflows. If so, continue the data level from there."""
        sound, function, ends = np.flatnonzero(np.isfinite(values)), self.given.function, [-np.inf, np.inf]
        for i, side in (0, -1), (-1, 1):
            if function is not None and sound.size and 0 <= sound[i] + side < len(x):
                edge = x[sound[i]]
                last = values[(x / edge > 0.9) & (x / edge <= 1)] if edge else np.full(1, np.nan)
                if np.ptp(last) <= 1e-15 * np.abs(values[sound]).max() and self.given.overflows(2 * edge):
                    ends[i] = 0.99 * float(edge)
        if function is None or np.isinf(ends).all():
            return False
        low, high = ends
        self.given.function = lambda x: function(x.clip(low, high) if np.ndim(x) else min(max(x, low), high))
        return True

    def _grows(self, side: int, unsound: Array) -> bool:
        """Whether |f| is still rising where the survey ends on this side. Faster than e^(ax²) is refused."""
        radii, sizes = np.abs(self.x[self.x * side > 0]), np.abs(self.values[self.x * side > 0])
        if not radii.size:
            raise ValueError(f"{self.name} is NaN or infinite for all x {'>' if side > 0 else '<'} 0.")
        last = radii.max()
        if sizes[radii > last / 8].max() <= 1.01 * sizes[radii <= last / 8].max(initial=0):
            return False
        if (unsound * side > last).any():
            with np.errstate(all="ignore"):
                logs = np.log(np.abs(self.raw(side * last * np.array([0.7, 0.8, 0.9, 1]))))
                if np.diff(logs, 3)[0] > 0.01 * np.diff(logs, 2)[0] > 1e-3:
                    raise ValueError(
                        f"{self.name} grows faster than e^(ax²) for every a. No kernel decays fast enough to "
                        "make up for that, so the integral for the solution does not exist."
                    )
        return True

    def reach(self, low: float, high: float, width: float) -> float:
        """How many kernel widths beyond low < x < high the data still counts."""
        if not self.grows:
            return REACH
        z, needed = np.arange(0, 26, 0.25), REACH
        for x, side in (low, -1), (high, 1):
            sizes = np.abs(self.raw(np.maximum(x + side * width * z, self.start)))
            weights = np.log(np.where(sizes <= checks.LARGEST_VALUE, sizes, np.inf) + 1e-300) - z**2
            lost = np.flatnonzero(np.isinf(weights[1:])).min(initial=len(z) - 1) + 1
            last = np.flatnonzero(
                weights[:lost] >= np.max(weights[:lost], where=weights[:lost] < np.inf, initial=-800) - 36
            )
            if last.max(initial=0) + 2 >= lost:
                raise ValueError(
                    f"{self.name} grows too fast: by this time the kernel no longer outweighs it, so the "
                    "integral for the solution does not exist, or is too large to hold. For e^(ax²) that "
                    "happens as t approaches 1/(4κa)."
                )
            needed = max(needed, z[last.max(initial=0) + 1])
        return float(needed)

    def stretch(self, low: float, high: float, look_at: Array = NOTHING) -> Profile:
        """A profile that covers low ≤ x ≤ high, and is sure to be right at the points `look_at`."""
        pad = max((high - low) / 8, 1e-9 * max(abs(low), abs(high)), 1e-12)
        low, look_at = max(low, self.start), look_at[(look_at > max(low, self.start)) & (look_at < high)]
        values = np.nan_to_num(self.raw(look_at))
        for known in self._stretches:
            first, last = known.edges[[0, -1]]
            if first <= low and high <= last and last - first <= 16 * pad:
                miss = np.minimum(*(np.abs(known(look_at, side) - values) for side in ("left", "right")))
                if (miss <= 1e-11 * np.maximum(np.abs(values), self.scale)).all():
                    return known
        pad = pad / 1000 if self.grows else pad  # further out it may overflow
        self._stretches = [self._fit(max(low - pad, self.start), high + pad, look_at), *self._stretches[:15]]
        return self._stretches[0]

    def _fit(
        self, low: float, high: float, look_at: Array = NOTHING, depth: int = 0, **options: Any
    ) -> Profile:
        if self.grows and depth < 24:  # fit in parts, so that large values don't drown small ones
            sizes = np.abs(np.nan_to_num(self.raw(np.linspace(low, high, 64)))).reshape(4, -1).max(axis=1)
            if sizes.max() > 30 * sizes.min() > 0 and sizes.max() > 1e-3 * self._usual:
                halves = (low, (low + high) / 2), ((low + high) / 2, high)
                return Profile.join([self._fit(a, b, look_at, depth + 1, **options) for a, b in halves])
        options = {"least_scale": self.scale, "outer_scale": self._usual, "most": MAX_STRETCH} | options
        breaks = np.append(self.breaks, 0.0) if low < 0 < high and self.given.formula is None else self.breaks
        return self.given.profile(low, high, breaks, look_at=np.append(self._telling, look_at), **options)

    def around(self, x: Array) -> Data:
        """The data as given, near these points."""
        pad = 1e-3 * max(np.abs(x).max(), 1e-3)
        return Data.of(self.given, self.stretch(x.min() - pad, x.max() + pad, x))

    @cached_property
    def core(self) -> tuple[float, float]:
        """The centre and half-width of the stretch in which most happens. A lone jump has no width."""
        if isinstance(self.formula, Impulse):
            return self.formula.position, 0.0
        change = np.abs(np.diff(self.values))
        if not self.grows and change.sum() > 1000 * self.scale:  # it oscillates for ever: take a few swings
            order = np.argsort(np.abs(self.x[1:]))
            change[order[np.cumsum(change[order]) > 8 * self.scale]] = 0
        settled = np.abs(self.values - self.values[np.where(self.x > 0, -1, 0)]) < 0.02 * np.ptp(self.values)
        change[settled[1:] & settled[:-1] & (self.x[1:] * self.x[:-1] > 0)] = 0  # long, low tails
        if self.grows or not change.any():
            return 0.0, 0.0
        first, last = np.searchsorted(np.cumsum(change) / change.sum(), [0.02, 0.98])
        return float(self.x[first] + self.x[last + 1]) / 2, float(self.x[last + 1] - self.x[first]) / 2 * (
            last > first + 2
        )

    @property
    def view(self) -> tuple[float, float]:
        centre, half = self.core[0], self.core[1] or 1.0
        return max(self.start, centre - half), centre + half

    def limit(self, side: int) -> float | None:
        """What the data tends to as x → ±∞, if it does."""
        outermost = self.values[self.x * side > 0][::side][-8:]
        settled = not self.grows and np.ptp(outermost) <= 1e-13 * self.scale
        return float(outermost[-1]) if settled else None

    def shell(self, inner: float, outer: float, side: int) -> Profile:
        """The data on inner < |x| < outer. Errors add up over a long shell, so they must shrink with it."""
        low, high = sorted([side * inner, side * outer])
        scale = self.scale * min(1, max(np.abs(self.view)) / inner)
        return self._fit(low, high, least_scale=scale, outer_scale=scale, most=MAX_STRETCH // 10)

    def whole(self, purpose: str, power: int) -> Profile:
        """All of the data, out to where |x|^power |f| has died away. It is needed for `purpose`."""
        inner = 2 * max(np.abs(self.view))
        weights = np.abs(self.values) * np.maximum(np.abs(self.x), np.ptp(self.view)) ** power
        extent = np.abs(self.x[weights > 1e-14 * weights.max(initial=0)]).max(initial=inner)
        if self.grows or extent > np.abs(self.x).max() / 2:
            raise ValueError(f"{self.name} does not die away fast enough at infinity for {purpose} to exist.")
        parts = [self._fit(max(self.start, -inner), inner)]
        try:
            while inner < 1.1 * extent:
                outer = min(SHELL * inner, 1.2 * extent)
                left = [self.shell(inner, outer, -1)] if self.start < 0 else []
                parts, inner = [*left, *parts, self.shell(inner, outer, 1)], outer
        except TooRough:
            raise ValueError(
                f"{self.name} goes on oscillating too far out for {purpose} to be computed."
            ) from None
        return Profile.join(parts)


def _numbers_in(function: Any) -> Array:
    """The numbers that a Python function mentions, with both signs. Narrow features tend to be at them."""
    todo, numbers = [getattr(function, "__code__", None), getattr(function, "__defaults__", None)], []
    with suppress(AttributeError, TypeError, ValueError):  # not a plain function, or it has no closure
        todo += [cell.cell_contents for cell in function.__closure__]
    for item in islice(todo, 10 * MAX_HINTS):  # the list grows as it is read
        if isinstance(item, CodeType):
            todo += [*item.co_consts, *map(getattr(function, "__globals__", {}).get, item.co_names)]
        elif isinstance(item, tuple | list) or (type(item) is np.ndarray and item.ndim == 1):
            todo += item[:50].tolist() if isinstance(item, np.ndarray) else item[:50]
        elif isinstance(item, int | float) and 0 < abs(item) < FAR:
            numbers += [float(item), -float(item)]
    return np.array(numbers[: 2 * MAX_HINTS])
