"""Problem sets, run in this process."""

import contextlib
import io
from pathlib import Path
from unittest import mock

import nbformat

from heatcourse.authoring.cells import question_of, role
from heatlib import homework
from heatlib.homework import ProblemSet
from heattutor import checking

ROOT = Path(__file__).parents[1]
CHECKS = ["check_number", "check_formula", "check_coefficients", "check_solution"]
SOLUTIONS = sorted(ROOT.glob("solutions/*.ipynb"))


def verdicts(path, student_id, then=None):
    """Each check's verdict. With `then`, the answers are worked out for one ID and checked for that other."""
    found, names = {}, {"display": str}
    cells = [
        c
        for c in nbformat.read(path, 4).cells
        if c.cell_type == "code" and "worked" not in c.metadata.get("tags", [])
    ]
    for who, roles in [
        (student_id, {"fixed", "answer"}),
        (student_id if then is None else then, {"fixed", "check"}),
    ]:
        for cell in (cell for cell in cells if role(cell) in roles):
            names["STUDENT_ID"] = who

            def mark(_, verdict, part, cell=cell):
                assert part == question_of(cell)
                found[part] = verdict

            with mock.patch.object(ProblemSet, "mark", mark), contextlib.redirect_stdout(io.StringIO()):
                exec(cell.source.replace("plt.style.use", "str"), names)
    return found


def workspace(path, student_id):
    """A function that checks one part, after running some code in place of its answer."""
    cells = [c for c in nbformat.read(path, 4).cells if c.cell_type == "code"]
    solved = {"display": str}
    for cell in cells:
        if role(cell) in ("fixed", "answer") and "worked" not in cell.metadata.get("tags", []):
            solved["STUDENT_ID"] = student_id
            with contextlib.redirect_stdout(io.StringIO()):
                exec(cell.source.replace("plt.style.use", "str"), solved)

    def check(part, code):
        source = next(cell.source for cell in cells if role(cell) == "check" and question_of(cell) == part)
        with mock.patch.object(ProblemSet, "mark") as mark:
            exec(f"{code}\n{source}", dict(solved))
        return mark.call_args.args[0]

    return check


def at_each_check(path, student_id, visit):
    """Call visit(part, name, arguments, keywords) as each check is made. Its first argument is the answer."""
    cells = nbformat.read(path, 4).cells
    parts = iter([question_of(cell) for cell in cells if role(cell) == "check"])

    def spy(name):
        check = getattr(checking, name)

        def visiting(*arguments, **keywords):
            visit(next(parts), name, arguments, keywords)
            return check(*arguments, **keywords)

        return visiting

    with mock.patch.multiple(homework, **{name: spy(name) for name in CHECKS}):
        return verdicts(path, student_id)
