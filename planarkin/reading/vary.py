"""The `vary` section: the values that params take in the variants of a problem."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, quoted, suggestion
from planarkin.reading import keys, units
from planarkin.reading.names import find_name
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Items, Node, Pairs
from planarkin.reading.typography import plain_formula

_PLAIN = re.compile(r"([+-]?(?:\d{1,15}(?:[.,]\d{0,15})?|\.\d{1,15})(?:[eE][+-]?\d\d?)?) *(.*)")
_FORMS = "Write a list, as in [60, 90, 120], or a range, as in {from: 100, to: 140, step: 5}."


class Figure(NamedTuple):
    """A value that is one numeral, with any unit and sense."""

    number: Decimal
    unit: str = ""
    sense: str = ""

    @property
    def text(self) -> str:
        """As a file would have it."""
        return " ".join(filter(None, (f"{self.number.normalize() + 0:f}", self.unit, self.sense)))

    def like(self, other: Figure | None) -> Figure:
        """Return it with another's unit and sense, where it has none of its own."""
        unit, sense = other[1:] if other else ("", "")
        return Figure(self.number, self.unit or unit, self.sense or sense)


class Varied(NamedTuple):
    """A param, and its values by their index. A range is never written out."""

    name: str
    line: int | None
    size: int
    value: Callable[[int], str]
    listed: bool = False


def figure_of(text: str) -> Figure | None:
    """Return a value's numeral, unit and sense; None if it is a formula."""
    formula, sense = units.split_sense(plain_formula(text[: limits.FORMULA_CHARACTERS]).strip())
    match = _PLAIN.fullmatch(formula.strip())
    if not match or (match[2] and not units.is_unit(match[2])) or re.search(r",\d{3}$", match[1]):
        return None
    return Figure(Decimal(match[1].replace(",", ".")), match[2], sense or "")


def completed(text: str, own: Figure | None) -> str:
    """Return a value with the unit and the sense of its param's `own`, if it is a bare number."""
    return one.like(own).text if (one := figure_of(text)) else text


def read_vary(reader: Reader, section: Node) -> list[Varied]:
    """Return the params that vary. Their values are read as params when a variant is."""
    found: dict[str, Varied] = {}
    for key, node in reader.entries(section, "vary"):
        with reader.attempt(key.line):
            name = _param(reader, key.text)
            if name in found:
                raise InputError(f"{name} is repeated in vary.\nKeep one of the two.")
            own = figure_of(reader.scope.filed[name])
            read = _range if isinstance(node, Pairs) else _list
            found[name] = Varied(name, key.line, *read(reader, node, name, own))
    return list(found.values())


def _param(reader: Reader, typed: str) -> str:
    params = reader.scope.params
    if not (name := find_name(typed, params)):
        advice = "Give it a value under `params`, and use it in the mechanism."
        raise InputError(
            f"there is no param {quoted(typed)} to vary.\n"
            + (suggestion(typed, params, True) if params else advice)
        )
    if any(one.name == name for one in reader.unknowns):
        raise InputError(f"{name} is unknown, so it cannot be varied.\nVary what is known.")
    return name


def _list(
    reader: Reader, node: Node, name: str, own: Figure | None
) -> tuple[int, Callable[[int], str], bool]:
    if not isinstance(node, Items) or not node.items:
        raise InputError(f"{name} needs its values in vary.\n{_FORMS}")
    texts = (reader.text(item, f"a value of {name}") for item in node.items)
    values = [completed(text, own) for text in texts]
    return len(values), values.__getitem__, True


def _range(
    reader: Reader, node: Node, name: str, own: Figure | None
) -> tuple[int, Callable[[int], str], bool]:
    what, ends = f"the range of {name}", {}
    for key, value in reader.fields(node, keys.RANGE, what).items():
        if not (figure := figure_of(text := reader.text(value, key))):
            raise InputError(
                f"{what} takes plain numbers, and {quoted(text)} is not one.\n"
                "For formulas, list the values, as in [pi/6, pi/4].",
                value.line,
            )
        ends[key] = figure
    first = ends["from"].like(ends["to"]).like(ends.get("step"))
    if any(one.like(first)[1:] != first[1:] for one in ends.values()):
        raise InputError(f"{what} mixes units or senses.\nWrite the same for all three, or none.")
    span = ends["to"].number - first.number
    if "step" not in ends and any(one.number != int(one.number) for one in ends.values()):
        raise InputError(f"{what} needs a step, since its ends are not whole.\n{_FORMS}")
    step = abs(ends["step"].number) if "step" in ends else Decimal(1)
    if not step or abs(span) >= step * limits.VARIED_VALUES:
        raise InputError(
            f"{what} is over the limit of {limits.VARIED_VALUES:,} values.\nTake a larger step."
        )
    start, step = first.like(own), step.copy_sign(span)
    return (
        int(span / step) + 1,
        lambda k: start._replace(number=start.number + k * step).text,
        False,
    )
