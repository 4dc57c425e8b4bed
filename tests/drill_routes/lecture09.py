import mpmath
import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, slope
from heatlib import Dirichlet


def end_called(words):
    return INSULATED if words == "insulated" else Dirichlet(0)


def place_the_image(p):
    u = hl.HalfLine(p.kappa, end_called(p.end)).solve(hl.Impulse(p.a, p.Q))
    watched = u if p.end == "insulated" else u.gradient
    scale = p.a**2 / p.kappa
    peak = brentq(lambda time: slope(lambda t: watched(0, t), time), scale / 20, scale)
    return (lambda t, x: u(x, t)), peak


def how_deep_by_then(p):
    u = hl.HalfLine(end=Dirichlet(-7)).solve(9)
    return [p.depth * u.where(0, p.later) / u.where(0, p.days)]


def flux_through_the_surface(p):
    u = hl.HalfLine(p.kappa, Dirichlet(p.end)).solve(p.start)

    def stored(t):
        return p.k / p.kappa * quad(lambda x: u(x, t) - p.start, 0, 60)[0]

    return (lambda t: -p.k * u.gradient(0, t)), stored


def mistake_in_a_similarity(p):
    u = hl.HalfLine(p.kappa, Dirichlet(p.end)).solve(p.start)

    def eta(t, x):
        return x / u.where(p.end + (p.start - p.end) * float(mpmath.erf(1)), t)

    return [[eta, u(0, 1), u(1, 0) - u(0, 1), lambda t: u.gradient(0, t)]]


def graph_near_an_end(p):
    u = hl.HalfLine(end=end_called(p.end)).solve(f"{p.T} (x < {p.a})")
    return [lambda x: u(x, p.spread)]


def a_sudden_change_at_the_end(p):
    u = hl.HalfLine(p.kappa, Dirichlet(p.end)).solve(p.start)
    return (lambda xi: slope(lambda x: u.gradient(x, 1), xi, 1e-2) / u.gradient(xi, 1)), lambda t, x: u(x, t)


def choose_a_transform(p):
    u = hl.solve(f"u_t = {p.kappa} u_xx, x > 0; {p.condition}; u(x,0) = 0")
    is_held = p.condition.startswith("u(")

    def transform(omega, t):
        wave = "sin" if is_held else "cos"
        return np.sqrt(2 / np.pi) * quad(lambda x: u(x, t), 0, 12, weight=wave, wvar=omega)[0]

    return int(is_held), transform
