import numpy as np
from scipy.integrate import quad

import heatlib as hl
from drill_routes import function, nth


def one_mode_in_stages(p):
    rod = hl.Rod(p.L, p.kappa)
    u = rod.solve(function(p.start))
    return nth(rod.eigenvalues(9)), lambda t, x: u(x, t)


def how_fast_a_mode_fades(p):
    return [p.seconds * hl.Rod().eigenvalues(1)[0] / hl.Rod(p.longer).eigenvalues(p.m)[-1]]


def mistake_in_a_separation(p):
    eigenvalues = hl.Rod(p.L).eigenvalues(9)
    rates = -p.kappa * eigenvalues - p.loss
    return [[nth(np.sqrt(eigenvalues)), nth(eigenvalues), nth(rates), rates[p.m - 1]]]


def graph_of_a_mode(p):
    time = hl.Rod(p.L).solve("sin(pi x/L)").time_to(p.left / 100, p.L / 2)
    u = hl.Rod(p.L).solve(function(p.start))
    return [lambda x: u(x, time)]


def a_mode_in_disguise(p):
    u = hl.Rod(p.L, p.kappa).solve(function(p.f))
    return [lambda t, x: u(x, t)]


def separate_a_new_equation(p):
    rod, leak = hl.Rod(np.pi, p.kappa), function(p.leak, "t")
    sealed = rod.solve(function(p.f))
    return (
        lambda n, t: -p.kappa * rod.eigenvalues(n)[-1] - leak(t),
        lambda t, x: sealed(x, t) * np.exp(-quad(leak, 0, t)[0]),
    )
