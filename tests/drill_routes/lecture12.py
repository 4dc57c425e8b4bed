import numpy as np
import sympy as sp

import heatlib as hl
from drill_routes import INSULATED
from heatlib import Dirichlet


def an_end_that_changes_twice(p):
    u = hl.HalfLine(p.kappa, Dirichlet(f"{p.first} if t < {p.switch} else {p.second}")).solve(0)
    return [lambda x: u(x, p.now)]


def a_thermal_wave(p):
    period = 3600 * p.hours
    u = hl.HalfLine(1e-6 * p.kappa, Dirichlet(f"cos(2 pi t/{period})")).periodic(period)
    wave = complex(u(p.depth / 100, period), u(p.depth / 100, 1.25 * period))
    return -p.depth / np.log(abs(wave)), np.angle(wave) % (2 * np.pi) * p.hours / (2 * np.pi)


def the_tip_of_a_fin(p):
    return [
        hl.Rod(p.L, p.kappa, Dirichlet(p.base), INSULATED, source=p.loss * p.air, loss=p.loss)
        .solve(0)
        .steady(p.L)
    ]


def remove_drift_and_loss(p):
    x, t, beta, sigma = sp.symbols("x t beta sigma")
    phis = [1, x]  # two solutions of the plain heat equation
    us = [sp.exp(beta * x - sigma * t) * phi for phi in phis]
    misses = [
        (u.diff(t) + p.v * u.diff(x) - p.kappa * u.diff(x, 2) + p.loss * u).subs({x: 0, t: 0}) for u in us
    ]
    return [float(value) for value in sp.solve(misses, [beta, sigma])[0]]
