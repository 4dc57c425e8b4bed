"""Drills on lecture 03: nondimensionalisation."""

import sympy as sp

from heattutor.drills.choices import Attempt
from heattutor.drills.parts import Part, Problem
from heattutor.drills.writing import Pick


def estimate_a_time(pick: Pick) -> Problem:
    materials = [("brick", 0.5), ("granite", 1.25), ("stainless steel", 4), ("iron", 25), ("aluminium", 100)]
    name, kappa = pick.among(*materials)
    d = pick(3, 6, 9, 12, 15, 30)
    L = 10 * d
    seconds = sp.N(L**2 / kappa)
    minutes = seconds / 60
    return Problem(
        r"A plate of @name is $@d$ cm thick. Take $\kappa = @kappa\ \mathrm{mm^2/s}$.",
        locals(),
        Part(
            "Estimate how long heat takes to cross it, by finding its diffusion time in minutes.",
            minutes,
            r"Only one combination of $L$ and $\kappa$ is a time.",
            [
                r"The diffusion time is $L^2/\kappa$, and $L = @L$ mm.",
                "That is $@seconds$ s, or $@minutes$ minutes.",
            ],
            {"The length must be squared.": minutes / L, "Use millimetres, as κ does.": minutes / 100},
            "min",
        ),
    )


def scale_up_a_model(pick: Pick) -> Problem:
    size = pick.between(3, 8)
    faster = pick(2, 4, 5)
    minutes = pick.between(4, 20, 2)
    square = size**2
    time = minutes * square / faster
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
                r"It is $@minutes \times @square/@faster = @time$ minutes.",
            ],
            {
                "The time goes like the square of the size.": time / size,
                "The time goes like the square of the size, and not like the volume.": time * size,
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
        "Each derivative brings a $1/L$.",
    )
    tau = attempt.line(
        r"To make $u_\sigma$ and $u_{\xi\xi}$ have one coefficient, take $\displaystyle \tau = @it$.",
        1 / curvature,
        curvature,
        r"Since $u_t = u_\sigma/\tau$, it is $1/\tau$ that must match.",
    )
    attempt.line(
        r"Multiplied by $\tau$, the drift becomes $\displaystyle @it\,u_\xi$.",
        v * tau / L,
        v * tau * L,
        r"We have $u_x = u_\xi/L$.",
    )
    attempt.line(
        r"And the source becomes $\displaystyle @it$.",
        source * tau,
        source / tau,
        r"It too is multiplied by $\tau$.",
    )
    return Problem(
        r"A student scales $u_t + @v\,u_x = @kappa\,u_{xx} + @source$, on $0 < x < @L$, by putting "
        r"$x = @L\,\xi$ and $t = \tau\sigma$.",
        locals(),
        attempt.question(),
    )
