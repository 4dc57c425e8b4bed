"""Drills on lecture 13: layers, cylinders and spheres."""

import sympy as sp
from scipy.special import j1, jn_zeros

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, r, t


def a_lined_wall(pick: Pick) -> Problem:
    d_1 = pick(10, 20, 30)
    k_1 = pick(0.5, 0.8)
    d_2 = pick(2, 4, 6)
    k_2 = pick(0.04, 0.05)
    inside, outside = pick(18, 20, 22), pick(-10, -5, 2)
    thick, thin = 0.01 * d_1, 0.01 * d_2
    brick, foam = thick / k_1, thin / k_2
    drop = inside - outside
    q = drop / (brick + foam)
    between = inside - q * brick
    return Problem(
        "A wall is $@d_1$ cm of brick, with $k = @k_1$, lined on the outside with $@d_2$ cm of foam, with "
        "$k = @k_2$, in SI units. Its inner face is at $@inside$ °C, and its outer face at $@outside$ °C.",
        locals(),
        Part(
            "Find the steady flux out through it, in W/m².",
            q,
            "One flux crosses both layers, so their resistances add.",
            [
                r"In metres, the resistances $d/k$ are $@thick/@k_1 = @brick$ and "
                r"$@thin/@k_2 = @foam\ \mathrm{m^2\,K/W}$.",
                "The flux is the whole drop over their sum: $q = @drop/(@brick + @foam) = @q$ W/m².",
            ],
            {
                "It is d/k that adds, and not k/d.": drop * (1 / brick + 1 / foam),
                "The brick resists too.": drop / foam,
            },
            "W/m^2",
        ),
        Part(
            "Find the temperature where the two meet, in °C.",
            between,
            "Each layer's drop is the flux times its resistance.",
            [r"Take the brick's drop from the inner face: $@inside - @q \times @brick = @between$ °C."],
            {
                "The brick is on the warm side.": inside - q * foam,
                "The slope is not the same in both.": inside - drop * d_1 / (d_1 + d_2),
            },
            "degC",
        ),
    )


def at_first_touch(pick: Pick) -> Problem:
    k_1, c_1 = pick.among((1, 4), (2, 2), (1, 1), (3, 3))
    k_2, c_2 = pick.among((8, 2), (9, 4), (16, 4), (12, 3), (25, 1))
    warm, cold = pick.between(30, 90, 10), pick(5, 10, 15)
    first, second = sp.sqrt(k_1 * c_1), sp.sqrt(k_2 * c_2)
    contact = (first * warm + second * cold) / (first + second)
    flux = first * (warm - contact) / sp.sqrt(sp.pi * t)
    return Problem(
        r"A large block at $@warm$ °C has $k = @k_1$ and $\rho c = @c_1$. It is pressed against another at "
        r"$@cold$ °C, which has $k = @k_2$ and $\rho c = @c_2$, in the same units.",
        locals(),
        Part(
            "What temperature does the contact take at once, in °C?",
            contact,
            "Each is a half-line with a suddenly changed end, and their fluxes must match.",
            [
                r"The effusivities $\varepsilon = \sqrt{k\rho c}$ are $\sqrt{@k_1 \times @c_1} = @first$ and "
                r"$\sqrt{@k_2 \times @c_2} = @second$.",
                r"A half-line whose end is changed by $\Delta T$ takes the flux "
                r"$\varepsilon\,\Delta T/\sqrt{\pi t}$. What leaves one block enters the other, so "
                r"$@first\,(@warm - T_c) = @second\,(T_c - @cold)$.",
                r"So $\displaystyle T_c = \frac{@first \times @warm + @second \times @cold}{@first + @second}"
                " = @contact$ °C.",
            ],
            {
                "The weights are √(kρc), and not k.": (k_1 * warm + k_2 * cold) / (k_1 + k_2),
                "Take the root of kρc.": (first**2 * warm + second**2 * cold) / (first**2 + second**2),
                "The two blocks don't count equally.": (warm + cold) / 2,
            },
            "degC",
        ),
        Part(
            "Find the flux from the warm block into the cold one, as a function of $t$.",
            flux,
            "The warm block is a half-line whose end has dropped to the contact temperature.",
            [
                r"Use the warm side: $\displaystyle q = \frac{@first\,(@warm - @contact)}{\sqrt{\pi t}} = "
                "@flux$. The cold side gives the same."
            ],
            {
                "Each block feels only its own share of the difference.": flux
                * (warm - cold)
                / (warm - contact),
                "The flux falls like 1/√t, as the cooled layer thickens.": flux / sp.sqrt(t),
            },
            over={t: (0, 1, sp.oo)},
        ),
    )


def a_ball_with_a_cold_surface(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    R = pick(3, 4, 5)
    T = pick.between(10, 90, 10)
    return solved(
        f"u_t = {kappa} (u_rr + 2 u_r/r), r < {R}; u({R},t) = 0; u(r,0) = {T}",
        r"The product $r\,u$ is the temperature of a rod with cold ends.",
    )


def heat_through_a_pipe(pick: Pick) -> Problem:
    a = pick(2, 3, 4)
    ratio = pick(2, 3, 4)
    b = a * ratio
    k = pick(0.04, 0.05, 0.08)
    inside = pick.between(80, 140, 20)
    outside = pick(20, 30)
    drop = inside - outside
    w = inside - drop * sp.log(r / a) / sp.log(ratio)
    loss = (2 * sp.pi * k * drop / sp.log(ratio)).evalf()
    return Problem(
        "A long pipe is lagged from the radius $a = @a$ cm out to $b = @b$ cm, with a foam that has "
        "$k = @k$ W/(m K). The foam's inner face is at $@inside$ °C, and its outer face at $@outside$ °C.",
        locals(),
        Part(
            "Derive the steady temperature $w(r)$ in the foam, with $r$ in centimetres.",
            w,
            r"Put $u_t = 0$ in $r\,u_t = \kappa\,(r\,u_r)_r$, and integrate twice.",
            [
                r"In a steady state $(r\,w')' = 0$. So $w' = B/r$, and $w = A + B\ln(r/@a)$.",
                r"At $r = @a$, $A = @inside$. At $r = @b$, $@inside + B\ln @ratio = @outside$, so "
                r"$B = -@drop/\ln @ratio$.",
            ],
            {
                "A straight line is for a flat wall. Here the area grows with r.": (
                    inside - drop * (r - a) / (b - a)
                ),
                "1/r is for a sphere. A cylinder has a logarithm.": (
                    inside - drop * (1 / a - 1 / r) / (1 / a - 1 / b)
                ),
                "The two faces have changed places.": inside + outside - w,
            },
            over={r: (a, b)},
        ),
        Part(
            "How much heat does each metre of the pipe lose, in W/m?",
            loss,
            "Multiply the flux at any radius by the area through which it passes.",
            [
                r"The flux $-k\,w' = -kB/r$ crosses the area $2\pi r$ in each metre. So $Q = -2\pi kB$, at "
                "every radius and in any unit of $r$.",
                r"That is $2\pi \times @k \times @drop/\ln @ratio = @loss$ W/m.",
            ],
            {
                "The flux crosses the whole circumference, 2πr.": (loss / (2 * sp.pi)).evalf(),
                "Use the natural logarithm.": (loss * sp.log(10)).evalf(),
            },
            "W/m",
        ),
    )


def does_lagging_help(pick: Pick) -> Problem:
    k = pick(0.12, 0.16, 0.2)
    alpha = pick(8, 10, 20)
    critical = 1000 * k / alpha
    a = pick(1, 2, 3, 30, 40)
    is_thin = a < critical
    rises = "It rises at first, and falls only once the coat is thick."
    falls = "It falls from the first."
    fault = "The loss is greatest at b = k/α. On which side of that is the bare radius?"
    return Problem(
        r"A long cylinder of radius $@a$ mm is kept hot. It is coated out to the radius $b$ with a plastic "
        r"that has $k = @k$ W/(m K). The air outside has $\alpha = @alpha\ \mathrm{W/(m^2\,K)}$.",
        locals(),
        Part(
            "Find the critical radius, in millimetres: the $b$ at which the derivative of the whole "
            "resistance is zero.",
            critical,
            "The coat's resistance grows with $b$, but that of its surface falls.",
            [
                r"With $a$ for the bare radius, the coat and its surface give "
                r"$\displaystyle \frac{\ln(b/a)}{2\pi k} + \frac{1}{2\pi b\alpha}$.",
                r"Its derivative is zero if $1/(kb) = 1/(\alpha b^2)$. So $b = k/\alpha = @k/@alpha$ m, "
                "which is $@critical$ mm.",
            ],
            {"That is for a sphere, whose area grows like b².": 2 * critical},
            "mm",
        ),
        MultipleChoice(
            "What happens to the loss of heat, as the coat is made thicker from nothing?",
            [
                Option(rises, 1, "" if is_thin else fault),
                Option(falls, -1, fault if is_thin else ""),
                Option("It stays the same.", 0, "The two resistances don't change by equal amounts."),
            ],
            "The coat starts with $b$ equal to the bare radius.",
            [
                "The resistance falls while $b$ is below $@critical$ mm, and rises beyond that. Here $b$ "
                "starts at $@a$ mm."
            ],
        ),
    )


def the_axis_of_a_cylinder(pick: Pick) -> Problem:
    R = pick(10, 20, 30)
    kappa = pick(4, 12, 35)
    start = pick.between(400, 800, 100)
    bath = pick(20, 40)
    goal = bath + pick(20, 30, 40)
    z = sp.Float(jn_zeros(0, 1)[0])
    J = sp.Float(j1(float(z)))
    rate = kappa * z**2 / R**2
    drop = start - bath
    C = 2 * drop / (z * J)
    left = goal - bath
    time = sp.log(C / left) / rate
    return Problem(
        r"A long bar has the radius $R = @R$ mm, and $\kappa = @kappa\ \mathrm{mm^2/s}$. It starts at "
        "$@start$ °C, and its surface is then held at $@bath$ °C. The first zero of $J_0$ is $z_1 = @z$, "
        "and $J_1(z_1) = @J$.",
        locals(),
        Part(
            "At what rate does its slowest mode fade, in 1/s?",
            rate,
            r"The modes are $J_0(\mu r)$. What does the surface ask of $\mu$?",
            [
                r"The difference $u - @bath$ is zero at the surface, so $J_0(\mu R) = 0$ and $\mu = z_1/R$.",
                r"The rate is $\kappa\mu^2 = @kappa \times (@z/@R)^2 = @rate$ per second.",
            ],
            {
                "π/R is for a sphere. A cylinder has z₁/R.": (kappa * sp.pi**2 / R**2).evalf(),
                "Square all of z₁/R.": rate / z,
            },
            "1/s",
        ),
        Part(
            "Find the coefficient of $J_0(z_1r/R)$ in the series for $u - @bath$ at $t = 0$, in K.",
            C,
            r"The weight is $r$. Recall that $(sJ_1)' = sJ_0$, and that $\int_0^{z_1} sJ_0^2\,ds = "
            r"\frac12 z_1^2J_1(z_1)^2$.",
            [
                r"With $s = z_1r/R$ and the weight $s$, it is $\displaystyle @drop\int_0^{z_1} sJ_0\,ds "
                r"\Big/ \int_0^{z_1} sJ_0^2\,ds$.",
                r"The integrals are $z_1J_1(z_1)$ and $\frac12 z_1^2J_1(z_1)^2$. So it is "
                r"$2 \times @drop/(@z \times @J) = @C$ K.",
            ],
            {
                "Subtract the surface's temperature before you expand.": C * start / drop,
                "4/π is for a slab. Here the integrals have the weight r.": (4 * drop / sp.pi).evalf(),
            },
            "delta_degC",
        ),
        Part(
            "After how many seconds is the axis down to $@goal$ °C? Keep only that mode.",
            time,
            "On the axis, $J_0 = 1$.",
            [r"We need $@C\,e^{-@rate\,t} = @goal - @bath$, so $t = \ln(@C/@left)/@rate = @time$ s."],
            {
                "The mode starts at its coefficient, which is more than the drop.": sp.log(1.0 * drop / left)
                / rate,
                "It is the excess over the surface's temperature that fades.": sp.log(C / goal) / rate,
            },
            "s",
        ),
    )
