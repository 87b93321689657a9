"""Values that are `unknown`, and the `known` section that they are found from."""

from __future__ import annotations

from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError
from planarkin.reading import keys
from planarkin.reading.reader import Reader, Sought
from planarkin.reading.tree import Node, Pairs, Text
from planarkin.reading.typography import keyword

_WORDS = tuple(map(keyword, ("unknown", "неизвестно", "未知")))


class Known(NamedTuple):
    """A quantity and its value, as typed."""

    name: str
    text: str
    line: int


def has_key(node: Pairs, word: str) -> bool:
    """Tell whether a mapping has a key."""
    return any(keyword(key.text) == word for key, _ in node.pairs)


def is_unknown(reader: Reader, node: Node) -> bool:
    """Tell whether a value is to be found. A param named `unknown` is that param."""
    if isinstance(node, Pairs):
        return has_key(node, "near")
    word = node.text[:20] if isinstance(node, Text) else ""
    return keyword(word) in _WORDS and word not in reader.scope.params


def near_of(reader: Reader, node: Node, what: str) -> Text | None:
    """Return an unknown's rough value, if it has one."""
    if not isinstance(node, Pairs):
        return None
    near = reader.fields(node, keys.NEAR, what)["near"]
    return Text(reader.text(near, "near"), near.line)


def tried(reader: Reader, sought: Sought, usual: float) -> float:
    """Note an unknown, and return the value that it has in this reading of the file."""
    if len(reader.unknowns) == limits.UNKNOWNS:
        raise InputError(f"the unknowns are over the limit of {limits.UNKNOWNS}.", sought.line)
    value = reader.trial.get(sought.name, usual if sought.near is None else sought.near)
    reader.unknowns.append(sought._replace(value=value))
    return value


def read_known(reader: Reader, section: Node | None) -> list[Known]:
    """Return the known values. Their names are checked when the mechanism is."""
    entries = reader.entries(section, "known")
    if len(entries) > 2 * limits.UNKNOWNS:
        raise InputError(f"known is over the limit of {2 * limits.UNKNOWNS} values.")
    known = [Known(key.text, reader.text(node, key.text), key.line) for key, node in entries]
    reader.angles.update(one.text for one in known if one.name.endswith(("angle", ".turn")))
    return known
