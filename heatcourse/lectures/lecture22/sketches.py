"""Sketches for lecture 22: beyond linear."""

import numpy as np

from heatcourse.lectures.sketching import (
    BLUE,
    COOL,
    GREEN,
    GREY,
    ORANGE,
    PALE_GREEN,
    SOLID,
    WARM,
    Board,
    sketch,
    solid,
)
from heatlib.display.scene import INITIAL, TEMPERATURE


@sketch(height=4.2)
def wet_ground_sketch(board: Board) -> None:
    """Beneath a surface at minus 15 °C, a front at 0 °C moves down into wet ground that starts at 10 °C."""
    board.box((2.5, 13.5), (0.2, 3.1), WARM, "none")
    board.box((2.5, 13.5), (1.8, 3.1), COOL, "none")
    board.surface((13.5, 3.1), (2.5, 3.1), "held")
    board.line([2.5, 13.5], 1.8, solid("black", 2))
    board.label((8, 3.8), "surface at −15 °C", BLUE)
    board.label((5.5, 2.45), "soil and ice", BLUE)
    board.label((5.5, 0.9), "soil and water, at first 10 °C", ORANGE)
    board.label((14.3, 1.8), "0 °C")
    for x in 10.5, 11.5, 12.5:
        board.arrow((x, 1.8), (x, 1.1), size=1.5)
    board.arrow((2.1, 3.1), (2.1, 1.8), size=1.1, heads="<->")
    board.label((1.9, 2.45), "$X(t)$", align="right")


@sketch(height=3.6)
def front_budget_sketch(board: Board) -> None:
    """A thin layer freezes at the front. Its latent heat flows back through the ice to the cold surface."""
    board.box((2.5, 9), (0.8, 2.8), COOL)
    board.box((9, 9.6), (0.8, 2.8), WARM)
    board.rod((9.6, 13.5), (0.8, 2.8), right="endless")
    board.surface((2.5, 2.8), (2.5, 0.8), "held")
    board.label((1.5, 1.8), "$-T$", BLUE)
    board.label((3.5, 1.8), "ice", BLUE)
    board.label((11.6, 1.8), "water at 0 °C")
    board.arrow((9.3, 1.5), (6, 1.5), ORANGE)
    board.label((7.5, 2.1), r"$k\,u_x\,dt$", ORANGE)
    board.label((9.3, 3.25), r"releases $\Lambda\,dX$", ORANGE)
    board.label((2.5, 0.35), "0")
    board.label((8.9, 0.35), "$X$")
    board.label((9.5, 0.35), "$X + dX$", align="left")


@sketch(height=4.2)
def reserve_sketch(board: Board) -> None:
    """Beetles are thickest in the middle of a strip of forest. Those that reach the fields are lost."""
    board.box((1.5, 14.5), (0.9, 4), SOLID, "none")
    board.box((5, 11), (0.9, 4), PALE_GREEN, "none")
    across, along = np.random.default_rng(3).random((2, 90))
    board.dots(5 + 6 * np.arccos(1 - 2 * across) / np.pi, 1.05 + 2.8 * along, GREEN, 5)
    for edge, way in (5, -1), (11, 1):
        board.line(edge, [0.9, 4], solid(GREEN, 1.5))
        board.label((edge + 2.2 * way, 2.45), "fields", GREY)
        for y in 1.5, 2.45, 3.4:
            board.arrow((edge - 0.2 * way, y), (edge + 0.9 * way, y), GREY, 1.5)
    board.span((5, 0.4), (11, 0.4), "$L$")


@sketch(height=3.2)
def steepening_sketch(board: Board) -> None:
    """Each point of a hump moves to the right in proportion to its height, so its front steepens."""
    x = np.linspace(-2.6, 3.2, 201)
    graph = board.graph(((3, 13), (0.3, 2.6)), (-2.6, 3.2), (0, 1.05), ("$x$", ""))
    graph.line(x, np.exp(-(x**2)), INITIAL)
    graph.line(x + 1.1 * np.exp(-(x**2)), np.exp(-(x**2)), TEMPERATURE)
    for start in 0, 0.7, 1.15:
        u = np.exp(-(start**2))
        graph.arrow((start, u), (start + 1.1 * u, u), BLUE, 1.5)
    graph.note((-1.3, 0.6), "now")
    graph.note((2, 0.6), "later", ORANGE)
