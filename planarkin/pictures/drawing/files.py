"""Sheets as the bytes of SVG, PDF, PNG and GIF files."""

import io
import math
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D
from PIL import Image

from planarkin.pictures.drawing.fonts import families
from planarkin.pictures.drawing.palette import FAINT
from planarkin.pictures.drawing.shapes import Pen, Ring, Shape, Sheet
from planarkin.pictures.drawing.svg import as_svg

_INCH = 25.4
_POINTS = 72 / _INCH  # in a millimetre
_DOTS = {"png": (200, 40e6), "gif": (110, 1e6)}  # to an inch, and the most in a picture
_FRAME = 60  # milliseconds
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}}


class Picture(NamedTuple):
    """A file's content, and the characters in it that no installed font could show."""

    content: bytes
    missing: str = ""


@contextmanager
def _plain_style(texts: Iterable[str]) -> Iterator[str]:
    """Draw by matplotlib's defaults, with no markup in text. Yield the characters with no font."""
    found, missing = families(texts)
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()  # a user's own settings could crop or rescale the page
        matplotlib.rcParams["font.family"] = [*found, "sans-serif"]
        matplotlib.rcParams["text.parse_math"] = False
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield missing


def sheets_file(sheets: list[Sheet], title: str, ending: str, rocking: bool = False) -> Picture:
    """Return a picture. Several sheets make an animated GIF, which runs back too if `rocking`."""
    if ending == "svg":
        return Picture(as_svg(sheets[0], title).encode())
    with _plain_style(_texts(sheets)) as missing:
        if ending != "gif":
            return Picture(_figure_file(_figure(sheets[0]), ending), missing)
        frames = [_frame(_figure(sheet)) for sheet in sheets]
    return Picture(_gif(frames + frames[-2:0:-1] * rocking), missing)


def pages_file(sheets: list[Sheet], advance: Callable[[int], None]) -> Picture:
    """Return a PDF with a page for each sheet."""
    from matplotlib.backends.backend_pdf import PdfPages

    stream = io.BytesIO()
    with (
        _plain_style(_texts(sheets)) as missing,
        PdfPages(stream, metadata=_UNDATED["pdf"]) as pages,
    ):
        for sheet in sheets:
            pages.savefig(_figure(sheet))
            advance(1)
    return Picture(stream.getvalue(), missing)


def _texts(sheets: list[Sheet]) -> Iterator[str]:
    return (run.text for sheet in sheets for text in sheet.texts for run in text.runs)


def _figure_file(figure: Figure, ending: str) -> bytes:
    """Return a figure at its true size."""
    stream = io.BytesIO()
    figure.savefig(stream, format=ending, dpi=_dots(figure, "png"), metadata=_UNDATED.get(ending))
    return stream.getvalue()


def _dots(figure: Figure, ending: str) -> float:
    usual, most = _DOTS[ending]
    return min(usual, math.sqrt(most / figure.get_figwidth() / figure.get_figheight()))


def _frame(figure: Figure) -> Image.Image:
    figure.set_dpi(_dots(figure, "gif"))
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    image = Image.frombytes("RGBA", size, pixels).convert("RGB")
    return image.quantize(64, Image.Quantize.MAXCOVERAGE)


def _gif(frames: list[Image.Image]) -> bytes:
    stream = io.BytesIO()
    frames[0].save(stream, "GIF", save_all=True, append_images=frames[1:], duration=_FRAME, loop=0)
    return stream.getvalue()


def _figure(sheet: Sheet) -> Figure:
    box = sheet.box
    figure = Figure((box.width / _INCH, box.height / _INCH))
    paper = Affine2D().translate(-box.left, -box.bottom).scale(1 / _INCH) + figure.dpi_scale_trans
    for shape in sheet.shapes:
        figure.add_artist(PathPatch(_path(shape), transform=paper, **_style(shape.pen)))
    for text in sheet.texts:
        for words, at, size in text.runs:
            figure.add_artist(
                Text(
                    at.real, at.imag, words, color=text.colour, size=size * _POINTS, transform=paper
                )
            )
    return figure


def _path(shape: Shape) -> Path:
    if isinstance(shape, Ring):
        return Path.circle((shape.center.real, shape.center.imag), shape.radius)
    pieces = (piece + piece[:1] * shape.closed for piece in shape.pieces)
    paths = (Path([(z.real, z.imag) for z in piece], closed=shape.closed) for piece in pieces)
    return Path.make_compound_path(*paths)


def _style(pen: Pen) -> dict[str, Any]:
    return {
        "edgecolor": pen.colour if pen.width else "none",
        "facecolor": to_rgba(pen.fill, FAINT if pen.faint else 1) if pen.fill else "none",
        "linewidth": pen.width * _POINTS,
        "linestyle": (0, [dash / pen.width for dash in pen.dashes]) if pen.dashes else "-",
        "joinstyle": "round",
        "snap": False,
    }
