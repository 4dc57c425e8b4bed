"""The checks of coefficients, numbers and formulas name the usual slips."""

import math

import numpy as np
import pytest
import sympy as sp

import heatlib as hl
from heatlib.homework import ProblemSet, check_coefficients, check_formula, check_number, check_solution

D, N, pi, n = hl.Dirichlet, hl.Neumann, math.pi, sp.Symbol("n")
RAMP = hl.Rod(3, 0.4).solve("x")  # bₙ = 6 (−1)ⁿ⁺¹ / nπ
FLAT = hl.Rod(3).solve(1)
INSULATED = hl.Rod(3, 1, N(0), N(0)).solve("x")
WARM = hl.Rod(3, 1, D(5), D(0)).solve("x")
HEATED = hl.Rod(1, 0.3, source=1).solve(0)
RING = hl.Ring(2).solve("1 + x + x^2")
A = "(-6(1 - (-1)^n)/(n pi)^2)"


@pytest.mark.parametrize(
    ("answer", "u"),
    [
        ("2L (-1)^(n+1)/(n pi)", RAMP),
        ("6(-1)^(n+1)/n pi", RAMP),
        (-6 * sp.cos(n * sp.pi) / (n * sp.pi), RAMP),
        (lambda n: 6 * (-1) ** (n + 1) / (n * pi), RAMP),
        ([6 * (-1) ** (n + 1) / (n * pi) for n in range(1, 9)], RAMP),
        (lambda n: 4 / (n * pi) if n % 2 else 0, FLAT),
        ("b_n = 4/(n pi) if n is odd else 0", FLAT),
        (f"1.5 if n == 0 else {A}", INSULATED),
        (sp.Piecewise((1.5, sp.Eq(n, 0)), (6 * ((-1) ** n - 1) / (n * sp.pi) ** 2, True)), INSULATED),
        (lambda n: [0, 0, 1][n] if n < 3 else 0, hl.Rod().solve("sin(2 pi x)")),
        (("4/3 if n = 0 else 4(-1)^n/(n pi)^2", "-2(-1)^n/(n pi)"), RING),
        (lambda n: (4 * (-1) ** n / (n * pi) ** 2, -2 * (-1) ** n / (n * pi)) if n else 4 / 3, RING),
        (lambda n: RING.coefficients(n + 1)[n], RING),
    ],
)
def test_right_coefficients(answer, u):
    assert check_coefficients(answer, u).ok


@pytest.mark.parametrize(
    ("answer", "u", "words"),
    [
        ("3(-1)^(n+1)/(n pi)", RAMP, "factor of 2"),
        ("2(-1)^(n+1)/(n pi)", RAMP, "factor of L"),
        ("9(-1)^(n+1)/(n pi)", RAMP, "factor of 2/L"),
        ("6(-1)^n/(n pi)", RAMP, "sign is wrong"),
        ("6(-1)^(n+1)/n π", RAMP, "Look at your brackets"),
        ("6/(n pi)", RAMP, "some signs"),
        ("6(-1)^n/((n + 1) pi)", RAMP, "off by one"),
        (lambda n: 6 * (-1) ** n / ((n - 1) * pi), RAMP, "off by one"),
        ("1.91(-1)^(n+1)/n", RAMP, "digits"),
        ("6(-1)^(n+1)/(n pi) + 0.001(n == 50)", RAMP, "n = 50"),
        ("600(-1)^(n+1)/(n pi)", RAMP, "units"),
        ("4/(n pi)", FLAT, "even terms should vanish"),
        ("4/((2n - 1) pi)", FLAT, "only the terms that survive"),
        (f"3 if n == 0 else {A}", INSULATED, "doubled"),
        (A, INSULATED, "no value for n = 0"),
        (f"1.5 if n == 0 else {A}/2", INSULATED, "A₀ is right, but not the rest. It is out by a factor of 2"),
        ("6(-1)^(n+1)/(n pi)", WARM, "steady state was not subtracted"),
        ("-2(1 - (-1)^n)/(n pi)^3", HEATED, "κ was left out"),
        (("4/3 if n = 0 else 4(-1)^n/(n pi)^2", "2(-1)^n/(n pi)"), RING, "not the Bₙ"),
        (lambda n: [1, 2][n], RAMP, "IndexError"),
        (lambda n: "b", RAMP, "where a number is needed"),
        (lambda n: math.nan, RAMP, "no finite value"),
        ([1.9], RAMP, "at least the first 5"),
        ("sin(n pi x)", RAMP, "unknown name"),
        (None, RING, "not answered yet"),
    ],
)
def test_slips_in_coefficients(answer, u, words):
    verdict = check_coefficients(answer, u)
    assert not verdict.ok and words in str(verdict), verdict


@pytest.mark.parametrize(
    "answer",
    [
        804,
        800,
        np.float32(804),
        np.array([804.0]),
        "804",
        "804 s",
        "13.4 min",
        "L^2 * 8933",
        sp.Rational(1608, 2),
        13.4 * hl.units.minute,
    ],
)
def test_right_numbers(answer):
    assert check_number(answer, 804, "s", {"L": 0.3}).ok


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (402, "factor of 2"),
        (-804, "sign"),
        (804 * 0.3, "factor of L"),
        (804 * 7e-5, "κ was left out"),
        (13.4, "units"),
        (0.804, "power of ten"),
        (804 * hl.units.m, "wrong units"),
        (820, "close"),
        (555, "its own"),
        (123, "none of the usual"),
        ((80, 4), "Decimals take a point"),
        (math.inf, "division by zero"),
        ("soon", "unknown name"),
        ("9 m**9**9**9", "could not be checked"),
        (math.sin, "function"),
        (..., "not answered yet"),
    ],
)
def test_slips_in_numbers(answer, words):
    verdict = check_number(answer, 804, "s", {"L": 0.3, "kappa": 7e-5}, slips={"A slip of its own.": 555})
    assert not verdict.ok and words in str(verdict) and "804" not in str(verdict), verdict


def test_letters_are_not_mistaken_for_units():
    assert check_number("100 k A T/P", 150, "cm", {"k": 1, "A": 2, "T": 3, "P": 4}).ok
    assert check_number("[1, -1/2]", [1, -0.5]).ok


def test_temperatures():
    assert check_number("300.15 K", 27, "°C").ok and check_number("27 °C", 27, "°C").ok
    assert "273.15" in str(check_number(300.15, 27, "°C"))
    assert check_number("9.1 °C", 9.1, "delta_degC").ok and check_number("9.1 K", 9.1, "delta_degC").ok


def test_a_small_item_of_a_list_counts_as_much_as_a_large_one():
    assert check_number([1e-9, 0, 5e6], [1e-9, 0, 5e6]).ok
    assert "Number 1" in str(check_number([1.3e-9, 0, 5e6], [1e-9, 0, 5e6]))


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("(n pi)^2", "Correct"),
        ("((n - 1) pi)^2", "off by one"),
        ("n^2", "factor of π²"),
        ("(n pi)^2 + 7", "added constant"),
        ("7n^2", "constant factor"),
        ("n^3", "furthest out at n = 7"),
    ],
)
def test_formulas(answer, words):
    assert words in str(check_formula(answer, lambda n: (n * pi) ** 2, n=range(1, 9)))


def test_an_id_always_gets_the_same_numbers():
    """Answered notebooks depend on these values."""
    ranges = {"L": (0.3, 0.8, 0.01, "m"), "T": (40, 90, 1)}
    for typed in "ab123", " AB 123":
        assert dict(ProblemSet("05", typed).numbers(1, **ranges)) == {"L": 0.47, "T": 81}
    assert dict(ProblemSet("05", "007").numbers(1, **ranges)) == dict(
        ProblemSet("05", 7).numbers(1, **ranges)
    )
    assert {ProblemSet("05", i).numbers(1, a=(0.1, 0.3, 0.1)).a for i in range(40)} == {0.1, 0.2, 0.3}
    with pytest.raises(AttributeError, match="can't be changed"):
        ProblemSet("05").numbers(1, **ranges).L = 1


def test_the_steady_state_alone_is_not_taken_for_a_missing_kappa():
    u = hl.Rod(0.3, 2.3e-5, D(80), D(40)).solve(20)
    verdict = check_solution("80 - 40 x/L", u)
    assert verdict.failed == {"initial"} and "steady state alone" in str(verdict)


def test_a_periodic_state_with_a_transient_left_in_is_told_so():
    u = hl.Rod(source="sin(pi x) cos(3t)").periodic(2 * pi / 3)
    periodic = "(pi^2 cos(3t) + 3 sin(3t)) / (pi^4 + 9) * sin(pi x)"
    assert check_solution(periodic, u).ok
    assert "dies away" in str(check_solution(f"{periodic} - 0.1 sin(pi x) e^(-pi^2 t)", u))


@pytest.mark.parametrize(("a", "b"), [(0.36, 0.29), (0.55, 0.21), (0.5, 0.22), (0.45, 0.25), (0.54, 0.23)])
def test_a_formula_that_rounding_ruins_is_not_blamed_on_a_condition(a, b):
    u = hl.Rectangle(a, b, bottom=D("x/a")).steady()
    answer = "sum(2 (-1)^(n+1)/(n pi) sin(n pi x/a) (cosh(n pi y/a) - coth(n pi b/a) sinh(n pi y/a)))"
    verdict = check_solution(answer, u)  # on some processors the huge terms cancel exactly, and do no harm
    assert verdict.ok or "combine them into one" in str(verdict)
    assert "fails" not in str(verdict)


def test_an_answer_that_rounding_ruins_on_any_processor_is_told_so():
    def answer(x, t):
        root = np.sqrt(huge := 1e14 * (1 + x))
        return root * root - huge + np.sin(pi * x) * np.exp(-(pi**2) * t)

    said = str(check_solution(answer, hl.Rod(kappa=1).solve("sin(pi x)")))
    assert "combine them into one" in said and "fails" not in said
