"""Drills on lecture 01: the conservation law."""

import sympy as sp

from heattutor.drills.choices import Graphs, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


def read_a_snapshot(pick: Pick) -> Problem:
    k = pick(3, 5, 6)
    capacity = pick(2, 4, 8)
    a = pick(-3, -2, 2, 3)
    b = pick.between(2, 9)
    u = a * x**3 + b * x
    slope = u.diff(x)
    curvature = u.diff(x, 2)
    kappa = k / capacity
    q = sp.expand(-k * slope)
    rate = kappa * curvature
    entering, leaving = q.subs(x, 1), q.subs(x, 2)
    gain = entering - leaving
    return Problem(
        r"A rod has $k = @k$ and $\rho c = @capacity$, in consistent units. At one instant, $u = @u$.",
        locals(),
        Part(
            "Find the flux $q(x)$ at that instant.",
            q,
            "Fourier's law gives the flux from the slope.",
            [r"The slope is $u_x = @slope$, so $q = -k\,u_x = -@k\,(@slope) = @q$."],
            {"Heat runs downhill: check the sign.": -q, "The flux has k in it, and not κ.": -kappa * slope},
            over={x: (-2, 2)},
        ),
        Part(
            "Find the rate of warming $u_t$, as a function of $x$.",
            rate,
            "A place warms if it is curved, and not if it is steep.",
            [
                r"Here $\kappa = k/\rho c = @k/@capacity$, and $u_{xx} = @curvature$.",
                r"So $u_t = \kappa\,u_{xx} = @kappa \times (@curvature) = @rate$.",
            ],
            {
                "Divide by ρc: the rate has κ in it.": k * curvature,
                "It takes two derivatives.": kappa * slope,
            },
            over={x: (-2, 2)},
        ),
        Part(
            "At what rate is the stretch $1 < x < 2$ gaining heat, for each unit of its cross-section? "
            "Give a loss as a negative number.",
            gain,
            "Heat enters and leaves the stretch only through its two faces.",
            [r"It gains what comes in, less what goes out: $q(1) - q(2) = @entering - (@leaving) = @gain$."],
            {
                "A positive flux enters at the left face, and leaves at the right.": -gain,
                "That is the integral of the rate of warming. Heat has ρc in it too.": gain / capacity,
            },
        ),
    )


def budget_of_a_slice(pick: Pick) -> Problem:
    d = pick(2, 4, 5)
    left = pick.between(10, 60, 5)
    right = pick.between(10, 60, 5)
    k = pick(20, 25, 50)
    capacity = pick(2, 3, 4)
    metres = 0.001 * d
    net = 1000 * (left - right)
    held = 1000 * capacity * d
    rate = sp.N(net / held)
    left_slope, right_slope = -1000 * left / k, -1000 * right / k
    curvature = (right_slope - left_slope) / metres
    return Problem(
        r"A slice of a metal wall is $@d$ mm thick, and has $\rho c = @capacity\ \mathrm{MJ/(m^3\,K)}$ and "
        "$k = @k$ W/(m K). Heat flows to the right: $@left$ kW/m² through its left face, and $@right$ "
        "kW/m² through its right.",
        locals(),
        Part(
            "How fast does its mean temperature rise, in K/s? Give a fall as a negative number.",
            rate,
            "What is stored is what comes in, less what goes out. Work with one square metre.",
            [
                r"Each square metre gains $1000 \times (@left - @right) = @net$ W.",
                r"To warm it by one degree takes $\rho c$ times its volume: $@capacity \times 10^6 \times "
                r"@metres = @held$ J. So the rate is $@net/@held = @rate$ K/s.",
            ],
            {
                "Heat comes in at the left, and leaves at the right.": -rate,
                "One of the two fluxes leaves the slice. Subtract it.": 1000 * (left + right) / held,
            },
            "K/s",
        ),
        Part(
            "Find the mean of $u_{xx}$ across the slice, in K/m².",
            curvature,
            "Fourier's law gives the slope at each face.",
            [
                r"The slopes $-q/k$ are $-1000 \times @left/@k = @left_slope$ and "
                r"$-1000 \times @right/@k = @right_slope$ K/m.",
                "The mean of $u_{xx}$ is the change of slope over the thickness: "
                "$(@right_slope - (@left_slope))/@metres = @curvature$ K/m².",
            ],
            {
                "Heat flows to the right, so both slopes are negative.": -curvature,
                "That is the change of slope. Divide by the thickness.": right_slope - left_slope,
            },
            "K/m^2",
        ),
    )


def heat_through_a_wall(pick: Pick) -> Problem:
    k = pick(0.6, 0.8, 1.2, 1.5)
    d = pick(10, 20, 25, 50)
    area = pick(6, 12, 15)
    inside = pick.between(15, 20)
    outside = pick(-10, -5, 4, 5)
    metres = 0.01 * d
    slope = 100 * (outside - inside) / d
    u = inside + slope * x
    power = -k * slope * area
    return Problem(
        "A wall is $@d$ cm thick, has an area of $@area$ m², and has $k = @k$ W/(m K). Its inner face stays "
        "at $@inside$ °C, and its outer face at $@outside$ °C. Its temperature no longer changes.",
        locals(),
        Part(
            "Derive its temperature $u(x)$ in °C, where $x$ is in metres from the inner face.",
            u,
            "With $u_t = 0$, what does the heat equation say about the shape of the profile?",
            [
                "With $u_t = 0$ the heat equation says $u_{xx} = 0$, so $u$ is a straight line.",
                "It starts from $@inside$, with the slope $(@outside - @inside)/@metres = @slope$ K/m.",
            ],
            {
                "x is in metres, and not centimetres.": inside + slope * x / 100,
                "That has the outer face at x = 0.": outside - slope * x,
            },
            over={x: (0, d / 100)},
        ),
        Part(
            "How many watts pass out through it?",
            power,
            "Fourier's law gives the power through each square metre.",
            [r"The power is the area times $-k\,u_x$: $-@area \times @k \times (@slope) = @power$ W."],
            {
                "That is the flux. Multiply by the area.": power / area,
                "The thickness must be in metres.": power / 100,
                "It is the difference between the faces that drives the heat.": 100 * k * area * inside / d,
            },
            "W",
        ),
    )


def graph_of_the_warming(pick: Pick) -> Problem:
    T, waves = pick.between(2, 6), pick(1, 2, 3) / 2
    u = T * pick.among(sp.sin, sp.cos)(waves * x) + pick.between(1, 3)
    kappa = pick(2, 3, 4) / waves**2
    curvature = u.diff(x, 2)
    rate = kappa * curvature
    slope = kappa * waves * u.diff(x)
    return Problem(
        r"A rod on $0 < x < 2\pi$ has $\kappa = @kappa$. At one instant, $u = @u$.",
        locals(),
        Graphs(
            "Which graph shows its rate of warming?",
            [
                Option("a wave whose crests are at the troughs of u", rate),
                Option("a wave whose crests are at those of u", -rate, "A peak cools, and a trough warms."),
                Option("a wave that is highest where u climbs", slope, "That follows the slope of u."),
                Option("a wave that is highest where u falls", -slope, "That follows the flux."),
            ],
            "Each point moves towards the average of its neighbours.",
            [
                r"The rate is $\kappa\,u_{xx} = @kappa \times \left(@curvature\right) = @rate$. It is "
                "negative at the peaks of $u$."
            ],
            span=(0, 2 * sp.pi),
            name="rate of warming",
        ),
    )


def budget_of_a_tapered_rod(pick: Pick) -> Problem:
    h = sp.Symbol("h")
    capacity = pick(2, 3, 4)
    p = pick.between(5, 9)
    area = pick.between(2, 5) + x
    q = pick(-4, -3, 2, 3) * x
    power = sp.expand(area * q)
    further = power.subs(x, x + h)
    net = sp.expand(power - further)
    limit = -power.diff(x)
    rate = (limit + p * area) / (capacity * area)
    return Problem(
        r"A thin rod on $0 < x < 2$ has an insulated side, and $\rho c = @capacity$, in consistent units. "
        "Its cross-section has the area $A = @area$. A current releases the power $p = @p$ in each unit of "
        "its volume. At one instant, the flux along it is $q = @q$.",
        locals(),
        Part(
            "Find the net power that enters the slice from $x$ to $x + h$ through its two faces.",
            net,
            "The power through a face is the flux there, times the area there.",
            [
                "The power that crosses $x$ to the right is $Aq = (@area)(@q) = @power$.",
                r"Subtract its value at $x + h$: $@power - \bigl(@further\bigr) = @net$.",
            ],
            {
                "A positive flux enters at the left face, and leaves at the right.": -net,
                "The two faces have different areas.": area * (q - q.subs(x, x + h)),
                "A flux is for each unit of area.": q - q.subs(x, x + h),
            },
            over={x: (0, 1), h: (0, 1)},
        ),
        Part(
            "Write the slice's energy budget, and shrink the slice, to find $u_t$ as a function of $x$.",
            rate,
            r"Stored = net inflow + released. Divide by $h$, and let $h \to 0$.",
            [
                r"The budget is $\displaystyle \int \rho c\,u_t\,A\,dx = (@net) + "
                r"\int pA\,dx$, with both integrals over the slice.",
                r"Divide by $h$, and let $h \to 0$. Each average becomes a value at $x$: "
                r"$@capacity\,(@area)\,u_t = (@limit) + @p\,(@area)$.",
            ],
            {
                "The current's heat is stored too.": limit / (capacity * area),
                "That is for a uniform rod. Here the area changes.": (p - q.diff(x)) / capacity,
                "That is the power stored in each unit of volume. Divide by ρc.": capacity * rate,
            },
            over={x: (0, 2)},
        ),
    )
