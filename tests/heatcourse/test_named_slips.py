"""Each problem's own slips: they fail, each gets its own name, and typed mistakes meet the right one."""

import warnings
from functools import cache
from unittest import mock

import pytest
from sets import CHECKS, SOLUTIONS, verdicts, workspace

from heatlib import homework
from heatlib._solutions.interface import Solution


@pytest.mark.slow
@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_every_slip_fails_and_is_named(path):
    misnamed = []

    def trying_the_slips(name, check):
        def wrapped(answer, *args, slips, **kwargs):
            assert len(slips) >= 2
            for message, wrong in slips.items():
                if name == "check_coefficients" and isinstance(wrong, Solution):
                    wrong = wrong.coefficients(41)
                elif callable(wrong):
                    wrong = as_a_students(wrong, len(kwargs.keys() - {"tolerance"}) or 2)
                verdict = check(wrong, *args, slips=slips, **kwargs)
                if verdict.ok or message not in str(verdict):
                    misnamed.append((message, str(verdict)))
            return check(answer, *args, slips=slips, **kwargs)

        return wrapped

    spies = {name: trying_the_slips(name, getattr(homework, name)) for name in CHECKS}
    with mock.patch.multiple(homework, **spies), warnings.catch_warnings():
        warnings.simplefilter("error")  # under nbgrader, a warning loses the marks
        assert all(verdicts(path, "cd456").values())
    assert misnamed == []


def as_a_students(function, count):
    return [lambda p: function(p), lambda p, q: function(p, q), lambda p, q, r: function(p, q, r)][count - 1]


@cache
def checker(number):
    return workspace(SOLUTIONS[number - 1], "cd456")


STRETCH = 'stretch = "sum(b_n sin(n pi x/L) e^({}){})"'
FIRE = "hours = p5.L**2 / (p5.kappa * np.pi**2) * np.{} / 3600"
GLASS = """
L = p4.d / 2000
z = brentq(lambda z: z * np.sin(z) - p4.alpha / p4.k * {} * np.cos(z), 0, np.pi / 2)
minutes = round(np.log({} * (p4.T_i - 20) / 40) / z**2 * L**2 / p4.kappa / 60, 2)"""
DUHAMEL = (
    'ramped = "sum({} beta/(n pi) (t - (1-e^(-g t))/g) sin(n pi x/L), n odd) where g = kappa (n pi/L)^2"'
)
MISTAKES = [
    (12, "5", DUHAMEL.format(4.002), "Not yet"),
    (1, "1a", 'flux = "kappa T x (3x - 2L)/L^3"', "conductivity k"),
    (3, "2", "groups[1] /= p2.L / 1000", "Biot number is hL"),
    (3, "2", "groups[0] /= 50", "Number 1 in the list"),
    (4, "3a", 'eigenvalue = "(n pi/(2L))^2"', "Every other one"),
    (4, "3b", 'slowest = "T sin(pi x/(2L)) e^(-kappa t pi^2/4 L^2)"', "'pi^2/4 L^2'"),
    (5, "1b", STRETCH.format("-kappa n pi t/L^2", ""), "nπ is not squared"),
    (5, "1b", STRETCH.format("-kappa (n pi/L)^2 t", ", n=2"), "lowest mode is missing"),
    (5, "1b", "b_stretch = ...\n" + STRETCH.format("-t", ""), "b_n"),
    (5, "5a", FIRE.format("log(2 * p5.T / (30 * np.pi))"), "half what it should be"),
    (5, "5a", FIRE.format("log10(4 * p5.T / (30 * np.pi))"), "natural logarithm"),
    (6, "1", 'ripple = "T/2 (1 - cos(2m pi x/L)) e^(-kappa (2m pi/L)^2 t)"', "mean temperature decays"),
    (7, "4a", GLASS.format("L", 1), "first coefficient is missing"),
    (7, "4a", GLASS.format(1, "4 * np.sin(z) / (2 * z + np.sin(2 * z))"), "hL, and not h"),
    (9, "2b", 'heat = "2T sqrt(60 k rho c t_f/pi)/10^6"', "T − 20"),
    (10, "2", 'ramp = "sum(2T (-1)^(n+1)/(n pi) sin(n pi x/a) sinh(n pi (b - y)/a))"', "divides each sinh"),
    (11, "1", 'shore = "(T_a + T_b)/2 + (T_b - T_a) atan(y/x)/pi"', "from the vertical"),
    (13, "1a", 'lining = "100 k_l ((20 - T)/q - d/k_c)"', "surfaces are resistances"),
    (13, "3", 'ball = "12 T R sum((-1)^(n+1)/(n pi)^3 sin(n pi r/R) e^(-kappa (n pi/R)^2 t))"', "v = ru"),
]
OTHER_WAYS = [
    (4, "2", 'diffusivity = f"κ ≈ {diffusivity / 10:.2f}×10⁻⁵ m²/s"'),
    (4, "2", r'diffusivity = rf"{diffusivity:.1f}\,\mathrm{{mm^2/s}}"'),
    (4, "3a", 'eigenvalue = "λₙ = (2n−1)²π²/(4L²), n = 1, 2, 3, ..."'),
    (5, "2", 'b_tent = "4T(1-(-1)^n)(-1)^((n-1)/2)/(n pi)^2"'),
    (5, "2", "b_tent = lambda n: 4 * p2.T * (1 - (-1) ** n) * (-1) ** ((n - 1) / 2) / (n * np.pi) ** 2"),
    (5, "2", 'b_tent = "(-1)^((n-1)/2) 8T/(n pi)^2, n odd"'),
    (6, "2", 'A_square = "A_0 = T/3, A_n = (-1)^n 4T/(n pi)^2"'),
    (6, "2", 'A_square = "4T(-1)^n/(n pi)^2 where A_0 = T/3"'),
    (7, "5", 'rising = "g kappa t/L + 2gL sum((-1)^n cos(n pi x/L) (1 - e^(-kappa (n pi/L)^2 t))/(n pi)^2)"'),
    (11, "1", 'shore = "T_b + (T_a - T_b)/pi arccot(x/y)"'),
    (12, "5", DUHAMEL.format(4)),
    (4, "3b", 'slowest = "T sin(sqrt(lambda_1) x) e^(-kappa lambda_1 t)"'),
    (5, "1b", STRETCH.format("-kappa n^2pi^2t/L^2", "")),
    (
        5,
        "1b",
        "b_stretch = lambda n: 4 * p1.T * np.sin(n * np.pi * p1.a / 2) ** 2 / (n * np.pi)\n"
        + STRETCH.format("-kappa (n pi/L)^2 t", ""),
    ),
    (5, "1b", "del b_stretch"),
    (7, "2b", 'C_heated = "2s (-1)^n/(kappa L mu_n^3)"'),
    (9, "2a", 'cover = "2000 erfcinv(380/(T - 20)) sqrt(60 k t_f/(rho c))"'),
    (9, "5", 'sunlit = "q/k (2 sqrt(kappa t/pi) e^(-z^2) - x (1 - erf z)) where z = x/2√(kappa t)"'),
    (12, "2", 'pulsing = "Re(s e^(i omega t)/(kappa pi^2/L^2 + i omega)) sin(pi x/L)"'),
    (
        13,
        "3",
        r'ball = r"\frac{12TR}{\pi^3 r}\sum_{k=1}^\infty\frac{(-1)^{k+1}}{k^3}'
        r'\sin\frac{k\pi r}{R}\,e^{-\kappa k^2\pi^2t/R^2}"',
    ),
]


@pytest.mark.parametrize("number, part, code, words", MISTAKES)
def test_a_mistake_as_it_is_typed(number, part, code, words):
    verdict = checker(number)(part, code)
    assert not verdict.ok and words in str(verdict)


@pytest.mark.parametrize("number, part, code", OTHER_WAYS)
def test_a_right_answer_typed_another_way(number, part, code):
    assert checker(number)(part, code).ok
