"""Run one notebook, and score its checks. `processes.py` calls `main` in a new process."""

import atexit
import json
import os
import sys
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from heatcourse.authoring.cells import name_of, question_of, role

MAX_STOPPED = 3  # cells that may be left out before the rest of a notebook is given up
MAX_STARTS = 3  # kernels that start side by side sometimes choose the same port, and one of them dies
MAX_OUTPUTS, MAX_TEXT, MAX_PICTURE = 50, 4000, 10**6  # kept of one cell
MAX_WRITTEN = 100 * 2**20  # bytes in any one file that a notebook writes


class _Runner(NotebookClient):
    current = -1  # the cell that is running; none yet

    def run(self) -> None:
        """Execute the notebook, trying again if the kernel fails before its first cell."""
        for _ in range(MAX_STARTS):
            try:
                self.execute()
                return
            except RuntimeError as error:
                if self.current >= 0:
                    raise
                cause = error
            finally:  # after a failed start, nbclient's own error at exit would hide the cause
                atexit.unregister(self._cleanup_kernel)
        raise RuntimeError(f"Python failed to start {MAX_STARTS} times: {cause}")

    async def async_execute_cell(self, cell: Any, cell_index: int, *rest: Any, **options: Any) -> Any:
        self.current = cell_index
        cell = await super().async_execute_cell(cell, cell_index, *rest, **options)
        if any(map(_is_out_of_memory, cell.get("outputs", []))):
            raise MemoryError  # what it has hoarded would starve the cells after it
        return cell

    def output(self, outs: list[Any], msg: dict[str, Any], *rest: Any) -> Any:
        if (
            len(outs) < MAX_OUTPUTS
            or msg["msg_type"] == "error"
            or "verdict" in msg["content"].get("metadata", {})
        ):
            return super().output(outs, msg, *rest)
        return None


def _is_out_of_memory(output: Any) -> bool:
    """Whether the cell itself ran out, or an answer that it checked."""
    return output.get("ename", "").endswith("MemoryError") or "out_of_memory" in output.get("metadata", {})


def _text(output: Any) -> str:
    """The words of a verdict."""
    return str(output.data.get("text/plain", "")) if "verdict" in output.get("metadata", {}) else ""


def _describe(notebook: Any, index: int) -> str:
    cell = notebook.cells[index]
    if role(cell) == "own":
        return f"An added cell, beginning {cell.source.strip().splitlines()[0][:40]!r},"
    return f"The {role(cell)} cell of question {question_of(cell)}"


def mark(notebook: NotebookNode, seconds: int, megabytes: int) -> dict[str, Any]:
    notes: list[str] = []
    stopped: dict[int, str] = {}
    while len(stopped) <= MAX_STOPPED:
        runner = _Runner(notebook, timeout=seconds, allow_errors=True)
        runner.extra_arguments = ["--InteractiveShell.xmode=Minimal"]  # tracebacks are slow, and never shown
        runner.shutdown_kernel = "immediate"
        runner.store_widget_state = False
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = []
        try:
            runner.run()
            break
        except CellTimeoutError:
            reason = f"ran for more than {seconds} s"
        except MemoryError:
            reason = f"ran out of memory (the limit is {megabytes} MB)"
        except DeadKernelError:
            reason = "ended the Python process, or crashed it"
        stopped[runner.current] = f"This cell {reason}."
        notes.append(f"{_describe(notebook, runner.current)} {reason}, and was left out.")
        notebook.cells[runner.current].update(source="", outputs=[])
    else:
        notes.append("The cells after that were not run.")

    cells = {}
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code" and role(cell) != "own":
            cells[name_of(cell)] = found = _findings(cell)
            found["error"] = stopped.get(index, found["error"])
            if role(cell) == "fixed" and found["error"]:
                notes.append(f"The set's own cell {name_of(cell)} failed: {found['error'][:200]}")
    return {"cells": cells, "notes": notes}


def _findings(cell: Any) -> dict[str, Any]:
    verdicts = [out for out in cell.outputs if _text(out)]
    errors = [f"{out.ename}: {out.evalue}" for out in cell.outputs if out.output_type == "error"]
    found = {"error": errors[0][:MAX_TEXT] if errors and not verdicts else ""}
    if role(cell) == "check" or "worked" in cell.metadata.get("tags", []):
        found |= _last_picture(cell)
    if role(cell) != "check":
        return found | {"printed": _printed(cell)[:MAX_TEXT]}
    is_right = verdicts and not errors and all(out.metadata.verdict == "right" for out in verdicts)
    readings = [out.data["text/latex"] for out in cell.outputs if "text/latex" in out.get("data", {})]
    return found | {
        "score": float(cell.metadata.nbgrader.points) if is_right else 0.0,
        "verdict": "\n".join(map(_text, verdicts))[:MAX_TEXT],
        "is_judged": any(out.metadata.verdict != "blank" for out in verdicts),
        "reading": "\n\n".join(reading for reading in readings if len(reading) < MAX_TEXT),
    }


def _printed(cell: Any) -> str:
    """What it prints, and its value."""
    texts = [out.text for out in cell.outputs if out.get("name") == "stdout"]
    values = [out.data for out in cell.outputs if out.output_type == "execute_result"]
    return "".join(texts + [data.get("text/plain", "") for data in values if "image/png" not in data]).strip()


def _last_picture(cell: Any) -> dict[str, Any]:
    pictures = [out for out in cell.outputs if "image/png" in out.get("data", {})]
    if not pictures or len(pictures[-1].data["image/png"]) > MAX_PICTURE:
        return {}
    description = pictures[-1].metadata.get("image/png", {}).get("alt", "")
    return {"picture": pictures[-1].data["image/png"], "description": str(description)[:MAX_TEXT]}


def main(notebook: str, result: str, seconds: str, megabytes: str) -> None:
    os.environ["NBGRADER_EXECUTION"] = "autograde"
    if sys.platform == "linux":  # the kernel inherits these; other systems have no such limit on memory
        import resource

        for kind, most in (
            (resource.RLIMIT_DATA, int(megabytes) * 2**20),
            (resource.RLIMIT_FSIZE, MAX_WRITTEN),
        ):
            resource.setrlimit(kind, (most, most))
    found = mark(nbformat.read(notebook, 4), int(seconds), int(megabytes))
    Path(result).write_text(json.dumps(found), encoding="utf-8")
