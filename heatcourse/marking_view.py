"""The marking.ipynb in each folder of grades imports the marking view by this name."""

from heatcourse.grading.marking_view import marking_view

__all__ = ["marking_view"]
