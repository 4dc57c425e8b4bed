"""Drills on lecture 14: heat, wave and Laplace."""

import sympy as sp

from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, typed, x


def a_string_by_modes(pick: Pick) -> Problem:
    speed = pick(2, 3, 4)
    L = pick(5, 7)
    a = pick.between(2, 6)
    b = pick.between(2, 9)
    shape, velocity = a * sp.sin(pick(1, 2) * sp.pi * x / L), b * sp.sin(pick(3, 4) * sp.pi * x / L)
    return solved(
        f"u_tt = {speed**2} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {typed(shape)}; u_t(x,0) "
        f"= {typed(velocity)}",
        "The shape goes with a cosine in time, and the velocity with a sine. Divide the velocity by its "
        "frequency.",
    )


def follow_the_characteristics(pick: Pick) -> Problem:
    speed = pick(2, 3, 4)
    a = pick(1, 2, 3)
    b = pick(2, 4, 6)
    place = pick.between(1, 5)
    time = pick(2, 3)
    square = speed**2
    f = a * x**2
    g = b * x
    low = place - speed * time
    high = place + speed * time
    shape = a * (low**2 + high**2) / 2
    push = b * (high**2 - low**2) / (4 * speed)
    u = shape + push
    return Problem(
        r"An endless string obeys $u_{tt} = @square\,u_{xx}$. It starts with the shape $f = @f$, and the "
        "velocity $g = @g$.",
        locals(),
        Part(
            "Find $u$ at $x = @place$, $t = @time$.",
            u,
            "Where do the two characteristics through that point start?",
            [
                "The speed is $s = @speed$, so the characteristics start at $@low$ and $@high$.",
                "The mean of $f$ at those two is $@shape$.",
                "The integral of $g$ between them, over $2s$, is $@push$. The sum is $@u$.",
            ],
            {
                "The velocity's integral is divided by 2s.": shape + push * speed,
                "The velocity adds to it too.": shape,
            },
        ),
    )


def bounds_without_solving(pick: Pick) -> Problem:
    L = pick(2, 4)
    base = pick.between(10, 30, 5)
    swing = pick.between(3, 9)
    arch = pick(2, 3, 5)
    start = base + arch * x * (L - x)
    end = base + swing * sp.sin(t)
    peak = base + arch * L**2 / 4
    low = base - swing
    high = base + swing
    most = sp.Max(peak, high)
    return Problem(
        "A rod of length $@L$ has no source, and starts as $u = @start$. Its left end follows $u = @end$, "
        "and its right end is held at $@base$.",
        locals(),
        Part(
            "Find the least temperature that it ever has anywhere.",
            low,
            "The maximum principle says where to look.",
            [
                "The extremes are at the start, or at an end. The start is nowhere below $@base$, and the "
                "left end falls to $@low$."
            ],
            {"The left end gets colder than that.": base},
        ),
        Part(
            "Find the greatest.",
            most,
            "There are two candidates.",
            ["The start reaches $@peak$, and the left end $@high$. The greater is $@most$."],
            {"Compare the start's peak with the end's.": sp.Min(peak, high)},
        ),
    )


def how_many_modes_can_be_recovered(pick: Pick) -> Problem:
    spread = pick(0.002, 0.004, 0.005, 0.008, 0.01)
    digits = pick(2, 3, 4, 6)
    N = sp.N(sp.sqrt(digits * sp.log(10) / spread) / sp.pi)
    count = sp.floor(N)
    return Problem(
        r"A rod with cold ends has cooled until $\kappa t/L^2 = @spread$. We measure its modes, and work "
        "back to the start. No error may be magnified more than $10^{@digits}$ times.",
        locals(),
        Part(
            "What is the highest mode that we may keep?",
            count,
            "Going back multiplies a mode by the reciprocal of its decay.",
            [
                r"Mode $n$ is magnified by $e^{n^2\pi^2\kappa t/L^2}$.",
                "That reaches the limit at $n = @N$. Round down, to $@count$.",
            ],
            {
                "That mode is just past the limit. Round down.": count + 1,
                "The exponent has n², so take a root.": sp.floor(N**2),
            },
        ),
    )
