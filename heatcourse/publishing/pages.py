"""The stored notebooks as Markdown, which the site and the handouts are both made from."""

import ast
import base64
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

import nbformat

from heatcourse import contents
from heatcourse.course import position
from heattutor.checking.problem_set import on_one_line

ROOT = contents.home()
FROM_GALLERY = re.compile(r"hl\.gallery\.\w+\(\)")
SETTING_UP = re.compile(r"^(from \S+ import \([^)]*\)|(from \S+ )?import .*|plt\.style\.use.*)\n?", re.M)
NOTEBOOK_ONLY = (
    "notebook-only"  # the tag of a cell, or the class of a span, that is left off the site and paper
)
PRACTICE = (
    "The numbers shown here are for practice. The notebook gives you your own, and checks your answers."
)


@dataclass(frozen=True)
class Figure:
    name: str  # unique in the course
    png: bytes
    alt: str
    code: list[str] | None  # of an explorer: the cells up to its own
    text: str = ""  # of an explorer: what is said around it


Embed = Callable[[Figure], str]


def folders(solutions: bool) -> list[str]:
    return ["notebooks", "exercises", *(["solutions"] if solutions else [])]


def notebooks(folder: str) -> list[Path]:
    """In the order of the course."""
    paths = [path for path in sorted((ROOT / folder).glob("[0-9][0-9]_*.ipynb")) if "." not in path.stem]
    return sorted(paths, key=lambda path: position(number_of(path.name)))


def number_of(name: str) -> int:
    """Of the lecture that a file belongs to."""
    return int(name[:2])


def page(path: Path, embed: Embed, on_paper: bool = False) -> str:
    """A lecture, a problem set or its solutions. `embed` says how a figure goes into the text."""
    cells = [cell for cell in nbformat.read(path, 4).cells if not _is_for_notebook(cell)]
    parts = _problems(cells) if path.parent.name == "exercises" else _worked(path, cells, embed, on_paper)
    text = re.sub(rf'<span class="{NOTEBOOK_ONLY}">.*?</span>', "", "\n\n".join(filter(None, parts)) + "\n")
    text = text.replace("**To try.**", "**To try,** on paper or in the notebook.")
    if path.parent.name != "notebooks":
        advice = PRACTICE if path.parent.name == "exercises" else "These are the solutions."
        text = re.sub(r"Type your student ID below.*?</details>", advice, text, count=1, flags=re.S)
    return text.replace("# Problem set", "# Solutions", 1) if path.parent.name == "solutions" else text


def title_of(text: str) -> str:
    return text.partition("\n")[0].removeprefix("# ")


def _is_for_notebook(cell: Any) -> bool:
    """The end of a problem set is about handing it in."""
    return NOTEBOOK_ONLY in cell.metadata.get("tags", []) or "-end-" in _name(cell)


def _name(cell: Any) -> str:
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))


def _role(cell: Any) -> str:
    """The last part of a cell's name in a problem set, such as "answer" or "check"."""
    return _name(cell).rpartition("-")[2]


def _problems(cells: list[Any]) -> Iterator[str]:
    """The statements, each with the numbers that a student with no ID would get."""
    names: dict[str, Any] = {"STUDENT_ID": ""}
    hint = ""  # held back until after the numbers
    for cell in cells:
        if _role(cell) == "text":
            statement, *rest = re.split("(?=<details><summary>Hint)", cell.source)
            yield from (hint, statement)
            hint = "".join(rest)
        elif _role(cell) in ("code", "numbers"):
            shown = run(cell.source, names)
            if _role(cell) == "numbers":
                text = f"Practice numbers:  {on_one_line(shown)}"
                yield _plain(
                    re.sub(r"(?<=\S) (?=\S)", "\N{NO-BREAK SPACE}", text)
                )  # lines break between numbers
    yield hint


def _worked(path: Path, cells: list[Any], embed: Embed, on_paper: bool) -> Iterator[str]:
    code: list[str] = []
    for index, cell in enumerate(cells):
        if cell.cell_type == "markdown":
            yield cell.source
        elif cell.cell_type == "code" and _role(cell) != "check":
            code.append(cell.source)
            if listing := _listing(cell, on_paper):
                yield _fenced(listing, "python")
            for count, output in enumerate(cell.outputs):
                name = f"{path.parent.name}-{path.stem}-{index}-{count}"
                yield _output(output, name, code, _text_around(cells, index), embed)


def _listing(cell: Any, on_paper: bool) -> str:
    """The code that is worth reading. Paper leaves out imports, and cells that draw a picture."""
    draws = any("image/png" in output.get("data", {}) for output in cell.outputs)
    if FROM_GALLERY.fullmatch(cell.source) or _role(cell) == "numbers" or (on_paper and draws):
        return ""
    source = re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION\n?", "", cell.source)
    return re.sub(SETTING_UP, "", source).strip() if on_paper else source


def _text_around(cells: list[Any], index: int) -> str:
    """From the heading above a cell, to the next cell of code."""
    start = max(i for i in range(index) if cells[i].cell_type == "markdown" and cells[i].source[:1] == "#")
    before = [cell for cell in cells[start:index] if cell.cell_type == "markdown"]
    after = takewhile(lambda cell: cell.cell_type == "markdown", cells[index + 1 :])
    return "\n\n".join(cell.source for cell in (*before, *after))


def _output(output: Any, name: str, code: list[str], text: str, embed: Embed) -> str:
    data = output.get("data") or {"text/plain": output.get("text")}
    if output.output_type == "error" or output.get("name") == "stderr":
        raise ValueError(f"{name} is an error or a warning. Run `make notebooks`.")
    if "image/png" in data:
        if not (alt := output.metadata.get("image/png", {}).get("alt")):
            raise ValueError(f"The figure {name} has no alternative text. End its cell with hl.show(…).")
        is_explorer = "explorer" in output.metadata.get("heatlib", {})
        return embed(
            Figure(name, base64.b64decode(data["image/png"]), alt, list(code) if is_explorer else None, text)
        )
    if "text/markdown" in data:
        return str(data["text/markdown"])
    if "text/latex" in data:
        return re.sub(r"\A\$+(.*?)\$+", r"$$\1$$\n\n", data["text/latex"].strip(), flags=re.S)
    return _plain(data["text/plain"])


def _plain(text: str) -> str:
    return _fenced(text, "text")


def _fenced(text: str, language: str) -> str:
    fence = "`" * max([2, *map(len, re.findall("`+", text))]) + "`"
    return f"{fence}{language}\n{text.rstrip()}\n{fence}"


def run(source: str, names: dict[str, Any]) -> Any:
    """Run one of the course's own cells, and return the value of its last line."""
    *statements, last = ast.parse(source).body
    exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
    return exec(compile(ast.Module([last], []), "<cell>", "exec"), names)
