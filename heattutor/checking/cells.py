"""Watching a notebook's cells run, so that no check speaks of an answer that is no longer there."""

import os
import re
import symtable
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from heattutor.checking.student_id import ID_NAME, RUN_AFRESH, IdTrail, in_words, plain_id
from heattutor.checking.verdict import Verdict

ASSIGNMENT = r"(?:def\s+(\w+)|(\w+(?:[ \t]*,[ \t]*\w+)*)[ \t]*=(?!=))"
TOP_LEVEL, ASSIGNS = re.compile(rf"(?m)^{ASSIGNMENT}"), re.compile(rf"(?m)^[ \t]*{ASSIGNMENT}")
NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


def is_grading() -> bool:
    return bool(os.environ.get("NBGRADER_EXECUTION"))


def _assigned(source: str, pattern: re.Pattern[str] = TOP_LEVEL) -> set[str]:
    return {name for found in pattern.finditer(source) for name in NAME.findall(found[1] or found[2])}


def _globals_read(scope: symtable.SymbolTable) -> set[str]:
    names = {name.get_name() for name in scope.get_symbols() if name.is_global() and name.is_referenced()}
    return names.union(*map(_globals_read, scope.get_children()))


class Watcher:
    """Without an IPython `shell` it sees no cells, and so finds nothing amiss."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._names_read: set[str] = set()  # by the cell that is running
        self._names_if_any: set[str] = set()  # earlier answers that it uses if they are there
        self._answers: set[str] = set()  # names that are set by cells other than checks
        self._failures: dict[str, str] = {}  # for a name that its cell failed to set, what happened
        self._trail = IdTrail()
        if shell is not None:
            self._trail.current = self._typed_id()
            shell.events.register("pre_run_cell", self._before)
            shell.events.register("post_run_cell", self._after)

    def failure_behind_this_cell(self) -> str:
        names = sorted(self._names_read & self._failures.keys())
        return self._failures[names[0]] if names else ""

    def old_id_behind_this_cell(self) -> str:
        """Grading runs once, from the top, and keeps to the ID with which the set was made."""
        if is_grading():
            return ""
        if ID_NAME in self._failures:
            return f"{self._failures[ID_NAME]} Mend that cell, and choose {RUN_AFRESH}."
        return self._trail.warning_about(self._names_read | self._names_if_any)

    def inputs_of_this_cell(self) -> dict[str, Any]:
        return {name: self._value(name) for name in (self._names_read | self._names_if_any) & self._answers}

    def has_changed(self, inputs: Mapping[str, Any]) -> bool:
        return not all(_is_same(value, self._value(name)) for name, value in inputs.items())

    def _value(self, name: str) -> Any:
        return self._failures.get(name) or self._shell.user_ns.get(name)

    def _typed_id(self) -> str:
        return str(self._shell.user_ns.get(ID_NAME, "")).strip()

    def _names_in(self, source: str) -> tuple[set[str], set[str]]:
        """The global names that a cell sets, other than by importing, and the others that it reads."""
        try:
            scope = symtable.symtable(self._shell.transform_cell(source), "cell", "exec")
        except SyntaxError:
            return set(), set()
        own = {name.get_name() for name in scope.get_symbols() if name.is_assigned()}
        return own, _globals_read(scope) - own

    def _before(self, info: Any) -> None:
        source = info.raw_cell or ""
        _, self._names_read = self._names_in(source)
        self._names_if_any = set(re.findall(r'globals\(\)\.get\("(\w+)"', source))

    def _after(self, result: Any) -> None:
        source = (result and result.info.raw_cell) or ""
        if ".mark(" in source:
            return
        self._answers |= _assigned(source)
        for name in _assigned(source, ASSIGNS):
            self._failures.pop(name, None)
        if error := result and (result.error_before_exec or result.error_in_exec):
            lines = source.strip("\n").splitlines()
            for name in _assigned("\n".join(lines[self._statement_that_raised(error, lines) :])):
                self._failures[name] = _what_happened(name, error, source)
        if not is_grading():
            self._follow_the_id(source)

    def _follow_the_id(self, source: str) -> None:
        """Say so beneath a cell that has changed the ID, or has used the numbers of an earlier one."""
        names_set, names_read = self._names_in(source)
        before = self._trail.current
        self._trail.current = self._typed_id()
        self._trail.record(names_set - self._failures.keys(), names_read | (names_set & {ID_NAME}))
        if plain_id(before) != plain_id(self._trail.current):
            _show(
                f"Before this you had {in_words(before)}. A cell that has not been run since still shows "
                f"the old numbers and verdicts. To renew them all, choose {RUN_AFRESH}."
            )
        elif ".summary(" not in source and (warning := self._trail.warning_about(names_read)):
            _show(f"This cell has used old numbers. {warning}")

    def _statement_that_raised(self, error: BaseException, lines: list[str]) -> int:
        """The line on which it starts, counted from 0. After a SyntaxError nothing has run at all."""
        steps = traceback.walk_tb(error.__traceback__)
        at = next((line for frame, line in steps if frame.f_globals is self._shell.user_global_ns), 1)
        starts = [i for i, line in enumerate(lines[:at]) if re.match(r"[^\s)\]}]", line)]
        return max(starts, default=0)


def _is_same(before: Any, now: Any) -> bool:
    is_plain = isinstance(before, str | int | float | Mapping) and type(now) is type(before)
    try:
        return before is now or (is_plain and bool(before == now))
    except ValueError:  # it holds arrays
        return False


def _what_happened(name: str, error: BaseException, source: str) -> str:
    """In words that suit a student at work, and final marks too."""
    if isinstance(error, NameError) and error.name:
        cause = f"because {error.name} has no value in Python"
    elif isinstance(error, SyntaxError):
        cause = f"because Python could not read it ({error.msg[:200]})"
    else:
        cause = f"with an error ({type(error).__name__}: {str(error)[:200]})"
    message = f"The cell that sets {name} stopped, {cause}."
    typed = re.findall(rf"(?m)^{name}[ \t]*=([^#\n]*)", source)
    is_bare = typed and not re.search(r"""["']|lambda|[A-Za-z]\w*\.[A-Za-z]|\.\.\.""", typed[-1])
    if is_bare and typed[-1].strip() and isinstance(error, NameError | SyntaxError | TypeError):
        kind = "An ID" if name == ID_NAME else "A formula"
        message += f' {kind} goes in quotes: {name} = "{typed[-1].strip()}".'
    return message


def unchecked_because(failure: str) -> str:
    if is_grading():
        return f"This answer could not be checked. {failure}"
    return f"Nothing was checked. {failure} Mend that cell and run it, and then run this check again."


def _show(message: str, state: str = "blank") -> None:
    from IPython.display import display

    display(Verdict(message, state=state))


@cache
def _watcher_of(shell: Any) -> Watcher:
    return Watcher(shell)


def watcher() -> Watcher:
    return _watcher_of(sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None)


@contextmanager
def checking() -> Iterator[None]:
    """The surroundings of a check cell. If a cell that it needs has not been run, it says what to run."""
    try:
        yield
    except NameError as error:
        failure = watcher().failure_behind_this_cell()
        if is_grading() and failure:
            _show(unchecked_because(failure), "wrong")
            raise
        if is_grading():  # with no verdict, so that the grader reports it: the fault may be the check's own
            raise NameError(f"Run from the top, the notebook gives {error.name} no value") from error
        advice = (
            f"Nothing was checked, because {error.name} has no value yet. Run the cells above this one "
            "first: in JupyterLab, choose Run ▸ Run All Above Selected Cell. If you have, see that your "
            "answer still has the name that it came with."
        )
        _show(unchecked_because(failure) if failure else advice)
