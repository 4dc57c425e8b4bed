"""solutions/ and exercises/: in step, leaking nothing, and right for every ID."""

import ast
import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from nbgrader import nbgraderformat
from sets import ROOT, SOLUTIONS, verdicts

from heatcourse import cli
from heatcourse.authoring import release
from heatcourse.grading.assembling import assemble, question_of, role
from heatlib.homework import ProblemSet

each_set = pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)


def exercise(path):
    return ROOT / "exercises" / path.name


def test_every_lecture_has_a_set_and_links_to_it():
    lectures = sorted(ROOT.glob("notebooks/*.ipynb"))[1:]
    assert (
        [p.name for p in lectures]
        == [p.name for p in SOLUTIONS]
        == sorted(p.name for p in ROOT.glob("exercises/*.ipynb"))
    )
    assert all(f"../exercises/{path.name}" in path.read_text(encoding="utf-8") for path in lectures)


@each_set
def test_in_step(path):
    assert exercise(path).read_text(encoding="utf-8") == nbformat.writes(release.read_released(path)) + "\n"


@each_set
def test_shape(path):
    cells = nbformat.read(path, 4).cells
    statements = [cell.source for cell in cells if re.match(r"## \d", cell.source)]
    assert len(statements) >= 5 and all("<summary>Hint</summary>" in text for text in statements)
    points = [cell.metadata.nbgrader.points for cell in cells if role(cell) in ("check", "written")]
    total = int(re.search(r"There are (\d+) marks", cells[0].source)[1])
    assert sum(points) == total == sum(int(re.search(r"(\d+) marks\.\*", text)[1]) for text in statements)
    essays = [cell for cell in cells if role(cell) == "written" and cell.metadata.nbgrader.points]
    assert all("**Rubric.**" in cell.source for cell in essays)
    reasoned = {question_of(cell) for cell in cells if cell.source.startswith("**Solution")}
    assert all(question_of(cell) in reasoned for cell in cells if role(cell) == "check")
    outputs = [(cell, out.get("data", {})) for cell in cells for out in cell.get("outputs", [])]
    assert {question_of(cell) for cell, data in outputs if "image/png" in data} >= set("12345")


@each_set
def test_the_marks_that_are_shown_are_those_that_are_given(path):
    cells = nbformat.read(path, 4).cells
    start = ast.parse(next(cell.source for cell in cells if cell.id.endswith("start-code")))
    shown = {k.arg: ast.literal_eval(k.value) for k in ast.walk(start) if isinstance(k, ast.keyword)}
    for name, kind in ("marks", "check"), ("written", "written"):
        given = {question_of(cell): cell.metadata.nbgrader.points for cell in cells if role(cell) == kind}
        assert shown[name] == {part: points for part, points in given.items() if points}


@each_set
def test_nbgrader_accepts_the_source(path):
    nbgraderformat.read(path, 4)


@each_set
def test_nothing_leaks(path):
    blank = json.loads(exercise(path).read_text(encoding="utf-8"))
    text = "\n".join("".join(cell["source"]) for cell in blank["cells"])
    assert set(blank["metadata"]) == {"kernelspec", "language_info", "heatlib"}
    for cell in blank["cells"]:
        assert not cell.get("outputs") and not cell.get("execution_count") and "attachments" not in cell
        assert set(cell["metadata"]) <= {"nbgrader", "deletable", "editable", "jupyter"}
    assert not re.search("SOLUTION|Solution|Rubric", text)
    for cell in nbformat.read(path, 4).cells:
        if role(cell) in ("answer", "written") and "picture" not in cell.id:
            secret = re.sub(r"(?s).*BEGIN SOLUTION|### END SOLUTION.*", "", cell.source)
            pieces = re.findall(r"(?<== ).{18,}|(?<=\$\$).{30,}(?=\$\$)|[^.$\n]{70,}", secret)
            assert [piece for piece in pieces if piece.strip('"') in text] == []


@each_set
def test_the_blank_says_not_answered_yet(path):
    found = verdicts(exercise(path), "")
    assert found and all(not v.ok and "not answered yet" in str(v) for v in found.values())


@pytest.mark.slow
@each_set
@pytest.mark.parametrize("end", [0, 1], ids=["lowest", "highest"])
def test_the_solution_holds_at_both_ends_of_every_range(path, end, monkeypatch):
    numbers = ProblemSet.numbers

    def extreme(self, problem, **ranges):
        return numbers(
            self,
            problem,
            **{k: r[end] if isinstance(r, tuple) and len(r) > 2 else r for k, r in ranges.items()},
        )

    monkeypatch.setattr(ProblemSet, "numbers", extreme)
    assert {question: v for question, v in verdicts(path, "").items() if not v.ok} == {}


def test_release_keeps_work_and_refuses_a_stray_cell(tmp_path, capsys):
    solutions, exercises = tmp_path / "solutions", tmp_path / "exercises"
    solutions.mkdir()
    source, target = nbformat.read(SOLUTIONS[0], 4), exercises / "01.ipynb"
    nbformat.write(source, solutions / "01.ipynb")
    assert release.main(solutions, exercises) == 0 == release.main(solutions, exercises)

    worked_in = target.read_text(encoding="utf-8").replace("flux = ...", "flux = 3")
    target.write_text(worked_in, encoding="utf-8")
    assert release.main(solutions, exercises) == 1 and target.read_text(encoding="utf-8") == worked_in

    target.unlink()
    source.cells.append(nbformat.v4.new_code_cell("the_answer = 42"))
    nbformat.write(source, solutions / "01.ipynb")
    assert release.main(solutions, exercises) == 1 and not target.exists()
    assert "the_answer" in capsys.readouterr().err


@pytest.mark.parametrize("number", [5, 15])
def test_added_problems_pass_these_tests_and_those_without_them_have_deleted_nothing(number, tmp_path):
    original = SOLUTIONS[number - 1]
    path = Path(shutil.copy(original, tmp_path))
    assert cli.main(["add-problem", str(path), "--marks", "3"]) == 0
    assert cli.main(["add-problem", str(path), "--written"]) == 0
    for test in (
        test_shape,
        test_the_marks_that_are_shown_are_those_that_are_given,
        test_nbgrader_accepts_the_source,
    ):
        test(path)
    added = verdicts(path, "s1").keys() - verdicts(original, "s1").keys()
    assert len(added) == 1 and all(verdicts(path, "s1").values())

    earlier = json.loads(exercise(original).read_bytes())
    for metadata in earlier["metadata"], {}:
        work = assemble(release.read_released(path), json.dumps(earlier | {"metadata": metadata}).encode())
        assert work.notes == [f"This version of the set has no question {min(added)}."]
    assert cli.main(["add-problem", str(shutil.copy(exercise(original), tmp_path / "copy.ipynb"))]) == 1
