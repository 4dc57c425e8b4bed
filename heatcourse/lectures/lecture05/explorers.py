"""Explorers for lecture 05: superposition."""

from typing import Any

import numpy as np

from heatcourse.lectures.plotting import without_rounding
from heatlib import Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import scaled_clock
from heatlib.display.controls import formula_box, log_slider, menu, slider
from heatlib.display.curves import history
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    INITIAL,
    STEADY,
    TEMPERATURE,
    Axis,
    Curve,
    Handle,
    Look,
    Pad,
    Panel,
    Scene,
    bars,
)
from heatlib.display.timeline import grid, log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import remembered

SHAPES = {"pulse (jumps)": "0.2 < x < 0.4", "tent (a corner)": "1 - |2x - 1|", "parabola (smooth)": "4x(1-x)"}


def partial_sums() -> Explorer:
    """So many terms of the sine series beside the exact temperature, with the spectrum."""
    rod = Rod()
    times = log_times(1e-5, 1)
    n = np.arange(1, 61)
    decay = np.exp(-np.outer(times, rod.eigenvalues(len(n))))

    @remembered(2)
    def solved(f: str) -> tuple[Any, ...]:
        u = rod.solve(f)
        x = grid(u)
        return u, x, history(u, x, times), without_rounding(u.coefficients(len(n)), np.abs(u(x, 0)).max())

    def draw(f: str, terms: int) -> Scene:
        u, x, exact, coefficients = solved(f)
        partial = u.partial_sum(x, times[:, None], terms)
        profile = [
            Curve(x, exact, label="exact"),
            Curve(x, partial, Look(COMPARED.colour, size=1.6), "sum of N terms"),
        ]
        spectrum = [
            bars(n, coefficients * decay, INITIAL.as_fill(0.7), "left out"),
            bars(n, coefficients * decay * (n <= terms), COMPARED.as_fill(), "in the sum"),
            Curve([0, 61], [0, 0], GUIDE),
        ]
        errors = np.abs(partial - exact).max(axis=1)
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("temperature u (scaled)"),
                    profile,
                    1.3,
                    bodies=[body_of(u, profile[0])],
                    pad=Pad(Curve(x, exact[0])),
                ),
                Panel(
                    Axis("mode n", (0, 61)),
                    Axis("amplitude now"),
                    spectrum,
                    handle=Handle(terms + 0.5, control="terms"),
                ),
            ],
            [
                f"{now}     largest error {_error(e)}"
                for now, e in zip(scaled_clock(times).captions, errors, strict=True)
            ],
            scaled_clock(times),
        )

    controls = {"f": formula_box("f(x) =", "0.2 < x < 0.4"), "terms": slider("terms N", 20, 1, 60, 1)}
    return Explorer(
        draw,
        controls,
        "A sum of sines ripples around a pulse; bars show the amplitude of each sine",
        start="f",
    )


def _error(value: float) -> str:
    return f"{value:.2g}" if value > 1e-12 else "below 1e-12"


def terms_needed() -> Explorer:
    """The largest error of the partial sum against the number of terms."""
    rod = Rod()
    times = np.append(0, np.geomspace(1e-5, 0.1, 61))
    n = np.arange(1, 301)
    x = np.linspace(0, 1, 1201)
    sines = np.sin(np.pi * np.outer(n, x))
    decay = np.exp(-np.outer(times, rod.eigenvalues(len(n))))

    def errors_of(f: str) -> np.ndarray:
        u = rod.solve(f)
        frames = zip(u(x, times[:, None]), u.coefficients(len(n)) * decay, strict=True)
        return np.array(
            [np.abs(np.cumsum(b[:, None] * sines, axis=0) - exact).max(axis=1) for exact, b in frames]
        )

    known = {shape: errors_of(f) for shape, f in SHAPES.items()}

    def draw(shape: str, tolerance: float) -> Scene:
        errors = known[shape]
        enough = errors <= tolerance
        needed = np.where(enough.any(axis=1), enough.argmax(axis=1) + 1, np.nan)
        curves = [
            Curve(n, errors[0], INITIAL, "at t = 0"),
            Curve(n, errors, COMPARED, "now"),
            Curve([1, 300], [tolerance] * 2, STEADY, "error allowed"),
            Curve(needed[:, None], [tolerance], TEMPERATURE.as_dots(), "terms needed"),
        ]
        ticks = tuple((float(k), str(k)) for k in (1, 3, 10, 30, 100, 300))
        axes = (
            Axis("number of terms N", (0.95, 300), True, ticks),
            Axis("largest error (scaled)", (1e-10, 2), True),
        )
        counts = [f"{k:.0f}" if k > 0 else "more than 300" for k in needed]
        captions = [
            f"{now}     terms needed: {k}"
            for now, k in zip(scaled_clock(times).captions, counts, strict=True)
        ]
        return Scene([Panel(*axes, curves)], captions, scaled_clock(times))

    controls = {
        "shape": menu("initial shape", "pulse (jumps)", list(SHAPES)),
        "tolerance": log_slider("error allowed", 1e-6, 1e-9, 1e-1, 1),
    }
    text = "The error falls slowly with the number of terms at t = 0, and off a cliff at any later time"
    return Explorer(draw, controls, text, nearest(times, 1e-3))
