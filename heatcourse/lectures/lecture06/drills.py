"""Drills on lecture 06: insulated ends and the ring."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import in_stages, rates_of, solved
from heattutor.drills.parts import MarkedStep, Part, Problem
from heattutor.drills.writing import Pick, latex, n, typed, x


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
    kappa = pick(0.2, 0.8, 1.2)
    L = first + second
    mean = sp.N((first * hot + second * cold) / L)
    angle = sp.pi * first / L
    height = sp.N(2 * (hot - cold) * sp.sin(angle) / sp.pi)
    scale = sp.N(L**2 / (kappa * sp.pi**2))
    seconds = scale * sp.log(height)
    return Problem(
        r"Two bars have the same cross-section, and $\kappa = @kappa\ \mathrm{cm^2/s}$. The left one is "
        "$@first$ cm long and at $@hot$ °C, and the right one is $@second$ cm long and at $@cold$ °C. They "
        "are of one metal, and are joined end to end. The whole is insulated.",
        locals(),
        Part(
            "What temperature do they settle at, in °C?",
            mean,
            r"Only the mode with $\lambda = 0$ lasts.",
            [
                r"Every mode fades except the constant, which is the mean: $A_0 = (@first \times @hot + "
                r"@second \times @cold)/@L = @mean$ °C."
            ],
            {"The longer bar counts for more.": (hot + cold) / 2, "A₀ has 1/L, and not 2/L.": 2 * mean},
            "degC",
        ),
        Part(
            "Find the coefficient $A_1$ of the slowest fading mode, in K, with $x = 0$ at the left end.",
            height,
            "Split the integral at the joint.",
            [
                r"$\displaystyle A_1 = \frac{2}{@L}\left(\int_0^{@first} @hot\cos\frac{\pi x}{@L}\,dx + "
                r"\int_{@first}^{@L} @cold\cos\frac{\pi x}{@L}\,dx\right)$.",
                r"Each cosine integrates to $@L/\pi$ times a sine, which is zero at both ends of the rod. So "
                r"$\displaystyle A_1 = \frac{2}{\pi}\,(@hot - @cold)\sin @angle = @height$ K.",
            ],
            {
                "For n ≥ 1 the factor is 2/L.": height / 2,
                "The cooler bar adds to the integral too.": height * hot / (hot - cold),
            },
            "delta_degC",
        ),
        Part(
            "Keep only that mode, and the constant. After how many seconds is the whole within one degree "
            "of its final temperature?",
            seconds,
            "The cosine is largest at the ends. When has its amplitude fallen to 1?",
            [
                r"It falls by a factor $e$ in the time $L^2/\kappa\pi^2 = @L^2/(@kappa\,\pi^2) = @scale$ s. "
                r"We need $@height\,e^{-t/@scale} = 1$, so $t = @scale\,\ln @height = @seconds$ s."
            ],
            {
                "That is the time to fall by a factor e.": scale,
                "Half a wave fits into the rod, and not a whole one.": seconds / 4,
            },
            "s",
        ),
    )


def a_ring(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(3, 4, 6)
    a = pick.between(4, 12, 2)
    b = pick(-7, -3, 3, 5)
    even, odd = pick(2, 4), pick(1, 3)
    angle = even * sp.pi * x / (2 * L)
    square = a * sp.cos(angle) ** 2
    start = square + b * sp.sin(odd * sp.pi * x / L)
    doubled = a / 2 + a * sp.cos(2 * angle) / 2
    return solved(
        f"u_t = {kappa} u_xx, -{L} < x < {L}; u(-{L},t) = u({L},t); u_x(-{L},t) = u_x({L},t); u(x,0) = "
        f"{typed(start)}",
        "A double-angle formula turns the initial temperature into three modes. One of them never fades.",
        MarkedStep(rf"Since $2\cos^2 z = 1 + \cos 2z$, we have ${latex(square)} = {latex(doubled)}$."),
        substitution=rates_of(sorted([even, odd]), kappa, L),
    )


def mistake_with_insulated_ends(pick: Pick) -> Problem:
    T = pick.between(12, 60, 12)
    a = pick(1, 2)
    L = pick(3, 5, 7)
    mu, attempt = n * sp.pi / L, Attempt(pick)
    mean = attempt.line(
        r"The constant term of the series is $\displaystyle A_0 = @it$.",
        T * a / L,
        2 * T * a / L,
        r"It is the mean, with $1/L$: $A_0 = @T \times @a/@L$.",
    )
    whole = attempt.line(
        r"For $n \ge 1$, the integral of $f\cos(n\pi x/@L)$ is $\displaystyle @it$.",
        T * sp.sin(mu * a) / mu,
        T * sp.sin(mu * a) * mu,
        r"Integrating $@T\cos(n\pi x/@L)$ from 0 to $@a$ *divides* by $n\pi/@L$.",
    )
    attempt.line(
        r"So $\displaystyle A_n = @it$.",
        2 * whole / L,
        whole / L,
        r"For $n \ge 1$ the factor is $2/L = 2/@L$.",
    )
    attempt.line(
        r"In the end, the rod is everywhere at $\displaystyle @it$.",
        mean,
        sp.S.Zero,
        "The constant mode never fades, so $A_0 = @mean$ is left.",
    )
    return Problem(
        "A rod of length $@L$ has insulated ends. Its initial temperature $f$ is $@T$ for $x < @a$, and zero "
        "beyond. A student finds its cosine series.",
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
        r"An insulated ring is $@around$ cm round, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. Its initial "
        "temperature is uneven.",
        locals(),
        Part(
            "In how many seconds does its slowest fading mode fall by a factor $e$?",
            ring,
            "A mode must fit a whole number of waves round the ring.",
            [
                r"One whole wave fits round its $@C$ mm, so $\lambda_1 = (2\pi/@C)^2$.",
                r"The time is $1/\kappa\lambda_1 = @C^2/(4\pi^2 \times @kappa) = @ring$ s.",
            ],
            {"Half a wave would not join up round the ring.": cut, "Use millimetres, as κ does.": ring / 100},
            "s",
        ),
        Part(
            "The ring is cut, and the two new ends are insulated. What is that time now?",
            cut,
            "It is now a rod. How much of a wave has level ends?",
            [
                r"Half a wave now fits, so $\lambda_1 = (\pi/@C)^2$. The time is "
                r"$@C^2/(\pi^2 \times @kappa) = @cut$ s."
            ],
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
        "A rod of length $@L$ has insulated ends, and the initial condition $u(x,0) = @start$.",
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
                    "That is for ends held at zero.",
                ),
            ],
            "The initial temperature is two modes. What does each of them do?",
            [
                "The constant stays, and the cosine fades without changing its shape. At some time, "
                "$u = @later$."
            ],
            span=(0, L),
            start=start,
        ),
    )
