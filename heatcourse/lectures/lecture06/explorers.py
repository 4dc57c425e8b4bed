"""Explorers for lecture 06: insulated ends and the ring."""

from dataclasses import replace
from typing import Any

import numpy as np

from heatcourse.lectures.plotting import without_rounding
from heatlib import Dirichlet, Neumann, Ring, Robin, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import scaled_clock
from heatlib.display.controls import formula_box, log_slider
from heatlib.display.curves import history
from heatlib.display.scene import (
    COMPARED,
    INITIAL,
    STEADY,
    TEMPERATURE,
    THIRD,
    Axis,
    BodyStrip,
    Curve,
    End,
    Handle,
    Pad,
    Panel,
    Scene,
)
from heatlib.display.timeline import grid, log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array, remembered


def three_ends() -> Explorer:
    """One initial temperature under the three kinds of end, with the heat that is left."""
    times = log_times(1e-4, 10)

    start_of = remembered(2)(lambda f: Rod().solve(f).initial)

    @remembered(8)
    def solved(f: str, end: Any) -> tuple[Array, ...]:
        u = Rod(left=end, right=end).solve(start_of(f))
        x = grid(u)
        return x, history(u, x, times), without_rounding(u.integral(times), np.abs(u(x, 0)).max())

    neumann, dirichlet = Neumann(), Dirichlet()

    def draw(f: str, biot: float) -> Scene:
        profiles, energies, heats = [], [], []
        for end, look, name in (
            (Robin(biot), TEMPERATURE, "cooling (Robin)"),
            (neumann, THIRD, "insulated (Neumann)"),
            (dirichlet, COMPARED, "held at 0 (Dirichlet)"),
        ):
            x, temperatures, heat = solved(f, end)
            profiles.append(Curve(x, temperatures, look, name))
            now = np.maximum(times, times[1])[:, None]  # t = 0 has no place on a logarithmic axis
            energies += [Curve(times[1:], heat[1:], look), Curve(now, heat[:, None], look.as_dots())]
            heats.append(heat.round(3) + 0)
        ends: list[End] = ["cooled", "insulated", "held"]
        bodies = [BodyStrip(curve, end, end) for curve, end in zip(profiles, ends, strict=True)]
        start = Curve(x, profiles[0].y[0], INITIAL, "start")
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("temperature u (scaled)"),
                    [start, *profiles],
                    1.4,
                    bodies=bodies,
                    pad=Pad(start),
                ),
                Panel(
                    Axis("time κt/L²", (8e-5, 13), log=True),
                    Axis("mean temperature"),
                    energies,
                    handle=Handle(now),
                ),
            ],
            [
                f"{now}     mean: insulated {b:.3f}, cooling {a:.3f}, held {c:.3f}"
                for now, a, b, c in zip(scaled_clock(times).captions, *heats, strict=True)
            ],
            scaled_clock(times),
        )

    controls = {
        "f": formula_box("f(x) =", "0.1 < x < 0.4"),
        "biot": log_slider("Bi of the cooling ends", 10**0.6, 0.1, 100),
    }
    text = "Three rods start alike; only the insulated one keeps all its heat"
    return Explorer(draw, controls, text, nearest(times, 0.02), start="f")


def ring() -> Explorer:
    """The ring drawn as a ring, with temperature as distance outwards, and cut open beside it."""
    times = log_times(1e-4, 1)

    def draw(f: str) -> Scene:
        u = Ring(2).solve(f)
        x = grid(u)
        values, mean = history(u, x, times), u.steady(x)
        low, high = min(0, values.min()), max(0, values.max())
        across, up = np.cos(np.pi * x), np.sin(np.pi * x)

        def bent(curve: Curve) -> Curve:
            radius = 1.15 + 0.65 * (curve.y - low) / (high - low or 1)
            return replace(curve, x=radius * across, y=radius * up, label="")

        curves = [
            Curve(x, values[0], INITIAL, "at the start"),
            Curve(x, mean, STEADY, "mean"),
            Curve(x, values, label="temperature now"),
        ]
        body = body_of(u, curves[-1])
        join = Curve([-0.7], [0], STEADY.as_dots(), "the join, x = ±L")
        square = Axis(limits=(-1.85, 1.85))
        return Scene(
            [
                Panel(square, square, [*map(bent, curves), join], diagram=True, section=body),
                Panel(
                    Axis("position x/L", (-1, 1)),
                    Axis("temperature u (scaled)"),
                    curves,
                    1.7,
                    bodies=[body],
                    pad=Pad(curves[0]),
                ),
            ],
            scaled_clock(times).captions,
            scaled_clock(times),
        )

    text = "Heat spreads both ways round a ring, passing through the join as if it were not there"
    return Explorer(
        draw, {"f": formula_box("f(x) =", "0.5 < x < 0.9")}, text, nearest(times, 0.001), start="f"
    )
