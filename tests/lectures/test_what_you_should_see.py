"""The numbers that a lecture quotes from an explorer. nbval can't check them, since it moves no slider."""

import re

import numpy as np
import pytest

import heatlib as hl
from heatcourse.lab.command import fit_typed
from heatcourse.lectures.lecture18.explorers import ENDS
from heatlib.lab import angstrom, simulate_log


def captions(name, **settings):
    explorer = getattr(hl.gallery, name)()
    for control, value in settings.items():
        explorer.controls[control].value = value
    assert not explorer.error
    return explorer.scene.captions


def last_number(caption):
    return float(re.findall(r"\d[\d.]*(?:e[-+]\d+)?", caption)[-1])


@pytest.mark.parametrize(
    ("name", "settings", "quoted"),
    [
        ("terms_needed", {}, "= 0.0001     terms needed: 98"),
        ("terms_needed", {}, "= 0.01     terms needed: 9"),
        ("terms_needed", {"tolerance": 1e-8}, "= 0.001     terms needed: 38"),
        ("terms_needed", {"tolerance": 1e-2}, "= 0.001     terms needed: 15"),
        ("sliding_kernel", {"age": 1}, "x = 1.00 m     shaded area = u = 0.421"),
        ("relaxing_plate", {"f": "100"}, "centre: 25.0 °C"),
        ("thermal_wave", {}, "skin depth 2.5 m"),
        ("thermal_wave", {"depth": 7.9}, "swing ±0.5 °C, late by 0.50 periods"),
        ("thermal_wave", {"days": 1.0}, "skin depth 0.13 m"),
        ("three_shapes", {}, "1.00 : 2.34 : 4.00"),
        ("mean_square", {}, "M = 10     largest error 0.532, typical error 0.140"),
        ("mean_square", {}, "M = 40     largest error 0.486, typical error 0.0711"),
        ("trial_functions", {}, "b = 0.33     slope out by 14%     R = 4.074, out by 1.8%"),
        ("trial_functions", {}, "R = 4.194"),
        ("robin_surface", {}, "t = 60 s     surface: 50.1 °C"),
        ("robin_surface", {}, "t = 50.1 min     surface: 89.9 °C"),
        ("contour_points", {}, "M = 12     largest error 2e-11"),
        ("walkers_at_a_wall", {}, "step 34     still walking: 50%"),
        ("walkers_at_a_wall", {}, "step 1040     still walking: 10%"),
        ("walkers_on_a_plate", {}, "exact 25.0 °C, typical error 4.3"),
        ("walkers_on_a_plate", {}, "exact 25.0 °C, typical error 0.43"),
        ("freezing_front", {}, "differ by 1%"),
        ("freezing_front", {"stefan": 1}, "differ by 14%"),
    ],
)
def test_a_quoted_number_is_in_a_caption(name, settings, quoted):
    assert any(re.search(re.escape(quoted) + r"(?!\d)", text) for text in captions(name, **settings))


@pytest.mark.parametrize(("error", "modes"), [(1e-4, 10), (1e-10, 17)])
def test_a_better_thermometer_buys_few_modes(error, modes):
    assert sum(last_number(text) < 0.2 for text in captions("backwards", error=error)) == modes


def test_ringing_outlasts_twenty_steps():
    errors = [last_number(text) for text in captions("ringing", ratio=100)]
    assert errors[1] / 2 < errors[20] < errors[1]


@pytest.mark.parametrize(
    ("misplacement", "periods", "scatter"),
    [(2, 4, 2.2), (2, 16, 2.1), (1, 4, 1.4), (0, 4, 0.8), (0, 16, 0.5)],
)
def test_longer_logging_pays_once_noise_is_the_larger_error(misplacement, periods, scatter):
    (text,) = captions("many_experiments", misplacement=misplacement, periods=periods)
    assert round(float(re.search(r"([\d.]+)%", text)[1]), 1) == scatter


def test_the_forty_experiments_agree_with_the_labs_own_fit():
    _, bars, dots = hl.gallery.many_experiments().scene.panels[0].curves
    places = [0.01, 0.04, 0.08, 0.15, 0.3]
    logs = [
        simulate_log(1e-4, 500, places, periods=4, noise=0.2, misplacement=0.002, seed=i) for i in range(40)
    ]
    fits = [angstrom(log, 500, places) for log in logs]
    assert dots.y == pytest.approx(
        [1e6 * fit.kappa for fit in fits], abs=0.5
    )  # which also allows for a drift
    widths = (bars.y[1::3] - bars.y[::3]) / [1e6 * np.ptp(fit.interval) for fit in fits]
    assert np.median(widths) == pytest.approx(1, abs=0.05)


def test_the_simulated_file_fits_with_the_settings_of_lecture_16(tmp_path):
    log = simulate_log(1e-4, 500, [0.01, 0.04, 0.08, 0.15, 0.30], loss=0.002, noise=0.2, drift=3, seed=1)
    np.savetxt(tmp_path / "simulated.csv", np.column_stack([log.t, log.temperatures]), delimiter=",")
    typed = "500", "1", "2, 3, 4, 5, 6", "10mm, 40mm, 80mm, 150mm, 300mm", "1000"
    assert fit_typed(tmp_path / "simulated.csv", *typed).kappa == pytest.approx(1e-4, rel=0.03)


@pytest.mark.parametrize(("shape", "ratio"), [("tent (a corner)", 8), ("parabola (smooth)", 31)])
def test_a_smoother_shape_gains_more_from_four_times_the_terms(shape, ratio):
    errors = [last_number(text) for text in captions("mean_square", shape=shape)]
    assert round(errors[9] / errors[39]) == ratio


def test_the_two_readings_are_the_same():
    for text in captions("swapped", right=ENDS["insulated"]):
        at_b, at_a = re.findall(r": ([\d.]+)", text)
        assert at_b == at_a
    assert float(at_a) > 0


def test_the_tallest_tent_is_two_thirds_along_and_the_sum_is_the_steady_state():
    explorer = hl.gallery.tents_adding()
    assert np.argmax([last_number(text) for text in explorer.scene.captions]) == 13
    x, w = explorer.scene.panels[1].curves[-1].at(19)
    assert w == pytest.approx(x * (1 - x**2) / 6, abs=4e-4)  # a heater's corner stands Δx²/8 above the curve


@pytest.mark.parametrize(("ratio", "is_stable"), [(0.25, True), (0.26, False)])
def test_a_plate_needs_a_quarter(ratio, is_stable):
    assert (last_number(captions("plate_with_a_corner", ratio=ratio)[-1]) < 1) == is_stable


@pytest.mark.parametrize("steps", [10, 40])
def test_the_pile_is_as_wide_as_the_root_of_the_steps(steps):
    assert last_number(captions("falling_walkers", steps=steps)[-1]) == pytest.approx(steps**0.5, rel=0.05)


@pytest.mark.parametrize("kappa", [0.01, 0.1])
def test_burgers_keeps_its_area_and_obeys_its_equation(kappa):
    explorer = hl.gallery.steepening()
    explorer.controls["kappa"].value = kappa
    x, u = (np.squeeze(rows) for rows in explorer.scene.panels[0].curves[-1].rows())
    assert np.trapezoid(u[:20], x) == pytest.approx(np.sqrt(np.pi), rel=1e-3)
    # The equation moves the centre of the area at the rate ∫ u²/2 dx.
    moment, rate = np.trapezoid(x * u[:20], x), np.trapezoid(u[:20] ** 2 / 2, x)
    assert np.diff(moment) / 0.2 == pytest.approx((rate[1:] + rate[:-1]) / 2, rel=0.01)


def test_the_width_decides_and_the_start_does_not():
    assert last_number(captions("critical_length", width=0.75, start=1.0)[-1]) == 0
    assert captions("critical_length")[-1] == captions("critical_length", start=1.0)[-1]
