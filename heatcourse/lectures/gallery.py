"""What hl.gallery holds."""

from collections.abc import Callable
from typing import Any

from heatcourse.course import LECTURES
from heatcourse.lectures import functions_in


def gallery_functions() -> dict[str, Callable[[], Any]]:
    """Every lecture's explorers and sketches, by name."""
    found: dict[str, Callable[[], Any]] = {}
    for lecture in LECTURES:
        functions = functions_in(lecture, "explorers") | functions_in(lecture, "sketches")
        if taken := functions.keys() & found.keys():
            raise ValueError(
                f"Lecture {lecture:02} can't have a {min(taken)}: another lecture has that name."
            )
        found |= functions
    return found
