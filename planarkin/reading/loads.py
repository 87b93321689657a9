"""The `loads` section."""

from __future__ import annotations

from planarkin import limits
from planarkin.errors import InputError, listed, quoted, suggestion
from planarkin.model.drives.base import Drive
from planarkin.model.drives.supply import Effort
from planarkin.model.loads.base import Bearer, Load, Switch
from planarkin.model.loads.force import Force
from planarkin.model.loads.spring import Spring
from planarkin.model.loads.torque import Torque
from planarkin.model.plane import Segment, heading, way_of
from planarkin.reading import keys, units
from planarkin.reading.names import find_name, split_points
from planarkin.reading.reader import Fields
from planarkin.reading.tree import Items, Node, Pairs, Text
from planarkin.reading.values import apart_from_sense, signed_twice
from planarkin.reading.variations import Variations

_KINDS = {
    "force": ("point", "link", "angle", "relative_to"),
    "torque": ("link",),
    "spring": ("stiffness", "free_length"),
}
_FORMS = (
    "a load is a force at a point, a torque on a link or a spring.\nWrite {point: B, force: "
    "[-500, 0]}, {link: rocker, torque: 12} or {spring: AB, stiffness: 200, free_length: 0.1}."
)


def read_loads(sizes: Variations, section: Node) -> list[Load]:
    """Return the loads."""
    reader, loads = sizes.reader, []
    nodes = [section] if isinstance(section, Pairs) else reader.items(section, "loads")
    if len(nodes) > limits.LOADS:
        raise InputError(f"{len(nodes):,} loads are over the limit of {limits.LOADS}.")
    for node in nodes:
        with reader.attempt(node.line):
            loads.append(_load(sizes, reader.fields(node, keys.LOAD, "a load"), node.line))
    return loads


def read_effort(sizes: Variations, node: Node, drive: Drive) -> Effort:
    """Return what a drive supplies. Along a path, a sense may stand for the sign."""
    if drive.angular:
        return Effort(sizes.magnitude(node, units.TORQUE, "effort"))
    text, sense = apart_from_sense(node.text) if isinstance(node, Text) else ("", "")
    if sense and text.startswith("-"):
        raise signed_twice("effort")
    size = Text(text.strip(), node.line) if sense else node
    return Effort(sizes.magnitude(size, units.FORCE, "effort"), sense)


def _load(sizes: Variations, fields: Fields, line: int) -> Load:
    reader, kinds = sizes.reader, [kind for kind in _KINDS if kind in fields]
    if len(kinds) != 1 or _KINDS[kinds[0]][0] not in fields.keys() | {"stiffness"}:
        raise InputError(_FORMS)
    kind, own = kinds[0], [*_KINDS[kinds[0]], "when"]
    if stray := [key for key in fields if key not in (kind, *own)]:
        raise InputError(
            f"a {kind} does not take {listed(stray)}.\nIt takes {listed(own)}.",
            fields[stray[0]].line,
        )
    when = sizes.switches(fields["when"]) if "when" in fields else ()
    if kind == "force":
        return _force(sizes, fields, when, line)
    if kind == "torque":
        size = sizes.magnitude(fields["torque"], units.TORQUE, "torque")
        return Torque(line, when, reader.link(fields["link"]), size)
    if missing := [key for key in _KINDS[kind] if key not in fields]:
        meanings = "\n".join(f"{key}: {keys.LOAD[key].meaning}" for key in missing)
        raise InputError(f"a spring needs {listed(missing)}.\n{meanings}")
    stiffness = reader.number(fields["stiffness"], units.STIFFNESS, "stiffness", "zero")
    free = reader.number(fields["free_length"], units.LENGTH, "free_length", "zero")
    ends = reader.segment(fields["spring"], "spring")
    return Spring(line, when, ends, stiffness, free * sizes.description.metres)


def _force(sizes: Variations, fields: Fields, when: tuple[Switch, ...], line: int) -> Load:
    reader, node = sizes.reader, fields["force"]
    point = reader.point(fields["point"], "point")
    text, sense = apart_from_sense(node.text) if isinstance(node, Text) else ("", "")
    pointed = sense in ("up", "down", "left", "right")
    if ("angle" in fields) == (pointed or isinstance(node, Items)):
        raise InputError(
            "a force needs its direction once.\nWrite force: [0, -50], force: 50 down, or "
            "force: 50 with angle: -90.",
            node.line,
        )
    if pointed and text.startswith("-"):
        raise signed_twice("the force")
    if pointed and "relative_to" in fields:
        raise InputError(f"'{sense}' is a fixed direction.\nWith relative_to, give the angle.")
    if isinstance(node, Items):
        parts = list(zip(reader.items(node, "force", 2), (1 + 0j, 1j), strict=True))
    elif pointed:
        parts = [(Text(text.strip(), node.line), way_of(sense))]
    else:
        parts = [(node, heading(reader.number(fields["angle"], units.ANGLE, "angle")))]
    sized = [(sizes.magnitude(part, units.FORCE, "force"), axis) for part, axis in parts]
    bearer = _bearer(sizes, fields["link"], point) if "link" in fields else Bearer()
    base = _base(sizes, fields["relative_to"]) if "relative_to" in fields else None
    return Force(line, when, point, bearer, sized, base)


def _bearer(sizes: Variations, node: Node, point: str) -> Bearer:
    """Return the link or the block that a force names, which must be at its point."""
    reader, text = sizes.reader, sizes.reader.text(node, "link")
    blocks = {name: joint.point for name, joint in sizes.description.guided.items() if joint.block}
    here = [name for name, link in reader.links.items() if point in link.points]
    block = find_name(text, blocks)
    if block and blocks[block] == point and not find_name(text, here):
        return Bearer(block, True)
    link = block if block and not find_name(text, reader.links) else reader.link(node)
    if link not in here:
        others = [*here, *(name for name in blocks if blocks[name] == point)]
        raise InputError(
            f"{point} is not a point of {link}, so the force cannot act on it there.\n"
            + (f"Name {listed(others, 'or')}, or add" if others else "Add")
            + f" a point to {link}.",
            node.line,
        )
    return Bearer(link)


def _base(sizes: Variations, node: Node) -> Segment | str:
    reader = sizes.reader
    if isinstance(node, Text):
        ends = split_points(node.text, reader.points)
        if len(ends) != 2 or not set(ends) <= set(reader.points):
            if link := find_name(node.text, reader.links):
                return link
            raise InputError(
                f"{quoted(node.text)} is neither two points nor a link.\n"
                + suggestion(node.text, reader.links, True),
                node.line,
            )
    return reader.segment(node, "relative_to")
