"""Drills on lecture 12: forcing and thermal waves."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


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
        r"A half-line has $\kappa = @kappa$, and starts at zero. Its end is held at $@first$ until "
        "$t = @switch$, and then at $@second$.",
        locals(),
        Part(
            "Find its temperature at $t = @now$, as a function of $x$.",
            u,
            "Write the end's history as two steps. How old is each?",
            [
                "There is a step of $@first$, whose age is $@now$, and a step of $@jump$, whose age is "
                "$@since$.",
                r"Each gives an erfc, so $\displaystyle u = @u$.",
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
    delta = sp.sqrt(2 * kappa / frequency) / 10
    ratio = depth / delta
    lag = sp.N(ratio * hours / (2 * sp.pi))
    return Problem(
        "The face of a thick wall swings by $@swing$ °C each way, like a cosine with a period of $@hours$ "
        r"hours. Take $\kappa = @kappa\ \mathrm{mm^2/s}$.",
        locals(),
        Part(
            r"Find the depth $\delta$ at which the swing is $e$ times smaller, in centimetres.",
            delta,
            r"Find $\omega$ first, in radians a second.",
            [
                r"Here $\omega = 2\pi/\text{period} = @frequency$ per second.",
                r"So $\delta = \sqrt{2\kappa/\omega} = @delta$ cm.",
            ],
            {
                "ω is 2π over the period.": delta * sp.sqrt(2 * sp.pi),
                "There is a 2 under the root.": delta / sp.sqrt(2),
            },
            "cm",
        ),
        Part(
            "By how many hours do the peaks lag, at a depth of $@depth$ cm?",
            lag,
            r"The phase lags by $x/\delta$ radians.",
            [r"The lag is $x/\delta = @ratio$ radians. A period is $2\pi$ of those, so it is $@lag$ hours."],
            {"That is the lag in radians.": ratio, "A whole period is 2π radians.": ratio * hours},
            "hours",
        ),
    )


def the_tip_of_a_fin(pick: Pick) -> Problem:
    ell, loss, lengths = pick(2, 3, 4), pick(2, 3, 5), pick(1, 2, 3)
    kappa = loss * ell**2
    L = lengths * ell
    base = pick.between(60, 120, 10)
    air = pick(15, 20, 25)
    T = base - air
    tip = air + T / sp.cosh(lengths)
    return Problem(
        r"A fin of length $L = @L$ obeys $u_t = @kappa\,u_{xx} - @loss\,(u - @air)$. Its base is held at "
        "$@base$, and its tip is insulated.",
        locals(),
        Part(
            "Find the steady temperature of its tip.",
            tip,
            "Measure from the air. Which hyperbolic function is level at the tip?",
            [
                r"The fin's own length is $\ell = \sqrt{\kappa/\gamma} = @ell$.",
                r"The excess over the air is $@T\cosh((L - x)/\ell)/\cosh(L/\ell)$.",
                r"So the tip is at $\displaystyle @tip$.",
            ],
            {
                "Measure from the air's temperature.": base / sp.cosh(lengths),
                "That is the excess. Add the air's temperature.": tip - air,
                "That is for an endless fin.": air + T * sp.exp(-lengths),
            },
        ),
    )


def remove_drift_and_loss(pick: Pick) -> Problem:
    kappa, beta, loss = pick.between(2, 6), pick.between(2, 5), pick.between(3, 9)
    v, sigma = 2 * kappa * beta, loss + kappa * beta**2
    return Problem(
        r"We want $u = e^{\beta x - \sigma t}\,\phi$ to turn $u_t + @v\,u_x = @kappa\,u_{xx} - @loss\,u$ "
        r"into the plain heat equation for $\phi$.",
        locals(),
        Part(
            r"Find $\beta$.",
            beta,
            r"Substitute, and ask that the terms in $\phi_x$ vanish.",
            [r"The terms in $\phi_x$ cancel if $v = 2\kappa\beta$, so $\beta = @beta$."],
            {"The cross term of uₓₓ has a 2.": 2 * beta},
        ),
        Part(
            r"Find $\sigma$.",
            sigma,
            r"Now ask that the terms in $\phi$ vanish.",
            [r"They cancel if $\sigma = \gamma + v\beta - \kappa\beta^2$, which is $@sigma$."],
            {"The drift adds to σ too.": loss, "The loss adds to σ too.": sigma - loss},
        ),
    )
