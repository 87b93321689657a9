"""The `drive` section."""

from itertools import pairwise

from planarkin import limits
from planarkin.errors import InputError, listed, quoted, suggestion
from planarkin.model.drives.base import Drive
from planarkin.model.drives.cylinder import CylinderDrive
from planarkin.model.drives.joint import JointDrive
from planarkin.model.drives.link import LinkDrive
from planarkin.model.functions import Expression, Function, Spline
from planarkin.model.graph import GROUND
from planarkin.model.joints.base import Joint, with_paths
from planarkin.model.joints.slider import Slider
from planarkin.model.paths import Line
from planarkin.reading import keys, units
from planarkin.reading.formula import SpoiledError
from planarkin.reading.names import find_name
from planarkin.reading.reader import Fields, Reader
from planarkin.reading.tree import Items, Node, Pairs
from planarkin.reading.units import Kind

_ANGULAR = {"angle": units.ANGLE, "omega": units.OMEGA, "epsilon": units.EPSILON}
_LINEAR = {"s": units.LENGTH, "v": units.SPEED, "a": units.ACCELERATION}


def read_drives(reader: Reader, section: Node, joints: dict[str, Joint | None]) -> list[Drive]:
    """Return the drives."""
    nodes = section.items if isinstance(section, Items) else [section]
    if not 0 < len(nodes) <= limits.LINKS:
        raise InputError("drive must list one drive for each degree of freedom.", section.line)
    drives = []
    for node in nodes:
        with reader.attempt(node.line):
            mistakes = len(reader.mistakes)
            fields = reader.fields(node, keys.DRIVE, "drive", partial=True)
            drive = _stand_in(fields, node.line)
            if len(reader.mistakes) == mistakes or {"link", "joint", "distance"} & set(fields):
                with reader.attempt(node.line):
                    drive = _target(reader, fields, joints, node.line)
            drives.append(_motion(reader, drive, fields))
    return drives


def _stand_in(fields: Fields, line: int) -> Drive:
    """Return a drive by which the rates can still be checked, if its target cannot be read."""
    if {"link", *_ANGULAR} & set(fields):
        return LinkDrive("", line=line)
    return JointDrive(Slider("", line, "", GROUND, Line(None, 0.0)), line=line)


def _target(reader: Reader, fields: Fields, joints: dict[str, Joint | None], line: int) -> Drive:
    kinds = [key for key in ("link", "joint", "distance") if key in fields]
    if len(kinds) != 1:
        raise InputError(
            "a drive moves one thing.\nName it with link: crank, joint: piston or distance: AB."
        )
    node = fields[kinds[0]]
    own = [*_ANGULAR, "relative_to"] if "link" in fields else [*_LINEAR]
    if stray := [key for key in fields if key not in (*own, *kinds, "law")]:
        raise InputError(
            f"a {kinds[0]} drive does not take {listed(stray)}.\nIt takes {listed(own)}, or a law.",
            fields[stray[0]].line,
        )
    if "link" in fields:
        link, against = reader.link(node), reader.link(fields.get("relative_to"))
        if link == against:
            who = "the ground does not move" if link == GROUND else f"{link} cannot turn on itself"
            raise InputError(f"{who}.\nName another link to drive.", node.line)
        return LinkDrive(link, against, line=line)
    if "distance" in fields:
        return CylinderDrive(reader.segment(node, "distance"), line=line)
    text = reader.text(node, "joint")
    name = find_name(text, joints)
    if name is None:
        raise InputError(
            f"there is no joint {quoted(text)}.\n{suggestion(text, joints, True)}", node.line
        )
    if joints[name] is None and reader.mistakes:
        raise SpoiledError
    if name not in with_paths(joints):
        raise InputError(
            f"joint {name} has no path to drive along.\n"
            "Drive one of its links instead, with relative_to: the other if need be.",
            node.line,
        )
    return JointDrive(with_paths(joints)[name], line=line)


def _motion(reader: Reader, drive: Drive, fields: Fields) -> Drive:
    kinds = _ANGULAR if drive.angular else _LINEAR
    position, speed, acceleration = kinds
    if position in fields:
        least = "positive" if drive.least == 0 else ""
        drive.position = reader.number(fields[position], kinds[position], position, least)
    if "law" in fields:
        if rates := [key for key in (speed, acceleration) if key in fields]:
            raise InputError(
                f"a law gives both rates, so {listed(rates)} cannot be given too.\nKeep one.",
                fields[rates[0]].line,
            )
        with reader.attempt(fields["law"].line):
            law = reader.scope.amount(reader.text(fields["law"], "law"), kinds[position], "t")
            drive.law = Expression(law.term)
    if speed in fields:
        with reader.attempt(fields[speed].line):
            _speed(reader, drive, fields[speed], speed)
    if acceleration in fields:
        node = fields[acceleration]
        if drive.profile:
            raise InputError(
                f"the speed depends on position, which fixes {acceleration}.\nLeave it out.",
                node.line,
            )
        drive.acceleration = reader.number(node, kinds[acceleration], acceleration)
    return drive


def _speed(reader: Reader, drive: Drive, node: Node, key: str) -> None:
    position, speed = (units.ANGLE, units.OMEGA) if drive.angular else (units.LENGTH, units.SPEED)
    if isinstance(node, Pairs):
        rows = reader.fields(node, keys.TABLE, key)["table"]
        drive.profile = _table(reader, rows, position, speed)
        return
    value = reader.scope.amount(reader.text(node, key), speed, "phi" if drive.angular else "s")
    drive.speed, drive.profile = value.number, None if value.constant else Expression(value.term)


def _table(reader: Reader, node: Node, position: Kind, speed: Kind) -> Function:
    rows = [reader.items(row, "a row of the table", 2) for row in reader.items(node, "table")]
    if not 2 <= len(rows) <= limits.TABLE_ROWS:
        raise InputError(f"a table has from 2 rows up to the limit of {limits.TABLE_ROWS:,}.")
    mistakes = len(reader.mistakes)
    knots = [reader.number(row[0], position, "a position in the table") for row in rows]
    values = [reader.number(row[1], speed, "a speed in the table") for row in rows]
    if len(reader.mistakes) > mistakes:
        raise SpoiledError
    if knots[0] > knots[-1]:
        knots, values = knots[::-1], values[::-1]
    if any(b - a <= 1e-9 * (knots[-1] - knots[0]) for a, b in pairwise(knots)):
        raise InputError("the table's positions are out of order.\nSort the rows; give each once.")
    spline = Spline(knots, values, position is units.ANGLE, node.line)
    if spline.periodic and abs(values[0] - values[-1]) > 1e-9 * max(map(abs, values)):
        raise InputError(
            "the table spans a turn, so its first and last speeds must be equal; they are "
            f"{values[0]:g} and {values[-1]:g}.\nMake them equal, or end the table short of a turn."
        )
    return spline
