"""Sketches for lecture 06: insulated ends and the ring."""

import numpy as np

from heatcourse.lectures.sketching import BLUE, ORANGE, SOLID, WARM, Board, sketch, solid
from heatlib.display.scene import INITIAL, TEMPERATURE

X = np.linspace(0, 1, 301)


@sketch(height=3.2)
def insulated_rod_sketch(board: Board) -> None:
    """A rod one metre long has insulated ends, and is hot from 20 cm to 40 cm."""
    board.rod((2.5, 13.5), (1.2, 2.1), "insulated", "insulated", 1.0 * ((X > 0.2) & (X < 0.4)))
    for x, text in (0, "0"), (20, "20"), (40, "40"), (100, "100 cm"):
        board.label((2.5 + 0.11 * x, 0.7), text)
    board.label((5.8, 2.6), "100 °C", ORANGE)
    board.label((10, 2.6), "0 °C")
    for outside in 1.15, 14.85:
        board.note((outside, 1.65), "insulated")


@sketch(height=3.6)
def cosines_sketch(board: Board) -> None:
    """The first four modes of an insulated rod. Each is flat at both ends, and the first is a constant."""
    for n in range(4):
        left = 0.6 + 3.9 * n
        graph = board.graph(((left, left + 3), (0.3, 2.6)), (0, 1), (-1.1, 1.1), ("$L$", ""))
        graph.line(X, np.cos(n * np.pi * X), solid(BLUE) if n else TEMPERATURE)
        board.label((left + 1.5, 3.15), f"$n = {n}$")


@sketch(height=4.4)
def bending_sketch(board: Board) -> None:
    """A rod from minus L to L is bent into a ring, so that its two ends become one point."""
    board.rod((0.8, 7.2), (2, 2.5))
    board.box((4.6, 5.8), (2, 2.5), WARM)
    for x, text in (0.8, "$-L$"), (4, "0"), (7.2, "$L$"):
        board.label((x, 1.5), text)
    board.line(0.8, [2, 2.5], solid(BLUE, 5))
    board.line(7.2, [2, 2.5], solid(BLUE, 5))
    board.arrow((8, 2.25), (9.6, 2.25))
    for low, high, fill in (-1, 1, SOLID), (0.19, 0.56, WARM):
        angle = np.pi * np.linspace(low, high, 101)
        edge = np.concatenate([1.55 * np.exp(1j * angle), 1.1 * np.exp(1j * angle[::-1])])
        board.region(12.4 + edge.imag, 2.2 - edge.real, fill)
    board.line(12.4, [3.3, 3.75], solid(BLUE, 5))
    board.label((12.4, 4.1), r"$x = \pm L$", BLUE)
    board.label((12.4, 0.3), "$x = 0$")


@sketch(height=6.6)
def three_extensions_sketch(board: Board) -> None:
    """One temperature, continued past the ends in three ways: upside down, as in a mirror, and unchanged."""
    f = 1 - 2.2 * X + 1.65 * X**2
    cases = [("odd", "cold ends: sines", -f[::-1]), ("even", "insulated: cosines", f[::-1])]
    for row, (name, use, neighbour) in enumerate([*cases, ("periodic", "a ring of length $L$", f)]):
        top = 6.4 - 2.15 * row
        graph = board.graph(((4.4, 15.4), (top - 1.9, top)), (-2, 3), (-1.05, 1.05), ("", ""))
        graph.note((0.04, -0.5), "0", align="left")
        graph.note((0.96, -0.5), "$L$", align="right")
        graph.box((0, 1), (-1.05, 1.05), SOLID, "none")
        pieces = [neighbour if shift % 2 else f for shift in range(-2, 3)]
        graph.line(np.concatenate([X + shift for shift in range(-2, 3)]), np.concatenate(pieces), INITIAL)
        for shift, piece in zip(range(-2, 3), pieces, strict=True):
            graph.line(X + shift, piece, solid(BLUE) if shift else TEMPERATURE)
        board.label((0.4, top - 0.6), name, align="left")
        board.note((0.4, top - 1.25), use, align="left")
