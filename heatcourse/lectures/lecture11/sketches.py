"""Sketches for lecture 11: the half-plane and the disc."""

import numpy as np

from heatcourse.lectures.sketching import (
    BLUE,
    DOTTED,
    GREEN,
    ORANGE,
    OUTLINE,
    SOLID,
    TURN,
    WARM,
    Board,
    polar,
    sketch,
    solid,
)
from heatlib.display.scene import GUIDE


@sketch(height=5)
def furnace_sketch(board: Board) -> None:
    """A furnace 4 m wide keeps the ground beneath it 100 °C warmer. A cable runs some way below."""
    board.box((1.5, 14.5), (0.2, 3.2), SOLID, "none")
    board.line([1.5, 14.5], 3.2, solid(BLUE, 4))
    board.box((6.5, 9.5), (3.2, 4.3), WARM)
    board.line([6.5, 9.5], 3.2, solid(ORANGE, 6))
    board.label((8, 3.8), "+100 °C", ORANGE)
    board.span((6.5, 4.65), (9.5, 4.65), "4 m")
    for x in 4, 12:
        board.label((x, 3.7), "+0 °C", BLUE)
    board.dots(8, 0.7, size=13)
    board.label((9.1, 0.7), "cable")
    board.span((8, 3.1), (8, 0.9), "?")


@sketch(height=5.2)
def viewing_angle_sketch(board: Board) -> None:
    """From a point, lines to the two ends of the hot strip enclose the angle phi,
    which a perpendicular splits.
    """
    eye = 8.9 + 0.8j
    board.region([4.5, eye.real, 11.5], [4.2, eye.imag, 4.2], WARM)
    board.line([1, 15], 4.2, solid(BLUE, 4))
    board.line([4.5, 11.5], 4.2, solid(ORANGE, 6))
    board.line(eye.real, [eye.imag + 1, 4.2], DOTTED)
    board.line(*polar(eye, 1, np.linspace(*np.angle(np.array([11.5, 4.5]) + 4.2j - eye))))
    board.dots(eye.real, eye.imag)
    board.label((eye.real, 1.4), r"$\varphi$")
    board.label((9.15, 2.9), "$y$")
    board.label((8.9, 0.35), "$(x, y)$")
    for x, text in (4.5, "$-a$"), (11.5, "$a$"):
        board.label((x, 4.7), text)
    board.label((7, 3.8), "$a + x$")
    board.label((10.05, 3.8), "$a - x$")


@sketch(height=5.6)
def polar_cell_sketch(board: Board) -> None:
    """A small cell has two curved faces of length r d theta, and two straight faces of length dr."""
    centre, angles = 1.5 + 0.5j, np.linspace(0.14, 0.38)
    for angle in angles[[0, -1]]:
        board.line(*polar(centre, np.array([0, 7]), angle), DOTTED)
    x, y = np.hstack([polar(centre, 7, angles), polar(centre, 9.4, angles[::-1])])
    board.region(x, y, WARM)
    board.dots(centre.real, centre.imag)
    board.label(polar(centre, 3.2, 0.26), r"$d\theta$")
    board.label(polar(centre, 4, 0.04), "$r$")
    board.label(polar(centre, 8.2, 0.09), "$dr$")
    board.label(polar(centre, 6.3, 0.26), r"$r\,d\theta$")
    board.arrow(polar(centre, 8.8, 0.26), polar(centre, 10.4, 0.26), BLUE)
    board.label((11.8, 3.25), r"$-k\,u_r\;r\,d\theta$", BLUE, "left")
    board.arrow(polar(centre, 8.2, 0.32), polar(centre, 8.25, 0.48), GREEN)
    board.label((8.6, 4.9), r"$-k\,(u_\theta/r)\;dr$", GREEN)


@sketch(height=4.6)
def spreading_maximum_sketch(board: Board) -> None:
    """A chain of discs, each centred inside the one before, carries the greatest value across a region."""
    outline = 1 + 0.1 * np.cos(2 * TURN) + 0.05 * np.sin(3 * TURN)
    board.region(8 + 6.2 * outline * np.cos(TURN), 2.3 + 2.2 * outline * np.sin(TURN))
    centres = np.array([5 + 2.2j, 6.3 + 2.3j, 7.7 + 2.2j, 9.1 + 2.3j, 10.5 + 2.3j])
    radii = [1.45, 1.55, 1.6, 1.6, 1.5]
    for centre, radius in zip(centres, radii, strict=True):
        board.region(*polar(centre, radius), WARM, "none")
        board.line(*polar(centre, radius), OUTLINE if centre == centres[0] else GUIDE)
    board.dots(centres.real[1:], centres.imag[1:], ORANGE, 6)
    board.dots(centres.real[0], centres.imag[0])
    board.note((4.15, 2.2), "hottest", "black")
