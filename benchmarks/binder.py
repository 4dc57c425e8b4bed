"""python -m benchmarks.binder: build a student's copy as Binder does, and run two lectures in a browser.

Binder starts from repo2docker's frozen environment, updates it with environment.yml, and runs postBuild.
Here micromamba takes those steps in a temporary folder, with no container. It needs Linux on x86-64.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import chdir, closing, contextmanager, suppress
from importlib.resources import files
from pathlib import Path

import psutil
from repo2docker.buildpacks import CondaBuildPack

from benchmarks.driving import KERNEL, PANEL, Explorer, Lab, chromium, jupyterlab
from benchmarks.measuring import table
from heatcourse.copies.copying import lay_out

LECTURES = "00_start_here.ipynb", "16_lab_measuring_diffusivity.ipynb"  # between them, every kind of widget
PACKAGES = "python", "jupyterlab", "jupyter_server", "ipykernel", "ipywidgets", "numpy", "matplotlib-base"
GUARANTEE = 450  # MB, as mybinder.org is deployed
LIMIT = 2000  # MB, past which it stops a kernel
PATIENCE = 900_000  # ms, for a whole lecture
NO_MICROMAMBA = (
    "Binder's steps need micromamba, which is not on the PATH. Install it from conda-forge, or as "
    "https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html describes."
)


def frozen_environment(copy: Path) -> Path:
    """The list of exact packages that repo2docker chooses for the copy's version of Python."""
    buildpack = CondaBuildPack(base_image="")
    buildpack.platform = "linux/amd64"  # Binder's
    with chdir(copy):
        needed = buildpack.get_build_script_files()
    name = next(name for name in needed if name.endswith(".lock"))
    return Path(str(files("repo2docker.buildpacks") / name))


def build(copy: Path, prefix: Path, frozen: Path) -> None:
    options = ["--yes", "--prefix", str(prefix)]
    subprocess.run(["micromamba", "create", *options, "--file", frozen], check=True)
    (prefix / "conda-meta/history").write_text("")  # as repo2docker does, or every version would be pinned
    subprocess.run(["micromamba", "env", "update", *options, "--file", copy / "environment.yml"], check=True)
    subprocess.run(["./postBuild"], cwd=copy, check=True)


def report_environment(prefix: Path) -> None:
    records = [json.loads(path.read_text(encoding="utf-8")) for path in prefix.glob("conda-meta/*.json")]
    versions = {record["name"]: record["version"] for record in records}
    table("The environment", ["Package", "Version"], [(name, versions[name]) for name in PACKAGES])
    size = int(subprocess.check_output(["du", "--summarize", "--block-size=1", prefix]).split()[0])
    print(f"\nIt takes {size / 1e9:.1f} GB on disk.")


@contextmanager
def memory_of(server: int) -> Iterator[list[float]]:
    """Samples of a server and its kernels, in MB. Memory that they share is counted once."""
    samples: list[float] = []
    finished = threading.Event()

    def sample() -> None:
        process = psutil.Process(server)
        while not finished.wait(0.2):
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                samples.append(sum(member.memory_full_info().pss for member in family) / 1e6)

    thread = threading.Thread(target=sample)
    thread.start()
    try:
        yield samples
    finally:
        finished.set()
        thread.join()


def take_lecture(lab: Lab, name: str) -> None:
    """Run every cell, move the first slider of each explorer, and save."""
    lab.command("notebook:run-all-cells")
    finished = f"[...{PANEL}.content.model.cells].every(cell => cell.executionState !== 'running')"
    lab.page.wait_for_function(f"() => {finished}", timeout=PATIENCE)
    cells = lab.page.evaluate(f"() => {PANEL}.content.model.toJSON().cells")
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    faults = [output for output in outputs if "traceback" in output or output.get("name") == "stderr"]
    assert not faults, f"{name} failed or warned: {faults}"

    with_explorers = [i for i, cell in enumerate(cells) if "<explorer:" in str(cell.get("outputs"))]
    assert with_explorers, f"{name} made no explorer."
    for index in with_explorers:
        lab.page.evaluate(f"index => {PANEL}.content.scrollToItem(index, 'center')", index)
        cell = lab.page.locator(f".jp-NotebookPanel:visible [data-windowed-list-index='{index}']")
        explorer = Explorer(cell.locator(".heatlib-explorer"))
        before = explorer.pixels()
        explorer.drag(0, 0.2)
        explorer.wait_for_change(before)
    subshells = lab.page.evaluate(f"async () => (await {KERNEL}.requestListSubshell({{}}).done).content")
    assert subshells["subshell_id"] == [], f"The widgets of {name} are served by a second thread."

    path = lab.folder / name
    delivered = path.read_bytes()
    lab.command("docmanager:save")
    assert delivered != path.read_bytes() and b"widget-view" not in path.read_bytes(), "No stills were saved."


def peaks_in_lectures(home: Path, folder: Path, python: Path) -> dict[str, int]:
    """The first lecture stays open during the second, as a student would leave it."""
    peaks = {}
    with (
        jupyterlab(home, folder, python) as server,
        chromium() as browser,
        closing(Lab(folder, server, browser)) as lab,
    ):
        for count, name in enumerate(LECTURES, 1):
            with memory_of(server["pid"]) as samples:
                lab.open(name, beside_others=True)
                take_lecture(lab, name)
            peaks[" and ".join(name[:2] for name in LECTURES[:count])] = round(max(samples))
    return peaks


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frozen", type=Path, help="a list of exact packages, in place of repo2docker's own")
    frozen = parser.parse_args().frozen
    if not shutil.which("micromamba"):
        sys.exit(NO_MICROMAMBA)
    with tempfile.TemporaryDirectory() as temporary:
        home = Path(temporary)
        copy = home / "copy"
        prefix = home / "environment"
        lay_out(copy)
        os.environ["PATH"] = f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"
        os.environ.pop("PYTHONPATH", None)  # the copy's library must be the one that runs
        build(copy, prefix, frozen or frozen_environment(copy))
        report_environment(prefix)
        peaks = peaks_in_lectures(home, copy / "notebooks", prefix / "bin/python")
    table("Memory of the server and its kernels", ["Open", "Peak (MB)"], peaks.items())
    print(f"\nBinder guarantees {GUARANTEE} MB, and allows {LIMIT} MB.")
    return int(max(peaks.values()) > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
