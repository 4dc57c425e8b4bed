import numpy as np
from scipy.integrate import quad

import heatlib as hl
from drill_routes import function


def find_the_weight(p):
    return [lambda x: function(p.capacity)(x) * np.exp(quad(lambda z: function(p.slope)(z), 0, x)[0])]


def bound_an_eigenvalue(p):
    P = function(p.P)
    return [(quad(lambda x: P(x) + p.c * x**2, 0, 1)[0] + p.h * P(1)) / quad(np.square, 0, 1)[0]]


def what_the_series_leaves_out(p):
    u = hl.Rod(p.L).solve(function(p.f))
    x, weights = np.polynomial.legendre.leggauss(30)
    x = p.L * (x + 1) / 2
    return [(u(x, 0) - u.partial_sum(x, 0, p.M)) ** 2 @ weights * p.L / 2]
