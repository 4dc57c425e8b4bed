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
        ("sum(2 J1(z_n)/(z_n J^{2}_{1}(z_n)) J0(z_n r) e^(-z_n^2 t)) where J0(z_n) = 0", CYLINDER),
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
        ("2.64 mm an hour", 2.64, "mm/hour"),
        ("0.231/s", 0.231, "1/s"),
        ("3^2 100", 900, ""),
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


@pytest.mark.parametrize(
    "value, answer",
    [
        ("2*sqrt(2)*exp(-x**2)", "2√2 e^(-x²)"),
        ("exp(-sqrt(t)*x/2)", "exp(-√t x/2)"),
        ("sqrt(t/pi)", "1/√π t^(1/2)"),
        ("erfc(6*sqrt(t))", "erfc 6√t"),
        ("140/((2*x + 1)*pi)", "140/(2x+1)π"),
        ("27*x**2", "q = -k u_x = 27x^2"),
        ("27*x**2", r"u(x) \approx 27x^2"),
        ("10*(u - 20)", "u_x(0,t) = 10(u(0,t) - 20)"),
        ("1716/8192", "13!/(7!6!)/2^13"),
        ("1716/8192", r"\binom{13}{7}/2^{13}"),
        ("1716/8192", "20.9%"),
        ("100000", "100 000"),
    ],
)
def test_right_answers_as_students_write_them(value, answer):
    test_right_formulas(value, answer)


@pytest.mark.parametrize("answer", ["-u_x = 10x", "2u_x = 10x", "k u_x = 10x", "u_x - 5 = 10x"])
def test_a_label_is_not_dropped_with_its_sign_or_factor(answer):
    verdict = part("10*x", x=(0, 1)).check(answer)
    assert not verdict.ok and "not what is asked for" in str(verdict)


@pytest.mark.parametrize(
    "question, right, wrong",
    [
        ("Find $a$ and $b$.", "b = 2, a = 1", "b = 1, a = 2"),
        (r"Choose $\tau$ and $U$.", "U=2 τ=1", "U = 1; tau = 2"),
        ("List the new $u_j$.", "u2 = 2, u1 = 1", "u_2 = 1, u_1 = 2"),
        ("What is it at $x = 5$, and at $x = 3$?", "f(3) = 2, f(5) = 1", "f(3) = 1, f(5) = 2"),
    ],
)
def test_the_labels_in_a_list_count(question, right, wrong):
    listed = Part(question, [1, 2], "", [])
    assert listed.check(right).ok and str(listed.check(wrong)).startswith("Not yet")


def test_a_count_is_exact():
    count = Part("How many paths?", sp.Integer(1001), "", [], is_count=True)
    assert count.check("1001 paths").ok and not count.check("1002").ok


FLAT = "sum(4/(n pi) sin(n pi x) e^(-n^2 pi^2 t), n odd)"
RAMP = "xt + (x^3 - x)/6 + 2/pi^3 sum (-1)^(n+1)/n^3 e^(-n^2 pi^2 t) sin(n pi x)"


@pytest.mark.parametrize("end, is_right", [("t", True), ("min(t, 1)", False), ("min(t, 40)", False)])
def test_a_ramp_that_stops_is_not_one_that_goes_on(end, is_right):
    u = hl.solve(f"u_t = u_xx, 0 < x < 1; u(0,t) = 0; u(1,t) = {end}; u(x,0) = 0")
    verdict = check_solution(RAMP, u)
    assert verdict.ok == is_right and "very close" not in str(verdict)


@pytest.mark.parametrize("spoilt", ["+ 100 (t > 1.5)", "+ (t > 3)", "+ 0.1 (x < 0.03)", "(t < 0.5)"])
def test_an_infinite_series_gets_no_excuse(spoilt):
    assert not check_solution(f"{FLAT} {spoilt}", hl.Rod().solve(1)).ok


def test_a_step_switches_off_what_has_no_value_yet():
    u = hl.HalfLine(end=hl.Dirichlet("t < 5")).solve(0)
    assert check_solution("erfc(x/(2√t)) - H(t - 5) erfc(x/(2√(t - 5)))", u).ok


def test_a_double_series_under_one_sign():
    u = hl.Rectangle(1, 2).solve(1)
    term = r"\frac{16}{mn\pi^2} \sin(m\pi x) \sin(n\pi y/2) e^{-(m^2 + n^2/4)\pi^2 t}"
    assert check_solution(rf"\sum_{{m,n \text{{ odd}}}} {term}", u).ok
    halved = check_solution(rf"\sum_{{m,n \text{{ odd}}}} \frac12 {term}", u)
    assert not halved.ok and "added constant" not in str(halved)


def test_a_free_end_that_holds_is_not_blamed():
    u = hl.solve("u_tt = u_xx, 0 < x < 1; u(0,t) = 0; u_x(1,t) = 0; u(x,0) = x; u_t(x,0) = 0")
    series = "sum((-1)^(n+1)/(2n-1)^2 sin((2n-1) pi x/2) cos((2n-1) pi t/2))"
    assert check_solution(f"8/pi^2 {series}", u).ok
    assert check_solution(f"16/pi^2 {series}", u).failed == {"initial"}


@pytest.mark.parametrize("k", [0.3, 1, 4])
def test_digits_that_are_lost_only_much_later_are_found_again(k):
    u = hl.solve(f"u_t = u_xx + e^(-{k}t), -oo < x < oo; u(x,0) = 0")
    assert check_solution(f"(1 - cosh({k}t) + sinh({k}t))/{k}", u).ok
