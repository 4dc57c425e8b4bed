"""From a text to a Statement."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import sympy as sp

from heatlib.extending import recording, warn
from heattutor.algebra.time_limit import TimeIsUp, at_most
from heattutor.problems.reader import notation
from heattutor.problems.reader.completing import checked, is_a_side, with_notes, with_sides, with_start
from heattutor.problems.reader.conditions import Conditions, as_one
from heattutor.problems.reader.domain import axis_of, hull
from heattutor.problems.reader.equation import ANGLES, read_equation
from heattutor.problems.reader.expressions import Reader, key_of, two_letter_names
from heattutor.problems.reader.layout import in_polar_terms
from heattutor.problems.reader.letters import HEAD, Meanings, as_definitions
from heattutor.problems.reader.names import NO_EQUATION, names_in
from heattutor.problems.reader.sentences import SHAPES, Sentence, sentences_in
from heattutor.problems.scope import OutOfScope
from heattutor.problems.statement import Statement, SymbolicAxis

MAX_LENGTH, MAX_SECONDS = 3000, 10


def read_problem(text: str, letters: Mapping[str, Any]) -> Statement:
    if not isinstance(text, str):
        raise TypeError(
            f"The problem must be text, such as 'u_t = u_xx, 0 < x < 1; …', not a {type(text).__name__}."
        )
    if len(text) > MAX_LENGTH:
        raise ValueError(f"The problem has {len(text):,} characters, past the limit of {MAX_LENGTH:,}.")
    try:
        with at_most(MAX_SECONDS), recording() as record:  # parts are read more than once, but warn once
            problem = _Reading(in_polar_terms(notation.plain(text)), letters).statement()
    except (TimeIsUp, RecursionError):
        raise ValueError(
            f"The problem is too involved to be read within the limit of {MAX_SECONDS} seconds."
        ) from None
    for message in record.warnings:
        warn(message)
    return problem


class _Reading:
    def __init__(self, text: str, letters: Mapping[str, Any]) -> None:
        more, values = as_definitions(letters, text)
        names = names_in(text)
        self.shape = next((power for power, words in SHAPES.items() if re.search(words, text)), None)
        self.everything = sentences = sentences_in(text + more, names)
        heads = {id(s): head for s in sentences if (head := _head(s, names.unknown))}
        defined = dict.fromkeys(values, 0) | {name: len(parameters) for name, parameters in heads.values()}
        joined = two_letter_names(text + more, {*defined, *names.variables, names.unknown})
        self.reader = Reader(names, dict.fromkeys(joined, 0) | defined)
        self.meanings, self.given = Meanings(self.reader, values), list(letters)
        self.stated: list[Any] = []  # ranges of the body itself
        self.covered: list[Any] = []  # ranges in which some data holds
        self._define([(heads[id(s)], s) for s in sentences if id(s) in heads])
        self.sentences = [s for s in sentences if id(s) not in heads]

    def _define(self, definitions: list[tuple[tuple[str, tuple[str, ...]], Sentence]]) -> None:
        gathered: dict[Any, list[tuple[Any, Any]]] = {}
        for (name, parameters), sentence in definitions:
            cases = self._cases(sentence, parameters, set(parameters))
            if (name, parameters) in gathered and cases[0][1] is None:
                raise ValueError(f"The problem gives {name} two meanings.")
            gathered.setdefault((name, parameters), []).extend(cases)
        for (name, parameters), cases in gathered.items():
            self.meanings.define(name, parameters, as_one(cases))

    def _cases(
        self, sentence: Sentence, parameters: tuple[str, ...], free: set[str]
    ) -> list[tuple[Any, Any]]:
        """Each value with its test, which is about the `free` variables. Other ranges are the body's."""
        cases = []
        for case in sentence.cases:
            tests = []
            for test in (self.reader.read(text, parameters) for text in case.ranges):
                about = {s.name for s in test.free_symbols} & {*self.reader.variables, *parameters}
                if self._is_all_time(test, sentence):
                    continue
                if about and about <= free:
                    tests.append(test)
                elif about:
                    self.stated.append(test)
            value = self.reader.read(case.text, parameters) if case.text else sp.nan
            cases.append((value, sp.Mul(*tests) if tests else None))
        if all(test is not None for _, test in cases):
            self.covered += [test for _, test in cases]
        return cases

    def _is_all_time(self, test: Any, sentence: Sentence) -> bool:
        """As in t > 0 or 0 < t < T, unless another case goes on from there."""
        times = [t for t in self.reader.variables.values() if t not in self.reader.space and test.has(t)]
        twins = [other for other in self.everything if other.members[:-1] == sentence.members[:-1]]
        is_alone = len(sentence.cases) == 1 and (
            len(twins) == 1 or not sentence.members or bool(sentence.places)
        )
        return bool(times) and is_alone and hull([test], times[0])[0] in (0, -sp.oo)

    def statement(self) -> Statement:
        reader, conditions = self.reader, Conditions()
        equation, others = self._the_equation()
        fields = read_equation(equation, reader, self.meanings, self.shape)
        space = fields.pop("space")
        everywhere = [sentence for sentence in others if sentence.is_everywhere]
        for sentence in others:
            if sentence.members == ["periodic"]:
                conditions.joins[space[-1]] = {0, 1}
            if len(sentence.members) < 2:
                self._cases(sentence, (), set())
            elif not sentence.is_everywhere:
                places = [
                    (reader.variables[name], self.meanings(reader.read(at))) for name, at in sentence.places
                ]
                self._add(conditions, sentence, places)
        roles = ["radius" if fields["power"] else "", "angle" if fields["power"] else ""]
        axes = tuple(self._axis(x, conditions, role) for x, role in zip(space, roles, strict=False))
        for sentence in everywhere:
            places = [
                (a.x, at) for a in axes for at in (a.low, a.high) if is_a_side(a, at, axes, fields["power"])
            ]
            taken = [(c.x, c.at) for c in conditions.fixed] if sentence.spares_others else []
            self._add(conditions, sentence, [place for place in places if place not in taken])

        problem = Statement(axes=axes, sides=(), name=reader.names.unknown, **fields)
        problem = with_sides(with_start(problem, conditions), conditions)
        problem = replace(problem, source=checked(problem.source, problem, "The source"))
        unused = [
            name
            for name in self.given
            if key_of(notation.quoted(notation.plain(name))) not in self.meanings.used
        ]
        if unused:
            letters = ", ".join(letter.name for letter in reader.letters.values()) or "none"
            raise ValueError(
                f"A value is given for {unused[0]}, but the problem has no such letter. It has: {letters}."
            )
        return with_notes(replace(problem, values=self.meanings.numbers()), list(reader.variables.values()))

    def _the_equation(self) -> tuple[Any, list[Sentence]]:
        found, others = [], []
        for sentence in self.sentences:
            sides = (
                [self.reader.read(member) for member in sentence.members] if len(sentence.members) > 1 else []
            )
            is_general = not sentence.places and not sentence.is_everywhere
            has_derivative = any(side.has(sp.Derivative, self.reader.laplacian) for side in sides)
            if is_general and has_derivative and not any(side.has(*self.reader.traces) for side in sides):
                self._cases(sentence, (), set())
                found.append((sentence, sides))
            else:
                others.append(sentence)
        if not found:
            raise ValueError(NO_EQUATION)
        if len(found) > 1:
            raise ValueError(
                f"There is one equation too many: '{found[0][0].text}' and '{found[1][0].text}'. A "
                "condition must say where it holds, as in u_x(0, t) = 0."
            )
        sentence, sides = found[0]
        if len(sentence.cases) > 1:
            raise ValueError(
                f"In '{sentence.text}', put brackets round a term with cases, as in + (1 if x < 1 else 0)."
            )
        if len(sides) > 2 and sides[0] == self.reader.laplacian:  # Δu = u_xx + u_yy = 0
            sides = sides[1:]
        if len(sides) > 2:
            raise ValueError(f"The equation '{sentence.text}' has more than two sides.")
        return sides[0] - sides[1], others

    def _add(self, conditions: Conditions, sentence: Sentence, places: list[tuple[Any, Any]]) -> None:
        reader = self.reader
        members = [reader.read(member) for member in sentence.members]
        for stand_in, trace in reader.traces.items():
            reader.traces[stand_in] = replace(
                trace, point=tuple((x, self.meanings(at)) for x, at in trace.point)
            )
        has_unknown = [member.has(reader.u, *reader.traces) for member in members]
        traces = [trace for stand_in, trace in reader.traces.items() if any(m.has(stand_in) for m in members)]
        fixed = {str(x) for trace in traces for x, _ in trace.point} | {str(x) for x, _ in places}
        cases = self._cases(sentence, (), set(reader.variables) - fixed)
        if all(has_unknown):
            relations = [[(a - b, None)] for a, b in pairwise(members)]
        else:
            given = [member for member, has in zip(members, has_unknown, strict=True) if not has]
            is_named = isinstance(given[0], sp.core.function.AppliedUndef | sp.Symbol)  # u(x, 0) = f(x) = x²
            if not is_named and sp.expand(self.meanings(given[0] - given[-1])) != 0:
                raise ValueError(f"'{sentence.text}' gives two different values. Is a comma missing?")
            cases = cases if not has_unknown[-1] else [(given[-1], cases[0][1])]
            relations = [
                [(m - f, test) for f, test in cases]
                for m, has in zip(members, has_unknown, strict=True)
                if has
            ]
        for relation in relations or [[(members[0], None)]]:
            known = [
                (self.meanings(f), None if test is None else self.meanings(test)) for f, test in relation
            ]
            conditions.add(known, places, reader, sentence.text)

    def _axis(self, x: Any, conditions: Conditions, role: str) -> SymbolicAxis:
        variables = set(self.reader.variables.values())
        stated, covered = (
            [test for test in map(self.meanings, tests) if test.free_symbols & variables == {x}]
            for tests in (self.stated, self.covered)
        )
        if any(len(test.free_symbols & variables) > 1 for test in self.stated):
            raise OutOfScope("The body's range mixes two variables", 11, "a disc, written as r < R")
        if x.name in ANGLES and not role and not stated and not any(c.x == x for c in conditions.fixed):
            role = "angle"
        return axis_of(x, stated, covered, conditions, role)


def _head(sentence: Sentence, unknown: str) -> tuple[str, tuple[str, ...]] | None:
    """The name and the parameters of what the sentence defines, if it is a definition."""
    found = HEAD.fullmatch(sentence.members[0]) if len(sentence.members) == 2 else None
    is_the_unknown = found and re.fullmatch(rf"{unknown}_?(?:theta|phi|tau|[xyzrtn])*", found[1])
    mentions_it = (
        re.search(rf"(?<![A-Za-z]){unknown}(?:_[xyzrt]|\()|⟦", sentence.members[-1]) if found else None
    )
    if not found or is_the_unknown or mentions_it:
        return None
    return found[1], tuple(re.findall("[A-Za-z]+", found[2] or ""))
