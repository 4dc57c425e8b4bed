"""Drills on lecture 22: beyond linear."""

import sympy as sp

from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, t, x


def ice_on_a_lake(pick: Pick) -> Problem:
    cold = pick(5, 10, 15, 20)
    first = pick(5, 10, 15)
    more = pick(5, 10, 20)
    second = first + more
    X_1, X_2 = 0.01 * first, 0.01 * second
    flux = 2.2 * cold / X_1
    speed = flux / 3e8
    growth = speed * 1000 * 3600
    scale = 3e8 / (2 * 2.2 * cold) / 3600
    hours = scale * (X_2**2 - X_1**2)
    seconds = 3600 * hours
    return Problem(
        "The ice on a lake is $@first$ cm thick, and its surface is held at $-@cold$ °C. The water is at 0 "
        r"°C. Take $k = 2.2\ \mathrm{W\,m^{-1}\,K^{-1}}$ and $\Lambda = 300\ \mathrm{MJ/m^3}$, and treat "
        "the ice as quasi-steady.",
        locals(),
        Part(
            "How fast is it thickening now, in millimetres an hour?",
            growth,
            "The heat that is conducted up through the ice is the latent heat of what freezes.",
            [
                r"The profile is straight, so the flux up through the ice is $kT/X = 2.2 \times @cold/@X_1 = "
                "@flux$ W/m².",
                r"By the Stefan condition, $dX/dt = @flux/(3 \times 10^8) = @speed$ m/s, which is $@growth$ "
                "mm an hour.",
            ],
            {"That is in millimetres a second.": growth / 3600},
            "mm/hour",
        ),
        Part(
            "In how many hours will it be $@second$ cm thick?",
            hours,
            "The growth slows as the ice thickens. Integrate the Stefan condition from the present "
            "thickness.",
            [
                r"Multiply $\Lambda\,dX/dt = kT/X$ by $X$, and integrate: $\frac12\Lambda\,(X_2^2 - X_1^2) = "
                r"kT\,t$.",
                r"So $\displaystyle t = \frac{3 \times 10^8\,(@X_2^2 - @X_1^2)}{2 \times 2.2 \times @cold} = "
                "@seconds$ s, which is $@hours$ hours.",
            ],
            {
                "The old ice insulates too: subtract the squares.": scale * (X_2 - X_1) ** 2,
                "That is the time from open water.": scale * X_2**2,
                "It does not keep its present speed.": 10 * more / growth,
            },
            "hours",
        ),
    )


def a_front_by_similarity(pick: Pick) -> Problem:
    root = pick(1, 2) / 2
    beta = pick(3, 4, 5) / 10
    T = pick.between(20, 60, 10)
    kappa = root**2
    width = 2 * root
    pace = beta * width
    front = pace * sp.sqrt(t)
    eta = x / (width * sp.sqrt(t))
    at_front = sp.N(sp.erf(beta))
    u = T * sp.erf(eta) / sp.erf(beta) - T
    St = sp.N(sp.sqrt(sp.pi) * beta * sp.exp(beta**2) * at_front)
    ratio = T / St
    return Problem(
        r"A liquid at its freezing point, 0 °C, fills $x > 0$. From $t = 0$, its surface is held at $-@T$ "
        r"°C. The solid has $\kappa = @kappa\ \mathrm{mm^2/s}$, and after $t$ seconds it reaches to "
        r"$\displaystyle X = @front$ mm. Don't treat it as quasi-steady.",
        locals(),
        Part(
            "Derive the temperature $u(x,t)$ in the solid, with $x$ in millimetres. Leave any erf as it is.",
            u,
            r"Look for a function of $\eta = x/\sqrt{4\kappa t}$ alone. Which $\eta$ does the front have?",
            [
                r"The problem has no length, so $u = A + B\operatorname{erf}\eta$, with $\displaystyle \eta "
                r"= x/\sqrt{4 \times @kappa\,t} = @eta$. At $x = X$, $\eta$ keeps the value $\beta = @beta$.",
                r"The surface gives $A = -@T$, and the front gives $A + B\operatorname{erf}@beta = 0$.",
            ],
            {
                "That is the quasi-steady profile.": T * eta / beta - T,
                "That is zero only far away, and not at the front.": T * sp.erf(eta) - T,
            },
            over={x: (0, pace), t: (1, 2, sp.oo)},
        ),
        Part(
            r"Use the Stefan condition to find $\Lambda/\rho c$, in K. Take $\operatorname{erf}@beta = "
            "@at_front$.",
            ratio,
            r"Divide the condition by $\rho c$. The derivative of $\operatorname{erf}\eta$ is "
            r"$2e^{-\eta^2}/\sqrt\pi$.",
            [
                r"Divided by $\rho c$, the condition is $(\Lambda/\rho c)\,X' = \kappa\,u_x(X,t)$. Here "
                r"$X' = \beta\sqrt{\kappa/t}$, and $\displaystyle u_x = \frac{@T\,e^{-\beta^2}}"
                r"{\sqrt{\pi\kappa t}\,\operatorname{erf}\beta}$.",
                r"Both $\kappa$ and $t$ cancel: $\displaystyle \frac{\Lambda}{\rho c} = \frac{@T\,"
                r"e^{-(@beta)^2}}{\sqrt\pi \times @beta \times @at_front} = @ratio$ K.",
            ],
            {
                "That is the quasi-steady estimate.": T / (2 * beta**2),
                "That is the Stefan number.": St,
            },
            "delta_degC",
        ),
    )


def cole_and_hopf(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    a = pick(1, 2, 3)
    c = pick.between(2, 9)
    start = c + sp.cos(a * x)
    top = c + 1
    twice = 2 * kappa
    gradient = start.diff(x)
    rate = kappa * a**2
    phi = c + sp.cos(a * x) * sp.exp(-rate * t)
    later = phi.diff(x)
    f = -twice * gradient / start
    u = -twice * later / phi
    line = (-sp.oo, -sp.pi / a, sp.pi / a, sp.oo)
    return Problem(
        r"On the whole line, $u_t + u\,u_x = @kappa\,u_{xx}$. The initial condition is "
        r"$\displaystyle u = @f$.",
        locals(),
        Part(
            r"Find the initial condition for $\phi$, in the Cole–Hopf transformation. Scale it so that "
            r"$\phi = @top$ at $x = 0$.",
            start,
            r"We need $u = -2\kappa\,(\ln\phi)_x$. The numerator is a multiple of the denominator's "
            "derivative.",
            [
                r"We need $u = -@twice\,(\ln\phi)_x$. So $\displaystyle (\ln\phi)_x = \frac{@gradient}"
                "{@start}$.",
                r"The numerator is the denominator's derivative, so $\phi$ is a multiple of $@start$. At "
                "$x = 0$, that is already $@top$.",
            ],
            {
                "Check the sign in the transformation.": top**2 / start,
                "The transformation has 2κ in it.": start**2 / top,
            },
            over={x: line},
        ),
        Part(
            "Find $u(x,t)$.",
            u,
            r"Solve the heat equation for $\phi$, term by term. Then go back.",
            [
                r"Now $\phi_t = @kappa\,\phi_{xx}$. The constant stays, and the wave fades at the rate "
                r"$@kappa \times @a^2 = @rate$. So $\phi = @phi$.",
                r"Then $\phi_x = @later$, and $u = -@twice\,\phi_x/\phi$.",
            ],
            {
                "The wave fades in the denominator too.": f * sp.exp(-rate * t),
                "That is φ. Go back to u.": phi,
                "κ is missing from the exponent.": u.subs(t, t / kappa),
            },
            over={x: line, t: (0, 1 / rate, sp.oo)},
        ),
    )


def a_shock_between_two_speeds(pick: Pick) -> Problem:
    kappa = pick(2, 3, 5)
    slow = pick(1, 2)
    fast = slow + pick(1, 2, 3)
    twice = 2 * kappa
    behind, ahead = twice * fast, twice * slow
    first, second = (sp.exp(-a * x + kappa * a**2 * t) for a in (fast, slow))
    steepness = fast - slow
    lead = kappa * (fast**2 - slow**2)
    speed = lead / steepness
    jump = behind - ahead
    exponent = steepness * x - lead * t
    ratio = sp.exp(exponent)
    u = ahead + jump / (1 + ratio)
    where = {x: (-sp.oo, -1 / fast, 1 / fast, sp.oo), t: (0, 1 / (kappa * fast**2), sp.oo)}
    return Problem(
        r"On the whole line, $u_t + u\,u_x = @kappa\,u_{xx}$. We want a front that has $u = @behind$ far to "
        "the left, and $u = @ahead$ far to the right.",
        locals(),
        Part(
            r"Which solution $\phi(x,t)$ of the heat equation does Cole–Hopf turn into the constant "
            r"$u = @behind$? Take $\phi(0,0) = 1$.",
            first,
            r"First make $\phi_x/\phi$ the right constant. Then the heat equation fixes the factor in time.",
            [
                r"We need $-@twice\,\phi_x/\phi = @behind$, so $\phi_x = -@fast\,\phi$. Then $\phi_t = "
                r"@kappa\,\phi_{xx} = @kappa \times @fast^2\,\phi$."
            ],
            {
                "That does not obey the heat equation: it needs a factor in time.": sp.exp(-fast * x),
                "Put it into the heat equation, and check the sign of its rate.": first.subs(t, -t),
            },
            over=where,
        ),
        Part(
            r"Add to it the like solution for $u = @ahead$. Find the $u(x,t)$ that the sum gives.",
            u,
            r"The $\phi$ can be added, though the $u$ can't.",
            [
                r"Call that $\phi_1$. Likewise $\phi_2 = @second$. Their sum gives $\displaystyle u = "
                r"\frac{@behind\,\phi_1 + @ahead\,\phi_2}{\phi_1 + \phi_2}$.",
                r"That is $@ahead + (@behind - @ahead)/(1 + \phi_2/\phi_1)$, where $\phi_2/\phi_1 = @ratio$.",
            ],
            {
                "That is φ. Go back to u.": first + second,
                "The two speeds have changed places.": behind + ahead - u,
            },
            over=where,
        ),
        Part(
            "How fast does the front travel?",
            speed,
            r"Follow the place where the two $\phi$ are equal.",
            [r"Its middle is where $\phi_2/\phi_1 = 1$. There $@exponent = 0$, so $x = @speed\,t$."],
            {"That would be for u = 0 ahead.": behind / 2, "That is the speed of what is behind it.": behind},
        ),
    )


def growth_against_diffusion(pick: Pick) -> Problem:
    g = pick(2, 3, 5)
    scale = pick(2, 3, 4, 6)
    kappa = g * scale**2
    L = sp.Symbol("L")
    end, waves = pick.among(
        ("Both of its edges are deadly", 1), ("One edge is deadly, and a wall closes the other", 2)
    )
    far, wave = ("u", "L") if waves == 1 else ("u_x", "2L")
    growth = g - kappa * (sp.pi / (waves * L)) ** 2
    critical = sp.pi * scale / waves
    speed = 2 * g * scale
    return Problem(
        r"A population obeys $u_t = @kappa\,u_{xx} + @g\,u\,(1 - u)$, on a strip of width $L$. @end.",
        locals(),
        Part(
            "Linearise the equation, for a population that is small. At what rate does its first mode grow, "
            "as a function of $L$?",
            growth,
            "Drop $u^2$. Which sine fits the boundary conditions?",
            [
                r"Without $u^2$, it is $u_t = @kappa\,u_{xx} + @g\,u$, with $u(0,t) = "
                r"0$ and $@far(L,t) = 0$.",
                r"The first mode is $\sin(\pi x/@wave)$. Putting it in gives the rate "
                r"$@g - @kappa\,(\pi/@wave)^2$.",
            ],
            {
                "That is for other edges. Which wave fits these?": g - kappa * (sp.pi / (3 - waves) / L) ** 2,
                "That is the rate of decay. Growth has the other sign.": -growth,
            },
            over={L: (0, critical, sp.oo)},
        ),
        Part(
            "How wide must the strip be, for a few to survive?",
            critical,
            "The first mode has the best chance.",
            [
                r"The rate is zero when $@wave = \pi\sqrt{@kappa/@g} = @scale\pi$. "
                r"In a wider strip it is positive."
            ],
            {
                "That is for other edges. Which wave fits these?": sp.pi * scale / (3 - waves),
                "Take the root of κ/g.": critical * scale,
            },
        ),
        Part(
            "Derive the speed at which a small patch would spread, with endless room.",
            speed,
            "Follow the pioneers, who are too few to be crowded. For them, $u$ is the heat kernel times a "
            "growing exponential.",
            [
                r"Far out, $u$ is small, and is like $e^{@g t}K$. "
                r"That has the exponent $@g t - x^2/(4 \times "
                r"@kappa\,t)$.",
                r"The edge is where that vanishes. With $x = ct$, $c = \sqrt{4 \times @kappa \times @g} = "
                "@speed$.",
            ],
            {"The kernel has 4κt in it.": speed / 2},
        ),
    )
