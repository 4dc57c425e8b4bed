"""Drills on lecture 06: insulated ends and the ring."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import in_stages, solved
from heattutor.drills.parts import MarkedStep, Part, Problem
from heattutor.drills.writing import Pick, n, typed, x


def a_cosine_series_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick.between(3, 6)
    a = pick(-4, -2, 2, 4, 6)
    c = pick.between(15, 30, 5)
    return in_stages(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u_x(0,t) = 0; u_x({L},t) = 0; u(x,0) = {typed(a * x + c)}"
    )


def where_it_ends_up(pick: Pick) -> Problem:
    first, second = pick(10, 20, 30), pick(40, 50, 70)
    hot, cold = pick.between(60, 100, 10), pick.between(10, 30, 5)
    L, total = first + second, first * hot + second * cold
    mean = sp.N(total / L)
    return Problem(
        "Two bars of one metal and one thickness are $@first$ cm long at $@hot$ °C, and $@second$ cm long at "
        "$@cold$ °C. They are joined end to end, and the whole is insulated.",
        locals(),
        Part(
            "What temperature do they settle at, in °C?",
            mean,
            r"Only the mode with $\lambda = 0$ lasts.",
            [
                r"The constant mode is the mean, $A_0 = (1/L)\int f\,dx$. All the others fade.",
                "The integral is $@total$, and $L = @L$. So the mean is $@mean$ °C.",
            ],
            {"The longer bar counts for more.": (hot + cold) / 2, "A₀ has 1/L, and not 2/L.": 2 * mean},
            "degC",
        ),
    )


def a_ring(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(3, 4, 6)
    a = pick.between(4, 12, 2)
    b = pick(-7, -3, 3, 5)
    start = a * sp.cos(pick(1, 2) * sp.pi * x / L) ** 2 + b * sp.sin(pick(1, 3) * sp.pi * x / L)
    return solved(
        f"u_t = {kappa} u_xx, -{L} < x < {L}; u(-{L},t) = u({L},t); u_x(-{L},t) = u_x({L},t); u(x,0) = "
        f"{typed(start)}",
        "A double-angle formula turns the start into three modes of the ring. One of them never fades.",
        MarkedStep(r"Use $2\cos^2 z = 1 + \cos 2z$ on the start."),
    )


def mistake_with_insulated_ends(pick: Pick) -> Problem:
    T = pick.between(12, 60, 12)
    a = pick(1, 2)
    L = pick(3, 5, 7)
    kappa = pick(2, 4)
    mu, attempt = n * sp.pi / L, Attempt(pick)
    mean = attempt.line(
        r"The constant term of the series is $\displaystyle A_0 = @it$.",
        T * a / L,
        2 * T * a / L,
        "It is the mean, with $1/L$.",
    )
    whole = attempt.line(
        r"For $n \ge 1$, the integral of $f\cos(n\pi x/@L)$ is $\displaystyle @it$.",
        T * sp.sin(mu * a) / mu,
        T * sp.sin(mu * a) * mu,
        r"Integrating *divides* by $n\pi/L$.",
    )
    attempt.line(
        r"So $\displaystyle A_n = @it$.", 2 * whole / L, whole / L, r"For $n \ge 1$ the factor is $2/L$."
    )
    attempt.line(
        r"In the end, the rod is everywhere at $\displaystyle @it$.",
        mean,
        sp.S.Zero,
        "The constant mode never fades.",
    )
    return Problem(
        "A rod of length $@L$ has insulated ends. It starts at $f = @T$ for $x < @a$, and at zero beyond. "
        "A student finds its cosine series.",
        locals(),
        attempt.question(),
    )


def cut_the_ring(pick: Pick) -> Problem:
    around = pick.between(20, 80, 10)
    kappa = pick(4, 25, 80)
    C = 10 * around
    ring = sp.N(C**2 / (4 * sp.pi**2 * kappa))
    cut = 4 * ring
    return Problem(
        r"An insulated ring is $@around$ cm round, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. It starts "
        "unevenly warm.",
        locals(),
        Part(
            "In how many seconds does its slowest fading mode fall by a factor $e$?",
            ring,
            "A mode must fit a whole number of waves round the ring.",
            [
                r"One whole wave fits round $C = @C$ mm, so $\lambda_1 = (2\pi/C)^2$.",
                r"The time is $1/\kappa\lambda_1 = @ring$ s.",
            ],
            {"The lecture's L is half of the way round.": cut, "Use millimetres, as κ does.": ring / 100},
            "s",
        ),
        Part(
            "The ring is cut, and the two new ends are insulated. What is that time now?",
            cut,
            "It is now a rod. How much of a wave has level ends?",
            ["Half a wave now fits, so the eigenvalue is a quarter of what it was. The time is $@cut$ s."],
            {"A longer wave fits now.": ring, "The time goes like the square of the wavelength.": 2 * ring},
            "s",
        ),
    )


def graph_with_insulated_ends(pick: Pick) -> Problem:
    L = pick(2, 4, 6)
    mean = pick.between(30, 50, 5)
    size = pick.between(20, 30, 5)
    sign = pick(-1, 1)
    wave = sign * size * sp.cos(pick(1, 2) * sp.pi * x / L)
    start, later = mean + wave, mean + wave / 2
    return Problem(
        "A rod of length $@L$ has insulated ends, and starts as $u = @start$.",
        locals(),
        Graphs(
            "Which graph could show it at a later time?",
            [
                Option("a lower wave about the same mean", later),
                Option("a lower wave about a lower mean", start / 2, "No heat can leave, so the mean stays."),
                Option("a wave that is the other way up", mean - wave / 2, "A mode never changes sign."),
                Option(
                    "an arch that is zero at both ends",
                    mean * sp.pi / 2 * sp.sin(sp.pi * x / L),
                    "Those ends are cold.",
                ),
            ],
            "The start is two modes. What does each of them do?",
            [
                "The constant stays, and the cosine fades without changing its shape. At some time, "
                "$u = @later$."
            ],
            span=(0, L),
            start=start,
        ),
    )
