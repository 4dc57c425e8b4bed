"""A formula shown back as it was read: typeset, or as plain text with every bracket that matters."""

import re
from collections.abc import Sequence

from heatlib.formulas.tree import UNDEFINED, Definition, Node, joined, letter
from heatlib.formulas.vocabulary import GREEK, ORDERS

# How tightly each kind holds together. Inside something that needs more, it gets brackets.
CASES, OR, AND, COMPARE, ADD, NEGATIVE, PRODUCT, POWER, ATOM = range(9)
LEVELS = {"cases": CASES, "or": OR, "and": AND, "compare": COMPARE, "parity": COMPARE, "add": ADD}
LEVELS |= {"negative": NEGATIVE, "product": PRODUCT, "power": POWER}


class Plain:
    """Text that is read again as the same formula."""

    def show(self, tree: Node, definitions: Sequence[Definition] = ()) -> str:
        heads = [Node("use", tuple(map(letter, d.parameters)), d.name) for d in definitions]
        listed = [f"{self.of(head)} = {self.of(d.body)}" for head, d in zip(heads, definitions, strict=True)]
        return self.of(tree) + (self.word("where") + ", ".join(listed) if listed else "")

    def of(self, node: Node, level: int = CASES) -> str:
        text: str = getattr(self, f"write_{node.kind}")(node)
        return self.bracket(text) if self.level(node) < level else text

    def level(self, node: Node) -> int:
        return LEVELS.get(node.kind, ATOM)

    def bracket(self, text: str) -> str:
        return f"({text})"

    def word(self, word: str) -> str:
        return f" {word} "

    def sign(self, sign: str) -> str:
        return f" {sign} "

    def listed(self, nodes: Sequence[Node]) -> str:
        return self.bracket(", ".join(map(self.of, nodes)))

    def write_number(self, node: Node) -> str:
        return node.text

    def write_letter(self, node: Node) -> str:
        return node.text

    def write_negative(self, node: Node) -> str:
        return f"-{self.of(node.parts[0], PRODUCT)}"

    def write_add(self, node: Node) -> str:
        terms = [self.of(term, NEGATIVE) for term in node.parts]
        return terms[0] + "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])

    def write_product(self, node: Node) -> str:
        """Each run of divisors goes beneath the factors before it."""
        groups: list[tuple[list[Node], list[Node]]] = [([], [])]
        factors, sign = list(node.parts), ""
        if factors[0].kind == "negative":
            factors[0], sign = factors[0].parts[0], "-"
        for factor in factors:
            if factor.kind == "over":
                groups[-1][1].append(factor.parts[0])
            elif groups[-1][1]:
                groups.append(([factor], []))
            else:
                groups[-1][0].append(factor)
        shown = []
        for above, below in groups:
            if below:
                shown.append(
                    self.fraction(joined("product", above), joined("product", below), len(groups) == 1)
                )
            else:
                shown += [self.factor(factor, factor is factors[-1]) for factor in above]
        return sign + shown[0] + "".join(map(self.times, shown, shown[1:]))

    def factor(self, node: Node, is_last: bool) -> str:
        return self.of(node, POWER)

    def times(self, before: str, factor: str) -> str:
        return (self.sign("*") if factor[0].isdigit() or factor[0] == "." else " ") + factor

    def fraction(self, above: Node, below: Node, is_alone: bool) -> str:
        text = f"{self.of(above, PRODUCT)}/{self.of(below, POWER)}"
        return text if is_alone else f"({text})"

    def write_power(self, node: Node) -> str:
        base, exponent = node.parts
        raised = self.of(exponent) if exponent.kind == "number" else f"({self.of(exponent)})"
        return f"{self.of(base, ATOM)}^{raised}"

    def write_call(self, node: Node) -> str:
        return node.text + self.listed(node.parts)

    def write_use(self, node: Node) -> str:
        name, arguments = self.write_letter(node), node.parts
        if node.text.endswith("_"):
            name = self.subscripted(node.text[:-1], arguments[0])
            arguments = arguments[1:]
        return name + (self.listed(arguments) if arguments else "")

    def subscripted(self, stem: str, subscript: Node) -> str:
        return f"{stem}_{self.of(subscript, ATOM)}"

    def write_compare(self, node: Node) -> str:
        return self.sign(node.text).join(self.of(side, ADD) for side in node.parts)

    def write_parity(self, node: Node) -> str:
        return self.of(node.parts[0], ADD) + self.word(node.text).rstrip()

    def write_and(self, node: Node) -> str:
        text = self.of(node.parts[0], COMPARE)
        for before, test in zip(node.parts, node.parts[1:], strict=False):
            if before.kind == test.kind == "compare" and before.parts[1] == test.parts[0]:  # 0 < x < 1
                text += self.sign(test.text) + self.of(test.parts[1], ADD)
            else:
                text += self.word("and") + self.of(test, COMPARE)
        return text

    def write_or(self, node: Node) -> str:
        return self.word("or").join(self.of(part, AND) for part in node.parts)

    def write_cases(self, node: Node) -> str:
        value, test, otherwise = node.parts
        return f"{self.of(value, OR)} if {self.of(test, OR)} else {self.of(otherwise)}"

    def write_sum(self, node: Node) -> str:
        last = self.of(node.parts[2], ADD)
        return f"sum({self.of(node.parts[0])}, {self.first_values(node, '...')}..{last})".replace(
            ".....", "...,"
        )

    def first_values(self, node: Node, dots: str) -> str:
        _, first, _, step = node.parts
        if float(step.text) == 1:
            return f"{node.text}={self.of(first, ADD)}"
        return f"{node.text}={first.text},{float(first.text) + float(step.text):g},{dots}"


class Typeset(Plain):
    """LaTeX."""

    SIGNS = {"*": r"\cdot", "<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
    FENCES = {"abs": (r"\left|", r"\right|"), "sqrt": (r"\sqrt{", "}")}
    FENCES |= {"floor": (r"\left\lfloor ", r"\right\rfloor "), "ceil": (r"\left\lceil ", r"\right\rceil ")}
    NAMES = {"log": r"\ln", "log10": r"\log_{10}", "log2": r"\log_{2}"} | {name: name for name in ORDERS}

    def level(self, node: Node) -> int:
        return PRODUCT if node.kind == "sum" else POWER if node.kind == "cases" else super().level(node)

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def word(self, word: str) -> str:
        return r"\quad\text{where }" if word == "where" else rf"\text{{ {word} }}"

    def sign(self, sign: str) -> str:
        return f" {self.SIGNS.get(sign, sign)} "

    def write_number(self, node: Node) -> str:
        mantissa, _, exponent = node.text.lower().partition("e")
        return self.bracket(rf"{mantissa} \times 10^{{{int(exponent)}}}") if exponent else mantissa

    def write_letter(self, node: Node) -> str:
        stem, subscript = re.fullmatch(r"([^_\d]*)_?(.*)", node.text).groups()  # type: ignore[union-attr]
        if stem == "infinity":
            return r"\infty "
        return _word(stem) + (f"_{{{_word(subscript)}}}" if subscript else "")

    def subscripted(self, stem: str, subscript: Node) -> str:
        return f"{_word(stem)}_{{{self.of(subscript)}}}"

    def factor(self, node: Node, is_last: bool) -> str:
        is_fraction = node.kind == "product" and node.parts[-1].kind == "over" and len(node.parts) == 2
        is_bare = is_fraction and node.parts[0].kind != "negative" or (node.kind == "sum" and is_last)
        text = self.of(node, PRODUCT if is_bare else POWER)
        return self.bracket(text) if node.kind == "cases" and not is_last else text

    def times(self, before: str, factor: str) -> str:
        """A dot keeps 2 · ½ from looking like two and a half."""
        needs_dot = re.match(r"[\d.]", factor) or (factor.startswith(r"\frac") and before[-1].isdigit())
        return (self.sign("*") if needs_dot else r"\,") + factor

    def fraction(self, above: Node, below: Node, is_alone: bool) -> str:
        return rf"\frac{{{self.of(above)}}}{{{self.of(below)}}}"

    def write_power(self, node: Node) -> str:
        base, exponent = node.parts
        is_function = base.kind == "call" and base.text not in self.FENCES
        shown = self.bracket(self.of(base)) if is_function else self.of(base, ATOM)
        return f"{shown}^{{{self.of(exponent)}}}"

    def write_call(self, node: Node) -> str:
        if node.text in self.FENCES:
            return self.of(node.parts[0]).join(self.FENCES[node.text])
        return self.NAMES.get(node.text, rf"\operatorname{{{node.text}}}") + self.listed(node.parts)

    def write_cases(self, node: Node) -> str:
        rows = []
        while node.kind == "cases":
            value, test, node = node.parts
            rows.append(rf"{self.of(value)} & \text{{if }} {self.of(test)}")
        rows += [] if node == UNDEFINED else [rf"{self.of(node)} & \text{{otherwise}}"]
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def write_sum(self, node: Node) -> str:
        first, last = self.first_values(node, r"\dots"), self.of(node.parts[2])
        return rf"\sum_{{{first}}}^{{{last}}} {self.of(node.parts[0], PRODUCT)}"


def _word(name: str) -> str:
    """A name may be a caller's constant, so only its letters and digits get into the LaTeX."""
    name = re.sub("[^A-Za-z0-9]", "", name)
    return (
        f"\\{name} " if name in GREEK else name if len(name) < 2 or name.isdigit() else rf"\mathrm{{{name}}}"
    )
