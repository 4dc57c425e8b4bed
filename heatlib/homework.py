"""Checks of answers (docs/homework.md), and drills (docs/drills.md)."""

from typing import TYPE_CHECKING

from heatlib._lazy import lazy_imports

if TYPE_CHECKING:
    from heatlib.forwarding import ProblemSet as ProblemSet
    from heatlib.forwarding import check_coefficients as check_coefficients
    from heatlib.forwarding import check_formula as check_formula
    from heatlib.forwarding import check_number as check_number
    from heatlib.forwarding import check_solution as check_solution
    from heatlib.forwarding import checking as checking
    from heatlib.forwarding import drill as drill
    from heatlib.forwarding import practice as practice
    from heatlib.forwarding import progress as progress
else:
    __all__, __getattr__, __dir__ = lazy_imports(__name__)
