"""Explorers for lecture 03: nondimensionalisation."""

from dataclasses import replace

import numpy as np

from heatlib import MATERIALS, Dirichlet, Rod
from heatlib.display.clocks import duration, scaled_clock
from heatlib.display.controls import menu, slider
from heatlib.display.curves import profile_panel
from heatlib.display.scene import COMPARED, TEMPERATURE, Axis, BodyStrip, Curve, Panel, Scene
from heatlib.display.timeline import log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array

SCALED_TIME = "scaled time"


def collapse() -> Explorer:
    """Two real rods with the same ratios T₀/T₂ and T₁/T₂, each solved in its own metres and seconds."""
    fourier = log_times(1e-3, 1)
    share = np.linspace(0, 1, 101)

    def solve(name: str, length: float, t2: float, times: Array) -> Array:
        rod = Rod(length, MATERIALS[name].kappa, Dirichlet(0.1 * t2), Dirichlet(0))
        return rod.solve(lambda x: t2 * x / length * (1 - x / length))(share * length, times[:, None])

    first_times = fourier * 0.2**2 / MATERIALS["copper"].kappa
    first = solve("copper", 0.2, 200, first_times)

    def draw(material: str, length: float, t2: float, match: str) -> Scene:
        own_times = fourier * (length / 100) ** 2 / MATERIALS[material].kappa
        times = own_times if match == SCALED_TIME else first_times
        second = solve(material, length / 100, t2, times)
        real = [
            Curve(20 * share, first, TEMPERATURE, "copper rod"),
            Curve(length * share, second, COMPARED, "second rod"),
        ]
        scaled = [Curve(share, first / 200, TEMPERATURE), Curve(share, second / t2, COMPARED)]
        return Scene(
            [
                Panel(
                    Axis("position x (cm)", (0, 40)),
                    Axis("temperature u (°C)", (-4, 104)),
                    real,
                    bodies=[BodyStrip(curve, "held", "held", curve.label) for curve in real],
                ),
                Panel(
                    Axis("scaled position x/L", (0, 1)),
                    Axis("scaled temperature u/T₂", (-0.01, 0.26)),
                    scaled,
                ),
            ],
            [
                f"copper rod: t = {duration(one)}, κt/L² = {fo:.2g}     second rod: t = {duration(two)}"
                for one, fo, two in zip(first_times, fourier, times, strict=True)
            ],
            scaled_clock(fourier),
        )

    controls = {
        "material": menu("second rod", "granite", list(MATERIALS)),
        "length": slider("its L (cm)", 35, 5, 40, 1),
        "t2": slider("its T₂ (°C)", 360, 50, 400, 10),
        "match": menu("compare at equal", SCALED_TIME, [SCALED_TIME, "clock time"]),
    }
    return Explorer(
        draw, controls, "Two different rods give one curve in scaled variables", nearest(fourier, 0.03)
    )


def two_ratios() -> Explorer:
    """The scaled problem, in which only T₀/T₂ and T₁/T₂ are left."""
    times = log_times(1e-4, 1)

    def draw(left: float, right: float) -> Scene:
        u = Rod(left=Dirichlet(left), right=Dirichlet(right)).solve(lambda x: x * (1 - x))
        x = Axis("scaled position x/L", (0, 1))
        y = Axis("scaled temperature u/T₂", (-0.53, 0.53))
        return Scene(
            [replace(profile_panel(u, times, scaled=True), x=x, y=y)],
            scaled_clock(times).captions,
            scaled_clock(times),
        )

    controls = {
        "left": slider("T₀/T₂", 0.4, -0.5, 0.5, 0.05),
        "right": slider("T₁/T₂", -0.2, -0.5, 0.5, 0.05),
    }
    return Explorer(
        draw,
        controls,
        "An arch relaxes to the straight line between the end temperatures",
        nearest(times, 0.002),
    )
