"""Putting marks into a report: those of the checks, and then those that a person has entered."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from nbformat import NotebookNode

from heatcourse.authoring.cells import name_of, question_of, role
from heatcourse.grading.assembling import Work
from heatcourse.grading.entries import Entry
from heatcourse.grading.feedback import in_final_words
from heatcourse.grading.processes import Runner, Stopped
from heatcourse.grading.reports import Findings, Question, Report
from heatcourse.grading.written import WrittenMarks
from heattutor.checking.problem_set import plain_id


def add_automatic_marks(runner: Runner, members: Sequence[Entry], solutions: NotebookNode | None) -> str:
    """For all who share one notebook. Returns a line of progress."""
    work, report, student_id = members[0].work, members[0].report, members[0].identity.id
    name = report.group.name if report.group else report.student
    if work is None:
        return f"{name}: not graded. {report.notes[0]}"
    result: dict[str, Any] = {"cells": {}, "notes": []}
    was_known = False
    try:
        if student_id is not None:
            result, was_known = runner.result(work.notebook, plain_id(student_id))
    except Stopped as error:
        result["notes"] = [str(error)]
    solved, faults = _solve(runner, solutions, student_id)
    for member in members:
        member.report.notes += result["notes"]
        member.report.private_notes += faults
        member.report.cells = result["cells"]
        member.report.solved = solved
        _add_questions(member.report, work, result)
    most = sum(q.points for q in report.questions if not q.is_written)
    score = "not graded" if report.total is None else f"{report.total:g} of {most:g} automatic marks"
    progress = f"{name}: {score}{' (from an earlier run)' if was_known else ''}."
    return " ".join([progress, *report.notes, *report.private_notes])


def _solve(
    runner: Runner, solutions: NotebookNode | None, student_id: str | None
) -> tuple[Findings, list[str]]:
    """What the worked solutions give with this ID's numbers, and a note if they fail their own checks."""
    if solutions is None or student_id is None:
        return {}, []
    try:
        result, _ = runner.result(solutions, plain_id(student_id))
        faults = [name for name, cell in result["cells"].items() if cell["error"] or cell.get("score") == 0]
    except Stopped as error:
        faults = [str(error)]
    if faults:
        return {}, [
            f"The worked solutions fail with these numbers, so their results are not shown: {faults[0]}"
        ]
    return result["cells"], []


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
            error = found.get("error")
            if error and not result["notes"]:
                report.notes.append(f"The check of question {name} stopped with {error[:100]}.")
            causes = [] if found.get("is_judged") else errors  # a verdict gives the cause in plainer words
            question = Question(
                name,
                cell.metadata.nbgrader.points,
                role(cell) == "written",
                found.get("score"),
                "\n\n".join(answer),
                picture=found.get("picture", ""),
                verdict="\n".join(filter(None, [*causes, in_final_words(found.get("verdict", "")), error])),
                automatic=found.get("score"),
                reading=found.get("reading", ""),
            )
            report.questions.append(question)
        answer, errors = [], []


def add_entered_marks(report: Report, work: Work, marks: WrittenMarks) -> None:
    """A member of a group has the group's marks, except where they have a row of their own."""
    for i, question in enumerate(report.questions):
        has_own = marks.has_entry(report.key, question.name)
        question = replace(question, is_shared=not has_own)
        key, name = report.marked_as(question)
        if report.group and has_own:
            report.private_notes.append(
                f"Question {question.name} has their own row in written.csv, not the group's."
            )
        if question.is_written:
            answer = work.written[question.name]
            mark = marks.mark(key, name, question.name, answer)
            shown = work.illustrated(answer)
            verdict = "This is not answered." if not answer and not mark.comment else ""
            question = replace(
                question,
                mark=mark.value,
                answer=answer,
                shown=shown if shown != answer else "",
                verdict=verdict,
            )
        elif (mark := marks.entered(key, question.name, question.answer)).value is not None:
            question = replace(question, mark=mark.value)
        report.questions[i] = replace(question, remark=mark.comment)
        if mark.is_stale:
            report.stale += 1
            report.private_notes.append(
                f"The answer to question {question.name} has changed since it was marked. "
                "Mark it again in the marking view, or clear its version in written.csv."
            )
