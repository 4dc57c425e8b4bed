"""Drills for each lecture: on the web with folded solutions, and on paper with answers at the back."""

import itertools
from dataclasses import dataclass
from pathlib import Path

from heatcourse.course import LECTURES
from heatcourse.lectures.practice import WITH_DRILLS, drill
from heatcourse.publishing.pages import notebooks, number_of
from heatcourse.publishing.paper import inside, raw
from heattutor.drills.drill import Drill

COUNT = 10


@dataclass(frozen=True)
class DrillPage:
    on_the_web: str
    on_paper: str


def pages() -> dict[Path, DrillPage]:
    """By the path of their lecture."""
    return {path: _page(path) for path in notebooks("notebooks") if number_of(path.name) in WITH_DRILLS}


def _page(path: Path) -> DrillPage:
    number = number_of(path.name)
    drills = _different(number)
    front = (
        f"# Drills {LECTURES[number].heading}\n\n"
        f"These are for [lecture {number:02}](../notebooks/{path.name}). "
        "Its notebook ends with as many more as you want, and checks your answers."
    )
    questions = [
        f"**{i}.** {problem.statement}".replace("** $$", "**\n\n$$") for i, problem in enumerate(drills, 1)
    ]
    folded = [
        f"<details><summary>Solution</summary>\n\n{problem.solution}\n\n</details>" for problem in drills
    ]
    web = [f"{question}\n\n{solution}" for question, solution in zip(questions, folded, strict=True)]
    answers = [f"**{i}.** {_answers(problem)}" for i, problem in enumerate(drills, 1)]
    paper = [
        *(inside("question", question) for question in questions),
        raw("#pagebreak()"),
        "## Answers",
        inside("legible", "\n\n".join(answers)),
    ]
    return DrillPage("\n\n---\n\n".join([front, *web]) + "\n", "\n\n".join([front, *paper]))


def _different(lecture: int) -> list[Drill]:
    found: dict[str, Drill] = {}
    seeds = itertools.count()
    while len(found) < COUNT:
        problem = drill(lecture, next(seeds))
        found.setdefault(problem.statement, problem)
    return list(found.values())


def _answers(problem: Drill) -> str:
    return " \N{EM SPACE} ".join(
        label + part.result for label, part in zip(problem.labels, problem.stages, strict=True)
    )
