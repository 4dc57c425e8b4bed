"""Exact solutions of the heat equation, evaluated to eight digits or more, for a first course.

>>> import heatlib as hl
>>> u = hl.Rod(length=1, kappa=0.1).solve("x(1-x)")
>>> round(u(0.5, 1.0), 6)
0.096162

To read how it is done, start at `Rod.solve` in bodies/rod.py. The bodies, with fourier.py, kernels.py and
their neighbours, are the lectures as code. Folders whose names begin with _ hold the machinery beneath, and
can be taken on trust.

The names below are the public interface (docs/reference.md). Each loads on first use, so that importing the
package costs nothing.
"""

from typing import TYPE_CHECKING

from heatlib._lazy import lazy_imports

if TYPE_CHECKING:
    from heatlib import gallery as gallery
    from heatlib._data.reading import Impulse as Impulse
    from heatlib._data.reading_warnings import ReadingWarning as ReadingWarning
    from heatlib.bodies.composite import CompositeRod as CompositeRod
    from heatlib.bodies.disc import Disc as Disc
    from heatlib.bodies.half_line import HalfLine as HalfLine
    from heatlib.bodies.half_plane import HalfPlane as HalfPlane
    from heatlib.bodies.line import Line as Line
    from heatlib.bodies.rectangle import Rectangle as Rectangle
    from heatlib.bodies.ring import Ring as Ring
    from heatlib.bodies.rod import Rod as Rod
    from heatlib.bodies.round import Cylinder as Cylinder
    from heatlib.bodies.round import Sphere as Sphere
    from heatlib.bodies.string import String as String
    from heatlib.boundary import Convection as Convection
    from heatlib.boundary import Dirichlet as Dirichlet
    from heatlib.boundary import Flux as Flux
    from heatlib.boundary import Neumann as Neumann
    from heatlib.boundary import Robin as Robin
    from heatlib.differences import StabilityWarning as StabilityWarning
    from heatlib.differences import finite_differences as finite_differences
    from heatlib.display.explore import explore as explore
    from heatlib.display.figures import show as show
    from heatlib.display.plot import plot as plot
    from heatlib.forwarding import problem_box as problem_box
    from heatlib.forwarding import solve as solve
    from heatlib.kernels import heat_kernel as heat_kernel
    from heatlib.kernels import poisson_kernel as poisson_kernel
    from heatlib.materials import MATERIALS as MATERIALS
    from heatlib.materials import Material as Material
    from heatlib.scaling import Scales as Scales
    from heatlib.scaling import nondimensionalise as nondimensionalise
    from heatlib.scaling import units as units
    from heatlib.transforms import cosine_transform as cosine_transform
    from heatlib.transforms import fourier_transform as fourier_transform
    from heatlib.transforms import sine_transform as sine_transform
else:
    __all__, __getattr__, __dir__ = lazy_imports(__name__)
