"""A double series is too slow to sum at the sides or the start, so it is judged by its values inside."""

import numpy as np

from heatlib.extending import Solution, scattered
from heattutor.checking.answers import Answer
from heattutor.checking.refusals import Unreadable, place
from heattutor.checking.requirements import Requirements
from heattutor.checking.series import NESTED_TERMS
from heattutor.checking.targets import Target
from heattutor.checking.verdict import Finding, Verdict

POINTS = 160
MARGIN = 0.1  # of the plate, along each side
CUT_OFF = 3e-4  # of the range of temperatures: what cutting the series off may cost inside that margin
DIED_AWAY = 40  # the exponent in the decay of its last term, when the cut-off stops showing


def by_values_inside(answer: Answer, u: Solution, required: Requirements) -> Verdict:
    shares = np.random.default_rng(0).permuted(np.tile(scattered(POINTS), (3, 1)), axis=1)
    inside = MARGIN + (1 - 2 * MARGIN) * shares
    points = [c.low + c.size * share for c, share in zip(required.coordinates, inside, strict=False)]
    if required.times.size:
        longest = max(c.size for c in required.coordinates)
        earliest = DIED_AWAY * (longest / (NESTED_TERMS * np.pi)) ** 2 / required.kappa
        latest = 3 * required.times[-1]
        if earliest > latest / 10:
            raise Unreadable("On so long a plate, a double series is too slow. Compare it with the steps.")
        points.append(earliest * (latest / earliest) ** shares[-1])

    right = u(*points)
    allowed = CUT_OFF * (np.ptp(right) or 1)
    answer.target = Target(points, right, np.full(POINTS, allowed))
    mine = answer.tapered(*points)
    answer.require_finite(mine, points)
    miss = mine - right
    if u.free_mean is not None:
        miss -= np.median(miss)
    if np.abs(miss).max() <= allowed:
        return Verdict.right()
    worst = place(required.variables, [p[np.abs(miss).argmax()] for p in points])
    return Verdict(f"Not yet. It is furthest out at {worst}.", [Finding("equation", "", False)])
