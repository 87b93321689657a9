"""A sheet as SVG whose unit is the millimetre, and whose text stays text."""

from functools import lru_cache
from html import escape

from planarkin.language.text import printable
from planarkin.pictures.drawing.fonts import FAMILY
from planarkin.pictures.drawing.palette import FAINT, PAPER
from planarkin.pictures.drawing.shapes import Lettering, Pen, Ring, Shape, Sheet


def as_svg(sheet: Sheet, title: str, decimals: int = 4) -> str:
    """Return an `svg` element, which is also a whole file."""
    writer = _Writer(complex(sheet.box.left, sheet.box.top), decimals)
    width, height = writer.length(sheet.box.width), writer.length(sheet.box.height)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
            f'viewBox="0 0 {width} {height}" role="img" fill="none" stroke-linejoin="round" '
            f'font-family="{FAMILY}, Verdana, Arial, sans-serif">',
            f"<title>{_escaped(title)}</title>",
            f'<rect width="{width}" height="{height}" fill="{PAPER}"/>',
            *map(writer.shape, sheet.shapes),
            *map(writer.text, sheet.texts),
            "</svg>\n",
        ]
    )


def _escaped(text: str) -> str:
    return escape(printable(text))


@lru_cache(256)
def _style(pen: Pen) -> str:
    parts = [f'stroke="{pen.colour}" stroke-width="{pen.width}"'] * bool(pen.width)
    parts += [f'stroke-dasharray="{" ".join(map(str, pen.dashes))}"'] * bool(pen.dashes)
    parts += [f'fill="{pen.fill}"'] * bool(pen.fill) + [f'fill-opacity="{FAINT}"'] * pen.faint
    return " ".join(parts)


@lru_cache(4096)
def _line(piece: tuple[complex, ...], corner: complex, decimals: int) -> str:
    """Return the path through some points. The frames of a moving picture share many."""
    writer = _Writer(corner, decimals)
    return "M" + "L".join([" ".join(writer.pair(point)) for point in piece])


class _Writer:
    def __init__(self, corner: complex, decimals: int) -> None:
        self.corner, self.decimals = corner, decimals

    def length(self, value: float) -> str:
        return f"{value:.{self.decimals}f}".rstrip("0").rstrip(".")

    def pair(self, point: complex) -> tuple[str, str]:
        offset = point - self.corner
        return self.length(offset.real), self.length(-offset.imag)

    def shape(self, shape: Shape) -> str:
        if isinstance(shape, Ring):
            (x, y), radius = self.pair(shape.center), self.length(shape.radius)
            return f'<circle cx="{x}" cy="{y}" r="{radius}" {_style(shape.pen)}/>'
        path = "".join(
            _line(tuple(piece), self.corner, self.decimals) + "Z" * shape.closed
            for piece in shape.pieces
        )
        name = f' data-name="{_escaped(shape.name)}"' * bool(shape.name)
        end = f"><title>{_escaped(shape.remark)}</title></path>" if shape.remark else "/>"
        return f'<path{name} d="{path}" {_style(shape.pen)}{end}'

    def text(self, text: Lettering) -> str:
        spans = "".join(
            '<tspan x="{}" y="{}" '.format(*self.pair(run.at))
            + f'font-size="{self.length(run.size)}">{_escaped(run.text)}</tspan>'
            for run in text.runs
        )
        return f'<text fill="{text.colour}" xml:space="preserve">{spans}</text>'
