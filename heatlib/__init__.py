"""Exact solutions of the heat equation, for a first course.

>>> import heatlib as hl
>>> u = hl.Rod(length=1, kappa=0.1).solve("x(1-x)")
>>> round(u(0.5, 1.0), 6)
0.096162

The names in `__all__` are the public interface (docs/reference.md). Each loads on first use, so that
importing the package costs nothing.
"""

from importlib import import_module
from typing import Any

_HOMES = {
    "Dirichlet": "boundary",
    "Neumann": "boundary",
    "Robin": "boundary",
    "MATERIALS": "materials",
    "Material": "materials",
    "Scales": "scaling",
    "units": "scaling",
    "Impulse": "methods.data",
    "Rod": "problems.rod",
    "Ring": "problems.ring",
    "Line": "problems.line",
    "HalfLine": "problems.line",
    "Rectangle": "problems.rectangle",
    "HalfPlane": "problems.half_plane",
    "Disc": "problems.disc",
    "CompositeRod": "problems.composite",
    "Cylinder": "problems.round",
    "Sphere": "problems.round",
    "String": "problems.string",
    "finite_differences": "problems.grid",
    "StabilityWarning": "problems.grid",
    "heat_kernel": "problems.transforms",
    "poisson_kernel": "problems.transforms",
    "fourier_transform": "problems.transforms",
    "sine_transform": "problems.transforms",
    "cosine_transform": "problems.transforms",
    "nondimensionalise": "problems.scaled",
    "plot": "display.plotting",
    "show": "display.pictures",
    "explore": "display.exploring",
    "gallery": "display",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"heatlib has no {name!r}. It has: {', '.join(__all__)}.")
    home = f"heatlib.{_HOMES[name]}"
    value = import_module(f"{home}.{name}") if name == "gallery" else getattr(import_module(home), name)
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return __all__
