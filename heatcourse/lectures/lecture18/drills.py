"""Drills on lecture 18: Green's functions."""

from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def an_impulse_by_modes(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    L = pick(5, 7)
    a = pick(1, 2, 3)
    Q = pick.between(2, 9)
    return solved(
        f"u_t = {kappa} u_xx, 0 < x < {L}; u(0,t) = 0; u({L},t) = 0; u(x,0) = {Q} delta(x - {a})",
        r"Under an integral, $\delta$ picks out one value.",
    )


def two_heaters(pick: Pick) -> Problem:
    kappa = pick(2, 4, 5)
    L = pick(8, 10, 12)
    a = pick(1, 2)
    place = pick(3, 4, 5)
    c = L - pick(1, 2)
    first = pick.between(20, 60, 10)
    second = pick.between(20, 60, 10)
    left, right = a * (L - place) / L, place * (L - c) / L
    w = (first * left + second * right) / kappa
    swapped = (first * place * (L - a) + second * c * (L - place)) / (L * kappa)
    return Problem(
        r"A rod of length $L = @L$ obeys $u_t = \kappa\,u_{xx} + s$, with $\kappa = @kappa$ and both ends "
        r"at zero. Two small heaters give the source $s = @first\,\delta(x - @a) + @second\,\delta(x - @c)$.",
        locals(),
        Part(
            "Find the steady temperature at $x = @place$.",
            w,
            r"Each heater raises a tent $Q\,\Gamma/\kappa$. The point is to the right of one, and to the "
            "left of the other.",
            [
                r"For the heater on the left, $\Gamma = y\,(L - x)/L = @left$.",
                r"For the one on the right, $\Gamma = x\,(L - y)/L = @right$.",
                r"Multiply each by its $Q/\kappa$, and add: $w = @w$.",
            ],
            {"The two cases of Γ have changed places.": swapped, "Divide by κ.": w * kappa},
        ),
    )


def find_the_fault(pick: Pick) -> Problem:
    L = pick(60, 80, 120)
    d = pick(5, 10)
    near = pick.between(5, 9)
    far = pick(2, 3, 4)
    place = L * far / (near + far)
    peak = near * place / d
    return Problem(
        "An insulated bar is $@L$ cm long, with its ends at 0 °C. A fault heats it at one point. "
        "Thermometers $@d$ cm from its left and right ends settle at $@near$ °C and $@far$ °C, and the "
        "fault is between them.",
        locals(),
        Part(
            "How far is the fault from the left end, in centimetres?",
            place,
            "The profile is a tent. Each thermometer gives the slope of one side.",
            [
                r"The two lines have the slopes $@near/@d$ and $-@far/@d$.",
                r"They meet where $@near\,y = @far\,(@L - y)$, at $y = @place$ cm.",
            ],
            {"The fault is nearer to the warmer thermometer.": L - place},
            "cm",
        ),
        Part(
            "How hot is the bar there, in °C?",
            peak,
            "Follow the left line up to the fault.",
            [r"It is $y \times @near/@d = @peak$ °C."],
            {"That follows the right line for the left line's distance.": far * place / d},
            "degC",
        ),
    )
