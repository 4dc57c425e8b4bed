"""Comparing people's and groups' names, which each platform writes in its own way."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import cache
from itertools import permutations

ALIKE = 0.6  # a middle name or a changed spelling stays above this, by difflib's ratio


@cache
def letters(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if c.isalnum())


def spellings(name: str) -> set[str]:
    """Platforms put the family name first or last, and may run the words together."""
    words = [word for word in map(letters, re.split(r"[\s,]+", name)) if word]
    if len(words) < 6:
        return {"".join(order) for order in permutations(words)}
    return {"".join(words[i:] + words[:i]) for i in range(len(words))}


def are_alike(name: str, other: str) -> bool:
    return any(SequenceMatcher(None, letters(name), form).ratio() >= ALIKE for form in spellings(other))
