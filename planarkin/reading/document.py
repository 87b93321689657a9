"""A whole mechanism file, from text to a checked description."""

from collections.abc import Mapping
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, Remark, closest, listed, quoted
from planarkin.model.description import Description, Load
from planarkin.model.drives.base import Drive
from planarkin.model.joints.base import Joint, with_paths
from planarkin.reading import keys, tree, units
from planarkin.reading.drives import read_drives
from planarkin.reading.given import read_given
from planarkin.reading.joints import read_joints
from planarkin.reading.links import read_links
from planarkin.reading.params import read_params
from planarkin.reading.points import read_points
from planarkin.reading.questions import Question, read_find
from planarkin.reading.reader import Fields, Reader, is_blank
from planarkin.reading.tree import Node, Pairs, Text
from planarkin.reading.typography import keyword
from planarkin.reading.values import Scope


class Document(NamedTuple):
    """A description, with what is needed to read further values against the same file."""

    description: Description
    scope: Scope
    answers: Node | None
    find: list[Question]


def read_document(text: str, overrides: Mapping[str, str]) -> Document:
    """Read a file, reporting all of its mistakes together."""
    root, title = tree.parse(text)
    return read_tree(root, title, overrides)


def read_tree(root: Node, title: str | None, overrides: Mapping[str, str]) -> Document:
    """Read a parsed file with some params replaced."""
    _check_version(root)
    reader = Reader()
    with reader.whole():
        return _read(reader, root, title, overrides)


def _read(reader: Reader, root: Node, title: str | None, overrides: Mapping[str, str]) -> Document:
    top = reader.fields(root, keys.TOP, "the file", partial=True)
    unit, joints, drives, loads = "m", {}, [], []

    def line(key: str) -> int:
        return top.get(key, root).line

    with reader.attempt(line("units")):
        unit = _unit(reader, top)
    reader.scope = Scope(unit)
    with reader.attempt(line("name")):
        if title is None and "name" in top and not is_blank(top["name"]):
            title = reader.text(top["name"], "name")
    with reader.attempt(line("params")):
        read_params(reader, top.get("params"), overrides)
    for key, read in (("points", read_points), ("links", read_links)):
        with reader.attempt(line(key)):
            read(reader, top.get(key))
    with reader.attempt(line("joints")):
        joints = read_joints(reader, top.get("joints"))
    whole = not reader.mistakes
    read_given(reader, top.get("given"))
    with reader.attempt(line("drive")):
        drives = read_drives(reader, top["drive"], joints) if "drive" in top else []
    with reader.attempt(line("loads")):
        loads = _loads(reader, top.get("loads"))
    find: list[Question] = []
    with reader.attempt(line("find")):
        find = read_find(reader, top.get("find"))
    time = _time(reader, top, drives)
    gravity = 0.0
    if "gravity" in top:
        gravity = reader.number(top["gravity"], units.GRAVITY, "gravity")
    if gravity < 0:
        text = "gravity acts along -y, so a negative value pulls upwards.\nWrite 9.81 for weight."
        reader.warnings.append(Remark(text, line("gravity")))
    _doubt_metres(reader, unit)
    solid = {name: joint for name, joint in joints.items() if joint}
    _check_size(reader, root.line)
    if whole and len(reader.points) <= limits.POINTS:
        _check_points(reader, solid)
    description = Description(
        " ".join((title or "").split()),
        unit,
        units.LENGTH_UNITS[unit] / 1e6,
        reader.points,
        reader.placed,
        reader.hints,
        tuple(reader.conditions),
        reader.links,
        solid,
        tuple(drives),
        time,
        gravity,
        tuple(loads),
        tuple(reader.warnings),
    )
    return Document(description, reader.scope, top.get("answers"), find)


def _check_version(root: Node) -> None:
    if not isinstance(root, Pairs):
        raise InputError(
            "this is not a mechanism file: it has no `links:` and `drive:` sections.\n"
            "`planarkin examples crank_slider` prints one to start from. A class list goes "
            "after --answers.",
            root.line,
        )
    for key, node in root.pairs:
        if keyword(key.text) != "planarkin":
            continue
        text = node.text.removesuffix(".0") if isinstance(node, Text) else ""
        if not text.isdecimal() or len(text) > 9 or int(text) < 1:
            raise InputError("the format version is a whole number.\nWrite planarkin: 1.", key.line)
        if int(text) > keys.FORMAT_VERSION:
            raise InputError(
                f"the file is in format version {int(text)}, and this planarkin reads up to "
                f"{keys.FORMAT_VERSION}.\nUpgrade planarkin to open it.",
                key.line,
            )


def _unit(reader: Reader, top: Fields) -> str:
    text = reader.text(top["units"], "units") if "units" in top else "m"
    if unit := units.length_unit(text):
        return unit
    raise InputError(f"units cannot be {quoted(text)}.\nWrite {listed(units.LENGTH_UNITS, 'or')}.")


def _time(reader: Reader, top: Fields, drives: list[Drive]) -> float:
    if "time" in top:
        return reader.number(top["time"], units.TIME, "time")
    for drive in drives:
        if drive.law:
            reader.complain("a law needs the instant.\nAdd time: 1, in seconds.", drive.line)
    return 0.0


def _loads(reader: Reader, section: Node | None) -> list[Load]:
    if section is None or is_blank(section):
        return []
    loads = []
    for node in [section] if isinstance(section, Pairs) else reader.items(section, "loads"):
        with reader.attempt(node.line):
            fields = reader.fields(node, keys.LOAD, "a load")
            if set(fields) == {"point", "force"}:
                force = complex(*reader.two(fields["force"], units.FORCE, "force"))
                loads.append(Load(reader.point(fields["point"], "point"), force))
            elif set(fields) == {"link", "torque"}:
                torque = reader.number(fields["torque"], units.TORQUE, "torque")
                loads.append(Load(reader.link(fields["link"]), None, torque))
            else:
                raise InputError(
                    "a load is a force at a point or a torque on a link.\n"
                    "Write {point: B, force: [-500, 0]} or {link: rocker, torque: 12}."
                )
    return loads


def _doubt_metres(reader: Reader, unit: str) -> None:
    """Warn of a bare param that is a length in the file's unit, and in metres in an SI value."""
    for what, line, terms in reader.in_metres if unit != "m" else ():
        lengths = ({name: term[name] for name in term if name in reader.lengths} for term in terms)
        for name in sorted({name for term in lengths if sum(term.values()) for name in term}):
            value = reader.scope.params[name]
            size = f"{value.number if value else 0:.10g}"
            text = (
                f"{what} takes {name} as {size} m, though elsewhere it is {size} {unit}: a bare "
                f"number in an inertia or a torque is in SI units.\nGive the param its unit, as in "
                f"`{name}: {size} {unit}`, and it is converted."
            )
            reader.warnings.append(Remark(text, line))


def _check_size(reader: Reader, line: int) -> None:
    for what, count, most in (
        ("points", len(reader.points), limits.POINTS),
        ("lengths and statements", len(reader.conditions), limits.STATEMENTS),
    ):
        if count > most:
            reader.complain(f"{count:,} {what} are over the limit of {most:,}.", line)


def _check_points(reader: Reader, joints: dict[str, Joint]) -> None:
    """Report the points that nothing carries, and the links that carry nothing."""
    held = {point for link in reader.links.values() for point in link.points}
    paths = with_paths(joints).values()
    held.update(joint.point for joint in paths)
    carried = held | {point for joint in paths for point in joint.path.points}
    for point, line in reader.points.items():
        if point not in carried:
            meant = closest(point, sorted(held), 0.8)
            reader.complain(
                f"point {point} is on no link and in no joint, so nothing says how it moves.\n"
                + (f"Did you mean '{meant}'? If not, add" if meant else "Add")
                + f" it to a link's points, as in {{AB: 1, points: [A, B, {point}]}}.",
                line,
            )
    for link in list(reader.links.values())[1:]:
        if not link.points and not any(joint.guide == link.name for joint in paths):
            reader.complain(f"link {link.name} has no points.\nList them: [A, B].", link.line)
    if len(reader.links) == 1 and not paths:
        reader.complain("the file has no moving link.\nAdd one under links.", 1)
