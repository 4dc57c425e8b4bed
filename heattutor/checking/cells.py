"""Watching a notebook's cells run, so that no check speaks of an answer that is no longer there."""

import ast
import os
import re
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from heattutor.checking.verdict import Verdict

ASSIGNMENT = r"(?:def\s+(\w+)|(\w+(?:[ \t]*,[ \t]*\w+)*)[ \t]*=(?!=))"
TOP_LEVEL, ASSIGNS = re.compile(rf"(?m)^{ASSIGNMENT}"), re.compile(rf"(?m)^[ \t]*{ASSIGNMENT}")
NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


def is_grading() -> bool:
    return bool(os.environ.get("NBGRADER_EXECUTION"))


def _assigned(source: str, pattern: re.Pattern[str] = TOP_LEVEL) -> set[str]:
    return {name for found in pattern.finditer(source) for name in NAME.findall(found[1] or found[2])}


class Watcher:
    """Without an IPython `shell` it sees no cells, and so finds nothing amiss."""

    def __init__(self, shell: Any) -> None:
        self._shell, self._source = shell, ""
        self._answers: set[str] = set()  # names that are set by cells other than checks
        self._failures: dict[str, str] = {}  # for a name that its cell failed to set, what happened
        if shell is not None:
            shell.events.register("pre_run_cell", self._before)
            shell.events.register("post_run_cell", self._after)

    def failure_behind_this_cell(self) -> str:
        """Grading runs from the top, so there an earlier value is part of what was handed in, and counts."""
        names = [] if is_grading() else sorted(self._names_read() & self._failures.keys())
        return self._failures[names[0]] if names else ""

    def inputs_of_this_cell(self) -> dict[str, Any]:
        names = self._names_read() | set(re.findall(r'globals\(\)\.get\("(\w+)"', self._source))
        return {name: self._value(name) for name in names & self._answers}

    def has_changed(self, inputs: Mapping[str, Any]) -> bool:
        return not all(_is_same(value, self._value(name)) for name, value in inputs.items())

    def _value(self, name: str) -> Any:
        return self._failures.get(name) or self._shell.user_ns.get(name)

    def _names_read(self) -> set[str]:
        try:
            nodes = list(ast.walk(ast.parse(self._source)))
        except SyntaxError:  # it has IPython's magic in it
            return set()
        used = {node.id for node in nodes if isinstance(node, ast.Name)}
        own = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        return used - own - {node.arg for node in nodes if isinstance(node, ast.arg)}

    def _before(self, info: Any) -> None:
        self._source = info.raw_cell or ""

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
    cause = error.msg if isinstance(error, SyntaxError) else str(error)
    message = f"Nothing was checked. The cell that sets {name} stopped with an error "
    message += f"({type(error).__name__}: {cause[:200]})."
    typed = re.findall(rf"(?m)^{name}[ \t]*=([^#\n]*)", source)
    is_bare = typed and not re.search(r"""["']|lambda|[A-Za-z]\w*\.[A-Za-z]|\.\.\.""", typed[-1])
    if is_bare and typed[-1].strip() and isinstance(error, NameError | SyntaxError | TypeError):
        message += f' A formula goes in quotes: {name} = "{typed[-1].strip()}".'
    return f"{message} Mend that cell and run it, and then run this check again."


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
        if is_grading():
            raise
        from IPython.display import display

        advice = (
            f"Nothing was checked, because {error.name} has no value yet. Run the cells above this one "
            "first: in JupyterLab, choose Run ▸ Run All Above Selected Cell. If you have, see that your "
            "answer still has the name that it came with."
        )
        display(Verdict(watcher().failure_behind_this_cell() or advice, state="blank"))
