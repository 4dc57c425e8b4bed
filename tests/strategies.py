"""Random ends and data for the property tests."""

import numpy as np
from hypothesis import strategies as st

import heatlib as hl


def decades(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


values = st.floats(-3, 3).map(lambda value: round(value, 3))
times = decades(-9, 1)
passive_ends = st.one_of(
    st.builds(hl.Dirichlet, values), st.just(hl.Neumann()), st.builds(hl.Robin, decades(-6, 6), values)
)
ends = passive_ends | st.builds(hl.Neumann, values)


@st.composite
def profiles(draw):
    """A wave and a corner, then a jump to a constant."""
    a, b, c, k = (draw(values) for _ in range(4))
    corner, jump = (draw(st.integers(1, 998)) / 1000 + 0.0003 for _ in range(2))
    return lambda x: np.where(x < jump, a * np.cos(5 * k * x) + b * np.abs(x - corner), c)
