"""A problem reads some of its data again later, and must then find what it was given."""

from dataclasses import fields
from typing import Any

from heatlib.boundary import Boundary
from heatlib.methods.peeking import frozen


def keep_functions(problem: Any) -> None:
    """Give each of its functions the present values of its variables, such as that of a loop."""
    for name in (field.name for field in fields(problem) if field.init):
        value = getattr(problem, name)
        if isinstance(value, Boundary) and callable(value._data):
            vars(problem)[name] = value._holding(frozen(value._data))
        else:
            vars(problem)[name] = frozen(value)
