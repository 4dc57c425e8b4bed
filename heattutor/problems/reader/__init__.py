"""Reading a problem as a book prints it. The text is parsed, and never run.

It passes through notation.py, names.py, layout.py, sentences.py and expressions.py. Then equation.py,
conditions.py and domain.py sort what was read, and completing.py checks it. problem.py
puts it together.
"""

from heattutor.problems.reader.problem import read_problem

__all__ = ["read_problem"]
