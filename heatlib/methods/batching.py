"""Large computations in small steps."""

import numpy as np
from numpy.typing import NDArray

from heatlib.checks import Array

Indices = NDArray[np.intp]

BLOCK = 2**18  # numbers in one temporary array: large enough to be fast, small enough for Binder's memory


def blocks(size: int, cost: int) -> list[slice]:
    """Slices that cover range(size), each needing about BLOCK numbers at `cost` numbers an item."""
    step = max(1, BLOCK // max(1, cost))
    return [slice(first, first + step) for first in range(0, size, step)]


def paired(left: Array, right: Array, i: Indices, j: Indices) -> Array:
    """The dot product of row i of `left` with row j of `right`, for each of the pairs (i, j)."""
    if len(left) * len(right) <= 4 * len(i):  # a grid, or nearly: one matrix product does it all
        return (left @ right.T)[i, j]
    result = np.empty(len(i))
    for part in blocks(len(i), left.shape[1]):
        result[part] = np.einsum("pa,pa->p", left[i[part]], right[j[part]])
    return result
