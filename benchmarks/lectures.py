"""Run All on each lecture, in a new kernel. Linux only."""

import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from benchmarks.measuring import table, target

MOST_MB = 250
PEAK = "print(next(line.split()[1] for line in open('/proc/self/status') if line.startswith('VmHWM')))"


def run_all(path: Path) -> tuple[float, float]:
    """Seconds, with the kernel's start, and its peak resident megabytes."""
    notebook, start = nbformat.read(path, 4), time.perf_counter()
    notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
    NotebookClient(notebook, timeout=600, store_widget_state=False).execute(cwd=str(path.parent))
    return time.perf_counter() - start, int(notebook.cells[-1].outputs[0].text) * 1024 / 1e6


def main() -> None:
    runs = {
        path.name[:2]: run_all(path) for path in sorted(Path(__file__).parents[1].glob("notebooks/*.ipynb"))
    }
    rows = [["seconds", *(f"{run[0]:.0f}" for run in runs.values())]]
    rows += [["peak MB", *(f"{run[1]:.0f}" for run in runs.values())]]
    table("Run All", ["Lecture", *runs], rows)
    target(f"at most {MOST_MB} MB a kernel", max(run[1] for run in runs.values()) <= MOST_MB)
