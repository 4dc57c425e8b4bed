"""How learning platforms name what a student has handed in."""

import re
from contextlib import suppress
from typing import Any

import yaml
from dateutil import parser

DATE = r"(?:\w+\.? \d{1,2}|\d{1,2}\.? \w+\.?),? \d{4},? \d{1,4}(?: ?(?i:[AP]\.?M\b\.?))?"
LATE = r"(?:(?i:late)_)?"

# `id` is the platform's name for the student. It knows a file of feedback by the `prefix`.
MOODLE = re.compile(r"(?P<prefix>(?P<name>.+?)_(?P<id>\d+)_assignsubmission_[a-z]*_?).*")
BLACKBOARD = re.compile(r"(?P<prefix>(?P<head>.+?_(?P<id>[^_]+))_attempt_(?P<when>\d{4}(-\d\d){5})_?).*")
BRIGHTSPACE = re.compile(rf"(?P<prefix>(?P<id>\d+)-\d+ - (?P<name>.+?) - (?P<when>{DATE})(?: - )?).*")
CANVAS_BLIND = re.compile(rf"(?P<prefix>{LATE}(?P<name>anon)_{LATE}(?P<id>[A-Za-z0-9]{{5}})_\d+_).+")
CANVAS = re.compile(rf"(?P<prefix>(?P<name>[^_\s]+)_{LATE}(?P<id>\d{{3,}})_{LATE}\d{{4,}}_).+")
PATTERNS = [MOODLE, BLACKBOARD, BRIGHTSPACE, CANVAS_BLIND, CANVAS]
# These put a number or login in a file's name that their gradebook has too.
NUMBERED = {MOODLE: "Moodle", BLACKBOARD: "Blackboard", CANVAS: "Canvas"}
GRADESCOPE = "submission_metadata.yml"  # its folders have only numbers, and this says whose they are


def match(name: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(name) for pattern in PATTERNS)), None)


def sortable(when: str) -> str:
    """Brightspace writes 1:05 as 105, and orders the date by the instructor's locale."""
    if found := re.fullmatch(r"(.*\d{4}),? (\d{1,4})(\D*)", when):
        with suppress(ValueError, OverflowError):
            hours, minutes = divmod(int(found[2]), 100)
            return parser.parse(f"{found[1]} {hours}:{minutes:02}{found[3]}").isoformat()
    return when


def submitters(metadata: bytes) -> dict[str, list[dict[str, str]]]:
    """From Gradescope's file: for each folder, the `name`, `sid` and `email` of each who handed it in."""

    def fields(entry: Any) -> dict[str, Any]:
        return {key.lstrip(":"): value for key, value in entry.items()}

    try:
        folders = yaml.load(metadata, yaml.BaseLoader)  # which keeps all as text, leading zeros included
        return {
            folder: [
                {key: str(value) for key, value in fields(person).items()}
                for person in fields(entry)["submitters"]
            ]
            for folder, entry in folders.items()
        }
    except (yaml.YAMLError, AttributeError, KeyError, TypeError):
        raise ValueError(f"{GRADESCOPE} is damaged, or is not as Gradescope writes it.") from None
