"""Finding what the unknown is called, and what it depends on."""

import re
from dataclasses import dataclass

from heatlib.formulas.from_latex import JOIN
from heatlib.formulas.vocabulary import GREEK
from heattutor.problems.reader.notation import GAP, VARIABLE, arguments_at

NAME = rf"{'|'.join(sorted(GREEK, key=len, reverse=True))}|[A-Za-z]"
DOUBLED = rf"({NAME}){JOIN}*_\{{?{GAP}({VARIABLE}){GAP}\2"  # u_xx
CLUES = (  # to the unknown, from the surest
    DOUBLED,
    rf"⟦[^⟧]*⟧{GAP}\(?{GAP}({NAME})(?![A-Za-z]){GAP}(?:[-+=)/;,\n]|\Z|\([a-z, {JOIN}]*,)",
    rf"({NAME})_({VARIABLE}){GAP}[])]_",  # (r u_r)_r
    r"(?<![A-Za-z])([A-Za-z])(xx|rr)(?![A-Za-z])",  # uxx, as it comes when pasted
    rf"({NAME})_\{{?(t)(?![A-Za-z])",
)
USUAL_ORDER = (
    "x",
    "X",
    "xi",
    "y",
    "Y",
    "eta",
    "r",
    "rho",
    "theta",
    "phi",
    "z",
    "Z",
    "s",
    "sigma",
    "tau",
    "t",
)
NO_EQUATION = (
    "The text has no differential equation that heatlib can read. Start with one such as u_t = k u_xx."
)


@dataclass(frozen=True)
class Names:
    unknown: str
    variables: tuple[str, ...]  # in the order in which the text lists them, as far as it does

    @property
    def pattern(self) -> str:
        """The unknown with any subscript that makes it a derivative. As a letter, T_0 or T_a is neither."""
        by = rf"(?:(?:{'|'.join([*self.variables, 'n'])}){JOIN}*)+"
        subscript = rf"_\{{{GAP}((?:{by}{GAP})+)\}}|_?({by})(?![A-Za-z\d])"
        return rf"{self.unknown}(?:{subscript}|(?![\d_]))"


def names_in(text: str) -> Names:
    found = next(filter(None, (re.search(clue, text) for clue in CLUES)), None)
    if found is None:
        raise ValueError(NO_EQUATION)
    u, places = found[1], {}
    for call in re.finditer(rf"{u}(?:_\{{?[\w{JOIN}]+\}}?|x|')?(?={GAP}\()", text):
        arguments = arguments_at(text, call.end())[0]
        for place, argument in enumerate(arguments if len(arguments) > 1 else []):
            if named := re.fullmatch(rf"({VARIABLE})(?:{GAP}[=→].*)?", argument):
                places[named[1]] = place
    variables = {*places, *_differentiated_by(text, u)}
    if "⟦Δ⟧" in text:
        variables |= _implied_by_laplacian(text, u, variables)
    order = [name for name in USUAL_ORDER if name in variables - set(places)]
    for name in sorted(places, key=lambda name: places[name]):
        order.insert(places[name], name)
    return Names(u, tuple(order))


def _differentiated_by(text: str, u: str) -> list[str]:
    return [
        *(name for by in re.findall("⟦([^⟧Δ]*)⟧", text) for name in by.split()),
        *(name for owner, name in re.findall(DOUBLED, text) if owner == u),
        *re.findall(rf"[])]_\{{?({VARIABLE})(?![A-Za-z]*{GAP}=[^=]*\}})", text),
        *(by[0] for by in re.findall(rf"(?<![A-Za-z]){u}(xx|yy|rr|tt?)(?![A-Za-z])", text)),
        *re.findall(rf"{u}_\{{?{GAP}(tau|t)(?![A-Za-z])", text),
    ]


def _implied_by_laplacian(text: str, u: str, known: set[str]) -> set[str]:
    """Δ names no variable. Those that have a range count, and a steady problem needs two."""
    ranged = rf"<=?{GAP}({VARIABLE}){GAP}<|(?<![A-Za-z_])([xyr]){GAP}(?:[<>∈]|,{GAP}y{GAP}<)"
    found = known | {"".join(name) for name in re.findall(ranged, text)}
    if found & {"t", "tau"}:
        return found
    if found & {"r", "rho"}:
        return (
            found
            if found & {"theta", "phi"}
            else found | {"phi" if "phi" in text and u != "phi" else "theta"}
        )
    return found if len(found) > 1 else {"x", "y"}
