"""Explorers for lecture 18: Green's functions."""

import numpy as np

from heatcourse.lectures.plotting import so_far
from heatlib import Dirichlet, Impulse, Neumann, Rod
from heatlib.display.bodies import body_of
from heatlib.display.clocks import Clock, scaled_clock
from heatlib.display.controls import formula_box, menu, slider
from heatlib.display.scene import COMPARED, GUIDE, STEADY, TEMPERATURE, Axis, Curve, Panel, Scene, bars
from heatlib.display.widget import Explorer

X = np.linspace(0, 1, 201)
ENDS = {"held at zero": Dirichlet(), "insulated": Neumann()}


def swapped() -> Explorer:
    """An impulse at A that is read at B, and one at B that is read at A."""
    times, b = np.geomspace(3e-3, 1, 91), 0.6

    def draw(a: float, right: Dirichlet | Neumann) -> Scene:
        profiles, dots, records, bodies, readings = [], [], [], [], []
        for heated, read, look, name in (a, b, TEMPERATURE, "A"), (b, a, COMPARED, "B"):
            u = Rod(right=right).solve(Impulse(heated))
            readings.append(u(read, times))
            profiles.append(Curve(X, u(X, times[:, None]), look))
            dots.append(Curve([read], readings[-1][:, None], look.as_dots()))
            records += so_far(times, readings[-1], look, f"impulse at {name}")
            bodies.append(body_of(u, profiles[-1], name))
        places = ((0, "0"), (a, "A"), (b, "B"), (1, "1"))
        decades = tuple((10.0**power, f"{10.0**power:g}") for power in range(-2, 1))
        return Scene(
            [
                Panel(
                    Axis("position x/L", (0, 1), ticks=places),
                    Axis("G L", (0, 5.5)),
                    profiles + dots,
                    1.3,
                    bodies=bodies,
                ),
                Panel(Axis("κt/L²", (3e-3, 1), True, decades), Axis("reading", (0, 0.9)), records),
            ],
            [
                f"{now}     reading at B: {at_b:.3f}, and at A: {at_a:.3f}"
                for now, at_b, at_a in zip(scaled_clock(times).captions, *readings, strict=True)
            ],
            scaled_clock(times),
        )

    controls = {"a": slider("A", 0.2, 0.1, 0.3, 0.1), "right": menu("right end", ENDS["held at zero"], ENDS)}
    return Explorer(draw, controls, "Two impulses spread, and each is read where the other began", 0)


def tents_adding() -> Explorer:
    """A steady source as twenty heaters, whose tents are added one by one."""
    count = 20
    numbers = np.arange(1, count + 1)
    places = (numbers - 0.5) / count
    unit_tents = np.minimum(X, places[:, None]) * (1 - np.maximum(X, places[:, None]))

    def draw(s: str) -> Scene:
        source = Rod().solve(s)  # only to read the formula
        strengths = source((np.arange(50 * count) + 0.5) / (50 * count), 0).reshape(count, -1).mean(axis=1)
        tents = strengths[:, None] / count * unit_tents
        is_on = numbers <= numbers[:, None]
        heaters = [
            bars(places, strengths * is_on, COMPARED.as_fill(0.6), "heaters on", 0.8 / count),
            Curve(X, source(X, 0), STEADY, "source s"),
        ]
        sums = np.cumsum(tents, axis=0)
        layers = [Curve(X, sums[np.minimum(i, numbers - 1)], GUIDE) for i in range(count - 1)]
        total = Curve(X, sums, label="sum of their tents")
        position = Axis("position x/L", (0, 1))
        return Scene(
            [
                Panel(position, Axis("source s"), heaters),
                Panel(position, Axis("steady w"), [*layers, total], 1.5),
            ],
            [
                f"heaters on: {n}     the newest tent's height is {tent[10 * n - 5]:.2g}"
                for n, tent in zip(numbers, tents, strict=True)
            ],
            Clock(numbers, "heaters", is_time=False),
        )

    text = "Each heater raises a tent, and the tents are stacked up into the steady temperature"
    return Explorer(draw, {"s": formula_box("s(x) =", "x")}, text, 7, "heaters")
