"""The one representation of data: a Legendre series on each of a row of pieces.

Polynomials can be added, differentiated and integrated against a sine exactly, so once data is in this
form nothing that follows has to guess at a step size.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.special import spherical_jn

from heatlib._numerics.arrays import Array, Indices
from heatlib._numerics.batching import blocks
from heatlib._numerics.quadrature import gauss, interpolate, legendre_table

SEAM = 1e-12  # a step between pieces below this fraction of the scale is left by fitting, not by the data


def _bessel(n: int, omega: Array) -> Array:
    """The spherical Bessel function jₙ. Some versions of SciPy give NaN for a negative argument."""
    if n == 0:  # all that flat pieces need, at a tenth of the cost
        return np.divide(np.sin(omega), omega, out=np.ones_like(omega), where=omega != 0)
    return np.asarray(spherical_jn(n, np.abs(omega)) * np.sign(omega) ** n)


@dataclass(frozen=True, eq=False)
class Profile:
    """f(x) = Σₖ coefficients[j, k] Pₖ(s) on piece j, where s runs from −1 to 1 across the piece.

    `spikes` holds the strength of a delta function at each of the edges.

    >>> ramp = Profile.build([0, 2], [[1, 1]])
    >>> float(ramp(np.array(0.5))), ramp.integral()
    (0.5, 2.0)
    """

    edges: Array
    coefficients: Array
    spikes: Array

    @classmethod
    def build(cls, edges: Any, coefficients: Any, spikes: Any = 0.0) -> "Profile":
        edges, table = np.asarray(edges, dtype=float), np.asarray(coefficients, dtype=float)
        if table.shape[1] > 1:
            table = table[:, : np.flatnonzero(table.any(axis=0)).max(initial=0) + 1]
        return cls(edges, table, np.zeros(len(edges)) + spikes)

    @classmethod
    def constant(cls, value: float, start: float, stop: float) -> "Profile":
        return cls.build([start, stop], [[value]])

    @classmethod
    def join(cls, parts: list["Profile"]) -> "Profile":
        """Profiles laid end to end."""
        order = max(part.order for part in parts)
        table = np.vstack([np.pad(part.coefficients, ((0, 0), (0, order - part.order))) for part in parts])
        edges = np.concatenate([parts[0].edges[:1], *(part.edges[1:] for part in parts)])
        return cls.build(
            edges, table, np.concatenate([parts[0].spikes[:1], *(part.spikes[1:] for part in parts)])
        )

    @property
    def order(self) -> int:
        """Coefficients on each piece: the degree plus one."""
        return int(self.coefficients.shape[1])

    @cached_property
    def widths(self) -> Array:
        return self.edges[1:] - self.edges[:-1]

    @cached_property
    def scale(self) -> float:
        """A bound on |f|, spikes aside."""
        return float(np.abs(self.coefficients).sum(axis=1).max())

    @property
    def impulses(self) -> tuple[Array, Array]:
        """The positions and strengths of the delta functions."""
        return self.edges[self.spikes != 0], self.spikes[self.spikes != 0]

    def smooth_part(self) -> "Profile":
        return Profile.build(self.edges, self.coefficients)

    def impulse_part(self) -> "Profile":
        return Profile.build(self.edges, np.zeros((len(self.widths), 1)), self.spikes)

    def is_zero(self) -> bool:
        return not (np.count_nonzero(self.coefficients) or np.count_nonzero(self.spikes))

    def piece_at(self, x: Array, side: Any = "right") -> Indices:
        return np.clip(np.searchsorted(self.edges, x, side) - 1, 0, len(self.widths) - 1)

    def within(self, piece: Indices, offset: Array, beyond: bool = False) -> Array:
        """The value at `offset` from the left edge of `piece`. Its polynomial may be followed `beyond` it."""
        s = 2 * offset / self.widths[piece] - 1
        s = s if beyond else np.clip(s, -1, 1)
        return np.asarray(legendre.legval(s, self.coefficients.T[:, piece], tensor=False), dtype=float)

    def at_nodes(self, pieces: Indices, n: int) -> Array:
        """A row for each of these pieces: the values at its n Gauss nodes."""
        return self.coefficients[pieces] @ legendre_table(n, self.order)

    def __call__(self, x: Array, side: str = "right") -> Array:
        if self.coefficients.size == 1:  # a constant, and most often zero
            return np.full(np.shape(x), self.coefficients[0, 0])
        flat, values = np.ravel(x), np.empty(np.size(x))
        for part in blocks(flat.size, self.order):
            piece = self.piece_at(flat[part], side)
            values[part] = self.within(piece, flat[part] - self.edges[piece])
        return values.reshape(np.shape(x))

    def midpoint(self, x: Array) -> Array:
        """The value, which at a jump is taken halfway up."""
        return (self(x, "left") + self(x)) / 2

    def sample(self, edges: Array, n: int) -> tuple[Array, Array, Array]:
        """On a finer row of pieces: n Gauss nodes in each, the values there, and the spikes."""
        piece = self.piece_at(edges[:-1])[:, None]
        inside = np.diff(edges)[:, None] * (1 + gauss(n)[0]) / 2
        values = self.within(piece, edges[:-1, None] - self.edges[piece] + inside)
        spikes = np.zeros_like(edges)
        spikes[np.searchsorted(edges, self.edges)] = self.spikes
        return edges[:-1, None] + inside, values, spikes

    def __add__(self, other: "Profile") -> "Profile":
        if other.is_zero():
            return self
        edges = np.union1d(self.edges, other.edges)
        n = max(self.order, other.order)
        (_, mine, my_spikes), (_, yours, your_spikes) = self.sample(edges, n), other.sample(edges, n)
        return Profile.build(edges, interpolate(mine + yours), my_spikes + your_spikes)

    def __sub__(self, other: "Profile") -> "Profile":
        return self if other.is_zero() else self + other * -1

    def plus(self, constant: float) -> "Profile":
        return self + Profile.constant(constant, self.edges[0], self.edges[-1])

    def __mul__(self, factor: float) -> "Profile":
        return Profile.build(self.edges, factor * self.coefficients, factor * self.spikes)

    def times(self, gentle: Callable[[Array], Array]) -> "Profile":
        """The product with a function no sharper than e^(±30x/L), accurate even where it is small."""
        # On an eighth of the length, such a function is a polynomial of degree 20 to rounding.
        edges = np.union1d(self.edges, np.linspace(self.edges[0], self.edges[-1], 9))
        x, values, spikes = self.sample(edges, self.order + 20)
        return Profile.build(edges, interpolate(values * gentle(x)), spikes * gentle(edges))

    def cut(self, stop: float) -> "Profile":
        """The part up to `stop`."""
        edges = np.union1d(self.edges, stop)
        kept = edges <= stop
        return Profile.build(edges[kept], interpolate(self.sample(edges, self.order)[1][kept[1:]]))

    def integral(self) -> float:
        return float(self.coefficients[:, 0] @ self.widths + self.spikes.sum())

    def antiderivative(self, from_right: bool = False) -> "Profile":
        """The integral of f from the left end to x, or from the right end to x."""
        table = legendre.legint(self.coefficients, lbnd=1 if from_right else -1, axis=1)
        table *= self.widths[:, None] / 2
        areas = self.coefficients[:, 0] * self.widths
        if from_right:
            table[:, 0] -= np.cumsum((np.append(areas[1:], 0) + self.spikes[1:])[::-1])[::-1]
        else:
            table[:, 0] += np.cumsum(np.append(0, areas[:-1]) + self.spikes[:-1])
        return Profile.build(self.edges, table)

    def derivative(self, scale: float = 0.0, periodic: bool = False, so_far: bool = False) -> "Profile":
        """f′, with a spike for every jump, counting those from and to zero at the two ends.

        `scale` is the size of the numbers that f was computed from, if they were larger than f.
        With `so_far`, as for data in time, a jump is judged against only what has come before it.
        """
        table = legendre.legder(self.coefficients, axis=1) * (2 / self.widths[:, None])
        starts, stops = legendre.legval(np.array([-1.0, 1.0]), self.coefficients.T).T
        jumps = np.append(starts, 0) - np.append(0, stops)
        if periodic:  # the two ends are one place, with one jump
            jumps[0], jumps[-1] = jumps[0] + jumps[-1], 0
        sizes = np.maximum.accumulate(np.abs(self.coefficients).sum(axis=1))
        is_seam = np.abs(jumps) < SEAM * (np.append(sizes, sizes[-1]) if so_far else max(scale, self.scale))
        if so_far:  # hundreds of seams add up to a drift, so each is spread over the next piece
            table[:, 0] += (jumps * is_seam)[:-1] / self.widths
        return Profile.build(self.edges, table, jumps * ~is_seam)

    def integral_with_sine(self, k: Array, phase: Array) -> Array:
        """∫ f(x) sin(kx + phase) dx, exactly, for each k."""
        return (np.exp(1j * phase) * self.integral_with_wave(k)).imag

    def integral_with_wave(self, k: Array) -> NDArray[np.complex128]:
        """∫ f(x) e^(ikx) dx, exactly, because ∫₋₁¹ Pₙ(s) e^(iωs) ds = 2 iⁿ jₙ(ω)."""
        result = np.zeros(len(k), dtype=complex)
        if (spiked := self.spikes.nonzero()[0]).size:
            result += np.exp(1j * k[:, None] * self.edges[spiked]) @ self.spikes[spiked]
        nonzero = np.flatnonzero(self.coefficients.any(axis=1))
        for part in blocks(len(nonzero), len(k)):
            widths, table = self.widths[nonzero[part]], self.coefficients[nonzero[part]]
            distinct = np.array(sorted(set(widths.tolist())))  # evenly spaced samples share their jₙ
            omega, which = distinct[:, None] / 2 * k, distinct.searchsorted(widths)
            total = np.zeros((len(widths), len(k)), dtype=complex)
            for n in np.flatnonzero(table.any(axis=0)):
                bessel = _bessel(int(n), omega)
                total += 1j ** (int(n) % 4) * table[:, n, None] * bessel[which]
            result += widths @ (total * np.exp(1j * np.outer(self.edges[nonzero[part]] + widths / 2, k)))
        return result


def combine(profiles: list[Profile], lower: Array) -> list[Profile]:
    """The profiles g for which profiles[i] = Σⱼ lower[i, j] g[j], where the matrix is lower triangular."""
    edges = np.unique(np.concatenate([f.edges for f in profiles]))
    n = max(f.order for f in profiles)
    values = np.array([f.sample(edges, n)[1] for f in profiles])
    for i, row in enumerate(lower):  # forward substitution, since scipy.linalg is slow to load
        values[i] = (values[i] - np.tensordot(row[:i], values[:i], 1)) / row[i]
    return [Profile.build(edges, table) for table in interpolate(values)]
