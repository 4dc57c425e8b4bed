"""heatlib grade: from a folder of submissions to a table of grades and a page of feedback for each."""

import re
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from heatcourse import contents
from heatcourse.authoring.release import read_released
from heatcourse.files import write_whole
from heatcourse.grading import answers, platforms, submissions
from heatcourse.grading.assembling import Work, assemble, name_of, question_of, role
from heatcourse.grading.gradebook import marks_column
from heatcourse.grading.identity import Identity, identify, require_same_export
from heatcourse.grading.processes import Runner, Stopped
from heatcourse.grading.reports import Question, Report
from heatcourse.grading.results import publish, publish_upload
from heatcourse.grading.roster import Roster, Student
from heatcourse.grading.submissions import Submission, key_for, printable
from heatcourse.grading.written import WrittenMarks
from heattutor.checking.problem_set import plain_id

MAX_NOTES = 10


def find_set(name: str) -> Path:
    """A notebook's path, or the number or name of one in solutions/ or exercises/."""
    if Path(name).is_file():
        return Path(name)
    for root in Path(), contents.home():
        for folder in "solutions", "exercises":
            for path in sorted((root / folder).glob("*.ipynb")):
                if name.zfill(2) in (path.name, path.stem, path.stem.partition("_")[0]):
                    return path
    raise ValueError(
        f"There is no problem set {name!r} in solutions/ or exercises/. Give its number or its path."
    )


@dataclass(frozen=True)
class GradingOptions:
    """As in `heatlib grade --help`."""

    roster: Path | None
    id_column: str | None
    column: str | None
    timeout: int
    memory: int
    jobs: int
    again: bool


def grade(source: Path, handed_in: Path, out: Path, options: GradingOptions) -> None:
    if not options.roster and (options.column or options.id_column):
        raise ValueError("--column and --id-column name columns of the roster, so they need --roster.")
    blank = read_released(source)
    roster = Roster(options.roster) if options.roster else None
    column = marks_column(roster, source.stem, options.column) if roster else None
    points = _points(blank, source)
    found, strays = submissions.find(handed_in, source.stem)
    if not found:
        raise ValueError(f"{handed_in} holds no submissions.")
    if strays:
        print(f"Not notebooks, and left out: {', '.join(strays)}")

    reports = {s.key: Report(s.key, s.name, feedback_name=s.feedback_name) for s in found}
    works = {s.key: work for s in found if (work := _choose(s, blank, reports[s.key]))}
    typed = {key: work.typed_id for key, work in works.items()}
    students = roster.students(list(typed.values()), options.id_column) if roster else []
    require_same_export(found, roster.platform if roster else "", students)
    identities = identify(found, typed, students)
    store = _prepare(out, handed_in, source.stem)
    WrittenMarks(out / "written.csv", points)  # a slip in it should show now, not after the run
    _run_all(blank, works, identities, reports, store, options)
    _add_all_entered_marks(WrittenMarks(out / "written.csv", points), found, works, reports)

    present = {identity.student for identity in identities.values()}
    absent = [_absent(student) for student in students if student not in present]
    everyone = sorted([*reports.values(), *absent], key=lambda r: (r.student.casefold(), r.key))
    answers.store(out, source, points, everyone)
    publish(everyone, points, blank.cells[0].source.partition("\n")[0].lstrip("# "), out, store)
    publish_upload(everyone, sum(points.values()), roster, column, out, store)
    _say_what_needs_a_look(everyone, list(identities.values()), out)


def _points(blank: NotebookNode, source: Path) -> dict[str, float]:
    """What each question is out of."""
    graded = [cell for cell in blank.cells if role(cell) in ("check", "written")]
    points = {question_of(cell): float(cell.metadata.nbgrader.points) for cell in graded}
    if len(points) < max(1, len(graded)):
        raise ValueError(f"{source} must have graded cells, and only one for each question.")
    return points


def _run_all(
    blank: NotebookNode,
    works: dict[str, Work],
    identities: dict[str, Identity],
    reports: dict[str, Report],
    store: Path,
    options: GradingOptions,
) -> None:
    """Put the automatic marks into the reports."""
    runner = Runner(store, options.timeout, options.memory, options.again)
    with ThreadPoolExecutor(options.jobs) as pool:
        try:
            pool.submit(_try_blank, runner, blank).result()
            tasks = [
                pool.submit(_mark, runner, reports[key], works.get(key), identities[key]) for key in reports
            ]
            for done, task in enumerate(as_completed(tasks), 1):
                print(f"[{done}/{len(tasks)}] {printable(task.result())}", flush=True)
        finally:
            runner.cancelled.set()
            pool.shutdown(cancel_futures=True)


def _add_all_entered_marks(
    marks: WrittenMarks, found: list[Submission], works: dict[str, Work], reports: dict[str, Report]
) -> None:
    """Put those of written.csv into the reports, and give it a row for each new written answer."""
    for submission in found:
        for former in sorted(submission.former_keys):
            marks.rename(former, submission.key)
    for key, work in works.items():
        _add_entered_marks(reports[key], work, marks)
    marks.save()
    if orphans := marks.marked_keys() - works.keys():
        print(f"written.csv has marks for {', '.join(sorted(orphans))}, who have no notebook in this export.")


def _say_what_needs_a_look(reports: list[Report], identities: list[Identity], out: Path) -> None:
    counts = {
        "Matched to the roster by the typed ID, so that a wrong ID would move the mark": sum(
            who.is_by_typed_id for who in identities
        ),
        "With a missing or wrong ID, which may have cost marks": sum(bool(who.note) for who in identities),
        "Answers that have changed since they were marked": sum(report.stale for report in reports),
    }
    for what, count in counts.items():
        if count:
            print(f"{what}: {count}.")
    if unmarked := sum(report.unmarked for report in reports):
        print(
            f"Written answers to mark: {unmarked}. Use `heatlib mark {out}`, or fill in "
            f"{out / 'written.csv'}. Then run this again."
        )


def _absent(student: Student) -> Report:
    name = student.name or student.id or min(student.other_ids, default=f"row {student.line + 1}")
    key = key_for(name, "roster", student.id or str(student.line))
    return Report(key, name, student.id, notes=["No submission was found."], line=student.line)


def _prepare(out: Path, handed_in: Path, name: str) -> Path:
    """Make the output folder, and return the one in it that holds what a later run needs."""
    if out.resolve().is_relative_to(handed_in.resolve()) or handed_in.resolve().is_relative_to(
        out.resolve() / "feedback"
    ):
        raise ValueError(f"The results would go to {out}, among the submissions. Choose another --out.")
    store = out / ".results"
    store.mkdir(parents=True, exist_ok=True)
    label = store / "set"
    if label.exists() and label.read_text(encoding="utf-8") != name:
        raise ValueError(
            f"{out} holds the grades of {label.read_text(encoding='utf-8')}. Choose another --out."
        )
    write_whole(label, name)
    (out / "feedback").mkdir(exist_ok=True)
    return store


def _choose(submission: Submission, blank: NotebookNode, report: Report) -> Work | None:
    """Of one student's notebooks, the latest attempt; failing that, the one with the most answers."""
    found, notes = [], report.notes
    for when, name, raw in submission.notebooks(notes):
        try:
            work = assemble(blank, raw)
            copy = re.search(r"[-(](\d+)\)?\.ipynb", name)  # browsers and platforms number later copies
            found.append(((when, work.answered, int(copy[1]) if copy else 0, name), work))
        except ValueError as error:
            notes.append(f"{name} could not be graded: {error}.")
    del notes[MAX_NOTES:]
    if not found:
        if not notes:
            notes.append(
                f"There is no notebook, only {', '.join(u.name for _, u in submission.uploads[:5])}."
            )
        return None
    *rest, ((when, _, _, report.file), work) = sorted(found, key=lambda pair: pair[0])
    on_canvas = platforms.CANVAS.fullmatch(report.file.rpartition("/")[2])
    if on_canvas and "/" not in report.feedback_name:  # it numbers each file, and not each student's work
        report.feedback_name = f"{on_canvas['prefix']}feedback.html"
    if rest:
        notes.append(f"{report.file} was graded, and not {', '.join(name for (*_, name), _ in rest[:5])}.")
    if len({other.typed_id for _, other in found} - {""}) > 1:
        report.private_notes.append(
            "Its notebooks have different IDs. Does this folder hold several students?"
        )
    if when < max(time for time, _ in submission.uploads):
        notes.append("A later attempt had no notebook to grade.")
    notes += work.notes
    if work.has_our_solutions:
        report.private_notes.append("The notebook holds the course's own worked solutions, from solutions/.")
    return work


def _try_blank(runner: Runner, blank: NotebookNode) -> None:
    """If the untouched set can't run here, everyone would get nothing through no fault of their own."""
    try:
        result, _ = runner.result(blank, "")
        faults = result["notes"] + [cell["error"] for cell in result["cells"].values() if cell["error"]]
    except Stopped as error:
        faults = [str(error)]
    if faults:
        raise ValueError(f"Even the blank set fails to run. Is --timeout or --memory too small? {faults[0]}")


def _mark(runner: Runner, report: Report, work: Work | None, identity: Identity) -> str:
    """Fill in the automatic marks, and return a line of progress."""
    report.id = identity.id or ""
    report.line = identity.student.line if identity.student else None
    report.notes += filter(None, [identity.note])
    report.private_notes += filter(None, [identity.private_note])
    if work is None:
        return f"{report.student}: not graded. {report.notes[0]}"
    result: dict[str, Any] = {"cells": {}, "notes": []}
    was_known = False
    try:
        if identity.id is not None:
            result, was_known = runner.result(work.notebook, plain_id(identity.id))
    except Stopped as error:
        report.notes.append(str(error))
    report.notes += result["notes"]
    _add_questions(report, work, result)
    most = sum(q.points for q in report.questions if not q.is_written)
    score = "not graded" if report.total is None else f"{report.total:g} of {most:g} automatic marks"
    return " ".join(
        [
            f"{report.student}: {score}{' (from an earlier run)' if was_known else ''}.",
            *report.notes,
            *report.private_notes,
        ]
    )


def _add_questions(report: Report, work: Work, result: dict[str, Any]) -> None:
    """Each graded cell, with the student's cells that lead up to it."""
    answer: list[str] = []
    errors: list[str | None] = []
    for cell in work.notebook.cells:
        found = result["cells"].get(name_of(cell), {}) if role(cell) != "own" else {}
        if role(cell) in ("answer", "own"):
            answer.append(cell.source)
            errors.append(found.get("error"))
            continue
        if role(cell) != "fixed":
            name = question_of(cell)
            points = cell.metadata.nbgrader.points
            error = found.get("error")
            if error and not result["notes"]:
                report.notes.append(f"The check of question {name} stopped with {error[:100]}.")
            question = Question(
                name,
                points,
                role(cell) == "written",
                found.get("score"),
                "\n\n".join(answer),
                picture=found.get("picture", ""),
                verdict="\n".join(filter(None, [*errors, found.get("verdict"), error])),
                automatic=found.get("score"),
            )
            report.questions.append(question)
        answer, errors = [], []


def _add_entered_marks(report: Report, work: Work, marks: WrittenMarks) -> None:
    for i, question in enumerate(report.questions):
        if question.is_written:
            answer = work.written[question.name]
            mark = marks.mark(report.key, report.student, question.name, answer)
            shown = work.illustrated(answer)
            verdict = "This is not answered." if not answer and not mark.comment else ""
            question = replace(
                question,
                mark=mark.value,
                answer=answer,
                shown=shown if shown != answer else "",
                verdict=verdict,
            )
        elif (mark := marks.entered(report.key, question.name, question.answer)).value is not None:
            question = replace(question, mark=mark.value)
        report.questions[i] = replace(question, remark=mark.comment)
        if mark.is_stale:
            report.stale += 1
            report.private_notes.append(
                f"The answer to question {question.name} has changed since it was marked. "
                "Mark it again in the marking view, or clear its version in written.csv."
            )
