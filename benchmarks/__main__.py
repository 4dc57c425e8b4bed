"""python -m benchmarks [PART ...]: print the tables of docs/performance.md. Keep the machine idle."""

import argparse
import os
import platform
from importlib import import_module
from importlib.metadata import version

PARTS = [
    "solving",
    "typed_problems",
    "verdicts",
    "explorers",
    "importing",
    "growth",
    "lectures",
    "grading",
    "logs",
]

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
parts = parser.parse_args().parts or PARTS
if unknown := set(parts) - set(PARTS):
    parser.error(f"there is no part called {min(unknown)}")

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")  # before NumPy loads
packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "matplotlib", "jupyterlab"))
print(f"{os.cpu_count()} {platform.machine()} cores, Python {platform.python_version()}, {packages}")
for part in parts:
    import_module(f"benchmarks.{part}").main()
