"""The `given` section: statements that hold in the pose."""

import math
import re

from planarkin.errors import InputError, quoted
from planarkin.model import conditions
from planarkin.model.conditions import (
    Condition,
    Direction,
    Distance,
    Linear,
    Offset,
    Proportion,
    Source,
)
from planarkin.model.plane import Segment, segment_name
from planarkin.reading import units
from planarkin.reading.arithmetic import KNOWN, Amount, number
from planarkin.reading.formula import NAME, SpoiledError
from planarkin.reading.links import doubt_of
from planarkin.reading.names import find_name, split_points
from planarkin.reading.reader import Reader, is_blank
from planarkin.reading.tree import Items, Node, Text
from planarkin.reading.typography import keyword, plain_formula

_FORMS = (
    "Write one of: OB = 20, angle AB = 30, angle OAB = 60, AB horizontal, AB vertical,\n"
    "OA perpendicular to AB, OA parallel to BC, ABE collinear, B.y = 0."
)
_RELATION = r"(\S+?)(?:\s*(⊥|∥|\|\||//)\s*|\s+(?:is\s+)?(perpendicular|parallel)\s+(?:to\s+)?)(\S+)"
_PROPERTY = r"(.+?)\s(?:is\s+|are\s+)?(horizontal|vertical|coll?inear)"


def read_given(reader: Reader, section: Node | None) -> None:
    """Read each statement into equations."""
    if section is None or is_blank(section):
        return
    for node in section.items if isinstance(section, Items) else [section]:
        with reader.attempt(node.line):
            if not isinstance(node, Text):
                raise InputError(f"a statement is one line after a dash, with no colon.\n{_FORMS}")
            text = " ".join(node.text.split())
            found = None
            if len(text) < 1000:
                read = _equation if "=" in text else _relation
                found = read(reader, Source(text, node.line, conditions.DOUBT_RELATION))
            if not found:
                raise InputError(f"cannot read the statement {quoted(text)}.\n{_FORMS}")
            reader.conditions += found


def _relation(reader: Reader, source: Source) -> list[Condition] | None:
    if match := re.fullmatch(_RELATION, source.text, re.IGNORECASE):
        first, second = (reader.segment(Text(match[i], source.line), "a segment") for i in (1, 4))
        square = (match[2] or match[3]).lower() in ("⊥", "perpendicular")
        return [Direction(source, first, second, (math.pi / 2 * square,), math.pi)]
    if not (match := re.fullmatch(_PROPERTY, source.text, re.IGNORECASE)):
        return None
    word = match[2].lower()
    if word in ("horizontal", "vertical"):
        segment = reader.segment(Text(match[1], source.line), "a segment")
        return [Direction(source, segment, None, (math.pi / 2 * (word == "vertical"),), math.pi)]
    names = reader.run_of_points(match[1], source.line)
    if len(set(names)) != len(names) or len(names) < 3:
        return None
    line = (names[0], 0.0, (names[0], names[1]))
    return [Offset(source, name, line, (0.0,)) for name in names[2:]]


def _equation(reader: Reader, source: Source) -> list[Condition] | None:
    left, _, right = (part.strip() for part in source.text.partition("="))
    value = Text(right, source.line)
    if match := re.fullmatch(r"(?:angle\s|угол\s|[∠∡角])\s*(.+)", left, re.IGNORECASE):
        names = reader.run_of_points(match[1], source.line)
        if len(set(names)) != len(names) or len(names) not in (2, 3):
            return None
        angle = reader.number(value, units.ANGLE, left)
        source = source._replace(doubt=doubt_of(math.degrees(angle)))
        if len(names) == 2:
            return [Direction(source, (names[0], names[1]), None, (angle,))]
        if not 0 <= angle <= math.pi * (1 + 1e-12):
            raise InputError(
                f"{left} is unsigned, so it lies between 0° and 180°.\n"
                "For a signed direction, name two points: angle AB = -30."
            )
        return [Direction(source, (names[1], names[2]), (names[1], names[0]), (angle, -angle))]
    name, dot, axis = left.rpartition(".")
    if dot and keyword(axis) in ("x", "y"):
        point = reader.point(Text(name, source.line), "a point")
        number = reader.number(value, units.LENGTH, left)
        source = source._replace(doubt=doubt_of(number))
        return [Linear(source, {point: 1.0}, 1 + 0j if keyword(axis) == "x" else 1j, number)]
    names = reader.run_of_points(left, source.line)
    if len(set(names)) != 2 or len(names) != 2:
        return None
    return [_distance(reader, source, (names[0], names[1]), value)]


def _distance(reader: Reader, source: Source, ends: Segment, value: Text) -> Condition:
    """Read `AB = 20`, or `AB = 4*OA` with a length that is stated or that the pose will give."""
    params, what = reader.scope.params, f"the distance {segment_name(*ends)}"
    stated = {frozenset(c.points): c.length for c in reader.conditions if isinstance(c, Distance)}
    words = (w for w in NAME.findall(plain_formula(value.text)) if not find_name(w, params))
    splits = ((word, split_points(word, reader.points)) for word in words)
    segments = {
        word: (two[0], two[1])
        for word, two in splits
        if len(two) == len(set(two) & set(reader.points)) == 2 and not units.is_unit(word)
    }
    unstated = {frozenset(two): two for two in segments.values() if frozenset(two) not in stated}

    def length(trial: float, least: str = "") -> float:
        sizes = {word: stated.get(frozenset(two), trial) for word, two in segments.items()}
        named = {
            word: Amount(number(x), units.LENGTH.dimension, KNOWN) for word, x in sizes.items()
        }
        reader.scope.params = {**params, **named}
        try:
            return reader.number(value, units.LENGTH, what, least)
        finally:
            reader.scope.params = params

    if not unstated:
        size = length(0.0, "positive")
        return Distance(source._replace(doubt=doubt_of(size)), ends, size)
    mistakes = len(reader.mistakes)
    one, two, three = (length(x) for x in (1.0, 2.0, 4.0))
    if len(reader.mistakes) > mistakes:
        raise SpoiledError
    factor, added = two - one, 2 * one - two
    straight = factor and math.isclose(three, 4 * factor + added, rel_tol=1e-9)
    if len(unstated) > 1 or frozenset(ends) in unstated or not straight:
        raise InputError(
            f"cannot use {quoted(source.text)}: it may hold one other distance that is not stated, "
            "as a multiple of it.\nWrite it as in AB = 4*OA or AB = OA + 20, or use a param."
        )
    added *= abs(added) > 1e-12 * abs(factor)
    return Proportion(source, ends, unstated.popitem()[1], factor, added)
