"""Wavenumbers that have no formula, named by their equations. `evalf` and `lambdify` give their values."""

from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp

from heatlib.extending import Array, Medium, Profile

Z = sp.Symbol("z", positive=True)
SCAN = 0.05  # the step in looking for changes of sign; the roots are about π apart


def weights(h: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """p and q such that the end's condition reads p ∂F/∂n + qF = 0."""
    return (sp.S.Zero, sp.S.One) if h == sp.oo else (sp.S.One, sp.sympify(h))


class Root(sp.Function):
    """Root(n, …) is the n-th positive z at which the `terms` add up to zero."""

    is_positive = True
    letter = "z"

    @staticmethod
    def terms(z: Any, *parameters: Any) -> list[Any]:
        raise NotImplementedError

    @classmethod
    def places(cls, count: int, *parameters: float) -> Array:
        """Points of which neighbours have at most one root between them."""
        return np.append(np.geomspace(1e-26, SCAN, 60), np.arange(2 * SCAN, (count + 3) * np.pi, SCAN))

    @classmethod
    def first(cls, count: int, *parameters: float) -> Array:
        """At least so many, if there are."""
        kind: Any = cls
        return _scanned(kind, max(32, 2 ** count.bit_length()), parameters)

    @classmethod
    def _imp_(cls, n: Any, *parameters: float) -> Any:
        index = np.asarray(n, dtype=int) - 1
        return cls.first(int(index.max()) + 1, *map(float, parameters))[index]

    def _eval_evalf(self, precision: int) -> sp.Expr:
        return _refined(self, 64 * (precision // 64 + 1)) if self.is_number else None

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        letter = printer._print(self.variable(getattr(printer, "coordinates", ())))
        return f"{letter}_{{{printer._print(self.args[0])}}}" + (f"^{{{exp}}}" if exp else "")

    @classmethod
    def variable(cls, coordinates: Any) -> sp.Expr:
        """Its own letter, unless a coordinate has that."""
        return sp.Symbol("chi" if cls.letter in map(str, coordinates) else cls.letter, positive=True)


@lru_cache(maxsize=64)
def _scanned(kind: Any, count: int, parameters: tuple[float, ...]) -> Array:
    from scipy.optimize import brentq  # slow to load

    terms = sp.lambdify(Z, kind.terms(Z, *(sp.Float(p, 17) for p in parameters)), ["scipy", "numpy"])
    z = kind.places(count, *parameters)
    table = np.array(np.broadcast_arrays(*terms(z)))
    is_clear = np.abs(table.sum(axis=0)) > 20 * np.finfo(float).eps * np.abs(table).sum(axis=0)  # of rounding
    z = z[is_clear]
    signs = np.sign(table.sum(axis=0))[is_clear]
    brackets = np.flatnonzero(signs[1:] != signs[:-1])
    return np.array([brentq(lambda z: sum(terms(z)), z[i], z[i + 1], xtol=1e-300) for i in brackets])


@lru_cache(maxsize=512)
def _refined(root: sp.Expr, precision: int) -> sp.Expr:
    import mpmath

    n, *parameters = root.args
    guess = mpmath.mpf(float(root._imp_(int(n), *parameters)))
    with mpmath.workprec(precision + 20):
        numbers = [p.evalf(mpmath.mp.dps) if p.is_finite else p for p in parameters]
        miss = _for_mpmath(root.func, tuple(numbers))
        z = mpmath.findroot(miss, (guess, guess * (1 + 1e-13)), verify=False)
        return sp.Float(z, precision=precision)


@lru_cache(maxsize=64)
def _for_mpmath(kind: Any, parameters: tuple[sp.Expr, ...]) -> Any:
    return sp.lambdify(Z, sum(kind.terms(Z, *parameters)), "mpmath")


class RobinRoot(Root):
    """RobinRoot(n, Bi₀, Bi₁) is μₙL for a rod. A held end has Bi = ∞."""

    @staticmethod
    def terms(z: sp.Symbol, *parameters: Any) -> list[sp.Expr]:
        (p0, q0), (p1, q1) = map(weights, parameters)
        return [q0 * q1 * sp.sin(z), -p0 * p1 * z**2 * sp.sin(z), (p0 * q1 + p1 * q0) * z * sp.cos(z)]


class GrowingRoot(Root):
    """The same for λ = −μ². There are at most two, and none unless some Bi is negative."""

    letter = "zeta"

    @staticmethod
    def terms(z: sp.Symbol, *parameters: Any) -> list[sp.Expr]:
        (p0, q0), (p1, q1) = map(weights, parameters)
        return [q0 * q1 * sp.tanh(z), p0 * p1 * z**2 * sp.tanh(z), (p0 * q1 + p1 * q0) * z]

    @classmethod
    def places(cls, count: int, *parameters: float) -> Array:
        sizes = [-biot for biot in parameters if biot < 0]  # two roots lie on either side of these
        return np.union1d(np.geomspace(1e-26, 2 * sum(sizes) + 2, 400), sizes)


class BesselRoot(Root):
    """BesselRoot(n, Bi) is μₙR for a cylinder: a zero of J₀, if Bi = ∞."""

    @staticmethod
    def terms(z: sp.Symbol, *parameters: Any) -> list[sp.Expr]:
        p, q = weights(parameters[0])
        return [q * sp.besselj(0, z), -p * z * sp.besselj(1, z)]


def at_surface(bessel: Any, mu: sp.Symbol, radius: sp.Expr, normal: int, h: sp.Expr) -> sp.Expr:
    """The left side of a surface's condition, for J₀(μr) or Y₀(μr)."""
    p, q = weights(h)
    return q * bessel(0, mu * radius) - normal * p * mu * bessel(1, mu * radius)


class TubeRoot(Root):
    """TubeRoot(n, a, b, h₀, h₁) is μₙ for a hollow cylinder."""

    @staticmethod
    def terms(z: sp.Symbol, *parameters: Any) -> list[sp.Expr]:
        a, b, inner, outer = parameters
        J, Y = sp.besselj, sp.bessely
        return [
            at_surface(Y, z, a, -1, inner) * at_surface(J, z, b, 1, outer),
            -at_surface(J, z, a, -1, inner) * at_surface(Y, z, b, 1, outer),
        ]

    @classmethod
    def places(cls, count: int, *parameters: float) -> Array:
        return super().places(count) / (parameters[1] - parameters[0])


def through_layers(
    z: sp.Symbol, h: sp.Expr, layers: list[sp.Expr], depths: list[sp.Expr]
) -> list[tuple[Any, Any]]:
    """F and kF′ for λ = z², at a depth into each layer. The layers are listed as width, k, ρc, width, …"""
    p, q = weights(h)
    state, found = (p, layers[1] * q), []
    for width, k, capacity, depth in zip(layers[::3], layers[1::3], layers[2::3], depths, strict=True):
        mu, (F, flux) = z * sp.sqrt(capacity / k), state
        inside, state = (
            (
                F * sp.cos(mu * d) + flux / (k * mu) * sp.sin(mu * d),
                flux * sp.cos(mu * d) - F * k * mu * sp.sin(mu * d),
            )
            for d in (depth, width)
        )
        found.append(inside)
    return found


class LayerRoot(Root):
    """LayerRoot(n, h₀, h₁, width, k, ρc, width, …) is √λₙ for a rod of uniform layers."""

    @staticmethod
    def terms(z: sp.Symbol, *parameters: Any) -> list[sp.Expr]:
        left, right, *layers = parameters
        F, flux = through_layers(z, left, layers, layers[::3])[-1]
        p, q = weights(right)
        return [p * flux / layers[-2], q * F]

    @classmethod
    def first(cls, count: int, *parameters: float) -> Array:
        """Two roots may be very close, so they are counted as a CompositeRod's are."""
        return _of_layers(32 * (count // 32 + 1), parameters)


@lru_cache(maxsize=16)
def _of_layers(count: int, parameters: tuple[float, ...]) -> Array:
    left, right, *layers = parameters
    edges = np.cumsum([0, *layers[::3]])
    k, c = (Profile.build(edges, np.array(layers[i::3])[:, None]) for i in (1, 2))
    eigenvalues = Medium(k, c, (left, 0, 0), (right, 0, 0), edges).eigenvalues(count + 1)
    return np.sqrt(eigenvalues[eigenvalues > 0])
