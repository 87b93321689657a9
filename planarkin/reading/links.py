"""The `links` section."""

from collections import Counter

from planarkin import limits
from planarkin.errors import InputError, closest, quoted
from planarkin.model.conditions import DOUBT_NUMBER, Distance, Source
from planarkin.model.description import Link
from planarkin.model.graph import GROUND
from planarkin.model.plane import Segment, segment_name
from planarkin.reading import keys, units
from planarkin.reading.names import split_points
from planarkin.reading.reader import Fields, Reader, is_blank
from planarkin.reading.tree import Items, Node, Pairs, Text
from planarkin.reading.typography import keyword, latin_name


def entry_name(text: str) -> str:
    """Return the one spelling of a link's or a joint's name."""
    if not text or len(text) > 100 or not text.isprintable():
        raise InputError(f"{quoted(text)} cannot be a name.\nUse 1 to 100 printable characters.")
    return latin_name(text)


def read_links(reader: Reader, section: Node | None) -> None:
    """Read each link's points, lengths and masses."""
    entries = reader.entries(
        section,
        "links",
        lambda text: GROUND if keyword(text) in reader.ground else entry_name(text),
    )
    if len(entries) > limits.LINKS:
        raise InputError(f"{len(entries)} links are over the limit of {limits.LINKS}.")
    for key, node in entries:
        reader.links[key.text] = Link(key.text, (), key.line)
        with reader.attempt(key.line):
            if isinstance(node, Pairs):
                _read_mapping(reader, key.text, node)
            elif isinstance(node, Items):
                _read_list(reader, key.text, node)
            elif not is_blank(node):
                raise InputError(
                    f"link {key.text} is not in a form that planarkin knows.\n"
                    "List its points, as in [A, B], or its lengths, as in {AB: 350}."
                )


def _read_list(reader: Reader, link: str, node: Node) -> None:
    names = [reader.point(item, f"a point of {link}") for item in reader.items(node, "points")]
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        raise InputError(f"link {link} lists {twice} twice.\nKeep one of the two.", node.line)
    reader.links[link] = reader.links[link]._replace(points=tuple(names))


def _read_mapping(reader: Reader, link: str, node: Pairs) -> None:
    lengths, others = [], []
    for key, value in node.pairs:
        if keyword(key.text) not in keys.LINK and len(split_points(key.text, reader.points)) == 2:
            lengths.append((key, value))
        elif closest(key.text, keys.LINK) or not key.text[:1].isalpha() or is_blank(value):
            others.append((key, value))
        else:
            reader.complain(
                f"unknown key {quoted(key.text)} in link {link}.\nA length names two points in "
                "capitals, as in AB: 350, or with a hyphen, as in elbow-wrist: 350.",
                key.line,
            )
    if len(lengths) > limits.STATEMENTS:
        raise InputError(f"link {link} is over the limit of {limits.STATEMENTS:,} lengths.")
    fields = reader.fields(Pairs(others, node.line), keys.LINK, f"link {link}", partial=True)
    if "points" in fields:
        _read_list(reader, link, fields["points"])
    seen: dict[frozenset[str], int] = {}

    def add_length(ends: Segment, value: Node, line: int) -> None:
        name = segment_name(*ends)
        if frozenset(ends) in seen:
            raise InputError(
                f"the length {name} is repeated in link {link}; it is on line "
                f"{seen[frozenset(ends)]} too.\nKeep one of the two.",
                line,
            )
        seen[frozenset(ends)] = line
        length = reader.number(value, units.LENGTH, f"the length {name}", "positive")
        source = Source(f"{name} = {length:.10g}", line, doubt_of(length), link)
        reader.conditions.append(Distance(source, ends, length))

    for key, value in lengths:
        ends = reader.segment(Text(key.text, key.line), "a length")
        add_length(ends, value, key.line)
        for end in ends:
            reader.put_on(link, end)
    if "length" in fields:
        points, line = reader.links[link].points, fields["length"].line
        if len(points) < 2:
            raise InputError(f"link {link} has a length but no two points.\nAdd points: [A, B].")
        add_length((points[0], points[1]), fields["length"], line)
    _read_masses(reader, link, fields)


def doubt_of(value: float) -> int:
    """Rank a stated number by how rounded it looks: 17.32 more than 20, or than 10√3."""
    digits = len(f"{value:.11e}".split("e")[0].replace(".", "").strip("-0"))
    return DOUBT_NUMBER + (digits if digits < 10 else 0)


def _read_masses(reader: Reader, name: str, fields: Fields) -> None:
    mass, inertia = reader.mass(fields, name), 0.0
    if "inertia" in fields:
        inertia = reader.number(fields["inertia"], units.INERTIA, f"the inertia of {name}", "zero")
    if node := fields.get("gyration"):
        if "inertia" in fields or not {"mass", "weight"} & set(fields):
            raise InputError(
                f"gyration gives the inertia of {name} as m·k².\nGive it with a mass or a "
                "weight, and without `inertia`.",
                node.line,
            )
        radius = reader.number(node, units.LENGTH, f"the gyration of {name}", "zero")
        inertia = mass * (radius * reader.scope.micrometres / 1e6) ** 2
    link = reader.links[name]
    center = reader.point(fields["center"], "center") if "center" in fields else None
    if center and center not in link.points:
        raise InputError(
            f"the centre of mass {center} is not a point of {name}.\nAdd it to the link's points.",
            fields["center"].line,
        )
    if mass and not center and len(link.points) != 1:
        raise InputError(
            f"link {name} has a mass but no centre of mass.\nAdd center: a point of it."
        )
    center = center or (link.points[0] if mass else None)
    reader.links[name] = link._replace(mass=mass, center=center, inertia=inertia)
