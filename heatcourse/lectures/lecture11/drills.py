"""Drills on lecture 11: the half-plane and the disc."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import MarkedStep, Part, Problem
from heattutor.drills.writing import Pick, r, theta, typed, x


def waves_round_a_disc(pick: Pick) -> Problem:
    R = pick(2, 3, 4)
    a = pick.between(4, 16, 2)
    b = pick(-6, -3, 5, 9)
    rim = a * pick.among(sp.sin, sp.cos)(theta) ** 2 + b * sp.sin(pick(1, 3) * theta)
    return solved(
        f"u_rr + u_r/r + u_thetatheta/r^2 = 0, r < {R}; u({R},theta) = {typed(rim)}",
        "Use a double-angle formula. Then each wave round the rim has its own power of $r/R$.",
        MarkedStep(r"Use $\cos 2\theta = 2\cos^2\theta - 1 = 1 - 2\sin^2\theta$ on the rim's temperature."),
    )


def centre_of_a_disc(pick: Pick) -> Problem:
    degrees = pick(30, 45, 60, 90, 120, 135)
    hot = pick.between(70, 130, 12)
    cold = pick(10, 22, 34)
    share = degrees / 360
    centre = cold + share * (hot - cold)
    return Problem(
        "An arc of $@degrees$ degrees on the rim of a disc is held at $@hot$ °C, and the rest of the rim "
        "at $@cold$ °C.",
        locals(),
        Part(
            "Find the steady temperature at the centre, in °C.",
            centre,
            "Use the mean value property.",
            [
                "The centre has the mean of the rim, and the arc is $@share$ of it.",
                "So the centre is that share of the way from $@cold$ to $@hot$, at $@centre$ °C.",
            ],
            {
                "The longer arc counts for more.": (hot + cold) / 2,
                "The rest of the rim is not at zero.": share * hot,
            },
            "degC",
        ),
    )


def the_viewing_angle(pick: Pick) -> Problem:
    a, T = pick.between(2, 6), pick.between(60, 180, 12)
    place, height = pick.among(
        (0, a), (a, 2 * a), (0, a * sp.sqrt(3)), (-a, 2 * a * sp.sqrt(3)), (0, a / sp.sqrt(3))
    )
    angle = sp.atan((a - place) / height) + sp.atan((a + place) / height)
    u = T * angle / sp.pi
    return Problem(
        "The edge of the half-plane $y > 0$ is held at $@T$ for $|x| < @a$, and at zero elsewhere.",
        locals(),
        Part(
            "Find the steady temperature at $x = @place$, $y = @height$.",
            u,
            "Draw the triangle that the point makes with the two ends of the strip.",
            [
                "Seen from the point, the strip fills the angle "
                r"$\arctan\frac{@a - x}{y} + \arctan\frac{@a + x}{y} = @angle$.",
                r"The whole edge fills $\pi$. So the point has that share of $@T$, which is $@u$.",
            ],
            {"The whole edge fills π, and not 2π.": u / 2, "Divide the angle by π.": T * angle},
        ),
    )


def how_far_a_pattern_reaches(pick: Pick) -> Problem:
    spacing = pick.between(10, 40, 5)
    factor = pick(10, 20, 50, 100)
    frequency = sp.N(2 * sp.pi / spacing)
    depth = sp.N(sp.log(factor)) / frequency
    return Problem(
        "Pipes make the temperature along the edge of a thick slab vary like a cosine, with crests "
        "$@spacing$ cm apart. The state is steady.",
        locals(),
        Part(
            "At what depth is the variation $@factor$ times smaller, in centimetres?",
            depth,
            r"A wave $\cos\omega x$ on the edge fades like $e^{-\omega y}$.",
            [
                r"The wave has $\omega = 2\pi/@spacing = @frequency$ per centimetre.",
                r"We need $e^{-\omega y} = 1/@factor$, so $y = (\ln @factor)/\omega = @depth$ cm.",
            ],
            {
                "From crest to crest is a whole wave, so ω has 2π in it.": 2 * depth,
                "Use the natural logarithm.": depth / sp.log(10),
                "ω is 2π over the spacing.": depth * 2 * sp.pi,
            },
            "cm",
        ),
    )


def mistake_in_a_disc(pick: Pick) -> Problem:
    R = pick(2, 3, 4)
    T = pick.between(4, 18, 2)
    m = pick(1, 2)
    attempt = Attempt(pick)
    rim = T * sp.sin(m * theta) ** 2
    expanded = attempt.line(
        r"On the rim, $\displaystyle u = @it$.",
        T / 2 - T * sp.cos(2 * m * theta) / 2,
        T / 2 + T * sp.cos(2 * m * theta) / 2,
        r"We have $2\sin^2 z = 1 - \cos 2z$.",
    )
    radial = attempt.line(
        r"The cosine's radial factor, scaled to be 1 on the rim, is $\displaystyle @it$.",
        (r / R) ** (2 * m),
        (R / r) ** (2 * m),
        "It must be finite at the centre.",
    )
    u = attempt.line(
        r"So $\displaystyle u = @it$.",
        T / 2 + (expanded - T / 2) * radial,
        expanded * radial,
        "The constant does not fade inwards.",
    )
    attempt.line(
        r"On the rim, $\displaystyle u_r = @it$.",
        u.diff(r).subs(r, R),
        R * u.diff(r).subs(r, R),
        "Differentiating $r/R$ brings a $1/R$.",
    )
    return Problem(
        "The rim of a disc of radius $@R$ is held at $@rim$. A student finds the steady temperature, and "
        "its outward slope.",
        locals(),
        attempt.question(),
    )


def graph_along_a_diameter(pick: Pick) -> Problem:
    R = pick(2, 4, 6)
    mean = pick.between(30, 50, 5)
    size = pick(-25, -20, 20, 25)
    m = pick(2, 3)
    rim = mean + size * sp.cos(m * theta)
    along = mean + size * (x / R) ** m
    curves = {
        "": along,
        "The wave cos nθ goes with rⁿ.": mean + size * (x / R) ** (1 if m == 3 else 3),
        "That is hotter inside than anywhere on the rim.": along + 2 * abs(size) * (1 - (x / R) ** 2),
        "The centre has the mean of the rim.": (mean + size) * (x / R) ** 2,
    }

    def described(curve: sp.Expr) -> str:
        return "a curve through " + ", ".join(f"{float(curve.subs(x, R * i / 2)):.0f}" for i in range(-2, 3))

    return Problem(
        "The rim of a disc of radius $@R$ is held at $@rim$.",
        locals(),
        Graphs(
            "Which graph shows the steady temperature along the $x$-axis?",
            [Option(described(curve), curve, fault) for fault, curve in curves.items()],
            "What is the temperature at the centre? And how does this wave fade inwards?",
            [
                "The mean stays, and the wave is multiplied by $(r/R)^@m$. On the $x$-axis that makes "
                "$u = @along$."
            ],
            span=(-R, R),
        ),
    )
