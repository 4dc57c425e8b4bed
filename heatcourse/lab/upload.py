"""A box in a notebook that takes a logger's file and fits κ to it."""

import html
import io
import re
from typing import Any

import ipywidgets as widgets
from matplotlib.figure import Figure

from heatcourse.lab.command import fit_typed
from heatcourse.lab.file_chooser import FileChooser
from heatcourse.lab.files.headers import TIME_UNITS
from heatcourse.lab.files.tables import read_table
from heatcourse.lab.pictures import draw_match, draw_waves
from heatlib.display.boxes import Box
from heatlib.display.pictures import picture_of

BOXES = {  # the label, and an example
    "period": ("period", "500, or 20 min"),
    "time": ("time column", "a name or number"),
    "every": ("time step", "if there are no times"),
    "columns": ("sensor columns", "4, 5, 6, or 4-6"),
    "positions": ("positions", "12mm, 35mm, 70mm"),
    "start": ("start", "optional"),
    "end": ("end", "optional"),
    "sheet": ("sheet", "of a workbook"),
}
MENUS: dict[str, tuple[str, dict[str, Any]]] = {
    "method": ("method", {"Ångström's": "angstrom", "measured ends": "ends"}),
    "day_first": ("dates", {"automatic": None, "day first": True, "month first": False}),
    "time_unit": ("unit of time", {"automatic": None, **{unit: unit for unit in TIME_UNITS}}),
    "decimal": ("decimal mark", {"automatic": None, "point": ".", "comma": ","}),
}
CONTROLS = {  # what a message calls each
    **{name: f"the box “{label}”" for name, (label, _) in BOXES.items()},
    **{name: f"the menu “{label}”" for name, (label, _) in MENUS.items()},
    "method": "the method “measured ends”",  # no message advises the other
}
OPTION = re.compile(r"\b\w+(?:=[^=()]*)? \(--([a-z-]+)[^)]*\)")  # as in "time_unit='s' (--time-unit)"
STYLE = "<style>.heatlib-upload img { max-width: 100%; height: auto }</style>"


class UploadBox(Box):
    """`fit` is the last result, or None."""

    kind = "upload"

    def __init__(self) -> None:
        self.fit: Any = None
        self._file = FileChooser(self._show_file)
        button = widgets.Button(description="Fit κ")
        look = {"style": {"description_width": "105px"}, "layout": {"width": "280px"}}
        self._inputs = {
            name: widgets.Text(description=label, placeholder=example, **look)
            for name, (label, example) in BOXES.items()
        }
        self._inputs |= {
            name: widgets.Dropdown(options=options, value=None, description=label, **look)
            for name, (label, options) in MENUS.items()
        }
        for name in MENUS:
            self._inputs[name].index = 0
        self._preview = widgets.HTML()
        self._report = widgets.HTML().add_class("heatlib-report")
        self._picture = widgets.HTML(layout={"max_width": "860px"})
        self._inputs["sheet"].continuous_update = False
        self._inputs["sheet"].observe(lambda _: self._show_file(), "value")
        button.on_click(lambda _: self._run())
        inputs = widgets.HBox(
            [self._inputs[name] for name in ("method", *BOXES, *list(MENUS)[1:])],
            layout={"flex_flow": "row wrap", "max_width": "870px"},
        )
        super().__init__([self._file, self._preview, inputs, button, self._report, self._picture])
        self.add_class("heatlib-upload")

    def _say(self, text: str) -> None:
        style = "white-space: pre-wrap; word-break: normal; line-height: 1.4"
        self._report.value = _plain("pre", style, html.escape(naming_controls(text)))

    def _clear(self) -> None:
        self.fit = None
        self._picture.value = ""
        self._report.value = ""

    def _show_file(self) -> None:
        self._clear()
        self._preview.value = ""
        try:
            previews = [_preview(file, self._inputs["sheet"].value or None) for file in self._file.files()]
        except (ValueError, MemoryError) as error:
            self._say(str(error) or "There is not enough memory to read the file. Keep fewer rows.")
            return
        self._preview.value = _plain("div", "overflow-x: auto; max-width: 860px", "".join(previews))

    def _run(self) -> None:
        self._clear()
        values = {name: control.value for name, control in self._inputs.items()}
        values["sheet"] = values["sheet"] or None
        try:
            self.fit = fit_typed(self._file.files(), **values)
            draw = draw_waves if values["method"] == "angstrom" else draw_match
            self._picture.value = STYLE + picture_of(draw(self.fit, _own_figure), trim=True).tag()
            self._say(str(self.fit))
        except Exception as error:  # raised in a callback, it would vanish into a log
            self._say(str(error) if isinstance(error, ValueError) else repr(error))

    def __repr__(self) -> str:
        return "<an upload box: run this cell to use it>"


def naming_controls(message: str) -> str:
    """The lab's messages name each option as Python and the command have it. The box has neither."""
    message = OPTION.sub(lambda option: CONTROLS[option[1].replace("-", "_")], message)
    return re.sub(r"^every\b", "The time step", message)


def _own_figure(width: float, height: float) -> Figure:
    """Unknown to pyplot, whose current figure belongs to whichever cell is running."""
    return Figure(figsize=(width, height), layout="constrained")


def _preview(file: io.BytesIO, sheet: str | None) -> str:
    """The first and last rows, under their columns' numbers."""
    table = read_table(file.getvalue(), sheet)
    rows = [[f"#{i + 1}" for i in range(len(table.names))], table.names]
    rows += [[column[i] for column in table.columns] for i in (0, -1)]
    cells = ("".join(f'<td style="padding: 0 6px">{html.escape(c[:30])}</td>' for c in row) for row in rows)
    title = html.escape(f"{file.name}: {len(table.numbers):,} rows, of which these are the first and last.")
    return f"{title}<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"


def _plain(tag: str, style: str, inside: str) -> str:
    """Within this, a dollar sign does not start a formula."""
    return f'<{tag} class="mathjax_ignore tex2jax_ignore" style="{style}">{inside}</{tag}>'
