"""What Shift+Tab and the docs say about a public callable is true of it."""

import functools
import inspect
import re
from pathlib import Path

import jedi
import numpy as np
import pytest

import heatlib as hl
from heatlib import homework, lab

ROOT = Path(__file__).parents[1]
ROD, PLATE = hl.Rod(left=hl.Dirichlet(3)), hl.Rectangle(2, 1, top=hl.Dirichlet("x"))
SOLUTIONS = {
    "rod": ROD.solve("x"),
    "ring": hl.Ring(2).solve("x"),
    "line": hl.Line().solve("|x| < 1"),
    "half-line": hl.HalfLine().solve("x < 1"),
    "composite": hl.CompositeRod(1, "1 + x", 1).solve(1),
    "cylinder": hl.Cylinder(1).solve(1),
    "sphere": hl.Sphere(1).solve(1),
    "forced sphere": hl.Sphere(1, surface=hl.Dirichlet("sin(t)")).solve(0),
    "periodic": hl.HalfLine(end=hl.Dirichlet("cos(t)")).periodic(2 * np.pi),
    "string": hl.String().solve("x(1-x)"),
    "grid": hl.finite_differences(ROD, 1, until=1, steps=10),
    "plate": PLATE.solve("x y"),
    "steady plate": PLATE.steady(),
    "half-plane": hl.HalfPlane(hl.Dirichlet("|x| < 1")).steady(),
    "disc": hl.Disc(1, hl.Dirichlet("cos(theta)")).steady(),
    "posed": hl.solve("u_t = u_zz, -1 < z < 1; u(-1, t) = u(1, t) = 0; u(z, 0) = 1"),
    "posed plate": hl.solve("Δu = 0, r < 1, 0 < φ < 2; u(r, 0) = u(r, 2) = 0; u(1, φ) = 1"),
}
PAGES = [
    ROOT / "docs" / name for name in ("reference.md", "solving.md", "homework.md", "drills.md", "lab.md")
]
DOCS = "\n".join(path.read_text(encoding="utf-8") for path in PAGES)
NAMES = {name: getattr(module, name) for module in (hl, homework, lab) for name in module.__all__}


@functools.cache
def public_callables():
    """Those in `__all__`, and each of their methods, or a solution's, that the docs mention."""
    found = {
        name: value for name, value in NAMES.items() if inspect.isclass(value) or inspect.isfunction(value)
    }
    for kind in [*filter(inspect.isclass, NAMES.values()), *map(type, SOLUTIONS.values())]:
        for name, method in inspect.getmembers(kind, inspect.isfunction):
            if name == "__call__" or re.search(rf"[`.]{name}\(", DOCS):
                found[method.__qualname__] = method
    del found["StabilityWarning"], found["ReadingWarning"]
    return found


def parameters(function):
    return [name for name in inspect.signature(function).parameters if name != "self" and name[0] != "_"]


@pytest.mark.parametrize("name", public_callables())
def test_the_docstring_lists_every_parameter(name):
    function = public_callables()[name]
    entries = re.findall(
        r"^    ([\w, ]+): \S", inspect.getdoc(function).partition("Args:\n")[2], re.MULTILINE
    )
    assert [name for entry in entries for name in entry.split(", ")] == parameters(function)


def test_the_names_in_documented_signatures_are_parameters():
    signatures = re.findall(r"`(?:hl\.)?(\w+)\(([^`]*)\)`", DOCS)
    checked = [(name, text) for name, text in signatures if name in NAMES and name != "explore"]
    assert len(checked) > 30
    for name, text in checked:
        signature = inspect.signature(NAMES[name])
        takes_any = any(p.kind is p.VAR_KEYWORD for p in signature.parameters.values())
        for word, has_value in re.findall(r"(?:^|, )([a-z_]+)(?=(=)|,|$)", re.sub(r"\(.*?\)", "", text)):
            assert word in signature.parameters or (takes_any and has_value), f"{name}({text})"


@pytest.mark.parametrize("name", SOLUTIONS)
def test_a_solution_takes_its_coordinates_as_keywords(name):
    u = SOLUTIONS[name]
    names = [coordinate.name for coordinate in u.domain] + ["t"] * (not u.is_steady)
    point = dict(zip(names, [0.3, 0.4, 0.5], strict=False))
    assert u(**dict(reversed(point.items()))) == u(*point.values())


def test_a_radius_is_r_or_x_in_every_question():
    u = SOLUTIONS["sphere"]
    assert u(x=0.3, t=0.1) == u(0.3, 0.1) and u.gradient(r=0.3, t=0.1) == u.gradient(0.3, 0.1)
    assert u.steady(r=0.3) == u.steady(0.3) and u.partial_sum(r=0.3, t=0, terms=3) == u.partial_sum(0.3, 0, 3)
    for wrong in lambda: u(x=0.3, r=0.4, t=0.1), lambda: SOLUTIONS["rod"](r=0.3, t=0.1):
        with pytest.raises(TypeError, match="'r'"):
            wrong()


def test_pictures_and_problem_sets_take_their_first_argument_by_name():
    u = SOLUTIONS["rod"]
    assert len(hl.plot(u=u, times=[1, 2]).lines) == len(hl.plot(solution=u, times=[1, 2]).lines) == 2
    assert hl.explore(u=u).scene.captions == hl.explore(u).scene.captions
    assert list(hl.explore(make_solution=lambda u: ROD.solve(u), u=(1, 3)).controls) == ["u"]
    assert list(hl.explore(lambda u: ROD.solve(u), u=(1, 3)).controls) == ["u"]
    problems = homework.ProblemSet("05", "ab123")
    assert problems.numbers(problem=2, L=(1, 999, 1)) == problems.numbers(2, L=(1, 999, 1))


@pytest.mark.parametrize("name", ["line", "periodic", "grid"])
def test_a_solution_without_modes_says_so(name):
    u = SOLUTIONS[name]
    for question in [
        lambda: u.coefficients(3),
        lambda: u.partial_sum(0.3, 0.1, 3),
        *[u.series] * (name != "line"),
    ]:
        with pytest.raises(ValueError, match="modes|only values"):
            question()


def editor(line):
    return jedi.Script(
        f"import heatlib as hl\nfrom heatlib import homework, lab\n{line}", path=ROOT / "mine.py"
    )


def completions(line):
    return {completion.name for completion in editor(line).complete()}


@pytest.mark.parametrize(("name", "module"), [("hl", hl), ("homework", homework), ("lab", lab)])
def test_an_editor_finds_every_public_name_without_running_anything(name, module):
    assert set(module.__all__) <= completions(f"{name}.")


@pytest.mark.parametrize(
    ("call", "member"),
    [
        *((f"hl.{body}.solve(1)", "gradient") for body in ("Rod()", "Ring(1)", "Line()", "HalfLine()")),
        *(
            (f"hl.{body}.solve(1)", "partial_sum")
            for body in ("Sphere(1)", "CompositeRod(1, 1, 1)", "String()")
        ),
        ("hl.Rod().periodic(1)", "period"),
        ("hl.Rectangle(1, 1).solve(1)", "steady"),
        ("hl.Disc(1).steady()", "series"),
        ("hl.solve('')", "gradient"),
        ("hl.Rod().solve(1).steps()", "folded"),
        ("hl.finite_differences(hl.Rod(), 1, until=1, steps=1)", "ratio"),
        ("hl.MATERIALS['copper']", "kappa"),
        ("hl.explore(u)", "controls"),
        ("homework.drill(5).check(1)", "ok"),
        ("homework.check_number(1, 1)", "ok"),
        ("lab.angstrom(log, 1, [])", "interval"),
    ],
)
def test_an_editor_knows_what_a_call_returns(call, member):
    assert member in completions(f"{call}.")


def test_an_editor_shows_a_methods_parameters_and_its_help():
    (signature,) = editor("hl.Rod().solve(1).gradient(").get_signatures()
    assert [parameter.name for parameter in signature.params] == ["x", "t"]
    assert "The heat flux is" in signature.docstring()
