"""A formula sheet: the boxed results of the lectures, each under the caption in its cell's metadata."""

import re
from collections.abc import Iterator

import nbformat

from heatcourse import contents
from heatcourse.publishing.paper import inside

BOXED = r"\$\$\\boxed\{(?:\\;)?(.*?)(?:\\;)?\}\$\$"


def formula_sheet(lectures: list[int]) -> str:
    entries = [entry for lecture in lectures for entry in _entries(lecture)]
    return "# Formula sheet\n\n" + inside("columns(2)", "\n\n".join(entries))


def _entries(lecture: int) -> Iterator[str]:
    paths = contents.files_in(contents.home())
    path = next(path for name, path in paths.items() if name.startswith(f"notebooks/{lecture:02}_"))
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"]
    yield "#" + cells[0].source.partition("\n")[0]
    for cell in cells:
        if formulas := [f"$${formula}$$" for formula in re.findall(BOXED, cell.source, re.S)]:
            caption = cell.metadata.get("caption", "")
            yield inside("block(width: 100%, breakable: false)", "\n\n".join([caption, *formulas]))
