import heatlib as hl
from drill_routes import LATE, curvature, function, slope
from heatlib import Dirichlet


def read_a_snapshot(p):
    u = function(p.u)
    return (lambda x: -p.k * slope(u, x)), lambda x: p.k / p.capacity * curvature(u, x)


def budget_of_a_slice(p):
    slab = hl.Rod(
        p.d / 1000, hl.Material(50, 1000, 1000 * p.capacity), hl.Flux(1000 * p.left), hl.Flux(-1000 * p.right)
    )
    return [slab.solve(0).integral(1) / slab.length]


def heat_through_a_wall(p):
    wall = hl.Rod(p.d / 100, 1, Dirichlet(p.inside), Dirichlet(p.outside)).solve(0)
    return [-p.k * p.area * wall.gradient(0.1, LATE)]


def graph_of_the_warming(p):
    return [lambda x: p.kappa * curvature(function(p.u), x)]
