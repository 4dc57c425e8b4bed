"""Drills on lecture 20: cooling in two and three dimensions."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, x, y


def a_mode_of_a_plate(pick: Pick) -> Problem:
    a = pick(3, 5)
    b = pick(2, 4)
    kappa = pick(2, 3)
    T = pick.between(2, 9)
    mu, nu = pick(1, 2) * sp.pi / a, pick(1, 3) * sp.pi / b
    start = T * sp.cos(mu * x) * sp.sin(nu * y)
    eigenvalue = mu**2 + nu**2
    u = start * sp.exp(-kappa * eigenvalue * t)
    return Problem(
        r"A plate fills $0 < x < @a$, $0 < y < @b$, and has $\kappa = @kappa$. Its left and right sides are "
        r"insulated, and the other two are held at zero. It starts as $\displaystyle u = @start$.",
        locals(),
        Part(
            "Find $u(x,y,t)$.",
            u,
            "The start meets all four conditions. What is its Laplacian?",
            [
                "The start is a mode, and the two rods' eigenvalues add: "
                r"$\displaystyle \lambda = @eigenvalue$.",
                r"Multiply it by $e^{-\kappa\lambda t}$.",
            ],
            {
                "κ is missing from the exponent.": start * sp.exp(-eigenvalue * t),
                "The pattern along x fades too.": start * sp.exp(-kappa * nu**2 * t),
                "Square each wave number before you add them.": start * sp.exp(-kappa * (mu + nu) ** 2 * t),
            },
            over={x: (0, a), y: (0, b), t: (0, 1 / (kappa * eigenvalue), sp.oo)},
        ),
    )


def multiply_three_slabs(pick: Pick) -> Problem:
    ambient = pick.between(10, 30, 5)
    excess = pick(100, 200, 400, 500)
    share = pick(0.3, 0.4, 0.5, 0.6, 0.8)
    shape, count = pick.among(("a cube", 3), ("a long bar of square section", 2))
    start = ambient + excess
    slab = ambient + share * excess
    left = share**count
    centre = ambient + excess * left
    return Problem(
        "A wide slab starts at $@start$ °C, in a fluid at $@ambient$ °C. After an hour, its centre is at "
        "$@slab$ °C. Now @shape, of the same material and thickness, is treated in the same way.",
        locals(),
        Part(
            "What is the temperature at its centre after an hour, in °C?",
            centre,
            "It is the overlap of several slabs. What is it that multiplies?",
            [
                "The slab has the share $@share$ of its excess left.",
                "This body is the overlap of $@count$ slabs, so it has $@share^@count = @left$ left. It is "
                "at $@centre$ °C.",
            ],
            {
                "Measure from the fluid's temperature.": start * (slab / start) ** count,
                "That is the excess. Add the fluid's temperature.": centre - ambient,
                "Count the slabs again.": ambient + excess * share ** (5 - count),
            },
            "degC",
        ),
    )


def a_five_point_step(pick: Pick) -> Problem:
    kappa, dx = pick(2, 4, 5), pick(2, 4, 6)
    centre = pick.between(40, 80, 4)
    north, south, east, west = (pick.between(4, 40, 4) for _ in range(4))
    dt = dx**2 / (4 * kappa)
    total = north + south + east + west
    new = centre + (total - 4 * centre) / 8
    return Problem(
        r"A plate has $\kappa = @kappa$, and a square grid with the spacing $@dx$. One point is at "
        "$@centre$, and its four neighbours are at $@north$, $@south$, $@east$ and $@west$.",
        locals(),
        Part(
            "Find the longest stable time step of the explicit five-point scheme.",
            dt,
            "No weight in the scheme may be negative.",
            [r"We need $r \le \frac14$, so $\Delta t \le \Delta x^2/4\kappa = @dt$."],
            {"That is the limit for a rod.": 2 * dt},
        ),
        Part(
            "Find the point's value after one step that is half as long as that.",
            new,
            "What is $r$ now?",
            [
                r"Now $r = \frac18$, and the neighbours add up to $@total$.",
                r"So the new value is $@centre + (@total - 4 \times @centre)/8 = @new$.",
            ],
            {
                "On a plate, the point itself counts four times.": centre + (total - 2 * centre) / 8,
                "That is for the longest step.": total / 4,
            },
        ),
    )
