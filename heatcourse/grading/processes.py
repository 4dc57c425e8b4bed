"""Each notebook runs in a process and a scratch folder of its own, and its result is kept for next time."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
import psutil

from heatcourse.contents import code_files
from heatcourse.files import fingerprint, write_whole
from heattutor.checking.problem_set import GRADED_AS

TOTAL_TIME = 10  # a whole notebook may take this many times the limit for one cell
# jsonschema would spend a quarter of each run loading this optional grammar, which no notebook needs.
MARK = """
import sys
sys.modules["rfc3987_syntax"] = None
from heatcourse.grading.executing import main
main(*sys.argv[1:])
"""
NO_INSTALLING = 'print("Nothing is installed during grading.")\nraise SystemExit\n'


def _without_installers(scratch: Path) -> dict[str, str]:
    """Settings under which a notebook's pip, uv or conda leaves this installation alone."""
    stubs = scratch / "stubs"
    stubs.mkdir()
    for name in "pip", "uv", "ensurepip":
        (stubs / f"{name}.py").write_text(NO_INSTALLING)
    return {
        "PYTHONPATH": os.pathsep.join(filter(None, [str(stubs), os.environ.get("PYTHONPATH")])),
        "UV_PYTHON": str(scratch / "no-python"),
        "PIP_PYTHON": str(scratch / "no-python"),  # for a pip that ignores PYTHONPATH
        "CONDA_DRY_RUN": "true",
        "MAMBA_DRY_RUN": "true",
    }


class Stopped(Exception):
    """The notebook has no result. The message says why."""


class Runner:
    def __init__(self, store: Path, seconds: int, megabytes: int, again: bool) -> None:
        self._store = store
        self._limits = (seconds, megabytes)
        self._again = again
        # A mended checker may mark differently.
        sources = [path for path in code_files().values() if path.suffix == ".py"]
        self._library = fingerprint([path.read_text(encoding="utf-8") for path in sources])
        self.cancelled = threading.Event()

    def result(self, notebook: Any, student_id: str) -> tuple[dict[str, Any], bool]:
        """What `executing.mark` finds, and whether it was known from an earlier run."""
        code = [(cell.source, cell.metadata) for cell in notebook.cells if cell.cell_type == "code"]
        path = self._store / f"{fingerprint(code, student_id, self._limits, self._library)}.json"
        if not self._again:
            with suppress(OSError, ValueError):
                return json.loads(path.read_text(encoding="utf-8")), True
        with tempfile.TemporaryDirectory(prefix="heatlib-", ignore_cleanup_errors=True) as scratch:
            found = self._run(notebook, student_id, Path(scratch))
        text = json.dumps(found, ensure_ascii=False).encode("utf-8", "replace")
        write_whole(path, text)
        return json.loads(text), False

    def _run(self, notebook: Any, student_id: str, scratch: Path) -> Any:
        source, result, log, home = (scratch / name for name in ("work.ipynb", "result.json", "log", "home"))
        nbformat.write(notebook, source)
        home.mkdir()
        environment = (
            os.environ
            | _without_installers(scratch)
            | {
                GRADED_AS: student_id,
                "OMP_NUM_THREADS": "1",
                "OPENBLAS_NUM_THREADS": "1",
            }
        )
        # With these, the kernel is this Python, with none of the instructor's start-up files.
        for name in "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR":
            environment[name] = str(scratch / name)
        command = [sys.executable, "-c", MARK, *map(str, (source, result, *self._limits))]
        with log.open("wb") as output:
            process = subprocess.Popen(
                command,
                cwd=home,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        allowed = TOTAL_TIME * self._limits[0] + 60
        family = {psutil.Process(process.pid)}
        deadline = time.monotonic() + allowed
        try:
            while process.poll() is None:
                with suppress(psutil.Error):
                    family.update(psutil.Process(process.pid).children(recursive=True))
                if self.cancelled.wait(0.2) or time.monotonic() > deadline:
                    raise Stopped(f"The notebook was stopped after {allowed} s in all.")
        finally:
            for member in family:  # psutil makes sure that the number has not passed to another process
                with suppress(psutil.Error):
                    member.kill()
            process.wait()
        try:
            return json.loads(result.read_text(encoding="utf-8"))
        except (OSError, ValueError):
            last = log.read_bytes()[-300:].decode("utf-8", "replace").strip().rpartition("\n")[2]
            raise Stopped(
                f"The process that ran the notebook failed with code {process.returncode}. {last}"
            ) from None
