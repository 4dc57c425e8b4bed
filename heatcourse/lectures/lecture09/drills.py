"""Drills on lecture 09: the half-line and similarity."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, x


def a_sudden_change_at_the_end(pick: Pick) -> Problem:
    kappa = pick(4, 9, 16, 25)
    start = pick.between(10, 40, 5)
    end = pick(-20, -10, 70, 85, 100)
    return solved(
        f"u_t = {kappa} u_xx, x > 0; u(0,t) = {end}; u(x,0) = {start}",
        "Measure from the starting temperature. The problem then has no length, and no time.",
    )


def place_the_image(pick: Pick) -> Problem:
    a = pick(1, 2, 3)
    Q = pick.between(2, 9)
    kappa = pick(2, 3, 5)
    end, sign, image = pick.among(("held at zero", -1, "cold"), ("insulated", 1, "warm"))
    source, mirrored = (
        Q * sp.exp(-(z**2) / (4 * kappa * t)) / sp.sqrt(4 * sp.pi * kappa * t) for z in (x - a, x + a)
    )
    u = source + sign * mirrored
    plus = "+" if sign > 0 else "-"
    return Problem(
        r"The half-line $x > 0$ has $\kappa = @kappa$, and its end is @end. It starts as "
        r"$@Q\,\delta(x - @a)$.",
        locals(),
        Part(
            "Find $u(x,t)$, with the heat kernel written out.",
            u,
            "Put an image at the mirror point. Should the whole be odd, or even?",
            [
                "An end that is @end needs a @image image, at $x = -@a$.",
                r"So $u = @Q\,[K(x - @a,\,t) @plus K(x + @a,\,t)]$, where "
                r"$K = e^{-x^2/4\kappa t}/\sqrt{4\pi\kappa t}$.",
            ],
            {
                "The image has the wrong sign. Test your answer at x = 0.": source - sign * mirrored,
                "The image is missing.": source,
            },
            over={x: (0, a, 2 * a, sp.oo), t: (0, a**2 / kappa, sp.oo)},
        ),
    )


def how_deep_by_then(pick: Pick) -> Problem:
    depth = pick.between(10, 40, 5)
    days = pick(2, 3, 4, 5)
    factor = pick(3, 4, 5)
    later, deeper = days * factor**2, depth * factor
    return Problem(
        "Ground that was at one temperature has its surface suddenly made cold, and kept so. After $@days$ "
        "days, it has cooled to 0 °C at a depth of $@depth$ cm. Ignore any freezing of water.",
        locals(),
        Part(
            "At what depth is it 0 °C after $@later$ days, in centimetres?",
            deeper,
            r"You need neither $\kappa$ nor the temperatures. What does $u$ depend on?",
            [
                r"The temperature depends only on $x/\sqrt{4\kappa t}$, so each value travels like "
                r"$\sqrt t$.",
                "The time is $@factor^2$ times as long, so the depth is $@deeper$ cm.",
            ],
            {"The depth goes like √t, and not t.": deeper * factor},
            "cm",
        ),
    )


def flux_through_the_surface(pick: Pick) -> Problem:
    k = pick(2, 3, 5, 6)
    kappa = pick(4, 9, 16)
    start = pick(10, 20)
    end = pick.between(50, 90, 10)
    T = end - start
    u = start + T * sp.erfc(x / sp.sqrt(4 * kappa * t))
    q = k * T / sp.sqrt(sp.pi * kappa * t)
    return Problem(
        r"A thick block has $k = @k$ and $\kappa = @kappa$, and starts at $@start$. Its face is then held "
        "at $@end$.",
        locals(),
        Part(
            "Find the flux into the face, as a function of $t$.",
            q,
            r"At zero, the slope of $\operatorname{erfc}$ is $-2/\sqrt\pi$.",
            [
                r"By similarity, $\displaystyle u = @u$.",
                r"At $x = 0$, $u_x = -@T\cdot\dfrac{2}{\sqrt\pi}\cdot\dfrac{1}{\sqrt{4\kappa t}}$.",
                r"So $\displaystyle q = -k\,u_x = @q$.",
            ],
            {
                "Only the jump in temperature drives it.": q * end / T,
                "The slope of erfc has a 2, and so has √(4κt).": 2 * q,
            },
            over={t: (0, 1, sp.oo)},
        ),
    )


def mistake_in_a_similarity(pick: Pick) -> Problem:
    kappa = pick(4, 9, 16, 25)
    start = pick(10, 20, 30)
    end = pick(70, 80, 100)
    attempt = Attempt(pick)
    eta = attempt.line(
        r"We have $u = c_1 + c_2\operatorname{erf}\eta$, with $\displaystyle \eta = @it$.",
        x / sp.sqrt(4 * kappa * t),
        x / sp.sqrt(kappa * t),
        r"The width is $\sqrt{4\kappa t}$.",
    )
    A = attempt.line(
        "The end gives $c_1 = @it$.", end, end - start, r"At the end, $\operatorname{erf}\eta = 0$."
    )
    B = attempt.line(
        "The start gives $c_2 = @it$.",
        start - A,
        start,
        r"At the start, $\operatorname{erf}\eta = 1$, so $c_1 + c_2 = @start$.",
    )
    attempt.line(
        r"So the slope at the end is $\displaystyle @it$.",
        2 * B * eta / x / sp.sqrt(sp.pi),
        2 * B / sp.sqrt(sp.pi),
        r"The chain rule brings in $\partial\eta/\partial x$.",
    )
    return Problem(
        r"A half-line has $\kappa = @kappa$, and starts at $@start$. Its end is held at $@end$. A student "
        "finds the slope there.",
        locals(),
        attempt.question(),
    )


def graph_near_an_end(pick: Pick) -> Problem:
    a, T = pick(2, 4, 6), pick.between(40, 100, 10)
    width, spread = a, a**2 / 4
    own, image = (T * (sp.erf((a - z) / width) + sp.erf(z / width)) / 2 for z in (x, -x))
    is_cold = pick.among(True, False)
    end, needs = ("held at zero", "be zero") if is_cold else ("insulated", "be level")
    return Problem(
        "The half-line $x > 0$ starts at $@T$ for $x < @a$, and at zero beyond. Its end is @end.",
        locals(),
        Graphs(
            r"Which graph shows it when $\kappa t = @spread$?",
            [
                Option("a hump that is zero at the end", own - image, "" if is_cold else "That end is cold."),
                Option(
                    "a curve that is level at the end",
                    own + image,
                    "That end is insulated." if is_cold else "",
                ),
                Option(
                    "a hump that slopes at the end, above zero",
                    own,
                    "That is for the whole line, with no end.",
                ),
                Option(
                    "a curve that falls from the starting value",
                    T * sp.erfc(x / width),
                    "That end is held warm.",
                ),
            ],
            "Look only at what each graph does at $x = 0$.",
            ["At an end that is @end, the profile must @needs. Only one graph is."],
            span=(0, 3 * a),
        ),
    )
