import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, function
from heatlib import Dirichlet


def centre_of_a_disc(p):
    u = hl.Disc(p.R, Dirichlet(f"{p.hot} if |theta| < {p.degrees} pi/360 else {p.cold}")).steady()
    angles = np.linspace(-np.pi, np.pi, 256, endpoint=False)
    edge = np.radians(p.degrees / 2)

    def on_the_rim(n):
        arcs = [(p.hot, -edge, edge), (p.cold, edge, 2 * np.pi - edge)]
        return sum(T * quad(lambda z: np.cos(n * z), low, high)[0] for T, low, high in arcs) / np.pi

    return u(0, 0), on_the_rim, lambda n, r: 2 * np.mean(u(r, angles) * np.cos(n * angles))


def the_viewing_angle(p):
    u = hl.HalfPlane(Dirichlet(f"{p.T} (|x| < {p.a})")).steady()
    return u(p.place, p.height), brentq(lambda y: u(0, y) - p.goal, 1, 100)


def how_far_a_pattern_reaches(p):
    u = hl.Rectangle(p.spacing / 2, 5 * p.spacing, INSULATED, INSULATED, Dirichlet("cos(pi x/a)")).steady()
    return (lambda y: u(0, y)), brentq(lambda y: u(0, y) - 1 / p.factor, 0, 2 * p.spacing)


def mistake_in_a_disc(p):
    rim = function(p.rim, "theta")
    u = hl.Disc(p.R, Dirichlet(rim)).steady()

    def outward(theta):
        return np.polynomial.Polynomial.fit(r := np.linspace(0, p.R, 9), u(r, theta), 6).deriv()(p.R)

    return [[rim, lambda r: 1 - u(r, 0) / u(0, 0), lambda r, theta: u(r, theta), outward]]


def graph_along_a_diameter(p):
    u = hl.Disc(p.R, Dirichlet(function(p.rim, "theta"))).steady()
    return [lambda x: u(abs(x), np.pi * (x < 0))]
