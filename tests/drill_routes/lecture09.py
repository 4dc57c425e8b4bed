import mpmath

import heatlib as hl
from drill_routes import INSULATED
from heatlib import Dirichlet


def end_called(words):
    return INSULATED if words == "insulated" else Dirichlet(0)


def place_the_image(p):
    u = hl.HalfLine(p.kappa, end_called(p.end)).solve(hl.Impulse(p.a, p.Q))
    return [lambda t, x: u(x, t)]


def how_deep_by_then(p):
    u = hl.HalfLine(end=Dirichlet(-7)).solve(9)
    return [p.depth * u.where(0, p.later) / u.where(0, p.days)]


def flux_through_the_surface(p):
    u = hl.HalfLine(p.kappa, Dirichlet(p.end)).solve(p.start)
    return [lambda t: -p.k * u.gradient(0, t)]


def mistake_in_a_similarity(p):
    u = hl.HalfLine(p.kappa, Dirichlet(p.end)).solve(p.start)

    def eta(t, x):
        return x / u.where(p.end + (p.start - p.end) * float(mpmath.erf(1)), t)

    return [[eta, u(0, 1), u(1, 0) - u(0, 1), lambda t: u.gradient(0, t)]]


def graph_near_an_end(p):
    u = hl.HalfLine(end=end_called(p.end)).solve(f"{p.T} (x < {p.a})")
    return [lambda x: u(x, p.spread)]
