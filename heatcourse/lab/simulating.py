"""A simulated log of Ångström's experiment, for which the true κ is known."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from heatcourse.lab.logs import Log
from heatlib.extending import checks

AMPLITUDE, ROOM, ROWS = 10.0, 25.0, 100  # °C at x = 0, °C, and rows in each period


def simulate_log(
    kappa: float,
    period: float,
    positions: ArrayLike,
    *,
    periods: int = 6,
    loss: float = 0,
    noise: float = 0.05,
    drift: float = 0,
    misplacement: float = 0,
    gain: float = 0,
    seed: int = 0,
) -> Log:
    """A long bar, heated as 10 cos ωt at x = 0, and read with these imperfections.

    Args:
        kappa: the true diffusivity, in m²/s.
        period: of the heating, in s.
        positions: of the sensors, in m.
        periods: how many the log lasts.
        loss: the rate of cooling through the side, in 1/s.
        noise: the standard deviation of a reading, in K.
        drift: the rise over the whole log, in K.
        misplacement: the standard deviation of a sensor's position, in m.
        gain: the standard deviation of a sensor's sensitivity, as a fraction.
        seed: of the random numbers.
    """
    kappa = checks.diffusivity(kappa)
    period = checks.positive(period, "period", "s")
    x = np.atleast_1d(checks.half_line(positions, "positions"))
    chance = np.random.default_rng(seed)
    t = np.arange(checks.count(periods, "periods", 1000) * ROWS) * period / ROWS
    x = x + checks.number(misplacement, "misplacement", "m") * chance.standard_normal(len(x))
    gains = 1 + checks.number(gain, "gain") * chance.standard_normal(len(x))
    omega = 2 * np.pi / period
    rate = np.sqrt((checks.number(loss, "loss", "1/s") + 1j * omega) / kappa)
    waves = AMPLITUDE * gains * np.exp(1j * omega * t[:, None] - rate * x).real
    rise = checks.number(drift, "drift") * t[:, None] / (periods * period)
    readings = ROOM + waves + rise + checks.number(noise, "noise") * chance.standard_normal(waves.shape)
    return Log(t, readings, [f"simulated {i + 1}" for i in range(len(x))])
