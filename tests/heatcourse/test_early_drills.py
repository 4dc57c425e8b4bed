"""The drills of lectures 01 to 12, as a student meets them."""

import math

import pytest

from heatcourse.lectures.practice import kinds_of
from heatlib.homework import drill

# For a part that builds on earlier ones: its answer from theirs, in a list a, and the problem's numbers p.
CARRIED = [
    (5, "estimate with one term", 1, lambda a, p: p["scale"] * math.log(a[0] / p["goal"]) / 60),
    (6, "where it ends up", 2, lambda a, p: p["scale"] * math.log(a[1])),
    (6, "cut the ring", 1, lambda a, p: 4 * a[0]),
    (7, "one temperature is enough", 1, lambda a, p: a[0] * math.log(p["ratio"])),
    (7, "a robin eigenvalue", 2, lambda a, p: p["kappa"] * (a[1] / p["L"]) ** 2),
    (
        7,
        "a wall cools in air",
        2,
        lambda a, p: math.log(a[1] / p["theta"]) * (1000 * p["L"] / p["root"]) ** 2 / p["kappa"] / 3600,
    ),
    (12, "a thermal wave", 1, lambda a, p: p["depth"] / a[0] * p["hours"] / (2 * math.pi)),
    (12, "a thermal wave", 2, lambda a, p: a[0] * math.log(p["swing"])),
]


def three_figures(number):
    return f"{float(number):.3g}"


@pytest.mark.parametrize("lecture, kind, index, carry", CARRIED)
def test_three_figures_may_be_carried_from_an_earlier_part(lecture, kind, index, carry):
    for seed in range(25):
        problem = drill(lecture, seed, kind=kind)
        earlier = [None if part.variables else float(three_figures(part.value)) for part in problem.stages]
        assert problem.stages[index].check(three_figures(carry(earlier, problem._values))).ok, problem


@pytest.mark.parametrize("lecture", [8, 9])
def test_a_question_with_a_transform_states_the_convention(lecture):
    statements = [drill(lecture, 0, kind=kind).statement for kind in kinds_of(lecture)]
    with_transforms = [text for text in statements if "transform" in text or r"\hat" in text]
    assert with_transforms and all("Our " in text and r"\int" in text for text in with_transforms)


@pytest.mark.parametrize(
    "lecture, kind, has_cases",
    [(5, "add two modes", False), (10, "a single wave on a side", False), (10, "a uniform hot side", True)],
)
def test_an_answer_that_is_read_off_does_without_the_three_cases(lecture, kind, has_cases):
    assert ("three cases" in drill(lecture, 0, kind=kind).solution) == has_cases
