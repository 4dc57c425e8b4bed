import numpy as np
from scipy.integrate import quad

import heatlib as hl
from drill_routes import function, nth


def a_pulse_from_words(p):
    rod = hl.Rod(p.L, p.kappa)
    b = rod.solve(f"{p.T} ({p.a} < x < {p.c})").coefficients(9)
    return nth(b), rod.solve(lambda x: b[0] * np.sin(np.pi * x / p.L))(p.L / 2, p.time)


def sine_sum(f, L, x):
    """Smoothed over two small widths, and extrapolated to none."""
    n = np.arange(1, 4001)
    taper = 2 * np.exp(-((n / 800) ** 2)) - np.exp(-((n / 400) ** 2))
    return np.sin(np.outer(x, n) * np.pi / L) @ (hl.Rod(L).solve(f).coefficients(4000) * taper)


def what_the_series_converges_to(p):
    return [sine_sum(f"{p.slope} x if x < {p.a} else {p.T}", p.L, [p.a, p.L, -1])]


def mistake_in_an_integral(p):
    rod = hl.Rod(p.L, p.kappa)

    def primitive(n, x):
        return quad(lambda z: p.a * z * np.sin(n * np.pi * z / p.L), 0, x)[0]

    b = rod.solve(function(p.f)).coefficients(9)
    return [[primitive, lambda n: primitive(n, p.L), nth(b), nth(p.kappa * rod.eigenvalues(9))]]


def estimate_with_one_term(p):
    u = hl.Rod(p.d / 100, 1e-6 * p.kappa).solve(p.T)
    return u.coefficients(1)[0], u.time_to(p.goal, p.d / 200) / 60


def graph_of_the_extension(p):
    return [lambda x: sine_sum(function(p.f), p.L, [x])[0]]
