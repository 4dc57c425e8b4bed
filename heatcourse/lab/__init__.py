"""Measuring a diffusivity: read a logger's file, and fit κ to it (lecture 16).

>>> log = simulate_log(1e-4, period=500, positions=[0.02, 0.06, 0.12, 0.2], noise=0)
>>> f"{angstrom(log, 500, [0.02, 0.06, 0.12, 0.2]).kappa:.4g}"
'0.0001'
"""

from typing import TYPE_CHECKING

from heatcourse.lab.curve_fit import fit_kappa
from heatcourse.lab.ends import fit_between_ends
from heatcourse.lab.loading import read_log
from heatcourse.lab.logs import Log
from heatcourse.lab.simulating import simulate_log
from heatcourse.lab.waves import angstrom, angstrom_from_table

if TYPE_CHECKING:
    from heatcourse.lab.upload import UploadBox

__all__ = [
    "Log",
    "angstrom",
    "angstrom_from_table",
    "fit_between_ends",
    "fit_kappa",
    "read_log",
    "simulate_log",
    "upload_box",
]


def upload_box() -> "UploadBox":
    """Choose a file, say which columns are which, and get κ."""
    from heatcourse.lab.upload import UploadBox  # a fit without it need not load the widgets

    return UploadBox()
