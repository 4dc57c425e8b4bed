"""What `make site` and `make handouts` share: their options, and the safe replacing of a build."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import matplotlib

MARK = ".built"  # lists the files of a build, which are all that the next one may delete


def main(build: Callable[[Path, Path, bool], None], default: str) -> int:
    """`build(out, scratch, solutions)` is given two empty folders."""
    parser = argparse.ArgumentParser(description=build.__doc__)
    parser.add_argument("--out", type=Path, default=Path(default), help="default: %(default)s")
    parser.add_argument("--solutions", action="store_true", help="include the worked solutions")
    given = parser.parse_args()
    matplotlib.use("agg")
    try:
        if given.out.exists() and any(given.out.iterdir()) and not _is_ours(given.out):
            raise ValueError(f"{given.out} holds files that no build put there. Move them, or use --out.")
        with tempfile.TemporaryDirectory() as temporary:
            out, scratch = Path(temporary, "out"), Path(temporary, "scratch")
            out.mkdir()
            scratch.mkdir()
            build(out, scratch, given.solutions)
            (out / MARK).write_text("\n".join(_files(out)), encoding="utf-8")
            if given.out.exists():  # or solutions from an earlier build would stay
                shutil.rmtree(given.out)
            shutil.copytree(out, given.out)
    except (OSError, ValueError) as error:
        print(f"Nothing was built: {error}", file=sys.stderr)
        return 1
    print(f"Built {given.out}, {'WITH' if given.solutions else 'without'} the solutions.")
    return 0


def _files(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_file() and path.name not in (MARK, ".DS_Store"))
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _is_ours(folder: Path) -> bool:
    mark = folder / MARK
    return mark.is_file() and set(_files(folder)) <= set(mark.read_text(encoding="utf-8").splitlines())
