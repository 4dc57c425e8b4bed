import numpy as np

import heatlib as hl
from drill_routes import INSULATED, e_folding, nth, slope
from heatlib import Dirichlet, Neumann


def centre_of_a_square(p):
    def centre(top):
        sides = {name: Dirichlet(getattr(p, name)) for name in ("right", "bottom", "left")}
        return hl.Rectangle(1, 1, top=Dirichlet(top), **sides).steady()(0.5, 0.5)

    return centre(p.top), p.top + p.rise / (centre(p.top + 1) - centre(p.top))


def fluxes_must_balance(p):
    u = hl.Rectangle(p.a, p.b, Neumann(p.q), INSULATED, INSULATED, Dirichlet(0), source=p.p).steady()
    x, weights = np.polynomial.legendre.leggauss(60)
    return [-slope(lambda y: u(p.a * (x + 1) / 2, y) @ weights / 2, p.b - 0.5) + 0.5 * (p.p + p.q / p.a)]


def mistake_on_a_plate(p):
    mu, f = np.sqrt(hl.Rod(p.a).eigenvalues(9)), hl.Rod(p.a).solve(p.T).coefficients(9)
    u = hl.Rectangle(p.a, p.b, bottom=Dirichlet(p.T)).steady()
    x = (np.arange(400) + 0.5) * p.a / 400

    def across(n, y):
        return np.sinh(mu[int(n) - 1] * (p.b - y))

    return [
        [
            nth(mu),
            across,
            nth(f),
            lambda n: 2 * np.mean(u(x, 0.5) * np.sin(mu[int(n) - 1] * x)) / across(n, 0.5),
        ]
    ]


def time_to_settle(p):
    return [
        e_folding(hl.Rectangle(p.a / 100, p.b / 100, left=left, kappa=1e-6 * p.kappa))
        for left in (Dirichlet(0), INSULATED)
    ]
