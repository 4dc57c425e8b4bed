"""Drills on lecture 19: the Laplace transform."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, s, t, x


def transform_a_problem(pick: Pick) -> Problem:
    root = pick(2, 3, 4)
    start = pick.between(10, 30, 5)
    end = pick.between(50, 90, 10)
    kappa, ramp = root**2, pick.between(2, 9)
    history = end + ramp * t
    at_end = end / s + ramp / s**2
    fading = sp.exp(-x * sp.sqrt(s) / root)
    U = start / s + ((end - start) / s + ramp / s**2) * fading
    return Problem(
        r"A half-line has $\kappa = @kappa$, and starts at $@start$. Its end follows $u = @history$.",
        locals(),
        Part(
            "Find the Laplace transform $U(x,s)$.",
            U,
            "The start gives the equation for $U$ a right side. One particular solution does not depend on "
            "$x$.",
            [
                r"The equation is $@kappa\,U_{xx} - sU = -@start$.",
                r"Its bounded solutions are $@start/s + A\,@fading$.",
                r"At the end, $\displaystyle U = @at_end$. That fixes $A$.",
            ],
            {
                "The start is missing.": at_end * fading,
                "At the end, the particular solution counts too.": start / s + at_end * fading,
            },
            over={x: (0, root, sp.oo), s: (0, 1, sp.oo)},
        ),
    )


def go_back_by_the_table(pick: Pick) -> Problem:
    a = pick.between(2, 9)
    b = pick.between(2, 9)
    c = pick(2, 4, 6)
    rate = pick.between(2, 5)
    U = a / (s + rate) + b * sp.exp(-c * sp.sqrt(s)) / s
    first = a * sp.exp(-rate * t)
    second = b * sp.erfc(c / (2 * sp.sqrt(t)))
    return Problem(
        r"A temperature has the Laplace transform $\displaystyle U = @U$.",
        locals(),
        Part(
            "Find $u(t)$.",
            first + second,
            r"In the pair for $e^{-mx}/s$, what is $x/\sqrt\kappa$?",
            [
                r"The pole at $s = -@rate$ gives $@first$.",
                r"The other term has $x/\sqrt\kappa = @c$, and gives $\displaystyle @second$.",
            ],
            {
                "A pole on the negative axis is a decay.": a * sp.exp(rate * t) + second,
                "The erfc has √(4κt) below the line.": first + b * sp.erfc(c / sp.sqrt(t)),
            },
            over={t: (0, 1 / rate, c**2, sp.oo)},
        ),
    )


def read_the_poles(pick: Pick) -> Problem:
    root = pick(2, 3)
    L = pick(3, 5, 7)
    T = pick.between(10, 90, 10)
    kappa, mu = root**2, sp.pi / (2 * L)
    pole = -kappa * mu**2
    residue = -4 * T / sp.pi * sp.cos(mu * x)
    return Problem(
        r"A rod has $\displaystyle U = \frac{@T\cosh mx}{s\cosh @L m}$, where $m = \sqrt{s/@kappa}$.",
        locals(),
        Part(
            "Find the pole that is nearest to $s = 0$, apart from $s = 0$ itself.",
            pole,
            r"Put $m = i\mu$. Then a $\cosh$ becomes a cosine.",
            [
                r"We need $\cos @L\mu = 0$, and the least root is $\mu = @mu$.",
                r"So $s = -@kappa\,\mu^2 = @pole$.",
            ],
            {"That is where the sinh vanishes.": 4 * pole, "s is κm², and m² is negative.": -pole},
        ),
        Part(
            "Find its residue, which is what multiplies $e^{st}$ in $u$.",
            residue,
            r"Take $N = (@T/s)\cosh mx$ and $D = \cosh @L m$, and use $dm/ds = m/2s$.",
            [
                r"With $D = \cosh @L m$, we have $D' = (@L m/2s)\sinh @L m$.",
                r"So $N/D' = -2\cdot @T\cos\mu x/(@L\mu\sin @L\mu)$, which is $\displaystyle @residue$.",
            ],
            {"Two factors of i make a minus sign.": -residue, "dm/ds is m/2s.": residue / 2},
            over={x: (0, L)},
        ),
    )
