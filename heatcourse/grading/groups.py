"""Who is in which group: from Moodle's grading worksheet, or from a list such as Canvas exports."""

import html
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path

from heatcourse.grading.names import letters
from heatcourse.grading.roster import Roster, Student
from heatcourse.grading.submissions import Submission, printable

GROUP_TITLES = ["group", "group name", "team", "team name"]


@dataclass(eq=False)
class Group:
    name: str
    is_from_worksheet: bool
    number: str = ""  # Canvas's, which tells apart two groups with one name
    members: list[Student] = field(default_factory=list)  # those who are on the roster
    ids: set[str] = field(default_factory=set)  # of any member, through plain_id
    statuses: set[str] = field(default_factory=set)  # the worksheet's, such as "Submitted for grading"

    def is_called(self, name: str) -> bool:
        """Platforms drop punctuation from a file's name, and Moodle first writes & as &amp;."""
        forms = {letters(self.name), letters(html.escape(self.name, quote=False))} - {""}
        return name == self.name or letters(name) in forms

    def is_start_of(self, name: str) -> bool:
        """Older Moodles give each member a copy of the work, named as in "Team A-Full Name"."""
        return any(self.is_called(name[:i]) for i, character in enumerate(name) if character == "-")


def name_in_export(submission: Submission) -> str:
    """Without the number that tells apart those who all have the same name."""
    return submission.name.removesuffix(f" {submission.platform_id}" if submission.is_anonymous else "")


def read_groups(
    path: Path | None, roster: Roster, students: Sequence[Student], found: Sequence[Submission]
) -> list[Group]:
    """The worksheet's groups, except where the list at `path` says otherwise."""
    listed = _from_list(Roster(path), roster, students) if path else []
    placed = {student for group in listed for student in group.members}
    names = {group.name for group in listed}
    rest = [group for group in _from_worksheet(roster, students, found) if group.name not in names]
    for group in rest:
        group.members = [student for student in group.members if student not in placed]
    return listed + rest


def _from_worksheet(roster: Roster, students: Sequence[Student], found: Sequence[Submission]) -> list[Group]:
    if roster.platform != "Moodle":
        return []
    if "Group" in roster.titles:
        return _in_column(roster, students, roster.titles.index("Group"))
    # In another language, it is the column after the name and the status that has the folders' names.
    names = [name_in_export(s) for s in found if s.platform == "Moodle"]
    for index in range(2, len(roster.titles)):
        groups = _in_column(roster, students, index)
        fitting = [name for name in names if any(g.is_called(name) or g.is_start_of(name) for g in groups)]
        if 2 * len(fitting) > len(names) and roster.column(index) != [student.name for student in students]:
            return groups
    return []


def _in_column(roster: Roster, students: Sequence[Student], index: int) -> list[Group]:
    groups: dict[str, Group] = {}
    has_status = "Status" in roster.titles or "Group" not in roster.titles  # unless it has been deleted
    status = roster.titles.index("Status") if "Status" in roster.titles else index - 1
    for student in students:
        row = roster.cells[student.line]
        if name := printable(row[index]):
            group = groups.setdefault(name, Group(name, is_from_worksheet=True))
            group.members.append(student)
            if has_status:
                group.statuses.add(row[status].partition(" - ")[0])  # the rest is each member's own
    return list(groups.values())


def _from_list(listing: Roster, roster: Roster, students: Sequence[Student]) -> list[Group]:
    titles = [title.replace("_", " ").casefold() for title in listing.titles]
    title = next((title for title in GROUP_TITLES if title in titles), None)
    if title is None:
        raise ValueError(
            f"{listing.path} needs a column called group or group_name. "
            f"Its columns are: {', '.join(listing.titles)}."
        )
    names = [printable(name) for name in listing.column(titles.index(title))]
    has_numbers = "canvas group id" in titles
    numbers = listing.column(titles.index("canvas group id")) if has_numbers else [""] * len(names)
    ids = zip(*listing.id_columns(), strict=True)
    people = _on_the_roster(listing, roster, students)

    groups: dict[tuple[str, str], Group] = {}
    for line, name, number, own_ids, student in zip(listing.lines, names, numbers, ids, people, strict=True):
        if not name:
            continue
        group = groups.setdefault((name, number), Group(name, is_from_worksheet=False, number=number))
        group.ids |= set(own_ids) - {""}
        if student is None:
            print(
                f"{listing.path}, row {line + 1}: "
                f"this member of {name} is not on the roster, so gets no mark."
            )
        elif other := next((g for g in groups.values() if g is not group and student in g.members), None):
            raise ValueError(
                f"{listing.path} has {student.label} in both {other.name} and {name}. Delete one row."
            )
        elif student not in group.members:
            group.members.append(student)
    return list(groups.values())


def _on_the_roster(listing: Roster, roster: Roster, students: Sequence[Student]) -> list[Student | None]:
    """The student in each row. One column decides, since one person's login may be another's number."""
    lookups = [
        {
            text: student
            for text, student in zip(column, students, strict=True)
            if text and column.count(text) == 1
        }
        for column in roster.id_columns()
    ]
    readings = [
        [lookup.get(text) for text in column] for column, lookup in product(listing.id_columns(), lookups)
    ]
    best = max(readings, key=lambda people: sum(map(bool, people)), default=[])
    if not any(best):
        raise ValueError(
            f"Nobody in {listing.path} is on {roster.path}. It needs a column called id, "
            "with IDs that the roster has too."
        )
    if any(sum(map(bool, people)) == sum(map(bool, best)) and people != best for people in readings):
        raise ValueError(
            f"The IDs in {listing.path} fit {roster.path} in two ways. "
            "Give it just one column of IDs, such as logins."
        )
    return best
