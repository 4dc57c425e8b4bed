import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, slope
from heatlib import Dirichlet


def a_lined_wall(p):
    joint = p.d_1 / 100
    conductivity = f"{p.k_1} if x < {joint} else {p.k_2}"
    u = hl.CompositeRod(
        joint + p.d_2 / 100, conductivity, 1, Dirichlet(p.inside), Dirichlet(p.outside)
    ).solve(0)
    return p.k_1 * (p.inside - u.steady(joint)) / joint, u.steady(joint)


def at_first_touch(p):
    conductivity, capacity, start = (
        f"{a} if x < 20 else {b}" for a, b in [(p.k_1, p.k_2), (p.c_1, p.c_2), (p.warm, p.cold)]
    )
    u = hl.CompositeRod(40, conductivity, capacity, INSULATED, INSULATED).solve(start)
    return u(20, 0.01), lambda t: -p.k_1 * u.gradient(20 - 1e-7, t)


def heat_through_a_pipe(p):
    u = hl.solve(f"Δu = 0, {p.a} < r < {p.b}; u({p.a},θ) = {p.inside}; u({p.b},θ) = {p.outside}")
    middle = (p.a + p.b) / 2
    return (lambda r: u(r, 0)), -2 * np.pi * middle * p.k * slope(lambda r: u(r, 0), middle)


def does_lagging_help(p):
    def resistance(b):
        return quad(lambda r: 1 / (p.k * r), p.a / 1000, b / 1000)[0] + 1000 / (p.alpha * b)

    return brentq(lambda b: slope(resistance, b), 1, 100), -np.sign(slope(resistance, p.a))


def the_axis_of_a_cylinder(p):
    u = hl.solve(f"u_t = {p.kappa} (u_rr + u_r/r), r < {p.R}; u({p.R},t) = 0; u(r,0) = {p.start - p.bath}")
    late = p.R**2 / p.kappa
    rate = np.log(u(0, late) / u(0, 2 * late)) / late
    amplitude = u(0, late) * np.exp(rate * late)
    return rate, amplitude, brentq(lambda t: p.bath + amplitude * np.exp(-rate * t) - p.goal, 0, 2 * late)
