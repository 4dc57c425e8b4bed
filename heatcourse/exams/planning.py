"""Which questions go on a paper. The plan decides their kinds, and the seed only their numbers."""

import re
from itertools import chain, zip_longest

from heatcourse.course import position
from heatcourse.lectures.practice import WITH_DRILLS, kinds_of
from heattutor.drills.choices import MultipleChoice
from heattutor.drills.drill import Drill
from heattutor.drills.writing import Pick

MINUTES_A_MARK, MINUTES_TO_READ = 2, 1  # the second for each question
LONG = 7  # marks, for a question that is carried through to a series
MOST_CHOICES = 0.25  # of the marks


def lectures_in(text: str) -> list[int]:
    """From text such as 01-07,12."""
    lectures = set[int]()
    for piece in text.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,9})\s*(?:[-–]\s*([0-9]{1,9})\s*)?", piece)
        if not found:
            raise ValueError(f"{text!r} is not a range of lectures. Write it like 05, 01-07 or 01-07,12.")
        first, last = int(found[1]), int(found[2] or found[1])
        for number in chain([first, last], range(first, last)):
            if number not in WITH_DRILLS:
                raise ValueError(
                    f"There are questions on lectures 01 to {max(WITH_DRILLS)}, but none on {number:02}."
                )
        if first > last:
            raise ValueError(f"The range {piece.strip()} runs backwards. Did you mean {last:02}-{first:02}?")
        lectures.update(range(first, last + 1))
    return sorted(lectures)


def marks_of(question: Drill) -> int:
    return sum(part.marks for part in question.stages)


def minutes_for(chosen: list[Drill]) -> int:
    return sum(MINUTES_A_MARK * marks_of(question) + MINUTES_TO_READ for question in chosen)


def questions(lectures: list[int], seed: int, plan: int, minutes: int, use: str = "exam") -> list[Drill]:
    """As many as fit the time, in the order of the course. A kind has the same marks for every seed.

    Another `use`, or another plan, has other numbers even for the same seed.
    """
    pick = Pick(f"{use} {plan}")
    rows = [
        [Drill(kind, f"{use} {plan} {seed}") for kind in pick.shuffled(list(kinds_of(lecture).values()))]
        for lecture in pick.shuffled(lectures)
    ]
    in_turns = [question for question in chain(*zip_longest(*rows)) if question]

    shortest = [
        min(row, key=lambda question: (_marks_for_choices([question]), marks_of(question))) for row in rows
    ]
    if not _fits(shortest, minutes):  # then some lectures must go without
        shortest = []

    chosen = list[Drill]()

    def has_room_for(question: Drill) -> bool:
        """And for a short one on each lecture that has none yet."""
        paper = [*chosen, question]
        covered = {other.lecture for other in paper}
        return _fits([*paper, *(other for other in shortest if other.lecture not in covered)], minutes)

    chosen += [question for question in in_turns if marks_of(question) >= LONG and has_room_for(question)][:1]
    for is_spread in False, True:  # every lecture gets one question, before any gets a second
        for question in in_turns:
            is_repeat = question.lecture in [other.lecture for other in chosen]
            if question not in chosen and (is_spread or not is_repeat) and has_room_for(question):
                chosen.append(question)
    if not chosen:
        raise ValueError(
            f"No question on these lectures can be done in {minutes} min. Allow more with --minutes."
        )
    return sorted(
        chosen, key=lambda question: (position(question.lecture), marks_of(question), question.kind)
    )


def _marks_for_choices(chosen: list[Drill]) -> int:
    return sum(
        part.marks for question in chosen for part in question.stages if isinstance(part, MultipleChoice)
    )


def _fits(chosen: list[Drill], minutes: int) -> bool:
    room = minutes / MINUTES_A_MARK
    choices = _marks_for_choices(chosen)
    long_ones = sum(marks for marks in map(marks_of, chosen) if marks >= LONG)
    return minutes_for(chosen) <= minutes and choices <= MOST_CHOICES * room and long_ones <= room / 2
