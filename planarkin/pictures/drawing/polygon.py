"""A velocity or acceleration polygon, as it is drawn by hand."""

import cmath

from planarkin.language.catalogue import tr
from planarkin.language.numbers import TABLE_DIGITS, shown, unit_name
from planarkin.language.symbols import Symbol
from planarkin.model.plane import unit
from planarkin.pictures.drawing.figures import arc, arrow, hull
from planarkin.pictures.drawing.labels import beside, point_tags
from planarkin.pictures.drawing.palette import BLUE, DASHED, GREEN, INK, ORANGE, PAPER, PURPLE, RED
from planarkin.pictures.drawing.scales import scale_text
from planarkin.pictures.drawing.shapes import Pen, Ring, Shape, Sketch, Stroke, Tag, box_of
from planarkin.pictures.geometry.polygons import RIM, Polygon, Side, SideKind, Vertex

# From the bottom up.
_PENS: dict[SideKind, Pen] = {
    "normal": Pen(GREEN, 0.35),
    "tangential": Pen(ORANGE, 0.35),
    "Coriolis": Pen(RED, 0.35),
    "sliding": Pen(PURPLE, 0.35),
    "relative": Pen(BLUE, 0.35),
    "absolute": Pen(INK, 0.35),
}
_FIGURE = Pen(BLUE, 0.18, fill=BLUE, faint=True)
_POLE_ALONE = {
    "velocity": "Every velocity is 0, so the polygon is its pole alone.",
    "acceleration": "Every acceleration is 0, so the polygon is its pole alone.",
}
_LABELLED = 5.0  # mm: a shorter side has no room for its name


def scale_note(letter: str, scale: float, measure: str) -> list[Symbol]:
    """Return the line that states a scale factor."""
    return [Symbol("μ", letter), Symbol(f" = {scale_text(scale, measure)}")]


def polygon_sketch(polygon: Polygon, scale: float) -> Sketch:
    """Return a polygon with its pole at 0."""
    shapes: list[Shape] = []
    for center, contact in polygon.rims:
        radius, angle = cmath.polar((contact - center) / scale)
        rim = arc(center / scale, radius, angle - RIM, angle + RIM)
        shapes.append(Stroke([rim], Pen(BLUE, 0.18)))
    for figure in polygon.figures:
        shapes.append(Stroke([hull([at / scale for at in figure])], _FIGURE, closed=True))
    sides = [side for kind in _PENS for side in polygon.sides if side.kind == kind and side.vector]
    for side in sides:
        shapes += _side(side, scale, polygon)
    tags = point_tags((vertex.symbol, vertex.at / scale) for vertex in polygon.vertices)
    shapes += [Ring(tag.anchors[0], 0.4, Pen(width=0, fill=INK)) for tag in tags[1:]]
    shapes.append(Ring(0j, 0.7, Pen(fill=PAPER)))
    tags += _side_tags(sides, scale)
    notes = [scale_note(polygon.name[0], scale, polygon.unit)]
    notes += [[Symbol(tr(_POLE_ALONE[polygon.name]))]] * (not sides)
    return Sketch(shapes, tags, notes, sum(box_of(polygon.outline()).corners) / 2 / scale)


def _ends(side: Side, scale: float) -> tuple[complex, complex]:
    return side.start.at / scale, (side.start.at + side.vector) / scale


def _side(side: Side, scale: float, polygon: Polygon) -> list[Shape]:
    pen = _PENS[side.kind]
    if side.kind == "relative" and polygon.name == "acceleration":
        pen = pen._replace(width=0.25, dashes=DASHED)  # it is the sum of two that are drawn
    pen = pen._replace(width=0.15) if side.minor else pen
    name = side.symbol.plain
    remark = f"{name} = {shown(abs(side.vector), TABLE_DIGITS)} {unit_name(polygon.unit)}"
    return arrow(list(_ends(side, scale)), pen, name, remark)


def _side_tags(sides: list[Side], scale: float) -> list[Tag]:
    """Name the sides, each on a stretch that it shares with no shorter one.

    An absolute vector is known by the letter at its end, and a minor one by its two.
    """
    named: dict[tuple[Vertex, Vertex], Side] = {}
    for side in sides:
        if side.kind != "absolute" and not side.minor and abs(side.vector) / scale > _LABELLED:
            named.setdefault((side.start, side.end), side)  # a sum of one part is that part
    tags = []
    for side in named.values():
        shorter = [other for other in named.values() if abs(other.vector) < abs(side.vector)]
        anchors = beside(*_ends(side, scale), 0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.88)
        own = tuple(at for at in anchors if not any(_is_on(at, one, scale) for one in shorter))
        tags.append(Tag((side.symbol,), own or anchors, _PENS[side.kind].colour, 3.2, True))
    return tags


def _is_on(point: complex, side: Side, scale: float) -> bool:
    start, end = _ends(side, scale)
    offset = (point - start) / unit(end - start)
    return abs(offset.imag) < 0.3 and -1 < offset.real < abs(end - start) + 1
