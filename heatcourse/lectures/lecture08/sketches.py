"""Sketches for lecture 08: transforms and the heat kernel."""

import numpy as np
from scipy.special import erf

from heatcourse.lectures.sketching import BLUE, DOTTED, GREEN, ORANGE, WARM, Board, sketch, solid
from heatlib import heat_kernel
from heatlib.display.scene import COMPARED, TEMPERATURE, THIRD

X = np.linspace(-1, 1, 601)


@sketch(height=3.6)
def weld_sketch(board: Board) -> None:
    """An endless bar has a hot band 2 cm wide, and a sensor 10 cm from the middle of the band."""
    board.rod((1.5, 14.5), (1.2, 2.1), "endless", "endless", 1.0 * (np.abs(X + 2 / 6.5) < 0.5 / 6.5))
    board.label((6, 2.6), "the weld, 2 cm wide", ORANGE)
    board.span((6, 0.6), (11, 0.6), "10 cm")
    board.label((11, 3.2), "sensor", BLUE)
    board.arrow((11, 2.85), (11, 2.12), BLUE)


@sketch(height=5)
def kernel_sketch(board: Board) -> None:
    """The heat kernel at three times. The earlier it is, the taller and narrower, with the same area."""
    graph = board.graph(((1.5, 14.5), (0.4, 4.7)), (-1, 1), (0, 6.6))
    graph.area(X, heat_kernel(X, 0.032))
    for t, look in (0.002, TEMPERATURE), (0.008, COMPARED), (0.032, THIRD):
        graph.line(X, heat_kernel(X, t), look)
    graph.label((0.07, 5.6), "$t$", ORANGE, "left")
    graph.label((0.15, 2.4), "$4t$", BLUE, "left")
    graph.label((0.4, 1), "$16t$", GREEN, "left")
    graph.label((-0.15, 5), "as $t \\to 0$,\na spike of area 1", align="right")
    graph.label((0.65, 4.2), "twice as wide,\nhalf as high")


@sketch(height=4.6)
def sum_of_bells_sketch(board: Board) -> None:
    """A temperature is cut into thin pieces.

    Each spreads into a bell, and the bells add up to the solution.
    """
    y = np.arange(-3, 4) * 0.16
    heights = np.array([0.35, 0.8, 1, 0.7, 0.45, 0.6, 0.3])
    bells = 0.16 * heights[:, None] * heat_kernel(X - y[:, None], 0.012)
    before, after = (board.graph(((left, left + 6.4), (0.8, 3.8)), (-1, 1), (0, 1.05)) for left in (0.5, 8.7))
    for i, (middle, height, bell) in enumerate(zip(y, heights, bells, strict=True)):
        before.box((middle - 0.08, middle + 0.08), (0, height), WARM if i == 2 else "white", BLUE)
        after.line(X, bell, solid(BLUE, 1.2))
    after.area(X, bells[2])
    after.line(X, bells.sum(axis=0), TEMPERATURE)
    before.label((y[2], -0.13), "$y$")
    board.label((3.7, 4.25), "the start, in pieces")
    board.label((11.9, 4.25), "later: their sum", ORANGE)
    board.arrow((7.3, 2.4), (8.7, 2.4))


@sketch(height=4.2)
def erf_sketch(board: Board) -> None:
    """The error function is the area under a bell from zero to eta.

    It is odd, and rises from minus 1 to 1.
    """
    z = 2.6 * X
    bell = board.graph(((0.6, 7), (0.8, 3.6)), (-2.6, 2.6), (0, 1.2), ("$z$", ""), {0: "0", 0.9: r"$\eta$"})
    within = z[(z >= 0) & (z <= 0.9)]
    bell.area(within, np.exp(-(within**2)))
    bell.line(z, np.exp(-(z**2)), solid(BLUE))
    bell.label((-1.6, 0.8), "$e^{-z^2}$", BLUE)
    graph = board.graph(
        ((8.8, 15), (0.3, 3.9)), (-2.6, 2.6), (-1.15, 1.15), (r"$\eta$", ""), {1: "1", 2: "2"}, {1: "1"}
    )
    graph.line([0, 2.6], 1, DOTTED)
    graph.line([-2.6, 0], -1, DOTTED)
    graph.line(z, erf(z), TEMPERATURE)
    graph.label((0.35, -1), "−1")
    graph.label((1.8, 0.62), r"$\mathrm{erf}\,\eta$", ORANGE)
