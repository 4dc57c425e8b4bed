"""Sketches for lecture 01: the conservation law."""

import numpy as np

from heatcourse.lectures.sketching import (
    BLUE,
    COOL,
    GREEN,
    ORANGE,
    PALE_GREEN,
    SOLID,
    WARM,
    Board,
    sketch,
    solid,
)
from heatlib.display.scene import INITIAL, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=4.4)
def tea_sketch(board: Board) -> None:
    """A silver rod and a glass rod, 15 cm long, each have one end in tea at 90 °C."""
    board.box((0.8, 3.5), (0.3, 4.1), WARM)
    board.label((2.15, 2.2), "tea\n90 °C", ORANGE)
    for bottom, name, reach in (2.9, "silver", 0.7), (0.8, "glass", 0.04):
        board.rod((3.5, 13), (bottom, bottom + 0.7), shades=np.exp(-X / reach))
        board.label((8.25, bottom + 0.35), name, "white")
        board.label((13.15, bottom + 0.35), "50 °C when?", BLUE, "left")
    board.span((3.5, 2.2), (13, 2.2), "15 cm")


@sketch(height=3.6)
def slice_sketch(board: Board) -> None:
    """A rod with an insulated side. Heat enters a slice at x = a and leaves it at x = a + h."""
    board.rod((1, 15), (1, 2.6))
    board.surface((1, 1), (15, 1), "insulated")
    board.surface((15, 2.6), (1, 2.6), "insulated")
    board.box((6.5, 9.5), (1, 2.6), WARM)
    for x, text in (1, "$0$"), (6.5, "$a$"), (9.5, "$a+h$"), (15, "$L$"):
        board.label((x, 0.35), text)
    board.arrow((5.5, 1.8), (7.1, 1.8), BLUE)
    board.arrow((8.9, 1.8), (10.5, 1.8), GREEN)
    board.label((5.3, 1.8), r"$A\,q(a,t)$", BLUE, "right")
    board.label((10.7, 1.8), r"$A\,q(a+h,t)$", GREEN, "left")
    board.label((8, 1.8), "$E(t)$", ORANGE)
    board.note((1, 3.2), "insulated side", align="left")


@sketch(height=5)
def leibniz_sketch(board: Board) -> None:
    """The area under a curve gains a layer on top and a strip on the right, and loses a strip on the left."""
    graph = board.graph(((1, 15), (0.8, 4.8)), (0, 1), (0, 1.1), x_marks={0.25: "$a$", 0.72: "$b$"})

    def g(x: np.ndarray) -> np.ndarray:
        return np.asarray(0.6 + 0.15 * np.sin(6 * x - 1))

    for low, high, fill in (0.25, 0.29, COOL), (0.29, 0.72, SOLID), (0.72, 0.77, PALE_GREEN):
        x = np.linspace(low, high)
        graph.region([low, *x, high], [0, *g(x), 0], fill)
    x = np.linspace(0.29, 0.72)
    graph.area(x, g(x) + 0.13, g(x))
    graph.line(X, g(X), solid("black"))
    graph.line(X, g(X) + 0.13, INITIAL)
    graph.label((0.5, 0.3), "$I(t)$")
    graph.label((0.5, 1.03), r"gains $\int g_t\,dx\;\Delta t$", ORANGE)
    graph.label((0.24, 0.2), "loses\n$g(a,t)\\,a'\\Delta t$", BLUE, "right")
    graph.label((0.78, 0.2), "gains\n$g(b,t)\\,b'\\Delta t$", GREEN, "left")
    graph.note((0.9, 0.72), r"$g$ at $t + \Delta t$")


@sketch(height=4.8)
def downhill_sketch(board: Board) -> None:
    """Heat flows down both sides of a hump of temperature: fastest where it is
    steepest, and not at its top.
    """
    graph = board.graph(((1, 15), (1.9, 4.1)), (0, 1), (0, 1), ("$x$", "$u$"))
    x = np.array([0.14, 0.33, 0.5, 0.67, 0.86])
    u = np.exp(-18 * (x - 0.5) ** 2)
    slopes = -36 * (x - 0.5) * u
    graph.line(X, np.exp(-18 * (X - 0.5) ** 2), TEMPERATURE)
    board.rod((1, 15), (0.8, 1.6))
    for at, height, slope in zip(x, u, slopes, strict=True):
        graph.line(
            [at - 0.05, at + 0.05], [height - 0.05 * slope, height + 0.05 * slope], solid("black", 1.6)
        )
        if slope:
            board.arrow((1 + 14 * at + 0.28 * slope, 1.2), (1 + 14 * at - 0.28 * slope, 1.2), BLUE)
    for at, text in (4.2, "$u_x > 0$,  $q < 0$"), (8, "$q = 0$"), (11.8, "$u_x < 0$,  $q > 0$"):
        board.label((at, 0.35), text, BLUE)


@sketch(height=5.2)
def curvature_sketch(board: Board) -> None:
    """A dip lies below the average of its neighbours, and warms.

    A crest that is just as warm falls. A straight part stays.
    """

    def u(x: np.ndarray) -> np.ndarray:
        return np.asarray(
            1.05 - 0.8 * x - 0.25 * np.exp(-150 * (x - 0.18) ** 2) + 0.25 * np.exp(-150 * (x - 0.82) ** 2)
        )

    graph = board.graph(((1, 15), (0.3, 4.6)), (0, 1), (0, 1.1), ("$x$", "$u$"))
    graph.line(X, u(X), TEMPERATURE)
    for middle in 0.19, 0.81:
        x = middle + np.array([-0.11, 0, 0.11])
        graph.line(x[::2], u(x[::2]), INITIAL)
        graph.dots(x, u(x))
        graph.arrow((middle, u(x)[1]), (middle, u(x[::2]).mean()), BLUE)
    graph.label((0.19, 0.5), "$u_{xx} > 0$: warms", BLUE)
    graph.label((0.83, 0.79), "$u_{xx} < 0$: cools", BLUE)
    graph.dots(0.5, 0.65)
    graph.label((0.5, 0.45), "$u_{xx} = 0$: stays")
