"""Sketches for lecture 13: layers, cylinders and spheres."""

import numpy as np
from scipy.special import erfc

from heatcourse.lectures.sketching import (
    BLUE,
    COOL,
    GREEN,
    ORANGE,
    PALE_GREEN,
    SOLID,
    WARM,
    Board,
    polar,
    sketch,
)
from heatlib.display.scene import INITIAL, TEMPERATURE


@sketch(height=4.6)
def lined_wall_sketch(board: Board) -> None:
    """Brick 20 cm thick and cork 5 cm thick stand between a room and a street.

    Beside them is a lagged pipe.
    """
    board.rod((3, 7), (1, 4), "heated")
    board.box((7, 8), (1, 4), PALE_GREEN)
    board.surface((8, 1), (8, 4), "cooled")
    board.label((5, 2.5), "brick")
    board.label((7.5, 4.3), "cork", GREEN)
    board.label((5, 0.55), "20 cm")
    board.label((7.5, 0.55), "5 cm")
    board.label((1.3, 2.5), "room\n20 °C", ORANGE)
    board.label((9.7, 2.5), "street\n0 °C", BLUE)
    board.region(*polar(13.6 + 2.5j, 1.5), PALE_GREEN)
    board.region(*polar(13.6 + 2.5j, 0.3), WARM)
    board.label((13.6, 0.55), "a pipe")


@sketch(height=6)
def resistances_sketch(board: Board) -> None:
    """The temperature falls through a surface, two layers and a surface, like a
    voltage along four resistors.
    """
    board.box((5, 8.5), (2.2, 5.8), SOLID)
    board.box((8.5, 11), (2.2, 5.8), PALE_GREEN)
    board.line([2, 4.3, 5, 8.5, 11, 11.7, 14], [5.5, 5.5, 5.1, 4.6, 2.8, 2.5, 2.5], TEMPERATURE)
    board.label((1.3, 5.5), r"$u_\mathrm{in}$", ORANGE)
    board.label((14.8, 2.5), r"$u_\mathrm{out}$", ORANGE)
    nodes = [2, 5, 8.5, 11, 14]
    names = [r"$1/\alpha_\mathrm{in}$", "$d_1/k_1$", "$d_2/k_2$", r"$1/\alpha_\mathrm{out}$"]
    for left, right, name in zip(nodes, nodes[1:], names, strict=False):
        middle = (left + right) / 2
        board.line(
            [left, *(middle + np.linspace(-0.7, 0.7, 8)), right],
            1.3 + 0.25 * np.array([0, 0, *[1, -1] * 3, 0, 0]),
        )
        board.label((middle, 0.5), name)
    board.dots(nodes, 1.3)
    board.arrow((0.7, 1.3), (1.7, 1.3), BLUE)
    board.label((1.1, 1.75), "$q$", BLUE)


@sketch(height=4.6)
def contact_sketch(board: Board) -> None:
    """Two bodies touch.

    The fronts spread into both, and all the curves cross the interface at one temperature.
    """
    board.box((3, 8), (0.3, 4.3), WARM, "none")
    board.box((8, 13), (0.3, 4.3), COOL, "none")
    board.line([3, 8, 8, 13], [4, 4, 0.6, 0.6], INITIAL)
    depth = np.linspace(0, 5, 101)
    for width in 0.9, 2.4:
        board.line(8 - depth, 4 - 1.1 * erfc(depth / width), TEMPERATURE)
        board.line(8 + depth, 0.6 + 2.3 * erfc(depth / (0.8 * width)), TEMPERATURE)
    board.dots(8, 2.9)
    board.label((2.5, 4), "$T_1$")
    board.label((13.5, 0.6), "$T_2$")
    board.label((8.6, 3.1), "$T_c$")


@sketch(height=5)
def shell_sketch(board: Board) -> None:
    """A thin shell of a round body.

    Heat enters through its inner face, and leaves through a larger outer face.
    """
    centre = 5 + 2.5j
    for radius, fill in (2.3, SOLID), (1.65, WARM), (1.25, SOLID):
        board.region(*polar(centre, radius), fill)
    for angle in np.radians([90, 180, 270]):
        board.arrow(polar(centre, 0.75, angle), polar(centre, 2.15, angle), BLUE)
    board.dots(5, 2.5, size=5)
    board.arrow((5, 2.5), (6.25, 2.5), size=1.2)
    board.label((5.6, 2.8), "$r$")
    board.label((8.3, 3.3), r"it holds $\rho c\,u\;A\,dr$", ORANGE, "left")
    board.label((8.3, 2.2), r"a face passes $-k\,u_r\,A$", BLUE, "left")


@sketch(height=4.8)
def egg_sketch(board: Board) -> None:
    """An egg as a ball in boiling water.

    It is soft when the yolk's edge is at 63 °C, hard when its centre is at 70.
    """
    board.region(*polar(5.5 + 2.4j, 2.1), SOLID)
    board.region(*polar(5.5 + 2.4j, 0.69 * 2.1), WARM)
    board.label((1.8, 2.4), "water\n100 °C", BLUE)
    board.label((5.3, 3), "yolk", ORANGE)
    for (x, y), text in ((6.6, 3.35), "soft: 63 °C here"), ((5.5, 2.4), "hard: 70 °C here"):
        board.dots(x, y)
        board.arrow((9, y), (x + 0.15, y), size=1.2)
        board.label((9.2, y), text, align="left")
