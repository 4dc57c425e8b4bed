import numpy as np

import heatlib as hl
from drill_routes import LATE, slope
from heatlib import Dirichlet


def pose_an_end(p):
    ends = {"left": Dirichlet(100), "right": Dirichlet(100), p.side: hl.Convection(p.alpha, p.ambient)}
    u, x = hl.Rod(1, hl.Material(p.k, 1, 1), **ends).solve(0), float(p.side == "right")
    return [u.gradient(x, LATE) / (u.steady(x) - p.ambient)]


def wall_in_the_wind(p):
    u = hl.Rod(p.d / 100, hl.Material(p.k, 1, 1), Dirichlet(p.T), hl.Convection(p.alpha, p.ambient)).solve(0)
    face = u.steady(p.d / 100)
    return (p.T - face) / (face - p.ambient), face, -p.k * u.gradient(0, LATE)


def type_of_an_equation(p):
    eigenvalues = np.linalg.eigvalsh([[p.A, p.B / 2], [p.B / 2, -p.moved]])
    return [-np.sign(eigenvalues.prod().round(6))]


def a_body_that_heats_itself(p):
    laplacian = f"u_rr + {2 if p.shape == 'ball' else 1} u_r/r"
    u = hl.solve(f"u_t = {p.k} ({laplacian}) + {p.p}, r < {p.R}; u({p.R},t) = {p.T}; u(r,0) = 0")
    return (lambda r: u.steady(r)), -2 * p.k * slope(u.steady, p.R / 2)  # the flux grows like r


def pose_a_heated_wall(p):
    ends = {p.heated: hl.Flux(p.q), p.cooled: hl.Convection(p.alpha, p.ambient)}
    wall = hl.Rod(p.d / 100, hl.Material(p.k, 1, 1), **ends).solve(0)
    places = {"left": 0, "right": p.d / 100}
    heated, cooled = places[p.heated], places[p.cooled]
    per_degree = wall.gradient(cooled, LATE) / (wall.steady(cooled) - p.ambient)
    return wall.gradient(heated, LATE), (lambda u: per_degree * (u - p.ambient)), wall.steady(heated)
