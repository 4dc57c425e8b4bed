"""Alternative text, and the colours of a stored picture."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

import heatlib as hl
from heatlib.display.describing import describe
from heatlib.display.pictures import Picture, encode, picture_of


@pytest.fixture(autouse=True)
def no_figures():
    plt.close("all")
    yield
    plt.close("all")


def test_a_plot_is_described_by_its_numbers():
    text = describe(hl.plot(hl.Rod().solve("sin(2 pi x)"), [0, 0.01]).figure)
    assert "temperature u (°C) against position x (m)" in text
    assert "starts at 0, has a peak of 1 at 0.25, has a trough of -1 at 0.75 and ends at 0" in text
    assert "peak of 0.674 at 0.25" in text  # e^(−0.04π²)


def test_equal_peaks_are_counted_and_rounding_makes_none():
    text = describe(hl.plot(hl.Rod().solve("sin(5 pi x)^2"), [0]).figure)
    assert "has 5 peaks of 1, the first at 0.1 and" in text
    level = hl.Rod(left=hl.Neumann(0), right=hl.Neumann(0)).solve("3 + cos(2 pi x)")
    assert "starts at 3 and ends at 3" in describe(hl.plot(level, [0.85]).figure)


def test_a_plate_is_described_by_its_range():
    held = hl.Dirichlet(7)
    assert "values from 7 to 7" in describe(
        hl.plot(hl.Rectangle(1, 1, held, held, held, held).steady()).figure
    )


def test_a_description_stays_text():
    assert 'alt="&quot;&gt;&lt;b&gt; &amp;"' in Picture(b"", '"><b> &').tag()


def test_show_says_what_it_lacks():
    with pytest.raises(ValueError, match="no figure"):
        hl.show("nothing")
    with pytest.raises(TypeError, match="hl.plot"):
        hl.show(hl.Rod().solve(1))


def test_a_colour_map_shows_no_bands_and_the_page_stays_white():
    figure = hl.plot(hl.Rectangle(2, 1, bottom=hl.Dirichlet("100 sin(pi x/2)")).steady()).figure
    figure.set_layout_engine("none")  # or it would shift between the two drawings
    stored = np.asarray(Image.open(io.BytesIO(picture_of(figure).png)).convert("RGB"), int)
    drawn = np.asarray(Image.open(io.BytesIO(encode(figure, dpi=2 * figure.dpi))).convert("RGB"), int)
    assert np.abs(stored - drawn).mean() < 1 and stored[0, 0].tolist() == [255, 255, 255]
