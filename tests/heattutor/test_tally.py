"""The tally: its file, where that is, and the rules for mastery and revision."""

import errno
import random
import subprocess
import sys
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import pytest

from heatcourse import contents
from heatcourse.copies.copying import lay_out
from heatcourse.lectures.practice import TALLY, tally_path
from heattutor.drills.drill import Kind
from heattutor.drills.tally import Tally
from heattutor.drills.tally_file import Outcome, TallyFile

ROOT = Path(__file__).parents[2]
SAMPLE = (Path(__file__).parent / "samples/tally_format_1.txt").read_text(encoding="utf-8")
IN_THE_SAMPLE = [
    Outcome(date(2026, 10, 5), 5, "add two modes", False),
    Outcome(date(2026, 10, 5), 5, "add two modes", True),
    Outcome(date(2026, 10, 6), 3, "scale up a model", False),
    Outcome(date(2026, 10, 6), 5, "add two modes", True),
    Outcome(date(2026, 10, 8), 40, "a kind from elsewhere", True),
    Outcome(date(2026, 10, 8), 5, "add two modes", True),
]
TODAY = date(2026, 11, 20)
NEW = Outcome(TODAY, 1, "new", True)


@pytest.fixture
def path(tmp_path):
    return tmp_path / TALLY


@pytest.mark.parametrize(
    "content",
    [
        SAMPLE.encode(),
        SAMPLE.replace("\n", "\r\n").encode("utf-8-sig"),
        SAMPLE.strip().encode(),
        SAMPLE.replace("\n", " \n\n").encode(),
        SAMPLE.replace("add two", " add\N{NO-BREAK SPACE}two").encode(),
    ],
    ids=["as written", "from Notepad", "no last newline", "blank lines", "odd spaces"],
)
def test_format_1_is_read_and_added_to(path, content):
    path.write_bytes(content)
    assert TallyFile(path).read() == (IN_THE_SAMPLE, [])
    TallyFile(path).add(NEW)
    assert TallyFile(path).read() == ([*IN_THE_SAMPLE, NEW], [])
    assert path.read_bytes().startswith(content)


def test_format_1_is_what_is_written(path):
    for outcome in IN_THE_SAMPLE:
        TallyFile(path).add(outcome)
    assert path.read_text(encoding="utf-8") == SAMPLE


@pytest.mark.parametrize(
    "line",
    [
        SAMPLE.encode()[:50],
        b"\0\0\xff\xfe",
        b"[1]",
        pytest.param(b"[" * 100_000, id="deep"),
        SAMPLE.splitlines()[0].replace("false", '"false"').encode(),
        SAMPLE.splitlines()[0].replace("10-05", "13-05").encode(),
        SAMPLE.splitlines()[0].replace('"format": 1', '"format": 0').encode(),
    ],
)
def test_a_damaged_line_costs_only_itself(path, line):
    path.write_bytes(SAMPLE.encode() + line)
    TallyFile(path).add(NEW)
    outcomes, (warning,) = TallyFile(path).read()
    assert outcomes == [*IN_THE_SAMPLE, NEW] and f"Line 7 of {path} is damaged" in warning
    assert path.read_bytes().startswith(SAMPLE.encode() + line)


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"my own notes\n", "is not a tally"),
        (SAMPLE.encode("utf-16"), "UTF-8"),
        (SAMPLE.encode() + b'{"format": 2}\n', "a later version of the course wrote it, in format 2"),
    ],
    ids=["notes", "UTF-16", "later"],
)
def test_a_file_that_is_not_understood_is_left_alone(path, content, cause):
    path.write_bytes(content)
    file = TallyFile(path)
    file.add(NEW)
    outcomes, (warning,) = file.read()
    assert outcomes == [NEW] and cause in warning and str(path) in warning
    assert path.read_bytes() == content


def test_counts_that_could_not_be_saved_are_saved_later(path, monkeypatch):
    def read_only(self, mode="r", *arguments, usual=Path.open, **keywords):
        if mode != "r":  # a folder's permissions would not stop root
            raise OSError(errno.EROFS, "Read-only file system")
        return usual(self, mode, *arguments, **keywords)

    path.write_text(SAMPLE, encoding="utf-8")
    file = TallyFile(path)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", read_only)
        file.add(NEW)
        outcomes, (warning,) = file.read()
    assert outcomes == [*IN_THE_SAMPLE, NEW] and f"{path}: Read-only file system" in warning
    file.add(NEW)
    assert file.read() == TallyFile(path).read() == ([*IN_THE_SAMPLE, NEW, NEW], [])


WRITER = """
import sys, datetime, pathlib
from heattutor.drills.tally_file import Outcome, TallyFile
file = TallyFile(pathlib.Path(sys.argv[1]))
print("ready", flush=True)
sys.stdin.read()
for _ in range(150):
    file.add(Outcome(datetime.date.today(), 1, sys.argv[2], True))
"""


def test_processes_that_write_at_once_lose_nothing(path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [subprocess.Popen([sys.executable, "-c", WRITER, path, name], **pipes) for name in "abc"]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.close()
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    outcomes, warnings = TallyFile(path).read()
    assert Counter(outcome.kind for outcome in outcomes) == dict.fromkeys("abc", 150) and not warnings


def test_a_copy_has_one_tally_which_updates_and_git_leave_alone(tmp_path, monkeypatch):
    copy = tmp_path.resolve() / "copy"
    lay_out(copy)
    for folder in "notebooks", "exercises", "heatcourse", ".":
        monkeypatch.chdir(copy / folder)
        assert tally_path() == copy / TALLY
    (copy / TALLY).write_text(SAMPLE, encoding="utf-8")
    lay_out(copy)
    assert (copy / TALLY).read_text(encoding="utf-8") == SAMPLE
    assert TALLY not in contents.files_in(copy)  # from which wheels and further copies are made
    subprocess.run(["git", "init", "--quiet"], check=True)
    for rules in (copy / ".gitignore").read_bytes(), (ROOT / ".gitignore").read_bytes():
        (copy / ".gitignore").write_bytes(rules)
        assert subprocess.check_output(["git", "check-ignore", TALLY], text=True).strip() == TALLY


def test_outside_a_copy_it_is_beside_the_notebook_but_never_in_the_package(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert tally_path() == tmp_path.resolve() / TALLY
    packed = tmp_path / "site-packages/heatcourse" / contents.PACKED
    (packed / "notebooks").mkdir(parents=True)
    (packed / contents.START).touch()
    (packed / "postBuild").touch()
    monkeypatch.setattr(contents, "__file__", str(packed.with_name("contents.py")))
    monkeypatch.chdir(packed / "notebooks")
    assert tally_path() == Path.home() / TALLY


def outcomes_of(name, history):
    """In a history, +3 is a right answer three days ago, and -3 is a miss."""
    return [Outcome(TODAY - timedelta(int(word[1:])), 1, name, word[0] == "+") for word in history.split()]


@pytest.mark.parametrize(
    "history, state, when",
    [
        ("", "not tried", ""),
        ("-0", "learning", "due now"),
        ("-0 +0", "learning", "due tomorrow"),
        ("+1", "learning", "due now"),
        ("+0 +0 +0", "mastered", "due tomorrow"),
        ("+1 +0", "learning", "due in 2 days"),
        ("+6 +5 +3", "mastered", "due tomorrow"),
        ("+7 +6 +4", "mastered", "due now"),
        ("+7 +6 +4 -0", "learning", "due now"),
        ("+7 +6 +4 -0 +0", "learning", "due tomorrow"),
        ("+7 +6 +5 +4 +3 +2 +1 +0", "mastered", "due in 32 days"),
        ("+-400", "learning", "due now"),  # the clock was wrong
    ],
)
def test_mastery_and_revision(history, state, when):
    kind = Kind(1, "a", None)
    tally = Tally(outcomes_of("a", history), TODAY)
    assert (tally.standing(kind).state, tally.standing(kind).when_due) == (state, when)
    assert tally.due([kind, Kind(2, "a", None)]) == ([kind] if when == "due now" else [])


def test_what_was_missed_comes_back_more_often():
    kinds = [Kind(1, name, None) for name in ("missed", "known", "new")]
    tally = Tally(outcomes_of("missed", "-0") + outcomes_of("known", "+0"), TODAY)
    chance = random.Random(1)
    counts = Counter(tally.next_kind(kinds, chance).name for _ in range(100))
    assert counts["missed"] > 60 and 0 < counts["known"] < 15


def test_a_long_history_does_not_hide_new_misses():
    tally = Tally(outcomes_of("a", "+9 " * 50 + "-0 -0 -0"), TODAY)
    assert tally.standing(Kind(1, "a", None)).weight > tally.standing(Kind(1, "new", None)).weight
