"""Drills on lecture 19: the Laplace transform."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, s, t, x


def transform_a_problem(pick: Pick) -> Problem:
    root = pick(2, 3, 4)
    start = pick.between(10, 30, 5)
    end = pick.between(50, 90, 10)
    ramp = pick.between(2, 9)
    kappa = root**2
    history = end + ramp * t
    at_end = end / s + ramp / s**2
    fading = sp.exp(-x * sp.sqrt(s) / root)
    A = at_end - start / s
    U = start / s + A * fading
    return Problem(
        r"The half-line $x > 0$ obeys the heat equation, with $\kappa = @kappa$. Its initial condition is "
        "$u = @start$, and its boundary condition is $u(0,t) = @history$.",
        locals(),
        Part(
            "Derive the Laplace transform $U(x,s)$.",
            U,
            "The initial condition gives the equation for $U$ a right side. One particular solution does "
            "not depend on $x$.",
            [
                r"The transform of $u_t$ is $sU - @start$. So $@kappa\,U_{xx} - sU = -@start$.",
                r"One solution is $@start/s$. With $m = \sqrt{s/@kappa}$, the bounded ones are "
                r"$@start/s + A\,e^{-mx}$.",
                r"At $x = 0$, the table gives $\displaystyle \frac{@start}{s} + A = @at_end$. So "
                r"$\displaystyle A = @A$.",
            ],
            {
                "The initial condition is missing.": at_end * fading,
                "At the end, the particular solution counts too.": start / s + at_end * fading,
            },
            over={x: (0, root, sp.oo), s: (0, 1, sp.oo)},
        ),
    )


def a_robin_surface(pick: Pick) -> Problem:
    root = pick(2, 3)
    h = pick(2, 3, 4)
    start = pick.between(10, 30, 5)
    gas = pick.between(200, 800, 100)
    kappa = root**2
    rise = gas - start
    a = h * root
    fading = sp.exp(-x * sp.sqrt(s) / root)
    share = a / (s * (sp.sqrt(s) + a))
    left = sp.exp(a**2 * t) * sp.erfc(a * sp.sqrt(t))
    return Problem(
        r"A thick wall fills $x > 0$, and has $\kappa = @kappa$. Its initial condition is $u = @start$. Its "
        "surface meets a gas at $@gas$, under Newton's law of cooling with $h = @h$.",
        locals(),
        Part(
            "Write down the Robin condition, and derive the Laplace transform $U(x,s)$.",
            start / s + rise * share * fading,
            "The outward normal points to the left. Transform the boundary condition too, with its constant.",
            [
                r"The outward normal points left, so $-u_x = -@h\,(u - @gas)$ at $x = 0$. That transforms to "
                r"$-U_x + @h\,U = @h \times @gas/s$.",
                r"The equation becomes $@kappa\,U_{xx} - sU = -@start$. Its bounded solutions are "
                r"$U = @start/s + A\,e^{-mx}$, with $m = \sqrt s/@root$.",
                r"So $(m + @h)\,A = @h\,(@gas - @start)/s$. Multiply both sides by $@root$: "
                r"$\displaystyle A = \frac{@a \times @rise}{s\,(\sqrt s + @a)}$.",
            ],
            {
                "That surface is held at the gas's temperature.": start / s + rise * fading / s,
                "The particular solution counts in the boundary condition too.": (
                    start / s + gas * share * fading
                ),
                "Check the sign of the slope: the outward normal points left.": (
                    start / s + rise * a * fading / (s * (a - sp.sqrt(s)))
                ),
            },
            over={x: (0, root, sp.oo), s: (0, 1, a**2, sp.oo)},
        ),
        Part(
            r"Find the surface's temperature $u(0,t)$. You may use that $e^{a^2t}\operatorname{erfc}"
            r"(a\sqrt t)$ has the transform $1/(s + a\sqrt s)$.",
            gas - rise * left,
            r"Put $x = 0$. Split what is left into multiples of $1/s$ and of the given transform.",
            [
                r"At $x = 0$, $U = @start/s + A$. By partial fractions in $\sqrt s$, $\displaystyle "
                r"\frac{@a}{s\,(\sqrt s + @a)} = \frac1s - \frac{1}{s + @a\sqrt s}$.",
                r"So $\displaystyle U = \frac{@start + @rise}{s} - \frac{@rise}{s + @a\sqrt s}$. "
                r"Go back term "
                "by term, with $a = @a$.",
            ],
            {
                "That is the rise. Add the initial temperature.": rise * (1 - left),
                "The number a depends on κ, as well as on h.": gas - rise * left.subs(t, t / kappa),
            },
            over={t: (0, 1 / a**2, sp.oo)},
        ),
    )


def go_back_by_the_table(pick: Pick) -> Problem:
    rate = pick.between(2, 5)
    size = pick.between(2, 9)
    b = pick.between(2, 9)
    c = pick(2, 4, 6)
    d = pick(2, 3, 5)
    a = size * rate
    V = a / (s * (s + rate))
    W = (b + d * sp.sqrt(s)) * sp.exp(-c * sp.sqrt(s)) / s
    front = b * sp.erfc(c / (2 * sp.sqrt(t)))
    pulse = d * sp.exp(-(c**2) / (4 * t)) / sp.sqrt(sp.pi * t)
    return Problem(
        r"Two temperatures have the Laplace transforms $\displaystyle V = @V$ and "
        r"$\displaystyle W = \frac{@b + @d\sqrt s}{s}\,e^{-@c\sqrt s}$.",
        locals(),
        Part(
            "Find $v(t)$.",
            size - size * sp.exp(-rate * t),
            "The table has no products. Use partial fractions.",
            [
                r"The residues at $s = 0$ and $s = -@rate$ are $@a/@rate$ and $-@a/@rate$. So "
                r"$\displaystyle V = \frac{@size}{s} - \frac{@size}{s + @rate}$.",
                "By the table, $1/s$ goes back to $1$, and $1/(s + @rate)$ to $e^{-@rate t}$.",
            ],
            {
                "A product can't be inverted factor by factor.": a * sp.exp(-rate * t),
                "A pole on the negative axis is a decay.": size - size * sp.exp(rate * t),
            },
            over={t: (0, 1 / rate, sp.oo)},
        ),
        Part(
            "Find $w(t)$.",
            front + pulse,
            r"Split it in two. Which $x$ and $\kappa$ make the table's $e^{-mx}$ into this exponential?",
            [
                r"Take $\kappa = 1$ and $x = @c$ in the table, so that $m = \sqrt s$. Then "
                r"$W = @b\,e^{-mx}/s + @d\,m\,e^{-mx}/s$.",
                r"The first term goes back to $@b\operatorname{erfc}(@c/\sqrt{4t})$, and the second to "
                r"$@d\,e^{-@c^2/4t}/\sqrt{\pi t}$.",
            ],
            {
                "The erfc has √(4κt) below the line.": b * sp.erfc(c / sp.sqrt(t)) + pulse,
                "The term with √s above the line counts too.": front,
            },
            over={t: (0, c**2, sp.oo)},
        ),
    )


def images_from_a_transform(pick: Pick) -> Problem:
    root = pick(2, 3)
    L = pick(2, 3, 4)
    T = pick.between(10, 90, 10)
    kappa = root**2
    right, wave, other, sign = pick.among(("u", sp.sinh, sp.cosh, -1), ("u_x", sp.cosh, sp.sinh, 1))
    name = f"\\{wave.__name__}"
    plus, minus = ("+", "-") if sign > 0 else ("-", "+")
    m = sp.sqrt(s) / root
    U = T * wave(m * (L - x)) / (s * wave(m * L))
    twice = 2 * L
    spread = 4 * kappa
    direct, echo = (T * sp.erfc(distance / sp.sqrt(spread * t)) for distance in (x, twice - x))
    return Problem(
        r"A rod on $0 < x < @L$ has $\kappa = @kappa$, and the initial condition $u = 0$. Its boundary "
        "conditions are $u(0,t) = @T$ and $@right(@L,t) = 0$.",
        locals(),
        Part(
            "Derive the Laplace transform $U(x,s)$.",
            U,
            r"Measure from the right end. Does its condition select a $\sinh$, or a $\cosh$?",
            [
                r"The equation becomes $@kappa\,U_{xx} = sU$. With $m = \sqrt s/@root$, the right end "
                r"selects $U = A@name m(@L - x)$.",
                r"The left end needs $A@name @L m = @T/s$.",
            ],
            {
                "Test it against the condition at the right end.": U.replace(wave, other),
                "The boundary condition must be transformed too.": s * U,
            },
            over={x: (0, L), s: (0, 1, sp.oo)},
        ),
        Part(
            "Expand it for large $s$. Go back with the two largest terms, to approximate $u(x,t)$ at early "
            "times.",
            direct + sign * echo,
            "Write it in exponentials, and divide above and below by the largest.",
            [
                r"Divide above and below by $e^{@L m}$: $\displaystyle U = \frac{@T}{s}\,\frac{e^{-mx} @plus "
                r"e^{-m(@twice - x)}}{1 @plus e^{-@twice m}}$.",
                r"The denominator gives the factor $1 @minus e^{-@twice m} + \dots$, whose later terms make "
                "only smaller ones. So keep just the numerator.",
                r"By the table, with $4\kappa = @spread$, $e^{-mx}/s$ goes back to $\operatorname{erfc}"
                r"(x/\sqrt{@spread t})$. Likewise with $@twice - x$ for $x$.",
            ],
            {
                "Check the sign of the second term.": direct - sign * echo,
                "That is only the largest term.": direct,
            },
            over={x: (0, L), t: (0, L**2 / spread)},
        ),
    )


def read_the_poles(pick: Pick) -> Problem:
    root = pick(2, 3)
    L = pick(3, 5, 7)
    T = pick.between(10, 90, 10)
    kappa = root**2
    mu = sp.pi / (2 * L)
    pole = -kappa * mu**2
    residue = -4 * T / sp.pi * sp.cos(mu * x)
    transient = residue * sp.exp(pole * t)
    return Problem(
        r"The temperature of a rod on $0 < x < @L$ has the Laplace transform $\displaystyle U = "
        r"\frac{@T\cosh mx}{s\cosh @L m}$, where $m = \sqrt{s/@kappa}$.",
        locals(),
        Part(
            "Find the pole $s_1$ that is nearest to $s = 0$, apart from $s = 0$ itself.",
            pole,
            r"Put $m = i\mu$. Then a $\cosh$ becomes a cosine.",
            [
                r"With $m = i\mu$, the $\cosh @L m$ is $\cos @L\mu$. That is first zero at $\mu = @mu$.",
                r"So $\displaystyle s_1 = @kappa\,m^2 = -@kappa\left(@mu\right)^2 = @pole$.",
            ],
            {"That is where the sinh vanishes.": 4 * pole, "s is κm², and m² is negative.": -pole},
        ),
        Part(
            "Find its residue, as a function of $x$. It is all that multiplies $e^{s_1t}$ in $u$.",
            residue,
            r"Take $N = (@T/s)\cosh mx$ and $D = \cosh @L m$, and use $dm/ds = m/2s$.",
            [
                r"Take $N = (@T/s)\cosh mx$ and $D = \cosh @L m$. Since $dm/ds = m/2s$, we have "
                r"$D' = (@L m/2s)\sinh @L m$.",
                r"With $m = i\mu$, $\displaystyle \frac{N}{D'} = "
                r"\frac{2 \times @T\cosh mx}{@L m\sinh @L m} = "
                r"-\frac{2 \times @T\cos\mu x}{@L\mu\sin @L\mu}$. Here $@L\mu = \pi/2$, whose sine is 1.",
            ],
            {
                "Two factors of i make a minus sign.": -residue,
                "dm/ds is m/2s.": residue / 2,
                "That is its value at x = 0. The residue depends on x.": residue.subs(x, 0),
            },
            over={x: (0, L)},
        ),
        Part(
            "Use the two poles nearest to the origin, $0$ and $s_1$, to approximate $u(x,t)$ at late times.",
            T + transient,
            r"What does $sU$ tend to, as $s \to 0$?",
            [
                r"As $s \to 0$, each $\cosh$ tends to 1, so $U \approx @T/s$, and the residue there is $@T$. "
                "Multiply each residue by its $e^{st}$, and add."
            ],
            {"The pole at s = 0 counts too.": transient},
            over={x: (0, L), t: (0, -1 / pole, sp.oo)},
        ),
    )
