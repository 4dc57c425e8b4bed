"""Explorers for lecture 16: measuring a diffusivity."""

from typing import Any

import numpy as np
from scipy.special import stdtrit

from heatlib.display.clocks import Clock
from heatlib.display.controls import log_slider, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    STEADY,
    TEMPERATURE,
    THIRD,
    Axis,
    Curve,
    Handle,
    Panel,
    Scene,
)
from heatlib.display.widget import Explorer
from heatlib.extending import Array

KAPPA, PERIOD = 1e-4, 500.0
PLACES = np.array([0.01, 0.04, 0.08, 0.15, 0.3])


def loss_cancels() -> Explorer:
    """The three estimates of κ from an ideal bar, as its loss grows."""
    x, losses = np.linspace(0, 0.3, 2), np.geomspace(1e-4, 0.05, 82)

    def draw(period: float) -> Scene:
        rates = np.sqrt((losses + 2j * np.pi / period) / KAPPA)
        a = rates.real
        b = rates.imag
        still = np.sqrt(np.pi / (period * KAPPA))
        lines = [
            Curve(100 * x, still * x, STEADY, "with no loss"),
            Curve(100 * x, np.outer(a, x), COMPARED, "amplitudes"),
            Curve(100 * x, np.outer(b, x), THIRD, "lags"),
        ]
        estimates = [Curve(losses, b / a, COMPARED), Curve(losses, a / b, THIRD)]
        estimates += [Curve(losses, np.pi / (period * a * b * KAPPA), TEMPERATURE, "both together")]
        estimates += [Curve(losses[:, None] * [1, 1], [0.01, 100], GUIDE)]
        ticks = tuple((ratio, f"{ratio:g}") for ratio in (0.1, 0.3, 1.0, 3.0, 10.0))
        return Scene(
            [
                Panel(Axis("position x (cm)", (0, 30)), Axis("ax and bx", (0, 7)), lines),
                Panel(
                    Axis("loss γ (1/s)", (1e-4, 0.05), True),
                    Axis("estimate / true κ", (0.1, 10), True, ticks),
                    estimates,
                    handle=Handle(losses),
                ),
            ],
            [
                f"γ = {loss:.2g} per second     a = {p:.1f}, b = {q:.1f}, ab = {p * q:.1f}"
                for loss, p, q in zip(losses, a, b, strict=True)
            ],
            Clock(losses, "γ", is_time=False),
        )

    text = "A loss raises a and lowers b, and leaves their product alone"
    return Explorer(draw, {"period": log_slider("period (s)", 500, 100, 2000, 0.05)}, text, 54, "loss")


def _estimates(t: Array, readings: Array, periods: int) -> tuple[Array, Array]:
    """κ from each of many logs without drift, and the factor by which its 95% interval reaches either way.

    This is lecture 16's method for all the logs at once, since `angstrom` is too slow for a slider.
    """
    turning = 2 * np.exp(-2j * np.pi * t / PERIOD)[:, None]
    each_period = (readings * turning).reshape(len(readings), periods, -1, len(PLACES)).mean(axis=2)
    waves = each_period.mean(axis=1)
    offsets = PLACES - PLACES.mean()
    weights = offsets / (offsets @ offsets)
    fading = -np.log(np.abs(waves)) - 1j * np.unwrap(np.angle(waves))  # (a + ib) x, plus a constant
    slopes = (fading @ weights)[:, None]

    def effect(change: Array) -> Array:
        return np.asarray(change.real / slopes.real + change.imag / slopes.imag)

    residuals = effect(fading - fading.mean(axis=1, keepdims=True) - slopes * offsets)
    between_sensors = (residuals**2).sum(axis=1) / (len(PLACES) - 2) * (weights @ weights)
    between_periods = effect((1 - each_period / waves[:, None]) @ weights).var(axis=1, ddof=1) / periods
    variance = between_sensors + between_periods
    freedom = variance**2 / (between_sensors**2 / (len(PLACES) - 2) + between_periods**2 / (periods - 1))
    kappa = np.pi / (PERIOD * slopes.real * slopes.imag)[:, 0]
    return kappa, np.exp(stdtrit(freedom, 0.975) * np.sqrt(variance))


def many_experiments() -> Explorer:
    """Forty simulated experiments, each with its 95% interval."""
    from heatcourse.lab import simulate_log

    def draw(noise: float, misplacement: float, periods: int) -> Scene:
        faults: dict[str, Any] = {"noise": noise, "misplacement": misplacement / 1000}
        logs = [simulate_log(KAPPA, PERIOD, PLACES, periods=periods, seed=i, **faults) for i in range(40)]
        kappa, reach = _estimates(logs[0].t, np.array([log.temperatures for log in logs]), periods)
        count, best = np.arange(1, 41), 1e6 * kappa
        low, high = best / reach, best * reach
        bars = np.column_stack([low, high, high]).ravel()
        curves = [
            Curve([0, 41], [100, 100], STEADY, "the truth"),
            Curve(np.column_stack([count, count, np.full(40, np.nan)]).ravel(), bars, GUIDE, "95% intervals"),
            Curve(count, best, TEMPERATURE.as_dots(6), "estimates"),
        ]
        held = np.count_nonzero((low < 100) & (high > 100))
        panel = Panel(Axis("simulated experiment", (0, 41)), Axis("κ (mm²/s)", (85, 115)), curves)
        return Scene(
            [panel],
            [f"the estimates scatter by {best.std(ddof=1):.2f}%     {held} of 40 intervals hold the truth"],
        )

    controls = {
        "noise": slider("noise (°C)", 0.2, 0.02, 0.6, 0.02),
        "misplacement": slider("misplaced (mm)", 2.0, 0.0, 4.0, 0.5),
        "periods": slider("periods", 4, 4, 16, 4),
    }
    return Explorer(draw, controls, "Honest intervals hold the truth about nineteen times in twenty")
