"""`heatlib init`: a student's copy of the course, and updates to it that never cost anyone their work."""

import hashlib
import itertools
import json
import shutil
from collections import Counter
from dataclasses import asdict
from pathlib import Path, PurePosixPath

import nbformat

from heatcourse import material
from heatcourse.copies.checksums import is_untouched
from heatcourse.copies.colab import launched_from
from heatcourse.copies.links import Repository
from heatcourse.files import set_aside, write_whole

# {"format": 1, "delivered": {name: SHA-256 of the last version delivered}}, and perhaps "repository"
RECORD = ".heatlib-copy.json"
TEMPLATES = {"README.md": "student_readme.md", ".gitignore": "student_gitignore.txt"}


def lay_out(folder: Path, repository: Repository | None = None) -> list[str]:
    """Bring a folder up to date with the installed course, and say what was done.

    The `repository` is where it is published. It is remembered for later updates.
    """
    if folder.resolve() == material.home():
        raise ValueError(f"{folder} is the course that heatlib is installed from. Name another folder.")
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder, which need not exist yet.")
    delivered, remembered = _read_record(folder / RECORD)
    repository = repository or remembered
    contents = _contents(repository)
    counts = Counter(dict.fromkeys(["added", "updated", "removed", "kept as you changed them"], 0))
    news = []
    for name, content in contents.items():
        path, present = folder / name, _digest_of(folder / name)
        is_changed, is_new = (
            present not in (None, delivered.get(name)),
            delivered.get(name) != _digest(content),
        )
        if present == _digest(content):
            continue
        if is_changed and is_new and _is_code(name):  # files of two versions would not run together
            news.append(
                f"{name} has been changed, but had to be updated. Yours is now {set_aside(path).name}"
            )
        elif is_changed:
            counts["kept as you changed them"] += 1
            if is_new:
                spare = _spare(path, content)
                _write(spare, content)
                news.append(
                    f"{name} has been changed, so it was kept. The new version is beside it: {spare.name}"
                )
            continue
        _write(path, content)
        counts["added" if present is None else "updated"] += 1
    for name in [name for name in delivered if name not in contents and _is_code(name)]:
        path, digest = folder / name, delivered.pop(name)
        if path.resolve() == folder.resolve() / name and _digest_of(path) == digest:  # not through a link
            _remove(path, folder)
            counts["removed"] += 1
        elif path.exists():
            news.append(f"{name} is no longer used. It has been changed, so it was kept.")
    delivered |= {name: _digest(content) for name, content in contents.items()}
    record = {"format": 1, "delivered": delivered} | (
        {"repository": asdict(repository)} if repository else {}
    )
    write_whole(folder / RECORD, json.dumps(record, indent=1) + "\n")
    if (folder / "solutions").exists():
        news.append("This folder also holds solutions/. Take that out before you publish it.")
    done = ", ".join(f"{count} {what}" for what, count in counts.items() if count)
    return [*news, f"The course is in {folder}. " + (f"Files: {done}." if done else "It is up to date.")]


def _is_code(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return len(parts) > 1 and parts[0] in material.PACKAGES and ".." not in parts


def _remove(path: Path, copy: Path) -> None:
    """A file, and each folder around it that then holds only Python's cache."""
    path.unlink()
    for folder in path.parents:
        if folder == copy or any(item.name != "__pycache__" for item in folder.iterdir()):
            break
        shutil.rmtree(folder)


def _contents(repository: Repository | None) -> dict[str, bytes]:
    """The library goes too: Binder has nowhere else to install it from."""
    here = Path(__file__).parent
    paths = material.files_in(material.home()) | {name: here / file for name, file in TEMPLATES.items()}
    for name, path in paths.items():
        if name.startswith("exercises/") and not is_untouched(nbformat.read(path, 4)):
            raise ValueError(f"Someone has worked in {path}, so a copy would hand out their answers.")
    paths |= material.code_files()
    return {
        name: launched_from(repository, name, path.read_bytes())
        if name.endswith(".ipynb")
        else path.read_bytes()
        for name, path in paths.items()
    }


def _read_record(path: Path) -> tuple[dict[str, str], Repository | None]:
    """Without a record, every file that differs counts as changed, which loses nothing."""
    try:
        record = json.loads(path.read_bytes())
        return dict(record["delivered"]), Repository(
            **record["repository"]
        ) if "repository" in record else None
    except (FileNotFoundError, ValueError, LookupError, TypeError):
        return {}, None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()  # Git on Windows changes line ends


def _digest_of(path: Path) -> str | None:
    if path.is_symlink() or path.is_dir():
        return "not ours"
    return _digest(path.read_bytes()) if path.exists() else None


def _spare(path: Path, content: bytes) -> Path:
    names = (f"{path.stem}.new{n if n > 1 else ''}{path.suffix}" for n in itertools.count(1))
    return next(
        spare for spare in map(path.with_name, names) if _digest_of(spare) in (None, _digest(content))
    )


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, content)
    if content.startswith(b"#!"):
        path.chmod(0o755)
