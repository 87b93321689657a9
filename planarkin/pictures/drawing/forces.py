"""The groups one below another, each with the forces on it and, beside it, their polygon."""

import cmath
import math

from planarkin.language.catalogue import tr
from planarkin.language.numbers import shown, unit_name
from planarkin.language.symbols import Symbol
from planarkin.model.plane import unit
from planarkin.pictures.drawing.figures import arc, arrow
from planarkin.pictures.drawing.labels import beside, typeset
from planarkin.pictures.drawing.palette import BLUE, DASHED, GREEN, GREY, INK, ORANGE, PURPLE, RED
from planarkin.pictures.drawing.polygon import scale_note
from planarkin.pictures.drawing.scheme import scheme_sketch
from planarkin.pictures.drawing.shapes import Pen, Ring, Shape, Sheet, Sketch, Tag, box_of
from planarkin.pictures.drawing.sheets import labelled
from planarkin.pictures.geometry.forces import ForceView
from planarkin.pictures.geometry.parts import Parts
from planarkin.results.dynamics.free_bodies import Action

_COLOURS = {"load": RED, "weight": GREEN, "inertia": ORANGE, "effort": PURPLE}
_ARROW, _APART = 13.0, 9.0  # mm: the length of an arrow that is not to scale, and between parts
_ALIKE = 0.2  # radians: arrows from one point that are nearer than this are drawn end to end
_LABELLED = 2.0  # mm: a shorter side has no room for its name
_ACROSS, _SMALL = 4, 3.0  # values on a line, and their size


def _pen(action: Action) -> Pen:
    return Pen(_COLOURS.get(action.cause, BLUE), 0.35)


def _value(action: Action, digits: int) -> str:
    if not action.is_fixed:
        return tr("undefined")
    if action.at is None:
        return f"{shown(action.value.real, digits)} {unit_name('N·m')}"
    return f"{shown(abs(action.value), digits)} {unit_name('N')}"


def forces_sheet(
    views: list[ForceView],
    parts: Parts,
    lengths: list[tuple[float, list[Symbol]]],
    scales: list[float],
    digits: int,
) -> Sheet:
    """Return the drawing. `lengths` are the links' scales with their notes."""
    drawn = zip(views, lengths, strict=True)
    bodies = [labelled(_free_body(view, parts, length, digits)) for view, (length, _) in drawn]
    middle, top = max(body.box.width for body in bodies) + _APART, 0.0
    shapes, texts = list[Shape](), []
    for view, body, scale, (_, length) in zip(views, bodies, scales, lengths, strict=True):
        polygon = labelled(_polygon(view, scale, digits))
        note = scale_note("F", scale, "N") if view.sides else [Symbol(tr(_no_polygon(view)))]
        top -= 5
        texts.append(typeset([Symbol(view.title)], 3.6).moved(1j * top))
        top -= 5
        if len(set(view.scheme.outline())) > 1:  # a lone block has no length
            texts.append(typeset(length, _SMALL, GREY).moved(1j * top))
        texts.append(typeset(note, _SMALL, GREY).moved(complex(middle, top)))
        height = max(body.box.height, polygon.box.height)
        for sheet, left in ((body, 0.0), (polygon, middle)):
            corner = complex(left, top - 3 - (height + sheet.box.height) / 2)
            moved = sheet.moved(corner - sheet.box.corners[0])
            shapes += moved.shapes
            texts += moved.texts
        top -= height + 4
        listing = [action for action in view.outer + view.inner if action.is_fixed]
        for first in range(0, len(listing), _ACROSS):
            top -= 1.6 * _SMALL
            line = [
                part
                for action in listing[first : first + _ACROSS]
                for part in (action.symbol, Symbol(f" = {_value(action, digits)}    "))
            ]
            texts.append(typeset(line, _SMALL).moved(1j * top))
        top -= _APART / 2
    corners = [corner for text in texts for corner in text.box.corners]
    return Sheet(box_of(corners + labelled(Sketch(shapes, [], [])).box.corners), shapes, texts)


def _no_polygon(view: ForceView) -> str:
    if all(action.is_fixed for action in view.outer):
        return "No force acts on it."
    return "Some reactions are undefined, so there is no polygon."


def _free_body(view: ForceView, parts: Parts, length: float, digits: int) -> Sketch:
    shapes, tags, _, _ = scheme_sketch(view.scheme, parts, length)
    paper = 1 / (length * parts.graph.description.metres)
    drawn: list[tuple[complex, complex]] = []
    anchors: tuple[complex, ...]
    for action in (action for action in view.outer if action.is_fixed):
        if action.at is None:
            places = view.scheme.links[action.body]
            center = sum(places) / len(places) / length if places else 0j
            radius = 5 + 3.5 * drawn.count((center, 0j))
            drawn.append((center, 0j))
            half = math.copysign(1.3, action.value.real)
            line = arc(center, radius, 2.3 - half, 2.3 + half)
            anchors = (line[-1], line[len(line) // 2], line[0])
        else:
            at, way = action.at * paper, unit(action.value)
            near = (w for start, w in drawn if w and abs(start - at) < 1)
            before = sum(abs(cmath.phase(other / way)) < _ALIKE for other in near)
            drawn.append((at, way))
            line = [at + way * _ARROW * share for share in (before, before + 1)]
            anchors = (line[1], *beside(line[0], line[1], 0.8, 0.6))
        remark = f"{action.symbol.plain} = {_value(action, digits)}"
        shapes += arrow(line, _pen(action), action.symbol.plain, remark)
        tags.append(Tag((action.symbol,), anchors, _pen(action).colour, 3.2))
    return Sketch(shapes, tags, [])


def _polygon(view: ForceView, scale: float, digits: int) -> Sketch:
    shapes, tags = list[Shape](), []
    for side in [*filter(None, [view.chord]), *view.sides]:
        action, start = side
        ends, pen = [start / scale, (start + action.value) / scale], _pen(action)
        pen = pen._replace(width=0.25, dashes=DASHED) if side is view.chord else pen
        remark = f"{action.symbol.plain} = {_value(action, digits)}"
        shapes += arrow(ends, pen, f"side {action.symbol.plain}", remark)
        anchors = beside(ends[0], ends[1], 0.7, 0.6, 0.8, 0.5, 0.4)
        small = abs(action.value) / scale < _LABELLED
        tags.append(Tag((action.symbol,), anchors, pen.colour, 3.2, small))
    return Sketch(shapes + [Ring(0j, 0.5, Pen(width=0, fill=INK))] * bool(shapes), tags, [])
