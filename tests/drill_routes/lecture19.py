import mpmath
import numpy as np
import sympy as sp

import heatlib as hl
from drill_routes import INSULATED, e_folding, function
from heatlib import Dirichlet


def inverse_transform(U):
    return lambda t: float(mpmath.invertlaplace(U, t))


def transform_a_problem(p):
    u = hl.HalfLine(p.kappa, Dirichlet(function(p.history, "t"))).solve(p.start)
    t = np.exp(np.arange(-12, 6, 0.4))
    return [lambda s, x: 0.4 * np.sum(u(x, t) * np.exp(-s * t) * t)]


def go_back_by_the_table(p):
    return [inverse_transform(sp.lambdify("s", p.U, "mpmath"))]


def read_the_poles(p):
    u = hl.Rod(p.L, p.kappa, INSULATED, Dirichlet(p.T)).solve(0)
    return -1 / e_folding(u.problem), lambda x: u.partial_sum(x, 0, 1) - p.T
