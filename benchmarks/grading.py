"""heatlib grade on simulated classes of 20 and of 100, with a gradebook to fill in."""

import random
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import nbformat

from benchmarks.measuring import table, target, timed
from heatcourse.authoring.cells import question_of, role

ROOT, SET = Path(__file__).parents[1], "05_superposition"
SIZES = 20, 100


def submission(student_id: str) -> str:
    """Most of its answers are right, some are wrong, and it has an essay."""
    work, solved = (nbformat.read(ROOT / folder / f"{SET}.ipynb", 4) for folder in ("exercises", "solutions"))
    answers, chance = {cell.id: cell.source for cell in solved.cells}, random.Random(student_id)
    for cell in work.cells:
        if question_of(cell) == "id":
            cell.source = f"STUDENT_ID = {student_id!r}"
        elif role(cell) == "written":
            cell.source = rf"At the jump it is $\frac{{20 + 4}}{{2}}$, says {student_id}."
        elif role(cell) == "answer":
            cell.source = answers[cell.id] if chance.random() < 0.8 else cell.source.replace("...", '"1"')
    return str(nbformat.writes(work))


def seconds(size: int) -> tuple[float, float]:
    """For the first run, and for a second that finds nothing changed."""
    with tempfile.TemporaryDirectory() as temporary:
        folder, rows = Path(temporary), ["Student,ID,SIS Login ID,Set 5 (777)"]
        with zipfile.ZipFile(folder / "class.zip", "w") as archive:
            for n in range(1000, 1000 + size):
                archive.writestr(f"student{n}_{n}_9{n}_{SET}.ipynb", submission(f"s{n}"))
                rows.append(f"Student {n},{n},s{n},")
        (folder / "roster.csv").write_text("\n".join(rows), encoding="utf-8")
        command = [
            sys.executable,
            "-m",
            "heatcourse.cli",
            "grade",
            "05",
            "class.zip",
            "--roster",
            "roster.csv",
        ]

        def run() -> None:
            subprocess.run(command, cwd=folder, check=True, capture_output=True)

        times = timed(run), timed(run)
        if not (folder / "grades" / SET / "upload.csv").exists():
            raise RuntimeError("The gradebook was not filled in.")
        return times


def main() -> None:
    runs = {size: seconds(size) for size in SIZES}
    each = {size: first / size for size, (first, _) in runs.items()}
    rows = [
        [size, f"{first:.0f}", f"{each[size]:.1f}", f"{each[size] / each[SIZES[0]]:.2f}", f"{second:.0f}"]
        for size, (first, second) in runs.items()
    ]
    table("Grading", ["Students", "Seconds", "For each", "Ratio", "Seconds to run it again"], rows)
    target("no slower for each student in the larger class", each[SIZES[1]] <= each[SIZES[0]])
