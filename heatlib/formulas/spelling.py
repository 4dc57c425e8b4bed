"""From the many ways of writing a formula to one plain way."""

import re
import unicodedata

from heatlib.formulas import from_latex
from heatlib.formulas.from_latex import JOIN

SIGNS = {"**": "^", "−": "-", "–": "-", "‐": "-", "×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/", "⁄": "/"}
SIGNS |= {"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">=", "≠": "!=", "\N{INVISIBLE TIMES}": JOIN}
SIGNS |= {"\N{FUNCTION APPLICATION}": JOIN, "√": f"{JOIN}sqrt{JOIN}", "∞": f"{JOIN}infinity{JOIN}"}
SIGNS |= dict.fromkeys("∑Σ", f"{JOIN}Sigma")
GAPS = rf"[\s{JOIN}]*+"
LISTED = re.compile(rf"(?:,|\bfor){GAPS}n{GAPS}={GAPS}(0,{GAPS}1|1,{GAPS}[23]),[\d,\s{JOIN}]*to[.\s{JOIN}]*$")
RANGES = {"0,1": ">= 0", "1,2": ">= 1", "1,3": "odd"}  # for a formula that ends ", n = 1, 2, 3, …"


def plain(text: str) -> str:
    """The same formula in ASCII, apart from JOIN, which parts two names without putting a space there.

    >>> readable(plain("2πx² + b₀"))
    '2pi x^(2) + b_0'
    """
    if from_latex.is_latex(text := from_latex.restore_backslashes(text)):
        text = from_latex.to_plain(text)
    text = re.sub(r"(\d+)([¼-¾⅐-⅞])", r"(\1+\2)", text)
    text = re.sub(r"(?<![\d.])0·(?=\d)", "0.", text)
    text = re.sub(r"(?<!\d)\.(?=[*/^])", "", text)  # MATLAB's .*
    text = re.sub(r"([\d.]+)\s*°(?!\s*[CF])", r"(\1 pi/180)", re.sub(r"(?<=\d)\s*°\s*C\b", "", text))
    text = "".join(map(_level, text))
    text = re.sub(r"\)\0\0\^\(", "", text).replace("\0", "")  # a run of superscripts is one exponent
    text = re.sub(r"\x01\x01_", "", text).replace("\x01_", "_").replace("\x01", JOIN)
    text = unicodedata.normalize("NFKC", text)
    for sign, meaning in SIGNS.items():
        text = text.replace(sign, meaning)
    text = re.sub("[Α-ω]", _greek, text)
    text = re.sub(rf"_\{{{JOIN}*([A-Za-z]+|\d+){JOIN}*\}}", rf"_\1{JOIN}", text)
    text = re.sub(rf"{JOIN}*_{JOIN}*", "_", text)
    text = re.sub(rf"i{JOIN}*\^[({{]?2[)}}]?[\s{JOIN}]*erfc", "i2erfc", text)
    text = re.sub(r"\.\.+", " to ", text)
    text = LISTED.sub(lambda found: f", n {RANGES[re.sub(GAPS, '', found[1])[:3]]}", text)
    return re.sub(rf"(?<=\D)[.,;][\s{JOIN}]*$", "", text)  # the end of a pasted sentence


def readable(text: str) -> str:
    """A piece of a plain formula, fit to be quoted."""
    return " ".join(re.sub(rf"(?<=[A-Za-z]){JOIN}+(?=[A-Za-z])", " ", text).replace(JOIN, "").split())


def _level(character: str) -> str:
    """A raised, lowered or stacked character, written on the line. The ends of the first two are marked."""
    kind = unicodedata.decomposition(character).split(" ")[0]
    level = unicodedata.normalize("NFKC", character)
    return {"<super>": f"\0^({level})\0", "<sub>": f"\x01_{level}\x01", "<fraction>": f"({level})"}.get(
        kind, character
    )


def _greek(found: re.Match[str]) -> str:
    name = unicodedata.name(found[0], "").rpartition(" ")[2].lower().replace("lamda", "lambda")
    return f"{JOIN}{name.capitalize() if found[0].isupper() else name}{JOIN}"
