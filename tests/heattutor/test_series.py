"""Solutions as SymPy series and as LaTeX."""

import math

import pytest
import sympy as sp
from formulas import summed

import heatlib as hl
from heatlib import Dirichlet, Impulse, Neumann, Ring, Robin, Rod

x, t, L, k, n = sp.symbols("x t L k n")


@pytest.mark.parametrize(
    "problem, initial",
    [
        (Rod(kappa=0.5), "x(1-x)"),
        (Rod(), "0.2 < x < 0.4"),
        (Rod(2), "x sin(pi x)"),
        (Rod(), "sqrt(x)"),
        (Rod(source="sin(pi x)"), 0),
        (Rod(left=Neumann(), right=Neumann()), abs(x - 0.5)),
        (Rod(left=Neumann(1), right=Neumann(2), source="x"), "e^-x"),
        (Rod(left=Dirichlet(1), right=Neumann(2), source="x < 0.5"), "sin(pi x/2)"),
        (Rod(1.5, 0.7, Robin(3, 1), Robin(2, 20), source=2), "min(x, 1-x)"),
        (Rod(1.5, 0.7, Robin(3, 1), source=Impulse(0.5, 2)), Impulse(0.25)),
        (Ring(2 * math.pi, 2), "cos(x) + x"),
        (Ring(2), "1 if |x| < 0.3 else 0"),
        (Rod(1, 1, Dirichlet(2), Neumann(1), source=3, loss=2, velocity=1), "x"),
        (hl.Sphere(1, 0.5, Robin(2, 3)), "R - r"),
        (hl.Cylinder(2, 3, Dirichlet(1)), "r^2"),
        (hl.CompositeRod(1, "1 if x < 0.5 else 2", 1, right=Robin(1, 5)), 0),
        (hl.Line(2, velocity=1), Impulse(0.5, 3)),
        (hl.HalfLine(2, Neumann("t")), "e^-x"),
    ],
)
def test_the_series_sums_to_the_solution(problem, initial):
    u = problem.solve(initial)
    series = u.series()
    place = sp.Symbol(u.domain[0].name)
    assert series.free_symbols <= {place, t}
    for whole in series.atoms(sp.Sum):
        series = series.xreplace(
            {whole: sum(whole.function.subs(whole.variables[0], n) for n in range(whole.limits[0][1], 7))}
        )
    assert float(series.subs({place: 0.7, t: 0.5}).evalf()) == pytest.approx(u(0.7, 0.5), abs=1e-12)


def test_a_finite_sum_of_modes_stays_finite():
    series = Rod(math.pi).solve("3 sin(x) - sin(4x)").series()
    assert series == 3 * sp.exp(-t) * sp.sin(x) - sp.exp(-16 * t) * sp.sin(4 * x)


def test_towers_of_powers_are_refused():
    with pytest.raises(ValueError, match="powers multiply past"):
        Rod().solve("x + (((1/9)^999)^999)^999").series()


def test_equations_show_the_outward_normal():
    text = Rod(2, 0.5, Neumann(3), Robin(4, ambient=-5), source="-x").solve("x^2")._repr_latex_()
    for line in (
        r"u_t &= 0.5\,u_{xx} - ",
        "u_x(0, t) &= -3",
        r"u_x(2, t) &= -4\,[u(2, t) + 5]",
        "u(x, 0) &= x^{2}",
    ):
        assert line in text
    assert "u_x(-1, t) &= u_x(1, t)" in hl.Ring(2).solve(math.cos)._repr_latex_()


@pytest.mark.parametrize(
    ("start", "first_case"),
    [
        ("100 (0.2 < x < 0.4)", r"100 & \text{if } 0.2 < x < 0.4"),
        ("x < 0.5", r"1 & \text{if } x < 0.5"),
        ("2 if 0.2 <= x < 0.4 else x", r"2 & \text{if } 0.2 \leq x < 0.4"),
        ("3x (x < 0.2 or x > 0.8)", r"3 x & \text{if } (x > 0.8 \text{ or } x < 0.2)"),
    ],
)
def test_comparisons_are_shown_as_cases(start, first_case):
    assert rf"u(x, 0) &= \begin{{cases}} {first_case} \\" in Rod().solve(start)._repr_latex_()


@pytest.mark.parametrize(
    "u",
    [
        hl.Rectangle(2, 1, top=Dirichlet("x (a - x)"), left=Robin(2, 1), source=3, kappa=2).steady(),
        hl.Rectangle(1, 1, Neumann(1), Neumann(-1), Neumann("x - 0.5"), Neumann(0)).steady(mean=20),
        hl.Disc(2, Robin(3, "|theta| < 1")).steady(),
        hl.HalfPlane(Dirichlet("|x| < 1")).steady(),
        hl.String(1, 2).solve("sin(pi x)", "sin(3 pi x)"),
    ],
)
def test_plates_and_strings(u):
    names = [c.name for c in u.domain] + ["t"] * (not u.is_steady)
    point = dict(zip(names, (0.6, 0.3), strict=True))
    assert summed(u.series(), **point) == pytest.approx(u(*point.values()), abs=1e-10)


def general_term(text):
    (total,) = hl.solve(text).series().atoms(sp.Sum)
    return total.function.subs(total.variables[0], n)


@pytest.mark.parametrize("start, letter", [("x", "G"), ("delta(x - 1)", "Y")])
def test_beside_an_impulse_the_letter_g_is_kept_for_greens_function(start, letter):
    u = hl.solve(f"u_t = u_xx, 0 < x < 3; u(0,t) = 0; u(3,t) = 0; u(x,0) = {start}")
    assert rf"F(x)\,{letter}(t)" in str(u.steps())


def test_odd_terms_and_letters_are_as_a_book_has_them():
    m, pi = 2 * n - 1, sp.pi
    wanted = 8 * L**2 / (m * pi) ** 3 * sp.sin(m * pi * x / L) * sp.exp(-k * (m * pi / L) ** 2 * t)
    assert general_term("u_t = k u_xx, 0 < x < L; u(0,t) = u(L,t) = 0; u(x,0) = x(L - x)") == wanted


def test_the_cooling_wall_is_that_of_lecture_07():
    term = general_term("u_t = u_xx, 0 < x < 1; u_x(0,t) = 0; u_x(1,t) + h u(1,t) = 0; u(x,0) = 1")
    z = next(f for f in term.atoms(sp.Function) if f.args[0] == n)
    assert term == 4 * sp.sin(z) / (2 * z + sp.sin(2 * z)) * sp.cos(z * x) * sp.exp(-(z**2) * t)
    root = z.subs({n: 2, sp.Symbol("h"): 3}).evalf(30)
    assert abs(root * sp.tan(root) - 3) < 1e-25 and 3.14 < root < 4.72
    assert sp.lambdify((n, sp.Symbol("h")), z)(2, 3) == pytest.approx(float(root))


def test_measured_numbers_are_decimals():
    series = Rod(0.5, hl.MATERIALS["copper"], right=hl.Convection(1000, 20)).solve("x < 0.123456").series()
    assert max(max(abs(number.p), number.q) for number in series.atoms(sp.Rational)) <= 10**5


def test_a_function_without_a_formula_stays_in_an_integral():
    term = general_term("u_t = u_xx, 0 < x < pi; u(0,t) = u(pi,t) = 0; u(x,0) = f(x)")
    assert str(next(iter(term.atoms(sp.Integral)))) == "Integral(f(x)*sin(n*x), (x, 0, pi))"


@pytest.mark.parametrize(
    ("u", "why"),
    [
        (hl.CompositeRod(1, "1 + x", 1).solve(1), "uniform layers"),
        (Rod().solve(math.sin), "needs a formula"),
        (
            hl.solve("u_t = u_xx, 0<x<1; u(0,t) = 0; u_x(1,t) = (a - b) u(1,t); u(x,0) = 1"),
            "depends on the letters",
        ),
        (hl.solve("u_t = u_rr + u_r/r, r > 1; u(1,t) = 1; u(r,0) = 0"), "outside a cylinder"),
    ],
)
def test_what_cannot_be_written_says_why(u, why):
    with pytest.raises((TypeError, ValueError), match=why):
        u.series()
