"""One student's copy of a problem set: their own numbers, and their marks."""

import copy
import hashlib
import html
import os
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from heatlib.extending import checks
from heattutor.checking.cells import is_grading, unchecked_because, watcher
from heattutor.checking.saved_set import saved_set
from heattutor.checking.student_id import plain_id
from heattutor.checking.summary import Summary
from heattutor.checking.verdict import Verdict

GRADED_AS = "HEATLIB_STUDENT_ID"  # set by `heatlib grade`, and then it counts instead of the typed ID
BOX = (
    "border: 2px solid #0072B2; border-radius: 6px; padding: 0.5em 0.9em; font-size: 1.2em; line-height: 1.7"
)


class Numbers(Mapping[str, float]):
    """The numbers of one problem, as attributes. A typed formula may use their names."""

    def __init__(self, values: dict[str, float], units: dict[str, str]) -> None:
        vars(self).update(_values=values, _units=units)

    def __getattr__(self, name: str) -> float:
        if name.startswith("_") or name not in self:
            raise AttributeError(f"This problem has no number called {name}.")
        return self[name]

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("A problem's numbers can't be changed.")

    def __getitem__(self, name: str) -> float:
        return vars(self)["_values"][name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self)["_values"])

    def __len__(self) -> int:
        return len(vars(self)["_values"])

    def _listed(self) -> list[str]:
        return [
            f"{name} = {value:.12g} {vars(self)['_units'][name]}".rstrip() for name, value in self.items()
        ]

    def __repr__(self) -> str:
        return f"Your numbers:  {on_one_line(self)}"

    def _repr_html_(self) -> str:
        style = "white-space: nowrap; margin-left: 1.2em"
        items = " ".join(f'<span style="{style}">{html.escape(item)}</span>' for item in self._listed())
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{BOX}"><b>Your numbers</b> {items}</div>'


def on_one_line(numbers: Numbers) -> str:
    return ",   ".join(numbers._listed())


class ProblemSet:
    """One student's copy of a set.

    Args:
        name: of the set, such as "05".
        student_id: which decides the student's numbers. Without it they are practice numbers.
        marks: for each part that a check marks, as in {"1a": 2, "1b": 3}.
        written: the same, for the parts that a person marks.

    >>> ProblemSet("05", "ab123").numbers(1, L=(0.3, 0.8, 0.01, "m"), T=(40, 90, 1, "°C"), k=(401, "W/(m K)"))
    Your numbers:  L = 0.47 m,   T = 81 °C,   k = 401 W/(m K)
    """

    def __init__(
        self,
        name: str,
        student_id: str | int = "",
        *,
        marks: Mapping[str, float] | None = None,
        written: Mapping[str, float] | None = None,
    ) -> None:
        if not isinstance(student_id, str | int) or isinstance(student_id, bool):
            raise TypeError(f'Put your student ID in quotes, as in "ab123". It is {student_id!r} now.')
        self._name = name
        self._as_typed = str(os.environ.get(GRADED_AS, student_id)).strip()
        self._id = plain_id(self._as_typed)
        self._marks = dict(marks or {})
        self._written = dict(written or {})
        self._cells = watcher()
        self._checked: dict[str, tuple[str, dict[str, Any]]] = {}  # the state, and what the check looked at

    def numbers(self, problem: int | str | None = None, /, **ranges: Any) -> Numbers:
        """This student's numbers: a hash of the set, the problem, the name and the ID, the same everywhere.

        Args:
            problem: its number, or its name.
            ranges: each is (low, high, step), or one number that is the same for all. A unit may follow.
        """
        if problem is None:  # it came by keyword. Otherwise that name is free for a number
            if "problem" not in ranges:
                raise TypeError(
                    "Say which problem the numbers are for, as in numbers(1, L=(0.3, 0.8, 0.01))."
                )
            problem = ranges.pop("problem")
        values, units = {}, {}
        for name, given in ranges.items():
            parts = list(given) if isinstance(given, tuple) else [given]
            units[name] = parts.pop() if parts and isinstance(parts[-1], str) else ""
            if len(parts) == 1:
                parts = [parts[0], parts[0], 1]
            if len(parts) != 3 or not (parts[0] <= parts[1] and parts[2] > 0):
                raise ValueError(
                    f"{name} must be a number or (low, high, step), with low ≤ high and step > 0."
                )
            low, high, step = (Decimal(repr(checks.number(part, name))) for part in parts)
            digest = hashlib.sha256(f"{self._name}\n{problem}\n{name}\n{self._id}".encode()).digest()
            value = low + step * (int.from_bytes(digest) % (int((high - low) / step) + 1))
            values[name] = int(value) if all(isinstance(part, int) for part in parts) else float(value)
        return Numbers(values, units)

    def mark(self, verdict: Verdict, part: str | None = None) -> None:
        """Show the verdict. Under nbgrader a wrong answer also raises, which is how it loses the marks.

        Args:
            verdict: what one of the checks returned.
            part: such as "1a", if the set was given its marks.
        """
        from IPython.display import display

        if part is not None and part not in self._marks:
            raise ValueError(f"The set has no marks for a part called {part!r}.")
        if warning := self._cells.old_id_behind_this_cell():
            self._checked.pop(part or "", None)
            display(Verdict(f"Nothing was checked. {warning}", state="blank"))
            return
        if verdict._is_borrowed:
            verdict = Verdict("Not yet. That is a solution made by heatlib: here you need your own.")
        # Grading runs from the top, so there an earlier value is part of what was handed in, and counts.
        is_handed_in = is_grading() and verdict._state != "blank"
        if not is_handed_in and (failure := self._cells.failure_behind_this_cell()):
            verdict = Verdict(unchecked_because(failure))
        if part is not None:
            verdict, most = copy.copy(verdict), self._marks[part]
            verdict._marks = f"{part}: {most * verdict.ok:g} of {most:g} mark{'s' * (most != 1)}."
            self._checked[part] = verdict._state, self._cells.inputs_of_this_cell()
        display(verdict)
        if is_grading() and not verdict.ok:
            raise AssertionError("No marks for this answer.")

    def summary(self) -> Summary:
        """A table of each part as its check last found it, or as it was last saved if a person marks it."""
        warning = self._cells.old_id_behind_this_cell()
        states = dict.fromkeys(self._marks, "unchecked")
        for part, (state, inputs) in self._checked.items():
            states[part] = "changed" if self._cells.has_changed(inputs) else state
        if warning:
            states |= dict.fromkeys(self._checked, "old ID")
        saved = saved_set()
        states |= {part: saved.state_of(part) if saved else "unseen" for part in self._written}
        return Summary(self._marks | self._written, states, self._as_typed, warning, saved)

    def __repr__(self) -> str:
        if not self._id:
            return "No student ID is given, so these are practice numbers. Type yours in before you start."
        return f"Problem set {self._name}, with the numbers for the ID {self._as_typed}."
