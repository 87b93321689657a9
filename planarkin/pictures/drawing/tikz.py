"""A sheet as a TikZ picture, so that a LaTeX document needs no other file."""

from collections.abc import Callable

from planarkin.pictures.drawing.palette import FAINT
from planarkin.pictures.drawing.shapes import Lettering, Pen, Ring, Shape, Sheet

_ROOM = (165.0, 225.0)  # mm: what a page of the solution has for it
_POINTS = 72.27 / 25.4


def as_tikz(sheet: Sheet, escaped: Callable[[str], str]) -> str:
    """Return a picture at its true size, unless that is more than a page."""
    box = sheet.box
    shrink = min(1.0, _ROOM[0] / box.width, _ROOM[1] / box.height)
    corner = box.corners[0]
    lines = [
        rf"\begin{{tikzpicture}}[x=1mm,y=1mm,line join=round,scale={shrink:.4f},transform shape]",
        rf"\useasboundingbox (0,0) rectangle {_pair(box.corners[1] - corner)};",
        *(_shape(shape, corner) for shape in sheet.shapes),
        *(_text(text.moved(-corner), escaped) for text in sheet.texts),
    ]
    return "\n".join(filter(None, lines)) + "\n\\end{tikzpicture}"


def _pair(point: complex) -> str:
    return f"({point.real:.2f},{point.imag:.2f})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _style(pen: Pen) -> str:
    dashes = " ".join(f"{('on', 'off')[k % 2]} {dash}mm" for k, dash in enumerate(pen.dashes))
    parts = [f"draw={_colour(pen.colour)},line width={pen.width}mm"] * bool(pen.width)
    parts += [f"dash pattern={dashes}"] * bool(dashes)
    parts += [f"fill={_colour(pen.fill)}"] if pen.fill else []
    return ",".join(parts + [f"fill opacity={FAINT}"] * pen.faint)


def _shape(shape: Shape, corner: complex) -> str:
    if isinstance(shape, Ring):
        path = f"{_pair(shape.center - corner)} circle[radius={shape.radius:.2f}]"
    else:
        pieces = ("--".join(_pair(at - corner) for at in piece) for piece in shape.pieces if piece)
        path = "\n".join(piece + "--cycle" * shape.closed for piece in pieces)
    return rf"\path[{_style(shape.pen)}] {path};" * bool(path)


def _text(text: Lettering, escaped: Callable[[str], str]) -> str:
    return "\n".join(
        rf"\node[anchor=base west,inner sep=0pt,text={_colour(text.colour)},"
        rf"font=\fontsize{{{round(1.1 * size * _POINTS)}}}{{0}}\selectfont] at {_pair(at)} "
        f"{{{'~' * words.startswith(' ')}{escaped(words.strip())}}};"
        for words, at, size in text.runs
        if words.strip()
    )
