"""Who handed in what, from a folder or zip as a learning platform exports it.

A zip is read in memory and never unpacked, so no name inside it is ever used as a path.
"""

import io
import os
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from heatcourse.files import fingerprint
from heatcourse.grading import platforms

MB = 2**20
MAX_FILE = 30 * MB  # one notebook, or one student's own zip
MAX_STUDENT = 100 * MB  # all that is read for one student, unpacked

CLUTTER = re.compile(r"__MACOSX|\._.*|\.ipynb_checkpoints|\.DS_Store|\.git|\.venv|Thumbs\.db|desktop\.ini")
NOTEBOOK = re.compile(r".*\.ipynb(\.json|\.txt)?", re.IGNORECASE | re.DOTALL)  # browsers add a suffix


@dataclass(frozen=True)
class Upload:
    parts: tuple[str, ...]  # of its path
    size: int
    read: Callable[[], bytes]
    fault: str = ""

    @property
    def name(self) -> str:
        return self.parts[-1]

    @property
    def is_zip(self) -> bool:
        return self.name.lower().endswith(".zip")

    @property
    def is_work(self) -> bool:
        return self.is_zip or bool(NOTEBOOK.fullmatch(self.name))


@dataclass
class Submission:
    name: str
    platform_id: str
    key: str  # safe as a file name, and the same in every export
    uploads: list[tuple[str, Upload]] = field(default_factory=list)  # each with the time of its attempt
    feedback_name: str = ""  # of the file in which the platform wants its feedback
    former_keys: set[str] = field(default_factory=set)  # that its files have when taken for no platform's
    platform: str = ""  # if its gradebook may have the `platform_id`
    group: str = ""  # the same for all who handed in one piece of work together
    is_anonymous: bool = False  # its name is a code that the platform made up

    def notebooks(self, notes: list[str]) -> Iterator[tuple[str, str, bytes]]:
        """The time, name and bytes of each notebook. What can't be read is explained in `notes`."""
        left = MAX_STUDENT
        waiting = [(when, upload, False) for when, upload in self.uploads]
        for when, upload, is_inner in waiting:
            if not upload.is_work and not upload.fault:
                continue
            try:
                if upload.fault or upload.size > MAX_FILE:
                    raise ValueError(
                        upload.fault or f"it is past the limit of {MAX_FILE // MB} MB for a file"
                    )
                if upload.size > left:
                    raise ValueError(f"it is past the limit of {MAX_STUDENT // MB} MB for a student")
                left -= max(upload.size, MB)  # which also limits the number of files
                if not upload.is_zip:
                    yield when, "/".join(upload.parts[-2:]), upload.read()
                elif not is_inner:
                    waiting += [
                        (when, inner, True) for inner in _members(zipfile.ZipFile(io.BytesIO(upload.read())))
                    ]
            except (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
                notes.append(f"{upload.name} was not read: {error}.")
                if left < MB:
                    return


def printable(text: str) -> str:
    """One line, with nothing that a terminal would act on."""
    text = unicodedata.normalize("NFC", text)
    return "".join(c if c.isprintable() else " " for c in text)


def key_for(name: str, *identity: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return f"{'-'.join(re.findall('[a-z0-9]+', letters))[:40] or 'student'}-k{fingerprint(*identity)[:7]}"


def find(path: Path, set_name: str) -> tuple[list[Submission], list[str]]:
    """The submissions, and the names of loose files that are nobody's work."""
    uploads = _uploads_in(path)
    listing = _listing_among(uploads)
    people = platforms.submitters(listing.read()) if listing and not listing.fault else {}
    wrapper = _wrapper(uploads, people)
    heads = _blackboard_heads(uploads)

    found: dict[str, Submission] = {}
    strays: list[str] = []
    latest: dict[str, tuple[bool, str]] = {}
    for upload in sorted(uploads, key=lambda upload: upload.parts):
        top, *inside = (
            upload.parts[len(wrapper) :] if upload.parts[: len(wrapper)] == wrapper else upload.parts
        )
        plain = _named_plainly(top, bool(inside), set_name)
        match = platforms.match(top)
        when = ""
        if match:
            owners = [_named_by(match, heads)]
            when = platforms.sortable(match.groupdict().get("when", ""))
        elif people.get(top):
            owners = [_named_in_a_listing(person, top) for person in people[top]]
        elif inside or upload.is_work:
            owners = [plain]
        else:
            if upload is not listing:
                strays.append(top)
            continue
        prefix = f"{top}/" if inside else match["prefix"] if match else f"{_stem(top)}_"
        for number, owner in enumerate(owners, 1):
            submission = found.setdefault(owner.key, owner)
            submission.uploads.append((when, upload))
            submission.former_keys |= {plain.key} - {submission.key}
            if (upload.is_work, when) >= latest.get(submission.key, (False, "")):
                latest[submission.key] = upload.is_work, when
                submission.feedback_name = f"{prefix}feedback{number if number > 1 else ''}.html"
    _number_the_nameless(list(found.values()))
    return list(found.values()), strays


def _uploads_in(path: Path) -> list[Upload]:
    if path.is_dir():
        return list(_files(path))
    if not path.exists():
        raise ValueError(f"There is no {path}.")
    if not zipfile.is_zipfile(path):
        raise ValueError(f"{path} is neither a folder nor a whole zip file.")
    try:
        return list(_members(zipfile.ZipFile(path)))
    except zipfile.BadZipFile as error:
        raise ValueError(f"{path} is damaged: {error}.") from None


def _listing_among(uploads: list[Upload]) -> Upload | None:
    """Gradescope's file that says whose each folder is."""
    listings = [
        upload for upload in uploads if upload.name == platforms.GRADESCOPE and upload.size <= MAX_FILE
    ]
    return min(listings, key=lambda upload: len(upload.parts), default=None)


def _blackboard_heads(uploads: list[Upload]) -> set[str]:
    """The starts of Blackboard's names, each of which holds the assignment's title and a user's name."""
    matches = (platforms.BLACKBOARD.fullmatch(part) for upload in uploads for part in upload.parts)
    return {match["head"] for match in matches if match}


def _number_the_nameless(everyone: list[Submission]) -> None:
    """In blind marking, Moodle calls everyone "Participant", in the course's language."""
    names = {submission.name for submission in everyone}
    for submission in everyone:
        is_blind = submission.name == "Participant" or len(names) == 1 < len(everyone)
        if submission.platform == "Moodle" and is_blind and " " not in submission.name:
            submission.name += f" {submission.platform_id}"


def _wrapper(uploads: list[Upload], listed: Collection[str]) -> tuple[str, ...]:
    """The folders that wrap the whole class."""
    work = [upload.parts for upload in uploads if upload.is_work and not upload.fault]
    depth = 0
    while work and len({parts[: depth + 1] for parts in work}) == 1 and all(len(p) > depth + 1 for p in work):
        named = [bool(platforms.match(part)) or part in listed for part in work[0][depth:]]
        if named[0] or (len(work) == 1 and not any(named)):
            break
        depth += 1
    return work[0][:depth] if work else ()


def _named_by(match: re.Match[str], heads: set[str]) -> Submission:
    fields = match.groupdict()
    name = fields.get("name", fields["id"])
    platform_id = fields["id"]
    key = key_for(name, fields.get("head", name), platform_id)
    if len(heads) > 1 and "head" in fields:  # the title and the user's name may both hold underscores
        name = platform_id = fields["head"][os.path.commonprefix([*heads]).rfind("_") + 1 :]
    if match.re is platforms.CANVAS_BLIND:  # its code is not the student's number
        return Submission(f"{name} {platform_id}", "", key, is_anonymous=True)
    return Submission(name, platform_id, key, platform=platforms.NUMBERED.get(match.re, ""))


def _named_in_a_listing(person: dict[str, str], folder: str) -> Submission:
    name = printable(person.get("name", folder))
    email = person.get("email", "")
    return Submission(name, person.get("sid") or email, key_for(name, email or folder), group=folder)


def _named_plainly(top: str, is_folder: bool, set_name: str) -> Submission:
    stem = top if is_folder else _stem(top)
    shorter = stem.replace(set_name, "").strip(" _-.")
    name = shorter if re.search(r"[^\W\d]|\d{3}", shorter) else stem
    return Submission(name, "", key_for(name, stem))


def _stem(name: str) -> str:
    return re.sub(r"(?i)\.(ipynb.*|zip)$", "", name)


def _upload(path: str, size: int, read: Callable[[], bytes], fault: str) -> Iterator[Upload]:
    parts = tuple(printable(part) for part in path.split("/") if part not in ("", ".", ".."))
    if parts and not any(CLUTTER.fullmatch(part) for part in parts):
        yield Upload(parts, size, read, fault)


def _files(root: Path) -> Iterator[Upload]:
    for folder, inside, names in os.walk(root):
        inside[:] = [name for name in inside if not CLUTTER.fullmatch(name)]
        if not inside and not names and Path(folder) != root:
            yield from _upload(f"{Path(folder).relative_to(root).as_posix()}/(empty folder)", 0, bytes, "")
        for path in (Path(folder, name) for name in [*names, *inside]):
            place = path.relative_to(root).as_posix()
            if path.is_symlink() or not (path.is_file() or path.is_dir()):
                yield from _upload(
                    place + ("/(link)" if path.is_dir() else ""),
                    0,
                    bytes,
                    "it is a link, or not a plain file",
                )
            elif path.is_file():
                yield from _upload(place, path.stat().st_size, path.read_bytes, "")


def _members(archive: zipfile.ZipFile) -> Iterator[Upload]:
    def read(member: zipfile.ZipInfo) -> bytes:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)  # whatever it really holds, no more than it declares

    for member in archive.infolist():
        name, fault = member.filename.replace("\\", "/"), ""
        if not member.flag_bits & 0x800:  # no encoding is declared, but macOS writes UTF-8 all the same
            with suppress(UnicodeError):
                name = name.encode("cp437").decode("utf-8")
        if ".." in name.split("/") or name.startswith("/"):
            fault = "its path points outside the zip"
        elif member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            fault = "it is packed by an unusual method, whose size can't be bounded"
        if not name.endswith("/"):
            yield from _upload(name, member.file_size, partial(read, member), fault)
