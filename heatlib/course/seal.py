"""The mark on a released problem set, which shows whether anyone has worked in it since."""

from typing import Any

from heatlib.course.files import fingerprint


def seal(notebook: Any) -> None:
    notebook.metadata.heatlib = {"released": _contents(notebook)}


def is_untouched(notebook: Any) -> bool:
    return bool(notebook.metadata.get("heatlib", {}).get("released") == _contents(notebook))


def _contents(notebook: Any) -> str:
    return fingerprint([cell.source for cell in notebook.cells if cell.source.strip()])
