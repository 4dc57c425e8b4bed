"""Drills on lecture 20: cooling in two and three dimensions."""

import sympy as sp
from scipy.special import jn_zeros, jv

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, n, t, x, y


def a_mode_of_a_plate(pick: Pick) -> Problem:
    a = pick(3, 5)
    b = pick(2, 4)
    kappa = pick(2, 3)
    T = pick.between(2, 9)
    mu = pick(1, 2) * sp.pi / a
    nu = pick(1, 3) * sp.pi / b
    start = T * sp.cos(mu * x) * sp.sin(nu * y)
    eigenvalue = mu**2 + nu**2
    rate = kappa * eigenvalue
    least = (sp.pi / b) ** 2
    return Problem(
        r"A plate fills $0 < x < @a$, $0 < y < @b$, and has $\kappa = @kappa$. The sides $x = 0$ and "
        r"$x = @a$ are insulated, and the other two are held at zero. Its initial condition is "
        r"$\displaystyle u = @start$.",
        locals(),
        Part(
            "Find $u(x,y,t)$.",
            start * sp.exp(-rate * t),
            "The initial temperature meets all four boundary conditions. What is its Laplacian?",
            [
                "The initial temperature meets all four boundary conditions, and is a mode. The two rods' "
                r"eigenvalues add: $\displaystyle \lambda = \left(@mu\right)^2 + \left(@nu\right)^2 = "
                "@eigenvalue$.",
                r"Multiply it by $e^{-\kappa\lambda t}$, where $\displaystyle \kappa\lambda = @kappa \times "
                "@eigenvalue = @rate$.",
            ],
            {
                "κ is missing from the exponent.": start * sp.exp(-eigenvalue * t),
                "The pattern along x fades too.": start * sp.exp(-kappa * nu**2 * t),
                "Square each wave number before you add them.": start * sp.exp(-kappa * (mu + nu) ** 2 * t),
            },
            over={x: (0, a), y: (0, b), t: (0, 1 / rate, sp.oo)},
        ),
        Part(
            r"Another initial condition may hold any of the plate's modes. Find the least eigenvalue "
            r"$\lambda$.",
            least,
            "What is the slowest mode of each rod, with its own ends?",
            [
                r"The modes are $\cos(m\pi x/@a)\sin(n\pi y/@b)$, with $m \ge 0$ and $n \ge 1$. So the least "
                r"is $0 + (\pi/@b)^2$."
            ],
            {
                "Between insulated sides, a constant is a mode too.": least + (sp.pi / a) ** 2,
                "Our λ does not contain κ.": kappa * least,
            },
        ),
    )


def a_double_series(pick: Pick) -> Problem:
    a = pick(2, 4)
    b = pick(3, 5)
    kappa = pick(2, 3)
    T = pick.between(2, 9)
    start = T * y
    along = 4 / sp.pi
    across = 2 * T * b * (-1) ** (n + 1) / (n * sp.pi)
    B = along * across
    first = B.subs(n, 1)
    rate = kappa * sp.pi**2 * (1 / a**2 + 1 / b**2)
    shape = first * sp.sin(sp.pi * x / a) * sp.sin(sp.pi * y / b)
    return Problem(
        r"A plate fills $0 < x < @a$, $0 < y < @b$, and has $\kappa = @kappa$. All four sides are held at "
        "zero, and its initial condition is $u = @start$.",
        locals(),
        Part(
            r"Expand that in the modes $\sin(m\pi x/@a)\sin(n\pi y/@b)$. Derive the coefficients $B_{1n}$, "
            "which have $m = 1$.",
            B,
            "The double integral is a product of two single ones.",
            [
                r"By orthogonality, $\displaystyle B_{1n} = \frac{2}{@a}\int_0^{@a}\sin\frac{\pi x}{@a}\,dx "
                r"\times \frac{2}{@b}\int_0^{@b} @start\sin\frac{n\pi y}{@b}\,dy$.",
                r"The first factor is $\displaystyle \frac{2}{@a}\cdot\frac{2 \times @a}{\pi} = @along$.",
                r"By parts, the second is $\displaystyle \frac{2}{@b} \times @T \times \frac{-@b^2\cos n\pi}"
                r"{n\pi} = @across$.",
            ],
            {
                "A constant must be expanded in the sines of x too.": across,
                "Divide by the integral of the mode's square.": B * a * b / 4,
            },
        ),
        Part(
            "Find the term that is left at late times, as a function of $x$, $y$ and $t$.",
            shape * sp.exp(-rate * t),
            "Which mode has the least eigenvalue?",
            [
                r"The slowest mode has $m = n = 1$. It has $\displaystyle B_{11} = @first$, and fades at the "
                r"rate $\displaystyle \kappa\lambda_{11} = @kappa\left(\frac{\pi^2}{@a^2} + "
                r"\frac{\pi^2}{@b^2}\right) = @rate$."
            ],
            {
                "κ is missing from the exponent.": shape * sp.exp(-rate * t / kappa),
                "The pattern along x fades too.": shape * sp.exp(-kappa * (sp.pi / b) ** 2 * t),
            },
            over={x: (0, a), y: (0, b), t: (0, 1 / rate, sp.oo)},
        ),
    )


def multiply_three_slabs(pick: Pick) -> Problem:
    ambient = pick.between(10, 30, 5)
    excess = pick(100, 200, 400, 500)
    share = pick(0.4, 0.5, 0.6)
    shape, count = pick.among(("a cube", 3), ("a long bar of square section", 2))
    start = ambient + excess
    slab = ambient + share * excess
    left = share**count
    centre = ambient + excess * left
    first = sp.N(4 / sp.pi)
    rate = sp.log(first / share)
    amplitude = excess * first**count
    hours = sp.log(amplitude) / (count * rate)
    return Problem(
        "A wide slab starts at $@start$ °C, and its faces are held at $@ambient$ °C. After an hour, its "
        "centre is at $@slab$ °C. Now @shape, of the same material and thickness, is treated in the same "
        "way.",
        locals(),
        Part(
            "What is the temperature at its centre after an hour, in °C?",
            centre,
            "It is the overlap of several slabs. What is it that multiplies?",
            [
                "Measured from its faces, the slab has the share $(@slab - @ambient)/(@start - @ambient) = "
                "@share$ left.",
                "This body is the overlap of $@count$ slabs, so it has $@share^@count = @left$ left. It is "
                r"at $@ambient + @excess \times @left = @centre$ °C.",
            ],
            {
                "Measure from the temperature of the faces.": start * (slab / start) ** count,
                "That is the excess. Add the temperature of the faces.": centre - ambient,
                "Count the slabs again.": ambient + excess * share ** (5 - count),
            },
            "degC",
        ),
        Part(
            "How many hours after the start is its centre within 1 °C of its faces? Keep only the slowest "
            "mode of each slab.",
            hours,
            r"At a slab's centre, that mode starts at $4/\pi$ of the excess. The first hour gives its rate.",
            [
                r"A slab's share is $\frac4\pi e^{-p}$, where $p$ is proportional to $t$. After an hour, "
                r"$p = \ln(@first/@share) = @rate$.",
                r"So we need $@excess\,(@first\,e^{-@rate\,t})^@count = 1$. That gives "
                r"$t = \ln(@amplitude)/(@count \times @rate) = @hours$ hours.",
            ],
            {
                "The slowest mode starts at more than the whole excess.": (
                    sp.log(1.0 * excess) / (-count * sp.log(share))
                ),
                "That is for the slab.": sp.log(first * excess) / rate,
            },
            "hours",
        ),
    )


def the_centre_of_a_can(pick: Pick) -> Problem:
    R = pick(35, 40, 45)
    b = pick(60, 80, 100)
    kappa = pick(0.13, 0.14)
    start = pick(10, 20, 30)
    goal = pick(116, 118)
    drop, left = 121 - start, 121 - goal
    z = sp.Float(jn_zeros(0, 1)[0])
    C = 2 / (z * jv(1, float(z)))
    radial = kappa * (z / R) ** 2
    rate = sp.N(radial + kappa * (sp.pi / b) ** 2)
    amplitude = sp.N(drop * C * 4 / sp.pi)
    seconds = sp.log(amplitude / left) / rate
    minutes = seconds / 60
    return Problem(
        r"A can of purée has the radius $R = @R$ mm, the height $b = @b$ mm, and $\kappa = @kappa\ "
        r"\mathrm{mm^2/s}$. It starts at $@start$ °C, and steam holds its whole surface at 121 °C. The first "
        "zero of $J_0$ is $z_1 = @z$, and $2/(z_1J_1(z_1)) = @C$.",
        locals(),
        Part(
            "At what rate does its slowest mode fade, in 1/s?",
            rate,
            "The can is where a long cylinder overlaps a slab.",
            [
                r"The modes of a long cylinder and of a slab multiply, so their eigenvalues add: "
                r"$\lambda = (z_1/R)^2 + (\pi/b)^2$.",
                r"The rate is $\kappa\lambda = @kappa\,[(@z/@R)^2 + (\pi/@b)^2] = @rate$ per second.",
            ],
            {
                "The lid and the base take in heat too.": radial,
                "The slab is as thick as the whole height.": radial + 4 * (rate - radial),
            },
            "1/s",
        ),
        Part(
            "After how many minutes does its centre reach $@goal$ °C? Keep only that mode.",
            minutes,
            "Measure from the steam, and scale the initial temperature to 1. Then the two factors multiply.",
            [
                r"At the centre, the cylinder's first mode starts at $@C$, and the slab's at $4/\pi$. So "
                r"$121 - u$ starts at $@drop \times @C \times 4/\pi = @amplitude$ K.",
                r"It must fall to $@left$ K. So $t = \ln(@amplitude/@left)/@rate = @seconds$ s, which is "
                "$@minutes$ minutes.",
            ],
            {
                "The slab's first mode has a coefficient too.": sp.log(drop * C / left) / rate / 60,
                "Each first mode starts at its coefficient, and not at 1.": (
                    sp.log(1.0 * drop / left) / rate / 60
                ),
            },
            "minutes",
        ),
    )


def a_lopsided_disc(pick: Pick) -> Problem:
    R = pick(10, 20, 30)
    kappa = pick(4, 12, 35)
    T = pick.between(20, 80, 10)
    m = pick.among(1, 2)
    above = m + 1
    pattern = r"(r/R)\cos\theta" if m == 1 else r"(r/R)^2\cos 2\theta"
    wave = r"\cos\theta" if m == 1 else r"\cos 2\theta"
    zeros = [sp.Float(jn_zeros(order, 1)[0]) for order in range(3)]
    z = zeros[m]
    J = sp.Float(jv(above, float(z)))
    rate = kappa * (z / R) ** 2
    C = 2 * T / (z * J)
    return Problem(
        r"A disc with insulated faces has the radius $R = @R$ mm, and $\kappa = @kappa\ \mathrm{mm^2/s}$. "
        r"Its rim is held at zero, and its initial condition is $u = @T\,@pattern$, in °C. The first "
        "positive zeros of $J_0$, $J_1$ and $J_2$ are $@zeros$.",
        locals(),
        Part(
            "Separate the variables. At what rate does the slowest mode in this solution fade, in 1/s?",
            rate,
            r"Try $H(r)$ times the initial condition's own function of $\theta$. Which order of Bessel's "
            "equation does $H$ obey?",
            [
                r"By orthogonality in $\theta$, only the modes $H(r)@wave$ appear. Then $-\Delta F = "
                r"\mu^2F$ is Bessel's equation of order $@m$, in $s = \mu r$. Its finite solution is "
                r"$H = J_@m(\mu r)$.",
                r"The rim needs $J_@m(\mu R) = 0$, so the least $\mu$ is $@z/@R$. The rate is "
                r"$\kappa\mu^2 = @kappa \times (@z/@R)^2 = @rate$ per second.",
            ],
            {
                "That mode is the same in every direction, and this disc has none of it.": (
                    kappa * (zeros[0] / R) ** 2
                ),
                "The order of J must match the number of waves round the disc.": (
                    kappa * (zeros[3 - m] / R) ** 2
                ),
                "Square the zero, as well as the radius.": rate / z,
            },
            "1/s",
        ),
        Part(
            r"Find the coefficient of that mode, $J_m(zr/R)\cos m\theta$, in °C. At a zero $z$ of $J_m$, "
            r"$\int_0^z s^{m+1}J_m\,ds = z^{m+1}J_{m+1}(z)$ and $\int_0^z sJ_m^2\,ds = "
            r"\frac12z^2J_{m+1}(z)^2$. For this mode, $J_{m+1}(z) = @J$.",
            C,
            "The element of area gives the weight $r$. Change the variable to $s = zr/R$.",
            [
                r"With $s = zr/R$, the weight is $s$, and $r/R = s/z$. So the coefficient is $\displaystyle "
                r"@T\int_0^z (s/z)^m\,sJ_m\,ds \Big/ \int_0^z sJ_m^2\,ds$, with $m = @m$.",
                r"That is $\displaystyle \frac{@T\,zJ_@above(z)}{\frac12z^2J_@above(z)^2} = "
                r"\frac{2 \times @T}{@z \times @J} = @C$ °C.",
            ],
            {
                "In the initial condition, r/R is s/z, and not s.": C * z**m,
                "The integral of the square has a half in it.": C / 2,
            },
            "degC",
        ),
    )


def a_five_point_step(pick: Pick) -> Problem:
    kappa = pick(2, 4, 5)
    dx = pick(6, 12)
    dy = dx / pick(2, 3)
    centre = pick.between(40, 80, 4)
    north, south, east, west = (pick.between(4, 40, 4) for _ in range(4))
    dt = dx**2 / (4 * kappa)
    total = north + south + east + west
    new = centre + (total - 4 * centre) / 8
    uneven = 1 / (2 * kappa * (1 / dx**2 + 1 / dy**2))
    return Problem(
        r"A plate has $\kappa = @kappa$, and a square grid with the spacing $@dx$. One point is at "
        "$@centre$, and its four neighbours are at $@north$, $@south$, $@east$ and $@west$.",
        locals(),
        Part(
            "Derive the longest time step for which the explicit five-point scheme magnifies no pattern.",
            dt,
            "What does one step do to a chequerboard?",
            [
                r"The worst pattern is a chequerboard, in which each neighbour is $-u_C$. A step multiplies "
                r"it by $1 - 8r$, which is at least $-1$ if $r \le \frac14$.",
                r"So $\Delta t \le \Delta x^2/4\kappa = @dx^2/(4 \times @kappa) = @dt$.",
            ],
            {"That is the limit for a rod.": 2 * dt},
        ),
        Part(
            "Find the point's value after one step that is half as long as that.",
            new,
            "What is $r$ now?",
            [
                r"Now $r = \frac18$, and the neighbours add up to $@north + @south + @east + @west = "
                r"@total$. "
                r"So the new value is $@centre + (@total - 4 \times @centre)/8 = @new$.",
            ],
            {
                "On a plate, the point itself counts four times.": centre + (total - 2 * centre) / 8,
                "That is for the longest step.": total / 4,
            },
        ),
        Part(
            r"The grid is refined in one direction only, to $\Delta y = @dy$. What is the longest step now?",
            uneven,
            "Each direction has its own $r$, and takes its own share of the chequerboard.",
            [
                r"The chequerboard's factor is now $1 - 4\kappa\,\Delta t\,(1/\Delta x^2 + 1/\Delta y^2)$. "
                r"It is $-1$ when $\displaystyle \Delta t = \frac{2}{4 \times @kappa\,(1/@dx^2 + 1/@dy^2)} = "
                "@uneven$."
            ],
            {
                "That is for a grid that is refined in both directions.": dy**2 / (4 * kappa),
                "The coarser direction still takes its share.": dy**2 / (2 * kappa),
            },
        ),
    )
