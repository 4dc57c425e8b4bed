"""A body whose properties vary: c u_t = (k u_x)_x + source (lecture 13).

This lays out the elements for a given question, and finds the modes, −(k F′)′ = λ c F.
"""

from functools import cached_property

import numpy as np

from heatlib._numerics.arrays import GOLDEN, Array, Indices
from heatlib._numerics.batching import blocks
from heatlib._numerics.elements import Elements
from heatlib._numerics.profile import Profile

Law = tuple[float, float, float]  # h, level and inflow of ∂u/∂n = −h (u − level) + inflow

DEGREE = 24
GROWTH = 2.5  # from one element to the next, going away from a jump or an end
PHASE = 12.0  # radians of a mode that one element holds to rounding
THINNEST = 1e-14  # of the length: floats can't resolve a layer that is thinner than this
MAX_ELEMENTS, MAX_MODES = 6000, 1000


class _Power(Profile):
    """A multiple of a power of x. Its Legendre series would lose every digit near x = 0."""

    def within(self, piece: Indices, offset: Array, beyond: bool = False) -> Array:
        return np.asarray(self.coefficients.sum() * (offset / self.widths[0]) ** (self.order - 1))


class Medium:
    """`knots` are places at which elements must always meet.

    In a round body k and c carry the area of a shell, and so go like a power of x.
    """

    def __init__(
        self, k: Profile, c: Profile, left: Law, right: Law, knots: Array, is_round: bool = False
    ) -> None:
        self.k = k
        self.c = c
        self.length = float(k.edges[-1])
        self.is_round = is_round
        self.edges = np.union1d(k.edges, c.edges)
        self._knots = np.union1d(self.edges, knots)
        self._eigenvalues = np.empty(0)
        if is_round:
            self.k, self.c = (_Power(f.edges, f.coefficients, f.spikes) for f in (k, c))
        # Each end as `Elements` has it: u = given, or k ∂u/∂n + k h u = given.
        ends, self.given = [], []
        at_ends = np.maximum(k(k.edges[[0, -1]]), 0)
        for conductivity, (h, level, inflow) in zip(at_ends, (left, right), strict=True):
            ends.append(conductivity * h if h < np.inf else h)
            self.given.append(level if h == np.inf else conductivity * (h * level + inflow))
        self.ends = ends[0], ends[1]
        self.is_closed = self.ends == (0, 0)  # then λ = 0 is a mode

    def diffusivities(self, edges: Array) -> Array:
        """k/c at a few points of each piece."""
        return self.k.sample(edges, 8)[1] / self.c.sample(edges, 8)[1]

    @cached_property
    def crossing(self) -> float:
        """∫ √(c/k) dx. Its square is the diffusion time."""
        return float(np.diff(self._knots) @ (self.diffusivities(self._knots) ** -0.5).mean(axis=1))

    @cached_property
    def youngest(self) -> float:
        """The earliest time that is sure to be within the limit."""
        return 10 * (THINNEST * self.length) ** 2 / float(self.diffusivities(self.edges).min())

    def _elements(self, edges: Array, data: list[Profile]) -> Elements:
        edges = np.union1d(edges, self._knots)
        if self.is_round:  # outside a small core the temperature goes like ln r or 1/r
            core = min(f.edges[1] for f in (self.k, *data))
            doublings = int(np.log2(self.length / core))
            edges = np.union1d(edges, np.geomspace(core, self.length, doublings + 2)[1:-1])
        if len(edges) > MAX_ELEMENTS:
            raise ValueError(
                f"This needs {len(edges):,} elements, past the limit of {MAX_ELEMENTS:,}. "
                "Use fewer samples or layers, a later time, or fewer modes."
            )
        degree = max(DEGREE, *(f.order + 4 for f in (self.k, self.c, *data)))
        return Elements(edges, self.k, self.c, self.ends, degree)

    def _pieces(self, data: list[Profile]) -> Array:
        return np.unique(np.concatenate([self.edges, *(f.edges for f in data)]))

    def for_time(self, age: float, data: list[Profile]) -> Elements:
        """Elements that shrink towards every edge of the data, down to how far heat spreads in this time."""
        edges = self._pieces(data)
        first = 2 * np.sqrt(self.diffusivities(edges).min(axis=1) * age)
        if first.min() < THINNEST * self.length:
            raise ValueError(
                f"Heat has spread less than {THINNEST:g} of the length: that is too thin a layer."
            )
        steps = first[:, None] * GROWTH ** np.arange(40)
        steps[steps > 0.4 * np.diff(edges)[:, None]] = 0
        return self._elements(np.union1d(edges[:-1, None] + steps, edges[1:, None] - steps), data)

    def for_waves(self, eigenvalue: float, data: list[Profile]) -> Elements:
        """Elements that are short enough to hold the modes up to this eigenvalue."""
        edges = np.union1d(self._pieces(data), self._knots)
        phases = np.diff(edges) * np.sqrt(eigenvalue / self.diffusivities(edges).min(axis=1))
        # Uneven cuts, so that no element is by design a whole number of half waves.
        shares = [
            (np.arange(n) + GOLDEN - 0.2 * np.sin(np.arange(n))) / (n + 0.4)
            for n in (phases * 1.2 // PHASE + 1)
        ]
        cuts = [a + (b - a) * share for a, b, share in zip(edges, edges[1:], shares, strict=False)]
        return self._elements(np.union1d(edges, np.concatenate(cuts)), data)

    def eigenvalues(self, n: int) -> Array:
        """By bisection on the number of eigenvalues below a value, so that none can be missed."""
        if n > MAX_MODES:
            raise ValueError(f"{n:,} modes is past the limit of {MAX_MODES:,} for this kind of body.")
        if n > len(self._eigenvalues):
            top = ((n + 1) * np.pi / self.crossing) ** 2
            while (elements := self.for_waves(top, [])).count_below(np.array([top]))[0] < n:
                top *= 2
            found = np.empty(n)
            for part in blocks(n, 4 * elements.dx.size):
                wanted = np.arange(n)[part]
                low = np.full(len(wanted), 1e-120 * top)
                high = np.full(len(wanted), top)
                for _ in range(62):
                    middle = np.sqrt(low) * np.sqrt(high)
                    beyond = elements.count_below(middle) > wanted
                    low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
                found[part] = high
            found[0] *= not self.is_closed
            self._eigenvalues = found
        return self._eigenvalues[:n].copy()

    def modes(self, n: int, data: list[Profile]) -> tuple[Elements, Array]:
        """The first n modes, scaled as in a textbook, on elements that also suit the data."""
        eigenvalues = self.eigenvalues(max(n, 2))
        elements = self.for_waves(eigenvalues[-1], data)
        eigenvalues = eigenvalues[:n]
        table = _orthogonalise(elements, self._inverse_iteration(elements, eigenvalues))
        start = np.zeros(1)
        if self.ends[0] == np.inf:  # near that end a mode is like sin(√(λc/k) x)
            wavenumbers = np.sqrt(eigenvalues * self.c(start) / self.k(start))
            heights = elements.evaluate(table, start, slope=True)[0] / wavenumbers
        else:
            heights = elements.evaluate(table, start)[0]
        return elements, table / heights[:, None, None]

    def _inverse_iteration(self, elements: Elements, eigenvalues: Array) -> Array:
        """Solving with p next to −λ magnifies that mode in any starting guess."""
        shifts = -eigenvalues * (1 + 1e-12) + (eigenvalues == 0) * 1e-12 / self.crossing**2
        random = np.random.default_rng(0)
        table = np.empty((len(shifts), len(elements.dx), len(elements.polynomials)))
        for part in blocks(len(shifts), 4 * elements.dx.size):
            values = random.standard_normal((len(shifts[part]), *elements.dx.shape))
            for _ in range(3):
                table[part] = elements.solve(shifts[part], elements.project(elements.capacity * values))
                table[part] /= np.abs(table[part]).max(axis=(1, 2), keepdims=True)
                values = table[part] @ elements.polynomials
        return table


def _orthogonalise(elements: Elements, table: Array) -> Array:
    """By Cholesky QR. Modes whose eigenvalues agree to rounding come out of the iteration as mixtures."""
    count = len(table)
    weighted = ((table @ elements.polynomials) * np.sqrt(elements.capacity * elements.dx)).reshape(count, -1)
    lower = np.linalg.cholesky(weighted @ weighted.T)
    return np.asarray(np.linalg.solve(lower, table.reshape(count, -1)).reshape(table.shape))
