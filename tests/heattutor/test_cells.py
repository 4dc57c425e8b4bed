"""Checks in a running notebook, whose cells may fail, or be run in any order."""

import itertools
import os
import time

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from sets import ROOT, SOLUTIONS

from heatcourse.authoring.cells import role

START = """from heatlib.homework import ProblemSet, check_formula, check_number
homework = ProblemSet("99", "ab123", marks={"1": 2, "2": 1, "10": 3}, written={"3": 4})"""
CHECK = "from heatlib.homework import checking\nwith checking():\n    homework.mark({}, {!r})"
FIRST = CHECK.format('check_formula(b, lambda n: 10 / n, {"T": 5}, n=[1, 2, 3])', "1")
SECOND = CHECK.format("check_number(c, 7)", "2")


@pytest.fixture
def run(monkeypatch):
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    shell = InteractiveShell.instance()

    def run(*cells):
        """What the last of them shows."""
        for cell in cells:
            with capture_output() as shown:
                run.result = shell.run_cell(cell)
        return "\n".join(text for output in shown.outputs for text in output.data.values())

    yield run
    InteractiveShell.clear_instance()


def test_a_verdict_starts_with_the_reading_and_shows_its_marks(run):
    shown = run(START, 'b = "2T/n"', FIRST)
    assert (
        shown.replace("\\,", " ").index(r"\frac{2 T}{n}") < shown.index("Correct.")
        and "1: 2 of 2 marks" in shown
    )
    assert "1: 0 of 2 marks" in run('b = "T/n"', FIRST)


@pytest.mark.parametrize("typed", ["2*T/n", "2T/n"])
def test_a_cell_that_raised_is_not_judged_by_its_earlier_value(run, typed):
    shown = run(START, 'b = "2T/n"', FIRST, f"b = {typed}  # in n", FIRST)
    assert "Correct" not in shown and f'b = "{typed}"' in shown and "sets b stopped" in shown
    assert "Correct" in run('b = "2T/n"', FIRST)


def test_an_error_after_the_answer_or_in_another_does_not_matter(run):
    assert "Correct" in run(START, 'b = "2T/n"\nprint(nothing)', "c = nothing", FIRST)


def test_a_cell_that_is_badly_indented_is_not_judged_either(run):
    shown = run(START, 'b = "2T/n"', "if True:\n        c = 1\n    c = 2\nb = 3", FIRST)
    assert "Python could not read it" in shown and "Correct" not in shown


def test_a_check_that_is_run_first_says_what_to_run(run):
    assert "Run All Above" in run(FIRST) and run.result.success
    assert "b has no value" in run(START, FIRST)


def test_under_grading_it_still_raises(run, monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    run(START, FIRST)
    assert not run.result.success


def test_the_summary(run):
    table = "display(homework.summary())"
    shown = run(START, 'b = "2T/n"', FIRST, "c = ...", SECOND, table)
    assert shown.splitlines()[:5] == [
        "1: ✓ right (2 of 2)",
        "2: not answered (0 of 1)",
        "3: a written answer, which a person marks (? of 4)",
        "10: not checked: run its check (? of 3)",
        "So far 2 of the 6 marks that the checks give. Written answers can earn 4 more.",
    ]
    assert "2: ✗ wrong" in run("c = 8", SECOND, table)
    assert "1: changed since" in run('b = "T/n"', table) and "So far 0" in run(table)


@pytest.mark.parametrize("typed", ["2*T/n", "2T/n"])
@pytest.mark.parametrize("above", ["", "b = ...\n"], ids=["in place of the blank", "below the blank"])
def test_under_grading_a_formula_without_quotes_gets_its_cause(run, monkeypatch, above, typed):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    shown = run(START, f"{above}b = {typed}", FIRST)
    assert f'A formula goes in quotes: b = "{typed}"' in shown and not run.result.success
    assert not any(word in shown for word in ("Error", "Mend", "again", "yet"))


def test_under_grading_an_earlier_value_counts(run, monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert "Correct" in run(START, 'b = "2T/n"', "b = 2*T/n", FIRST) and run.result.success


def test_under_grading_a_name_that_no_cell_sets_stays_an_error(run, monkeypatch):
    """With a verdict, a slip in the check itself would cost the whole class its marks in silence."""
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert run(START, FIRST) == "" and "gives b no value" in str(run.result.error_in_exec)


OLD_ID, NEW_ID = 'STUDENT_ID = "ab123"', 'STUDENT_ID = "cd456"'
TABLE = "display(homework.summary())"
CELLS = {
    "start": START.replace('"ab123"', "STUDENT_ID"),
    "numbers": "p = homework.numbers(2, L=(1, 10**6, 1))\np",
    "working": "half = p.L / 2",
    "answer": "c = 4 * half",
}
DOUBLED = CHECK.format('check_number(c, 2 * p.L, "", p)', "2")
ORDERS = [order for count in range(5) for order in itertools.permutations(CELLS, count)]


@pytest.mark.parametrize("order", ORDERS, ids=" ".join)
def test_after_a_change_of_id_nothing_is_judged_until_all_behind_it_is_renewed(run, order):
    assert "Correct" in run(OLD_ID, *CELLS.values(), DOUBLED)
    assert "✓" not in run(NEW_ID, *(CELLS[name] for name in order), TABLE)
    shown = run(DOUBLED)
    if order == tuple(CELLS):
        assert "Correct" in shown and "2: ✓" in run(TABLE) and "for the ID cd456." in run(TABLE)
    else:
        assert all(part in shown for part in ("Nothing was checked", "ab123", "cd456"))
        assert "marks" not in shown and "✓" not in run(TABLE)
    assert "Correct" in run(*CELLS.values(), DOUBLED)


@pytest.mark.parametrize(("answer", "verdict"), [('"2L"', "Correct"), ("math.sqrt(49)", "Not yet")])
def test_an_answer_that_used_no_numbers_is_judged_by_the_new_ones(run, answer, verdict):
    start = f"import math\n{CELLS['start']}", CELLS["numbers"]
    assert verdict in run(OLD_ID, *start, f"c = {answer}", DOUBLED, NEW_ID, *start, DOUBLED)


def test_a_cell_says_when_it_changes_the_id_or_uses_the_old_one(run):
    assert "you had the ID ab123" in run(OLD_ID, *CELLS.values(), DOUBLED, NEW_ID)
    assert "2: checked before the ID was changed (? of 1)" in run(TABLE)
    assert "has used old numbers" in run(CELLS["numbers"])


@pytest.mark.parametrize("cells", [['STUDENT_ID = " AB 123"'], [NEW_ID, OLD_ID]])
def test_the_same_id_again_changes_nothing(run, cells):
    assert "2: ✓" in run(OLD_ID, *CELLS.values(), DOUBLED, *cells, TABLE) and "Correct" in run(DOUBLED)


def test_a_new_id_without_quotes_does_not_leave_the_old_one_in_force(run):
    shown = run(OLD_ID, *CELLS.values(), DOUBLED, "STUDENT_ID = cd456", TABLE)
    assert "✓" not in shown and f"An ID goes in quotes: {NEW_ID}" in shown and "Correct" not in run(DOUBLED)


def test_old_numbers_are_followed_through_magic_and_past_a_functions_own_names(run):
    run(OLD_ID, CELLS["start"], CELLS["numbers"], "%precision %r\nhalf = p.L / 2", NEW_ID)
    run(CELLS["start"], CELLS["numbers"], "def f():\n    half = 1\n    return half")
    assert "Nothing was checked" in run(CELLS["answer"], DOUBLED)


def test_a_check_of_the_first_release_notices_too(run):
    check = "homework.mark(check_number(c, 2 * p.L))"
    assert "Correct" in run(OLD_ID, *CELLS.values(), check) and "Nothing was checked" in run(NEW_ID, check)


def test_grading_keeps_to_the_id_with_which_the_set_was_made(run, monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert "Correct" in run(OLD_ID, *CELLS.values(), NEW_ID, DOUBLED)


@pytest.mark.slow
@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_every_set_is_right_again_once_it_is_run_with_a_new_id(run, path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    _, *rest = [cell for cell in cells if "worked" not in cell.metadata.get("tags", [])]
    run(OLD_ID, *(cell.source for cell in rest if role(cell) != "check"), NEW_ID)
    assert all("Nothing was checked" in run(cell.source) for cell in rest if role(cell) == "check")
    for cell in rest:
        shown = run(cell.source)
        assert "old numbers" not in shown and (role(cell) != "check" or "Correct" in shown)


@pytest.fixture
def saved(run, tmp_path, monkeypatch):
    """Set 04, as a student has it, and a function that saves it and gives the summary."""
    notebook = nbformat.read(next(ROOT.glob("exercises/04_*")), 4)
    cells = {cell.id: cell for cell in notebook.cells}
    cells["set04-id-answer"].source = OLD_ID
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "mine.ipynb"))
    run(OLD_ID, cells["set04-start-code"].source)

    def summary():
        nbformat.write(notebook, tmp_path / "mine.ipynb")
        return run(TABLE)

    return notebook, cells, summary


def test_the_summary_tells_what_is_written_in_the_saved_notebook(saved):
    notebook, cells, summary = saved
    essay = cells["set04-4-written"]
    assert "4: blank when last saved (? of 4)" in summary() and "in mine.ipynb" in summary()
    notebook.cells.insert(notebook.cells.index(essay) + 1, nbformat.v4.new_markdown_cell("G is constant."))
    assert "added a cell beside it" in summary()
    essay.source += "\nG is constant."
    assert "4: written in" in summary() and "can earn 4 more" in summary()
    notebook.cells.remove(essay)
    assert "can't see whether you have answered 4" in summary()


def test_the_summary_tells_how_old_the_saved_notebook_is(run, saved, tmp_path):
    assert "saved less than a minute before" in saved[2]()
    os.utime(tmp_path / "mine.ipynb", (0, time.time() - 7 * 60))
    assert "saved 7 min before" in run(TABLE)


def test_the_summary_notices_an_id_that_was_saved_but_not_run(saved):
    _, cells, summary = saved
    assert "last saved with" not in summary()
    cells["set04-id-answer"].source = f"{NEW_ID}  # mine"
    assert "for the ID ab123. But mine.ipynb was last saved with the ID cd456." in summary()


@pytest.mark.parametrize("content", [None, "", "{}"], ids=["renamed", "half saved", "no notebook"])
def test_without_a_saved_notebook_the_summary_claims_nothing(run, saved, tmp_path, content):
    if content is not None:
        (tmp_path / "mine.ipynb").write_text(content)
    assert "can't see whether you have answered 4" in run(TABLE) and "mine.ipynb" not in run(TABLE)
