"""Pictures in a notebook, each with alternative text for a reader who can't see it."""

import base64
import html
import io
from typing import Any

import matplotlib.pyplot as plt
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.figure import Figure

from heatlib.display.describing import describe


class Picture:
    def __init__(self, png: bytes, description: str) -> None:
        self.png, self.description = png, description

    def tag(self) -> str:
        alt, source = html.escape(self.description), base64.b64encode(self.png).decode()
        return f'<img class="heatlib-picture" alt="{alt}" src="data:image/png;base64,{source}">'

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        """Twice over: JupyterLab shows alternative text only in HTML, and other tools want the PNG."""
        data = {"image/png": base64.b64encode(self.png).decode(), "text/html": self.tag()}
        return data | {"text/plain": repr(self)}, {"image/png": {"alt": self.description}}

    def __repr__(self) -> str:
        return f"<picture: {self.description}>"


def picture_of(figure: Figure, description: str = "") -> Picture:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", bbox_inches="tight", metadata={"Software": None})
    return Picture(buffer.getvalue(), description or describe(figure))


class DescribedFigure(Figure):
    """A figure that a notebook shows with an account of its axes and curves."""

    def _ipython_display_(self) -> None:
        display(picture_of(self))


def new_figure(width: float, height: float) -> Figure:
    """The first figure switches on inline display. Leaving a style's context would undo that, so keep out."""
    return plt.figure(figsize=(width, height), layout="constrained", FigureClass=DescribedFigure)


def show(description: str = "") -> None:
    """Show the current Matplotlib figure, with alternative text that says what is to be seen in it.

    Without a description, the text lists the axes and curves. Outside a notebook this is plt.show().
    """
    if not isinstance(description, str):
        raise TypeError(
            "hl.show takes a sentence that describes the figure. To draw a solution, use hl.plot."
        )
    if not plt.get_fignums():
        raise ValueError("There is no figure to show. Draw one first, in the same cell.")
    if hasattr(get_ipython(), "kernel"):
        display(picture_of(plt.gcf(), description))
        plt.close()
    else:
        plt.show()
