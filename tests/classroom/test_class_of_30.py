"""heatlib grade, on a simulated class whose marks are known."""

import csv
import random
import signal
import subprocess
import sys
import zipfile

import pytest
from students import POINTS, SET, notebook

pytestmark = pytest.mark.xdist_group("class")  # they share one run of the grader

ALL = sum(POINTS.values())
LOOP, HOARD = "while True:\n    print('again')", "hoard = []\nwhile True:\n    hoard.append(bytearray(10**8))"


def make_class():
    """For each student: the file's name, its content, the automatic marks, and words from the notes."""
    chance, students = random.Random(5), {}
    for i in range(18):
        name, right = f"s{100 + i}", [q for q in POINTS if chance.random() < 0.7]
        path = [
            f"{name}/my work (final).ipynb",
            f"{name}_{SET}.ipynb",
            f"{name}_{7000 + i}_assignsubmission_file/{SET}.ipynb",
            f"{name}_LATE_{7000 + i}_90210_{SET}-1.ipynb",
            f"Set 5_{name}_attempt_2026-10-01-12-00-00_{SET}.ipynb",
            f"{7000 + i}-90210 - {name} - Oct 1, 2026 105 PM/{SET}.ipynb",
        ][i % 6]
        content = notebook(name, right, essay="0, 15, 12, −15 <b>" * (i < 3))
        students[name] = path, content, sum(POINTS[q] for q in right), ""
    special = {
        "loop": (notebook("loop", answer_2=LOOP), ALL - 3, "ran for more than 15 s"),
        "hoard": (notebook("hoard", answer_1a=HOARD), ALL - 2, "out of memory"),
        "quit": (notebook("quit", answer_1b="import os\nos._exit(0)"), ALL - 2, "ended the Python process"),
        "torn": (notebook("torn")[:999], None, "JSON is broken"),
        "other": (notebook("other", name="04_separation_of_variables"), None, "none of this problem set"),
        "deleted": (notebook("deleted", ["1a"], check_1a=None, check_2=None), 2, "deleted"),
        "edited": (notebook("edited", ["2"], check_3="print('Correct.')"), 3, "edited"),
        "borrowed": (notebook("s100"), None, "someone else's"),
        "slip": (
            notebook("slip", answer_2='b_tent = "4T sin(n pi/2) / (n pi)^2"', answer_1b="stretch = '1'"),
            ALL - 5,
            "",
        ),
        "blank": (notebook("blank", [], answer_id="STUDENT_ID = blank"), 0, ""),
        "=1+1": (notebook("one", ["5b"]), 3, "not in the submission's name"),
        "<b>": (notebook("two", ["5a"]), 2, "not in the submission's name"),
    }
    return students | {name: (f"{name}/work.ipynb", *rest) for name, rest in special.items()}


CLASS = make_class()


def start(folder, *options):
    command = [sys.executable, "-m", "heatcourse.cli", "grade", "5", "class.zip", "--out", "out"]
    return subprocess.Popen(
        [*command, "--timeout", "15", "--memory", "1000", *options],
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores Ctrl-C
    )


def run(folder, *options):
    process = start(folder, *options)
    output = process.communicate()[0]
    assert process.returncode == 0, output
    return output, {row["student"].lstrip("'"): row for row in table(folder / "out/grades.csv")}


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """The class, graded by a run that is interrupted and a second that finishes."""
    folder = tmp_path_factory.mktemp("class")
    with zipfile.ZipFile(folder / "class.zip", "w") as archive:
        for path, content, *_ in CLASS.values():
            archive.writestr(f"export/{path}", content)
    before = (folder / "class.zip").read_bytes()
    first = start(folder)
    lines = [first.stdout.readline() for _ in range(4)]
    first.send_signal(signal.SIGINT)
    first.communicate()
    assert first.returncode == 130 and lines[3].startswith("[4/30]")
    output, rows = run(folder)
    assert (folder / "class.zip").read_bytes() == before
    return folder, output, rows


def test_everyone_has_the_known_marks_and_a_reason(graded):
    rows = graded[2]
    assert len(CLASS) == 30
    assert {name: row["automatic"] for name, row in rows.items()} == {
        name: "" if marks is None else str(marks) for name, (_, _, marks, _) in CLASS.items()
    }
    for name, (*_, words) in CLASS.items():
        assert words in rows[name]["notes"] and bool(words) == bool(rows[name]["notes"]) or name == "s100", (
            rows[name]
        )


def test_an_interrupted_run_resumes(graded):
    assert 3 <= graded[1].count("from an earlier run") < 10


def test_feedback(graded):
    folder, _, rows = graded
    pages = {
        name: (folder / "out" / row["feedback"]).read_text(encoding="utf-8") for name, row in rows.items()
    }
    assert (
        "factor of 2" in pages["slip"]
        and "data:image/png" in pages["slip"]
        and "This is not answered." in pages["blank"]
    )
    assert all("<b>" not in page for page in pages.values()) and "&lt;b&gt;" in pages["<b>"]
    assert "s100" not in pages["borrowed"].split("<h2>")[0] and "borrowed" not in pages["s100"]


def test_written_marks_and_a_roster(graded):
    folder = graded[0]
    written = table(folder / "out/written.csv")
    assert sorted(row["student"] for row in written) == ["s100", "s101", "s102"]
    for row in written:
        row |= {"mark": "2.5", "comment": "Say why."} if row["student"] == "s101" else {}
    with (folder / "out/written.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([written[0], *(row.values() for row in written)])
    with (folder / "out/grades.csv").open("a", encoding="utf-8") as file:
        file.write("a line of my own\n")
    (folder / "roster.csv").write_text("id\nborrowed\ns100\nabsent\n")

    for options in [], ["--roster", "roster.csv"]:
        _, rows = run(folder, *options)
        assert float(rows["s101"]["total"]) == CLASS["s101"][2] + 2.5 and "to mark" in rows["s102"]["status"]
    assert "Say why." in (folder / "out" / rows["s101"]["feedback"]).read_text(encoding="utf-8")
    assert "a line of my own" in (folder / "out/grades.old1.csv").read_text(encoding="utf-8")
    assert rows["borrowed"]["id"] == "borrowed" and "someone else's" in rows["borrowed"]["notes"]
    assert rows["absent"]["status"] == "not graded"
