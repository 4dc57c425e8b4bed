"""Drills on lecture 01: the conservation law."""

import sympy as sp

from heattutor.drills.choices import Graphs, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


def read_a_snapshot(pick: Pick) -> Problem:
    k = pick(3, 5, 6)
    capacity = pick(2, 4, 8)
    a = pick(-3, -2, 2, 3)
    b = pick.between(2, 9)
    u = a * x**3 + b * x
    slope = u.diff(x)
    curvature = u.diff(x, 2)
    kappa = k / capacity
    q, rate = sp.expand(-k * slope), kappa * curvature
    return Problem(
        r"A rod has $k = @k$ and $\rho c = @capacity$, in consistent units. At one instant, $u = @u$.",
        locals(),
        Part(
            "Find the flux $q(x)$ at that instant.",
            q,
            "Fourier's law gives the flux from the slope.",
            ["The slope is $u_x = @slope$.", r"So $q = -k\,u_x = @q$."],
            {"Heat runs downhill: q = −k uₓ.": -q, "The flux has k in it, and not κ.": -kappa * slope},
            over={x: (-2, 2)},
        ),
        Part(
            "Find the rate of warming $u_t$, as a function of $x$.",
            rate,
            "A place warms if it is curved, and not if it is steep.",
            [
                r"Here $\kappa = k/\rho c = @kappa$, and $u_{xx} = @curvature$.",
                r"So $u_t = \kappa\,u_{xx} = @rate$.",
            ],
            {
                "Divide by ρc: the rate has κ in it.": k * curvature,
                "It takes two derivatives.": kappa * slope,
            },
            over={x: (-2, 2)},
        ),
    )


def budget_of_a_slice(pick: Pick) -> Problem:
    d = pick(2, 4, 5)
    left = pick.between(10, 60, 5)
    right = pick.between(10, 60, 5)
    capacity = pick(2, 4, 5)
    net, held = left - right, 1000 * capacity * d
    rate = sp.N(1000 * net / held)
    return Problem(
        r"A slice of a wall is $@d$ mm thick, and has $\rho c = @capacity\ \mathrm{MJ\,m^{-3}\,K^{-1}}$. "
        "Heat flows to the right: $@left$ kW/m² through its left face, and $@right$ kW/m² through its "
        "right.",
        locals(),
        Part(
            "How fast does its mean temperature rise, in K/s? Give a fall as a negative number.",
            rate,
            "What is stored is what comes in, less what goes out. Work with one square metre.",
            [
                "Each square metre gains $@left - @right = @net$ kW.",
                r"To warm it by one degree takes $\rho c\,d = @held$ J. Divide: the rate is $@rate$ K/s.",
            ],
            {
                "Heat comes in at the left, and leaves at the right.": -rate,
                "One of the two fluxes leaves the slice. Subtract it.": 1000 * (left + right) / held,
            },
            "K/s",
        ),
    )


def heat_through_a_wall(pick: Pick) -> Problem:
    k = pick(0.6, 0.8, 1.2, 1.5)
    d = pick(20, 25, 30, 40)
    area = pick(6, 12, 15)
    inside = pick.between(15, 20)
    outside = pick(-10, -5, 4, 5)
    slope = sp.N((outside - inside) / (d / 100))
    power = -k * slope * area
    return Problem(
        r"A wall is $@d$ cm thick, has an area of $@area$ m², and has $k = @k\ \mathrm{W\,m^{-1}\,K^{-1}}$. "
        "Its inner face stays at $@inside$ °C, and its outer face at $@outside$ °C. Nothing changes any "
        "more.",
        locals(),
        Part(
            "How many watts pass out through it?",
            power,
            "With $u_t = 0$, what does the heat equation say about the shape of the profile?",
            [
                "Since $u_{xx} = 0$, the profile is straight. Going outwards, its slope is $@slope$ K/m.",
                r"The power is the area times $-k\,u_x$, which is $@power$ W.",
            ],
            {
                "That is the flux. Multiply by the area.": power / area,
                "The thickness must be in metres.": power / 100,
                "It is the difference between the faces that drives the heat.": 100 * k * area * inside / d,
            },
            "W",
        ),
    )


def graph_of_the_warming(pick: Pick) -> Problem:
    T, waves = pick.between(2, 6), pick(1, 2, 3) / 2
    u = T * pick.among(sp.sin, sp.cos)(waves * x) + pick.between(1, 3)
    kappa = pick(2, 3, 4) / waves**2
    rate = kappa * u.diff(x, 2)
    slope = kappa * waves * u.diff(x)
    return Problem(
        r"A rod on $0 < x < 2\pi$ has $\kappa = @kappa$. At one instant, $u = @u$.",
        locals(),
        Graphs(
            "Which graph shows its rate of warming?",
            [
                Option("a wave whose crests are at the troughs of u", rate),
                Option("a wave whose crests are at those of u", -rate, "A peak cools, and a trough warms."),
                Option("a wave that is highest where u climbs", slope, "That follows the slope of u."),
                Option("a wave that is highest where u falls", -slope, "That follows the flux."),
            ],
            "Each point moves towards the average of its neighbours.",
            [r"The rate is $\kappa\,u_{xx} = @rate$. It is negative at the peaks of $u$."],
            span=(0, 2 * sp.pi),
            name="rate of warming",
        ),
    )
