"""Explorers for lecture 13: layers, cylinders and spheres."""

import numpy as np

from heatlib import MATERIALS, CompositeRod, Cylinder, Neumann, Robin, Rod, Sphere
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock, duration, scaled_clock
from heatlib.display.controls import log_slider, menu, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    STEADY,
    TEMPERATURE,
    THIRD,
    Axis,
    BodyStrip,
    Curve,
    Handle,
    Look,
    Panel,
    Scene,
)
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer


def two_layers() -> Explorer:
    """A cold wall of brick and cork, after the room on its left is heated to 20 °C."""
    times = np.geomspace(60, 1e6, 91)

    def draw(cork_inside: bool, cm: float) -> Scene:
        layers = [(MATERIALS["brick"], 0.2), (MATERIALS["cork"], cm / 100)]
        (first, joint), (second, rest) = layers[::-1] if cork_inside else layers
        length = joint + rest
        places = [0, joint, joint, joint + rest]
        k, c = (
            (places, np.repeat([getattr(first, name), getattr(second, name)], 2))
            for name in ("conductivity", "capacity")
        )
        room, street = Robin(8 / first.conductivity, 20), Robin(25 / second.conductivity, 0)
        u = CompositeRod(length, k, c, room, street).solve(0)
        x = np.union1d(np.linspace(0, joint, 81), np.linspace(joint, length, 81))
        cork = 100 * np.array([0, joint] if cork_inside else [joint, length])
        curves = [
            Curve(np.repeat(cork, 2), [-1, 21, 21, -1], Look("#E69F00").as_fill(0.25), "cork"),
            Curve([100 * length] * 2, [-1, 21], GUIDE),
            Curve(100 * x, u.steady(x), STEADY, "steady state"),
            Curve(100 * x, u(x, times[:, None]), label="temperature now"),
        ]
        panel = Panel(
            Axis("distance from the room (cm)", (0, 30)),
            Axis("temperature u (°C)", (-1, 21)),
            curves,
            bodies=[body_of(u, curves[-1])],
        )
        final = f"in the end it loses {8 * (20 - u.steady(0)):.1f} W/m²"
        faces = u(0, times)
        return Scene(
            [panel],
            [
                f"t = {duration(t)}     inner face {face:.1f} °C     {final}"
                for t, face in zip(times, faces, strict=True)
            ],
            Clock(times),
        )

    controls = {
        "cork_inside": menu("cork", False, {"on the outside": False, "on the inside": True}),
        "cm": slider("cork (cm)", 5.0, 1.0, 10.0, 0.5),
    }
    return Explorer(draw, controls, "The temperature falls most steeply in the cork", nearest(times, 8e4))


def three_shapes() -> Explorer:
    """A slab, a cylinder and a sphere of the same half-width, cooling from 1."""
    times, r = np.geomspace(1e-3, 100, 101), np.linspace(0, 1, 121)

    def draw(biot: float) -> Scene:
        bodies: list[Rod | Cylinder | Sphere] = [
            Rod(left=Neumann(0), right=Robin(biot)),
            Cylinder(1, 1, Robin(biot)),
            Sphere(1, 1, Robin(biot)),
        ]
        looks = list(zip((COMPARED, THIRD, TEMPERATURE), ("slab", "cylinder", "sphere"), strict=True))
        tables = [body.solve(1)(r, times[:, None]) for body in bodies]
        across = [Curve(r, table, *look) for table, look in zip(tables, looks, strict=True)]
        centres = [Curve(times, table[:, 0], look) for table, (look, _) in zip(tables, looks, strict=True)]
        centres.append(Curve(times[:, None] * [1, 1], [-1, 2], GUIDE))
        rates = np.array([body.eigenvalues(1)[0] for body in bodies])
        facts = "slowest decay rates in the ratios " + " : ".join(
            f"{ratio:.2f}" for ratio in rates / rates[0]
        )
        return Scene(
            [
                Panel(
                    Axis("distance from the centre r/R", (0, 1)),
                    Axis("scaled temperature", (-0.03, 1.03)),
                    across,
                    bodies=[
                        BodyStrip(curve, "centre", "cooled", curve.label, power)
                        for power, curve in enumerate(across)
                    ],
                ),
                Panel(
                    Axis("time κt/R²", (1e-3, 100), True),
                    Axis("at the centre", (-0.03, 1.03)),
                    centres,
                    handle=Handle(times),
                ),
            ],
            [f"{now}     {facts}" for now in scaled_clock(times, "R").captions],
            scaled_clock(times, "R"),
        )

    text = "The rounder a body, the sooner its centre cools"
    return Explorer(draw, {"biot": log_slider("Bi", 1000, 0.1, 1000, 0.25)}, text, nearest(times, 0.1))
