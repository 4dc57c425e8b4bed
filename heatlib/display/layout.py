"""Where each part of a scene goes: side by side on a wide screen, and one above another on a phone."""

from dataclasses import dataclass

import numpy as np

from heatlib.display.marks import width_of
from heatlib.display.rulers import TICK_SIZE, ticks_of
from heatlib.display.scene import Look, Panel, Scene

Box = tuple[float, float, float, float]  # left, top, width and height, in pixels

WIDTH, HEIGHT = 860, 380  # with its controls, an explorer fits on a 1280 × 720 projector
PLATE_HEIGHT = 420
NARROW_WIDTH, NARROW_HEIGHT = 420, 250  # the height is of each panel
BELOW, ROW = 44, 22  # for an x axis, and for a row of the legend
END, BESIDE_END = 14, 66  # the drawing of a body's end, and that with its word
MAP_WIDTH, LEGEND_SIZE, SAMPLE = 150, 15, 34


@dataclass(frozen=True)
class Layout:
    size: tuple[float, float]
    boxes: dict[str, Box]


@dataclass(frozen=True)
class _Slot:
    """A panel or the map, with its margins. It has either a `share` of the spare width, or an `aspect`."""

    name: str
    left: float
    right: float
    below: float
    share: float = 0.0
    aspect: float = 0.0  # width over height
    panel: Panel | None = None

    @property
    def band(self) -> float:
        """The height of the bodies above it."""
        count = len(self.panel.bodies) if self.panel else 0
        return (44 if count == 1 else 25 * count + 6) if count else 8


def legend_of(scene: Scene) -> dict[str, Look]:
    return {curve.label: curve.look for panel in scene.panels for curve in panel.curves if curve.label}


def wide(scene: Scene) -> Layout:
    slots = _slots(scene)
    boxes: dict[str, Box] = {}
    height = PLATE_HEIGHT if any(panel.field for panel in scene.panels) else HEIGHT
    rows = _legend_rows(scene, WIDTH)
    floor = height - ROW * len(rows)
    band = max(slot.band for slot in slots)
    margins = [slot.left + slot.right for slot in slots]
    margins[-1] += BESIDE_END - slots[-1].right if slots[-1].band > 8 else 0
    spare = WIDTH - sum(margins)
    most = spare * (1.0 if len(slots) == 1 else 0.7 if slots[0].below else 0.33)
    widths = [min(slot.aspect * (floor - band - slot.below), most) for slot in slots]
    widths = [MAP_WIDTH if slot.name == "map" else width for slot, width in zip(slots, widths, strict=True)]
    spare, shares = spare - sum(widths), sum(slot.share for slot in slots)
    left = 0.0 if shares else spare / 2
    for slot, width, margin in zip(slots, widths, margins, strict=True):
        width = width or spare * slot.share / shares
        room = floor - band - slot.below
        tall = width / slot.aspect if slot.aspect else room
        boxes |= _boxes(slot, (left + slot.left, band + (room - tall) / 2, width, tall))
        left += width + margin
    return Layout((WIDTH, height), boxes | _legend(rows, WIDTH, floor))


def narrow(scene: Scene) -> Layout:
    boxes: dict[str, Box] = {}
    top = 0.0
    for slot in _slots(scene):
        room = NARROW_WIDTH - slot.left - (BESIDE_END if slot.band > 8 or slot.name == "map" else slot.right)
        width = min(room, slot.aspect * (NARROW_HEIGHT + 30)) if slot.aspect else room
        tall = (
            width / slot.aspect
            if slot.aspect
            else (NARROW_HEIGHT - BELOW) * (0.7 if slot.name == "map" else 1)
        )
        top += 26 if slot.name == "map" else slot.band
        boxes |= _boxes(slot, (slot.left + (room - width) / 2, top, width, tall))
        top += tall + slot.below + 4
    rows = _legend_rows(scene, NARROW_WIDTH)
    return Layout((NARROW_WIDTH, top + ROW * len(rows)), boxes | _legend(rows, NARROW_WIDTH, top))


def _slots(scene: Scene) -> list[_Slot]:
    slots = []
    for i, panel in sorted(enumerate(scene.panels), key=lambda entry: not entry[1].diagram):
        name = f"panel {i}"
        if panel.diagram:
            slots.append(_Slot(name, 2, 8, 0, aspect=1.0, panel=panel))
            continue
        left = 32 + _widest(ticks_of(panel.y))
        if panel.field:
            aspect = float(np.ptp(panel.x.limits or ()) / np.ptp(panel.y.limits or ()))
            right = 70 + _widest(ticks_of(panel.field.colours))
            slots.append(_Slot(name, left, right, BELOW, aspect=aspect, panel=panel))
        else:
            left = max(left + 8, BESIDE_END + 4) if panel.bodies else left
            slots.append(_Slot(name, left, 20, BELOW, panel.share, panel=panel))
    if scene.mapped and scene.clock:
        slots.append(_Slot("map", max(14 + _widest(scene.clock.ticks), BESIDE_END - 6), 20, BELOW))
    return slots


def _widest(ticks: list[tuple[float, str]]) -> float:
    return max((width_of(text, TICK_SIZE) for _, text in ticks), default=0)


def _boxes(slot: _Slot, box: Box) -> dict[str, Box]:
    """Those of a panel, and of all that is attached to it."""
    left, top, width, height = (round(side) for side in box)
    boxes: dict[str, Box] = {slot.name: (left, top, width, height)}
    bodies = slot.panel.bodies if slot.panel else ()
    is_field = slot.panel and slot.panel.field
    tall = max(height, 140)  # of a colour bar, even beside a thin plate
    key = (left + width + 12, top + (height - tall) / 2, 14, tall) if is_field else (left - 8, top, 8, height)
    boxes[f"{slot.name} key"] = key
    thickness = 32 if len(bodies) == 1 else 21
    for i in range(len(bodies)):
        y = top - slot.band + 2 + i * (thickness + 4)
        name = f"{slot.name} body {i}"
        boxes[name] = left, y, width, thickness
    return boxes


def _legend_rows(scene: Scene, width: float) -> list[dict[str, float]]:
    """The width of each entry, row by row."""
    rows: list[dict[str, float]] = []
    for label in legend_of(scene):
        own = SAMPLE + 22 + 0.92 * width_of(label, LEGEND_SIZE)
        if not rows or sum(rows[-1].values()) + own > width:
            rows.append({})
        rows[-1][label] = own
    return rows


def _legend(rows: list[dict[str, float]], width: float, top: float) -> dict[str, Box]:
    boxes: dict[str, Box] = {}
    for i, row in enumerate(rows):
        left = (width - sum(row.values())) / 2 + 8
        for label, own in row.items():
            boxes[f"legend {label}"] = left, top + i * ROW, SAMPLE, ROW
            left += own
    return boxes
