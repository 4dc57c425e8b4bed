"""The lectures, as course.toml lists them."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Lecture:
    """course.toml explains the fields."""

    number: int
    title: str
    label: str = ""
    needs: Sequence[str] = ()
    optional: bool = False

    @property
    def heading(self) -> str:
        return f"{self.number:02} · {self.title}"

    @property
    def needs_in_words(self) -> str:
        return " and ".join(self.needs)


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))["lectures"]
LECTURES = {int(number): Lecture(int(number), **table) for number, table in _TABLES.items()}
CORE = [lecture for lecture in LECTURES.values() if lecture.number and not lecture.optional]
OPTIONS = [lecture for lecture in LECTURES.values() if lecture.optional]


def position(number: int) -> int:
    """A key by which to sort into the order of the course. A lecture that is not listed goes last."""
    return list(LECTURES).index(number) if number in LECTURES else len(LECTURES) + number
