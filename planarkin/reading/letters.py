"""The `letters` section: the params that a problem leaves as letters."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, quoted, suggestion
from planarkin.reading import units
from planarkin.reading.formula import NAME
from planarkin.reading.names import find_name
from planarkin.reading.reader import Reader, is_blank
from planarkin.reading.tree import Items, Node
from planarkin.reading.typography import plain_formula
from planarkin.reading.units import Dimension


class Letter(NamedTuple):
    """A param, with its value as the file is read. `dimension` is as far as the file shows it."""

    name: str
    value: float
    dimension: Dimension
    degrees: bool  # it is a bare number that is used as an angle
    signed: bool  # else its place in the file takes no negative value

    @property
    def radians(self) -> float:
        """What its value is multiplied by in a formula."""
        return math.pi / 180 if self.degrees else 1.0


class Letters(NamedTuple):
    """The letters, and the `line` that names them. If none does, they are all the params."""

    letters: list[Letter]
    line: int | None


def read_letters(reader: Reader, section: Node | None) -> Letters:
    """Return the letters. It comes last, since a param's uses tell what it is."""
    scope, unknown = reader.scope, {one.name for one in reader.unknowns}
    if section is None or is_blank(section):
        names = [name for name in _free(reader) if name not in unknown]
        return Letters(_letters(reader, names), None)
    names = []
    for node in section.items if isinstance(section, Items) else [section]:
        for typed in map(str.strip, reader.text(node, "a letter").split(",")):
            if not (name := find_name(typed, scope.params)):
                raise InputError(
                    f"the letter {quoted(typed)} is not a param, so it has no value to pick the "
                    f"assembly by.\n{suggestion(typed, scope.params, True)}",
                    node.line,
                )
            if name in unknown:
                raise InputError(
                    f"{name} is unknown, so it is found in terms of the letters.\n"
                    "Leave it out of `letters`.",
                    node.line,
                )
            names.append(name)
    if len(set(names)) > limits.LETTERS:
        raise InputError(f"the letters are over the limit of {limits.LETTERS}.")
    letters = _letters(reader, list(dict.fromkeys(names)))
    for letter in letters:  # so that sin(phi), r*phi and sin(w*T) are in radians in an answer
        if letter.degrees and (value := scope.params[letter.name]):
            scope.params[letter.name] = value.as_angle()
        elif (letter.dimension.length or letter.dimension.time) and (
            value := scope.params[letter.name]
        ):
            scope.params[letter.name] = value._replace(radians=True)
    return Letters(letters, section.line if letters else None)


def _free(reader: Reader) -> Iterator[str]:
    """Yield the params that are not given by those above them."""
    above: set[str] = set()
    for name, text in reader.scope.typed.items():
        words = set(NAME.findall(typed := plain_formula(text))) & above
        if words and f" {(unit := units.unit_written(typed))}" in typed:  # m may be a mass too
            words = set(NAME.findall(typed.removesuffix(str(unit)))) & above
        yield from [name] * (not words)
        above.add(name)


def _letters(reader: Reader, names: list[str]) -> list[Letter]:
    found = []
    for name in names:
        if value := reader.scope.params[name]:
            used = units.LENGTH if name in reader.lengths else reader.uses.get(name)
            angular = name in reader.angles and used in (None, units.ANGLE)
            degrees = angular and value.bare and not value.radians
            dimension = used.dimension if value.bare and used else value.dimension
            dimension = units.ANGLE.dimension if degrees else dimension
            found.append(Letter(name, value.number, dimension, degrees, name not in reader.sizes))
    return found
