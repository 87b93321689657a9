"""Dimension lines, angles and radii on a scheme."""

import cmath
import math
from itertools import pairwise

import numpy as np

from planarkin.language.catalogue import tr
from planarkin.language.numbers import shown, unit_name
from planarkin.language.symbols import Symbol
from planarkin.model.plane import segment_name, unit
from planarkin.pictures.drawing.figures import arc, arrow
from planarkin.pictures.drawing.labels import beside, dots_of
from planarkin.pictures.drawing.palette import GREEN
from planarkin.pictures.drawing.shapes import Pen, Shape, Sketch, Stroke, Tag, box_of
from planarkin.pictures.geometry.dimensions import Corner, Dimensions
from planarkin.results.cells import Cells

_PEN, _SIZE = Pen(GREEN, 0.18), 3.0
_OFFSETS = (7.0, -7.0, 12.0, -12.0, 17.0, -17.0)  # mm from a link to its dimension line
_OUTSIDE, _OVERSHOOT, _CLEAR = 9.0, 1.2, 2.5
_ARC, _SQUARE = 17.0, 3.0
_SAME = 0.3  # mm


def with_dimensions(sketch: Sketch, given: Dimensions, scale: float, cells: Cells) -> Sketch:
    """Return a scheme with what its file gives marked on it."""
    marker = _Marker(sketch, scale, cells)
    for corner in given.corners:
        marker.corner(corner)
    for start, end in sorted(set(given.lengths), key=lambda two: (abs(two[1] - two[0]), str(two))):
        marker.length(start / scale, end / scale)
    for center, radius in dict.fromkeys(given.radii):
        marker.radius(center / scale, radius / scale)
    for center, radius, count in dict.fromkeys(given.teeth):
        marker.label(f"z = {shown(count)}", tuple(arc(center / scale, radius / scale)[3::4]))
    for axis, places in zip((1 + 0j, 1j), given.levels, strict=True):
        marker.levels(axis, [at / scale for at in places])
    shares = [
        f"{segment_name(ends[0], point)} = {shown(abs(share), cells.digits)}·{segment_name(*ends)}."
        for point, ends, share in given.shares
    ]
    unit_note = tr("Dimensions are in {unit}.", unit=unit_name(cells.measures.length))
    notes = [*sketch.notes, [Symbol(" ".join([unit_note, *shares]))]]
    return Sketch(marker.shapes + sketch.shapes, sketch.tags + marker.tags, notes)


class _Marker:
    def __init__(self, sketch: Sketch, scale: float, cells: Cells) -> None:
        self.under, self.scale, self.digits = sketch.shapes, scale, cells.digits
        self.factor = scale * cells.measures.factor("length")  # of the output's unit, to 1 mm
        self.shapes: list[Shape] = []
        self.tags: list[Tag] = []

    def label(self, text: str, anchors: tuple[complex, ...]) -> None:
        self.tags.append(Tag((Symbol(text),), anchors, GREEN, _SIZE))

    def _dimension(self, feet: tuple[complex, complex], start: complex, end: complex) -> None:
        """Add a line with two heads, and the extension lines to it."""
        lines = [
            [f, at + _OVERSHOOT * unit(at - f)] for f, at in zip(feet, (start, end), strict=True)
        ]
        middle, size = (start + end) / 2, shown(abs(end - start) * self.factor, self.digits)
        self.shapes.append(Stroke(lines, _PEN, name=f"dimension {size}"))
        self.shapes += [*arrow([middle, start], _PEN), *arrow([middle, end], _PEN)]
        self.label(size, beside(start, end))

    def length(self, start: complex, end: complex) -> None:
        """Mark a length on the side, and at the distance, where least is in the way."""
        dots, left = dots_of(self.under + self.shapes), 1j * unit(end - start)
        if not left:
            return
        local = (dots - start) / unit(end - start)
        local = local[(local.real > 0) & (local.real < abs(end - start))]

        def cost(offset: float) -> float:
            return float(np.sum(np.abs(local.imag - offset) < _CLEAR)) + 1.5 * abs(offset)

        by = min(_OFFSETS, key=cost) * left
        self._dimension((start, end), start + by, end + by)

    def levels(self, axis: complex, places: list[complex]) -> None:
        """Mark the distances along an axis between some places, outside all that is drawn."""
        across = -1j if axis == 1 else -1 + 0j
        steps: list[complex] = []
        for at in sorted(places, key=lambda at: ((at / axis).real, -(at / across).real)):
            steps += [at] if not steps or ((at - steps[-1]) / axis).real > _SAME else []
        edge = box_of(dots_of(self.under + self.shapes).tolist()).corners[0] + _OUTSIDE * across
        for first, second in pairwise(steps):
            start, end = (at + ((edge - at) / across).real * across for at in (first, second))
            self._dimension((first, second), start, end)

    def corner(self, corner: Corner) -> None:
        at, start = corner.at / self.scale, cmath.phase(corner.start)
        if corner.from_axis:
            self.shapes.append(Stroke([[at, at + (_ARC + 2) * corner.start]], _PEN))
        if not corner.from_axis and abs(math.cos(corner.turn)) < 1e-9:
            one, two = _SQUARE * corner.start, cmath.rect(_SQUARE, start + corner.turn)
            self.shapes.append(Stroke([[at + one, at + one + two, at + two]], _PEN, name="square"))
            return
        line, text = (
            arc(at, _ARC, start, start + corner.turn),
            f"{shown(abs(math.degrees(corner.turn)), self.digits)}°",
        )
        self.shapes += arrow(line, _PEN, f"dimension {text}")
        self.label(text, tuple(line[len(line) * k // 6] for k in (3, 2, 4)))

    def radius(self, center: complex, radius: float) -> None:
        dots = dots_of(self.under + self.shapes) - center

        def cost(way: complex) -> int:
            local = dots / way
            return int(
                np.sum((abs(local.imag) < _CLEAR) & (local.real > 0) & (local.real < radius + 5))
            )

        rim = center + radius * min(
            (cmath.rect(1, 0.5 + k * math.pi / 4) for k in range(8)), key=cost
        )
        text = f"R{shown(radius * self.factor, self.digits)}"
        self.shapes += arrow([center, rim], _PEN, f"dimension {text}")
        self.label(text, beside(center, rim))
