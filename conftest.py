from typing import Any

import matplotlib

matplotlib.use("agg")  # no windows, in tests or in doctests


def pytest_collectstart(collector: Any) -> None:
    """nbval compares no pictures, so it must not compare their copies in HTML either."""
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
