"""Sketches for lecture 19: the Laplace transform."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, COOL, GREY, ORANGE, PALE_GREEN, Board, sketch, solid
from heatlib.display.scene import COMPARED, INITIAL, TEMPERATURE

T = np.linspace(0, 1, 201)


@sketch(height=4.4)
def fire_sketch(board: Board) -> None:
    """Hot gas heats two thick concrete walls. One is bare, and the other is behind a thin board."""
    for left in 2.8, 11.2:
        board.rod((left, left + 3.6), (0.9, 4), right="endless")
        board.label((left + 1.8, 2.45), "concrete\nat 20 °C")
    board.box((10.8, 11.2), (0.9, 4), PALE_GREEN)
    for face in 2.8, 10.8:
        board.surface((face, 4), (face, 0.9), "heated")
        board.label((face - 1.6, 2.45), "gas at\n800 °C", ORANGE)
    board.note((2.8, 0.45), "bare")
    board.note((11, 0.45), "1 cm of board")


@sketch(height=3.8)
def fading_weight_sketch(board: Board) -> None:
    """A temperature is multiplied by a fading exponential, and the area beneath is its transform."""
    u = 0.4 + 0.55 * T + 0.12 * np.sin(11 * T)
    for left, s, name in (0.8, 12, "large $s$"), (8.8, 2.2, "small $s$"):
        graph = board.graph(((left, left + 6.2), (0.3, 3.3)), (0, 1), (0, 1), ("$t$", ""))
        graph.area(T, u * np.exp(-s * T))
        graph.line(T, u * np.exp(-s * T), TEMPERATURE)
        graph.line(T, u, INITIAL)
        graph.label((0.5, 0.45), "$u$", GREY)
        graph.label((0.14 + 1.2 / s, 0.2 + 0.3 / s), "$u\\,e^{-st}$", ORANGE, "left")
        graph.label((0.25, 1), name)


@sketch(height=2.8)
def poles_sketch(board: Board) -> None:
    """The poles lie at zero, for the steady state, and ever further apart along the negative axis."""
    board.arrow((0.8, 1.3), (15, 1.3), GREY, 1.1)
    board.label((15.4, 1.3), "$s$")
    for n in range(4):
        x = 13.2 - 1.25 * n**2
        board.dots(x, 1.3, ORANGE if n else "black", 11)
        board.label((x, 0.6), rf"$-\kappa\lambda_{n}$" if n else "0")
        board.note((x - 0.3 * (n == 1) + 0.7 * (n == 0), 2), f"mode {n}" if n else "steady state")


@sketch(height=5.4)
def contour_sketch(board: Board) -> None:
    """A vertical line passes to the right of the poles. It is bent into a parabola that opens to the left."""
    graph = board.graph(((2, 14), (0.3, 4.8)), (-9, 4), (-6.2, 6.2), ("Re $s$", "Im $s$"))
    graph.box((-9, -4), (-6.2, 6.2), COOL, "none")
    graph.note((-6.5, 1.8), "here $e^{st}$ is tiny", BLUE)
    graph.line(1, [-6.2, 6.2], INITIAL)
    graph.arrow((1, 4), (1, 5), GREY, 1.5)
    graph.note((1.2, 3.5), "Bromwich's line", align="left")
    path = (1 + 1j * (6 * T - 3)) ** 2
    graph.line(path.real, path.imag, solid(COMPARED.colour))
    graph.dots(path.real[::10], path.imag[::10], BLUE, 7)
    graph.dots(-0.33 * np.arange(6) ** 2, 0, ORANGE, 8)
    graph.note((-2.2, -1), "poles", ORANGE)
