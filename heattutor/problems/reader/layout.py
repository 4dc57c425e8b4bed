"""What print shows only by its layout, or by a convention, put into commas and inequalities."""

import re

from heatlib.extending import warn
from heatlib.formulas.from_latex import JOIN
from heatlib.formulas.tokens import SPELLINGS
from heattutor.problems.reader.names import Names
from heattutor.problems.reader.notation import GAP

END = rf"(?={GAP}(?:[,;\n]|\Z))"  # of a statement
INTERVAL = r"[(\[]([^,;()\[\]]+),([^,;()\[\]]+)[)\]]"
BULLET = rf"(?m)^{GAP}(?:[-*•] |\(?(?:\d+(?:\.\d+)*|[a-h]|[ivx]+)\)(?= ))"
NUMBERED = rf"([A-Za-z]+|[\d)\]}}|])([ \t{JOIN}]+)\((?!0)(?:\d+(?:\.\d+)*[a-z]?|PDE|BCs?|ICs?)\){END}"
BRACKETED_RANGE = rf"(?<=[ {JOIN}])\((?=[^()]*[<>])(?![^()]*\bif\b)([^()]*)\){END}"


def in_polar_terms(text: str) -> str:
    """A disc may be posed with u_xx + u_yy, and as x² + y² < a²."""
    squared = rf"{GAP}\^[({{]?2[)}}]?{GAP}"
    text = re.sub(rf"x{squared}\+{GAP}y{squared}([<>]=?){GAP}(\w+){squared}", r"r \1 \2", text)
    text = re.sub(rf"x{squared}\+{GAP}y{squared}([<>]=?){GAP}([\d.]+){END}", r"r \1 sqrt(\2)", text)
    if re.search(rf"(?<![A-Za-z_])r{GAP}[<>]", text):
        text = re.sub(rf"(\w)_xx{GAP}\+{GAP}\1_yy|⟦x x⟧(\w){GAP}\+{GAP}⟦y y⟧\2", r"⟦Δ⟧\1\2", text)
    return text


def spelled_out(text: str, names: Names) -> str:
    text = re.sub(NUMBERED, _without_number, re.sub(BULLET, " ", text))
    text = _with_angles_bracketed(_intervals_as_inequalities(text, names), names)
    text = re.sub(rf"lim{GAP}_?{GAP}[{{(]([^{{}}()]*→[^{{}}()]*)[}})]([^\n;]*?=[^\n;,]*)", r"\2 as \1", text)
    text = re.sub(rf"={GAP}\{{([^{{}}]*[<>][^{{}}]*)\}}", r"= \1", text)  # cases in braces

    def as_range(found: re.Match[str]) -> str:
        """Elsewhere, a comparison in brackets is a factor."""
        follows_nothing = re.search(rf"(?:={GAP}0|{names.pattern}){GAP}$", text[: found.start()])
        is_all_time = re.fullmatch(rf"{GAP}t{GAP}>=?{GAP}0{GAP}", found[1])
        return f", {found[1]}" if follows_nothing or is_all_time or "," in found[1] else found[0]

    text, count = re.sub(BRACKETED_RANGE, as_range, text), 1
    run_together = rf"(=[^=,;\n]*?[\w)]) +(?={names.pattern}\([^()]*,[^()]*\){GAP}=)"
    while count:
        text, count = re.subn(run_together, r"\1, ", text, count=1)
    return text


def _without_number(found: re.Match[str]) -> str:
    """An equation's number, unless it is the argument of a function."""
    if found[1].lower().endswith(tuple(SPELLINGS)) or not found[2].strip(JOIN):
        return found[0]
    if found[2] == " ":
        warn(
            f"The {found[0][found.end(2) - found.start() :]} was taken for an equation's number, and "
            "left out."
        )
    return found[1]


def _with_angles_bracketed(text: str, names: Names) -> str:
    """Books print sin nπx/2L for sin(nπx/(2L)). With π and the variable on top, nothing else is meant."""
    variable = "|".join(names.variables)
    top, letter = rf"pi{GAP}(?:{variable}){GAP}/{GAP}", rf"(?!{variable}|e)[A-Za-z](?![A-Za-z_\d])"
    text = re.sub(rf"({top})(\d+{JOIN}*{letter})(?!{GAP}\^)", r"\1(\2)", text)
    below = rf"(?:\d+(?![\d.])|{letter}|\([^()]*\))(?!{GAP}\^)"
    return re.sub(rf"(sinh?|cosh?){GAP}(\d*{GAP}[nm]?{GAP}{top}{below})", r"\1(\2)", text)


def _intervals_as_inequalities(text: str, names: Names) -> str:
    variable = "|".join(names.variables)
    product = rf"{INTERVAL}(?:{GAP}[*x]{GAP}{INTERVAL})*"

    def ranges(variables: list[str], intervals: str) -> str:
        pairs = zip(variables, re.findall(INTERVAL, intervals), strict=False)
        return ", ".join(f"{low} < {name} < {high}" for name, (low, high) in pairs)

    listed = rf"(\((?:{GAP}(?:{variable}){GAP},?)+\)|(?<![A-Za-z_])(?:{variable}))"
    text = re.sub(
        rf"{listed}{GAP}(?:∈|(?<![A-Za-z])in\b){GAP}({product})",
        lambda found: ranges(re.findall(variable, found[1]), found[2]),
        text,
    )
    text = re.sub(
        rf"(?<![A-Za-z])(?:on|in){GAP}(?:\w+{GAP}={GAP})?({product})",
        lambda found: ", " + ranges(list(names.variables), found[1]),
        text,
    )
    indicator = rf"(?:chi|(?<![\d.])1){GAP}_{GAP}\{{?{GAP}{INTERVAL}{GAP}\}}?{GAP}\({GAP}({variable}){GAP}\)"
    text = re.sub(indicator, r"((\1 < \3 < \2))", text)
    shared = rf"([\w.]+{GAP}<=?){GAP}({variable}){GAP},{GAP}({variable}){GAP}(<=?{GAP}[\w.]+)"  # 0 < x, y < 1
    return re.sub(shared, r"\1 \2 \4, \1 \3 \4", text)
