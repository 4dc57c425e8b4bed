"""How learning platforms name what a student has handed in."""

import re
from datetime import datetime
from functools import cache
from typing import Any

import yaml
from babel.dates import get_month_names

NO_DIGIT = r"(?:(?! - )\D)"  # nor the dash between the fields of Brightspace's names
DATE = rf"(?:{NO_DIGIT}*\d++){{3,6}}(?:(?!\.ipynb|\.zip){NO_DIGIT})*"  # in any language
LATE = r"(?:(?i:late)_)?"
# Canvas leaves underscores in a name, but not on both sides of a number.
CANVAS_NAME = r"[^_\s]+(?:_(?!\d+_)[^_\s]*)*?(?:_\d\d?)?"
LANGUAGES = ["en", "cy", "da", "de", "es", "fr", "it", "nb", "nl", "pt", "sv", "tr"]

# `id` is the platform's name for the student. It knows a file of feedback by the `prefix`.
# In Moodle's group work the `id` is the group's, and its "Default group" has none.
MOODLE = re.compile(r"(?P<prefix>(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]*_?).*")
BLACKBOARD = re.compile(r"(?P<prefix>(?P<head>.+?_(?P<id>[^_]+))_attempt_(?P<when>\d{4}(-\d\d){5})_?).*")
BRIGHTSPACE = re.compile(rf"(?P<prefix>(?P<id>\d+)-\d+ - (?P<name>.+?) - (?P<date>{DATE})(?: - )?).*")
CANVAS_BLIND = re.compile(
    rf"(?P<prefix>{LATE}(?P<name>anon)_{LATE}(?P<id>[A-Za-z0-9]{{5}})_(?P<attachment>\d+)_).+"
)
CANVAS = re.compile(
    rf"(?P<prefix>(?P<name>{CANVAS_NAME})_{LATE}(?P<id>\d{{3,}})_{LATE}(?P<attachment>\d{{4,}})_).+"
)
PATTERNS = [MOODLE, BLACKBOARD, BRIGHTSPACE, CANVAS_BLIND, CANVAS]
# These put a number or login in a file's name that their gradebook has too.
NUMBERED = {MOODLE: "Moodle", BLACKBOARD: "Blackboard", CANVAS: "Canvas"}
GRADESCOPE = "submission_metadata.yml"  # its folders have only numbers, and this says whose they are


def match(name: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.fullmatch(name) for pattern in PATTERNS)), None)


def sortable(date: str) -> str:
    """Brightspace's date, which is in the instructor's language and has 105 for 1:05. Empty if unreadable."""
    words = [word for word in re.findall(r"[^\W\d]+|\d+", date.casefold()) if word != "de"]
    found = re.fullmatch(r"(?:(\d\d?) (\w+)|(\w+) (\d\d?)) (\d{4}) (\d{1,4})(?: ([ap]) ?m)?", " ".join(words))
    months = _months().get(found[2] or found[3], set()) if found else set()
    if not found or len(months) != 1:
        return ""
    hours, minutes = divmod(int(found[6]), 100)
    if found[7]:
        hours = hours % 12 + (12 if found[7] == "p" else 0)
    try:
        return datetime(int(found[5]), min(months), int(found[1] or found[4]), hours, minutes).isoformat()
    except ValueError:
        return ""


@cache
def _months() -> dict[str, set[int]]:
    """The months that each word may stand for."""
    months: dict[str, set[int]] = {}
    for language in LANGUAGES:
        for names in (
            get_month_names("wide", locale=language),
            get_month_names("abbreviated", locale=language),
        ):
            for number, name in names.items():
                word = name.casefold().rstrip(".")
                for form in word, word[:3]:
                    months.setdefault(form, set()).add(number)
    return months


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
