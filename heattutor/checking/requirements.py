"""What each kind of problem asks of an answer, and where to look."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from heatlib import CompositeRod, HalfPlane, Impulse
from heatlib.extending import GOLDEN, Array, Expansion, Limits, Solution, require_solution, scattered

NONE = np.empty(0)


@dataclass(frozen=True, eq=False)
class Stretch:
    """The part of one coordinate that is examined."""

    name: str
    low: float
    high: float
    breaks: Array  # where the data changes abruptly
    is_angle: bool = False  # of polar coordinates

    @property
    def size(self) -> float:
        return self.high - self.low

    def points(self, count: int) -> Array:
        """Points inside: scattered, so as to miss the zeros of any mode; near the ends; and in each piece.

        Where there are few breaks, there is also a point close to each side of each.
        """
        shares = np.append(scattered(count - 1), [0.0031, 0.9973])
        edges = np.unique(np.clip([self.low, *self.breaks, self.high], self.low, self.high))
        pieces = (edges[:-1] + GOLDEN * np.diff(edges))[np.diff(edges) > 1e-7 * self.size]
        beside = np.add.outer(edges[1:-1], self.size * np.array([-0.0029, 0.0037])).ravel()
        beside = beside[(beside > self.low) & (beside < self.high)] if len(beside) < count / 4 else NONE
        return np.unique(np.r_[self.low + self.size * shares, pieces[:: len(pieces) // count + 1], beside])


@dataclass(frozen=True, eq=False)
class SideCondition:
    """At an end or a side, ∂u/∂n + hu is given. With h = None it is joined to the opposite one."""

    name: str
    title: str
    axis: int
    outward: int
    h: float | None
    series: Expansion | None = None  # in which a student may have expanded its data


@dataclass(frozen=True)
class Derivatives:
    points: Sequence[Array]
    value: Array
    first: Sequence[Array]  # along each coordinate, and then time
    second: Sequence[Array]


@dataclass(frozen=True, eq=False)
class Requirements:
    coordinates: Sequence[Stretch]
    boundaries: Sequence[SideCondition]
    # Left side minus right of the equation without its source, in K/m².
    residual: Callable[[Derivatives], Array]
    constants: dict[str, float] = field(default_factory=dict)
    times: Array = field(default_factory=lambda: NONE)  # none for a steady state
    kappa: float = 1.0
    first: int = 1  # the number of the first mode
    series: Expansion | None = None  # for the initial data
    impulse: tuple[float, float] | None = None  # its position and strength
    has_start: bool = True  # a periodic state has none
    refinement: float = 1.0  # of the steps of differences: more than 1 where the data oscillates
    speed: float = 0.0  # of waves, on a string
    layers: Array = field(default_factory=lambda: NONE)  # where the equation itself changes abruptly
    time_name: str = "t"
    closer: Sequence["Requirements"] = ()  # less of an endless body, for formulas that overflow far out

    @property
    def conditions(self) -> list[str]:
        return [
            "equation",
            *(side.name for side in self.boundaries),
            *(["initial"] if self.times.size and self.has_start else []),
        ]

    @property
    def variables(self) -> tuple[str, ...]:
        return (*(c.name for c in self.coordinates), *([self.time_name] if self.times.size else []))


def requirements_of(u: Any) -> Requirements:
    if not require_solution(u).is_exact:
        raise TypeError("An answer must be checked against an exact solution, not against a grid's.")
    required = _in_a_plane(u) if len(u.domain) == 2 else _in_one_dimension(u)
    if u.statement is None:
        return required
    named = {"constants": required.constants | u.statement.values, "time_name": u.statement.t.name}
    return replace(required, **named, closer=[replace(look, **named) for look in required.closer])


def _in_one_dimension(u: Solution) -> Requirements:
    if u.is_forced:
        return replace(_along_a_line(u, _times(u)), refinement=4, has_start=u.initial is not None)
    if u.is_endless and not u.has_past:
        last = u.time_scale.last * (1 if _is_brief(u) else 30)
        looks = [_along_a_line(u, np.geomspace(t / 3e6, t, 13)) for t in last / 30.0 ** np.arange(4)]
        return replace(looks[0], closer=looks[1:])
    return _along_a_line(u, _times(u))


def _is_brief(u: Solution) -> bool:
    """Whether an endless body is examined only up to its time scale, and not far beyond."""
    return bool(u.is_forced or u.has_past or u.problem.coefficients.loss or u.initial.grows)


def _times(u: Solution) -> Array:
    scale = u.time_scale
    if not scale.is_even:
        return np.geomspace(scale.first / 10, 2 * scale.last, 13)
    early = [0.017] if u.has_past else [1.3e-4, 2.3e-3, 0.017]
    shares = 0.9871 * scattered(10)  # not those of x, or on a string many points would lie on a jump
    return scale.last * np.union1d(shares, early)


def _stretch(u: Solution, axis: int, limits: Limits) -> Stretch:
    breaks = np.concatenate([NONE, *(data.edges for data in u.data_along(axis, limits))])
    return Stretch(u.domain[axis].name, *limits, breaks, is_angle=bool(axis and u.problem.coefficients.power))


def _along_a_line(u: Solution, times: Array) -> Requirements:
    body, terms = u.problem, u.problem.coefficients
    if u.is_endless and not u.is_forced:
        window = u.window(times[-1:] / (1 if _is_brief(u) else 30))
    else:
        window = u.window(np.array([u.time_scale.last]))
    stretch = _stretch(u, 0, window)
    start = u.initial and u.initial.formula
    impulse = (start.position, start.strength) if isinstance(start, Impulse) else None
    if u.statement is not None:
        impulse = u.statement.impulse()
    common: dict[str, Any] = {
        "coordinates": [stretch],
        "boundaries": _ends(u),
        "times": times,
        "series": u.expansion,
        "impulse": impulse,
    }
    if terms.speed:
        return Requirements(
            **common,
            residual=lambda d: d.second[1] / terms.speed**2 - d.second[0],
            constants=body.letters | {"s": terms.speed},
            kappa=terms.speed * stretch.size,  # so that L²/κ is the time for one crossing
            speed=terms.speed,
        )
    constants = body.letters if isinstance(body, CompositeRod) else body.letters | {"kappa": body.kappa}
    if medium := u.medium:
        k_slope = medium.k.derivative()

        def residual(d: Derivatives) -> Array:
            x = d.points[0]
            return (medium.c(x) * d.first[1] - k_slope(x) * d.first[0]) / medium.k(x) - d.second[0]

        return Requirements(
            **common,
            residual=residual,
            constants=constants,
            kappa=(medium.length / medium.crossing) ** 2,
            first=0 if medium.is_closed else 1,
            layers=medium.edges[1:-1],
        )

    def uniform(d: Derivatives) -> Array:
        change = (d.first[1] + terms.velocity * d.first[0] + terms.loss * d.value) / terms.kappa
        return change - d.second[0] - (terms.power * d.first[0] / d.points[0] if terms.power else 0)

    return Requirements(
        **common,
        residual=uniform,
        constants=constants,
        kappa=body.kappa,
        first=0 if u.has_modes and body.eigenvalues(1)[0] == 0 else 1,
    )


def _ends(u: Solution) -> list[SideCondition]:
    """In a verdict, a lone end or a surface is called left or right too."""
    if u.domain[0].is_periodic:
        return [SideCondition("left", "the join", 0, -1, None), SideCondition("right", "", 0, 1, None)]
    conditions = []
    for side in u.boundaries:
        name = "right" if side.normal > 0 else "left"
        title = (
            f"{name} end"
            if side.name == name
            else f"the {side.name}" + (" surface" if side.name in ("inner", "outer") else "")
        )
        conditions.append(SideCondition(name, title, 0, side.normal, side.h))
    return conditions


def _in_a_plane(u: Solution) -> Requirements:
    body = u.problem

    def sides(title: str) -> list[SideCondition]:
        return [
            SideCondition(s.name, title.format(s.name), s.axis, s.normal, s.h, s.expansion)
            for s in u.boundaries
        ]

    if isinstance(body, HalfPlane):
        x = _stretch(u, 0, u.window(NONE))
        return Requirements([x, Stretch("y", 0, x.size, NONE)], sides("the edge"), _laplace)
    coordinates = [_stretch(u, axis, limits) for axis, limits in enumerate(u.extent(NONE))]
    if body.coefficients.power:
        return Requirements(
            coordinates,
            sides("the rim" if len(u.boundaries) == 1 else "{} side"),
            _polar_laplace,
            body.letters,
        )
    steady = Requirements(coordinates, sides("{} side"), _laplace, body.letters | {"kappa": body.kappa})
    if u.is_steady:
        return steady
    return replace(
        steady,
        residual=lambda d: (d.first[2] + body.coefficients.loss * d.value) / body.kappa + _laplace(d),
        times=np.geomspace(u.time_scale.first, u.time_scale.last, 5),
        kappa=body.kappa,
    )


def _laplace(d: Derivatives) -> Array:
    return -d.second[0] - d.second[1]


def _polar_laplace(d: Derivatives) -> Array:
    r = d.points[0]
    return -d.second[0] - d.first[0] / r - d.second[1] / r**2
