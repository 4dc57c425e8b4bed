"""Drills on lecture 22: beyond linear."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, x


def ice_on_a_lake(pick: Pick) -> Problem:
    cold = pick(5, 10, 15, 20)
    first = pick(5, 10, 15)
    more = pick(5, 10, 20)
    second = first + more
    scale = sp.N(3e8 / (2 * 2.2 * cold) / 3600 / 1e4)
    hours = scale * (second**2 - first**2)
    return Problem(
        "The ice on a lake is $@first$ cm thick, and its surface is held at $-@cold$ °C. The water is at 0 "
        r"°C. Take $k = 2.2\ \mathrm{W\,m^{-1}\,K^{-1}}$ and $\Lambda = 300\ \mathrm{MJ/m^3}$, and treat "
        "the ice as quasi-steady.",
        locals(),
        Part(
            "In how many hours will it be $@second$ cm thick?",
            hours,
            "Write the Stefan condition with a straight profile, and integrate from the present thickness.",
            [
                r"The Stefan condition is $\Lambda\,dX/dt = kT/X$.",
                r"So the time is $\Lambda\,(X_2^2 - X_1^2)/2kT$.",
                "With the thicknesses in metres, that comes to $@hours$ hours.",
            ],
            {
                "The old ice insulates too: subtract the squares.": scale * more**2,
                "That is the time from open water.": scale * second**2,
            },
            "hours",
        ),
    )


def cole_and_hopf(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    a = pick(1, 2, 3)
    c = pick.between(2, 9)
    start = c + sp.cos(a * x)
    wave = sp.cos(a * x) * sp.exp(-kappa * a**2 * t)
    phi = c + wave
    u, f = -2 * kappa * phi.diff(x) / phi, -2 * kappa * start.diff(x) / start
    return Problem(
        r"On the whole line, $u_t + u\,u_x = @kappa\,u_{xx}$. At the start, $\displaystyle u = @f$.",
        locals(),
        Part(
            "Find $u(x,t)$.",
            u,
            r"The numerator is a multiple of the denominator's derivative. So what does $\phi$ start as?",
            [
                r"The start is $-2\kappa\,\phi_x/\phi$, with $\phi = @start$.",
                r"By Cole and Hopf, $\phi$ obeys the heat equation.",
                r"The constant stays, and the wave fades: $\phi = @phi$.",
                r"So $\displaystyle u = @u$.",
            ],
            {
                "The wave fades in the denominator too.": f * sp.exp(-kappa * a**2 * t),
                "That is φ. Go back to u.": phi,
                "κ is missing from the exponent.": u.subs(t, t / kappa),
            },
            over={x: (-sp.oo, -sp.pi / a, sp.pi / a, sp.oo), t: (0, 1 / (kappa * a**2), sp.oo)},
        ),
    )


def growth_against_diffusion(pick: Pick) -> Problem:
    g, scale = pick(2, 3, 5), pick(2, 3, 4, 6)
    kappa = g * scale**2
    end, waves = pick.among(
        ("Both of its edges are deadly", 1), ("One edge is deadly, and a wall closes the other", 2)
    )
    wave = "L" if waves == 1 else "2L"
    critical = sp.pi * scale / waves
    speed = 2 * g * scale
    return Problem(
        r"A population obeys $u_t = @kappa\,u_{xx} + @g\,u\,(1 - u)$, on a strip. @end.",
        locals(),
        Part(
            "How wide must the strip be, for a few to survive?",
            critical,
            "While $u$ is small, the equation is linear. Which mode is the slowest to fade?",
            [
                r"The first mode has $\lambda = (\pi/@wave)^2$, and grows if $g > \kappa\lambda$.",
                r"So the critical width is $\displaystyle @critical$.",
            ],
            {
                "That is for other edges. Which wave fits these?": sp.pi * scale / (3 - waves),
                "Take the root of κ/g.": critical * scale,
            },
        ),
        Part(
            "How fast would a front advance, with endless room?",
            speed,
            "Follow the pioneers, who are too few to be crowded.",
            [r"Fisher's speed is $2\sqrt{\kappa g} = @speed$."],
            {"The kernel has 4κt in it, so there is a 2.": speed / 2},
        ),
    )
