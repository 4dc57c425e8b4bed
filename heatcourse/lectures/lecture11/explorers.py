"""Explorers for lecture 11: the half-plane and the disc."""

import numpy as np

from heatlib import Dirichlet, Disc, HalfPlane
from heatlib.display.clocks import Clock
from heatlib.display.controls import slider
from heatlib.display.fields import field_panel
from heatlib.display.scene import INITIAL, STEADY, Axis, Curve, Handle, Look, Panel, Scene
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer

EVER = np.array([np.inf])
PROBE = Look("#009E73", size=2.6)


def hot_strip() -> Explorer:
    """A strip of the edge at 100 °C, with the temperature along a line that can be moved away from it."""
    depths, x = np.logspace(-1.5, 0.475, 80), np.linspace(-4, 4, 401)

    def draw(half: float) -> Scene:
        u = HalfPlane(Dirichlet(([-half, -half, half, half], [0, 100, 100, 0]))).steady()
        plane = field_panel(u, EVER, (-4, 4), scaled=False, limits=(0, 100))
        rows = u(x, depths[:, None])
        probe = Curve([-4, 4], depths[:, None] * [1, 1], PROBE, "the line y")
        section = [Curve(x, u(x, 0), INITIAL, "on the edge"), Curve(x, rows, label="on the line")]
        return Scene(
            [
                plane.plus(probe, Handle(depths, "y")),
                Panel(Axis("x (m)", (-4, 4)), Axis("u (°C)", (-3, 103)), section),
            ],
            [f"y = {y:.3g} m     u(0, y) = {row[200]:.1f} °C" for y, row in zip(depths, rows, strict=True)],
            Clock(depths, "y", is_time=False),
        )

    text = "The isotherms above a hot strip are arcs of circles through its two ends"
    return Explorer(
        draw, {"half": slider("half-width a (m)", 1.0, 0.25, 3, 0.25)}, text, nearest(depths, 1), "y"
    )


def hot_arc() -> Explorer:
    """An arc of the rim at 100 °C, with the temperature round a circle that can be shrunk."""
    radii = np.linspace(0, 0.98, 50)[:, None]
    theta = np.linspace(-np.pi, np.pi, 721)

    def draw(arc: float) -> Scene:
        half = np.radians(arc) / 2
        u = Disc(1, Dirichlet(([-np.pi, -half, -half, half, half, np.pi], [0, 0, 100, 100, 0, 0]))).steady()
        disc = field_panel(u, EVER, None, scaled=True, limits=(0, 100))
        rows = u(radii, theta)
        means = rows[:, 1:].mean(axis=1, keepdims=True)
        degrees = np.degrees(theta)
        probe = Curve(radii * np.cos(theta[::6]), radii * np.sin(theta[::6]), PROBE, "the circle r")
        section = [
            Curve(degrees, rows, label="on the circle"),
            Curve([-180, 180], means * [1, 1], STEADY, "its mean"),
        ]
        ticks = tuple((float(angle), str(angle)) for angle in range(-180, 181, 90))
        return Scene(
            [
                disc.plus(probe, Handle(radii, "r")),
                Panel(Axis("θ (degrees)", (-180, 180), ticks=ticks), Axis("u (°C)", (-3, 103)), section),
            ],
            [
                f"r/R = {r:.2f}     lowest {row.min():.1f}, mean {mean:.1f}, highest {row.max():.1f} °C"
                for r, mean, row in zip(radii[:, 0], means[:, 0], rows, strict=True)
            ],
            Clock(radii[:, 0], "r/R", is_time=False),
        )

    text = "A disc with a hot arc on its rim, and the temperature round a circle inside it"
    return Explorer(draw, {"arc": slider("hot arc (degrees)", 90, 10, 350, 10)}, text, 30, "r")
