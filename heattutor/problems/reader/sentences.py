"""Cutting a problem into its equations, each with the ranges and the places that are written beside it."""

import re
from dataclasses import dataclass, field

from heatlib.formulas.from_latex import JOIN
from heattutor.problems.reader.layout import BRACKETED_RANGE, spelled_out
from heattutor.problems.reader.names import Names
from heattutor.problems.reader.notation import GAP, quoted, split_outside_brackets

WORD = r"(?<![A-Za-z_])(?:{})(?![A-Za-z_])"
LINKS = "and|with|where|for|if|when|at|on|in|as|else|otherwise|elsewhere|given|subject"
SEPARATOR = rf"[\n;,:]|{WORD.format(f'(?i:{LINKS})')}"
SHAPES = {2: WORD.format("(?i:sphere|spherical|ball)"), 1: WORD.format("(?i:cylinder|cylindrical|dis[ck])")}
EVERYWHERE = WORD.format("(?i:boundary|sides|edges|surface|ends)")
IDLE_WORDS = (
    "solve|find|consider|let|the|equation|problem|following|heat|wave|diffusion|laplace|poisson|satisfying|"
    "satisfies|together|such|that|conditions?|initial|initially|values?|data|all|every|take|using|is|are|"
    "remains|stays|solution|steady|state|of|both|domain|interval|region|inside|other|remaining|two|three|four"
)
IDLE = "|".join(
    [WORD.format(f"(?i:{IDLE_WORDS})|PDE|BCs?|ICs?|DE|to"), EVERYWHERE, *SHAPES.values(), r"'s\b"]
)
EQUALS = r"(?<![<>!=])=+|→"
BOUNDED = WORD.format("(?i:bounded|finite|regular)")
BLANK = f" \t{JOIN}"


@dataclass
class Case:
    text: str
    ranges: list[str] = field(default_factory=list)

    def detach_range(self) -> None:
        """Among several cases, a closing bracket such as (0 < x < 1) is a range, and not a factor."""
        if not self.ranges and (found := re.search(BRACKETED_RANGE, self.text)):
            self.text, self.ranges = self.text[: found.start()], [found[1]]


@dataclass
class Sentence:
    """`members` are joined by equals signs. The last of them is the first of the `cases`.

    One with no members is a remark, which may have ranges.
    """

    members: list[str] = field(default_factory=list)
    cases: list[Case] = field(default_factory=lambda: [Case("")])
    places: list[tuple[str, str]] = field(default_factory=list)  # as in "at x = 0"
    is_everywhere: bool = False  # as in "on the boundary"
    spares_others: bool = False  # as in "on the other sides"

    @property
    def text(self) -> str:
        return quoted(" = ".join(self.members))


def sentences_in(text: str, names: Names) -> list[Sentence]:
    parts = split_outside_brackets(spelled_out(text, names), SEPARATOR)
    sentences, is_listing_places = [Sentence()], False
    for link, whole in zip(["\n", *parts[1::2]], parts[::2], strict=True):
        last, link = sentences[-1], link.lower()
        if link in ("on", "at") and (re.search(EVERYWHERE, whole) or "∂" in whole):
            last.is_everywhere, last.spares_others = True, bool(re.search("other|remaining", whole))
            continue
        part = re.sub(IDLE, " ", re.sub(rf"^{GAP}a (?={IDLE})", "", whole)).strip(BLANK).lstrip("=")
        members = _members(part)
        if not part:
            continue
        if len(members) == 2 and members[0] in names.variables:
            last.places += [(members[0], value) for value in _both_signs(members[1])]
        elif is_listing_places and not re.search(f"[=<>→]|{BOUNDED}|periodic", part):
            last.places.append((last.places[-1][0], part))
        else:
            _add(sentences, part, names, is_value=link == "else")
        is_listing_places = sentences[-1] is last and bool(last.places) and not re.search("[<>]", part)
    return sentences


def _add(sentences: list[Sentence], part: str, names: Names, is_value: bool) -> None:
    last = sentences[-1]
    remark = (
        rf"\|?{GAP}{names.pattern}{GAP}(\([^()]*\))?{GAP}\|?{GAP}(<=?{GAP}(inf\w*|oo|M))?"  # |u(0, t)| < ∞
    )
    if (re.search(BOUNDED, part) and "=" not in part) or re.fullmatch(remark, part):
        sentences.append(Sentence())
    elif re.search("(?i)periodic", part):
        sentences.append(Sentence(["periodic"]))
    elif len(_members(part)) > 1:
        for members in map(_members, _both_signs(part)):
            sentences.append(Sentence(members, [Case(members[-1])]))
            for twin in (other for other in sentences[:-1] if other.members[:-1] == members[:-1]):
                twin.cases[-1].detach_range()
                sentences[-1].cases[0].detach_range()
    elif not is_value and len(split_outside_brackets(part, "[<>]")) > 1:
        last.cases[-1].ranges.append(part)
    else:
        last.cases[-1].detach_range()
        if not (last.members and last.cases[-1].ranges):
            raise ValueError(f"'{quoted(part)}' is no equation, range or condition. Leave out any words.")
        last.cases.append(Case(part))
        last.cases[-1].detach_range()


def _members(text: str) -> list[str]:
    return [member.strip(BLANK) for member in split_outside_brackets(text, EQUALS)[::2]]


def _both_signs(text: str) -> list[str]:
    return [text.replace("±", sign) for sign in "-+"] if "±" in text else [text]
