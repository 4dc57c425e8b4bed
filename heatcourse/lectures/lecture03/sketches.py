"""Sketches for lecture 03: nondimensionalisation."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, ORANGE, Board, sketch
from heatlib.display.scene import COMPARED, STEADY, TEMPERATURE, THIRD

X = np.linspace(0, 1, 121)


@sketch(height=4.6)
def bench_and_rock_sketch(board: Board) -> None:
    """A copper rod 20 cm long and a granite sheet 100 m thick, both warm in the middle and cold outside."""
    board.rod((1.2, 5.8), (2.1, 2.7), "held", "held", 4 * X * (1 - X))
    board.rod((8.5, 14.8), (1.2, 3.6), "held", "held", 4 * X * (1 - X))
    board.span((1.2, 1.5), (5.8, 1.5), "20 cm")
    board.span((8.5, 0.6), (14.8, 0.6), "100 m")
    board.label((3.5, 3.3), "copper: 25 s")
    board.label((11.65, 4.1), "granite: how long?", BLUE)


@sketch(height=4)
def five_parameters_sketch(board: Board) -> None:
    """A rod of length L starts as an arch of height T2 over 4, and its ends are held at T0 and T1."""
    graph = board.graph(
        ((3, 13), (1.2, 3.5)), (0, 1), (0, 1.1), ("", "$u$"), y_marks={0.6: "$T_0$", 1: "$T_2/4$"}
    )
    graph.line(X, 4 * X * (1 - X), TEMPERATURE)
    graph.line([0, 1], [0.6, 0.25], STEADY)
    graph.dots([0, 1], [0.6, 0.25])
    graph.label((1.02, 0.25), "$T_1$", align="left")
    graph.label((0.8, 1), "at the start", ORANGE)
    board.rod((3, 13), (0.3, 1), "held", "held")
    board.label((8, 0.65), r"length $L$, diffusivity $\kappa$")


@sketch(height=5.6)
def stretching_sketch(board: Board) -> None:
    """The histories of a long quick rod and a short slow one, each stretched into the same unit square."""
    history = np.sqrt(
        np.exp(-(np.pi**2) * X[:, None]) * np.sin(np.pi * X)
    )  # the root brightens the faint part
    cases = [
        ((0.9, 5.4), (0.8, 2.6), "$x$", "$t$", "$L$", r"$\tau$", "long, of copper"),
        ((7.2, 8.7), (0.8, 4.6), "$x$", "$t$", "$L$", r"$\tau$", "short, of steel"),
        ((12.2, 15.2), (0.8, 3.8), r"$\xi$", r"$\sigma$", "1", "1", "either, scaled"),
    ]
    for across, up, position, time, length, duration, name in cases:
        board.glow(across, up, history)
        board.graph((across, up), (0, 1), (0, 1), (position, time), {0: "0", 1: length}, {1: duration})
        board.label((sum(across) / 2, up[1] + 0.75), name)
    board.arrow((9.6, 2.3), (11.3, 2.3), BLUE)
    board.label((10.45, 3.2), "$x/L$\n$t/\\tau$", BLUE)


@sketch(height=5)
def two_contests_sketch(board: Board) -> None:
    """Steady temperatures.

    A large Péclet number carries the warmth downstream; a large Biot number cools the face.
    """
    drifting, cooling = (
        board.graph(
            ((left, left + 5), (0.8, 4.2)), (0, 1), (0, 1.05), (r"$\xi$", r"$\theta$"), {1: "1"}, {1: "1"}
        )
        for left in (1, 8.3)
    )
    for number, look in (0.1, THIRD), (3, TEMPERATURE), (20, COMPARED):
        drifting.line(X, np.expm1(number * (X - 1)) / np.expm1(-number), look)
        cooling.line(X, 1 - number / (1 + number) * X, look)
    cooling.label((1.04, 0.91), "Bi = 0.1", THIRD.colour, "left")
    cooling.label((1.04, 0.25), "3", ORANGE, "left")
    cooling.label((0.6, 0.25), "20", BLUE)
    drifting.label((0.3, 0.35), "Pe = 0.1", THIRD.colour)
    drifting.label((0.68, 0.78), "3", ORANGE)
    drifting.label((1.02, 0.8), "20", BLUE)
