import pytest

from heatcourse.grading.gradebook import filled_in, marks_column
from heatcourse.grading.roster import Roster


def roster_of(tmp_path, text):
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    return Roster(tmp_path / "roster.csv")


def test_numbered_students_do_not_make_a_canvas_gradebook_moodles(tmp_path):
    roster = roster_of(tmp_path, "Student,ID,Set 5 (777)\nStudent 1,101,\nStudent 2,102,\n")
    assert roster.platform == "Canvas"
    assert marks_column(roster, "05_superposition", None) == 2


@pytest.mark.parametrize(
    "text",
    [
        "Student,ID,Set 5 (777)\nPoints\xa0Possible,,10\nAda,101,\n",
        "ID,Student,Set 5 (777)\n,  Points Possible,10\n101,Ada,\n",
    ],
)
def test_the_row_of_maximum_marks_is_known_however_it_is_saved(tmp_path, text):
    roster = roster_of(tmp_path, text)
    assert [student.name for student in roster.students(["101"])] == ["Ada"]
    assert filled_in(roster, 2, [], 20)[1] == [
        "The column is out of 10, so the marks were scaled from 20 to that."
    ]
