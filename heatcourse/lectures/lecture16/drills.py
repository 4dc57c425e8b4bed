"""Drills on lecture 16: measuring a diffusivity."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, omega, t


def two_thermometers(pick: Pick) -> Problem:
    period = pick(400, 600, 800)
    apart = pick(4, 5, 8)
    far = pick(1.5, 2, 2.5)
    ratio = pick(2, 3)
    near, lag = far * ratio, period / 10
    a = sp.N(100 * sp.log(ratio) / apart)
    b = sp.N(200 * sp.pi * lag / period / apart)
    kappa = sp.N(1e6 * sp.pi / (period * a * b))
    return Problem(
        "A long bar is heated with a period of $@period$ s, and carries a wave "
        r"$e^{-ax}\cos(\omega t - bx)$. In these simulated readings, two thermometers $@apart$ cm apart "
        "swing by $@near$ °C and $@far$ °C, and the second peaks $@lag$ s after the first.",
        locals(),
        Part(
            "Find $a$, in 1/m.",
            a,
            "Take the natural logarithm of the ratio of the swings.",
            [r"$a = \ln(@near/@far)/\Delta x = @a$ per metre."],
            {"Use ln, and not log₁₀.": a / sp.log(10)},
            "1/m",
        ),
        Part(
            "Find $b$, in 1/m.",
            b,
            "Turn the lag into radians.",
            [r"$b = 2\pi\,(@lag/@period)/\Delta x = @b$ per metre."],
            {"A whole period is 2π radians.": b / (2 * sp.pi)},
            "1/m",
        ),
        Part(
            r"Find $\kappa$, in mm²/s.",
            kappa,
            "The loss from the side cancels in the product $ab$.",
            [r"$\kappa = \omega/2ab$, with $\omega = 2\pi/@period$. That is $@kappa$ mm²/s."],
            {
                "That uses the amplitudes alone, and so ignores the loss.": kappa * b / a,
                "That uses the lag alone.": kappa * a / b,
            },
            "mm^2/s",
        ),
    )


def amplitude_and_lag(pick: Pick) -> Problem:
    C, S = pick.among((3, 4), (-3, 4), (-4, 3), (5, 12), (-12, 5), (-6, 8), (8, 15), (-8, 15))
    period = pick(300, 600, 900)
    wave = pick.between(20, 40, 5) + C * sp.cos(omega * t) + S * sp.sin(omega * t)
    A, phi = sp.sqrt(C**2 + S**2), sp.N(sp.atan2(S, C))
    lag = sp.N(phi * period / (2 * sp.pi))
    return Problem(
        "Least squares fits $@wave$ to a thermometer's readings. The period is $@period$ s.",
        locals(),
        Part(
            "Find the wave's amplitude.",
            A,
            "The two coefficients are the Cartesian coordinates of a point.",
            [r"It is $\sqrt{C^2 + S^2} = @A$."],
            {"The two peaks don't come together. Add the squares.": abs(C) + abs(S)},
        ),
        Part(
            "When does it first peak after $t = 0$, in seconds?",
            lag,
            "Find the polar angle of that point. Which quadrant is it in?",
            [
                r"The point $(@C,\ @S)$ has the angle $\varphi = @phi$ radians.",
                r"The peak is at $t = \varphi/\omega = @lag$ s.",
            ],
            {
                "That is the lag in radians.": phi,
                "That is a trough. Which quadrant is the point in?": lag - period / 2,
                "The angle is measured from the cosine's axis.": period / 4 - lag,
            },
            "s",
        ),
    )


def a_slope_and_its_error(pick: Pick) -> Problem:
    slope = pick(1.5, 2, 2.5, 3)
    level = pick(1, 2, 4)
    size = pick(0.1, 0.2, 0.3)
    pattern = pick.among((1, -1, 0, -1, 1), (1, -2, 0, 2, -1), (-1, 0, 2, 0, -1), (-1, 2, 0, -2, 1))
    residuals = [size * unit for unit in pattern]
    readings = [level + slope * place + residual for place, residual in enumerate(residuals)]
    squares = sum(residual**2 for residual in residuals)
    error, mean = sp.sqrt(squares / 30), level + 2 * slope
    return Problem(
        "At $x = 0, 1, 2, 3, 4$ you measure $y = @readings$.",
        locals(),
        Part(
            "Find the slope of the least-squares line.",
            slope,
            r"Weigh each reading by its $x - \bar x$.",
            [
                r"The offsets $x - \bar x$ run from $-2$ to $2$, so $D = 10$.",
                r"The slope is $\sum (x - \bar x)\,y/D = @slope$.",
            ],
            {"Divide by the sum of the squared offsets, and not by the number of points.": 2 * slope},
        ),
        Part(
            "Find its standard error, to three figures.",
            error,
            "The line passes through the two means. Two of the five readings have been used up in fitting "
            "it.",
            [
                r"The line passes through $(2,\ @mean)$, so the residuals are $@residuals$.",
                r"So $s^2 = @squares/3$, and the error is $s/\sqrt D = @error$.",
            ],
            {
                "Divide by n − 2, and not by n.": sp.sqrt(squares / 50),
                "That is s. Divide it by √D.": sp.sqrt(squares / 3),
            },
        ),
    )
