"""Early times: the heat kernel, and its reflection in an end.

Everything is written in z = (y − x)/width, with width = √(4κt). In z the kernel is the same bell at
every time, so one quadrature rule serves however small t is.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import erfcx

from heatlib.checks import Array
from heatlib.methods.batching import Indices, blocks
from heatlib.methods.profile import Profile, gauss

REACH = 6.2  # beyond |z| = 6.2 lies 2e-18 of the bell's area
ROOT_PI = np.sqrt(np.pi)


@dataclass(frozen=True)
class Image:
    """One copy of the kernel for each point x, centred on anchor + shift.

    The centre is kept as two numbers because adding them would round away the distance from x to an end.
    """

    anchor: Array
    shift: Array
    weight: float = 1.0
    facing: int = 0  # a reflection faces right (+1) or left (−1), and moves against x; 0 for no reflection
    h: float = 0.0  # if not zero, this is the heat that a Robin end takes from its own reflection
    reach: float = REACH  # more, for data that grows

    def z(self, y: Array, point: Indices, width: Array) -> Array:
        distance = (y - self.anchor[point]) - self.shift[point]
        return np.clip(distance, -self.reach * width, self.reach * width) / width

    def kernel(self, z: Array, width: Array) -> Array:
        bell = self.weight * np.exp(-(z**2))
        if not self.h:
            return bell / ROOT_PI
        return -self.h * width * bell * erfcx(self.facing * z + self.h * width / 2)  # erfc alone underflows

    def kernel_slope(self, z: Array, width: Array) -> Array:
        if not self.h:
            return -2 * z * self.kernel(z, width)
        return 2 * self.weight * self.h * width * self.facing * _leak(self.facing * z, self.h * width / 2)

    def pairs(self, starts: Array, stops: Array, width: Array) -> Iterator[tuple[Indices, Indices]]:
        """Each point with each interval that its kernel reaches, in batches."""
        centre = self.anchor + self.shift
        reach = self.reach * width + 2 * np.spacing(np.abs(centre))
        first = np.searchsorted(stops, centre - reach)
        counts = np.searchsorted(starts, centre + reach, "right") - first
        ends = np.cumsum(counts)
        for part in blocks(int(counts.sum()), 64):
            pair = np.arange(part.start, min(part.stop, ends[-1]))
            point = np.searchsorted(ends, pair, "right")
            yield point, first[point] + pair - (ends - counts)[point]


_hermite = cache(np.polynomial.hermite.hermgauss)


def _leak(z: Array, biot: Array) -> Array:
    """e^(−z²) (1/√π − biot · erfcx(z + biot)), arranged so that nothing cancels."""
    a = z + biot
    far = 1 / np.maximum(a, 500) ** 2  # there the difference below cancels, and its series takes over
    shortfall = np.where(a < 500, 1 / ROOT_PI - a * erfcx(a), far * (0.5 - 0.75 * far) / ROOT_PI)
    return np.exp(-(z**2)) * (shortfall + z * erfcx(a))


def end_response(depth: Array, age: Array, h: float) -> Array:
    """On a half-line with κ = 1, the temperature after a brief unit of data at the end."""
    z = np.minimum(depth / (2 * np.sqrt(age)), 40)
    return z * np.exp(-(z**2)) / (ROOT_PI * age) if h == np.inf else _leak(z, h * np.sqrt(age)) / np.sqrt(age)


def spread(kappa: float, t: Array) -> Array:
    """The kernel's width √(4κt), from two roots because κt itself can underflow."""
    return 2 * np.sqrt(kappa) * np.sqrt(t)


def over_layer(f: Callable[[Array, Array], Array], widths: Array) -> Array:
    """∫ f(depth, width) d(depth) over the layer that a kernel of each width reaches."""
    nodes, weights = gauss(32)
    total = np.zeros_like(widths)
    for part in blocks(len(widths), 64 * len(nodes)):
        width = np.repeat(widths[part], len(nodes))
        values = f(width * np.tile(REACH * (1 + nodes) / 2, len(widths[part])), width)
        total[part] = values.reshape(-1, len(nodes)) @ weights * REACH * widths[part] / 2
    return total


def reflections(end: float, shift: Array, facing: int, h: float) -> list[Image]:
    """Images in an end with ∂u/∂n = −hu: cold for Dirichlet, warm for Neumann, between for Robin."""
    anchor = np.full_like(shift, end)
    mirror = Image(anchor, shift, -1.0 if h == np.inf else 1.0, facing)
    return [mirror] if h in (0, np.inf) else [mirror, Image(anchor, shift, 1.0, facing, h)]


def smooth(f: Profile, images: list[Image], width: Array) -> Array:
    """∫ f(y) K(x, y, t) dy at each point, where K is the sum of the images."""
    return sum(_pieces(f, image, width) for image in images) + sum(
        (_spikes(f, image, width) for image in images), np.zeros_like(width)
    )


def smooth_gradient(f: Profile, slope: Profile, images: list[Image], width: Array) -> Array:
    """The x-derivative of `smooth`. Integrating by parts moves it from the sharp kernel onto f."""
    pieces, jumps, spikes = np.zeros((3, len(width)))  # summed apart: an end's huge terms cancel exactly
    for image in images:
        direction = -1 if image.facing else 1
        pieces += direction * _pieces(slope, image, width)
        jumps += direction * _spikes(slope, image, width)
        spikes -= direction * _spikes(f, image, width, slope=True) / width
    return pieces + jumps + spikes


def _pieces(f: Profile, image: Image, width: Array) -> Array:
    total = np.zeros_like(width)
    live = np.flatnonzero(f.coefficients.any(axis=1))
    for points, found in image.pairs(f.edges[live], f.edges[live + 1], width):
        pieces = live[found]
        low, high = (image.z(f.edges[pieces + side], points, width[points]) for side in (0, 1))
        # Nodes that the bell needs over a span of z, to which the polynomial adds half its degree.
        needed = np.array([0, 3, 5, 12, int(7.1 * image.reach)])[
            np.searchsorted([0, 0.01, 0.1, 1.5], high - low)
        ]
        if not image.h:  # the whole bell over one polynomial: Gauss–Hermite is exact with the fewest
            needed[high - low > 1.9999 * image.reach] = 1
        is_whole = np.maximum(-low, high) < 0.9999 * image.reach  # the bell covers all of the piece
        kinds = np.where(is_whole, -needed, needed)
        for kind in np.unique(kinds[needed > 0]).tolist():
            these, n = np.flatnonzero(kinds == kind)[:, None], abs(kind)
            point, piece, half = points[these], pieces[these], (high - low)[these] / 2
            w = width[point]
            if n == 1:
                z, weights = _hermite(1 + f.order // 2)
                bell = image.weight / ROOT_PI
            else:
                nodes, weights = gauss(n + f.order // 2)
                z = low[these] + half * (1 + nodes)
                bell = half * image.kernel(z, w)
            if kind < 0:
                values = f.at_nodes(piece[:, 0], len(weights))
            else:
                offset = (image.anchor[point] - f.edges[piece]) + image.shift[point] + w * z
                values = f.within(piece, offset, beyond=n == 1)
            np.add.at(total, point[:, 0], (values * bell) @ weights)
    return total


def _spikes(f: Profile, image: Image, width: Array, slope: bool = False) -> Array:
    total = np.zeros_like(width)
    y, strength = f.edges[f.spikes != 0], f.spikes[f.spikes != 0]
    for point, spike in image.pairs(y, y, width):
        w = width[point]
        z = image.z(y[spike], point, w)
        kernel = image.kernel_slope(z, w) if slope else image.kernel(z, w)
        np.add.at(total, point, np.where(np.abs(z) < 0.999 * image.reach, strength[spike] * kernel, 0) / w)
    return total
