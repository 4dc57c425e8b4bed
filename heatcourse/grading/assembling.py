"""A student's own cells, put back among the set's original ones.

Only the text and pictures of cells are taken from a submission: never its outputs, metadata or checks.
"""

import copy
import json
import re
import string
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import unquote

import nbformat

from heatcourse.authoring.cells import name_of, question_of, role
from heatcourse.copies.checksums import edition_of
from heatcourse.copies.colab import is_launcher

MAX_CELLS = 1000


@dataclass(frozen=True)
class Work:
    notebook: Any  # ready to run
    typed_id: str
    answered: int  # answer cells that differ from the blank
    written: dict[str, str]  # by question; empty where there is no answer
    notes: list[str]
    as_shown: dict[str, str]  # Markdown for each cell that is more than its text: code, or one with pictures
    has_our_solutions: bool

    def illustrated(self, answer: str) -> str:
        """A written answer, with its pictures in it and its code fenced."""
        cells = "|".join(map(re.escape, sorted(self.as_shown, key=len, reverse=True)))
        return (
            re.sub(f"(?m)^(?:{cells})$", lambda found: self.as_shown[found[0]], answer) if cells else answer
        )


class Submitted(NamedTuple):
    kind: str = ""
    text: str = ""
    label: str = ""  # nbgrader's name for it
    id: str = ""
    is_as_handed_out: bool = False  # perhaps in an earlier edition of the set
    shown: str = ""  # as Markdown, with its attachments written into it


def assemble(blank: Any, raw: bytes) -> Work:
    """Raises ValueError, with the reason, if this is not an attempt at the set."""
    originals = {name_of(cell): cell for cell in blank.cells}
    by_id = {cell.id: name for name, cell in originals.items()}
    by_text = {cell.source: name for name, cell in originals.items() if role(cell) in ("check", "fixed")}
    edition, submitted = _read(raw)
    is_bare = not any(cell.label for cell in submitted)  # as some editors leave a notebook
    checks = {_first_line(cell.source): name for name, cell in originals.items() if role(cell) == "check"}
    theirs: dict[str, Submitted] = {}
    following: dict[str, list[Any]] = {name: [] for name in originals}
    last, named = next(iter(originals)), 0
    for number, (kind, text, label, cell_id, *_) in enumerate(submitted):
        name = label if label in originals else by_id.get(cell_id) or by_text.get(text.rstrip(), "")
        name = name or (checks.get(_first_line(text), "") if is_bare else "")
        named += bool(name) and (name in (label, by_id.get(cell_id)) or role(originals[name]) == "check")
        if name and name not in theirs:
            theirs[name], last = submitted[number], name
        elif text.strip() and not (name and text.rstrip() == originals[name].source):  # their own, or a copy
            make = nbformat.v4.new_code_cell if kind == "code" else nbformat.v4.new_markdown_cell
            following[last].append(make(text, id=f"own-{number}"))
    if not named:
        raise ValueError("it has none of this problem set's cells")

    notebook, written, answered = copy.deepcopy(blank), {}, 0
    changed: dict[str, list[str]] = {"deleted": [], "edited": []}
    before: list[Any] = []
    notebook.cells = []
    for name, original in originals.items():
        cell, (kind, text, _, _, is_as_handed_out, _) = copy.deepcopy(original), theirs.get(name, Submitted())
        is_same = text.rstrip() == original.source
        if role(cell) in ("check", "fixed"):
            is_intact = (is_same and kind == "code") or is_as_handed_out
            if cell.cell_type == "code" and not is_intact and question_of(cell) != "end":
                changed["edited" if name in theirs else "deleted"].append(name)
        else:
            answered += bool(text.strip()) and not is_same
            cell.source = text if cell.cell_type != "code" or kind == "code" else ""
        if role(cell) == "written":
            pieces = [c.source for c in before] + [text] * (not is_same) + [c.source for c in following[name]]
            written[question_of(cell)] = "\n\n".join(pieces).strip()
        before = following[name] if role(cell) == "fixed" else []
        notebook.cells += [cell, *following[name]]
    lacking = _never_had(changed["deleted"], originals, theirs, edition not in ("", edition_of(blank)))
    changed["deleted"] = [name for name in changed["deleted"] if name not in lacking]
    notes = [
        f"Locked cells were {what}, and the originals were used: {', '.join(names)}."
        for what, names in changed.items()
        if names
    ]
    if unseen := [question_of(originals[name]) for name in lacking if role(originals[name]) == "check"]:
        notes.append(f"This version of the set has no question {', '.join(unseen)}.")
    typed_id = _typed_id(notebook)
    # The grader supplies the ID, so a faulty line costs nothing.
    for cell in filter(_uses_id, notebook.cells):
        cell.source = f'STUDENT_ID = ""\n{cell.source}'
    strays = [cell.source for cell in notebook.cells if role(cell) == "own" and cell.cell_type == "markdown"]
    for name, (_, text, _, _, is_as_handed_out, _) in theirs.items():
        if (
            role(originals[name]) == "fixed"
            and originals[name].cell_type == "markdown"
            and not is_as_handed_out
        ):
            strays += [
                line
                for line in text.splitlines()
                if line.strip() and line.strip() not in originals[name].source
            ]
    strays = [text for text in strays if not any(text.strip() in answer for answer in written.values())]
    if strays:  # only a person can tell whether it is the missing answer
        written = {
            q: text or "\n\n".join(["(Found elsewhere in the notebook.)", *strays])
            for q, text in written.items()
        }
    as_shown = {
        cell.text.strip(): cell.shown for cell in submitted if cell.shown != cell.text and cell.text.strip()
    }
    is_ours = any("**Rubric.**" in cell.text or cell.label.endswith("-worked") for cell in submitted)
    return Work(notebook, typed_id, answered, written, notes, as_shown, is_ours)


def _never_had(
    missing: list[str], originals: dict[str, Any], theirs: Collection[str], is_other_edition: bool
) -> list[str]:
    """Those that were added after the student's copy was made. If it has lost its edition, whole problems."""

    def problem_of(name: str) -> str:
        return question_of(originals[name]).rstrip(string.ascii_lowercase)

    seen = set(map(problem_of, theirs))
    return [name for name in missing if is_other_edition or problem_of(name) not in seen]


def _first_line(text: str) -> str:
    return text.partition("\n")[0]


def _read(raw: bytes) -> tuple[str, list[Submitted]]:
    """The checksum of the set as it was handed out, and the cells."""
    if not raw.strip():
        raise ValueError("it is empty")
    try:
        content = json.loads(raw, strict=False)  # this detects UTF-8, with or without a mark, and UTF-16
    except UnicodeDecodeError:
        raise ValueError("it is not UTF-8 text, so it is not a notebook as Jupyter saves it") from None
    except (ValueError, RecursionError) as error:
        raise ValueError(f"its JSON is broken ({error})") from None
    cells = content.get("cells") if isinstance(content, dict) else None
    if not isinstance(cells, list) or not all(isinstance(cell, dict) for cell in cells):
        raise ValueError("it is JSON, but not a notebook")
    if len(cells) > MAX_CELLS:
        raise ValueError(f"it has more than {MAX_CELLS:,} cells")

    def inside(value: Any, *keys: str) -> str:
        for key in keys:
            value = value.get(key) if isinstance(value, dict) else None
        text = (
            "".join(map(str, value)) if isinstance(value, list) else value if isinstance(value, str) else ""
        )
        return text.encode("utf-8", "replace").decode().replace("\r\n", "\n").replace("\0", "")

    # This is slow to import, and the process that marks has no use for it.
    from nbgrader.utils import compute_checksum

    def has_its_checksum(cell: dict[str, Any]) -> bool:
        try:
            node = nbformat.from_dict({**cell, "source": inside(cell, "source").rstrip()})
            return bool(compute_checksum(node) == node.metadata.nbgrader.checksum)
        except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
            return False

    def shown(cell: dict[str, Any]) -> str:
        def attached(found: re.Match[str]) -> str:
            kinds = ("image/png", "image/jpeg", "image/gif", "image/webp")
            pictures = {kind: inside(cell, "attachments", unquote(found[1]), kind) for kind in kinds}
            sources = (
                f"](data:{kind};base64,{''.join(data.split())})" for kind, data in pictures.items() if data
            )
            return next(sources, found[0])

        if inside(cell, "cell_type") == "code":
            return f"`````\n{inside(cell, 'source')}\n`````"
        source = re.sub(r"""<img\s[^<>]*?src=["']([^"']+)["'][^<>]*>""", r"![](\1)", inside(cell, "source"))
        return re.sub(r"\]\(<?attachment:([^)>]+)>?\)", attached, source)

    return inside(content, "metadata", "heatlib", "released"), [
        Submitted(
            inside(c, "cell_type"),
            inside(c, "source"),
            inside(c, "metadata", "nbgrader", "grade_id"),
            inside(c, "id"),
            has_its_checksum(c),
            shown(c),
        )
        for c in cells
        if not is_launcher(inside(c, "source"))
    ]


def _typed_id(notebook: Any) -> str:
    """The last plain value given to STUDENT_ID before the set uses it, found without running anything."""
    found = ""
    for cell in notebook.cells:
        if _uses_id(cell):
            break
        for line in cell.source.splitlines() if cell.cell_type == "code" else ():
            if match := re.match(r"\s*STUDENT_ID\s*(?::\s*\w+\s*)?=(.{0,200})", line):
                quoted = re.match(r"""\s*(?:str\()?[frFR]?["'“‘]+(.*?)["'”’]+\)?\s*(?:[;#]|$)""", match[1])
                bare = re.match(r"\s*(?:str\()?([\w.@-]+)\)?\s*(?:[;#]|$)", match[1])
                found = (quoted or bare or ["", ""])[1]
    return found


def _uses_id(cell: Any) -> bool:
    return bool(cell.cell_type == "code" and role(cell) == "fixed" and "STUDENT_ID" in cell.source)
