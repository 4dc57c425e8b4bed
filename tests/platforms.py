"""Simulated exports of a small class, in the layouts that the platforms write."""

import csv
import io

PEOPLE = [
    ("A", "Alpha", "aa101", "00900001"),
    ("B", "Beta", "bb202", "00900002"),
    ("C", "Gamma", "cc303", "00900003"),
]


def lines(header, row, *extra):
    return [header, *extra[:1], *(row.format(*person, n=n) for n, person in enumerate(PEOPLE, 1)), *extra[1:]]


# {mark} is where a mark belongs.
ROSTERS = {
    "canvas": lines(
        "Student,ID,SIS User ID,SIS Login ID,Section,Set 4 (776),Set 5 (777),Current Score",
        '"{1}, {0}",471{n},{3},{2},MATH 1,17.00,{{mark}},85.00',
        '"    Points Possible",,,,,20.00,20.00,(read only)',
        '"Student, Test",4999,,abcdef,MATH 1,,,',
    ),
    "canvas, with names apart": lines(
        "LastName,FirstName,ID,SIS User ID,SIS Login ID,Section,Set 5 (777),Current Score",
        "{1},{0},471{n},{3},{2},MATH 1,{{mark}},85.00",
        ",,,,,,Manual Posting,\r\n    Points Possible,,,,,,20.00,(read only)",
        "Student,Test,4999,,abcdef,MATH 1,,",
    ),
    "canvas, with rows deleted": lines(
        "Student,ID,SIS User ID,SIS Login ID,Section,Set 5 (777)", '"{1}, {0}",471{n},{3},{2},MATH 1,{{mark}}'
    ),
    "moodle": lines(
        'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Last modified (grade)"',
        '"Participant 5471{n}","{0} {1}",{2}@example.edu,"Submitted for grading",{{mark}},20.00,-',
    ),
    "moodle, blind": lines(
        'Identifier,Status,Grade,"Maximum Grade","Last modified (grade)"',
        '"Participant 5471{n}",Submitted,{{mark}},20.00,-',
    ),
    "moodle's gradebook": lines(
        '"First name","Last name","ID number",Institution,"Email address","Assignment: Set 5 (Real)"',
        "{0},{1},{3},,{2}@example.edu,{{mark}}",
    ),
    "blackboard": lines(
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Set 5 [Total Pts: 20 Score] |123"',
        '"{1}"\t"{0}"\t"{2}"\t"{3}"\t"{{mark}}"',
    ),
    "brightspace": lines(
        "OrgDefinedId,Username,Last Name,First Name,Set 5 Points Grade <Numeric MaxPoints:20>,End-of-Line "
        "Indicator",
        "#{3},#{2},{1},{0},{{mark}},#",
    ),
}
# A student's file, and the name under which the platform wants their feedback.
FILES = {
    "canvas": ("{1}{0}_LATE_471{n}_9021{n}_x.ipynb", "{1}{0}_LATE_471{n}_9021{n}_feedback.ipynb"),
    "canvas, blind": ("LATE_anon_Zz9Y{0}_9021{n}_x.ipynb", "LATE_anon_Zz9Y{0}_9021{n}_feedback.ipynb"),
    "moodle": (
        "{0} {1}_5471{n}_assignsubmission_file/x.ipynb",
        "{0} {1}_5471{n}_assignsubmission_file/feedback.html",
    ),
    "moodle, blind": (
        "Participant_5471{n}_assignsubmission_file_x.ipynb",
        "Participant_5471{n}_assignsubmission_file_feedback.html",
    ),
    "blackboard": (
        "Set 5_{2}_attempt_2026-10-01-12-00-00_x.ipynb",
        "Set 5_{2}_attempt_2026-10-01-12-00-00_feedback.html",
    ),
    "brightspace": (
        "471{n}-90210 - {0} {1} - 1 October 2026 1305/x.ipynb",
        "471{n}-90210 - {0} {1} - 1 October 2026 1305/feedback.html",
    ),
    "gradescope": ("export/submission_100{n}/x.ipynb", "submission_100{n}/feedback.html"),
}
GRADESCOPE = "".join(
    "submission_100{n}:\n  :submitters:\n  - :name: {0} {1}\n    :sid: {3}\n    :email: {2}@example.edu\n"
    "  :created_at: 2026-10-01 12:00:00.0 Z\n".format(*person, n=n)
    for n, person in enumerate(PEOPLE, 1)
)

# Group work, in a class of five. A list of groups has a name, or none, for each of them in turn.
FIVE = [*PEOPLE, ("D", "Delta", "dd404", "00900004"), ("E", "Epsilon", "ee505", "00900005")]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def moodle_worksheet(groups, is_blind=False, language="en", statuses=None):
    """As mod/assign/gradingtable.php writes it. The participants' numbers are 11 to 15."""
    word, *titles = {
        "en": [
            "Participant ",
            "Identifier",
            "Full name",
            "Email address",
            "Status",
            "Group",
            "Grade",
            "Maximum Grade",
        ],
        "de": [
            "Teilnehmer/in",
            "ID",
            "Vollständiger Name",
            "E-Mail-Adresse",
            "Status",
            "Gruppe",
            "Bewertung",
            "Bestwertung",
        ],
    }[language]
    rows = [titles]
    for n, ((first, last, login, _), group) in enumerate(zip(FIVE, groups, strict=True), 1):
        status = statuses[n - 1] if statuses else "Submitted" + " - Graded" * (n == 1)
        rows.append([f"{word}1{n}", f"{first} {last}", f"{login}@example.edu", status, group, "", "20.00"])
    return as_csv([row[:1] + row[3:] if is_blind else row for row in rows])


def canvas_gradebook(cells=("",) * 5):
    """As lib/gradebook_exporter.rb writes it. The students' numbers are 4711 to 4715."""
    rows = [
        [f"{last}, {first}", f"471{n}", number, login, "MATH 1", cell]
        for n, ((first, last, login, number), cell) in enumerate(zip(FIVE, cells, strict=True), 1)
    ]
    titles = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Set 5 (777)"]
    return as_csv([titles, ["    Points Possible", "", "", "", "", "20.00"], *rows])


def canvas_groups(groups):
    """As group_categories_controller.rb writes it. Each group is a name and a number."""
    titles = "name canvas_user_id user_id login_id sections group_name canvas_group_id group_id"
    rows = [
        [f"{last}, {first}", f"471{n}", number, login, "MATH 1", *(group or ("", "")), ""]
        for n, ((first, last, login, number), group) in enumerate(zip(FIVE, groups, strict=True), 1)
    ]
    return as_csv([titles.split(), *rows])
