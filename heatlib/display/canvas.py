"""The widget on which an explorer is drawn. Its code is in browser/."""

from collections.abc import Mapping
from numbers import Real
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from heatlib.display.controls import options_of

VIEW = ["film", "paint", "reading", "pointer", "view"]  # all that a web page needs


def script(names: list[str]) -> str:
    """These files of browser/ as one. A widget's code can't import its neighbours."""
    folder = Path(__file__).with_name("browser")
    return "\n".join((folder / f"{name}.js").read_text(encoding="utf-8") for name in names)


def followed(control: widgets.Widget) -> tuple[str, dict[str, Any]] | None:
    """The trait by which the browser can follow a control, and its steps. A menu steps through its index."""
    if isinstance(control, widgets.Text):
        return "value", {"isText": True}
    if hasattr(control, "options") and isinstance(getattr(control, "index", None), int):
        return "index", {"min": 0, "max": len(control.options) - 1, "step": 1}
    if isinstance(control.value, Real) and hasattr(control, "min") and getattr(control, "step", None):
        return "value", {name: getattr(control, name, None) for name in ("min", "max", "step", "base")}
    return None


class FrameSlider(widgets.IntSlider):
    value = traitlets.CInt().tag(sync=True, echo_update=False)  # a late echo would jerk it back


class FramePlayer(widgets.Play):
    value = traitlets.CInt().tag(sync=True, echo_update=False)


class Canvas(anywidget.AnyWidget):
    """It follows the controls inside the browser, as its traits setting0, setting1, …"""

    _esm = script([*VIEW, "ahead", "notebook"])
    description = traitlets.Unicode().tag(sync=True)
    controls: Any = traitlets.List().tag(sync=True)
    film = traitlets.Bytes().tag(sync=True)
    frame = traitlets.Int().tag(sync=True, echo_update=False)
    timekeepers: Any = traitlets.List().tag(sync=True)  # the ids of the widgets that hold the frame

    def __init__(self, description: str, controls: Mapping[str, Any]) -> None:
        ways = {name: way for name, control in controls.items() if (way := followed(control))}
        super().__init__(
            description=description, controls=[{"name": name, **way[1]} for name, way in ways.items()]
        )
        self._followed = {name: controls[name] for name in ways}
        self._links = []
        for i, (name, (trait, _)) in enumerate(ways.items()):
            self.add_traits(**{f"setting{i}": traitlets.Any(getattr(controls[name], trait)).tag(sync=True)})
            self._links.append(widgets.jslink((controls[name], trait), (self, f"setting{i}")))
            controls[name].add_class(f"heatlib-setting{i}")

    def keep_time(self, slider: FrameSlider, player: FramePlayer) -> None:
        """The links live in the browser, so they work while the kernel is busy."""
        self.frame = slider.value
        self._links.append(widgets.jslink((player, "value"), (slider, "value")))
        self._links.append(widgets.jslink((slider, "value"), (self, "frame")))
        self.timekeepers = [widget.model_id for widget in (self, slider, player)]

    def settings_of(self, values: Mapping[str, Any]) -> list[Any]:
        """These values of the controls, as the browser has them."""

        def setting(control: widgets.Widget, value: Any) -> Any:
            if not hasattr(control, "options"):
                return value
            return next(
                (i for i, option in enumerate(options_of(control)) if option is value), control.index or 0
            )

        return [setting(control, values[name]) for name, control in self._followed.items()]

    def values_of(self, settings: list[Any]) -> dict[str, Any]:
        return {
            name: options_of(control)[setting]
            if hasattr(control, "options")
            else type(control.value)(setting)
            for (name, control), setting in zip(self._followed.items(), settings, strict=True)
        }
