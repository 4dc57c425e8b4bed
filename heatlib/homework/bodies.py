"""What each kind of problem asks of an answer, and where to look."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from heatlib.checks import Array
from heatlib.display import fields, timeline
from heatlib.display.views import require_solution
from heatlib.methods.modes import Modes, PeriodicModes
from heatlib.methods.profile import Profile
from heatlib.problems.disc import Disc
from heatlib.problems.forced import ForcedSolution, PeriodicState
from heatlib.problems.grid import GridSolution
from heatlib.problems.half_plane import HalfPlane
from heatlib.problems.rectangle import SIDES, PlateSolution, Rectangle
from heatlib.problems.ring import Ring
from heatlib.problems.string import StringSolution

GOLDEN = (5**0.5 - 1) / 2  # points spaced by it never all fall on the zeros of one mode
NONE = np.empty(0)


@dataclass(frozen=True, eq=False)
class Coordinate:
    name: str
    low: float
    high: float
    marks: Array  # where the data changes abruptly

    @property
    def size(self) -> float:
        return self.high - self.low

    def points(self, count: int) -> Array:
        """Points inside: scattered, close to the ends, and within each piece of the data."""
        shares = np.append(np.arange(1, count) * GOLDEN % 1, [0.0031, 0.9973])
        marks = np.unique(np.clip([self.low, *self.marks, self.high], self.low, self.high))
        pieces = (marks[:-1] + GOLDEN * np.diff(marks))[np.diff(marks) > 1e-7 * self.size]
        return np.union1d(self.low + self.size * shares, pieces[:: len(pieces) // count + 1])


@dataclass(frozen=True, eq=False)
class Series:
    """The modes in which a student may have expanded some data, and that data."""

    modes: Modes
    profiles: Sequence[Profile]


@dataclass(frozen=True, eq=False)
class Face:
    """An end or a side, with ∂u/∂n + hu given. With h = None it is joined to the opposite one."""

    name: str
    title: str
    axis: int
    outward: int
    h: float | None
    series: Series | None = None


@dataclass(frozen=True)
class Derivatives:
    points: Sequence[Array]
    value: Array
    first: Sequence[Array]  # along each coordinate, and then time
    second: Sequence[Array]


@dataclass(frozen=True, eq=False)
class Body:
    coordinates: Sequence[Coordinate]
    faces: Sequence[Face]
    # Left side minus right of the equation without its source, in K/m².
    excess: Callable[[Derivatives], Array]
    constants: dict[str, float] = field(default_factory=dict)
    times: Array = field(default_factory=lambda: NONE)  # none for a steady state
    kappa: float = 1.0
    first: int = 1  # the number of the first mode
    series: Series | None = None  # for the initial data
    impulse: tuple[float, float] | None = None  # its position and strength
    has_start: bool = True  # a periodic state has none
    haste: float = 1.0  # more than 1 where the data oscillates, so that steps must be finer
    speed: float = 0.0  # of waves, on a string
    layers: Array = field(default_factory=lambda: NONE)  # where the equation itself changes abruptly
    closer: Sequence["Body"] = ()  # shorter looks at an endless body, for formulas that overflow far out

    @property
    def conditions(self) -> list[str]:
        return [
            "equation",
            *(face.name for face in self.faces),
            *["initial"] * bool(self.times.size and self.has_start),
        ]

    @property
    def variables(self) -> tuple[str, ...]:
        return (*(c.name for c in self.coordinates), *["t"] * bool(self.times.size))


def body_of(u: Any) -> Body:
    body = _body(u, require_solution(u).problem)
    if isinstance(u, ForcedSolution):
        return replace(body, haste=4, has_start=not isinstance(u, PeriodicState), closer=())
    return body


def _body(u: Any, problem: Any) -> Body:
    if isinstance(problem, Rectangle):
        return _plate(u, problem)
    if isinstance(problem, HalfPlane):
        low, high = fields.half_plane_span(u)
        x = Coordinate("x", low, high, problem._data.stretch(low, high).edges)
        return Body(
            [x, Coordinate("y", 0, high - low, NONE)], [Face("edge", "the edge", 1, -1, np.inf)], _laplace
        )
    if isinstance(problem, Disc):
        return _disc(problem)
    if isinstance(u, GridSolution):
        raise TypeError("An answer must be checked against an exact solution, not against a grid's.")
    if isinstance(u, StringSolution):
        return _string(u)
    if hasattr(problem, "_medium"):
        return _layered(u)
    if timeline.is_endless(u):
        last = timeline.time_span(u)[1] * (1 if u._initial.grows or isinstance(u, ForcedSolution) else 30)
        return replace(_line(u, last), closer=[_line(u, last / shorter) for shorter in (30, 900, 27_000)])
    return _rod(u)


def _laplace(d: Derivatives) -> Array:
    return -d.second[0] - d.second[1]


def _heat(problem: Any) -> Callable[[Derivatives], Array]:
    velocity, loss = getattr(problem, "velocity", 0.0), getattr(problem, "loss", 0.0)
    return lambda d: (d.first[1] + velocity * d.first[0] + loss * d.value) / problem.kappa - d.second[0]


def _impulse(data: Any) -> tuple[float, float] | None:
    return (data.formula.position, data.formula.strength) if hasattr(data.formula, "strength") else None


def _times(u: Any) -> Array:
    first, last = timeline.time_span(u)
    if timeline.even_times(u) is None:
        return np.geomspace(first / 10, 2 * last, 13)
    return last * np.union1d(
        np.arange(1, 11) * GOLDEN % 1, [] if isinstance(u, PeriodicState) else [1.3e-4, 2.3e-3, 0.017]
    )


def _layered(u: Any) -> Body:
    problem, medium = u.problem, u.problem._medium
    kappa, k_slope = (medium.length / medium.crossing) ** 2, medium.k.derivative()

    def excess(d: Derivatives) -> Array:
        x = d.points[0]
        return (medium.c(x) * d.first[1] - k_slope(x) * d.first[0]) / medium.k(x) - d.second[0]

    if medium.is_round:
        faces, constants = (
            [Face("right", "the surface", 0, 1, problem.surface._law[0])],
            {"R": medium.length, "kappa": problem.kappa},
        )
    else:
        faces, constants = _ends(problem), {"L": medium.length}
    x = Coordinate(problem._LETTER, 0, medium.length, np.union1d(u._initial.profile.edges, medium.edges))
    return Body(
        [x],
        faces,
        excess,
        constants,
        _times(u),
        kappa,
        int(not medium.is_closed),
        impulse=_impulse(u._initial),
        layers=medium.edges[1:-1],
    )


def _string(u: StringSolution) -> Body:
    string, shape = u.problem, u._initial.profile
    return Body(
        [Coordinate("x", 0, string.length, np.union1d(shape.edges, u._velocity.profile.edges))],
        [Face("left", "left end", 0, -1, np.inf), Face("right", "right end", 0, 1, np.inf)],
        lambda d: d.second[1] / string.speed**2 - d.second[0],
        {"L": string.length, "s": string.speed},
        _times(u)[3:],
        string.speed * string.length,  # so that L²/κ is the time for one crossing
        series=Series(string._modes, [shape]),
        speed=string.speed,
    )


def _ends(rod: Any) -> list[Face]:
    return [
        Face(side, f"{side} end", 0, outward, getattr(rod, side)._law[0])
        for side, outward in (("left", -1), ("right", 1))
    ]


def _rod(u: Any) -> Body:
    problem, modes, profile = u.problem, u.problem._modes, u._initial.profile
    if isinstance(problem, Ring):
        faces = [Face("left", "the join", 0, -1, None), Face("right", "", 0, 1, None)]
        constants = {"L": modes.length / 2, "C": modes.length}
    else:
        faces = _ends(problem)
        constants = {"L": modes.length}
    return Body(
        [Coordinate("x", modes.start, modes.stop, profile.edges)],
        faces,
        _heat(problem),
        constants | {"kappa": problem.kappa},
        _times(u),
        problem.kappa,
        int(problem.eigenvalues(1)[0] > 0),
        Series(modes, [profile, getattr(u, "_base", u)._particular.shape]),
        _impulse(u._initial),
    )


def _line(u: Any, last: float) -> Body:
    is_forced = isinstance(u, ForcedSolution)
    low, high = timeline.line_span(u, np.array([last if u._initial.grows or is_forced else last / 30]))
    times = _times(u) if is_forced else np.geomspace(last / 3e6, last, 13)
    return Body(
        [Coordinate("x", low, high, u._initial.stretch(low, high).edges)],
        [Face("left", "the end", 0, -1, u.problem.end._law[0])] if hasattr(u.problem, "end") else [],
        _heat(u.problem),
        {"kappa": u.problem.kappa},
        times,
        u.problem.kappa,
        impulse=_impulse(u._initial),
    )


def _plate(u: Any, plate: Rectangle) -> Body:
    edges, is_transient = plate._sides.edges, isinstance(u, PlateSolution)
    faces, marks = [], [[NONE], [NONE]]
    for (name, (axis, end)), edge in zip(SIDES.items(), edges, strict=True):
        series = Series(plate._modes[1 - axis], [edge.data.profile])
        faces.append(Face(name, f"{name} side", axis, 2 * end - 1, edge.h, series))
        marks[1 - axis].append(edge.data.profile.edges)
    for pair in u._initial.pairs[:1] if is_transient else ():
        for known, profile in zip(marks, pair, strict=True):
            known.append(profile.edges)
    coordinates = [Coordinate("xy"[i], 0, plate._modes[i].length, np.concatenate(marks[i])) for i in (0, 1)]
    constants = plate._constants | {"kappa": plate.kappa}
    if not is_transient:
        return Body(coordinates, faces, _laplace, constants)
    times = np.geomspace(*fields.plate_time_span(u), 5)
    return Body(
        coordinates, faces, lambda d: d.first[2] / plate.kappa + _laplace(d), constants, times, plate.kappa
    )


def _disc(disc: Disc) -> Body:
    def excess(d: Derivatives) -> Array:
        r = d.points[0]
        return -d.second[0] - d.first[0] / r - d.second[1] / r**2

    data = disc._edge.data.profile
    rim = Face("edge", "the rim", 0, 1, disc._edge.h, Series(PeriodicModes(-np.pi, np.pi), [data]))
    coordinates = [Coordinate("r", 0, disc.radius, NONE), Coordinate("theta", -np.pi, np.pi, data.edges)]
    return Body(coordinates, [rim], excess, {"R": disc.radius})
