"""A column of dates as seconds from 1970. Where the day and month could be swapped, midnight decides."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from datetime import date, datetime
from itertools import product
from typing import Any

import numpy as np
from dateutil import parser

from heatlib.extending import Array

DAY = 86400.0
CLOCK = re.compile(
    r"(?<![\d:])(\d+):(\d\d?(?:[.,]\d+)?)(?::(\d\d?)(?:[.,:](\d+))?)?(?: ?([AaPp])\.?[Mm]\b\.?)?"
    r"(?: ?(?:GMT|UTC)?([-+]\d\d):?(\d\d)?$)?"
)
COMPACT = re.compile(r"((?:19|20)\d\d)-?(\d\d)-?(\d\d)(?:[T_ ]?(\d\d)[-.]?(\d\d)?[-.]?(\d\d)?Z?)?(?:\.0+)?")
DOTTED_CLOCK = re.compile(r" \d\d?\.\d\d(\.\d\d)?$")
THREE_NUMBERS = re.compile(r"(\d{1,4})([-/.]) ?(\d{1,2})[-/.] ?(\d{4}|\d\d?)\.?")
SWAPPED = "Say which, with day_first=True or False (--day-first or --month-first)."

Orders = tuple[str, ...]  # such as "dmy", one for each layout of date in a file


def seconds_of(clock: re.Match[str]) -> float:
    """From midnight, less the time zone's lead."""
    hours, minutes, seconds, fraction, half, _, _ = clock.groups()
    hour = int(hours) if not half else int(hours) % 12 + 12 * (half in "Pp")
    total = 3600 * hour + 60 * float(minutes.replace(",", "."))
    if seconds:
        total += float(f"{seconds}.{fraction or 0}")
    return total - _lead(clock) if clock[6] else total


def _lead(clock: re.Match[str]) -> float:
    return 3600 * int(clock[6]) + 60 * int(clock[6][0] + (clock[7] or "0"))


def zone_of(stamp: str) -> float | None:
    """The seconds by which a time such as 10:00+02:00 is ahead of UTC."""
    clock = CLOCK.search(stamp)
    return _lead(clock) if clock and clock[6] else 0.0 if stamp.endswith("Z") else None


def read_dates(stamps: Collection[str], day_first: bool | None, notes: list[str]) -> Array:
    """NaN where there is no date. A log has many times and few days, so each day's text is read once."""
    known: dict[str, int] = {}
    which = np.empty(len(stamps), np.int32)
    clock = np.zeros(len(stamps))
    for i, stamp in enumerate(stamps):
        if ":" not in stamp and (parts := COMPACT.fullmatch(stamp)):
            stamp = "{}-{}-{} {}:{}:{}".format(*parts.groups("00"))
        elif ":" not in stamp:
            stamp = DOTTED_CLOCK.sub(lambda clock: clock[0].replace(".", ":"), stamp)
        if found := CLOCK.search(stamp):
            clock[i] = seconds_of(found)
            before = stamp[: found.start()]
            after = stamp[found.end() :]
            ends_with_the_year = after[-4:].isdigit()  # as in "Mon Jan 4 10:15:00 2027"
            stamp = before + after if ends_with_the_year else before
        which[i] = known.setdefault(stamp, len(known))
    clock[clock > 2 * DAY] = np.nan
    texts = [re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text.rstrip("T_,- ")) for text in known]
    return _midnights(texts, which, clock, day_first, notes)[which] + clock


def _layout(text: str) -> str:
    """Such as 99/99/9999, for any date in numbers with slashes and the year last. One in words has none."""
    if not (found := THREE_NUMBERS.fullmatch(text)):
        return ""
    return found[2].join("9999" if len(found[i]) == 4 else "99" for i in (1, 3, 4))


def _midnight(text: str, order: str) -> float:
    """`order` is such as "dmy". It is empty for a month in words."""
    try:
        if order:
            parts = dict(zip(order, map(int, re.findall(r"\d+", text)), strict=True))
            year = parts["y"] if parts["y"] > 99 else parts["y"] + (1900 if parts["y"] > 68 else 2000)
            day = date(year, parts["m"] % 100, parts["d"] % 100)
        elif re.search(r"\d{4}\W|\W\d{4}|[A-Za-z]{3}.*\d", text):
            day = parser.parse(text, default=datetime(2000, 1, 1), ignoretz=True).date()
        else:
            return np.nan
    except (ValueError, OverflowError):
        return np.nan
    return (day - date(1970, 1, 1)).days * DAY


def _midnights(texts: list[str], which: Any, clock: Array, day_first: bool | None, notes: list[str]) -> Array:
    """When each text's day begins. Of the orders that its numbers may have, the one that jumps least wins."""
    layouts = [_layout(text) for text in texts]
    usual = _usual_layouts(layouts, which)
    readings = _all_readings(texts, layouts, usual, day_first)
    if not readings:
        return np.full(len(texts), np.nan)

    dated = np.isfinite(next(iter(readings.values())))[which]
    which, ticks = which[dated], np.diff(clock[dated])
    turns = np.flatnonzero(np.diff(which))  # the rows after which the date changes
    before, after = which[turns], which[turns + 1]
    steps = {orders: np.abs(days[after] - days[before] + ticks[turns]) for orders, days in readings.items()}
    best = min(steps, key=lambda orders: np.nansum(steps[orders]))
    within_days = np.abs(np.delete(ticks, turns))
    longest = min(10 * np.nanmedian(within_days), DAY) if within_days.any() else DAY  # step that is no gap

    if len(usual) > 1:
        seams = np.array(layouts)[before] != np.array(layouts)[after]
        examples = " and ".join(texts[layouts.index(layout)] for layout in usual)
        fault = f"The dates have two layouts, {examples}, as when a spreadsheet has converted only some."
        if (steps[best][seams] > longest).all():
            raise ValueError(f"{fault} Use the logger's own file, or write them all one way.")
        notes.append(f"{fault} They were read in the way that leaves no jump between the two.")
        return readings[best]
    if _has_a_rival(best, steps):
        example = texts[layouts.index(usual[0])]
        is_plain = within_days.any() or ("." in example and "dmy" in best)  # as most who write dots mean it
        if not is_plain or (steps[best] > longest).all():
            raise ValueError(f"A date such as {example} could have the day or the month first. {SWAPPED}")
        first = "day" if "dmy" in best else "month"
        notes.append(
            f"Dates such as {example} were read with the {first} first, so that days follow in turn."
        )
    elif len(readings) > 1 and "dmy" in best and len(np.unique(readings[best][which])) == 1:
        notes.append(f"The only date, {texts[which[0]]}, was read with the day first.")
    return readings[best]


def _usual_layouts(layouts: list[str], which: Any) -> list[str]:
    """The two that most rows have. In a log of ten rows or more, one row alone does not count."""
    rows = Counter[str]()
    for layout, count in zip(layouts, np.bincount(which).tolist(), strict=True):
        rows[layout] += count
    fewest = 2 if len(which) > 9 else 1
    return [layout for layout, count in rows.most_common() if layout and count >= fewest][:2]


def _all_readings(
    texts: list[str], layouts: list[str], usual: list[str], day_first: bool | None
) -> dict[Orders, Array]:
    """Each text's midnight, for every way of giving each layout an order."""
    choices = []
    for layout in dict.fromkeys(layouts):
        mine = [text if its == layout else "" for text, its in zip(texts, layouts, strict=True)]
        if layout in usual or layout[:4] in ("", "9999"):
            choices.append(_readings(mine, layout, day_first, len(usual) > 1 and layout in usual))
    if not choices:
        return {}
    return {
        orders: np.fmax.reduce([choice[order] for choice, order in zip(choices, orders, strict=True)])
        for orders in product(*choices)
    }


def _has_a_rival(best: Orders, steps: dict[Orders, Array]) -> bool:
    """Whether swapping the day and the month would change the time between two rows."""
    return "ymd" not in best and any(
        "ymd" not in orders and np.abs(steps[orders] - steps[best]).max(initial=0) > 1 for orders in steps
    )


def _possible_orders(layout: str, day_first: bool | None, is_mixed: bool) -> list[str]:
    """A spreadsheet that has converted some of the dates may have put any number first."""
    if not layout:
        return [""]
    if layout.startswith("9999"):
        return ["ymd", "ydm", "mdy", "dmy"] if is_mixed else ["ymd"]
    if day_first is None and "9999" not in layout:
        return ["dmy", "mdy", "ymd"]
    return ["dmy", "mdy"]


def _readings(texts: Sequence[str], layout: str, day_first: bool | None, is_mixed: bool) -> dict[str, Array]:
    """The orders in which these texts are all dates."""
    orders = _possible_orders(layout, day_first, is_mixed)
    found = {
        order: np.array([_midnight(text, order) if text else np.nan for text in texts]) for order in orders
    }
    either_way = [days for order, days in found.items() if order in ("dmy", "mdy")]
    possible = np.isfinite(either_way or 0).any(axis=0)
    most = max(np.isfinite(days).sum() for days in found.values())
    found = {order: days for order, days in found.items() if np.isfinite(days).sum() == most}
    if most < possible.sum() and not layout.startswith("9999") and layout:
        raise ValueError("Some dates have the day first, and others the month. Write them all one way.")
    if day_first is None or is_mixed or orders[0] != "dmy":
        return found
    order, word = ("dmy", "day") if day_first else ("mdy", "month")
    if order not in found:
        raise ValueError(f"The dates can't have the {word} first: a month would be past 12.")
    return {order: found[order]}
