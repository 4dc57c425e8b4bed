import numpy as np
import sympy as sp
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, curvature, function, slope
from heatlib import Dirichlet


def an_end_that_changes_twice(p):
    u = hl.HalfLine(p.kappa, Dirichlet(f"{p.first} if t < {p.switch} else {p.second}")).solve(0)
    return [lambda x: u(x, p.now)]


def a_thermal_wave(p):
    period = 3600 * p.hours
    u = hl.HalfLine(1e-6 * p.kappa, Dirichlet(f"cos(2 pi t/{period})")).periodic(period)

    def wave(depth):
        return complex(u(depth / 100, period), u(depth / 100, 1.25 * period))

    delta, calm = (brentq(lambda x, f=f: f * abs(wave(x)) - 1, 1, 100) for f in (np.e, p.swing))
    return delta, np.angle(wave(p.depth)) % (2 * np.pi) * p.hours / (2 * np.pi), calm


def the_tip_of_a_fin(p):
    def fin(L):
        return hl.Rod(L, p.kappa, Dirichlet(p.base), INSULATED, source=p.loss * p.air, loss=p.loss).solve(0)

    longest = brentq(lambda L: fin(L).steady(L) - p.air - (p.base - p.air) / p.parts, 1, 20, rtol=1e-8)
    return (lambda x: fin(p.L).steady(x)), fin(p.L).steady(p.L), longest


def remove_drift_and_loss(p):
    x, t, beta, sigma = sp.symbols("x t beta sigma")
    phis = [1, x]  # two solutions of the plain heat equation
    us = [sp.exp(beta * x - sigma * t) * phi for phi in phis]
    misses = [
        (u.diff(t) + p.v * u.diff(x) - p.kappa * u.diff(x, 2) + p.loss * u).subs({x: 0, t: 0}) for u in us
    ]
    u = hl.Rod(1, p.kappa, velocity=p.v, loss=p.loss).solve(function(p.f))
    return *(float(value) for value in sp.solve(misses, [beta, sigma])[0]), lambda t, x: u(x, t)


def a_source_by_modes(p):
    mode, source = function(p.mode), function(p.source, "t")
    u = hl.Rod(np.pi, p.kappa, source=lambda x, t: source(t) * mode(x)).solve(lambda x: p.start * mode(x))
    return -p.kappa * curvature(mode, 0.4) / mode(0.4), lambda t, x: u(x, t)


def an_end_that_warms_steadily(p):
    u = hl.solve(f"u_t = {p.kappa} u_xx, 0 < x < pi; u(0,t) = {p.left}; u(pi,t) = {p.right}; u(x,0) = 0")
    nodes, weights = np.polynomial.legendre.leggauss(60)
    xs = np.pi * (nodes + 1) / 2

    def line(x, t):
        return np.interp(x, [0, np.pi], [u(0, t), u(np.pi, t)])

    def source(x):
        return line(x, 1) - line(x, 2)

    def coefficient(values, n):
        return (values * np.sin(n * xs)) @ weights

    return source, (lambda n: coefficient(source(xs), n)), lambda n, t: coefficient(u(xs, t) - line(xs, t), n)


def add_up_the_steps(p):
    """A sensor with that step response moves towards the surface's temperature, at a fixed rate."""
    g = function(p.g, "t")
    u = solve_ivp(
        lambda t, u: p.rate * (g(t) - u), (0, 20), [0], dense_output=True, rtol=1e-10, atol=1e-10
    ).sol
    return (lambda t: u(t)[0]), (g(20) - u(20)[0]) / slope(g, 20)
