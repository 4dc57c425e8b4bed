"""A sequence that an answer gives by its equation, as in "sum(… sin(z_n x)) where tan z_n = -z_n/2"."""

import re
from collections.abc import Mapping
from itertools import pairwise
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from sympy.utilities.lambdify import implemented_function

from heatlib.extending import Array
from heatlib.formulas.evaluation import evaluate
from heatlib.formulas.formula import MAX_LENGTH, Formula
from heatlib.formulas.scanning import scan
from heatlib.formulas.tokens import Token, outside_brackets, quote
from heattutor.checking.series import TERMS

LINKS = ("where", "with", "and", "Here", ",", ";")
IN_WORDS = ("root", "roots", "solution", "solutions", "zero", "zeros")  # as in "z_n is the nth root of"
SEQUENCE = re.compile(r"[A-Za-z]+_n")
FIRST_SEARCH = np.geomspace(1e-6, 1e6, 12_000)
FIRST_ROOTS = 6  # whose spacing guides the search for the rest
STEPS = 16  # of that search, between one root and the next
BISECTIONS = 55  # one for each bit of a float


class TypedRoots:
    """The positive roots of the equation in the `tokens`, in rising order."""

    def __init__(self, text: str, tokens: list[Token], name: str, constants: Mapping[str, Any]) -> None:
        self.name = name
        self.clause = f" where {quote(text, tokens)}"
        words = [token.text for token in tokens]
        unknowns = [name]
        if said := [at for at, word in enumerate(words) if word in IN_WORDS]:
            unknowns.append(name.removesuffix("_n"))
            tokens = tokens[said[0] + 2 :]
        left, _, right = quote(text, tokens).partition("=") if tokens else ("", "", "")
        left += f"({name})" * (len(tokens) == 1)  # the zeros of J_0
        numbers = {k: v for k, v in constants.items() if isinstance(v, Real) and k not in unknowns}
        sides = [Formula(side, numbers, unknowns) for side in (left, right or "0")]
        self.latex = " = ".join(side.latex() for side in sides)
        self._sides = [side.expression() for side in sides]
        self._denominators = set().union(*map(_denominators, self._sides))

        first = self._among(FIRST_SEARCH)[:FIRST_ROOTS]
        if len(first) < FIRST_ROOTS:
            raise ValueError(f"The equation for {name} has too few positive roots to give a series.")
        step = np.diff(first).mean() / STEPS
        later = first[-1] + step * np.arange(0.5, STEPS * (TERMS + FIRST_ROOTS))
        self._roots = np.append(first, self._among(later))
        self.function = implemented_function(name, self._nth)

    def _nth(self, n: Any) -> Array:
        index = np.asarray(n).real.astype(int) - 1
        is_known = (index >= 0) & (index < len(self._roots))
        return np.where(is_known, self._roots.take(index, mode="clip"), np.nan)

    def _among(self, z: Array) -> Array:
        """The roots between these points. Without its denominators, no pole hides a root beside it."""
        with np.errstate(all="ignore"):
            left, right = self._cleared(z)
            is_clear = np.abs(left - right) > 1e-13 * (np.abs(left) + np.abs(right))  # of rounding
            z = z[is_clear]
            signs = np.sign(left - right)[is_clear]
            before = np.flatnonzero(signs[1:] != signs[:-1])
            low, high = z[before], z[before + 1]
            for _ in range(BISECTIONS):
                middle = (low + high) / 2
                is_before = np.sign(np.subtract(*self._cleared(middle))) == signs[before]
                low, high = np.where(is_before, middle, low), np.where(is_before, high, middle)
            # A double pole is left in, but there the miss falls as one moves away.
            return low[self._miss(low) < self._miss(low * (1 + 1e-10))]

    def _cleared(self, z: Array) -> list[Array]:
        factor = np.prod([evaluate(below, z, z) for below in self._denominators], axis=0)
        return [factor * evaluate(side, z, z) for side in self._sides]

    def _miss(self, z: Array) -> Array:
        left, right = (evaluate(side, z, z) for side in self._sides)
        return np.abs(left - right)


def split_off_roots(text: str, constants: Mapping[str, Any]) -> tuple[str, TypedRoots | None]:
    """The rest of the text, and the sequence, if one of its clauses is such an equation."""
    tokens = scan(text) if len(text) <= MAX_LENGTH else []
    for link, end in pairwise([*outside_brackets(tokens, LINKS), len(tokens)]):
        clause = tokens[link + 1 : end]
        clause = clause[:-1] if clause and clause[-1].text == "." else clause
        words = [token.text for token in clause]
        mentions = [name for word in words for name in SEQUENCE.findall(word)]
        is_definition = len(mentions) == 1 and words[:2] == [*mentions, "="]
        is_equation = ("=" in words and not is_definition) or any(word in IN_WORDS for word in words)
        if link and is_equation and len(set(mentions)) == 1:
            after = text[tokens[end].start :] if end < len(tokens) else ""
            rest = f"{text[: tokens[link - 1].end].rstrip(',.')} {after}"
            return rest, TypedRoots(text, clause, mentions[0], constants)
    return text, None


def _denominators(side: sp.Expr) -> set[sp.Expr]:
    found = {power.base for power in side.atoms(sp.Pow) if power.exp == -1}
    found |= {sp.cos(tan.args[0], evaluate=False) for tan in side.atoms(sp.tan)}
    return found | {sp.sin(cot.args[0], evaluate=False) for cot in side.atoms(sp.cot)}
