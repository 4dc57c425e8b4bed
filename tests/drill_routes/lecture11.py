import numpy as np
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, function
from heatlib import Dirichlet


def centre_of_a_disc(p):
    return [hl.Disc(1, Dirichlet(f"{p.hot} if 0 < theta < {p.degrees} pi/180 else {p.cold}")).steady()(0, 0)]


def the_viewing_angle(p):
    return [hl.HalfPlane(Dirichlet(f"{p.T} (|x| < {p.a})")).steady()(p.place, p.height)]


def how_far_a_pattern_reaches(p):
    u = hl.Rectangle(p.spacing / 2, 5 * p.spacing, INSULATED, INSULATED, Dirichlet("cos(pi x/a)")).steady()
    return [brentq(lambda y: u(0, y) - 1 / p.factor, 0, 2 * p.spacing)]


def mistake_in_a_disc(p):
    rim = function(p.rim, "theta")
    u = hl.Disc(p.R, Dirichlet(rim)).steady()

    def outward(theta):
        return np.polynomial.Polynomial.fit(r := np.linspace(0, p.R, 9), u(r, theta), 6).deriv()(p.R)

    return [[rim, lambda r: 1 - u(r, 0) / u(0, 0), lambda r, theta: u(r, theta), outward]]


def graph_along_a_diameter(p):
    u = hl.Disc(p.R, Dirichlet(function(p.rim, "theta"))).steady()
    return [lambda x: u(abs(x), np.pi * (x < 0))]
