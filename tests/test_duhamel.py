"""Side loss, and ends and sources that vary in time."""

import itertools
import math

import numpy as np
import oracle
import pytest
import sympy as sp
from scipy.integrate import quad
from scipy.special import erfc

import heatlib as hl

D, N, R = hl.Dirichlet, hl.Neumann, hl.Robin
KINDS = list(itertools.product("DNR", repeat=2))


def end(kind, value, slope, h=3.0):
    """The condition of this kind that a known solution meets. `slope` is outwards."""
    return {"D": D(value), "N": N(slope), "R": R(h, lambda t: value(t) + slope(t) / h)}[kind]


@pytest.mark.parametrize(("left", "right"), KINDS)
@pytest.mark.parametrize(("loss", "velocity"), [(1e-13, 0), (1e-6, 2), (4, 0), (30, -9), (1e7, 0)])
def test_loss_against_the_oracle(left, right, loss, velocity):
    ends = {"D": D(2), "N": N(-1.5), "R": R(0.1 if left == "N" else 7, 1)}
    edges, initial, source = [0, 0.7, 2], [[1, 2, 0], [0, 0, -1]], [[3, 0, 0], [0, 1, 0]]
    rod = hl.Rod(2, 0.9, ends[left], ends[right], oracle.as_function(edges, source), loss, velocity)
    u, xs = rod.solve(oracle.as_function(edges, initial)), np.array([0, 1e-3, 0.701, 1.3, 2])
    for t in 1e-6, 0.3:
        values, slopes, total = oracle.solve(rod, edges, initial, source, xs, t)
        assert u(xs, t) == pytest.approx(values, abs=1e-9) and u.integral(t) == pytest.approx(total, abs=1e-9)
        assert u.gradient(xs, t) == pytest.approx(slopes, abs=1e-7, rel=1e-8)


def test_a_fin():
    u, x = hl.Rod(0.1, 1e-4, D(80), N(0), loss=0.04).solve(0), np.linspace(0, 0.1, 9)
    assert u.steady(x) == pytest.approx(80 * np.cosh(20 * (0.1 - x)) / np.cosh(2), abs=1e-10)
    mu = (np.arange(5) + 0.5) * np.pi / 0.1
    assert u.coefficients(5) == pytest.approx(-1600 * mu / (mu**2 + 400), abs=1e-9)
    assert hl.Rod(1, 1, N(0), N(0), 6, loss=2).solve(5)(0.3, 0.5) == pytest.approx(3 + 2 / math.e, abs=1e-12)
    assert hl.nondimensionalise(u.problem).groups["loss"] == pytest.approx(4)


@pytest.mark.slow
@pytest.mark.parametrize(("left", "right"), KINDS)
@pytest.mark.parametrize(("omega", "loss", "velocity"), [(2000, 0, 0), (5, 2, -6), (40, 0, 9)])
def test_a_known_wave_for_hundreds_of_periods(left, right, omega, loss, velocity):
    kappa, length = 0.7, 1.5
    m = (velocity - np.sqrt(velocity**2 + 4 * kappa * (loss + 1j * omega))) / (2 * kappa)

    def wave(x, t, power=0):
        return (m**power * np.exp(m * x + 1j * omega * t)).real

    first = end(left, lambda t: wave(0, t), lambda t: -wave(0, t, 1))
    second = end(right, lambda t: wave(length, t), lambda t: wave(length, t, 1))
    rod = hl.Rod(length, kappa, first, second, loss=loss, velocity=velocity)
    u, x = rod.solve(lambda x: wave(x, 0)), np.array([0, 1e-7, 0.01, 0.6, length])
    t = np.array([0, 1e-9, 1e-3, 0.37, 4.1, 300.3])[:, None] * 2 * np.pi / omega
    scale = np.abs(wave(x, t)).max()
    assert u(x, t) == pytest.approx(wave(x, t), abs=2e-9 * scale)
    assert u.gradient(x, t[2:]) == pytest.approx(wave(x, t[2:], 1), abs=1e-7 * abs(m) * scale)
    assert u.integral(t) == pytest.approx(wave(length, t, -1) - wave(0, t, -1), abs=1e-8 * scale)
    if (left, right, velocity) != ("N", "N", 9):  # there the constant is another
        assert rod.periodic(2 * np.pi / omega)(x, -t) == pytest.approx(wave(x, -t), abs=2e-9 * scale)


@pytest.mark.parametrize("duty", [0.5, 0.01])
def test_a_switch_that_turns_on_and_off_300_times(duty):
    u, x = hl.HalfLine(end=D(lambda t: 1 if t % 1 < duty else 0)).solve(0), np.array([1e-6, 0.1, 3, 20])
    for t in 0.3, 300.7, 300 + 1e-9, 17 + duty + 1e-6:
        on, off = (t - np.arange(0, t - shift)[:, None] - shift for shift in (0, duty))
        exact = erfc(x / np.sqrt(4 * on)).sum(axis=0) - erfc(x / np.sqrt(4 * off)).sum(axis=0)
        assert u(x, t) == pytest.approx(
            exact, abs=1e-9 if t % 1 > 1e-5 and abs(t % 1 - duty) > 1e-5 else 1e-6
        )


@pytest.mark.parametrize("pulse", [lambda t: 500 < t < 500.01, "500 < t < 500.01"])
def test_a_brief_pulse_late_in_the_day(pulse):
    assert hl.Rod(left=N(pulse), right=N(0)).solve(0)(0.5, 3000) == pytest.approx(0.01, abs=1e-11)


def test_every_form_of_end_data():
    t, x = sp.Symbol("t"), np.array([0, 0.2, 1])
    exact = 2 * ((1 + x**2) * erfc(x / 2**0.5) - x * np.sqrt(2 / np.pi) * np.exp(-(x**2) / 2)) / 2
    for ramp in "2t", 2 * t, lambda t: 2 * t, ([0, 0.2, 1], [0, 0.4, 2]), np.array([[0, 1], [0, 2]]):
        assert hl.HalfLine(end=D(ramp)).solve(0)(x, 0.5) == pytest.approx(exact, abs=1e-10)
    assert hl.HalfLine(end=N("1/2")).solve(0)(0, 4) == pytest.approx(2 / np.pi**0.5, abs=1e-10)
    assert hl.HalfLine(end=D(math.sqrt)).solve(0).gradient(0, 7) == pytest.approx(-(np.pi**0.5) / 2, abs=1e-8)


@pytest.mark.parametrize(
    "source",
    [
        "sin(pi x) cos(50t)",
        sp.sin(sp.pi * sp.Symbol("x")) * sp.cos(50 * sp.Symbol("t")),
        lambda t, x: np.sin(np.pi * x) * np.cos(50 * t),
    ],
)
def test_a_source_that_oscillates(source):
    rod, t = hl.Rod(source=source), np.array([1e-5, 0.2, 40])
    amplitude = (np.exp(50j * t) / (np.pi**2 + 50j)).real
    exact = amplitude - np.exp(-(np.pi**2) * t) * np.pi**2 / (np.pi**4 + 2500)
    assert rod.solve(0)(0.5, t) == pytest.approx(exact, abs=1e-11)
    assert rod.periodic(np.pi / 25)(0.5, t) == pytest.approx(amplitude, abs=1e-11)


def test_sources_that_travel_or_are_switched():
    x, t = np.linspace(0, 1, 7), np.array([[1e-3], [0.4], [3]])
    rod = hl.Rod(left=D("sin(-t)"), right=D("sin(3 - t)"), source="9 sin(3x - t) - cos(3x - t)")
    assert rod.solve("sin(3x)")(x, t) == pytest.approx(np.sin(3 * x - t), abs=1e-9)
    heater = hl.Rod(left=N(0), right=N(0), source=lambda x, t: (0.2 < x < 0.5) and 0.1 < t < 0.7)
    assert heater.solve(0).integral([0.05, 0.3, 2]) == pytest.approx([0, 0.06, 0.18], abs=1e-10)
    assert hl.Rod(left=N(0), right=N(0), source=lambda t: 2 * t).solve(0)(0.3, 3) == pytest.approx(9)


def test_growing_data_is_not_blurred_by_its_future():
    t, closed = np.array([1, 9, 15, 40]), {"left": N(0), "right": N(0)}
    heated, held = hl.Rod(source="e^t", **closed).solve(0), hl.Rod(left=D("e^t")).solve(0)
    assert heated(0.5, t) == pytest.approx(np.expm1(t), rel=1e-9) and heated(0.5, 10) == pytest.approx(
        np.expm1(10), rel=1e-9
    )
    assert held(0, 60) == pytest.approx(np.exp(60)) and held(0, t) == pytest.approx(np.exp(t), rel=1e-9)
    run = hl.finite_differences(heated.problem, 0, until=30, steps=3000, intervals=2)
    assert run(0.5, [0.01, 1]) == pytest.approx(np.expm1([0.01, 1]), rel=1e-4)


def test_an_insulated_body_keeps_a_pulse_for_ever():
    assert hl.Rod(left=N("1000 (t < 0.001)"), right=N(0)).solve(0)(0.5, 1e9) == pytest.approx(1, abs=1e-10)
    assert hl.Rod(1, 1, N(0), N(0), "e^-t").solve(0)(0.5, 1e6) == pytest.approx(1, abs=1e-9)
    assert hl.Sphere(1, 1, N("t < 1")).solve(0).integral(1e8) == pytest.approx(4 * np.pi, abs=1e-9)
    assert hl.Rod(1, 1, N(0), N(0), "cos(pi x)", 1e-12).solve(0).steady(0) == pytest.approx(
        np.pi**-2, abs=1e-11
    )


def test_awkward_but_fair_questions():
    t, ramp = sp.Symbol("t"), D(([0, 0.3, 1], [0, 0, 1]))
    times = np.linspace(0, 1, 11)  # the fourth is a hair past the corner
    assert hl.CompositeRod(1, 1, 1, ramp).solve(0)(0.5, times) == pytest.approx(
        hl.Rod(left=ramp).solve(0)(0.5, times), abs=1e-10
    )
    assert hl.Rod(1, 1, N(0), N(0), sp.Lambda(t, 2 * t)).solve(0)(0.5, 2) == pytest.approx(4)
    balanced = hl.Rod(1, 1, N(0), N(0), "1e-4 (x - 0.5) + sin t").periodic(2 * np.pi)
    assert balanced(0.5, 0) == pytest.approx(-1, abs=1e-9)


def test_the_periodic_state_of_a_square_wave():
    rod, x, t = (
        hl.Rod(1, 2, D("10 (mod(t, 1) < 0.3)"), R(2, 5)),
        np.array([0, 0.01, 0.5, 1]),
        np.array([[0.1], [0.31], [0.9]]),
    )
    assert rod.periodic(1)(x, t) == pytest.approx(rod.solve(0)(x, 30 + t), abs=1e-9)
    ground = hl.HalfLine(5e-7, D("10 + 12cos(2pi t/3e7)")).periodic(3e7)
    z = np.array([0, 1, 9]) * np.sqrt(np.pi / 15)
    assert ground([0, 1, 9], 0) == pytest.approx(10 + 12 * np.exp(-z) * np.cos(z), abs=1e-10)
    assert ground.gradient(0, 0) == pytest.approx(-12 * z[1], abs=1e-7)


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda: hl.Rod(loss=-1), "can't be negative"),
        (lambda: hl.Rod(left=D("x")), "unknown name"),
        (lambda: hl.Rod(left=D(lambda x, t: 1)), "function of t"),
        (lambda: hl.Rod(left=D(hl.Impulse(1))), "brief pulse"),
        (lambda: hl.Rod(left=D("1/(t - 1)")).solve(0)(0.5, 2), "unbounded"),
        (lambda: hl.Rod(left=D(([0, 1], [0, 1]))).solve(0)(0.5, 2), "samples stop at t = 1"),
        (lambda: hl.Rod(left=D("t")).solve(0).steady(0.5), "no steady state"),
        (lambda: hl.Rod(left=D("t")).solve(0).coefficients(3), "varies in time"),
        (lambda: hl.Rod(left=D("t")).solve(0)(2, 1), "outside the body"),
        (lambda: hl.Rod(left=D("sin t")).periodic(6.28), "does not repeat"),
        (lambda: hl.Rod(left=D("mod(t, 1) < 0.002")).periodic(1.5), "does not repeat"),
        (lambda: hl.Rod(left=D("sin(2 pi t) + (3 < t < 4)")).periodic(1), "does not repeat"),
        (lambda: hl.Rod(left=D(([0, 1, 2, 3], [0, 1, 0, 5]))).periodic(1), "does not repeat"),
        (lambda: hl.Rod(source="x (t < 0.001)").periodic(1), "does not repeat"),
        (lambda: hl.CompositeRod(1, 1, 1, source=lambda t: t), "function of x alone"),
        (
            lambda: hl.finite_differences(hl.Rod(velocity=20), 1, until=1, steps=9, intervals=8),
            "10 intervals",
        ),
        (lambda: hl.Rod().periodic(1), "Nothing in this problem varies"),
        (lambda: hl.Rod(left=N("1 + sin t"), right=N(0)).periodic(2 * np.pi), "no steady state"),
        (lambda: hl.Rod(source="x < t").solve(0)(0.5, 0.5), "can't move"),
        (lambda: hl.nondimensionalise(hl.Rod(source="t")), "constant data"),
    ],
)
def test_refusals(action, words):
    with pytest.raises((ValueError, TypeError), match=words):
        action()


@pytest.mark.parametrize(
    "end, rate",
    [
        ("50 (1 - e^(-t/20))", lambda t: 2.5 * np.exp(-t / 20)),
        ("1 - cos(t)", np.sin),
    ],
)
def test_an_end_that_starts_as_the_difference_of_two_terms(end, rate):
    t, x = 1e-3, 0.02
    exact = quad(lambda tau: rate(tau) * erfc(x / np.sqrt(4 * (t - tau))), 0, t, epsabs=0)[0]
    assert hl.HalfLine(end=hl.Dirichlet(end)).solve(0)(x, t) == pytest.approx(exact, rel=1e-8, abs=0)
