"""Simulated submissions for problem set 05."""

import nbformat
from sets import ROOT

from heatcourse.authoring.cells import question_of, role

SET = "05_superposition"
POINTS = {"1a": 2, "1b": 2, "2": 3, "3": 4, "5a": 2, "5b": 3}  # and question 4 is written, for 4


def notebook(student_id, right=POINTS, essay="", name=SET, **cells):
    """The exercise with the `right` questions answered. Other keywords replace or delete cells."""
    work, solved = (
        nbformat.read(ROOT / folder / f"{name}.ipynb", 4) for folder in ("exercises", "solutions")
    )
    answers = {cell.id: cell.source for cell in solved.cells}
    for cell in list(work.cells):
        question, label = question_of(cell), f"{role(cell)}_{question_of(cell)}"
        if question == "id":
            cell.source = f"STUDENT_ID = {student_id!r}"
        elif role(cell) == "answer" and (right == "all" or question in right):
            cell.source = answers[cell.id]
        elif role(cell) == "written" and essay:
            cell.source = essay
        if cells.get(label, "") is None:
            work.cells.remove(cell)
        else:
            cell.source = cells.get(label, cell.source)
    return nbformat.writes(work).encode()
