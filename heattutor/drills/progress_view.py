"""What has been mastered and what is due: a row for each lecture, which opens to show its kinds."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path

import anywidget
import traitlets

from heattutor.drills.drill import Kind
from heattutor.drills.tally import LONGEST_WAIT, MASTERY, Standing, Tally

DUE = "what is due for revision"
RULES = (
    f"A kind is mastered while its last {MASTERY} problems were right first time. After a miss it is due at "
    "once. After a right answer it is due in a day, and each further day on which you get it right doubles "
    f"the wait, up to {LONGEST_WAIT} days."
)


class ProgressView(anywidget.AnyWidget):
    """Its buttons call `on_choice` with a kind's label, or with DUE."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    _css = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    page = traitlets.Unicode().tag(sync=True)

    def __init__(self, on_choice: Callable[[str], None]) -> None:
        super().__init__()
        self.on_msg(lambda _, message, __: on_choice(message["choice"]))

    def show(self, course: Mapping[str, Sequence[Kind]], tally: Tally, path: Path) -> None:
        standings = [tally.standing(kind) for kinds in course.values() for kind in kinds]
        due = sum(standing.is_due for standing in standings)
        offer = _button(f"Revise what is due ({due})", DUE) if due else "Nothing is due for revision."
        key = " ".join(_mark(state) + state for state in ("mastered", "learning", "not tried"))
        lectures = "".join(_lecture(heading, kinds, tally) for heading, kinds in course.items())
        self.page = f"""
            <p class="heatlib-totals"><b>{_mastered(standings)}.</b> {offer} <small>{key}</small></p>
            {lectures}
            <p><small>{RULES} To start afresh, delete <code>{escape(str(path))}</code>.</small></p>"""


def label_of(kind: Kind) -> str:
    return f"{kind.lecture:02} {kind.name}"


def _lecture(heading: str, kinds: Sequence[Kind], tally: Tally) -> str:
    standings = [tally.standing(kind) for kind in kinds]
    due = len(tally.due(kinds))
    return f"""<details>
        <summary>
            <span class="heatlib-heading">{escape(heading)}</span>
            <span class="heatlib-marks">{"".join(_mark(standing.state) for standing in standings)}</span>
            <span class="heatlib-count">{_mastered(standings)}</span>
            <b>{f"{due} due" if due else ""}</b>
        </summary>
        <ul>{"".join(map(_kind, kinds, standings))}</ul>
    </details>"""


def _kind(kind: Kind, standing: Standing) -> str:
    score = f"{standing.score} right first time" if standing.outcomes else ""
    return f"""<li>
        <span class="heatlib-name">{_button(kind.name, label_of(kind))}</span>
        <span class="heatlib-state">{_mark(standing.state)}{standing.state}</span>
        <span class="heatlib-score">{score}</span>
        {f"<b>{standing.when_due}</b>" if standing.is_due else standing.when_due}
    </li>"""


def _mastered(standings: Sequence[Standing]) -> str:
    return f"{sum(standing.state == 'mastered' for standing in standings)} of {len(standings)} mastered"


def _mark(state: str) -> str:
    return f'<i data-state="{state}"></i>'


def _button(words: str, choice: str) -> str:
    return (
        f'<button data-choice="{escape(choice)}" title="Practise {escape(choice)}">{escape(words)}</button>'
    )
