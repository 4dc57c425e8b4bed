"""Drills on lecture 05: superposition."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import in_stages, solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, typed, x


def a_sine_series_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick.between(3, 6)
    a = pick.between(2, 7)
    start = pick(a * x, a * (L - x), a * x + pick.between(1, 5))
    return in_stages(f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(start)}")


def add_two_modes(pick: Pick) -> Problem:
    kappa, L = pick(2, 3, 4), pick(3, 5, 7)
    low, high = (
        pick(*sizes) * sp.sin(m * sp.pi * x / L)
        for sizes, m in [((2, 3, 6), pick(1, 2)), ((-5, -4, 4, 7), pick(3, 4, 6))]
    )
    return solved(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(low + high)}",
        "No integral is needed. Read off the two coefficients, and give each mode its own decay.",
    )


def a_pulse_from_words(pick: Pick) -> Problem:
    L = pick(12, 24, 36, 60)
    T = pick.between(20, 90, 10)
    low, high = pick.among((3, 6), (4, 6), (2, 4), (3, 9), (6, 9))
    a, c = low * L / 12, high * L / 12
    bracket = sp.cos(n * sp.pi * a / L) - sp.cos(n * sp.pi * c / L)
    b, front = 2 * T / (n * sp.pi) * bracket, 2 / L
    return Problem(
        "A rod is $L = @L$ cm long, and its ends are in ice. The stretch from $@a$ cm to $@c$ cm starts at "
        "$@T$ °C, and the rest at zero.",
        locals(),
        Part(
            r"Find the coefficient $b_n$ of $\sin(n\pi x/L)$ in its temperature.",
            b,
            "Only the warm stretch adds to the integral.",
            [
                r"$\displaystyle b_n = @front\int_{@a}^{@c} @T\sin\frac{n\pi x}{@L}\,dx$.",
                r"The sine integrates to $-(@L/n\pi)$ times the cosine.",
                r"So $\displaystyle b_n = @b$.",
            ],
            {"The integral of a sine is minus a cosine.": -b, "The factor 2/L is missing.": b / front},
        ),
    )


def what_the_series_converges_to(pick: Pick) -> Problem:
    a = pick(2, 3)
    L = pick(5, 6, 8)
    slope = pick(2, 4, 6)
    T = pick.between(20, 40, 2)
    before = slope * a
    midpoint, minus = (before + T) / 2, -slope
    return Problem(
        r"Let $f = @slope\,x$ for $0 < x < @a$, and $f = @T$ for $@a < x < @L$. It is expanded in the sines "
        r"$\sin(n\pi x/@L)$.",
        locals(),
        Part(
            "What does the series converge to at $x = @a$, at $x = @L$, and at $x = -1$?",
            [midpoint, sp.S.Zero, minus],
            "Sketch the odd periodic extension, and use Dirichlet's theorem. No coefficient is needed.",
            [
                "At $x = @a$ it jumps from $@before$ to $@T$, so the series takes the midpoint, $@midpoint$.",
                "At $x = @L$ every sine is zero.",
                "The series is odd, so at $x = -1$ it is $-f(1) = @minus$.",
            ],
            {
                "Every sine is zero at the end of the rod.": [midpoint, T, minus],
                "A sum of sines is odd.": [midpoint, 0, slope],
                "At a jump, the series takes the midpoint.": [T, 0, minus],
            },
        ),
    )


def mistake_in_an_integral(pick: Pick) -> Problem:
    a = pick.between(2, 9)
    L = pick(3, 5, 7)
    kappa = pick(2, 4)
    mu, f, attempt = n * sp.pi / L, a * x, Attempt(pick)
    primitive = attempt.line(
        r"By parts, $f\sin(n\pi x/@L)$ has the integral $\displaystyle @it$.",
        a * sp.sin(mu * x) / mu**2 - f * sp.cos(mu * x) / mu,
        a * sp.sin(mu * x) / mu**2 + f * sp.cos(mu * x) / mu,
        "The integral of a sine is *minus* a cosine.",
    )
    at_end = primitive.subs(x, L).subs(sp.sin(n * sp.pi), 0)
    whole = attempt.line(
        r"Between the limits, that is $\displaystyle @it$.",
        at_end.subs(sp.cos(n * sp.pi), (-1) ** n),
        at_end.subs(sp.cos(n * sp.pi), -1),
        r"$\cos n\pi$ is $(-1)^n$, and not always $-1$.",
    )
    attempt.line(r"So $\displaystyle b_n = @it$.", 2 * whole / L, whole / L, "The factor is $2/L$.")
    attempt.line(
        r"That mode fades like $e^{-at}$, with $\displaystyle a = @it$.",
        kappa * mu**2,
        kappa * mu,
        r"The $n\pi/L$ is squared.",
    )
    return Problem(
        r"A student solves $u_t = @kappa\,u_{xx}$ on $0 < x < @L$, with cold ends and the start $f = @f$.",
        locals(),
        attempt.question(),
    )


def estimate_with_one_term(pick: Pick) -> Problem:
    d = pick(6, 12, 18, 24)
    kappa = pick(0.5, 1.2, 4)
    T = pick(80, 100, 120, 200)
    goal = pick(2, 4, 5, 10)
    L, first = 10 * d, 4 * T / sp.pi
    scale = sp.N(L**2 / (kappa * sp.pi**2))
    seconds = scale * sp.N(sp.log(first / goal))
    minutes = seconds / 60
    return Problem(
        r"A slab is $@d$ cm thick, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. It starts at $@T$ °C, and "
        "both faces are held at zero.",
        locals(),
        Part(
            "Use one term of the series to estimate when its middle falls to $@goal$ °C, in minutes.",
            minutes,
            "The first coefficient is not the starting temperature.",
            [
                r"The first coefficient is $b_1 = 4T/\pi = @first$, and the first sine is 1 in the middle.",
                r"It falls by a factor $e$ in the time $L^2/\kappa\pi^2 = @scale$ s.",
                r"Multiply that by $\ln(b_1/@goal)$. The time is $@seconds$ s, or $@minutes$ minutes.",
            ],
            {
                "The first coefficient is 4T/π, and not T.": scale * sp.log(T / goal) / 60,
                "With both faces cold, L is the whole thickness.": minutes / 4,
            },
            "min",
        ),
    )


def graph_of_the_extension(pick: Pick) -> Problem:
    L = pick.between(2, 6)
    a = pick.between(4, 9)
    slope = pick(2, 3)
    f = a + slope * x
    even = f.subs(x, sp.Abs(x))
    return Problem(
        r"The function $f = @f$ is expanded in the sines $\sin(n\pi x/@L)$, on $0 < x < @L$.",
        locals(),
        Graphs(
            "Which graph shows the sum of the series, for $-@L < x < @L$?",
            [
                Option("f, turned half a turn about the origin", sp.sign(x) * even),
                Option("f and its mirror image", even, "That is even. A sum of sines is odd."),
                Option("one straight line", f, "The series knows f only on the rod."),
                Option(
                    "f, repeated",
                    f.subs(x, x + L * (1 - sp.sign(x)) / 2),
                    "The sines repeat after 2L, and not L.",
                ),
            ],
            "Each sine is odd.",
            ["A sum of sines is odd, so its value at $-x$ is $-f(x)$. It jumps at $x = 0$."],
            span=(-L, L),
            name="sum",
        ),
    )
