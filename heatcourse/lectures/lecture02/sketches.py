"""Sketches for lecture 02: three dimensions and boundaries."""

import numpy as np

from heatcourse.lectures.sketching import (
    BLUE,
    COOL,
    DOTTED,
    GREEN,
    ORANGE,
    SOLID,
    WARM,
    Board,
    Surface,
    sketch,
)
from heatlib.display.scene import COMPARED, STEADY, TEMPERATURE, THIRD

X = np.linspace(0, 1, 101)


@sketch(height=4.9)
def slab_sketch(board: Board) -> None:
    """Two hot concrete slabs, 10 cm thick. One stands in air, and the other in running water."""
    for middle, fluid, fill in (4.2, "air", "white"), (11.8, "water", COOL):
        board.box((middle - 3.3, middle + 3.3), (0.1, 4.8), fill, "none")
        board.rod((middle - 0.8, middle + 0.8), (0.9, 3.9), "cooled", "cooled", shades=[0.9])
        board.label((middle, 2.3), "80 °C")
        board.label((middle, 4.4), f"in {fluid} at 20 °C", BLUE)
        board.label((middle, 0.5), "10 cm thick, and very wide")


@sketch(height=4.4)
def region_sketch(board: Board) -> None:
    """A region V with surface S. Of the flux q, only the part along the outward normal n crosses S."""
    angle = np.linspace(0, 2 * np.pi, 200)
    radius = 1 + 0.08 * np.cos(3 * angle)
    board.region(6.2 + 3.5 * radius * np.cos(angle), 2.2 + 1.85 * radius * np.sin(angle), WARM)
    board.label((6, 2.8), "region $V$")
    board.label((6, 1.7), "stores $e$, gains $p$", ORANGE)
    board.label((2.1, 3.8), "surface $S$")
    edge = (9.98, 2.2)
    board.arrow(edge, (11.4, 2.2))
    board.arrow(edge, (13, 3.9), BLUE)
    board.line([11.4, 13, 13], [2.2, 2.2, 3.9], DOTTED)
    board.label((10.8, 1.8), r"$\mathbf{n}$")
    board.label((11.4, 3.5), r"$\mathbf{q}$", BLUE)
    board.label((13, 1.2), "only $\\mathbf{q}\\cdot\\mathbf{n}$\ncrosses $S$", BLUE)


@sketch(height=5.4)
def three_conditions_sketch(board: Board) -> None:
    """Three surfaces with their outward normals, and the temperature just inside each.

    At a Dirichlet surface its value is given, at a Neumann surface its slope, and at a Robin surface
    the slope is proportional to the excess over the ambient temperature.
    """
    cases: list[tuple[str, Surface, str, np.ndarray]] = [
        ("Dirichlet", "held", "value given", 3.9 - 1.8 * X**2),
        ("Neumann", "insulated", "slope given (here 0)", 3.3 + 0.6 * (1 - X) ** 2),
        ("Robin", "cooled", "slope set by the value", 3.9 - X**2),
    ]
    for i, (name, kind, meaning, u) in enumerate(cases):
        left, right = 0.6 + 5.2 * i, 3.6 + 5.2 * i
        board.box((left, right), (1, 4.4), SOLID)
        board.surface((right, 1 if i < 2 else 3.2), (right, 4.4), kind)
        board.line(left + 3 * X, u, TEMPERATURE)
        board.dots(right, u[-1], ORANGE)
        board.arrow((right, 1.4), (right + 1, 1.4))
        board.label((right + 1.25, 1.4), r"$\mathbf{n}$")
        board.label((left + 1.5, 4.9), name)
        board.label((left + 1.8, 0.45), meaning)
    board.line([right, right + 1], 2.2, STEADY)
    board.note((right + 1.45, 2.2), "fluid")


@sketch(height=2.6)
def normals_sketch(board: Board) -> None:
    """On a rod the outward normal points to the left at x = 0, and to the right at x = L."""
    board.rod((4, 12), (1.4, 2.3))
    for end, way, name, slope in (4, -1, "$x = 0$", "-u_x"), (12, 1, "$x = L$", "+u_x"):
        board.arrow((end, 1.85), (end + 1.3 * way, 1.85))
        board.label((end + 1.7 * way, 1.85), r"$\mathbf{n}$")
        board.label((end - 0.9 * way, 1.85), name)
        board.label((end, 0.6), rf"$\partial u/\partial n = {slope}$", BLUE)


@sketch(height=5)
def wall_sketch(board: Board) -> None:
    """The steady temperature of a wall is a straight line.

    The larger Bi, the nearer it ends to the fluid's.
    """
    graph = board.graph(
        ((3, 13), (0.7, 4.4)), (0, 1.5), (0, 1.1), ("$x$", "$u$"), {1: "$L$"}, {0: "$u_a$", 1: "$T$"}
    )
    graph.box((0, 1), (0, 1.1), SOLID, "none")
    for biot, look, colour in (0.1, THIRD, GREEN), (1, TEMPERATURE, ORANGE), (10, COMPARED, BLUE):
        graph.line([0, 1], [1, 1 / (1 + biot)], look)
        graph.label((1.04, 1 / (1 + biot) + 0.03), f"Bi = {biot}", colour, "left")
