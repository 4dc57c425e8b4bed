"""Explorers for lecture 07: warm ends and cooling."""

import numpy as np

from heatlib import Neumann, Robin, Rod
from heatlib.display.clocks import Clock, scaled_clock
from heatlib.display.controls import log_slider, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    STEADY,
    TEMPERATURE,
    THIRD,
    Axis,
    BodyStrip,
    Curve,
    Look,
    Panel,
    Scene,
)
from heatlib.display.timeline import log_times, nearest
from heatlib.display.widget import Explorer


def robin_roots() -> Explorer:
    """The roots of z tan z = Bi as crossings of tan z and Bi/z, and the mode that belongs to one of them."""
    biots, x = np.geomspace(1e-2, 1e3, 101), np.linspace(0, 1, 201)
    roots = np.sqrt([Rod(left=Neumann(), right=Robin(biot)).eigenvalues(4) for biot in biots])
    z = np.geomspace(0.01, 4 * np.pi, 300)
    branch = np.append(np.linspace(-1.5, 1.5, 81), np.nan)
    angles = (branch + np.pi * np.arange(5)[:, None]).ravel()
    ticks = tuple((np.pi * k, text) for k, text in enumerate(["0", "π", "2π", "3π", "4π"]))

    def draw(n: int) -> Scene:
        root = roots[:, n - 1, None]
        crossings = [
            Curve(angles, np.tan(angles), GUIDE, "tan z"),
            Curve(z, biots[:, None] / z, COMPARED, "Bi/z"),
            Curve(root * [1, 1], biots[:, None] / root * [0, 1], Look(TEMPERATURE.colour, size=1.4)),
            Curve(roots, np.zeros(4), STEADY.as_dots(7), "roots"),
            Curve(root, [0], TEMPERATURE.as_dots(11)),
        ]
        mode = [Curve([0, 1], [0, 0], GUIDE), Curve(x, np.cos(root * x), label="mode n")]
        return Scene(
            [
                Panel(
                    Axis("z", (0, 4 * np.pi), ticks=ticks), Axis("tan z and Bi/z", (-1, 8)), crossings, 1.7
                ),
                Panel(Axis("position x/L", (0, 1)), Axis("F(x)", (-1.1, 1.1)), mode),
            ],
            [
                f"Bi = {biot:.4g}     z = " + ",  ".join(f"{z:.3f}" for z in row)
                for biot, row in zip(biots, roots, strict=True)
            ],
            Clock(biots, "Bi", is_time=False),
        )

    text = "The hyperbola Bi/z crosses each branch of tan z once"
    return Explorer(draw, {"n": slider("mode n", 1, 1, 4, 1)}, text, nearest(biots, 5), "Bi")


def cooling_wall() -> Explorer:
    """Half of a cooling wall: the exact temperature, its first term, and the lumped model."""
    x, times = np.linspace(0, 1, 201), log_times(1e-3, 1e3)

    def draw(biot: float) -> Scene:
        u = Rod(left=Neumann(), right=Robin(biot)).solve(1)
        exact = u(x, times[:, None])
        one_term = u.partial_sum(x, times[:, None], 1)
        lumped = np.exp(-biot * times)[:, None]
        curves = [
            Curve(x, exact, label="exact"),
            Curve(x, one_term, COMPARED, "one term"),
            Curve([0, 1], lumped * [1, 1], THIRD, "lumped"),
        ]
        errors = (np.abs(model - exact).max(axis=1) for model in (one_term, lumped))
        axes = (
            Axis("position x/L, from the middle of the wall to its face", (0, 1)),
            Axis("scaled temperature θ", (-0.03, 1.3)),
        )
        return Scene(
            [Panel(*axes, curves, bodies=[BodyStrip(curves[0], "centre", "cooled")])],
            [
                f"{now}     largest error: one term {one:.3f}, lumped {two:.3f}"
                for now, one, two in zip(scaled_clock(times).captions, *errors, strict=True)
            ],
            scaled_clock(times),
        )

    text = "A cooling wall beside its one-term and lumped approximations"
    return Explorer(draw, {"biot": log_slider("Bi", 10**0.7, 0.01, 100)}, text, nearest(times, 0.05))
