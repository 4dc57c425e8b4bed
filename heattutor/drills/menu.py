"""A menu that works by keyboard. JupyterLab takes the arrow keys away from ipywidgets' own Dropdown."""

from pathlib import Path
from typing import Any

import anywidget
import traitlets


class KindMenu(anywidget.AnyWidget):
    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    options: Any = traitlets.List().tag(sync=True)
    value = traitlets.Unicode().tag(sync=True)
