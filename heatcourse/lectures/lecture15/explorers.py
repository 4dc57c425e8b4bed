"""Explorers for lecture 15: finite differences."""

import warnings

import numpy as np

from heatlib import Rod, StabilityWarning, finite_differences
from heatlib.display.clocks import Clock
from heatlib.display.controls import log_slider, slider
from heatlib.display.scene import COMPARED, GUIDE, THIRD, Axis, BodyStrip, Curve, Panel, Scene
from heatlib.display.widget import Explorer

PULSE, FINE = "0.21 < x < 0.41", np.linspace(0, 1, 401)


def stability() -> Explorer:
    """The explicit scheme on 25 intervals, beside the factor by which a step multiplies each mode."""
    exact = Rod().solve(PULSE)
    n = np.arange(1, 25)
    steps = 120

    def draw(ratio: float) -> Scene:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", StabilityWarning)  # the caption says it
            run = finite_differences(
                Rod(), exact.initial, until=steps * ratio / 625, steps=steps, intervals=25, scheme="explicit"
            )
        factors = 1 - 4 * ratio * np.sin(n * np.pi / 50) ** 2
        values = np.clip(run.values, -50, 50)
        profile = [
            Curve(FINE, exact(FINE, run.t[:, None]), label="exact"),
            Curve(run.x, values, COMPARED, "explicit"),
        ]
        profile.append(Curve(run.x, values, COMPARED.as_dots(5)))
        modes = [
            Curve([0, 25], [-1, -1], GUIDE),
            Curve(n, np.exp(-ratio * (n * np.pi / 25) ** 2)),
            Curve(n, factors, COMPARED.as_dots(5)),
        ]
        facts = f"the zigzag's factor is {factors[-1]:.3f}: {'unstable' if factors[-1] < -1 else 'stable'}"
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("temperature u", (-0.5, 1.2)),
                    profile,
                    share=1.4,
                    bodies=[BodyStrip(profile[1], "held", "held", "explicit")],
                ),
                Panel(Axis("mode n", (0, 25)), Axis("factor in one step", (-1.5, 1.1)), modes),
            ],
            [f"step {step}     {facts}" for step in range(steps + 1)],
            Clock(np.arange(steps + 1), "step"),
        )

    text = "Past r = 1/2 a zigzag grows at every step"
    return Explorer(draw, {"ratio": slider("r", 0.52, 0.1, 0.6, 0.01)}, text, 22, "step")


def ringing() -> Explorer:
    """Long steps of the implicit and Crank–Nicolson schemes on 50 intervals."""
    exact = Rod().solve(PULSE)
    n = np.arange(1, 50)
    steps = 20

    def draw(ratio: float) -> Scene:
        implicit, averaged = (
            finite_differences(Rod(), exact.initial, until=steps * ratio / 2500, steps=steps, scheme=scheme)
            for scheme in ("implicit", "crank-nicolson")
        )
        x = implicit.x
        t = implicit.t[:, None]
        z = 4 * ratio * np.sin(n * np.pi / 100) ** 2
        profile = [
            Curve(FINE, exact(FINE, t), label="exact"),
            Curve(x, implicit.values, THIRD, "implicit"),
            Curve(x, averaged.values, COMPARED, "Crank–Nicolson"),
        ]
        modes = [Curve([0, 50], [-1, -1], GUIDE), Curve(n, np.exp(-ratio * (n * np.pi / 50) ** 2))]
        modes += [Curve(n, 1 / (1 + z), THIRD), Curve(n, (1 - z / 2) / (1 + z / 2), COMPARED)]
        errors = [np.abs(run.values - exact(x, t)).max(axis=1) for run in (implicit, averaged)]
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("temperature u", (-0.7, 1.2)),
                    profile,
                    share=1.4,
                    bodies=[BodyStrip(curve, "held", "held", curve.label) for curve in profile[1:]],
                ),
                Panel(Axis("mode n", (0, 50)), Axis("factor in one step", (-1.1, 1.1)), modes),
            ],
            [
                f"step {i}     largest error: implicit {a:.1e}, Crank–Nicolson {b:.1e}"
                for i, (a, b) in enumerate(zip(*errors, strict=True))
            ],
            Clock(np.arange(steps + 1), "step"),
        )

    text = "With long steps Crank–Nicolson rings beside the jumps, and the implicit scheme does not"
    return Explorer(draw, {"ratio": log_slider("r", 10, 0.1, 100)}, text, 3, "step")
