import numpy as np
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, slope
from heatlib import Dirichlet


def an_impulse_by_images(p):
    ends = {"u": Dirichlet(0), "u_x": INSULATED}
    left = hl.HalfLine(p.kappa, ends[p.left]).solve(hl.Impulse(p.place))
    right = hl.HalfLine(p.kappa, ends[p.right]).solve(hl.Impulse(p.L - p.place))
    free = hl.Line(p.kappa).solve(hl.Impulse(p.place))
    places = [brentq(lambda image, end=end: (image + p.place) / 2 - end, -99, 99) for end in (0, p.L)]
    return places, lambda t, x: left(x, t) + right(p.L - x, t) - free(x, t)


def an_end_that_ramps_up(p):
    u = hl.Rod(np.pi, p.kappa, right=Dirichlet(f"{p.ramp} t")).solve(0)
    x, weights = np.polynomial.legendre.leggauss(40)
    x = np.pi * (x + 1) / 2

    def b(n, t):
        return u(x, t) * np.sin(n * x) @ weights

    return (lambda n, t: slope(lambda z: b(n, z), t, 1e-3) + p.kappa * n**2 * b(n, t)), b


def a_tent_for_a_robin_end(p):
    def steady(kappa, source):
        return hl.Rod(p.L, kappa, right=hl.Robin(p.h), source=source).solve(0).steady

    return (lambda x, y: steady(1, hl.Impulse(y))(x)), lambda x: steady(p.kappa, p.strength)(x)


def two_heaters(p):
    first, second = (
        hl.Rod(p.L, p.kappa, source=heater).solve(0).steady
        for heater in (hl.Impulse(p.a, p.first), hl.Impulse(p.c, p.second))
    )
    return first(p.a), first(p.place) + second(p.place)


def find_the_fault(p):
    def tent(place):
        return hl.Rod(p.L, source=hl.Impulse(place)).solve(0).steady(np.array([p.d, p.L - p.d, place]))

    place = brentq(lambda y: tent(y) @ [p.far, -p.near, 0], p.d, p.L - p.d)
    strength = p.near / tent(place)[0]  # P/kA, in K/cm
    return place, strength * tent(place)[2], strength * 4 * p.area
