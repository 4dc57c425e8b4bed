"""All that students reach through heatlib, but that lives in heattutor or heatcourse.

No other file of heatlib imports those packages. Each name is imported on first use, so the library works
without them.
"""

from typing import TYPE_CHECKING

from heatlib._lazy import lazy_imports

PACKAGES = ("heatlib", "heattutor", "heatcourse")

if TYPE_CHECKING:
    from heatcourse.cli import main as main
    from heatcourse.lab import Log as Log
    from heatcourse.lab import angstrom as angstrom
    from heatcourse.lab import angstrom_from_table as angstrom_from_table
    from heatcourse.lab import fit_between_ends as fit_between_ends
    from heatcourse.lab import fit_kappa as fit_kappa
    from heatcourse.lab import read_log as read_log
    from heatcourse.lab import simulate_log as simulate_log
    from heatcourse.lab import upload_box as upload_box
    from heatcourse.lectures.gallery import gallery_functions as gallery_functions
    from heatcourse.lectures.practice import drill as drill
    from heatcourse.lectures.practice import practice as practice
    from heatcourse.lectures.practice import progress as progress
    from heattutor.checking import ProblemSet as ProblemSet
    from heattutor.checking import check_coefficients as check_coefficients
    from heattutor.checking import check_formula as check_formula
    from heattutor.checking import check_number as check_number
    from heattutor.checking import check_solution as check_solution
    from heattutor.checking import checking as checking
    from heattutor.derivations.deriving import steps_of as steps_of
    from heattutor.derivations.page import Steps as Steps
    from heattutor.problem_box.box import problem_box as problem_box
    from heattutor.problems.solving import solve as solve
    from heattutor.problems.statement import Statement as Statement
else:
    __all__, __getattr__, __dir__ = lazy_imports(__name__)
