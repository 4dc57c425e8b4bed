"""Everyday LaTeX, turned into a plain formula."""

import re

from heatlib.formulas.vocabulary import FUNCTIONS, GREEK, SYNONYMS

JOIN = "\N{ZERO WIDTH SPACE}"

COMMANDS = {
    **{name: name for name in [*FUNCTIONS, *SYNONYMS, *GREEK]},
    **{f"var{name}": name for name in ("epsilon", "phi", "theta", "kappa", "rho")},
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), "frac"),
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad", "enspace", "thinspace"), " "),
    **dict.fromkeys(("dots", "ldots", "cdots"), "..."),
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **{"lt": "<", "gt": ">", "ne": "!=", "neq": "!=", "cdot": "*", "times": "*", "div": "/", "bmod": "%"},
    **{"sum": "Sigma", "Sigma": "Sigma", "infty": "infinity", "ell": "l", "\\": ";"},
    **{"{": "(", "}": ")", "lbrace": "(", "rbrace": ")", "lbrack": "[", "rbrack": "]", "vert": "|"},
    **{"lvert": "abs(", "lfloor": "floor(", "lceil": "ceil(", "rvert": ")", "rfloor": ")", "rceil": ")"},
}
UNSEEN = r"left|right|[bB]igg?[lr]?|displaystyle|textstyle|limits|nolimits|(?:wide)?hat|bar|tilde"
FONTS = r"text(?:rm|it)?|mbox|math(?:rm|it|bf|sf|op)|operatorname\*?"
LAYOUTS = r"(?:equation|align|aligned|displaymath|gather)\*?"
# What Python leaves of a command in a string without an r before it. \n is left alone, as a new line.
ESCAPED = re.compile(r"[\a\b\f\v]|\t(?=an|au|heta|imes|ext|frac|ilde)|\r(?=ight|ho|vert|floor|ceil|brac)")


def restore_backslashes(text: str) -> str:
    return ESCAPED.sub(lambda found: "\\" + "abfvtr"["\a\b\f\v\t\r".index(found[0])], text)


def is_latex(text: str) -> bool:
    return "\\" in text or "$" in text


def to_plain(text: str) -> str:
    """A space in LaTeX does not show, so it does not count as one here."""
    if re.search(r"\\begin\{align", text) and "cases" not in text:
        text = text.replace("\\\\", " ")  # a long formula, broken over lines
    if found := re.search(r"(?<![\^_\d.])\d+\s*\\[dt]?frac\s*(?:\{\d+\}\s*\{\d+\}|\d\d)", text):
        raise ValueError(f"'{found[0][:30]}' can be read in two ways. Put + or \\cdot before the fraction.")
    text = re.sub(rf"\$|(?<!\\)\\[][()!]|\\(?:begin|end)\{{{LAYOUTS}\}}", " ", text)
    text = re.sub(r"\\left\s*\|", r"\\lvert ", re.sub(r"\\right\s*\|", r"\\rvert ", text))
    text = re.sub(rf"\\(?:left|right)\s*\.|\\(?:{UNSEEN})(?![A-Za-z])", " ", text)
    text = re.sub(rf"\\(?:{FONTS})\s*\{{([^{{}}]*)\}}", r" \1 ", text)
    text = re.sub(r"(?s)\\begin\{d?cases\}(.*?)\\end\{d?cases\}", _cases, text)
    if found := re.search(r"\^\s*\d\d+", text):
        raise ValueError(f"In LaTeX, '{found[0]}' raises only the first digit. Put the power in braces.")
    pieces = re.findall(r"(?s)\\[A-Za-z]+|\\.|.", text.replace("&", " ").replace("~", r"\ "))
    at = 0
    while at < len(pieces):
        if pieces[at] == r"\sqrt":
            _root(pieces, at)
        elif COMMANDS.get(pieces[at][1:]) == "frac":
            _brace(pieces, _brace(pieces, at + 1))
        at += 1
    return "".join(map(_plain_piece, pieces))


def _plain_piece(piece: str) -> str:
    if not piece.startswith("\\"):
        return JOIN if piece.isspace() else piece
    if re.fullmatch("i*nt|oint", piece[1:]):
        raise ValueError("A formula can't hold an integral. Work it out first.")
    if piece[1:] not in COMMANDS:
        raise ValueError(f"The formula has the LaTeX command '{piece[:30]}', which heatlib can't read.")
    return f"{JOIN}{COMMANDS[piece[1:]]}{JOIN}"


def _cases(found: re.Match[str]) -> str:
    cases: list[str] = []
    for row in filter(str.strip, re.split(r"\\\\(?:\[\w+\])?", found[1])):
        value, _, condition = (re.sub(r"(?:\s|[,.;]|\\[,; ])*$", "", cell) for cell in row.partition("&"))
        condition = re.sub(r"^\s*(?:if|for|when)\b", "", condition).strip()
        if condition in ("otherwise", "else", "elsewhere"):
            return f"({' else '.join([*cases, f'({value})'])})"
        cases.append(f"({value}) if {condition}")
    return f"({' else '.join([*cases, 'undefined'])})"


def _brace(pieces: list[str], at: int) -> int:
    """Put braces round the argument that starts here, if it has none. Returns where it ends."""
    while at < len(pieces) and pieces[at].isspace():
        at += 1
    if pieces[at : at + 1] != ["{"]:
        pieces[at : at + 1] = ["{", *pieces[at : at + 1], "}"]
    depth = 0
    for end in range(at, len(pieces)):
        depth += (pieces[end] == "{") - (pieces[end] == "}")
        if not depth:
            return end + 1
    raise ValueError("The formula is missing a '}' at the end.")


def _root(pieces: list[str], at: int) -> None:
    if pieces[at + 1 : at + 2] == ["["] and "]" in pieces[at:]:
        close = pieces.index("]", at)
        end = _brace(pieces, close + 1)
        pieces[at:end] = ["(", *pieces[close + 1 : end], *"^(1/(", *pieces[at + 2 : close], *")))"]
    elif pieces[at + 1 : at + 2] != ["("]:
        _brace(pieces, at + 1)
