"""Checks that say which part of an answer is wrong, without giving the answer away.

>>> import heatlib as hl
>>> u = hl.Rod().solve("sin(pi x)")
>>> check_solution("sin(pi x) e^(-pi^2 t)", u).ok
True
>>> check_solution("sin(pi x) e^(-10 t)", u).failed
{'equation'}
"""

from heattutor.checking.cells import checking
from heattutor.checking.coefficients import check_coefficients
from heattutor.checking.conditions import check_solution
from heattutor.checking.problem_set import ProblemSet
from heattutor.checking.values import check_formula, check_number

__all__ = [
    "ProblemSet",
    "check_coefficients",
    "check_formula",
    "check_number",
    "check_solution",
    "checking",
]
