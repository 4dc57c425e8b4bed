"""The body that the explorers and sketches of lecture 17 share."""

from heatlib import CompositeRod, Neumann


def wedge(tip: float) -> CompositeRod:
    """Its thickness falls from 1 at the held base to `tip` at the insulated end."""
    area = ([0, 1], [1, tip])
    return CompositeRod(1, area, area, right=Neumann())
