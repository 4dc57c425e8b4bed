"""`heatlib grade` on problem set 05, run in the current folder."""

import csv
import io
import zipfile
from pathlib import Path

from sets import ROOT
from students import SET

from heatcourse import cli
from heatcourse.grading.answers import load
from heatcourse.grading.marking_view import marking_view
from heatcourse.grading.pages import zipped


def hand_in(files):
    Path("class.zip").write_bytes(zipped(files))


def grade(*options):
    return cli.main(["grade", str(ROOT / f"solutions/{SET}.ipynb"), "class.zip", "--out", "out", *options])


def table(name):
    return list(csv.DictReader(io.StringIO(Path("out", name).read_text(encoding="utf-8-sig"), newline="")))


def feedback_files():
    with zipfile.ZipFile("out/feedback.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def enter(question, who, mark):
    """In the marking view, for the one answer whose name starts with `who`."""
    (answers,) = [q["answers"] for q in load(Path("out")) if q["name"] == question]
    (key,) = [answer["key"] for answer in answers if answer["student"].startswith(who)]
    request = {"question": question, "key": key, "mark": mark, "comment": "", "go": [question, key]}
    marking_view("out").handle(request)
