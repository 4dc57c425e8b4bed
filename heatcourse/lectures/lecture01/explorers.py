"""Explorers for lecture 01: the conservation law."""

from dataclasses import replace

import numpy as np

from heatlib import MATERIALS, Dirichlet, Neumann, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock
from heatlib.display.controls import menu, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    INITIAL,
    TEMPERATURE,
    THIRD,
    Axis,
    Curve,
    Handle,
    Panel,
    Scene,
    bars,
)
from heatlib.display.timeline import log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import gauss


def control_volume() -> Explorer:
    """The energy budget of a movable slice of a copper rod, 20 cm long and 1 cm² in section."""
    copper, area = MATERIALS["copper"], 1e-4
    u = Rod(0.2, copper.kappa, Neumann(), Neumann()).solve(
        lambda x: 20 + 60 * np.exp(-(((x - 0.08) / 0.03) ** 2))
    )
    x = np.linspace(0, 0.2, 201)
    times = log_times(0.1, 100)[1:]
    temperatures, start = u(x, times[:, None]), u(x, 0)
    ticks = ((0, "in\nat a"), (1, "out\nat a + h"), (2, "stored"))

    def draw(a: float, h: float) -> Scene:
        faces = np.array([a, a + h]) / 100
        inflow, outflow = -area * copper.conductivity * u.gradient(faces[:, None], times)
        # The rate of storing comes from the temperatures inside alone, so the balance is a real test.
        nodes, weights = gauss(24)
        inside = (a + h * (1 + nodes) / 2) / 100
        warming = (u(inside, 1.001 * times[:, None]) - u(inside, 0.999 * times[:, None])) @ weights
        stored = area * copper.capacity * (h / 200) * warming / (0.002 * times)
        rod = [
            Curve([a, a, a + h, a + h], [0, 100, 100, 0], TEMPERATURE.as_fill(0.15), "the slice"),
            Curve(100 * x, start, INITIAL, "at the start"),
            Curve(100 * x, temperatures, label="temperature now"),
        ]
        flows = zip((inflow, outflow, stored), (COMPARED, THIRD, TEMPERATURE), strict=True)
        budget = [bars([i], flow[:, None], look.as_fill()) for i, (flow, look) in enumerate(flows)]
        return Scene(
            [
                Panel(
                    Axis("position x (cm)", (0, 20)),
                    Axis("temperature u (°C)", (15, 85)),
                    rod,
                    share=2,
                    bodies=[replace(body_of(u, rod[-1]), joints=[a, a + h])],
                    handle=Handle(a + h / 2, control="a"),
                ),
                Panel(
                    Axis("", (-0.6, 2.6), ticks=ticks),
                    Axis("power (W)", (-135, 80)),
                    [*budget, Curve([-1, 3], [0, 0], GUIDE)],
                ),
            ],
            [
                f"{now}     in − out = ({i:.1f}) − ({o:.1f}) = {i - o:.1f} W     stored = {s:.1f} W"
                for now, i, o, s in zip(Clock(times).captions, inflow, outflow, stored, strict=True)
            ],
            Clock(times),
        )

    controls = {
        "a": slider("left face a (cm)", 10.0, 0, 15, 0.25),
        "h": slider("width h (cm)", 4.0, 0.25, 5, 0.25),
    }
    text = "A warm patch spreads along a rod; bars show the heat entering, leaving and stored in one slice"
    return Explorer(draw, controls, text, nearest(times, 1))


def silver_against_glass() -> Explorer:
    """Two rods at 20 °C, each with one end put into water at 90 °C."""
    times = log_times(0.01, 1e6)

    def draw(other: str, length: float) -> Scene:
        x = length * np.linspace(0, 1, 201) ** 2
        curves = []
        bodies = []
        for name, look, role in ("silver", TEMPERATURE, "silver"), (other, COMPARED, "second rod"):
            u = Rod(length / 100, MATERIALS[name].kappa, Dirichlet(90), Neumann()).solve(20)
            curves.append(Curve(x, u(x / 100, times[:, None]), look, role))
            bodies.append(body_of(u, curves[-1], name))
        tips = zip(Clock(times).captions, curves[0].y[:, -1], curves[1].y[:, -1], strict=True)
        return Scene(
            [
                Panel(
                    Axis("distance from the hot end x (cm)", (0, 20)),
                    Axis("temperature u (°C)", (15, 95)),
                    curves,
                    bodies=bodies,
                )
            ],
            [f"{now}     far end: silver {one:.1f} °C, {other} {two:.1f} °C" for now, one, two in tips],
            Clock(times),
        )

    controls = {
        "other": menu("second rod", "glass", [name for name in MATERIALS if name != "silver"]),
        "length": slider("length (cm)", 15.0, 2.5, 20, 0.5),
    }
    return Explorer(
        draw, controls, "Heat runs along a silver rod while it barely enters a glass one", nearest(times, 5)
    )
