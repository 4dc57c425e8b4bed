"""What grading has found for each student, and the table of grades."""

from dataclasses import dataclass, field
from typing import Any

from heatcourse.grading.tables import as_csv

Findings = dict[str, dict[str, Any]]  # what `executing` has found in each cell, by the cell's name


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
    reading: str = ""  # the answer as the check read it, in Markdown
    is_shared: bool = False  # a person marks it once for the whole group


@dataclass(frozen=True)
class GroupReport:
    key: str  # of its rows in written.csv
    name: str  # with its members' names
    typed_id: str  # whose numbers it has. It is empty if no member's was typed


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
    roster_name: str = ""  # for their own page, where `student` keeps them anonymous
    group: GroupReport | None = None
    is_absent: bool = False
    cells: Findings = field(default_factory=dict)  # of their notebook
    solved: Findings = field(default_factory=dict)  # of the worked solutions, run with their numbers

    def marked_as(self, question: Question) -> tuple[str, str]:
        """The key and the name of the question's row in written.csv."""
        if self.group and question.is_shared:
            return self.group.key, self.group.name
        return self.key, self.student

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
    has_groups = any(report.group for report in reports)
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
            **({"group": report.group and report.group.name} if has_groups else {}),
        }
        for report in reports
    ]
    return as_csv(list(rows[0]), rows)
