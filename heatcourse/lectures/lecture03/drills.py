"""Drills on lecture 03: nondimensionalisation."""

import sympy as sp

from heattutor.drills.choices import Attempt
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick, x


def estimate_a_time(pick: Pick) -> Problem:
    materials = [("brick", 0.5), ("granite", 1.25), ("stainless steel", 4), ("iron", 25), ("aluminium", 100)]
    name, kappa = pick.among(*materials)
    d = pick(3, 6, 9, 12, 15, 30)
    hours = pick(2, 3, 5, 8)
    L = 10 * d
    seconds = sp.N(L**2 / kappa)
    minutes = seconds / 60
    wait = 3600 * hours
    reach = sp.N(sp.sqrt(kappa * wait))
    depth = reach / 10
    return Problem(
        r"A plate of @name is $@d$ cm thick. Take $\kappa = @kappa\ \mathrm{mm^2/s}$.",
        locals(),
        Part(
            r"Its thickness is $L$. For which powers $a$ and $b$ is $L^a\kappa^b$ a time?",
            [sp.S(2), sp.S(-1)],
            "Match the powers of seconds, and then those of metres.",
            [r"We need $\mathrm{m}^a\,(\mathrm{m^2/s})^b = \mathrm{s}$. So $-b = 1$, and $a + 2b = 0$."],
            {"That is a rate: one over a time.": [-2, 1], "κ has a length squared in it.": [1, -1]},
        ),
        Part(
            "Work out that time, in minutes. It is an estimate of how long heat takes to cross the plate.",
            minutes,
            r"Put $L$ in the unit of length that $\kappa$ has.",
            [r"With $L = @L$ mm, $L^2/\kappa = @L^2/@kappa = @seconds$ s, or $@minutes$ minutes."],
            {"The length must be squared.": minutes / L, "Use millimetres, as κ does.": minutes / 100},
            "min",
        ),
        Part(
            "By the same estimate, how far does heat spread into a great block of @name in $@hours$ hours, "
            "in centimetres?",
            depth,
            "Which thickness has that diffusion time?",
            [
                r"Solve $L^2/\kappa = t$ for $L$, with $t = @wait$ s: $\sqrt{@kappa \times @wait} = @reach$ "
                "mm, or $@depth$ cm."
            ],
            {"κt is an area.": reach**2 / 10, "Use seconds, as κ does.": depth / 60},
            "cm",
        ),
    )


def scale_up_a_model(pick: Pick) -> Problem:
    size = pick.between(3, 8)
    faster = pick(2, 4, 5)
    minutes = pick.between(4, 20, 2)
    time = minutes * size**2 / faster
    return Problem(
        "A model of a casting cools by half in $@minutes$ minutes, with its surface held cold. The casting "
        "is $@size$ times as large in every direction, and its diffusivity is $@faster$ times the model's.",
        locals(),
        Part(
            "In how many minutes does the casting cool by half, under the same conditions?",
            time,
            "They are the same scaled problem, so they cool by half at the same Fourier number.",
            [
                r"Both need the same $\kappa t/L^2$, so the time goes like $L^2/\kappa$.",
                r"It is $@minutes \times @size^2/@faster = @time$ minutes.",
            ],
            {
                "The time is not in proportion to the size. What are the units of κ?": time / size,
                "The time is not in proportion to the volume. What are the units of κ?": time * size,
                "A greater diffusivity makes it quicker.": time * faster**2,
            },
            "min",
        ),
    )


def mistake_in_a_scaling(pick: Pick) -> Problem:
    kappa = pick(2, 4, 5)
    L = pick(3, 6, 10)
    v = pick.between(7, 9)
    source = pick.between(11, 19, 2)
    attempt = Attempt(pick)
    curvature = attempt.line(
        r"$\displaystyle @kappa\,u_{xx} = @it\,u_{\xi\xi}$.",
        kappa / L**2,
        kappa / L,
        "Each derivative brings a factor $1/@L$, which makes $@kappa/@L^2$.",
    )
    tau = attempt.line(
        r"To make $u_\sigma$ and $u_{\xi\xi}$ have one coefficient, take $\displaystyle \tau = @it$.",
        1 / curvature,
        curvature,
        r"Since $u_t = u_\sigma/\tau$, it is $1/\tau$ that must equal $@curvature$.",
    )
    attempt.line(
        r"Multiplied by $\tau$, the drift becomes $\displaystyle @it\,u_\xi$.",
        v * tau / L,
        v * tau * L,
        r"We have $u_x = u_\xi/@L$, so the coefficient is $@v \times @tau \div @L$.",
    )
    attempt.line(
        r"And the source becomes $\displaystyle @it$.",
        source * tau,
        source / tau,
        r"It too is multiplied by $\tau$, to make $@source \times @tau$.",
    )
    return Problem(
        r"A student scales $u_t + @v\,u_x = @kappa\,u_{xx} + @source$, on $0 < x < @L$, by putting "
        r"$x = @L\,\xi$ and $t = \tau\sigma$.",
        locals(),
        attempt.question(),
    )


def scale_a_problem(pick: Pick) -> Problem:
    xi = sp.Symbol("xi")
    kappa = pick(2, 4, 5)
    L = pick(3, 4, 6)
    v = pick.between(7, 9)
    h = pick(2, 3, 4)
    ambient = pick(10, 20, 30)
    U = pick(40, 50, 60)
    held = ambient + U
    f = ambient + pick(2, 3) * x**2
    tau = L**2 / kappa
    peclet = v * L / kappa
    biot = h * L
    stretched = f.subs(x, L * xi)
    initial = (stretched - ambient) / U
    return Problem(
        r"A moving rod on $0 < x < @L$ obeys $u_t + @v\,u_x = @kappa\,u_{xx}$, with the initial condition "
        r"$u(x,0) = @f$. The boundary conditions are $u = @held$ at $x = 0$, and "
        r"$u_x + @h\,(u - @ambient) = 0$ at $x = @L$. Put $x = @L\,\xi$, $t = \tau\sigma$ and "
        r"$u = @ambient + U\theta$.",
        locals(),
        Part(
            r"Choose $\tau$ and $U$, so that $\theta_\sigma$ and $\theta_{\xi\xi}$ have the same "
            r"coefficient, and $\theta = 1$ at $\xi = 0$.",
            [tau, U],
            r"Each derivative in $x$ brings a factor $1/@L$, and each in $t$ a factor $1/\tau$.",
            [
                r"By the chain rule, $\displaystyle \frac{U}{\tau}\,\theta_\sigma + \frac{@v\,U}{@L}\,"
                r"\theta_\xi = \frac{@kappa\,U}{@L^2}\,\theta_{\xi\xi}$. So $\tau = @L^2/@kappa = @tau$.",
                r"At $\xi = 0$, $@ambient + U \times 1 = @held$. So $U = @U$.",
            ],
            {
                "Two derivatives in x bring the length in twice.": [L / kappa, U],
                "Your τ is upside down.": [1 / tau, U],
                "θ is measured from the ambient temperature.": [tau, held],
            },
        ),
        Part(
            r"The equation becomes $\theta_\sigma + \mathrm{Pe}\,\theta_\xi = \theta_{\xi\xi}$, with "
            r"$\theta_\xi + \mathrm{Bi}\,\theta = 0$ at $\xi = 1$. Find Pe and Bi.",
            [peclet, biot],
            "Divide each by the coefficient of its first term.",
            [
                r"Multiply the equation by $\tau/U$: $\mathrm{Pe} = @v\,\tau/@L = @v \times @tau/@L = "
                "@peclet$.",
                r"The boundary condition is $(U/@L)\,\theta_\xi + @h\,U\theta = 0$. Multiply it by $@L/U$: "
                r"$\mathrm{Bi} = @h \times @L = @biot$.",
            ],
            {
                "The boundary condition has a derivative in x too, which must be scaled.": [peclet, h],
                "The drift has a derivative in x, which must be scaled.": [v * tau, biot],
            },
        ),
        Part(
            r"Find the scaled initial condition $\theta(\xi,0)$.",
            initial,
            r"Replace $x$, and then solve $u = @ambient + U\theta$ for $\theta$.",
            [r"With $x = @L\,\xi$, $\displaystyle \theta = \frac{(@stretched) - @ambient}{@U} = @initial$."],
            {
                "x is not ξ: it has the length in it.": (f.subs(x, xi) - ambient) / U,
                "Subtract the ambient temperature before you divide.": stretched / U,
            },
            over={xi: (0, 1)},
        ),
    )


def choose_a_unit_of_temperature(pick: Pick) -> Problem:
    name, k = pick.among(("steel", 50), ("aluminium", 200), ("copper", 400))
    d = pick(10, 20, 25)
    q = k * pick(100, 120, 160, 200)
    longer = pick(2, 3)
    weaker = pick(4, 5)
    minutes = pick(2, 3, 5)
    L = 0.01 * d
    U = q * L / k
    factor = longer / weaker
    later = minutes * longer**2
    return Problem(
        "A rod of @name is $@d$ cm long, and has $k = @k$ W/(m K). Its initial temperature is zero, and the "
        "end $x = 0$ is held at zero. A heater drives $@q$ W/m² into the other end, $x = L$. Put "
        r"$x = L\xi$, $t = L^2\sigma/\kappa$ and $u = U\theta$.",
        locals(),
        Part(
            r"Which $U$, in kelvins, turns the heater's boundary condition into $\theta_\xi = 1$?",
            U,
            "Write that condition with Fourier's law, and then change the variables.",
            [
                r"Heat enters at the right, so $k\,u_x = @q$. That becomes $(kU/L)\,\theta_\xi = @q$.",
                r"So $U = @q \times @L/@k = @U$ K, and no parameter is left in the problem.",
            ],
            {"That is the slope, in K/m. A length is missing.": U / L, "L must be in metres.": 100 * U},
            "delta_degC",
        ),
        Part(
            "A second rod of @name is $@longer$ times as long, and its heater gives $1/@weaker$ of the flux. "
            r"After how many minutes is its $\theta$ what the first rod's is after $@minutes$ minutes?",
            later,
            r"Both rods have the same $\theta(\xi,\sigma)$. How do their units of time compare?",
            [
                r"The unit of time goes like $L^2$, so the same $\sigma$ takes $@minutes \times @longer^2 = "
                "@later$ minutes."
            ],
            {"The unit of time is not in proportion to L.": minutes * longer},
            "min",
        ),
        Part(
            "At those two times, what is the ratio of the second rod's greatest temperature to the first's?",
            factor,
            "How do their units of temperature compare?",
            [r"$U$ goes like the flux times $L$, so the ratio is $(1/@weaker) \times @longer = @factor$."],
            {
                "U depends on the length, as well as on the flux.": 1 / weaker,
                "L² is for a source in the volume. This heater is at an end.": factor * longer,
            },
        ),
    )


def design_a_model(pick: Pick) -> Problem:
    d = pick(40, 60, 80)
    thin = pick(4, 5, 10)
    alpha = pick(10, 15, 20)
    k = pick(1.5, 2)
    kappa = pick(0.6, 0.8)
    hours = pick(12, 24, 48)
    L = 0.01 * d
    model = 0.01 * thin
    biot = alpha * L / k
    needed = biot * 15 / model
    shrink = thin / d
    minutes = 60 * hours * shrink**2 * kappa / 4
    return Problem(
        r"A concrete wall is $@d$ cm thick, with $k = @k$ W/(m K) and $\kappa = @kappa\ \mathrm{mm^2/s}$. It "
        r"cools in air, with $\alpha = @alpha\ \mathrm{W/(m^2\,K)}$. Its model is a steel plate $@thin$ cm "
        r"thick, with $k = 15$ W/(m K) and $\kappa = 4\ \mathrm{mm^2/s}$, which cools in a stream of liquid.",
        locals(),
        Part(
            r"What $\alpha$ must the stream have, in W/(m² K), for the two to be the same scaled problem?",
            needed,
            "Which pure number is left in the scaled boundary condition?",
            [
                r"The Biot numbers must match. The wall's is $\alpha L/k = @alpha \times @L/@k = @biot$.",
                r"So the model needs $\alpha = \mathrm{Bi}\,k/L = @biot \times 15/@model = @needed$ "
                "W/(m² K).",
            ],
            {
                "The two conductivities differ too.": alpha / shrink,
                "The two thicknesses differ too.": alpha * 15 / k,
            },
            "W/(m^2*K)",
        ),
        Part(
            "How many minutes of the model stand for $@hours$ hours of the wall?",
            minutes,
            "Which pure number is the scaled time?",
            [
                r"The Fourier numbers $\kappa t/L^2$ must match. So the time is $@hours \times 60 \times "
                r"(@thin/@d)^2 \times @kappa/4 = @minutes$ minutes."
            ],
            {
                "The time is not in proportion to the thickness.": minutes / shrink,
                "A greater diffusivity makes the model quicker.": minutes * (4 / kappa) ** 2,
            },
            "min",
        ),
    )
