"""Sketches for lecture 16: measuring a diffusivity."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, DOTTED, ORANGE, OUTLINE, WARM, Board, sketch
from heatlib.display.scene import COMPARED, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=4.6)
def apparatus_sketch(board: Board) -> None:
    """A heater at one end of a long bar has a period of 500 s.

    Five thermometers along the bar lead to a logger.
    """
    board.box((0.5, 3), (0.9, 2.7), WARM)
    board.note((1.75, 1.8), "heater,\nperiod 500 s", "black")
    board.rod((3, 15), (1.3, 2.3), right="endless", shades=0.4 + 0.6 * np.exp(-3.2 * X) * np.cos(3 * X))
    for place in 12, 35, 70, 150, 310:
        x = 3 + 0.03 * place
        board.line([x, x, 13], [2.3, 3.8, 3.8], OUTLINE)
        board.dots(x, 2.3, BLUE)
        board.note((x, 0.9), str(place), "black")
    board.note((13.1, 0.9), "mm", "black")
    board.label((8.2, 4.25), "five thermometers", BLUE)
    board.box((13, 15.2), (3.3, 4.3))
    board.label((14.1, 3.8), "logger")


@sketch(height=4.8)
def two_sensors_sketch(board: Board) -> None:
    """The readings of two thermometers against time. The farther one swings less, and peaks later."""
    graph = board.graph(((1, 11.5), (0.2, 3.9)), (0, 1), (-1, 1), ("$t$", ""))
    angle = 4 * np.pi * (X - 0.125)
    graph.line(X, np.cos(angle), TEMPERATURE)
    graph.line(X, 0.35 * np.cos(angle - 0.9), COMPARED)
    peaks = 0.125 + np.array([0, 0.9]) / (4 * np.pi)
    for peak, height in zip(peaks, [1, 0.35], strict=True):
        graph.line(peak, [height, 1.2], DOTTED)
    graph.arrow((peaks[0], 1.2), (peaks[1], 1.2), size=1.1, heads="<->")
    graph.label((peaks[1] + 0.015, 1.22), r"later by $bd/\omega$", align="left")
    board.label((12.3, 3.3), "at $x$", ORANGE, "left")
    board.label((12.3, 1.4), "at $x + d$: smaller\nby a factor $e^{ad}$", BLUE, "left")


@sketch(height=4.4)
def phasor_sketch(board: Board) -> None:
    """The point with coordinates C and S lies at the distance A from the origin, and at the angle phi."""
    board.graph(((5, 11), (0.7, 4)), (0, 6), (0, 3.3), ("", ""), {4.6: "$C$"}, {2.8: "$S$"})
    board.line([5, 9.6, 9.6], [3.5, 3.5, 0.7], DOTTED)
    board.arrow((5, 0.7), (9.6, 3.5), ORANGE)
    angle = np.linspace(0, np.arctan2(2.8, 4.6))
    board.line(5 + 1.4 * np.cos(angle), 0.7 + 1.4 * np.sin(angle))
    board.label((6.8, 1.2), r"$\varphi$")
    board.label((7.1, 2.45), "$A$", ORANGE)


@sketch(height=4.6)
def measured_ends_sketch(board: Board) -> None:
    """A short bar has five thermometers.

    The outer two, at 0 and L, give the end values. The three between them are to be predicted.
    """
    board.box((0.7, 2.7), (1.3, 2.9), WARM)
    board.note((1.7, 2.1), "any\nheater", "black")
    board.rod((2.7, 14.5), (1.6, 2.6), shades=0.95 - 0.9 * X + 0.4 * X**2)
    for x, place, value in (4, "$0$", "$g_0(t)$"), (13.2, "$L$", "$g_L(t)$"):
        board.line([x, x], [1.2, 3.4], DOTTED)
        board.dots(x, 2.6, ORANGE)
        board.label((x, 3.85), value, ORANGE)
        board.label((x, 0.7), place)
    board.dots([6.3, 8.6, 10.9], [2.6] * 3, BLUE)
    board.label((8.6, 3.4), "predict these", BLUE)
