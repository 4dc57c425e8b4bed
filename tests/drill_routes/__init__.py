"""For each kind of drill, its answers by a route that shares no formula with it. Each lecture has a module.

A route takes the drill's numbers, and returns one item for each part: a number, a list, or a function of the
part's variables in alphabetical order. For "find the mistake" the item is a list, with one for each line.
Kinds that are posed by `solve` need none, since its numerical solution is such a route.
"""

import numpy as np
import sympy as sp

from heatcourse.lectures.practice import WITH_DRILLS, kinds_of
from heatlib import Neumann

KINDS = [(lecture, kind) for lecture in WITH_DRILLS for kind in kinds_of(lecture)]
INSULATED = Neumann(0)
LATE = np.inf


def function(formula, *names):
    return sp.lambdify(names or "x", formula)


def slope(f, x, step=1e-4):
    return (8 * (f(x + step) - f(x - step)) - f(x + 2 * step) + f(x - 2 * step)) / (12 * step)


def curvature(f, x):
    return slope(lambda z: slope(f, z, 2e-3), x, 2e-3)


def e_folding(body):
    eigenvalues = body.eigenvalues(3)
    return 1 / (body.kappa * eigenvalues[eigenvalues > 1e-12][0])


def nth(values):
    return lambda n: values[int(n) - 1]
