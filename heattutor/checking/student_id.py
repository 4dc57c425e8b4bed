"""The student's ID, and which of a notebook's values were worked out from an earlier one."""

import unicodedata
from collections.abc import Iterable

ID_NAME = "STUDENT_ID"  # as every set calls it
RUN_AFRESH = "Kernel ▸ Restart Kernel and Run All Cells"


def plain_id(student_id: str | int) -> str:
    """An ID without what varies between typings of it: case, spaces and a number's leading zeros."""
    text = "".join(unicodedata.normalize("NFKC", str(student_id)).casefold().split())
    return (text.lstrip("0") or "0") if text.isdigit() else text


def in_words(student_id: str) -> str:
    return f"the ID {student_id}" if student_id else "a blank ID"


class IdTrail:
    """A name that a cell sets inherits the IDs behind the names that the cell reads.

    So the ID passes to the set, from the set to each problem's numbers, and from those to any answer that is
    computed from them. A formula in letters inherits none, and holds for every ID.
    """

    def __init__(self) -> None:
        self.current = ""
        self._ids: dict[str, set[str]] = {}

    def record(self, names_set: Iterable[str], names_read: Iterable[str]) -> None:
        inherited: set[str] = set()
        for name in names_read:
            inherited |= {self.current} if name == ID_NAME else self._ids.get(name, set())
        self._ids |= dict.fromkeys(names_set, inherited)

    def warning_about(self, names: Iterable[str]) -> str:
        """Empty unless one of them comes from an earlier ID."""
        for name in sorted(names):
            for earlier in sorted(self._ids.get(name, ())):
                if plain_id(earlier) != plain_id(self.current):
                    return (
                        f"You now have {in_words(self.current)}, but the cell that sets {name} was last run "
                        f"with the numbers for {in_words(earlier)}. Type your ID at the top only, and "
                        f"choose {RUN_AFRESH}."
                    )
        return ""
