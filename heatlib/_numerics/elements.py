"""The ordinary differential equation p c U − (k U′)′ = load, where k and c vary with x, by spectral elements.

On each element U is a polynomial of high degree: a ramp for each of its two nodes, and interior functions
that vanish at both. Static condensation eliminates the interior functions, and the Schur complement that is
left is tridiagonal. It is stored as a circuit, with a conductance between neighbouring nodes and a leak from
each node to the ground. Gaussian elimination in those terms never takes a small leak from a large
conductance, so thin layers and tiny p lose no digits.

In the subscripts of einsum, p runs over the values of p, e over the elements, i over an element's two
nodes, and a and b over its interior functions.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre

from heatlib._numerics.arrays import Array
from heatlib._numerics.profile import Profile
from heatlib._numerics.quadrature import gauss

PENALTY = 1e30  # a held end is joined to its temperature by this many times its element's own conductance


@cache
def _basis(degree: int) -> Array:
    """As Legendre series: the two ramps, and then the interior functions."""
    table = np.eye(degree + 1) - np.eye(degree + 1, k=-2)
    table[2:] /= np.sqrt(4 * np.arange(2, degree + 1) - 2)[:, None]
    table[:2, :2] = [[0.5, -0.5], [0.5, 0.5]]
    return table


class _Condensed(NamedTuple):
    """The equations for the nodes alone, after the forward sweep of the elimination."""

    conductances: Any  # of each element
    leaks: Any  # from each node to the ground, directly or through the nodes on its left
    end_leaks: list[Any]  # through the left end and the right end
    interior_pivots: Any  # the diagonal equations for the interior functions
    coupling: Any  # how much each interior function falls when a node's value rises by 1


class Elements:
    """`ends` are k h at the left and the right, for the condition k ∂U/∂n + k h U = given."""

    def __init__(self, edges: Array, k: Profile, c: Profile, ends: tuple[float, float], degree: int) -> None:
        self.edges, self._ends, self._basis = edges, ends, _basis(degree)
        self._half_widths = np.diff(edges)[:, None] / 2
        self._points = degree + max(k.order, c.order) // 2 + 2
        s, weights = gauss(self._points)
        self.polynomials = legendre.legvander(s, degree).T
        self._shapes, self.dx = self._basis @ self.polynomials, weights * self._half_widths
        slopes = legendre.legval(s, legendre.legder(self._basis.T))
        self.x, self.capacity, _ = c.sample(edges, self._points)
        stiffness = (slopes * (self.sample(k) * weights / self._half_widths)[:, None, :]) @ slopes.T
        mass = (self._shapes * (self.capacity * self.dx)[:, None, :]) @ self._shapes.T

        # Diagonalise the interior stiffness and mass together. Then every p costs only a division.
        inverse_root = np.linalg.inv(np.linalg.cholesky(stiffness[:, 2:, 2:]))
        self._interior_mass, rotation = np.linalg.eigh(inverse_root @ mass[:, 2:, 2:] @ inverse_root.mT)
        self._interior = rotation.mT @ inverse_root
        self._stiffness, self._mass = stiffness[:, :2, :2], mass[:, :2, :2]
        self._mixed_stiffness = (self._interior @ stiffness[:, 2:, :2]).mT
        self._mixed_mass = (self._interior @ mass[:, 2:, :2]).mT

    def sample(self, f: Profile) -> Array:
        """f at the points `self.x`. Its edges must be among ours."""
        return f.sample(self.edges, self._points)[1]

    def load(self, f: Profile, c: Profile | None = None) -> Array:
        """∫ f φ dx, or ∫ c f φ dx, for each basis function φ of each element."""
        _, values, spikes = f.sample(self.edges, self._points)
        if c is not None:
            values = values * self.sample(c)
            spikes = spikes * c.midpoint(self.edges)
        table = self.project(values)
        table[:, 0] += spikes[:-1]
        table[-1, 1] += spikes[-1]
        return table

    def project(self, values: Array) -> Array:
        """The load of a function that is given at the points `self.x`."""
        return np.asarray((values * self.dx) @ self._shapes.T)

    def _condense(self, p: Any) -> _Condensed:
        p = p[:, None, None]
        interior_pivots = 1 + p * self._interior_mass
        mixed = self._mixed_stiffness + p[..., None] * self._mixed_mass
        coupling = mixed / interior_pivots[:, :, None, :]
        through_interior = (coupling[:, :, 0] * mixed[:, :, 1]).sum(axis=-1)
        conductances = through_interior - self._stiffness[:, 0, 1] - p[..., 0] * self._mass[:, 0, 1]
        interior_share = np.einsum("peib,eb->pei", coupling, self._mixed_mass.sum(axis=1))
        own_leaks = p * (self._mass.sum(axis=-1) - interior_share)
        end_leaks = [
            PENALTY * (np.abs(conductances[:, end]) + np.abs(own_leaks[:, end, end])) if h == np.inf else h
            for end, h in zip((0, -1), self._ends, strict=True)
        ]
        leaks = _assemble(own_leaks, *end_leaks)
        for node, conductance in enumerate(conductances.T):  # the two are in series
            leaks[node + 1] += leaks[node] * (conductance / (conductance + leaks[node]))
        return _Condensed(conductances.T, leaks, end_leaks, interior_pivots, coupling)

    def count_below(self, eigenvalues: Array) -> Array:
        """How many eigenvalues lie below each of these: as many as there are negative pivots (Sylvester)."""
        with np.errstate(all="ignore"):
            system = self._condense(-eigenvalues)
        pivots = system.leaks
        pivots[:-1] += system.conductances
        return np.asarray((pivots < 0).sum(axis=0) + (system.interior_pivots < 0).sum(axis=(1, 2)))

    def solve(self, p: Any, load: Any, left: Any = 0.0, right: Any = 0.0) -> Any:
        """Legendre coefficients for each p and element. `left` and `right` are what is given at the ends."""
        conductances, leaks, end_leaks, interior_pivots, coupling = self._condense(p)
        load = np.broadcast_to(load, (len(p), *load.shape[-2:]))
        interior = np.einsum("eab,peb->pea", self._interior, load[..., 2:])
        end_loads = [
            given * leak if h == np.inf else given
            for given, leak, h in zip((left, right), end_leaks, self._ends, strict=True)
        ]
        values = _assemble(load[..., :2] - np.einsum("peib,peb->pei", coupling, interior), *end_loads)

        pivots = conductances + leaks[:-1]
        for node, share in enumerate(conductances / pivots):
            values[node + 1] += share * values[node]
        values[-1] /= leaks[-1]
        for node in reversed(range(len(conductances))):  # back substitution
            values[node] = (values[node] + conductances[node] * values[node + 1]) / pivots[node]

        nodal = np.stack([values[:-1].T, values[1:].T], axis=-1)
        interior = interior / interior_pivots - np.einsum("peib,pei->peb", coupling, nodal)
        interior = np.einsum("eab,pea->peb", self._interior, interior)
        return np.concatenate([nodal, interior], axis=-1) @ self._basis

    def evaluate(self, table: Any, x: Array, slope: bool = False) -> Any:
        """The polynomials in `table`, or their slopes, with a row for each x."""
        element = np.clip(np.searchsorted(self.edges, x, "right") - 1, 0, len(self._half_widths) - 1)
        degree, half_width = table.shape[-1] - 1, self._half_widths[element]
        rows = legendre.legvander((x - self.edges[element]) / half_width[:, 0] - 1, degree - slope)
        if slope:
            rows = rows @ legendre.legder(np.eye(degree + 1)) / half_width
        result = np.empty((len(x), len(table)), table.dtype)
        for e in np.unique(element):
            result[element == e] = rows[element == e] @ table[:, e].T
        return result


def _assemble(pairs: Any, left: Any, right: Any) -> Any:
    """From a value at each node of each element, and one at each end, a row of totals for each node."""
    total = np.zeros((pairs.shape[1] + 1, len(pairs)), pairs.dtype)
    total[:-1] += pairs[..., 0].T
    total[1:] += pairs[..., 1].T
    total[0] += left
    total[-1] += right
    return total
