"""Drills on lecture 07: warm ends and cooling."""

import sympy as sp
from scipy.optimize import brentq

from heattutor.drills.choices import Graphs, Option
from heattutor.drills.from_steps import in_stages
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x

z = sp.Symbol("z")


def _root(g: sp.Expr, biot: sp.Expr, low: sp.Expr) -> sp.Expr:
    """Of g = biot, in the quarter of a period that begins at `low`."""
    miss = sp.lambdify(z, g - biot)
    return sp.Float(brentq(miss, float(low), float(low + sp.pi / 2) - 1e-9))


def warm_ends_in_stages(pick: Pick) -> Problem:
    kappa, L = pick(2, 3, 5), pick(3, 4, 5)
    left, start = pick(10, 20, 30), pick(5, 15, 40)
    right = left + L * pick(-2, 5, 10)
    return in_stages(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = {left}; u({L},t) = {right}; u(x,0) = {start}"
    )


def mixed_ends_in_stages(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(3, 4, 5)
    held = pick(10, 20, 30)
    start = pick(5, 45, 60, 80)
    ends = pick.among(f"u(0,t) = {held}; u_x({L},t) = 0", f"u_x(0,t) = 0; u({L},t) = {held}")
    return in_stages(f"u_t = {kappa} u_xx, 0 < x < {L}; {ends}; u(x,0) = {start}")


def steady_state_from_words(pick: Pick) -> Problem:
    k = pick(2, 3, 5)
    L = pick(3, 4, 5)
    T = pick.between(10, 40, 5)
    bend = pick(2, 4, 6)
    p = k * bend
    slope = bend * (L - x)
    w = T + bend * L * x - bend * x**2 / 2
    return Problem(
        "A rod of length $L = @L$ has $k = @k$, and a current releases the power $p = @p$ in each unit of "
        "its volume. Its left end is held at $T = @T$, and its right end is insulated.",
        locals(),
        Part(
            "Find its steady temperature $w(x)$.",
            w,
            "Write down the equation with $u_t = 0$, and the two boundary conditions. Use the insulated "
            "end first.",
            [
                r"We need $k\,w'' = -p$, so $w'' = -@p/@k = -@bend$, with $w(0) = @T$ and $w'(@L) = 0$.",
                r"Integrate once: $w' = A - @bend\,x$. The right end gives $A = @bend \times @L$, so "
                "$w' = @slope$.",
                "Integrate again, from $w(0) = @T$: $w = @w$.",
            ],
            {
                "A source bends the profile downwards: k w″ = −p.": 2 * T - w,
                "That holds both ends at T. The right one is insulated.": T + bend * x * (L - x) / 2,
                "Divide the source by k.": T + k * (w - T),
            },
            over={x: (0, L)},
        ),
    )


def heat_with_no_way_out(pick: Pick) -> Problem:
    kappa = pick(2, 3, 4)
    L = pick(5, 10)
    left = pick(-7, -4, -3, 2, 3)
    right = pick(5, 6, 8, 9)
    rate = kappa * (right - left) / L
    bend = rate / kappa
    w = left * x + bend * x**2 / 2
    return Problem(
        r"A rod of length $L = @L$ obeys $u_t = \kappa\,u_{xx}$, with $\kappa = @kappa$. Its boundary "
        "conditions are $u_x(0,t) = @left$ and $u_x(L,t) = @right$.",
        locals(),
        Part(
            "At what rate $r$ does its mean temperature rise?",
            rate,
            "Integrate the equation along the rod.",
            [
                r"Integrating gives $\frac{d}{dt}\int_0^L u\,dx = \kappa\,[u_x]_0^L = @kappa\,(@right - "
                "(@left))$.",
                r"The mean is that integral over $L$, so $r = @kappa\,(@right - (@left))/@L = @rate$.",
            ],
            {
                "At the left end, the outward slope is −uₓ.": kappa * (right + left) / L,
                "That is for the total. The mean is the total over L.": rate * L,
            },
        ),
        Part(
            "After a long time, $u$ is $rt + w(x)$, plus a constant. Find the shape $w$, with $w(0) = 0$.",
            w,
            "Put $rt + w(x)$ into the equation, and into the boundary conditions.",
            [
                r"The equation asks for $r = \kappa\,w''$, so $w'' = @rate \div @kappa = @bend$.",
                r"Integrate from $w'(0) = @left$: $w' = @left + @bend\,x$, which is $@right$ at $x = @L$, as "
                "it should be. Integrate again, from $w(0) = 0$.",
            ],
            {
                "The slope at x = 0 is not zero.": w - left * x,
                "It is κw″ that equals r.": left * x + rate * x**2 / 2,
            },
            over={x: (0, L)},
        ),
    )


def one_temperature_is_enough(pick: Pick) -> Problem:
    d = pick(4, 6, 10, 12)
    alpha = pick(10, 20, 25, 50)
    capacity = pick(2.4, 3.6)
    ambient = pick(10, 20, 30)
    excess = pick(10, 20, 25)
    ratio = pick(2, 4, 8)
    start = ambient + excess * ratio
    goal = ambient + excess
    metres = 0.001 * d
    scale = 1e6 * capacity * metres / (2 * alpha)
    seconds = scale * sp.N(sp.log(ratio))
    return Problem(
        r"A metal plate is $@d$ mm thick, and has $\rho c = @capacity\ \mathrm{MJ/(m^3\,K)}$. Its initial "
        "temperature is $@start$ °C. Both faces meet air at $@ambient$ °C, with "
        r"$\alpha = @alpha\ \mathrm{W/(m^2\,K)}$. Its Biot number is tiny.",
        locals(),
        Part(
            "Write the energy budget of one square metre of it. In how many seconds does its excess over "
            "the air's temperature fall by a factor $e$?",
            scale,
            "The plate has a single temperature. What does it store, and what does each face lose?",
            [
                r"With one temperature and two faces, $@capacity \times 10^6 \times @metres\,u' = "
                r"-2 \times @alpha\,(u - @ambient)$.",
                r"So $u - @ambient$ falls exponentially, by a factor $e$ in $@capacity \times 10^6 \times "
                r"@metres/(2 \times @alpha) = @scale$ s.",
            ],
            {"Both faces lose heat.": 2 * scale, "That is the rate. The time is one over it.": 1 / scale},
            "s",
        ),
        Part(
            "After how many seconds does it reach $@goal$ °C?",
            seconds,
            "Measure from the air's temperature.",
            [
                "The excess must fall by the factor $(@start - @ambient)/(@goal - @ambient) = @ratio$. That "
                r"takes $@scale\,\ln @ratio = @seconds$ s."
            ],
            {
                "Use the natural logarithm.": seconds / sp.log(10),
                "Measure the temperatures from the air's.": scale * sp.log(start / goal),
            },
            "s",
        ),
    )


def graph_of_a_steady_state(pick: Pick) -> Problem:
    L = pick(2, 4)
    left = pick(10, 20)
    right = pick(40, 50)
    size = pick(-2, -1, 1, 2) * 60
    kappa = pick(2, 4)
    source = kappa * size * 2 / L**2
    line = left + (right - left) * x / L
    bulge = source * x * (L - x) / (2 * kappa)
    w = sp.expand(line + bulge)
    curvature = -source / kappa
    way, other = ("above", "below") if size > 0 else ("below", "above")
    sign, amount = "+" if size > 0 else "-", abs(source)
    return Problem(
        r"A rod obeys $u_t = @kappa\,u_{xx} @sign @amount$, with $u(0,t) = @left$ and $u(@L,t) = @right$.",
        locals(),
        Graphs(
            "Which graph shows it after a long time?",
            [
                Option(f"a curve {way} the line between the end values", w),
                Option(
                    f"a curve {other} the line between the end values",
                    line - bulge,
                    "Look at the sign of w″.",
                ),
                Option("the straight line between the end values", line, "The source bends it."),
                Option("a curve that is zero at both ends", bulge, "The ends are not at zero."),
            ],
            "Put $u_t = 0$. What is the sign of $w''$?",
            [
                r"With $u_t = 0$, $@kappa\,w'' @sign @amount = 0$, and $w'' = @curvature$. So $w$ meets "
                "both boundary values, and bends @way the line between them. In full, $w = @w$."
            ],
            span=(0, L),
        ),
    )


def a_robin_eigenvalue(pick: Pick) -> Problem:
    L = pick(2, 4, 5)
    kappa = pick(2, 3, 5)
    biot = pick(1, 6, 10)
    h = biot / L
    if pick.among(True, False):
        condition = "u_x(0,t) = 0"
        wave, slope = r"\cos\mu", r"-\mu\sin\mu"
        g, other = z * sp.tan(z), -z / sp.tan(z)
        low = sp.S.Zero
    else:
        condition = "u(0,t) = 0"
        wave, slope = r"\sin\mu", r"\mu\cos\mu"
        g, other = -z / sp.tan(z), z * sp.tan(z)
        low = sp.pi / 2
    high = low + sp.pi / 2
    root = _root(g, biot, low)
    below = sp.floor(10 * root) / 10.0
    above = below + 0.1
    too_small, too_large = g.subs(z, below), g.subs(z, above)
    rate = kappa * (root / L) ** 2
    return Problem(
        r"A rod of length $L = @L$ has $\kappa = @kappa$. Its boundary conditions are $@condition$ and "
        r"$u_x(L,t) + h\,u(L,t) = 0$, with $h = @h$. Its eigenvalues are all positive: write them as "
        r"$\lambda = \mu^2$, and put $z = \mu L$.",
        locals(),
        Part(
            "Derive the equation for $z$, in the form $hL = g(z)$. What is $g(z)$?",
            g,
            "The left end selects a sine or a cosine. Put that into the Robin condition.",
            [
                r"We have $F = A\cos\mu x + B\sin\mu x$, and the condition at $x = 0$ leaves $F = @wave x$.",
                r"The Robin condition is $F'(L) + hF(L) = 0$, which reads $@slope L + h@wave L = 0$.",
                r"Multiply by $L/@wave L$, and write $z$ for $\mu L$: $\displaystyle hL = @g$.",
            ],
            {
                "That is for the other condition at x = 0. Is it F or F′ that vanishes there?": other,
                "A sign is lost. Differentiate F again, and move one term across.": -g,
                "Differentiating F brings out a factor μ.": g / z,
            },
            over={z: (0, sp.pi / 2, sp.pi, 3 * sp.pi / 2)},
        ),
        Part(
            "Find its smallest positive root $z_1$ numerically.",
            root,
            r"On which interval does $g$ first climb from 0 to $\infty$? Halve it repeatedly, in radians.",
            [
                r"Here $hL = @h \times @L = @biot$. The function $g$ is first positive between $@low$ and "
                r"$@high$, where it climbs from 0 to $\infty$. So $z_1$ is there.",
                "Trial gives $g(@below) = @too_small$ and $g(@above) = "
                "@too_large$. Halve that interval repeatedly, to reach $z_1 = @root$.",
            ],
            {
                "That is the limit for a very large h, when the end is held at zero.": sp.N(high),
                "That solves g(z) = h, and not g(z) = hL.": _root(g, h, low),
                "That is a root, but there is a smaller one.": _root(g, biot, low + sp.pi),
            },
        ),
        Part(
            "At what rate does the slowest mode fade?",
            rate,
            r"Go back from $z$ to $\mu$, and then to $\lambda$.",
            [r"The rate is $\kappa\lambda_1 = \kappa\,(z_1/L)^2 = @kappa \times (@root/@L)^2 = @rate$."],
            {"z is μL, and not μ.": rate * L**2, "That is λ₁. The rate has κ in it too.": rate / kappa},
        ),
    )


def a_wall_cools_in_air(pick: Pick) -> Problem:
    d = pick(20, 40)
    k = pick(1, 2)
    biot = pick(1, 2, 3)
    kappa = pick(0.5, 0.8)
    ambient = pick(10, 20)
    start = ambient + pick(60, 80)
    goal = ambient + pick(3, 5)
    L = 0.005 * d
    alpha = 200 * biot * k / d
    root = _root(z * sp.tan(z), biot, sp.S.Zero)
    overlap = sp.sin(root) / root
    norm = 0.5 + sp.sin(2 * root) / (4 * root)
    C = overlap / norm
    theta = sp.N((goal - ambient) / (start - ambient))
    fourier = sp.log(C / theta) / root**2
    seconds = 1e6 * fourier * L**2 / kappa
    hours = seconds / 3600
    return Problem(
        r"A wall is $@d$ cm thick, with $k = @k$ W/(m K) and $\kappa = @kappa\ \mathrm{mm^2/s}$. Its initial "
        r"temperature is $@start$ °C. Both faces meet air at $@ambient$ °C, with $\alpha = @alpha\ "
        r"\mathrm{W/(m^2\,K)}$. With $x = 0$ in its middle, its modes are $\cos(zx/L)$, where "
        r"$z\tan z = \mathrm{Bi}$.",
        locals(),
        Part(
            "Which Biot number goes into that equation?",
            biot,
            "The middle acts as an insulated end. How far is it from there to a face?",
            [
                r"$L$ is half the thickness, so $\mathrm{Bi} = \alpha L/k = @alpha \times @L/@k = @biot$.",
            ],
            {"By symmetry, we solve only half of the wall.": 2 * biot},
        ),
        Part(
            r"The first root is $z_1 = @root$. Derive the coefficient $C_1$ of the first mode, in the series "
            r"for $\theta = (u - @ambient)/(@start - @ambient)$ at $t = 0$.",
            C,
            r"The modes are orthogonal, but $\int F_1^2\,dx$ is not $L/2$.",
            [
                r"At first $\theta = 1$, and $\int_0^L F_1\,dx = L\sin(@root)/@root = @overlap\,L$.",
                r"Also $\displaystyle \int_0^L F_1^2\,dx = \frac L2 + \frac{L\sin(2 \times @root)}{4 \times "
                r"@root} = @norm\,L$. So $C_1 = @overlap/@norm = @C$.",
            ],
            {
                "With a Robin end, the integral of the square is not L/2.": 2 * overlap,
                "Divide by the integral of the mode's square.": overlap,
            },
        ),
        Part(
            "Use one term to estimate when the middle reaches $@goal$ °C, in hours.",
            hours,
            r"In the middle, the first term is $C_1e^{-z_1^2\,\mathrm{Fo}}$.",
            [
                r"We need $C_1e^{-z_1^2\,\mathrm{Fo}} = (@goal - @ambient)/(@start - @ambient) = @theta$. So "
                r"$\mathrm{Fo} = \ln(@C/@theta)/@root^2 = @fourier$, which is late enough for one term.",
                r"Then $t = \mathrm{Fo}\,L^2/\kappa = @fourier \times @L^2/(@kappa \times 10^{-6}) = "
                "@seconds$ s, or $@hours$ hours.",
            ],
            {
                "L is half the thickness, here too.": 4 * hours,
                "Measure the temperatures from the air's.": (
                    hours * sp.log(C * start / goal) / sp.log(C / theta)
                ),
            },
            "hours",
        ),
    )
