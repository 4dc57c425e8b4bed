import numpy as np

import heatlib as hl
from drill_routes import INSULATED, e_folding, slope
from heatlib import Dirichlet


def steady_state_from_words(p):
    u = hl.Rod(p.L, p.k, Dirichlet(p.T), INSULATED, source=p.p).solve(0)
    return [lambda x: u.steady(x)]


def heat_with_no_way_out(p):
    u = hl.solve(
        f"u_t = {p.kappa} u_xx, 0<x<{p.L}; u_x(0,t) = {p.left}; u_x({p.L},t) = {p.right}; u(x,0) = 0"
    )
    return u.integral(1) / p.L, lambda x: u(x, 200) - u(0, 200)


def one_temperature_is_enough(p):
    air = hl.Convection(p.alpha, p.ambient)
    plate = hl.Rod(p.d / 1000, hl.Material(1e5, 1000, 1000 * p.capacity), air, air)
    return e_folding(plate), plate.solve(p.start).time_to(p.goal, 0)


def graph_of_a_steady_state(p):
    u = hl.Rod(
        p.L, p.kappa, Dirichlet(p.left), Dirichlet(p.right), source=float(f"{p.sign}{p.amount}")
    ).solve(0)
    return [lambda x: u.steady(x)]


def a_robin_eigenvalue(p):
    is_insulated = p.condition.startswith("u_x")
    rod = hl.Rod(p.L, p.kappa, INSULATED if is_insulated else Dirichlet(0), hl.Robin(p.h))
    wave = np.cos if is_insulated else np.sin

    def biot(z):  # the one for which this wave meets the Robin condition of a unit rod
        return -slope(lambda x: wave(z * x), 1) / wave(z)

    return biot, p.L * np.sqrt(rod.eigenvalues(1)[0]), 1 / e_folding(rod)


def a_wall_cools_in_air(p):
    air = hl.Convection(p.alpha, p.ambient)
    wall = hl.Rod(p.d / 100, hl.Material(p.k, 1e6, p.k / p.kappa), air, air)
    u, middle, scale = wall.solve(p.start), p.d / 200, e_folding(wall)
    z = middle * np.sqrt(wall.eigenvalues(1)[0])
    C = (u(middle, 4 * scale) - p.ambient) / (p.start - p.ambient) * np.exp(4)
    return z * np.tan(z), C, u.time_to(p.goal, middle) / 3600
