"""Explorers for lecture 22: beyond linear."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import erf, softmax

from heatcourse.lectures.plotting import so_far
from heatlib.display.clocks import Clock
from heatlib.display.controls import log_slider, menu, slider
from heatlib.display.scene import COMPARED, INITIAL, TEMPERATURE, Axis, BodyStrip, Curve, Panel, Scene
from heatlib.display.widget import Explorer

STARTS = {"a few": 0.05, "a full forest": 1.0}


def freezing_front() -> Explorer:
    """Stefan's similarity solution beside the quasi-steady one, whose front is at 1 when the time is 1."""
    times, x = np.linspace(0.01, 1, 100), np.linspace(0, 1.1, 441)
    rough = np.sqrt(times)

    def draw(stefan: float) -> Scene:
        beta = brentq(lambda b: np.sqrt(np.pi) * b * np.exp(b**2) * erf(b) - stefan, 0, 3)
        ratio = beta / np.sqrt(stefan / 2)
        exact = np.minimum(erf(beta * x / (ratio * rough[:, None])) / erf(beta) - 1, 0)
        profile = [
            Curve(x, exact, label="exact"),
            Curve(x, np.minimum(x / rough[:, None] - 1, 0), COMPARED, "quasi-steady"),
            Curve(ratio * rough[:, None], [0], TEMPERATURE.as_dots()),
        ]
        body = BodyStrip(profile[0], "held", "endless")
        return Scene(
            [
                Panel(
                    Axis("depth x (scaled)", (0, 1.1)),
                    Axis("temperature u/T", (-1.05, 0.1)),
                    profile,
                    bodies=[body],
                )
            ],
            [
                f"scaled time {t:.2f}     β = {beta:.3f}; the two thicknesses differ by {1 / ratio - 1:.0%}"
                for t in times
            ],
            Clock(times, "time"),
        )

    text = "The temperature rises through the ice, from the cold surface to zero at the front"
    choices = {f"{value:g}": value for value in (0.06, 0.3, 1, 3, 10)}
    return Explorer(draw, {"stefan": menu("Stefan number", 0.06, choices)}, text, 49)


def steepening() -> Explorer:
    """Burgers' equation from a Gaussian hump, by the Cole–Hopf transformation."""
    times = np.linspace(0.2, 8, 40)
    x = np.linspace(-4, 6, 251)
    y = np.linspace(-16, 18, 681)
    start = np.exp(-(y**2))
    integral = np.sqrt(np.pi) / 2 * erf(y)
    hump = Curve(x, np.exp(-(x**2)), INITIAL, "at the start")
    clock = Clock(times, "time")

    def draw(kappa: float) -> Scene:
        # −2κ φ_x/φ is an average of the start, weighted by K φ. softmax forms those weights without overflow.
        u = [
            softmax(-(integral + (x[:, None] - y) ** 2 / (2 * t)) / (2 * kappa), axis=1) @ start
            for t in times
        ]
        spread = 1 + 4 * kappa * times[:, None]
        curves = [
            hump,
            Curve(x, np.exp(-(x**2) / spread) / np.sqrt(spread), COMPARED, "diffusion alone"),
            Curve(x, np.array(u), label="Burgers"),
        ]
        return Scene(
            [Panel(Axis("position x", (-4, 6)), Axis("velocity u", (0, 1.05)), curves)], clock.captions, clock
        )

    text = "A hump leans forward as it spreads, because its top travels faster than its foot"
    return Explorer(draw, {"kappa": log_slider("κ", 0.1, 0.01, 0.32, 0.5)}, text, 5)


def critical_length() -> Explorer:
    """Fisher's equation in a strip with deadly edges, by the explicit scheme."""
    times, x = np.linspace(0, 20, 81), np.linspace(0, 1, 25)
    clock = Clock(times, "gt")

    def draw(width: float, start: float) -> Scene:
        dx = np.pi * width * x[1]
        steps = int(np.ceil(times[1] / (0.4 * dx**2)))
        u = np.pad(np.full(len(x) - 2, start), 1)
        dt = times[1] / steps
        history = []
        for _ in times:
            history.append(u.copy())
            for _ in range(steps):
                u[1:-1] += dt * (np.diff(u, 2) / dx**2 + u[1:-1] * (1 - u[1:-1]))
        profile = Curve(x, np.array(history), label="now")
        peaks = np.max(history, axis=1)
        height = Axis("population u", (0, 1.05))
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    height,
                    [Curve(x, history[0], INITIAL, "at the start"), profile],
                ),
                Panel(
                    Axis("time gt", (0, 20)),
                    Axis("in the middle", height.limits),
                    so_far(times, peaks, TEMPERATURE),
                ),
            ],
            [f"{now}     in the middle: {peak:.3f}" for now, peak in zip(clock.captions, peaks, strict=True)],
            clock,
        )

    controls = {"width": slider("width L/Lc", 1.5, 0.75, 3.0, 0.25), "start": menu("start", 0.05, STARTS)}
    return Explorer(
        draw, controls, "A small population grows into an arch, in a strip that is wide enough", 32
    )
