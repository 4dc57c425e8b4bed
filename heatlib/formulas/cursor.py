"""Stepping through the tokens of a formula, and noting where its brackets are in doubt."""

from collections.abc import Callable
from typing import TypeVar

from heatlib.formulas.tokens import Gap, Token, quote
from heatlib.formulas.tree import Ambiguity

MAX_NESTING = 30

Result = TypeVar("Result")


class Cursor:
    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text, self.tokens, self.at = text, tokens, 0
        self.ambiguities: list[Ambiguity] = []
        self.bars = 0  # 1 between the bars of |x|
        self._depth, self._is_looking_ahead = 0, False

    def ahead(self, steps: int = 0) -> Token:
        at = self.at + steps
        return (
            self.tokens[at]
            if at < len(self.tokens)
            else Token("end", "", len(self.text), len(self.text), Gap.LINE)
        )

    @property
    def next(self) -> Token:
        return self.ahead()

    def take(self, *wanted: str) -> str:
        """Step past the next token if it is one of those signs."""
        token = self.next
        if token.kind != "sign" or token.text not in wanted:
            return ""
        self.at += 1
        return token.text

    def take_all(self, *wanted: str) -> bool:
        """Step past one of these rows of tokens, each given with spaces between them."""
        for row in map(str.split, wanted):
            if [token.text for token in self.tokens[self.at : self.at + len(row)]] == row:
                self.at += len(row)
                return True
        return False

    def expect(self, sign: str) -> str:
        if not self.take(sign):
            where = f"before '{self.quote(self.at, self.at + 1)}'" if self.next.text else "at the end"
            raise ValueError(f"The formula is missing {'an' if sign[0] in 'eo' else 'a'} '{sign}' {where}.")
        return sign

    def nested(self, level: Callable[[], Result]) -> Result:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise ValueError(f"The formula is nested past the limit of {MAX_NESTING} levels.")
        value = level()
        self._depth -= 1
        return value

    def end_of(self, rest: Callable[[], object]) -> int:
        """Where reading `rest` would stop. The cursor stays where it is."""
        if self._is_looking_ahead:
            return self.at
        before = self.at, self.bars, self._depth, list(self.ambiguities)
        self._is_looking_ahead = True
        try:
            rest()
            return self.at
        except ValueError:
            return before[0]
        finally:
            self.at, self.bars, self._depth, self.ambiguities = before
            self._is_looking_ahead = False

    def quote(self, first: int, end: int) -> str:
        return quote(self.text, self.tokens[first:end])

    def note_ambiguity(self, first: int, end: int, inside: tuple[int, int], is_open: bool) -> None:
        self.ambiguities.append(self.with_brackets(first, end, inside, is_open))

    def with_brackets(self, first: int, end: int, inside: tuple[int, int], is_open: bool = True) -> Ambiguity:
        """In the tokens from `first` to `end`, brackets may have been meant round those `inside`."""
        start, stop = self.tokens[first].start, self.tokens[end - 1].end
        left = self.tokens[inside[0]].start
        right = self.tokens[inside[1] - 1].end
        other = f"{self.text[start:left]}({self.text[left:right]}){self.text[right:stop]}"
        return Ambiguity.within(self.text, start, stop, other, is_open)
