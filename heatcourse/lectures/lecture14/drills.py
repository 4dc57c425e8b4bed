"""Drills on lecture 14: heat, wave and Laplace."""

import sympy as sp

from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, t, typed, x


def a_string_by_modes(pick: Pick) -> Problem:
    speed = pick(2, 3, 4)
    L = pick(5, 7)
    a = pick.between(2, 6)
    b = pick.between(2, 9)
    shape, velocity = a * sp.sin(pick(1, 2) * sp.pi * x / L), b * sp.sin(pick(3, 4) * sp.pi * x / L)
    return solved(
        f"u_tt = {speed**2} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(shape)}; u_t(x,0) "
        f"= {typed(velocity)}",
        "The shape goes with a cosine in time, and the velocity with a sine. Divide the velocity by its "
        "frequency.",
    )


def follow_the_characteristics(pick: Pick) -> Problem:
    speed = pick(2, 3, 4)
    a = pick(1, 2, 3)
    b = pick(2, 4, 6)
    place = pick.between(1, 3)
    time = pick(2, 3)
    square = speed**2
    f = a * x**2
    g = b * x
    low = place - speed * time
    high = place + speed * time
    at_low, at_high = a * low**2, a * high**2
    shape = (at_low + at_high) / 2
    half = b / 2
    push = half * (high**2 - low**2) / (2 * speed)
    u = shape + push
    return Problem(
        r"An endless string obeys $u_{tt} = @square\,u_{xx}$. Its initial conditions are $u = f = @f$ and "
        "$u_t = g = @g$.",
        locals(),
        Part(
            "Find the domain of dependence of the point $x = @place$, $t = @time$. List its left end, and "
            "then its right end.",
            [low, high],
            "Where do the two characteristics through that point start?",
            [
                r"The speed is $s = \sqrt{@square} = @speed$. The characteristics start at $x \mp st = "
                r"@place \mp @speed \times @time$, that is, at $@low$ and $@high$."
            ],
            {"The equation has the square of the speed.": [place - square * time, place + square * time]},
        ),
        Part(
            "Find $u$ at that point.",
            u,
            "It depends on $f$ at those two ends, and on $g$ between them.",
            [
                r"By d'Alembert, the shape gives $\frac12[f(@low) + f(@high)] = "
                r"\frac12(@at_low + @at_high) = @shape$.",
                r"The velocity gives $\displaystyle \frac{1}{2s}\int_{@low}^{@high} @b\,y\,dy = "
                r"\frac{@half\,[@high^2 - (@low)^2]}{2 \times @speed} = @push$. "
                "So $u = @shape + @push = @u$.",
            ],
            {
                "The velocity's integral is divided by 2s.": shape + push * speed,
                "The velocity adds to it too.": shape,
            },
        ),
    )


def a_plucked_string(pick: Pick) -> Problem:
    speed = pick(2, 4, 5)
    L = pick(10, 12)
    corner = pick(2, 3)
    place = pick(1, 2)
    reach = pick(6, 7, 8)
    time = reach / speed
    square = speed**2
    fall = pick(1, 2, 3)
    height = fall * (L - corner)
    low, high = place - reach, place + reach
    mirrored = -low
    at_mirrored, at_high = fall * (L - mirrored), fall * (L - high)
    u = (at_high - at_mirrored) / 2
    wait = (L - place - corner) / speed
    watched = L - place
    return Problem(
        r"A string obeys $u_{tt} = @square\,u_{xx}$ on $0 < x < @L$, with $u = 0$ at both ends. It starts "
        "from rest, as two straight pieces that meet at $x = @corner$, where $u = @height$.",
        locals(),
        Part(
            "At what time does the point $x = @watched$ start to move?",
            wait,
            "A straight piece has no curvature, and so no acceleration.",
            [
                r"It rests until a corner arrives, at the speed $s = \sqrt{@square} = @speed$. That is at "
                "$t = (@watched - @corner)/@speed = @wait$."
            ],
            {
                "The equation has the square of the speed.": wait / speed,
                "The news sets out from the corner, and not from the end.": watched / speed,
            },
        ),
        Part(
            "Find $u$ at $x = @place$, $t = @time$.",
            u,
            "Use d'Alembert's solution. What does the initial shape $f$ mean beyond a fixed end?",
            [
                r"Here $st = @speed \times @time = @reach$, so $u = \frac12[f(@low) + f(@high)]$.",
                r"Right of the corner, $f = @height\,(@L - x)/(@L - @corner)$. So $f(@high) = @at_high$, and "
                "by the odd extension $f(@low) = -f(@mirrored) = -@at_mirrored$.",
                r"So $u = \frac12(-@at_mirrored + @at_high) = @u$.",
            ],
            {
                "At a fixed end, the wave comes back upside down.": (at_high + at_mirrored) / 2,
                "Only half of the shape travels each way.": 2 * u,
                "The half that has met the end comes back, and counts too.": at_high / 2,
            },
        ),
    )


def the_energy_of_a_difference(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    h = pick.between(2, 7)
    w = (2 + h) * x - (1 + h) * x**2
    gradient = w.diff(x)
    squared = sp.expand(gradient**2)
    slopes = sp.integrate(squared, (x, 0, 1))
    A, B = 2 * kappa * h, 2 * kappa
    rate = -A - B * slopes
    return Problem(
        r"Two temperatures obey $u_t = @kappa\,u_{xx}$ on $0 < x < 1$, with the same boundary conditions: "
        r"$u(0,t) = 20$ and $u_x(1,t) = -@h\,(u(1,t) - 10)$. Their difference is $w$, and "
        r"$E = \int_0^1 w^2\,dx$.",
        locals(),
        Part(
            r"Show that $E' = -A\,w(1,t)^2 - B\int_0^1 w_x^2\,dx$, so that $E$ never grows. List $A$ and "
            "$B$.",
            [A, B],
            "Which conditions does $w$ meet? Differentiate under the integral, and integrate by parts.",
            [
                r"Subtracting gives $w_t = @kappa\,w_{xx}$, with $w(0,t) = 0$ and $w_x(1,t) = -@h\,w(1,t)$.",
                r"So $E' = 2 \times @kappa\int_0^1 w\,w_{xx}\,dx = @B\,[w\,w_x]_0^1 - "
                r"@B\int_0^1 w_x^2\,dx$.",
                r"The bracket is $-@h\,w(1,t)^2 - 0$. So $A = @B \times @h = @A$, and $B = @B$.",
            ],
            {
                "The derivative of w² has a factor of 2.": [A / 2, B / 2],
                "The diffusivity multiplies the boundary term too.": [2 * h, B],
            },
        ),
        Part(
            "At one moment, $w = @w$. Find $E'$ at that moment.",
            rate,
            "You need the value of $w$ at the right end, and its slope all along the rod.",
            [
                r"Here $w_x = @gradient$, so $\int_0^1 w_x^2\,dx = \int_0^1 (@squared)\,dx = @slopes$.",
                r"And $w(1) = 1$, so $E' = -@A \times 1^2 - @B \times @slopes = @rate$.",
            ],
            {"The Robin end counts too.": rate + A, "Check the sign of the boundary term.": rate + 2 * A},
        ),
    )


def bounds_without_solving(pick: Pick) -> Problem:
    L = pick(2, 4)
    base = pick.between(10, 30, 5)
    swing = pick.between(3, 9)
    arch = pick(2, 3, 5)
    start = base + arch * x * (L - x)
    end = base + swing * sp.sin(t)
    middle = L / 2
    peak = base + arch * middle**2
    low = base - swing
    high = base + swing
    most = sp.Max(peak, high)
    return Problem(
        "A rod on $0 < x < @L$ has no source. Its initial condition is $u = @start$, and its boundary "
        "conditions are $u(0,t) = @end$ and $u(@L,t) = @base$.",
        locals(),
        Part(
            "Find the least temperature that it ever has anywhere.",
            low,
            "The maximum principle says where to look.",
            [
                "By the maximum principle, the extremes are at $t = 0$, or at an end.",
                "The initial temperature and the right end are never below $@base$. The left end falls to "
                r"$@base - @swing = @low$, when $\sin t = -1$.",
            ],
            {"The boundary values count too, at every time.": base},
        ),
        Part(
            "Find the greatest.",
            most,
            "There are two candidates.",
            [
                r"The initial temperature peaks at $x = @middle$, with $@base + @arch \times @middle^2 = "
                "@peak$. The left end reaches $@base + @swing = @high$. The greater is $@most$."
            ],
            {"Compare the initial temperature's peak with the end's.": sp.Min(peak, high)},
        ),
    )


def how_many_modes_can_be_recovered(pick: Pick) -> Problem:
    L = pick(500, 1000)
    kappa = pick(25, 50, 100)
    spread = pick(2, 4, 5, 8, 10) / 1000
    time = spread * L**2 / kappa
    digits = pick(2, 3, 4, 6)
    factor = sp.exp(spread * (n * sp.pi) ** 2)
    N = sp.N(sp.sqrt(digits * sp.log(10) / spread) / sp.pi)
    count = sp.floor(N)
    return Problem(
        r"A rod has $L = @L$ mm and $\kappa = @kappa\ \mathrm{mm^2/s}$, and both its ends are held at zero. "
        "After $@time$ s we measure its sine coefficients, and work back to the initial condition.",
        locals(),
        Part(
            "By what factor is an error in coefficient $n$ magnified?",
            factor,
            "Going back undoes the decay of that mode.",
            [
                r"Mode $n$ has been multiplied by $e^{-n^2\pi^2\kappa t/L^2}$, where "
                r"$\kappa t/L^2 = @kappa \times @time/@L^2 = @spread$.",
                "We divide the measured coefficient by that, so its error is multiplied by $@factor$.",
            ],
            {
                "That is the decay, going forwards.": 1 / factor,
                "The rate of decay has the square of n.": sp.exp(spread * n * sp.pi**2),
            },
        ),
        Part(
            "No error may be magnified more than $10^{@digits}$ times. What is the highest mode that we may "
            "keep?",
            count,
            "Take logarithms, and solve for $n$.",
            [
                r"We need $@spread\,n^2\pi^2 \le @digits\ln 10$.",
                r"So $n \le \frac1\pi\sqrt{@digits\ln 10 \big/ @spread} = @N$. Round down, to $@count$.",
            ],
            {
                "That mode's error is magnified by more than the limit.": count + 1,
                "The exponent has n², so take a root.": sp.floor(N**2),
            },
            is_count=True,
        ),
    )
