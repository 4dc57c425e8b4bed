"""Sketches for lecture 20: cooling in two and three dimensions."""

import numpy as np
from scipy.special import jn_zeros, jv

from heatcourse.lectures.sketching import (
    BLUE,
    COOL,
    GREY,
    ORANGE,
    SOLID,
    TURN,
    WARM,
    Board,
    polar,
    sketch,
    solid,
)
from heatlib.extending import Array


def _can(board: Board, x: float, radius: float, bottom: float, top: float, fill: str) -> None:
    rim = np.array([radius * np.cos(TURN), 0.25 * radius * np.sin(TURN)])
    front = slice(len(TURN) // 2, None)
    board.region(x + np.r_[rim[0, front], radius, -radius], np.r_[bottom + rim[1, front], top, top], fill)
    board.region(x + rim[0], top + rim[1], fill)


def _signs(board: Board, x: Array, y: Array, mode: Array) -> None:
    """Warm where the mode is positive, and cool where it is negative."""
    board.ax.contourf(x, y, mode, [-9, 0, 9], colors=[COOL, WARM])
    if mode.min() < 0:
        board.ax.contour(x, y, mode, [0], colors="black", linewidths=1.3)


@sketch(height=4.8)
def can_sketch(board: Board) -> None:
    """A can is 11 centimetres tall and 7.4 across. Steam heats its side, its lid and its base."""
    _can(board, 8, 1.05, 0.9, 3.9, SOLID)
    board.surface((6.95, 3.9), (6.95, 0.9), "heated")
    board.surface((9.05, 0.9), (9.05, 3.9), "heated")
    board.arrow((8, 4.75), (8, 4.0), ORANGE, 1.5)
    board.arrow((8, 0.02), (8, 0.6), ORANGE, 1.5)
    board.dots(8, 2.4, BLUE)
    board.note((8, 1.9), "centre", BLUE)
    board.label((4.2, 2.4), "steam at 121 °C", ORANGE)
    board.span((11, 0.9), (11, 3.9), "11 cm")
    board.label((13.6, 2.4), "$R$ = 3.7 cm")


@sketch(height=4.2)
def square_modes_sketch(board: Board) -> None:
    """Five modes of a square are chequered warm and cool. The second and third share an eigenvalue."""
    x, y = np.meshgrid(*[np.linspace(0.002, 0.998, 120)] * 2)
    for place, (m, n) in enumerate([(1, 1), (2, 1), (1, 2), (2, 2), (3, 1)]):
        left = 0.5 + 3.15 * place
        _signs(board, left + 2.4 * x, 0.9 + 2.4 * y, np.sin(m * np.pi * x) * np.sin(n * np.pi * y))
        board.box((left, left + 2.4), (0.9, 3.3), "none")
        board.label((left + 1.2, 3.75), f"$F_{{{m}{n}}}$")
        board.label((left + 1.2, 0.4), rf"$\lambda = {m**2 + n**2}\,\pi^2/a^2$")


@sketch(height=5)
def overlaps_sketch(board: Board) -> None:
    """A bar is the overlap of two slabs. A can is the overlap of a long cylinder and a slab."""
    for left, name, factor in (0.5, "a bar", "slab"), (9, "a can", "cylinder"):
        middle = left + 3.2
        board.box((left, left + 6.4), (1.9, 3.5), COOL, "none")
        board.note((left + 0.9, 2.7), "slab", BLUE)
        if factor == "slab":
            board.box((middle - 1.2, middle + 1.2), (0.9, 4.8), SOLID, "none")
            board.box((middle - 1.2, middle + 1.2), (1.9, 3.5), WARM)
        else:
            board.box((middle - 0.9, middle + 0.9), (0.9, 4.8), SOLID, "none")
            _can(board, middle, 0.9, 1.9, 3.5, WARM)
        board.note((middle, 4.35), factor)
        board.label((middle, 2.6), name)
    board.label((3.7, 0.4), "$v(x, t)\\;w(y, t)$")
    board.label((12.2, 0.4), "$v(r, t)\\;w(z, t)$")


@sketch(height=3.6)
def disc_modes_sketch(board: Board) -> None:
    """The slowest modes of a disc have no nodal line, one diameter, two, a circle, and three diameters."""
    r, theta = np.meshgrid(np.linspace(0.002, 0.998, 60), TURN + 0.01)
    for place, (m, n) in enumerate([(0, 1), (1, 1), (2, 1), (0, 2), (3, 1)]):
        centre = complex(1.7 + 3.15 * place, 1.8)
        z = jn_zeros(m, n)[-1]
        _signs(board, *polar(centre, 1.1 * r, theta), jv(m, z * r) * np.cos(m * theta))
        board.line(*polar(centre, 1.1))
        board.note((centre.real, 3.3), f"$m = {m}$, $n = {n}$", "black")
        board.note((centre.real, 0.3), rf"$\lambda R^2 = {z**2:.1f}$", "black")


@sketch(height=5.6)
def five_point_sketch(board: Board) -> None:
    """A grid covers an L-shaped plate. A point C has four neighbours, to its north, south, east and west."""
    i, j = np.indices((11, 11))
    x = 2 + 0.5 * i
    y = 0.3 + 0.5 * j
    nearer = np.minimum(i, j)
    inside = (nearer > 0) & (nearer < 5) & (np.maximum(i, j) < 10)
    board.region([2, 7, 7, 4.5, 4.5, 2], [0.3, 0.3, 2.8, 2.8, 5.3, 5.3])
    board.dots(x[inside], y[inside], GREY, 3)
    board.dots(x[~inside & (nearer <= 5)], y[~inside & (nearer <= 5)], BLUE, 5)
    board.note((6.1, 4), "held at zero", BLUE)
    compass = np.array([1j, -1j, 1, -1])
    for centre, arm, size in (3.5 + 1.8j, 0.5, 6), (11.8 + 2.8j, 1.6, 14):
        for end in centre + arm * compass:
            board.line([centre.real, end.real], [centre.imag, end.imag], solid("black", 2))
            board.dots(end.real, end.imag, "black", size)
        board.dots(centre.real, centre.imag, ORANGE, size)
    for name, at in zip("NSEW", 11.8 + 2.8j + 2.2 * compass, strict=True):
        board.label((at.real, at.imag), f"${name}$")
    board.label((12.3, 3.3), "$C$", ORANGE)
    board.label((12.7, 2.35), r"$\Delta x$")
