"""Explorers for lecture 17: Sturm–Liouville theory."""

import numpy as np

from heatcourse.lectures.lecture05.explorers import SHAPES
from heatcourse.lectures.lecture17.wedge import wedge
from heatcourse.lectures.plotting import so_far
from heatlib import Rod
from heatlib.display.clocks import Clock
from heatlib.display.controls import menu, slider
from heatlib.display.scene import COMPARED, STEADY, THIRD, Axis, Curve, Look, Panel, Scene
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array


def mean_square() -> Explorer:
    """A sine series term by term, with its largest and its root-mean-square error."""
    n, x = np.arange(1, 61), np.linspace(0, 1, 401)
    middles = (np.arange(4000) + 0.5) / 4000

    def draw(shape: str) -> Scene:
        u = Rod().solve(SHAPES[shape])
        f, b = u(x, 0), u.coefficients(len(n))
        sums = np.cumsum(b[:, None] * np.sin(np.pi * np.outer(n, x)), axis=0)
        largest = np.abs(sums - f).max(axis=1)
        misses = np.cumsum(b[:, None] * np.sin(np.pi * np.outer(n, middles)), axis=0) - u(middles, 0)
        typical = np.sqrt(np.mean(misses**2, axis=1))
        profile = [Curve(x, f, label="f"), Curve(x, sums, Look(COMPARED.colour, size=1.6), "sum of M terms")]
        errors = [*so_far(n, largest, STEADY, "largest"), *so_far(n, typical, THIRD, "typical")]
        counts = tuple((float(k), str(k)) for k in (1, 3, 10, 30))
        return Scene(
            [
                Panel(Axis("position x/L", (0, 1)), Axis("temperature u", (-0.3, 1.3)), profile, 1.3),
                Panel(Axis("terms M", (0.9, 66), True, counts), Axis("error", (1e-6, 2), True), errors),
            ],
            [
                f"M = {m}     largest error {worst:#.3g}, typical error {usual:#.3g}"
                for m, worst, usual in zip(n, largest, typical, strict=True)
            ],
            Clock(n, "M", is_time=False),
        )

    text = "A sum of sines misses a pulse badly at its jumps, and by much less elsewhere"
    return Explorer(draw, {"shape": menu("shape", "pulse (jumps)", list(SHAPES))}, text, 9, "terms M")


def trial_functions() -> Explorer:
    """The Rayleigh quotient of x − bx² on a wedge, beside the true first mode."""
    bends = np.round(np.arange(-0.5, 0.805, 0.01), 2) + 0
    x = np.linspace(0, 1, 201)
    trials = x - bends[:, None] * x**2
    slopes = 1 - 2 * bends[:, None] * x

    def draw(tip: float) -> Scene:
        rod, area = wedge(tip), 1 - (1 - tip) * x

        def size(f: Array) -> Array:
            return np.sqrt(np.trapezoid(area * f**2, x))[..., None]

        mode = rod.solve(1).partial_sum(x, 0, 1)
        least = rod.eigenvalues(1)[0]
        mode, shapes, true_slope = mode / size(mode), trials / size(trials), np.gradient(mode, x)
        quotients = (size(slopes) / size(trials))[:, 0] ** 2
        misfits = size(slopes / size(slopes) - true_slope / size(true_slope))[:, 0]
        profile = [Curve(x, mode, label="first mode"), Curve(x, shapes, COMPARED, "trial function")]
        record = [Curve([-0.5, 0.8], [least] * 2, STEADY, "λ₁"), *so_far(bends, quotients, COMPARED)]
        return Scene(
            [
                Panel(Axis("position x/L", (0, 1)), Axis("shape, scaled to one size", (0, 3.2)), profile),
                Panel(Axis("bend b", (-0.5, 0.8)), Axis("quotient R L²", (2.2, 6.2)), record),
            ],
            [
                f"b = {b:.2f}     slope out by {misfit:.0%}     R = {r:.3f}, out by {r / least - 1:.1%}"
                for b, misfit, r in zip(bends, misfits, quotients, strict=True)
            ],
            Clock(bends, "b", is_time=False),
        )

    text = "A trial function lies beside the wedge's first mode, and its quotient above the first eigenvalue"
    controls = {"tip": slider("tip's thickness", 0.25, 0.25, 1.0, 0.25)}
    return Explorer(draw, controls, text, nearest(bends, -0.3), "bend b")
