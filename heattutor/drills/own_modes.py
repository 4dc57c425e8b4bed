"""The questions on one family of modes in a student's own problem: eigenvalues, shapes and coefficients."""

from itertools import product

import numpy as np
import sympy as sp

from heatlib.extending import Array, gauss, scattered
from heattutor.algebra.exactness import for_users
from heattutor.algebra.roots import Root
from heattutor.derivations.page import Page
from heattutor.drills.own_parts import LISTED, AnyMode, Sequential, function_of
from heattutor.drills.sampling import INDICES
from heattutor.drills.writing import INDEX, n

NODES = 400  # integrate a product of two modes exactly, for a sum of their numbers up to about 450
ROUNDING = 1e-11  # a coefficient this small, beside the data, is zero


class AxisModes:
    """`result` is that of the step that lists the modes."""

    def __init__(self, page: Page, result: sp.Expr) -> None:
        self._page = page
        self._problem = problem = page.problem
        self.axis = next(axis for axis in problem.axes if result.has(for_users(axis.x)))
        self.x = for_users(self.axis.x)
        (index,) = result.free_symbols - {self.x}
        self.shape = result.xreplace({index: n})
        self._low = float(self.axis.low)
        self._length = float(self.axis.length)
        self._is_cylinder = problem.power == 1 and len(problem.axes) == 1

        if problem.is_layered:
            (self._wavenumber,) = self.shape.atoms(Root)
        else:
            wave = next(iter(self.shape.atoms(sp.sin, sp.cos, sp.besselj) - self._constant_factors()))
            self._wavenumber = wave.args[-1].diff(self.x)
        self.eigenvalue = self._wavenumber**2
        self._quarter_turn = self.shape.diff(self.x) / self._wavenumber  # a sine's cosine, or a cosine's sine
        self.families = [self.shape, -self._quarter_turn] if self.axis.is_periodic else [self.shape]

    def _constant_factors(self) -> set[sp.Expr]:
        return {part for part in self.shape.atoms(sp.Function) if not part.has(self.x)}

    @property
    def _factor(self) -> sp.Expr:
        """The modes are those of u over this, which makes a plain rod of a sphere or a drift."""
        problem = self._problem
        if problem.power == 2:
            return 1 / self.x
        tilt = 0 if self.axis.is_periodic else problem.velocity / (2 * problem.kappa)
        return for_users(sp.exp(tilt * self.x))

    def _tex(self, formula: sp.Expr) -> str:
        return self._page.tex(formula.xreplace({n: INDEX, self.x: self.axis.x}))

    def eigenvalues(self) -> Sequential:
        problem = self._problem
        F, lam = self._page.names("F lambda")
        x = self._tex(self.x)
        equation = f"-{F}'' - {F}'/{x}" if self._is_cylinder else f"-{F}''"
        equation += f" = {lam} {F}"
        if problem.is_layered:
            conduction = problem.times(problem.kappa, f"{F}'")
            equation = rf"-\left({conduction}\right)' = {lam}\,{problem.times(problem.capacity, F)}"
        factor = f"{F}({x})" if self._factor == 1 else rf"{self._tex(self._factor)}\,{F}({x})"
        has_drift = problem.velocity != 0 and self.axis.is_periodic
        question = (
            ("Leave the drift aside, since it only carries the pattern round. " if has_drift else "")
            + f"Separate the variables, with ${factor}$ for the factor in ${x}$, so that ${equation}$. Find "
            + rf"the positive eigenvalues ${lam}_n$ in rising order, for $n = 1, 2, 3, \dots$"
        )
        formula = self.eigenvalue
        if formula.has(Root):
            question += f" No formula gives them, so find the first {LISTED} to three figures."
        hint = (
            f"With zero for their data, the conditions in ${x}$ pass to ${F}$. For a positive ${lam}$, write "
            f"down the general ${F}$, and ask when it can meet them without being zero everywhere."
        )
        values = function_of(formula, ["n"])(INDICES)
        turn = np.pi / self._length
        slips = {
            "That is √λ. The eigenvalue is its square.": np.sqrt(values),
            "Those are for a rod with two held ends, or two insulated ones.": (INDICES * turn) ** 2,
            "Those are for a rod with one end held and one insulated.": ((INDICES - 0.5) * turn) ** 2,
        }
        if not problem.is_layered:
            message = "That is λ times a constant of the equation. Here that belongs to the factor in time."
            slips[message] = float(problem.kappa) * values
        shown = None if formula.has(Root) else formula
        return Sequential(question, values, hint, [], slips, points={"n": INDICES}, formula=shown)

    def mode(self) -> AnyMode:
        F, lam = self._page.names("F lambda")
        x = self._tex(self.x)
        choice = "There are two, and either will do." if self.families[1:] else "Any multiple of it will do."
        slips = {
            "The index is off by one: here n starts at 1.": [f.subs(n, n + 1) for f in self.families],
            "That has the factor that was taken out of u. Give the mode without it.": [
                self._factor * self.shape
            ],
        }
        if not self._is_cylinder:
            message = "That solves the equation, but for some n it does not meet the conditions at the ends."
            slips[message] = [self.shape, self._quarter_turn]
        return AnyMode(
            f"Give the mode ${F}_n({x})$ that belongs to ${lam}_n$. {choice}",
            self.shape,
            f"Put ${lam}_n$ into the general ${F}$, and choose its constants for the conditions in ${x}$.",
            [],
            slips,
            points={"n": INDICES, self.x.name: self._low + self._length * scattered(23)},
            shapes=self.families,
        )

    def coefficients(self, data: str, series: sp.Expr, subtracted: sp.Expr) -> list[Sequential]:
        """For each family that has a share in the `series`, which is that of the `data`, given in words."""
        (F,) = self._page.names("F")
        nodes, weights = gauss(NODES)
        x = self._low + self._length * (nodes + 1) / 2
        weights = weights * self._length / 2 * (x if self._is_cylinder else 1)
        values = function_of(series.evalf(), [self.x.name])(x)
        left_in = function_of(subtracted / self._factor, [self.x.name])(x)
        divided = "" if self._factor == 1 else f", multiplied by ${self._tex(1 / self._factor)}$,"
        weight = rf"{self._tex(self.x)}\," if self._is_cylinder else ""
        hint = (
            f"Multiply by ${weight}{F}_n$, and integrate over the whole range of ${self._tex(self.x)}$. Then "
            f"divide by the integral of ${weight}{F}_n^2$."
        )
        parts = []
        for shape in self.families:
            modes = function_of(shape, ["n", self.x.name])(INDICES[:, None], x)
            norms = modes**2 @ weights
            right: Array = modes @ (weights * values) / norms
            right[np.abs(right) * np.abs(modes).max(axis=1) < ROUNDING * np.abs(values).max()] = 0
            slips = {
                "That is the integral alone. Divide it by the integral of the mode's square.": right * norms,
                "Those are for the start as it was given. Subtract first what you found in (a).": (
                    right + modes @ (weights * left_in) / norms
                ),
            }
            question = f"Expand {data}{divided} in the modes. Find the coefficient of "
            question += rf"${F}_n = {self._tex(shape)}$, for $n \ge 1$."
            if right[:LISTED].any():  # or zeros would pass for an answer
                parts.append(Sequential(question, right, hint, [], slips, points={"n": INDICES}))
        return parts


def written_out(series: sp.Expr) -> sp.Expr:
    """With each sum cut off, after all the modes that an answer is checked for."""

    def terms(total: sp.Expr) -> sp.Expr:
        ranges = [[(index, first + i) for i in range(len(INDICES))] for index, first, _ in total.limits]
        return sp.Add(*(total.function.xreplace(dict(values)) for values in product(*ranges)))

    finite = series.xreplace({total: terms(total) for total in series.atoms(sp.Sum)})
    # In floats, since evalf would refine each root to many more digits than a check needs.
    return finite.xreplace({root: sp.Float(function_of(root, [])()) for root in finite.atoms(Root)})
