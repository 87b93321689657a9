"""The `points` section."""

import math

from planarkin.errors import InputError, listed
from planarkin.language.catalogue import tr
from planarkin.model.conditions import DOUBT_PLACEMENT, Direction, Distance, Source, between
from planarkin.model.plane import Segment
from planarkin.model.reals import vector
from planarkin.reading import keys, units
from planarkin.reading.names import point_name
from planarkin.reading.reader import Fields, Reader, is_blank
from planarkin.reading.tree import Items, Node, Pairs

_FORMS = (
    "Write [x, y], {near: [x, y]}, {from: A, distance: d, angle: θ}, "
    "or {along: AB, distance: d} or {along: AB, fraction: f}."
)


def read_points(reader: Reader, section: Node | None) -> None:
    """Read the exact positions, placements and hints."""
    entries = reader.entries(section, "points", point_name)
    for key, _ in entries:
        reader.points.setdefault(key.text, key.line)
    for key, node in entries:
        what = f"point {key.text}"
        with reader.attempt(key.line):
            if isinstance(node, Items):
                reader.placed[key.text] = vector(*reader.two(node, units.LENGTH, what))
            elif isinstance(node, Pairs):
                fields = reader.fields(node, keys.POINT, what)
                if "near" in fields:
                    hint = reader.two(fields.pop("near"), units.LENGTH, f"the hint for {key.text}")
                    reader.hints[key.text] = complex(*hint)
                if fields:
                    _placement(reader, key.text, fields, key.line)
            elif not is_blank(node):
                raise InputError(f"{what} is not in a form that planarkin knows.\n{_FORMS}")


def _placement(reader: Reader, point: str, fields: Fields, line: int) -> None:
    source = Source(tr("the placement of {point}", point=point), line, DOUBT_PLACEMENT)
    what = f"the distance of {point}"
    base: Segment | None = None
    if set(fields) - {"relative_to"} == {"from", "distance", "angle"}:
        origin = reader.point(fields["from"], "from")
        distance = reader.number(fields["distance"], units.LENGTH, what, "zero")
        angle = reader.number(fields["angle"], units.ANGLE, f"the angle of {point}")
        if "relative_to" in fields:
            base = reader.segment(fields["relative_to"], "relative_to")
        used: tuple[str, ...] = (origin,)
    elif set(fields) in ({"along", "distance"}, {"along", "fraction"}):
        used = base = reader.segment(fields["along"], "along")
        origin, distance, angle = base[0], 0.0, 0.0
        if "distance" in fields:
            distance = reader.number(fields["distance"], units.LENGTH, what)
            distance, angle = abs(distance), math.pi * (distance < 0)
    else:
        raise InputError(f"point {point} cannot be placed by {listed(fields)}.\n{_FORMS}")
    if point in used:
        raise InputError(f"point {point} is placed from itself.\nName another point.")
    if "fraction" in fields and base:
        share = reader.number(fields["fraction"], units.NUMBER, f"the fraction of {point}")
        reader.conditions += between(source, point, base, share)
    elif distance == 0:
        reader.conditions += between(source, point, (origin, origin), 0.0)
    else:
        segment = (origin, point)
        reader.conditions.append(Distance(source, segment, distance))
        reader.conditions.append(Direction(source, segment, base, (angle,)))
