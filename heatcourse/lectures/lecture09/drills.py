"""Drills on lecture 09: the half-line and similarity."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, omega, t, x


def a_sudden_change_at_the_end(pick: Pick) -> Problem:
    xi = sp.Symbol("xi")
    kappa = pick(4, 9, 16, 25)
    start = pick.between(10, 40, 5)
    end = pick(-20, -10, 70, 85, 100)
    ratio = -xi / (2 * kappa)
    width = sp.sqrt(4 * kappa)
    eta = x / (width * sp.sqrt(t))
    change = start - end
    return Problem(
        r"The half-line $x > 0$ obeys $u_t = \kappa\,u_{xx}$, with $\kappa = @kappa$. The initial condition "
        "is $u(x,0) = @start$, and the boundary condition is $u(0,t) = @end$. The problem has no length, so "
        r"try $u = F(\xi)$, with $\xi = x/\sqrt t$.",
        locals(),
        Part(
            r"Derive the ordinary differential equation for $F$. What is $F''/F'$, as a function of $\xi$?",
            ratio,
            r"Find $\xi_t$ and $\xi_x$, and use the chain rule. The $t$ must cancel.",
            [
                r"We have $\xi_t = -\xi/2t$ and $\xi_x = 1/\sqrt t$. So $u_t = -\xi F'/2t$, and "
                "$u_{xx} = F''/t$.",
                r"The equation becomes $-\xi F'/2t = @kappa\,F''/t$, and the $t$ cancels.",
            ],
            {
                "ξ falls as t grows: check the sign of its derivative.": -ratio,
                "Differentiating 1/√t brings a factor ½.": 2 * ratio,
                "That is for the variable η = x/√(4κt). This ξ has no κ in it.": -2 * xi,
            },
            over={xi: (0, width, sp.oo)},
        ),
        Part(
            "Solve it, and so find $u(x,t)$.",
            end + change * sp.erf(eta),
            r"It is of first order in $F'$. The initial condition is at $\xi = \infty$.",
            [
                r"Integrate $(\ln F')' = @ratio$: $F'$ is a multiple of $e^{-(\xi/@width)^2}$.",
                r"Integrate again: $F = c_1 + c_2\operatorname{erf}(\xi/@width)$.",
                r"The boundary condition is $F(0) = c_1 = @end$. The initial condition is $F(\infty) = c_1 + "
                "c_2 = @start$, so $c_2 = @start - (@end) = @change$.",
            ],
            {
                "erf and erfc have changed places. Test your answer at x = 0.": start - change * sp.erf(eta),
                "The initial temperature is not zero. Test your answer far from the end.": end * sp.erfc(eta),
                "The width is √(4κt).": end + change * sp.erf(2 * eta),
            },
            over={x: (0, width, sp.oo), t: (0, 1, sp.oo)},
        ),
    )


def place_the_image(pick: Pick) -> Problem:
    a = pick(1, 2, 3)
    Q = pick.between(2, 9)
    kappa = pick(2, 3, 5)
    end, sign, image = pick.among(("held at zero", -1, "cold"), ("insulated", 1, "warm"))
    source, mirrored = (
        Q * sp.exp(-(z**2) / (4 * kappa * t)) / sp.sqrt(4 * sp.pi * kappa * t) for z in (x - a, x + a)
    )
    u = source + sign * mirrored
    plus = "+" if sign > 0 else "-"
    watched = "temperature" if sign > 0 else "slope $u_x$"
    power = sp.Rational(1 if sign > 0 else 3, 2)
    delay = a**2 / (4 * kappa)
    peak = delay / power
    return Problem(
        r"The half-line $x > 0$ has $\kappa = @kappa$, and its end is @end. The initial condition is "
        r"$u(x,0) = @Q\,\delta(x - @a)$.",
        locals(),
        Part(
            "Find $u(x,t)$, with the heat kernel written out.",
            u,
            "Put an image at the mirror point. Should the whole be odd, or even?",
            [
                "An end that is @end needs a @image image, at $x = -@a$.",
                r"So $u = @Q\,[K(x - @a,\,t) @plus K(x + @a,\,t)]$, where "
                r"$K = e^{-x^2/(4 \times @kappa\,t)}/\sqrt{4\pi \times @kappa\,t}$.",
            ],
            {
                "The image has the wrong sign. Test your answer at x = 0.": source - sign * mirrored,
                "The image is missing.": source,
            },
            over={x: (0, a, 2 * a, sp.oo), t: (0, a**2 / kappa, sp.oo)},
        ),
        Part(
            "At what time is the @watched at the end greatest?",
            peak,
            "Work it out at $x = 0$, and differentiate its logarithm with respect to $t$.",
            [
                r"At $x = 0$ the source and its image give equal shares of it. Each is a constant times "
                r"$t^{-@power}\,e^{-@a^2/(4 \times @kappa\,t)}$.",
                r"Its logarithm has the derivative $\displaystyle @delay\,t^{-2} - @power\,t^{-1}$. That is "
                r"zero when $\displaystyle t = @delay \div @power = @peak$.",
            ],
            {
                "The power of t in front of the exponential counts too. Which power is it?": delay,
                "That is for the other kind of end. Check the power of t in front.": delay / (2 - power),
            },
        ),
    )


def how_deep_by_then(pick: Pick) -> Problem:
    depth = pick.between(10, 40, 5)
    days = pick(2, 3, 4, 5)
    factor = pick(3, 4, 5)
    later, deeper = days * factor**2, depth * factor
    return Problem(
        "Ground that was at one temperature has its surface suddenly made cold, and kept so. After $@days$ "
        "days, it has cooled to 0 °C at a depth of $@depth$ cm. Ignore any freezing of water.",
        locals(),
        Part(
            "At what depth is it 0 °C after $@later$ days, in centimetres?",
            deeper,
            r"You need neither $\kappa$ nor the temperatures. What does $u$ depend on?",
            [
                r"The temperature depends only on $x/\sqrt{4\kappa t}$, so each value travels like "
                r"$\sqrt t$.",
                r"So the depth is $@depth\sqrt{@later/@days} = @depth \times @factor = @deeper$ cm.",
            ],
            {"The depth is not in proportion to t. Which pure number do x, t and κ make?": deeper * factor},
            "cm",
        ),
    )


def flux_through_the_surface(pick: Pick) -> Problem:
    k = pick(2, 3, 5, 6)
    kappa = pick(4, 9, 16)
    start = pick(10, 20)
    end = pick.between(50, 90, 10)
    T = end - start
    u = start + T * sp.erfc(x / sp.sqrt(4 * kappa * t))
    q = k * T / sp.sqrt(sp.pi * kappa * t)
    front = q * sp.sqrt(t)
    return Problem(
        r"A thick block has $k = @k$ and $\kappa = @kappa$, in consistent units. Its initial temperature is "
        "$@start$, and its face is then held at $@end$.",
        locals(),
        Part(
            "Find the flux into the face, as a function of $t$.",
            q,
            r"At zero, the slope of $\operatorname{erfc}$ is $-2/\sqrt\pi$.",
            [
                r"The face is raised by $@end - @start = @T$. So by similarity, $\displaystyle u = @u$.",
                r"At $x = 0$, $\displaystyle q = -k\,u_x = @k \times @T \times \frac{2}{\sqrt\pi} \times "
                r"\frac{1}{\sqrt{4 \times @kappa\,t}} = @q$.",
            ],
            {
                "Only the jump in temperature drives it.": q * end / T,
                "The slope of erfc has a 2, and so has √(4κt).": 2 * q,
            },
            over={t: (0, 1, sp.oo)},
        ),
        Part(
            "How much heat has entered each unit of its area by the time $t$?",
            2 * q * t,
            "The flux is a rate, and it changes.",
            [
                r"Integrate the flux from 0 to $t$. The integral of $1/\sqrt t$ is $2\sqrt t$, so the heat "
                r"is $\displaystyle @front \times 2\sqrt t$."
            ],
            {"The flux was greater earlier on. Integrate it, and don't just multiply by t.": q * t},
            over={t: (0, 1, sp.oo)},
        ),
    )


def mistake_in_a_similarity(pick: Pick) -> Problem:
    kappa = pick(4, 9, 16, 25)
    start = pick(10, 20, 30)
    end = pick(70, 80, 100)
    attempt = Attempt(pick)
    eta = attempt.line(
        r"We have $u = c_1 + c_2\operatorname{erf}\eta$, with $\displaystyle \eta = @it$.",
        x / sp.sqrt(4 * kappa * t),
        x / sp.sqrt(kappa * t),
        r"The width is $\sqrt{4\kappa t} = \sqrt{4 \times @kappa\,t}$.",
    )
    A = attempt.line(
        "The boundary condition gives $c_1 = @it$.",
        end,
        end - start,
        r"At $x = 0$, $\operatorname{erf}\eta = 0$, so $c_1 + 0 = @end$.",
    )
    B = attempt.line(
        "The initial condition gives $c_2 = @it$.",
        start - A,
        start,
        r"As $t \to 0$, $\operatorname{erf}\eta = 1$, so $@A + c_2 = @start$.",
    )
    attempt.line(
        r"So the slope at the end is $\displaystyle @it$.",
        2 * B * eta / x / sp.sqrt(sp.pi),
        2 * B / sp.sqrt(sp.pi),
        r"By the chain rule, the slope is $@B \times (2/\sqrt\pi) \times 1/\sqrt{4 \times @kappa\,t}$.",
    )
    return Problem(
        r"A half-line has $\kappa = @kappa$, and the initial temperature $@start$. Its end is held at "
        "$@end$. A student finds the slope there.",
        locals(),
        attempt.question(),
    )


def graph_near_an_end(pick: Pick) -> Problem:
    a, T = pick(2, 4, 6), pick.between(40, 100, 10)
    width, spread = a, a**2 / 4
    own, image = (T * (sp.erf((a - z) / width) + sp.erf(z / width)) / 2 for z in (x, -x))
    is_cold = pick.among(True, False)
    end, needs = ("held at zero", "be zero") if is_cold else ("insulated", "be level")
    return Problem(
        "On the half-line $x > 0$, the initial temperature is $@T$ for $x < @a$, and zero beyond. The end is "
        "@end.",
        locals(),
        Graphs(
            r"Which graph shows it when $\kappa t = @spread$?",
            [
                Option(
                    "a hump that is zero at the end",
                    own - image,
                    "" if is_cold else "That is for an end held at zero.",
                ),
                Option(
                    "a curve that is level at the end",
                    own + image,
                    "That is for an insulated end." if is_cold else "",
                ),
                Option(
                    "a hump that slopes at the end, above zero",
                    own,
                    "That is for the whole line, with no end.",
                ),
                Option(
                    "a curve that falls steeply from the initial value",
                    T * sp.erfc(x / width),
                    "That is for an end that is kept warm.",
                ),
            ],
            "Look only at what each graph does at $x = 0$.",
            ["At an end that is @end, the profile must @needs. Only one graph is."],
            span=(0, 3 * a),
        ),
    )


def choose_a_transform(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    size = pick.between(2, 9)
    is_held = pick.among(True, False)
    root = sp.sqrt(2 / sp.pi)
    if is_held:
        condition = f"u(0,t) = {size}"
        name, known = "sine", "value"
        rule = r"+ \sqrt{2/\pi}\;\omega\,u(0,t)"
        forcing = root * omega * size
    else:
        condition = f"u_x(0,t) = -{size}"
        name, known = "cosine", "slope"
        rule = r"- \sqrt{2/\pi}\;u_x(0,t)"
        forcing = root * size
    steady = forcing / omega**2
    decay = sp.exp(-kappa * omega**2 * t)
    fault = "That one's rule for the second derivative needs something at x = 0 that is not given."
    return Problem(
        r"The half-line $x > 0$ has $\kappa = @kappa$, the initial condition $u(x,0) = 0$, and the boundary "
        r"condition $@condition$. Our sine transform is $\sqrt{2/\pi}\int_0^\infty u\sin\omega x\,dx$, and "
        "our cosine transform is the same with a cosine.",
        locals(),
        MultipleChoice(
            "Which transform suits this problem?",
            [
                Option("the sine transform", 1, "" if is_held else fault),
                Option("the cosine transform", 0, fault if is_held else ""),
            ],
            "Integrate $u_{xx}$ by parts twice, against each. What is left at $x = 0$?",
            ["The @known at the end is given, and that is what the @name transform of $u_{xx}$ asks for."],
        ),
        Part(
            r"Find that transform of $u$, as a function of $\omega$ and $t$.",
            steady * (1 - decay),
            "The boundary term acts as a source, in an ordinary differential equation in $t$.",
            [
                r"By parts twice, $u_{xx}$ has the transform $-\omega^2\hat u @rule$. So "
                r"$\displaystyle \hat u_t = @kappa\left(-\omega^2\hat u + @forcing\right)$.",
                r"The constant $\displaystyle @steady$ solves that. To start from zero, subtract the same "
                "constant times $@decay$.",
            ],
            {
                "The boundary term has the wrong sign. This end warms the body.": steady * (decay - 1),
                "That is the final value. At t = 0 the transform must be zero.": steady,
                "κ multiplies the boundary term too.": steady * (1 - decay) / kappa,
            },
            over={omega: (0, 1, sp.oo), t: (0, 1 / kappa, sp.oo)},
        ),
    )
