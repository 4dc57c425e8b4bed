import numpy as np
import sympy as sp
from scipy.integrate import quad

import heatlib as hl
from drill_routes import function
from heatlib import Dirichlet


def follow_the_characteristics(p):
    f, g = (np.polynomial.Polynomial(np.array(sp.Poly(e).all_coeffs()[::-1], float)) for e in (p.f, p.g))
    t = p.time  # Taylor's series in time, which ends
    u = (f + t * g + t**2 / 2 * p.square * f.deriv(2) + t**3 / 6 * p.square * g.deriv(2))(p.place)
    return np.sort(p.place + t * np.roots([1, 0, -p.square])), u


def a_plucked_string(p):
    """Leapfrog, which is exact at the grid points when a wave crosses one interval in each step."""
    step = 1 / np.sqrt(p.square)
    rows = [np.interp(range(p.L + 1), [0, p.corner, p.L], [0, p.height, 0])]
    rows.append(rows[0] + np.pad(np.diff(rows[0], 2), 1) / 2)
    for _ in range(p.L):
        rows.append(np.pad(rows[-1][2:] + rows[-1][:-2], 1) - rows[-2])
    at_rest = np.isclose(np.array(rows)[:, p.watched], rows[0][p.watched])
    return step * (at_rest.argmin() - 1), rows[round(p.time / step)][p.place]


def the_energy_of_a_difference(p):
    def rate(w):
        return quad(2 * w * p.kappa * w.deriv(2), 0, 1)[0]

    given = np.polynomial.Polynomial(np.array(sp.Poly(p.w).all_coeffs()[::-1], float))
    cubic = np.polynomial.Polynomial([0, 3 + p.h, 0, -1 - p.h])  # which meets the same conditions
    terms = [[-(w(1) ** 2), -quad(w.deriv() ** 2, 0, 1)[0]] for w in (given, cubic)]
    return np.linalg.solve(terms, [rate(given), rate(cubic)]), rate(given)


def bounds_without_solving(p):
    u = hl.Rod(p.L, 1, Dirichlet(function(p.end, "t")), Dirichlet(p.base)).solve(function(p.start))
    values = u(np.linspace(0, p.L, 9), np.arange(5)[:, None] * np.pi / 2)
    return values.min(), values.max()


def how_many_modes_can_be_recovered(p):
    left = np.exp(-p.kappa * p.time * hl.Rod(p.L).eigenvalues(60))
    return (lambda n: 1 / left[n - 1]), np.sum(left >= 10.0**-p.digits)
