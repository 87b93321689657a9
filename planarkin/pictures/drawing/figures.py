"""Arcs, arrows, hatching and hulls."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from planarkin.model.plane import TURN, unit
from planarkin.pictures.drawing.shapes import Pen, Shape, Stroke

_HEAD, _HEAD_WIDTH = 3.0, 0.2  # an arrow head's length, and its half width as a share of that
_HATCH, _HATCH_STEP = 1.7, 1.5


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


def hatched(points: list[complex], side: float) -> list[Shape]:
    """Return a fixed surface: a line with strokes on its left (+1) or its right (-1)."""
    strokes, due = [], _HATCH_STEP / 2
    for start, end in pairwise(points):
        along, length = unit(end - start), abs(end - start)
        while due <= length:
            foot = start + due * along
            strokes.append([foot, foot + _HATCH * along * complex(0.8 * side, side)])
            due += _HATCH_STEP
        due -= length
    return [Stroke(strokes, Pen(width=0.18)), Stroke([points], Pen(width=0.35))]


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
