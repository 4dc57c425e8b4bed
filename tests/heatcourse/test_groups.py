"""Group work, on simulated exports. No notebook is run."""

import csv
from pathlib import Path

import pytest
from grader import enter, feedback_files, grade, hand_in, table
from platforms import FIVE, as_csv, canvas_gradebook, canvas_groups, moodle_worksheet
from students import notebook

from heatcourse.grading.submissions import key_for

pytestmark = pytest.mark.usefixtures("ids_run")

NO_GROUP = "Not a member of any group, so unable to make submissions."
TEAMS = ["Team A", "Team A", "Team B", "Team B", NO_GROUP]
CANVAS_TEAMS = [("Team A", 4713), ("Team A", 4713), ("Team B", 4711), ("Team B", 4711), None]
SIXTEEN, THREE, TWO = notebook("bb202"), notebook("cc303", ["2"]), notebook("ee505", ["1a"])
ESSAY = notebook("bb202", essay="Gibbs")


def folder(name):
    return f"{name}_assignsubmission_file/x.ipynb"


# Each group's number is also that of a participant in the other group.
MOODLE = {folder("Team A_13"): SIXTEEN, folder("Team B_11"): THREE}
UNCLASHING = {folder("Team A_71"): SIXTEEN, folder("Team B_72"): THREE}
# Each file is under a member other than the one whose ID is in it.
CANVAS = {"teama_4711_90210_x.ipynb": SIXTEEN, "teamb_LATE_4714_90211_x.ipynb": THREE}


def run(files, roster, groups=None, *options):
    hand_in(files)
    Path("roster.csv").write_text(roster, encoding="utf-8")
    if groups:
        Path("groups.csv").write_text(groups, encoding="utf-8")
    return grade("--roster", "roster.csv", *(["--groups", "groups.csv"] if groups else []), *options)


def uploaded():
    titles = ("Grade", "Bewertung", "Set 5 (777)")
    marks = [next(row[title] for title in titles if title in row) for row in table("upload.csv")]
    return ",".join(marks[-5:])


def notes():
    return [row["notes"] for row in table("grades.csv")]


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("is_blind", [False, True])
def test_a_moodle_folder_goes_to_the_members_and_not_to_the_participant_with_its_number(
    language, is_blind, ids_run
):
    assert run(MOODLE, moodle_worksheet(TEAMS, is_blind, language)) == 0
    assert uploaded() == "16,16,3,3," and sorted(ids_run) == ["", "bb202", "cc303"]
    assert notes() == ["", "", "", "", "No submission was found."]
    assert not feedback_files()  # some versions of Moodle would hand each to the other group

    assert run(UNCLASHING, moodle_worksheet(TEAMS, is_blind, language)) == 0 and uploaded() == "16,16,3,3,"
    sent = feedback_files()
    assert list(sent) == [name.replace("x.ipynb", "feedback.html") for name in UNCLASHING]
    members = "Participant 11; Participant 12" if is_blind else "A Alpha; B Beta"
    assert (
        f"Team A ({members}), with the numbers for the ID bb202: 16 out" in next(iter(sent.values())).decode()
    )


@pytest.mark.parametrize(
    "name, in_zip", [("R&D", "Ramp;D"), ("Team_A", "Team A"), ("A/B: 'c'", "AB c"), ("7", "7")]
)
def test_moodle_changes_a_groups_name_in_the_zip(name, in_zip):
    files = {f"{in_zip}_13_assignsubmission_file_x.ipynb": SIXTEEN}
    assert run(files, moodle_worksheet([name, name, *TEAMS[2:]])) == 0 and uploaded() == "16,16,,,"


def test_canvas_has_one_file_for_a_group_and_a_student_in_none_has_their_own(ids_run):
    files = CANVAS | {"eddieepsilon_4715_90212_x.ipynb": TWO}
    assert run(files, canvas_gradebook(), canvas_groups(CANVAS_TEAMS)) == 0
    assert uploaded() == "16,16,3,3,2" and not any(notes()) and len(ids_run) == 4
    assert [row["id"] for row in table("grades.csv")] == ["aa101", "bb202", "dd404", "ee505", "cc303"]
    assert sorted(feedback_files()) == sorted(name.replace("x.ipynb", "feedback.ipynb") for name in files)


def test_canvas_tells_apart_two_groups_with_one_name():
    files = {"team_4711_90210_x.ipynb": SIXTEEN, "team_4714_90211_x.ipynb": THREE}
    groups = canvas_groups([("Team", 1), ("Team", 1), ("Team", 2), ("Team", 2), None])
    assert run(files, canvas_gradebook(["EX", "", "", "", ""]), groups) == 0 and uploaded() == "EX,16,3,3,"


def test_the_member_whom_canvas_picked_may_have_left_the_roster(capsys):
    gradebook = canvas_gradebook().replace("4711,00900001,aa101", "4719,00900009,zz909")
    files = CANVAS | {"teama_4711_90210_x.ipynb": notebook("aa101")}
    assert run(files, gradebook, canvas_groups(CANVAS_TEAMS)) == 0 and uploaded() == ",16,3,3,"
    assert "row 2: this member of Team A is not on the roster" in capsys.readouterr().out and not notes()[1]


COPIES = {
    "older Moodle": [folder("Team A-A Alpha_11"), folder("Team A-B Beta_12")],
    "Canvas, grading each member": ["alphaa_4711_90210_x.ipynb", "betab_4712_90210_x.ipynb"],
}


@pytest.mark.parametrize(
    "names, roster, groups, files_sent",
    [
        ([folder("Team A_71")], moodle_worksheet(TEAMS), None, 1),
        (COPIES["older Moodle"], moodle_worksheet(TEAMS), None, 2),
        (["teama_4711_90210_x.ipynb"], canvas_gradebook(), canvas_groups(CANVAS_TEAMS), 1),
        (COPIES["Canvas, grading each member"], canvas_gradebook(), None, 1),
        (COPIES["Canvas, grading each member"], canvas_gradebook(), canvas_groups(CANVAS_TEAMS), 1),
        (["aa101/x.ipynb"], canvas_gradebook(), "ID;Group\naa101;One\nbb202;One\n", 1),
        (["One.ipynb"], canvas_gradebook(), "ID;Group\n900001;One\n900002;One\n", 1),
    ],
    ids=range(7),
)
def test_a_groups_work_is_marked_once(names, roster, groups, files_sent, capsys):
    files = dict.fromkeys(names, ESSAY)
    assert run(files, roster, groups) == 0 and "Written answers to mark: 1." in capsys.readouterr().out
    assert len(table("written.csv")) == 1
    enter("4", "", "2.5")
    enter("2", "", "1")
    assert run(files, roster, groups) == 0 and uploaded() == "16.5,16.5,,,"
    assert notes()[:2] == ["", ""] and len(feedback_files()) == files_sent


def test_marks_stay_when_canvas_picks_another_member_or_the_groups_come_later():
    hand_in({"teama_4711_90210_x.ipynb": ESSAY})
    assert grade() == 0
    enter("4", "teama", "2.5")
    for number in 4711, 4712:
        files = {f"teama_{number}_90210_x.ipynb": ESSAY}
        assert run(files, canvas_gradebook(), canvas_groups(CANVAS_TEAMS)) == 0
        assert uploaded() == "18.5,18.5,,," and len(table("written.csv")) == 1


def test_a_members_own_mark_is_kept_and_is_not_sent_to_the_others(capsys):
    Path("out").mkdir()
    with Path("out/written.csv").open("w", newline="") as file:
        csv.writer(file).writerows(
            [["key", "question", "mark"], [key_for("betab", "betab", "4712"), "4", "1"]]
        )
    files = dict.fromkeys(COPIES["Canvas, grading each member"], ESSAY)
    assert run(files, canvas_gradebook()) == 0 and uploaded() == ",17,,,"
    enter("4", "Alpha", "4")
    assert run(files, canvas_gradebook()) == 0 and uploaded() == "20,17,,,"
    assert "their own row" in notes()[1] and not feedback_files()
    assert "their pages differ" in capsys.readouterr().out


@pytest.mark.parametrize("typed", ["", "cc303", "nobody"])
def test_a_group_that_typed_no_members_id_has_its_first_members_numbers(typed, ids_run):
    files = UNCLASHING | {folder("Team A_71"): notebook(typed)}
    assert run(files, moodle_worksheet(TEAMS)) == 0 and uploaded() == "16,16,3,3,"
    page = next(iter(feedback_files().values())).decode()
    assert sorted(ids_run) == ["", "aa101", "cc303"]
    assert "numbers of A Alpha" in page and "aa101" not in page and "Gamma" not in page


def test_the_same_work_from_two_students_does_not_make_them_a_group():
    files = {"alphaa_4711_90210_x.ipynb": SIXTEEN, "betab_4712_90211_x.ipynb": SIXTEEN}
    assert run(files, canvas_gradebook()) == 0 and "someone else's" in notes()[0]


def test_the_default_group_goes_only_to_those_who_are_known_to_have_done_it(capsys):
    files = {folder("Team A_71"): SIXTEEN, folder("Default group"): THREE}
    assert run(files, moodle_worksheet([*TEAMS[:2], "Default group", "Team B", "Team B"])) == 0
    assert uploaded() == "16,16,3,," and "nothing for C Gamma" in capsys.readouterr().out
    worksheet = moodle_worksheet([*TEAMS[:2], *["Default group"] * 3])
    assert run(files, worksheet, "id,group\ncc303,Default group\ndd404,Default group\n") == 0
    assert uploaded() == "16,16,3,3,"


def test_a_file_from_a_student_in_no_group_is_theirs_alone():
    files = {folder("Team A_13"): SIXTEEN, "ee505.ipynb": TWO}
    assert run(files, moodle_worksheet([*TEAMS[:2], *[NO_GROUP] * 3])) == 0 and uploaded() == "16,16,,,2"


def without_groups(worksheet):
    return (
        worksheet.replace("Group,", "")
        .replace("Team A,", "")
        .replace("Team B,", "")
        .replace(f'"{NO_GROUP}",', "")
    )


OWN_LIST = as_csv(
    [["name", "id", "Set 5"], *([f"{first} {last}", login, ""] for first, last, login, _ in FIVE)]
)
ONE_NAME = ["Team A"] * 4 + [NO_GROUP]
AMBIGUOUS = {
    "no column of groups": (MOODLE, without_groups(moodle_worksheet(TEAMS)), None, "with its column Group"),
    "nor of names": (MOODLE, without_groups(moodle_worksheet(TEAMS, True)), None, "may be a group's work"),
    "no worksheet": (MOODLE, OWN_LIST, None, "grading worksheet"),
    "an unknown group": (MOODLE | {folder("Team Z_15"): TWO}, moodle_worksheet(TEAMS), None, "Team Z"),
    "an unknown group, blind": (
        MOODLE | {folder("Team A-Z_15"): TWO},
        moodle_worksheet(TEAMS, True),
        None,
        "A-Z",
    ),
    "two folders with one name": (
        {folder("Team A_13"): SIXTEEN, folder("Team A_14"): THREE},
        moodle_worksheet(ONE_NAME),
        None,
        "two groups called 'Team A'",
    ),
    "one of two such groups has handed in": (
        {folder("Team A_13"): SIXTEEN},
        moodle_worksheet(ONE_NAME, statuses=["Submitted"] * 2 + ["No submission"] * 3),
        None,
        "two groups called 'Team A'",
    ),
    "names that the zip makes alike": (
        {folder("Team A_13"): SIXTEEN},
        moodle_worksheet(["Team A", "Team A", "Team_A", "Team_A", NO_GROUP]),
        None,
        "'Team A' or of 'Team_A'",
    ),
    "the default group": (
        {folder("Default group"): THREE},
        moodle_worksheet([*TEAMS[:2], *["Default group"] * 3]),
        None,
        "C Gamma, D Delta, E Epsilon",
    ),
    "the default group of an older Moodle": (
        dict.fromkeys([folder("Default group-C Gamma_13"), folder("Default group-D Delta_14")], THREE),
        moodle_worksheet([*TEAMS[:2], "Default group", "Default group", "Team B"]),
        None,
        "no single group",
    ),
    "a member who also handed in alone": (
        MOODLE | {folder("A Alpha_11"): notebook("aa101")},
        moodle_worksheet(TEAMS),
        None,
        "A Alpha has marks coming from both",
    ),
    "the same on Canvas": (
        CANVAS | {"betab_4712_90219_x.ipynb": notebook("bb202", ["2"])},
        canvas_gradebook(),
        canvas_groups(CANVAS_TEAMS),
        "either could be the work of Team A",
    ),
    "no list of groups": (CANVAS, canvas_gradebook(), None, "the number of Alpha, A, but another name"),
    "a group named after its members": (
        {"alphabeta_4711_90210_x.ipynb": SIXTEEN},
        canvas_gradebook(),
        None,
        "give it as --groups",
    ),
    "another set of groups": (
        {"teamalpha_4711_90210_x.ipynb": SIXTEEN},
        canvas_gradebook(),
        canvas_groups(CANVAS_TEAMS),
        "Have the groups changed",
    ),
    "a member who has moved": (
        CANVAS,
        canvas_gradebook(),
        canvas_groups(CANVAS_TEAMS[::-1]),
        "groups changed",
    ),
    "a student in two groups": (CANVAS, canvas_gradebook(), "id,group\naa101,A\naa101,B\n", "both A and B"),
    "a group with a student's name": (
        {"cc303.ipynb": THREE},
        canvas_gradebook(),
        "id,group\naa101,cc303\n",
        "or of Gamma, C",
    ),
    "IDs that fit in two ways": (
        CANVAS,
        canvas_gradebook().replace("00900002", "4711"),
        "id,group\n4711,Team A\n",
        "in two ways",
    ),
    "another class's groups": (CANVAS, canvas_gradebook(), "id,group\nzz1,Team A\n", "Nobody in groups.csv"),
    "no groups in the list": (CANVAS, canvas_gradebook(), "id,name\naa101,A\n", "a column called group"),
}


@pytest.mark.parametrize("files, roster, groups, words", AMBIGUOUS.values(), ids=AMBIGUOUS)
def test_what_could_mean_two_things_stops_the_run(files, roster, groups, words, ids_run, capsys):
    assert run(files, roster, groups) == 1 and words in capsys.readouterr().err
    assert ids_run == [] and not Path("out").exists()


def test_a_student_who_has_changed_their_name_can_be_vouched_for():
    files = {"omegaa_4711_90210_x.ipynb": notebook("aa101")}
    assert run(files, canvas_gradebook()) == 1
    assert run(files, canvas_gradebook(), None, "--groups", "none") == 0 and uploaded() == "16,,,,"


@pytest.mark.parametrize("has_addresses", [True, False])
def test_students_who_work_alone_are_known_by_name_in_a_worksheet_in_another_language(has_addresses):
    worksheet = without_groups(moodle_worksheet(TEAMS, language="de")).replace("Gruppe,", "")
    worksheet = worksheet if has_addresses else worksheet.replace("@example.edu", "")
    files = {folder("B Beta_12"): SIXTEEN, folder("C Gamma_13"): THREE}
    assert run(files, worksheet) == 0 and uploaded() == ",16,3,,"
    assert table("grades.csv")[0]["student"] == "A Alpha"


def test_a_student_who_has_left_neither_stops_the_groups_nor_fills_anothers_row():
    files = CANVAS | {"zetaz_4799_90212_x.ipynb": TWO}
    assert run(files, canvas_gradebook(), canvas_groups(CANVAS_TEAMS)) == 0 and uploaded() == "16,16,3,3,"
