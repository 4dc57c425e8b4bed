"""What a student's feedback says, as a list of blocks. `pages.py` writes them out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from nbformat import NotebookNode

from heatcourse.authoring.cells import name_of, question_of, role
from heatcourse.authoring.release import WORKED
from heatcourse.grading.reports import Findings, Question, Report

Markdown = Literal["prose", "essay", "remark"]  # only the first is the set's own, and can be trusted
Plain = Literal["title", "heading", "label", "code", "numbers", "good", "bad", "picture"]
SOLUTION = re.compile(r"(?s)### BEGIN SOLUTION\n(.*?)[ \t]*### END SOLUTION")


@dataclass(frozen=True)
class Block:
    kind: Markdown | Plain
    text: str
    picture: str = ""  # a PNG in base 64, which the text describes


def feedback(report: Report, problem_set: NotebookNode) -> list[Block]:
    """It has the worked solutions if `problem_set` does. The students' copy has none to give away."""
    title, _, introduction = problem_set.cells[0].source.partition("\n")
    blocks = [Block("title", title.lstrip("# ")), Block("heading", _headline(report))]
    blocks += [Block("bad", note) for note in report.notes]
    if report.questions:
        blocks.append(_prose(introduction.strip().partition("\n\n")[0]))  # the rest is how to hand it in
        blocks += _problems(report, problem_set)
    return [block for block in blocks if block.text or block.picture]


def _headline(report: Report) -> str:
    """The same for each member of a group, since the platforms send one page to them all."""
    if report.group:
        typed_id = report.group.typed_id
        who = report.group.name + (f", with the numbers for the ID {typed_id}" if typed_id else "")
    else:
        who = (report.roster_name or report.student) + (f", ID {report.id}" if report.id else "")
    if report.total is None:
        return f"{who}: not graded."
    waiting = " so far, with written answers still to be marked" if report.unmarked else ""
    return f"{who}: {report.total:g} out of {sum(q.points for q in report.questions):g}{waiting}."


def _problems(report: Report, problem_set: NotebookNode) -> Iterator[Block]:
    """In the set's own order, except that a solution waits until the student's answer has been shown."""
    questions = {question.name: question for question in report.questions}
    is_solved = "released" not in problem_set.metadata.get("heatlib", {})
    solution: list[Block] = []
    for cell in problem_set.cells[1:]:
        is_worked = WORKED in cell.metadata.get("tags", [])
        if role(cell) != "own" and question_of(cell) in ("id", "start", "end"):
            continue
        if role(cell) == "fixed" and not is_worked:
            yield from solution
            solution = []
            yield _statement(cell, report.cells)
        elif is_solved:
            solution += _solution(cell, report.solved)
        if role(cell) in ("check", "written") and not is_worked:
            yield from _answer(questions[question_of(cell)])
            yield from [Block("label", "Worked solution"), *solution] if solution else []
            solution = []
    yield from solution


def _statement(cell: NotebookNode, found: Findings) -> Block:
    if cell.cell_type == "markdown":
        return _prose(re.sub(r"(?s)<details>.*?</details>", "", cell.source))
    return Block("numbers", found.get(name_of(cell), {}).get("printed", ""))


def _prose(markdown: str) -> Block:
    """A link to a lecture would lead nowhere from here."""
    return Block(
        "prose", re.sub(r"(?<!!)\[([^][]+)\]\([^()\s]+\.(?:ipynb|md)[^()\s]*\)", r"\1", markdown).strip()
    )


def _answer(question: Question) -> Iterator[Block]:
    earned = "not marked" if question.mark is None else f"{question.mark:g} out of {question.points:g}"
    yield Block("heading", f"Question {question.name}: {earned}")
    if question.answer:
        yield Block("label", "Your answer")
        yield Block("essay" if question.is_written else "code", question.shown or question.answer)
    yield Block("remark", question.reading)
    yield Block("good" if question.automatic == question.points else "bad", question.verdict)
    if question.picture:
        yield Block("picture", "Your answer beside each condition that it fails", question.picture)
    if not question.is_written and question.mark != question.automatic:
        yield Block(
            "good" if question.mark == question.points else "bad",
            "The marker has changed the automatic mark.",
        )
    if question.remark:
        yield Block("label", "The marker's comment")
        yield Block("remark", question.remark)


def _solution(cell: NotebookNode, solved: Findings) -> Iterator[Block]:
    if cell.cell_type == "markdown":
        reasoning = cell.source.partition("**Rubric.**")[0]
        yield _prose(re.sub(r"^\*\*Solution\b[^*]*\*\*", "", reasoning))
        return
    if role(cell) == "answer" and WORKED not in cell.metadata.get("tags", []):
        yield Block("code", "\n".join(part.strip("\n") for part in SOLUTION.findall(cell.source)))
    found = solved.get(name_of(cell), {}) if role(cell) != "own" else {}
    if not found.get("error"):
        yield Block("numbers", found.get("printed", ""))
        yield Block("remark", found.get("reading", ""))
        if found.get("picture"):
            yield Block("picture", found["description"], found["picture"])


def in_final_words(verdict: str) -> str:
    """A check speaks to a student who can still try again."""
    return re.sub(r" yet(?=\.)", "", re.sub(r"^Not yet\.", "Not right.", verdict))
