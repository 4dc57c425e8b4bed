"""Whose numbers a submission is graded with."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from heatcourse.grading.names import are_alike, letters, spellings
from heatcourse.grading.roster import Student
from heatcourse.grading.submissions import Submission
from heattutor.checking.problem_set import plain_id


@dataclass(frozen=True)
class Identity:
    id: str | None  # as it is written. None: the typed ID is someone else's, and the student's own is unknown
    note: str = ""  # for the student too
    private_note: str = ""  # it may name other students
    student: Student | None = None  # on the roster
    is_by_typed_id: bool = False  # nothing else ties the work to that student
    is_disputed: bool = False  # another submission fits that student too


def identify(
    submissions: Sequence[Submission], typed: Mapping[str, str], roster: Sequence[Student]
) -> dict[str, Identity]:
    """`typed` is the ID in each notebook that could be read, by the submission's key."""
    labels = {s.key: _labels(s) for s in submissions}
    matched, by_typed_id = match_rows(submissions, typed, roster)

    def owns(submission: Submission, text: str) -> bool:
        student = matched.get(submission.key)
        if submission.shared and plain_id(text) in submission.shared.ids:
            return True
        return student.has_id(text) if student and student.id else plain_id(text) in labels[submission.key]

    def numbers_for(submission: Submission) -> Identity:
        text = typed.get(submission.key)
        members = [s for s in submissions if s.work_key == submission.work_key]
        listed = [matched[s.key] for s in members if s.key in matched and matched[s.key].id]
        if submission.shared and text and any(owns(member, text) for member in members):
            return Identity(text.strip())
        if listed:
            return (_by_first_member if submission.shared else _by_roster)(text, listed[0], roster)
        others = [s for s in submissions if s.work_key != submission.work_key]
        return _as_typed(submission, others, typed, labels)

    result = {}
    for submission in submissions:
        key = submission.key
        student = matched.get(key)
        found = numbers_for(submission)
        rivals = [s for s in submissions if student and s.key != key and matched.get(s.key) == student]
        remarks = [
            found.private_note,
            *_about_its_row(submission, student, roster, rivals, key in by_typed_id),
        ]
        if roster and not student:
            remarks.insert(0, _why_unmatched(submission, roster))
        note = " ".join(filter(None, remarks))
        result[key] = Identity(found.id, found.note, note, student, key in by_typed_id, bool(rivals))
    return result


def _namesakes(submission: Submission, roster: Sequence[Student]) -> int:
    return sum(letters(submission.name) in spellings(student.name) for student in roster if student.name)


def _about_its_row(
    submission: Submission,
    student: Student | None,
    roster: Sequence[Student],
    rivals: Sequence[Submission],
    is_by_typed_id: bool,
) -> Iterator[str]:
    """Reasons to look again at the row that it was matched to. The `rivals` were matched to it too."""
    if rivals:
        yield f"The same row of the roster also fits {', '.join(rival.name for rival in rivals[:5])}."
    if student and is_by_typed_id and _namesakes(submission, roster) > 1:
        yield "The name is on the roster more than once, so the typed ID chose the row."
    elif student and _is_a_stranger(submission, student):
        yield f"It was matched to {student.name} by the typed ID alone."


def _why_unmatched(submission: Submission, roster: Sequence[Student]) -> str:
    namesakes = _namesakes(submission, roster)
    if namesakes > 1:
        return "The name is on the roster more than once."
    if namesakes and submission.platform:
        return f"The name is on the roster, but not with {submission.platform}'s {submission.platform_id}."
    return "The name is not on the roster."


def require_same_export(submissions: Sequence[Submission], roster: Sequence[Student]) -> None:
    """Moodle numbers its students afresh for each assignment, and an older worksheet has the same names."""
    platform = roster[0].platform if roster else ""
    numbers = [s.platform_id for s in submissions if platform and s.platform == platform]
    if numbers and not any(student.has_id(number) for student in roster for number in numbers):
        raise ValueError(
            f"None of {platform}'s numbers for the submissions, such as {numbers[0]}, is on the roster. "
            "Is it for another assignment or another class? Nobody was graded."
        )


def _as_typed(
    submission: Submission,
    everyone: Sequence[Submission],
    typed: Mapping[str, str],
    labels: Mapping[str, set[str]],
) -> Identity:
    """With no roster to say whose an ID is."""
    key = submission.key
    if key not in typed:
        return Identity("")
    ids = {key: plain_id(text) for key, text in typed.items()}
    mine = ids[key]
    written = typed[key].strip()
    others = [s for s in everyone if s.key != key]
    if not mine:
        return Identity("", "No student ID was typed, so the practice numbers were used.")
    if owners := [s.name for s in others if mine in labels[s.key] and mine not in labels[key]]:
        note = "The ID typed in the notebook is someone else's, so the automatic marks are withheld."
        return Identity(None, note, f"It belongs to {owners[0]}. A --roster gives the student's own.")
    if twins := [s.name for s in others if ids.get(s.key) == mine]:
        return Identity(written, "", f"The same ID was typed by {', '.join(twins[:5])}.")
    is_custom = sum(ids[key] in labels[key] for key in ids) > len(ids) / 2  # do names usually carry the ID?
    is_odd = is_custom and mine not in labels[key]
    return Identity(
        written, "", ("The ID is not in the submission's name, as the others' are." if is_odd else "")
    )


def match_rows(
    submissions: Sequence[Submission], typed: Mapping[str, str], roster: Sequence[Student]
) -> tuple[dict[str, Student], set[str]]:
    """Each one's row, and the keys of those whose typed ID decided it.

    The platform's number comes first. A typed ID gives way to a name, since it may have been copied.
    """

    def having(text: str) -> set[Student]:
        return {student for student in roster if student.has_id(text)}

    by_line = {student.line: student for student in roster}
    found = {s.key: by_line[s.line] for s in submissions if s.line is not None}
    by_typed_id = {s.key for s in submissions if s.shared and s.shared.is_by_typed_id}
    submissions = _possibly_listed([s for s in submissions if s.line is None], roster)
    forms = {student: spellings(student.name) | {plain_id(student.id)} for student in roster}
    claimed = {s.key: having(typed.get(s.key, "")) for s in submissions}
    for s in submissions:
        for students, is_by_typed_id in _candidates(s, claimed[s.key], forms):
            if len(students) == 1:
                (found[s.key],) = students
                if is_by_typed_id:
                    by_typed_id.add(s.key)
                break
    taken = set(found.values())
    for s in submissions:
        if s.key not in found and len(free := claimed[s.key] - taken) == 1:
            (found[s.key],) = free
            by_typed_id.add(s.key)
    return found, by_typed_id


def _possibly_listed(submissions: list[Submission], roster: Sequence[Student]) -> list[Submission]:
    """If the roster has the platform's numbers, then whoever it lacks is not on it."""
    if roster and (platform := roster[0].platform):  # it is that platform's own gradebook
        numbers = {student.number for student in roster}
        submissions = [s for s in submissions if s.platform != platform or s.platform_id in numbers]
    known = {s.key: any(one.has_id(s.platform_id) for one in roster) for s in submissions if s.platform}
    if 2 * sum(known.values()) < len(known):
        return submissions
    return [s for s in submissions if known.get(s.key, True)]


def _candidates(
    submission: Submission, claimed: set[Student], forms: Mapping[Student, set[str]]
) -> list[tuple[set[Student], bool]]:
    """The students that each kind of evidence points to, the best first, and whether it uses the typed ID."""
    names = {letters(submission.name), plain_id(submission.name)} - {""}
    labels = _labels(submission)
    numbered = {student for student in forms if plain_id(submission.platform_id) in student.other_ids}
    named = {student for student in forms if forms[student] & names}
    labelled = {student for student in forms if plain_id(student.id) in labels}
    return [
        (
            {student for student in forms if student.has_number(submission.platform, submission.platform_id)},
            False,
        ),
        (numbered, False),
        (named, False),
        (named & labelled, False),
        (named & claimed, True),
        (labelled, False),
        (labelled & claimed, True),
    ]


def _is_a_stranger(submission: Submission, student: Student) -> bool:
    """Whether the platform and the roster give quite different names, with nothing else in common."""
    is_known = student.has_id(submission.platform_id) or any(map(student.has_id, _labels(submission)))
    if is_known or not student.name or submission.is_anonymous:
        return False
    return not are_alike(submission.name, student.name)


def _by_roster(typed: str | None, student: Student, roster: Sequence[Student]) -> Identity:
    """Any of a student's own IDs is as good as another, since they worked with its numbers."""
    if typed is None or plain_id(typed) == plain_id(student.id):
        return Identity(student.id)
    if student.has_id(typed):
        return Identity(typed.strip())
    owner = next((other for other in roster if other.has_id(typed)), None)
    wrong = "someone else's" if owner else "not the one on the roster" if typed.strip() else "missing"
    note = (
        f"The ID typed in the notebook is {wrong}. The answers were graded with the numbers for {student.id}."
    )
    return Identity(student.id, note, f"It belongs to {owner.name or owner.id}." if owner else "")


def _by_first_member(typed: str | None, first: Student, roster: Sequence[Student]) -> Identity:
    """For a group that typed no member's ID. The note has a name, since the others may not know that ID."""
    if typed is None:
        return Identity(first.id)
    wrong = "not that of a member of the group" if typed.strip() else "missing"
    whose = first.name or "its first member on the roster"
    note = f"The ID typed in the notebook is {wrong}. The answers were graded with the numbers of {whose}."
    return replace(_by_roster(typed, first, roster), note=note)


def _labels(submission: Submission) -> set[str]:
    """The parts of a submission's name that could be an ID."""
    words = re.findall(r"[^\W_]{3,}", submission.name) + re.findall(r"[^\s_()]{3,}", submission.name)
    return {plain_id(word) for word in (*words, submission.name, submission.platform_id)} - {""}
