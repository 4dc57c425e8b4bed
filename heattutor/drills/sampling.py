"""The points at which a formula is compared with the right one: wherever its problem lives."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from heatlib.extending import Array

INDICES = np.arange(1, 25)  # enough to tell a formula in n from one that is right only at first
# No share is round, or two different formulas might well agree there. The outer ones hug a joint or an end.
SHARES = np.array([0.0013, 0.021, 0.113, 0.271, 0.433, 0.587, 0.739, 0.911, 0.983, 0.9987])
BEYOND = np.array([0.07, 0.37, 1.3, 3.1, 8.3, 29])  # the finite part, in multiples of its length


def across(marks: Sequence[Any]) -> Array:
    """Points between each mark and the next. The marks are the ends of a range, and any joints in it.

    An endless range needs two finite marks, which set its scale: time is (0, 1/rate, oo).
    """
    given = np.unique(np.array(marks, dtype=float))
    finite = given[np.isfinite(given)]
    if finite.size < 2:
        raise ValueError(f"The range {marks} needs two finite marks, to give it a scale.")
    pieces = [low + (high - low) * SHARES for low, high in pairwise(finite)]
    if given[0] == -np.inf:
        pieces.append(finite[0] - np.ptp(finite) * BEYOND)
    if given[-1] == np.inf:
        pieces.append(finite[-1] + np.ptp(finite) * BEYOND)
    return np.sort(np.concatenate(pieces))
