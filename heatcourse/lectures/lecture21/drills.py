"""Drills on lecture 21: random walks."""

import sympy as sp
from scipy.special import erfinv

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, x


def from_steps_to_a_diffusivity(pick: Pick) -> Problem:
    step = pick(2, 4, 6, 10)
    rate = pick(5, 10, 20)
    chance = pick(0.1, 0.2, 0.25, 0.4)
    reach = pick.between(60, 300, 60)
    stay = 1 - 2 * chance
    kappa = chance * step**2 * rate
    time = reach**2 / (2 * kappa)
    return Problem(
        "A particle has $@rate$ turns a second. At each it hops $@step$ µm to the left with the chance "
        "$@chance$, or as far to the right with the same chance. Otherwise it stays where it is.",
        locals(),
        Part(
            "Write its master equation, and expand it to get the heat equation. Find the diffusivity, in "
            "µm²/s.",
            kappa,
            "There are three ways to be at $x$ after a turn. Expand each by Taylor's theorem.",
            [
                r"The master equation is $P(x,\,t + \Delta t) = @chance\,P(x - \Delta x,\,t) + "
                r"@stay\,P(x,t) + @chance\,P(x + \Delta x,\,t)$.",
                r"On expanding, the terms in $P$ and $P_x$ cancel, and leave $\Delta t\,P_t = "
                r"@chance\,\Delta x^2P_{xx}$.",
                r"Here $\Delta t = 1/@rate$ s, so $\kappa = @chance \times @step^2 \times @rate = @kappa$ "
                "µm²/s.",
            ],
            {
                "That is for a particle that hops at every turn.": kappa / (2 * chance),
                "Taylor's term in Δx² has a half in it.": 2 * kappa,
            },
            "um^2/s",
        ),
        Part(
            "After how many seconds is its root-mean-square distance from the start equal to $@reach$ µm?",
            time,
            "How much does each turn add to the mean square distance, on average?",
            [
                r"A turn adds $2 \times @chance\,\Delta x^2$ to the mean square, so $\langle x^2\rangle = "
                r"2\kappa t$. Then $t = @reach^2/(2 \times @kappa) = @time$ s."
            ],
            {
                "That is the time for hopping straight there, at every turn.": reach / (step * rate),
                "The mean square is 2κt.": 2 * time,
            },
            "s",
        ),
    )


def an_unfair_coin(pick: Pick) -> Problem:
    right = pick(0.7, 0.8, 0.9)
    step = pick(2, 3, 5)
    steps = pick(100, 400, 900)
    left = 1 - right
    drift = (right - left) * step
    mean = steps * drift
    variance = step**2 - drift**2
    spread = sp.sqrt(steps * variance)
    return Problem(
        "A walker starts at zero, and takes $@steps$ independent steps of length $@step$. Each goes to the "
        "right with the chance $@right$, and otherwise to the left.",
        locals(),
        Part(
            "Find its mean position at the end.",
            mean,
            "Find the mean of one step.",
            [
                r"One step has the mean $@right \times @step - @left \times @step = @drift$. Means add, so "
                r"$\langle x\rangle = @steps \times @drift = @mean$."
            ],
            {"The steps to the left count too.": steps * step * right},
        ),
        Part(
            "Find its typical distance from that mean: the root of the variance.",
            spread,
            "Find the variance of one step. The variances of independent steps add.",
            [
                "The square of a step is always $@step^2$, so its variance is $@step^2 - @drift^2 = "
                "@variance$.",
                r"Variances add, so the typical distance is $\sqrt{@steps \times @variance} = @spread$.",
            ],
            {
                "That is for a fair coin. Measure each step from its mean.": step * sp.sqrt(steps),
                "That is the variance. Take its root.": spread**2,
                "It is the variances that add, and not their roots.": steps * sp.sqrt(variance),
            },
        ),
    )


def caught_by_a_wall(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    a = pick.between(3, 9)
    spread = 4 * kappa
    own, image = (sp.exp(-((x - at) ** 2) / (spread * t)) for at in (a, -a))
    height = 1 / sp.sqrt(spread * sp.pi * t)
    S = sp.erf(a / sp.sqrt(spread * t))
    caught = pick(50, 75, 90)
    free = 1 - caught / sp.Float(100)
    free_at = sp.Float(erfinv(float(free)))
    half, quarter, tenth = (sp.Float(erfinv(share)) for share in (0.5, 0.25, 0.1))
    time = (a / free_at) ** 2 / spread
    times = (0, a**2 / spread, sp.oo)
    return Problem(
        r"Walkers with $\kappa = @kappa$ start at $x = @a$. A wall at $x = 0$ absorbs any that touch it.",
        locals(),
        Part(
            "Find a walker's probability density at $x > 0$, as a function of $x$ and $t$.",
            height * (own - image),
            "Which boundary condition does an absorbing wall set? Meet it with an image.",
            [
                r"The density must be zero at the wall. So subtract an image: it is $K(x - @a,\,t) - "
                r"K(x + @a,\,t)$, where $K(x,t) = e^{-x^2/@spread t}/\sqrt{@spread\pi t}$, since "
                r"$4\kappa = @spread$."
            ],
            {
                "That is for a wall that reflects.": height * (own + image),
                "That counts the walkers who have touched the wall, too.": height * own,
            },
            over={x: (0, a, sp.oo), t: times},
        ),
        Part(
            "Derive the chance $S(t)$ that a walker has not yet been caught.",
            S,
            "Integrate the density over $x > 0$. Shift the variable in each of its two terms.",
            [
                r"Integrate over $x > 0$, and shift each term: $S = \int_{-@a}^\infty K\,dx - "
                r"\int_{@a}^\infty K\,dx = \int_{-@a}^{@a} K\,dx$.",
                r"With $z = x/\sqrt{@spread t}$, that is $\frac{2}{\sqrt\pi}\int e^{-z^2}dz$, from $0$ to "
                r"$@a/\sqrt{@spread t}$.",
            ],
            {
                "That is the chance that it has been caught.": 1 - S,
                "That also counts those who have touched the wall, and come back.": (1 + S) / 2,
            },
            over={t: times},
        ),
        Part(
            "When have $@caught$% been caught? The error function is $0.1$ at $@tenth$, $0.25$ at "
            "$@quarter$, and $0.5$ at $@half$.",
            time,
            "What share is then still walking?",
            [
                r"We need $S = @free$, so $@a/\sqrt{@spread t} = @free_at$. Then "
                "$t = (@a/@free_at)^2/@spread = @time$."
            ],
            {"The root has 4κt in it.": 4 * time},
        ),
    )


def count_the_paths(pick: Pick) -> Problem:  # the manual shows that seed 3 gives this, so it stays fourth
    steps = pick.between(8, 14)
    right = steps // 2 + pick(1, 2, 3)
    a = pick(1, 2)
    j = 2 * right - steps
    left = steps - right
    paths = sp.binomial(steps, right)
    every = 2**steps
    chance = paths / every
    bell = sp.N(sp.sqrt(2 / (sp.pi * steps)) * sp.exp(-(j**2) / (2 * steps)))
    mirror = 2 * a
    further = right + a
    touching = sp.binomial(steps, further)
    clear = paths - touching
    return Problem(
        "A walker starts at zero, and takes $@steps$ steps of length 1 with a fair coin.",
        locals(),
        Part(
            "What is the chance that it ends at $x = @j$? Give a fraction, or a decimal.",
            chance,
            "How many of its steps must go to the right?",
            [
                "If $R$ steps go right, we need $2R - @steps = @j$. So $R = @right$.",
                r"That happens on $\displaystyle \frac{@steps!}{@right!\,@left!} = @paths$ of the "
                "$2^{@steps} = @every$ paths, which are equally likely.",
            ],
            {
                "That is the number of paths. Divide by all of them.": paths,
                "Ending j places to the right is not taking j steps to the right.": sp.binomial(steps, j)
                / every,
            },
        ),
        Part(
            "Estimate the same chance from the heat kernel, to three figures.",
            bell,
            "The kernel is a chance per unit length. How far apart are the places where the walker can be?",
            [
                r"Here $4\kappa t = 2 \times @steps$, and the possible places are 2 apart. So the chance is "
                r"about $2K = 2\,e^{-@j^2/(2 \times @steps)}/\sqrt{2\pi \times @steps} = @bell$."
            ],
            {"That is the density. Multiply by the spacing of the possible places.": bell / 2},
        ),
        Part(
            "How many of the paths to $x = @j$ never touch $x = -@a$?",
            clear,
            "Reflect a path that touches, up to its first touch. Where does it then start?",
            [
                "Reflected up to its first touch, a path that touches starts from $-@mirror$. Then "
                "$2R - @steps = @j + @mirror$, so $R = @further$.",
                r"There are $\displaystyle \frac{@steps!}{@further!\,(@steps - @further)!} = @touching$ of "
                "those. That leaves $@paths - @touching = @clear$.",
            ],
            {"Those are the paths that do touch.": touching, "Some of those touch it on the way.": paths},
            is_count=True,
        ),
    )


def the_gamblers_ruin(pick: Pick) -> Problem:
    mine = pick.between(2, 9)
    yours = pick.between(11, 20)
    L = mine + yours
    twice = 2 * L
    chance = mine / L
    tosses = mine * yours
    longer = mine * (twice - mine)
    return Problem(
        "You have $@mine$ coins, and a friend has $@yours$. You bet one coin at a time on a fair toss, "
        "until one of you has them all.",
        locals(),
        Part(
            "By thinking of the first toss, derive the chance that it is you.",
            chance,
            "Your purse is a walker between two absorbing walls.",
            [
                r"With $x$ coins, your chance obeys $w(x) = \frac12w(x - 1) + \frac12w(x + 1)$. So it is a "
                "straight line, from $w(0) = 0$ to $w(@L) = 1$, and $w(@mine) = @mine/@L$."
            ],
            {
                "The far wall is at the total of both purses.": mine / yours,
                "That is your friend's chance.": 1 - chance,
            },
        ),
        Part(
            "How many tosses does the game last, on average?",
            tosses,
            "The first toss counts for one, and then the game starts afresh.",
            [
                r"The mean obeys $M(x) = 1 + \frac12M(x - 1) + \frac12M(x + 1)$. So its second difference is "
                "$-2$, and $M = A + Bx - x^2$.",
                r"It is zero at $0$ and at $@L$. So $M = x\,(@L - x)$, and $M(@mine) = @mine \times @yours = "
                "@tosses$.",
            ],
            {"Each neighbour counts for a half. The walker's κ is 1/2.": tosses / 2},
        ),
        Part(
            "Suppose instead that whenever you have all the coins, you play on, and are sure to lose the "
            "next toss. How many tosses pass before you have none, on average?",
            longer,
            "That wall now reflects. What does the first toss from there say about $M$?",
            [
                "Still $M = Bx - x^2$, but now $M(@L) = 1 + M(@L - 1)$. So $B - (@twice - 1) = 1$, and "
                r"$B = @twice$. Then $M(@mine) = @mine\,(@twice - @mine) = @longer$."
            ],
            {"That game stopped when you had them all.": tosses},
        ),
    )


def walkers_on_a_plate(pick: Pick) -> Problem:
    hot = pick.between(60, 100, 10)
    cold = pick(10, 20)
    start, ways = pick.among(("A", sp.S(15)), ("B", sp.S(4)))
    error = pick(0.1, 0.2, 0.5)
    chance = ways / 56
    rise = hot - cold
    u = cold + rise * chance
    variance = sp.N(rise**2 * chance * (1 - chance))
    N = variance / error**2
    return Problem(
        "A plate's square grid has just three inner points, A, B and C, in a row from left to right. Its "
        "left edge is at $@hot$ °C, and its other three edges at $@cold$ °C. A walker steps north, south, "
        "east or west at random, until it lands on an edge.",
        locals(),
        Part(
            "What is the chance that a walker from @start lands on the left edge?",
            chance,
            "Think of the first step from each of the three points.",
            [
                "By the first step, each chance is the mean of its four neighbours: $4w_A = 1 + w_B$, then "
                "$4w_B = w_A + w_C$, and $4w_C = w_B$.",
                "From the last two, $w_B = 4w_C$ and $w_A = 15w_C$. The first is then $60w_C = 1 + 4w_C$, so "
                "$w_C = 1/56$, and $w_@start = @ways/56$.",
            ],
            {"A walker may wander before it lands there.": 1 / sp.S(4 if start == "A" else 16)},
        ),
        Part(
            "Find the grid's steady temperature at @start, in °C.",
            u,
            "It is the mean of what the walkers find.",
            [r"The mean prize is $@cold + (@hot - @cold) \times @chance$ °C."],
            {"The other walkers collect a temperature too.": hot * chance},
            "degC",
        ),
        Part(
            "About how many walkers would find that with a typical error of $@error$ °C? Give three figures.",
            N,
            "Find the variance of one walker's prize. The variances of independent walkers add.",
            [
                r"Counted from $@cold$ °C, a prize is $@rise$ with the chance $@chance$, or else zero. "
                r"So its "
                r"variance is $@rise^2\,[@chance - (@chance)^2] = @variance$.",
                "The mean of $N$ prizes has the variance $@variance/N$. So $N = @variance/@error^2 = @N$.",
            ],
            {
                "The error falls only like 1/√N.": sp.sqrt(N),
                "For the variance, subtract the square of the mean.": N / (1 - chance),
            },
        ),
    )
