"""Drills on lecture 18: Green's functions."""

import sympy as sp

from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, t, x, y


def an_impulse_by_modes(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(5, 7)
    a = pick(1, 2, 3)
    Q = pick.between(2, 9)
    return solved(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {Q} delta(x - {a})",
        r"Under an integral, $\delta$ picks out one value.",
    )


def an_impulse_by_images(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(4, 5, 6)
    place = pick(1, 2, 3)
    beyond = 2 * L - place
    left, right, sign = pick.among(("u", "u_x", -1), ("u_x", "u", 1))
    on_left, on_right = ("cold", "warm") if sign < 0 else ("warm", "cold")
    first, second = ("-", "+") if sign < 0 else ("+", "-")
    spread = 4 * kappa
    own, near, far = (sp.exp(-((x - at) ** 2) / (spread * t)) for at in (place, -place, beyond))
    height = 1 / sp.sqrt(spread * sp.pi * t)
    return Problem(
        r"A rod on $0 < x < @L$ obeys $u_t = @kappa\,u_{xx}$. Its boundary conditions are $@left(0,t) = 0$ "
        "and $@right(@L,t) = 0$. Its Green's function is $G(x,y,t)$.",
        locals(),
        Part(
            "An impulse is at $y = @place$. List the places of its nearest images: first in the left end, "
            "and then in the right.",
            [-place, beyond],
            "An image is as far behind its mirror as the impulse is in front.",
            [
                "The impulse is $@place$ from the left end, and $@L - @place$ from the right. So the images "
                "are at $-@place$, and at $@L + (@L - @place) = @beyond$."
            ],
            {"Measure from the right end to the impulse, and go as far again.": [-place, L + place]},
        ),
        Part(
            "At early times, the impulse and those two images are enough. Write that approximation to "
            "$G(x,@place,t)$.",
            height * (own + sign * near - sign * far),
            "Which sign of image makes the temperature zero at a mirror? Which makes the slope zero?",
            [
                "A cold image makes $u = 0$ at its mirror, and a warm one makes $u_x = 0$. So the left image "
                "is @on_left, and the right one @on_right.",
                r"So $G \approx K(x - @place,\,t) @first K(x + @place,\,t) @second K(x - @beyond,\,t)$. With "
                r"$4\kappa = @spread$, the kernel is $K(x,t) = e^{-x^2/@spread t}/\sqrt{@spread\pi t}$.",
            ],
            {
                "An insulated end does not turn warm into cold.": height * (own - near - far),
                "Two warm impulses can't add up to zero at the held end.": height * (own + near + far),
                "The two ends have changed places.": height * (own - sign * near + sign * far),
            },
            over={x: (0, place, L), t: (0, L**2 / spread)},
        ),
    )


def an_end_that_ramps_up(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    ramp = pick.between(2, 9)
    rate = kappa * n**2
    size = 2 * kappa * ramp
    gain = size * (-1) ** (n + 1) * n / sp.pi
    b = 2 * ramp * (-1) ** (n + 1) / (n * sp.pi) * (t - (1 - sp.exp(-rate * t)) / rate)
    times = {t: (0, 1 / kappa, sp.oo)}
    return Problem(
        r"A rod on $0 < x < \pi$ obeys $u_t = @kappa\,u_{xx}$, with the initial condition $u = 0$. Its "
        r"boundary conditions are $u(0,t) = 0$ and $u(\pi,t) = @ramp\,t$. Write $u = \sum b_n(t)\sin nx$.",
        locals(),
        Part(
            r"Use Green's identity to show that $b_n' + @rate\,b_n = r_n(t)$. Find $r_n$.",
            gain * t,
            r"Multiply the equation by $\frac2\pi\sin nx$, and integrate. Don't differentiate the series.",
            [
                r"Since $b_n = \frac2\pi\int_0^\pi u\sin nx\,dx$, we have $b_n' = \frac2\pi \times @kappa"
                r"\int_0^\pi u_{xx}\sin nx\,dx$.",
                r"By Green's identity, that integral is $[u_x\sin nx - nu\cos nx]_0^\pi - "
                r"n^2\int_0^\pi u\sin nx\,dx$. The bracket is $-n \times @ramp\,t \times (-1)^n$, and $r_n$ "
                r"is $\frac2\pi \times @kappa$ times it.",
            ],
            {
                "At the right end, the slope of sin nx depends on whether n is odd.": size * n * t / sp.pi,
                "The diffusivity multiplies the boundary term too.": gain * t / kappa,
            },
            over=times,
        ),
        Part(
            "Find $b_n(t)$.",
            b,
            r"What comes in at the time $\tau$ has had the time $t - \tau$ in which to fade.",
            [
                r"Since $b_n(0) = 0$, $\displaystyle b_n = @gain\int_0^t e^{-@rate(t - \tau)}\,\tau\,d\tau$.",
                r"By parts, the integral is $\displaystyle \frac{t}{@rate} - \frac{1 - e^{-@rate t}}"
                "{(@rate)^2}$.",
            ],
            {
                "That would be so if the rod kept up with its end. It lags behind.": gain * t / rate,
                "That is only what is left at late times. It must start at zero.": (
                    gain * (t / rate - 1 / rate**2)
                ),
            },
            over=times,
        ),
    )


def a_tent_for_a_robin_end(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(2, 3, 4)
    h = pick(2, 3, 4)
    strength = 2 * kappa * pick(1, 2, 3)
    D = 1 + h * L
    tent = x * (1 - h * y / D)
    scale = strength / kappa
    area = h * L**2 / (2 * D)
    w = sp.expand(scale * x * (L - area - x / 2))
    return Problem(
        r"A rod on $0 < x < @L$ has the boundary conditions $w(0) = 0$ and $w'(@L) = -@h\,w(@L)$. Its steady "
        r"Green's function $\Gamma(x,y)$ meets the same conditions, and $-\Gamma_{xx} = \delta(x - y)$.",
        locals(),
        Part(
            r"Derive the formula for $\Gamma$ that holds when $x \le y$.",
            tent,
            "It is straight on each side of $y$. There it is continuous, and its slope drops by 1.",
            [
                r"Left of $y$, it is straight, and zero at $x = 0$. So $\Gamma = Ax$.",
                r"At $y$ it is continuous, and its slope drops by 1. So on the right, "
                r"$\Gamma = Ax - (x - y)$.",
                r"The Robin condition is $A - 1 = -@h\,(@L A - @L + y)$. So $@D A = @D - @h y$.",
            ],
            {
                "That is for a right end that is held at zero.": x * (L - y) / L,
                "That is for a right end that is insulated.": x,
                "That holds on the other side of y.": y * (1 - h * x / D),
            },
            over={x: (0, L / 2), y: (L / 2, L)},
        ),
        Part(
            r"Use $\Gamma$ to find the steady state $w(x)$ of $u_t = @kappa\,u_{xx} + @strength$.",
            w,
            r"For $x \ge y$, swap the two letters. Split the integral at $y = x$.",
            [
                r"By reciprocity, $\Gamma = y - @h xy/@D$ when $y \le x$. So"
                "\n\n"
                r"$$w = \frac{@strength}{@kappa}"
                r"\left[\int_0^x \left(y - \frac{@h xy}{@D}\right) dy + \int_x^{@L} \left(x - "
                r"\frac{@h xy}{@D}\right) dy\right].$$",
                r"The terms in $xy$ join into one integral. So $\displaystyle w = "
                r"@scale\left[\frac{x^2}{2} + "
                r"x\,(@L - x) - \frac{@h x}{@D}\cdot\frac{@L^2}{2}\right]$.",
            ],
            {
                "Divide by κ.": kappa * w,
                "Γ changes its formula at y = x. Split the integral there.": scale * x * (L - area),
            },
            over={x: (0, L)},
        ),
    )


def two_heaters(pick: Pick) -> Problem:
    kappa = pick(2, 4, 5)
    L = pick(8, 10)
    a = pick(1, 2)
    place = pick(3, 4, 5)
    c = L - pick(1, 2)
    first = pick.between(20, 60, 10)
    second = pick.between(20, 60, 10)
    drop = first / kappa
    rest = L - a
    height = drop * a * rest / L
    left = height * (L - place) / rest
    right = second * place * (L - c) / (L * kappa)
    w = left + right
    swapped = (first * place * (L - a) + second * c * (L - place)) / (L * kappa)
    return Problem(
        r"A rod of length $L = @L$ obeys $u_t = \kappa\,u_{xx} + s$, with $\kappa = @kappa$ and both ends "
        r"at zero. Two small heaters give the source $s = @first\,\delta(x - @a) + @second\,\delta(x - @c)$.",
        locals(),
        Part(
            "With only the left heater on, the steady state is a tent. Derive its height.",
            height,
            "Integrate the steady equation across the heater. By how much does the slope drop?",
            [
                r"Integrate $-@kappa\,w'' = @first\,\delta(x - @a)$ across the heater: the slope drops by "
                "$@first/@kappa = @drop$.",
                "With the height $H$, the slopes are $H/@a$ and $-H/@rest$. So $H/@a + H/@rest = @drop$, and "
                r"$H = @drop \times @a \times @rest/@L = @height$.",
            ],
            {"Divide by κ.": height * kappa, "Heat flows away to the right too.": drop * a},
        ),
        Part(
            "With both on, find the steady temperature at $x = @place$.",
            w,
            r"Each heater raises a tent $Q\,\Gamma/\kappa$. The point is to the right of one, and to the "
            "left of the other.",
            [
                r"There the first tent has fallen to $@height \times (@L - @place)/@rest = @left$.",
                r"The second heater has $y = @c$, and $x \le y$. So it adds $\displaystyle \frac Q\kappa\,"
                r"\frac{x\,(L - y)}{L} = \frac{@second}{@kappa} \times \frac{@place\,(@L - @c)}{@L} = "
                "@right$, and $w = @left + @right = @w$.",
            ],
            {"The two cases of Γ have changed places.": swapped, "Divide by κ.": w * kappa},
        ),
    )


def find_the_fault(pick: Pick) -> Problem:
    L = pick(60, 80, 120)
    d = pick(5, 10)
    near = pick.between(5, 9)
    far = pick(2, 3, 4)
    area = pick(2, 3, 4)
    place = L * far / (near + far)
    peak = near * place / d
    metres = 0.01 * d
    power = 400 * area * 1e-4 * (near + far) / metres
    return Problem(
        "A bar with insulated sides is $@L$ cm long, and its ends are held at 0 °C. A fault heats it at one "
        "point. Thermometers $@d$ cm from its left and right ends settle at $@near$ °C and $@far$ °C, and "
        "the fault is between them.",
        locals(),
        Part(
            "How far is the fault from the left end, in centimetres?",
            place,
            "The profile is a tent. Each thermometer gives the slope of one side.",
            [
                r"The two sides of the tent are $@near\,x/@d$ and $@far\,(@L - x)/@d$.",
                r"They meet at the fault, so $@near\,y = @far\,(@L - y)$, and $y = @far \times "
                "@L/(@near + @far) = @place$ cm.",
            ],
            {"The fault is nearer to the warmer thermometer.": L - place},
            "cm",
        ),
        Part(
            "How hot is the bar there, in °C?",
            peak,
            "Follow the left line up to the fault.",
            [r"On the left line, it is $@near \times @place \big/ @d = @peak$ °C."],
            {"That follows the right line for the left line's distance.": far * place / d},
            "degC",
        ),
        Part(
            "The bar has $k = 400$ W/(m K), and a cross-section of $@area$ cm². Find the fault's power, in "
            "watts.",
            power,
            "All of its heat leaves through the two ends.",
            [
                r"Add the flows $kA\,|w'|$ out of the two ends: $400 \times @area \times 10^{-4} \times "
                "(@near + @far)/@metres = @power$ W."
            ],
            {
                "Heat leaves through the right end too.": power * near / (near + far),
                "Both flows are outwards, so they add.": power * (near - far) / (near + far),
            },
            "W",
        ),
    )
