"""Parts that are answered by a letter: the right statement, the graph that fits, or the first mistake."""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, Self

import numpy as np
import sympy as sp

from heattutor.checking.refusals import Unanswered, Unreadable, is_blank
from heattutor.checking.verdict import Verdict, refusal
from heattutor.drills.parts import MarkedStep, Part, are_distinct
from heattutor.drills.writing import Pick, fill, latex, typed, x

LETTERS = "ABCDEF"
JUMP = 0.1  # a change between neighbouring points that is left as a gap, as a fraction of the axis
VISIBLE = 0.1  # how far two graphs must differ, as a fraction of the axis


@dataclass(frozen=True)
class Option:
    """What is shown, what it stands for, and why it is wrong. The right one has no `fault`."""

    text: str
    value: Any
    fault: str = ""


@dataclass(frozen=True)
class MultipleChoice(Part):
    """Its `value` is a list of options, which are shown in a random order. Each @it is the option's value."""

    def filled(self, values: Mapping[str, Any], letters: Mapping[str, float], pick: Pick) -> Self:
        part = super().filled(values, letters, pick)
        options = [replace(o, text=fill(o.text, {**values, "it": o.value})) for o in self._in_order(pick)]
        return replace(part, value=options, question=f"{part.question}\n\n{self._listing(options)}")

    def _in_order(self, pick: Pick) -> list[Option]:
        return pick.shuffled(self.value)

    def _listing(self, options: Sequence[Option]) -> str:
        return "\n\n".join(f"**{LETTERS[i]}.** {option.text}" for i, option in enumerate(options))

    @property
    def labels(self) -> str:
        return LETTERS[: len(self.value)]

    def _conclusion(self) -> list[MarkedStep]:
        return [MarkedStep(f"**Answer:** {self.result}")]

    @property
    def answer(self) -> str:
        return self.labels[[option.fault for option in self.value].index("")]

    @property
    def result(self) -> str:
        return self.answer

    def check(self, answer: Any) -> Verdict:
        if is_blank(answer):
            return refusal(Unanswered())
        text = str(answer).strip().lower()
        options = dict(zip(self.labels, (option.text.lower() for option in self.value), strict=True))
        named = [label for label, words in options.items() if words in text or text in words.split()]
        found = re.fullmatch(r"(?:graph|line|option)?\W*([a-z])\W*", text)
        letter = found[1].upper() if found else "".join(named)
        if letter not in list(self.labels):
            return refusal(Unreadable(f"It should be one of the letters {', '.join(self.labels)}."))
        fault = self.value[self.labels.index(letter)].fault
        return Verdict(f"Not yet. {fault}") if fault else Verdict.right()

    def is_fair(self) -> bool:
        return len({(option.text, option.value) for option in self.value}) == len(self.value)


@dataclass(frozen=True)
class Graphs(MultipleChoice):
    """Each option is a formula or a function of x. Its text describes it, for a reader who can't see it."""

    span: tuple[Any, Any] = (0, 1)
    name: str = "u"  # of the vertical axis
    start: Any = None  # a formula to draw dashed in each

    def _curves(self, options: Sequence[Option]) -> tuple[Any, list[Any]]:
        xs = np.linspace(float(self.span[0]), float(self.span[1]), 241)
        functions = [sp.lambdify(x, o.value) if isinstance(o.value, sp.Basic) else o.value for o in options]
        return xs, [function(xs) + 0 * xs for function in functions]

    def _listing(self, options: Sequence[Option]) -> str:
        from matplotlib.figure import Figure

        from heatlib.display.drawing import course_style
        from heatlib.display.pictures import encode

        xs, curves = self._curves(options)
        ticks = (self.span[0], sum(self.span) / 2, self.span[1])
        with course_style():
            figure = Figure(figsize=(8.6, 2.3))
            figure.set_layout_engine("none")  # which would take longer than the drawing
            margins = {"left": 0.08, "right": 0.98, "bottom": 0.22, "top": 0.88}
            axes = figure.subplots(1, len(options), sharey=True, gridspec_kw=margins)
            for ax, letter, curve in zip(axes, LETTERS, curves, strict=False):
                ax.axhline(0, color="grey", linewidth=0.8)
                if self.start is not None:
                    ax.plot(xs, sp.lambdify(x, self.start)(xs), "--", color="grey", linewidth=1.2)
                is_jump = np.abs(np.diff(curve, prepend=curve[0])) > JUMP * np.ptp(curves)
                ax.plot(xs, np.where(is_jump, np.nan, curve))
                ax.set(title=letter, xlabel="x")
                ax.set_xticks(xs[::120], [typed(tick).replace("*", "").replace("pi", "π") for tick in ticks])
                ax.locator_params("y", nbins=5)
            axes[0].set_ylabel(self.name)
            png = base64.b64encode(encode(figure)).decode()
        described = " ".join(f"{LETTERS[i]}: {option.text}." for i, option in enumerate(options))
        if self.start is not None:
            described += " The start is dashed."
        return f"![{described}](data:image/png;base64,{png})"

    def is_fair(self) -> bool:
        curves = self._curves(self.value)[1]
        return all(np.abs(a - b).max() > VISIBLE * np.ptp(curves) for a, b in combinations(curves, 2))


@dataclass(frozen=True)
class Lines(MultipleChoice):
    """The options are the lines of a student's working, in order. `versions` are those of the faulty one."""

    versions: tuple[Any, ...] = ()

    def _in_order(self, pick: Pick) -> list[Option]:
        return list(self.value)

    def is_fair(self) -> bool:
        return are_distinct(self.versions)


class Attempt:
    """A student's working, with a mistake in one of its `count` lines. The later lines carry it forward."""

    def __init__(self, pick: Pick, count: int = 4) -> None:
        self._faulty = pick.among(*range(count))
        self._lines = list[Option]()

    def line(self, text: str, right: sp.Expr, wrong: sp.Expr, why: str) -> sp.Expr:
        """Add a line in which @it is one of these two values, and return the one that was written."""
        if len(self._lines) == self._faulty:
            self._versions = right, wrong
            self._correction = f"{why} The line should read: {text.replace('@it', latex(right))}"
            self._lines.append(Option(text, wrong))
        elif len(self._lines) < self._faulty:
            self._lines.append(Option(text, right, "That line is right. Look further on."))
        else:
            self._lines.append(Option(text, right, "There is a mistake before that line."))
        return self._lines[-1].value

    def question(self) -> Lines:
        return Lines(
            "Which line of this attempt has the first mistake?",
            self._lines,
            "Work each line yourself, from the one above it, before you look at what is written there.",
            [self._correction],
            versions=self._versions,
        )
