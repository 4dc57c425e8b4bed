"""Explorers for lecture 08: transforms and the heat kernel."""

from typing import Any

import numpy as np

from heatlib import Line, Ring, fourier_transform, heat_kernel
from heatlib.display.clocks import Clock
from heatlib.display.controls import formula_box, log_slider, slider
from heatlib.display.curves import history
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    INITIAL,
    TEMPERATURE,
    Axis,
    BodyStrip,
    Curve,
    Handle,
    Pad,
    Panel,
    Scene,
)
from heatlib.display.timeline import grid, log_times, nearest
from heatlib.display.widget import Explorer
from heatlib.extending import remembered

HAT = "|x| < 1"


def series_to_integral() -> Explorer:
    """The same top hat on a longer and longer ring: its Fourier coefficients fill in a curve."""
    halves = np.geomspace(2, 32, 41)
    omega = np.linspace(0, 10, 301)
    n = np.arange(103)
    x = np.linspace(-12, 12, 481)

    def draw(width: float) -> Scene:
        hat = ([-32, -width, -width, width, width, 32], [0, 0, 1, 1, 0, 0])
        rings = [Ring(2 * half).solve(hat) for half in halves]
        # L·Aₙ/π, with the constant term doubled so that one formula serves for every n.
        heights = np.array([u.coefficients(2 * len(n))[np.r_[0, 1 : 2 * len(n) - 2 : 2]] for u in rings])
        heights *= halves[:, None] / np.pi * np.where(n == 0, 2, 1)
        spectrum = [
            Curve([0, 10], [0, 0], GUIDE),
            Curve(
                omega, np.sqrt(2 / np.pi) * fourier_transform(hat)(omega).real, COMPARED, "A(p) of the line"
            ),
            Curve(
                n * np.pi / halves[:, None],
                heights,
                TEMPERATURE.as_dots(6),
                "L Aₙ/π of the ring, at p = nπ/L (doubled at 0)",
            ),
        ]
        unrolled = [Curve(x, [u(x, 0) for u in rings])]
        return Scene(
            [
                Panel(
                    Axis("position x (m)", (-12, 12)), Axis("f, repeated every 2L", (-0.05, 1.1)), unrolled
                ),
                Panel(
                    Axis("frequency p (1/m)", (-0.2, 10)),
                    Axis("amplitude per unit p", (-0.25, 1)),
                    spectrum,
                    1.4,
                ),
            ],
            [f"L = {half:.3g} m     spacing π/L = {np.pi / half:.2f} /m" for half in halves],
            Clock(halves, "L", is_time=False),
        )

    text = "As a ring grows, its Fourier coefficients crowd together along one fixed curve"
    scenes = {width: draw(width) for width in 0.25 * np.arange(1, 7)}  # few enough to work out in advance
    controls = {"width": slider("half-width (m)", 1.0, 0.25, 1.5, 0.25)}
    return Explorer(lambda width: scenes[round(4 * width) / 4], controls, text, nearest(halves, 5), "L")


def profile_and_transform() -> Explorer:
    """u beside |û|."""
    times = log_times(1e-3, 10)
    omega = np.linspace(-15, 15, 601)

    # By the last time, heat from beyond ±40 has not reached the picture. So a ring will do, and its series
    # is summed by an FFT, which is far quicker than a convolution at every point and time.
    around = 80 * np.fft.fftfreq(4096)
    k = 2 * np.pi / 80 * np.arange(1400)
    shown = np.r_[-308:309]
    x = around[shown]
    decay = np.exp(-np.outer(times[1:], k**2))

    @remembered(2)
    def draw(f: str) -> Scene:
        size = np.abs(fourier_transform(f)(omega))
        u = Ring(80).solve(f)
        real = u.coefficients(2 * len(k) - 1)  # A₀, A₁, B₁, A₂, …
        coefficients = len(around) * np.append(real[0], (real[1::2] - 1j * real[2::2]) / 2)
        values = np.vstack([u(x, 0), np.fft.irfft(coefficients * decay, len(around))[:, shown]])
        damping = np.exp(-np.outer(times, omega**2))
        profile = [Curve(x, values[0], INITIAL, "at the start"), Curve(x, values, label="now")]
        spectrum = [
            Curve(omega, size, INITIAL),
            Curve(omega, size.max() * damping, COMPARED, "shape of exp(−κω²t)"),
        ]
        return Scene(
            [
                Panel(
                    Axis("position x (m)", (-6, 6)),
                    Axis("temperature u (°C)"),
                    profile,
                    bodies=[BodyStrip(profile[1], "endless", "endless")],
                    pad=Pad(profile[0], is_isolated=True),
                ),
                Panel(
                    Axis("frequency ω (1/m)", (-15, 15)),
                    Axis("|û| (°C m)"),
                    [*spectrum, Curve(omega, size * damping)],
                ),
            ],
            [f"κt = {t:.3g} m²" for t in times],
            Clock(times, "κt"),
        )

    text = "As the temperature spreads out, its transform shrinks towards zero frequency"
    return Explorer(draw, {"f": formula_box("f(x) =", HAT)}, text, nearest(times, 0.05), start="f")


def sliding_kernel() -> Explorer:
    """The temperature at x is the area under f times a kernel centred on x."""
    places = np.linspace(-3, 3, 121)

    @remembered(2)
    def solved(f: str) -> tuple[Any, ...]:
        u = Line().solve(f)
        y = grid(u, (-4, 4))
        return u, y, history(u, y, np.zeros(1))[0]

    def draw(f: str, age: float) -> Scene:
        u, y, data = solved(f)
        kernel = heat_kernel(places[:, None] - y, age)
        along, now = np.split(u(np.r_[y, places], age), [len(y)])
        curves = [
            Curve(
                np.r_[y[0], y, y[-1]],
                np.pad(kernel * data, ((0, 0), (1, 1))),
                COMPARED.as_fill(0.3),
                "f × kernel",
            ),
            Curve(y, data, INITIAL, "f"),
            Curve(y, kernel, COMPARED, "kernel"),
            Curve(y, along, label="u"),
            Curve(places[:, None], now[:, None], TEMPERATURE.as_dots(11)),
        ]
        return Scene(
            [
                Panel(
                    Axis("position (m)", (-4, 4)),
                    Axis("u (°C) and kernel (1/m)"),
                    curves,
                    bodies=[
                        BodyStrip(curves[1], "endless", "endless", "f"),
                        BodyStrip(curves[3], "endless", "endless", "u"),
                    ],
                    handle=Handle(places),
                    pad=Pad(curves[1]),
                )
            ],
            [
                f"x = {x:.2f} m     shaded area = u = {round(value, 3) + 0:.3f} °C"
                for x, value in zip(places, now, strict=True)
            ],
            Clock(places, "x", is_time=False),
        )

    controls = {"f": formula_box("f(x) =", HAT), "age": log_slider("κt (m²)", 0.1, 10**-1.6, 1)}
    text = "A bell slides along the initial temperature; the shaded product's area is the new temperature"
    return Explorer(draw, controls, text, nearest(places, 1.2), "x", start="f")
