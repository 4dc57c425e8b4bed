import numpy as np
import sympy as sp

import heatlib as hl
from drill_routes import function
from heatlib import Dirichlet


def follow_the_characteristics(p):
    f, g = (np.polynomial.Polynomial(np.array(sp.Poly(e).all_coeffs()[::-1], float)) for e in (p.f, p.g))
    t = p.time  # Taylor's series in time, which ends
    return [(f + t * g + t**2 / 2 * p.square * f.deriv(2) + t**3 / 6 * p.square * g.deriv(2))(p.place)]


def bounds_without_solving(p):
    u = hl.Rod(p.L, 1, Dirichlet(function(p.end, "t")), Dirichlet(p.base)).solve(function(p.start))
    values = u(np.linspace(0, p.L, 9), np.arange(5)[:, None] * np.pi / 2)
    return values.min(), values.max()


def how_many_modes_can_be_recovered(p):
    return [np.sum(np.exp(-p.spread * hl.Rod().eigenvalues(60)) >= 10.0**-p.digits)]
