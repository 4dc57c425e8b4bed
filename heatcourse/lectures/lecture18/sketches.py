"""Sketches for lecture 18: Green's functions."""

import numpy as np

from heatcourse.lectures.sketching import (
    BLUE,
    DOTTED,
    GREEN,
    GREY,
    ORANGE,
    PALE_GREEN,
    SOLID,
    Board,
    sketch,
    solid,
)
from heatlib import heat_kernel
from heatlib.display.scene import TEMPERATURE


@sketch(height=4.4)
def hidden_fault_sketch(board: Board) -> None:
    """An insulated bar one metre long has its ends clamped at room temperature.

    Thermometers 10 centimetres from its ends read 8 and 3 degrees above that.
    """
    board.rod((2, 14), (1.5, 2.4), "held", "held")
    board.surface((2, 1.5), (14, 1.5), "insulated")
    board.surface((14, 2.4), (2, 2.4), "insulated")
    for x, reading in (3.2, "+8.0 °C"), (12.8, "+3.0 °C"):
        board.line(x, [1.95, 3.3])
        board.dots(x, 1.95)
        board.label((x, 3.7), reading, ORANGE)
    board.label((8, 1.95), "a fault, somewhere", GREY)
    board.note((8, 3.2), "each thermometer is 10 cm from a clamp")
    board.span((2, 0.6), (14, 0.6), "$L$ = 1 m, and $A$ = 2 cm²")


@sketch(height=3.8)
def impulse_images_sketch(board: Board) -> None:
    """An impulse at y in the rod has a cold image at minus y, and the pair repeats every 2L."""
    x, y = np.linspace(-2.7, 2.7, 1081), 0.3
    graph = board.graph(((0.5, 15.2), (0.4, 3.4)), (-2.7, 2.7), (-1, 1))
    graph.box((0, 1), (-1, 1), SOLID, "none")
    graph.note((0.72, 0.75), "the rod")
    names = {-2: ("$y - 2L$", "$-y - 2L$"), 0: ("$y$", "$-y$"), 2: ("$y + 2L$", "$-y + 2L$")}
    for shift, pair in names.items():
        for sign, colour, name in zip((1, -1), (ORANGE, BLUE), pair, strict=True):
            near = x[np.abs(x - shift - sign * y) < 0.3]
            graph.line(near, sign * heat_kernel(near - shift - sign * y, 0.003) / 5.5, solid(colour))
            graph.label((shift + sign * y, -0.25 * sign), name, colour)
    graph.label((1, -0.25), "$L$")


@sketch(height=4.6)
def past_sketch(board: Board) -> None:
    """The temperature at x and t depends on the start, the two ends, and the source between them."""
    graph = board.graph(((4, 12), (0.8, 4)), (0, 1.08), (0, 1.1), ("$y$", r"$\tau$"), {0: "0", 1: "$L$"})
    graph.box((0, 1), (0, 1), PALE_GREEN, "none")
    graph.line([0, 1], 0, solid(ORANGE, 5))
    for side in 0, 1:
        graph.line(side, [0, 1], solid(BLUE, 5))
    for start, end in [((0.4, 0.05), (0.44, 0.9)), ((0.02, 0.5), (0.42, 0.95)), ((0.98, 0.6), (0.48, 0.97))]:
        graph.arrow(start, end, GREY, 1.3)
    graph.arrow((0.66, 0.45), (0.47, 0.92), GREY, 1.3)
    graph.dots(0.45, 1)
    graph.label((0.45, 1.13), "$u(x, t)$")
    graph.label((0.5, -0.14), "the start $f$", ORANGE)
    graph.label((0.72, 0.32), "the source $s$", GREEN)
    graph.label((-0.03, 0.5), "the end $g_0$", BLUE, "right")
    graph.label((1.03, 0.5), "the end $g_1$", BLUE, "left")


@sketch(height=3.4)
def tent_sketch(board: Board) -> None:
    """Two straight lines rise from the ends of the rod, and meet above the heater at y."""
    graph = board.graph(
        ((3, 13), (0.7, 2.9)), (0, 1.05), (0, 1), ("$x$", r"$\Gamma$"), {0: "0", 0.3: "$y$", 1: "$L$"}
    )
    graph.line([0, 0.3, 1], [0, 1, 0], TEMPERATURE)
    graph.line(0.3, [0, 1], DOTTED)
    graph.label((0.33, 0.4), "$H$")
    graph.arrow((0.22, 1), (0.08, 0.53), BLUE)
    graph.arrow((0.4, 1.05), (0.62, 0.74), BLUE)
    graph.note((0.64, 0.85), "heat flows out both ways", BLUE, "left")
