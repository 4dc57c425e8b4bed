"""The integral of a Profile against a kernel that is shaped like a bell.

The nodes are laid out in z = (y − x)/width. In z the heat kernel is the same bell at every time, so one
quadrature rule serves however small t is.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from heatlib._numerics.arrays import Array, Indices
from heatlib._numerics.batching import blocks
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss, gauss_hermite

REACH = 6.2  # beyond |z| = 6.2 lies 2e-18 of the bell's area
SPANS, NODES = [0, 0.01, 0.1, 1.5], [0, 3, 5, 12]  # nodes that the bell needs over a span of z up to each
NODES_PER_REACH = 7.1  # and over any longer span

Integrand = Callable[[Array, Array, Array], Array]  # a function of f(y), x − y and t


@dataclass(frozen=True, eq=False)
class CentredKernels:
    """A bell for each point, centred on anchor + shift, and cut off `reach` widths away.

    The centre is kept as two numbers because adding them would round away the distance from x to an end.
    """

    anchor: Array
    shift: Array
    t: Array
    width: Array
    reach: float

    @classmethod
    def at(
        cls, anchor: Array | float, shift: Array | float, t: Array, width: Array, reach: float
    ) -> "CentredKernels":
        zero = np.zeros_like(t)
        return cls(anchor + zero, shift + zero, t, width, reach)

    def z(self, y: Array, point: Indices) -> Array:
        """How many widths y lies beyond the centre, up to the reach."""
        distance = (y - self.anchor[point]) - self.shift[point]
        width = self.width[point]
        return np.clip(distance, -self.reach * width, self.reach * width) / width

    def meetings(self, starts: Array, stops: Array) -> Iterator[tuple[Indices, Indices]]:
        """Each point with each interval that its bell reaches, in batches."""
        centre = self.anchor + self.shift
        reach = self.reach * self.width + 2 * np.spacing(np.abs(centre))
        first = np.searchsorted(stops, centre - reach)
        counts = np.searchsorted(starts, centre + reach, "right") - first
        totals = np.cumsum(counts)
        for part in blocks(int(counts.sum()), 64):
            meeting = np.arange(part.start, min(part.stop, totals[-1]))
            point = np.searchsorted(totals, meeting, "right")
            yield point, first[point] + meeting - (totals - counts)[point]


def integrate(integrand: Integrand, f: Profile, kernels: CentredKernels, is_gaussian: bool = True) -> Array:
    """∫ integrand dy for each bell. If it is f(y) times a true Gaussian, fewer nodes will do."""
    return _over_pieces(integrand, f, kernels, is_gaussian) + _over_impulses(integrand, f, kernels)


def _over_pieces(integrand: Integrand, f: Profile, kernels: CentredKernels, is_gaussian: bool) -> Array:
    total = np.zeros_like(kernels.t)
    nonzero = np.flatnonzero(f.coefficients.any(axis=1))
    for points, met in kernels.meetings(f.edges[nonzero], f.edges[nonzero + 1]) if nonzero.size else ():
        pieces = nonzero[met]
        low = kernels.z(f.edges[pieces], points)
        high = kernels.z(f.edges[pieces + 1], points)
        for chosen, count, layout in _rules(low, high, kernels.reach, is_gaussian):
            point, piece = points[chosen, None], pieces[chosen, None]
            width = kernels.width[point]
            count += f.order // 2  # a polynomial adds half its degree
            if layout == "whole bell":
                z, weights = gauss_hermite(count)
                dy = width
            else:
                nodes, weights = gauss(count)
                half = (high - low)[chosen, None] / 2
                z, dy = low[chosen, None] + half * (1 + nodes), half * width
            if layout == "whole piece":
                values = f.at_nodes(piece[:, 0], count)
            else:
                offset = (kernels.anchor[point] - f.edges[piece]) + kernels.shift[point] + width * z
                values = f.within(piece, offset, beyond=layout == "whole bell")
            np.add.at(
                total, point[:, 0], integrand(values, -width * z, kernels.t[point]) @ weights * dy[:, 0]
            )
    return total


def _rules(low: Array, high: Array, reach: float, is_gaussian: bool) -> Iterator[tuple[Indices, int, str]]:
    """The spans low < z < high in groups that share a rule: its number of nodes, and what they cover."""
    counts = np.array([*NODES, int(NODES_PER_REACH * reach)])[np.searchsorted(SPANS, high - low)]
    whole_bell = is_gaussian & (high - low > 1.9999 * reach)
    whole_piece = np.maximum(-low, high) < 0.9999 * reach
    if whole_bell.any():
        yield np.flatnonzero(whole_bell), 1, "whole bell"
    for layout, group in ("whole piece", whole_piece), ("overlap", ~whole_piece & ~whole_bell):
        for count in np.unique(counts[group & (counts > 0)]).tolist():
            yield np.flatnonzero(group & (counts == count)), count, layout


def _over_impulses(integrand: Integrand, f: Profile, kernels: CentredKernels) -> Array:
    total = np.zeros_like(kernels.t)
    y, strengths = f.impulses
    for point, met in kernels.meetings(y, y) if y.size else ():
        z = kernels.z(y[met], point)
        values = integrand(strengths[met], -kernels.width[point] * z, kernels.t[point])
        np.add.at(total, point, np.where(np.abs(z) < 0.999 * kernels.reach, values, 0))
    return total


def over_layer(f: Callable[[Array, Array], Array], t: Array, widths: Array) -> Array:
    """∫ f(depth, t) d(depth) over the layer that the kernel has reached by each time."""
    nodes, weights = gauss(32)
    total = np.zeros_like(t)
    for part in blocks(len(t), 64 * len(nodes)):
        depths = np.outer(widths[part], REACH * (1 + nodes) / 2)
        values = f(depths.ravel(), np.repeat(t[part], len(nodes))).reshape(depths.shape)
        total[part] = values @ weights * REACH * widths[part] / 2
    return total
