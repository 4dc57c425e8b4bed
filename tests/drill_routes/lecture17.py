import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import function, nth


def shoot(P, W, L, eigenvalue):
    """F and PF′ along the rod, from F(0) = 0."""

    def change(x, state):
        F, flow = state
        return flow / P(x), -eigenvalue * W(x) * F

    return solve_ivp(change, (0, L), [0, 1], "DOP853", rtol=1e-11, atol=1e-13, dense_output=True).sol


def find_the_weight(p):
    def P(x):
        return np.exp(quad(lambda z: function(p.slope)(z), 0, x)[0])

    return P, lambda x: function(p.capacity)(x) * P(x)


def expand_with_a_weight(p):
    P = function(p.P)
    eigenvalues = hl.CompositeRod(p.L, P, lambda x: 1 / P(x)).eigenvalues(5)

    def integral(n, power):
        F = shoot(P, lambda x: 1 / P(x), p.L, eigenvalues[n - 1])
        height = F(np.linspace(0, p.L, 50_001))[0].max()
        return quad(lambda x: (F(x)[0] / height) ** power / P(x), 0, p.L, epsabs=1e-10)[0]

    return nth(eigenvalues), integral(3, 2), lambda n: p.T * integral(n, 1) / integral(n, 2)


def bound_an_eigenvalue(p):
    P = function(p.P)
    bound = (quad(lambda x: P(x) + p.c * x**2, 0, 1)[0] + p.h * P(1)) / quad(np.square, 0, 1)[0]
    first = p.c + hl.CompositeRod(1, P, 1, right=hl.Robin(p.h)).eigenvalues(1)[0]
    return bound, np.sign(1 / first - 1 / bound)


def can_a_rod_run_away(p):
    A = function(p.A)

    def quotient(beta):  # ∫ f 𝓛f dx, and a term for the condition that f = x fails to meet
        inside = quad(lambda x: -x * p.a, 0, p.L)[0]
        return (inside + A(p.L) * p.L * (1 - beta * p.L)) / quad(lambda x: A(x) * x**2, 0, p.L)[0]

    F, flow = shoot(A, A, p.L, 0)(p.L)
    return quotient, brentq(quotient, 0, 9), flow / A(p.L) / F


def what_the_series_leaves_out(p):
    x, weights = np.polynomial.legendre.leggauss(40)
    x, roots = p.L * (x + 1) / 2, np.sqrt(weights * p.L / 2)

    def fit(count):
        sines = np.sin(np.outer(x, np.arange(1, count + 1)) * np.pi / p.L)
        return np.linalg.lstsq(roots[:, None] * sines, roots * function(p.f)(x), rcond=None)

    return nth(fit(5)[0]), fit(p.M)[1][0]
