"""A Matplotlib figure in words: its axes, and the course of each labelled curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

MOST_CURVES = 6  # of a panel; nobody listens to more


def describe(figure: Figure) -> str:
    panels = [_panel(ax) for ax in figure.axes if ax.get_label() != "<colorbar>"]
    return " ".join(f"{text.rstrip('.')}." for text in [figure.get_suptitle(), *sum(panels, [])] if text)


def _panel(ax: Axes) -> list[str]:
    axes = f"{ax.get_ylabel() or 'values'} against {ax.get_xlabel() or 'the horizontal axis'}"
    if ax.images:
        values: Any = np.ma.masked_invalid(np.ma.array(ax.images[0].get_array(), float))
        low, high = values.min(), values.max()
        return [ax.get_title(), f"A colour map of {axes}, with values from {low:.3g} to {high:.3g}"]
    lines = [line for line in ax.lines if not str(line.get_label()).startswith("_")] or ax.lines[:1]
    chosen = np.unique(np.linspace(0, len(lines) - 1, min(len(lines), MOST_CURVES)).round().astype(int))
    return [ax.get_title(), f"A graph of {axes}", *(_course(lines[i], ax) for i in chosen)]


def _course(line: Any, ax: Axes) -> str:
    points = line.get_xydata()
    x, y = points[np.isfinite(points).all(axis=1)].T
    if not y.size:
        return ""
    # What can't be told from zero in the picture is zero in the words.
    x = np.where(np.abs(x) < 1e-4 * np.ptp(ax.get_xlim()) * (ax.get_xscale() == "linear"), 0, x)
    y = np.where(np.abs(y) < 1e-4 * np.ptp(ax.get_ylim()) * (ax.get_yscale() == "linear"), 0, y)
    beyond = max(0.01 * np.ptp(y), 1e-9 * np.abs(y).max())  # rounding makes no peaks
    turns = []
    for what, height in ("peak", y), ("trough", -y):
        if height.max() > max(height[0], height[-1]) + beyond:
            tops = np.flatnonzero(height > height.max() - beyond)
            runs = np.split(tops, 1 + np.flatnonzero(np.diff(tops) > 1))
            i, value = runs[0][height[runs[0]].argmax()], y[height.argmax()]
            told = (
                f"{len(runs)} {what}s of {value:.3g}, the first" if runs[1:] else f"a {what} of {value:.3g}"
            )
            turns.append((i, f"has {told} at {x[i]:.3g}"))
    steps = [text for _, text in sorted(turns)]
    name = "The curve" if line.get_label().startswith("_") else f"The curve “{line.get_label()}”"
    return f"{name} " + ", ".join([f"starts at {y[0]:.3g}", *steps]) + f" and ends at {y[-1]:.3g}"
