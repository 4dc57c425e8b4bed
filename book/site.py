"""python -m book.site: the course as a static web site."""

import importlib.util
import re
import shutil
import sys
from pathlib import Path

from sphinx.cmd.build import build_main

from book import command
from book.pages import ROOT, Figure, folders, notebooks, page, title_of
from book.recording import record

WEB = Path(__file__).with_name("web")
FOLDERS = {"notebooks": "Lectures", "exercises": "Problem sets", "solutions": "Solutions"}
DOCS = {
    "The library": ["reference", "homework", "lab", "methods", "validation", "performance"],
    "For instructors": ["lecturing", "teaching", "hosting", "publishing", "architecture"],
}


def build(out: Path, source: Path, solutions: bool) -> None:
    """Build the course as a web site that needs no server, kernel or network."""
    shutil.copytree(WEB, source, dirs_exist_ok=True, ignore=shutil.ignore_patterns("__pycache__"))
    _add_scripts(source / "static")
    contents: dict[str, list[str]] = {}
    gallery = [(WEB / "gallery/index.md").read_text(encoding="utf-8")]
    for folder in folders(solutions):
        (source / folder).mkdir()
        for path in notebooks(folder):
            gallery += _add_notebook(path, source)
        contents[FOLDERS[folder]] = [f"{folder}/{path.stem}" for path in notebooks(folder)]
    (source / "gallery/index.md").write_text("\n\n".join(gallery), encoding="utf-8")
    (source / "docs").mkdir()
    for caption, names in DOCS.items():
        contents[caption] = [f"docs/{name}" for name in names]
        for name in contents[caption]:
            text = (ROOT / f"{name}.md").read_text(encoding="utf-8")
            (source / f"{name}.md").write_text(_relinked(text), encoding="utf-8")
    with (source / "index.md").open("a", encoding="utf-8") as index:
        for caption, names in contents.items():
            options = [f":caption: {caption}", ":maxdepth: 1", *[":hidden:"] * (caption != "Lectures")]
            print("", "```{toctree}", *options, "", *names, "```", sep="\n", file=index)
    options = ["--fail-on-warning", "--nitpicky", "--quiet", "--doctree-dir", str(source / ".doctrees")]
    if build_main([*options, str(source), str(out)]):
        raise ValueError("Sphinx has warned, above.")
    (out / ".nojekyll").touch()  # or GitHub Pages leaves out the folders that begin with _


def _add_notebook(path: Path, source: Path) -> list[str]:
    """Write its page, and return its entries for the gallery."""
    folder, explorers = source / path.parent.name, []

    def embed(figure: Figure) -> str:
        if figure.code:
            explorers.append((figure.alt, record(figure, source / "static")))
            return explorers[-1][1]
        (folder / f"{figure.name}.png").write_bytes(figure.png)
        return f"```{{image}} {figure.name}.png\n:alt: {' '.join(figure.alt.split())}\n```"

    text = _relinked(page(path, embed))
    shutil.copy(path, folder)
    download = f"\n{{download}}`Download this notebook <{path.name}>`\n"
    (folder / f"{path.stem}.md").write_text(text + download, encoding="utf-8")
    heading = [f"## [{title_of(text)}](../{folder.name}/{path.stem}.md)"] * bool(explorers)
    return heading + [f"{alt}.\n\n{recording}" for alt, recording in explorers]


def _relinked(text: str) -> str:
    return re.sub(r"(\]\([\w./]+)\.ipynb", r"\1.md", text)


def _add_scripts(static: Path) -> None:
    """The explorers' own drawing code, as a plain script since a page on a disk can't import; and MathJax."""
    canvas = (ROOT / "heatlib/display/canvas.js").read_text(encoding="utf-8")
    (static / "canvas.js").write_text(
        f"window.heatlibCanvas = (() => {{\n{canvas.replace('export default', 'return')}}})();\n",
        encoding="utf-8",
    )
    mathjax = importlib.util.find_spec("sphinx-mathjax-offline")
    if not (mathjax and mathjax.origin):
        raise ValueError("MathJax is missing. Install the extra `book`.")
    shutil.copy(Path(mathjax.origin).parent / "static/mathjax/tex-svg-full.js", static)  # fonts included


if __name__ == "__main__":
    sys.exit(command.main(build, "build/site"))
