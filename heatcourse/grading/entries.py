"""An entry for each student who has work to grade: which notebook it is, and who they are."""

import re
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode

from heatcourse.files import fingerprint
from heatcourse.grading.assembling import Work, assemble
from heatcourse.grading.groups import read_groups
from heatcourse.grading.identity import Identity, identify
from heatcourse.grading.reports import GroupReport, Report
from heatcourse.grading.roster import Roster, Student
from heatcourse.grading.sharing import share_out
from heatcourse.grading.submissions import Submission

MAX_NOTES = 10
NO_GROUPS = "none"


@dataclass(frozen=True)
class Entry:
    submission: Submission
    work: Work | None  # None if no notebook could be read
    identity: Identity
    report: Report


def read_class(
    found: list[Submission],
    blank: NotebookNode,
    roster: Roster | None,
    id_column: str | None,
    groups: str | None,
) -> tuple[list[Entry], list[Student]]:
    """The entries, and everyone on the roster. `id_column` and `groups` are the command's options."""
    drafts = {s.key: Report(s.key, s.name) for s in found}
    works = {s.key: work for s in found if (work := _choose(s, blank, drafts[s.key]))}
    typed = {key: work.typed_id for key, work in works.items()}
    contents = {
        key: fingerprint([cell.source for cell in work.notebook.cells]) for key, work in works.items()
    }
    students = roster.students(list(typed.values()), id_column) if roster else []
    listing = Path(groups) if groups and groups != NO_GROUPS else None
    known_groups = read_groups(listing, roster, students, found) if roster else []
    shares = share_out(found, typed, contents, students, known_groups, trust_names=groups == NO_GROUPS)

    sources = {s.key: s.shared.source if s.shared else s.key for s in shares}
    identities = identify(shares, {key: typed[at] for key, at in sources.items() if at in typed}, students)
    entries = []
    for share in shares:
        report = _report(share, identities[share.key], drafts[sources[share.key]])
        entries.append(Entry(share, works.get(sources[share.key]), identities[share.key], report))
    for members in by_work(entries):
        _name_the_group(members)
    return entries, students


def by_work(entries: Sequence[Entry]) -> list[list[Entry]]:
    """Each group's members together, and each other student alone."""
    together: dict[str, list[Entry]] = {}
    for entry in entries:
        together.setdefault(entry.submission.work_key, []).append(entry)
    return list(together.values())


def _report(submission: Submission, identity: Identity, draft: Report) -> Report:
    """`draft` has what was found in choosing the notebook."""
    report = deepcopy(draft)
    student = identity.student
    report.key = submission.key
    report.roster_name = student.name if student and not identity.is_disputed else ""
    report.student = submission.name if submission.is_anonymous else report.roster_name or submission.name
    report.id = identity.id or ""
    if submission.shared:  # the numbers may be a partner's
        report.id = student.id if student else submission.platform_id
    report.line = student.line if student else None
    report.feedback_name = submission.feedback_name
    report.notes += filter(None, [identity.note])
    report.private_notes += filter(None, [identity.private_note])
    return report


def _name_the_group(members: list[Entry]) -> None:
    first = members[0]
    if shared := first.submission.shared:
        names = "; ".join(member.report.student for member in members)
        typed_id = first.work.typed_id.strip() if first.work and not first.identity.note else ""
        for member in members:
            member.report.group = GroupReport(
                shared.key, f"{shared.name} ({names})" if shared.name else names, typed_id
            )


def _choose(submission: Submission, blank: NotebookNode, report: Report) -> Work | None:
    """Of one student's notebooks, the latest attempt; failing that, the one with the most answers."""
    found, notes = [], report.notes
    for when, name, raw in submission.notebooks(notes):
        try:
            work = assemble(blank, raw)
            copy = re.search(r"[-(](\d+)\)?\.ipynb", name)  # browsers and platforms number later copies
            found.append(
                (
                    (
                        "" if submission.is_order_unknown else when,
                        work.answered,
                        int(copy[1]) if copy else 0,
                        name,
                    ),
                    work,
                )
            )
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
    if submission.is_order_unknown:
        report.private_notes.append(
            f"The order of its attempts is unknown, since their dates can't be read: "
            f"{'; '.join(sorted(submission.dates))}. The one with the most answers was graded. "
            "To grade another, remove the rest from the export."
        )
    if rest:
        notes.append(f"{report.file} was graded, and not {', '.join(name for (*_, name), _ in rest[:5])}.")
    if len({other.typed_id for _, other in found} - {""}) > 1:
        report.private_notes.append(
            "Its notebooks have different IDs. Does this folder hold several students?"
        )
    if not submission.is_order_unknown and when < max(time for time, _ in submission.uploads):
        notes.append("A later attempt had no notebook to grade.")
    notes += work.notes
    if work.has_our_solutions:
        report.private_notes.append("The notebook holds the course's own worked solutions, from solutions/.")
    return work
