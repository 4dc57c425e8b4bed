"""The grammar of an answer. A problem's data must have one reading, but an answer can be tried in each."""

from heatlib.formulas.parser import Parser
from heatlib.formulas.tree import Ambiguity, Node
from heatlib.formulas.vocabulary import BRACKETS, GREEK

MOST_FACTORS = 6  # that are tried inside a pair of brackets that was left out


class SeveralReadings(ValueError):
    """The text can't be read until one of these is chosen. The likeliest is first."""

    def __init__(self, message: str, readings: list[Ambiguity]) -> None:
        super().__init__(message)
        self.readings = readings


class AnswerParser(Parser):
    def two_ways(self, start: int, first: int, cure: str) -> ValueError:
        """Brackets may open at `first`, and close here or after any of the factors that follow."""
        if self.tokens[first - 1].text == "sqrt":  # its bar may end after any factor
            self.at = first
            self.signed()
        here = self.at
        is_denominator = self.tokens[first - 1].text == "/"
        ends = self._ends_of_factors(may_divide=not is_denominator)
        last = max([here, *ends])
        longer = [self.with_brackets(start, last, (first, end)) for end in reversed(ends)]
        shortest = self.with_brackets(start, last, (start if is_denominator else first, here))
        is_finished = self.next.text in ("*", "/", *BRACKETS)  # as in sin 3x/(2 + cos 3x)
        readings = [shortest, *longer] if is_finished else [*longer, shortest]
        return SeveralReadings(str(super().two_ways(start, first, cure)), readings)

    def _ends_of_factors(self, may_divide: bool) -> list[int]:
        """They stop before a function or an exponential, as the argument of a sine does."""
        here, ends = self.at, list[int]()
        while len(ends) < MOST_FACTORS:
            if may_divide:
                self.take("/", "*")
            is_function = self.next.kind == "function" and self.next.text != "sqrt"
            if is_function or self.next.text in ("e", "+", "-") or self.next.kind == "end":
                break
            if (end := self.end_of(self.power)) == self.at:
                break
            self.at = end
            ends.append(end)
        self.at = here
        return ends

    def starts_factor(self) -> bool:
        """A number with no sign before it is a factor, or a power that has fallen to the line."""
        number, before = self.next, self.ahead(-1)
        follows_a_number = before.kind == "number" and self.ahead(-2).text != "^"  # but pi^2 100 is a product
        if number.kind != "number" or follows_a_number:
            return super().starts_factor()
        signs = "*^" if number.text in ("2", "3") and before.kind != "number" else "*"
        left, right = self.text[before.start : before.end], self.text[number.start : number.end]
        readings = [Ambiguity.within(self.text, before.start, number.end, left + s + right) for s in signs]
        raise SeveralReadings(f"The formula needs an operator such as * or ^ before {number.text}.", readings)

    def bare_argument(self, name: str, start: int) -> Node:
        """Books print erfc 6√t for erfc(6√t)."""
        first = self.at
        argument = super().bare_argument(name, start)
        if self.next.text == "sqrt" and name != "sqrt":
            self._note_longer(start, first)
        return argument

    def denominator(self, last: int, above: list[Node]) -> Node:
        """Books print 4/(2n - 1)π for 4/((2n - 1)π)."""
        first = self.at
        below = super().denominator(last, above)
        if self.is_closed() and not self.next.is_spaced and self.next.text not in ("/", "*"):
            self._note_longer(last, first)
        return below

    def _note_longer(self, start: int, first: int) -> None:
        for end in self._ends_of_factors(may_divide=False):
            self.note_ambiguity(start, end, (first, end), is_open=True)

    def open_denominator(self, last: int, first: int, above: list[Node], below: Node) -> Node:
        """Books print 4T/nπ. Typed as 4T/n pi, its space only parts two names."""
        is_spelt_out = any(self.text[t.start : t.end] in GREEK for t in (self.ahead(-1), self.next))
        if self.next.kind == "letter" and self.next.is_spaced and is_spelt_out:
            self._note_longer(last, first)
        return super().open_denominator(last, first, above, below)
