"""Drills on lecture 17: Sturm–Liouville theory."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


def find_the_weight(pick: Pick) -> Problem:
    c = pick.between(2, 6)
    slope, factor = pick.among(
        (c, sp.exp(c * x)), (-c, sp.exp(-c * x)), (c / (1 + x), (1 + x) ** c), (-2 * c * x, sp.exp(-c * x**2))
    )
    capacity = pick(1 + x, 1 + x**2, 1 + 2 * x)
    W = factor * capacity
    exponent = sp.expand_log(sp.log(factor), force=True)
    return Problem(
        r"On $0 < x < 1$, the modes of $F'' + \beta F' + \lambda\,(@capacity)\,F = 0$ are zero at both "
        r"ends. Here $\displaystyle \beta = @slope$.",
        locals(),
        Part(
            "With what weight $W(x)$ are they orthogonal? Scale it so that $W(0) = 1$.",
            W,
            "Multiply by the integrating factor that makes the first two terms into one derivative.",
            [
                r"The factor is $P = e^{\int\beta\,dx} = @factor$.",
                r"The equation becomes $-(PF')' = \lambda WF$, with $W = @W$.",
            ],
            {
                "The equation is not in standard form yet.": capacity,
                "That is P. The weight is all that multiplies λF.": factor,
            },
            over={x: (0, 1)},
        ),
    )


def bound_an_eigenvalue(pick: Pick) -> Problem:
    a = pick(2, 4, 6)
    c = pick(3, 6, 9)
    h = pick.between(1, 5)
    P = 1 + a * x
    slopes = 1 + a / 2
    leak = c / 3
    end = h * (1 + a)
    bound = 3 * (slopes + leak + end)
    return Problem(
        r"On $0 < x < 1$, let $-\bigl((@P)\,F'\bigr)' + @c\,F = \lambda F$, with $F(0) = 0$ and "
        r"$F'(1) = -@h\,F(1)$.",
        locals(),
        Part(
            r"What upper bound on $\lambda_1$ does the trial function $f = x$ give?",
            bound,
            "The Robin end adds a term to the numerator of the Rayleigh quotient.",
            [
                r"$\int Pf'^2\,dx = @slopes$, and $\int Qf^2\,dx = @leak$.",
                "The Robin end adds $hPf^2 = @end$.",
                r"Divide their sum by $\int f^2\,dx = \frac13$, to get $@bound$.",
            ],
            {
                "The Robin end adds a term too.": bound - 3 * end,
                "The end's term has P in it.": bound - 3 * h * a,
                "Divide by the integral of f².": bound / 3,
            },
        ),
    )


def what_the_series_leaves_out(pick: Pick) -> Problem:
    L = pick(3, 4, 6)
    T = pick.between(2, 9)
    M = pick(1, 2, 3)
    f, total = T * x, T**2 * L**3 / 3
    c = [2 * T * L * (-1) ** (m + 1) / (m * sp.pi) for m in range(1, M + 1)]
    squares, norm = sum(value**2 for value in c), L / 2
    error = total - norm * squares
    return Problem(
        r"On $0 < x < @L$, the function $f = @f$ is approximated by the sines $\sin(n\pi x/@L)$ with "
        r"$n \le @M$.",
        locals(),
        Part(
            "Find the least possible integral of the square of the error.",
            error,
            r"The best multiples are the sine coefficients. You need only their squares, and $\int f^2\,dx$.",
            [
                r"By parts, $c_n = 2\cdot @T\cdot @L\,(-1)^{n+1}/n\pi$.",
                r"We need only $\displaystyle @c$.",
                r"$\int f^2\,dx = @total$, and each sine has $N_n = @norm$.",
                r"So $\displaystyle E = \int f^2\,dx - \sum c_n^2N_n = @error$.",
            ],
            {
                "Each square must be multiplied by Nₙ.": total - squares,
                "That is what the sines hold, and not what they miss.": norm * squares,
            },
        ),
    )
