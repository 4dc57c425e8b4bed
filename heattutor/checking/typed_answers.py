"""A typed answer. It may use earlier answers and the roots of an equation, and may lack some brackets."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sympy as sp

from heatlib.formulas.clauses import name_and_parameters
from heatlib.formulas.formula import Formula
from heatlib.formulas.spellings import restore_backslashes
from heatlib.formulas.tree import INFINITY, Ambiguity, Definition, Node, number
from heattutor.checking.answer_grammar import AnswerParser, SeveralReadings
from heattutor.checking.typed_roots import split_off_roots

MOST_GUESSES = 12  # at missing brackets, in one formula
INCREMENT = r"(?:[Δ∆]|\\?Delta)\s*([tx])"  # a set's numbers can't be called Δt, and are called dt
DOUBLE_SUM = r"\\sum_\{ *([a-z]) *, *([a-z])\b((?:[^{}]|\{[^{}]*\})*)\}(\^(?:\{[^{}]*\}|\\infty))?"
POWER_BEFORE_ORDER = r"\b([JY])(\^\{?\d\}?)(_\{?\d\}?)"  # SymPy prints J₁² as J^{2}_{1}
STAND_INS = {  # what an answer in some variables may use besides
    ("omega",): {"w": "omega"},
    ("r", "theta"): {"x": "r cos(theta)", "y": "r sin(theta)"},
}


class TypedAnswer(Formula):
    """A constant that is text is read only if it is used, so that a faulty one does no harm otherwise.

    Any text in `rewritten` is read in that other form. The `guesses` are the brackets that were put in, and
    `others` has the readings that were not taken, each with the text that it is a reading of.
    """

    grammar = AnswerParser

    def __init__(
        self,
        text: str,
        constants: Mapping[str, Any],
        variables: Sequence[str],
        rewritten: Mapping[str, str] | None = None,
    ) -> None:
        self.original = text
        self.guesses: list[Ambiguity] = []
        rewritten = rewritten or {}
        constants = {**_stand_ins(variables), **constants}
        formula = restore_backslashes(rewritten.get(text, text))
        formula = re.sub(INCREMENT, lambda found: f" d{found[1]} ", formula) if "dt" in constants else formula
        formula = re.sub(DOUBLE_SUM, _as_two_sums, re.sub(r"≈|\\approx\b", "=", formula))
        formula = re.sub(POWER_BEFORE_ORDER, r"\1\3\2", formula)
        formula, self._roots = split_off_roots(formula, constants)
        if self._roots:
            constants[self._roots.name] = self._roots.function
        clause = self._roots.clause if self._roots else ""
        others = self._read(formula, constants, variables)
        self.others = [(text, replace(other, rewritten=other.rewritten + clause)) for other in others]
        self._read_earlier_answers(constants, rewritten)

    def _read(self, text: str, constants: Mapping[str, Any], variables: Sequence[str]) -> list[Ambiguity]:
        """Take the likeliest reading, and return the rest."""
        others = list[Ambiguity]()
        while True:
            try:
                super().__init__(text, constants, variables)
                return [*others, *self.ambiguities]
            except SeveralReadings as doubt:
                if len(self.guesses) == MOST_GUESSES:
                    raise
                guess, *rest = doubt.readings
                self.guesses.append(guess)
                others += rest
                text = guess.rewritten

    def _read_earlier_answers(self, constants: Mapping[str, Any], rewritten: Mapping[str, str]) -> None:
        trees = [self.tree, *(definition.body for definition in self.definitions.values())]
        used = {node.text for tree in trees for node in tree.walk() if node.kind == "use"}
        for typed_name, earlier in constants.items():
            name, parameters = name_and_parameters(typed_name)
            if isinstance(earlier, str) and name in used and name not in self.definitions:
                if not earlier.strip(". "):
                    raise ValueError(f"The formula uses {typed_name}, but there is no answer for that yet.")
                rest = {other: value for other, value in constants.items() if other != typed_name}
                try:
                    given = TypedAnswer(earlier, rest, parameters or self.variables, rewritten)
                except ValueError as error:
                    raise ValueError(f"The formula uses {typed_name}, which can't be read. {error}") from None
                self.definitions[name] = Definition(name, parameters, given.tree)
                self.definitions |= given.definitions | self.definitions
                self.constants = given.constants | self.constants
                self.guesses += given.guesses
                self.others += given.others

    def expression(self, keeps_series: bool = False) -> sp.Expr:
        shown = self.tree
        self.tree = _switched_off(shown)
        try:
            return super().expression(keeps_series)
        finally:
            self.tree = shown

    def sum_from(self, first: int) -> None:
        """Take it to be the general term of a series in n."""
        self.tree = Node("sum", (self.tree, number(first), INFINITY, number(1)), "n")

    def latex(self) -> str:
        return super().latex() + (rf",\quad {self._roots.latex}" if self._roots else "")


def _as_two_sums(found: re.Match[str]) -> str:
    return " ".join(rf"\sum_{{{index} {found[3]}}}{found[4] or ''}" for index in found.group(1, 2)) + " "


def _switched_off(node: Node) -> Node:
    """H(t - 5) f(t - 5) is zero before t = 5, even where f has no value."""
    node = replace(node, parts=tuple(map(_switched_off, node.parts)))
    for factor in node.parts if node.kind == "product" else ():
        factor = factor.parts[0] if factor.kind == "negative" else factor
        if (factor.kind, factor.text) == ("call", "step"):
            node = Node("cases", (node, Node("compare", (factor.parts[0], number(0)), ">="), number(0)))
        elif factor.kind in ("compare", "and"):
            node = Node("cases", (node, factor, number(0)))
    return node


def _stand_ins(variables: Sequence[str]) -> dict[str, str]:
    found = [letters for names, letters in STAND_INS.items() if set(names) <= set(variables)]
    return {name: meaning for letters in found for name, meaning in letters.items() if name not in variables}
