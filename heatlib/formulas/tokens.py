"""Cutting a plain formula into numbers, names and signs. Names may be run together, as in "xsinx"."""

import difflib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from heatlib._data.checks import NUMERAL
from heatlib.formulas.from_latex import JOIN
from heatlib.formulas.vocabulary import BEFORE_BRACKET, FUNCTIONS, GREEK, INDICES, KEYWORDS, SYNONYMS

NEXT = re.compile(rf"([\s{JOIN}]*)(?:({NUMERAL})|([A-Za-z_]+)|(<=|>=|==|!=|[^\s{JOIN}]))", re.ASCII)
WHOLE_NAME = re.compile(r"\w+", re.ASCII)
OPENS = re.compile(rf"[\s{JOIN}]*(?:\^\(?\d\)?)?[(\[{{]")
SPELLINGS = {name: name for name in FUNCTIONS if name not in BEFORE_BRACKET} | SYNONYMS | {"sum": "sum"}


@dataclass(frozen=True)
class Token:
    kind: str  # number, letter, function or sign. A keyword counts as a sign
    text: str
    start: int
    end: int
    is_spaced: bool  # a space comes before it


def _whole_word(text: str, start: int, word: str, is_spaced: bool) -> Token | None:
    """A keyword or a function in any case of letters, or the underscore before a sum's limits."""
    lower = word.lower()
    if lower.rstrip("_") in KEYWORDS and word != "sigma":
        keyword = KEYWORDS[lower.rstrip("_")]
        kind = "letter" if keyword in ("pi", "infinity", "undefined") else "sign"
        return Token(kind, keyword, start, start + len(word.rstrip("_")), is_spaced)
    if lower in SPELLINGS:
        return Token("function", SPELLINGS[lower], start, start + len(word), is_spaced)
    if word in ("_", "__") or (word.startswith("_") and re.search("(?i)(sum|sigma)$", text[:start])):
        return Token("sign", "_", start, start + 1, is_spaced)
    return None


class Tokenizer:
    """It knows these `letters`. An error suggests only those that are `offered`."""

    def __init__(self, letters: Collection[str], offered: Sequence[str]) -> None:
        self.offered = offered
        self.letters = {name: name for name in letters}
        for name in letters:  # T0 and T_0 are the same
            if found := re.fullmatch(r"([A-Za-z]+)_?(\d+)", name):
                self.letters = {found[1] + gap + found[2]: name for gap in ("", "_")} | self.letters
        self.known = sorted([*self.letters, *SPELLINGS, *BEFORE_BRACKET], key=len, reverse=True)

    def tokens(self, text: str, start: int, end: int) -> list[Token]:
        text, tokens = text[:end], []
        while found := NEXT.match(text, start):
            is_spaced, begin = bool(found[1].strip(JOIN)), found.end(1)
            if found[3]:
                tokens += self.names(text, begin, found[3], is_spaced)
            else:
                tokens.append(
                    Token(
                        "number" if found[2] else "sign", found[2] or found[4], begin, found.end(), is_spaced
                    )
                )
            start = tokens[-1].end
        return tokens

    def names(self, text: str, start: int, word: str, is_spaced: bool) -> list[Token]:
        end = start + len(word)
        has_digit = text[end : end + 1].isdigit()
        is_letters = word in self.letters or (has_digit and self.name_at(text, start) not in ("", word))
        if not is_letters and (token := _whole_word(text, start, word, is_spaced)):
            return [token]
        tokens: list[Token] = []
        at = start
        while at < end and (name := self.name_at(text, at)) and (word not in GREEK or name == word):
            if name in self.letters:
                kind, meaning = "letter", self.letters[name]
            else:
                kind = "sign" if name == "sum" else "function"
                meaning = (BEFORE_BRACKET | SPELLINGS)[name]
            tokens.append(Token(kind, meaning, at, at + len(name), is_spaced and not tokens))
            at += len(name)
        if at >= end:
            return tokens
        meant = {name.replace("_", ""): name for name in self.offered} | {"E": "e", "I": "i"}
        if word in meant and not has_digit:
            return [Token("letter", meant[word], start, end, is_spaced)]
        whole = WHOLE_NAME.match(text, start)
        raise unknown_name(whole[0] if whole else word, self.offered)

    def name_at(self, text: str, at: int) -> str:
        """The longest known name that starts here."""
        for name in self.known:
            end = at + len(name)
            if not text.startswith(name, at) or (name[-1].isdigit() and re.match(r"[\d.]", text[end:])):
                continue
            if name in self.letters or name in SPELLINGS or OPENS.match(text, end):
                return name
        return ""


def unknown_name(word: str, offered: Sequence[str]) -> ValueError:
    """A guess at what was meant is made only if it differs in case, or by one slip of the finger."""
    if word in ("np", "numpy", "math", "sp", "sympy"):
        return ValueError(f"Leave '{word}.' out of a typed formula: write sin(x), not {word}.sin(x).")
    if word.lower() in ("int", "integral", "integrate", "quad"):
        return ValueError("A formula can't hold an integral. Work it out first.")
    guesses = [name for name in offered if name.lower() == word.lower()]
    if word not in GREEK and len(word) > 3:
        guesses += difflib.get_close_matches(word, [*offered, *SPELLINGS], 1, 0.8)
    if guesses:
        advice = f"Did you mean {guesses[0]}?"
    elif word[:-1].endswith("_") and word[-1] in INDICES:
        advice = f"Say what it stands for, as in: … where {word[:30]} = …"
    else:
        advice = f"It may use {', '.join(offered)} and functions."
    return ValueError(f"The formula has an unknown name, '{word[:30]}'. {advice}")
