"""A figure as SVG, PDF and PNG. A rerun's time goes here, so no work is done twice."""

from __future__ import annotations

import io
import math
import struct
import zlib
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from fontTools.subset import Options, Subsetter
from fontTools.ttLib import TTFont
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.transforms import Affine2D, Bbox

from relcore._draw.lettering import FONT, runs, size_of

_DPI = 300
_COMMON = "".join(map(chr, range(32, 127))) + "·×–—‘’“”−…"  # noqa: RUF001


@cache
def _short_font(file: str) -> tuple[Path, TemporaryDirectory[str]]:
    """Cut a font down to the common characters, since each PDF reads the whole of its fonts."""
    folder = TemporaryDirectory(prefix="relcore-font-", ignore_cleanup_errors=True)
    cutter = Subsetter(Options(layout_features=["kern"], name_IDs=["*"], notdef_outline=True))
    cutter.options.drop_tables += ["FFTM", "MATH"]
    cutter.populate(text=_COMMON)
    with TTFont(file, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.save(path := Path(folder.name, "short.ttf"))
    return path, folder  # the folder lasts as long as it is held


class _Typesetter:
    """Stands before a renderer, and sets each formula from outlines that are worked out once.

    matplotlib would parse every label that holds a symbol again for each format, and embed a
    font in the PDF for each style of letter. The words between formulas stay text.
    """

    def __init__(self, renderer: Any, kind: str) -> None:
        self._renderer, self._embeds = renderer, kind == "pdf"

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def get_text_width_height_descent(self, text: str, font: FontProperties, ismath: Any) -> Any:
        if ismath == "TeX":
            return self._renderer.get_text_width_height_descent(text, font, ismath)
        scale = self._renderer.points_to_pixels(1)
        return tuple(scale * length for length in size_of(text, font, ismath))

    def _font(self, text: str, font: FontProperties) -> FontProperties:
        if self._embeds and not text.strip(_COMMON) and font.get_family() == FONT["family"]:
            font, (file, _) = font.copy(), _short_font(str(findfont(font)))
            font.set_file(file)
        return font

    def draw_text(
        self, gc: Any, x: float, y: float, text: str, font: FontProperties, angle: float, **how: Any
    ) -> None:
        renderer = self._renderer
        if (ismath := how.get("ismath", False)) is not True:
            renderer.draw_text(gc, x, y, text, self._font(text, font), angle, ismath)
            return

        def flip(height: float) -> float:
            return renderer.get_canvas_width_height()[1] - height if renderer.flipy() else height

        place = Affine2D().scale(renderer.points_to_pixels(1)).rotate_deg(angle)
        place.translate(x, flip(y))
        gc.set_linewidth(0)
        gc.set_snap(False)
        for run in runs(text, font):
            if run.outline is None:
                across, up = place.transform((run.start, 0))
                renderer.draw_text(
                    gc, across, flip(up), run.text, self._font(run.text, font), angle
                )
            else:
                shift = Affine2D().translate(run.start, 0)
                renderer.draw_path(gc, run.outline, shift + place, gc.get_rgb())


def _draw(figure: Figure, kind: str, renderer: Any) -> None:
    type(figure).draw(figure, _Typesetter(renderer, kind))  # type: ignore[arg-type]


def image(figure: Figure, frame: Bbox, kind: str, title: str, origin: str) -> bytes:
    """Return what lies in `frame`, with no date or address: one commit gives the same bytes."""
    figure.draw = partial(_draw, figure, kind)  # type: ignore[method-assign]
    buffer, named = io.BytesIO(), {"Title": title, "Creator": "relcore"}
    if kind == "png":
        width, height = (math.ceil(length * _DPI) for length in frame.size)
        whole = Bbox.from_bounds(*frame.min, (width + 0.01) / _DPI, (height + 0.01) / _DPI)
        figure.savefig(buffer, format="rgba", dpi=_DPI, bbox_inches=whole)
        rows = np.frombuffer(buffer.getbuffer(), np.uint8).reshape(height, 4 * width)
        return _png(rows, {"Title": title, "Description": origin, "Software": "relcore"})
    own = {"Description": origin, "Date": None}
    own = own if kind == "svg" else {"Subject": origin, "CreationDate": None}
    figure.savefig(buffer, format=kind, dpi=_DPI, bbox_inches=frame, metadata=named | own)
    return buffer.getvalue()


def _png(rows: np.ndarray, notes: dict[str, str]) -> bytes:
    """Pack rows of RGBA. Pillow tries five filters on each row, in vain for line art."""
    height, width, per_metre = len(rows), rows.shape[1] // 4, round(_DPI / 0.0254)
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),
        b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1),
        *(f"tEXt{key}\0{text}".encode("latin-1", "replace") for key, text in notes.items()),
        b"IDAT" + zlib.compress(np.pad(rows, [(0, 0), (1, 0)]).data, 3),
        b"IEND",
    ]
    framed = (struct.pack(f">I{len(c)}sI", len(c) - 4, c, zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
