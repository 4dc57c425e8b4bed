"""Drills on lecture 08: transforms and the heat kernel."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, omega, t, x

CONVENTION = r"Our transform is $\hat f(\omega) = (2\pi)^{-1/2}\int f(x)\,e^{-i\omega x}\,dx$."


def transform_in_stages(pick: Pick) -> Problem:
    a = pick.between(2, 6)
    T = pick.between(3, 9)
    kappa = pick(2, 3, 5)
    f = T * sp.exp(-a * sp.Abs(x))
    whole = 2 * a * T / (a**2 + omega**2)
    transform = whole / sp.sqrt(2 * sp.pi)
    later = transform * sp.exp(-kappa * omega**2 * t)
    return Problem(
        r"The whole line has $\kappa = @kappa$, and the initial temperature $f = @f$. " + CONVENTION,
        locals(),
        Part(
            r"Find $\hat f(\omega)$.",
            transform,
            "Split the integral at $x = 0$. Each half is the integral of one exponential.",
            [
                r"The right half gives $\displaystyle \int_0^\infty @T\,e^{-(@a + i\omega)x}\,dx = "
                r"\frac{@T}{@a + i\omega}$, and the left half $\displaystyle \int_{-\infty}^0 @T\,"
                r"e^{(@a - i\omega)x}\,dx = \frac{@T}{@a - i\omega}$.",
                r"Over the denominator $(@a + i\omega)(@a - i\omega)$, they add up to "
                r"$\displaystyle @whole$. Divide that by $\sqrt{2\pi}$.",
            ],
            {"The factor 1/√(2π) is missing.": whole, "Both halves of the line count.": transform / 2},
            over={omega: (-sp.oo, -a, 0, a, sp.oo)},
        ),
        Part(
            r"Find $\hat u(\omega,t)$.",
            later,
            r"The transform turns $\partial^2/\partial x^2$ into a factor.",
            [
                r"The equation becomes $\hat u_t = -@kappa\,\omega^2\,\hat u$, so multiply $\hat f$ by "
                r"$e^{-@kappa\omega^2t}$."
            ],
            {
                "(iω)² is −ω², so each wave fades.": transform * sp.exp(kappa * omega**2 * t),
                "κ is missing from the exponent.": transform * sp.exp(-(omega**2) * t),
            },
            over={omega: (-sp.oo, -a, 0, a, sp.oo), t: (0, 1 / (kappa * a**2), sp.oo)},
        ),
    )


def a_bell_spreads(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    a = pick.between(2, 6)
    T = pick.between(2, 9)
    f = T * sp.exp(-a * x**2)
    transform = T * sp.exp(-(omega**2) / (4 * a)) / sp.sqrt(2 * a)
    later = transform * sp.exp(-kappa * omega**2 * t)
    growth = 1 + 4 * a * kappa * t
    shape = sp.exp(-a * x**2 / growth)
    times = (0, 1 / (a * kappa), sp.oo)
    return Problem(
        r"The whole line has $\kappa = @kappa$, and the initial temperature $f = @f$. "
        + CONVENTION
        + r" It turns $e^{-\gamma x^2}$ into $e^{-\omega^2/4\gamma}/\sqrt{2\gamma}$.",
        locals(),
        Part(
            r"Find $\hat u(\omega,t)$.",
            later,
            "Transform the initial condition, and then the equation.",
            [
                r"With $\gamma = @a$, $\hat f = @T\,e^{-\omega^2/(4 \times @a)}/\sqrt{2 \times @a}$.",
                r"The equation becomes $\hat u_t = -@kappa\,\omega^2\,\hat u$, so $\hat u = \hat f\,"
                r"e^{-@kappa\omega^2t}$.",
            ],
            {
                "That is the transform at t = 0. Each wave then fades.": transform,
                "κ is missing from the exponent.": transform * sp.exp(-(omega**2) * t),
            },
            over={omega: (-sp.oo, -1, 0, 1, sp.oo), t: times},
        ),
        Part(
            "Transform back, to find $u(x,t)$.",
            T * shape / sp.sqrt(growth),
            r"$\hat u$ is a Gaussian in $\omega$. To which $\gamma$ does it belong?",
            [
                r"Match the exponents: $\displaystyle \frac{1}{4\gamma} = \frac{1}{4 \times @a} + "
                r"@kappa\,t$, so $\displaystyle \gamma = \frac{@a}{@growth}$.",
                r"Since $e^{-\omega^2/4\gamma}$ comes from $\sqrt{2\gamma}\,e^{-\gamma x^2}$, we get "
                r"$\displaystyle u = \frac{@T\sqrt{2\gamma}}{\sqrt{2 \times @a}}\,e^{-\gamma x^2}$. With "
                r"that $\gamma$, the factor in front is $@T/\sqrt{@growth}$.",
            ],
            {
                "No heat is made, so the bell must sink as it widens.": T * shape,
                "The height falls only as fast as the width grows.": T * shape / growth,
            },
            over={x: (-sp.oo, -1, 0, 1, sp.oo), t: times},
        ),
    )


def two_bars_are_joined(pick: Pick) -> Problem:
    kappa = pick(4, 9, 16)
    a = pick.between(1, 5)
    left = pick.between(50, 90, 10)
    right = pick(10, 20, 30)
    mean = (left + right) / 2
    half = (left - right) / 2
    edge = (a - x) / sp.sqrt(4 * kappa * t)
    u = mean + half * sp.erf(edge)
    return Problem(
        r"Two long bars, with $\kappa = @kappa$, are joined at $x = @a$. The initial temperature is "
        "$@left$ in the left one, and $@right$ in the right.",
        locals(),
        Part(
            "Derive $u(x,t)$.",
            u,
            r"Average the initial temperature with the kernel, and put $y = x + z\sqrt{4\kappa t}$. At "
            "what $z$ is the jump?",
            [
                r"We have $u = \pi^{-1/2}\int f\bigl(x + z\sqrt{4\kappa t}\bigr)\,e^{-z^2}\,dz$, and the "
                r"jump is at $\displaystyle z = Z = \frac{@a - x}{\sqrt{4 \times @kappa\,t}} = @edge$.",
                r"The bell has the share $\frac12(1 + \operatorname{erf}Z)$ to the left of that, and "
                r"$\frac12(1 - \operatorname{erf}Z)$ to the right.",
                r"So $u = \frac{@left}{2}(1 + \operatorname{erf}Z) + \frac{@right}{2}(1 - "
                r"\operatorname{erf}Z) = @mean + @half\operatorname{erf}Z$.",
            ],
            {
                "The two sides have changed places.": 2 * mean - u,
                "erf runs from −1 to 1, so it takes half of the jump.": 2 * u - mean,
                "The width is √(4κt).": mean + half * sp.erf(2 * edge),
            },
            over={x: (-sp.oo, 0, a, 2 * a, sp.oo), t: (0, a**2 / kappa, sp.oo)},
        ),
    )


def how_a_hot_spot_fades(pick: Pick) -> Problem:
    seconds = pick.between(2, 12, 2)
    factor = pick(3, 4, 5)
    width = pick.between(3, 9)
    time, wider = seconds * factor**2, width * factor
    return Problem(
        "A spark heats one point of a long insulated wire. After $@seconds$ s, the warm patch is $@width$ "
        "mm wide.",
        locals(),
        Part(
            "At what time after the spark is the peak $@factor$ times lower than it was then, in seconds?",
            time,
            "How does the height of the heat kernel depend on $t$?",
            [r"The peak goes like $1/\sqrt t$. So the time is $@factor^2 \times @seconds = @time$ s."],
            {
                "The peak does not fall like 1/t. Look at the factor in front of the kernel.": seconds
                * factor,
                "Count from the spark.": time - seconds,
            },
            "s",
        ),
        Part(
            "How wide is the patch then, in millimetres?",
            wider,
            "No heat is lost.",
            [
                r"The width goes like $\sqrt t$, which keeps the area the same. It is "
                r"$@width\sqrt{@time/@seconds} = @wider$ mm."
            ],
            {"The width is not in proportion to t. The area must stay the same.": wider * factor},
            "mm",
        ),
    )


def mistake_in_a_transform(pick: Pick) -> Problem:
    a = pick.between(2, 6)
    T = pick.between(3, 9)
    kappa = pick(2, 3, 5)
    attempt = Attempt(pick)
    whole = attempt.line(
        r"$\displaystyle \int f\,e^{-i\omega x}\,dx = @it$.",
        2 * T * sp.sin(a * omega) / omega,
        T * sp.sin(a * omega) / omega,
        r"The sine is odd, which leaves $\int @T\cos\omega x\,dx$ from $-@a$ to $@a$, and not from 0.",
    )
    transform = attempt.line(
        r"So $\displaystyle \hat f = @it$.",
        whole / sp.sqrt(2 * sp.pi),
        whole / (2 * sp.pi),
        r"We must divide $@whole$ by $\sqrt{2\pi}$, and not by $2\pi$.",
    )
    rate = attempt.line(
        r"The equation becomes $\hat u_t = @it\,\hat u$.",
        -kappa * omega**2,
        kappa * omega**2,
        r"Two derivatives give $(i\omega)^2 = -\omega^2$, and $\kappa = @kappa$.",
    )
    attempt.line(
        r"So $\displaystyle \hat u = @it$.",
        transform * sp.exp(rate * t),
        transform + sp.exp(rate * t) - 1,
        r"The initial value $\hat f$ *multiplies* the exponential.",
    )
    return Problem(
        r"A student transforms $u_t = @kappa\,u_{xx}$ on the whole line. The initial temperature $f$ is "
        "$@T$ for $|x| < @a$, and zero elsewhere. " + CONVENTION,
        locals(),
        attempt.question(),
    )


def graph_of_a_top_hat(pick: Pick) -> Problem:
    a, T = pick(2, 4, 6), pick.between(40, 100, 10)
    spread = a**2 / pick(2, 4)
    width = sp.sqrt(4 * spread)
    hat = T * (sp.erf((a - x) / width) + sp.erf((a + x) / width)) / 2
    peak = hat.subs(x, 0)
    return Problem(
        "On the whole line, the initial temperature is $@T$ for $|x| < @a$, and zero elsewhere.",
        locals(),
        Graphs(
            r"Which graph shows it when $\kappa t = @spread$?",
            [
                Option("a smooth hump, lower than the start, with the same area", hat),
                Option(
                    "a lower hat with sharp edges",
                    peak * sp.Heaviside(a - sp.Abs(x)),
                    "Jumps are smoothed at once.",
                ),
                Option("a smooth hump, with less area", hat / 2, "The area stays the same: no heat is lost."),
                Option(
                    "a smooth hump, higher than the start",
                    1.15 * T * hat / peak,
                    "An average can't exceed the greatest initial temperature.",
                ),
            ],
            "The temperature is an average of the initial one, and the total heat stays the same.",
            [
                r"The initial temperature is averaged with a bell of width $\sqrt{4 \times @spread} = "
                "@width$. The result is smooth, has the same area, and is below $@T$."
            ],
            span=(-3 * a, 3 * a),
            start=T * sp.Heaviside(a - sp.Abs(x)),
        ),
    )
