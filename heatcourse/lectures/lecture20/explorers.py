"""Explorers for lecture 20: cooling in two and three dimensions."""

import numpy as np

from heatlib.display.clocks import Clock
from heatlib.display.controls import menu, slider
from heatlib.display.isotherms import level_lines
from heatlib.display.scene import GUIDE, ISOTHERM, Axis, Curve, Field, Look, Panel, Scene
from heatlib.display.widget import Explorer

PAIRS = {f"({m}, {n})": (m, n) for m, n in [(1, 2), (1, 3), (1, 4), (2, 3)]}


def mixed_modes() -> Explorer:
    """Every mixture of two modes of a square that share an eigenvalue, with its nodal lines."""
    degrees = np.arange(0, 181, 5)
    x = (np.arange(60) + 0.5) / 60
    angles = np.radians(degrees)[:, None, None]

    def draw(pair: tuple[int, int]) -> Scene:
        m, n = pair
        mode = np.sin(m * np.pi * x) * np.sin(n * np.pi * x[:, None])
        mixtures = np.cos(angles) * mode + np.sin(angles) * mode.T
        lines = level_lines(x, x, mixtures, 0)
        nodal = Curve(lines[0], lines[1], Look(ISOTHERM.colour, size=3), "nodal lines")
        field = Field(mixtures, (0, 1, 0, 1), Axis("mode F", (-1.4, 1.4)))
        return Scene(
            [Panel(Axis("x/a", (0, 1)), Axis("y/a", (0, 1)), [nodal], field=field)],
            [f"ϕ = {angle}°     λ = {m**2 + n**2} π²/a²" for angle in degrees],
            Clock(degrees, "ϕ", is_time=False),
        )

    text = "A mode of a square has warm and cool regions, which are parted by its nodal lines"
    return Explorer(draw, {"pair": menu("(m, n)", PAIRS["(1, 3)"], PAIRS)}, text, 0, "angle ϕ")


def plate_with_a_corner() -> Explorer:
    """The five-point scheme on three unit squares, which start at 1 and have cold edges."""
    intervals, steps = 15, np.arange(0, 241, 3)
    i, j = np.indices((2 * intervals + 1, 2 * intervals + 1))
    nearer, further = np.minimum(i, j), np.maximum(i, j)
    inside = (nearer > 0) & (nearer < intervals) & (further < 2 * intervals)
    low, high = -0.5 / intervals, 2 + 0.5 / intervals  # each point is the centre of its cell
    outline = Curve([0, 2, 2, 1, 1, 0, 0], [0, 0, 1, 1, 2, 2, 0], GUIDE)

    def draw(ratio: float) -> Scene:
        history = [inside.astype(float)]
        for _ in range(steps[-1]):
            u = history[-1]
            neighbours = sum(np.roll(u, shift, axis) for shift in (-1, 1) for axis in (0, 1))
            history.append(inside * (u + ratio * (neighbours - 4 * u)))
        values = np.array(history)[steps]
        shown = np.where(nearer <= intervals, np.clip(values, -1, 2), np.nan)
        field = Field(shown, (low, high, low, high), Axis("temperature u", (0, 1)))
        return Scene(
            [Panel(Axis("x", (low, high)), Axis("y", (low, high)), [outline], field=field)],
            [f"step {step}     greatest value {u.max():.3g}" for step, u in zip(steps, values, strict=True)],
            Clock(steps, "step"),
        )

    text = "An L-shaped plate cools from its edges, and stays warmest in its bend"
    return Explorer(draw, {"ratio": slider("r", 0.2, 0.2, 0.3, 0.01)}, text, 10, "step")
