import numpy as np

import heatlib as hl
from drill_routes import INSULATED, function


def a_mode_of_a_plate(p):
    u = hl.Rectangle(p.a, p.b, INSULATED, INSULATED, kappa=p.kappa).solve(function(p.start, "x", "y"))
    return [lambda t, x, y: u(x, y, t)]


def multiply_three_slabs(p):
    slab = hl.Rod().solve(1)
    time = slab.time_to((p.slab - p.ambient) / (p.start - p.ambient), 0.5)
    left = hl.Rectangle(1, 1).solve(1)(0.5, 0.5, time) * (slab(0.5, time) if "cube" in p.shape else 1)
    return [p.ambient + (p.start - p.ambient) * left]


def a_five_point_step(p):
    def rate(u):
        return p.kappa * (np.diff(u[1], 2)[0] + np.diff(u[:, 1], 2)[0]) / p.dx**2

    longest = 2 / abs(rate((-1.0) ** np.indices((3, 3)).sum(axis=0)))
    grid = np.array([[0, p.north, 0], [p.west, p.centre, p.east], [0, p.south, 0]])
    return longest, p.centre + longest / 2 * rate(grid)
