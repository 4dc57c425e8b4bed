import mpmath
import numpy as np
import sympy as sp

import heatlib as hl
from drill_routes import INSULATED, e_folding, function
from heatlib import Dirichlet


def transform(u):
    t = np.exp(np.arange(-16, 6, 0.4))
    return lambda s, x: 0.4 * np.sum(u(x, t) * np.exp(-s * t) * t)


def inverse_transform(U):
    return lambda t: float(mpmath.invertlaplace(sp.lambdify("s", U, "mpmath"), t))


def transform_a_problem(p):
    return [transform(hl.HalfLine(p.kappa, Dirichlet(function(p.history, "t"))).solve(p.start))]


def a_robin_surface(p):
    u = hl.Rod(200, p.kappa, hl.Robin(p.h, p.gas), INSULATED).solve(p.start)
    return transform(u), lambda t: u(0, t)


def go_back_by_the_table(p):
    return inverse_transform(p.V), inverse_transform(p.W)


def images_from_a_transform(p):
    u = hl.Rod(p.L, p.kappa, Dirichlet(p.T), Dirichlet(0) if p.right == "u" else INSULATED).solve(0)
    endless = hl.HalfLine(p.kappa, Dirichlet(p.T)).solve(0)
    sign = np.sign(u(p.L, 0.1) - endless(p.L, 0.1))
    return transform(u), lambda t, x: endless(x, t) + sign * endless(2 * p.L - x, t)


def read_the_poles(p):
    u = hl.Rod(p.L, p.kappa, INSULATED, Dirichlet(p.T)).solve(0)
    return (
        -1 / e_folding(u.problem),
        lambda x: u.partial_sum(x, 0, 1) - p.T,
        lambda t, x: u.partial_sum(x, t, 1),
    )
