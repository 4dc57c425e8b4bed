"""The parts of grading that run no notebook. tests/classroom has the whole."""

import csv
import io
import json
import re
import zipfile

import nbformat
import pytest
from nbgrader.utils import compute_checksum
from sets import ROOT, SOLUTIONS
from students import SET, notebook

from heatcourse import cli
from heatcourse.authoring.release import read_released
from heatcourse.grading import submissions
from heatcourse.grading.assembling import assemble, question_of, role
from heatcourse.grading.feedback import feedback
from heatcourse.grading.identity import identify
from heatcourse.grading.pages import as_page
from heatcourse.grading.reports import Question, Report, grade_table
from heatcourse.grading.roster import Roster, Student
from heatcourse.grading.written import WrittenMarks

BLANK = read_released(ROOT / "exercises" / f"{SET}.ipynb")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def find(tmp_path, files):
    (tmp_path / "class.zip").write_bytes(
        zipped(files if isinstance(files, dict) else dict.fromkeys(files, "{}"))
    )
    return submissions.find(tmp_path / "class.zip", SET)[0]


@pytest.mark.parametrize("wrapper", ["", "export/", "a/b/"])
@pytest.mark.parametrize(
    ("files", "names"),
    [
        (
            ["s1/deep/x.ipynb", "s1/.ipynb_checkpoints/x.ipynb", "s2/x.pdf", "s3/x.IPYNB", "index.html"],
            "s1,s2,s3",
        ),
        ([f"ab1_{SET}.ipynb", f"{SET} - cd2.ipynb.json", "__MACOSX/._a.ipynb"], "ab1,cd2"),
        ([f"{SET} (1).ipynb", f"{SET} (2).ipynb"], f"{SET} (1),{SET} (2)"),
        (["Å B_1_assignsubmission_file_/x.ipynb", "Å B_2_assignsubmission_file_x.ipynb"], "Å B,Å B"),
        (["ab_LATE_123_45678_x-1.ipynb", "ab_123_45679_notes.pdf", "cd_124_45680_x.ipynb"], "ab,cd"),
        (
            ["Set_5_s1_attempt_2026-10-01-12-00-00.txt", "Set_5_s1_attempt_2026-10-01-12-00-00_a_b.ipynb"],
            "s1",
        ),
        (["de_vries_a_123_45678_x.ipynb", "de_vries_a_LATE_123_45679_05_2026_1001_y.ipynb"], "de_vries_a"),
        (["team_1_123_45678_x.ipynb", "team_1_123_45679_y.ipynb", "2_124_45680_x.ipynb"], "2,team_1"),
        ([f"Set 5_{i}_smith_attempt_2026-10-01-12-00-00_x.ipynb" for i in "jk"], "j_smith,k_smith"),
        (["7-90 - A B - Oct 1, 2026 105 PM/x.ipynb", "7-90 - A B - Oct 2, 2026 1005 AM/x.ipynb"], "A B"),
    ],
)
def test_layouts(tmp_path, wrapper, files, names):
    assert sorted(s.name for s in find(tmp_path, [wrapper + name for name in files])) == names.split(",")


def test_a_zip_is_bounded_and_writes_nothing(tmp_path):
    files = {
        "../../escape.ipynb": "{}",
        "big/x.ipynb": bytes(submissions.MAX_FILE + 1),
        "many/inner.zip": zipped({f"{i}.ipynb": bytes(25 * 2**20) for i in range(5)}),
        "odd/inner.zip": zipped({"x.ipynb": "{}"}, zipfile.ZIP_BZIP2),
        "torn/inner.zip": b"PK\x03\x04",
    }
    seen = {}
    for submission in find(tmp_path, files):
        notes = []
        seen[submission.name] = sum(len(raw) for *_, raw in submission.notebooks(notes)), notes[0]
    for name, words in ("escape", "outside"), ("big", "30 MB"), ("odd", "unusual"), ("torn", "not a zip"):
        assert seen[name][0] == 0 and words in seen[name][1]
    assert 0 < seen["many"][0] <= submissions.MAX_STUDENT and "100 MB" in seen["many"][1]
    assert [path.name for path in tmp_path.iterdir()] == ["class.zip"]


def test_links_are_not_followed(tmp_path):
    (tmp_path / "secret").write_text("{}")
    (tmp_path / "class/s1").mkdir(parents=True)
    (tmp_path / "class/s1/x.ipynb").symlink_to(tmp_path / "secret")
    (submission,), notes = submissions.find(tmp_path / "class", SET)[0], []
    assert list(submission.notebooks(notes)) == [] and "link" in notes[0]


def code(work):
    return [cell.source for cell in work.notebook.cells if cell.cell_type == "code" and cell.source]


def test_a_notebook_is_read_however_it_was_saved():
    raw = notebook("s1", essay="Gibbs — 9 %")
    clean, bare = assemble(BLANK, raw), json.loads(raw)
    for cell in bare["cells"]:
        cell["metadata"] = {}
    for variant in (
        raw.decode().encode("utf-8-sig"),
        raw.decode().encode("utf-16"),
        raw.replace(b'\\n"', b'\\r\\n"'),
        json.dumps(bare).encode(),
    ):
        work = assemble(BLANK, variant)
        assert (code(work), work.typed_id, work.written["4"], work.notes) == (
            code(clean),
            "s1",
            "Gibbs — 9 %",
            [],
        )


def test_added_cells_stay_and_checks_are_restored():
    content = json.loads(notebook("s1", check_2="pass", check_3=None, answer_5b=None))
    at = {cell["id"]: i for i, cell in enumerate(content["cells"])}
    content["cells"].insert(at["set05-5b-check"], {"cell_type": "code", "source": "fraction = 0.8"})
    content["cells"].insert(
        at["set05-4-written"] + 1, {"cell_type": "markdown", "source": ["In my ", "own cell"]}
    )
    work = assemble(BLANK, json.dumps(content).encode())
    checks = [[cell.source for cell in nb.cells if role(cell) == "check"] for nb in (work.notebook, BLANK)]
    assert (
        checks[0] == checks[1]
        and code(work)[code(work).index("fraction = 0.8") + 1].startswith("# Run this cell to check 5b.")
        and work.written["4"] == "In my own cell"
    )
    assert "edited" in work.notes[1] and "set05-2-check" in work.notes[1] and "set05-3-check" in work.notes[0]


@pytest.mark.parametrize(
    ("raw", "words"),
    [
        (b"", "empty"),
        (b'{"cells": [', "broken"),
        (b"[" * 10**5, "broken"),
        (b"[1]", "not a notebook"),
        (b"%PDF\xff\xfe", "not UTF-8"),
        (notebook("s1", name="04_separation_of_variables"), "none of this"),
    ],
    ids=range(6),
)
def test_what_is_not_an_attempt(raw, words):
    with pytest.raises(ValueError, match=words):
        assemble(BLANK, raw)


def test_whose_id(tmp_path):
    found = find(
        tmp_path, ["aa1/x.ipynb", "bb2/x.ipynb", "cc/x.ipynb", "dd/x.ipynb", "twostudent_555_12345_x.ipynb"]
    )
    typed = dict(zip([s.key for s in found], ["AA1", "aa1", "zz9", "zz9", ""], strict=True))
    alone = list(identify(found, typed, []).values())
    assert [who.id for who in alone] == ["AA1", None, "zz9", "zz9", ""]
    assert (
        "someone else's" in alone[1].note
        and "dd" in alone[2].private_note
        and "No student ID" in alone[4].note
    )

    (tmp_path / "roster.csv").write_text("Name;ID\nx;aa1\ny;bb2\nStudent Two;ee5\n", encoding="utf-16")
    listed = list(
        identify(found, typed, Roster(tmp_path / "roster.csv").students(list(typed.values()))).values()
    )
    assert [who.id for who in listed] == ["aa1", "bb2", "zz9", "zz9", "ee5"]
    assert (
        not listed[0].note
        and "someone else's" in listed[1].note
        and "not on the roster" in listed[2].private_note
    )


def test_the_roster_is_matched_by_the_best_evidence(tmp_path):
    names = ["Anna Lee_77", "Wei Li_1", "Wei Li_2", "Jose Garcia_3"]
    found = find(tmp_path, [f"{name}_assignsubmission_file/x.ipynb" for name in names])
    roster = {
        "alee2": "Anna Lee",
        "lee": "Bob Lee",
        "77": "X Y",
        "w1": "Wei Li",
        "w2": "Wei Li",
        "jg": "José M. García",
    }
    typed = dict(zip([s.key for s in found], ["alee2", "jg", "w1", "w1"], strict=True))
    who = list(identify(found, typed, [Student(0, name, i) for i, name in roster.items()]).values())
    assert [(one.id, bool(one.note + one.private_note)) for one in who] == [
        ("alee2", False),
        ("jg", False),
        ("w1", True),
        ("w1", True),
    ]


@pytest.mark.parametrize("value", ['"s1";', 'f"s1"  # me', "str('s1')", "s1", "“s1”", "' s1 '"])
def test_an_id_however_it_is_typed(value):
    assert assemble(BLANK, notebook("", answer_id=f"STUDENT_ID = {value}")).typed_id.strip() == "s1"


def test_a_misplaced_essay_reaches_the_marker():
    content = json.loads(notebook("s1"))
    content["cells"].append({"cell_type": "markdown", "source": "It is Gibbs."})
    assert "It is Gibbs." in assemble(BLANK, json.dumps(content).encode()).written["4"]


@pytest.mark.parametrize(("row", "words"), [('4,2,"open,k1', "not closed"), ("4,2,5,fine,k1", "shifted")])
def test_a_torn_row_of_marks_is_refused(tmp_path, row, words):
    (tmp_path / "written.csv").write_text(f"question,mark,comment,key\n{row}\n")
    with pytest.raises(ValueError, match=words):
        WrittenMarks(tmp_path / "written.csv", {"4": 4})


def test_text_stays_text():
    nasty = "<script>alert(1)</script>"
    question = Question("1", 2, False, 0, nasty, nasty, '"><b>')
    reports = [Report("k", name, name, name, [question], [name]) for name in ("=1+1", " @x", "-2+3", "<b>")]
    rows = list(csv.DictReader(io.StringIO(grade_table(reports, {"1": 2}).decode("utf-8-sig"))))
    assert (
        [row["student"] for row in rows] == ["'=1+1", "' @x", "'-2+3", "<b>"] == [row["file"] for row in rows]
    )


@pytest.mark.parametrize(("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")])
def test_written_marks_survive(tmp_path, delimiter, encoding):
    path = tmp_path / "written.csv"
    marks = WrittenMarks(path, {"4": 4})
    assert (
        marks.mark("k1", "=A", "4", "first\nanswer").value is None
        and marks.mark("k2", "B", "4", "").value == 0
    )
    marks.save()
    (row,) = csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))
    with path.open("w", encoding=encoding, newline="") as file:
        row |= {"mark": "2,5", "comment": "très bien", "mine": "ask about this"}
        csv.writer(file, delimiter=delimiter).writerows([row, row.values()])

    marks = WrittenMarks(path, {"4": 4})
    marks.mark("k3", "C", "4", "a late answer")
    marks.save()
    marks = WrittenMarks(path, {"4": 4})
    same, changed = (marks.mark("k1", "=A", "4", answer) for answer in ("first\nanswer", "second"))
    assert (same.value, same.comment, same.is_stale, changed.value, changed.is_stale) == (
        2.5,
        "très bien",
        False,
        2.5,
        True,
    )
    marks.save()
    assert '"second"' in path.read_text(encoding="utf-8")
    assert "ask about this" in path.read_text(encoding="utf-8") and '"\'=A"' in path.read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize("mark", ["5", "-1", "good", "nan"])
def test_a_bad_mark_names_its_row(tmp_path, mark):
    (tmp_path / "written.csv").write_text(f"key,question,mark\nk1,4,{mark}\n")
    with pytest.raises(ValueError, match="row 2: the mark"):
        WrittenMarks(tmp_path / "written.csv", {"4": 4})


def test_bad_commands(tmp_path, capsys):
    (tmp_path / "s1.ipynb").write_text("{}")
    for arguments, words in [
        (["99", tmp_path], "no problem set '99'"),
        (["5", tmp_path / "none"], "There is no"),
        (["5", tmp_path / "s1.ipynb"], "neither a folder nor"),
        (["5", tmp_path, "--out", tmp_path / "grades"], "among the submissions"),
    ]:
        assert cli.main(["grade", *map(str, arguments)]) == 1 and words in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["s1.ipynb"]


def earlier_edition(with_metadata):
    """Its locked cells have other text, and it has no summary."""
    work = nbformat.reads(notebook("s1").decode(), 4)
    work.cells = [cell for cell in work.cells if "-end-" not in cell.id]
    for number, cell in enumerate(work.cells):
        if role(cell) == "check" or (with_metadata and role(cell) == "fixed"):
            cell.source += "\n# as it was then"
            cell.metadata.nbgrader.checksum = compute_checksum(cell)
        if not with_metadata:
            cell.update(metadata={}, id=f"cell{number}")
    return assemble(BLANK, nbformat.writes(work).encode())


def test_an_earlier_edition_is_not_taken_for_tampering():
    work = earlier_edition(with_metadata=True)
    assert (work.notes, work.written["4"], work.answered) == ([], "", 7)


def test_an_earlier_edition_without_metadata_is_known_by_its_checks():
    work = earlier_edition(with_metadata=False)
    assert work.typed_id == "s1" and not any("as it was then" in source for source in code(work))


@pytest.mark.parametrize("path", SOLUTIONS, ids=lambda path: path.stem)
def test_feedback_typesets_each_set_and_has_a_solution_for_each_question_only_if_given_them(path):
    blank = read_released(path)
    graded = [cell for cell in blank.cells if role(cell) in ("check", "written")]
    report = Report("k", "A", questions=[Question(question_of(c), 1, False, 0, automatic=0) for c in graded])
    plain, solved = (as_page(feedback(report, source)) for source in (blank, nbformat.read(path, 4)))
    assert plain.count("<h2>") == 5 and plain.count("0 out of 1<") == len(graded) and "<pre>" not in plain
    assert (plain.count("Worked solution"), solved.count("Worked solution")) == (0, len(graded))
    assert not re.search(r"Rubric|\$|\\[a-z]{2}|\]\(|details", re.sub(r"(?s)<pre>.*?</pre>", "", solved))
