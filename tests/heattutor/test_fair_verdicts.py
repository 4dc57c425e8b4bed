"""Right answers pass in the forms that people write. Rounding is named, and any other miss is wrong."""

import numpy as np
import pytest
import sympy as sp

import heatlib as hl
from heatlib.homework import check_coefficients, check_formula, check_number, check_solution
from heattutor.drills.parts import Part

ARCH = hl.solve("u_t = 2u_xx, u(0,t) = u(pi,t) = 0, u(x,0) = 4 sin x")
SPOT = hl.solve("u_t = 3u_xx, u(x,0) = δ(x - 1)")
COOLED = hl.solve("u_t = u_xx, u(0,t) = 0, u_x(1,t) = -2 u(1,t), u(x,0) = 1")
CYLINDER = hl.solve("u_t = u_rr + u_r/r, r < 1, u(1,t) = 0, u(r,0) = 1")
PLUCKED = hl.solve("u_tt = 9u_xx, u(0,t) = u(2,t) = 0, u(x,0) = 3x, u_t(x,0) = 0")
STRUCK = hl.solve("u_tt = u_xx, u(0,t) = u(1,t) = 0, u(x,0) = 0, u_t(x,0) = 1")
HUMP = hl.solve("u_t = u_xx, u(0,t) = 0, u(2,t) = 0, u(x,0) = x(2 - x)")
INSULATED = hl.Rod(left=hl.Neumann(0), right=hl.Neumann(0)).solve("70x^2")
RING = hl.Ring(2).solve("0 < x < 1")
ROBIN_SERIES = "4 sum((1 - cos z_n)/(z_n (2 + cos(z_n)^2)) e^(-z_n^2 t) sin(z_n x))"
ODD_MODES = r"\frac{32}{n^3\pi^3} \sin(n\pi x/2) e^{-n^2\pi^2 t/4}"


def part(value, **over):
    return Part("Find it.", sp.sympify(value), "", [], over={sp.Symbol(k): v for k, v in over.items()})


@pytest.mark.parametrize(
    "answer, u",
    [
        ("4 sin(x) e^-2t", ARCH),
        ("\\frac{4\\sin x}% a comment\n{e^{2t}}", ARCH),
        ("e^(-(x-1)^2/12t)/sqrt(12 pi t)", SPOT),
        ("e^-(x-1)^2/12t/√12πt", SPOT),
        ("4 + 2y + x^2 - y^2", hl.solve("Δu = 0, r < 1, u(1,θ) = 4 + 2 sin θ + cos 2θ")),
        (rf"\sum_{{\substack{{n=1 \\ n \text{{ odd}}}}}}^\infty {ODD_MODES}", HUMP),
        (rf"\sum_{{n=0, n \text{{ odd}}}} {ODD_MODES}", HUMP),
        (f"{ROBIN_SERIES} where tan z_n = -z_n/2", COOLED),
        (f"{ROBIN_SERIES}, where z_n = -2 tan z_n.", COOLED),
        (f"{ROBIN_SERIES} with 2 tan z_n + z_n tan z_n + z_n + z_n^2/2 = 0", COOLED),
        (f"{ROBIN_SERIES}. Here z_n is the nth positive root of z cos z + 2 sin z = 0", COOLED),
        ("sum(c_n J0(z_n r) e^(-z_n^2 t)) where J_0(z_n) = 0, c_n = 2/(z_n J1(z_n))", CYLINDER),
        ("sum(2/(z_n J1(z_n)) J0(z_n r) e^(-z_n^2 t)) where z_n are the zeros of J_0", CYLINDER),
        ("sum(12 (-1)^(n+1)/(n pi) sin(n pi x/2) cos(3n pi t/2))", PLUCKED),
        ("sum(12 (-1)^(n+1)/(n pi) sin(n pi x/2) cos(3n pi t/2), n=1..40)", PLUCKED),
        ("sum(2 (1 - (-1)^n)/(n pi)^2 sin(n pi x) sin(n pi t), n=1..25)", STRUCK),
    ],
)
def test_right_solutions(answer, u):
    assert check_solution(answer, u).ok


@pytest.mark.parametrize(
    "answer, u",
    [
        ("4 sin(x) e^-3t", ARCH),
        (f"{ROBIN_SERIES} where tan z_n = -z_n/3", COOLED),
        (rf"\sum_{{n=3, n \text{{ odd}}}} {ODD_MODES}", HUMP),
        ("sum(12 (-1)^(n+1)/(n pi) sin(n pi x/2) cos(n pi t/2))", PLUCKED),
        ("sum(12 (-1)^(n+1)/(n pi) sin(n pi x/2) cos(3n pi t/2)) + sin(9 pi x) sin(27 pi t)/50", PLUCKED),
        ("sum(2 (1 - (-1)^n)/(n pi)^2 sin(n pi x) sin(n pi t), n=1..7)", STRUCK),
        ("sum(2.1 (1 - (-1)^n)/(n^2 pi^2) sin(n pi x) sin(n pi t), n=1..25)", STRUCK),
        ("4 sin(x) e^(-2t)/0", ARCH),
    ],
)
def test_wrong_solutions(answer, u):
    verdict = check_solution(answer, u)
    assert str(verdict).startswith("Not yet") and verdict._was_read and not verdict._is_rounding


@pytest.mark.parametrize(
    "value, answer",
    [
        ("sqrt(2/pi)*18/(9 + omega**2)", "sqrt(2/pi) 18/(9+w^2)"),
        ("exp(-3*t*omega**2)", "e^(-3tw^2)"),
        ("6/(9 + omega**2)", "1/(3 + iw) + 1/(3 - iw)"),
        ("12*sin(3*x)/(2 + cos(3*x))", "12sin3x/(2+cos3x)"),
        ("x**2/(4*t)", "x^2/4t"),
        ("x**2*t/4", "x^2/4t"),
        ("x**2/(4*pi*t)", "x^2/4 pi t"),
        ("-x*cot(x)", "-x cos x/sin x = Bi"),
    ],
)
def test_right_formulas(value, answer):
    names = {str(variable): (0, 2) for variable in sp.sympify(value).free_symbols}
    assert part(value, **names).check(answer).ok


def test_the_reading_that_was_taken_is_shown():
    constants = {"p": 3, "k": 7}
    below, above = (
        check_formula("p a^2/4k", lambda a, power=power: 3 * a**2 / 4 * 7**power, constants, a=[1, 2, 3])
        for power in (-1, 1)
    )
    assert "taken as a^2/(4k)" in str(below) and "taken as (a^2/4)k" in str(above)
    assert below.ok and above.ok and below._reading != above._reading


def test_another_reading_keeps_its_unit_and_reaches_an_earlier_answer():
    assert check_number("6/2pi min", 3 * np.pi * 60, "s").ok
    assert not check_number("6/2pi min", 3 * np.pi, "s").ok
    assert check_solution("sum(b_n sin(n pi x) e^(-n^2 pi^2 t))", hl.Rod().solve("1 - x"), {"b_n": "2/nπ"}).ok


@pytest.mark.parametrize(
    "answer, right, unit",
    [
        ("27.1C", 27.1, "°C"),
        ("1.34x10^3", 1340, ""),
        ("1.34 x 10^3 s", 1340, "s"),
        ("3.65 %", 3.65, "percent"),
        *((f"3 {words}", 3, "W/(m^2 K)") for words in ("W/m²K", "W/m2K", "W/m^2 K", "W m-2 K-1", "W/m²°C")),
        *((f"3 {words}", 3, "W/(m K)") for words in ("W/mK", "W/m·K", "W/(m °C)")),
        ("0.9 kJ/kgK", 900, "J/(kg K)"),
        ("3 mK", 0.003, "K"),
    ],
)
def test_right_numbers(answer, right, unit):
    assert check_number(answer, right, unit).ok
    assert not check_number(answer, 2 * right, unit).ok


@pytest.mark.parametrize(
    "answer, u",
    [
        (("1/2", "0", "(1 - (-1)^n)/nπ"), RING),
        (("70/3", "280 (-1)^n/(n pi)^2"), INSULATED),
        (["70/3", *(f"280 (-1)^{n}/({n} pi)^2" for n in range(1, 6))], INSULATED),
    ],
)
def test_the_mean_may_stand_apart(answer, u):
    assert check_coefficients(answer, u).ok


@pytest.mark.parametrize("number", ["25.46", "25.5", "25.4"])
def test_rounding_is_named_however_many_digits_are_kept(number):
    verdict = part("-80*cos(pi*x/6)/pi", x=(0, 3)).check(f"-{number} cos(pi x/6)")
    assert not verdict.ok and verdict._is_rounding and f"rounding of {number}" in str(verdict)


@pytest.mark.parametrize("answer", ["-25.46", "-25.5", "-25.46 cos(pi x/3)", "-26.1 cos(pi x/6)"])
def test_a_decimal_does_not_excuse_a_wrong_formula(answer):
    verdict = part("-80*cos(pi*x/6)/pi", x=(0, 3)).check(answer)
    assert str(verdict).startswith("Not yet. ") and verdict._was_read and not verdict._is_rounding


def test_a_rounded_mean_is_not_blamed_on_its_integral():
    assert "rounding of 23.3" in str(check_coefficients("23.3 if n == 0 else 280 (-1)^n/(n pi)^2", INSULATED))
    verdict = check_coefficients(lambda n: 280 * (-1) ** n / (n * np.pi) ** 2 if n else 23.3, INSULATED)
    assert "If you rounded" in str(verdict)


@pytest.mark.parametrize(
    "answer, words",
    [
        ("sum(besselj(n^3, 10^9 x))", "order is past the limit"),
        (f"{ROBIN_SERIES} where z_n^2 = 4", "too few positive roots"),
        (ROBIN_SERIES, "Say what it stands for"),
    ],
)
def test_what_cannot_be_checked_says_why(answer, words):
    assert words in str(check_solution(answer, COOLED))
