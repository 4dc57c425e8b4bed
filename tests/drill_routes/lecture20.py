import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import heatlib as hl
from drill_routes import INSULATED, e_folding, function


def a_mode_of_a_plate(p):
    plate = hl.Rectangle(p.a, p.b, INSULATED, INSULATED, kappa=p.kappa)
    u, uniform = plate.solve(function(p.start, "x", "y")), plate.solve(1)
    late = p.b**2 / p.kappa / 4
    fall = np.log(uniform(1, 1, late) / uniform(1, 1, 2 * late))
    return (lambda t, x, y: u(x, y, t)), fall / (p.kappa * late)


def a_double_series(p):
    along, across = hl.Rod(p.a, p.kappa).solve(1), hl.Rod(p.b, p.kappa).solve(f"{p.T} x")
    return (
        lambda n: along.coefficients(1)[0] * across.coefficients(5)[n - 1],
        lambda t, x, y: along.partial_sum(x, t, 1) * across.partial_sum(y, t, 1),
    )


def multiply_three_slabs(p):
    slab = hl.Rod().solve(1)
    share = (p.slab - p.ambient) / (p.start - p.ambient)
    time = slab.time_to(share, 0.5)
    left = hl.Rectangle(1, 1).solve(1)(0.5, 0.5, time) * (slab(0.5, time) if "cube" in p.shape else 1)
    hour = brentq(lambda t: slab.partial_sum(0.5, t, 1) - share, 0, 1)
    end = brentq(lambda t: p.excess * slab.partial_sum(0.5, t, 1) ** p.count - 1, 0, 1)
    return p.ambient + p.excess * left, end / hour


def the_centre_of_a_can(p):
    cylinder, slab = hl.Cylinder(p.R, p.kappa).solve(1), hl.Rod(p.b, p.kappa).solve(1)
    radial = np.log(cylinder(0, 10_000) / cylinder(0, 15_000)) / 5000

    def centre(t):
        left = cylinder(0, 10_000) * np.exp(radial * (10_000 - t)) * slab.partial_sum(p.b / 2, t, 1)
        return 121 - (121 - p.start) * left

    return radial + 1 / e_folding(slab.problem), brentq(lambda t: centre(t) - p.goal, 0, 2e4) / 60


def a_lopsided_disc(p):
    """By shooting from the centre of a unit disc, for V = H/rᵐ."""

    def shoot(mu):
        def change(r, state):
            V, slope = state
            return slope, -(2 * p.m + 1) * slope / r - mu**2 * V

        return solve_ivp(change, (1e-6, 1), [1, 0], "DOP853", rtol=1e-10, atol=1e-12, dense_output=True).sol

    mu = brentq(lambda mu: shoot(mu)(1)[0], 1, 6)
    V = shoot(mu)

    def H(r):  # scaled as Bessel's functions are, since m! = m here
        return (mu * r / 2) ** p.m / p.m * V(r)[0]

    coefficient = quad(lambda r: r * p.T * r**p.m * H(r), 0, 1)[0] / quad(lambda r: r * H(r) ** 2, 0, 1)[0]
    return p.kappa * (mu / p.R) ** 2, coefficient


def a_five_point_step(p):
    def rate(u, dy):
        return p.kappa * (np.diff(u[1], 2)[0] / p.dx**2 + np.diff(u[:, 1], 2)[0] / dy**2)

    chequerboard = (-1.0) ** np.indices((3, 3)).sum(axis=0)
    longest, uneven = (2 / abs(rate(chequerboard, dy)) for dy in (p.dx, p.dy))
    grid = np.array([[0, p.north, 0], [p.west, p.centre, p.east], [0, p.south, 0]])
    return longest, p.centre + longest / 2 * rate(grid, p.dx), uneven
