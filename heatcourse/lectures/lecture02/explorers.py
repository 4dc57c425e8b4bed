"""Explorers for lecture 02: three dimensions and boundaries."""

from dataclasses import replace
from typing import Any

import numpy as np

from heatlib import MATERIALS, Dirichlet, Neumann, Robin, Rod
from heatlib.display.clocks import Clock
from heatlib.display.controls import log_slider, slider
from heatlib.display.curves import profile_panel
from heatlib.display.scene import COMPARED, TEMPERATURE, THIRD, Axis, BodyStrip, Curve, Panel, Scene
from heatlib.display.timeline import log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array


def biot_number() -> Explorer:
    """A concrete slab 10 cm thick at 80 °C, in surroundings at 20 °C, between its two limits."""
    x, times = np.linspace(0, 0.1, 201), log_times(1, 1e8)

    def cooling(face: Any) -> Array:
        return Rod(0.1, MATERIALS["concrete"].kappa, face, face).solve(80)(x, times[:, None])

    limits = [
        Curve(100 * x, cooling(Neumann()), THIRD, "insulated (Neumann)"),
        Curve(100 * x, cooling(Dirichlet(20)), COMPARED, "held at 20 °C (Dirichlet)"),
    ]

    def draw(biot: float) -> Scene:
        values = cooling(Robin(biot / 0.1, 20))
        curves = [Curve(100 * x, values, label="cooling (Robin)"), *limits]
        bodies = [
            BodyStrip(curves[0], "cooled", "cooled", "Robin"),
            BodyStrip(limits[0], "insulated", "insulated", "Neumann"),
            BodyStrip(limits[1], "held", "held", "Dirichlet"),
        ]
        return Scene(
            [
                Panel(
                    Axis("position x (cm)", (0, 10)),
                    Axis("temperature u (°C)", (15, 85)),
                    curves,
                    bodies=bodies,
                )
            ],
            [
                f"{now}     centre {row[100]:.1f} °C, faces {row[0]:.1f} °C"
                for now, row in zip(Clock(times).captions, values, strict=True)
            ],
            Clock(times),
        )

    text = "A cooling slab lies between one that is insulated and one whose faces are held cold"
    return Explorer(draw, {"biot": log_slider("Bi", 10**0.6, 1e-3, 1e3)}, text, nearest(times, 1200))


def source_and_drift() -> Explorer:
    """A copper wire 20 cm long is drawn between clamps at 20 °C, past a heater on 8 cm < x < 12 cm."""
    copper = MATERIALS["copper"]
    times = log_times(0.1, 1000)

    def draw(power: float, speed: float) -> Scene:
        heating = 1e6 * power / copper.capacity
        heater = ([0, 0.08, 0.08, 0.12, 0.12, 0.2], heating * np.array([0, 0, 1, 1, 0, 0]))
        u = Rod(0.2, copper.kappa, Dirichlet(20), Dirichlet(20), heater, velocity=speed / 1000).solve(20)
        panel = profile_panel(u, times, scaled=False, limits=(15, 70))
        band = Curve([0.08, 0.08, 0.12, 0.12], [0, 100, 100, 0], TEMPERATURE.as_fill(0.15), "heater")
        return Scene(
            [replace(panel, x=replace(panel.x, limits=(0, 0.2)), curves=[band, *panel.curves])],
            Clock(times).captions,
            Clock(times),
        )

    controls = {
        "power": slider("source p (W/cm³)", 10.0, 0, 10, 0.5),
        "speed": slider("velocity v (mm/s)", 3.0, -10, 10, 0.5),
    }
    return Explorer(
        draw, controls, "A moving wire carries the warmth of a heater downstream", nearest(times, 15)
    )
