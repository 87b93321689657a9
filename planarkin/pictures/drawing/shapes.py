"""What a picture is made of, in millimetres on the paper, with y up."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from planarkin.model.plane import TURN, unit
from planarkin.pictures.geometry.parts import Symbol

INK, GREY, PAPER = "#1a1a1a", "#6b6b6b", "#ffffff"
BLUE, GREEN, ORANGE, RED, PURPLE = "#1f5fa8", "#1b7f4b", "#b85c00", "#c4213b", "#7b3fa0"
DASHED, CHAIN = (1.6, 1.0), (4.0, 0.9, 0.5, 0.9)
_HEAD, _HEAD_WIDTH = 3.0, 0.2  # an arrow head's length, and its half width as a share of that
_HATCH, _HATCH_STEP = 1.7, 1.5


class Pen(NamedTuple):
    """How a shape is drawn. A fill that is `faint` lets what is under it show."""

    colour: str = INK
    width: float = 0.25
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    faint: bool = False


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
        return box_of(corner + by for corner in self.corners)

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
        runs = [run._replace(at=run.at + by) for run in self.runs]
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


def box_of(points: Iterable[complex]) -> Box:
    """Return the least box round some points."""
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def arc(center: complex, radius: float, start: float = 0.0, end: float = TURN) -> list[complex]:
    """Return a circular arc as a polyline."""
    steps = max(6, math.ceil(abs(end - start) * max(6, 2 * math.sqrt(radius))))
    return [
        center + cmath.rect(radius, start + (end - start) * k / steps) for k in range(steps + 1)
    ]


def arrow(points: list[complex], pen: Pen, name: str = "", remark: str = "") -> list[Shape]:
    """Return a line with a head whose tip is its last point."""
    tip, length = points[-1], sum(abs(b - a) for a, b in pairwise(points))
    size = min(_HEAD * (0.75 if pen.width < 0.25 else 1), 0.6 * length)
    tail = next((point for point in points[::-1] if abs(point - tip) >= size), points[0])
    back = size * unit(tail - tip)
    head = [tip, tip + back * complex(1, _HEAD_WIDTH), tip + back * complex(1, -_HEAD_WIDTH)]
    solid = Pen(pen.colour, 0.0, fill=pen.colour)
    return [Stroke([points], pen, False, name, remark), Stroke([head], solid, True)]


def hatched(points: list[complex], side: float, width: float = 0.35) -> list[Shape]:
    """Return a fixed surface: a line with strokes on its left (+1) or its right (-1)."""
    strokes, due = [], _HATCH_STEP / 2
    for start, end in pairwise(points):
        along, length = unit(end - start), abs(end - start)
        while due <= length:
            foot = start + due * along
            strokes.append([foot, foot + _HATCH * along * complex(0.8 * side, side)])
            due += _HATCH_STEP
        due -= length
    return [Stroke(strokes, Pen(width=0.18)), Stroke([points], Pen(width=width))]


def hull(points: Sequence[complex]) -> list[complex]:
    """Return the corners of the convex hull; of points in line, the two ends."""
    first = max(points, key=lambda point: abs(point - points[0]))
    axis = max(points, key=lambda point: abs(point - first)) - first
    if not axis:
        return [first]
    local = sorted(((point - first) / axis for point in points), key=lambda z: (z.real, z.imag))
    corners: list[complex] = []
    for run in (local, local[::-1]):
        half: list[complex] = []
        for z in run:
            while half[1:] and ((half[-1] - half[-2]).conjugate() * (z - half[-2])).imag < 1e-6:
                half.pop()
            half.append(z)
        corners += half[:-1]
    return [first + z * axis for z in corners]
