"""The grammar of a formula, by recursive descent: one method for each level of precedence, loosest first.

Where people and calculators part ways, as over 1/2x, the formula is refused or an `Ambiguity` is noted.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

from heatlib.formulas import sums
from heatlib.formulas.cursor import Cursor
from heatlib.formulas.tokens import Gap, Token
from heatlib.formulas.tree import INFINITY, UNDEFINED, Ambiguity, Node, joined, letter, number
from heatlib.formulas.vocabulary import BRACKETS, CLOSINGS, OF_TWO, ORDERINGS, WAVES

EQUALITIES = ("==", "=", "!=")
# Pasted text loses its raised type, and gives e-t, ex, 10e-2x and 2 × 10-6. But 1e-4t is a number times t.
LOST_POWER = re.compile(
    r"(?<![A-Za-z_]{2})(?<!\b1)e([-−][\d.|]*[^\W\d_]+\|?|[xyt])(?:(?![\w(^])|(?=sin|cos))"
    r"|(?:^|[×*·] ?)10([-−]\d+)(?![\w.(^])"
)


@dataclass(frozen=True)
class Letters:
    """What the letters of a formula stand for."""

    coordinates: Collection[str]  # the variables, apart from n
    fixed: Collection[str]  # numbers, such as L and pi
    defined: Mapping[str, tuple[str, ...]]  # the parameters of each definition
    in_definitions: Collection[str]  # those that a definition without parameters mentions


def _is_test(node: Node) -> bool:
    return any(part.kind in ("compare", "parity") for part in node.walk())


class Parser(Cursor):
    def __init__(self, text: str, tokens: list[Token], letters: Letters) -> None:
        super().__init__(text, tokens)
        self.letters = letters

    def is_fixed(self, *nodes: Node) -> bool:
        return all(node.letters <= set(self.letters.fixed) for node in nodes)

    def has_coordinate(self, *nodes: Node) -> bool:
        return any(node.letters & set(self.letters.coordinates) for node in nodes)

    def formula(self) -> Node:
        if not self.tokens:
            raise ValueError("The formula is empty. Try x(1-x).")
        value = self.cases(is_whole=True)
        if sign := self.next.text:
            advice = {"=": " Type only the right-hand side.", ",": " Decimals take a point, as in 0.5."}
            raise ValueError(f"The formula has an unexpected '{sign}'.{advice.get(sign, '')}")
        start = self.tokens[0].start
        for found in LOST_POWER.finditer(self.text[start : self.tokens[-1].end]):
            power = found[1] or found[2]
            other = f"{found[0].removesuffix(power)}^({power})"
            first, end = (start + at for at in found.span())
            self.ambiguities.append(Ambiguity.within(self.text, first, end, other))
        return value

    def cases(self, is_listed: bool = False, is_whole: bool = False) -> Node:
        """a if p else b; or a list: a if p, b if q, c otherwise. In the whole formula, "a, p" is "a if p"."""
        value = self.condition()
        if self.next.text in (",", ";") and self.ahead(1).text in ("if", "otherwise", "else"):
            self.at += 1
        word = self.quote(self.at, self.at + 1) if self.next.text else ""
        if not (self.take("if") or (is_whole and self.is_before_range() and self.take(","))):
            if is_listed and not self.take("else"):
                self.expect("otherwise")
            return value
        test = self.condition()
        while word == "," and self.is_before_range() and self.take(","):
            test = Node("and", (test, self.condition()))
        if not _is_test(test):
            raise ValueError("In the formula, 'if' needs a comparison, as in 1 if x < 0.5 else 0.")
        return self.other_cases(value, test, is_listed, is_whole, may_be_range=is_whole and word != "if")

    def other_cases(
        self, value: Node, test: Node, is_listed: bool, is_whole: bool, may_be_range: bool
    ) -> Node:
        """All the cases, once the first `value` and its `test` have been read."""
        if self.take(",", ";") and self.next.text != "else":
            return Node("cases", (value, test, self.nested(lambda: self.cases(True, is_whole))))
        if is_listed and self.next.text != "else":
            return Node("cases", (value, test, UNDEFINED))
        if may_be_range and self.next.text in ("", "}"):  # the range in which the formula holds
            return Node(
                "cases", (value, self.with_its_ends(test), number(0) if test.kind == "parity" else UNDEFINED)
            )
        self.expect("else")
        return Node("cases", (value, test, self.nested(self.cases)))

    def is_before_range(self) -> bool:
        """Whether a comma and a condition come next."""

        def comparison() -> None:
            self.expect(",")
            if self.comparison().kind not in ("compare", "parity", "and"):
                raise ValueError

        return self.end_of(comparison) > self.at

    def with_its_ends(self, test: Node) -> Node:
        if test.kind == "compare" and self.has_coordinate(test):
            return replace(test, text={"<": "<=", ">": ">="}.get(test.text, test.text))
        return replace(test, parts=tuple(map(self.with_its_ends, test.parts)))

    def condition(self) -> Node:
        options = [[self.comparison()]]
        while word := self.take("and", "or"):
            if word == "or":
                options.append([])
            options[-1].append(self.comparison())
        return joined("or", [joined("and", option) for option in options])

    def comparison(self) -> Node:
        if parity := self.take("odd", "even"):
            return Node("parity", (self.atom(),), parity)
        left, tests = self.terms(), []
        if self.take("is") or self.next.text in ("odd", "even"):
            if not (parity := self.take("odd", "even")):
                self.expect("odd")
            return Node("parity", (left,), parity)
        if self.take("∈"):
            return self.interval()(left)
        can_be_equal = not (self.has_coordinate(left) or self.is_fixed(left))  # a single point holds no heat
        while sign := self.take(*ORDERINGS, *EQUALITIES * can_be_equal):
            right = self.terms()
            tests.append(Node("compare", (left, right), "==" if sign == "=" else sign))
            left = right
        return joined("and", tests) if tests else left

    def interval(self) -> Callable[[Node], Node]:
        """It gives the test that a value lies there."""
        if self.take("ℝ"):
            is_positive = self.take_all("^ +", "_ +", "^ { + }", "_ { + }", "^ ( + )", "_ ( + )", "+")
            low = number(0) if is_positive else Node("negative", (INFINITY,))
            high, ends = INFINITY, "()"
        else:
            opening = self.take("[") or self.expect("(")
            low = self.nested(self.terms)
            self.expect(",")
            high = self.nested(self.terms)
            ends = opening + (self.take("]") or self.expect(")"))
        signs = ["<=" if end == closed else "<" for end, closed in zip(ends, "[]", strict=True)]
        return lambda x: Node(
            "and", (Node("compare", (low, x), signs[0]), Node("compare", (x, high), signs[1]))
        )

    def terms(self) -> Node:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else Node("negative", (self.product(),)))
        return joined("add", terms)

    def product(self) -> Node:
        last = self.at  # where the latest factor starts
        factors = [self.signed()]
        while True:
            if self.take("/"):
                factors.append(Node("over", (self.denominator(last, factors),)))
            elif self.take("%"):
                if self.next.is_spaced and not self.ahead(-1).is_spaced:
                    raise ValueError("In a formula, % is a remainder. Write a percentage as a fraction.")
                return Node("call", (joined("product", factors), self.signed()), "mod")
            elif self.take("*"):
                last = self.at
                factors.append(self.signed())
            elif self.is_before_coefficient(factors[-1]) or self.starts_factor():
                last = self.at
                factors.append(self.power())
            else:
                return joined("product", factors)

    def is_before_coefficient(self, before: Node) -> bool:
        """As the 4 is in (-1)^n 4T. In "x 2" or "(n pi) 2 t", a power has fallen to the line."""
        token, after = self.next, self.ahead(1)
        if token.kind != "number" or (after.kind in ("number", "sign", "end") and after.text not in BRACKETS):
            return False
        if before.kind == "negative":
            before = before.parts[0]
        if before.kind == "power":
            return token.is_spaced or self.ahead(-1).kind != "number"
        return self.is_closed() and token.is_spaced and token.text not in ("2", "3")

    def starts_factor(self) -> bool:
        """Whether the next token multiplies what went before, with no sign between them."""
        token = self.next
        if token.kind == "number":
            raise ValueError(f"The formula needs an operator such as * or ^ before {token.text}.")
        opens = token.text in (*BRACKETS, "frac", "sum", "Sigma") or (token.text == "|" and not self.bars)
        return opens or token.kind not in ("sign", "end")

    def denominator(self, last: int, above: list[Node]) -> Node:
        if self.is_angle(above):
            return Node("product", (self.atom(), self.atom()))
        first, below = self.at, self.signed()
        if not self.is_closed():
            return self.open_denominator(last, first, above, below)
        is_sum = below.kind == "add" and self.has_coordinate(below) and self.is_fixed(*above)
        runs_on = self.next.text in BRACKETS or self.next.kind == "letter"
        if is_sum and runs_on and not self.next.is_spaced:  # 1/(x+1)(x+2)
            end = self.end_of(self.power)
            self.note_ambiguity(last, end, (first, end), is_open=True)
        return below

    def open_denominator(self, last: int, first: int, above: list[Node], below: Node) -> Node:
        """One without brackets may have been meant to go on."""
        if below == number(1) and self.next.text in ("+", "-"):  # 1/1+x^2
            end = self.end_of(lambda: (self.take("+", "-"), self.product()))
            self.note_ambiguity(last, end, (first, end), is_open=True)
        token, is_glued = self.next, not self.next.is_spaced
        # x/L(1-x/L) and 1/2(1-x) go from left to right, but 1/x(1-x) seldom does.
        is_reciprocal = len(above) == 1 and self.tokens[first].kind == "letter" and self.is_plain(above[0])
        if is_glued and (token.kind == "letter" or (is_reciprocal and token.text in BRACKETS)):
            raise self.two_ways(last, first, "Add brackets: for 1/2x, 1/(2x) or (1/2)x.")
        if is_glued and token.text == "sqrt" and self.has_coordinate(*above):  # x/2√t, as books print it
            end_of_fraction, root = self.at, self.power()
            self.note_ambiguity(last, self.at, (last, end_of_fraction), is_open=True)
            return Node("product", (below, root))
        end = self.end_of_what_runs_on()
        if end > self.at:
            self.note_ambiguity(last, end, (first, end), is_open=is_glued and token.kind == "function")
        return below

    def is_angle(self, above: list[Node]) -> bool:
        """Whether the factors end in πx, and a number and a letter come next: books print nπx/2L."""
        after = self.ahead(1)
        is_length = after.kind == "letter" and not after.is_spaced and self.is_plain(letter(after.text))
        is_multiple = self.next.kind == "number" and is_length and self.ahead(2).text != "^"
        return is_multiple and self.ends_in_pi_x(above)

    def ends_in_pi_x(self, factors: list[Node]) -> bool:
        return factors[-2:-1] == [letter("pi")] and factors[-1].text in self.letters.coordinates

    def end_of_what_runs_on(self) -> int:
        """After a denominator: the end of whatever may have been meant to be below the line too."""
        token = self.next
        if token.kind == "letter":
            return self.end_of(self.letters_in_a_row)
        is_glued_factor = not token.is_spaced and (token.kind == "function" or token.text in BRACKETS)
        return self.end_of(self.power) if is_glued_factor or token.text == "sqrt" else self.at

    def is_plain(self, node: Node) -> bool:
        """Whether it is one number, or a letter that stands for one."""
        node = node.parts[0] if node.kind == "negative" else node
        return not node.parts and self.is_fixed(node) and node.text not in ("pi", "e")

    def is_closed(self) -> bool:
        """Whether what has just been read ends in a bracket."""
        return self.tokens[self.at - 1].text in CLOSINGS

    def letters_in_a_row(self) -> list[Node]:
        factors = []
        while self.next.kind == "letter" and not self.starts_exponential():
            factors.append(self.power())
        return factors

    def starts_exponential(self) -> bool:
        """As e^(-t) and r^n do, and x^2 does not."""
        if self.ahead(1).text != "^":
            return False
        is_bracketed_number = self.ahead(3).kind == "number" and self.ahead(4).text in CLOSINGS
        return self.next.text == "e" or not (self.ahead(2).kind == "number" or is_bracketed_number)

    def two_ways(self, start: int, first: int, cure: str) -> ValueError:
        """It is unclear where the denominator, exponent or argument that opens at `first` ends."""
        typed = self.quote(start, max(self.end_of(self.power), self.at + 1))
        return ValueError(f"'{typed}' can be read in two ways. {cure}")

    def signed(self) -> Node:
        if sign := self.take("+", "-"):
            value = self.nested(self.signed)
            return value if sign == "+" else Node("negative", (value,))
        return self.power()

    def power(self) -> Node:
        start, base = self.at, self.atom()
        if not self.take("^"):
            return base
        first, exponent = self.at, self.nested(self.signed)
        is_squared = exponent.kind == "negative" and exponent.parts[0].kind == "power"  # e^-x²/4
        if not self.is_closed() or (is_squared and self.tokens[first].text == "-"):
            self.question_exponent(start, first, base, exponent)
        return Node("power", (base, exponent))

    def question_exponent(self, start: int, first: int, base: Node, exponent: Node) -> None:
        """An exponent without brackets may have been meant to go on."""
        token, is_e = self.next, base == letter("e")
        is_glued = token.kind == "letter" and not token.is_spaced
        is_simple_power = exponent.kind == "number" and not is_e and base.kind != "number"  # pi^2n^2
        runs_on = is_glued and self.is_fixed(base) and not is_simple_power
        if is_e and self.is_fixed(exponent) and token.kind != "function":  # e^-100(x-0.5)^2
            runs_on |= self.starts_factor()
        if runs_on:
            raise self.two_ways(start, first, "Add brackets: for e^2x, e^(2x) or (e^2)x.")
        is_decay = is_e and exponent.kind == "negative"
        is_root = exponent == number(1) and token.text == "/"
        if is_root or (is_decay and token.text == "/"):  # x^1/2, e^-x^2/2
            end = self.end_of(lambda: (self.take("/"), self.power()))
        else:
            end = self.end_of(self.letters_in_a_row) if is_decay or is_glued else self.at
        if end > self.at:
            self.note_ambiguity(start, end, (first, end), is_open=is_decay or is_root)

    def atom(self) -> Node:
        if self.take_all("1 _", "chi_"):
            return self.indicator()
        token = self.next
        self.at += 1
        if token.kind == "number":
            return self.in_degrees(number(token.text))
        if token.kind == "letter" and token.text in self.letters.defined:
            return self.nested(lambda: self.use(token.text))
        if token.kind == "letter":
            return letter(token.text)
        if token.kind == "function":
            return self.nested(lambda: self.call(token.text))
        if token.text in ("sum", "Sigma"):
            return self.nested(lambda: sums.read(self, token.text))
        if token.text == "frac":
            return self.nested(lambda: Node("product", (self.atom(), Node("over", (self.atom(),)))))
        if token.text in BRACKETS or token.text == "|":
            return self.nested(lambda: self.bracketed(token.text))
        if not token.text:
            raise ValueError(f"The formula stops short: something must follow '{self.tokens[-1].text}'.")
        if token.text == "to":
            raise ValueError("A formula can't go on with dots. Give the general term, as in sum(term).")
        raise ValueError(f"The formula has '{token.text}' where a number, a name or a bracket should be.")

    def indicator(self) -> Node:
        """What follows the χ of χ_{[a, b]}(x)."""
        is_braced, test = self.take("{"), self.interval()
        if is_braced:
            self.expect("}")
        return test(self.nested(self.atom))

    def in_degrees(self, value: Node) -> Node:
        if self.take("°C") or not self.take("°"):
            return value
        if len(self.tokens) == 2:  # with no function or angle near it, it may be a temperature
            self.ambiguities.append(Ambiguity.within(self.text, 0, len(self.text), f"{value.text}°C"))
        return Node("product", (value, letter("pi"), Node("over", (number(180),))))

    def bracketed(self, opening: str) -> Node:
        """A brace may hold cases, and then it need not be closed."""
        outer, self.bars = self.bars, int(opening == "|")
        value = self.cases(is_whole=opening == "{")
        if not (opening == "{" and value.kind == "cases" and not self.next.text):
            self.expect(BRACKETS.get(opening, "|"))
        self.bars = outer
        return Node("call", (value,), "abs") if opening == "|" else value

    def use(self, name: str) -> Node:
        """Of a definition. One such as w(x) may be written without its bracket."""
        parameters = self.letters.defined[name]
        arguments = [self.atom()] if name.endswith("_") else []
        if len(arguments) < len(parameters) and self.next.text == "(" and not self.next.is_spaced:
            arguments += self.arguments()
        else:
            arguments += map(letter, parameters[len(arguments) :])
        if len(arguments) != len(parameters):
            raise ValueError(f"In the formula, {name} is defined as a function of {', '.join(parameters)}.")
        return Node("use", tuple(arguments), name)

    def call(self, name: str) -> Node:
        start = self.at - 1
        exponent = self.exponent_of(name) if self.take("^") else None
        first = self.at
        if self.next.text in BRACKETS:
            arguments = self.arguments()
            if name in WAVES and not self.has_coordinate(*arguments):
                self.question_argument(start, first, arguments[0])
        elif name[-1].isdigit() and self.next.gap == Gap.NONE:
            typed = self.quote(start, self.at + 1)  # log2x
            raise ValueError(f"'{typed}' can be read in two ways. Put the argument in brackets.")
        else:
            arguments = [self.bare_argument(name, start)]
        wanted = 2 if name in OF_TWO else 1
        if len(arguments) != wanted and not (name in ("min", "max") and len(arguments) > 2):
            raise ValueError(f"In the formula, {name} takes {('one argument', 'two arguments')[wanted - 1]}.")
        if name == "acot":  # from −π/2 to π/2 in programs, but from 0 to π in many books
            ends = self.tokens[start].start, self.tokens[self.at - 1].end
            other = f"(pi/2 - atan {self.quote(first, self.at)})"
            self.ambiguities.append(Ambiguity.within(self.text, *ends, other))
        value = Node("call", tuple(arguments), name)
        return value if exponent is None else Node("power", (value, exponent))

    def exponent_of(self, name: str) -> Node:
        """The 2 of sin^2(x)."""
        if self.next.text == "-" or (self.next.text in BRACKETS and self.ahead(1).text == "-"):
            inverse = f"a{name}(x)" if name in WAVES else "the inverse by its name"
            raise ValueError(
                f"In a formula, {name}^-1 can be read in two ways. Write {inverse} or 1/{name}(x)."
            )
        return self.atom()

    def arguments(self) -> list[Node]:
        opening, outer, self.bars = self.take(*BRACKETS), self.bars, 0
        arguments = [self.cases()]
        while self.take(","):
            arguments.append(self.cases())
        self.expect(BRACKETS[opening])
        self.bars = outer
        return arguments

    def question_argument(self, start: int, first: int, argument: Node) -> None:
        """Books print sin(2n + 1)πx for the sine of all of it."""
        if self.next.is_spaced and (argument.kind != "add" or self.is_fixed(argument)):
            return
        end = self.end_of(self.letters_in_a_row)
        if any(token.text in self.letters.coordinates for token in self.tokens[self.at : end]):
            self.note_ambiguity(start, end, (first, end), is_open=True)

    def bare_argument(self, name: str, start: int) -> Node:
        """As in sin 2x and sin n pi x. It stops before a function or an exponential."""
        first, factors, cuts = self.at, [self.signed()], []
        while self.next.kind == "letter" or self.next.text == "frac":
            if self.starts_exponential() and not self.is_fixed(*factors):
                break
            if self.has_coordinate(*factors) and (self.next.is_spaced or not self.is_coordinate(self.next)):
                cuts.append(self.at)
            factors.append(self.power())
        if name in WAVES and self.ends_in_pi_x(factors) and self.take("/"):  # sin nπx/L
            factors.append(Node("over", (self.denominator(first, factors),)))
        if self.quote(start, start + 1) == "√" and self.next.text in ("+", "-"):  # a PDF loses the root's bar
            end = self.end_of(lambda: (self.take("+", "-"), self.product()))
            if any(map(self.is_coordinate, self.tokens[first:end])):
                self.note_ambiguity(start, end, (first, end), is_open=True)
        if self.argument_goes_on() or (name == "sqrt" and len(factors) > 1):
            raise self.two_ways(
                start, first, f"Put the argument of {name} in brackets, to show where it ends."
            )
        if cuts:
            self.note_ambiguity(start, self.at, (first, cuts[0]), is_open=True)
        return joined("product", factors)

    def argument_goes_on(self) -> bool:
        sign, after = self.next.text, self.ahead(1)
        goes_on = sign in ("*", "/", *BRACKETS) or (sign == "|" and not self.bars)
        is_function = after.kind == "function" or (after.text, self.ahead(2).text) == ("e", "^")
        return goes_on and not (sign == "*" and is_function)

    def is_coordinate(self, token: Token) -> bool:
        return token.text in self.letters.coordinates
