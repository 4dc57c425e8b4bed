"""Sketches for lecture 04: separation of variables."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, ORANGE, SOLID, Board, sketch, solid
from heatlib.display.scene import GUIDE, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=4.6)
def two_bars_sketch(board: Board) -> None:
    """Two bars with their ends in ice. One starts as a single arch, and the other as five."""
    for left, n in (1.7, 1), (9.7, 5):
        u = np.sin(n * np.pi * X)
        graph = board.graph(
            ((left, left + 5.6), (1.7, 4.3)),
            (0, 1),
            (-1, 1),
            ("", ""),
            y_marks={1: "40 °C", 0: "0", -1: "−40"},
        )
        graph.line(X, u, TEMPERATURE)
        board.rod((left, left + 5.6), (0.9, 1.5), "held", "held", (1 + u) / 2)
        board.span((left, 0.4), (left + 5.6, 0.4), "50 cm")


@sketch(height=5)
def strip_sketch(board: Board) -> None:
    """The x–t plane. The temperature is f along the bottom of a strip and zero up both its sides."""
    board.box((5, 11), (0.9, 4.3), SOLID, "none")
    board.graph(((5, 12), (0.9, 4.4)), (0, 7), (0, 1), ("$x$", "$t$"), {0: "0", 6: "$L$"})
    for x in 5, 11:
        board.line(x, [0.9, 4.3], solid(BLUE, 5))
    board.line([5, 11], 0.9, solid(ORANGE, 5))
    board.surface((11, 4), (5, 4), "endless")
    board.label((8, 2.6), r"$u_t = \kappa\,u_{xx}$")
    board.label((4.7, 2.6), "$u(0,t) = 0$", BLUE, "right")
    board.label((11.3, 2.6), "$u(L,t) = 0$", BLUE, "left")
    board.label((8, 0.4), "$u(x,0) = f(x)$", ORANGE)


@sketch(height=4.2)
def hyperbolic_sketch(board: Board) -> None:
    """The graph of cosh is even and never below 1. That of sinh is odd, and is zero only at the origin."""
    z = np.linspace(-1.8, 1.8, 101)
    for left, values, name in (1.5, np.cosh(z), r"$\cosh z$"), (9, np.sinh(z), r"$\sinh z$"):
        graph = board.graph(((left, left + 5.5), (0.2, 4)), (-2, 2), (-3, 3), ("$z$", ""))
        graph.line(z, values, solid(BLUE))
        graph.dots(0, values[50])
        graph.label((0.85, 2.6), name, BLUE)
    board.label((3.9, 2.4), "1")


@sketch(height=5)
def three_cases_sketch(board: Board) -> None:
    """Curves leave zero and aim for zero at x = L.

    A sinh bends away, a line misses, and only a sine returns.
    """
    cases = [
        (r"$\lambda < 0$", np.sinh(2 * X) / 2, r"$\sinh\mu x$ bends away"),
        (r"$\lambda = 0$", X, "$x$ goes straight on"),
        (r"$\lambda > 0$", np.sin(np.pi * X) / 2, r"$\sin\mu x$ can return"),
    ]
    for i, (sign, shape, verdict) in enumerate(cases):
        left = 0.8 + 5.2 * i
        graph = board.graph(((left, left + 4), (1.1, 4.2)), (0, 1.05), (-0.3, 1.8), ("", "$F$"), {1: "$L$"})
        graph.line(X, shape, TEMPERATURE)
        graph.line(1, [0, shape[-1]], GUIDE)
        graph.dots([0, 1], 0)
        board.label((left + 2, 4.5), sign)
        board.label((left + 2, 0.4), verdict)
    graph.line(X, np.sin(2 * np.pi * X) / 4, solid(BLUE))
