"""check_solution: every right form passes, and each mistake is laid at the right door."""

import math

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import brentq

import heatlib as hl
from heatlib.homework import check_solution

x, y, t, n, m = sp.symbols("x y t n m")
pi, D, N = np.pi, hl.Dirichlet, hl.Neumann
ARCH = hl.Rod(2, 0.3).solve("sin(pi x/2)")
PULSE = hl.Rod().solve("0.2 < x < 0.4")
WARM = hl.Rod(2, 0.3, D(40), D(10)).solve(20)
INSULATED = hl.Rod(2, 0.3, N(0), N(0)).solve("x")
WALL = hl.Rod(left=N(0), right=hl.Robin(5)).solve(1)
HEATED = hl.Rod(kappa=0.5, source=1).solve(0)
RING = hl.Ring(2).solve("x")
HAT = hl.Line(2e-5).solve("500 (|x| < 0.01)")
SPOT = hl.Line(0.7).solve(hl.Impulse(1, 3))
FROST = hl.HalfLine(1e-7, D(-15)).solve(10)
SQUARE = hl.Rectangle(1, 1, top=D(100)).steady()
STRIP = hl.HalfPlane(D("|x| < 2")).steady()
DISC = hl.Disc(2, D("theta")).steady()
PLATE = hl.Rectangle(2, 1).solve(1)
GROUND = hl.HalfLine(end=D("cos(2t)")).periodic(pi)
RAMPED = hl.Rod(right=D("t")).solve(0)
BALL, BALL_SERIES = (
    hl.Sphere(2, 0.3).solve(1),
    "sum(-2(-1)^n R sin(n pi r/R)/(n pi r) e^(-kappa (n pi/R)^2 t))",
)
LAYERS = hl.CompositeRod(1, "1 if x < 0.4 else 4", 1).solve("x")
PLUCK, PLUCK_SERIES = (
    hl.String(1, 3).solve("1 - |2x - 1|"),
    "sum(8 sin(n pi/2)/(n pi)^2 sin(n pi x) cos(n pi s t))",
)
ROOTS = [brentq(lambda z: z * math.sin(z) - 5 * math.cos(z), i * pi, (i + 0.5) * pi) for i in range(40)]

B = "2/(n pi) (cos(0.2 n pi) - cos(0.4 n pi))"
DECAY = "e^(-kappa (n pi/L)^2 t)"
WARM_B = "(2/(n pi)) (-20 - 10(-1)^n)"
COSINES = f"sum(4((-1)^n - 1)/(n pi)^2 cos(n pi x/L) {DECAY})"
HOT_TOP = "sum(200(1 - (-1)^n)/(n pi) sin(n pi x) sinh(n pi y)/sinh(n pi))"


def pulse_term(n, x, t, rate=1):
    b = 2 / (n * pi) * (math.cos(0.2 * n * pi) - math.cos(0.4 * n * pi))
    return b * np.sin(n * pi * x) * np.exp(-rate * (n * pi) ** 2 * t)


def pulse(terms, rate=1):
    return lambda x, t: sum(pulse_term(n, x, t, rate) for n in range(1, terms + 1))


def wall(x, t):
    return sum(4 * np.sin(z) / (2 * z + np.sin(2 * z)) * np.cos(z * x) * np.exp(-z * z * t) for z in ROOTS)


def odd_sines(s, index, length):
    k = (2 * index - 1) * sp.pi / length
    return sp.Sum(4 / (k * length) * sp.sin(k * s) * sp.exp(-(k**2) * t), (index, 1, sp.oo))


RIGHT = [
    ("sin(pi x/L) e^(-kappa pi^2 t/L^2)", ARCH),
    ("u(x, t) = 2 sin(πx/4) cos(πx/4) / exp(0.74022 t)", ARCH),
    (sp.cos(sp.pi * (x - 1) / 2) * sp.exp(-sp.Symbol("kappa", positive=True) * sp.pi**2 * t / 4), ARCH),
    (sp.exp(-0.075 * sp.pi**2 * t) * sp.sin(sp.pi * x / 2).rewrite(sp.exp), ARCH),
    (lambda x, t: math.sin(pi * x / 2) * math.exp(-0.075 * pi**2 * t), ARCH),
    (lambda t, x: np.sin(pi * x / 2) * np.exp(-0.075 * pi**2 * t), ARCH),
    (ARCH, ARCH),
    (f"{B} sin(n pi x) {DECAY}", PULSE),
    (pulse_term, PULSE),
    (pulse(25), PULSE),
    (pulse(1000), PULSE),
    (PULSE.series(), PULSE),
    (PULSE.series().function, PULSE),
    (f"40 - 15x + sum({WARM_B} sin(n pi x/L) {DECAY})", WARM),
    (lambda x, t: WARM.partial_sum(x, t, 60), WARM),
    (f"1 + {COSINES}", INSULATED),
    (f"1 if n == 0 else -8/(n pi)^2 cos(n pi x/L) {DECAY} if n odd else 0", INSULATED),
    (wall, WALL),
    (WALL.series(), WALL),
    (f"x(1-x) - sum(4(1 - (-1)^n)/(n pi)^3 sin(n pi x) {DECAY})", HEATED),
    (f"4(1 - (-1)^n)/(n pi)^3 sin(n pi x) (1 - {DECAY})", HEATED),
    ("x^2/2 + t", hl.Rod(left=N(0), right=N(1)).solve("x^2/2")),
    ("e^(2x - 4t) sin(pi x) e^(-pi^2 t)", hl.Rod(velocity=4).solve("e^(2x) sin(pi x)")),
    (odd_sines(x, n, 1), hl.Rod().solve(1)),
    (odd_sines(x, n, 1) + PULSE.series(), hl.Rod().solve("1 + (0.2 < x < 0.4)")),
    (
        "1 + sum((-1)^n (erfc((n - 1 + x)/sqrt(4t)) + erfc((n - x)/sqrt(4t))))",
        hl.Rod().solve(1),
    ),
    (f"2 sin(0.3 n pi) sin(n pi x) {DECAY}", hl.Rod().solve(hl.Impulse(0.3))),
    (f"sum(-2(-1)^n/(n pi) sin(n pi x) {DECAY})", RING),
    (
        sp.Sum(0.5 ** abs(n) * sp.exp(sp.I * n * x - n**2 * t), (n, -sp.oo, sp.oo)),
        hl.Ring(2 * pi).solve("3/(5 - 4cos x)"),
    ),
    ("250 (erf((0.01 - x)/sqrt(4 kappa t)) + erf((0.01 + x)/sqrt(4 kappa t)))", HAT),
    ("3 e^(-(x-1)^2/(4 kappa t))/sqrt(4 pi kappa t)", SPOT),
    ("x^2 + 2t", hl.Line().solve("x^2")),
    (lambda x, t: 10 - 25 * math.erfc(x / math.sqrt(4e-7 * t)), FROST),
    (
        "erfc(x/sqrt(4t)) - e^(3x + 9t) erfc(x/sqrt(4t) + 3 sqrt(t))",
        hl.HalfLine(end=hl.Robin(3, 1)).solve(0),
    ),
    ("e^(t - x) erfc(sqrt(t) - x/sqrt(4t))/2", hl.Line().solve("e^(-x) if x > 0 else 0")),
    (HOT_TOP, SQUARE),
    (
        lambda x, y: sum(
            400 / (n * pi) * np.sin(n * pi * x) * np.sinh(n * pi * y) / np.sinh(n * pi)
            for n in range(1, 60, 2)
        ),
        SQUARE,
    ),
    ("17 - 1.5x^2", hl.Rectangle(2, 1, N(0), N(-6), N(0), N(0), source=3).steady()),
    ("2(1 - (-1)^n)/(n pi)^2 sin(n pi x) sinh(n pi y)/cosh(n pi)", hl.Rectangle(1, 1, top=N(1)).steady()),
    ("(atan((2 - x)/y) + atan((2 + x)/y))/pi", STRIP),
    ("1 - atan2(y, x)/pi", hl.HalfPlane(D("x > 0")).steady()),
    ("-2(-1)^n/n (r/R)^n sin(n theta)", DISC),
    (odd_sines(x, m, 2) * odd_sines(y, n, 1), PLATE),
    ("e^(-x) cos(2t - x)", GROUND),
    ("t x + (x^3 - x)/6 - sum(2(-1)^n/(n pi)^3 sin(n pi x) e^(-(n pi)^2 t))", RAMPED),
    ("sin(pi x) e^(-(pi^2 + 3) t)", hl.Rod(loss=3).solve("sin(pi x)")),
    (BALL_SERIES, BALL),
    (lambda r, t: BALL.partial_sum(r, t, 30), BALL),
    (LAYERS, LAYERS),
    (PLUCK_SERIES, PLUCK),
    (lambda x, t: PLUCK.partial_sum(x, t, 40), PLUCK),
    (0, hl.Rod().solve(0)),
]

WRONG = [
    ("sin(pi x/L) e^(-1.02 kappa pi^2 t/L^2)", ARCH, "equation", "too fast"),
    ("sin(pi x/L) e^(-0.998 kappa pi^2 t/L^2)", ARCH, "equation", "too slowly"),
    ("sin(pi x/L) e^(-pi^2 t/L^2)", ARCH, "equation", "κ was left out"),
    ("sin(pi x/L) e^(kappa pi^2 t/L^2)", ARCH, "equation", "sign in the exponent"),
    ("sin(pi x/L) e^(-0.74 t)", ARCH, "equation", "keep all its digits"),
    ("sin(pi x/L)", ARCH, "equation", "x = "),
    ("2 sin(pi x/L) e^(-kappa pi^2 t/L^2)", ARCH, "initial", "factor of 2"),
    (lambda x, t: ARCH(x, t) + 1, ARCH, "left right initial", "too high"),
    (lambda x, t: ARCH(x, t) + 2 - x, ARCH, "left initial", ""),
    (lambda x, t: ARCH(x, t) * (t < 1), ARCH, "equation", "strays"),
    (lambda x, t: np.sin(pi * x / 2) if t == 0 else 0.0, ARCH, "initial", ""),
    (pulse(200, 1.02), PULSE, "equation", "too fast"),
    (pulse(8), PULSE, "initial", "too few terms"),
    (f"{B} sin(n pi x) e^(-1.02 (n pi)^2 t)", PULSE, "equation", "too fast"),
    (f"1.01 * {B} sin(n pi x) {DECAY}", PULSE, "initial", ""),
    (f"sum({WARM_B} sin(n pi x/L) {DECAY})", WARM, "left right initial", "left out"),
    (f"40 - 15x + sum(40(1 - (-1)^n)/(n pi) sin(n pi x/L) {DECAY})", WARM, "initial", "not subtracted"),
    (f"2 + {COSINES}", INSULATED, "initial", "A₀ is doubled"),
    (lambda x, t: INSULATED(x, t) + 0.01 * x, INSULATED, "left right initial", "∂u/∂n"),
    (hl.Rod(left=N(0), right=hl.Robin(5.1)).solve(1), WALL, "right", "∂u/∂n + hu"),
    (hl.Rod(kappa=0.5, source=1.02).solve(0), HEATED, "equation", ""),
    (
        lambda x, t: 300 + 1.01 * ARCH(x, t),
        hl.Rod(2, 0.3, D(300), D(300)).solve("300 + sin(pi x/2)"),
        "initial",
        "",
    ),
    ("sin(pi x) e^(-pi^2 t)", hl.Rod().solve("sin(pi x) + 0.1 sin(30 pi x)"), "initial", "ripple"),
    ("sin(5 pi x) e^(-25 pi^2 t)", hl.Rod(1, 2e-5).solve("sin(5 pi x)"), "equation", "κ was left out"),
    (lambda x, t: 2 * HAT(x, t), HAT, "initial", "factor of 2"),
    (lambda x, t: PULSE(x, t) / 2, PULSE, "initial", "factor of 2"),
    (odd_sines(x, n, 1), hl.Rod(right=N(0)).solve(1), "right", ""),
    (f"40 - 15x + {WARM_B} sin(n pi x/L) {DECAY}", WARM, "left right initial", "no sum"),
    ("1.1 e^(-x) cos(2t - x)", GROUND, "left", ""),
    ("e^(-x) cos(2t + x)", GROUND, "equation", ""),
    ("t x + (x^3 - x)/6", RAMPED, "initial", ""),
    ("sin(pi x) e^(-pi^2 t)", hl.Rod(loss=0.2).solve("sin(pi x)"), "equation", ""),
    (BALL_SERIES.replace("kappa", "1.02 kappa"), BALL, "equation", "too fast"),
    (hl.Sphere(2, 0.3, D(0.1)).solve(1), BALL, "right", ""),
    (
        hl.CompositeRod(1, "1 if x < 0.4 else 8", "1 if x < 0.4 else 2").solve("x"),
        LAYERS,
        "equation",
        "interface",
    ),
    (PLUCK_SERIES.replace("s t", "* 1.02 s t"), PLUCK, "equation", ""),
    (f"{PLUCK_SERIES} + 0.01 sin(pi x) sin(3 pi t)", PLUCK, "initial", "velocity"),
    ("x", RING, "left right", "temperature is not the same"),
    ("x^2 + 2t", hl.Ring(2).solve("x^2"), "left right", "slope is not the same"),
    (hl.Line(2.04e-5).solve("500 (|x| < 0.01)"), HAT, "equation", "too fast"),
    ("3.03 e^(-(x-1)^2/(4 kappa t))/sqrt(4 pi kappa t)", SPOT, "initial", "impulse"),
    ("3 e^(-(x-1)^2/(2 kappa t))/sqrt(2 pi kappa t)", SPOT, "equation", "too slowly"),
    ("10 - 15 erfc(x/sqrt(4 kappa t))", FROST, "left", "too high"),
    (f"1.02 {HOT_TOP}", SQUARE, "top", "too high"),
    (f"{HOT_TOP} + 0.1 sin(40 pi x) sinh(40 pi y)/sinh(40 pi)", SQUARE, "top", ""),
    (f"{HOT_TOP} + x(1-x) y(1-y)", SQUARE, "equation", ""),
    ("100y", SQUARE, "left right", ""),
    ("(atan((2 - x)/y) + atan((2 + x)/y))/pi + 0.01y", STRIP, "equation", "bounded"),
    ("-2(-1)^n/n r^n/2.02^n sin(n theta)", DISC, "edge", ""),
    ("theta", DISC, "equation", "smooth"),
    (
        "sin(pi x/2) sin(pi y) e^(-pi^2 t)",
        hl.Rectangle(2, 1).solve("sin(pi x/2) sin(pi y)"),
        "equation",
        "slowly",
    ),
]


@pytest.mark.parametrize(("answer", "u"), RIGHT, ids=range(len(RIGHT)))
def test_every_equivalent_form_passes(answer, u):
    verdict = check_solution(answer, u)
    assert verdict.ok and verdict.failed == set(), verdict


@pytest.mark.parametrize(("answer", "u", "failed", "words"), WRONG, ids=range(len(WRONG)))
def test_a_mistake_fails_its_own_conditions_only(answer, u, failed, words):
    verdict = check_solution(answer, u)
    assert not verdict.ok and verdict.failed == set(failed.split()) and words in str(verdict), verdict
    assert verdict.plot().axes


def test_no_slip_is_named_for_an_answer_that_is_merely_small():
    assert "factor" not in str(check_solution("0", HAT)) + str(
        check_solution(lambda x, t: HAT(x, t) / 37, HAT)
    )


@pytest.mark.parametrize("mode", [7, 40, 64, 200, 1000])
@pytest.mark.parametrize(
    "right", [PULSE, pulse(100), hl.Rod().solve("x(1-x)")], ids=["exact", "cut", "smooth"]
)
def test_a_stray_high_mode_fails(right, mode):
    def answer(x, t):
        return right(x, t) + 1e-3 * np.sin(mode * pi * x) * np.exp(-((mode * pi) ** 2) * t)

    assert check_solution(answer, right if hasattr(right, "problem") else PULSE).failed == {"initial"}


@pytest.mark.parametrize(("length", "kappa"), [(1e-6, 1e-4), (0.05, 1e-7), (3e4, 1e-6)])
def test_the_verdict_does_not_depend_on_the_units(length, kappa):
    u = hl.Rod(length, kappa, N(0), N(0)).solve("2x/L")
    assert check_solution(f"1 + {COSINES}", u).ok
    assert check_solution(f"1 + {COSINES.replace('kappa', '1.02 kappa')}", u).failed == {"equation"}


def never_ends(x, t):
    return never_ends(x, t)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (None, "not answered yet"),
        (..., "not answered yet"),
        (" ", "not answered yet"),
        (lambda x, t: ..., "not answered yet"),
        (lambda x, t: None, "return statement"),
        (lambda x, t: "hot", "'hot', where a number is needed"),
        (lambda x, t: [1, 2], "2 numbers"),
        (lambda x, t: 1j, "complex"),
        (lambda x, t: math.nan, "no finite value at x = "),
        (lambda x, t: 1 / 0, "division by zero"),
        (lambda x, t: {}["key"], "KeyError"),
        (lambda x, t: exit(), "stopped with an error"),
        (never_ends, "RecursionError"),
        (lambda x: x, "should take (x, t)"),
        ("sin(pi x", "could not be checked"),
        ("__import__('os')", "unknown name"),
        ("n sum(n)", "inside a sum"),
        (sp.Symbol("A") * x, "unknown name A"),
        ([1, 2, 3], "formula in quotes"),
    ],
)
def test_nonsense_gets_a_kind_message(answer, words):
    verdict = check_solution(answer, ARCH)
    assert not verdict.ok and words in str(verdict) and "Traceback" not in str(verdict)
    assert verdict.failed == {"equation", "left", "right", "initial"}


def test_a_problem_in_place_of_its_solution_is_the_callers_error():
    with pytest.raises(TypeError, match="solve"):
        check_solution("x", hl.Rod())
