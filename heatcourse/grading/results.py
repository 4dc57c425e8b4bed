"""Writing the results of grading. A table that someone has edited is set aside, and never overwritten."""

from pathlib import Path

from heatcourse.files import set_aside, write_whole
from heatcourse.grading.gradebook import feedback_zip, filled_in
from heatcourse.grading.reports import Report, feedback_page, grade_table
from heatcourse.grading.roster import Roster
from heatcourse.grading.tables import read_table


def publish(reports: list[Report], points: dict[str, float], title: str, out: Path, store: Path) -> None:
    """`store` keeps a twin of each table, which shows whether it has been edited."""
    pages = {report.key: feedback_page(report, title) for report in reports}
    for key, page in pages.items():
        write_whole(out / "feedback" / f"{key}.html", page)
    write_whole(
        out / "feedback.zip",
        feedback_zip({r.feedback_name: pages[r.key] for r in reports if r.feedback_name}),
    )

    table = out / "grades.csv"
    links = {f"feedback/{key}.html" for key in pages}
    _set_aside_if_edited(table, store)
    if table.exists() and any(
        row["feedback"] not in links and row["total"] for _, row in read_table(table, ["feedback"])
    ):
        print(f"{table} had students who are not in this export. That copy is now {set_aside(table)}.")
    _write_with_twin(table, grade_table(reports, points), store)
    noted = sum(bool(report.notes or report.private_notes) for report in reports)
    print(f"Grades: {table} ({len(reports)} rows, {noted} with notes).", f"Feedback: {out / 'feedback.zip'}")


def publish_upload(
    reports: list[Report], out_of: float, roster: Roster | None, column: int | None, out: Path, store: Path
) -> None:
    table = out / "upload.csv"
    _set_aside_if_edited(table, store)
    if roster is not None and column is not None:
        content, remarks = filled_in(roster, column, reports, out_of)
        _write_with_twin(table, content, store)
        print(f"For the platform: {table}, with the marks under {roster.titles[column]!r}.", *remarks)
        return
    if table.exists():
        print(f"{table} is from an earlier run, and may be out of date. It is now {set_aside(table)}.")
    if roster is not None:
        print(
            f"No column of {roster.path} is plainly for this set. For an upload.csv, name one with --column:",
            ", ".join(roster.titles),
        )


def _set_aside_if_edited(table: Path, store: Path) -> None:
    twin = store / table.name
    if table.exists() and not (twin.exists() and twin.read_bytes() == table.read_bytes()):
        print(f"{table} had been edited. That copy is now {set_aside(table)}.")


def _write_with_twin(table: Path, content: bytes, store: Path) -> None:
    write_whole(table, content)
    write_whole(store / table.name, content)
