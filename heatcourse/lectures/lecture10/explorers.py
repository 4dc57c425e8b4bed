"""Explorers for lecture 10: Laplace's equation in a rectangle."""

from dataclasses import replace

import numpy as np

from heatlib import Dirichlet, Neumann, Rectangle
from heatlib.display.clocks import scaled_clock
from heatlib.display.controls import formula_box, menu, slider
from heatlib.display.fields import field_panel
from heatlib.display.scene import STEADY, Axis, Curve, Handle, Panel, Scene
from heatlib.display.timeline import log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import remembered

FLANKS = {"held at 0 °C": Dirichlet(), "insulated": Neumann()}


def hot_side() -> Explorer:
    """A plate of width a = 1 m whose top is at f(x), with isotherms and flux lines."""

    def draw(f: str, height: float, flanks: Dirichlet | Neumann) -> Scene:
        u = Rectangle(1, height, flanks, flanks, top=Dirichlet(f)).steady()
        y = np.linspace(0, height, 101)
        plate = field_panel(u, np.array([np.inf]), None, scaled=False)
        plate = replace(
            plate, x=Axis("x (m)", (0, 1)), y=Axis("y (m)", (0, 1.25)), handle=Handle(height, "y", "height")
        )
        section = Panel(Axis("height y (m)", (0, 1.25)), Axis("u on x = a/2 (°C)"), [Curve(y, u(0.5, y))])
        return Scene(
            [plate, section], [f"steady state     centre: {round(u(0.5, height / 2), 1) + 0:.1f} °C"]
        )

    controls = {
        "f": formula_box("top: f(x) =", "100"),
        "height": slider("height b (m)", 1.0, 0.25, 1.25, 0.05),
        "flanks": menu("left and right", FLANKS["held at 0 °C"], FLANKS),
    }
    return Explorer(
        draw,
        controls,
        "Heat flows from the hot top of a plate to its other sides, crossing the isotherms at right angles",
    )


def relaxing_plate() -> Explorer:
    """A square plate whose top is switched to 100 °C, on its way to equilibrium."""
    times = log_times(1e-4, 1, 41)
    y = np.linspace(0, 1, 101)
    plate = Rectangle(1, 1, top=Dirichlet(100))
    final = Curve(y, plate.steady()(0.5, y), STEADY, "steady state")

    @remembered(2)
    def draw(f: str) -> Scene:
        u = plate.solve(f)
        middle = u(0.5, y, times[:, None])
        section = Panel(
            Axis("y/a", (0, 1)), Axis("u on x = a/2 (°C)"), [final, Curve(y, middle, label="now")]
        )
        return Scene(
            [field_panel(u, times, None, scaled=True), section],
            [
                f"{now}     centre: {round(row[50], 1) + 0:.1f} °C"
                for now, row in zip(scaled_clock(times, "a").captions, middle, strict=True)
            ],
            scaled_clock(times, "a"),
        )

    controls = {"f": formula_box("f(x, y) =", "100 (|x - 0.3| < 0.15)(|y - 0.3| < 0.15)")}
    return Explorer(
        draw,
        controls,
        "A hot patch fades while warmth spreads down from the top",
        nearest(times, 0.005),
        start="f",
    )
