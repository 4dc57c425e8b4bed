"""Drills on lecture 04: separation of variables."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, t, x


def one_mode_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick.between(3, 7)
    m = pick.between(2, 5)
    T = pick.between(2, 9)
    eigenvalue = (n * sp.pi / L) ** 2
    start = T * sp.sin(m * sp.pi * x / L)
    rate = kappa * eigenvalue.subs(n, m)
    decay = sp.exp(-rate * t)
    u = start * decay
    return Problem(
        r"A rod of length $L = @L$ has $\kappa = @kappa$, and both ends held at zero. Its initial condition "
        "is $u(x,0) = @start$.",
        locals(),
        Part(
            r"Put $u = F(x)\,G(t)$, with $-F'' = \lambda F$. Derive the eigenvalues $\lambda_n$, for "
            r"$n = 1, 2, \dots$",
            eigenvalue,
            r"Try each sign of $\lambda$, with $F(0) = F(L) = 0$.",
            [
                r"If $\lambda \le 0$, a solution that is zero at $x = 0$ is a $\sinh$ or a line, and is "
                "never zero again.",
                r"If $\lambda = \mu^2$, then $F(0) = 0$ leaves $F = \sin\mu x$, and $F(@L) = 0$ needs "
                r"$@L\,\mu = n\pi$. So $\lambda_n = (n\pi/@L)^2$.",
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
            r"Which mode is the initial temperature? Its amplitude obeys $G' = -\kappa\lambda G$.",
            [
                r"The initial temperature is mode $@m$, whose rate is $\kappa\lambda_@m = @kappa \times "
                r"(@m\pi/@L)^2 = @rate$.",
                r"As $G' = -\kappa\lambda G$, it keeps its shape, and is multiplied by $@decay$.",
            ],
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
    angle = m * sp.pi * x / L
    f = T * sp.sin(angle) * sp.cos(angle)
    mode = T * sp.sin(2 * angle) / 2
    number = 2 * m
    rate = kappa * (number * sp.pi / L) ** 2
    return Problem(
        r"A rod of length $L = @L$ has $\kappa = @kappa$, and both ends held at zero. Its initial condition "
        "is $u(x,0) = @f$.",
        locals(),
        Part(
            "Find $u(x,t)$. You may quote the modes.",
            mode * sp.exp(-rate * t),
            "A double-angle formula turns the initial temperature into a single mode.",
            [
                r"Since $2\sin z\cos z = \sin 2z$, the initial temperature is $\displaystyle @mode$.",
                r"That is a multiple of the mode $\sin(n\pi x/@L)$, with the whole number $n = @number$.",
                r"It keeps its shape, and fades at the rate $\kappa\,(n\pi/L)^2 = @kappa \times "
                r"(@number\pi/@L)^2 = @rate$.",
            ],
            {
                "Find the rate from the single sine, after you have doubled the angle.": (
                    mode * sp.exp(-rate * t / 4)
                ),
                "sin z cos z is only half of sin 2z.": 2 * mode * sp.exp(-rate * t),
                "κ is missing from the exponent.": mode * sp.exp(-rate * t / kappa),
            },
            over={x: (0, L), t: (0, 1 / rate, sp.oo)},
        ),
    )


def how_fast_a_mode_fades(pick: Pick) -> Problem:
    m = pick.between(3, 6)
    longer = pick(2, 3, 5)
    seconds = pick.between(180, 900, 180)
    time = seconds * longer**2 / m**2
    ratio = longer**2 / m**2
    return Problem(
        "On a rod with both ends held at zero, the first mode halves in $@seconds$ s. Another such rod, of "
        "the same metal, is $@longer$ times as long.",
        locals(),
        Part(
            "In how many seconds does mode $@m$ of the longer rod halve?",
            time,
            r"How does the rate $\kappa\lambda_n$ depend on $n$ and $L$?",
            [
                r"The rate is $\kappa\,(n\pi/L)^2$, so the time to halve goes like $L^2/n^2$.",
                r"It is $@seconds \times @longer^2/@m^2 = @time$ s.",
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
        r"The boundary conditions need $F = \sin\mu x$ with $\displaystyle \mu = @it$.",
        n * sp.pi / L,
        2 * n * sp.pi / L,
        r"A sine vanishes at *every* multiple of $\pi$, so $@L\,\mu = n\pi$.",
    )
    eigenvalue = attempt.line(
        r"So $-F'' = \lambda F$, with $\displaystyle \lambda = @it$.",
        mu**2,
        mu,
        r"Each derivative brings a $\mu$, so $\lambda = (n\pi/@L)^2$.",
    )
    rate = attempt.line(
        "The equation then says that $G'/G$ is $\\displaystyle @it$.",
        -kappa * eigenvalue - loss,
        -kappa * eigenvalue + loss,
        r"A loss makes every mode fade faster: $G'/G = -@kappa\,\lambda - @loss$.",
    )
    attempt.line(
        r"So mode $@m$ has $G = e^{at}$, with $\displaystyle a = @it$.",
        rate.subs(n, m),
        rate.subs(n, sp.sqrt(m)),
        r"The $n$ is squared, so $a = -@kappa \times (@m\pi/@L)^2 - @loss$.",
    )
    return Problem(
        r"A student seeks all the modes $F(x)\,G(t)$ of $u_t = @kappa\,u_{xx} - @loss\,u$, on $0 < x < @L$ "
        "with both ends held at zero.",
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
        "A rod of length $@L$ has both ends held at zero, and the initial condition $u(x,0) = @start$. We "
        "wait for as long as the *first* mode takes to fall to $@left$% of its size.",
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
                "This is mode $@m$, whose rate is $@m^2 = @square$ times the first's. It keeps its shape, "
                "and is multiplied by $@share^{@square} = @factor$."
            ],
            span=(0, L),
            start=start,
        ),
    )


def separate_a_new_equation(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    leak = pick(4, 6, 8) * t
    m = pick(2, 3)
    T = pick.between(2, 9)
    f = T * sp.sin(m * x)
    ratio = -kappa * n**2 - leak
    own = ratio.subs(n, m)
    exponent = sp.integrate(own, t)
    return Problem(
        r"A rod leaks heat more and more quickly, so that $u_t = @kappa\,u_{xx} - @leak\,u$, on "
        r"$0 < x < \pi$. Both ends are held at zero, and the initial condition is $u(x,0) = @f$.",
        locals(),
        Part(
            r"Put $u = F(x)\,G(t)$, and separate the variables. Find $G'/G$ for mode $n$.",
            ratio,
            r"Divide by $@kappa\,FG$, and keep $F''/F$ alone on its side.",
            [
                r"We get $FG' = @kappa\,F''G - @leak\,FG$. Divide by $@kappa\,FG$: "
                r"$\displaystyle \frac{G'}{@kappa\,G} + \frac{@leak}{@kappa} = \frac{F''}{F}$. One side has "
                r"no $x$ and the other no $t$, so both are a constant, $-\lambda$.",
                r"The boundary conditions give $F(0) = F(\pi) = 0$. So $F = \sin nx$, and "
                r"$\lambda = (n\pi/\pi)^2 = n^2$.",
                r"That leaves $G'/G = -@kappa\,\lambda - @leak = @ratio$.",
            ],
            {
                "A leak makes every mode fade faster.": ratio + 2 * leak,
                "The leak is not multiplied by κ.": -kappa * (n**2 + leak),
                "Two derivatives of the sine bring n in twice.": -kappa * n - leak,
            },
            over={t: (0, 1, sp.oo)},
        ),
        Part(
            "Find $u(x,t)$.",
            f * sp.exp(exponent),
            r"$G'/G$ is the derivative of $\ln G$.",
            [
                r"The initial temperature is mode $@m$, so $(\ln G)' = -@kappa \times @m^2 - @leak$.",
                r"Integrate from $G(0) = 1$: $\ln G = @exponent$. Then $u$ is $@f$ times $G$.",
            ],
            {
                "The rate changes with time. Integrate it, and don't just multiply by t.": f
                * sp.exp(own * t),
                "The leak is missing.": f * sp.exp(-kappa * m**2 * t),
            },
            over={x: (0, sp.pi), t: (0, 1 / (kappa * m**2), sp.oo)},
        ),
    )
