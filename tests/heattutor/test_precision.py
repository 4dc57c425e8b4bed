"""A right answer that loses its digits in floating point is still right, and a wrong one still wrong."""

import math

import numpy as np
import pytest
import sympy as sp
from scipy import special

import heatlib as hl
from heatlib.homework import check_formula, check_number, check_solution

x, y = sp.symbols("x y")
LONG = hl.Rectangle(1, 15, bottom=hl.Dirichlet("sin(pi x)")).steady()
ROBIN = hl.HalfLine(end=hl.Robin(30, ambient=1)).solve(0)


def with_module(m, factor):
    return lambda x, y: factor * m.sin(m.pi * x) * (m.cosh(m.pi * y) - m.sinh(m.pi * y) / m.tanh(15 * m.pi))


@pytest.mark.parametrize("factor", [1, 1.001])
@pytest.mark.parametrize(
    "form",
    [
        lambda factor: f"{factor} sin(pi x) (cosh(pi y) - coth(15 pi) sinh(pi y))",
        lambda factor: with_module(sp, factor)(x, y),
        lambda factor: with_module(np, factor),
        lambda factor: with_module(math, factor),
    ],
    ids=["typed", "SymPy", "NumPy", "math"],
)
def test_cosh_minus_sinh_on_a_long_plate(form, factor):
    assert check_solution(form(factor), LONG).ok == (factor == 1)


def test_a_series_of_sinh_that_overflow():
    u = hl.Rectangle(1, 40, top=hl.Dirichlet(1)).steady()
    assert check_solution("sum(4/(n pi) sin(n pi x) sinh(n pi y)/sinh(40 n pi), n odd)", u).ok


@pytest.mark.parametrize("h", [30, 30.1])
def test_one_minus_erf_beside_a_huge_exponential(h):
    def function(x, t):
        z = x / np.sqrt(4 * t)
        return 1 - special.erf(z) - np.exp(h * x + h**2 * t) * (1 - special.erf(z + h * np.sqrt(t)))

    typed = f"1 - erf(z) - e^(h x + h^2 t) (1 - erf(z + h sqrt(t))) where z = x/sqrt(4t), h = {h}"
    assert check_solution(typed, ROBIN).ok == check_solution(function, ROBIN).ok == (h == 30)


def test_formulas_and_numbers():
    assert check_formula("e^(x^2) (1 - erf(x))", special.erfcx, x=[1, 7, 30]).ok
    assert (
        check_number("1 - erf(7)", special.erfc(7)).ok and not check_number("1 - erf(7)", special.erfc(6)).ok
    )


@pytest.mark.parametrize("answer", [11.8, "11.8%", "11.8 %", r"11.8\%", "100 (0.118) %"])
def test_a_percentage_may_carry_its_sign(answer):
    assert check_number(answer, 11.8, "%").ok and not check_number(answer, 0.118, "%").ok


@pytest.mark.parametrize(
    "answer, right, unit",
    [
        *((text, 18, "degC") for text in ["T=18C", "18℃", "18 degrees", r"18^\circ C", "18 ºC", "36/2 °C"]),
        *((text, -1, "K/s") for text in ["−1.00 °C/s", "-1 K s⁻¹", r"-1\,\mathrm{K\,s^{-1}}"]),
        ("896/5 minutes", 10752, "s"),
        ("600ln(2) s", 415.9, "s"),
        ("100/7 W/m²", 14.29, "W/m^2"),
        ("13.7 1/m", 13.7, "1/m"),
        ("13.7 m⁻¹", 13.7, "1/m"),
        (r"8 \mu m^2/s", 8, "um^2/s"),
        *((text, [24, 0, -4], "") for text in ["24, 0 and -4", "24; 0; −4", "24 0 -4", "(24, 0, -4)"]),
    ],
)
def test_units_and_lists_as_students_write_them(answer, right, unit):
    assert check_number(answer, right, unit).ok and not check_number(answer, 1.1 * np.array(right), unit).ok


def test_a_sum_runs_on_past_its_first_bracket():
    u = hl.Rod().solve("x")
    assert check_solution("2/pi sum ((-1)^(n+1)/n) sin(n pi x) e^(-n^2 pi^2 t)", u).ok


def test_an_impulse_of_the_wrong_size_is_a_fault_of_the_start():
    u = hl.Rod().solve(hl.Impulse(0.4))
    assert check_solution("sum(sin(0.4 n pi) sin(n pi x) e^(-n^2 pi^2 t))", u).failed == {"initial"}


def test_swapped_sides_are_no_added_constant():
    verdict = check_solution("55 + 25 erf((x - 1)/sqrt(4t))", hl.Line().solve("80 if x < 1 else 30"))
    assert verdict.failed == {"initial"} and "constant" not in str(verdict)
