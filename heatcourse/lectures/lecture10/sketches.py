"""Sketches for lecture 10: Laplace's equation in a rectangle."""

from typing import Any

import numpy as np

from heatcourse.lectures.sketching import BLUE, ORANGE, SOLID, Board, polar, sketch, solid
from heatlib.display.scene import GUIDE


@sketch(height=5)
def beam_sketch(board: Board) -> None:
    """A beam 60 cm wide and 30 cm high has its top at 100 °C, its other faces at 20
    °C, and a bar at its centre.
    """
    board.box((4.8, 11.2), (0.9, 4.1))
    board.line([4.8, 4.8, 11.2, 11.2], [4.1, 0.9, 0.9, 4.1], solid(BLUE, 5))
    board.line([4.8, 11.2], 4.1, solid(ORANGE, 5))
    board.label((8, 4.6), "kiln: 100 °C", ORANGE)
    for at in (3.8, 2.5), (12.2, 2.5), (8, 0.4):
        board.label(at, "20 °C", BLUE)
    board.dots(8, 2.5, size=13)
    board.label((8.9, 2.5), "bar")
    board.span((4.8, 1.4), (11.2, 1.4), "60 cm")
    board.span((14, 0.9), (14, 4.1), "30 cm")


@sketch(height=5.6)
def rectangle_sketch(board: Board) -> None:
    """A rectangle of width a and height b.

    The temperature is f of x on top, and zero on the other three sides.
    """
    board.box((4.5, 11), (0.9, 4.3), SOLID, "none")
    board.graph(((4.5, 12), (0.9, 4.9)), (0, 7.5), (0, 4), ("$x$", "$y$"), {0: "0", 6.5: "$a$"}, {3.4: "$b$"})
    board.line([4.5, 4.5, 11, 11], [4.3, 0.9, 0.9, 4.3], solid(BLUE, 5))
    board.line([4.5, 11], 4.3, solid(ORANGE, 5))
    board.label((7.75, 4.8), "$u = f(x)$", ORANGE)
    for at in (3.5, 2.6), (12, 2.6), (7.75, 0.4):
        board.label(at, "$u = 0$", BLUE)
    board.label((7.75, 2.6), "$u_{xx} + u_{yy} = 0$")


@sketch(height=4.6)
def corner_sketch(board: Board) -> None:
    """Near a corner where hot meets cold, the isotherms are rays, and heat flows round
    arcs from top to side.
    """
    corner = 5.5 + 3.9j
    board.box((5.5, 11), (0.2, 3.9), SOLID, "none")

    def ray(radius: Any, angle: Any) -> tuple[Any, Any]:
        return polar(corner, radius, angle - np.pi / 2)  # from the cold side

    for quarter, name in (1, "$T/4$"), (2, "$T/2$"), (3, "$3T/4$"):
        board.line(*ray(np.array([0, 3.2]), quarter * np.pi / 8), GUIDE)
        board.note(ray(3.7, quarter * np.pi / 8), name, "black")
    for radius in 0.7, 1.3, 2.8:
        board.line(*ray(radius, np.linspace(0.3, np.pi / 2)), solid(BLUE, 1.6))
        board.arrow(ray(radius, 0.3), ray(radius, 0.04), BLUE, 1.6)
    board.line(*ray(1.9, np.linspace(0, np.pi / 8)))
    board.label(ray(2.2, 0.2), r"$\varphi$")
    board.line([5.5, 11], 3.9, solid(ORANGE, 5))
    board.line(5.5, [0.2, 3.9], solid(BLUE, 5))
    board.label((8.3, 4.3), r"$u = T$ at $\varphi = \pi/2$", ORANGE)
    board.label((5.2, 2), r"$u = 0$ at $\varphi = 0$", BLUE, "right")


@sketch(height=3.6)
def four_plates_sketch(board: Board) -> None:
    """A plate with data on four sides is the sum of four plates, each with one of
    those sides and three zeros.
    """
    x, y = np.array([0, 2.2, 2.2, 0, 0]), np.array([2.7, 2.7, 0.9, 0.9, 2.7])
    for i, (name, sides) in enumerate(
        [("", [0, 1, 2, 3]), ("top", [0]), ("bottom", [2]), ("left", [3]), ("right", [1])]
    ):
        left = 0.5 + 3.2 * i
        board.region(left + x, y, SOLID, BLUE)
        for side in range(4):
            ends = slice(side, side + 2)
            if side in sides:
                board.line(left + x[ends], y[ends], solid(ORANGE, 6))
            else:
                board.note(
                    (left + 1.1 + 0.8 * (x[ends].mean() - 1.1), 1.8 + 0.72 * (y[ends].mean() - 1.8)),
                    "0",
                    BLUE,
                )
        board.label((left + 1.1, 0.35), rf"$u_\mathrm{{{name}}}$" if name else "$u$")
        board.label((left + 2.7, 1.8), "=+++ "[i], size=22)
