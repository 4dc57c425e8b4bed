"""The layout that docs/architecture.md describes: imports point one way, and private names stay private."""

import ast
from functools import cache
from pathlib import Path

import pytest

import heatlib as hl
from heatlib import duhamel, fourier, kernels

ROOT = Path(__file__).parents[1]
LAYERS = [  # each may import itself, and those on the lines above it
    "_numerics",
    "_data",
    "boundary materials",
    "kernels",
    "fourier transforms duhamel",
    "worked",
    "_solutions",
    "bodies",
    "scaling differences posed",
    "display",
    "homework lab",
    "gallery",
    "heatcourse",
    "course book benchmarks",
]
LEVEL = {name: level for level, line in enumerate(LAYERS) for name in line.split()}
SOURCES = [
    path.relative_to(ROOT)
    for folder in ("heatlib", "heatcourse", "book", "benchmarks")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if path != ROOT / "heatlib/__init__.py"
]
FRONT = [*ROOT.glob("heatlib/*.py"), *ROOT.glob("heatlib/bodies/*.py")]
each_source = pytest.mark.parametrize("path", SOURCES, ids=str)


def layer_of(parts):
    parts = parts[1:] if parts[0] == "heatlib" else parts
    return parts[0].removesuffix(".py") if parts else ""


@cache
def nodes(path):
    return list(ast.walk(ast.parse((ROOT / path).read_text(encoding="utf-8"))))


def imports(path):
    """Each imported name of ours, as the parts of its full name."""
    for node in nodes(path):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), "imports are absolute"
            for alias in node.names:
                parts = [*getattr(node, "module", "").split("."), *alias.name.split(".")]
                parts = [part for part in parts if part]
                if parts[0] in ("heatlib", "heatcourse", "book", "benchmarks"):
                    yield parts


def is_private(name):
    return name.startswith("_") and not name.endswith("_")  # _repr_latex_ and __call__ are protocols


@cache
def defined_in(layer):
    defined = {"_print", "_fields", "_replace"}  # public in a SymPy printer, and in a named tuple
    for node in (node for path in SOURCES if layer_of(path.parts) == layer for node in nodes(path)):
        if isinstance(node, ast.FunctionDef):
            defined.add(node.name)
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
            defined.add(node.id if isinstance(node, ast.Name) else node.attr)
    return defined


@each_source
def test_imports_point_one_way(path):
    own = layer_of(path.parts)
    for parts in imports(path):
        other = layer_of(parts)
        if other:
            assert other == own or LEVEL[other] < LEVEL[own], ".".join(parts)
        else:
            assert path.parts[0] != "heatlib", "the library does not go through its own front door"


@each_source
def test_private_names_stay_private(path):
    own = layer_of(path.parts)
    for parts in imports(path):
        is_inside = path.parts[0] == parts[0] == "heatlib"  # its folders with _ are private to all of heatlib
        if layer_of(parts) != own:
            assert not any(map(is_private, parts[2 if is_inside else 1 :])), ".".join(parts)
    defined = defined_in(own)
    for node in nodes(path):
        if isinstance(node, ast.Attribute) and is_private(node.attr):
            assert node.attr in defined or ast.unparse(node.value) in ("self", "super()"), ast.unparse(node)


@each_source
def test_nobody_probes_a_solution_for_attributes(path):
    for node in nodes(path):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("hasattr", "getattr"):
            subject, name = node.args[:2]
            if isinstance(name, ast.Constant):
                assert ast.unparse(subject).split(".")[-1] not in ("u", "problem", "body"), ast.unparse(node)


def test_the_front_is_short_enough_to_read():
    assert sum(len(path.read_text(encoding="utf-8").splitlines()) for path in FRONT) < 2000


@pytest.mark.parametrize(
    ("owner", "name", "temperature"),
    [
        (fourier.Modes, "integrals_with", lambda: hl.Rod().solve("x(1-x)")(0.3, 0.01)),
        (fourier.FourierSeries, "amplitudes", lambda: hl.Rod().solve("x(1-x)")(0.3, 0.01)),
        (fourier.FourierSeries, "amplitudes", lambda: hl.Ring(2).solve("x")(0.3, 0.01)),
        (kernels, "heat_kernel", lambda: hl.Rod().solve("x(1-x)")(0.3, 1e-6)),
        (kernels, "heat_kernel", lambda: hl.Line().solve("|x| < 1")(0.3, 0.5)),
        (kernels, "heat_kernel", lambda: hl.HalfLine().solve("x < 1")(0.3, 0.5)),
        (duhamel, "dot_rows", lambda: hl.Rod(left=hl.Dirichlet("sin(t)")).solve(0)(0.3, 0.5)),
    ],
)
def test_the_lectures_formula_is_the_code_that_runs(monkeypatch, owner, name, temperature):
    usual, formula = temperature(), getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: 2 * formula(*arguments))
    assert usual > 0.01 and temperature() == pytest.approx(2 * usual)
