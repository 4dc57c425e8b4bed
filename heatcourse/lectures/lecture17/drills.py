"""Drills on lecture 17: Sturm–Liouville theory."""

import sympy as sp

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, x


def find_the_weight(pick: Pick) -> Problem:
    c = pick.between(2, 6)
    slope, exponent = pick.among(
        (c, c * x), (-c, -c * x), (c / (1 + x), c * sp.log(1 + x)), (-2 * c * x, -c * x**2)
    )
    factor = sp.exp(exponent)
    capacity = pick(1 + x, 1 + x**2, 1 + 2 * x)
    W = factor * capacity
    return Problem(
        r"On $0 < x < 1$, the modes of $F'' + \beta F' + \lambda\,(@capacity)\,F = 0$ are zero at both "
        r"ends. Here $\displaystyle \beta = @slope$.",
        locals(),
        Part(
            "Put the equation in Sturm–Liouville form. What is $P(x)$, if $P(0) = 1$?",
            factor,
            "Multiply by $P$, and ask that the first two terms make one derivative.",
            [
                r"For $PF'' + \beta PF'$ to be $(PF')'$, we need $P' = \beta P$.",
                r"So $\displaystyle \ln P = \int \left(@slope\right) dx = @exponent$, with no constant, "
                "since $P(0) = 1$.",
            ],
            {"Check the sign in the exponent.": 1 / factor, "That is ln P.": exponent},
            over={x: (0, 1)},
        ),
        Part(
            "With what weight $W(x)$ are the modes orthogonal? Scale it so that $W(0) = 1$.",
            W,
            r"It is all that multiplies $\lambda F$, once the equation is in that form.",
            [
                r"The equation has become $-\bigl(@factor\,F'\bigr)' = "
                r"\lambda\,@factor\,(@capacity)\,F$. The "
                r"weight is what multiplies $\lambda F$."
            ],
            {
                "Read the weight only once the equation is in Sturm–Liouville form.": capacity,
                "That is P. The weight is all that multiplies λF.": factor,
            },
            over={x: (0, 1)},
        ),
    )


def expand_with_a_weight(pick: Pick) -> Problem:
    a = pick(2, 3, 4)
    L = pick(1, 2, 3)
    T = pick.between(10, 90, 10)
    P = 1 + a * x
    top = 1 + a * L
    length = sp.log(top, evaluate=False)
    mu = n * sp.pi / length
    eigenvalue = (a * mu) ** 2
    norm = length / (2 * a)
    c = 2 * T * (1 - (-1) ** n) / (n * sp.pi)
    unweighted = T * mu * (1 - (-1) ** n * top) / (a * (1 + mu**2) * norm)
    return Problem(
        r"On $0 < x < @L$, let $\displaystyle -\bigl((@P)\,F'\bigr)' = \frac{\lambda F}{@P}$, with the "
        "boundary conditions $F(0) = F(@L) = 0$.",
        locals(),
        Part(
            r"Change the variable to $y = \ln(@P)$, and derive the eigenvalues $\lambda_n$.",
            eigenvalue,
            r"By the chain rule, $(@P)\,d/dx$ is a multiple of $d/dy$. How far does $y$ run?",
            [
                r"By the chain rule, $(@P)\,d/dx = @a\,d/dy$. So multiplying the equation by $@P$ gives "
                r"$-@a^2F_{yy} = \lambda F$, on $0 < y < \ln @top$.",
                r"That is a uniform rod with zero ends. So $F_n = \sin\mu_ny$, with $\mu_n = n\pi/\ln @top$, "
                r"and $\lambda_n = @a^2\mu_n^2$.",
            ],
            {
                "The chain rule brings a factor to each derivative.": mu**2,
                "The range of y is not that of x.": (a * n * sp.pi / L) ** 2,
            },
        ),
        Part(
            "Take $F_n$ to be a plain sine in $y$. Find $N_n$, the weighted integral of its square.",
            norm,
            r"Read off the weight. What is $W\,dx$, in terms of $dy$?",
            [
                r"The weight is $W = 1/(@P)$, so $W\,dx = dy/@a$.",
                r"So $\displaystyle N_n = \frac{1}{@a}\int_0^{\ln @top}\sin^2\mu_ny\,dy = "
                r"\frac{1}{@a}\cdot\frac{\ln @top}{2}$.",
            ],
            {"That is for sines in x, with the weight 1.": L / 2, "W dx is not just dy.": length / 2},
        ),
        Part(
            "Find the coefficient $c_n$ of $F_n$ in the series for the constant $f = @T$.",
            c,
            "Multiply the series by $WF_n$, and integrate. Only one term survives.",
            [
                r"By orthogonality, $\displaystyle c_nN_n = \int_0^{@L} WfF_n\,dx = \frac{@T}{@a}"
                r"\int_0^{\ln @top}\sin\mu_ny\,dy = \frac{@T}{@a}\cdot\frac{1 - (-1)^n}{\mu_n}$.",
                r"Divide by $N_n$, and use $\displaystyle \mu_nN_n = \frac{n\pi}{2 \times @a}$.",
            ],
            {"The integral of f Fₙ needs the weight too.": unweighted, "Divide by Nₙ.": c * norm},
        ),
    )


def bound_an_eigenvalue(pick: Pick) -> Problem:
    a = pick(2, 4, 6)
    c = pick(3, 6, 9)
    h = pick.between(1, 5)
    P = 1 + a * x
    at_end = 1 + a
    slopes = 1 + a / 2
    leak = c / 3
    end = h * at_end
    bound = 3 * (slopes + leak + end)
    return Problem(
        r"On $0 < x < 1$, let $-\bigl((@P)\,F'\bigr)' + @c\,F = \lambda F$, with the boundary conditions "
        r"$F(0) = 0$ and $F'(1) = -@h\,F(1)$.",
        locals(),
        Part(
            "Derive the Rayleigh quotient $R$ of this problem. Find its value for the trial function "
            "$f = x$.",
            bound,
            "Multiply the equation by $F$, and integrate by parts. The Robin end leaves a term.",
            [
                r"Multiply by $F$, and integrate by parts. The bracket $-[PFF']_0^1$ is $@at_end \times "
                r"@h\,F(1)^2$. So"
                "\n\n"
                r"$$R[f] = \frac{\int_0^1 \bigl((@P)\,f'^2 + @c\,f^2\bigr)\,dx + "
                r"@end\,f(1)^2}{\int_0^1 f^2\,dx}.$$",
                r"For $f = x$, the integrals are $\int_0^1 (@P)\,dx = @slopes$, then $\int_0^1 @c\,x^2\,dx = "
                r"@leak$, and $\int_0^1 x^2\,dx = \frac13$.",
                r"So $R = 3\,(@slopes + @leak + @end) = @bound$.",
            ],
            {
                "The Robin end adds a term too.": bound - 3 * end,
                "The end's term has P in it.": bound - 3 * h * a,
                "Divide by the integral of f².": bound / 3,
            },
        ),
        MultipleChoice(
            r"The slowest mode fades like $e^{-\lambda_1t}$. What follows about its time scale, "
            r"$1/\lambda_1$?",
            [
                Option("It is longer than $1/R$.", 1),
                Option("It is shorter than $1/R$.", -1, "R is an average of all the eigenvalues."),
                Option("It is exactly $1/R$.", 0, "That needs the trial function to be the mode itself."),
            ],
            r"On which side of $\lambda_1$ is $R$?",
            [
                r"The quotient is an average of the eigenvalues, and $x$ is not a mode. So "
                r"$\lambda_1 < @bound$, and $1/\lambda_1 > 1/@bound$."
            ],
        ),
    )


def can_a_rod_run_away(pick: Pick) -> Problem:
    a = pick.between(1, 5)
    L = pick(2, 3, 4)
    beta = sp.Symbol("beta")
    A = 1 + a * x
    at_end = 1 + a * L
    slopes = sp.integrate(A, (x, 0, L))
    end = at_end * L**2
    stored = sp.integrate(A * x**2, (x, 0, L))
    R = sp.Mul(slopes - end * beta, 1 / stored, evaluate=False)
    enough = slopes / end
    exact = sp.N(a / (at_end * sp.log(at_end)))
    return Problem(
        r"A rod on $0 < x < @L$ has the cross-section $A = @A$, so its modes obey $-(AF')' = \lambda AF$. "
        r"Its left end is held at zero. A reaction heats its right end, where $F' = \beta F$, with "
        r"$\beta > 0$.",
        locals(),
        Part(
            r"Find the Rayleigh quotient of the trial function $f = x$, as a function of $\beta$.",
            R,
            r"The right end is a Robin end with $h = -\beta$. What are $P$ and $W$?",
            [
                r"Here $P = W = A$. So $\int_0^{@L} Pf'^2\,dx = \int_0^{@L} (@A)\,dx = @slopes$, and "
                r"$\int_0^{@L} Wf^2\,dx = \int_0^{@L} (@A)\,x^2\,dx = @stored$.",
                r"The right end has $h = -\beta$, and adds $hPf^2 = -\beta \times @at_end \times @L^2$. So "
                r"$R = (@slopes - @end\,\beta) \big/ @stored$.",
            ],
            {
                "This end gains heat, so check the sign of its term.": (slopes + end * beta) / stored,
                "The end's term has P in it.": (slopes - L**2 * beta) / stored,
                "The integral of f² needs the weight.": 3 * (slopes - end * beta) / L**3,
            },
            over={beta: (0, 1, sp.oo)},
        ),
        Part(
            r"Above what $\beta$ does that prove that some mode grows?",
            enough,
            r"A mode grows if its eigenvalue is negative, and $\lambda_1 \le R$.",
            [r"If $R < 0$, then $\lambda_1 < 0$ too. That holds when $\beta > @slopes/@end = @enough$."],
            {"That is for a uniform rod.": 1 / L},
        ),
        Part(
            r"Find the true threshold: the $\beta$ for which zero is an eigenvalue.",
            exact,
            r"With $\lambda = 0$, the equation can be integrated twice.",
            [
                r"With $\lambda = 0$, $AF'$ is constant. Since $F(0) = 0$, the mode is $F = \ln(@A)$.",
                r"So $\displaystyle \beta = \frac{F'(@L)}{F(@L)} = \frac{@a/@at_end}{\ln @at_end} = @exact$. "
                r"That is less than $@enough$, as it must be.",
            ],
            {"That is only the bound. A straight line is not a mode of this rod.": enough},
        ),
    )


def what_the_series_leaves_out(pick: Pick) -> Problem:
    L = pick(3, 4, 6)
    T = pick.between(2, 9)
    M = pick(2, 3)
    f = T * x
    total = T**2 * L**3 / 3
    size = 2 * T * L
    c = size * (-1) ** (n + 1) / (n * sp.pi)
    terms = " + ".join(["1", *(rf"\frac1{m**2}" for m in range(2, M + 1))])
    squares = sum(c.subs(n, m) ** 2 for m in range(1, M + 1))
    norm = L / 2
    kept = norm * squares
    error = total - kept
    return Problem(
        r"On $0 < x < @L$, the function $f = @f$ is approximated by a sum of the sines $\sin(n\pi x/@L)$ "
        r"with $n \le @M$. The error $E$ is the integral of the square of the difference.",
        locals(),
        Part(
            "What multiple of sine number $n$ makes $E$ least?",
            c,
            "Multiply out the square, and use orthogonality. The best multiples don't depend on how many "
            "there are.",
            [
                r"With the multiples $a_n$, "
                r"completing the square leaves them only in $\sum (a_n - c_n)^2N_n$. "
                "So the best are the sine coefficients $c_n$.",
                r"With $\mu = n\pi/@L$, by parts, $\displaystyle c_n = "
                r"\frac{2}{@L}\int_0^{@L} @f\sin\mu x\,dx "
                r"= \frac{2 \times @T}{@L}\left[\frac{\sin\mu x}{\mu^2} - \frac{x\cos\mu x}{\mu}"
                r"\right]_0^{@L} = -\frac{@size\cos n\pi}{n\pi}$.",
            ],
            {
                "Divide by the integral of the sine's square.": c * norm,
                "cos nπ is (−1)ⁿ.": size / (n * sp.pi),
            },
        ),
        Part(
            r"Find that least $E$. It is a small difference, so keep $\pi$ exact until the end.",
            error,
            r"You need only the squares of the coefficients, and $\int f^2\,dx$.",
            [
                r"Here $\int_0^{@L} f^2\,dx = @T^2 \times @L^3/3 = @total$, and each sine has $N_n = @norm$.",
                r"The sines hold $\displaystyle \sum c_n^2N_n = \frac{@size^2}{\pi^2}\left(@terms\right) "
                r"\times @norm = @kept$. Subtract that from $@total$.",
            ],
            {
                "Each square must be multiplied by Nₙ.": total - squares,
                "That is what the sines hold, and not what they miss.": kept,
            },
        ),
    )
