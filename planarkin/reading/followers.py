"""A `follower` joint: how it is mounted, and its `motion`."""

import math
import re

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, listed, quoted, remarks_of, suggestion
from planarkin.model.cams.laws import LAWS, MotionLaw, Move
from planarkin.model.formulas import Formula, Operation, folded
from planarkin.model.functions import Expression
from planarkin.model.joints.base import with_paths
from planarkin.model.joints.follower import Follower, Mount, Tip, mount_of
from planarkin.model.plane import TURN
from planarkin.reading import keys, units
from planarkin.reading.formula import SpoiledError
from planarkin.reading.joint_parts import JointEntry, point_of
from planarkin.reading.names import find_name
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Node
from planarkin.reading.typography import keyword
from planarkin.reading.values import apart_from_sense

# In Russian and Chinese, a sine and a cosine are those of the acceleration.
_NAMES = {
    "uniform": "linear, constant velocity, линейный, равномерный, постоянной скорости, "
    "постоянная скорость, 等速, 匀速",
    "parabolic": "constant acceleration, параболический, равноускоренный, постоянного ускорения, "
    "постоянное ускорение, 等加速等减速, 等加等减速, 抛物线",
    "harmonic": "simple harmonic, shm, гармонический, косинусоидальный, 简谐, 余弦加速度, 余弦",
    "cycloidal": "cycloid, циклоидальный, синусоидальный, 摆线, 正弦加速度, 正弦",
    "345": "345 polynomial, polynomial 345, полином 345, 345 多项式, 五次多项式",
    "4567": "4567 polynomial, polynomial 4567, полином 4567, 4567 多项式, 七次多项式",
}
_SEGMENTS = "Write {rise: 30, over: 120, law: harmonic}, the same with return, or {dwell: 30}."
_CLOSES = 1e-9


def _folded_name(text: str) -> str:
    return keyword(re.sub(r"(?i)закон|运动|规律|[\s_–-]", "", text))


_LAW_OF = {_folded_name(n): law for law, names in _NAMES.items() for n in (law, *names.split(", "))}


def follower_of(reader: Reader, entry: JointEntry) -> Follower:
    """Return the joint."""
    fields, cam = entry.fields, reader.link(entry.fields["cam"])
    center = point_of(reader, cam, fields["center"])
    if ("joint" in fields) == ("link" in fields):
        raise InputError(
            f"follower joint {entry.name} needs `joint` or else `link`.\nName the joint that the "
            "follower slides in, or the link that swings."
        )
    mount = _sliding(reader, entry) if "joint" in fields else _swinging(reader, entry, cam, center)
    if cam in (mount.base, mount.link):
        raise InputError(
            f"{cam} cannot be both the cam of {entry.name} and its follower or that one's guide."
        )
    if center not in reader.links[mount.base].points:
        raise InputError(
            f"the cam's axis {center} is not a point of {mount.base}, which guides the follower.\n"
            f"Add {center} to the points of {mount.base}.",
            fields["center"].line,
        )
    tip = _tip(reader, entry, mount)
    law = _motion(reader, entry, units.ANGLE if mount.pivot else units.LENGTH)
    return Follower(entry.name, entry.line, cam, center, mount, tip, law)


def _sliding(reader: Reader, entry: JointEntry) -> Mount:
    text = reader.text(node := entry.fields["joint"], "joint")
    others = [name for name in entry.others if name != entry.name]
    if not (name := find_name(text, others)):
        raise InputError(
            f"there is no joint {quoted(text)}.\n{suggestion(text, others)}", node.line
        )
    if entry.others[name] is None and reader.mistakes:
        raise SpoiledError
    return mount_of(entry.others[name], name)


def _swinging(reader: Reader, entry: JointEntry, cam: str, center: str) -> Mount:
    link = reader.link(entry.fields["link"])
    for base in reader.links.values():
        pins = [point for point in reader.links[link].points if point in base.points]
        if base.name not in (cam, link) and center in base.points and len(pins) == 1:
            return Mount(base.name, link, pivot=pins[0])
    raise InputError(
        f"no link holds both the cam's axis {center} and a pin of {link}.\nAdd both to the "
        "ground's points. For a follower that slides, write `joint` in place of `link`.",
        entry.fields["link"].line,
    )


def _tip(reader: Reader, entry: JointEntry, mount: Mount) -> Tip:
    fields, radius, face = entry.fields, 0.0, None
    if "radius" in fields:
        radius = reader.number(fields["radius"], units.LENGTH, "the roller's radius", "zero")
    if "face" in fields:
        face = reader.number(fields["face"], units.ANGLE, "face")
        if radius:
            raise InputError(f"{entry.name} has both a roller and a flat face.\nKeep one.")
    if mount.link:
        return Tip(point_of(reader, mount.link, fields["point"]), radius, face)
    point, slider = (
        reader.point(fields["point"], "point"),
        with_paths(entry.others)[str(mount.joint)],
    )
    if face is not None or point != slider.point:
        raise InputError(
            f"{mount.joint} is a slider, so the follower is a knife edge or a roller at its "
            "point.\nFor any other, make it a link in a prismatic joint."
        )
    return Tip(point, radius, face)


def _motion(reader: Reader, entry: JointEntry, kind: units.Kind) -> MotionLaw:
    node, sense, mistakes = entry.fields["motion"], "ccw", len(reader.mistakes)
    if turning := entry.fields.get("turning"):
        sense = apart_from_sense(f"1 {reader.text(turning, 'turning')}")[1]
        if sense not in ("cw", "ccw"):
            raise InputError("turning is cw or ccw.\nWrite one of the two.", turning.line)
    items, moves = reader.items(node, "motion"), []
    if not 0 < len(items) <= limits.CAM_SEGMENTS:
        raise InputError(
            f"motion has from 1 segment to the limit of {limits.CAM_SEGMENTS}.\n{_SEGMENTS}",
            node.line,
        )
    for item in items:
        with reader.attempt(item.line):
            moves.append(_move(reader, item, kind))
    if len(reader.mistakes) > mistakes or len(moves) < len(items):
        raise SpoiledError
    rest = TURN - math.fsum(move.over for move in moves)
    if rest < -_CLOSES:
        angles = " + ".join(f"{math.degrees(move.over):.6g}" for move in moves)
        raise InputError(
            f"the segments of {entry.name} take {angles} = {math.degrees(TURN - rest):.10g}°, "
            "which is more than a turn.\nShorten them to 360° or less; what is left is a dwell.",
            node.line,
        )
    up, down = (math.fsum(max(way * move.rise, 0) for move in moves) for way in (1, -1))
    if abs(up - down) > _CLOSES * up:
        sizes = (
            f"{math.degrees(x):.10g}°" if kind is units.ANGLE else f"{x:.10g}" for x in (up, down)
        )
        raise InputError(
            "the motion of {} does not close: the follower rises by {} and returns by {} in a "
            "turn.\nMake the two equal.".format(entry.name, *sizes),
            node.line,
        )
    return MotionLaw(
        tuple(move for move in (*moves, Move(rest)) if move.over > _CLOSES),
        -1.0 if sense == "cw" else 1.0,
    )


def _move(reader: Reader, node: Node, kind: units.Kind) -> Move:
    fields = reader.fields(node, keys.MOVE, "a segment of motion")
    key = next((key for key in ("dwell", "rise", "return") if key in fields), "rise")
    if set(fields) != ({key} if key == "dwell" else {key, "over", "law"}):
        raise InputError(
            f"a segment has {listed(fields) or 'nothing'}, which is no rise, return or dwell.\n"
            + _SEGMENTS
        )
    angle = "dwell" if key == "dwell" else "over"
    over = reader.number(
        fields[angle], units.ANGLE, angle, "zero" if key == "dwell" else "positive"
    )
    if key == "dwell":
        return Move(over)
    if over < 1e3 * _CLOSES:
        raise InputError(f"the {key} takes no part of the turn.\nGive `over` in degrees.")
    rise = reader.number(fields[key], kind, key) * (1 if key == "rise" else -1)
    if law := _LAW_OF.get(_folded_name(reader.text(fields["law"], "law"))):
        return Move(over, rise, law, LAWS[law])
    return Move(over, rise, "", ((0.0, _own_law(reader, fields["law"])),))


def _own_law(reader: Reader, node: Node) -> Formula:
    text = reader.text(node, "law")
    try:
        formula = reader.formula(node, units.NUMBER, "law", "u")
    except InputError as error:
        if re.search(r"[()*/^+]", text):
            raise InputError(remarks_of(error)[0].text, node.line) from None
        raise InputError(
            f"there is no law {quoted(text)}.\n{suggestion(text, LAWS)} Or give a formula in u.",
            node.line,
        ) from None

    def kinked(part: Formula, inner: list[bool]) -> bool:
        return any(inner) or (isinstance(part, Operation) and part.name == "abs")

    jet = Expression(formula).jet(np.linspace(0, 1, 1001))
    if folded([formula], kinked)[0] or not np.abs(jet).max() < 1e6:
        raise InputError(
            f"the law {quoted(text)} is not smooth as u goes from 0 to 1.\nIt needs a finite "
            "velocity and acceleration, and no abs; write each smooth part as a segment.",
            node.line,
        )
    if max(abs(jet[0][0]), abs(jet[0][-1] - 1)) > _CLOSES:
        raise InputError(
            f"the law {quoted(text)} goes from {jet[0][0]:.10g} to {jet[0][-1]:.10g}, so it does "
            f"not close.\nIt must go from 0 to 1 as u does, or be {listed(LAWS, 'or')}.",
            node.line,
        )
    return formula
