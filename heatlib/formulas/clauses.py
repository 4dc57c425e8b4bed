"""Parting a formula from the definitions beside it: "u = sum(b_n sin(n x)) where b_n = 1/n"."""

import re
from dataclasses import dataclass

from heatlib.formulas.from_latex import JOIN
from heatlib.formulas.vocabulary import INDICES

GAP = rf"[\s{JOIN}]*+"  # possessive, so that a long run of spaces is passed only once
HEAD = re.compile(
    rf"{GAP}\{{?{GAP}([A-Za-z]\w*){GAP}\}}?(_\w+)?{GAP}(?:\(([\w\s,{JOIN}]*)\))?{GAP}:?=(?!=)", re.A
)
WORD = r"(?<![A-Za-z])(?:{})(?![A-Za-z])"
SEPARATOR = re.compile(rf"[,;\n]?[\s{JOIN}]*(?:{WORD.format('where|with|and')}|[,;\n])")
VARIABLE = WORD.format("[xyrtn]|theta")


@dataclass(frozen=True)
class Clause:
    name: str  # empty if it has no left side
    parameters: tuple[str, ...]
    start: int  # of its right side in the text
    end: int


def name_and_parameters(name: str, bracketed: str = "") -> tuple[str, tuple[str, ...]]:
    """The name b_n is that of a family "b_", with n for its parameter."""
    stem, _, subscript = name.rpartition("_")
    if stem and subscript in INDICES:
        return f"{stem}_", (subscript, *re.findall(r"\w+", bracketed, re.A))
    return name, tuple(re.findall(r"\w+", bracketed, re.A))


def split(text: str) -> tuple[Clause, list[Clause]]:
    """The formula itself, and the definitions."""
    clauses = _clauses(text)

    def is_used(clause: Clause) -> bool:
        return any(clause.name in text[other.start : other.end] for other in clauses if other is not clause)

    unnamed = [clause for clause in clauses if not clause.name]
    if len(unnamed) > 1:
        raise ValueError("The text holds two formulas. A definition needs a name, as in: … where b_n = 1/n.")
    is_first = re.match(rf"[,;\s{JOIN}]*(?:where|with)", text[clauses[0].end :])
    unused = [clause for clause in clauses if not is_used(clause)]
    # Of those, the formula is the one that depends on a variable.
    varies = [c for c in unused if c.parameters or re.search(VARIABLE, text[c.start : c.end])]
    main = [*unnamed, *(clauses if is_first else [*varies, *unused[::-1]]), *clauses][0]
    for other in unused:
        if other is not main and other.parameters and not other.name.endswith("_"):
            raise ValueError(f"The text holds two formulas: it defines {other.name}, but does not use it.")
    return main, [clause for clause in clauses if clause is not main]


def _clauses(text: str) -> list[Clause]:
    clauses = []
    start = depth = at = 0
    while at < len(text):
        depth += (text[at] in "([{") - (text[at] in ")]}")
        found = SEPARATOR.match(text, at) if not depth and text[start:at].strip(f" \n{JOIN}") else None
        if found and _starts_clause(text, start, found):
            clauses.append(_clause(text, start, at))
            start = at = found.end()
        else:
            at += 1
    clauses.append(_clause(text, start, len(text)))
    return clauses


def _starts_clause(text: str, start: int, separator: re.Match[str]) -> bool:
    head = HEAD.match(text, separator.end())
    if head is None:  # it may be the formula itself, after its definitions
        rest = re.split("[;\n]", text[separator.end() :])[0]
        is_case = re.search("[<>]|" + WORD.format("if|for|otherwise"), text[start : separator.start()])
        is_new = bool(re.match(r"\s*[\w(]", rest)) and not re.match(GAP + WORD.format("where|with|and"), rest)
        return bool(separator[0].endswith(";") and HEAD.match(text, start) and is_new and not is_case)
    return not (head[1] == "n" and separator[0].endswith("and"))  # a condition, as in "n > 0 and n = 1"


def _clause(text: str, start: int, end: int) -> Clause:
    head = HEAD.match(text, start, end)
    if head is None:
        return Clause("", (), start, end)
    return Clause(*name_and_parameters(head[1] + (head[2] or ""), head[3] or ""), head.end(), end)
