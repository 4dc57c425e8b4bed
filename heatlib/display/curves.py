"""A temperature in one dimension as a panel of curves."""

import numpy as np

from heatlib._numerics.arrays import Array
from heatlib._solutions.one_dimension import Solution1D
from heatlib.display.bodies import body_of
from heatlib.display.labels import Labels
from heatlib.display.scene import INITIAL, STEADY, Axis, Curve, Limits, Pad, Panel
from heatlib.display.timeline import grid


def history(u: Solution1D, x: Array, times: Array) -> Array:
    """One row of temperatures for each time. An impulse is drawn as tall as the tallest of the rest."""
    values = u(x, times[:, None])
    tallest = np.abs(values[np.isfinite(values)]).max() or 1.0
    return np.clip(values, -tallest, tallest)


def profile_panel(
    u: Solution1D,
    times: Array,
    scaled: bool,
    limits: Limits | None = None,
    span: Limits | None = None,
) -> Panel:
    """The standard picture: the temperature, between where it started and where it is going."""
    x, labels = grid(u, span), Labels(u, scaled)
    values = history(u, x, np.append(0, times))
    curves = []
    if u.initial is not None:
        curves.append(Curve(x / labels.length, values[0], INITIAL, "at the start"))
    if u.settles:
        curves.append(Curve(x / labels.length, u.steady(x), STEADY, "steady state"))
    curves.append(Curve(x / labels.length, values[1:], label=f"{labels.quantity} now"))
    bodies = [body_of(u, curves[-1])] if labels.quantity == "temperature" else []
    pad = None if u.initial is None else Pad(curves[0], labels.length)
    return Panel(Axis(labels.x), Axis(labels.y, limits), curves, bodies=bodies, pad=pad)
