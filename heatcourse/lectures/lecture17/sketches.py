"""Sketches for lecture 17: Sturm–Liouville theory."""

import numpy as np

from heatcourse.lectures.lecture17.wedge import wedge
from heatcourse.lectures.sketching import BLUE, COOL, GREEN, GREY, ORANGE, WARM, Board, sketch, solid
from heatlib.display.scene import COMPARED, INITIAL, TEMPERATURE

X = np.linspace(0, 1, 201)


@sketch(height=4.4)
def wedge_sketch(board: Board) -> None:
    """A wedge 20 centimetres long has its thick end in ice. Its sides and its thin tip are insulated."""
    corners = [(3, 1.3), (13, 2.2), (13, 2.8), (3, 3.7)]
    board.region([x for x, _ in corners], [y for _, y in corners], WARM)
    for start, end in zip(corners, corners[1:], strict=False):
        board.surface(start, end, "insulated")
    board.surface(corners[3], corners[0], "held")
    board.label((1.9, 2.5), "0 °C", BLUE)
    board.arrow((7, 1.68), (7, 3.32), size=1.1, heads="<->")
    board.label((7.2, 2.5), "$A(x)$", align="left")
    board.span((3, 0.5), (13, 0.5), "$L$ = 20 cm")


@sketch(height=4.8)
def weighted_areas_sketch(board: Board) -> None:
    """The product of the wedge's first two modes has more area below the axis than above.

    Multiplied by the weight, it has as much of each.
    """
    u = wedge(0.25).solve(1)
    first, both = (u.partial_sum(X, 0, terms) for terms in (1, 2))
    product = first * (both - first) / np.abs(first * (both - first)).max()
    cases = [(0.8, 1, "$F_1F_2$", "more below than above"), (8.8, 1 - 0.75 * X, "$W F_1F_2$", "they cancel")]
    for left, weight, name, verdict in cases:
        graph = board.graph(((left, left + 6.2), (0.3, 3.9)), (0, 1), (-1, 0.5), x_marks={0: ""})
        graph.area(X, weight * product)
        graph.line(X, weight * product, solid("black", 1.8))
        graph.note((0.35, -0.6), verdict)
        board.label((left + 3.1, 4.3), name)


@sketch(height=5.2)
def projection_sketch(board: Board) -> None:
    """The sums of M modes make a plane. The partial sum is the shadow of f on it.

    The error stands at right angles to the plane, and any other sum is further from f.
    """
    origin, foot, tip, other = (3.6, 1.3), (9, 1.7), (9, 4.7), (11.4, 1.9)
    board.region([1, 12, 15, 4], [0.3, 0.3, 2.7, 2.7], COOL, "none")
    board.note((6.5, 0.7), "all sums of $M$ modes", BLUE)
    board.arrow(origin, tip, ORANGE)
    board.arrow(origin, foot, BLUE)
    board.line(foot[0], [foot[1], tip[1]], solid(GREEN))
    board.line([8.6, 8.6, 9], [1.67, 2.07, 2.1])
    board.line([other[0], tip[0]], [other[1], tip[1]], INITIAL)
    board.dots(*other, GREY, 7)
    board.label((6.2, 3.5), "$f$", ORANGE)
    board.label((8.9, 3.2), r"$\sqrt{E_M}$", GREEN, "right")
    board.label((9.2, 1.1), r"$\Sigma\,c_nF_n$", BLUE)
    board.label((11.7, 2.0), r"$\Sigma\,a_nF_n$", GREY, "left")


@sketch(height=4.4)
def runaway_sketch(board: Board) -> None:
    """A steep line through the origin misses the curve tanh z. A shallow one meets it again."""
    z = 3 * X
    graph = board.graph(((3, 12), (0.7, 3.9)), (0, 3), (0, 1.4), ("$z$", ""), {1.915: "the root"}, {1: "1"})
    graph.line(z, np.tanh(z), TEMPERATURE)
    graph.line([0, 0.7], [0, 1.4], INITIAL)
    graph.line([0, 2.8], [0, 1.4], COMPARED)
    graph.dots(1.915, np.tanh(1.915))
    graph.label((3.05, 1), r"$\tanh z$", ORANGE, "left")
    graph.label((0.76, 1.35), r"$\beta L = 1/2$", GREY, "left")
    graph.label((2.86, 1.4), r"$\beta L = 2$", BLUE, "left")
