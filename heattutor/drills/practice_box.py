"""The widget of `practice`, which asks one problem after another and keeps the tally."""

import html
import random
from collections.abc import Mapping, Sequence
from datetime import date
from functools import partial

import ipywidgets as widgets

from heattutor.drills.box import StagesBox
from heattutor.drills.drill import Drill, Kind
from heattutor.drills.menu import KindMenu
from heattutor.drills.progress_view import DUE, ProgressView, label_of
from heattutor.drills.tally import Tally
from heattutor.drills.tally_file import Outcome, TallyFile
from heattutor.drills.widgets import ROW, button, notices

ANY = "any kind"


class PracticeBox(StagesBox):
    """`drill` is the problem on show. It counts as right if no check fails, and no step is asked for.

    The `course` has the kinds under each lecture's heading. Those of the `lectures` are in the menu.
    """

    def __init__(
        self,
        course: Mapping[str, Sequence[Kind]],
        lectures: Sequence[int],
        file: TallyFile,
        seed: int | None = None,
        kind: Kind | None = None,
    ) -> None:
        super().__init__({"Another problem": self._another})
        self._course = course
        self._kinds = {label_of(each): each for kinds in course.values() for each in kinds}
        self._own_kinds = [each for each in self._kinds.values() if each.lecture in lectures]
        self._file = file
        self._is_seeded = seed is not None
        self._chance = random.Random(seed)
        self._own_outcomes: list[Outcome] = []

        self._menu = KindMenu(
            options=[ANY, DUE, *map(label_of, self._own_kinds)],
            value=label_of(kind) if kind else ANY,
            layout={"width": "min(98%, 360px)", "margin": "0 4px"},
        )
        self._menu.observe(lambda _: self._attempt(self._another), "value")
        self._toggle = button("My progress", partial(self._attempt, self._toggle_progress))
        self._view = ProgressView(lambda choice: self._attempt(partial(self._start_on, choice)))
        self._warnings = widgets.HTML()
        self._score = widgets.HTML()
        self._asking = widgets.VBox([*self._rows, self._score])
        top = widgets.HBox([self._menu, self._toggle], layout=ROW)
        self.children = [top, self._warnings, self._view, self._asking]
        self._another()

    def _tally(self) -> Tally:
        outcomes, warnings = self._file.read()
        self._warnings.value = notices(warnings)
        return Tally(outcomes, date.today())

    def _start_on(self, choice: str) -> None:
        if choice not in self._menu.options:  # a kind from another lecture
            self._menu.options = [*self._menu.options, choice]
        if choice == self._menu.value:
            self._another()
        else:
            self._menu.value = choice
        self._text.take_focus()

    def _another(self) -> None:
        self._hide_progress()
        tally = self._tally()
        choice = self._menu.value
        if choice == DUE:
            kinds = tally.due(self._kinds.values())
        else:
            kinds = self._own_kinds if choice == ANY else [self._kinds[choice]]
        # A seed must give the same run again, so earlier runs can't be allowed to steer it.
        steering = Tally(self._own_outcomes, date.today()) if self._is_seeded else tally
        kind = steering.next_kind(kinds or self._own_kinds, self._chance)
        self.drill = drill = Drill(kind, self._chance.randrange(10**6))
        self._kind_on_show = kind
        self._is_counted = False
        self.ask(f"Lecture {drill.lecture:02} · {drill.kind}", drill.story, drill.stages)
        self._show_score(tally)
        if not kinds:
            self._warnings.value += notices(["Nothing is due for revision now, so this is of any kind."])

    def _after_the_last_part(self) -> None:
        self._another()

    def _count(self, is_right: bool) -> None:
        if not self._is_counted:
            self._is_counted = True
            outcome = Outcome(date.today(), self.drill.lecture, self.drill.kind, is_right)
            self._own_outcomes.append(outcome)
            self._file.add(outcome)
            self._show_score(self._tally())

    def _show_score(self, tally: Tally) -> None:
        standing = tally.standing(self._kind_on_show)
        facts = [f"{standing.score} right first time", standing.state, standing.when_due]
        words = " · ".join(facts) if standing.outcomes else standing.state
        self._score.value = f"<small><b>This kind:</b> {html.escape(words)}</small>"

    def _toggle_progress(self) -> None:
        if self._view.page:
            self._hide_progress()
        else:
            self.show_progress()

    def show_progress(self) -> None:
        """In place of the problem, which waits as it is."""
        self._view.show(self._course, self._tally(), self._file.path)
        self._asking.layout.display = "none"
        self._toggle.description = "Hide my progress"

    def _hide_progress(self) -> None:
        self._view.page = ""
        self._asking.layout.display = None
        self._toggle.description = "My progress"

    def __repr__(self) -> str:
        return "<drills without end: run this cell to use them>"
