"""Checks in a running notebook, whose cells may fail, or be run in any order."""

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

START = """from heatlib.homework import ProblemSet, check_formula, check_number
homework = ProblemSet("99", "ab123", marks={"1": 2, "2": 1, "10": 3}, written={"3": 4})"""
CHECK = "from heatlib.homework import checking\nwith checking():\n    homework.mark({}, {!r})"
FIRST = CHECK.format('check_formula(b, lambda n: 10 / n, {"T": 5}, n=[1, 2, 3])', "1")
SECOND = CHECK.format("check_number(c, 7)", "2")


@pytest.fixture
def run():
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
    assert "Correct" not in shown and f'b = "{typed}"' in shown and "Error" in shown
    assert "Correct" in run('b = "2T/n"', FIRST)


def test_an_error_after_the_answer_or_in_another_does_not_matter(run):
    assert "Correct" in run(START, 'b = "2T/n"\nprint(nothing)', "c = nothing", FIRST)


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
