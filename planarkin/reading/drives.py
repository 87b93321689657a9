"""The `drive` section."""

from itertools import pairwise
from typing import Literal

from planarkin import limits
from planarkin.errors import InputError, listed, quoted, remarks_of, suggestion
from planarkin.model.drives.base import Drive, drive_name
from planarkin.model.drives.cylinder import CylinderDrive
from planarkin.model.drives.joint import JointDrive
from planarkin.model.drives.link import LinkDrive
from planarkin.model.drives.point import PointDrive
from planarkin.model.drives.supply import Effort, Running
from planarkin.model.formulas import ZERO, Formula, Value, evaluate
from planarkin.model.functions import TIME, Expression, Function, Law, Spline, variables
from planarkin.model.graph import GROUND
from planarkin.model.joints.base import Joint, with_paths
from planarkin.model.joints.slider import Slider
from planarkin.model.onset import Onset
from planarkin.model.paths import Line
from planarkin.reading import keys, units
from planarkin.reading.formula import SpoiledError
from planarkin.reading.names import find_name
from planarkin.reading.reader import Fields, Reader, Sought
from planarkin.reading.tree import Items, Node, Pairs, Text
from planarkin.reading.typography import plain
from planarkin.reading.units import Kind
from planarkin.reading.unknowns import has_key, is_unknown, near_of, tried
from planarkin.reading.values import apart_from_sense, signed_twice

_ANGULAR = {"angle": units.ANGLE, "omega": units.OMEGA, "epsilon": units.EPSILON}
_LINEAR = {"s": units.LENGTH, "v": units.SPEED, "a": units.ACCELERATION}
_TARGETS = ("link", "joint", "distance", "point")
_ROLES: tuple[Literal["position", "speed", "acceleration"], ...] = (
    "position",
    "speed",
    "acceleration",
)


_RUNNING = ("mean_omega", "fluctuation", "flywheel")


def read_drives(
    reader: Reader, section: Node, joints: dict[str, Joint | None]
) -> tuple[list[Drive], Node | None]:
    """Return the drives, and any `effort`, which is read with the loads."""
    nodes = section.items if isinstance(section, Items) else [section]
    if not 0 < len(nodes) <= limits.LINKS:
        raise InputError("drive must list one drive for each degree of freedom.", section.line)
    drives: list[Drive] = []
    effort = None
    for node in nodes:
        with reader.attempt(node.line):
            mistakes = len(reader.mistakes)
            fields = reader.fields(node, keys.DRIVE, "drive", partial=True)
            if {*_TARGETS} & set(fields) == {"point"}:
                drives += _point_drives(reader, fields, node.line)
                continue
            drive = _stand_in(fields, node.line)
            if len(reader.mistakes) == mistakes or {*_TARGETS} & set(fields):
                with reader.attempt(node.line):
                    drive = _target(reader, fields, joints, node.line)
            drives.append(_Motion(reader, drive, fields, len(drives)).read())
            effort = fields.get("effort", effort)
            if nodes[1:] and (own := [k for k in ("effort", "mean_omega") if k in fields]):
                raise InputError(
                    f"{own[0]} is for a mechanism with one drive.\nWith several, state their "
                    "motions, and ask for drive.effort and drive2.effort."
                )
    moving_on = any(drive.onset for drive in drives)
    return [drive.from_pose() for drive in drives] if moving_on else drives, effort


def _point_drives(reader: Reader, fields: Fields, line: int) -> list[Drive]:
    point = reader.point(fields["point"], "point")
    if set(fields) - {"point", "x", "y"} or len(fields) == 1:
        raise InputError(
            "a point is driven by laws for x, y or both.\nWrite {point: A, x: 2*t^2, y: t}. For a "
            "point's velocity at one instant, leave the drive out and write known: {A.v: 2 left}."
        )
    return [
        PointDrive(point, axis, line=line, law=_law(reader, fields[key], units.LENGTH, key))
        for key, axis in (("x", 1 + 0j), ("y", 1j))
        if key in fields
    ]


def _law(reader: Reader, node: Node, kind: Kind, what: str) -> Law | None:
    with reader.attempt(node.line):
        return Expression(reader.scope.amount(reader.text(node, what), kind, "t").term)
    return None


def _stand_in(fields: Fields, line: int) -> Drive:
    """Return a drive by which the rates can still be checked, if its target cannot be read."""
    if {"link", *_ANGULAR} & set(fields):
        return LinkDrive("", line=line)
    return JointDrive(Slider("", line, "", GROUND, Line(None, 0.0)), line=line)


def _target(reader: Reader, fields: Fields, joints: dict[str, Joint | None], line: int) -> Drive:
    kinds = [key for key in _TARGETS if key in fields]
    if len(kinds) != 1:
        raise InputError(
            "a drive moves one thing.\nName it with link: crank, joint: piston, distance: AB or "
            "point: A."
        )
    node = fields[kinds[0]]
    own = [*_ANGULAR, "omega0", "relative_to", *_RUNNING] if "link" in fields else [*_LINEAR, "v0"]
    own.append("effort")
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


class _Motion:
    """Reads how one drive moves."""

    def __init__(self, reader: Reader, drive: Drive, fields: Fields, index: int) -> None:
        self.reader, self.drive, self.fields, self.index = reader, drive, fields, index
        self.kinds = _ANGULAR if drive.angular else _LINEAR
        self.keys = list(self.kinds)
        self.starting, self.variable = f"{self.keys[1]}0", "phi" if drive.angular else "s"

    def read(self) -> Drive:
        reader, drive, fields = self.reader, self.drive, self.fields
        position, speed, acceleration = self.keys
        if position in fields and is_unknown(reader, fields[position]):
            drive.position = self._sought(position, 0)
        elif position in fields:
            least = "positive" if drive.least == 0 else ""
            drive.position = reader.number(fields[position], self.kinds[position], position, least)
        if set(_RUNNING) & set(fields):
            self._running()
        elif "effort" in fields:
            self._let_go()
        elif "law" in fields:
            self._alone("a law gives both rates", [speed, self.starting, acceleration])
            drive.law = _law(reader, fields["law"], self.kinds[position], "law")
        elif self.starting in fields:
            self._alone(f"{self.starting} is the speed at t = 0", [speed])
            speed0 = self._speed0()
            drive.onset = Onset(None, self._rate(acceleration, 2), speed0)
        else:
            self._steady()
        return drive

    def _speed0(self) -> float:
        if variables(speed0 := self._rate(self.starting, 1)):
            raise InputError(f"{self.starting} is the speed at t = 0.\nGive a number.")
        return evaluate(speed0)

    def _let_go(self) -> None:
        if self.keys[1] in self.fields:
            raise InputError(
                f"with an effort the motion starts at t = 0, so its speed is {self.starting}.\n"
                f"For one instant at a given speed, write {self.keys[2]}: unknown and "
                "known: {drive.effort: ...}.",
                self.fields[self.keys[1]].line,
            )
        self._alone("the effort and the loads decide the motion", ["law", self.keys[2]])
        self.drive.speed, self.drive.effort = self._speed0(), Effort()

    def _running(self) -> None:
        reader, fields = self.reader, self.fields
        if "mean_omega" not in fields:
            raise InputError(
                "a flywheel and a fluctuation are for steady running.\nGive the speed as "
                "mean_omega. In any other motion, add the flywheel to its link's inertia."
            )
        others = ["law", "effort", "relative_to", self.starting, *self.keys[1:]]
        self._alone("in steady running the loads decide the speed about a fixed axis", others)
        self.drive.speed = reader.number(fields["mean_omega"], units.OMEGA, "mean_omega")
        self.drive.rpm = reader.scope.in_rpm(reader.text(fields["mean_omega"], "mean_omega"))
        if not self.drive.speed:
            raise InputError(
                "mean_omega is 0, so nothing runs.\nFor a start from rest, give effort."
            )
        self.drive.running = Running(None)
        if node := fields.get("flywheel"):
            self._alone("the flywheel decides the fluctuation", ["fluctuation"])
            self.drive.running = Running(
                None, reader.number(node, units.INERTIA, "flywheel", "zero")
            )
        elif node := fields.get("fluctuation"):
            typed = plain(reader.text(node, "fluctuation"))
            factor = (2 if typed[:1] == "±" else 1) / (100 if typed[-1:] == "%" else 1)
            number = Text(typed.removeprefix("±").removesuffix("%").strip(), node.line)
            share = factor * reader.number(number, units.NUMBER, "fluctuation", "positive")
            if not 1e-9 <= share < 2:
                raise InputError(
                    f"fluctuation is {share:g}, and (ω_max − ω_min)/ω_mean is from 1e-9 to under 2."
                    "\nWrite it as a share, such as 1/50 or 2%.",
                    node.line,
                )
            self.drive.running = Running(share)

    def _alone(self, why: str, others: list[str]) -> None:
        if rates := [key for key in others if key in self.fields]:
            raise InputError(
                f"{why}, so {listed(rates)} cannot be given too.\nKeep one.",
                self.fields[rates[0]].line,
            )

    def _steady(self) -> None:
        reader, drive, (position, speed, acceleration) = self.reader, self.drive, self.keys
        node = self.fields.get(speed)
        if isinstance(node, Pairs) and (has_key(node, "table") or not is_unknown(reader, node)):
            with reader.attempt(node.line):
                rows = reader.fields(node, keys.TABLE, speed)["table"]
                drive.profile = _table(reader, rows, self.kinds[position], self.kinds[speed])
        elif not (held := variables(formula := self._rate(speed, 1))):
            drive.speed = evaluate(formula)
        elif held == {TIME}:
            drive.onset = Onset(formula)
        elif len(held) > 1 or drive.senses[0]:
            raise InputError(
                f"a speed in {self.variable} cannot hold t or have a sense.\nKeep one, or give "
                f"{self.starting} and the acceleration."
            )
        else:
            drive.profile = Expression(formula)
        if acceleration not in self.fields:
            return
        line = self.fields[acceleration].line
        if drive.profile or drive.onset:
            raise InputError(
                f"the speed depends on {'position' if drive.profile else 'time'}, which fixes "
                f"{acceleration}.\nLeave it out.",
                line,
            )
        if variables(formula := self._rate(acceleration, 2)):
            raise InputError(
                f"an acceleration that varies needs the speed at t = 0.\nWrite {self.starting}, in "
                f"place of any {speed}; it is 0 for a start from rest.",
                line,
            )
        drive.acceleration = evaluate(formula)

    def _rate(self, key: str, order: int) -> Formula:
        """Return a speed or an acceleration, and note any sense that only the pose can explain."""
        if (node := self.fields.get(key)) is None:
            return ZERO
        if is_unknown(self.reader, node):
            return Value(self._sought(key, order))
        kind, drive = self.kinds[self.keys[order]], self.drive
        with self.reader.attempt(node.line):
            text, sense = self.reader.text(node, key), ""
            if "joint" in self.fields:
                text, sense = apart_from_sense(text)
            try:
                value = self.reader.scope.amount(text, kind, f"{self.variable} t")
            except InputError as error:
                raise InputError(f"{key}: " * (order - 1) + remarks_of(error)[0].text) from None
            if sense and value.number < 0:
                raise signed_twice(key)
            drive.senses = (sense, drive.senses[1]) if order == 1 else (drive.senses[0], sense)
            self.reader.note_use(node, kind)
            drive.rpm |= kind is units.OMEGA and self.reader.scope.in_rpm(text)
            return value.term
        return ZERO

    def _sought(self, key: str, order: int) -> float:
        node, kind, reader = self.fields[key], self.kinds[self.keys[order]], self.reader
        near, name = near_of(reader, node, key), f"{drive_name(self.index)}.{_ROLES[order]}"
        if key == self.starting:
            name = f"{key}_{self.index + 1}" if self.index else key
        rough = None if near is None else reader.number(near, kind, "near")
        label = f"{key} of {self.drive.subject}"
        sought = Sought(name, label, _ROLES[order], node.line, kind, rough, self.index)
        return tried(reader, sought, 1.0 if order or self.drive.least == 0 else 0.0)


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
