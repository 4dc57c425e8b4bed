"""The body itself: a strip that glows above its graph, its two ends, its section, and its x–t map."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from heatlib._data.reading import is_constant
from heatlib._numerics.arrays import Array
from heatlib._solutions.one_dimension import Solution1D
from heatlib.boundary import Boundary
from heatlib.display import rulers
from heatlib.display.clocks import Clock
from heatlib.display.layout import END, Box
from heatlib.display.marks import INK, Area, Glow, Path, Probe, Words, fraction, placed, resampled, strokes
from heatlib.display.scene import COMPARED, GUIDE, TEMPERATURE, Axis, BodyStrip, Curve, End, Look, Panel

CELLS = 320
WHITE = Look("#FFFFFE", size=1.2)  # not quite a grey, so that it stays white in a dark theme
TURN = np.linspace(0, 2 * np.pi, 121)


def body_of(u: Solution1D, curve: Curve, name: str = "") -> BodyStrip:
    """The body that the solution u is of. The `curve` is its temperature, in any units of position."""
    problem = u.problem
    (coordinate,) = u.domain
    x, temperatures = curve.rows()
    other: End = "joined" if coordinate.is_periodic else "endless" if u.is_endless else "centre"
    ends = {-1: other, +1: other}
    for side in u.boundaries:
        ends[side.normal] = _end(getattr(problem, side.name), temperatures[:, -(side.normal > 0)])
    power = problem.coefficients.power if ends[-1] == "centre" else 0
    joints = _joints(u.medium) * np.ptp(x[0]) / u.medium.length if u.medium and not power else ()
    return BodyStrip(curve, ends[-1], ends[+1], name, power, list(joints))


def _end(condition: Boundary, temperatures: Array) -> End:
    h, level, inflow = condition.law
    if h == np.inf:
        return "held"
    if not (is_constant(level) and is_constant(inflow)):
        return "driven"
    if h:
        return "heated" if h * (level - temperatures.mean()) > 0 else "cooled"
    return "heated" if inflow > 0 else "cooled" if inflow < 0 else "insulated"


def _joints(medium: Any) -> Array:
    inner = medium.edges[1:-1]
    jumps = [~np.isclose(f(inner, "left"), f(inner), rtol=1e-6, atol=0) for f in (medium.k, medium.c)]
    return np.asarray(inner[jumps[0] | jumps[1]])


def section_panel(body: BodyStrip) -> Panel:
    """A ring as a ring, or a round body cut across."""
    square = Axis(limits=(-1.14, 1.14) if body.left == "joined" else (-1.02, 1.02))
    return Panel(square, square, [], diagram=True, section=body)


def _glow(body: BodyStrip, panel: Panel) -> Glow:
    x, shades = placed(body.curve, panel.x, panel.y)
    low, high = max(x[0, 0], 0), min(x[0, -1], 1)
    cells = resampled(x[0], shades, low + (high - low) * (np.arange(CELLS) + 0.5) / CELLS)
    return Glow(np.clip(cells, 0, 1)[:, None], (low, high, 0, 1))


def strip(body: BodyStrip, panel: Panel, name: str, box: Box) -> Area:
    """A round body is drawn as thick as the area through which its heat flows."""
    glow = _glow(body, panel)
    shares = np.linspace(0, 1, 25 if body.power else 2)
    low, high = glow.extent[:2]
    x, half = low + (high - low) * shares, 0.03 + 0.47 * shares**body.power
    outline = np.r_[x, x[::-1], low], 0.5 + np.r_[half, -half[::-1], half[0]]
    is_dark = body.power < 1
    marks: list[Path | Words | Glow] = [
        replace(glow, outline=outline if body.power else None),
        Path(*outline, GUIDE, is_clipped=False),
        Path(*strokes(*((joint, [0, 1]) for joint in fraction(body.joints, panel.x))), WHITE),
        Words(
            [body.name],
            [low if is_dark else high],
            [0.5],
            13,
            WHITE.colour,
            "left" if is_dark else "right",
            (8 if is_dark else -8, 0),
            has_halo=True,
        ),
        *_end_marks(body.left, low, -END / box[2]),
        *_end_marks(body.right, high, END / box[2]),
    ]
    return Area(name, marks, role="body", axes=panel.axes, probes=[_probe(body, panel)])


def _probe(body: BodyStrip, panel: Panel) -> Probe:
    return Probe(*placed(body.curve, panel.x, panel.y), body.name)


def _end_marks(kind: End, at: float, reach: float) -> list[Path | Words]:
    """Each is drawn in a square that runs from the end, at 0, out to 1."""
    block, rows = ([0, 1, 1, 0, 0], [0, 0, 1, 1, 0]), (0.2, 0.5, 0.8)
    outward = [([0.15, 1, 0.6, 1, 0.6], y + np.array([0, 0, 0.1, 0, -0.1])) for y in rows]
    inward = [(1.15 - np.array(x), y) for x, y in outward]
    hatching = [([0, 1], [y, y + 0.25]) for y in (0, 0.25, 0.5, 0.75)]
    drawings: dict[End, tuple[list[Any], Look]] = {
        "held": ([block], GUIDE.as_fill()),
        "insulated": ([block, *hatching], GUIDE),
        "cooled": (outward, Look(COMPARED.colour, size=1.3)),
        "heated": (inward, Look(TEMPERATURE.colour, size=1.3)),
        "driven": ([outward[0], inward[2]], Look(GUIDE.colour, size=1.3)),
        "endless": ([([0.3, 0.65, 1], 0.5)], GUIDE.as_dots(2)),
        "joined": (
            [(np.sin(TURN[:61]), 0.5 + 0.4 * np.cos(TURN[:61]))],
            Look(GUIDE.colour, size=1.3, dashes=(2, 1)),
        ),
        "centre": ([([0.3], 0.5)], GUIDE.as_dots(4)),
    }
    lines, look = drawings[kind]
    x, y = strokes(*lines)
    shift = (np.sign(reach) * (END + 3), 0)
    return [
        Path(at + reach * x, y, look, is_clipped=False),
        Words([kind], [at], [0.5], 10.5, INK, "left" if reach > 0 else "right", shift),
    ]


def section(body: BodyStrip, graph: Panel, diagram: Panel) -> list[Path | Words | Glow]:
    """In the colours of the `graph`."""
    is_ring = body.left == "joined"
    radii = (1.12, 0.88) if is_ring else (1.0,)
    circles = [
        fraction(r * np.array([np.cos(way * TURN), np.sin(way * TURN)]), diagram.x)
        for r, way in zip(radii, (1, -1), strict=False)
    ]
    x, y = np.hstack(circles)
    extent = np.tile(fraction([-radii[0], radii[0]], diagram.x), 2)
    glow = Glow(_glow(body, graph).shades, extent.tolist(), (x, y), "angle" if is_ring else "radius")
    return [glow, Path(*strokes(*((x, y) for x, y in circles)), GUIDE)]


def history_map(panel: Panel, clock: Clock, box: Box) -> Area:
    """The first body at every time, from the bottom up, with a cursor at the present."""
    body, frames = panel.bodies[0], len(clock.values)
    glow, now = _glow(body, panel), np.linspace(0, 1, frames)
    rows = np.broadcast_to(glow.shades[:, 0], (frames, CELLS))
    half, (low, high) = 0.5 / (frames - 1), glow.extent[:2]
    time = Axis(limits=(0, 1), ticks=tuple(clock.ticks))
    across = replace(panel.x, label=_short(panel.x.label))
    title = f"{body.name or 'history'}: {clock.name} upwards"
    marks: list[Path | Words | Glow] = [
        Glow(
            rows[None], (low, high, -half, 1 + half), outline=(np.array([0, 1, 1, 0]), np.array([0, 0, 1, 1]))
        ),
        Path([low, high], now[:, None] * [1, 1], replace(WHITE, size=1.6)),
        Path([high], now[:, None], TEMPERATURE.as_dots(7), is_clipped=False),
        *rulers.along_bottom(across, 2, box[3]),
        *rulers.along_side(time, box[2]),
        Words([title], [1], [1], 13, align="right", shift=(0, 12)),
    ]
    handle = {"along": "y", "at": now.tolist(), "control": ""}
    return Area("map", marks, role="map", axes=panel.axes, probes=[_probe(body, panel)], handle=handle)


def _short(label: str) -> str:
    """From "position x (m)" to "x (m)"."""
    symbol, unit = re.search(r"\b[xr](/\w)?(?!\w)", label), re.search(r" \(\w+\)$", label)
    return (symbol[0] if symbol else "x") + (unit[0] if unit else "")
