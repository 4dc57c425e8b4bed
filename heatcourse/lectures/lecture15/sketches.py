"""Sketches for lecture 15: finite differences."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, GREY, ORANGE, Board, sketch, solid
from heatlib.display.scene import GUIDE, INITIAL, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=4.4)
def sampled_rod_sketch(board: Board) -> None:
    """A rod one metre long starts as one arch of a sine, 100 °C high, which is known
    only at a row of points.
    """
    graph = board.graph(((3, 13), (1.8, 4)), (0, 1), (0, 1), ("", ""), y_marks={1: "100 °C"})
    graph.line(X, np.sin(np.pi * X), INITIAL)
    graph.dots(X[::10], np.sin(np.pi * X[::10]), ORANGE, 6)
    graph.label((0.5, 0.3), "a point at every millimetre")
    board.rod((3, 13), (0.9, 1.5), "held", "held", np.sin(np.pi * X))
    board.span((3, 0.4), (13, 0.4), "1 m, with its ends in ice")


@sketch(height=5)
def grid_sketch(board: Board) -> None:
    """A grid in the x–t plane.

    The values along the bottom and up both sides are given, and the rest are found.
    """
    graph = board.graph(
        ((3, 13), (0.8, 4.4)), (0, 8.5), (0, 4.4), ("$x$", "$t$"), {0: "0", 5: "$j$", 8: "$J$"}, {2: "$m$"}
    )
    j, m = np.meshgrid(np.arange(9), np.arange(5))
    graph.dots(j[1:, 1:-1], m[1:, 1:-1], GREY, 4)
    graph.dots(j[0], 0, ORANGE)
    graph.dots(j[1:, [0, -1]], m[1:, [0, -1]], BLUE)
    graph.dots(5, 2, size=12)
    graph.label((5.4, 2.45), "$u_j^m$")
    graph.arrow((1, 2), (2, 2), size=1.1, heads="<->")
    graph.arrow((2, 2), (2, 3), size=1.1, heads="<->")
    graph.label((1.5, 1.6), r"$\Delta x$")
    graph.label((2.35, 2.5), r"$\Delta t$")
    graph.label((8.3, 2.5), "the ends", BLUE, "left")
    graph.label((2.5, -0.55), "the start", ORANGE)


@sketch(height=4.2)
def zigzag_sketch(board: Board) -> None:
    """On twelve intervals the first sine is a smooth arch, and the eleventh changes sign at every point."""
    for left, n, name in (
        (0.8, 1, r"$n = 1$: $\phi$ is small"),
        (8.8, 11, r"$n = J - 1$: $\phi$ is nearly $\pi$"),
    ):
        graph = board.graph(((left, left + 6.4), (0.3, 3.2)), (0, 1), (-1, 1), ("", ""))
        graph.line(X[::25], np.sin(n * np.pi * X[::25]), TEMPERATURE)
        graph.dots(X[::25], np.sin(n * np.pi * X[::25]), size=7)
        board.label((left + 3.2, 3.8), name)


@sketch(height=4.2)
def stencils_sketch(board: Board) -> None:
    """Forward Euler uses three old values, backward Euler three new ones, and Crank–Nicolson all six."""
    schemes = [("forward Euler", "0", [0]), ("backward Euler", "1", [1]), ("Crank–Nicolson", "1/2", [0, 1])]
    rows = np.array([1.2, 2.7])
    for row, name in zip(rows, ["$m$", "$m + 1$"], strict=True):
        board.line([2.2, 15.6], row, GUIDE)
        board.label((1.1, row), name)
    for i, (name, theta, wide) in enumerate(schemes):
        middle = 4.3 + 4.6 * i
        board.line(middle, rows, solid("black", 3))
        for level, colour in enumerate([BLUE, ORANGE]):
            x = middle + np.array([-1.3, 0, 1.3] if level in wide else [0])
            board.line(x, rows[level], solid("black", 3))
            board.dots(x, rows[level], colour, 14)
        board.label((middle, 3.6), name)
        board.label((middle, 0.4), rf"$\theta = {theta}$")
