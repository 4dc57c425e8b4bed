"""The table of grades, and each student's page of feedback. Whatever a student wrote stays text in both."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import jinja2

from heatcourse.grading.markup import as_html
from heatcourse.grading.tables import as_csv

PAGE = Path(__file__).with_name("feedback.html")


@dataclass(frozen=True)
class Question:
    name: str
    points: float
    is_written: bool
    mark: float | None  # None: not marked yet, or withheld
    answer: str = ""
    remark: str = ""
    picture: str = ""  # a PNG in base 64
    verdict: str = ""  # of the check. The remark is the marker's comment
    shown: str = ""  # a written answer with its pictures, if that differs from `answer`
    automatic: float | None = None  # the check's mark, which a marker may have replaced


@dataclass
class Report:
    key: str
    student: str
    id: str = ""
    file: str = ""
    questions: list[Question] = field(default_factory=list)  # none if there was nothing to grade
    notes: list[str] = field(default_factory=list)
    private_notes: list[str] = field(default_factory=list)  # kept off the student's page
    line: int | None = None  # of the roster
    feedback_name: str = ""  # in the zip for the platform
    stale: int = 0  # answers that have changed since they were marked

    def marks(self, written: bool) -> float | None:
        marks = [q.mark for q in self.questions if q.is_written == written and q.mark is not None]
        return sum(marks) if marks else None

    @property
    def total(self) -> float | None:
        if not self.questions or any(q.mark is None and not q.is_written for q in self.questions):
            return None
        return sum(q.mark or 0 for q in self.questions)

    @property
    def unmarked(self) -> int:
        return sum(q.mark is None and q.is_written for q in self.questions)

    @property
    def status(self) -> str:
        if self.total is None:
            return "not graded"
        waiting = (["see notes"] if self.notes or self.private_notes else []) + (
            ["written to mark"] if self.unmarked else []
        )
        return ", ".join(waiting) or "done"


def grade_table(reports: list[Report], points: dict[str, float]) -> bytes:
    rows: list[dict[str, Any]] = [
        {
            "student": report.student,
            "id": report.id,
            "total": report.total,
            "out of": sum(points.values()),
            "status": report.status,
            "notes": " ".join(report.notes + report.private_notes),
            "automatic": report.marks(written=False),
            "written": report.marks(written=True),
            **{f"Q{name}": None for name in points},
            **{f"Q{q.name}": q.mark for q in report.questions},
            "file": report.file,
            "feedback": f"feedback/{report.key}.html",
        }
        for report in reports
    ]
    return as_csv(list(rows[0]), rows)


def feedback_page(report: Report, title: str) -> str:
    template = jinja2.Environment(autoescape=True, trim_blocks=True).from_string(
        PAGE.read_text(encoding="utf-8")
    )
    out_of = sum(q.points for q in report.questions)
    return template.render(report=report, title=title, out_of=out_of, as_html=as_html)
