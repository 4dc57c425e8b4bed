"""Explorers for lecture 12: forcing and thermal waves."""

from typing import Any

import numpy as np
from scipy.special import erfc

from heatlib import Dirichlet, HalfLine, Neumann, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock, duration, scaled_clock
from heatlib.display.controls import log_slider, menu, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    STEADY,
    TEMPERATURE,
    Axis,
    BodyStrip,
    Curve,
    Handle,
    Panel,
    Scene,
)
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array

SOIL = 6.3e-7  # m²/s, as in the lecture
HISTORIES: dict[str, Any] = {
    "rises and falls": lambda t: np.sin(np.pi * t) ** 2,
    "ramp": lambda t: 1.0 * t,
    "on, then off": lambda t: 1.0 * (t < 0.5),
}


def staircase() -> Explorer:
    """An end temperature replaced by steps, and the sum of their responses beside the exact solution."""
    times, x, fine = np.linspace(0.005, 0.995, 100), np.linspace(0, 3, 121), np.linspace(0, 1, 401)
    exact = {name: HalfLine(end=Dirichlet(g)).solve(0)(x, times[:, None]) for name, g in HISTORIES.items()}

    def draw(history: str, steps: int) -> Scene:
        g = HISTORIES[history]
        starts = np.arange(steps) / steps
        levels = g(starts)
        ages = np.maximum(times[:, None] - starts, 0)[..., None]
        responses = np.where(ages > 0, erfc(x / np.sqrt(4 * ages + 1e-300)), 0)
        total = np.diff(levels, prepend=0) @ responses
        given = [
            Curve(fine, g(fine)),
            Curve(np.repeat(np.append(starts, 1), 2)[1:-1], np.repeat(levels, 2), COMPARED),
            Curve(times[:, None] * [1, 1], [-1, 2], GUIDE),
        ]
        inside = [Curve(x, exact[history], label="exact"), Curve(x, total, COMPARED, "sum of steps")]
        errors = np.abs(total - exact[history]).max(axis=1)
        return Scene(
            [
                Panel(
                    Axis("time t", (0, 1)),
                    Axis("end temperature g", (-0.05, 1.05)),
                    given,
                    handle=Handle(times),
                ),
                Panel(
                    Axis("depth x", (0, 3)),
                    Axis("temperature u", (-0.05, 1.05)),
                    inside,
                    bodies=[BodyStrip(inside[0], "held", "endless")],
                ),
            ],
            [f"t = {t:.3f}     largest error {error:.3f}" for t, error in zip(times, errors, strict=True)],
            Clock(times, "time t"),
        )

    controls = {
        "history": menu("g(t)", "rises and falls", list(HISTORIES)),
        "steps": slider("steps", 6, 2, 60, 2),
    }
    return Explorer(draw, controls, "A staircase of sudden changes stands in for a smooth one", 79)


def thermal_wave() -> Explorer:
    """The periodic temperature of the ground, against depth and against time."""
    turns = np.linspace(0, 1, 97)
    x = 10 * np.linspace(0, 1, 301) ** 2

    def draw(days: float, depth: float) -> Scene:
        skin = np.sqrt(SOIL * days * 86400 / np.pi)

        def u(x: Any, turn: Array) -> Array:
            return 12 + 12 * np.exp(-x / skin) * np.cos(2 * np.pi * turn - x / skin)

        swing = 12 * np.exp(-x / skin)
        dots = COMPARED.as_dots()
        down = [Curve(x, 12 + swing, STEADY, "highest and lowest"), Curve(x, 12 - swing, STEADY)]
        down.append(Curve(x, u(x, turns[:, None]), label="temperature now"))
        down.append(Curve([depth], u(depth, turns[:, None]), dots))
        along = [
            Curve(turns, u(0, turns), GUIDE, "at the surface"),
            Curve(turns, u(depth, turns), COMPARED, "at the chosen depth"),
        ]
        along.append(Curve(turns[:, None], u(depth, turns[:, None]), dots))
        there = 12 * np.exp(-depth / skin)
        delay = depth / skin / (2 * np.pi)
        facts = f"skin depth {skin:.2g} m     swing ±{there:.1f} °C, late by {delay:.2f} periods"
        height = Axis("temperature u (°C)", (-1, 25))
        return Scene(
            [
                Panel(
                    Axis("depth x (m)", (0, 10)),
                    height,
                    down,
                    bodies=[BodyStrip(down[2], "held", "endless")],
                    handle=Handle(depth, control="depth"),
                ),
                Panel(Axis("time, in periods", (0, 1)), height, along, handle=Handle(turns)),
            ],
            [f"t = {duration(turn * days * 86400)}     {facts}" for turn in turns],
            Clock(turns * days * 86400),
        )

    controls = {
        "days": menu("period", 365.25, {"a day": 1.0, "three months": 365.25 / 4, "a year": 365.25}),
        "depth": slider("depth (m)", 2.5, 0.0, 10.0, 0.1),
    }
    return Explorer(draw, controls, "The seasons travel into the ground, shrinking as they go", 40)


def leaky_rod() -> Explorer:
    """A rod held hot at one end, with a loss through its side and a drift."""
    times, x = np.geomspace(1e-3, 10, 81), np.linspace(0, 1, 201)
    plain = Rod(left=Dirichlet(1), right=Neumann(0)).solve(0)(x, times[:, None])

    def draw(loss: float, peclet: float) -> Scene:
        u = Rod(left=Dirichlet(1), right=Neumann(0), loss=loss, velocity=peclet).solve(0)
        curves = [
            Curve(x, plain, COMPARED, "now, with no loss or drift"),
            Curve(x, u.steady(x), STEADY, "steady state"),
            Curve(x, u(x, times[:, None]), TEMPERATURE, "temperature now"),
        ]
        rate = u.problem.eigenvalues(1)[0] + loss
        facts = f"far end settles at {u.steady(1):.2f}     slowest decay rate {rate:.3g}"
        panel = Panel(
            Axis("position x/L", (0, 1)),
            Axis("scaled temperature", (-0.03, 1.03)),
            curves,
            bodies=[body_of(u, curves[-1])],
        )
        return Scene(
            [panel], [f"{now}     {facts}" for now in scaled_clock(times).captions], scaled_clock(times)
        )

    controls = {"loss": log_slider("γL²/κ", 10, 0.01, 100), "peclet": slider("Pe", 0.0, -10.0, 20.0, 1.0)}
    return Explorer(
        draw, controls, "A loss keeps the far end cool; a drift carries the heat along", nearest(times, 0.1)
    )
