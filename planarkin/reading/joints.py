"""The `joints` section."""

from planarkin import limits
from planarkin.errors import InputError, Remark, closest, listed, quoted
from planarkin.model.graph import GROUND
from planarkin.model.joints.base import Joint, PathJoint, with_paths
from planarkin.reading.joint_kinds import KINDS
from planarkin.reading.joint_parts import JointEntry
from planarkin.reading.links import entry_name
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Node, Pairs
from planarkin.reading.typography import keyword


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
            fields = reader.fields(node, KINDS[kind][0], f"{kind} joint {key.text}")
            entries.append(JointEntry(key.text, key.line, kind, fields, joints))
    # Revolutes come first, since they put points on links.
    for entry in sorted(entries, key=lambda one: (one.kind != "revolute", "joint" in one.fields)):
        with reader.attempt(entry.line):
            joints[entry.name] = KINDS[entry.kind][1](reader, entry)
    solid, guided = [joint for joint in joints.values() if joint], with_paths(joints)
    for entry in entries:
        if entry.name in guided and "guide" not in entry.fields:
            _doubt_guide(reader, guided[entry.name])
    for joint in solid:
        for conflict in joint.conflicts(solid):
            reader.complain(conflict, joint.line)
    return joints


def _kind(reader: Reader, name: str, node: Node) -> str:
    pairs = node.pairs if isinstance(node, Pairs) else []
    for key, value in pairs:
        if keyword(key.text) == "type":
            return reader.choice(value, KINDS, f"the type of joint {name}")
    for key, _ in pairs:
        if closest(key.text, ["type"]):
            raise InputError(f"unknown key {quoted(key.text)}.\nDid you mean 'type'?", key.line)
    raise InputError(
        f"joint {name} needs a type.\nWrite {{type: slider, ...}}, with {listed(KINDS, 'or')}."
    )


def _doubt_guide(reader: Reader, joint: PathJoint) -> None:
    """Warn of a path that is drawn along a moving link but, with no guide named, stays fixed."""
    marks = set(joint.path.points)
    for link in reader.links.values() if not marks <= set(reader.links[GROUND].points) else ():
        if len(marks) > 1 and marks <= set(link.points) and joint.point not in link.points:
            reader.warnings.append(
                Remark(
                    f"the path of {joint.name} is given by points of {link.name}, but it has no "
                    f"guide, so it is fixed to the ground.\n"
                    f"Write guide: {link.name}, or guide: ground.",
                    joint.line,
                )
            )
