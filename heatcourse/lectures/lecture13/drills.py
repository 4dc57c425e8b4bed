"""Drills on lecture 13: layers, cylinders and spheres."""

import sympy as sp

from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def a_lined_wall(pick: Pick) -> Problem:
    d_1 = pick(10, 20, 30)
    k_1 = pick(0.5, 0.8)
    d_2 = pick(2, 4, 6)
    k_2 = pick(0.04, 0.05)
    inside, outside = pick(18, 20, 22), pick(-10, -5, 2)
    brick, foam = d_1 / (100 * k_1), d_2 / (100 * k_2)
    q = (inside - outside) / (brick + foam)
    between = inside - q * brick
    return Problem(
        "A wall is $@d_1$ cm of brick, with $k = @k_1$, lined on the outside with $@d_2$ cm of foam, with "
        "$k = @k_2$, in SI units. Its inner face is at $@inside$ °C, and its outer face at $@outside$ °C.",
        locals(),
        Part(
            "Find the steady flux out through it, in W/m².",
            q,
            "One flux crosses both layers, so their resistances add.",
            [
                r"The resistances $d/k$ are $@brick$ and $@foam\ \mathrm{m^2\,K/W}$.",
                "The flux is the whole drop over their sum: $@q$ W/m².",
            ],
            {
                "It is d/k that adds, and not k/d.": (inside - outside) * (1 / brick + 1 / foam),
                "The brick resists too.": (inside - outside) / foam,
            },
            "W/m^2",
        ),
        Part(
            "Find the temperature where the two meet, in °C.",
            between,
            "Each layer's drop is the flux times its resistance.",
            [r"The drop across the brick is $@q \times @brick$, which leaves $@between$ °C."],
            {
                "The brick is on the warm side.": inside - q * foam,
                "The slope is not the same in both.": inside - (inside - outside) * d_1 / (d_1 + d_2),
            },
            "degC",
        ),
    )


def at_first_touch(pick: Pick) -> Problem:
    k_1, c_1 = pick.among((1, 4), (2, 2), (1, 1), (3, 3))
    k_2, c_2 = pick.among((8, 2), (9, 4), (16, 4), (12, 3), (25, 1))
    warm, cold = pick.between(30, 90, 10), pick(5, 10, 15)
    first, second = sp.sqrt(k_1 * c_1), sp.sqrt(k_2 * c_2)
    contact = (first * warm + second * cold) / (first + second)
    return Problem(
        r"A large block at $@warm$ °C has $k = @k_1$ and $\rho c = @c_1$. It is pressed against another at "
        r"$@cold$ °C, which has $k = @k_2$ and $\rho c = @c_2$, in the same units.",
        locals(),
        Part(
            "What temperature does the contact take at once, in °C?",
            contact,
            "Each is a half-line with a suddenly changed end, and their fluxes must match.",
            [
                r"The effusivities $\sqrt{k\rho c}$ are $@first$ and $@second$.",
                "The mean of the two temperatures, weighted by those, is $@contact$ °C.",
            ],
            {
                "The weights are √(kρc), and not k.": (k_1 * warm + k_2 * cold) / (k_1 + k_2),
                "Take the root of kρc.": (first**2 * warm + second**2 * cold) / (first**2 + second**2),
                "The two blocks don't count equally.": (warm + cold) / 2,
            },
            "degC",
        ),
    )


def a_ball_with_a_cold_surface(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    R = pick(3, 4, 5)
    T = pick.between(10, 90, 10)
    return solved(
        f"u_t = {kappa} (u_rr + 2 u_r/r), r < {R}; u({R},t) = 0; u(r,0) = {T}",
        r"The product $r\,u$ is the temperature of a rod with cold ends.",
    )
