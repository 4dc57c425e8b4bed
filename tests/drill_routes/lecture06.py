import numpy as np
from scipy.integrate import quad

import heatlib as hl
from drill_routes import INSULATED, e_folding, function, nth


def where_it_ends_up(p):
    bar = hl.Rod(p.first + p.second, p.kappa, INSULATED, INSULATED)
    u = bar.solve(f"{p.hot} if x < {p.first} else {p.cold}")
    height = u.coefficients(2)[1]
    return u.steady(0), height, bar.solve(lambda x: height * np.cos(np.pi * x / bar.length)).time_to(1, 0)


def mistake_with_insulated_ends(p):
    u = hl.Rod(p.L, 1, INSULATED, INSULATED).solve(f"{p.T} (x < {p.a})")
    A = u.coefficients(9)
    return [
        [
            A[0],
            lambda n: quad(lambda x: p.T * np.cos(n * np.pi * x / p.L), 0, p.a)[0],
            nth(A[1:]),
            u.steady(0),
        ]
    ]


def cut_the_ring(p):
    length, kappa = p.around / 100, 1e-6 * p.kappa
    return e_folding(hl.Ring(length, kappa)), e_folding(hl.Rod(length, kappa, INSULATED, INSULATED))


def graph_with_insulated_ends(p):
    u = hl.Rod(p.L, 1, INSULATED, INSULATED).solve(function(p.start))
    time = u.time_to((u(0, 0) + u.steady(0)) / 2, 0)
    return [lambda x: u(x, time)]
