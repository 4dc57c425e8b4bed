"""Sketches for lecture 12: forcing and thermal waves."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, COOL, GREEN, ORANGE, SOLID, WARM, Board, sketch, solid
from heatlib.display.scene import COMPARED, TEMPERATURE, THIRD

X = np.linspace(0, 1, 201)


@sketch(height=5)
def cellar_sketch(board: Board) -> None:
    """The surface of the ground swings by 12 °C over a year. A cellar below it may swing by only 2 °C."""
    board.box((1, 8), (0.2, 3.6), SOLID, "none")
    board.line([1, 8], 3.6, solid(ORANGE, 4))
    board.box((3.8, 6.6), (0.5, 1.6), "white")
    board.label((5.2, 1.05), "cellar")
    board.label((4.5, 4.1), "surface", ORANGE)
    board.span((2.6, 3.55), (2.6, 1.05), "?")
    for level, swing, lag, colour in (3.6, 12, 0, ORANGE), (1.05, 2, 1.8, BLUE):
        graph = board.graph(((8.8, 13.2), (level - 1, level + 1)), (0, 1), (-12, 12), ("", ""))
        graph.line(X, swing * np.sin(2 * np.pi * X - lag), solid(colour))
        board.label((13.5, level), f"±{swing} °C", colour, "left")
    board.span((8.8, 2.3), (13.2, 2.3), "a year")


@sketch(height=4.8)
def steps_sketch(board: Board) -> None:
    """A rising curve is cut into horizontal slabs.

    Each is a step that is switched on once, and then stays on.
    """
    graph = board.graph(
        ((2, 12.5), (0.8, 4.3)),
        (0, 1),
        (0, 1.05),
        ("$t$", "$g$"),
        {0.4: r"$\tau_j$", 0.6: r"$\tau_j + \Delta\tau$"},
        {0.25: "$g(0)$"},
    )
    starts = np.arange(5) / 5
    levels = np.append(0, 0.25 + 0.75 * np.sin(1.5 * starts))
    for j, start in enumerate(starts):
        graph.box((start, 1), (levels[j], levels[j + 1]), WARM if j == 2 else COOL, BLUE)
    graph.line(X, 0.25 + 0.75 * np.sin(1.5 * X), TEMPERATURE)
    graph.label((1.02, levels[2:4].mean()), r"$g'(\tau_j)\,\Delta\tau$", ORANGE, "left")


@sketch(height=4.4)
def fin_sketch(board: Board) -> None:
    """A rod is held hot at its base. Heat runs along it, and leaves its side for the air all the way."""
    board.rod((3, 14), (1.6, 2.8), "held")
    board.box((7.5, 8.7), (1.6, 2.8), WARM)
    for x in np.arange(3.6, 14, 0.9):
        reach = 0.25 + 0.75 * np.exp(-(x - 3) / 6)
        board.arrow((x, 2.85), (x, 2.85 + reach), BLUE, 1.5)
        board.arrow((x, 1.55), (x, 1.55 - reach), BLUE, 1.5)
    board.arrow((6.2, 2.2), (7.45, 2.2), ORANGE)
    board.arrow((8.75, 2.2), (9.6, 2.2), ORANGE)
    board.label((8.1, 2.2), "$dx$")
    board.label((8.1, 3.95), r"$\alpha\,u\,P\,dx$", BLUE)
    board.label((1.6, 2.2), "tea", ORANGE)
    board.label((13, 3.9), "air", BLUE)


@sketch(height=4.8)
def fin_lengths_sketch(board: Board) -> None:
    """The steady temperatures of three fins. The short one stays warm, and the long one cools to the air."""
    marks = {0.5: r"$\ell/2$", 1.5: r"$3\ell/2$", 5: r"$5\ell$"}
    graph = board.graph(((2, 14), (0.8, 4.2)), (0, 5.2), (0, 1.05), ("$x$", "$w$"), marks, {1: "$T$"})
    for length, look, colour in (0.5, TEMPERATURE, ORANGE), (1.5, COMPARED, BLUE), (5, THIRD, GREEN):
        w = np.cosh(length * (1 - X)) / np.cosh(length)
        graph.line(length * X, w, look)
        graph.dots(length, w[-1], colour)
        graph.label((length + 0.3, w[-1] + 0.12), f"$L$ = {marks[length]}", colour)
