"""Sketches for lecture 09: the half-line and similarity."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, COOL, ORANGE, SOLID, WARM, Board, sketch, solid
from heatlib.display.scene import INITIAL, TEMPERATURE

X = np.linspace(0, 1, 201)


@sketch(height=4.8)
def frost_sketch(board: Board) -> None:
    """The ground starts at 10 °C, and its surface is held at minus 15 °C.

    A pipe lies below the frozen layer.
    """
    board.box((2.5, 13.5), (0.2, 3.7), WARM, "none")
    board.box((2.5, 13.5), (2.2, 3.7), COOL, "none")
    board.surface((13.5, 3.7), (2.5, 3.7), "held")
    board.line([2.5, 13.5], 2.2, INITIAL)
    board.label((8, 4.4), "surface at −15 °C", BLUE)
    board.label((5, 2.95), "frozen", BLUE)
    board.label((5, 0.9), "10 °C at the start", ORANGE)
    board.label((14.3, 2.2), "0 °C")
    board.dots(10.5, 1.75, BLUE, 22)
    board.label((11.6, 1.6), "pipe")
    board.arrow((1.7, 3.7), (1.7, 1.5), size=1.3)
    board.label((1.7, 1.1), "$x$")


@sketch(height=5.4)
def similarity_sketch(board: Board) -> None:
    """In the x–t plane, eta is constant on parabolas through the origin, and so is the temperature."""
    graph = board.graph(((3.5, 13), (0.8, 4.4)), (0, 3.6), (0, 1), ("$x$", "$t$"))
    for eta in 0.5, 1, 1.5:
        graph.line(2 * eta * X, X**2, solid(ORANGE))
        graph.label((2 * eta, 1.1), f"η = {eta}")
    graph.line(0, [0, 1], solid(ORANGE, 5))
    graph.line([0, 3.6], 0, solid(BLUE, 5))
    graph.label((-0.1, 0.5), "the surface:\nη = 0, θ = 1", ORANGE, "right")
    graph.label((1.8, -0.12), "the start: η = ∞, θ = 0", BLUE)


@sketch(height=4.6)
def row_of_images_sketch(board: Board) -> None:
    """A warm rod has cold and warm images by turns, without end.

    Each jump between them spreads as a front.
    """
    x = np.linspace(-2.5, 3.5, 1201)
    odd = np.arange(1, 40, 2)
    later = np.sin(np.pi * np.outer(x, odd)) @ (4 / (np.pi * odd) * np.exp(-((np.pi * odd) ** 2) * 0.008))
    graph = board.graph(((0.5, 15.2), (0.8, 3.8)), (-2.5, 3.5), (-1.1, 1.1))
    graph.box((0, 1), (-1.1, 1.1), SOLID, "none")
    graph.line(x, (-1.0) ** np.floor(x), INITIAL)
    graph.line(x, later, solid(BLUE))
    graph.line(x[(x >= 0) & (x <= 1)], later[(x >= 0) & (x <= 1)], TEMPERATURE)
    for j in range(-2, 4):
        graph.label((j, -1.35), str(j).replace("-", "−"))
    for j, name in zip(
        range(-2, 3), ["warm image", "cold image", "the rod", "cold image", "warm image"], strict=True
    ):
        graph.note((j + 0.5, 1.35), name, BLUE if j else ORANGE)
