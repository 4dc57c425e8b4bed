"""Drills on lecture 02: three dimensions and boundaries."""

import sympy as sp

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, r


def pose_an_end(pick: Pick) -> Problem:
    k = pick(2, 3, 4)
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
            "Which is the boundary condition at that face?",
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
                r"where $h = \alpha/k = @alpha/@k = @h$."
            ],
        ),
    )


def wall_in_the_wind(pick: Pick) -> Problem:
    k = pick(0.5, 0.8, 1.5)
    d = pick(10, 20, 25)
    biot = pick(2, 3, 4)
    ambient = pick.between(5, 25, 5)
    excess = pick.between(2, 9)
    L = 0.01 * d
    alpha = biot * k / L
    T = ambient + excess * (1 + biot)
    surface = ambient + excess
    q = alpha * excess
    return Problem(
        "A wall is $@d$ cm thick, and has $k = @k$ W/(m K). One face is held at $@T$ °C. The other meets air "
        r"at $@ambient$ °C, with $\alpha = @alpha\ \mathrm{W/(m^2\,K)}$.",
        locals(),
        Part(
            "Find the Biot number, based on its whole thickness.",
            biot,
            "It compares the wall's resistance with the surface's.",
            [r"With $L$ in metres, $\mathrm{Bi} = \alpha L/k = @alpha \times @L/@k = @biot$."],
            {"That is upside down.": 1 / biot, "Divide by k: it is h = α/k that counts.": biot * k},
        ),
        Part(
            "Use the boundary condition at the face that meets the air to derive its steady temperature, "
            "in °C.",
            surface,
            "The profile is a straight line. Put it into the Robin condition.",
            [
                "The steady profile is straight. If that face is at $u_L$, its slope is $(u_L - @T)/L$.",
                r"The Robin condition is $u_x + h\,(u - @ambient) = 0$. Multiplied by $L$, it reads "
                r"$u_L - @T + @biot\,(u_L - @ambient) = 0$.",
                r"So $u_L = (@T + @biot \times @ambient)/(1 + @biot) = @surface$ °C.",
            ],
            {
                "That gives the wall the surface's share of the drop.": T - excess,
                "That is the air's temperature. The face must be warmer, to lose heat.": ambient,
            },
            "degC",
        ),
        Part(
            "Find the steady flux through the wall, in W/m².",
            q,
            "What is conducted through the wall is what the air takes away.",
            [r"By Newton's law of cooling, $q = @alpha \times (@surface - @ambient) = @q$ W/m²."],
            {
                "That puts the air's temperature on the face.": k * (T - ambient) / L,
                "The air meets the cooler face, and not the held one.": alpha * (T - ambient),
            },
            "W/m^2",
        ),
    )


def type_of_an_equation(pick: Pick) -> Problem:
    parabolic = [(1, 4, 4), (4, 4, 1), (9, 6, 1)]
    elliptic = [(2, 3, 2), (3, 5, 3), (3, 2, 4)]
    hyperbolic = [(2, 5, 2), (1, 4, -4), (3, 2, -2)]
    size = pick(2, 3)
    A, B, C = (size * coefficient for coefficient in pick.among(*parabolic, *elliptic, *hyperbolic))
    drift = pick.between(2, 9)
    moved = -C
    discriminant = B**2 - 4 * A * C
    types = {"hyperbolic": 1, "parabolic": 0, "elliptic": -1}
    fault = "Bring all the second derivatives to one side, and then look at the sign of B² − 4AC."
    return Problem(
        r"Consider $@A\,u_{xx} + @drift\,u_x + @B\,u_{xy} = @moved\,u_{yy}$.",
        locals(),
        MultipleChoice(
            "What is its type?",
            [Option(name, value, fault * (value != sp.sign(discriminant))) for name, value in types.items()],
            "Only the second derivatives count, and they must all be on one side.",
            [
                "With every term on the left, the second derivatives have $A = @A$, $B = @B$ and $C = @C$. "
                r"So $B^2 - 4AC = @B^2 - 4 \times @A \times (@C) = @discriminant$. Positive means "
                "hyperbolic, zero parabolic, and negative elliptic."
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
    twice = 2 * dimensions
    C = p / (twice * k)
    u = T + C * (R**2 - r**2)
    q = 2 * k * C * R
    return Problem(
        "A @shape of radius $R = @R$ has $k = @k$ and a uniform source $p = @p$, in consistent units. "
        "Its surface is held at $T = @T$.",
        locals(),
        Part(
            "Derive its steady temperature as a function of $r$, where $r^2 = @square$.",
            u,
            r"Try $u = T + C\,(R^2 - r^2)$, and work out its Laplacian.",
            [
                r"Try $u = @T + C\,(@R^2 - r^2)$, which meets the boundary condition. Each of the "
                r"$@dimensions$ coordinates has the second derivative $-2C$, so $\Delta u = -@twice\,C$.",
                r"We need $k\,\Delta u = -p$, so $C = @p/(@twice \times @k) = @C$.",
            ],
            {
                "That is for a slab. Each direction adds its own second derivative.": (
                    T + dimensions * (u - T)
                ),
                "That is the rise. Add the surface's temperature.": u - T,
            },
            over={r: (0, R)},
        ),
        Part(
            "Find the flux out through its surface.",
            q,
            "Use Fourier's law. Or ask where all the heat that is released must go.",
            [r"It is $-k\,du/dr$ at $r = R$, which is $@k \times 2 \times @C \times @R = @q$."],
            {"Heat leaves, so the outward flux is positive.": -q, "The flux has k in it.": q / k},
        ),
    )


def pose_a_heated_wall(pick: Pick) -> Problem:
    u = sp.Symbol("u")
    k = pick(0.5, 2)
    d = pick(10, 20, 30)
    alpha = pick(10, 20, 25)
    ambient = pick.between(10, 25, 5)
    q = pick(100, 150, 200)
    heated, cooled, normal = pick.among(("left", "right", 1), ("right", "left", -1))
    at_heater, at_air = ("-u_x", "u_x") if heated == "left" else ("u_x", "-u_x")
    L = 0.01 * d
    h = sp.nsimplify(alpha / k)
    slope = -normal * q / k
    robin = -normal * h * (u - ambient)
    face = ambient + 1.0 * q / alpha
    hottest = face + q * L / k
    return Problem(
        "A wall is $@d$ cm thick, and has $k = @k$ W/(m K). A heater drives $@q$ W/m² into its @heated face. "
        r"Its @cooled face meets air at $@ambient$ °C, with $\alpha = @alpha\ \mathrm{W/(m^2\,K)}$. As "
        "usual, $x$ is in metres, and runs to the right.",
        locals(),
        Part(
            "Pose the boundary condition at the @heated face: what is $u_x$ there, in K/m?",
            slope,
            "Which way does the heat flow? It runs downhill.",
            [
                r"The flux into the wall is $k\,\partial u/\partial n$, and on the @heated, "
                r"$\partial u/\partial n = @at_heater$. So $@k \times (@at_heater) = @q$."
            ],
            {
                "With that sign, heat would leave through the heated face.": -slope,
                "That is a flux. Fourier's law turns it into a slope.": slope * k,
            },
            "K/m",
        ),
        Part(
            "Pose the boundary condition at the @cooled face: give $u_x$ as a formula in the letter $u$.",
            robin,
            "What is conducted to the face is what the air takes away.",
            [
                r"Here $-k\,\partial u/\partial n = \alpha\,(u - u_a)$, and $\partial u/\partial n = "
                r"@at_air$. So $-@k \times (@at_air) = @alpha\,(u - @ambient)$."
            ],
            {
                "With that sign, a warm wall would gain heat from the air.": -robin,
                "The slope goes with h = α/k, and not with α.": robin * alpha / h,
                "The air is not at zero.": -normal * h * u,
            },
            over={u: (0, 100)},
        ),
        Part(
            "Find the steady temperature of the heated face, in °C.",
            hottest,
            "In a steady state the slope is the same all through the wall.",
            [
                "The steady profile is straight, so the air takes the same flux: "
                r"$@alpha\,(u - @ambient) = @q$. The @cooled face is at $@ambient + @q/@alpha = @face$ °C.",
                r"The heated face is warmer by the size of the slope, times the thickness: "
                r"$@face + (@q/@k) \times @L = @hottest$ °C.",
            ],
            {
                "That is the face that meets the air.": face,
                "The cooled face is warmer than the air.": ambient + q * L / k,
            },
            "degC",
        ),
    )
