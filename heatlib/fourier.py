"""Separation of variables and superposition (lectures 04 to 07).

The end conditions pick out the modes Fₙ, with −Fₙ″ = λₙFₙ. Orthogonality gives the coefficient bₙ of each in
the initial temperature f, and then each mode decays by itself. On a rod of length L with cold ends,

    u(x, t) = Σ bₙ sin(nπx/L) e^(−κ(nπ/L)²t),    bₙ = (2/L) ∫₀ᴸ f(x) sin(nπx/L) dx.

The code writes k for the wavenumber √λ, which the lectures call μ.

f comes as a `Profile`: polynomial pieces that match what you typed to about 13 digits. That class, and all
else from a folder whose name begins with _, is arithmetic that can be taken on trust.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from heatlib._numerics.arrays import LARGEST_FLOAT, Array
from heatlib._numerics.batching import sum_over_modes
from heatlib._numerics.profile import Profile
from heatlib._numerics.sines import first_robin_root, later_robin_roots, sines
from heatlib.kernels import Image, reflections

FADED = 40  # a mode that has decayed by e^(−40) = 4e-18 is left out


class FourierSeries:
    """What becomes of f under u_t = κu_xx − loss u, with zero end conditions (lecture 05)."""

    def __init__(self, f: Profile, ends: "Ends", kappa: float, loss: float = 0.0) -> None:
        self.f, self.ends, self.kappa, self.loss = f, ends, kappa, loss
        self._coefficients = np.empty(0)
        self._modes: Modes | None = None

    def modes(self, terms: int) -> "Modes":
        """Fₙ and λₙ, which the ends decide. They are kept, since each step below needs them."""
        F = self._modes
        if F is None or len(F.k) != terms:
            F = self._modes = self.ends.modes(terms)
        return F

    def coefficients(self, terms: int) -> Array:
        """bₙ = ∫ f Fₙ dx / ∫ Fₙ² dx. With cold ends, Fₙ is sin(nπx/L) and the divisor is L/2."""
        if terms > len(self._coefficients):
            F = self.modes(terms)
            self._coefficients = F.integrals_with(self.f) / F.integrals_of_squares
        return self._coefficients[:terms]

    def amplitudes(self, t: Array, terms: int) -> Array:
        """bₙ e^(−κλₙt), for a column of times."""
        b = self.coefficients(terms)
        rates = self.kappa * self.modes(terms).eigenvalues + self.loss
        t = np.minimum(t, LARGEST_FLOAT)  # so that at t = ∞ a mode with the rate 0 doesn't give 0 × ∞
        with np.errstate(over="ignore"):
            return b * np.exp(-rates * t)

    def __call__(self, x: Array, t: Array, terms: int) -> Array:
        """u(x, t) = Σ Fₙ(x) · bₙ e^(−κλₙt), over the first so many terms."""
        F = self.modes(terms)
        # At one point this is sum(F(x) * amplitudes(t)). At many, the same sums are done as a matrix product.
        return sum_over_modes(F, lambda t: self.amplitudes(t, terms), x, t, terms)

    def gradient(self, x: Array, t: Array, terms: int) -> Array:
        """∂u/∂x, term by term."""
        F = self.modes(terms)
        return sum_over_modes(F.slopes, lambda t: self.amplitudes(t, terms), x, t, terms)


@dataclass(frozen=True, eq=False)
class Modes:
    """Fₙ(x) = sin(kₙx + phaseₙ), with λₙ = kₙ². A cosine is a sine with the phase π/2."""

    k: Array
    phase: Array
    integrals_of_squares: Array  # ∫ Fₙ² dx
    is_harmonic: bool = False  # one phase and evenly spaced k, which is quicker to evaluate

    @property
    def eigenvalues(self) -> Array:
        return self.k**2

    def __call__(self, x: Array) -> Array:
        """Fₙ(x), with a last axis that runs over n."""
        return sines(x, self.k, self.phase, self.is_harmonic)

    def slopes(self, x: Array) -> Array:
        """Fₙ′(x)."""
        return self.k * np.cos(x[..., None] * self.k + self.phase)

    def integrals_with(self, f: Profile) -> Array:
        """∫ f(x) Fₙ(x) dx. On each polynomial piece of f, this integral has a closed form."""
        return f.integral_with_sine(self.k, self.phase)


class Ends(ABC):
    """The conditions at the ends of start < x < stop. They decide the modes, and the images."""

    is_periodic = False
    tilt = 0.0  # v/2κ, in a medium that moves at the velocity v: see _solutions/drift.py

    def __init__(self, start: float, stop: float) -> None:
        self.start, self.stop, self.length = start, stop, stop - start

    @abstractmethod
    def modes(self, count: int) -> Modes:
        """The first so many, in ascending order of λ."""

    @abstractmethod
    def images(self, x: Array, shift: Array | float = 0.0) -> list[Image]:
        """The images of the point x + shift that lie just beyond the ends (lecture 09)."""

    def terms_needed(self, kappa_t: float) -> int:
        """How many modes have not yet faded. Since kₙ ≈ nπ/L, they are those with (nπ/L)² κt < FADED."""
        exponent = FADED + abs(self.tilt) * self.length  # drift makes a mode taller at one end
        return int(self.length / np.pi * np.sqrt(exponent / kappa_t)) + 3  # a few spare, as kₙ may be smaller

    def textbook_scales(self, count: int) -> Array:
        """How many times taller each mode is than a textbook's. For sines and cosines it is 1."""
        return np.ones(count)


class RodEnds(Ends):
    """F′ = h_left F at x = 0, and F′ = −h_right F at x = L.

    An insulated end has h = 0. A cold end has h = ∞, since F = F′/h is then 0.
    """

    def __init__(self, length: float, h_left: float, h_right: float) -> None:
        super().__init__(0.0, length)
        self.h_left, self.h_right = h_left, h_right
        self._robin_hs = [h for h in (h_left, h_right) if h not in (0, np.inf)]
        self._roots = np.empty(0)

    def wavenumbers(self, count: int) -> Array:
        """kₙ = √λₙ."""
        n, L = np.arange(1, count + 1), self.length
        if self.h_left == self.h_right == np.inf:  # lecture 04: both ends cold
            return n * np.pi / L
        if self.h_left == self.h_right == 0:  # lecture 06: both insulated, so the first mode is a constant
            return (n - 1) * np.pi / L
        if not self._robin_hs:  # one of each
            return (n - 0.5) * np.pi / L
        if count > len(self._roots):  # lecture 07: kL = (n − 1)π + arctan(h_left/k) + arctan(h_right/k)
            problem = L, self.h_left, self.h_right
            self._roots = np.append(first_robin_root(*problem), later_robin_roots(*problem, max(count, 64)))
        return self._roots[:count]

    def modes(self, count: int) -> Modes:
        k, L = self.wavenumbers(count), self.length
        # F′ = hF at x = 0 gives tan(phase) = k/h. So the phase is 0 at a cold end, and π/2 if insulated.
        phase = np.arctan2(k, self.h_left) if self.h_left else np.full(count, np.pi / 2)
        robin_excess = sum(h / (h**2 + k**2) for h in self._robin_hs)  # without a Robin end, ∫ Fₙ² dx = L/2
        integrals_of_squares = np.where(k == 0, L, (L + robin_excess) / 2)
        return Modes(k, phase, integrals_of_squares, is_harmonic=not self._robin_hs)

    def images(self, x: Array, shift: Array | float = 0.0) -> list[Image]:
        left = reflections(self.start, -1, self.h_left, self.start - x - shift)
        return left + reflections(self.stop, +1, self.h_right, self.stop - x - shift)

    def textbook_scales(self, count: int) -> Array:
        """A textbook writes sin kx where the left end is cold, and otherwise makes F(0) = 1."""
        return np.ones(count) if self.h_left == np.inf else self.modes(count)(np.zeros(()))


class JoinedEnds(Ends):
    """A ring, −L < x < L. Its modes are 1, cos k₁x, sin k₁x, cos k₂x, …, with kₙ = nπ/L (lecture 06)."""

    is_periodic = True

    def __init__(self, circumference: float) -> None:
        super().__init__(-circumference / 2, circumference / 2)

    def modes(self, count: int) -> Modes:
        index, L = np.arange(count), self.stop
        n, is_sine = (index + 1) // 2, (index > 0) & (index % 2 == 0)
        return Modes(n * np.pi / L, np.where(is_sine, 0, np.pi / 2), np.where(n == 0, 2 * L, L))

    def images(self, x: Array, shift: Array | float = 0.0) -> list[Image]:
        """The same point, one turn to the left and one to the right."""
        return [Image(self.start, x - self.stop + shift), Image(self.stop, x - self.start + shift)]
