"""Late times: the modes F(x) = sin(kx + phase), with −F″ = λF and λ = k² (lectures 04, 06 and 07)."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from heatlib.checks import Array
from heatlib.methods.kernels import Image, reflections
from heatlib.methods.profile import EPS, Profile

FADED = 40  # a mode that has decayed by e^(−40) = 4e-18 is left out


def _harmonics(first: Array, step: Array, n: int) -> NDArray[np.complex128]:
    """e^(i(first + j step)) in column j. Adding angles multiplies these, which is far quicker than a sine."""
    waves, turn, known = np.empty((n, len(first)), complex), np.exp(1j * step), 1
    waves[0] = np.exp(1j * first)
    while known < n:
        np.multiply(waves[: min(known, n - known)], turn, out=waves[known : 2 * known])
        turn, known = turn * turn, 2 * known
    return waves.T


class Modes(ABC):
    """The modes of an interval, and the images that obey the same end conditions."""

    periodic = False
    tilt = 0.0  # with drift, each mode is multiplied by e^(tilt x): see drift.py

    def __init__(self, start: float, stop: float) -> None:
        self.start, self.stop, self.length = start, stop, stop - start
        self._known = np.empty((3, 0))

    @abstractmethod
    def _find(self, n: int) -> tuple[Array, Array, Array]:
        """The wavenumber, the phase and ∫ F² dx of the first n modes."""

    @abstractmethod
    def images(self, x: Array, nudge: Array | float = 0.0) -> list[Image]:
        """The images of x + nudge that lie just beyond the ends."""

    @property
    def is_harmonic(self) -> bool:
        """Whether the modes have one phase, and each has half a wave more than the last."""
        return False

    def waves(self, n: int) -> Array:
        if n > self._known.shape[1]:
            self._known = np.array(self._find(max(n, 64)))
        return self._known[:, :n]

    def alive(self, age: float) -> int:
        """How many modes still matter when κt = age."""
        return int(self.length / np.pi * np.sqrt((FADED + abs(self.tilt) * self.length) / age)) + 3

    def eigenvalues(self, n: int) -> Array:
        return self.waves(n)[0] ** 2

    def shapes(self, x: Array, n: int, slope: bool = False) -> Array:
        """F(x) or F′(x), with a last axis that runs over the modes."""
        k, phase, _ = self.waves(n)
        if self.is_harmonic and x.ndim == 1 and len(x) > 50 and n > 4:
            waves = _harmonics(k[0] * x + phase[0], np.pi / self.length * x, n)
            return k * waves.real if slope else waves.imag.copy(order="K")
        angle = x[..., None] * k + phase
        return k * np.cos(angle) if slope else np.sin(angle)

    def overlaps(self, f: Profile, n: int) -> Array:
        """∫ f F dx for each mode."""
        k, phase, _ = self.waves(n)
        return (np.exp(1j * phase) * f.fourier(k)).imag

    def expand(self, f: Profile, n: int) -> Array:
        """The coefficients of f, by orthogonality."""
        return self.overlaps(f, n) / self.waves(n)[2]

    def heights(self, n: int) -> Array:
        """How many times taller each mode is than a textbook's."""
        return np.ones(n)


class EndModes(Modes):
    """Modes on 0 < x < L with ∂F/∂n = −hF at each end: h is 0 for Neumann and ∞ for Dirichlet.

    An end sets the phase of the wave that meets it. The wave fits both ends when
    kL = (n − 1)π + arctan(h₀/k) + arctan(h₁/k), an equation with no poles and one root for each n.
    """

    def __init__(self, length: float, h_left: float, h_right: float) -> None:
        super().__init__(0.0, length)
        self.h_left, self.h_right = h_left, h_right

    @property
    def is_harmonic(self) -> bool:
        return not self.tilt and {self.h_left, self.h_right} <= {0, np.inf}

    def _lag(self, k: Array | float) -> Array:
        return np.arctan2(self.h_left, k) + np.arctan2(self.h_right, k)

    def _higher_wavenumbers(self, n: int) -> Array:
        """Of modes 2 to n. For these, each pass of the equation cuts the error at least π times."""
        turns = np.pi * np.arange(1, n)
        k = turns / self.length
        for _ in range(40):
            k, before = (turns + self._lag(k)) / self.length, k
            if np.array_equal(k, before):
                break
        return k

    @cached_property
    def _first_wavenumber(self) -> float:
        from scipy.optimize import brentq  # slow to load, and needed for Robin ends only

        top = min(4.0, 2 * np.sqrt((self.h_left + self.h_right) * self.length))  # (kL)² → Bi₀ + Bi₁ → 0
        z = brentq(lambda z: z - self._lag(z / self.length), 0, top, xtol=1e-300, rtol=4 * EPS)
        return float(z) / self.length

    def _find(self, n: int) -> tuple[Array, Array, Array]:
        if self.is_harmonic:
            k = (np.pi * np.arange(n) + self._lag(1.0)) / self.length
        else:
            k = np.append(self._first_wavenumber, self._higher_wavenumbers(n))
        phase = np.arctan2(k, self.h_left) if self.h_left else np.full(n, np.pi / 2)
        ends = sum(h / (h**2 + k**2) for h in (self.h_left, self.h_right) if h not in (0, np.inf))
        return k, phase, np.where(k == 0, self.length, (self.length + ends) / 2)

    def heights(self, n: int) -> Array:
        """A textbook writes sin kx where the left end is Dirichlet, and otherwise makes F(0) = 1."""
        return np.ones(n) if self.h_left == np.inf else self.shapes(np.zeros(()), n)

    def images(self, x: Array, nudge: Array | float = 0.0) -> list[Image]:
        left = reflections(self.start, self.start - x - nudge, 1, self.h_left)
        return left + reflections(self.stop, self.stop - x - nudge, -1, self.h_right)


class PeriodicModes(Modes):
    """1, cos k₁x, sin k₁x, cos k₂x, sin k₂x, … on −C/2 < x < C/2, with kₙ = 2πn/C."""

    periodic = True

    def _find(self, n: int) -> tuple[Array, Array, Array]:
        i = np.arange(n)
        k = 2 * np.pi * ((i + 1) // 2) / self.length
        is_sine = (i > 0) & (i % 2 == 0)
        return k, np.where(is_sine, 0, np.pi / 2), np.where(i == 0, self.length, self.length / 2)

    def images(self, x: Array, nudge: Array | float = 0.0) -> list[Image]:
        ends = (self.start, self.stop)
        return [Image(np.full_like(x, end), x - other + nudge) for end, other in (ends, ends[::-1])]
