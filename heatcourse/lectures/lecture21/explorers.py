"""Explorers for lecture 21: random walks.

A step and its duration are both 1, so κ is 1/2. The coins are seeded.
"""

import numpy as np
from scipy.special import erf

from heatcourse.lectures.plotting import so_far
from heatlib import Dirichlet, Rectangle, heat_kernel
from heatlib.display.clocks import Clock
from heatlib.display.controls import menu, slider
from heatlib.display.scene import (
    COMPARED,
    GUIDE,
    INITIAL,
    STEADY,
    TEMPERATURE,
    Axis,
    Curve,
    Look,
    Panel,
    Scene,
    bars,
)
from heatlib.display.timeline import nearest
from heatlib.display.widget import Explorer
from heatlib.extending import Array

KAPPA = 0.5
BELL = Look("#000000", size=1.8)
WALLS = {"absorbing": -1, "reflecting": 1}  # the sign of the image
# The board of falling_walkers: the pile is below the height 1, and the pegs are between these two.
LAST_ROW, FIRST_ROW, OUT_OF_SIGHT = 1.05, 1.75, 2.0
LANDING_AGE = 1.2  # as a multiple of the time among the pegs
ABREAST, LAYER = 6, 1 / 35  # walkers side by side in a bin, and the height of one layer of them
BATCHES = [
    "#14148C",
    "#8B0AA5",
    "#D5496B",
    "#F28E1C",
]  # the colours of the first quarter, the second, and so on


def _decades(last: int) -> tuple[tuple[float, str], ...]:
    return tuple((10.0**power, f"{10**power:,}") for power in range(last + 1))


def _places_in_the_pile(bins: Array) -> tuple[Array, Array]:
    """Each walker comes to rest on those who reached its bin before it."""
    earlier = np.tril(bins[:, None] == bins, -1).sum(axis=1)
    layer, seat = np.divmod(earlier, ABREAST)
    return bins + 1.8 * ((seat + 0.5) / ABREAST - 0.5), (layer + 0.5) * LAYER


def _journeys(paths: Array, ages: Array) -> tuple[Array, Array]:
    """The x and y of each walker in each frame. At the age 1 it passes the last peg, and then it drops."""
    rows = np.linspace(FIRST_ROW, LAST_ROW, paths.shape[1])
    moments = np.append(np.linspace(0, 1, len(rows)), LANDING_AGE)
    across, up = np.empty_like(ages), np.empty_like(ages)
    for i, (x, y) in enumerate(zip(*_places_in_the_pile(paths[:, -1]), strict=True)):
        across[:, i] = np.interp(ages[:, i], moments, np.append(paths[i], x))
        up[:, i] = np.interp(ages[:, i], moments, np.append(rows, y), left=OUT_OF_SIGHT)
    return across, up


def falling_walkers() -> Explorer:
    """Walkers fall through rows of pegs, one at first and then in a stream, and pile up into the kernel."""
    count = 800
    frames = np.arange(196)
    x = np.linspace(-21, 21, 169)
    released = 170 * np.sqrt(np.arange(count) / count)  # the frame in which each sets off
    ages = (frames[:, None] - released) / 20
    has_landed = ages >= LANDING_AGE
    landed = has_landed.sum(axis=1)

    def draw(steps: int) -> Scene:
        tosses = np.random.default_rng(7).choice([-1, 1], (count, steps))
        paths = np.column_stack([np.zeros(count), tosses.cumsum(axis=1)])
        row, right = np.tril_indices(steps)
        curves = [
            Curve(2 * right - row, FIRST_ROW - (FIRST_ROW - LAST_ROW) * row / steps, INITIAL.as_dots(2.2))
        ]
        across, up = (np.hsplit(places, len(BATCHES)) for places in _journeys(paths, ages))
        curves += [Curve(across[i], up[i], Look(colour, "dots", 4)) for i, colour in enumerate(BATCHES)]
        expected = landed[:, None] * 2 * heat_kernel(x, steps, KAPPA)
        curves.append(Curve(x, expected * LAYER / ABREAST, BELL, "heat kernel"))
        spreads = np.sqrt(has_landed @ paths[:, -1] ** 2 / np.maximum(landed, 1))
        height = Axis("steps taken", (0, 1.8), ticks=((FIRST_ROW, "none"), (LAST_ROW, "all")))
        return Scene(
            [Panel(Axis("position x/Δx", (-21, 21)), height, curves)],
            [
                f"landed: {number}" + (f"     root-mean-square distance {spread:.1f}" if number else "")
                for number, spread in zip(landed, spreads, strict=True)
            ],
            Clock(frames, "frame"),
        )

    text = (
        "Walkers bounce down through rows of pegs, and pile up beneath them in the shape of the heat kernel"
    )
    return Explorer(draw, {"steps": slider("steps", 10, 10, 40, 10)}, text, 181)


def walkers_at_a_wall() -> Explorer:
    """Ten thousand walkers start four places from a wall, beside the kernel and its image."""
    count = 10_000
    start = 4
    sites = np.arange(0, 61, 2)
    x = np.linspace(0, 60, 241)
    shown = 2 * np.unique(
        np.geomspace(5, 1000, 90).round().astype(int)
    )  # even, so only even sites are filled

    def draw(sign: int) -> Scene:
        coins = np.random.default_rng(1)
        crowd = np.zeros(260, int)
        history = []
        crowd[start] = count
        for _ in range(shown[-1]):
            right = coins.binomial(crowd, 0.5)
            right[0] = crowd[0]  # turned back by the wall
            crowd = np.append(0, right[:-1]) + np.append((crowd - right)[1:], 0)
            crowd[0] *= sign > 0
            history.append(crowd)
        crowds = np.array(history)[shown - 1]
        t = shown[:, None]
        heights = crowds[:, sites] * np.where(sites, 1, 2)  # the bin at the wall is half as wide
        images = 2 * count * (heat_kernel(x - start, t, KAPPA) + sign * heat_kernel(x + start, t, KAPPA))
        profile = [
            bars(sites, heights, TEMPERATURE.as_fill(0.7), "walkers", 1.8),
            Curve(x, images, BELL, "kernel and image"),
        ]
        left = 100 * crowds.sum(axis=1) / count
        expected = 100 * np.maximum(erf(start / np.sqrt(4 * KAPPA * shown)), sign)
        record = [*so_far(shown, left, TEMPERATURE), so_far(shown, expected, BELL)[0]]
        return Scene(
            [
                Panel(
                    Axis("distance from the wall, x/Δx", (0, 60)),
                    Axis("walkers at each place", (0, 2700)),
                    profile,
                    1.4,
                ),
                Panel(
                    Axis("steps", (9, 2200), True, _decades(3)[1:]),
                    Axis("still walking (%)", (0, 105)),
                    record,
                ),
            ],
            [f"step {step}     still walking: {share:.0f}%" for step, share in zip(shown, left, strict=True)],
            Clock(shown, "step"),
        )

    text = "The crowd of walkers beside a wall follows the kernel and its image"
    return Explorer(draw, {"sign": menu("wall", -1, WALLS)}, text, nearest(shown, 35), "steps")


def walkers_on_a_plate() -> Explorer:
    """The steady temperature at one point of a square, as the mean of what walkers find at its edge."""
    side, count = 20, 10_000
    shown = np.unique(np.geomspace(1, count, 61).round().astype(int))
    plate = Rectangle(1, 1, top=Dirichlet(100)).steady()

    def draw(height: float) -> Scene:
        coins = np.random.default_rng(4)
        walking = np.arange(count)
        places = np.full(count, complex(side // 2, round(side * height)))  # x + iy
        trails = [places[shown - 1]]
        while len(walking):
            places[walking] += coins.choice([1, -1, 1j, -1j], len(walking))
            if np.isin(shown - 1, walking).any():
                trails.append(places[shown - 1])
            walking = walking[(places[walking].real % side != 0) & (places[walking].imag % side != 0)]
        paths = np.transpose(trails) / side
        exact = plate(0.5, height)
        means = (100 * np.cumsum(places.imag == side) / np.arange(1, count + 1))[shown - 1]
        errors = np.sqrt(exact * (100 - exact) / shown)
        square = [
            Curve([0, 0, 1, 1], [1, 0, 0, 1], GUIDE),
            Curve([0, 1], [1, 1], Look(TEMPERATURE.colour, size=6), "100 °C"),
            Curve(paths.real, paths.imag, Look(COMPARED.colour, size=1.6)),
            Curve([0.5], [height], BELL.as_dots()),
            Curve(paths.real[:, -1:], paths.imag[:, -1:], COMPARED.as_dots()),
        ]
        record = [
            Curve([1, count], [exact] * 2, STEADY, "exact"),
            *so_far(shown, means, COMPARED, "mean prize"),
        ]
        frame = Axis(limits=(-0.05, 1.05))
        return Scene(
            [
                Panel(frame, frame, square, diagram=True),
                Panel(
                    Axis("walkers N", (0.9, 13_000), True, _decades(4)),
                    Axis("temperature (°C)", (-3, 103)),
                    record,
                ),
            ],
            [
                f"N = {number}     mean {mean:.1f} °C, exact {exact:.1f} °C, typical error {error:.2g}"
                for number, mean, error in zip(shown, means, errors, strict=True)
            ],
            Clock(shown, "N", is_time=False),
        )

    text = (
        "A walker wanders from a point of a square to its edge; the mean of many nears the steady temperature"
    )
    return Explorer(
        draw, {"height": slider("start at y/a", 0.5, 0.2, 0.8, 0.3)}, text, nearest(shown, 12), "walkers"
    )
