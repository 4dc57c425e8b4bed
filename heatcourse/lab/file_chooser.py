"""A button that brings files from the browser. ipywidgets' own loses any that are over 10 MB, in silence."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from heatcourse.lab.files.headers import in_order
from heatcourse.lab.files.rows import MAX_BYTES, MB


class FileChooser(anywidget.AnyWidget):
    """Calls `on_change` when files are chosen, and again when they have arrived."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    limit = traitlets.Int(MAX_BYTES).tag(sync=True)

    def __init__(self, on_change: Callable[[], None]) -> None:
        super().__init__()
        self._on_change = on_change
        self._chosen: list[dict[str, Any]] = []  # the name and size of each
        self._contents: list[bytearray] = []
        self._why_not = "Choose a file first."
        self.on_msg(lambda _, message, buffers: self.receive(message, buffers))

    def receive(self, message: dict[str, Any], buffers: list[Any]) -> None:
        """The browser says what was `chosen`, sends each `piece_of` it, and says when it has `finished`."""
        if "piece_of" in message:
            self._contents[message["piece_of"]] += buffers[0]
            return
        if "chosen" in message:
            self._chosen = message["chosen"]
            self._contents = [bytearray() for _ in self._chosen]
        what = self._chosen[0]["name"] if len(self._chosen) == 1 else f"the {len(self._chosen)} files"
        sizes = [file["size"] for file in self._chosen]
        if sum(sizes) > self.limit:
            self._why_not = (
                f"Can't take {what}: the box holds at most {self.limit // MB} MB. Keep fewer rows."
            )
        elif "chosen" in message:
            self._why_not = f"Waiting for {what} to arrive…"
        elif "unreadable" in message or sizes != [len(content) for content in self._contents]:
            self._why_not = f"The browser could not send all of {what}. Choose again."
        else:
            self._why_not = ""
        self._on_change()

    def files(self) -> list[io.BytesIO]:
        """In the order of their names, with any numbers in those counted as numbers."""
        if self._why_not:
            raise ValueError(self._why_not)
        streams = []
        for file, content in zip(self._chosen, self._contents, strict=True):
            stream = io.BytesIO(content)
            stream.name = file["name"]
            streams.append(stream)
        order = in_order(sorted(stream.name for stream in streams))
        return sorted(streams, key=lambda stream: order.index(stream.name))
