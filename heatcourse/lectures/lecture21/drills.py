"""Drills on lecture 21: random walks."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def count_the_paths(pick: Pick) -> Problem:
    steps = pick.between(6, 12)
    right = steps // 2 + pick(1, 2, 3)
    j = 2 * right - steps
    paths = sp.binomial(steps, right)
    every = 2**steps
    chance = paths / every
    return Problem(
        "A walker starts at zero, and takes $@steps$ steps of length 1 with a fair coin.",
        locals(),
        Part(
            "What is the chance that it ends at $x = @j$? Give a fraction, or a decimal.",
            chance,
            "How many of its steps must go to the right?",
            [
                "We need $2R - @steps = @j$, so $R = @right$.",
                r"That happens on $@paths$ of the $@every$ paths, so the chance is $\displaystyle @chance$.",
            ],
            {
                "That is the number of paths. Divide by all of them.": paths,
                "Ending j places to the right is not taking j steps to the right.": sp.binomial(steps, j)
                / every,
            },
        ),
    )


def from_steps_to_a_diffusivity(pick: Pick) -> Problem:
    step = pick(2, 4, 6, 10)
    rate = pick(4, 5, 10, 20, 25)
    reach = pick.between(60, 300, 60)
    kappa = step**2 * rate / 2
    time = reach**2 / (2 * kappa)
    return Problem(
        "A particle hops $@step$ µm to the left or the right at random, $@rate$ times a second.",
        locals(),
        Part(
            "Find its diffusivity, in µm²/s.",
            kappa,
            "Each hop adds the square of its length to the mean square distance.",
            [r"$\kappa = \Delta x^2/2\,\Delta t = @kappa$ µm²/s."],
            {"There is a 2 below the line.": 2 * kappa},
            "um^2/s",
        ),
        Part(
            "After how many seconds is its root-mean-square distance from the start equal to $@reach$ µm?",
            time,
            r"Use $\langle x^2\rangle = 2\kappa t$.",
            [r"$t = \langle x^2\rangle/2\kappa = @time$ s."],
            {
                "That is the time for marching straight there.": reach / (step * rate),
                "The mean square is 2κt.": 2 * time,
            },
            "s",
        ),
    )


def the_gamblers_ruin(pick: Pick) -> Problem:
    mine, yours = pick.between(2, 9), pick.between(11, 20)
    L = mine + yours
    chance, tosses = mine / L, mine * yours
    return Problem(
        "You have $@mine$ coins, and a friend has $@yours$. You bet one coin at a time on a fair toss, "
        "until one of you has them all.",
        locals(),
        Part(
            "What is the chance that it is you?",
            chance,
            "Your purse is a walker between two absorbing walls.",
            [
                "By the first step, the chance is a straight line from 0 at $x = 0$ to 1 at $x = @L$. At "
                "$x = @mine$ it is $@chance$."
            ],
            {
                "The far wall is at the total of both purses.": mine / yours,
                "That is your friend's chance.": 1 - chance,
            },
        ),
        Part(
            "How many tosses does the game last, on average?",
            tosses,
            r"The mean time obeys $\kappa M'' = -1$. What is $\kappa$ for steps of 1?",
            [
                r"With $\Delta x = \Delta t = 1$, we have $\kappa = \frac12$.",
                r"So $M = x\,(L - x)/2\kappa = @tosses$.",
            ],
            {"The walker's κ is 1/2.": tosses / 2},
        ),
    )
