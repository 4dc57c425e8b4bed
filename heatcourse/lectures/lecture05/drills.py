"""Drills on lecture 05: superposition."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import in_stages, rates_of, solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, typed, x


def a_sine_series_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick.between(3, 6)
    a = pick.between(2, 7)
    start = pick(a * x, a * (L - x), a * x + pick.between(1, 5))
    return in_stages(f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(start)}")


def add_two_modes(pick: Pick) -> Problem:
    kappa = pick(2, 3, 4)
    L = pick(3, 5, 7)
    low, high = pick(1, 2), pick(3, 4, 6)
    f = pick(2, 3, 6) * sp.sin(low * sp.pi * x / L) + pick(-5, -4, 4, 7) * sp.sin(high * sp.pi * x / L)
    return solved(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(f)}",
        "No integral is needed. Read off the two coefficients, and give each mode its own decay.",
        substitution=rates_of([low, high], kappa, L),
    )


def a_pulse_from_words(pick: Pick) -> Problem:
    L = pick(12, 24, 36, 60)
    T = pick.between(20, 90, 10)
    kappa = pick(1, 1.2)
    low, high = pick.among((3, 6), (4, 6), (2, 4), (3, 9), (6, 9))
    a, c = low * L / 12, high * L / 12
    bracket = sp.cos(n * sp.pi * a / L) - sp.cos(n * sp.pi * c / L)
    b = 2 * T / (n * sp.pi) * bracket
    first = sp.N(b.subs(n, 1))
    time = L**2 / 8
    exponent = sp.N(kappa * (sp.pi / L) ** 2 * time)
    middle = first * sp.exp(-exponent)
    return Problem(
        r"A rod is $L = @L$ cm long, and has $\kappa = @kappa\ \mathrm{cm^2/s}$. Its ends are held at 0 °C. "
        "Its initial temperature $f(x)$ is $@T$ °C from $x = @a$ cm to $x = @c$ cm, and zero elsewhere.",
        locals(),
        Part(
            r"Find the coefficients $b_n$ in the series $f(x) = \sum b_n\sin(n\pi x/L)$.",
            b,
            "Only the warm stretch adds to the integral.",
            [
                r"By orthogonality, $\displaystyle b_n = \frac{2}{@L}\int_{@a}^{@c} @T\sin\frac{n\pi x}{@L}"
                r"\,dx$.",
                r"That is $\displaystyle \frac{2 \times @T}{@L}\left[-\frac{@L}{n\pi}\cos\frac{n\pi x}{@L}"
                r"\right]_{@a}^{@c} = \frac{2 \times @T}{n\pi}\left(\cos\frac{@a\,n\pi}{@L} - "
                r"\cos\frac{@c\,n\pi}{@L}\right)$.",
            ],
            {"The integral of a sine is minus a cosine.": -b, "The factor 2/L is missing.": b * L / 2},
        ),
        Part(
            "Use the first term of the solution to estimate the temperature of the middle after $@time$ s, "
            "in °C.",
            middle,
            "Give the first mode its decay, and put in the place and the time.",
            [
                r"With $n = 1$, $\displaystyle b_1 = \frac{2 \times @T}{\pi}\left(\cos\frac{@a\pi}{@L} - "
                r"\cos\frac{@c\pi}{@L}\right) = @first$. In the middle, $\sin(\pi x/L) = 1$.",
                r"The exponent is $\kappa\,(\pi/L)^2\,t = @kappa \times (\pi/@L)^2 \times @time = "
                r"@exponent$. So $u \approx @first\,e^{-@exponent} = @middle$ °C.",
            ],
            {
                "That is the first term at t = 0. It has faded since.": first,
                "The first mode starts at b₁, and not at the pulse's height.": T * sp.exp(-exponent),
            },
            "degC",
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
                r"At $x = @a$, $f$ jumps from $@slope \times @a = @before$ to $@T$. The series takes the "
                "midpoint, $(@before + @T)/2 = @midpoint$.",
                "At $x = @L$ every sine is zero.",
                r"The series is odd, so at $x = -1$ it is $-f(1) = -@slope \times 1 = @minus$.",
            ],
            {
                "At the end of the rod, look at the terms of the series, and not at f.": [midpoint, T, minus],
                "Is a sum of sines even, or odd?": [midpoint, 0, slope],
                "At a jump, the series favours neither side.": [T, 0, minus],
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
        r"The integral of the sine is *minus* $(@L/n\pi)\cos(n\pi x/@L)$.",
    )
    at_end = primitive.subs(x, L).subs(sp.sin(n * sp.pi), 0)
    whole = attempt.line(
        r"Between the limits, that is $\displaystyle @it$.",
        at_end.subs(sp.cos(n * sp.pi), (-1) ** n),
        at_end.subs(sp.cos(n * sp.pi), -1),
        r"At $x = @L$ the cosine is $\cos n\pi$, which is $(-1)^n$, and not always $-1$.",
    )
    attempt.line(r"So $\displaystyle b_n = @it$.", 2 * whole / L, whole / L, "The factor is $2/L = 2/@L$.")
    attempt.line(
        r"That mode fades like $e^{-at}$, with $\displaystyle a = @it$.",
        kappa * mu**2,
        kappa * mu,
        r"The $n\pi/L$ is squared, so $a = @kappa \times (n\pi/@L)^2$.",
    )
    return Problem(
        r"A student solves $u_t = @kappa\,u_{xx}$ on $0 < x < @L$, with both ends held at zero, and the "
        "initial temperature $f = @f$.",
        locals(),
        attempt.question(),
    )


def estimate_with_one_term(pick: Pick) -> Problem:
    d = pick(6, 12, 18, 24)
    kappa = pick(0.5, 1.2, 4)
    T = pick(80, 100, 120, 200)
    goal = pick(2, 4, 5, 10)
    L = 10 * d
    first = sp.N(4 * T / sp.pi)
    scale = sp.N(L**2 / (kappa * sp.pi**2))
    seconds = scale * sp.log(first / goal)
    minutes = seconds / 60
    return Problem(
        r"A slab is $@d$ cm thick, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. Its initial temperature is "
        "$@T$ °C, and both faces are then held at 0 °C.",
        locals(),
        Part(
            "Find the first coefficient $b_1$ of its sine series, in °C.",
            first,
            "Multiply the initial temperature by the first sine, and integrate across the slab.",
            [
                r"$\displaystyle b_1 = \frac2L\int_0^L @T\sin\frac{\pi x}{L}\,dx = \frac{2 \times @T}{\pi}\,"
                r"(\cos 0 - \cos\pi) = @first$ °C."
            ],
            {"The factor in front is 2/L.": first / 2, "That is the initial temperature itself.": T},
            "degC",
        ),
        Part(
            "Use that one term to estimate when the middle falls to $@goal$ °C, in minutes.",
            minutes,
            "The first sine is 1 in the middle. How fast does it fade?",
            [
                r"With $L$ in millimetres, it falls by a factor $e$ in the time $L^2/\kappa\pi^2 = "
                r"@L^2/(@kappa\,\pi^2) = @scale$ s.",
                r"We need $@first\,e^{-t/@scale} = @goal$. So $t = @scale\,\ln(@first/@goal) = @seconds$ s, "
                "or $@minutes$ minutes.",
            ],
            {
                "The mode starts at b₁, and not at the initial temperature.": scale * sp.log(T / goal) / 60,
                "With both faces held at zero, L is the whole thickness.": minutes / 4,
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
