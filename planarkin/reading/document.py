"""A whole mechanism file, from text to a checked description."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple, Protocol

from planarkin import limits
from planarkin.errors import InputError, Remark, closest, listed, quoted
from planarkin.language.catalogue import tr
from planarkin.model.description import Description
from planarkin.model.drives.base import Drive
from planarkin.model.graph import GROUND
from planarkin.model.joints.base import Joint, with_paths
from planarkin.model.reals import Numeral
from planarkin.reading import keys, tree, units
from planarkin.reading.drives import read_drives
from planarkin.reading.given import read_given
from planarkin.reading.joints import read_joints
from planarkin.reading.letters import Letters, read_letters
from planarkin.reading.links import read_links
from planarkin.reading.params import read_params
from planarkin.reading.points import read_points
from planarkin.reading.questions import Question, read_find
from planarkin.reading.reader import GROUND_NAMES, OTHER_GROUNDS, Fields, Reader, Sought, is_blank
from planarkin.reading.tree import Node, Pairs, Text
from planarkin.reading.typography import keyword
from planarkin.reading.units import Kind
from planarkin.reading.unknowns import Known, is_unknown, near_of, read_known, tried
from planarkin.reading.values import Scope

if TYPE_CHECKING:
    from planarkin.reading.variations import Prober
    from planarkin.reading.vary import Varied

_PUT_ON = (
    "Add it to a link's points, as in {example}.",
    "Did you mean '{name}'? If not, add it to a link's points, as in {example}.",
)


class Rereading(Protocol):
    """Reads a file again."""

    def __call__(self, trial: Mapping[str, float], numeral: Numeral = float) -> Document:
        """Take other values for its unknowns or params, and perhaps another kind of number."""


class Document(NamedTuple):
    """A description, with what is needed to read further values against the same file."""

    description: Description
    scope: Scope
    answers: Node | None
    find: list[Question]
    known: list[Known]
    unknowns: list[Sought]
    again: Rereading
    grounded: Callable[[], Document] | None  # with a link such as `0` as the ground, if it has none
    lettering: Letters
    vary: list[Varied]


def read_document(text: str, overrides: Mapping[str, str], prober: Prober) -> Document:
    """Read a file, reporting all of its mistakes together. `prober` knows the quantities' names."""
    root, title = tree.parse(text)
    return read_tree(root, title, overrides, prober)


def read_tree(
    root: Node, title: str | None, overrides: Mapping[str, str], prober: Prober
) -> Document:
    """Read a parsed file with some params replaced."""
    _check_version(root)
    return _Parsed(root, title, overrides, GROUND_NAMES, prober).read({})


class _Parsed(NamedTuple):
    root: Node
    title: str | None
    overrides: Mapping[str, str]
    ground: tuple[str, ...]
    prober: Prober

    def read(self, trial: Mapping[str, float], numeral: Numeral = float) -> Document:
        reader = Reader(trial)
        reader.ground, reader.scope.numeral = self.ground, numeral
        with reader.whole():
            return _read(reader, self)

    def grounded(self, reader: Reader) -> Callable[[], Document] | None:
        names = [keyword(name) for name in reader.links if keyword(name) in OTHER_GROUNDS]
        if reader.links[GROUND].line or not names:
            return None
        return lambda: self._replace(ground=(*GROUND_NAMES, min(names, key="0".__eq__))).read({})


def _read(reader: Reader, parsed: _Parsed) -> Document:
    root, title, overrides, _, prober = parsed
    top = reader.fields(root, keys.TOP, "the file", partial=True)
    unit, joints, drives, effort = "m", {}, list[Drive](), None

    def line(key: str) -> int:
        return top.get(key, root).line

    with reader.attempt(line("units")):
        unit = _unit(reader, top)
    reader.scope = Scope(unit, reader.scope.numeral)
    with reader.attempt(line("name")):
        if title is None and "name" in top and not is_blank(top["name"]):
            title = reader.text(top["name"], "name")
    with reader.attempt(line("params")):
        read_params(reader, top.get("params"), overrides)
    if "gravity" in top:
        reader.gravity = _gravity(reader, top["gravity"])
    for key, read in (("points", read_points), ("links", read_links)):
        with reader.attempt(line(key)):
            read(reader, top.get(key))
    with reader.attempt(line("joints")):
        joints = read_joints(reader, top.get("joints"))
    whole = not reader.mistakes
    read_given(reader, top.get("given"))
    with reader.attempt(line("drive")):
        drives, effort = read_drives(reader, top["drive"], joints) if "drive" in top else ([], None)
    find: list[Question] = []
    with reader.attempt(line("find")):
        find = read_find(reader, top.get("find"))
    known: list[Known] = []
    with reader.attempt(line("known")):
        known = read_known(reader, top.get("known"))
    time, moves_on = 0.0, any(drive.onset or drive.effort for drive in drives)
    with reader.attempt(line("time")):
        time = _time(reader, top, drives)
    _check_sections(reader, root, top, drives)
    solid = {name: joint for name, joint in joints.items() if joint}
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
        0.0 if moves_on else time,
        reader.gravity or 0.0,
        (),
        (),
        time if moves_on else None,
        driveless="drive" not in top,
    )
    loads = top["loads"] if "loads" in top and not is_blank(top["loads"]) else None
    if loads or effort:
        description = _loaded(reader, description, loads, effort, prober)
    _doubt_metres(reader, unit)
    lettering = Letters([], None)
    with reader.attempt(line("letters")):
        lettering = read_letters(reader, top.get("letters"))
    vary: list[Varied] = []
    with reader.attempt(line("vary")):
        vary = _vary(reader, top["vary"]) if "vary" in top else []
    _check_size(reader, root.line)
    if whole and len(reader.points) <= limits.POINTS:
        _check_points(reader, solid, {drive.carried or "" for drive in drives} - {""})
    description = description._replace(warnings=tuple(reader.warnings))
    unknowns = [
        one._replace(kind=one.kind or reader.uses.get(one.name) or _length(reader, one))
        for one in reader.unknowns
    ]
    answers, grounded = top.get("answers"), parsed.grounded(reader)
    return Document(
        description,
        reader.scope,
        answers,
        find,
        known,
        unknowns,
        parsed.read,
        grounded,
        lettering,
        vary,
    )


def _vary(reader: Reader, section: Node) -> list[Varied]:
    from planarkin.reading.vary import read_vary

    return read_vary(reader, section)


def _length(reader: Reader, param: Sought) -> Kind | None:
    return units.LENGTH if param.name in reader.lengths else None


def _check_sections(reader: Reader, root: Node, top: Fields, drives: list[Drive]) -> None:
    """Report that there are no links, or nothing to move them, unless the key is only misspelt."""
    assert isinstance(root, Pairs)
    meant = {closest(key.text, keys.TOP) for key, _ in root.pairs if key.text not in top} | set(top)
    needed = ["links"] * (not any(drive.carried for drive in drives))
    needed += ["drive"] * ("known" not in meant)
    if missing := [key for key in needed if key not in meant]:
        meanings = "\n".join(f"{key}: {keys.TOP[key].meaning}" for key in missing)
        reader.complain(f"the file needs {listed(missing)}.\n{meanings}", root.line)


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
    if "time" in top and is_unknown(reader, top["time"]):
        near, line = near_of(reader, top["time"], "time"), top["time"].line
        rough = None if near is None else reader.number(near, units.TIME, "near")
        if "time" in reader.scope.params:
            raise InputError("the time is unknown, and a param has its name.\nRename the param.")
        return tried(reader, Sought("time", "time", "time", line, units.TIME, rough), 0.0)
    if "time" in top:
        return reader.number(top["time"], units.TIME, "time")
    for drive in drives:
        if drive.law and not any(other.onset for other in drives):
            reader.complain("a law needs the instant.\nAdd time: 1, in seconds.", drive.line)
    return 0.0


def _gravity(reader: Reader, node: Node) -> float:
    gravity = reader.number(node, units.GRAVITY, "gravity")
    if gravity < 0:
        text = "gravity acts along -y, so a negative value pulls upwards.\nWrite 9.81 for weight."
        reader.warnings.append(Remark(text, node.line))
    return gravity


def _loaded(
    reader: Reader, unloaded: Description, section: Node | None, effort: Node | None, prober: Prober
) -> Description:
    """Add what may depend on the mechanism's quantities: the loads and the drive's effort."""
    from planarkin.reading.loads import read_effort, read_loads
    from planarkin.reading.variations import Variations

    sizes, loads = Variations(reader, unloaded, prober), []
    if section is not None:
        with reader.attempt(section.line):
            loads = read_loads(sizes, section)
    for drive in (drive for drive in unloaded.drives if drive.effort):
        assert effort is not None
        with reader.attempt(effort.line):
            drive.effort = read_effort(sizes, effort, drive)
    return unloaded._replace(loads=tuple(loads))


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


def _check_points(reader: Reader, joints: dict[str, Joint], driven: set[str]) -> None:
    """Report the points that nothing carries, and the links that carry nothing."""
    held = {point for link in reader.links.values() for point in link.points} | driven
    paths = with_paths(joints).values()
    held.update(joint.point for joint in paths)
    carried = held | {point for joint in paths for point in joint.path.points}
    for point, line in reader.points.items():
        if point not in carried:
            meant = closest(point, sorted(held), 0.8)
            reader.complain(
                tr(
                    "point {point} is on no link and in no joint, so nothing says how it moves.",
                    point=point,
                )
                + "\n"
                + tr(
                    _PUT_ON[bool(meant)], name=meant, example=f"{{AB: 1, points: [A, B, {point}]}}"
                ),
                line,
            )
    for link in list(reader.links.values())[1:]:
        if not link.points and not any(joint.guide == link.name for joint in paths):
            reader.complain(f"link {link.name} has no points.\nList them: [A, B].", link.line)
    if len(reader.links) == 1 and not paths and not driven:
        reader.complain("the file has no moving link.\nAdd one under links.", 1)
