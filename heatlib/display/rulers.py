"""An axis as marks: its line, its ticks with their numbers, its label and its grid."""

import numpy as np

from heatlib.display.marks import INK, Glow, Path, Words, fraction, strokes, width_of
from heatlib.display.scene import Axis, Look
from heatlib.display.ticks import Ticks, even_ticks, powers_of_ten

TICK_SIZE, LABEL_SIZE = 15, 16
RULE, GRID = Look(INK, size=0.8), Look("#EBEBEB", size=0.8)
RAINBOW = Glow(np.linspace(0, 1, 64)[None, :, None])


def ticks_of(axis: Axis, most: int = 6) -> Ticks:
    assert axis.limits
    return list(axis.ticks) or (powers_of_ten if axis.log else even_ticks)(*axis.limits, most)


def grid(x: Axis, y: Axis, most: int) -> Path:
    upright = [(fraction(place, x), [0, 1]) for place, _ in ticks_of(x, most)]
    level = [([0, 1], fraction(place, y)) for place, _ in ticks_of(y)]
    return Path(*strokes(*upright, *level), GRID)


def along_bottom(axis: Axis, most: int, height: float) -> list[Path | Words | Glow]:
    """At the foot of an area that is so many pixels high. A tick's text may have a second line."""
    ticks = ticks_of(axis, most)
    at = fraction([place for place, _ in ticks], axis)
    lines = [text.partition("\n") for _, text in ticks]
    return [
        Path(*strokes(([0, 1], 0), *((x, [0, -4 / height]) for x in at)), RULE, is_clipped=False),
        Words([line[0] for line in lines], at, 0 * at, TICK_SIZE, shift=(0, -14)),
        Words([line[2] for line in lines], at, 0 * at, TICK_SIZE, shift=(0, -31)),
        Words([axis.label], [0.5], [0], LABEL_SIZE, shift=(0, -33)),
    ]


def along_side(axis: Axis, width: float, gap: float = 0, is_right: bool = False) -> list[Path | Words | Glow]:
    """Beside an area that is so many pixels wide, and a `gap` away from it."""
    ticks = ticks_of(axis)
    side = float(is_right)
    outward = 1 if is_right else -1
    at = fraction([place for place, _ in ticks], axis)
    texts = [text for _, text in ticks]
    widest = max((width_of(text, TICK_SIZE) for text in texts), default=0)
    stubs = [([side, side + outward * (gap + 4) / width], y) for y in at]
    return [
        Path(*strokes((side, [0, 1]), *stubs), RULE, is_clipped=False),
        Words(
            texts,
            0 * at + side,
            at,
            TICK_SIZE,
            INK,
            "left" if is_right else "right",
            (outward * (gap + 7), 0),
        ),
        Words(
            [axis.label], [side], [0.5], LABEL_SIZE, shift=(outward * (gap + 21 + widest), 0), is_upright=True
        ),
    ]
