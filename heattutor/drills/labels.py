"""The labels that students put on their answers, as in "∂u/∂t = 4x" or "b = -1, a = 2"."""

import re
from collections.abc import Callable

from heatlib.formulas.scanning import scan
from heatlib.formulas.tokens import outside_brackets
from heattutor.checking.refusals import Unreadable
from heattutor.checking.typed_numbers import items_of

OWN_EQUALS = r"(?i)sum|Σ|∑|where|with|if|for"  # an = after one of these belongs to the answer
EQUALS = r"(?<![<>=!])=(?!=)|≈|\\approx\b"
RELATIONS = r"[=≈≤≥<>]+|\\(?:approx|leq?|geq?)\b"
MEAN = r"\b[Aa](?:_?\{?0\}?|₀)\s*="
GENERAL_TERM = r"\b[Aa](?:_?\{?n\}?|ₙ)\s*="
NO_LABELS = "Leave out the labels, and list the numbers in the order that is asked for."


def without_label(text: str, question: str, is_formula: bool, can_read: Callable[[str], bool]) -> str:
    """The question has already said what is asked for. `can_read` tells whether a text has a value."""
    label, *rest = re.split(EQUALS if is_formula else RELATIONS, text)
    if not rest or re.search(OWN_EQUALS, label) or "," in re.sub(r"\(.*\)", "", label):
        return text  # the last as in "2 mu, mu = n pi"
    after = "=".join(rest)
    if r"n \ge 1" in question and re.search(MEAN, text) and re.search(GENERAL_TERM, text):
        raise Unreadable("Only n ≥ 1 is asked for here. Leave out the constant term.")
    if after.strip().isalpha() and not can_read(after) and can_read(label):
        return label  # as in "z tan z = Bi"
    if _is_more_than_a_name(label) and _bare(label) not in _bare(question) and not can_read(label):
        raise Unreadable(f"'{label.strip()}' is not what is asked for. Give that by itself.")
    is_chain = not re.search(f"{OWN_EQUALS}|[,;\n]|and", after)  # as in "q = -k u_x = 3x"
    return after if is_formula and not is_chain else rest[-1].strip().removeprefix("±")


def in_order_asked(text: str, question: str) -> str:
    """A list, with its items sorted by their labels: as the question has those, or else by their numbers."""
    items = items_of(re.sub(r"(?<=\d) +(?=\w+ *=)", ", ", text))
    pairs = [re.split(EQUALS, item) for item in items]
    if not all(len(pair) > 1 for pair in pairs):
        return text
    places = _places([pair[0] for pair in pairs], question)
    return ", ".join(pair[-1] for _, pair in sorted(zip(places, pairs, strict=True)))


def _places(labels: list[str], question: str) -> list[int]:
    asked = _words(" ".join(re.findall(r"\$(.*?)\$", question))) + re.findall("[a-z]{3,}", question)
    words = list(map(_words, labels))
    shared = set(words[0]).intersection(*words)
    keys = [next((word for word in reversed(own) if word not in shared), "") for own in words]
    if any(label.strip()[:1].isdigit() for label in labels):  # as in "29 at x = 3"
        raise Unreadable(NO_LABELS)
    if not any(keys):
        return list(range(len(keys)))
    if all(key in asked for key in keys):
        return list(map(asked.index, keys))
    if all(map(str.isdigit, keys)):
        return list(map(int, keys))
    raise Unreadable(NO_LABELS)


def _is_more_than_a_name(label: str) -> bool:
    """As -q, 2u_x, k u_x and u_x - u are. A fraction may be a derivative."""
    tokens = scan(label)
    outside = [tokens[at] for at in outside_brackets(tokens)]
    is_product = [token.kind for token in outside[:2]] == ["word", "word"] and len(outside[0].text) == 1
    is_derivative = bool(outside) and outside[0].text == "d"
    has_sign = any(token.text in ("+", "-", "*") for token in outside)
    return bool(outside) and (has_sign or outside[0].kind == "number" or (is_product and not is_derivative))


def _words(text: str) -> list[str]:
    return re.findall(r"[A-Za-z]+|\d+", " ".join(t.text for t in scan(text) if t.kind in ("word", "number")))


def _bare(text: str) -> str:
    return "".join(token.text for token in scan(text) if token.kind != "fault")
