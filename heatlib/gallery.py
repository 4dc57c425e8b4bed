"""The explorers and sketches of the lectures. Each takes no arguments."""

from collections.abc import Callable
from typing import Any

from heatlib.forwarding import gallery_functions

_FUNCTIONS = gallery_functions()
__all__ = sorted(_FUNCTIONS)


def __getattr__(name: str) -> Callable[[], Any]:
    if name not in _FUNCTIONS:
        raise AttributeError(f"The gallery has no {name!r}. Type hl.gallery. and press Tab for its names.")
    return _FUNCTIONS[name]


def __dir__() -> list[str]:
    return __all__
