"""Cutting plain text, Unicode and LaTeX into the same tokens. Formulas and whole problems both start here."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace

from heatlib.formulas import spellings
from heatlib.formulas.tokens import Gap, Token, outside_brackets
from heatlib.formulas.vocabulary import BRACKETS, CLOSINGS, GREEK, SPELLINGS

MAX_BRACES = 60  # inside each other
LETTER = "A-Za-zÀ-ÖØ-öø-ÿﬀ-ﬆ"
PIECES = {  # each is read by the Scanner's method of that name
    "space": r"[\s~\u200b\u2061\u2062\ufeff⎨⎩⎪]+|_{3,}",
    "delimiter": r"\$\$?|\\[][()]",
    "environment": r"\\(?:begin|end)\s*\{[\w*]+\}(?: ?\{[lcr@{}| ]+\}|\{\d\}|\[[^][]*\])?",
    "label": r"\\(?:tag|label|ref|eqref|cite|eqno)\*?\s*\{[^{}]*\}|\[/?(?:math|i?tex|br|center)\]",
    "degree": r"\^\s*(?:\\circ|\{\s*\\circ\s*\})|[°º˚◦]",
    "fence": r"\\(?:left|right)\s*(?:\.|\||\\vert\b)",
    "command": r"\\(?:[hv]space\*?|[hv]?phantom)\s*\{[^{}]*\}|\\\\(?:\[[\w.]+\])?|\\[A-Za-z]+\*?|\\.",
    "fraction": r"\d*[¼-¾⅐-⅞]",
    "number": r"0·\d+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−–]?\d+)?",
    "word": rf"(?:(?:np|numpy|math|sp|sympy)\.(?=[A-Za-z]))?[{LETTER}](?:[{LETTER}\d]|(?<=\d)\.\d)*",
    "raised": "[²³¹⁰ⁱ⁴-ⁿʰ-ʸˡ-ˣᵃ-ᵡᶜᶠᶻ]+",
    "lowered": "[₀-ₜᵢ-ᵪ]+",
    "subscript": "_",
    "group": r"\{",
    "sign": r"[<>=!:]=|\*\*|->|\.\.+|(?<!\d)\.[*/^]|.",
}
PIECE = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in PIECES.items()), re.A | re.S)
DELIMITED = re.compile(
    r"\$|(?<!\\)\\[(\[]|\\begin\s*\{(?:equation|align|gather|eqnarray|displaymath|multline)"
)
TABLES = ("cases", "dcases", "array", "matrix", "aligned", "split")  # after a brace, their rows are cases
DIGITS = re.compile(r"[0-9]+")
SPACES = re.compile(r"(?:\s|%.*)*")
COMMENT = re.compile(r"[ \t]*(?:\n|[A-Za-z]{3})")  # after a %, which in n % 2 is a remainder


def scan(text: str, has_comments: bool = False) -> list[Token]:
    """
    >>> [token.text for token in scan(r"2πx² + \\frac1{b_{0}}")]
    ['2', 'pi', 'x', '^', '(', '2', ')', '+', 'frac', '{', '1', '}', '{', 'b_0', '}']
    """
    return Scanner(text, has_comments).all()


class Scanner:
    def __init__(self, text: str, has_comments: bool) -> None:
        self.text = "".join(map(spellings.folded, text))
        self.tokens: list[Token] = []
        self.at = 0
        self.gap = Gap.NONE  # since the last token
        self.has_comments = has_comments  # otherwise % is a remainder
        self.is_bare_latex = "\\" in text and not DELIMITED.search(text)
        self.is_typeset = False
        self.depth = 0  # of braces
        self.opened = -1  # how many tokens there were when the latest brace opened
        self.tables: list[bool] = []  # for each open environment, whether its rows are cases

    def all(self) -> list[Token]:
        while self.at < len(self.text):
            self.step()
        return self.tokens

    def step(self) -> None:
        found = PIECE.match(self.text, self.at)
        assert found and found.lastgroup
        self.start, self.at = found.span()
        getattr(self, found.lastgroup)(found[0])

    @property
    def is_latex(self) -> bool:
        return self.is_typeset or self.is_bare_latex

    @property
    def last(self) -> str:
        return self.tokens[-1].text if self.tokens else ""

    def add(self, kind: str, text: str) -> None:
        self.tokens.append(Token(kind, text, self.start, self.at, self.gap, self.is_typeset))
        self.gap = Gap.NONE

    def add_plain(self, plain: str) -> None:
        """What has just been passed is another spelling of this."""
        for token in scan(plain):
            self.add(token.kind, token.text)

    def widen(self, gap: Gap) -> None:
        self.gap = max(self.gap, gap)

    def space(self, text: str) -> None:
        if "\n" in text or "\r" in text:
            self.widen(Gap.WIDE if self.is_typeset or any(self.tables) else Gap.LINE)
        elif not text.strip("\u200b\u2061\u2062\ufeff") or (self.is_latex and "~" not in text):
            self.widen(Gap.HIDDEN)
        else:
            self.widen(Gap.SPACE if len(text) == 1 and text != "\t" else Gap.WIDE)

    def delimiter(self, text: str) -> None:
        self.is_typeset = not self.is_typeset if "$" in text else text[1] in "[("
        self.widen(Gap.CELL if text in ("$", r"\(", r"\)") else Gap.LINE)

    def environment(self, text: str) -> None:
        name = re.split("[{}*]", text)[1]
        if text.startswith(r"\begin"):
            if name.endswith("cases"):
                self.add("sign", "{")
            self.tables.append(name in TABLES and self.last == "{")
            self.is_typeset |= bool(DELIMITED.match(text)) and name not in TABLES
        elif self.tables and self.tables.pop():
            while self.last in (",", ";", "."):
                self.tokens.pop()
            self.add("sign", "}")
            return
        elif DELIMITED.match(text.replace("end", "begin", 1)) and name not in TABLES:
            self.is_typeset = False
        elif name.endswith("cases"):
            self.add("sign", "}")
        self.widen(Gap.HIDDEN if self.last == "{" else Gap.LINE)

    def label(self, text: str) -> None:
        self.add("label", text)

    def degree(self, text: str) -> None:
        self.add("sign", "°")

    def fence(self, text: str) -> None:
        if text.endswith("."):
            return
        is_evaluation = self.text[self.at : self.at + 9].lstrip().startswith("_")
        self.add_plain("abs(" if text.startswith(r"\left") else "|" if is_evaluation else ")")

    def command(self, text: str) -> None:
        name = re.split(r"(?<=.)[][{*\s]", text[1:])[0]
        if name in ("\\", "cr") and self.tables[-1:] == [True]:
            self.part_cases(";")
        elif name in spellings.GAPS:
            self.widen(min(spellings.GAPS[name], Gap.WIDE if any(self.tables) else Gap.LINE))
        elif spellings.INVISIBLE.fullmatch(name):
            self.widen(Gap.HIDDEN)
        elif name in spellings.FRACTIONS:
            self.frac()
        elif name == "sqrt":
            self.root()
        elif name == "substack":
            self.tables.append(True)
            self.tokens.extend(self.argument())
            del self.tables[-1:]
        elif spellings.FONTS.fullmatch(name):
            self.font(name)
        elif name in spellings.COMMANDS:
            self.add_plain(spellings.COMMANDS[name])
        elif name in spellings.ACCENTS:
            self.add("accent", text)
        else:
            self.add("fault", f"The formula has the LaTeX command '{text[:30]}', which heatlib can't read.")
        if text.endswith("*") and name in spellings.COMMANDS:  # \pi*x
            self.at -= 1

    def part_cases(self, sign: str) -> None:
        """The end of a row or a cell takes the place of any punctuation before it."""
        if self.last in (",", ".") or self.last == sign:
            self.tokens.pop()
        if self.last not in ("{", ";", "="):
            self.add("sign", sign)

    def argument(self) -> list[Token]:
        """That of a LaTeX command: what is in braces, or else one character or command."""
        first = len(self.tokens)
        self.at = SPACES.match(self.text, self.at).end()  # type: ignore[union-attr]
        character = self.text[self.at : self.at + 1]
        if character == "{":
            self.at += 1
            if not self.inside_braces():
                self.add("fault", "The formula is missing a '}' at the end.")
        elif character.isascii() and character.isalnum():
            self.start, self.at = self.at, self.at + 1
            self.add_plain(character)
        elif character:
            self.nested(self.step)
        found, self.tokens[first:] = self.tokens[first:], []
        return found

    def add_braced(self, tokens: list[Token]) -> None:
        self.start = tokens[0].start if tokens else self.at
        self.tokens.append(Token("sign", "{", self.start, self.start, is_typeset=self.is_typeset))
        self.tokens += tokens
        self.tokens.append(Token("sign", "}", self.at, self.at, is_typeset=self.is_typeset))

    def frac(self) -> None:
        before = [token.text for token in self.tokens[-2:]]
        follows_whole_number = self.last.isdigit() and before[0] not in "^_" and self.gap <= Gap.HIDDEN
        start = self.tokens[-1].start if self.tokens else 0
        self.add("sign", "frac")
        parts = []
        for _ in range(2):
            parts.append(self.argument())
            self.add_braced(parts[-1])
        if follows_whole_number and all(len(part) == 1 and part[0].text.isdigit() for part in parts):
            typed = self.text[start : self.at][:30]
            self.add("fault", f"'{typed}' can be read in two ways. Put + or \\cdot before the fraction.")

    def root(self) -> None:
        if order := re.compile(r"\[([^][]+)\]").match(self.text, self.at):
            self.at = order.end()
            self.add("sign", "(")
            self.add_braced(self.argument())
            self.add_plain(f"^(1/({order[1]})))")
        else:
            self.add("word", "sqrt")
            if not self.text[self.at : self.at + 9].lstrip().startswith(("(", r"\left")):
                self.add_braced(self.argument())

    def font(self, name: str) -> None:
        outer = self.is_typeset, self.is_bare_latex
        if name.startswith(("text", "mbox", "hbox")):
            self.is_typeset = self.is_bare_latex = False
        self.widen(Gap.HIDDEN)
        start, inside = self.start, self.argument()
        self.is_typeset, self.is_bare_latex = outer
        if name.endswith("bb") and [token.text for token in inside] == ["R"]:
            inside = [replace(inside[0], kind="sign", text="ℝ")]
        if inside:
            inside[0] = replace(inside[0], start=start)
            inside[-1] = replace(inside[-1], end=self.at)
        for token in inside:
            self.append(token)
        self.widen(Gap.HIDDEN)

    def fraction(self, text: str) -> None:
        part = f"({unicodedata.normalize('NFKC', text[-1])})"
        self.add_plain(f"({text[:-1]}+{part})" if text[:-1] else part)

    def number(self, text: str) -> None:
        if self.is_latex and self.last == "^" and re.match(r"\d\d", text):
            self.add("fault", f"In LaTeX, '^{text}' raises only the first digit. Put the power in braces.")
        self.add("number", re.sub("[−–]", "-", text).replace("·", "."))

    def word(self, text: str) -> None:
        name = unicodedata.normalize("NFKC", re.sub(r"^[a-z]+\.(?!\d)", "", text))
        self.add("word", name)
        self.append(self.tokens.pop())

    def append(self, token: Token) -> None:
        """Two names are typed as several tokens: °C, and i²erfc."""
        before = "".join(earlier.text for earlier in self.tokens[-5:] if earlier.text not in "({})")
        if self.last == "°" and token.text in ("C", "F"):
            token = replace(self.tokens.pop(), text=f"°{token.text}", end=token.end)
        elif token.text.startswith("erfc") and before.endswith("i^2"):
            while self.tokens.pop().text != "^":
                pass
            token = replace(self.tokens[-1], text=f"{self.tokens.pop().text}2{token.text}", end=token.end)
        self.tokens.append(token)

    def raised(self, text: str) -> None:
        self.add_plain(f"^({unicodedata.normalize('NFKC', text)})")

    def lowered(self, text: str) -> None:
        if self.takes_subscript():
            self.extend_word("_" + unicodedata.normalize("NFKC", text))
        else:
            self.add_plain(f"_({unicodedata.normalize('NFKC', text)})")

    def takes_subscript(self) -> bool:
        return (
            bool(self.tokens)
            and self.tokens[-1].kind == "word"
            and not re.fullmatch("[Ss]um|Sigma|lim", self.last)
        )

    def extend_word(self, text: str) -> None:
        self.tokens[-1] = replace(self.tokens[-1], text=self.last + text, end=self.at)

    def subscript(self, text: str) -> None:
        """A whole number or a run of letters becomes part of the name before it."""
        if not self.takes_subscript():
            self.add("sign", "_")
            return
        self.gap = Gap.NONE
        if plain := re.compile(r"\d+|[A-Za-z]\w*?(?![A-Za-z\d])", re.A).match(self.text, self.at):
            self.at = plain.end()
            self.extend_word(f"_{plain[0]}")
            return
        self.extend_word("_")
        is_braced = self.text[self.at : self.at + 9].lstrip().startswith("{")
        inside = self.argument()
        name = "".join(token.text for token in inside)
        if all(token.kind == "word" for token in inside) or (len(inside) == 1 and DIGITS.fullmatch(name)):
            self.extend_word(name)
            self.gap = Gap.HIDDEN if is_braced else Gap.NONE
        elif is_braced:
            self.add_braced(inside)
        else:
            self.tokens += inside

    def group(self, text: str) -> None:
        before = "{" if self.opened == len(self.tokens) else self.last
        self.add("sign", "{")
        first = len(self.tokens)
        if not self.inside_braces():
            return
        inside = self.tokens[first:]
        after = self.text[self.at : self.at + 20].replace(r"\right", "").lstrip()[:1]
        if _are_idle(before, inside, after):
            gap = self.tokens.pop(first - 1).gap
            if inside:
                self.tokens[first - 1] = replace(inside[0], gap=max(gap, inside[0].gap, Gap.HIDDEN))
        else:
            self.start = self.at - 1
            self.add("sign", "}")

    def inside_braces(self) -> bool:
        """Scan past the closing brace, and say whether there is one. TeX's a \\over b is a fraction."""
        first = self.opened = len(self.tokens)
        while self.at < len(self.text) and self.text[self.at] != "}":
            self.nested(self.step)
        is_closed, self.opened = self.at < len(self.text), -1
        self.at += is_closed
        inside = self.tokens[first:]
        for at in outside_brackets(inside, ["╱"])[:1]:
            self.tokens[first:] = [replace(inside[at], kind="sign", text="frac", gap=Gap.HIDDEN)]
            self.add_braced(inside[:at])
            self.add_braced(inside[at + 1 :])
        return is_closed

    def nested(self, step: Callable[[], None]) -> None:
        self.depth += 1
        if self.depth > MAX_BRACES:
            raise ValueError(f"The formula's braces are nested past the limit of {MAX_BRACES} levels.")
        step()
        self.depth -= 1

    def sign(self, text: str) -> None:
        is_comment = self.has_comments or (self.is_latex and COMMENT.match(self.text, self.at))
        if text == "%" and is_comment and (self.gap or not self.last[-1:].isdigit()):
            self.at = (self.text + "\n").index("\n", self.at)
            self.add("label", self.text[self.start : self.at])
        elif text == "&" and self.tables[-1:] == [True]:
            self.part_cases(",")
        elif text == "&" and (self.is_latex or self.tables):
            self.widen(Gap.CELL)
        elif text in spellings.SIGNS or text.startswith(".."):
            self.add_plain(spellings.SIGNS.get(text, "to"))
        elif re.fullmatch("[Α-ω]", text):
            self.add("word", spellings.greek_name(text))
        else:
            if text in ("=", "<", ">") and self.last == "," and self.text[self.tokens[-1].start] == "&":
                self.tokens.pop()  # that only lines the signs up
            self.add("sign", text)


def _are_idle(before: str, inside: list[Token], after: str) -> bool:
    """An equation editor puts braces round everything, as in \\frac{{\\partial u}}{{\\partial {x^2}}}."""
    if (before in BRACKETS and after in CLOSINGS) or not inside:
        return before not in ("^", "_")
    if before in ("^", "_", "/", "}") or before.lower() in SPELLINGS or inside[0].kind == "number":
        return False
    parts = [inside[at].text for at in outside_brackets(inside)]
    if len(parts[0].partition("_")[0]) > 1 and parts[0] not in GREEK:  # a product of letters
        return False
    return len(parts) == 1 or (len(parts) == 3 and parts[1] in "^_" and after != "^")
