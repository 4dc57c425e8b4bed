"""The grammar of a sum: sum(term, n=0), or a Σ with or without limits and then its term."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from heatlib.formulas.tokens import Token, closing, outside_brackets
from heatlib.formulas.tree import INFINITY, Node, number
from heatlib.formulas.vocabulary import BRACKETS, CLOSINGS, INDICES

if TYPE_CHECKING:
    from heatlib.formulas.parser import Parser

ONE = number(1)
_GOES_ON = ("to", "infinity")
EXAMPLE = "as in sum(term, n=0) or sum(term, k=1..10)"

Range = tuple[str, Node, Node, Node]  # the index, its first and last values, and its step


def read(parser: "Parser", sign: str) -> Node:
    """What follows the word sum, or the `sign` Sigma."""
    ranges: list[Range] = []
    if parser.take("_"):
        index, first, last, step = _bracketed_range(parser)
        ranges = [(index, first, parser.signed() if parser.take("^") else last, step)]
        term = parser.product()
    elif parser.next.text in BRACKETS and (_has_comma(parser) or (sign == "sum" and not _runs_on(parser))):
        opening, outer, parser.bars = parser.take(*BRACKETS), parser.bars, 0
        term = parser.cases()
        while parser.take(",", ";"):
            ranges.append(_bracketed_range(parser))
        parser.expect(BRACKETS[opening])
        parser.bars = outer
    else:
        term = parser.product()
    for index, *limits in ranges or [(_index_of(parser, term), ONE, INFINITY, ONE)]:
        if index not in {*term.letters, *parser.letters.in_definitions}:
            raise ValueError(f"The sum runs over {index}, but its term has no {index} in it.")
        term = Node("sum", (term, *limits), index)
    return term


def indices(tokens: Sequence[Token]) -> list[str]:
    """The letters that a sum among these tokens may run over."""
    if not any(re.search("(?i:sum)|Sigma", token.text) for token in tokens):
        return []
    given = [
        a.text for a, b in pairwise(tokens) if b.text in ("=", ">=") and re.fullmatch("[A-Za-z]", a.text)
    ]
    return [*INDICES, *given]


def _has_comma(parser: "Parser") -> bool:
    """Whether there is one directly inside the bracket that opens next."""
    return bool(outside_brackets(parser.tokens[parser.at + 1 : closing(parser.tokens, parser.at)], [","]))


def _runs_on(parser: "Parser") -> bool:
    """Whether n is both in the bracket that opens next and in the factors after it: sum (1/n) sin(n x)."""
    depth, is_after, places = 0, False, set()
    for token in parser.tokens[parser.at :]:
        depth += (token.text in BRACKETS) - (token.text in CLOSINGS)
        if is_after and (depth < 0 or token.text in ("sum", "Sigma") or (not depth and token.text in "+-")):
            break
        if token.text == "n":
            places.add(is_after)
        is_after = is_after or depth == 0
    return len(places) == 2 or [parser.ahead(step).text for step in range(1, 4)] == ["-", "1", ")"]


def _index_of(parser: "Parser", term: Node) -> str:
    letters = parser.letters
    free = {*term.letters, *letters.in_definitions} - {*letters.fixed, *letters.defined, *letters.coordinates}
    if not (found := [index for index in INDICES if index in free]):
        raise ValueError(f"The term of the sum has no n in it. Say what the sum runs over, {EXAMPLE}.")
    return found[0]


def _bracketed_range(parser: "Parser") -> Range:
    opening = parser.take(*BRACKETS)
    found = _range(parser)
    if opening:
        parser.expect(BRACKETS[opening])
    return found


def _range(parser: "Parser") -> Range:
    """One of: n; n odd; n = 0; n = 3, n odd; n >= 0; n = 0..9; n = 1, 3, 5, …; n, 0, 9."""
    parity, index = parser.take("odd", "even"), parser.next.text
    if parser.next.kind != "letter" or parser.is_coordinate(parser.next):
        raise ValueError(f"A sum needs a letter of its own to run over, {EXAMPLE}.")
    parser.at += 1
    if parity := parity or parser.take("odd", "even"):
        return index, number(1 if parity == "odd" else 2), INFINITY, number(2)
    if not parser.take("=", ">=", ","):
        return index, ONE, INFINITY, ONE
    listed = [parser.terms()]
    while parser.next.text == "," and (parser.ahead(1).kind == "number" or parser.ahead(1).text in _GOES_ON):
        parser.at += 1
        listed += [] if parser.next.text == "to" else [parser.terms()]
    for rest, parity in enumerate(("even", "odd")):
        if listed[0].text.isdigit() and parser.take_all(*(f"{sign} {index} {parity}" for sign in ",;")):
            first = int(listed[0].text)
            return index, number(first + (first - rest) % 2), INFINITY, number(2)
    if parser.take("to", ":"):
        parser.take(",")
        last = INFINITY if parser.next.text in CLOSINGS else parser.terms()
    else:
        last = listed.pop() if len(listed) == 2 else INFINITY
    return index, listed[0], last, _step(listed)


def _step(listed: list[Node]) -> Node:
    if len(listed) == 1:
        return ONE
    values = [float(node.text) if node.kind == "number" else float("nan") for node in listed]
    steps = {after - before for before, after in zip(values, values[1:], strict=False)}
    if len(steps) > 1 or not (step := steps.pop()) >= 1:
        raise ValueError(f"The values that the sum runs over must rise in equal steps, {EXAMPLE}.")
    return number(f"{step:g}")
