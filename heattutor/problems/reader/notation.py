"""From the many ways of printing a problem to one plain way. ∂²u/∂x² becomes ⟦x x⟧u, and ∇²u becomes ⟦Δ⟧u."""

import re

from heatlib.formulas import from_latex, spelling
from heatlib.formulas.from_latex import JOIN

GAP = rf"[ \t{JOIN}]*+"
VARIABLE = r"theta|phi|rho|xi|eta|tau|sigma|[xyzrstnXYZ]"
DIFFERENTIAL = rf"(?:∂|(?<![A-Za-z])(?:partial|d)){GAP}"
SIGNS = {
    **{"partial": "∂", "nabla": "∇", "triangle": "Δ", "to": "→", "rightarrow": "→", "longrightarrow": "→"},
    **{"in": "∈", "pm": "±", "lim": " lim ", "forall": " for ", "equiv": "=", "mid": "|", "prime": "'"},
    **{"nonumber": "", "notag": "", "hfill": ",", "newline": "\n", "circ": "°"},
}
VALUE_CASES = re.compile(r"(?s)(?<==)[\s&]*\\begin\{d?cases\}.*?\\end\{d?cases\}")
ARRAY = r"(?s)\\left\s*\\\{\s*\\begin\{(?:array|matrix)\}(?:\{[lcr@{} ]*\})?(.*?)\\end\{\w+\}\s*\\right\s*\."
LAYOUT = (
    r"\\(?:begin|end)\{\w+\*?\}(?:\{[lcr]+\}|\{\d\})?|\\(?:tag|label)\{[^{}]*\}|\\left\s*\\\{(?=\s*\\begin)"
)


def plain(text: str) -> str:
    """One line for each line of the problem.

    >>> spelling.readable(plain(r"\\frac{\\partial u}{\\partial t} = α ∂²u/∂x²"))
    '⟦t⟧u=alpha ⟦x x⟧u'
    """
    text = from_latex.restore_backslashes(text.replace("\r\n", "\n").replace("\nabla", r"\nabla"))
    text = re.sub(r"\t(?=o\b)", r"\\t", text).replace("∆", "Δ").replace("->", "→").replace("≡", "=")
    text = re.sub(
        r"(?<=[^\W\d])([₀-₉]+)", lambda found: "".join(str(ord(c) - ord("₀")) for c in found[1]), text
    )
    if not from_latex.is_latex(text):  # a wide gap before another relation parts the two
        text = re.sub(r"(?<=[^\s=+*/^<>(,;-])(?:\t|[ \t]{2,})(?=[^\s=+*/^<>)≤≥][^,;\n]*[=<>≤≥∈])", ", ", text)
    else:
        text = _without_layout(_without_idle_braces(re.sub(r"(?<![\\\d])%.*", "", text)))
    text = re.sub(r"[⎧⎨⎩⎪]|\b(?:np|numpy|math|sp|sympy)\.(?=[a-z])", "", text)
    text = re.sub(r"\n\s*(?=[-+−][^=<>≤≥\n]*(?:\n|\Z))", " ", text)  # a sum that goes on
    text = re.sub(r"=\s*\n", "= ", text)
    text = re.sub(r"(∈|\bin\b)\s*(?:ℝ|R\b)\s*(?:\^?\+|⁺|_\+)", "∈ (0, inf)", text)
    text = re.sub(r"(∈|\bin\b)\s*(?:ℝ|R\b)", "∈ (-inf, inf)", text)
    text = re.sub(r"\.(?=\s+[A-Za-z]|\s*$)|\.[ \t]*(?=\n)", ";", text)
    lines = (spelling.plain(line) for line in text.split("\n") if line.strip())
    return _derivatives("\n".join(lines))


def _without_idle_braces(text: str) -> str:
    """An equation editor puts braces round everything, as in \\frac{{\\partial u}}{{\\partial {x^2}}}."""
    for opening in reversed([found.start() for found in re.finditer(r"(?<!\\)\{", text)]):
        depth, end = 1, opening + 1
        while depth and end < len(text):
            depth, end = depth + (text[end] == "{") - (text[end] == "}"), end + 1
        before, inside, after = text[:opening].rstrip(), text[opening + 1 : end - 1], text[end:].lstrip()
        is_wrapped = before[-1:] + after.removeprefix(r"\right")[:1] in ("{}", "()", "[]")
        is_argument = re.search(r"(?:[_^}\]]|\\(?!partial\b)[A-Za-z]+\*?|frac\s*\w)$", before)
        is_one_factor = re.fullmatch(r"\s*\\?[A-Za-z]+\s*(?:[_^]\s*(?:\w|\{[^{}]*\})\s*)?", inside)
        if not depth and (is_wrapped or (is_one_factor and not is_argument and after[:1] not in ("^", "{"))):
            text = f"{text[:opening]} {inside} {text[end:]}"
    return text


def _without_layout(text: str) -> str:
    """Rows become lines, and wide gaps commas. The cases of a value are left for the formula's reader."""
    text = re.sub(r"\\mathbb\s*\{?R\}?", "ℝ", re.sub(r"\^\s*\{?\\circ\}?", "°", text))
    text = re.sub(r"\\(?:mathrm|mathbf|text)\s*\{\s*([dn])\s*\}", r"\1", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda found: SIGNS.get(found[1], found[0]), text)
    text = re.sub(ARRAY, r"\\begin{cases}\1\\end{cases}", text)
    text = re.sub(r"\\(?:right|[bB]igg?r?)?\s*(?:\||\\?vert)\s*(?=_)", "|", text)
    kept = [re.sub(r"\s+", " ", found) for found in VALUE_CASES.findall(text)]
    text = VALUE_CASES.sub("\0", text)
    text = re.sub(LAYOUT, " ", re.sub(r"\\\\(?:\[\w+\])?|\$\$|\\[][]", "\n", text))
    text = re.sub(r"\\(?:left|right)\s*\.", " ", re.sub(r"&\s*=\s*&?|=\s*&", "=", text))
    text = re.sub(r"\\q?quad|\\hspace\{[^{}]*\}|&+", ",", text)
    text = re.sub(r"\$|\\[()]", " ", text)
    return re.sub("\0", lambda _: kept.pop(0), text)


def _derivatives(text: str) -> str:
    text = re.sub(
        rf"∇{GAP}\^?{GAP}(?:[({{]2[)}}]|2)|(?<![A-Za-z])(?:Delta|[Ll]aplacian|del2)(?![A-Za-z])", "⟦Δ⟧", text
    )
    text = re.sub(rf"∂{GAP}(?=_)", "∂", text)
    power = rf"(?:\^?{GAP}(?:\(\d\)|\{{{GAP}\d{GAP}\}}|\d){GAP})?"
    below = rf"(?:(?:∂|d){GAP}(?:{VARIABLE}){GAP}{power})+"
    operand = rf"(?:[A-Za-z]+{GAP})?(?:\([^()]*\){GAP})?"
    for pattern in (
        rf"frac{GAP}\{{{GAP}{DIFFERENTIAL}{power}({operand})\}}{GAP}\{{{GAP}({below})\}}",
        rf"\({GAP}{DIFFERENTIAL}{power}({operand})/{GAP}({below})\)(?={GAP}[(|])",
        rf"{DIFFERENTIAL}{power}({operand})/{GAP}\(({below})\)",
        rf"{DIFFERENTIAL}{power}({operand})/{GAP}({below})",
    ):
        text = re.sub(pattern, lambda found: _operator(found[2]) + found[1].strip(f" {JOIN}") + JOIN, text)
    run = rf"(?:(?:{VARIABLE}){JOIN}*)+"
    pattern = rf"∂(\^\(?2\)?)?{GAP}_(?:\{{{GAP}({run})\}}|({run}))(\^[({{]?2[)}}]?)?"
    return re.sub(
        pattern, lambda found: _operator((found[2] or found[3]) * (2 if found[1] or found[4] else 1)), text
    )


def _operator(below: str) -> str:
    found = re.findall(rf"({VARIABLE}){GAP}(?:\^?{GAP}[({{]?{GAP}(\d))?", below)
    return f" ⟦{' '.join(name for name, order in found for _ in range(int(order or 1)))}⟧"


def closing_bracket(text: str, at: int) -> int:
    """Just past the bracket that closes the one here."""
    depth = 0
    for end in range(at, len(text)):
        depth += (text[end] in "([{") - (text[end] in ")]}")
        if not depth:
            return end + 1
    raise ValueError(f"A bracket is not closed in '{quoted(text[at:])}'.")


def arguments_at(text: str, at: int) -> tuple[list[str], int]:
    """Those of a bracket that opens here, if one does; and where they end."""
    if not (found := re.compile(rf"{GAP}\(").match(text, at)):
        return [], at
    end = closing_bracket(text, found.end() - 1)
    return [
        part.strip(f" {JOIN}") for part in split_outside_brackets(text[found.end() : end - 1], ",")[::2]
    ], end


def split_outside_brackets(text: str, separator: str) -> list[str]:
    """The parts and the separators between them, by turns."""
    parts, start, depth, at, pattern = [], 0, 0, 0, re.compile(separator)
    while at < len(text):
        if not depth and (found := pattern.match(text, at)):
            parts += [text[start:at], found[0]]
            start = at = found.end()
        else:
            depth = 0 if text[at] == "\n" else max(0, depth + (text[at] in "([{") - (text[at] in ")]}"))
            at += 1
    return [*parts, text[start:]]


def quoted(text: str) -> str:
    """A piece of the problem, fit for a message."""
    text = re.sub(
        rf"⟦([^⟧Δ]*)⟧{GAP}([A-Za-z]+)", lambda found: f"{found[2]}_{found[1].replace(' ', '')}", text
    )
    text = re.sub(
        r"⟦([^⟧]*)⟧", lambda found: "Δ" if found[1] == "Δ" else f"∂_{found[1].replace(' ', '')}", text
    )
    return spelling.readable(text)[:80]
