"""Explorers for lecture 14: the heat, wave and Laplace equations."""

from dataclasses import replace

import numpy as np

from heatlib import Rod, String
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock
from heatlib.display.controls import formula_box, log_slider
from heatlib.display.curves import history
from heatlib.display.scene import COMPARED, INITIAL, Axis, BodyStrip, Curve, Pad, Panel, Scene
from heatlib.display.timeline import grid
from heatlib.display.widget import Explorer


def three_equations() -> Explorer:
    """One profile as a temperature in a rod, as the shape of a string, and on the end of a long plate."""
    shares = np.linspace(0, 1, 121)

    def draw(f: str) -> Scene:
        rod, string = Rod().solve(f), String().solve(f)
        x, n = grid(rod), np.arange(1, 1001)
        start = rod(x, 0)
        height = 1.1 * np.abs(rod(x, 0)).max() or 1.0
        plate = (rod.coefficients(1000) * np.exp(-np.pi * np.outer(shares, n))) @ np.sin(
            np.pi * np.outer(n, x)
        )
        rows = {
            "heat": history(rod, x, shares / 10),
            "wave": string(x, 2 * shares[:, None]),
            "Laplace": np.vstack([start, plate[1:]]),
        }
        panels = [
            Panel(
                Axis(f"x/L   ({name})", (0, 1)),
                Axis(("u" if name == "heat" else ""), (-height, height)),
                [Curve(x, start, INITIAL, "the data"), Curve(x, values, label="now")],
                pad=Pad(Curve(x, start)),
            )
            for name, values in rows.items()
        ]
        panels[0] = replace(panels[0], bodies=[body_of(rod, panels[0].curves[1])])
        return Scene(
            panels,
            [
                f"heat: κt/L² = {s / 10:.3f}     wave: st/L = {2 * s:.2f}     Laplace: y/L = {s:.2f}"
                for s in shares
            ],
        )

    text = "Heat and Laplace round off the corners; the wave keeps them"
    return Explorer(
        draw, {"f": formula_box("f(x)", "max(0, 1 - 10|x - 0.35|)")}, text, 13, "progress", start="f"
    )


def backwards() -> Explorer:
    """An initial temperature recovered from a later one, whose every coefficient has a small error."""
    x, n = np.linspace(0, 1, 401), np.arange(1, 31)
    u = Rod().solve("(0.2 < x < 0.35) + 0.7 (0.5 < x < 0.65)")
    sines = np.sin(np.pi * np.outer(n, x))
    errors = np.random.default_rng(14).choice([-1, 1], len(n))

    def draw(age: float, error: float) -> Scene:
        gain = np.exp((n * np.pi) ** 2 * age)
        measured = u.coefficients(len(n)) / gain + error * errors
        recovered = np.clip(np.cumsum((measured * gain)[:, None] * sines, axis=0), -50, 50)
        curves = [
            Curve(x, u(x, 0), INITIAL, "the true start"),
            Curve(x, measured @ sines, label="measured now"),
            Curve(x, recovered, COMPARED, "the start, recovered"),
        ]
        panel = Panel(
            Axis("position x/L", (0, 1)),
            Axis("temperature u", (-0.6, 1.6)),
            curves,
            bodies=[BodyStrip(curve, "held", "held", curve.label) for curve in curves],
        )
        return Scene(
            [panel],
            [
                f"{i} modes     the error in the last is magnified to {error * g:.2g}"
                for i, g in zip(n, gain, strict=True)
            ],
            Clock(n, "modes", is_time=False),
        )

    controls = {
        "age": log_slider("κt/L²", 0.007, 0.001, 0.05, 0.05),
        "error": log_slider("error", 1e-4, 1e-12, 1e-2, 1),
    }
    return Explorer(
        draw, controls, "More modes sharpen the recovered start, until the errors swamp it", 8, "modes"
    )
