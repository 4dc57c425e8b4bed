"""A typed formula, with the definitions beside it and the letters that it may use."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import sympy as sp

from heatlib.formulas import clauses, sums
from heatlib.formulas.building import Builder
from heatlib.formulas.evaluation import X, evaluate
from heatlib.formulas.names import Names
from heatlib.formulas.parser import Letters, Parser
from heatlib.formulas.scanning import scan
from heatlib.formulas.showing import Plain, Typeset
from heatlib.formulas.spellings import restore_backslashes
from heatlib.formulas.tree import Ambiguity, Definition, Node, letter, number

MAX_LENGTH = 2000


class Formula:
    """A formula in the `variables`. One of its `constants` such as b_n may be a SymPy function.

    >>> formula = Formula("2x^2 + sin pi x + L/2 x", {"L": 4})
    >>> formula.plain(), formula.expression().doit()
    ('2 x^2 + sin(pi x) + (L/2) x', 2*x**2 + 2*x + sin(pi*x))
    """

    grammar = Parser

    def __init__(
        self, text: str, constants: Mapping[str, Any] | None = None, variables: Sequence[str] = ("x",)
    ) -> None:
        if len(text) > MAX_LENGTH:
            raise ValueError(f"The formula has {len(text):,} characters, past the limit of {MAX_LENGTH:,}.")
        self.variables = tuple(variables)
        self.ambiguities: list[Ambiguity] = []
        text = restore_backslashes(text)
        main, beside = clauses.split([token for token in scan(text) if token.kind not in ("label", "accent")])
        if main.name in self.variables and not main.parameters:
            raise ValueError(f"The formula is an equation for {main.name}. Type only the right-hand side.")
        self.constants, parameters = self._sort_letters(constants or {}, beside)

        known = [*self.variables, "pi", "e", *self.constants]
        own = [name for names in parameters.values() for name in names]
        own += sums.indices([token for clause in (main, *beside) for token in clause.tokens])
        names = Names({*known, "i", "chi_", *parameters, *own}, [name for name in known if name[-1] != "_"])
        tokens = {clause: names.split(clause.tokens) for clause in (main, *beside)}
        letters = Letters(
            coordinates=set(self.variables) - {"n"},
            fixed={"pi", "e", "i", *self.constants} - set(parameters),
            defined=parameters,
            in_definitions={token.text for c in beside if not c.parameters for token in tokens[c]},
        )

        def parse(clause: clauses.Clause) -> Node:
            parser = self.grammar(text, tokens[clause], letters)
            tree = parser.formula()
            self.ambiguities += parser.ambiguities
            return tree

        self.tree = parse(main)
        self.definitions = {c.name: Definition(c.name, c.parameters, parse(c)) for c in beside}
        self._add_special_values(main)

    def expression(self, keeps_series: bool = False) -> sp.Expr:
        """As a SymPy tree, in the symbols `VARIABLES`. A sum is written out, unless it `keeps_series`."""
        if (expression := self._built(keeps_series)).has(sp.DiracDelta):
            raise ValueError("A delta function can't be used here, but only as data in one variable.")
        return expression

    def impulse(self) -> tuple[float, float] | None:
        """The position and the strength, if it is a multiple of one delta function."""
        is_on_a_plate = set(self.variables[1:]) - {"t"}
        if is_on_a_plate or all(node.text != "delta" or node.kind != "call" for node in self.tree.walk()):
            return None
        factor, spike = self._built(False).doit().as_independent(sp.DiracDelta, as_Add=False)
        slope = spike.args[0].diff(X) if isinstance(spike, sp.DiracDelta) else X
        if (factor * spike).free_symbols != {X} or not slope.is_number:
            raise ValueError("A delta function must stand alone, as in 5 δ(x − 0.5).")
        position = -spike.args[0].subs(X, 0) / slope
        return float(evaluate(position, 0.0)), float(evaluate(factor / abs(slope), float(position)))

    def _built(self, keeps_series: bool) -> sp.Expr:
        builder = Builder(self.variables, self.constants, self.definitions, keeps_series)
        return builder.build(self.tree, builder.scope)

    def plain(self) -> str:
        return Plain().show(self.tree, list(self.definitions.values()))

    def latex(self) -> str:
        return Typeset().show(self.tree, list(self.definitions.values()))

    def _sort_letters(
        self, given: Mapping[str, Any], beside: list[clauses.Clause]
    ) -> tuple[dict[str, Any], dict[str, tuple[str, ...]]]:
        """The constants that are not text, and the parameters of all that is defined."""
        constants, parameters = {}, {}
        for name, value in given.items():
            if not isinstance(value, Real):
                name, parameters_of_it = clauses.name_and_parameters(name)
                parameters[name] = parameters_of_it
            if not isinstance(value, str):
                constants[name] = value
        names = [clause.name for clause in beside]
        for clause in beside:
            if clause.name == "n":
                raise ValueError("A formula can't give n a value. A sum from 0 is written sum(term, n=0).")
            if clause.name in self.variables or names.count(clause.name) > 1:
                raise ValueError(f"The formula gives {clause.name.rstrip('_')} two meanings.")
            parameters[clause.name] = clause.parameters
        return constants, parameters

    def _add_special_values(self, main: clauses.Clause) -> None:
        """Beside A_n, a definition of A_0 gives its value for n = 0."""
        is_used = {node.text for node in self.tree.walk() if node.kind == "use"}
        for name, special in list(self.definitions.items()):
            if special.parameters or not (found := re.fullmatch(r"([A-Za-z]+)_?(\d+)", name)):
                continue

            def amended(body: Node, index: str, at: str = found[2], value: Node = special.body) -> Node:
                return Node("cases", (value, Node("compare", (letter(index), number(at)), "=="), body))

            if family := self.definitions.get(f"{found[1]}_"):
                self.definitions[family.name] = replace(
                    family, body=amended(family.body, family.parameters[0])
                )
            elif self.variables == ("n",) and main.name in ("", f"{found[1]}_") and name not in is_used:
                self.tree = amended(self.tree, "n")
                del self.definitions[name]
