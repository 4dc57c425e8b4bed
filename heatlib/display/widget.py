"""The one mechanism behind every explorer: controls, a function from their values to a Scene, a canvas."""

import html
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import ipywidgets as widgets
import numpy as np

from heatlib._data.reading_warnings import recording
from heatlib.display import layout
from heatlib.display.boxes import Box
from heatlib.display.canvas import Canvas, FramePlayer, FrameSlider, followed
from heatlib.display.controls import at_extremes, setting_of, values_of
from heatlib.display.film import film_of
from heatlib.display.pictures import picture_of
from heatlib.display.scene import Scene
from heatlib.display.still import still
from heatlib.display.strokes import text_after

GENERAL = ""  # the place for an error that belongs to no formula box


class Explorer(Box):
    """Shows `draw(**values of controls)`. The frames of the scene get a slider, which can be played.

    `controls` holds the widgets by name, `slider` picks the frame, `scene` is what is on show, and
    `error` says why that is not what the controls ask for, or is empty. The formula box called `start`
    holds the initial data, which can also be drawn.
    """

    kind = "explorer"

    def __init__(
        self,
        draw: Callable[..., Scene],
        controls: Mapping[str, Any],
        description: str,
        frame: int | Callable[[Scene], int] = 0,
        frame_label: str = "time",
        start: str = "",
    ) -> None:
        self.controls = dict(controls)
        self._faults: dict[str, str] = {}
        self._draw = draw
        self._description = description
        self._start = start
        self._good = values_of(controls)
        self._boxes = [name for name, control in controls.items() if isinstance(control, widgets.Text)]
        self._notes = {name: _note() for name in [*self._boxes, GENERAL]}
        self._readings = {name: widgets.HTMLMath().add_class("heatlib-reading") for name in self._boxes}
        self._warning = _note("var(--jp-warn-color0, #8a5a00)", "heatlib-warning")
        self._canvas, self._edition = Canvas(description, controls), 0
        self._drawn: str | None = None  # the text that the last drawing put into its box
        self._axes: Scene | None = None  # wide enough for the extremes of every control, once they are tried
        self._show(self._good, is_first=True)

        frame = frame(self.scene) if callable(frame) else frame
        last = len(self.scene.captions) - 1
        self.slider = FrameSlider(frame, 0, last, description=frame_label, readout=False)
        self._play = FramePlayer(value=frame, max=last, interval=60, show_repeat=False)
        self._canvas.keep_time(self.slider, self._play)
        for name, control in self.controls.items():
            control.observe(lambda _, name=name: self._changed(name), "value")
        self._canvas.on_msg(self._heard)
        self._show_faults()
        super().__init__(self._rows(), layout={"max_width": f"{layout.WIDTH}px", "overflow": "hidden"})
        self.add_class("heatlib-explorer")

    def _rows(self) -> list[widgets.Widget]:
        for control in [*self.controls.values(), self.slider]:
            control.style.description_width = "initial"
            if hasattr(control.style, "handle_color"):
                control.style.handle_color = "#777777"  # the usual white is lost on a projector
            control.layout = widgets.Layout(width="auto", flex="1 1 250px", margin="2px 14px 2px 2px")
        self.slider.add_class("heatlib-frames")
        self.slider.layout.margin = "2px 24px 10px 2px"  # room for its ticks
        self._play.layout = widgets.Layout(flex="0 0 auto")
        rows = [[self.controls[name], self._readings[name], self._notes[name]] for name in self._boxes]
        rows.append([control for name, control in self.controls.items() if name not in self._boxes])
        rows += [[self._play, self.slider] if self.slider.max else [], [self._notes[GENERAL], self._warning]]
        wrap = {"flex_flow": "row wrap", "align_items": "center"}
        return [*(widgets.HBox(row, layout=wrap) for row in rows if row), self._canvas]

    def _changed(self, name: str) -> None:
        """Redraw. While a box holds a bad formula, the other controls go on with its last good one."""
        asked = values_of(self.controls)
        self._edition += not followed(self.controls[name])
        fault = self._attempt(asked)
        if not fault:
            self._faults = {}
        elif name in self._boxes:
            self._faults[name] = fault
        else:
            mended = asked | {box: self._good[box] for box in self._boxes}
            self._faults[GENERAL] = fault if mended == asked else self._attempt(mended)
        self._show_faults()

    def _show_faults(self) -> None:
        """Beside each box is its fault, or else its reading."""
        for place, note in self._notes.items():
            _write(note, self._faults.get(place, ""))
        for name, reading in self._readings.items():
            reading.layout.flex, reading.layout.overflow = "1 1 330px", "hidden"
            reading.layout.display = "none" if name in self._faults else None

    @property
    def error(self) -> str:
        return " ".join(filter(None, self._faults.values()))

    def _attempt(self, values: dict[str, Any]) -> str:
        """Show these values, or say why not. Raised in a callback, an error would vanish into a log."""
        try:
            self._show(values)
        except Exception as error:
            return str(error) if isinstance(error, ValueError | TypeError) and str(error) else repr(error)
        return ""

    def _show(self, values: dict[str, Any], is_first: bool = False) -> None:
        with recording() as record:
            bare = self._draw(**values)
        if is_first:
            self._bare, self.scene = bare, self._surveyed(bare)
        scene = self._framed(bare, values)
        is_retyped = self._is_retyped(values)
        self._edition += [panel.axes for panel in scene.panels] != [panel.axes for panel in self.scene.panels]
        self._canvas.film = self._film(scene, values)
        if self._rewinds and values[self._start] != self._good[self._start]:
            self.slider.value = 0
        for name, reading in self._readings.items():
            latex = (
                record.readings.get(values[name]) if values[name] != self._drawn else r"\text{your drawing}"
            )
            reading.value = rf"read as &nbsp;\({html.escape(latex)}\)" if latex else ""
        _write(self._warning, " ".join(record.warnings))
        self._bare = bare
        self.scene = scene
        self._good = values
        self._axes = None if is_retyped else scene

    def _is_retyped(self, values: dict[str, Any]) -> bool:
        return any(values[box] not in (self._good[box], self._drawn) for box in self._boxes)

    def _surveyed(self, bare: Scene) -> Scene:
        others = [] if bare.is_framed else at_extremes(self._draw, self.controls, self._good)
        self._axes = bare.framed(others)
        return self._axes

    def _framed(self, bare: Scene, values: dict[str, Any]) -> Scene:
        """A new formula gets its own height at once. The other controls' extremes wait until one is used."""
        if self._is_retyped(values):
            return bare.within(self.scene, keeps_height=False)
        if self._drawn in (values[box] for box in self._boxes):  # it was drawn on the axes that are on show
            return bare.within(self.scene)
        return bare.within(self._axes or self._surveyed(self._bare))

    @property
    def _rewinds(self) -> bool:
        return bool(self._start) and (self.scene.clock is None or self.scene.clock.is_time)

    def _film(self, scene: Scene, values: dict[str, Any]) -> bytes:
        settings = self._canvas.settings_of(values)
        start = values.get(self._start)
        return film_of(scene, settings=settings, edition=self._edition, start=start, rewinds=self._rewinds)

    def film_for(self, changes: Mapping[str, Any]) -> bytes:
        """What would be sent to the browser if some controls had these values. Nothing changes."""
        values = {**self._good, **changes}
        with recording():
            return self._film(self._framed(self._draw(**values), values), values)

    def _heard(self, _: widgets.Widget, message: dict[str, Any], buffers: Any) -> None:
        """The browser wants a film in advance, or the reader has drawn."""
        if "ahead" in message:
            films = []
            try:
                with suppress(Exception):  # the explorer says what is wrong if the reader ever goes there
                    films = [self.film_for(self._canvas.values_of(message["ahead"]))]
            finally:
                self._canvas.send({"id": message["id"]}, films)
        elif self._start:
            panel = self.scene.panels[int(message["area"].split()[1])]
            self._drawn = text_after(np.array(message["stroke"], float), panel)
            self.controls[self._start].value = self._drawn
            self._play.playing = self._rewinds and not self.error

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        """The live widget, and a still for wherever there is no kernel."""
        settings = ";   ".join(map(setting_of, self.controls.values()))
        picture = picture_of(still(self.scene, self.slider.value, settings), self._description)
        data, metadata = picture._repr_mimebundle_()
        live, mark = super()._repr_mimebundle_(**kwargs)
        return data | live, metadata | mark

    def __repr__(self) -> str:
        return f"<explorer: {self._description}>"


def _note(colour: str = "var(--jp-error-color1, #b00020)", name: str = "heatlib-error") -> widgets.Widget:
    return widgets.HTML(style={"text_color": colour}, layout={"flex": "1 1 330px"}).add_class(name)


def _write(note: widgets.Widget, text: str) -> None:
    note.value = html.escape(text)
    note.layout.display = None if text else "none"
