"""The kinds of joint that a file may have: each one's keys, and its reader."""

import math
from collections.abc import Callable

from planarkin.errors import InputError, listed
from planarkin.model.curves.path import CurvedPath
from planarkin.model.joints.base import Joint
from planarkin.model.joints.belt import Belt
from planarkin.model.joints.cam import Cam, Wheel
from planarkin.model.joints.gear import Gear
from planarkin.model.joints.prismatic import Prismatic
from planarkin.model.joints.rolling import Rolling
from planarkin.model.joints.slider import Slider
from planarkin.model.paths import Circle, Line
from planarkin.model.plane import SIDES
from planarkin.reading import joint_parts, units
from planarkin.reading.joint_parts import GUIDE, LINE, PATH, TWO_WHEELS, JointEntry, point_of
from planarkin.reading.keys import Key, Keys
from planarkin.reading.reader import Reader

JointReader = Callable[[Reader, JointEntry], Joint | None]

KINDS: dict[str, tuple[Keys, JointReader]] = {}


def joint_kind(kind: str, **own: Key) -> Callable[[JointReader], JointReader]:
    """Make a function the reader of a `type`. The loader and the schema take its keys from here."""

    def register(read: JointReader) -> JointReader:
        KINDS[kind] = {"type": Key("type", "The kind of joint.", True), **own}, read
        return read

    return register


_FRICTION = Key("value", "Coulomb's coefficient of friction on the path.")
_WHEEL = {
    "link": Key("name", "The link that the circle belongs to.", True),
    "center": Key("name", "The centre of the circle, a point of the link.", True, ("centre",)),
    "radius": Key("value", "The radius of the circle.", True),
    **PATH,
    "side": Key("side", "Where the centre is: above, below, left or right; outside or inside."),
}


@joint_kind(
    "revolute",
    point=Key("name", "The pin.", True),
    links=Key("names", "The links that it joins.", True),
)
def _revolute(reader: Reader, entry: JointEntry) -> None:
    point = reader.point(entry.fields["point"], "point")
    links = [reader.link(node) for node in reader.items(entry.fields["links"], "links")]
    if len(set(links)) < 2:
        raise InputError(f"revolute joint {entry.name} needs two different links.")
    for link in links:
        reader.put_on(link, point)


@joint_kind(
    "slider",
    point=Key("name", "The point that follows the path.", True),
    **PATH,
    mass=Key("value", "The mass of the block in kg."),
    weight=Key("value", "The weight of the block in N, in place of `mass`."),
    friction=_FRICTION,
)
def _slider(reader: Reader, entry: JointEntry) -> Joint:
    point = reader.point(entry.fields["point"], "point")
    mass, path = reader.mass(entry.fields, entry.name), joint_parts.path_of(reader, entry, point)
    guide = joint_parts.guide_of(reader, entry, point)
    return Slider(entry.name, entry.line, point, guide, path, mass, _friction(reader, entry))


def _friction(reader: Reader, entry: JointEntry) -> float:
    node = entry.fields.get("friction")
    return reader.number(node, units.NUMBER, "friction", "zero") if node else 0.0


@joint_kind(
    "prismatic",
    link=Key("name", "The link that slides without turning against the guide.", True),
    guide=GUIDE,
    line=LINE._replace(required=True),
    point=Key("name", "The link's point that is on the line; its first by default."),
    friction=_FRICTION,
)
def _prismatic(reader: Reader, entry: JointEntry) -> Joint:
    link = reader.link(entry.fields["link"])
    line = joint_parts.line_of(reader, entry.fields["line"])
    if "point" in entry.fields:
        point = point_of(reader, link, entry.fields["point"])
    elif reader.links[link].points:
        point = reader.links[link].points[0]
    else:
        raise InputError(f"link {link} has no point to slide along the line.\nGive it one.")
    guide = joint_parts.guide_of(reader, entry, point)
    return Prismatic(entry.name, entry.line, link, point, guide, line, _friction(reader, entry))


@joint_kind("cam", **_WHEEL)
@joint_kind("rolling", **_WHEEL)
def _wheel(reader: Reader, entry: JointEntry) -> Joint:
    fields = entry.fields
    link = reader.link(fields["link"])
    center = point_of(reader, link, fields["center"])
    radius = reader.number(fields["radius"], units.LENGTH, "the radius", "positive")
    path, side = joint_parts.path_of(reader, entry, center), None
    if "side" in fields:
        side = reader.choice(fields["side"], [*SIDES, "outside", "inside"], "side")
        if isinstance(path, CurvedPath):
            if side not in SIDES and not path.contour.area:
                raise InputError(
                    f"side '{side}' means nothing for a curve that encloses nothing.\n"
                    f"Write {listed(SIDES, 'or')}, as the centre lies from the contact.",
                    fields["side"].line,
                )
        elif (side in SIDES) != isinstance(path, Line):
            shape, sides = (
                ("circle", ["outside", "inside"]) if side in SIDES else ("line", [*SIDES])
            )
            raise InputError(
                f"side '{side}' means nothing for a {shape}.\nWrite {listed(sides, 'or')}.",
                fields["side"].line,
            )
    kind = Rolling if entry.kind == "rolling" else Cam
    wheel = Wheel(link, center, radius, side)
    joint = kind(entry.name, entry.line, wheel, joint_parts.guide_of(reader, entry, center), path)
    if isinstance(path, Circle) and joint.orbit < 1e-9 * radius:
        raise InputError(f"the two circles of {entry.name} are alike, so one cannot run inside.")
    return joint


@joint_kind(
    "follower",
    cam=Key("name", "The link that the cam belongs to.", True),
    center=Key("name", "The axis of the cam, a point of its link.", True, ("centre",)),
    joint=Key("name", "The joint that the follower slides in."),
    link=Key("name", "The follower, if it swings on a pin; in place of `joint`."),
    point=Key("name", "The knife edge, the roller's centre, or a point of the flat face.", True),
    radius=Key("value", "The radius of the roller; 0, the default, is a knife edge."),
    face=Key("value", "The direction of a flat face in the pose."),
    turning=Key("turning", "Which way the cam turns as `motion` runs: ccw by default, or cw."),
    motion=Key("motion", "The rises, dwells and returns, from the pose on.", True),
)
def _follower(reader: Reader, entry: JointEntry) -> Joint:
    from planarkin.reading.followers import follower_of

    return follower_of(reader, entry)


@joint_kind(
    "gear",
    **TWO_WHEELS,
    teeth=Key("pair", "The two tooth counts."),
    radii=Key("pair", "The two pitch radii, in place of `teeth`."),
    internal=Key("flag", "Whether the larger gear is a ring."),
    pressure_angle=Key("value", "The pressure angle, for the forces; 20° by default."),
)
def _gear(reader: Reader, entry: JointEntry) -> Joint:
    sizes = [key for key in ("teeth", "radii") if key in entry.fields]
    if len(sizes) != 1:
        raise InputError(
            f"gear joint {entry.name} needs teeth, or else radii.\nWrite teeth: [20, 40]."
        )
    kind = units.NUMBER if sizes == ["teeth"] else units.LENGTH
    teeth = reader.two(entry.fields[sizes[0]], kind, sizes[0], "positive")
    internal = reader.flag(entry.fields.get("internal"), "internal")
    if internal and teeth[0] == teeth[1]:
        raise InputError(
            f"the teeth of {entry.name} contradict each other: a ring needs more teeth than the "
            f"gear inside it, and both have {teeth[0]:g}."
        )
    pressure = math.radians(20)
    if node := entry.fields.get("pressure_angle"):
        pressure = reader.number(node, units.ANGLE, "pressure_angle", "zero")
        if pressure > math.radians(80):
            raise InputError("pressure_angle is over 80°.\nWrite it in degrees, as 20.", node.line)
    wheels = joint_parts.two_wheels(reader, entry)
    letter = "z" if sizes == ["teeth"] else "r"
    return Gear(entry.name, entry.line, *wheels, teeth, internal, pressure, letter)


@joint_kind(
    "belt",
    **TWO_WHEELS,
    radii=Key("pair", "The two radii; 0 ties the rope to the point.", True),
    side=Key("side", "Where the span leaves the first wheel: above, below, left or right."),
    crossed=Key("flag", "Whether the span crosses the line of centres."),
)
def _belt(reader: Reader, entry: JointEntry) -> Joint:
    radii = reader.two(entry.fields["radii"], units.LENGTH, "radii", "zero")
    side = reader.choice(entry.fields["side"], SIDES, "side") if "side" in entry.fields else None
    crossed = reader.flag(entry.fields.get("crossed"), "crossed")
    return Belt(
        entry.name, entry.line, *joint_parts.two_wheels(reader, entry), radii, side, crossed
    )
