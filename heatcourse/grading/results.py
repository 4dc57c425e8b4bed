"""Writing the results of grading. A table that someone has edited is set aside, and never overwritten."""

from pathlib import Path

from nbformat import NotebookNode

from heatcourse.files import set_aside, write_whole
from heatcourse.grading.feedback import Block, feedback
from heatcourse.grading.gradebook import CLOSED, filled_in, is_closed
from heatcourse.grading.pages import as_file, as_page, zipped
from heatcourse.grading.reports import Report, grade_table
from heatcourse.grading.roster import Roster
from heatcourse.grading.tables import read_table


def publish(
    reports: list[Report], points: dict[str, float], problem_set: NotebookNode, out: Path, store: Path
) -> None:
    """`store` keeps a twin of each table, which shows whether it has been edited."""
    pages = {report.key: feedback(report, problem_set) for report in reports}
    for key, blocks in pages.items():
        write_whole(out / "feedback" / f"{key}.html", as_page(blocks))
    write_whole(out / "feedback.zip", _for_the_platform(reports, pages))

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


def _for_the_platform(reports: list[Report], pages: dict[str, list[Block]]) -> bytes:
    """A group's one file reaches all its members, so it is sent only if it is true of them all."""
    readers: dict[str, list[Report]] = {}
    for report in reports:
        if not report.is_absent:
            readers.setdefault(report.feedback_name, []).append(report)
    files = {}
    for name, group in readers.items():
        page = pages[group[0].key]
        if name and all(pages[report.key] == page for report in group):
            files[name] = as_file(name, page)
            continue
        reason = (
            "their pages differ, and the platform sends one to all"
            if name
            else "the platform could not be trusted to return it to them"
        )
        names = ", ".join(report.student for report in group)
        print(f"feedback.zip has nothing for {names}, since {reason}. Send it yourself, from feedback/.")
    return zipped(files)


def publish_upload(
    reports: list[Report], out_of: float, roster: Roster | None, column: int | None, out: Path, store: Path
) -> None:
    table = out / "upload.csv"
    _set_aside_if_edited(table, store)
    if roster is not None and column is not None and not is_closed(roster, column):
        content, remarks = filled_in(roster, column, reports, out_of)
        _write_with_twin(table, content, store)
        print(f"For the platform: {table}, with the marks under {roster.titles[column]!r}.", *remarks)
        return
    if table.exists():
        print(f"{table} is from an earlier run, and may be out of date. It is now {set_aside(table)}.")
    if roster is not None and column is not None:
        print(
            f"There is no upload.csv, because Canvas has {CLOSED} for everyone under "
            f"{roster.titles[column]!r}. It does that while an assignment is anonymous, and then it ignores "
            "imported marks. When you have marked, turn off anonymous grading, download the gradebook and "
            "the submissions again, and run this again. Your marks are kept."
        )
    elif roster is not None:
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
