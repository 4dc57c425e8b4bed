"""Explorers for lecture 19: the Laplace transform."""

import numpy as np

from heatcourse.lectures.plotting import so_far
from heatlib import MATERIALS, Dirichlet, HalfLine, Robin, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock
from heatlib.display.controls import log_slider, slider
from heatlib.display.scene import COMPARED, GUIDE, STEADY, TEMPERATURE, THIRD, Axis, Curve, Panel, Scene
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer


def robin_surface() -> Explorer:
    """Concrete at zero in a gas at 100 °C, and the history of its surface."""
    times = np.geomspace(0.6, 6e4, 101)
    x = 0.2 * np.linspace(0, 1, 201) ** 2
    clock, concrete = Clock(times), MATERIALS["concrete"]

    def draw(alpha: int) -> Scene:
        u = HalfLine(concrete.kappa, Robin(alpha / concrete.conductivity, ambient=100)).solve(0)
        profile = Curve(100 * x, u(x, times[:, None]), label="wall")
        surface = u(0, times)
        record = [
            Curve(times[[0, -1]] / 60, [100, 100], STEADY, "gas"),
            *so_far(times / 60, surface, TEMPERATURE),
        ]
        minutes = tuple((value, f"{value:g}") for value in (0.01, 1, 100))
        return Scene(
            [
                Panel(
                    Axis("depth x (cm)", (0, 20)),
                    Axis("u (°C)", (0, 105)),
                    [profile],
                    bodies=[body_of(u, profile)],
                ),
                Panel(Axis("minutes", (0.01, 1000), True, minutes), Axis("surface (°C)", (0, 105)), record),
            ],
            [
                f"{now}     surface: {value:.1f} °C"
                for now, value in zip(clock.captions, surface, strict=True)
            ],
            clock,
        )

    text = "The surface of a wall warms towards the temperature of the gas, as heat soaks in behind it"
    return Explorer(draw, {"alpha": slider("α, W/(m² K)", 168, 42, 336, 42)}, text, nearest(times, 60))


def contour_points() -> Explorer:
    """The rod's transform, inverted from 2M + 1 points on a parabola."""
    sizes = np.arange(1, 21)
    x = np.linspace(0.05, 0.95, 19)
    along = np.linspace(-3, 3, 121)
    exact = Rod(right=Dirichlet(1)).solve(0)
    noses = np.pi * sizes[:, None] / 12
    counts = np.arange(-sizes[-1], sizes[-1] + 1)
    # Every frame has the same number of points, so those beyond ±M repeat the last, with no weight.
    roots = 1 + 3j * np.clip(counts / sizes[:, None], -1, 1)
    points, paths = noses * roots**2, noses * (1 + 1j * along) ** 2  # values of st
    weights = (np.abs(counts) <= sizes[:, None]) * roots * np.exp(points) / 4

    def draw(t: float) -> Scene:
        m = np.sqrt(points / t)[..., None]
        transform = np.exp(m * (x - 1)) * np.expm1(-2 * m * x) / np.expm1(-2 * m) / points[..., None]
        sums = (weights[..., None] * transform).sum(axis=1).real
        errors = np.maximum(np.abs(sums - exact(x, t)).max(axis=1), 1e-16)
        poles = -t * (np.pi * np.arange(80)) ** 2
        plane = [
            Curve(paths.real, paths.imag, GUIDE),
            Curve(poles, 0 * poles, TEMPERATURE.as_dots(5), "poles"),
            Curve(points.real, points.imag, COMPARED.as_dots(7), "points used"),
        ]
        return Scene(
            [
                Panel(Axis("real part of st", (-45, 10)), Axis("imaginary part", (-34, 34)), plane),
                Panel(
                    Axis("M", (0, 21)), Axis("largest error", (1e-16, 1), True), so_far(sizes, errors, THIRD)
                ),
            ],
            [f"M = {size}     largest error {error:.0e}" for size, error in zip(sizes, errors, strict=True)],
            Clock(sizes, "M", is_time=False),
        )

    text = "A few points on a parabola go round the poles, which lie along the negative real axis"
    return Explorer(draw, {"t": log_slider("κt/L²", 0.1, 0.001, 1, 1)}, text, 1, "M")
