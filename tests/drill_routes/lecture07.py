import heatlib as hl
from drill_routes import INSULATED
from heatlib import Dirichlet


def steady_state_from_words(p):
    u = hl.Rod(p.L, p.k, Dirichlet(p.T), INSULATED, source=p.p).solve(0)
    return [lambda x: u.steady(x)]


def heat_with_no_way_out(p):
    u = hl.solve(
        f"u_t = {p.kappa} u_xx, 0<x<{p.L}; u_x(0,t) = {p.left}; u_x({p.L},t) = {p.right}; u(x,0) = 0"
    )
    return [u.integral(1) / p.L]


def one_temperature_is_enough(p):
    air = hl.Convection(p.alpha, p.ambient)
    plate = hl.Rod(p.d / 1000, hl.Material(1e5, 1000, 1000 * p.capacity), air, air)
    return [plate.solve(p.start).time_to(p.goal, 0)]


def graph_of_a_steady_state(p):
    u = hl.Rod(
        p.L, p.kappa, Dirichlet(p.left), Dirichlet(p.right), source=float(f"{p.sign}{p.amount}")
    ).solve(0)
    return [lambda x: u.steady(x)]
