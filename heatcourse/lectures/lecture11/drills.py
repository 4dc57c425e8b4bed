"""Drills on lecture 11: the half-plane and the disc."""

import sympy as sp

from heattutor.drills.choices import Attempt, Graphs, Option
from heattutor.drills.from_steps import solved
from heattutor.drills.parts import MarkedStep, Part, Problem
from heattutor.drills.writing import Pick, latex, n, r, theta, typed, x, y


def waves_round_a_disc(pick: Pick) -> Problem:
    R = pick(2, 3, 4)
    a = pick.between(4, 16, 2)
    b = pick(-6, -3, 5, 9)
    wave, sign = pick.among((sp.sin, -1), (sp.cos, 1))
    square = a * wave(theta) ** 2
    doubled = a / 2 + sign * a * sp.cos(2 * theta) / 2
    m = pick(1, 3)
    rim = square + b * sp.sin(m * theta)
    return solved(
        f"u_rr + u_r/r + u_thetatheta/r^2 = 0, r < {R}; u({R},theta) = {typed(rim)}",
        "Use a double-angle formula. Then each wave round the rim has its own power of $r/R$.",
        MarkedStep(f"By a double-angle formula, ${latex(square)} = {latex(doubled)}$."),
        substitution=rf"So the cosine is multiplied by $(r/{R})^2$, and the sine by $(r/{R})^{m}$.",
    )


def centre_of_a_disc(pick: Pick) -> Problem:
    degrees = pick(30, 45, 60, 90, 120, 135)
    hot = pick.between(70, 130, 12)
    cold = pick(10, 22, 34)
    R = pick(2, 3, 4)
    share = degrees / 360
    jump = hot - cold
    centre = cold + share * jump
    beta = sp.pi * share
    A = 2 * jump * sp.sin(n * beta) / (n * sp.pi)
    return Problem(
        r"A disc has the radius $R = @R$. An arc of $@degrees$ degrees on its rim, centred on $\theta = 0$, "
        "is held at $@hot$ °C, and the rest of the rim at $@cold$ °C.",
        locals(),
        Part(
            "Find the steady temperature at the centre, in °C.",
            centre,
            "Use the mean value property.",
            [
                "The centre has the mean of the rim, and the arc is $@degrees/360 = @share$ of it. So the "
                r"centre is at $@cold + @share \times (@hot - @cold) = @centre$ °C."
            ],
            {
                "The longer arc counts for more.": (hot + cold) / 2,
                "The rest of the rim is not at zero.": share * hot,
            },
            "degC",
        ),
        Part(
            r"Find the Fourier coefficient $A_n$ of $\cos n\theta$ in the rim's temperature, for $n \ge 1$.",
            A,
            r"A constant has no $\cos n\theta$ in it, so subtract $@cold$ first. Work in radians.",
            [
                r"Less the constant $@cold$, the rim is at $@jump$ for $|\theta| < @beta$, and at zero "
                r"elsewhere. So $\displaystyle A_n = \frac1\pi\int_{-@beta}^{@beta} @jump\cos n\theta\,"
                r"d\theta$.",
                r"That is $\displaystyle \frac{@jump}{\pi}\left[\frac{\sin n\theta}{n}"
                r"\right]_{-@beta}^{@beta}$. The sine is odd, so the two limits give "
                r"$2\sin(n \times @beta)/n$.",
            ],
            {
                "The rest of the rim adds to the integral too.": A * hot / jump,
                "Only half of the arc lies on each side of θ = 0.": A.subs(n, 2 * n) * 2,
                "The factor is 1/π, and the integral runs over the whole arc.": A / 2,
            },
        ),
        Part(
            r"The steady temperature is a constant, plus the sum of $G_n(r)\cos n\theta$. Derive $G_n(r)$.",
            A * (r / R) ** n,
            r"Try a power of $r$ in $r^2G'' + rG' = n^2G$.",
            [
                r"In $r^2G'' + rG' = n^2G$, the power $r^m$ needs $m = \pm n$. Only $r^n$ is finite at the "
                r"centre. On the rim $G_n = A_n$, so $G_n = A_n\,(r/@R)^n$."
            ],
            {
                "On the rim, where r = R, it must equal Aₙ.": A * r**n,
                "That is infinite at the centre.": A * (R / r) ** n,
            },
            over={r: (0, R)},
        ),
    )


def the_viewing_angle(pick: Pick) -> Problem:
    a = pick.between(2, 6)
    T = pick.between(60, 180, 12)
    place, height = pick.among(
        (0, a), (a, 2 * a), (0, a * sp.sqrt(3)), (-a, 2 * a * sp.sqrt(3)), (0, a / sp.sqrt(3))
    )
    to_right, to_left = a - place, a + place
    angle = sp.atan(to_right / height) + sp.atan(to_left / height)
    u = T * angle / sp.pi
    goal = T / pick(4, 6, 12)
    view = sp.pi * goal / T
    half = view / 2
    depth = sp.N(a / sp.tan(half))
    return Problem(
        "The edge of the half-plane $y > 0$ is held at $@T$ for $|x| < @a$, and at zero elsewhere.",
        locals(),
        Part(
            "Find the steady temperature at $x = @place$, $y = @height$.",
            u,
            "Draw the triangle that the point makes with the two ends of the strip.",
            [
                "The strip reaches $@to_right$ to the right of the point, and $@to_left$ to its left. So it "
                r"fills the angle $\displaystyle \arctan\frac{@to_right}{@height} + "
                r"\arctan\frac{@to_left}{@height} = @angle$.",
                r"The whole edge fills $\pi$. So $\displaystyle u = @T \times @angle \div \pi = @u$.",
            ],
            {"The whole edge fills π, and not 2π.": u / 2, "Divide the angle by π.": T * angle},
        ),
        Part(
            "Beyond what depth $y$ is the temperature below $@goal$, for every $x$?",
            depth,
            "At a given depth, from where does the strip look widest? What angle may it fill?",
            [
                "At each depth the strip looks widest from $x = 0$. There it may fill the angle "
                r"$\pi \times @goal/@T = @view$.",
                r"So $2\arctan(@a/y) = @view$, and $\displaystyle y = @a\Big/\tan @half = @depth$.",
            ],
            {
                "Each half of the strip fills only half of the angle.": sp.N(a / sp.tan(view)),
                "The tangent is the half-width over the depth.": sp.N(a * sp.tan(half)),
            },
        ),
    )


def how_far_a_pattern_reaches(pick: Pick) -> Problem:
    spacing = pick.between(10, 40, 5)
    factor = pick(10, 20, 50, 100)
    frequency = 2 * sp.pi / spacing
    depth = sp.N(sp.log(factor) / frequency)
    return Problem(
        "Pipes make the temperature along the edge of a very thick slab vary like a cosine, with crests "
        "$@spacing$ cm apart. The state is steady. At the depth $y$, in centimetres, the variation is "
        r"$G(y)\cos\omega x$ times its amplitude on the edge.",
        locals(),
        Part(
            "Derive $G(y)$ from Laplace's equation.",
            sp.exp(-frequency * y),
            r"Find $\omega$ from the spacing. Which solution for $G$ stays bounded?",
            [
                r"From crest to crest is one whole wave, so $\omega = 2\pi/@spacing$ per centimetre.",
                r"Laplace's equation gives $G'' = \omega^2G$, so $G = Ce^{-\omega y} + De^{\omega y}$. To be "
                "bounded it needs $D = 0$, and $G(0) = 1$ gives $C = 1$.",
            ],
            {
                "From crest to crest is a whole wave, and not half of one.": sp.exp(-frequency * y / 2),
                "ω² is G″/G, and not G′/G.": sp.exp(-(frequency**2) * y),
                "It must stay bounded, however deep we go.": sp.exp(frequency * y),
            },
            over={y: (0, spacing / 4, sp.oo)},
        ),
        Part(
            "At what depth is the variation $@factor$ times smaller than on the edge, in centimetres?",
            depth,
            "Take the logarithm of $G$.",
            [
                r"We need $e^{-2\pi y/@spacing} = 1/@factor$, so $y = @spacing\,\ln(@factor)/2\pi = @depth$ "
                "cm."
            ],
            {
                "Use the natural logarithm.": depth / sp.log(10),
                "ω is 2π over the spacing.": depth * 2 * sp.pi,
            },
            "cm",
        ),
    )


def mistake_in_a_disc(pick: Pick) -> Problem:
    R = pick(2, 3, 4)
    T = pick.between(4, 18, 2)
    m = pick(1, 2)
    attempt = Attempt(pick)
    rim = T * sp.sin(m * theta) ** 2
    expanded = attempt.line(
        r"On the rim, $\displaystyle u = @it$.",
        T / 2 - T * sp.cos(2 * m * theta) / 2,
        T / 2 + T * sp.cos(2 * m * theta) / 2,
        r"Since $2\sin^2 z = 1 - \cos 2z$, we have $@T\sin^2 z = (@T/2)(1 - \cos 2z)$.",
    )
    radial = attempt.line(
        r"The cosine's radial factor, scaled to be 1 on the rim, is $\displaystyle @it$.",
        (r / R) ** (2 * m),
        (R / r) ** (2 * m),
        r"It must be finite at the centre, so it is $(r/@R)^n$, with $n = 2 \times @m$.",
    )
    u = attempt.line(
        r"So $\displaystyle u = @it$.",
        T / 2 + (expanded - T / 2) * radial,
        expanded * radial,
        "The constant $@T/2$ does not fade inwards. Only the cosine is multiplied by $@radial$.",
    )
    attempt.line(
        r"On the rim, $\displaystyle u_r = @it$.",
        u.diff(r).subs(r, R),
        R * u.diff(r).subs(r, R),
        r"The derivative of $(r/@R)^n$ on the rim is $n/@R$, and here $n = 2 \times @m$.",
    )
    return Problem(
        "The rim of a disc of radius $@R$ is held at $@rim$. A student finds the steady temperature, and "
        "its outward slope.",
        locals(),
        attempt.question(),
    )


def graph_along_a_diameter(pick: Pick) -> Problem:
    R = pick(2, 4, 6)
    mean = pick.between(30, 50, 5)
    size = pick(-25, -20, 20, 25)
    m = pick(2, 3)
    rim = mean + size * sp.cos(m * theta)
    along = mean + size * (x / R) ** m
    curves = {
        "": along,
        "The wave cos nθ goes with rⁿ.": mean + size * (x / R) ** (1 if m == 3 else 3),
        "That is hotter inside than anywhere on the rim.": along + 2 * abs(size) * (1 - (x / R) ** 2),
        "The centre has the mean of the rim.": (mean + size) * (x / R) ** 2,
    }

    def described(curve: sp.Expr) -> str:
        return "a curve through " + ", ".join(f"{float(curve.subs(x, R * i / 2)):.0f}" for i in range(-2, 3))

    return Problem(
        "The rim of a disc of radius $@R$ is held at $@rim$.",
        locals(),
        Graphs(
            "Which graph shows the steady temperature along the $x$-axis?",
            [Option(described(curve), curve, fault) for fault, curve in curves.items()],
            "What is the temperature at the centre? And how does this wave fade inwards?",
            [
                "The mean stays, and the wave is multiplied by $(r/@R)^@m$. On the $x$-axis that makes "
                "$u = @along$."
            ],
            span=(-R, R),
        ),
    )
