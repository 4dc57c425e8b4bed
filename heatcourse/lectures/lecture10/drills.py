"""Drills on lecture 10: Laplace's equation in a rectangle."""

import sympy as sp

from heattutor.drills.choices import Attempt
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, latex, n, typed, x, y


def _plate(a: int, b: int, side: str, data: str) -> str:
    """Zero on all sides but one."""
    sides = {"left": "u(0,y)", "right": f"u({a},y)", "bottom": "u(x,0)", "top": f"u(x,{b})"}
    conditions = [f"{value} = {data if name == side else 0}" for name, value in sides.items()]
    return "; ".join([f"u_xx + u_yy = 0, 0 < x < {a}, 0 < y < {b}", *conditions])


def a_uniform_hot_side(pick: Pick) -> Problem:
    a = pick(3, 5)
    b = pick(2, 4, 6)
    T = pick.between(10, 90, 10)
    return solved(
        _plate(a, b, pick.among("top", "bottom", "left", "right"), str(T)),
        r"The sines run along the hot side. Across it, take the $\sinh$ that is zero on the side opposite.",
    )


def a_single_wave_on_a_side(pick: Pick) -> Problem:
    a = pick(5, 7)
    b = pick(4, 6)
    T = pick.between(2, 9)
    m = pick(1, 2)
    if m * max(a / b, b / a) > 2.5:  # or the far side would be too cold to tell a sinh from an exponential
        m = 1
    side, along, length = pick.among(("top", x, a), ("bottom", x, a), ("left", y, b), ("right", y, b))
    mu = m * sp.pi / length
    return solved(
        _plate(a, b, side, typed(T * sp.sin(mu * along))),
        r"One product is enough. Divide its $\sinh$ by the value that it has on the warm side.",
        substitution=rf"The side has the length {length}, so this is mode {m}, with $\mu = {latex(mu)}$.",
    )


def centre_of_a_square(pick: Pick) -> Problem:
    top, right, bottom, left = (pick.between(low, low + 40, 4) for low in (60, 20, 8, 4))
    total = top + right + bottom + left
    centre = total / 4
    rise = pick.between(3, 9)
    hotter = top + 4 * rise
    return Problem(
        "The sides of a square plate are held at $@top$, $@right$, $@bottom$ and $@left$ °C, going round "
        "from the top.",
        locals(),
        Part(
            "Find the steady temperature at its centre, in °C, without a series.",
            centre,
            "What would the centre be if all four sides were at 1? How much of that is due to each side?",
            [
                "By symmetry, each side at 1 gives the centre the same amount. All four give 1, so each "
                "gives a quarter.",
                "Add the four plates: the centre is at $(@top + @right + @bottom + @left)/4 = @centre$ °C.",
            ],
            {
                "All four sides count.": (top + bottom) / 2,
                "That is the sum of the sides. Only a share of each reaches the centre.": total,
            },
            "degC",
        ),
        Part(
            "The centre is to be $@rise$ degrees warmer, and only the top may be changed. At what "
            "temperature must it be held, in °C?",
            hotter,
            "The change is itself a plate with one warm side.",
            [
                "The centre gets a quarter of any change in the top. So the top must be at "
                r"$@top + 4 \times @rise = @hotter$ °C."
            ],
            {
                "Only a share of the top's change reaches the centre.": top + rise,
                "That is the change. Add the top's present temperature.": 4 * rise,
            },
            "degC",
        ),
    )


def fluxes_must_balance(pick: Pick) -> Problem:
    a = pick(2, 4, 5)
    b = pick(3, 6)
    p = pick.between(2, 9)
    q = pick.between(10, 40, 5)
    made, entering = p * a * b, q * b
    out = (made + entering) / a
    return Problem(
        "A plate fills $0 < x < @a$, $0 < y < @b$, and has the uniform source $p = @p$. The flux $@q$ "
        "enters through its left side. Its right side and its bottom are insulated, and a uniform flux "
        "leaves through its top.",
        locals(),
        Part(
            "What must that flux be, if there is to be a steady state?",
            out,
            "All the heat that is made, or comes in, must go out.",
            [
                r"The source makes $@p \times @a \times @b = @made$, and the left side lets in "
                r"$@q \times @b = @entering$.",
                "Their sum must leave through a side of length $@a$, so the flux is "
                "$(@made + @entering)/@a = @out$.",
            ],
            {
                "The source's heat must leave too.": entering / a,
                "That is the total. A flux is for each unit of length.": made + entering,
                "The left side and the top have different lengths.": made / a + q,
            },
        ),
    )


def mistake_on_a_plate(pick: Pick) -> Problem:
    a = pick(3, 5, 7)
    b = pick(2, 4)
    T = pick.between(10, 90, 10)
    attempt = Attempt(pick)
    mu = attempt.line(
        r"The modes are $\sin\mu x$, with $\displaystyle \mu = @it$.",
        n * sp.pi / a,
        n * sp.pi / b,
        "The sines run along the hot side, whose length is $@a$.",
    )
    attempt.line(
        r"Each is multiplied by $\displaystyle G = @it$.",
        sp.sinh(mu * (b - y)),
        sp.sinh(mu * y),
        "It must vanish on the cold side, which is the top, $y = @b$.",
    )
    f = attempt.line(
        r"For every $n \ge 1$, the sine coefficients of $@T$ are $\displaystyle f_n = @it$.",
        2 * T * (1 - (-1) ** n) / (n * sp.pi),
        4 * T / (n * sp.pi),
        r"The integral is $(2 \times @T/n\pi)\,(1 - \cos n\pi)$, so the even ones vanish.",
    )
    attempt.line(
        r"So the coefficient of $G\sin\mu x$ is $\displaystyle @it$.",
        f / sp.sinh(mu * b),
        f,
        r"We must divide by the value of $G$ on the hot side, which is $\sinh @b\mu$.",
    )
    return Problem(
        "A plate fills $0 < x < @a$, $0 < y < @b$. Its bottom is held at $@T$, and its other sides at zero. "
        "A student finds its steady temperature.",
        locals(),
        attempt.question(),
    )


def time_to_settle(pick: Pick) -> Problem:
    a, b = pick.among((3, 4), (6, 8), (5, 10), (9, 12), (10, 20), (12, 16), (15, 20))
    kappa = pick(0.5, 0.7, 1.2, 4)
    width, height = 10 * a, 10 * b
    across, along = sp.N((sp.pi / width) ** 2), sp.N((sp.pi / height) ** 2)
    eigenvalue = across + along
    seconds = 1 / (kappa * eigenvalue)
    lower = across / 4 + along
    longer = 1 / (kappa * lower)
    return Problem(
        r"A long bar has the section $0 < x < @a$ cm, $0 < y < @b$ cm, and $\kappa = @kappa\ "
        r"\mathrm{mm^2/s}$. Its four sides are held at steady temperatures.",
        locals(),
        Part(
            "Late on, in how many seconds does its difference from the steady state shrink by a factor $e$?",
            seconds,
            "The transient is a double series. Which term is the slowest?",
            [
                r"The slowest mode has one arch each way. In millimetres, $\lambda = (\pi/@width)^2 + "
                r"(\pi/@height)^2 = @eigenvalue\ \mathrm{mm^{-2}}$.",
                r"The time is $1/\kappa\lambda = 1/(@kappa \times @eigenvalue) = @seconds$ s.",
            ],
            {
                "Heat leaves in both directions: the two eigenvalues add.": 1 / (kappa * across),
                "It is the rates that add, and not the times.": (1 / across + 1 / along) / kappa,
            },
            "s",
        ),
        Part(
            "What does that time become, if the side $x = 0$ is insulated instead?",
            longer,
            "Which is the longest wave in $x$ that is level at one side, and zero at the other?",
            [
                r"In $x$ the ends are now mixed, so the slowest factor is half an arch, "
                r"$\cos(\pi x/(2 \times @width))$. The factor in $y$ is as before.",
                r"So $\lambda = (\pi/(2 \times @width))^2 + (\pi/@height)^2 = @lower\ \mathrm{mm^{-2}}$, and "
                r"the time is $1/(@kappa \times @lower) = @longer$ s.",
            ],
            {
                "Heat still leaves through the side opposite.": 1 / (kappa * along),
                "Only the factor in x changes.": 4 * seconds,
                "It is the factor in x that changes, and not that in y.": 1 / (kappa * (across + along / 4)),
            },
            "s",
        ),
    )
