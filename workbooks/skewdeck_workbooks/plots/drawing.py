"""A picture drawn to scale, with labels that keep out of each other's way."""

import warnings
from collections.abc import Sequence
from functools import cache
from io import BytesIO
from itertools import product
from typing import Any

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck_workbooks.layout.cells import printable
from skewdeck_workbooks.layout.styles import GREY, INK
from skewdeck_workbooks.plots.projection import Projection

_SHARPNESS = 2
_TITLE, _SCALE_BAR = 20, 32
_THINNEST = 40
_FONT_SIZE, _CHARACTER, _LINE = 6.5, 5.2, 11
_SIDES = ((1, 1), (1, -1), (-1, 1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))
_GAPS = (3, 8)
"""Between a place and its label. The wider clears a symbol."""
_OTHER_SCRIPTS = (
    *("Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Nirmala UI", "Leelawadee UI"),
    *("Arial Unicode MS", "Noto Sans CJK SC"),
)

Box = tuple[float, float, float, float]
Places = Sequence[Pair] | Array
Values = Array | Sequence[float] | float


class Drawing:
    """Its methods take places (x, y), which `projection` turns into true positions.

    `axes` is matplotlib's, in those positions once `frame` is called; `page` is the same in pixels.
    """

    def __init__(self, width: int, height: int, title: str = "", scale_bar: bool = False) -> None:
        from matplotlib.figure import Figure
        from matplotlib.transforms import Affine2D

        self.width, self.height = width, height
        self.figure = Figure(figsize=(width / 96, height / 96), dpi=96 * _SHARPNESS, facecolor="white")
        self.axes = self.figure.add_axes((0, 0, 1, 1), autoscale_on=False)
        self.axes.set_axis_off()
        self.page = Affine2D().scale(_SHARPNESS)
        self.scale = (1.0, 1.0)
        self.projection = Projection()
        self._origin = (0.0, 0.0)
        self._floor, self._ceiling = _SCALE_BAR * scale_bar, height - _TITLE * bool(title)
        self._taken: list[Box] = []
        if title:
            title = shortened(title, width // 5)
            self.write(4, height - 11, title, size=min(7.5, 1.12 * width / len(title)), weight="bold", color=INK)

    def frame(
        self,
        left: float,
        right: float,
        bottom: float,
        top: float,
        margins: Box = (12, 12, 12, 12),
        thinnest: int = _THINNEST,
        stretched: str = "y",
    ) -> None:
        """Fit that much of the plane into the picture, within margins at its left, right, bottom and top.

        It is drawn to one scale, unless it would be under `thinnest` pixels high; then it says how it is stretched.
        """
        across = self.width - margins[0] - margins[1]
        up = max(self._ceiling - self._floor - margins[2] - margins[3], 10)
        scale = min(across / (right - left), up / (top - bottom))
        stretch = max(int(min(thinnest, up) / (scale * (top - bottom))), 1)
        self.scale = x_scale, y_scale = scale, scale * stretch
        x = (left + right) / 2 - (margins[0] + across / 2) / x_scale
        y = (bottom + top) / 2 - (self._floor + margins[2] + up / 2) / y_scale
        self._origin = x, y
        self.axes.set(xlim=(x, x + self.width / x_scale), ylim=(y, y + self.height / y_scale))
        if stretch > 1:
            note = f"{stretched} is stretched {stretch} times"
            self.write(self.width - 4, self.height - 11, note, ha="right", color=GREY)

    def pixels(self, x: float, y: float) -> tuple[float, float]:
        right, up = map(float, self.projection.position(x, y))
        return (right - self._origin[0]) * self.scale[0], (up - self._origin[1]) * self.scale[1]

    def line(self, *lines: Places, **look: Any) -> None:
        """Any number of lines, each through its places."""
        gap = np.full((1, 2), np.nan)
        if parts := [part for places in lines for part in (self.projection.path(places), gap)]:
            self.axes.plot(*np.vstack(parts).T, **look)

    def area(self, corners: Places, **look: Any) -> Any:
        """Returns the shape, which can clip others."""
        return self.axes.fill(*self.projection.path(corners, closed=True).T, **look)[0]

    def mark(self, x: Values, y: Values, marker: str, **look: Any) -> None:
        self.axes.plot(*self.projection.position(x, y), marker=marker, linestyle="none", **look)

    def write(self, left: float, up: float, text: str, **look: Any) -> None:
        """Text at a place in pixels. Dollar signs in it are not mathematics."""
        look = {"size": _FONT_SIZE, "va": "center", "zorder": 20, **look}
        self.axes.text(left, up, printable(text), transform=self.page, family=_fonts(), parse_math=False, **look)

    def caption(self, left: float, up: float, text: str, **look: Any) -> None:
        """Text centred on a place in pixels, which later labels avoid."""
        half = text_width(text) / 2
        left = min(max(left, half), self.width - half)
        self._taken.append((left - half, left + half, up - _LINE / 2, up + _LINE / 2))
        self.write(left, up, text, ha="center", **look)

    def label(self, x: float, y: float, text: str, sides: Sequence[tuple[int, int]] = _SIDES, **look: Any) -> None:
        """Text beside a place on the deck, on the first side where there is room. Without room it is left out."""
        text = shortened(text, 28)
        (left, up), half = self.pixels(x, y), text_width(text) / 2
        for gap, (across, above) in product(_GAPS, sides):
            middle, level = left + across * (half + gap + 1), up + above * (_LINE / 2 + gap)
            if self._is_free((middle - half, middle + half, level - _LINE / 2, level + _LINE / 2)):
                backing = {"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 0.8}
                self.caption(middle, level, text, bbox=backing, **look)
                return

    def reserve(self, x: float, y: float) -> None:
        """Keep labels off a marker."""
        self.keep_clear(*self.pixels(x, y), 2)

    def keep_clear(self, left: float, up: float, half: float) -> None:
        """Keep labels off a square about a place in pixels."""
        self._taken.append((left - half, left + half, up - half, up + half))

    def png(self) -> bytes:
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from PIL import Image

        canvas = FigureCanvasAgg(self.figure)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
            canvas.draw()
        image = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
        file = BytesIO()
        image.save(file, "PNG", dpi=(96 * _SHARPNESS,) * 2, compress_level=3)
        return file.getvalue()

    def _is_free(self, box: Box) -> bool:
        left, right, bottom, top = box
        inside = left >= 0 and right <= self.width and bottom >= self._floor - 2 and top <= self._ceiling + 2
        return inside and not any(left < r and right > le and bottom < t and top > b for le, r, b, t in self._taken)


def framed_height(width: int, length: float, depth: float, margins: Box, most: int) -> int:
    """Of a picture with a title, in which `frame` draws that length and depth across the whole width."""
    scale = (width - margins[0] - margins[1]) / length
    return min(round(max(scale * depth, 10) + _TITLE + margins[2] + margins[3]), most)


def text_width(text: str) -> float:
    return _CHARACTER * len(text)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


@cache
def _fonts() -> list[str]:
    """Matplotlib's own font, and behind it those of this machine that cover other scripts."""
    from matplotlib.font_manager import fontManager

    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _OTHER_SCRIPTS if name in installed)]
