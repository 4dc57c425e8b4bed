"""Telling the user how their data was read, where they may have meant something else."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from heatlib.forwarding import PACKAGES

Result = TypeVar("Result")


class ReadingWarning(UserWarning):
    """Some data was probably meant otherwise than it was read. The message shows how it was read."""


@dataclass
class Record:
    readings: dict[str, str] = field(default_factory=dict)  # for each typed formula, its LaTeX
    subjects: dict[str, str] = field(default_factory=dict)  # and what it was read as, such as "The source"
    warnings: list[str] = field(default_factory=list)


RECORD: ContextVar[Record | None] = ContextVar("record", default=None)


@contextmanager
def recording() -> Iterator[Record]:
    """Collect what is read meanwhile. Warnings go into the record, and are not raised."""
    token = RECORD.set(record := Record())
    try:
        yield record
    finally:
        RECORD.reset(token)


def note_reading(text: str, subject: str, latex: str) -> None:
    if (record := RECORD.get()) is not None:
        record.subjects[text], record.readings[text] = subject, latex


def warn(message: str) -> None:
    """The warning points to the user's own line."""
    if (record := RECORD.get()) is not None:
        if message not in record.warnings:
            record.warnings.append(message)
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_back and str(frame.f_globals.get("__name__")).partition(".")[0] in PACKAGES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)


def remembered(most: int) -> Callable[[Callable[..., Result]], Callable[..., Result]]:
    """Like lru_cache, for a function that reads data: its readings and warnings are given again each time."""

    def decorate(function: Callable[..., Result]) -> Callable[..., Result]:
        @lru_cache(most)
        def recorded(*args: Any, **keywords: Any) -> tuple[Result, Record]:
            with recording() as record:
                return function(*args, **keywords), record

        def replayed(*args: Any, **keywords: Any) -> Result:
            result, record = recorded(*args, **keywords)
            for text, latex in record.readings.items():
                note_reading(text, record.subjects[text], latex)
            for message in record.warnings:
                warn(message)
            return result

        return replayed

    return decorate
