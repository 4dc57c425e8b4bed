"""The practice box: its keys, its menu, the view of progress, and what it puts in the tally."""

import re
from datetime import date
from pathlib import Path

import pytest
import sympy as sp

from heatcourse.lectures.practice import TALLY, WITH_DRILLS, kinds_of
from heatlib.homework import practice, progress
from heattutor.drills.box import StagesBox
from heattutor.drills.choices import MultipleChoice, Option
from heattutor.drills.drill import Kind
from heattutor.drills.parts import Part, Problem
from heattutor.drills.practice_box import PracticeBox
from heattutor.drills.progress_view import DUE
from heattutor.drills.tally_file import Outcome, TallyFile
from heattutor.drills.writing import typed

SAMPLE = Path(__file__).parent / "samples/tally_format_1.txt"
SEVEN, NINE = (Part("Find it.", sp.Integer(n), "Add.", ["So."]) for n in (7, 9))
CHOICE = MultipleChoice("Which?", [Option("yes", 1), Option("no", 2, "It is not.")], "Think.", ["So."])


@pytest.fixture(autouse=True)
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return TallyFile(tmp_path.resolve() / TALLY)


def box_of(file, *parts, name="sums"):
    return PracticeBox({"01": [Kind(1, name, lambda pick: Problem("A story.", {}, *parts))]}, [1], file)


def results(file):
    return [outcome.is_right for outcome in file.read()[0]]


def shown(output):
    return "\n".join(item["data"]["text/markdown"] for item in output.outputs)


def words_in(view):
    return " ".join(re.sub("<.*?>", " ", view.page).split())


def press(box, name):
    box._buttons[name].click()


def enter(box, text):
    box._text._receive(text, box._text.question["number"], entered=True)


def choose(box, choice):
    assert f'data-choice="{choice}"' in box._view.page
    box._view._handle_custom_msg({"choice": choice}, [])


def solve(box):
    for part in box.drill.stages:
        enter(box, part.answer)
        enter(box, part.answer)


def test_a_long_problem_is_asked_in_stages():
    box = practice(7, seed=0, kind="warm ends in stages")
    for number, part in enumerate(box.drill.stages, 1):
        assert shown(box._problem).endswith(part.question) and f"part {number} of 5" in shown(box._problem)
        assert box._buttons["Next part"].disabled and "not tried" in box._score.value
        box._text.value = "2 +* <b>"
        press(box, "Check")  # an answer that can't be read is no miss
        assert "<b>" not in box._verdict.value + box._reading.value
        box._text.value = part.answer
        assert box._reading.value.startswith("Read as")
        press(box, "Check")
        assert "Correct." in box._verdict.value
        if number < 5:
            press(box, "Next part")
    assert "1 of 1 right first time · learning · due tomorrow" in box._score.value


def test_a_slip_a_hint_and_the_working():
    box = practice(3, seed=0, kind="scale up a model")
    part = box.drill.stages[0]
    message, wrong = next(iter(part.slips.items()))
    enter(box, typed(wrong))
    assert message in box._verdict.value
    press(box, "Hint")
    press(box, "Show a step")
    assert shown(box._help) == f"**Hint.** {part.hint}\n{part.steps[0].text}"
    enter(box, part.answer)
    assert "Correct." in box._verdict.value and "0 of 1" in box._score.value


def test_an_edit_takes_the_verdict_away_and_is_checked_in_its_turn(file):
    box = box_of(file, SEVEN, NINE)
    enter(box, "7")
    box._text.value = "7 "
    assert "Correct." in box._verdict.value
    box._text.value = "70"
    assert box._verdict.value == ""
    enter(box, "70")
    assert "Not yet." in box._verdict.value and "part 1" in shown(box._problem)
    box._text.value = "7"
    assert box._verdict.value == ""
    solve(box)
    assert results(file) == [True]  # trying other answers, after the right one, is no miss


@pytest.mark.parametrize("last_texts", [["7", "7"], [""]])
def test_after_the_last_step_enter_still_checks(file, last_texts):
    box = box_of(file, SEVEN, NINE)
    for _ in SEVEN.steps:
        press(box, "Show a step")
    for _ in range(2):
        enter(box, "8")
        assert "Not yet." in box._verdict.value
    for text in last_texts:
        assert "part 1" in shown(box._problem)
        enter(box, text)
    assert "part 2" in shown(box._problem) and results(file) == [False]


def test_after_the_last_part_enter_sets_another_problem(file):
    box = box_of(file, SEVEN, NINE)
    first = box.drill
    solve(box)
    assert box.drill is not first and "part 1" in shown(box._problem)
    assert box._text.value == box._verdict.value == ""


def test_a_students_own_problem_stays_after_its_last_part():
    box = StagesBox()
    box.ask("Your problem", "A story.", [SEVEN])
    for _ in range(3):
        enter(box, "7")
        assert "Correct." in box._verdict.value


def test_an_impatient_enter_is_no_answer_to_the_next_question(file):
    box = box_of(file, SEVEN, NINE)
    number = box._text.question["number"]
    for _ in range(3):
        box._text._receive("7", number, entered=True)
    box._text.typed = {"text": "7", "number": number}  # the browser held it back while the kernel was busy
    assert box._text.value == ""
    assert "part 2" in shown(box._problem) and box._verdict.value == "" and results(file) == []


def test_a_double_click_skips_no_part(file):
    box = box_of(file, SEVEN, NINE)
    enter(box, "7")
    press(box, "Next part")
    press(box, "Next part")
    assert "part 2" in shown(box._problem)


def test_a_letter_is_pressed_or_typed(file):
    box = box_of(file, CHOICE)
    next(button for button in box._letters.children if button.description == box.drill.answer).click()
    assert "Correct." in box._verdict.value and box._text.value == box.drill.answer
    enter(box, box._text.value)
    enter(box, box.drill.answer.lower())
    assert results(file) == [True, True]


@pytest.mark.parametrize("make", [lambda: practice(3), progress])
def test_a_box_that_is_only_shown_writes_nothing_and_stores_nothing_of_the_tally(file, make):
    def stored():
        return make()._repr_mimebundle_()[0]["text/plain"]

    before = stored()
    assert list(Path().iterdir()) == []
    file.path.write_bytes(SAMPLE.read_bytes())
    assert stored() == before and file.path.read_bytes() == SAMPLE.read_bytes()


def test_the_tally_steers_a_run_unless_it_has_a_seed(file):
    course = {"01": [Kind(1, name, lambda pick: Problem("A story.", {}, SEVEN)) for name in "ab"]}

    def run(seed):
        box = PracticeBox(course, [1], file, seed)
        drills = []
        for _ in range(30):
            press(box, "Another problem")
            drills.append((box.drill.kind, box.drill.seed))
        return drills

    before = run(seed=4)
    for _ in range(5):
        file.add(Outcome(date.today(), 1, "a", False))
        file.add(Outcome(date.today(), 1, "b", True))
    assert run(seed=4) == before
    assert [kind for kind, _ in run(seed=None)].count("a") > 24  # the odds are 576 to 1 each time


def test_a_kind_is_chosen_in_python_or_from_the_menu():
    box = practice([3, 5], kind="add two modes")
    press(box, "Another problem")
    assert box.drill.kind == "add two modes"
    box._menu.value = "03 scale up a model"
    assert box.drill.kind == "scale up a model"
    with pytest.raises(ValueError, match="Lecture 03 has no kind of drill called 'add two modes'. It has: "):
        practice(3, kind="add two modes")


def test_the_view_shows_each_lecture_and_kind(file):
    file.path.write_bytes(SAMPLE.read_bytes())
    words = words_in(progress()._view)
    assert f"1 of {sum(len(kinds_of(lecture)) for lecture in WITH_DRILLS)} mastered." in words
    assert f"05 · Superposition 1 of {len(kinds_of(5))} mastered" in words
    assert "add two modes mastered 3 of 4 right first time" in words
    assert "scale up a model learning 0 of 1 right first time due now" in words
    assert all(name in words for lecture in WITH_DRILLS for name in kinds_of(lecture))
    assert f"To start afresh, delete {file.path}" in words


def test_revision_takes_in_other_lectures_and_says_when_it_is_over(file):
    box = practice(21)
    file.add(Outcome(date.today(), 3, "scale up a model", False))  # as from another notebook
    file.add(Outcome(date.today(), 40, "a kind from elsewhere", False))
    box._toggle.click()
    assert "Revise what is due (1)" in box._view.page
    choose(box, DUE)
    assert box.drill.kind == "scale up a model" and box._asking.layout.display is None
    solve(box)
    assert "Nothing is due" in box._warnings.value and box.drill.lecture == 21
    box._toggle.click()
    choose(box, "05 add two modes")
    assert box.drill.kind == "add two modes" and box._menu.value == "05 add two modes"


def test_the_problem_waits_behind_the_view_and_deleting_the_file_starts_afresh(file):
    box = box_of(file, SEVEN, name="<b>")
    enter(box, "8")
    box._toggle.click()
    assert "&lt;b&gt; learning 0 of 1" in words_in(box._view)
    box._toggle.click()
    assert box._text.value == "8" and "Not yet." in box._verdict.value and not box._view.page
    file.path.unlink()
    box._toggle.click()
    assert "&lt;b&gt; not tried" in words_in(box._view)


@pytest.mark.parametrize("spoil", [Path.mkdir, lambda path: path.write_bytes(b"\xff")])
def test_practice_goes_on_without_its_file(file, spoil):
    spoil(file.path)
    box = practice(3, kind="scale up a model")
    assert str(file.path) in box._warnings.value
    solve(box)
    assert "1 of 1" in practice(3, kind="scale up a model")._score.value
