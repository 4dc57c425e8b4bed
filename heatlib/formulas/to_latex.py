"""Numbers, sums and products as LaTeX, without SymPy."""

from functools import reduce


def number(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.6g}".partition("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


def times(value: float, symbol: str) -> str:
    return {1: symbol, -1: f"-{symbol}"}.get(value, rf"{number(value)}\,{symbol}")  # type: ignore[call-overload]


def plus(first: str, second: str) -> str:
    return f"{first} - {second[1:]}" if second.startswith("-") else f"{first} + {second}"


def total(terms: list[str]) -> str:
    """The sum of those that are not empty."""
    return reduce(plus, filter(None, terms))


def block(lines: list[str]) -> str:
    return r"$\displaystyle \begin{aligned} " + r" \\ ".join(lines) + r" \end{aligned}$"
