"""The explorers and sketches of the lectures, one file for each lecture. Each takes no arguments."""

from heatlib.display.gallery.lecture01 import control_volume, silver_against_glass, slice_sketch
from heatlib.display.gallery.lecture02 import biot_number, region_sketch, source_and_drift
from heatlib.display.gallery.lecture03 import collapse, two_ratios
from heatlib.display.gallery.lecture04 import eigenvalue_hunt, mode_decay
from heatlib.display.gallery.lecture05 import partial_sums, terms_needed
from heatlib.display.gallery.lecture06 import ring, three_ends
from heatlib.display.gallery.lecture07 import cooling_wall, robin_roots

__all__ = [
    "biot_number",
    "collapse",
    "control_volume",
    "cooling_wall",
    "eigenvalue_hunt",
    "mode_decay",
    "partial_sums",
    "region_sketch",
    "ring",
    "robin_roots",
    "silver_against_glass",
    "slice_sketch",
    "source_and_drift",
    "terms_needed",
    "three_ends",
    "two_ratios",
]
