from scipy.integrate import quad

import heatlib as hl
from drill_routes import LATE, curvature, function, slope
from heatlib import Dirichlet


def read_a_snapshot(p):
    u = function(p.u)
    stored = quad(lambda x: p.k * curvature(u, x), 1, 2)[0]
    return (lambda x: -p.k * slope(u, x)), (lambda x: p.k / p.capacity * curvature(u, x)), stored


def budget_of_a_slice(p):
    metal = hl.Material(p.k, 1000, 1000 * p.capacity)
    slab = hl.Rod(p.d / 1000, metal, hl.Flux(1000 * p.left), hl.Flux(-1000 * p.right))
    rate = slab.solve(0).integral(1) / slab.length
    return rate, rate / slab.kappa


def heat_through_a_wall(p):
    wall = hl.Rod(p.d / 100, 1, Dirichlet(p.inside), Dirichlet(p.outside)).solve(0)
    return (lambda x: wall.steady(x)), -p.k * p.area * wall.gradient(0.05, LATE)


def graph_of_the_warming(p):
    return [lambda x: p.kappa * curvature(function(p.u), x)]


def budget_of_a_tapered_rod(p):
    area, q = function(p.area), function(p.q)

    def net(h, x):
        return -quad(lambda z: area(z) * slope(q, z) + q(z) * slope(area, z), x, x + h)[0]

    def rate(x):  # that of a thin slice
        volume = quad(area, x - 1e-4, x + 1e-4)[0]
        return (net(2e-4, x - 1e-4) + p.p * volume) / (p.capacity * volume)

    return net, rate
