"""Drills on lecture 16: measuring a diffusivity."""

import sympy as sp

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, omega, t

# Residuals at five evenly spaced places. Each is orthogonal to every straight line, as residuals must be.
RESIDUALS = (1, -1, 0, -1, 1), (1, -2, 0, 2, -1), (-1, 0, 2, 0, -1), (-1, 2, 0, -2, 1)


def two_thermometers(pick: Pick) -> Problem:
    period = pick(800, 1000, 1200)
    apart = pick(10, 12)
    far = pick(1.6, 2, 2.4)
    near = far * pick(2, 2.5)
    lag = period * pick(8, 10) / 100
    metres = 0.01 * apart
    a = sp.log(near / far) / metres
    b = sp.N(2 * sp.pi * lag / period / metres)
    kappa = sp.N(1e6 * sp.pi / (period * a * b))
    return Problem(
        r"A long bar obeys $u_t = \kappa\,u_{xx} - \gamma u$. It is heated with a period of $@period$ s, and "
        r"carries a wave $T\,e^{-ax}\cos(\omega t - bx)$. In these simulated readings, two thermometers "
        "$@apart$ cm apart swing by $@near$ °C and $@far$ °C, and the second peaks $@lag$ s after the first.",
        locals(),
        Part(
            "Find $a$, in 1/m.",
            a,
            "Take the natural logarithm of the ratio of the swings.",
            [
                r"The swings have the ratio $e^{a\,\Delta x}$, so $a = \ln(@near/@far)/@metres = "
                r"@a$ per metre."
            ],
            {"Use ln, and not log₁₀.": sp.N(a / sp.log(10))},
            "1/m",
        ),
        Part(
            "Find $b$, in 1/m.",
            b,
            "Turn the lag into radians.",
            [r"In radians the lag is $b\,\Delta x$, so $b = 2\pi\,(@lag/@period)/@metres = @b$ per metre."],
            {"A whole period is 2π radians.": sp.N(b / (2 * sp.pi))},
            "1/m",
        ),
        Part(
            r"Derive a formula for $\kappa$ that does not need $\gamma$. Find $\kappa$, in mm²/s.",
            kappa,
            r"Put $e^{i\omega t - (a + ib)x}$ into the equation, and take the imaginary part.",
            [
                r"Putting in $e^{i\omega t - (a + ib)x}$ gives $i\omega = \kappa\,(a + ib)^2 - \gamma$. Its "
                r"imaginary part is $\omega = 2\kappa ab$.",
                r"So $\displaystyle \kappa = \frac{2\pi/@period}{2 \times @a \times @b}$ m²/s, which is "
                "$@kappa$ mm²/s.",
            ],
            {
                "That uses the amplitudes alone, and so ignores the loss.": kappa * b / a,
                "That uses the lag alone, and so ignores the loss.": kappa * a / b,
            },
            "mm^2/s",
        ),
    )


def plan_an_experiment(pick: Pick) -> Problem:
    kappa = pick(50, 80, 100)
    b = pick.between(5, 7)
    a = b + pick(1, 2)
    product, difference, total = 2 * a * b, a**2 - b**2, a**2 + b**2
    in_metres = kappa / sp.Float(1e6)
    frequency, gamma = product * in_metres, difference * in_metres
    no_loss = sp.N(sp.sqrt(a * b))
    biased = sp.N(kappa * b / a)
    spacing = sp.N(100 * sp.pi / b)
    return Problem(
        r"A long bar obeys $u_t = \kappa\,u_{xx} - \gamma u$, with $\kappa = @kappa\ \mathrm{mm^2/s}$ and "
        r"$\gamma = @gamma$ per second. We plan to heat its end with $\omega = @frequency$ radians a second, "
        r"to make a wave $T\,e^{-ax}\cos(\omega t - bx)$.",
        locals(),
        Part(
            "Derive $a$ and $b$, and list them, in 1/m.",
            [a, b],
            r"Put $e^{i\omega t - (a + ib)x}$ into the equation. The modulus of $(a + ib)^2$ is $a^2 + b^2$.",
            [
                r"Putting in $e^{i\omega t - (a + ib)x}$ gives $(a + ib)^2 = (\gamma + i\omega)/\kappa$. So "
                r"$\displaystyle a^2 - b^2 = \frac{@gamma}{@in_metres} = @difference$, and "
                r"$\displaystyle 2ab = \frac{@frequency}{@in_metres} = @product$.",
                r"The modulus is $a^2 + b^2 = \sqrt{@difference^2 + @product^2} = @total$.",
                "So $a^2 = (@total + @difference)/2$ and $b^2 = (@total - @difference)/2$. The wave must "
                "fade, so $a = @a$, and then $b = @b$.",
            ],
            {
                "They are equal only if there is no loss.": [no_loss, no_loss],
                "A loss makes the wave shrink faster. Check its sign, and the order of your list.": [b, a],
            },
            unit="1/m",
        ),
        Part(
            r"What $\kappa$ would someone find who ignored the loss, and used only the amplitudes? Give it "
            "in mm²/s.",
            biased,
            "With no loss, $a$ and $b$ are equal.",
            [
                r"They would take $b = a$, and so find $\omega/2a^2 = @frequency/(2 \times @a^2)$ m²/s, "
                "which is $@biased$ mm²/s."
            ],
            {"That uses only the lags.": sp.N(kappa * a / b), "That allows for the loss.": kappa},
            "mm^2/s",
        ),
        Part(
            "Lags are unwrapped by taking neighbours to differ by less than half a turn. At what spacing of "
            "the thermometers does that fail, in centimetres?",
            spacing,
            "By how many radians does the lag grow in each metre?",
            [r"It fails when $b\,\Delta x = \pi$. So $\Delta x = \pi/@b$ m, which is $@spacing$ cm."],
            {"That is a whole turn.": 2 * spacing, "The lag grows at the rate b.": spacing * b / a},
            "cm",
        ),
    )


def amplitude_and_lag(pick: Pick) -> Problem:
    C, S = pick.among((3, 4), (-3, 4), (-4, 3), (6, 8), (-12, 5), (-6, 8), (8, 6), (-8, 6))
    period = pick(300, 600, 900)
    sigma = pick(0.3, 0.4, 0.5)
    wave = pick.between(30, 50, 5) + C * sp.cos(omega * t) + S * sp.sin(omega * t)
    A = sp.sqrt(C**2 + S**2)
    phi = sp.N(sp.atan2(S, C))
    lag = sp.N(phi * period / (2 * sp.pi))
    goal = 0.001 * A
    N = 2 * (sigma / goal) ** 2
    return Problem(
        "Least squares fits $@wave$ to a thermometer's simulated readings, in °C. The period is $@period$ s.",
        locals(),
        Part(
            "Find the wave's amplitude.",
            A,
            r"Expand $A\cos(\omega t - \varphi)$, and compare the coefficients.",
            [
                r"To be $A\cos(\omega t - \varphi)$, the wave needs $A\cos\varphi = @C$ and "
                r"$A\sin\varphi = @S$. So $A = \sqrt{(@C)^2 + @S^2} = @A$."
            ],
            {"The cosine and the sine don't peak together, so their sizes don't just add.": abs(C) + abs(S)},
            unit="delta_degC",
        ),
        Part(
            "When does it first peak after $t = 0$, in seconds?",
            lag,
            "The two coefficients are the coordinates of a point. Which quadrant is it in?",
            [
                r"The sine of $\varphi$ is positive, so $\varphi = \arccos(@C/@A) = @phi$ radians.",
                r"The peak is at $t = \varphi/\omega = @phi \times @period/2\pi = @lag$ s.",
            ],
            {
                "That is the lag in radians.": phi,
                "That is a trough. Which quadrant is the point in?": lag - period / 2,
                "The angle is measured from the cosine's axis.": period / 4 - lag,
            },
            "s",
        ),
        Part(
            "Each reading has an independent error of size $@sigma$ °C. About how many readings, over whole "
            "periods, make the amplitude good to 0.1%? Give three figures.",
            N,
            r"A coefficient is $\frac2N\sum u_j\cos\omega t_j$. For independent errors, only the squares "
            "add.",
            [
                r"Each coefficient, and so the amplitude, has the mean square error $(2/N)^2\sigma^2\sum"
                r"\cos^2\omega t_j = 2\sigma^2/N$.",
                r"Its root must be $0.001 \times @A = @goal$. So $N = 2 \times (@sigma/@goal)^2 = @N$.",
            ],
            {
                "That is for a plain mean. A wave's coefficient has other weights.": N / 2,
                "The error falls only like 1/√N.": 2 * sigma / goal,
            },
        ),
    )


def a_slope_and_its_error(pick: Pick) -> Problem:
    slope = pick(1.5, 2, 2.5, 3)
    level = pick(1, 2, 4)
    size = pick(0.1, 0.2, 0.3)
    residuals = [size * unit for unit in pick.among(*RESIDUALS)]
    readings = [level + slope * place + residual for place, residual in enumerate(residuals)]
    y_0, y_1, _, y_3, y_4 = readings
    squares = sum(residual**2 for residual in residuals)
    error = sp.sqrt(squares / 30)
    mean = level + 2 * slope
    reach = 3 * error
    claim = sp.Float(round(float(slope + pick(2.4, 5) * error), 2))
    gap = claim - slope
    is_inside = gap < reach
    fault = "With five points, how many standard errors does the interval reach each way?"
    return Problem(
        "At $x = 0, 1, 2, 3, 4$, some simulated readings are $y = @readings$.",
        locals(),
        Part(
            "Find the slope of the least-squares line.",
            slope,
            r"Weigh each reading by its $x - \bar x$.",
            [
                r"The deviations $x - \bar x$ run from $-2$ to $2$, so $D = 4 + 1 + 0 + 1 + 4 = 10$.",
                r"The slope is $\sum (x - \bar x)\,y/D = (-2 \times @y_0 - @y_1 + @y_3 + 2 \times @y_4)/10 = "
                "@slope$.",
            ],
            {"Divide by the sum of the squared deviations, and not by the number of points.": 2 * slope},
        ),
        Part(
            "Find its standard error, to three figures.",
            error,
            "The line passes through the two means. Two of the five readings have been used up in fitting "
            "it.",
            [
                r"The line passes through the means, so it is $y = @mean + @slope\,(x - 2)$. Subtracting it "
                "leaves the residuals $@residuals$.",
                r"Their squares add up to $@squares$. So $s^2 = @squares/(5 - 2)$, and the standard error is "
                r"$s/\sqrt D = \sqrt{@squares/(3 \times 10)} = @error$.",
            ],
            {
                "Divide by n − 2, and not by n.": sp.sqrt(squares / 50),
                "That is s. Divide it by √D.": sp.sqrt(squares / 3),
            },
        ),
        MultipleChoice(
            "A theory says that the slope is $@claim$. Is that inside the 95% interval?",
            [
                Option("Yes, so these readings don't rule it out.", 1, "" if is_inside else fault),
                Option("No, so these readings tell against it.", 0, fault if is_inside else ""),
                Option(
                    "Yes, so these readings prove it.", 2, "An interval holds many slopes, and proves none."
                ),
            ],
            "With so few points, $s$ is itself rough.",
            [
                r"With five points, the interval reaches about $3 \times @error = @reach$ each way. The "
                "theory is $@claim - @slope = @gap$ from our slope."
            ],
        ),
    )


def the_error_in_a_diffusivity(pick: Pick) -> Problem:
    a, b = pick.among((8, 5), (10, 8), (6, 5), (10, 6))
    spacing = pick(40, 50, 60)
    pattern = pick.among(*RESIDUALS)
    late, weak = pick.among((1, 2), (2, 1), (2, 3), (3, 2))
    of_lags = [b * late * unit / sp.Float(1000) for unit in pattern]
    of_logs = [-a * weak * unit / sp.Float(1000) for unit in pattern]
    first_lag, first_log = of_lags[0], of_logs[0]
    combined = [sp.S((late + weak) * unit) for unit in pattern]
    first = combined[0]
    squares = sum(residual**2 for residual in combined)
    D = 10 * spacing**2
    error = sp.N(sp.sqrt(squares / (3 * D)))
    return Problem(
        r"In a simulated run of Ångström's method, five thermometers are $@spacing$ mm apart. The lines for "
        r"$\ln A$ and for the lag give $a = @a$ and $b = @b$ per metre. The residuals of $\ln A$ are "
        "$@of_logs$. Those of the lag are $@of_lags$ radians.",
        locals(),
        Part(
            r"At each thermometer, the two errors combine into one, whose slope is $-\Delta\kappa/\kappa$. "
            "Derive the combination, and list its five residuals, in millimetres.",
            combined,
            r"Take the logarithm of $\kappa = \omega/2ab$. The slope of $\ln A$ is $-a$.",
            [
                r"From $\kappa = \omega/2ab$, we have $\Delta\kappa/\kappa = -(\Delta a/a + \Delta b/b)$. "
                r"Here $\Delta b$ is the slope of the lag's errors, and $\Delta a$ is minus that of the "
                r"errors in $\ln A$.",
                r"So divide the lag's residual by $b$, and subtract that of $\ln A$ over $a$. The first is "
                "$(@first_lag)/@b - (@first_log)/@a$ m, which is $@first$ mm, and the others go likewise.",
            ],
            {"The slope of ln A is −a, and not a.": [sp.S((late - weak) * unit) for unit in pattern]},
            unit="mm",
        ),
        Part(
            r"Find the standard error of $\kappa$, as a fraction of $\kappa$.",
            error,
            "It is the standard error of a slope that has those residuals. Keep every length in one unit.",
            [
                r"The squares of those residuals add up to $@squares$, so $s^2 = @squares/(5 - 2)$. The "
                r"positions have $D = (4 + 1 + 0 + 1 + 4) \times @spacing^2 = @D$. Both are in mm².",
                r"So $s/\sqrt D = \sqrt{@squares/(3 \times @D)} = @error$.",
            ],
            {
                "The errors in a and b are not independent, so their squares don't just add.": (
                    error * sp.N(sp.sqrt(late**2 + weak**2)) / (late + weak)
                ),
                "Divide by n − 2, and not by n.": error * sp.sqrt(0.6),
            },
        ),
    )
