"""The cells that `heatlib init --repo` puts at the top of each notebook: badges, and an install for Colab."""

import nbformat
from nbformat import NotebookNode

from heatcourse.copies.links import Repository

BADGE = "[![Open in {}]({})]({})"
PICTURES = {
    "Colab": "https://colab.research.google.com/assets/colab-badge.svg",
    "Binder": "https://mybinder.org/badge_logo.svg",
}
# Without its dependencies, which would replace the version of ipywidgets that Colab's own page needs.
INSTALL = """# On Colab, this installs the course's library. Anywhere else it does nothing.
import subprocess
import sys

if "google.colab" in sys.modules:
    install = [sys.executable, "-m", "pip", "install", "--quiet"]
    subprocess.run([*install, "anywidget", "pint", "python-calamine"], check=True)
    subprocess.run([*install, "--no-deps", {address!r}], check=True)"""


def is_launcher(source: str) -> bool:
    """By its text, since Colab gives cells new names."""
    is_badges = source.startswith("[![Open in ") and all(
        word.startswith(("[![", "in", *PICTURES)) for word in source.split()
    )
    lines = source.strip().splitlines()
    return is_badges or (lines[:-1] == INSTALL.splitlines()[:-1])


def without_launchers(notebook: NotebookNode) -> NotebookNode:
    return nbformat.from_dict({**notebook, "cells": [c for c in notebook.cells if not is_launcher(c.source)]})


def launched_from(repository: Repository | None, name: str, content: bytes) -> bytes:
    """The notebook called `name`, with the cells for this repository in place of any that it had."""
    if repository is None and b"[![Open in " not in content:
        return content
    notebook = without_launchers(nbformat.reads(content.decode("utf-8"), 4))
    if repository is not None:
        links = {"Colab": repository.on_colab(name), "Binder": repository.on_binder(name)}
        badges = " ".join(BADGE.format(site, PICTURES[site], link) for site, link in links.items() if link)
        off_the_slides = (
            {"slideshow": {"slide_type": "skip"}} if "slideshow" in notebook.cells[0].metadata else {}
        )
        notebook.cells[:0] = [
            nbformat.v4.new_markdown_cell(badges, id="badges", metadata=off_the_slides),
            nbformat.v4.new_code_cell(
                INSTALL.format(address=repository.for_pip()), id="colab", metadata=off_the_slides
            ),
        ]
    return f"{nbformat.writes(notebook)}\n".encode()
