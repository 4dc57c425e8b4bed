"""The class's answers, question by question, as `heatlib grade` leaves them for the marking view."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from heatcourse.authoring.cells import question_of, role
from heatcourse.authoring.refresh import METADATA
from heatcourse.files import write_whole
from heatcourse.grading.reports import Report

STORED = Path(".results/answers.json")
NOTEBOOK = "marking.ipynb"
OPENING = "from heatcourse.marking_view import marking_view\n\nmarking_view()"


def store(out: Path, source: Path, points: dict[str, float], reports: Sequence[Report]) -> None:
    cells = [cell for cell in nbformat.read(source, 4).cells if role(cell) != "own"]
    questions = [_question(name, most, cells, reports) for name, most in points.items()]
    write_whole(out / STORED, json.dumps(questions))
    if not (out / NOTEBOOK).exists():
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(OPENING)], metadata=METADATA)
        write_whole(out / NOTEBOOK, nbformat.writes(notebook))


def load(out: Path) -> list[dict[str, Any]]:
    if not (out / STORED).is_file():
        raise ValueError(
            f"{out.resolve()} holds no answers to mark. Run `heatlib grade` first, and name its --out."
        )
    return list(json.loads((out / STORED).read_bytes()))


def _question(name: str, most: float, cells: list[NotebookNode], reports: Sequence[Report]) -> dict[str, Any]:
    problem = re.sub(r"(?<=\d)[a-z]+$", "", name)
    texts = [cell for cell in cells if cell.cell_type == "markdown"]
    statements = [
        cell.source for cell in texts if role(cell) == "fixed" and question_of(cell) in (name, problem)
    ]
    models = [
        cell.source for cell in texts if question_of(cell) == name and cell.source.startswith("**Solution")
    ]
    given = {
        report.marked_as(q): q
        for report in reports
        for q in report.questions
        if q.name == name and (q.answer or not q.is_written)
    }
    answers = [
        {
            "key": key,
            "student": student,
            "text": q.answer,
            "shown": q.shown,
            "verdict": q.verdict,
            "automatic": q.automatic,
        }
        for (key, student), q in given.items()
    ]
    return {
        "name": name,
        "points": most,
        "is_written": any(
            question_of(cell) == name and role(cell) == "written" and cell.metadata.nbgrader.points
            for cell in cells
        ),
        "statement": "\n\n".join(text.partition("<details>")[0] for text in statements),
        "rubric": "\n\n".join(models),
        "answers": answers,
    }
