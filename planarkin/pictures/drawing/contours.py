"""Guides of any shape in a scheme, and the drawing of a cam."""

from itertools import pairwise

from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.plane import unit
from planarkin.pictures.drawing.figures import hatched
from planarkin.pictures.drawing.palette import BLUE, CHAIN, GREEN, GREY, PAPER, RED
from planarkin.pictures.drawing.shapes import PLATE, Pen, Ring, Shape, Sketch, Stroke, Tag
from planarkin.pictures.geometry.contours import CamPlan, Outline

_AXIS = Pen(GREY, 0.18, CHAIN)
_GRAIN = 0.3  # mm between corners


def outline_shapes(outline: Outline, scale: float, pins: list[complex], wall: float) -> list[Shape]:
    """Return a curve, joined to its link's `pins`. A fixed slot has a `wall` so far aside."""
    line = on_paper(outline, scale)
    ring = line + line[:1] * outline.closed
    if not outline.body:
        if outline.side:
            return hatched(ring, outline.side)
        side = -1 if _area(ring) > 0 else 1
        ahead = [unit(b - a) for a, b in pairwise(ring)]
        beside = [
            at + 1j * side * wall * way for at, way in zip(ring, ahead + ahead[-1:], strict=True)
        ]
        return [Stroke([ring], _AXIS, name="curve"), *hatched(beside, side)]
    if outline.closed and outline.side * _area(ring) > 0:
        return [Stroke([line], PLATE, True, "profile")]
    shapes: list[Shape] = [Stroke([ring], Pen(width=0.7), name="curve")]
    if pins and len(line) > 2:
        pin = min(pins, key=lambda at: min(abs(at - other) for other in line))
        ends = line[:: len(line) // 3 + 1] if outline.closed else [line[0], line[-1]]
        shapes.append(Stroke([[pin, end] for end in ends], Pen(width=0.3)))
    return shapes


def on_paper(outline: Outline, scale: float) -> list[complex]:
    """Return a curve without the corners that are too close to show."""
    kept = [outline.points[0] / scale]
    for point in outline.points[1:-1]:
        kept += [point / scale] * (abs(point / scale - kept[-1]) > _GRAIN)
    return [*kept, outline.points[-1] / scale]


def _area(ring: list[complex]) -> float:
    return sum(((a - ring[0]).conjugate() * (b - a)).imag for a, b in pairwise(ring))


def cam_sketch(plans: list[CamPlan], scale: float) -> Sketch:
    """Return cams with their pitch curves and base circles, and their followers' tips."""
    shapes: list[Shape] = []
    tags, places = [], {}
    for plan in plans:
        center, base = plan.center / scale, plan.base / scale
        profile, pitch = ((curve / scale).tolist() for curve in (plan.profile, plan.pitch))
        shapes.append(Stroke([profile], PLATE._replace(width=0.5), True, "profile"))
        shapes.append(Stroke([pitch], Pen(RED, 0.25, CHAIN), True, "pitch curve"))
        shapes.append(Ring(center, base, Pen(GREEN, 0.25, (1.5, 1.0))))
        shapes.append(
            Stroke([[center - way * base / 3, center + way * base / 3] for way in (1, 1j)], _AXIS)
        )
        if plans[1:]:
            tags.append(
                Tag((Symbol(plan.joint),), (max(profile, key=lambda z: abs(z - center)),), BLUE)
            )
        lobe, tip = plan.lobe, pitch[0]
        if lobe.radius:
            shapes.append(Ring(tip, lobe.radius / scale, Pen()))
        elif lobe.face:
            shapes.append(Stroke([[tip + way * base * lobe.face for way in (1j, -1j)]], Pen()))
        places.update({lobe.center: center, lobe.point: tip})
    for name, at in places.items():
        shapes.append(Ring(at, 0.8, Pen(fill=PAPER)))
        tags.append(Tag((Symbol(name),), (at,)))
    key = tr(
        "The profile is solid, the pitch curve is a chain line, and the base circle is dashed."
    )
    return Sketch(shapes, tags, [[Symbol(key)]])
