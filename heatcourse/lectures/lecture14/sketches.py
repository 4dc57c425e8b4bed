"""Sketches for lecture 14: heat, wave and Laplace."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, DOTTED, ORANGE, SOLID, Board, sketch, solid
from heatlib import Rod
from heatlib.display.scene import INITIAL, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=3.8)
def pluck_sketch(board: Board) -> None:
    """A string is pulled aside a fifth of the way along, and makes two straight pieces.

    A dot marks its middle.
    """
    board.surface((2, 1.9), (2, 0.7), "held")
    board.surface((14, 0.7), (14, 1.9), "held")
    board.line([2, 14], 1.3, INITIAL)
    board.line([2, 4.4, 14], [1.3, 3.3, 1.3], TEMPERATURE)
    board.dots(8, 2.55, BLUE)
    board.label((8.7, 3.05), "the middle", BLUE)
    for x, text in (2, "0"), (4.4, "$0.2L$"), (8, "$0.5L$"), (14, "$L$"):
        board.label((x, 0.35), text)


@sketch(height=5)
def forces_sketch(board: Board) -> None:
    """The tension pulls along a curved piece of string at both ends.

    The steeper end pulls harder sideways.
    """

    def height(x: np.ndarray) -> np.ndarray:
        return np.asarray(1.5 + 0.035 * (x - 3) ** 2)

    x, piece = np.linspace(2, 12, 101), np.linspace(6.5, 9.5, 31)
    board.line(x, height(x), INITIAL)
    board.line(piece, height(piece), solid(ORANGE, 5))
    for end, way, name in (piece[0], -2.6, "$a$"), (piece[-1], 2.6, r"$a + \Delta x$"):
        y, rise = float(height(end)), way * 0.07 * (end - 3)
        board.arrow((end, y), (end + way, y + rise))
        board.line([end, end + way], y, DOTTED)
        board.arrow((end + way, y), (end + way, y + rise), BLUE)
        board.label((end + way / 2, y + rise / 2 + 0.2 * way), r"$\mathcal{T}$")
        board.line(end, [0.8, y], DOTTED)
        board.label((end, 0.4), name)
    board.label((3.7, 1.05), r"$\mathcal{T}\,u_x(a, t)$", BLUE, "right")
    board.label((12.3, 3.5), r"$\mathcal{T}\,u_x(a + \Delta x, t)$", BLUE, "left")


@sketch(height=5.4)
def characteristics_sketch(board: Board) -> None:
    """Two lines run back from a point of the x–t plane to the start.

    Only the interval between them affects it.
    """
    graph = board.graph(
        ((2, 14), (1.2, 4.8)), (0, 1), (0, 1), ("$x$", "$t$"), {0.2: "$x - st$", 0.8: "$x + st$"}
    )
    graph.line([0.2, 0.5, 0.8], [0, 0.85, 0], solid(BLUE))
    graph.line([0.2, 0.8], 0, solid(ORANGE, 5))
    graph.dots([0.2, 0.5, 0.8], [0, 0.85, 0])
    graph.label((0.5, 0.98), "$(x, t)$")
    graph.label((0.32, 0.5), "half of $f$", BLUE, "right")
    graph.label((0.68, 0.5), "half of $f$", BLUE, "left")
    graph.label((0.5, -0.13), "$g$ along here", ORANGE)


@sketch(height=4)
def forgetting_sketch(board: Board) -> None:
    """A rod with three hot stripes has blurred, a minute later, into one smooth hump."""
    u = Rod().solve("(0.25 < x < 0.35) + (0.42 < x < 0.5) + (0.58 < x < 0.72)")
    for bottom, t, name in (2.6, 0, "a minute ago"), (0.5, 0.007, "now"):
        board.rod((4, 14.5), (bottom, bottom + 0.9), "held", "held", u(X, t))
        board.label((3.4, bottom + 0.45), name, align="right")
    board.arrow((9, 1.5), (9, 2.5), BLUE)
    board.label((9.4, 2), "?", BLUE)


@sketch(height=4.8)
def parabolic_boundary_sketch(board: Board) -> None:
    """A rectangle in the x–t plane.

    Its bottom and two sides are marked, and a supposed maximum is on its top.
    """
    board.box((4, 10), (0.8, 3.6), SOLID, "none")
    board.graph(((4, 11), (0.8, 4.2)), (0, 7), (0, 3.4), ("$x$", "$t$"), {0: "0", 6: "$L$"}, {2.8: "$t_1$"})
    board.line([4, 10], 3.6, INITIAL)
    board.line([4, 4, 10, 10], [3.6, 0.8, 0.8, 3.6], solid(ORANGE, 5))
    board.label((10.3, 2.2), "the parabolic\nboundary", ORANGE, "left")
    board.dots(7, 3.6, BLUE)
    board.label((7, 4.1), "hottest here?", BLUE)
    board.label((7, 2.8), r"$u_t \geq 0$,  $u_{xx} \leq 0$", BLUE)
