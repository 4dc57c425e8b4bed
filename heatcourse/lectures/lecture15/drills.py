"""Drills on lecture 15: finite differences."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def one_step_by_hand(pick: Pick) -> Problem:
    ratio = 1 / pick(3, 4, 5)
    old = [sp.S.Zero, *(pick.between(1, 9) / ratio for _ in range(3)), sp.S.Zero]
    differences = [old[j - 1] - 2 * old[j] + old[j + 1] for j in (1, 2, 3)]
    new = [value + ratio * difference for value, difference in zip(old[1:], differences, strict=False)]
    overwritten = list(old)
    for j in 1, 2, 3:
        overwritten[j] += ratio * (overwritten[j - 1] - 2 * overwritten[j] + overwritten[j + 1])
    return Problem(
        "A grid has five points, with the values $@old$. Its ends stay at zero.",
        locals(),
        Part(
            "Take one explicit step with $r = @ratio$. List the three inner values.",
            new,
            "Find all three second differences before you change any value.",
            [
                "The second differences are $@differences$.",
                "Add $r$ times each to its own point, to get $@new$.",
            ],
            {
                "Use the old neighbours, and not those that you have just changed.": overwritten[1:4],
                "Those are the changes. Add them to the old values.": [ratio * d for d in differences],
            },
        ),
    )


def plan_a_stable_run(pick: Pick) -> Problem:
    length = pick(10, 20, 30)
    intervals = pick(20, 25, 50)
    kappa = pick(4, 12, 23, 97)
    dx = sp.N(10 * length / intervals)
    dt = dx**2 / (2 * kappa)
    finer = dt / 4
    return Problem(
        r"A bar is $@length$ cm long, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. We use the explicit "
        "scheme, on $@intervals$ intervals.",
        locals(),
        Part(
            "Find the longest stable time step, in seconds.",
            dt,
            r"Stability limits $r = \kappa\,\Delta t/\Delta x^2$.",
            [
                r"Here $\Delta x = @dx$ mm.",
                r"We need $r \le \frac12$, so $\Delta t \le \Delta x^2/2\kappa = @dt$ s.",
            ],
            {"The limit is r = 1/2, and not 1.": 2 * dt},
            "s",
        ),
        Part(
            "What is it with twice as many intervals?",
            finer,
            "Keep $r$ the same.",
            [r"Halving $\Delta x$ quarters the step, to $@finer$ s."],
            {"The step goes like the square of the spacing.": dt / 2},
            "s",
        ),
    )


def what_a_scheme_does_to_a_wave(pick: Pick) -> Problem:
    ratio, points = pick(2, 3, 4, 5, 7), pick(3, 4, 6)
    angle = 2 * sp.pi / points
    z = 4 * ratio * sp.sin(angle / 2) ** 2
    factors = {
        "forward Euler": 1 - z,
        "backward Euler": 1 / (1 + z),
        "Crank–Nicolson": (1 - z / 2) / (1 + z / 2),
    }
    formulas = {
        "forward Euler": "1 - z",
        "backward Euler": "1/(1 + z)",
        "Crank–Nicolson": "(1 - z/2)/(1 + z/2)",
    }
    scheme = pick.among(*factors)
    G, formula = factors[scheme], formulas[scheme]
    return Problem(
        "A wave on a grid repeats every $@points$ points. We take one step of @scheme for the heat "
        r"equation, with $r = \kappa\,\Delta t/\Delta x^2 = @ratio$.",
        locals(),
        Part(
            "By what factor is the wave multiplied?",
            G,
            r"For $\sin j\phi$, the second difference is a multiplication by $-4\sin^2(\phi/2)$.",
            [
                r"The angle between neighbours is $\phi = @angle$, so $z = 4r\sin^2(\phi/2) = @z$.",
                "This scheme has $G = @formula = @G$.",
            ],
            {f"That is the factor for {name}.": factor for name, factor in factors.items() if name != scheme},
        ),
    )
