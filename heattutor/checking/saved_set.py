"""A set as it was last saved. A kernel is never sent Markdown, so only here can it see written answers."""

import json
import os
import re
import time
from itertools import takewhile
from pathlib import Path

from heattutor.checking.student_id import ID_NAME

BLANK = "*Double-click here, and write your answer in place of this line.*"
TYPED_ID = re.compile(rf"""(?m)^{ID_NAME} *= *(?:"(.*?)"|'(.*?)'|(\d+)) *(?:#|$)""")


class SavedSet:
    def __init__(self, path: Path) -> None:
        self.name = path.name
        self.minutes_old = max(0, int((time.time() - path.stat().st_mtime) / 60))
        self._labels: list[str] = []  # such as set05-4-written
        self._texts: list[str] = []
        for cell in json.loads(path.read_bytes())["cells"]:
            self._labels.append(cell["metadata"].get("nbgrader", {}).get("grade_id", cell.get("id", "")))
            self._texts.append("".join(cell["source"]))

    def typed_id(self) -> str | None:
        """None unless exactly one line gives it, as a plain value."""
        found = TYPED_ID.findall("\n".join(self._texts))
        return "".join(found[0]).strip() if len(found) == 1 else None

    def state_of(self, part: str) -> str:
        """Of a written answer: "written", "beside" or "untouched", and "unseen" if it has no cell here."""
        places = [i for i, label in enumerate(self._labels) if label.endswith(f"-{part}-written")]
        if not places:
            return "unseen"
        if any(self._has_writing(place) for place in places):
            return "written"
        place = places[0]
        prefix = self._labels[place].partition("-")[0]
        for side in range(place - 1, -1, -1), range(place + 1, len(self._labels)):
            added = takewhile(lambda i: not self._labels[i].startswith(prefix), side)
            if any(map(self._has_writing, added)):
                return "beside"
        return "untouched"

    def _has_writing(self, place: int) -> bool:
        return bool(self._texts[place].replace(BLANK, "").strip())


def saved_set() -> SavedSet | None:
    """The notebook that Jupyter started this kernel for. None elsewhere, or if it has since been renamed."""
    try:
        return SavedSet(Path(os.environ["JPY_SESSION_NAME"]))
    except (KeyError, OSError, ValueError):
        return None
