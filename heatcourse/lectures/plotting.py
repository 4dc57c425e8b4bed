"""What several lectures' explorers share."""

from typing import Any

import numpy as np

from heatlib.display.scene import Curve, Look
from heatlib.extending import Array


def without_rounding(values: Array, scale: float) -> Array:
    """Zero in place of rounding error, which an axis would otherwise stretch into a convincing curve."""
    return np.where(np.abs(values) < 1e-11 * scale, 0.0, values)


def so_far(x: Any, y: Any, look: Look, label: str = "") -> list[Curve]:
    """A record that gains a point with each frame, and a dot at its newest."""
    reached = np.minimum(*np.indices((len(x), len(x))))
    return [Curve(x[reached], y[reached], look, label), Curve(x[:, None], y[:, None], look.as_dots())]
