"""From a group's work to a submission for each member. An export that could mean two things stops the run."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NoReturn

from heatcourse.grading.groups import Group, name_in_export
from heatcourse.grading.identity import match_rows, require_same_export
from heatcourse.grading.names import are_alike, letters, spellings
from heatcourse.grading.roster import Student
from heatcourse.grading.submissions import SharedWork, Submission, key_for
from heattutor.checking.problem_set import plain_id

DEFAULT_GROUP = "Default group"  # Moodle's, for everyone who is in no group or in several
WHERE_GROUPS_ARE = {
    "Moodle": "give this assignment's grading worksheet as the --roster, unedited and with its column Group",
    "Canvas": "download the group set's CSV from Canvas's People page, and give it as --groups",
}


def share_out(
    found: Sequence[Submission],
    typed: Mapping[str, str],
    contents: Mapping[str, str],
    students: Sequence[Student],
    groups: Sequence[Group],
    trust_names: bool = False,
) -> list[Submission]:
    """`typed` and `contents` have the ID and a fingerprint of each notebook, by the submission's key."""
    group_of = {s.key: group for s in found if (group := _named_after(s, groups, students))}
    _withhold_unsafe_feedback(found, group_of, students)
    personal = [s for s in found if s.key not in group_of]
    rows, by_typed_id = match_rows(personal, typed, students)
    if students and not trust_names:
        _require_peoples_names(personal, rows, students, groups)
    if not group_of:
        require_same_export(personal, students)
    listed = {student: g for g in groups if not g.is_from_worksheet for student in g.members}
    group_of |= {key: listed[student] for key, student in rows.items() if student in listed}

    shares: list[Submission] = []
    for group in groups:
        if theirs := [s for s in found if group_of.get(s.key) is group]:
            _require_one_work(group, theirs, rows, contents)
            shares += _for_each_member(group, theirs, rows, all(s.key in by_typed_id for s in theirs))
    rest = [s for s in found if s.key not in group_of]
    _require_one_mark_each(shares, rest, rows)
    return shares + _with_copies_joined(rest, rows, contents, groups)


def _withhold_unsafe_feedback(
    found: Sequence[Submission], group_of: Mapping[str, Group], students: Sequence[Student]
) -> None:
    """Some versions of Moodle hand a folder back to the participant who has the group's number."""
    for submission in found:
        if submission.platform == "Moodle" and (group := group_of.get(submission.key)):
            outsiders = (student for student in students if student not in group.members)
            if any(student.has_number("Moodle", submission.platform_id) for student in outsiders):
                submission.feedback_name = ""


def _require_one_mark_each(
    shares: Sequence[Submission], rest: Sequence[Submission], rows: Mapping[str, Student]
) -> None:
    alone = {rows[s.key].line: s for s in rest if s.key in rows}
    for share in shares:
        if share.line in alone:
            _stop(
                f"{share.name} has marks coming from both {_place(share)} and {_place(alone[share.line])}. "
                "Remove the one that should not count, or take the student out of the group in the CSV file."
            )


def _stop(message: str) -> NoReturn:
    raise ValueError(f"{message} Nobody was graded.")


def _place(submission: Submission) -> str:
    return repr("/".join(submission.uploads[0][1].parts))


def _named_after(
    submission: Submission, groups: Sequence[Group], students: Sequence[Student]
) -> Group | None:
    """On Moodle the number is the group's, and on no worksheet. On Canvas it is that of one member."""
    name = name_in_export(submission)
    fitting = [group for group in groups if group.is_called(name)]
    theirs = _groups_of(submission.platform_id, groups, students) if submission.platform == "Canvas" else None
    if theirs is not None:
        return next((group for group in fitting if group in theirs), None)
    if len(fitting) > 1:
        _stop(
            f"{_place(submission)} could be the work of {fitting[0].name!r} or of {fitting[1].name!r}. "
            "Give the groups names that differ in a letter or digit, and download everything again."
        )
    if not fitting:
        return None
    (group,) = fitting
    namesakes = [s for s in students if letters(name) in spellings(s.name) - {""} or s.has_id(name)]
    if not group.is_from_worksheet and (outsiders := [s for s in namesakes if s not in group.members]):
        _stop(
            f"{_place(submission)} could be the work of the group {group.name!r} or of {outsiders[0].label}. "
            "Give the group another name."
        )
    return group


def _groups_of(number: str, groups: Sequence[Group], students: Sequence[Student]) -> list[Group] | None:
    """Those of the student with this number on Canvas. None if nobody is known to have it."""
    for student in students:
        if student.has_number("Canvas", number):
            return [group for group in groups if student in group.members]
    return [group for group in groups if plain_id(number) in group.ids] or None


def _require_peoples_names(
    personal: Sequence[Submission],
    rows: Mapping[str, Student],
    students: Sequence[Student],
    groups: Sequence[Group],
) -> None:
    """Where Moodle or Canvas has put a name that is not the student's, it may be a group's."""
    named = [
        s for s in personal if s.platform in WHERE_GROUPS_ARE and not _copied_from(s, rows.get(s.key), groups)
    ]
    is_group_work = any(group.is_from_worksheet for group in groups)
    if not is_group_work and _is_blind(named, students):
        return
    # With groups, Canvas calls those who are in none by their display names, which the gradebook lacks.
    loners = set(students).difference(*(group.members for group in groups)) if groups else set()
    strangers = [s for s in named if not _has_own_name(s, rows.get(s.key), students, loners)]
    for s in strangers:
        has_a_row = s.key in rows and rows[s.key].has_id(s.platform_id)
        is_one_of_many = s.platform != students[0].platform and 2 * len(strangers) > len(named)
        if is_group_work or has_a_row or is_one_of_many or not s.platform_id:
            _stop(_about_a_stranger(s, rows[s.key] if has_a_row else None, bool(groups)))


def _is_blind(named: Sequence[Submission], students: Sequence[Student]) -> bool:
    """Moodle then gives every folder the same name."""
    has_names = any(student.name for student in students)
    return len({name_in_export(s) for s in named}) == 1 and all(
        s.platform == "Moodle" and s.platform_id and (s.is_anonymous or not has_names) for s in named
    )


def _has_own_name(
    submission: Submission, row: Student | None, students: Sequence[Student], loners: set[Student]
) -> bool:
    """A platform's own gradebook has the very same name. Another roster may have it in another form."""
    if submission.platform != students[0].platform and not any(student.name for student in students):
        return bool(submission.platform_id)  # there is nothing to compare it with
    if row is None:
        return False
    name = letters(submission.name)
    forms = spellings(row.name) - {""}
    if row.has_number(submission.platform, submission.platform_id):
        if row.platform == "Moodle":  # some sites put the login in front
            return any(form in name for form in forms)
        if row not in loners:
            return name in forms
    return are_alike(name, row.name) or row.has_id(submission.name) or any(name in form for form in forms)


def _about_a_stranger(submission: Submission, row: Student | None, has_groups: bool) -> str:
    cause = f"{_place(submission)} is named after no student on the roster"
    if row:
        cause = f"{_place(submission)} has the number of {row.label}, but another name"
    if has_groups:
        return (
            f"{cause}, and no group of that name fits it. Have the groups changed, or are they another "
            "assignment's? Download the submissions, the gradebook and the groups again, for the whole "
            "class. If it is one student's own work, put them alone in a group called "
            f"{name_in_export(submission)!r} in the CSV file."
        )
    return (
        f"{cause}, so it may be a group's work. If it is, {WHERE_GROUPS_ARE[submission.platform]}. "
        "If everyone worked alone, add --groups none."
    )


def _require_one_work(
    group: Group, theirs: Sequence[Submission], rows: Mapping[str, Student], contents: Mapping[str, str]
) -> None:
    folders = [s for s in theirs if s.platform == "Moodle" and s.key not in rows]
    if len(folders) > 1 or (folders and len(group.statuses) > 1):
        _stop(
            f"Moodle seems to have two groups called {group.name!r}, and its worksheet does not say who "
            "is in which. Rename one, and download the submissions and the worksheet again."
        )
    if others := [s for s in theirs if contents.get(s.key) != contents.get(theirs[0].key)]:
        _stop(
            f"{_place(theirs[0])} and {_place(others[0])} differ, and either could be the work of "
            f"{group.name}. Remove one. Or, if a member worked alone, take them out of the group in the "
            "CSV file."
        )
    if folders and not group.members:
        _stop(f"{_place(folders[0])} is the work of {group.name}, but nobody on the roster is in that group.")
    if folders and not folders[0].platform_id:
        _require_one_author(group, folders[0], group.members)


def _require_one_author(group: Group, submission: Submission, members: Sequence[Student]) -> None:
    if group.is_from_worksheet and len(members) > 1:
        _stop(
            f"{_place(submission)} could be the work of any of those whom Moodle has in no single group: "
            f"{', '.join(member.label for member in members[:10])}. Give as --groups a CSV file with the "
            f"columns id and group, which puts in {group.name!r} just those who did it."
        )


def _for_each_member(
    group: Group, theirs: Sequence[Submission], rows: Mapping[str, Student], is_by_typed_id: bool
) -> list[Submission]:
    first = theirs[0]
    if not group.members:
        return [first]
    # Canvas may pick another member for the next download, so the file's name can't be the key.
    is_a_folder = first.platform == "Moodle" and first.key not in rows
    key = first.key if is_a_folder else key_for(group.name, "group", group.number or group.name)
    former_keys = {first.key, *first.former_keys} - {key} if len(theirs) == 1 else set()
    shared = SharedWork(
        key, group.name, first.key, frozenset(group.ids), is_by_typed_id, frozenset(former_keys)
    )
    copies = {rows[s.key]: s for s in theirs if s.key in rows and len(theirs) > 1}
    shares = []
    for student in group.members:
        own_key = key_for(student.label, "member", student.number or student.id or str(student.line))
        own = copies.get(student) or Submission(
            student.label, "", own_key, first.uploads, first.feedback_name, is_anonymous=first.is_anonymous
        )
        shares.append(_as_a_share(replace(own, line=student.line), shared, first))
    return shares


def _as_a_share(own: Submission, shared: SharedWork, first: Submission) -> Submission:
    """Canvas passes feedback on one member's file to the whole group, so it needs to be sent only once."""
    is_one_file = own.attachments and own.attachments == first.attachments
    return replace(own, shared=shared, feedback_name=(first if is_one_file else own).feedback_name)


def _copied_from(submission: Submission, row: Student | None, groups: Sequence[Group]) -> Group | None:
    """The group whose work it is, if it is one of the copies that older Moodles make."""
    theirs = [g for g in groups if submission.platform == "Moodle" and (row is None or row in g.members)]
    return next((group for group in theirs if group.is_start_of(submission.name)), None)


def _with_copies_joined(
    found: Sequence[Submission],
    rows: Mapping[str, Student],
    contents: Mapping[str, str],
    groups: Sequence[Group],
) -> list[Submission]:
    """Some exports have the group's work once for each member."""
    bundles: dict[tuple[Group | str, str | None], list[Submission]] = {}
    for s in found:
        origin = _origin(s, rows.get(s.key), groups)
        bundles.setdefault((origin, contents.get(s.key)), []).append(s)
    joined = []
    for (origin, _), bundle in bundles.items():
        name = origin.name if isinstance(origin, Group) else ""
        if isinstance(origin, Group) and name == DEFAULT_GROUP:
            _require_one_author(origin, bundle[0], [rows[s.key] for s in bundle])
        if len(bundle) == 1:
            joined += bundle
            continue
        key = key_for(name or "group", "group", *sorted(s.key for s in bundle))
        joined += [_as_a_share(s, SharedWork(key, name, bundle[0].key), bundle[0]) for s in bundle]
    return joined


def _origin(submission: Submission, row: Student | None, groups: Sequence[Group]) -> Group | str:
    """The same for the copies that a platform has made of one upload, and for nothing else."""
    if row and (group := _copied_from(submission, row, groups)):
        return group
    if row and row.has_number("Canvas", submission.platform_id) and submission.attachments:
        return " ".join(sorted(submission.attachments))
    return submission.folder or submission.key
