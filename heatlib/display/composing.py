"""From a scene, whose axes have been fixed, to marks in areas."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from heatlib.display import bodies, layout, rulers
from heatlib.display.labelling import name_curves
from heatlib.display.marks import Area, Glow, Path, Probe, Words, fraction, placed
from heatlib.display.scene import FLUX, GUIDE, INITIAL, ISOTHERM, STEADY, Curve, Look, Panel, Scene

FIELD_LEVELS = 2000  # fine enough for the pointer to read three digits


@dataclass(frozen=True)
class Composition:
    areas: list[Area]
    wide: layout.Layout
    narrow: layout.Layout


def compose(scene: Scene) -> Composition:
    wide, legend, areas = layout.wide(scene), layout.legend_of(scene), []
    named: dict[str, Words] = {}
    for i, panel in enumerate(scene.panels):
        name = f"panel {i}"
        area = _panel(panel, name, scene, wide.boxes[name])
        box = wide.boxes[name]
        names = name_curves(panel, box, len(scene.captions), [text for text in legend if text not in named])
        area.marks += names.values()
        named |= names
        if panel.field:
            key = rulers.along_side(panel.field.colours, layout.END, is_right=True)
            areas.append(Area(f"{name} key", [rulers.RAINBOW, *key]))
        elif panel.bodies:
            areas.append(Area(f"{name} key", [rulers.RAINBOW]))
        areas.append(area)
        for j, body in enumerate(panel.bodies):
            areas.append(bodies.strip(body, panel, f"{name} body {j}", box))
    if scene.mapped and scene.clock:
        areas.append(bodies.history_map(scene.mapped, scene.clock, wide.boxes["map"]))
    for label, look in legend.items():
        hidden = np.isfinite(named[label].y[:, 0]) if label in named else None
        areas.append(Area(f"legend {label}", _legend_entry(label, look), hidden))
    return Composition(areas, wide, layout.narrow(scene))


def _panel(panel: Panel, name: str, scene: Scene, box: layout.Box) -> Area:
    area = Area(name, [], axes=panel.axes, handle=_handle(panel), is_pad=panel.pad is not None)
    most = int(np.clip(box[2] // 60, 2, 6))  # ticks that there is room for
    if panel.section:
        area.marks += bodies.section(panel.section, next(p for p in scene.panels if p.bodies), panel)
    elif field := panel.field:
        extent = [*fraction(field.extent[:2], panel.x), *fraction(field.extent[2:], panel.y)]
        area.marks.append(Glow(fraction(field.values, field.colours), extent, levels=FIELD_LEVELS))
    elif not panel.diagram:
        area.marks.append(rulers.grid(panel.x, panel.y, most))
    if not panel.diagram:
        area.role = "field" if panel.field else "graph"
        area.marks += rulers.along_bottom(panel.x, most, box[3])
        area.marks += rulers.along_side(panel.y, box[2], gap=8 * bool(panel.bodies))

    labels = {look: label for label, look in layout.legend_of(scene).items()}
    probes = []
    for curve in panel.curves:
        x, y = placed(curve, panel.x, panel.y)
        area.marks.append(Path(x, y, curve.look, is_pinnable=_is_pinnable(curve, scene)))
        if area.role == "graph" and _is_data(curve):
            probes.append(Probe(x, y, curve.label or labels.get(curve.look, "")))
    area.probes = probes
    if notes := panel.notes:
        x, y = fraction(notes.x, panel.x), fraction(notes.y, panel.y)
        area.marks.append(Words(notes.words, x, y, 13, bodies.WHITE.colour, has_halo=True))
    return area


def _is_data(curve: Curve) -> bool:
    """As against a guide, a shaded band or a single dot."""
    return curve.look.kind != "fill" and curve.look not in (GUIDE, FLUX) and np.shape(curve.x)[-1] > 2


def _is_pinnable(curve: Curve, scene: Scene) -> bool:
    if curve.look == ISOTHERM:
        return len(scene.panels) == 1
    is_straight = curve.look.kind == "line" and bool(curve.label) and curve.look not in (GUIDE, FLUX)
    return (_is_data(curve) or is_straight) and curve.look not in (INITIAL, STEADY)


def _handle(panel: Panel) -> dict[str, Any]:
    """Its places are fractions of the area. A radius is measured from the area's middle."""
    if not (handle := panel.handle):
        return {}
    at = fraction(np.ravel(handle.at), panel.y if handle.along == "y" else panel.x)
    return {
        "along": handle.along,
        "at": (at - 0.5 * (handle.along == "r")).round(5).tolist(),
        "control": handle.control,
    }


def _legend_entry(label: str, look: Look) -> list[Path | Words | Glow]:
    x, y = {
        "line": ([0, 1], [0.5, 0.5]),
        "dots": ([0.7], [0.5]),
        "fill": ([0.2, 1, 1, 0.2], [0.25, 0.25, 0.75, 0.75]),
    }[look.kind]
    return [
        Path(x, y, look, is_clipped=False),
        Words([label], [1], [0.5], layout.LEGEND_SIZE, align="left", shift=(7, 0)),
    ]
