"""Drills on lecture 04: separation of variables."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import MarkedStep, Part, Problem
from heattutor.drills.writing import Pick, n, t, typed, x


def one_mode_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick.between(3, 7)
    m = pick.between(2, 5)
    T = pick.between(2, 9)
    eigenvalue = (n * sp.pi / L) ** 2
    start = T * sp.sin(m * sp.pi * x / L)
    rate = kappa * eigenvalue.subs(n, m)
    u = start * sp.exp(-rate * t)
    return Problem(
        r"A rod of length $L = @L$ has $\kappa = @kappa$, and both ends at zero. It starts as $u = @start$.",
        locals(),
        Part(
            r"Put $u = F(x)\,G(t)$, with $-F'' = \lambda F$. Derive the eigenvalues $\lambda_n$, for "
            r"$n = 1, 2, \dots$",
            eigenvalue,
            r"Try each sign of $\lambda$, with $F(0) = F(L) = 0$.",
            [
                r"If $\lambda \le 0$, a solution that is zero at $x = 0$ is a $\sinh$ or a line, and is "
                "never zero again.",
                r"If $\lambda = \mu^2$, then $F = \sin\mu x$, and $\mu L = n\pi$. So "
                r"$\lambda_n = @eigenvalue$.",
            ],
            {
                "That is μ. The eigenvalue is its square.": n * sp.pi / L,
                "Our λ has no κ in it.": kappa * eigenvalue,
                "Give every eigenvalue, in terms of n.": eigenvalue.subs(n, m),
            },
        ),
        Part(
            "Find $u(x,t)$.",
            u,
            r"Which mode is the start? Its amplitude obeys $G' = -\kappa\lambda G$.",
            [r"The start is mode $@m$, whose rate is $\kappa\lambda = @rate$.", "So $u = @u$."],
            {
                "κ is missing from the exponent.": start * sp.exp(-rate * t / kappa),
                "That is the rate of the first mode. Which mode is this?": start * sp.exp(-rate * t / m**2),
                "The nπ/L in the exponent must be squared.": start * sp.exp(-kappa * m * sp.pi * t / L),
            },
            over={x: (0, L), t: (0, 1 / rate, sp.oo)},
        ),
    )


def a_mode_in_disguise(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(3, 5, 7)
    m = pick(1, 2, 3)
    T = pick.between(4, 18, 2)
    angle = typed(m * sp.pi * x / L)
    return solved(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {T} sin({angle}) cos({angle})",
        "A double-angle formula turns the start into a single mode.",
        MarkedStep(rf"Since $2\sin z\cos z = \sin 2z$, the start is a multiple of mode {2 * m}."),
    )


def how_fast_a_mode_fades(pick: Pick) -> Problem:
    m = pick.between(3, 6)
    longer = pick(2, 3, 5)
    seconds = pick.between(180, 900, 180)
    time = seconds * longer**2 / m**2
    ratio = longer**2 / m**2
    return Problem(
        "On a rod with cold ends, the first mode halves in $@seconds$ s. Another rod of the same metal is "
        "$@longer$ times as long.",
        locals(),
        Part(
            "In how many seconds does mode $@m$ of the longer rod halve?",
            time,
            r"How does the rate $\kappa\lambda_n$ depend on $n$ and $L$?",
            [
                r"The rate is $\kappa\,(n\pi/L)^2$, so the time to halve goes like $L^2/n^2$.",
                r"It is $@seconds \times @ratio = @time$ s.",
            ],
            {
                "Both n and L are squared.": seconds * longer / m,
                "That is how the rate changes. The time goes the other way.": seconds / ratio,
                "That is for its first mode.": seconds * longer**2,
            },
            "s",
        ),
    )


def mistake_in_a_separation(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(3, 5, 7)
    loss = pick.between(2, 9)
    m = pick(2, 4)
    attempt = Attempt(pick)
    mu = attempt.line(
        r"The ends need $F = \sin\mu x$ with $\displaystyle \mu = @it$.",
        n * sp.pi / L,
        2 * n * sp.pi / L,
        r"A sine vanishes at *every* multiple of $\pi$.",
    )
    eigenvalue = attempt.line(
        r"So $-F'' = \lambda F$, with $\displaystyle \lambda = @it$.",
        mu**2,
        mu,
        r"Each derivative brings a $\mu$.",
    )
    rate = attempt.line(
        "The equation then says that $G'/G$ is $\\displaystyle @it$.",
        -kappa * eigenvalue - loss,
        -kappa * eigenvalue + loss,
        "A loss makes every mode fade faster.",
    )
    attempt.line(
        r"So mode $@m$ has $G = e^{at}$, with $\displaystyle a = @it$.",
        rate.subs(n, m),
        rate.subs(n, sp.sqrt(m)),
        "The $n$ is squared.",
    )
    return Problem(
        r"A student seeks all the modes $F(x)\,G(t)$ of $u_t = @kappa\,u_{xx} - @loss\,u$, on $0 < x < @L$ "
        "with both ends at zero.",
        locals(),
        attempt.question(),
    )


def graph_of_a_mode(pick: Pick) -> Problem:
    m = pick(2, 3)
    L = pick(2, 4, 6)
    T = pick.between(40, 90, 10)
    left = pick(90, 92, 95) if m == 3 else pick(75, 80, 85)
    share = sp.N(left / 100)
    start = T * sp.sin(m * sp.pi * x / L)
    square = m**2
    factor = share**square
    wider = T * sp.sin((m - 1) * sp.pi * x / L)
    return Problem(
        "A rod of length $@L$ has cold ends, and starts as $u = @start$. We wait for as long as the *first* "
        "mode takes to fall to $@left$% of its size.",
        locals(),
        Graphs(
            "Which graph shows the rod then?",
            [
                Option("the same waves, much lower", factor * start),
                Option(
                    "the same waves, a little lower", share * start, "That is how much the first mode fades."
                ),
                Option("fewer, wider waves", factor * wider, "A mode keeps its shape."),
                Option("the waves upside down", -factor * start, "A mode fades, and never changes sign."),
            ],
            "The rate of mode $n$ is $n^2$ times that of the first.",
            [
                "The start is mode $@m$. It keeps its shape, and is multiplied by "
                "$@share^{@square} = @factor$."
            ],
            span=(0, L),
            start=start,
        ),
    )
