"""A temperature in two dimensions as a panel: colours, isotherms and flux lines, true to scale."""

from typing import Any

import numpy as np
from scipy.ndimage import map_coordinates

from heatlib._numerics.arrays import Array, Mask, wrap
from heatlib._solutions.interface import Solution
from heatlib.bodies.rectangle import Rectangle
from heatlib.display.isotherms import isotherms_and_flux_lines
from heatlib.display.scene import FLUX, GUIDE, ISOTHERM, Axis, Curve, Field, Limits, Pad, Panel

CELLS, FILM_CELLS = 200, 80  # along the longer side: for one picture, and for each of many
THINNEST = 25  # aspect ratio past which a whole plate would be a mere line


def field_panel(
    u: Solution, times: Array, span: Limits | None, scaled: bool, limits: Limits | None = None
) -> Panel:
    """One frame for each time; a steady state has one frame. `span` limits a very long body."""
    is_polar = u.problem.coefficients.power
    ranges = _ranges(u, times, span)
    if is_polar:
        outline = _polar_outline(u, ranges)
        box = [(float(np.nanmin(edge)), float(np.nanmax(edge))) for edge in outline]
    else:
        outline = (np.take(ranges[0], [0, 1, 1, 0, 0]), np.take(ranges[1], [0, 0, 1, 1, 0]))
        box = ranges
    x, y = _cells(box, CELLS if len(times) < 4 else FILM_CELLS)
    if is_polar:
        values, inside = _polar_values(u, x, y, ranges)
    else:
        values = u(x, y[:, None])[None] if u.is_steady else u(x, y[:, None], times[:, None, None])
        inside = np.ones(values.shape[1:], bool)

    unit, size = next(iter(u.problem.letters.items()), ("", 1.0)) if scaled else ("", 1.0)  # a, R or none
    x, y, extent = x / size, y / size, np.ravel(box) / size
    low, high = limits or (values[:, inside].min(), values[:, inside].max())
    isotherms, notes, flux_lines = isotherms_and_flux_lines(x, y, values, inside, low, high)
    if len(times) > 1 and times[0] == 0:  # data that jumps has all its isotherms in one place
        notes.x[0] = np.nan
    curves = [
        Curve(isotherms[0], isotherms[1], ISOTHERM, "isotherms"),
        Curve(flux_lines[0], flux_lines[1], FLUX, "flux lines"),
        Curve(outline[0] / size, outline[1] / size, GUIDE),
    ]
    suffix = (f"/{unit}" if unit else "") if scaled else " (m)"
    colours = Axis("temperature u" + ("" if scaled else " (°C)"), limits)
    field = Field(np.where(inside, values, np.nan), tuple(extent), colours)
    names = "xy" if is_polar else [c.name for c in u.domain]
    is_whole = not u.is_steady and box == [(0, c.high) for c in u.domain]
    pad = Pad(unit=size, temperature=lambda x, y: u(x, y, 0)) if is_whole else None
    return Panel(Axis(names[0] + suffix), Axis(names[1] + suffix), curves, field=field, notes=notes, pad=pad)


def _ranges(u: Solution, times: Array, span: Limits | None) -> list[Limits]:
    """Those of the two coordinates that are shown."""
    body = u.problem
    if not isinstance(body, Rectangle):
        return u.extent(times, span)
    along = span or _plate_span(u)
    return [along, (0, body.height)] if body.width >= body.height else [(0, body.width), along]


def _plate_span(u: Solution) -> Limits:
    """Along the longer side. A plate too thin to see whole is shown where its temperature varies most."""
    short, long = sorted([u.problem.width, u.problem.height])
    if long <= THINNEST * short:
        return 0, long
    window, starts = 5 * short, np.linspace(0, long - 5 * short, 201)
    points = starts[:, None, None] + np.linspace(0, window, 9)[:, None], short * np.array([0.1, 0.5, 0.9])
    x, y = points if long == u.problem.width else points[::-1]
    values = u(x, y) if u.is_steady else u(x, y, short**2 / u.problem.kappa)
    start = starts[np.ptp(values, axis=1).max(axis=1).argmax()]
    return start, min(start + window, long)


def _cells(box: Any, count: int) -> list[Array]:
    """The centres of nearly square cells. They stay clear of the edge, where the data may jump."""
    longest = max(high - low for low, high in box)
    counts = [max(24, round(count * (high - low) / longest)) for low, high in box]
    return [low + (high - low) * (np.arange(n) + 0.5) / n for (low, high), n in zip(box, counts, strict=True)]


def _polar_outline(u: Solution, ranges: list[Limits]) -> tuple[Array, Array]:
    inner, outer = ranges[0]
    arc = np.exp(1j * np.linspace(*ranges[1], 241))
    if u.domain[1].is_periodic:
        points = np.r_[outer * arc, np.nan * 1j, inner * arc] if inner else outer * arc
    else:
        points = np.r_[outer * arc, inner * arc[::-1], outer * arc[0]]
    return points.real, points.imag


def _polar_values(u: Solution, x: Array, y: Array, ranges: list[Limits]) -> tuple[Array, Mask]:
    """And which cells are in the body. It is quick to evaluate on its own polar grid, and then resample."""
    ((inner, outer), (first, last)), rings, rays = ranges, 120, 480
    polar = u(
        inner + (outer - inner) * (np.arange(rings)[:, None] + 0.5) / rings,
        np.linspace(first, last, rays + 1),
    )
    middle = (first + last) / 2
    out = (np.hypot(x, y[:, None]) - inner) / (outer - inner)
    round_it = 0.5 + wrap(np.arctan2(y[:, None], x) - middle, 2 * np.pi) / (last - first)
    values = map_coordinates(polar, [out * rings - 0.5, round_it * rays], order=1, mode="nearest")
    return values[None], (out >= 0) & (out < 1) & (np.abs(round_it - 0.5) <= 0.5)
