"""Starting a new Python and importing."""

import subprocess
import sys
from functools import partial

from benchmarks.measuring import fastest, table, target

SCRIPTS = ["import numpy, scipy.special", "import heatlib", "import heatlib; heatlib.Rod().solve(1)(0.5, 1)"]


def main() -> None:
    seconds = fastest([partial(subprocess.run, [sys.executable, "-c", code], check=True) for code in SCRIPTS])
    rows = [
        (f"`{code}`", f"{1e3 * s:.0f}", f"{s / seconds[0]:.2f}")
        for code, s in zip(SCRIPTS, seconds, strict=True)
    ]
    table("Importing", ["Script", "ms", "Ratio"], rows)
    target("within 1.5 times, even with a first solution", max(seconds) <= 1.5 * seconds[0])
