"""Drills on lecture 07: warm ends and cooling."""

import sympy as sp

from heattutor.drills.choices import Graphs, Option
from heattutor.drills.from_steps import in_stages
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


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
            "Write down the equation with $u_t = 0$, and the two end conditions. Use the insulated end "
            "first.",
            [
                r"We need $k\,w'' = -p$, so $w'' = -@bend$, with $w(0) = @T$ and $w'(@L) = 0$.",
                "Integrate once, and use the right end: $w' = @slope$.",
                "Integrate again, and use the left end: $w = @w$.",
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
    return Problem(
        r"A rod of length $L = @L$ obeys $u_t = \kappa\,u_{xx}$, with $\kappa = @kappa$. At its ends, "
        "$u_x(0,t) = @left$ and $u_x(L,t) = @right$.",
        locals(),
        Part(
            "How fast does its mean temperature rise?",
            rate,
            "Integrate the equation along the rod.",
            [
                r"Integrating gives $\frac{d}{dt}\int u\,dx = \kappa\,[u_x]_0^L$.",
                "Divide by $L$. The mean rises at the rate $@rate$, for ever.",
            ],
            {
                "At the left end, the outward slope is −uₓ.": kappa * (right + left) / L,
                "That is for the total. The mean is the total over L.": rate * L,
            },
        ),
    )


def one_temperature_is_enough(pick: Pick) -> Problem:
    d = pick(4, 6, 10, 12)
    alpha = pick(10, 20, 25, 50)
    capacity = pick(2.4, 3.6)
    ambient, excess, halvings = pick(10, 20, 30), pick(10, 20, 25), pick(1, 2, 3)
    start = ambient + excess * 2**halvings
    goal = ambient + excess
    L = sp.N(d / 2000)
    scale, ratio = 1e6 * capacity * L / alpha, 2**halvings
    seconds = scale * sp.N(sp.log(ratio))
    return Problem(
        r"A metal plate is $@d$ mm thick, and has $\rho c = @capacity\ \mathrm{MJ\,m^{-3}\,K^{-1}}$. It "
        "starts at $@start$ °C. Both faces meet air at $@ambient$ °C, with "
        r"$\alpha = @alpha\ \mathrm{W\,m^{-2}\,K^{-1}}$. Its Biot number is tiny.",
        locals(),
        Part(
            "Estimate when it reaches $@goal$ °C, in seconds.",
            seconds,
            "Measure from the air's temperature. Each face has to cool only half of the plate.",
            [
                r"The excess over the air falls like $e^{-\alpha t/\rho cL}$, where $L = @L$ m is *half* "
                "the thickness.",
                r"The time scale is $\rho cL/\alpha = @scale$ s.",
                r"The excess must fall by a factor of $@ratio$, which takes $@scale\,\ln @ratio = @seconds$ "
                "s.",
            ],
            {
                "Both faces cool it, so L is half the thickness.": 2 * seconds,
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
            ["The steady state is $w = @w$. It meets both end values, and lies @way the line between them."],
            span=(0, L),
        ),
    )
