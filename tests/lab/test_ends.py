"""A bar between measured ends. The simulated logs come from Rod, which shares no code with that fit."""

from functools import cache

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

import heatlib as hl
from heatlib.lab import Log, angstrom, fit_between_ends

KAPPA, LOSS = 6.6e-5, 0.002
T, X = np.arange(0, 1800, 12.0), np.array([0.02, 0.08, 0.14, 0.2, 0.28])
SWITCHED = "300 (mod(t, 900) < 400)"


@cache
def bar(heater):
    return hl.Rod(0.3, KAPPA, hl.Neumann(heater), hl.Neumann(0), loss=LOSS).solve(0)


@cache
def profile(heater, late):
    x = np.linspace(0, 0.3, 31)
    return CubicSpline(x, bar(heater)(x[:, None], T + late))


def simulated(seed, heater=SWITCHED, late=0, x=X, noise=0.03, misplacement=0, gain=0, wander=0):
    chance, n = np.random.default_rng(seed), len(x)
    rise = profile(heater, late)(x + chance.normal(0, misplacement, n)).T * chance.normal(1, gain, n)
    slow = [np.interp(T, np.linspace(0, 1800, 12), chance.normal(0, wander, 12)) for _ in x]
    return Log(T, rise + chance.normal(21, 0.3, n) + np.transpose(slow) + chance.normal(0, noise, rise.shape))


@pytest.mark.parametrize(("heater", "late"), [(SWITCHED, 0), (SWITCHED, 1130), ("300", 0)])
def test_kappa_and_the_loss_whatever_the_offsets(heater, late):
    t = np.sort(np.random.default_rng(0).uniform(0, 1500, 700))
    t[0] = 0
    offsets, order = np.array([0, 1, -0.7, 0.4, 0]), [3, 0, 4, 1, 2]
    readings = 21 + bar(heater)(X, late + t[:, None]) + offsets
    fit = fit_between_ends(Log(t, readings[:, order]), 1 - X[order])
    assert fit.kappa == pytest.approx(KAPPA, rel=2e-3) and fit.loss == pytest.approx(LOSS, rel=5e-3)
    assert not fit.warnings and len(fit.plot().axes) == 2
    if not late:
        assert fit.offsets == pytest.approx(offsets[order], abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("faults", "runs", "widest"),
    [
        ({"noise": 0.1, "x": X[::2]}, 150, 0.03),
        ({"misplacement": 0.001}, 50, 0.15),
        ({"gain": 0.01, "wander": 0.1}, 50, 0.2),
    ],
    ids=["noise", "misplaced", "gains and wandering"],
)
def test_the_interval_covers_the_truth(faults, runs, widest):
    fits = [fit_between_ends(simulated(seed, **faults), faults.get("x", X)) for seed in range(runs)]
    assert np.mean([fit.interval[0] < KAPPA < fit.interval[1] for fit in fits]) >= 0.92
    assert np.median([fit.interval[1] / fit.kappa - 1 for fit in fits]) < widest


@pytest.mark.parametrize(("heater", "late"), [("1", 0), ("300", 9000), ("t/20", 5000)])
def test_it_is_wide_when_the_readings_say_little(heater, late):
    for seed in range(3):
        fit = fit_between_ends(simulated(seed, heater, late), X)
        assert fit.interval[0] < KAPPA < fit.interval[1] and "say little about κ" in str(fit)


def test_gaps_faults_and_sensors_that_take_turns():
    t = np.concatenate([np.arange(0, 900, 0.2), np.arange(2000, 2900, 0.2)])
    readings = 21 + bar(SWITCHED)(X, t[:, None])
    readings[np.arange(len(t))[:, None] % 5 != np.arange(5)] = np.nan
    readings[500, 0], readings[:, 3] = -127, np.nan
    fit = fit_between_ends(Log(t, readings), X)
    assert fit.kappa == pytest.approx(KAPPA, rel=5e-3) and np.isnan(fit.offsets[3])
    assert all(words in str(fit) for words in ("wild", "2 of 2 stretches", "averaged"))


def test_warnings_and_refusals():
    log = simulated(0)
    assert "does not fit" in str(fit_between_ends(log, X[[0, 3, 1, 2, 4]]))
    assert "three sensors" in str(fit_between_ends(simulated(0, x=X[:3]), X[:3]))
    with pytest.raises(ValueError, match="three or more different places"):
        fit_between_ends(log, [0, 0, 0, 1, 1])
    with pytest.raises(ValueError, match="20 rows"):
        fit_between_ends(log.between(end=150), X)


def test_angstrom_points_to_it():
    assert "--method ends" in angstrom(simulated(0, late=2700), 900, X).warnings[-1]
    with pytest.raises(ValueError, match="--method ends"):
        angstrom(simulated(0, "300"), 5000, X)


def test_rounded_readings_that_are_fitted_exactly_prove_nothing():
    rows = [[20] * 5, [78, 57, 37, 21, 7], *[[80, 61, 43, 25, 8]] * 23]
    assert "say little about κ" in str(fit_between_ends(Log(60.0 * np.arange(25), rows), X))
