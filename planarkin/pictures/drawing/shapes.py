"""What a picture is made of, in millimetres on the paper, with y up."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from planarkin.language.symbols import Symbol
from planarkin.pictures.drawing.palette import BLUE, INK


class Pen(NamedTuple):
    """How a shape is drawn. A fill that is `faint` lets what is under it show."""

    colour: str = INK
    width: float = 0.25
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    faint: bool = False


PLATE = Pen(width=0.6, fill=BLUE, faint=True)


class Stroke(NamedTuple):
    """Some polylines. `name` and `remark` tell a reader of the SVG what it stands for."""

    pieces: list[list[complex]]
    pen: Pen
    closed: bool = False
    name: str = ""
    remark: str = ""


class Ring(NamedTuple):
    """A circle."""

    center: complex
    radius: float
    pen: Pen


class Tag(NamedTuple):
    """A label that wants a place beside one of its anchors, the first for choice."""

    symbols: tuple[Symbol, ...]
    anchors: tuple[complex, ...]
    colour: str = INK
    size: float = 3.6
    optional: bool = False  # it is left out where there is no room close by


class Run(NamedTuple):
    """A piece of text, placed by the left end of its baseline."""

    text: str
    at: complex
    size: float


class Box(NamedTuple):
    """A rectangle."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        """From left to right."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """From bottom to top."""
        return self.top - self.bottom

    @property
    def corners(self) -> list[complex]:
        """The lower left and the upper right one."""
        return [complex(self.left, self.bottom), complex(self.right, self.top)]

    def moved(self, by: complex) -> Box:
        """Return the box in another place."""
        x, y = by.real, by.imag
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def grown(self, margin: float) -> Box:
        """Return the box with a margin all round."""
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


class Lettering(NamedTuple):
    """Text that has its place."""

    runs: list[Run]
    box: Box
    colour: str = INK

    def moved(self, by: complex) -> Lettering:
        """Return the text in another place."""
        runs = [Run(text, at + by, size) for text, at, size in self.runs]
        return Lettering(runs, self.box.moved(by), self.colour)


Shape = Stroke | Ring


class Sketch(NamedTuple):
    """Shapes from the bottom up, the labels that they want, and lines to print under them."""

    shapes: list[Shape]
    tags: list[Tag]
    notes: list[list[Symbol]]
    focus: complex = 0j  # the place that stays put from one sketch of a series to the next


class Sheet(NamedTuple):
    """A finished picture."""

    box: Box
    shapes: list[Shape]
    texts: list[Lettering]

    def moved(self, by: complex) -> Sheet:
        """Return the picture in another place."""
        shapes = [
            shape._replace(center=shape.center + by)
            if isinstance(shape, Ring)
            else shape._replace(pieces=[[at + by for at in piece] for piece in shape.pieces])
            for shape in self.shapes
        ]
        return Sheet(self.box.moved(by), shapes, [text.moved(by) for text in self.texts])


def box_of(points: Iterable[complex]) -> Box:
    """Return the least box round some points."""
    points = list(points)
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Box(min(xs), min(ys), max(xs), max(ys))
