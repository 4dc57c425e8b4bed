"""Numbers as students type them: with a label, with a unit, or in a list."""

import math
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

from heatlib import units
from heatlib.extending import checks
from heattutor.algebra.quantities import split_quantity, unit_called
from heattutor.checking.refusals import Unreadable

DEGREES = r"℃|(?:[°º]|\^\s*\\circ|\bdeg(?:rees?)?\b)(?:\s*C(?:elsius)?\b)?"
POWER_OF_TEN = r"\s*(?:[×*·]|\\times|\\cdot)\s*10\s*(?:\^\s*\(?\s*([-−]?\d+)\)?|([⁻⁰¹²³⁴-⁹]+))"
CROSS_BEFORE_TEN = r"(?<=[\d.])\s*[xX]\s*(?=10\s*[\^*⁻⁰¹²³⁴-⁹])"  # as in 1.34x10^3
CHOOSE = r"(?:\\binom|\bC|\bbinomial|\bcomb)[({](\d\d?)(?:, *|\}\{)(\d\d?)[)}]"
LONGEST_UNIT = 30  # characters


def items_of(text: str) -> list[str]:
    """A list may be in brackets, with commas, semicolons, "and" or only spaces between its items."""
    text = text.strip(" []").replace("−", "-")
    text = re.sub(r"^\(([^()]*[,;][^()]*)\)$", r"\1", text)
    if re.fullmatch(rf"[-+]?{checks.NUMERAL}( +[-+]?{checks.NUMERAL})+", text):
        return text.split()
    return re.split(r",\s*and\b|[,;]|\band\b", text)


def as_a_formula(text: str, unit: str, constants: Mapping[str, float]) -> str:
    """Without the ways of writing a number that a formula lacks."""
    text = text.replace("≈", "=").removeprefix("=")
    if re.fullmatch(r"\s*\d{1,3}(,\d{3})+\s*", text):
        raise Unreadable("Leave out the commas between thousands. Decimals take a point, as in 0.5.")
    text = re.sub(r"^\s*-?\d{1,3}(\s\d{3})+\b", lambda found: "".join(found[0].split()), text)
    text = text if "x" in constants else re.sub(CROSS_BEFORE_TEN, "×", text)
    text = re.sub(CHOOSE, lambda found: f"({math.comb(int(found[1]), int(found[2]))})", text)
    text = re.sub(r"\b(\d\d?)!(?!=)", lambda found: f"({math.factorial(int(found[1]))})", text)
    if not unit:
        text = re.sub(r"\s*\\?%\s*$", "/100", re.sub(r"\s*rad(ians?)?\s*$", "", text))
    return re.sub(r" (?:per|an?) (?=second|minute|hour|day|met[re]{2})", "/", text) if unit else text


def in_symbols(unit: str) -> str:
    """As a book prints it: W/(m² K), where pint has W/K/m²."""
    above, *below = f"{units.Unit(unit):~P}".replace("Δ°C", "K").split("/")
    below.sort(key=lambda symbol: symbol == "K")
    return f"{above}/({' '.join(below)})" if len(below) > 1 else "/".join([above, *below])


def split_off_unit(text: str, wanted: str, constants: Mapping[str, float]) -> tuple[str | float, Any]:
    """A number or a formula, and the unit that follows it. That is None if there is none."""
    if units.Unit(wanted) == units.percent:
        return re.sub(r"\\?%\s*$", "", text), None
    if (found := _plain_quantity(text, wanted, constants)) is not None:
        return found
    for gap in re.finditer(r"\s+|\\[,; ]|(?=[°º℃])", text):
        if gap.start() and len(text) - gap.end() <= LONGEST_UNIT:
            words = _in_plain_text(text[gap.end() :], wanted).strip()
            if not _mentions(words, constants) and (unit := _unit_like(words, wanted)) is not None:
                return text[: gap.start()], unit
    return text, None


def _plain_quantity(text: str, wanted: str, constants: Mapping[str, float]) -> tuple[float, Any] | None:
    """After a plain number, a unit of the wrong kind is taken for a unit too, so that it can be named."""
    bare = re.sub(POWER_OF_TEN, _as_exponent, _in_plain_text(text.rpartition("=")[2], wanted))
    found = re.fullmatch(rf"\s*([-+]?{checks.NUMERAL})(.+)", bare)
    if found and (unit := _unit_like(found[2].strip(), wanted)) is not None:
        return float(found[1]), unit
    number, words = split_quantity(bare.strip()) or (0.0, "")
    unit = unit_called(words) if words and not _mentions(words, constants) else None
    return (number, unit) if unit is not None and unit.dimensionality else None


def _unit_like(words: str, wanted: str) -> Any:
    """The first reading that is of the wanted kind, or None. Books print W/mK for W/(m K)."""
    powers = re.sub(r"(?<=[A-Za-z])(-?\d)", r"^\1", re.sub("^/", "1/", words))
    parted = re.sub(r"(?<=[mg²³\d])(?=K|°C)|(?<=[²³\d])(?=[A-Za-z])", " ", powers)
    above, slash, below = parted.partition("/")
    for reading in powers, parted, f"{above}/({below})" if slash and "/" not in below else parted:
        is_unit = len(reading) <= LONGEST_UNIT and split_quantity(f"1 {reading.removeprefix('1/')}")
        unit = unit_called(reading.replace(" °C)", " K)")) if reading and is_unit else None
        if unit is not None and unit.dimensionality == units.Unit(wanted).dimensionality:
            return unit
    return None


def _in_plain_text(text: str, wanted: str) -> str:
    text = re.sub(r"\^\{(-?\d)\}", r"^\1", text).replace("−", "-")
    text = re.sub(r"\\[,; ]|\\(?:mathrm|text)|[{}$]", " ", text)
    text = re.sub(r"(?<=[A-Za-z])⁻([¹²³])", lambda power: f"^-{unicodedata.digit(power[1])}", text)
    text = re.sub(DEGREES, " °C", re.sub(r"\\mu\s*", "µ", text))
    text = re.sub(r"(?<![°A-Za-z])C\s*$", "°C", text) if "°C" in f"{units.Unit(wanted):~P}" else text
    return re.sub(" +", " ", text.replace("°C/", "K/"))


def _mentions(words: str, constants: Mapping[str, float]) -> bool:
    return bool(constants.keys() & set(re.findall(r"\w+", words)))


def _as_exponent(power: re.Match[str]) -> str:
    return "e" + unicodedata.normalize("NFKC", power[1] or power[2]).replace("−", "-")
