"""From a platform's export back into its gradebook. No notebook is run: tests/classroom does that."""

import base64
import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from grader import enter, feedback_files, grade, hand_in, table
from platforms import FILES, GRADESCOPE, PEOPLE, ROSTERS
from sets import ROOT
from students import POINTS, SET, notebook

from heatcourse.grading.marking_view import marking_view
from heatcourse.grading.markup import as_html
from heatcourse.grading.pages import zipped
from heatcourse.grading.platforms import match, sortable
from heatcourse.grading.submissions import key_for

LOGIN, NUMBER = 2, 3  # places in a person
PNG = base64.b64encode(bytes(9000)).decode()


pytestmark = pytest.mark.usefixtures("ids_run")


def export(layout, works):
    with zipfile.ZipFile("class.zip", "w") as archive:
        for n, (person, work) in enumerate(zip(PEOPLE, works, strict=False), 1):
            archive.writestr(FILES[layout][0].format(*person, n=n), work)
        if layout == "gradescope":
            archive.writestr("export/submission_metadata.yml", GRADESCOPE)


def three(typed=LOGIN, essay="Gibbs"):
    """Marks of 16 and 3, and one who has an essay to mark."""
    ids = [person[typed] for person in PEOPLE]
    return [notebook(ids[0]), notebook(ids[1], ["2"]), notebook(ids[2], essay=essay)]


def roster(name, marks=("", "", ""), encoding="utf-8-sig"):
    first, *rest = "\r\n".join(ROSTERS[name]).split("{mark}")
    return (first + "".join(mark + text for mark, text in zip(marks, rest, strict=True)) + "\r\n").encode(
        encoding
    )


@pytest.mark.parametrize(
    "gradebook, layout, typed",
    [
        ("canvas", "canvas", NUMBER),
        ("canvas, with rows deleted", "canvas", LOGIN),
        ("canvas, with names apart", "canvas", LOGIN),
        ("canvas", "canvas, blind", LOGIN),
        ("canvas", "gradescope", NUMBER),
        ("moodle", "moodle", LOGIN),
        ("moodle, blind", "moodle, blind", NUMBER),
        ("moodle's gradebook", "moodle", NUMBER),
        ("blackboard", "blackboard", NUMBER),
        ("brightspace", "brightspace", NUMBER),
    ],
)
def test_each_platform(gradebook, layout, typed, ids_run, capsys):
    encoding = "utf-16" if gradebook == "blackboard" else "utf-8-sig"
    Path("roster.csv").write_bytes(roster(gradebook, encoding=encoding))
    export(layout, three(typed))
    assert grade("--roster", "roster.csv") == 0
    assert sorted(ids_run) == ["", *(person[typed].lstrip("0") for person in PEOPLE)]
    assert Path("out/upload.csv").read_bytes() == roster(gradebook, ("16", "3", ""), encoding)
    assert "have written answers to mark: 1." in capsys.readouterr().out
    assert sorted((row["id"], row["notes"]) for row in table("grades.csv")) == [
        (p[typed], "") for p in PEOPLE
    ]
    with zipfile.ZipFile("out/feedback.zip") as archive:
        for n, person in enumerate(PEOPLE, 1):
            page = archive.read(FILES[layout][1].format(*person, n=n)).decode()
            assert f"ID {person[typed]}" in page and (person[1] in page or gradebook == "moodle, blind")


def test_ids_that_match_no_column_stop_the_run(ids_run, capsys):
    Path("roster.csv").write_bytes(roster("moodle"))
    export("moodle", three(NUMBER))
    assert grade("--roster", "roster.csv") == 1
    assert "Only 0 of the 3 IDs" in capsys.readouterr().err and ids_run == [] and not Path("out").exists()
    assert grade("--roster", "roster.csv", "--id-column", "none") == 0
    assert "900001" in ids_run and Path("out/upload.csv").read_bytes() == roster("moodle", ("16", "3", ""))


def test_ones_own_other_id_is_fine_and_someone_elses_is_not(ids_run):
    Path("roster.csv").write_bytes(roster("canvas"))
    export("canvas", [notebook("aa101"), notebook("00900002"), notebook("aa101")])
    assert grade("--roster", "roster.csv") == 0
    assert sorted(ids_run) == ["", "900002", "aa101", "cc303"]
    assert ["someone else's" in row["notes"] for row in table("grades.csv")] == [False, False, True]


def test_two_claims_to_a_row_and_an_absence_change_nothing():
    Path("roster.csv").write_bytes(before := roster("canvas", ("1", "2", "EX")))
    export("canvas, blind", [notebook("aa101"), notebook("aa101", ["2"])])
    assert grade("--roster", "roster.csv") == 0
    assert Path("out/upload.csv").read_bytes() == before
    assert sum("No submission" in row["notes"] for row in table("grades.csv")) == 2


def test_the_column_may_be_named_and_marks_are_scaled_to_it(capsys):
    Path("roster.csv").write_bytes(
        roster("canvas").replace(b"Set 5", b"Week nine").replace(b"20.00,(", b"10.00,(")
    )
    export("canvas", three())
    assert grade("--roster", "roster.csv") == 0 and not Path("out/upload.csv").exists()
    assert "--column" in capsys.readouterr().out
    assert grade("--roster", "roster.csv", "--column", "Set 5") == 1
    assert grade("--roster", "roster.csv", "--column", "week nine") == 0
    assert [row["Week nine (777)"] for row in table("upload.csv")] == ["10.00", "8", "1.5", "", ""]
    assert grade() == 0 and not Path("out/upload.csv").exists() and Path("out/upload.old1.csv").exists()


@pytest.mark.parametrize(
    "date",
    [
        "Oct 1, 2026 105 PM",
        "1 October 2026 1305",
        "1 October, 2026 105 PM",
        "1 okt 2026 1305",
        "1. Oktober 2026 1305",
        "1 de outubro de 2026 1305",
        "1 oct. 2026 105 p. m.",
        "1 Ekim 2026 1305",
    ],
)
def test_the_dates_of_brightspace(date):
    assert sortable(match(f"7-90 - A B - {date} - x.ipynb")["date"]) == "2026-10-01T13:05:00"


@pytest.mark.parametrize(
    "first, last, marks",
    [
        ("30 sep 2026 905", "1 okt 2026 1305", "3"),
        ("30 de marzo de 2026 905", "1 de abril de 2026 1305", "3"),
        ("Oct 1, 2026 1205 AM", "Oct 1, 2026 1205 PM", "3"),
        ("01-10-2026 905", "02-09-2026 905", "16"),
        ("2026年9月30日 905", "2026年10月1日 905", "16"),
        ("30 rujna 2026 905", "1 Oct 2026 905", "16"),
    ],
)
def test_the_last_attempt_is_graded_or_the_order_is_said_to_be_unknown(first, last, marks, capsys):
    works = {first: notebook("aa101"), last: notebook("aa101", ["2"])}
    hand_in({f"7-90 - A Alpha - {date}/x.ipynb": work for date, work in works.items()})
    assert grade() == 0
    (row,) = table("grades.csv")
    assert row["total"] == marks and "later attempt" not in row["notes"]
    assert (
        ("is unknown" in row["notes"])
        == ("order is unknown: 1." in capsys.readouterr().out)
        == (marks == "16")
    )


def test_an_anonymous_canvas_assignment_is_marked_blind_and_uploaded_afterwards(capsys):
    Path("roster.csv").write_bytes(roster("canvas", ["N/A"] * 3))
    export("canvas, blind", three())
    assert grade("--roster", "roster.csv") == 0 and not Path("out/upload.csv").exists()
    assert "turn off anonymous grading" in capsys.readouterr().out
    assert [row["student"] for row in table("written.csv")] == ["anon Zz9YC"]
    enter("4", "anon", "2.5")

    Path("roster.csv").write_bytes(roster("canvas", ["EX", "", ""]))
    export("canvas", three())
    assert grade("--roster", "roster.csv") == 0
    assert Path("out/upload.csv").read_bytes() == roster("canvas", ("EX", "3", "18.5"))


def test_canvas_takes_no_mark_for_a_student_who_was_not_assigned_the_set(capsys):
    Path("roster.csv").write_bytes(roster("canvas", ["N/A", "", ""]))
    export("canvas", three())
    assert (
        grade("--roster", "roster.csv") == 0 and "not assigned the set to them: 1." in capsys.readouterr().out
    )
    assert Path("out/upload.csv").read_bytes() == roster("canvas", ("N/A", "3", ""))


def test_canvas_gets_feedback_that_opens_under_the_name_of_the_upload(capsys):
    files = {"alphaa_4711_90211_x.ipynb": notebook("aa101"), "alphaa_4711_90219_notes.pdf": "%PDF"}
    files |= {"betab_4712_90212_x.ZIP": zipped({"x.ipynb": notebook("bb202")}), "gammac_4713_90213_x.pdf": ""}
    hand_in(files)
    assert grade() == 0 and "nothing for gammac" in capsys.readouterr().out
    sent = feedback_files()
    assert list(sent) == ["alphaa_4711_90211_feedback.ipynb", "betab_4712_90212_feedback.zip"]
    nbformat.validate(nbformat.reads(sent["alphaa_4711_90211_feedback.ipynb"].decode(), 4))
    with zipfile.ZipFile(io.BytesIO(sent["betab_4712_90212_feedback.zip"])) as inner:
        assert b"ID bb202: 16 out of 20" in inner.read("feedback.html")


def test_marks_that_were_kept_under_a_plain_name_follow_their_student():
    export("canvas, blind", three())
    key = key_for(*["LATE_anon_Zz9YC_90213_x"] * 2)
    Path("out").mkdir()
    Path("out/written.csv").write_text(f"student,question,mark,key\nC,4,2.5,{key}\n")
    assert grade() == 0
    assert [row["total"] for row in table("grades.csv")] == ["16", "3", "18.5"] and len(
        table("written.csv")
    ) == 1


def test_marking_saves_at_once_and_an_override_survives():
    export("moodle", three(essay=f"It is $x^2$. ![](data:image/png;base64,{PNG}) And so it ends."))
    assert grade() == 0
    assert table("written.csv")[0]["answer"].endswith("And so it ends.")
    view = marking_view("out")
    assert all(part in view.page["answer"] for part in ("<msup>", PNG)) and "Rubric" in view.page["beside"]

    def save(mark, comment, then):
        here = {name: view.page[name] for name in ("question", "key")}
        view.handle(here | {"mark": mark, "comment": comment, "go": [then, None]})

    save("5", "", "2")
    assert (
        view.page["is_fault"] and "from 0 to 4" in view.page["said"] and not table("written.csv")[0]["mark"]
    )
    save("2,5", "=Say why $a$.", "2")
    assert [(row["mark"], row["comment"]) for row in table("written.csv")] == [("2.5", "'=Say why $a$.")]
    save("1", "Copied.", "4")
    assert view.page["comments"] == ["=Say why $a$."] and len(list(Path("out").glob("written.old*"))) == 1

    assert grade("--again") == 0
    rows = table("grades.csv")
    assert [row["total"] for row in rows] == ["14", "3", "18.5"]
    pages = [Path("out", row["feedback"]).read_text(encoding="utf-8") for row in rows]
    assert "changed the automatic mark" in pages[0] and "Copied." in pages[0] and "<mi>a</mi>" in pages[2]


@pytest.mark.parametrize("link", ["![it](attachment:image.png)", '<img src="attachment:image.png" width=9>'])
def test_an_attached_picture_is_shown(link):
    work = json.loads(notebook("aa101", essay=f"See {link}"))
    next(c for c in work["cells"] if c["id"] == "set05-4-written")["attachments"] = {
        "image.png": {"image/png": PNG}
    }
    export("moodle", [json.dumps(work)])
    assert grade() == 0 and PNG in marking_view("out").page["answer"]


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script> <img src=x onerror=alert(1)>",
        "[a](javascript:alert(1)) <javascript:alert(1)> ![a](https://example.org/a.png)",
        "![a](data:image/svg+xml;base64,AAAA)",
        r"$\href{javascript:alert(1)}{a}$ $\style{position:fixed}{a}$ "
        r"$\text{</math><script>alert(1)</script>}$",
        r"$$\begin{aligned} \frac{ <b onclick=a> $$",
    ],
)
def test_nothing_in_an_answer_can_run_or_fetch(text):
    from html.parser import HTMLParser

    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.extend([tag, *dict(attributes)])
    parser.feed(as_html(text))
    assert tags and not {"script", "a", "b", "href", "src", "style", "onerror", "onclick"} & set(tags)


def test_angle_brackets_stay_text():
    assert "a &lt;b and c&gt; d" in as_html("a <b and c> d")


def test_our_own_solutions_are_noted():
    solved = (ROOT / f"solutions/{SET}.ipynb").read_text(encoding="utf-8").replace('"example', '"aa101')
    export("moodle", [solved, notebook("bb202")])
    assert grade() == 0
    assert ["own worked solutions" in row["notes"] for row in table("grades.csv")] == [True, False]
    assert float(table("grades.csv")[1]["total"]) == sum(POINTS.values())


def test_a_table_that_is_open_elsewhere(monkeypatch, capsys):
    export("moodle", three())
    assert grade() == 0
    replace = Path.replace

    def as_on_windows(path, target):
        if target == Path("out/grades.csv"):
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert grade() == 1 and "grades.csv can't be replaced. If it is open in Excel" in capsys.readouterr().err


def test_help_through_a_pipe_that_lacks_greek():
    command = [sys.executable, "-m", "heatcourse.cli", "fit", "--help"]
    assert b"--period" in subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})


@pytest.mark.parametrize("name", ["A Alpha", "Teilnehmerin"])
def test_a_worksheet_in_another_language(name):
    rows = "".join(f'Teilnehmer/in5471{n},Abgegeben,{{}},"100,00",-\n' for n in (1, 2))
    sheet = "ID,Status,Bewertung,Bestwertung,Zuletzt geändert\n" + rows
    Path("roster.csv").write_text(sheet.format("", ""), encoding="utf-8")
    works = {1: notebook("bb202"), 2: notebook("aa101", ["2"])}
    hand_in({f"{name}_5471{n}_assignsubmission_file/x.ipynb": work for n, work in works.items()})
    assert grade("--roster", "roster.csv") == 0
    assert Path("out/upload.csv").read_text(encoding="utf-8") == sheet.format(80, 15)


def test_another_assignments_worksheet_is_refused(capsys):
    Path("roster.csv").write_bytes(roster("moodle").replace(b" 547", b" 647"))
    export("moodle", three())
    assert grade("--roster", "roster.csv") == 1 and "another assignment" in capsys.readouterr().err


@pytest.mark.parametrize("name, typed", [("deltad", "bb202"), ("betab", "dd404")])
def test_a_number_that_is_not_on_the_roster_fills_nobodys_row(name, typed):
    Path("roster.csv").write_bytes(roster("canvas"))
    hand_in({"alphaa_4711_90210_x.ipynb": notebook("aa101"), f"{name}_4720_90219_x.ipynb": notebook(typed)})
    assert grade("--roster", "roster.csv") == 0
    assert Path("out/upload.csv").read_bytes() == roster("canvas", ("16", "", ""))


def test_ones_own_address_is_ones_own_id(ids_run):
    Path("roster.csv").write_bytes(roster("canvas"))
    export("canvas", [notebook("aa101@example.edu")])
    assert grade("--roster", "roster.csv") == 0 and ids_run == ["", "aa101@example.edu"]


def test_a_match_that_rests_on_the_typed_id_is_counted(capsys):
    Path("roster.csv").write_bytes(roster("canvas"))
    export("canvas, blind", three())
    assert grade("--roster", "roster.csv") == 0 and "would move the mark: 3." in capsys.readouterr().out


def test_each_of_a_group_gets_the_marks(ids_run):
    Path("roster.csv").write_bytes(roster("canvas"))
    listing = GRADESCOPE.replace(
        "  :created_at: 2026-10-01 12:00:00.0 Z\nsubmission_1002:\n  :submitters:\n", ""
    )
    hand_in({"submission_1001/x.ipynb": notebook("bb202"), "submission_metadata.yml": listing})
    assert grade("--roster", "roster.csv") == 0 and set(ids_run) == {"", "bb202"}
    assert Path("out/upload.csv").read_bytes() == roster("canvas", ("16", "16", ""))


def test_what_the_marks_may_not_replace(capsys):
    Path("roster.csv").write_bytes(roster("canvas", ("EX", "3.00", "9")))
    export("canvas", three())
    assert grade("--roster", "roster.csv", "--column", "ID") == 1
    assert grade("--roster", "roster.csv") == 0 and "replaced: Gamma, C (9)." in capsys.readouterr().out
    assert Path("out/upload.csv").read_bytes() == roster("canvas", ("EX", "3", ""))


def test_a_maximum_with_a_mark_for_thousands():
    Path("roster.csv").write_bytes(roster("blackboard").replace(b"Pts: 20", b"Pts: 1,000"))
    export("blackboard", three())
    assert grade("--roster", "roster.csv") == 0 and b'"800"' in Path("out/upload.csv").read_bytes()


def test_nothing_vanishes_from_an_answer():
    page = as_html("| a | b |\n|---|---|\n| $|f|$ | last |\n\n![mine](fig.png)")
    assert all(part in page for part in ("<mi>f</mi>", "last", "not in the notebook"))
