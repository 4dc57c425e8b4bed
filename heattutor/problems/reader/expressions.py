"""One side of an equation as SymPy.

The unknown, its derivatives and any named functions are taken out first, and the formula's own parser reads
the rest.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any

import sympy as sp

from heatlib.extending import checks, warn
from heatlib.formulas.evaluation import Choice
from heatlib.formulas.formula import Formula
from heatlib.formulas.from_latex import JOIN
from heatlib.formulas.tokens import SPELLINGS
from heatlib.formulas.vocabulary import BEFORE_BRACKET, GREEK, KEYWORDS
from heattutor.algebra.exactness import worked_out
from heattutor.problems.reader.names import Names
from heattutor.problems.reader.notation import GAP, VARIABLE, arguments_at, closing_bracket, quoted

SUBSCRIPT = re.compile(r"(?:_?\d+(?![\d.])|_[A-Za-z]+)?")
OPENS = re.compile(rf"{GAP}[(\[{{]")
OPERATOR = re.compile(rf"{GAP}⟦([^⟧]*)⟧")
AT_A_PLACE = re.compile(rf"{GAP}(?:\|_?|_)([{{(])?{GAP}({VARIABLE}){GAP}=")  # u|_{x=0}
DIFFERENTIATED = re.compile(rf"{JOIN}*_\{{?{GAP}((?:(?:{VARIABLE}){JOIN}*)+)\}}?")  # (r u_r)_r
KNOWN_WORDS = "|".join(sorted({*KEYWORDS, *SPELLINGS} - {"sigma"}, key=len, reverse=True))
CONSTANTS = ("pi", "e", "i")
LONGEST_RUN = 4  # of single letters with no space between them; a longer one is a word
STAND_IN = "OPERAND"


@dataclass(frozen=True)
class Trace:
    """The unknown, differentiated `by` these variables, with some of them fixed."""

    by: tuple[str, ...]
    point: tuple[tuple[Any, Any], ...]


def key_of(name: str) -> str:
    """T0 and T_0 are one letter, and so are T_inf and T_∞."""
    return re.sub("inf(inity|ty)$", "inf", name.replace("_", ""))


def two_letter_names(text: str, known: Collection[str]) -> list[str]:
    """Such as Bi, Pe and Ts. They are products only if a letter of theirs has a meaning by itself."""

    def has_meaning(letter: str) -> bool:
        stands_alone = re.search(rf"(?<![A-Za-z_]){letter}(?![A-Za-z_\d])", text)
        return letter in known or (letter not in CONSTANTS and bool(stands_alone))

    words = re.findall(rf"(?<![A-Za-z_])[A-Z][a-z](?![A-Za-z_\d]|{GAP}\^)", text)
    words = [word for word in words if not re.fullmatch(f"(?i){KNOWN_WORDS}", word) and word not in GREEK]
    return [word for word in words if not has_meaning(word[1]) and (word[0] == "T" or word[0] not in known)]


class Reader:
    """`defined` are the names that the problem gives a meaning, with how many arguments each takes."""

    def __init__(self, names: Names, defined: Mapping[str, int]) -> None:
        self.names, self.defined = names, {key_of(name): count for name, count in defined.items()}
        self.variables = {
            name: sp.Symbol(name, **{"positive" if name in ("t", "tau", "r", "rho") else "real": True})
            for name in names.variables
        }
        self.space = [x for name, x in self.variables.items() if name not in ("t", "tau")]
        self.u, self.laplacian = sp.Function(names.unknown)(*self.variables.values()), sp.Dummy("laplacian")
        self.letters: dict[str, Any] = {}
        self.traces: dict[Any, Trace] = {}
        self.jumps: dict[Any, Any] = {}  # data with cases, hidden as functions while it is differentiated
        stems = {re.split(r"[_\d]", name)[0] for name in defined}
        long = "|".join(sorted({*SPELLINGS, *GREEK, *stems}, key=len, reverse=True))
        self._next = re.compile(
            rf"(?P<number>{checks.NUMERAL})|(?P<operator>⟦[^⟧]*⟧)|(?P<group>[(\[{{])"
            rf"|(?P<word>Sigma|(?<![A-Za-z])(?i:{KNOWN_WORDS})(?![A-Za-z]))|(?P<name>{long}|[A-Za-z])"
        )
        self._long, self._unknown = re.compile(f"{long}|[A-Za-z]"), re.compile(names.pattern)

    def read(self, text: str, parameters: tuple[str, ...] = ()) -> Any:
        """The `parameters` are those of a function that the text defines."""
        meanings: dict[str, Any] = {name: sp.Symbol(name, real=True) for name in parameters} | self.variables
        coordinates, texts = list(meanings), dict[str, str]()
        self._refuse_words(text)
        prepared = self._prepared(text, meanings, texts)
        try:
            formula = Formula(prepared, dict.fromkeys(meanings.keys() - coordinates, 1.0), coordinates)
            expression = worked_out(formula.in_symbols(meanings))
        except ValueError as error:
            message = re.sub(rf"{STAND_IN}[a-z]+", lambda found: texts.get(found[0], ""), str(error))
            raise ValueError(f"'{quoted(text)}' can't be read. {message}") from None
        for ambiguity in formula.ambiguities:
            if ambiguity.is_open and STAND_IN not in ambiguity.typed:
                advice = f"If by '{ambiguity.typed}' you mean {ambiguity.other}, write that."
                warn(f"'{quoted(text)}' was read as {expression}. {advice}")
        if expression.has(sp.zoo):
            raise ValueError(f"'{quoted(text)}' divides by zero.")
        if expression.has(sp.I):
            raise ValueError(f"'{quoted(text)}' is complex, but must be real.")
        return expression

    def _refuse_words(self, text: str) -> None:
        """Any letter may be used, so a word or a misspelt function could pass for a product of letters."""
        for found in re.finditer("(?<![A-Za-z_])[A-Za-z]{2,}", text):
            word, names = found[0], self._long.findall(found[0])
            if re.fullmatch(f"(?i){KNOWN_WORDS}|sigma", word) or word in BEFORE_BRACKET:
                continue
            known = (*self.variables, *self.defined, self.names.unknown)
            is_derivative = re.search(f"{self.names.pattern}$", word) and len(word) <= LONGEST_RUN
            if any(len(name) > 1 for name in names) or all(name in known for name in names) or is_derivative:
                continue
            is_called = text[found.end() : found.end() + 1] == "(" and names[-1] not in known
            is_plain = (
                len(word) > 2 and not set(names) & {*known} and text[found.end() : found.end() + 1] != "^"
            )
            if len(word) > LONGEST_RUN or (word.islower() and (is_called or is_plain)):
                raise ValueError(
                    f"The problem has an unknown word or function, '{word[:30]}'. If that is a product, put "
                    "spaces between its letters."
                )

    def _prepared(self, text: str, meanings: dict[str, Any], texts: dict[str, str]) -> str:
        """The text with a stand-in for each operand. Its letters are added to the `meanings`."""
        out, at = "", 0
        while found := self._next.search(text, at):
            out += text[at : found.start()]
            value, at = self._operand(text, found)
            if value is not None:
                name = STAND_IN + "".join(ascii_lowercase[int(digit)] for digit in f"{len(texts):03}")
                meanings[name], texts[name] = value, quoted(text[found.start() : at])
                out += f" {name} "
            elif found.lastgroup != "name" or found[0] in SPELLINGS:
                out += found[0]
            else:
                name, at = self._letter(text, found)
                if name not in (*meanings, *CONSTANTS) and not self._is_built_in(name, text, at):
                    symbol = sp.Symbol(re.sub("_inf(inity|ty)$", "_inf", name), positive=True)
                    meanings[name] = self.letters.setdefault(key_of(name), symbol)
                out += name if name.isalpha() else f"{JOIN}{name}{JOIN}"
        return out + text[at:]

    def _letter(self, text: str, found: re.Match[str]) -> tuple[str, int]:
        """With its subscript. But x2 is no letter: a power has fallen to the line."""
        subscript = SUBSCRIPT.match(text, found.end())
        if subscript is None or (found[0] in (*self.variables, *CONSTANTS) and subscript[0][:1] not in "_0"):
            return found[0], found.end()
        return found[0] + subscript[0], subscript.end()

    def _is_built_in(self, name: str, text: str, at: int) -> bool:
        """But in H(u(1,t) − 5) there is a coefficient, and no step function."""
        if name not in BEFORE_BRACKET or key_of(name) in self.defined or not OPENS.match(text, at):
            return False
        return name != "H" or not re.search(
            rf"\b{self.names.unknown}\(", text[at : closing_bracket(text, at)]
        )

    def _operand(self, text: str, found: re.Match[str]) -> tuple[Any, int]:
        """What starts here, if it is none of the formula parser's business; and where it ends."""
        start = found.start()
        if found.lastgroup == "operator":
            return self._of_the_unknown(text, start)
        if found.lastgroup == "group":
            end = closing_bracket(text, start)
            is_evaluated = AT_A_PLACE.match(text, end) or len(arguments_at(text, end)[0]) > 1
            if is_evaluated or DIFFERENTIATED.match(text, end):
                return self._of_the_unknown(text, start)
        if found.lastgroup != "name" or found[0] in SPELLINGS:
            return None, found.end()
        if found[0] == self.names.unknown and self._unknown.match(text, start):
            return self._of_the_unknown(text, start)
        return self._function(text, *self._letter(text, found)) or (None, found.end())

    def _function(self, text: str, name: str, end: int) -> tuple[Any, int] | None:
        """Such as f(x). But h(u − T) and L(1 − x) are products."""
        arguments, after = arguments_at(text, end)
        if not arguments or name in (*self.variables, *CONSTANTS) or self._is_built_in(name, text, end):
            return None
        if name == "delta" and name not in self.defined:
            return sp.DiracDelta(self.read(arguments[0])), after
        count = self.defined.get(key_of(name))
        if count or (count is None and all(argument in self.variables for argument in arguments)):
            return sp.Function(name, real=True)(*map(self.read, arguments)), after
        if len(arguments) > 1:
            raise ValueError(
                f"The problem uses {name}(…), but the unknown of its equation is {self.names.unknown}."
            )
        return None

    def _of_the_unknown(self, text: str, at: int) -> tuple[Any, int]:
        """Any operators, the unknown or a bracket that holds it, and any point at which it is taken."""
        start, by = at, list[str]()
        while operator := OPERATOR.match(text, at):
            at, by = operator.end(), by + operator[1].split()
        at += len(text[at:]) - len(text[at:].lstrip(f" {JOIN}"))
        if unknown := self._unknown.match(text, at):
            f, at, subscript = self.u, unknown.end(), unknown[1] or unknown[2] or ""
            by += re.findall("|".join([*sorted(self.variables, key=len, reverse=True), "n"]), subscript)
            while text[at : at + 1] == "'":
                at, by = at + 1, [*by, self.space[0].name]
        elif OPENS.match(text, at):
            f, at = self.read(text[at : closing_bracket(text, at)]), closing_bracket(text, at)
            if not AT_A_PLACE.match(text, at) and (postfix := DIFFERENTIATED.match(text, at)):
                at, by = postfix.end(), by + re.findall(VARIABLE, postfix[1])
        else:
            raise ValueError(f"In '{quoted(text)}', put brackets round what is differentiated.")
        point, at = self._point(text, start, at)
        if by == ["n"] and f == self.u:
            return self._trace(by, point), at
        f = self._differentiated(f, by)
        if point:
            f = f.xreplace({term: self._trace(trace.by, point) for term, trace in self.terms_in(f).items()})
        return f, at

    def terms_in(self, f: Any) -> dict[Any, Trace]:
        """The unknown's derivatives in f, and the unknown itself."""
        derivatives = [d for d in sp.ordered(f.atoms(sp.Derivative)) if d.expr == self.u]
        return {d: Trace(tuple(map(str, d.variables)), ()) for d in derivatives} | {self.u: Trace((), ())}

    def _trace(self, by: Any, point: dict[Any, Any]) -> Any:
        self.traces[stand_in := sp.Dummy()] = Trace(tuple(by), tuple(point.items()))
        return stand_in

    def _point(self, text: str, start: int, at: int) -> tuple[dict[Any, Any], int]:
        """The variables that are fixed, by arguments as in u(0, t) or by a bar as in u|_{x=0}."""
        (arguments, end), point = arguments_at(text, at), dict[Any, Any]()
        if len(arguments) == len(self.variables):
            for x, argument in zip(self.variables.values(), arguments, strict=True):
                value = self.read(re.sub(rf"^{x}{GAP}[=→]|(?<=0)\^?[({{]?{GAP}\+{GAP}[)}}]?$", "", argument))
                point |= {x: value} if value != x else {}
            at = end
        elif len(arguments) > 1 or (arguments and not re.search("[-+]", arguments[0])):
            raise ValueError(
                f"'{quoted(text[start:end])}' should have the arguments ({', '.join(self.variables)})."
            )
        if (bar := AT_A_PLACE.match(text, at)) and bar[2] in self.variables:
            at = closing_bracket(text, bar.start(1)) if bar[1] else len(text)
            point[self.variables[bar[2]]] = self.read(text[bar.end() : at - bool(bar[1])])
        return point, at

    def _differentiated(self, f: Any, by: list[str]) -> Any:
        for case in sp.ordered(f.atoms(Choice, sp.Heaviside, sp.Abs, sp.Min, sp.Max)):
            hidden = sp.Function(f"cases{len(self.jumps)}", real=True)(*sp.ordered(case.free_symbols))
            self.jumps[hidden], f = case, f.xreplace({case: hidden})
        for name in by:
            if name == "Δ":
                f = self.laplacian * f / self.u if (f / self.u).is_number else sp.nan
            elif name not in self.variables:
                raise ValueError(f"The problem differentiates by {name}, which is not one of its variables.")
            else:
                f = f.diff(self.variables[name])
        return f
