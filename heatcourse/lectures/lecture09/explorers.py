"""Explorers for lecture 09: the half-line and similarity."""

import numpy as np
from scipy.special import erfc, erfcinv

from heatcourse.lectures.plotting import so_far
from heatlib import MATERIALS, Dirichlet, HalfLine, Robin, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock, duration, scaled_clock
from heatlib.display.controls import log_slider, menu
from heatlib.display.scene import COMPARED, GUIDE, STEADY, THIRD, Axis, BodyStrip, Curve, Handle, Panel, Scene
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer


def similarity() -> Explorer:
    """A suddenly heated half-space, against x and against η = x/√(4κt)."""
    times = np.geomspace(60, 6e6, 101)
    eta = np.linspace(0, 3, 76)
    x = 2 * np.linspace(0, 1, 151) ** 2

    def draw(material: str, alpha: float) -> Scene:
        solid = MATERIALS[material]
        end = Robin(alpha / solid.conductivity, 1) if alpha else Dirichlet(1)
        u = HalfLine(solid.kappa, end).solve(0)
        widths = np.sqrt(4 * solid.kappa * times)
        marks = np.array([[1 / 24], [1], [30]]) * 86400
        real = [Curve(x, row, GUIDE, "after an hour, a day, a month") for row in u(x, marks)]
        real.append(Curve(x, u(x, times[:, None]), label="now"))
        scaled = [Curve(eta, row, GUIDE) for row in u(np.sqrt(4 * solid.kappa * marks) * eta, marks)]
        scaled += [
            Curve(eta, u(np.outer(widths, eta), times[:, None])),
            Curve(eta, erfc(eta), STEADY, "erfc η"),
        ]
        height = Axis("scaled temperature θ", (-0.03, 1.03))
        return Scene(
            [
                Panel(Axis("depth x (m)", (0, 2)), height, real, bodies=[body_of(u, real[-1])]),
                Panel(Axis("η = x/√(4κt)", (0, 3)), height, scaled),
            ],
            [f"t = {duration(t)}     √(4κt) = {width:.3g} m" for t, width in zip(times, widths, strict=True)],
            Clock(times),
        )

    solids = ["granite", "concrete", "soil"]
    surfaces = {"held at θ = 1": 0, "in air, α = 10 W/(m² K)": 10}
    scenes = {(name, alpha): draw(name, alpha) for name in solids for alpha in surfaces.values()}  # only six
    controls = {"material": menu("material", "soil", solids), "alpha": menu("surface", 0, surfaces)}
    text = "Warmth creeps into the ground; against the similarity variable the curve stands still"
    return Explorer(lambda material, alpha: scenes[material, alpha], controls, text, nearest(times, 6e5))


def images_against_modes() -> Explorer:
    """A rod that starts at 1 with its ends at 0, from a few images and from a few modes."""
    times = np.geomspace(1e-4, 10, 101)
    x = np.linspace(0, 1, 301)
    j = np.arange(2)[:, None, None]
    width, n = 2 * np.sqrt(times[:, None]), 2 * j + 1
    by_images = 1 - ((-1.0) ** j * (erfc((j + x) / width) + erfc((j + 1 - x) / width))).sum(axis=0)
    by_modes = (4 / (n * np.pi) * np.sin(n * np.pi * x) * np.exp(-((n * np.pi) ** 2) * times[:, None])).sum(
        axis=0
    )
    odd = np.arange(1, 2000, 2)
    mode_sizes = 4 / (odd * np.pi) * np.exp(-np.outer(times, (odd * np.pi) ** 2))
    exact = Rod().solve(1)(x, times[:, None])

    def draw(tolerance: float) -> Scene:
        modes = np.maximum((mode_sizes > tolerance).sum(axis=1), 1)
        images = np.ceil(width[:, 0] * erfcinv(tolerance))  # pair j is at most about erfc(j/width)
        profile = [
            Curve(x, exact, label="exact"),
            Curve(x, by_modes, COMPARED, "modes"),
            Curve(x, by_images, THIRD, "images"),
        ]
        counts = [
            so_far(times, modes, COMPARED)[0],
            so_far(times, images, THIRD)[0],
            Curve(times[:, None] * [1, 1], [0.5, 300], GUIDE),
        ]
        ticks = tuple((float(k), str(k)) for k in (1, 3, 10, 30, 100))
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("u, from two terms of each", (-0.3, 1.3)),
                    profile,
                    bodies=[BodyStrip(profile[0], "held", "held")],
                ),
                Panel(
                    Axis("time κt/L²", (1e-4, 10), True),
                    Axis("terms needed", (0.8, 120), True, ticks),
                    counts,
                    handle=Handle(times),
                ),
            ],
            [
                f"{now}     terms needed: {one} by modes, {two:.0f} by images"
                for now, one, two in zip(scaled_clock(times).captions, modes, images, strict=True)
            ],
            scaled_clock(times),
        )

    text = "Two pairs of images and two modes, beside the exact temperature and the terms that each sum needs"
    return Explorer(
        draw,
        {"tolerance": log_slider("smallest term kept", 1e-10, 1e-14, 1e-2, 1)},
        text,
        nearest(times, 1e-3),
    )
