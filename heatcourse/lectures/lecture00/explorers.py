"""Explorers for lecture 00: start here."""

from heatlib import MATERIALS, Dirichlet, Neumann, Robin, Rod, explore
from heatlib.boundary import Boundary
from heatlib.display.widget import Explorer
from heatlib.extending import Solution1D


def sandbox() -> Explorer:
    """A metre of copper, with any start and any pair of ends."""

    def copper_rod(f: str, left: Boundary, right: Boundary) -> Solution1D:
        return Rod(1, MATERIALS["copper"].kappa, left, right).solve(f)

    ends = {"held at 0 °C": Dirichlet(0), "insulated": Neumann(0), "cooling to 0 °C": Robin(5)}
    return explore(copper_rod, f="100 (0.2 < x < 0.4)", left=ends, right=ends)
