"""A figure as the bytes of a file, and as a picture with alternative text for a reader who can't see it."""

import base64
import gc
import html
import io
from typing import Any

from matplotlib.figure import Figure
from PIL import Image

from heatlib.display.describing import describe

COLOURS = 48, 256  # the fewest and the most in a palette. Fewer make a smaller file
COMMON = 300  # pixels. A colour with more is given room in the palette
SHARPNESS = 2  # pixels of a picture to each of the page's


def encode(figure: Figure, kind: str = "png", dpi: float | None = None, trim: bool = False) -> bytes:
    """A file of this kind, such as "png" or "pdf". `trim` fits its margins to what is drawn."""
    buffer = io.BytesIO()
    metadata: Any = {"Software": None} if kind == "png" else None  # or each upgrade would change the bytes
    figure.savefig(buffer, format=kind, dpi=dpi, bbox_inches="tight" if trim else None, metadata=metadata)
    return buffer.getvalue()


class Picture:
    def __init__(self, png: bytes, description: str, width: int = 0) -> None:
        self.png, self.description, self.width = png, description, width  # on the page, in its pixels
        self._base64 = base64.b64encode(png).decode()

    def tag(self) -> str:
        alt = html.escape(self.description)
        width = f' width="{self.width}"' if self.width else ""
        return f'<img class="heatlib-picture" alt="{alt}"{width} src="data:image/png;base64,{self._base64}">'

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        """In two forms: JupyterLab shows alternative text only in HTML, and other tools want the PNG."""
        data = {"image/png": self._base64, "text/html": self.tag(), "text/plain": repr(self)}
        return data, {"image/png": {"alt": self.description} | ({"width": self.width} if self.width else {})}

    def __repr__(self) -> str:
        return f"<picture: {self.description}>"


def picture_of(
    figure: Figure, description: str = "", dpi: float | None = None, trim: bool = False
) -> Picture:
    """Sharp on a fine screen, yet small. Without a description, the axes and curves are listed."""
    gc.collect()  # earlier figures hold their pixels in cycles, which would otherwise pile up
    uncompressed = encode(figure, "tiff", SHARPNESS * (dpi or figure.dpi), trim)
    image = Image.open(io.BytesIO(uncompressed)).convert("RGB")
    del uncompressed  # reducing the colours needs as much memory again
    buffer = io.BytesIO()
    _in_few_colours(image).save(buffer, "png", compress_level=9)
    return Picture(buffer.getvalue(), description or describe(figure), image.width // SHARPNESS)


def _in_few_colours(image: Image.Image) -> Image.Image:
    """A line drawing needs few, but a colour map would show bands."""
    fewest, most = COLOURS
    tallies = image.getcolors(maxcolors=2**17)  # None if there are more
    wanted = sum(pixels > COMMON for pixels, _ in tallies) if tallies else most
    return image.quantize(min(max(wanted, fewest), most), kmeans=2000)  # refined until fewer pixels change
