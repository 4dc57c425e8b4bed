"""Random expressions, printed as different people print them. None may be read as another value."""

import random
import re
import signal
from itertools import pairwise

import numpy as np
import pytest
from scipy import special

from heatlib.formulas.evaluation import evaluate
from heatlib.formulas.formula import Formula

X, T = np.array([0.37, 0.81, 1.3]), np.array([0.23, 1.7, 0.6])
CONSTANTS = {"L": 1.7, "kappa": 0.3, "T0": 2.2}
LETTERS = {"x": X, "t": T, "pi": np.pi, **CONSTANTS}
FUNCTIONS = {"sin": np.sin, "cos": np.cos, "tanh": np.tanh, "exp": np.exp, "erf": special.erf}
FUNCTIONS |= {"sqrt": np.sqrt, "abs": np.abs, "ln": np.log, "sech": lambda a: 1 / np.cosh(a)}
OPERATIONS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}
SUM, PRODUCT, POWER, ATOM = range(4)


def random_tree(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([*LETTERS, "x", "x", "2", "3", "0.5", "12"])
    kind = rng.choice([*"+-***//^", "call", "call", "negative"])
    if kind == "call":
        return rng.choice(list(FUNCTIONS)), random_tree(rng, depth - 1)
    if kind == "negative":
        return kind, random_tree(rng, depth - 1)
    return kind, random_tree(rng, depth - 1), random_tree(rng, 0 if kind == "^" else depth - 1)


def value_of(tree):
    if isinstance(tree, str):
        return LETTERS[tree] if tree in LETTERS else float(tree)
    return (FUNCTIONS | OPERATIONS | {"negative": np.negative})[tree[0]](*map(value_of, tree[1:]))


class Plain:
    """As a program has it. Each method gives the text, and how tightly that holds together."""

    def __init__(self, rng):
        self.rng = rng

    def show(self, tree, level=SUM):
        if isinstance(tree, str):
            return self.letter(tree)
        kind, *parts = tree
        if kind in FUNCTIONS:
            text, own = self.call(kind, *parts)
        elif kind in "+-":
            text, own = f"{self.show(parts[0])} {kind} {self.show(parts[1], PRODUCT)}", SUM
        elif kind == "negative":
            text, own = f"-{self.show(parts[0], PRODUCT)}", SUM
        else:
            text, own = {"*": self.times, "/": self.over, "^": self.power}[kind](*parts)
        return self.bracket(text) if own < level else text

    def letter(self, name):
        return name

    def bracket(self, text):
        return f"({text})"

    def times(self, a, b):
        return f"{self.show(a, PRODUCT)}*{self.show(b, POWER)}", PRODUCT

    def over(self, a, b):
        return f"{self.show(a, PRODUCT)}/{self.show(b, POWER)}", PRODUCT

    def power(self, a, b):
        return f"{self.show(a, ATOM)}**{self.show(b)}", POWER

    def call(self, name, a):
        return name + self.bracket(self.show(a)), ATOM


class Juxtaposed(Plain):
    def gap(self):
        return self.rng.choice(["", " "])

    def times(self, a, b):
        left, right = self.show(a, PRODUCT), self.show(b, POWER)
        return left + (" * " if right[0].isdigit() else self.gap()) + right, PRODUCT

    def power(self, a, b):
        if a[0] in ("sin", "cos") and b == "2":
            return f"{a[0]}^2{self.bracket(self.show(a[1]))}", POWER
        return f"{self.show(a, ATOM)}^{self.show(b)}", POWER

    def call(self, name, a):
        if name == "abs" and "abs" not in str(a):
            return f"|{self.show(a)}|", ATOM
        return (f"e^{self.bracket(self.show(a))}", POWER) if name == "exp" else super().call(name, a)


class OtherBrackets(Juxtaposed):
    def bracket(self, text):
        return text.join(self.rng.choice(["()", "[]", "{}"]))


class Unicode(Juxtaposed):
    def letter(self, name):
        return {"pi": "π", "kappa": "κ", "T0": "T₀", "0.5": "0.5"}.get(name, name)

    def power(self, a, b):
        return (self.show(a, ATOM) + {"2": "²", "3": "³"}[b], POWER) if b in "23" else super().power(a, b)

    def call(self, name, a):
        return ("√" + self.bracket(self.show(a)), POWER) if name == "sqrt" else super().call(name, a)


class Latex(Juxtaposed):
    def letter(self, name):
        return {"pi": r"\pi ", "kappa": r"\kappa ", "T0": self.rng.choice(["T_0", "T_{0}"])}.get(name, name)

    def gap(self):
        return self.rng.choice(["", " ", r"\,", r" \cdot "])

    def bracket(self, text):
        return text.join(self.rng.choice(["()", (r"\left(", r"\right)"), (r"\left[", r"\right]")]))

    def over(self, a, b):
        return rf"\frac{{{self.show(a)}}}{{{self.show(b)}}}", POWER

    def power(self, a, b):
        return f"{self.show(a, ATOM)}^{{{self.show(b)}}}", POWER

    def call(self, name, a):
        fences = {"sqrt": (r"\sqrt{", "}"), "abs": (r"\left|", r"\right|"), "exp": ("e^{", "}")}
        if name in fences:
            return self.show(a).join(fences[name]), POWER
        command = rf"\operatorname{{{name}}}" if name in ("erf", "sech") else f"\\{name}"
        return command + self.bracket(self.show(a)), POWER


def read(text):
    formula = Formula(text, CONSTANTS, ("x", "t"))
    return formula, evaluate(formula.expression(), X, T)


def cases(style, count):
    rng = random.Random(style.__name__)
    for _ in range(count):
        tree = random_tree(rng, 4)
        with np.errstate(all="ignore"):
            value = value_of(tree) + 0 * X
        if (np.abs(value) < 1e6).all():
            yield style(rng).show(tree), value


@pytest.mark.parametrize(
    "style, least", [(Plain, 1), (Juxtaposed, 0.85), (OtherBrackets, 0.85), (Unicode, 0.85), (Latex, 0.98)]
)
def test_the_same_value_or_a_message(style, least):
    outcomes = []
    for text, value in cases(style, 1200):
        try:
            formula, found = read(text)
        except ValueError:
            outcomes.append(False)
            continue
        is_told = any(ambiguity.is_open for ambiguity in formula.ambiguities)
        assert is_told or found == pytest.approx(value, rel=1e-6, abs=1e-9), (text, formula.plain())
        outcomes.append(not is_told)
    assert len(outcomes) > 500 and np.mean(outcomes) >= least


@pytest.mark.parametrize("form", [Formula.plain, Formula.latex])
def test_a_reading_that_is_shown_means_what_was_read(form):
    for text, value in cases(Plain, 500):
        shown = form(read(text)[0])
        formula, found = read(f"${shown}$" if form is Formula.latex else shown)
        assert found == pytest.approx(value, rel=1e-6, abs=1e-9), (text, shown)


PIECES = [
    *"xtnkie()[]{}|+-*/^<>=,;._%!'$&\\ 120",
    "0.5",
    "1e308",
    "..",
    "²",
    "√",
    "π",
    "₀",
    "Σ",
    "∞",
    "½",
    "\n",
]
PIECES += [
    "sin",
    "sum(",
    "max(",
    "Re(",
    "J0(",
    "log10",
    "besselj(",
    "mod(",
    "erfinv",
    "b_n",
    "b_",
    "T0",
    "oo",
]
PIECES += [
    " if ",
    " else ",
    " and ",
    " or ",
    " where ",
    " odd ",
    " for ",
    " otherwise ",
    "n=",
    "b_n = ",
    "f(x) =",
]
PIECES += [
    r"\frac",
    r"\sqrt",
    r"\left",
    r"\right",
    r"\sum_",
    r"\begin{cases}",
    r"\end{cases}",
    r"\\",
    r"\text{",
]
SEEDS = [
    "sum(b_n sin(n pi x) e^(-mu_n^2 t), n=1..9) where b_n = 1/n if n odd else 0, mu_n = (2n-1)pi/2",
    r"\sum_{k=0}^{\infty} \frac{(-1)^k}{2k+1} \cos\left[(2k+1)\pi x\right] e^{-\sqrt[3]{k} t}",
    r"f(x) = \begin{cases} x & 0 \le x < \frac12 \\ |1-x| & \text{otherwise} \end{cases}",
    "Re(e^(i t - (1+i)x)) + max(x, t)%2 + J0(2x)^2 (0 < x < L or t > 1)",
]


def damaged(rng):
    if rng.random() < 0.4:
        return "".join(rng.choices(PIECES, k=rng.randrange(1, 12)))
    parts = re.findall(r"\\?[A-Za-z]+|.", rng.choice(SEEDS))
    for _ in range(rng.randrange(1, 4)):
        at = rng.randrange(len(parts))
        parts[at : at + rng.randrange(3)] = rng.choices(PIECES, k=rng.randrange(2))
    return "".join(parts)


def read_or_refuse(text):
    try:
        formula = Formula(text, CONSTANTS, ("x", "t"))
        formula.plain(), formula.latex(), formula.expression(keeps_series=True)
        evaluate(formula.expression(), X, T)
    except ValueError as error:
        assert re.search("(?i)formula|bracket|two ways|sum|LaTeX|definition", str(error)), text
    except Exception as error:
        pytest.fail(f"{text!r} gave {error!r}")


@pytest.fixture
def watchdog():
    """A hang ends as a failure."""
    if hasattr(signal, "alarm"):
        signal.signal(signal.SIGALRM, lambda *_: pytest.fail("It hangs."))
        signal.alarm(120)
    yield
    if hasattr(signal, "alarm"):
        signal.alarm(0)


def test_any_text_is_read_or_refused(watchdog):
    rng = random.Random(1)
    for _ in range(6000):
        read_or_refuse(damaged(rng))


@pytest.mark.parametrize(
    "piece", [*PIECES, "x/2 ", "sin x ", "e^-x ", "sin(2)", "a=b;", "x if x<1, ", "1/2sin "]
)
def test_a_long_repetition_is_read_or_refused(piece, watchdog):
    for text in piece * (1990 // len(piece)) + "x", "x" + piece * (1990 // len(piece)) + "x":
        read_or_refuse(text)


@pytest.mark.parametrize(
    "text",
    [
        "a where a = b, b = a",
        "b_1 where b_n = b_(n+1)",
        "a where " + "".join(f"{p} = {q} {q} {q} {q} {q}, " for p, q in pairwise("abcdfgh")) + "h = x",
        "sum(sum(sum(n k m x, n=1..1000), k=1..1000), m=1..1000)",
        "sum(n x, n=1..10^300)",
    ],
)
def test_what_would_never_end_is_refused(text, watchdog):
    with pytest.raises(ValueError, match="limit|itself"):
        read(text)
