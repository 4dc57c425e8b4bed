"""`heatlib lab`: JupyterLab on a copy of the course, for this computer only."""

import os
from pathlib import Path

from heatcourse import contents
from heatcourse.copies.copying import RECORD, lay_out

DEFAULT = Path("heat-course")


def prepare(folder: Path | None) -> Path:
    """Lay out or update a student's copy. A checkout is Git's to update, and is opened as it is."""
    folder = folder or contents.around(Path()) or DEFAULT
    root = folder.resolve()
    checkout = contents.around(folder) == root and not (root / RECORD).exists()
    if root != contents.home() and not checkout:
        print(*lay_out(folder), sep="\n", flush=True)
    return root


def launch(root: Path, port: int | None, browser: bool, start: str = contents.START) -> None:
    from jupyterlab.labapp import LabApp

    options = ["--ip=127.0.0.1", f"--ServerApp.root_dir={root}"]
    if (root / start).is_file():
        options.append(f"--LabApp.default_url=/lab/tree/{start}")
    if port:
        options.append(f"--port={port}")
    if not browser:
        options.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    LabApp.launch_instance(argv=options)
