"""What the letters stand for: values that are given as keywords, and definitions in the text."""

import re
from collections.abc import Mapping
from typing import Any

import sympy as sp

from heatlib import Material
from heatlib.extending import checks
from heatlib.formulas.from_latex import JOIN
from heattutor.algebra.exactness import exact, worked_out
from heattutor.problems.reader import notation
from heattutor.problems.reader.expressions import Reader, key_of
from heattutor.problems.reader.notation import GAP

HEAD = re.compile(rf"{GAP}([A-Za-z]\w*){GAP}(?:\(([A-Za-z, {JOIN}]+)\))?{GAP}", re.ASCII)
MAX_DEPTH = 8  # of definitions that use other definitions
WHOLE = ("n", "m", "N")


def as_definitions(letters: Mapping[str, Any], text: str) -> tuple[str, dict[str, Any]]:
    """Keywords whose values are formulas, as further lines of the problem; and the values of the rest."""
    lines, values = [], {}
    for typed, value in letters.items():
        name = notation.plain(typed).replace(JOIN, "").rstrip("_")
        if isinstance(value, sp.Basic) and value.free_symbols:
            value = str(value)
        call = re.search(rf"(?<![A-Za-z_]){name}{GAP}\([a-z, {JOIN}]+\)", text)
        if isinstance(value, str):
            lines.append(f"{call[0] if call else name} = {notation.plain(value)}")
        elif isinstance(value, sp.Basic) and value.is_real:
            values[name] = worked_out(value)
        else:
            if isinstance(value, Material):
                value = value.kappa
            elif hasattr(value, "m_as") and not value.check("[temperature]"):
                value = value.to_base_units().magnitude
            values[name] = exact(checks.number(value, typed))
    return "\n".join(["", *lines]), values


class Meanings:
    """Call it to put what is defined into an expression."""

    def __init__(self, reader: Reader, values: Mapping[str, Any]) -> None:
        self._reader, self.values = reader, {key_of(name): value for name, value in values.items()}
        self.functions: dict[str, Any] = {}
        self.used: set[str] = set()

    def define(self, name: str, parameters: tuple[str, ...], value: Any) -> None:
        key = key_of(name)
        if key in self.values or key in self.functions:
            raise ValueError(f"The problem gives {name} two meanings.")
        symbols = [self._reader.variables.get(p, sp.Symbol(p, real=True)) for p in parameters]
        (self.functions if parameters else self.values)[key] = (symbols, value) if parameters else value

    def __call__(self, expression: Any) -> Any:
        expression = sp.sympify(expression)
        for _ in range(MAX_DEPTH):
            known = {f: case for f, case in self._reader.jumps.items() if expression.has(f)}
            for key, letter in self._reader.letters.items():
                if key in self.values and expression.has(letter):
                    known[letter] = self.values[key]
                    self.used.add(key)
            for call in expression.atoms(sp.core.function.AppliedUndef) - {self._reader.u}:
                key = key_of(str(call.func))
                if key in self.functions or key in self.values:
                    symbols, value = self.functions.get(key, ((), self.values.get(key)))
                    known[call] = value.xreplace(dict(zip(symbols, call.args, strict=False)))
                    self.used.add(key)
            if not known:
                return expression
            with sp.evaluate(False):
                expression = expression.xreplace(known)
            expression = worked_out(expression)
        raise ValueError("Something in the problem is defined in terms of itself.")

    def numbers(self) -> dict[str, float]:
        """Of the letters that the problem uses."""
        found = {
            letter.name: self(letter) for key, letter in self._reader.letters.items() if key in self.used
        }
        return {name: float(value) for name, value in found.items() if value.is_number}
