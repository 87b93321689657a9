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
_HAIR, _ASIDE = 0.3, 1.4  # mm: what the eye cannot tell apart, and what it can
_RAMP = 5.0  # mm in which a side that runs aside leaves its vertex
Ends = tuple[complex, complex]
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
    lines = _laid_out(sides, scale)
    for side in sides:
        shapes += _side(side, _detour(_ends(side, scale), lines[side]), polygon)
    tags = point_tags((vertex.symbol, vertex.at / scale) for vertex in polygon.vertices)
    shapes += [Ring(tag.anchors[0], 0.4, Pen(width=0, fill=INK)) for tag in tags[1:]]
    shapes.append(Ring(0j, 0.7, Pen(fill=PAPER)))
    tags += _side_tags(sides, lines, scale)
    notes = [scale_note(polygon.name[0], scale, polygon.unit)]
    notes += [[Symbol(tr(_POLE_ALONE[polygon.name]))]] * (not sides)
    return Sketch(shapes, tags, notes, sum(box_of(polygon.outline()).corners) / 2 / scale)


def _ends(side: Side, scale: float) -> Ends:
    return side.start.at / scale, (side.start.at + side.vector) / scale


def _laid_out(sides: list[Side], scale: float) -> dict[Side, Ends]:
    """Return where each side is drawn: a little aside if it would lie under another."""
    laid: list[tuple[Side, Ends, Ends]] = []
    for side in sorted(sides, key=lambda side: (side.kind != "absolute", side.minor)):
        line = own = start, end = _ends(side, scale)
        if side.kind != "absolute" and not side.minor:
            twins = (drawn for _, true, drawn in laid if _is_same(true, own))
            shifts = (k * _ASIDE * 1j * unit(side.vector) for k in (0, 1, -1, 2, -2, 3))
            tries = [(start + shift, end + shift) for shift in shifts]
            free = (ends for ends in tries if not _overlaps(ends, [drawn for _, _, drawn in laid]))
            line = next(twins, None) or next(free, tries[-1])
        laid.append((side, own, line))
    return {side: line for side, _, line in laid}


def _is_same(first: Ends, second: Ends) -> bool:
    return abs(first[0] - second[0]) + abs(first[1] - second[1]) < _HAIR


def _overlaps(line: Ends, others: list[Ends]) -> bool:
    """Tell whether a line runs over any other for some way."""
    start, length, back = line[0], abs(line[1] - line[0]), unit(line[1] - line[0]).conjugate()
    for first, second in others:
        if abs((first := (first - start) * back).imag) < _HAIR:
            second = (second - start) * back
            low, high = sorted((first.real, second.real))
            if abs(second.imag) < _HAIR and min(high, length) - max(low, 0) > _ASIDE:
                return True
    return False


def _detour(ends: Ends, line: Ends) -> list[complex]:
    """Return a line that may run aside, but starts and ends at its own vertices."""
    (start, end), ramp = ends, min(_RAMP / abs(ends[1] - ends[0]), 0.4) * (ends[1] - ends[0])
    return [start, end] if _is_same(ends, line) else [start, line[0] + ramp, line[1] - ramp, end]


def _side(side: Side, points: list[complex], polygon: Polygon) -> list[Shape]:
    pen = _PENS[side.kind]
    if side.kind == "relative" and polygon.name == "acceleration":
        pen = pen._replace(width=0.25, dashes=DASHED)  # it is the sum of two that are drawn
    pen = pen._replace(width=0.15) if side.minor else pen
    name = side.symbol.plain
    remark = f"{name} = {shown(abs(side.vector), TABLE_DIGITS)} {unit_name(polygon.unit)}"
    return arrow(points, pen, name, remark)


def _side_tags(sides: list[Side], lines: dict[Side, Ends], scale: float) -> list[Tag]:
    """Name the sides, each on a stretch that it shares with no shorter one.

    An absolute vector is known by the letter at its end, and a minor one by its two.
    """
    named: dict[tuple[Vertex, Vertex], Side] = {}
    for side in sides:
        if side.kind != "absolute" and not side.minor and abs(side.vector) / scale > _LABELLED:
            named.setdefault((side.start, side.end), side)  # a sum of one part is that part
    tags = []
    drawn = [(abs(side.vector), *lines[side]) for side in named.values()]
    for side, (size, start, end) in zip(named.values(), drawn, strict=True):
        shorter = [
            (first, unit(second - first), abs(second - first))
            for other, first, second in drawn
            if other < size
        ]
        anchors = beside(start, end, 0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.88)
        own = tuple(at for at in anchors if not _is_on(at, shorter))
        tags.append(Tag((side.symbol,), own or anchors, _PENS[side.kind].colour, 3.2, True))
    return tags


def _is_on(point: complex, lines: list[tuple[complex, complex, float]]) -> bool:
    """Tell whether a point is on any of some lines, each given by its start, way and length."""
    for start, way, length in lines:
        if abs((offset := (point - start) / way).imag) < _HAIR and -1 < offset.real < length + 1:
            return True
    return False
