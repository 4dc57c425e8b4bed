"""Explorers for lecture 04: separation of variables."""

import numpy as np

from heatlib import Rod
from heatlib.display.clocks import Clock, scaled_clock
from heatlib.display.controls import menu, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    STEADY,
    TEMPERATURE,
    Axis,
    BodyStrip,
    Curve,
    Handle,
    Panel,
    Scene,
)
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer


def eigenvalue_hunt() -> Explorer:
    """The solution of −F″ = λF with F(0) = 0 and F′(0) = 1, which must also reach F(L) = 0."""
    steps = np.arange(-12.0, 91)

    def draw(length: float) -> Scene:
        # π², 4π², … are among them. The negative ones stop where the curve would leave the picture.
        eigenvalues = (np.pi * steps / 20) ** 2 * np.where(steps < 0, -1 / length**2, 1)
        root = np.sqrt(eigenvalues + 0j)[:, None]
        x = np.linspace(0, length, 201)
        shapes = (x / length * np.sinc(root * x / np.pi)).real  # sin(√λ x)/√λ L: a sinh for λ < 0
        fine = np.linspace(eigenvalues[0], eigenvalues[-1], 600)
        misses = np.sinc(np.sqrt(fine + 0j) * length / np.pi).real
        ends, height = shapes[:, -1:], (-0.4, 1.8)
        shot = [
            Curve([0, 2.1], [0, 0], GUIDE),
            Curve([length], [0], STEADY.as_dots(13), "target F(L) = 0"),
            Curve(x, shapes, TEMPERATURE, "F(x)"),
            Curve([length], ends, TEMPERATURE.as_dots()),
        ]
        record = [
            Curve([-20, 210], [0, 0], GUIDE),
            Curve(fine, misses, COMPARED, "F(L) for every λ"),
            Curve(eigenvalues[:, None], ends, TEMPERATURE.as_dots()),
        ]
        return Scene(
            [
                Panel(Axis("position x (m)", (0, 2.1)), Axis("F(x)/L", height), shot),
                Panel(
                    Axis("λ (1/m²)", (-16, 205)), Axis("F(L)/L", height), record, handle=Handle(eigenvalues)
                ),
            ],
            [
                f"λ = {value:.2f} /m²     F(L)/L = {round(end, 3) + 0:.3f}"
                + ("     an eigenvalue" if abs(end) < 1e-9 else "")
                for value, end in zip(eigenvalues, ends[:, 0], strict=True)
            ],
            Clock(eigenvalues, "λ", is_time=False),
        )

    text = "A sine wave starts from zero; only for special values of λ does it return to zero at the far end"
    return Explorer(
        draw,
        {"length": menu("length L", 1.0, {"0.5 m": 0.5, "1 m": 1.0, "2 m": 2.0})},
        text,
        nearest(steps, 32),
        "λ",
    )


def mode_decay() -> Explorer:
    """Mode n beside mode 1, with their amplitudes on a logarithmic scale."""
    x = np.linspace(0, 1, 301)
    times = 0.25 * np.linspace(0, 1, 121) ** 2
    first = Rod().solve(lambda x: np.sin(np.pi * x))

    def draw(n: int) -> Scene:
        profiles = [Curve([0, 1], [0, 0], GUIDE)]
        amplitudes = []
        heights = []
        other = Rod().solve(lambda x: np.sin(n * np.pi * x))
        for u, crest, look, name in (first, 0.5, COMPARED, "mode 1"), (other, 0.5 / n, TEMPERATURE, "mode n"):
            height = np.maximum(u(crest, times), 1e-12)
            profiles.append(Curve(x, u(x, times[:, None]), look, name))
            amplitudes += [Curve(times, height, look), Curve(times[:, None], height[:, None], look.as_dots())]
            heights.append(height)
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1)),
                    Axis("temperature u (scaled)", (-1.05, 1.05)),
                    profiles,
                    1.5,
                    bodies=[BodyStrip(curve, "held", "held", curve.label) for curve in profiles[1:]],
                ),
                Panel(
                    Axis("time κt/L²", (0, 0.25)),
                    Axis("amplitude", (0.01, 1.2), log=True),
                    amplitudes,
                    handle=Handle(times),
                ),
            ],
            [
                f"{now}     amplitude of mode 1: {one:.3f}, of mode {n}: {two:.3f}"
                for now, one, two in zip(scaled_clock(times).captions, *heights, strict=True)
            ],
            scaled_clock(times),
        )

    text = "A mode with several arches fades much faster than the mode with one"
    return Explorer(draw, {"n": slider("mode n", 2, 1, 8, 1)}, text, nearest(times, 0.04))
