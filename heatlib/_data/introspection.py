"""Looking inside a student's Python function: its parameters, its variables and the numbers in it."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from types import CellType, CodeType, FunctionType
from typing import Any

import numpy as np

from heatlib._numerics.arrays import Array, scattered

MAX_LOOKS = 2000  # objects that `numbers_in` examines
TIME_NAMES = ("t", "time", "times", "seconds", "Time")


def frozen(function: Any, stand_ins: Mapping[Any, Any] | None = None) -> Any:
    """A copy that keeps the present values of the variables that it mentions, and so do its helpers.

    Any of the keys of `stand_ins` that it mentions is replaced.
    """
    if not isinstance(function, FunctionType | partial):
        return function
    copies = {id(original): stand_in for original, stand_in in (stand_ins or {}).items()}
    return _frozen(function, getattr(getattr(function, "func", function), "__module__", ""), copies)


def _frozen(item: Any, module: str, copies: dict[int, Any]) -> Any:
    """Only the functions of this `module` are copied. Others belong to some library."""
    if id(item) in copies:
        return copies[id(item)]
    if type(item) is partial:
        return partial(_frozen(item.func, module, copies), *item.args, **item.keywords)
    if not isinstance(item, FunctionType) or item.__module__ != module:
        return item
    try:
        cells = tuple(CellType(cell.cell_contents) for cell in item.__closure__ or ())
    except ValueError:  # one of them has no value yet
        return item
    if id(item.__globals__) not in copies:
        copies[id(item.__globals__)] = dict(item.__globals__)
    names = copies[id(item.__globals__)]
    copy = copies[id(item)] = FunctionType(item.__code__, names, None, item.__defaults__, cells)
    copy.__kwdefaults__, copy.__qualname__ = item.__kwdefaults__, item.__qualname__
    vars(copy).update(vars(item))
    for cell in cells:
        cell.cell_contents = _frozen(cell.cell_contents, module, copies)
    for name in _names_in(item.__code__) & names.keys():
        names[name] = _frozen(item.__globals__[name], module, copies)
    return copy


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def require_unchanged(name: str, now: Array, before: Array, slack: Array | float) -> None:
    if not np.isclose(now, before, 0, slack, equal_nan=True).all():
        raise ValueError(f"{name} depends on something that has changed since. Pose the problem again.")


class ChangeDetector:
    """Notices when a function that is read bit by bit has changed in a way that `frozen` can't prevent."""

    def __init__(self, name: str) -> None:
        self._name, self._times, self._values = name, np.empty(0), np.empty(0)
        self._until = 0.0

    def remember(self, function: Callable[[Array], Array]) -> None:
        """Note some values now, since the first question may come only after a loop has moved on."""
        for last in 1e5, 1e2, 1e-1:  # it need not have a value at every time
            with suppress(ValueError, TypeError):
                times = last * np.geomspace(1e-7, 0.7, 16)
                self._times, self._values = times, function(times)
                return

    def confirm(self, function: Callable[[Array], Array], until: float) -> None:
        """Compare it with what it gave before, and remember some values up to this time."""
        if self._times.size:
            sizes = np.abs(np.nan_to_num(self._values, posinf=0, neginf=0))
            slack = 1e-9 * np.maximum(sizes, np.median(sizes))
            require_unchanged(self._name, function(self._times), self._values, slack)
        if until > 2 * self._until:
            self._times = np.append(self._times, until * scattered(16))
            self._until = until
            self._values = function(self._times)


def numbers_in(function: Any, largest: float) -> Array:
    """The numbers that a Python function mentions, with both signs. Narrow features tend to be at them."""
    todo = [getattr(function, "__code__", None), getattr(function, "__defaults__", None)]
    numbers = []
    with suppress(AttributeError, TypeError, ValueError):  # not a plain function, or it has no closure
        todo += [cell.cell_contents for cell in function.__closure__]
    for item in islice(todo, MAX_LOOKS):  # the list grows as it is read
        if isinstance(item, CodeType):
            todo += [*item.co_consts, *map(getattr(function, "__globals__", {}).get, item.co_names)]
        elif isinstance(item, tuple | list) or (type(item) is np.ndarray and item.ndim == 1):
            todo += item[:50].tolist() if isinstance(item, np.ndarray) else item[:50]
        elif isinstance(item, int | float) and 0 < abs(item) < largest:
            numbers += [float(item), -float(item)]
    return np.array(numbers[:400])


def parameters(function: Any) -> list[str]:
    """The names of those that must be given; none if that can't be told."""
    if type(function) is FunctionType and not vars(function):  # the usual case, and inspect is slow
        code = function.__code__
        return list(code.co_varnames[: code.co_argcount - len(function.__defaults__ or ())])
    if hasattr(function, "free_symbols"):  # from SymPy
        return [str(variable) for variable in getattr(function, "variables", ())]
    try:
        found = inspect.signature(function.pyfunc if isinstance(function, np.vectorize) else function)
    except (TypeError, ValueError):
        return []
    plain = [p for p in found.parameters.values() if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return [p.name for p in plain if p.default is p.empty]


def optional_parameters(function: Any) -> list[str]:
    """The names of those that have a default."""
    with suppress(TypeError, ValueError):
        return [p.name for p in inspect.signature(function).parameters.values() if p.default is not p.empty]
    return []


def in_order(
    function: Callable[..., Any], names: Sequence[str], variables: Sequence[str]
) -> Callable[..., Any]:
    """A function of the `variables`, from one that takes some of them, in the order of its own `names`."""
    if list(names) == list(variables):
        return function
    order = [list(variables).index(name) for name in names]
    return lambda *arguments: function(*(arguments[i] for i in order))


def require_arguments(function: Callable[..., Any], name: str, variables: tuple[str, ...]) -> None:
    code = function.__code__ if type(function) is FunctionType else None
    if code and code.co_argcount == len(variables) and not code.co_kwonlyargcount:
        return  # the usual case, and inspect is slow
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):  # some built-in functions don't publish one
        return
    try:
        signature.bind(*variables)
    except TypeError:
        wanted = " and ".join(variables) if len(variables) > 1 else f"{variables[0]} alone"
        raise TypeError(f"{name} must be a function of {wanted}, but takes {signature}.") from None
