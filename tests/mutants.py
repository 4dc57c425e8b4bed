"""Wrong answers that agree with the right one on only part of the body, early, late, or for the first n."""

import numpy as np

FIRST_FEW = 8  # values of n


def thirds(low, high):
    """Stretches at each end of a range, and in its middle."""
    size = high - low
    return [(low, low + 0.15 * size), (low + 0.38 * size, low + 0.62 * size), (high - 0.15 * size, high)]


def wrong_within(right, count, axis, low, high, size):
    """A function of `count` variables, which is out by 3% where one of them lies in that range."""

    def mutant(*point):
        value = right(*point)
        return value + 0.03 * (np.abs(value) + size) * (low <= point[axis]) * (point[axis] < high)

    return [lambda p: mutant(p), lambda p, q: mutant(p, q), lambda p, q, r: mutant(p, q, r)][count - 1]


def of_a_solution(u):
    """Each with its description. The ranges come from the solution, and not from the checker."""
    scale = np.empty(0) if u.is_steady else np.array([u.time_scale.last])
    extent = list(u.extent(scale))
    ranges = [(axis, *stretch) for axis, limits in enumerate(extent) for stretch in thirds(*limits)]
    for axis, (whole, (low, high)) in enumerate(zip(u.domain, extent, strict=True)):
        ranges += [(axis, high + (high - low) / 4, np.inf)] * bool(np.isinf(whole.high))
    if scale.size:
        ranges += [(len(extent), 0, scale[0] / 50), (len(extent), 3 * scale[0], np.inf)]
    axes = [np.linspace(*limits, 9)[1:-1] for limits in extent] + [
        last * np.array([1e-3, 1]) for last in scale
    ]
    size = np.abs(u(*np.meshgrid(*axes))).max()
    for axis, low, high in ranges:
        yield (axis, low, high), wrong_within(u, len(axes), axis, low, high, size)
