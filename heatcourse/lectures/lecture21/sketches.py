"""Sketches for lecture 21: random walks."""

from math import comb

import numpy as np

from heatcourse.lectures.sketching import BLUE, GREY, ORANGE, Board, sketch, solid
from heatlib.display.scene import COMPARED, TEMPERATURE


@sketch(height=4.6)
def hopping_atom_sketch(board: Board) -> None:
    """A carbon atom from the furnace's gas hops among the atoms of iron, back as well as forward."""
    column, row = np.meshgrid(np.arange(13), np.arange(5))
    board.dots(4 + 0.9 * column, 0.5 + 0.9 * row, "#CCCCCC", 24)
    gas = np.random.default_rng(2).uniform((0.6, 0.3), (3.1, 3.3), (16, 2))
    board.dots(gas[:, 0], gas[:, 1], ORANGE, 7)
    board.note((1.8, 4), "gas, rich in carbon", ORANGE)
    compass = {"E": 1, "W": -1, "N": 1j, "S": -1j}
    path = 3.55 + 1.85j + 0.9 * np.cumsum([0, *(compass[way] for way in "EENNESSSEENWNEENESSWSEEN")])
    board.line(path.real, path.imag, solid(ORANGE, 2))
    board.dots(path.real[-1], path.imag[-1], ORANGE, 12)
    board.label((15.2, 2.3), "iron", GREY, "left", 14)


@sketch(height=5)
def branching_sketch(board: Board) -> None:
    """The paths branch at every step. Each place gets half the chance of each place above it."""
    for n in range(5):
        y = 4.55 - n
        board.note((1.4, y), f"step {n}")
        for right in range(n + 1):
            x = 8.5 + 1.3 * (2 * right - n)
            board.label((x, y), f"{comb(n, right)}/{2**n}" if n else "1", ORANGE)
            for way in (-1, 1) * (n < 4):
                board.arrow((x + 0.3 * way, y - 0.28), (x + 0.95 * way, y - 0.72), GREY, 1.3)
    board.arrow((12.4, 3.55), (13.7, 3.55), size=1.1, heads="<->")
    board.label((13.05, 4), r"$\Delta x$")


@sketch(height=4.8)
def reflected_path_sketch(board: Board) -> None:
    """A path from a touches the wall on its way to x. Reflected up to that moment, it starts from minus a."""
    path = 3 + np.cumsum(
        [0, 1, -1, -1, 1, -1, -1, 1, -1, -1, 1, 1, -1, -1, -1, 1, 1, 1, -1, 1, 1, 1, -1, 1, 1]
    )
    touch = int(np.argmax(path == 0))
    n = np.arange(len(path))
    graph = board.graph(
        ((2.5, 13), (0.2, 4.3)), (0, 25), (-4.2, 5.2), ("$t$", ""), y_marks={3: "$a$", -3: "$-a$"}
    )
    graph.line([0, 25], 0, solid("black", 3))
    graph.line(n, path, TEMPERATURE)
    graph.line(n[: touch + 1], -path[: touch + 1], COMPARED)
    graph.dots([touch, n[-1]], [0, path[-1]])
    graph.label((n[-1] + 0.9, path[-1]), "$x$")
    graph.note((21, -0.7), "the wall", "black")
    graph.note((9, 3.4), "a path that touches", ORANGE)
    graph.note((9, -3.2), "its partner", BLUE)
