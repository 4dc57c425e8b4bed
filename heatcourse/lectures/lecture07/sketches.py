"""Sketches for lecture 07: warm ends and cooling."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, DOTTED, ORANGE, Board, sketch, solid
from heatlib.display.scene import INITIAL, STEADY, TEMPERATURE

X = np.linspace(0, 1, 201)


@sketch(height=3.4)
def current_sketch(board: Board) -> None:
    """A copper bar, 20 cm long, is heated throughout by a current, and clamped at 20 °C at both ends."""
    board.rod((3, 13), (1.2, 2.2), "held", "held", 4 * X * (1 - X))
    board.span((3, 0.6), (13, 0.6), "20 cm")
    board.label((8, 2.8), "4 W released in each cubic centimetre", ORANGE)
    for x in 1.6, 14.4:
        board.label((x, 1.7), "clamp\n20 °C")


@sketch(height=4.8)
def transient_sketch(board: Board) -> None:
    """A temperature is a straight steady state, plus a transient that is zero at both ends and dies away."""
    line = 1 - 0.6 * X
    decay = np.array([[1], [0.45], [0.15]])
    transients = decay * 0.45 * np.sin(np.pi * X) - decay**4 * 0.3 * np.sin(2 * np.pi * X)
    parts = [("$u(x,t)$", line + transients, TEMPERATURE), ("steady: $w(x)$", [line], STEADY)]
    for i, (name, curves, look) in enumerate([*parts, ("transient: $v(x,t)$", transients, solid(BLUE))]):
        left = 0.9 + 5.2 * i
        marks = {1: "$T_0$"} if i < 2 else {}
        graph = board.graph(
            ((left, left + 3.7), (0.4, 3.8)), (0, 1), (-0.15, 1.3), ("$L$", ""), y_marks=marks
        )
        for curve in curves:
            graph.line(X, curve, look)
        graph.dots([0, 1], curves[0][[0, -1]])
        if i < 2:
            graph.label((1, 0.22), "$T_1$")
        board.label((left + 1.85, 4.3), name)
        board.label((left + 4.35, 2.1), "=+ "[i], size=24)
    graph.arrow((0.62, 0.72), (0.62, 0.12), size=1.3)
    graph.note((0.62, 0.85), "as time passes", "black")


@sketch(height=3.2)
def unbalanced_sketch(board: Board) -> None:
    """Heat is driven in at both ends of a rod, and has no way out."""
    board.rod((4, 12), (1.2, 2.4), "heated", "heated", 0.5 + 2 * (X - 0.5) ** 2)
    board.label((3, 1.8), "$-u_x = g$", ORANGE, "right")
    board.label((13, 1.8), "$u_x = g$", ORANGE, "left")
    board.label((4, 0.7), "0")
    board.label((12, 0.7), "$L$")


@sketch(height=5)
def half_slab_sketch(board: Board) -> None:
    """A slab that cools from both faces is flat in the middle.

    So half of it is a rod with one end insulated.
    """
    u = 1.3 + 2.4 * np.cos(1.1 * X)
    board.rod((1.5, 6.5), (1, 4.2), "cooled", "cooled")
    board.line(4 - 2.5 * X, u, INITIAL)
    board.line(4 + 2.5 * X, u, TEMPERATURE)
    board.line(4, [1, 4.2], DOTTED)
    board.span((1.5, 0.5), (6.5, 0.5), "$2L$")
    board.note((4, 4.6), "no heat crosses the middle")
    board.label((8.5, 2.6), "=", size=28)
    board.rod((10.5, 13), (1, 4.2), "insulated", "cooled")
    board.line(10.5 + 2.5 * X, u, TEMPERATURE)
    board.label((10.5, 0.5), "0")
    board.label((13, 0.5), "$L$")
    board.label((14.7, 2.6), "air\nat $u_a$", BLUE)


@sketch(height=4.4)
def oven_slab_sketch(board: Board) -> None:
    """A concrete slab 10 cm thick starts at 80 °C, and both its faces are cooled by air at 20 °C."""
    board.rod((6.5, 9.5), (1, 3.8), "cooled", "cooled", [0.9])
    board.label((8, 2.4), "80 °C")
    board.span((6.5, 0.55), (9.5, 0.55), "10 cm")
    for x in 3.9, 12.1:
        board.label((x, 2.4), "air, 20 °C", BLUE)
