"""Drills on lecture 02: three dimensions and boundaries."""

import sympy as sp

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def pose_an_end(pick: Pick) -> Problem:
    k = pick(2, 4, 5)
    h = pick.between(3, 9)
    ambient = pick.between(10, 40, 5)
    alpha = h * k
    side, normal = pick.among(("left", -1), ("right", 1))
    outward = "u_x" if normal > 0 else "-u_x"
    condition = r"$u_x = @it\,(u - @ambient)$"
    return Problem(
        "A wall has $k = @k$, in SI units. Its @side face meets air at $@ambient$ °C, with the "
        r"heat-transfer coefficient $\alpha = @alpha$. As usual, $x$ runs to the right.",
        locals(),
        MultipleChoice(
            "Which is the condition at that face?",
            [
                Option(condition, -normal * h),
                Option(condition, normal * h, "With that sign, a warm wall would gain heat from the air."),
                Option(condition, -normal * alpha, "The slope goes with h = α/k, and not with α."),
                Option(
                    condition, normal * alpha, "Both the size and the sign are wrong. Start from the flux."
                ),
            ],
            r"The flux that leaves is $-k\,\partial u/\partial n$. Which way does the outward normal point?",
            [
                r"On the @side, $\partial u/\partial n = @outward$. That must be $-h\,(u - @ambient)$, "
                r"where $h = \alpha/k = @h$."
            ],
        ),
    )


def wall_in_the_wind(pick: Pick) -> Problem:
    k = pick(0.5, 1.5, 2)
    d = pick(10, 20, 25)
    biot = pick(2, 3, 4, 9)
    ambient = pick.between(5, 25, 5)
    drop = pick.between(2, 9)
    alpha = 100 * biot * k / d
    T = ambient + drop * (1 + biot)
    surface = ambient + drop
    return Problem(
        r"A wall is $@d$ cm thick, and has $k = @k\ \mathrm{W\,m^{-1}\,K^{-1}}$. One face is held at $@T$ "
        r"°C. The other meets air at $@ambient$ °C, with $\alpha = @alpha\ \mathrm{W\,m^{-2}\,K^{-1}}$.",
        locals(),
        Part(
            "Find the Biot number.",
            biot,
            "It compares the wall's resistance with the surface's.",
            [r"With $L$ in metres, $\mathrm{Bi} = \alpha L/k = @biot$."],
            {"That is upside down.": 1 / biot, "Divide by k: it is h = α/k that counts.": biot * k},
        ),
        Part(
            "Find the steady temperature of the face that meets the air, in °C.",
            surface,
            "The profile is a straight line. Put it into the Robin condition.",
            [
                r"Put $u = @T + bx$ into $u_x + h\,(u - @ambient) = 0$ at $x = L$. The drop across the wall, "
                r"$-bL$, is the share $\mathrm{Bi}/(1 + \mathrm{Bi})$ of $@T - @ambient$.",
                "That leaves the face at $@surface$ °C.",
            ],
            {"That gives the wall the surface's share of the drop.": T - drop, "That is the air's.": ambient},
            "degC",
        ),
    )


def type_of_an_equation(pick: Pick) -> Problem:
    A, B, C = pick.among(
        (1, 4, 4), (4, 4, 1), (9, 6, 1), (2, 3, 2), (3, 5, 3), (3, 2, 4), (2, 5, 2), (1, 5, 4), (3, 7, 2)
    )
    size, drift = pick(2, 3), pick.between(2, 9)
    A, B, C = size * A, size * B, size * C
    discriminant = B**2 - 4 * A * C
    sign = pick.among("+", "-")
    types = {"hyperbolic": 1, "parabolic": 0, "elliptic": -1}
    fault = "Work out B² − 4AC again, from the second derivatives alone, and look at its sign."
    return Problem(
        r"Consider $@A\,u_{xx} @sign @B\,u_{xy} + @C\,u_{yy} + @drift\,u_x = 0$.",
        locals(),
        MultipleChoice(
            "What is its type?",
            [Option(name, value, fault * (value != sp.sign(discriminant))) for name, value in types.items()],
            "Only the second derivatives count.",
            [
                "Here $B^2 - 4AC = @discriminant$. Positive means hyperbolic, zero parabolic, and negative "
                "elliptic."
            ],
        ),
    )


def a_body_that_heats_itself(pick: Pick) -> Problem:
    k = pick(2, 5)
    R = pick(2, 3, 4)
    T = pick.between(10, 30, 5)
    p = pick.between(60, 240, 60)
    shapes = [("ball", "x^2 + y^2 + z^2", 3), ("long cylinder", "x^2 + y^2", 2)]
    shape, square, dimensions = pick.among(*shapes)
    twice, C = 2 * dimensions, p / (2 * dimensions * k)
    centre = T + C * R**2
    return Problem(
        "A @shape of radius $R = @R$ has $k = @k$ and a uniform source $p = @p$, in consistent units. "
        "Its surface is held at $T = @T$.",
        locals(),
        Part(
            "Find the steady temperature at its centre.",
            centre,
            r"Try $u = T + C\,(R^2 - r^2)$, where $r^2 = @square$.",
            [
                r"Try $u = T + C\,(R^2 - r^2)$, with $r^2 = @square$. Then $\Delta u = -@twice\,C$.",
                r"We need $k\,\Delta u = -p$, so $C = @C$. The centre is at $T + CR^2 = @centre$.",
            ],
            {
                "That is for a slab. Each direction adds its own second derivative.": T + p * R**2 / (2 * k),
                "That is the rise. Add the surface's temperature.": centre - T,
            },
        ),
    )
