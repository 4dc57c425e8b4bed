"""Drills on lecture 12: forcing and thermal waves."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, t, x


def an_end_that_changes_twice(pick: Pick) -> Problem:
    kappa = pick(4, 9, 16)
    first = pick.between(20, 60, 10)
    second = pick(5, 15, 75, 95)
    switch = pick(3, 5, 8, 12)
    since = pick(1, 4, 9)
    jump, now = second - first, switch + since
    early, late = (sp.erfc(x / sp.sqrt(4 * kappa * age)) for age in (now, since))
    u = first * early + jump * late
    return Problem(
        r"A half-line has $\kappa = @kappa$, and the initial temperature zero. Its end is held at "
        "$@first$ until $t = @switch$, and then at $@second$.",
        locals(),
        Part(
            "Find its temperature at $t = @now$, as a function of $x$.",
            u,
            "Write the end's history as two steps. How old is each?",
            [
                "There is a step of $@first$, whose age is $@now$, and a step of $@second - @first = @jump$, "
                "whose age is $@now - @switch = @since$.",
                r"Each is multiplied by the step response at its own age: $\displaystyle u = @first"
                r"\operatorname{erfc}\frac{x}{\sqrt{4 \times @kappa \times @now}} + (@jump)"
                r"\operatorname{erfc}\frac{x}{\sqrt{4 \times @kappa \times @since}}$.",
            ],
            {
                "The second step is the change, and not the new value.": first * early + second * late,
                "The end has not always had its present value.": second * early,
            },
            over={x: (0, sp.sqrt(4 * kappa * now), sp.oo)},
        ),
    )


def a_thermal_wave(pick: Pick) -> Problem:
    kappa = pick(0.4, 0.6, 0.9, 1.2)
    hours = pick(6, 12, 24)
    swing = pick.between(8, 20, 2)
    depth = pick(5, 10, 15, 20)
    frequency = sp.N(2 * sp.pi / (3600 * hours))
    millimetres = sp.sqrt(2 * kappa / frequency)
    delta = millimetres / 10
    ratio = depth / delta
    lag = sp.N(ratio * hours / (2 * sp.pi))
    calm = delta * sp.N(sp.log(swing))
    return Problem(
        "The face of a thick wall swings by $@swing$ °C each way, like a cosine with a period of $@hours$ "
        r"hours. Take $\kappa = @kappa\ \mathrm{mm^2/s}$.",
        locals(),
        Part(
            r"Seek a periodic state $\operatorname{Re}(U(x)\,e^{i\omega t})$. At what depth $\delta$ is the "
            "swing $e$ times smaller, in centimetres?",
            delta,
            r"Find $\omega$ in radians a second. To solve for $U$, recall that $(1 + i)^2 = 2i$.",
            [
                r"The heat equation gives $i\omega U = \kappa U''$. Its bounded solution is a multiple of "
                r"$e^{-(1 + i)x/\delta}$, with $\delta = \sqrt{2\kappa/\omega}$.",
                r"Here $\omega = 2\pi/(@hours \times 3600) = @frequency$ per second. So $\delta = "
                r"\sqrt{2 \times @kappa/(@frequency)} = @millimetres$ mm, or $@delta$ cm.",
            ],
            {
                "ω is 2π over the period.": delta * sp.sqrt(2 * sp.pi),
                "A factor is lost. Check your square root of i.": delta / sp.sqrt(2),
            },
            "cm",
        ),
        Part(
            "By how many hours do the peaks lag, at a depth of $@depth$ cm?",
            lag,
            r"The phase lags by $x/\delta$ radians.",
            [
                r"The lag is $x/\delta = @depth/@delta = @ratio$ radians. A period is $2\pi$ of those, so it "
                r"is $@ratio \times @hours/2\pi = @lag$ hours."
            ],
            {"That is the lag in radians.": ratio, "A whole period is 2π radians.": ratio * hours},
            "hours",
        ),
        Part(
            "At what depth is the swing only 1 °C each way, in centimetres?",
            calm,
            "The swing is the size of $U$.",
            [r"We need $@swing\,e^{-x/\delta} = 1$, so $x = @delta\,\ln @swing = @calm$ cm."],
            {
                "Use the natural logarithm.": calm / sp.log(10),
                "Both swings are measured each way from the mean.": delta * sp.log(2 * swing),
            },
            "cm",
        ),
    )


def the_tip_of_a_fin(pick: Pick) -> Problem:
    ell = pick(2, 3, 4)
    loss = pick(2, 3, 5)
    lengths = pick(1, 2, 3)
    kappa = loss * ell**2
    L = lengths * ell
    base = pick.between(60, 120, 10)
    air = pick(15, 20, 25)
    T = base - air
    shape = sp.cosh((L - x) / ell) / sp.cosh(lengths)
    tip = sp.N(air + T / sp.cosh(lengths))
    parts = pick(2, 4, 5)
    longest = sp.N(ell * sp.acosh(parts))
    return Problem(
        r"A fin of length $L = @L$ obeys $u_t = @kappa\,u_{xx} - @loss\,(u - @air)$. Its base, $x = 0$, is "
        "held at $@base$, and its tip is insulated.",
        locals(),
        Part(
            "Derive its steady temperature $w(x)$.",
            air + T * shape,
            "Measure from the air. Which hyperbolic function is level at the tip?",
            [
                r"With $u_t = 0$, $w'' = (w - @air)/\ell^2$, where $\ell = \sqrt{@kappa/@loss} = @ell$.",
                r"So $\displaystyle w - @air = C\cosh\frac{@L - x}{@ell} + B\sinh\frac{@L - x}{@ell}$. The "
                r"tip gives $B = 0$, and the base gives $C\cosh @lengths = @base - @air = @T$.",
            ],
            {
                "Measure from the air's temperature.": base * shape,
                "That is the excess. Add the air's temperature.": T * shape,
                "That is for an endless fin. It is not level at the tip.": air + T * sp.exp(-x / ell),
            },
            over={x: (0, L)},
        ),
        Part(
            "Find the steady temperature of its tip.",
            tip,
            "Put $x = L$.",
            [r"There $\cosh 0 = 1$, so $w = @air + @T/\cosh @lengths = @tip$."],
            {"That is the excess. Add the air's temperature.": tip - air},
        ),
        Part(
            "At what length would such a fin's tip keep $1/@parts$ of the base's excess over the air?",
            longest,
            r"The length $\ell$ stays the same. Which $L$ gives the right $\cosh$?",
            [
                r"We need $\cosh(L/@ell) = @parts$. With $E = e^{L/@ell}$, that is a quadratic for $E$: "
                r"$E + 1/E = 2 \times @parts$. Its larger root gives "
                r"$L = @ell\,\ln\bigl(@parts + \sqrt{@parts^2 - 1}"
                r"\bigr) = @longest$."
            ],
            {
                "That is where an endless fin has that share. An insulated tip is warmer.": (
                    sp.N(ell * sp.log(parts))
                ),
                "That is L/ℓ.": longest / ell,
            },
        ),
    )


def remove_drift_and_loss(pick: Pick) -> Problem:
    kappa = pick.between(2, 6)
    beta = pick(1, 2, 3)
    loss = pick.between(3, 9)
    m = pick(1, 2)
    v = 2 * kappa * beta
    sigma = loss + kappa * beta**2
    mode = pick.between(2, 9) * sp.sin(m * sp.pi * x)
    f = sp.exp(beta * x) * mode
    rate = kappa * (m * sp.pi) ** 2
    return Problem(
        r"A moving rod on $0 < x < 1$ obeys $u_t + @v\,u_x = @kappa\,u_{xx} - @loss\,u$, with both ends held "
        r"at zero. We want $u = e^{\beta x - \sigma t}\,\phi$ to turn that into the plain heat equation for "
        r"$\phi$.",
        locals(),
        Part(
            r"Substitute, and find $\beta$.",
            beta,
            r"Ask that the terms in $\phi_x$ cancel.",
            [
                r"Use the product rule, and cancel the exponential:"
                "\n\n"
                r"$$\begin{aligned} & (\phi_t - \sigma\phi) + @v\,(\phi_x + \beta\phi) \\ "
                r"&= @kappa\,(\phi_{xx} + 2\beta\phi_x + \beta^2\phi) - @loss\,\phi. \end{aligned}$$",
                r"The terms in $\phi_x$ cancel if $@v = 2 \times @kappa\,\beta$, so $\beta = @beta$.",
            ],
            {"The cross term of uₓₓ has a 2.": 2 * beta, "Check the sign: the drift is on the left.": -beta},
        ),
        Part(
            r"Find $\sigma$.",
            sigma,
            r"Now ask that the terms in $\phi$ cancel.",
            [
                r"The terms in $\phi$ cancel if $-\sigma + @v\,\beta = @kappa\,\beta^2 - @loss$. So $\sigma "
                r"= @loss + @v \times @beta - @kappa \times @beta^2 = @sigma$."
            ],
            {"The drift adds to σ too.": loss, "The loss adds to σ too.": sigma - loss},
        ),
        Part(
            "Find $u(x,t)$, for the initial condition $u(x,0) = @f$.",
            f * sp.exp(-(sigma + rate) * t),
            r"What are the initial and boundary conditions for $\phi$?",
            [
                r"$\phi$ is zero at both ends, and starts as $e^{-\beta x}\,u(x,0) = @mode$. That is mode "
                r"$@m$, which fades at the rate $@kappa \times (@m \times \pi)^2 = @rate$.",
                r"Multiply by $e^{\beta x - \sigma t}$. The whole rate is $@sigma + @rate$.",
            ],
            {
                "φ is not steady. It fades as a mode of the heat equation.": f * sp.exp(-sigma * t),
                "The factor e^(−σt) is missing.": f * sp.exp(-rate * t),
                "That is φ. Go back to u.": mode * sp.exp(-rate * t),
            },
            over={x: (0, 1), t: (0, 1 / (sigma + rate), sp.oo)},
        ),
    )


def a_source_by_modes(pick: Pick) -> Problem:
    kappa = pick(2, 3)
    m = pick(2, 3)
    fading = pick(1, 2, 3)
    size = pick(2, 3, 4)
    start = pick.between(5, 9)
    rate = kappa * m**2
    gap = rate - fading
    strength = size * gap
    source = strength * sp.exp(-fading * t)
    mode = sp.sin(m * x)
    decay = sp.exp(-rate * t)
    driven = size * (sp.exp(-fading * t) - decay)
    amplitude = sp.expand(start * decay + driven)
    return Problem(
        r"A rod on $0 < x < \pi$ obeys $u_t = @kappa\,u_{xx} + @source\,@mode$, with both ends held at zero. "
        r"The initial condition is $u(x,0) = @start\,@mode$.",
        locals(),
        Part(
            r"Put $u = b(t)\,@mode$, and derive the equation $b' + a\,b = @source$. What is $a$?",
            rate,
            "Substitute, and cancel the sine.",
            [
                r"Two derivatives multiply the sine by $-@m^2$. Cancel it: $b' = -@kappa \times @m^2\,b + "
                r"@source$. So $a = @kappa \times @m^2 = @rate$."
            ],
            {
                "Two derivatives of a sine change its sign.": -rate,
                "Two derivatives of the sine bring its frequency in twice.": kappa * m,
            },
        ),
        Part(
            "Find $u(x,t)$.",
            amplitude * mode,
            "Use an integrating factor, and then the initial condition.",
            [
                r"Multiply by $e^{@rate t}$: $(e^{@rate t}\,b)' = @strength\,e^{@gap t}$.",
                r"Integrate from $b(0) = @start$: $\displaystyle e^{@rate t}\,b = @start + "
                r"\frac{@strength}{@gap}\,(e^{@gap t} - 1)$.",
                "So $b = @amplitude$, and $u$ is that times the sine.",
            ],
            {
                "The initial temperature is missing. Test your answer at t = 0.": driven * mode,
                "The integral has a lower limit too. Test your answer at t = 0.": (
                    (amplitude + size * decay) * mode
                ),
            },
            over={x: (0, sp.pi), t: (0, 1 / rate, 1 / fading, sp.oo)},
        ),
    )


def an_end_that_warms_steadily(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    a = pick.between(2, 9)
    is_left = pick.among(True, False)
    line = 1 - x / sp.pi if is_left else x / sp.pi
    left, right = (a * t * line.subs(x, end) for end in (0, sp.pi))
    source = -a * line
    sign = 1 if is_left else (-1) ** (n + 1)
    s = -2 * a * sign / (n * sp.pi)
    decay = sp.exp(-kappa * n**2 * t)
    sag = s / (kappa * n**2)
    return Problem(
        r"A rod on $0 < x < \pi$ obeys $u_t = @kappa\,u_{xx}$, with the initial condition $u(x,0) = 0$. The "
        r"boundary conditions are $u(0,t) = @left$ and $u(\pi,t) = @right$. Let $v$ be $u$, less the "
        "straight line between the present boundary values.",
        locals(),
        Part(
            r"Then $v_t = @kappa\,v_{xx} + s$. Find the source $s$.",
            source,
            "The line has no curvature, but it does change with time.",
            [
                r"We have $\displaystyle u = @a\,t\left(@line\right) + v$. So $u_{xx} = v_{xx}$, and "
                r"$\displaystyle u_t = @a\left(@line\right) + v_t$. Move the first term to the other side."
            ],
            {
                "The line's rate of change moves to the other side, and changes sign.": -source,
                "That line is warm at the wrong end.": -a * (1 - line),
            },
            over={x: (0, sp.pi)},
        ),
        Part(
            r"Find the coefficient $s_n$ of $\sin nx$ in the source.",
            s,
            "Integrate by parts once.",
            [
                r"$\displaystyle s_n = \frac2\pi\int_0^\pi s\sin nx\,dx = \frac2\pi\left[@a\left(@line\right)"
                r"\frac{\cos nx}{n}\right]_0^\pi = @s$, by parts. The other term is a multiple of "
                r"$\int_0^\pi \cos nx\,dx = 0$."
            ],
            {"The factor 2/L is missing.": s * sp.pi / 2, "Check the sign: the source is negative.": -s},
        ),
        Part(
            r"Find the coefficient $b_n(t)$ of $\sin nx$ in $v$.",
            sag * (1 - decay),
            "Each mode obeys an ordinary differential equation of its own, and starts at zero.",
            [
                r"Here $\lambda_n = n^2$, so $b_n' + @kappa\,n^2\,b_n = s_n$, with $b_n(0) = 0$.",
                r"So $\displaystyle b_n = s_n\int_0^t e^{-@kappa n^2(t - \tau)}\,d\tau = @s \times "
                r"\frac{1 - @decay}{@kappa\,n^2}$.",
            ],
            {
                "That is its final value. It starts at zero.": sag,
                "The mode fades as it is fed, so it does not grow for ever.": s * t,
                "Integrating the exponential divides by its rate.": s * (1 - decay),
            },
            over={t: (0, 1 / kappa, sp.oo)},
        ),
    )


def add_up_the_steps(pick: Pick) -> Problem:
    rate = pick(2, 3, 4)
    first = pick(10, 20, 30)
    ramp = rate * pick(2, 3, 4)
    response = 1 - sp.exp(-rate * t)
    g = first + ramp * t
    gradual = ramp * t - ramp / rate * response
    lag = 1 / rate
    return Problem(
        "A body has the initial temperature zero. If its surface is held at 1 from $t = 0$, a sensor inside "
        "it reads $S(t) = @response$, to a good approximation. The surface is held at $g(t) = @g$ instead.",
        locals(),
        Part(
            "Use Duhamel's principle to find what the sensor reads at the time $t$.",
            sp.expand(first * response + gradual),
            r"There is one step at $t = 0$, and then a small step $g'(\tau)\,d\tau$ at each later time.",
            [
                r"Here $g(0) = @first$ and $g' = @ramp$. So $\displaystyle u = @first\,(@response) + "
                r"\int_0^t @ramp\,\bigl(1 - e^{-@rate(t - \tau)}\bigr)\,d\tau$.",
                r"The integral is $\displaystyle @ramp\,t - \frac{@ramp}{@rate}\,(@response)$. Add the first "
                "step's part.",
            ],
            {
                "The first step, at t = 0, is missing.": gradual,
                "The surface has not always had its present value.": g * response,
            },
            over={t: (0, lag, sp.oo)},
        ),
        Part(
            "In the long run, the sensor reads what the surface was a fixed time earlier. What is that time?",
            lag,
            "Drop the exponentials, and compare what is left with $g$.",
            [
                r"Without the exponentials, $\displaystyle u = @first + @ramp\,t - \frac{@ramp}{@rate} = "
                r"@first + @ramp\left(t - @lag\right)$."
            ],
            {"That is the difference in temperature. How long does g take to rise by it?": ramp / rate},
        ),
    )
