import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import curvature, function


def even_transform(f, omega, reach):
    return 2 * quad(f, 0, reach, weight="cos", wvar=omega)[0] / np.sqrt(2 * np.pi)


def transform_in_stages(p):
    def later(omega, t):  # the transform of a convolution, from that of the kernel
        kernel = even_transform(lambda x: hl.heat_kernel(x, t, p.kappa), omega, 14 * np.sqrt(p.kappa * t))
        return np.sqrt(2 * np.pi) * kernel * even_transform(function(p.f), omega, 20)

    return (lambda omega: even_transform(function(p.f), omega, 20)), later


def two_bars_are_joined(p):
    u = hl.Line(p.kappa).solve(f"{p.left} if x < {p.a} else {p.right}")
    return [lambda t, x: u(x, t)]


def how_a_hot_spot_fades(p):
    peak = hl.heat_kernel(0, p.seconds, 1) / p.factor
    time = brentq(lambda t: hl.heat_kernel(0, t, 1) - peak, 1, 1000)
    return time, p.width * hl.heat_kernel(0, p.seconds, 1) / peak


def mistake_in_a_transform(p):
    def transform(omega):
        return even_transform(lambda x: p.T, omega, p.a)

    def rate(omega):
        return p.kappa * curvature(lambda x: np.cos(omega * x), 0)

    return [
        [
            lambda w: np.sqrt(2 * np.pi) * transform(w),
            transform,
            rate,
            lambda w, t: transform(w) * np.exp(rate(w) * t),
        ]
    ]


def graph_of_a_top_hat(p):
    u = hl.Line().solve(f"{p.T} (|x| < {p.a})")
    return [lambda x: u(x, p.spread)]


def a_bell_spreads(p):
    u = hl.Line(p.kappa).solve(function(p.f))
    return (lambda omega, t: even_transform(lambda x: u(x, t), omega, 12)), lambda t, x: u(x, t)
