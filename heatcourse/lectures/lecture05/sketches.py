"""Sketches for lecture 05: superposition."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, GREEN, ORANGE, SOLID, Board, sketch, solid
from heatlib.display.scene import COMPARED, INITIAL, TEMPERATURE, THIRD

X = np.linspace(0, 1, 501)


@sketch(height=3.6)
def torch_sketch(board: Board) -> None:
    """A rod with both ends in ice is hot from 20 cm to 40 cm, and has a sensor at 50 cm."""
    board.rod((2, 14), (1.2, 2.1), "held", "held", 1.0 * ((X > 0.2) & (X < 0.4)))
    for x in 0, 20, 40, 50:
        board.label((2 + 0.12 * x, 0.7), str(x))
    board.label((14, 0.7), "100 cm")
    board.label((5.6, 2.55), "100 °C", ORANGE)
    board.label((11.5, 2.55), "0 °C")
    board.label((8, 3.2), "sensor", BLUE)
    board.arrow((8, 2.85), (8, 2.12), BLUE)
    board.label((1, 1.65), "ice")
    board.label((15, 1.65), "ice")


@sketch(height=5.6)
def modes_adding_sketch(board: Board) -> None:
    """Three sines add up to a lopsided hump. Later the two finer ones have faded, and the sum is an arch."""
    n = np.arange(1, 4)
    amplitudes = np.array([1, 0.7, 0.45])
    for bottom, t, name in (3, 0, "$t = 0$"), (0.3, 0.03, "later"):
        heights = amplitudes * np.exp(-((n * np.pi) ** 2) * t)
        modes = heights[:, None] * np.sin(np.pi * np.outer(n, X))
        board.label((0.8, bottom + 0.7), name)
        for i, values in enumerate([*modes, modes.sum(axis=0)]):
            left = 1.8 + 3.6 * i
            graph = board.graph(((left, left + 2.7), (bottom, bottom + 2.2)), (0, 1), (-0.8, 1.8), ("", ""))
            graph.line(X, values, solid(BLUE) if i < 3 else TEMPERATURE)
            board.label((left + 3.15, bottom + 0.68), "++= "[i])
            if t == 0:
                board.label((left + 1.6, 5.2), f"mode {i + 1}" if i < 3 else "sum", BLUE if i < 3 else ORANGE)


@sketch(height=6.2)
def cancelling_areas_sketch(board: Board) -> None:
    """The product of two different sines has equal areas above and below the axis.

    The square of one sine lies all above the axis, and fills half of its rectangle.
    """
    for left, n, verdict in (0.9, 3, "the areas cancel"), (8.9, 2, "half of the rectangle: $L/2$"):
        one = np.sin(n * np.pi * X)
        other = np.sin(2 * np.pi * X)
        factors = board.graph(((left, left + 6.2), (3.9, 5.4)), (0, 1), (-1, 1), ("", ""))
        factors.line(X, one, THIRD)
        factors.line(X, other, COMPARED)
        board.label((left + 0.8, 5.85), f"$n = {n}$", GREEN)
        board.label((left + 2.3, 5.85), "$m = 2$", BLUE)
        product = board.graph(
            ((left, left + 6.2), (0.8, 3.4)), (0, 1), (-1, 1), ("$L$", ""), y_marks={1: "1"}
        )
        product.area(X, one * other)
        product.line(X, one * other, solid("black", 2))
        board.label((left + 3.1, 0.4), "their product: " + verdict if n == 3 else verdict)
    product.line([0, 1, 1], [1, 1, 0], INITIAL)


@sketch(height=5)
def odd_extension_sketch(board: Board) -> None:
    """A temperature that is positive at both ends of the rod is turned upside down, and then repeated.

    The extension jumps at every multiple of L, and a dot marks the midpoint of each jump, at zero.
    """
    marks = {-2: "", -1: "", 1: "", 2: ""}
    graph = board.graph(((0.4, 15.3), (0.7, 4.3)), (-2, 3), (-1.1, 1.1), x_marks=marks)
    graph.box((0, 1), (-1.1, 1.1), SOLID, "none")
    f = 1 - 2.2 * X + 1.65 * X**2
    for shift in -2, 0, 2:
        graph.line(X + shift, f, TEMPERATURE if shift == 0 else solid(BLUE))
    for shift in 0, 2:
        graph.line(shift - X, -f, solid(BLUE))
    for x, name in zip(range(-2, 4), ["$-2L$", "$-L$", "0", "$L$", "$2L$", "$3L$"], strict=True):
        graph.line(x, np.array([-1, 1]) * f[-(x % 2)], INITIAL)
        graph.label((x + 0.04 * (x == -2), -1.3), name)
    graph.dots(np.arange(-2, 4), 0)
    graph.label((0.5, 1.3), "$f$ on the rod", ORANGE)
    graph.label((-0.55, -0.8), "$-f(-x)$", BLUE)
    graph.label((2.5, 1.3), "and repeat", BLUE)
