"""A worked solution: its steps, and the page on which a derivation writes them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import sympy as sp

from heattutor.algebra import like_terms
from heattutor.algebra.exactness import for_users
from heattutor.algebra.printing import Printer
from heattutor.problems.statement import Statement

# The lectures' letters, each with others to take if the problem has a use of its own for it.
OTHER_LETTERS = {
    **{"n": "j l", "m": "p q", "mu": "nu beta", "lambda": "sigma Lambda", "z": "zeta omega"},
    **{"F": "X Phi", "G": "Y Gamma", "A": "C P", "B": "D Q", "w": "W U", "v": "V psi", "phi": "psi chi"},
    **{"s": "y xi", "tau": "sigma nu", "eta": "zeta z", "xi": "y zeta", "E": "M R", "h": "gamma beta"},
}


class Role(Enum):
    """What a step does. Drills choose steps and award marks by this, so a title may be reworded freely."""

    PROBLEM = auto()
    STEADY_STATE = auto()
    SEPARATION = auto()
    THREE_CASES = auto()
    MODES = auto()
    COEFFICIENTS = auto()
    ONE_SIDE = auto()
    SOLUTION = auto()
    AFTERWORD = auto()  # the first terms, or late times
    OTHER = auto()


@dataclass(frozen=True)
class Step:
    """One step. Its `text` is Markdown, and its `result` is a SymPy expression or None."""

    title: str
    text: str
    result: sp.Expr | None = None
    role: Role = Role.OTHER
    is_read_off: bool = False  # it finds coefficients, and needs no integral for them

    def _repr_markdown_(self) -> str:
        return f"**{self.title}**\n\n{self.text}"

    def __repr__(self) -> str:
        return f"<step: {self.title}>"


class Steps(tuple[Step, ...]):
    """A worked solution. Each step displays by itself too."""

    def folded(self) -> "Steps":
        """The same, displayed with only the titles showing. A click on one reveals its step."""
        return _Folded(self)

    def _repr_markdown_(self) -> str:
        return "\n\n".join(f"**{i}. {step.title}**\n\n{step.text}" for i, step in enumerate(self, 1))

    def __str__(self) -> str:
        return Steps._repr_markdown_(self)

    def __repr__(self) -> str:
        return f"<worked solution: {'; '.join(step.title for step in self)}>"


class _Folded(Steps):
    def _repr_markdown_(self) -> str:
        return "\n\n".join(
            f"<details><summary>{i}. {step.title}</summary>\n\n{step.text}\n\n</details>"
            for i, step in enumerate(self, 1)
        )


class NoFormula(ValueError):
    """The solution has numbers, but can't be written out."""

    def __init__(self, why: str) -> None:
        super().__init__(f"This solution can't be written as a formula: {why}")


class Page:
    def __init__(self, problem: Statement) -> None:
        self.problem, self.steps = problem, list[Step]()
        self._taken = {*problem.unknowns(), *problem.values, *map(str, problem.variables), problem.name}
        if (problem.initial + problem.source).has(sp.DiracDelta):
            self._taken.add("G")  # the response to an impulse is a Green's function (lecture 18)
        self._letters: dict[str, str] = {}
        self.tex = Printer(problem.variables)

    def letter(self, usual: str, **assumptions: bool) -> sp.Expr:
        """A symbol that the problem does not use. It is positive, unless something else is assumed."""
        if usual not in self._letters:
            choices = [usual, *OTHER_LETTERS.get(usual, "").split(), *(f"{usual}{i}" for i in range(1, 99))]
            self._letters[usual] = next(name for name in choices if name not in self._taken)
            self._taken.add(self._letters[usual])
        return sp.Symbol(self._letters[usual], **(assumptions or {"positive": True}))

    def free(self, name: str) -> str:
        """A coefficient's name, such as A_0, with another letter if the problem has a use for that one."""
        used = {
            other[0] for other in (*self.problem.unknowns(), self.problem.name) if not other[1:2].isalpha()
        }
        spare = {"A": "aP", "B": "bQ", "C": "cK", "b": "BQ", "g": "hG"}.get(name[0], "")
        return next((letter for letter in name[0] + spare if letter not in used), name[0]) + name[1:]

    def index(self, usual: str = "n") -> sp.Expr:
        return self.letter(usual, integer=True, positive=True)

    def names(self, usual: str) -> list[str]:
        """The LaTeX of several letters."""
        return [self.tex(self.letter(name)) for name in usual.split()]

    def add(
        self,
        title: str,
        lecture: int | None,
        why: str,
        *working: str,
        result: sp.Expr | None = None,
        role: Role = Role.OTHER,
        is_read_off: bool = False,
    ) -> None:
        """`why` opens the step, and names the lecture."""
        why = f"{why.removesuffix('.')} (lecture {lecture:02})." if lecture else why
        text = "\n\n".join(filter(None, [why, *working]))
        result = None if result is None else for_users(result)
        self.steps.append(Step(title, text, result, role, is_read_off))

    def collected(self, parts: Sequence[sp.Expr]) -> list[sp.Expr]:
        """The same sum, with its like terms added up."""
        return like_terms.collected(parts, self.problem.variables)

    def chain(self, left: str, *rights: Any) -> str:
        """left = … = …, displayed. A list stands for the sum of its terms, and text is LaTeX already."""
        texts = [
            right
            if isinstance(right, str)
            else self.tex.sum_of(right if isinstance(right, list) else [right])
            for right in rights
        ]
        first, *others = dict.fromkeys(texts)
        return display([f"{left} &= {first}", *(f"&= {text}" for text in others)])


def display(lines: Sequence[str]) -> str:
    if len(lines) == 1 and r"\\" not in lines[0]:
        return f"$${lines[0].replace('&', '')}$$"
    return r"$$\begin{aligned} " + r" \\[3pt] ".join(lines) + r" \end{aligned}$$"
