"""The `joints` section: one small reader for each kind."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, Remark, closest, listed, quoted
from planarkin.model.description import GROUND
from planarkin.model.joints.base import Joint, PathJoint
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.cam import Cam, Wheel
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.prismatic import Prismatic
from planarkin.model.joints.rolling import Rolling
from planarkin.model.joints.slider import Slider
from planarkin.model.paths import Circle, Line, Path
from planarkin.model.plane import SIDES, Segment
from planarkin.reading import keys, units
from planarkin.reading.links import entry_name
from planarkin.reading.reader import Fields, Reader
from planarkin.reading.tree import Node, Pairs
from planarkin.reading.typography import keyword


class JointEntry(NamedTuple):
    """One joint of the file."""

    name: str
    line: int
    kind: str
    fields: Fields


def read_joints(reader: Reader, section: Node | None) -> dict[str, Joint | None]:
    """Return the joints by name; None for a revolute, and for one that could not be read."""
    found = reader.entries(section, "joints", entry_name)
    if len(found) > limits.JOINTS:
        raise InputError(f"{len(found)} joints are over the limit of {limits.JOINTS}.")
    joints: dict[str, Joint | None] = {key.text: None for key, _ in found}
    entries = []
    for key, node in found:
        with reader.attempt(key.line):
            kind = _kind(reader, key.text, node)
            fields = reader.fields(node, keys.JOINTS[kind], f"{kind} joint {key.text}")
            entries.append(JointEntry(key.text, key.line, kind, fields))
    # Revolutes come first, since they put points on links.
    for entry in sorted(entries, key=lambda entry: entry.kind != "revolute"):
        with reader.attempt(entry.line):
            joints[entry.name] = _READERS[entry.kind](reader, entry)
            _doubt_guide(reader, entry, joints[entry.name])
    _check_planets(reader, [joint for joint in joints.values() if isinstance(joint, Gear)])
    return joints


def _kind(reader: Reader, name: str, node: Node) -> str:
    pairs = node.pairs if isinstance(node, Pairs) else []
    for key, value in pairs:
        if keyword(key.text) == "type":
            return reader.choice(value, keys.JOINTS, f"the type of joint {name}")
    for key, _ in pairs:
        if closest(key.text, ["type"]):
            raise InputError(f"unknown key {quoted(key.text)}.\nDid you mean 'type'?", key.line)
    raise InputError(
        f"joint {name} needs a type.\n"
        f"Write {{type: slider, ...}}, with {listed(keys.JOINTS, 'or')}."
    )


def _line(reader: Reader, node: Node) -> Line:
    if not isinstance(node, Pairs):
        ends = reader.segment(node, "line")
        return Line(ends[0], 0.0, ends)
    fields = reader.fields(node, keys.LINE, "line")
    through = reader.place(fields["through"], "through") if "through" in fields else None
    base = reader.segment(fields["relative_to"], "relative_to") if "relative_to" in fields else None
    return Line(through, reader.number(fields["angle"], units.ANGLE, "the line's angle"), base)


def _path(reader: Reader, entry: JointEntry, rider: str) -> Path:
    if ("line" in entry.fields) == ("circle" in entry.fields):
        raise InputError(
            f"joint {entry.name} needs one path.\nWrite line: BC, line: {{through: O, angle: 0}} "
            "or circle: {center: K, radius: 1}."
        )
    if "line" in entry.fields:
        return _line(reader, entry.fields["line"])
    fields = reader.fields(entry.fields["circle"], keys.CIRCLE, "circle")
    center = reader.place(fields["center"], "center")
    start = reader.place(fields["start"], "start") if "start" in fields else None
    if center in (rider, start):
        raise InputError(f"{center} cannot be both the centre of the circle and a point on it.")
    radius = reader.number(fields["radius"], units.LENGTH, "the circle's radius", "positive")
    return Circle(center, radius, start)


def _point_of(reader: Reader, link: str, node: Node) -> str:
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


def _guide(reader: Reader, entry: JointEntry, rider: str) -> str:
    guide = reader.link(entry.fields.get("guide"))
    if rider in reader.links[guide].points:
        raise InputError(
            f"{rider} is a point of {guide}, the guide of {entry.name}, so it cannot move along it."
            f"\nTake {rider} off {guide}, or name the link that carries the path with guide:."
        )
    return guide


def _doubt_guide(reader: Reader, entry: JointEntry, joint: Joint | None) -> None:
    """Warn of a path that is drawn along a moving link but, with no guide named, stays fixed."""
    if not isinstance(joint, PathJoint) or "guide" in entry.fields:
        return
    marks = set(joint.path.points)
    for link in reader.links.values() if not marks <= set(reader.links[GROUND].points) else ():
        if len(marks) > 1 and marks <= set(link.points) and joint.point not in link.points:
            reader.warnings.append(
                Remark(
                    f"the path of {entry.name} is given by points of {link.name}, but it has no "
                    f"guide, so it is fixed to the ground.\n"
                    f"Write guide: {link.name}, or guide: ground.",
                    entry.line,
                )
            )


def _revolute(reader: Reader, entry: JointEntry) -> None:
    point = reader.point(entry.fields["point"], "point")
    links = [reader.link(node) for node in reader.items(entry.fields["links"], "links")]
    if len(set(links)) < 2:
        raise InputError(f"revolute joint {entry.name} needs two different links.")
    for link in links:
        reader.put_on(link, point)


def _slider(reader: Reader, entry: JointEntry) -> Joint:
    point = reader.point(entry.fields["point"], "point")
    mass = 0.0
    if "mass" in entry.fields:
        mass = reader.number(entry.fields["mass"], units.MASS, "the mass", "zero")
    path = _path(reader, entry, point)
    return Slider(entry.name, entry.line, point, _guide(reader, entry, point), path, mass)


def _prismatic(reader: Reader, entry: JointEntry) -> Joint:
    link = reader.link(entry.fields["link"])
    line = _line(reader, entry.fields["line"])
    if "point" in entry.fields:
        point = _point_of(reader, link, entry.fields["point"])
    elif reader.links[link].points:
        point = reader.links[link].points[0]
    else:
        raise InputError(f"link {link} has no point to slide along the line.\nGive it one.")
    return Prismatic(entry.name, entry.line, link, point, _guide(reader, entry, point), line)


def _wheel(reader: Reader, entry: JointEntry) -> Joint:
    fields = entry.fields
    link = reader.link(fields["link"])
    center = _point_of(reader, link, fields["center"])
    radius = reader.number(fields["radius"], units.LENGTH, "the radius", "positive")
    path, side = _path(reader, entry, center), None
    if "side" in fields:
        side = reader.choice(fields["side"], [*SIDES, "outside", "inside"], "side")
        if (side in SIDES) != isinstance(path, Line):
            shape, sides = (
                ("circle", ["outside", "inside"]) if side in SIDES else ("line", [*SIDES])
            )
            raise InputError(
                f"side '{side}' means nothing for a {shape}.\nWrite {listed(sides, 'or')}.",
                fields["side"].line,
            )
    kind = Rolling if entry.kind == "rolling" else Cam
    wheel = Wheel(link, center, radius, side)
    joint = kind(entry.name, entry.line, wheel, _guide(reader, entry, center), path)
    if isinstance(path, Circle) and joint.orbit < 1e-9 * radius:
        raise InputError(f"the two circles of {entry.name} are alike, so one cannot run inside.")
    return joint


def _two_wheels(reader: Reader, entry: JointEntry) -> tuple[tuple[str, str], Segment]:
    one, two = (reader.link(node) for node in reader.items(entry.fields["links"], "links", 2))
    nodes = reader.items(entry.fields["centers"], "centers", 2)
    centers = _point_of(reader, one, nodes[0]), _point_of(reader, two, nodes[1])
    if one == two or centers[0] == centers[1]:
        raise InputError(f"joint {entry.name} needs two different links with different centres.")
    return (one, two), centers


def _gear(reader: Reader, entry: JointEntry) -> Joint:
    teeth = reader.two(entry.fields["teeth"], units.NUMBER, "teeth", "positive")
    internal = reader.flag(entry.fields.get("internal"), "internal")
    if internal and teeth[0] == teeth[1]:
        raise InputError(
            f"the teeth of {entry.name} contradict each other: a ring needs more teeth than the "
            f"gear inside it, and both have {teeth[0]:g}."
        )
    return Gear(entry.name, entry.line, *_two_wheels(reader, entry), teeth, internal)


def _belt(reader: Reader, entry: JointEntry) -> Joint:
    radii = reader.two(entry.fields["radii"], units.LENGTH, "radii", "zero")
    side = reader.choice(entry.fields["side"], SIDES, "side") if "side" in entry.fields else None
    crossed = reader.flag(entry.fields.get("crossed"), "crossed")
    return Belt(entry.name, entry.line, *_two_wheels(reader, entry), radii, side, crossed)


def _check_planets(reader: Reader, gears: list[Gear]) -> None:
    """Check that a planet between a sun and a ring fits both: z_ring = z_sun + 2·z_planet."""
    for ring in (gear for gear in gears if gear.internal):
        inner = ring.teeth[1] < ring.teeth[0]
        planet = (ring.links[inner], ring.teeth[inner])
        for sun in gears:
            wheels = list(zip(sun.links, sun.teeth, strict=True))
            if sun.internal or set(sun.centers) != set(ring.centers) or planet not in wheels:
                continue
            fitting, stated = sum(sun.teeth) + planet[1], max(ring.teeth)
            if abs(fitting - stated) > 1e-9 * stated:
                reader.complain(
                    f"the teeth of {sun.name} and {ring.name} contradict each other: round a sun "
                    f"of {fitting - 2 * planet[1]:g} and a planet of {planet[1]:g}, the ring has "
                    f"{fitting:g}, not {stated:g}.\nCorrect the count. For profile-shifted gears, "
                    f"give {ring.name} the same ratio as teeth: [{2 * ring.teeth[0]:g}, "
                    f"{2 * ring.teeth[1]:g}].",
                    ring.line,
                )


_READERS: dict[str, Callable[[Reader, JointEntry], Joint | None]] = {
    "revolute": _revolute,
    "slider": _slider,
    "prismatic": _prismatic,
    "rolling": _wheel,
    "cam": _wheel,
    "gear": _gear,
    "belt": _belt,
}
