"""Drills on lecture 15: finite differences."""

import sympy as sp

from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, r


def one_step_by_hand(pick: Pick) -> Problem:
    ratio = 1 / pick(3, 4, 5)
    kappa = pick(2, 4, 5)
    dx = pick(1, 2) / ratio
    dt = sp.N(ratio * dx**2 / kappa)
    a, b, c = (pick.between(1, 9) / ratio for _ in range(3))
    old = [sp.S.Zero, a, b, c, sp.S.Zero]
    differences = [old[j - 1] - 2 * old[j] + old[j + 1] for j in (1, 2, 3)]
    d_1, d_2, d_3 = differences
    new = [a + ratio * d_1, b + ratio * d_2, c + ratio * d_3]
    overwritten = list(old)
    for j in 1, 2, 3:
        overwritten[j] += ratio * (overwritten[j - 1] - 2 * overwritten[j] + overwritten[j + 1])
    return Problem(
        r"We solve $u_t = @kappa\,u_{xx}$ on five points, $@dx$ apart, with time steps of $@dt$. The initial "
        "values are $@old$, and the ends stay at zero.",
        locals(),
        Part(
            "Replace each derivative by a difference, to get the explicit scheme. The new $u_j$ is then a "
            "weighted sum of the old $u_{j-1}$, $u_j$ and $u_{j+1}$. List the three weights.",
            [ratio, 1 - 2 * ratio, ratio],
            "Use a forward difference in $t$, and a centred one in $x$. Then solve for the new value.",
            [
                r"The scheme is $\displaystyle \frac{u_j^{m+1} - u_j^m}{@dt} = "
                r"@kappa\,\frac{u_{j-1}^m - 2u_j^m + u_{j+1}^m}{@dx^2}$.",
                r"With $r = @kappa \times @dt/@dx^2 = @ratio$, the weights are $r$, $1 - 2r$ and $r$.",
            ],
            {
                "Those give the change. The old value is still there too.": [ratio, -2 * ratio, ratio],
                "The second difference is divided by the square of Δx.": [
                    ratio * dx,
                    1 - 2 * ratio * dx,
                    ratio * dx,
                ],
            },
        ),
        Part(
            "Take one step. List the three inner values.",
            new,
            "Make every new value from the old row alone.",
            [
                r"The second differences are $0 - 2 \times @a + @b = @d_1$, then $@a - 2 \times @b + @c = "
                r"@d_2$, and $@b - 2 \times @c + 0 = @d_3$.",
                r"Add $r$ times each to its own point: $@a + @ratio(@d_1)$, $@b + @ratio(@d_2)$ and "
                "$@c + @ratio(@d_3)$.",
            ],
            {
                "Use the old neighbours, and not those that you have just changed.": overwritten[1:4],
                "Those are the changes. Add them to the old values.": [ratio * d for d in differences],
            },
        ),
    )


def an_implicit_step(pick: Pick) -> Problem:
    ratio = pick(2, 3)
    new = [pick.between(5, 8), pick.between(9, 11), pick.between(5, 8)]
    first, middle, last = new
    diagonal = 1 + 2 * ratio
    a = diagonal * first - ratio * middle
    b = diagonal * middle - ratio * (first + last)
    c = diagonal * last - ratio * middle
    weight = diagonal**2 - 2 * ratio**2
    total = diagonal * b + ratio * (a + c)
    explicit = [a + ratio * (b - 2 * a), b + ratio * (a - 2 * b + c), c + ratio * (b - 2 * c)]
    return Problem(
        r"A grid for the heat equation has five points, with the values $0,\ @a,\ @b,\ @c,\ 0$. Its ends "
        r"stay at zero, and $r = \kappa\,\Delta t/\Delta x^2 = @ratio$.",
        locals(),
        Part(
            "Set up the equations for one step of backward Euler, and solve them. List the three new inner "
            "values.",
            new,
            "Take the second difference at the new time. Use the two outer equations to eliminate $u_1$ and "
            "$u_3$.",
            [
                r"Each new $u_j - @ratio\,(u_{j-1} - 2u_j + u_{j+1})$ must equal the old $u_j$:"
                "\n\n"
                r"$$\begin{aligned} @diagonal u_1 - @ratio u_2 &= @a, \\ "
                r"-@ratio u_1 + @diagonal u_2 - @ratio u_3 &= @b, \\ "
                r"-@ratio u_2 + @diagonal u_3 &= @c. \end{aligned}$$",
                "The outer two give $u_1 = (@a + @ratio u_2)/@diagonal$ and "
                "$u_3 = (@c + @ratio u_2)/@diagonal$.",
                r"Put those into the middle one, and multiply by $@diagonal$: $(@diagonal^2 - 2 \times "
                r"@ratio^2)\,u_2 = @diagonal \times @b + @ratio\,(@a + @c)$. So $u_2 = @total/@weight = "
                "@middle$.",
                r"Substitute back: $u_1 = (@a + @ratio \times @middle)/@diagonal = @first$, and "
                r"$u_3 = (@c + @ratio \times @middle)/@diagonal = @last$.",
            ],
            {
                "That is the explicit step. Take the second difference at the new time.": explicit,
                "The new neighbours are in each equation too.": [old / diagonal for old in (a, b, c)],
            },
        ),
    )


def plan_a_stable_run(pick: Pick) -> Problem:
    L = pick(100, 200)
    intervals = pick(40, 50, 100)
    kappa = pick(12, 23, 97)
    minutes = pick(20, 30, 60)
    finer = pick(2, 3, 4)
    dx = sp.N(L / intervals)
    dt = dx**2 / (2 * kappa)
    steps = sp.ceiling(120 * minutes * kappa * intervals**2 / L**2)
    work = finer**3
    return Problem(
        r"A bar is $@L$ mm long, and has $\kappa = @kappa\ \mathrm{mm^2/s}$. We follow it for $@minutes$ "
        "minutes with the explicit scheme, on $@intervals$ intervals.",
        locals(),
        Part(
            r"Find what one step does to the zigzag $u_j = (-1)^j$. Deduce the longest time step that does "
            "not magnify it, in seconds.",
            dt,
            "Each neighbour is minus the point itself. The factor must not be below $-1$.",
            [
                r"Its second difference is $-4u_j$, so a step multiplies it by $1 - 4r$. That is at least "
                r"$-1$ if $r = \kappa\,\Delta t/\Delta x^2 \le \frac12$.",
                r"Here $\Delta x = @L/@intervals = @dx$ mm, so $\Delta t \le @dx^2/(2 \times @kappa) = @dt$ "
                "s.",
            ],
            {
                "With that step, the zigzag triples.": 2 * dt,
                "That step wipes it out. The factor may be negative, if it is not too large.": dt / 2,
            },
            "s",
        ),
        Part(
            "How many such steps does the run take, to three figures?",
            steps,
            "Put the whole time in seconds.",
            [
                r"It takes $@minutes \times 60/@dt$ steps. Without rounding the step, "
                r"that is $@steps$ whole ones."
            ],
            {"The step is in seconds, and the run in minutes.": sp.N(steps / 60)},
        ),
        Part(
            "The work is the number of intervals times the number of steps. By what factor does it grow, "
            "with $@finer$ times as many intervals?",
            work,
            "To stay stable, keep $r$ the same.",
            [
                r"Dividing $\Delta x$ by $@finer$ divides the longest step by $@finer^2$. So the work grows "
                r"by $@finer \times @finer^2 = @work$."
            ],
            {"The step goes like the square of the spacing, and each step has more points too.": finer**2},
        ),
    )


def what_a_scheme_does_to_a_wave(pick: Pick) -> Problem:
    ratio = pick(0.25, 0.6, 3, 5)
    points = pick(3, 4, 6)
    angle = 2 * sp.pi / points
    cosine = sp.cos(angle)
    z = (2 - 2 * cosine) * r
    schemes = {
        "forward Euler": ("at the old time", "", 1 - z),
        "backward Euler": ("at the new time", r"\,G", 1 / (1 + z)),
        "Crank–Nicolson": ("half at each time", r"\,(G + 1)/2", (2 - z) / (2 + z)),
    }
    scheme = pick.among(*schemes)
    when, share, G = schemes[scheme]
    value = sp.N(G.subs(r, ratio))
    outcomes = {
        "It shrinks, and keeps its sign.": 0 < value < 1,
        "It shrinks, and changes sign at each step.": -1 < value < 0,
        "It grows, and changes sign at each step.": value < -1,
    }
    fault = "The size of G says whether it grows, and the sign of G whether it flips."
    return Problem(
        r"A wave $u_j = \sin j\phi$ on a grid repeats every $@points$ points. We step the heat equation by "
        r"@scheme, with $r = \kappa\,\Delta t/\Delta x^2$.",
        locals(),
        Part(
            "Derive its amplification factor $G$, as a function of $r$.",
            G,
            r"Find $\phi$, and the wave's second difference. Then put $u_j^{m+1} = G\,u_j^m$ in the scheme.",
            [
                r"Here $\phi = @angle$, so $\cos\phi = @cosine$. By the addition formulas, "
                r"$r\,(u_{j-1} - 2u_j + u_{j+1}) = r\,(2\cos\phi - 2)\,u_j = -@z\,u_j$.",
                r"This scheme takes that @when, so $G - 1 = -@z@share$. Solve for $G$.",
            ],
            {f"That is the factor for {name}.": row[-1] for name, row in schemes.items() if name != scheme},
            over={r: (0, 1, sp.oo)},
        ),
        MultipleChoice(
            "What happens to the wave if $r = @ratio$?",
            [Option(text, i, "" if holds else fault) for i, (text, holds) in enumerate(outcomes.items())],
            "Each step multiplies it by $G$.",
            [r"Putting $r = @ratio$ in $\displaystyle G = @G$ gives $G = @value$."],
        ),
    )


def stability_with_a_loss(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    gamma = pick(6, 10, 14, 18)
    dx = 1 / pick(2, 3)
    phi = sp.Symbol("phi")
    weight = kappa / dx**2
    rate = 4 * weight * sp.sin(phi / 2) ** 2 + gamma
    fourfold = 4 * weight
    dt = 2 / (fourfold + gamma)
    return Problem(
        r"A rod that loses heat obeys $u_t = @kappa\,u_{xx} - @gamma\,u$. We use forward Euler, with the "
        r"whole right side at the old time, and $\Delta x = @dx$.",
        locals(),
        Part(
            r"One step multiplies the wave $u_j = \sin j\phi$ by $G = 1 - a\,\Delta t$. Derive $a$, as a "
            r"function of $\phi$.",
            rate,
            "Write out the scheme, and use the addition formulas on the two neighbours.",
            [
                r"Since $\kappa/\Delta x^2 = @kappa/(@dx)^2 = @weight$, a step adds "
                r"$\Delta t\,[@weight\,(u_{j-1} - 2u_j + u_{j+1}) - @gamma\,u_j]$ to $u_j$.",
                r"For this wave the second difference is $(2\cos\phi - 2)\,u_j = -4\sin^2(\phi/2)\,u_j$. So "
                r"$a = 4 \times @weight\sin^2(\phi/2) + @gamma$.",
            ],
            {"The loss acts on the wave too.": rate - gamma, "Check the sign of the loss.": rate - 2 * gamma},
            over={phi: (0, sp.pi)},
        ),
        Part(
            r"Find the longest time step for which $|G| \le 1$, whatever $\phi$ is.",
            dt,
            r"Which $\phi$ makes $G$ least?",
            [
                r"Since $a > 0$, only $G \ge -1$ can fail. The worst wave is the zigzag, $\phi = \pi$, with "
                "$a = @fourfold + @gamma$.",
                r"We need $a\,\Delta t \le 2$, so $\Delta t \le 2/(@fourfold + @gamma) = @dt$.",
            ],
            {
                "That is the limit without the loss.": 2 / fourfold,
                "G may be negative, if it is not too large.": dt / 2,
            },
        ),
    )


def the_order_from_three_runs(pick: Pick) -> Problem:
    p = pick(1, 2)
    ratio = 2**p
    error = pick(2, 3, 4, 5) / sp.Float(100)
    limit = pick.between(2010, 4990, 7) / sp.Float(100)
    coarse, medium, fine = (limit + error * ratio**halvings for halvings in (2, 1, 0))
    first, second = coarse - medium, medium - fine
    few = pick(10, 20, 25)
    more, most = 2 * few, 4 * few
    gain = pick(25, 100)
    goal = error / gain
    steps = most * gain ** (1 / p)
    return Problem(
        "In a simulated test, a program finds one temperature three times, on a grid so fine that only the "
        "time step matters. With $@few$, $@more$ and $@most$ steps, it gives $@coarse$, $@medium$ and "
        "$@fine$ °C.",
        locals(),
        Part(
            "Find the order $p$ of its scheme in time.",
            p,
            "The differences between the runs fall by the same factor as their errors.",
            [
                "The differences are $@coarse - @medium = @first$ and $@medium - @fine = @second$.",
                "Halving the step divides them by $2^p = @first/@second = @ratio$. So $p = @p$.",
            ],
            {"That is the factor by which the error falls, which is 2ᵖ.": ratio},
        ),
        Part(
            "Estimate by how much the last run is too high, in K.",
            error,
            "How many times as large is the error of the run before it?",
            [
                r"If it is $E$, the run before has $@ratio E$. So $@ratio E - E = @second$, and "
                "$E = @error$ K."
            ],
            {"That is the error of the run before it.": ratio * error},
            "delta_degC",
        ),
        Part(
            "How many steps would bring the error down to $@goal$ K?",
            steps,
            r"The error is proportional to $\Delta t^{\,p}$.",
            [
                r"It must fall by $@error/@goal = @gain$. That takes $@most \times @gain^{1/@p} = @steps$ "
                "steps."
            ],
            {"That is for a scheme of another order.": most * gain ** (1 / (3 - p))},
        ),
    )
