"""One folder for each lecture, with its explorers.py, sketches.py and drills.py.

Each public function in those files is one explorer, one sketch or one kind of drill. Nothing else lists them.
"""

import inspect
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, Literal

File = Literal["explorers", "sketches", "drills"]


def has_file(lecture: int, name: File) -> bool:
    return (Path(__file__).parent / f"lecture{lecture:02}" / f"{name}.py").is_file()


def functions_in(lecture: int, name: File) -> dict[str, Callable[..., Any]]:
    """The public functions that one of a lecture's files defines, in their order there."""
    if not has_file(lecture, name):
        return {}
    module = import_module(f"{__name__}.lecture{lecture:02}.{name}")
    return {
        key: value
        for key, value in vars(module).items()
        if inspect.isfunction(value) and value.__module__ == module.__name__ and not key.startswith("_")
    }
