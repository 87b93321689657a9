"""What the readers of the joint kinds share: paths, guides and wheels."""

from collections.abc import Mapping
from typing import NamedTuple

from planarkin.errors import InputError, listed
from planarkin.model.joints.base import Joint
from planarkin.model.paths import Circle, Line, Path
from planarkin.model.plane import Segment
from planarkin.reading import keys, units
from planarkin.reading.keys import Key
from planarkin.reading.reader import Fields, Reader
from planarkin.reading.tree import Node, Pairs

GUIDE = Key("name", "The link that carries the path; ground by default.")
LINE = Key("line", "A straight path: two points, such as BC, or a point and an angle.")
PATH = {
    "guide": GUIDE,
    "line": LINE,
    "circle": Key("circle", "A circular path."),
    "curve": Key("curve", "A path of any shape: by formulas, or through points."),
}
TWO_WHEELS = {
    "links": Key("two_names", "The two links.", True),
    "centers": Key("two_names", "The centre of each, a point of its link.", True, ("centres",)),
}


class JointEntry(NamedTuple):
    """One joint of the file."""

    name: str
    line: int
    kind: str
    fields: Fields
    others: Mapping[str, Joint | None]  # one that names a `joint` is read after all the rest


def line_of(reader: Reader, node: Node) -> Line:
    """Return a straight path."""
    if not isinstance(node, Pairs):
        ends = reader.segment(node, "line")
        return Line(ends[0], 0.0, ends)
    fields = reader.fields(node, keys.LINE, "line")
    through = reader.place(fields["through"], "through") if "through" in fields else None
    base = reader.segment(fields["relative_to"], "relative_to") if "relative_to" in fields else None
    return Line(through, reader.number(fields["angle"], units.ANGLE, "the line's angle"), base)


def path_of(reader: Reader, entry: JointEntry, rider: str) -> Path:
    """Return the line, the circle or the curve that a rider follows."""
    if sum(key in entry.fields for key in ("line", "circle", "curve")) != 1:
        raise InputError(
            f"joint {entry.name} needs one path.\nWrite line: BC, line: {{through: O, angle: 0}}, "
            "circle: {center: K, radius: 1} or curve: {y: x^2/4}."
        )
    if "curve" in entry.fields:
        from planarkin.reading.curves import curve_of

        return curve_of(reader, entry.fields["curve"], rider)
    if "line" in entry.fields:
        return line_of(reader, entry.fields["line"])
    fields = reader.fields(entry.fields["circle"], keys.CIRCLE, "circle")
    center = reader.place(fields["center"], "center")
    start = reader.place(fields["start"], "start") if "start" in fields else None
    if center in (rider, start):
        raise InputError(f"{center} cannot be both the centre of the circle and a point on it.")
    radius = reader.number(fields["radius"], units.LENGTH, "the circle's radius", "positive")
    return Circle(center, radius, start)


def point_of(reader: Reader, link: str, node: Node) -> str:
    """Return a point of a link. One that is on no link yet is put on this one."""
    point = reader.point(node, "a point")
    holders = [other.name for other in reader.links.values() if point in other.points]
    if holders and link not in holders:
        raise InputError(
            f"{point} is a point of {listed(holders)}, not of {link}.\n"
            f"Add it to the points of {link} if they are pinned there, or name another point.",
            node.line,
        )
    reader.put_on(link, point)
    return point


def guide_of(reader: Reader, entry: JointEntry, rider: str) -> str:
    """Return the link that carries the path."""
    guide = reader.link(entry.fields.get("guide"))
    if rider in reader.links[guide].points:
        raise InputError(
            f"{rider} is a point of {guide}, the guide of {entry.name}, so it cannot move along it."
            f"\nTake {rider} off {guide}, or name the link that carries the path with guide:."
        )
    return guide


def two_wheels(reader: Reader, entry: JointEntry) -> tuple[tuple[str, str], Segment]:
    """Return two links and their centres."""
    one, two = (reader.link(node) for node in reader.items(entry.fields["links"], "links", 2))
    nodes = reader.items(entry.fields["centers"], "centers", 2)
    centers = point_of(reader, one, nodes[0]), point_of(reader, two, nodes[1])
    if one == two or centers[0] == centers[1]:
        raise InputError(f"joint {entry.name} needs two different links with different centres.")
    return (one, two), centers
