"""Putting an unknown's name in the place of each number that depends on it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from planarkin.language.symbols import Param
from planarkin.model.formulas import Formula, Operation, Value, product
from planarkin.solution.document import Asked, Equality, Part, Phrase, Stated

NUDGE = 1e-6  # of an unknown's value
_MOVED = 1e-10  # of a number: far less than a nudge makes of it, and more than rounding does
_OPEN = Param("?")


class Nudged(NamedTuple):
    """The data with one unknown a little off its `value`. A drive's or the time has no `name`."""

    name: str
    value: float
    lines: list[Phrase]


class MismatchError(Exception):
    """A nudge has changed the wording, so the numbers cannot be paired."""


class Mask:
    """`named` are the unknowns that the data now show, and `vague` those that hide behind a ?."""

    def __init__(self, nudged: Sequence[Nudged]) -> None:
        self.nudged, self.named, self.vague = nudged, set[str](), set[str]()

    def lines(self, own: list[Phrase]) -> list[Phrase]:
        """Return the data with nothing that was found left in them."""
        try:
            return [
                tuple(self._part(part, others) for part, *others in zip(*line, strict=True))
                for line in zip(own, *(one.lines for one in self.nudged), strict=True)
            ]
        except ValueError:
            raise MismatchError from None

    def _part(self, part: Part, others: list[Part]) -> Part:
        if any(type(other) is not type(part) for other in others):
            raise MismatchError
        if isinstance(part, Stated):
            values = [other.value for other in others if isinstance(other, Stated)]
            masked = self._formula(part.value, values)
            sides = (*filter(None, [part.value.symbol]), masked)
            return part if masked is part.value else Equality(sides, general=True)
        if isinstance(part, Asked):
            numbers = [other.number for other in others if isinstance(other, Asked)]
            return Equality((found,)) if (found := self._number(part.number, numbers)) else part
        if isinstance(part, Equality):
            every = (other.sides for other in others if isinstance(other, Equality))
            paired = zip(part.sides, *every, strict=True)
            return Equality(tuple(self._formula(a, b) for a, *b in paired), general=part.general)
        return part

    def _formula(self, own: Formula, others: Sequence[Formula]) -> Formula:
        if any(type(other) is not type(own) for other in others):
            raise MismatchError
        if isinstance(own, Operation):
            every = (other.operands for other in others if isinstance(other, Operation))
            paired = zip(own.operands, *every, strict=True)
            return Operation(own.name, tuple(self._formula(a, b) for a, *b in paired))
        if not isinstance(own, Value):
            return own
        shown = math.degrees if own.kind == "angle" else float
        numbers = [shown(other.number) for other in others if isinstance(other, Value)]
        return self._number(shown(own.number), numbers) or own

    def _number(self, own: float, others: list[float]) -> Formula | None:
        """Return a multiple of an unknown, or else a question mark; None if none moves it."""
        moved = [
            (one, other)
            for one, other in zip(self.nudged, others, strict=True)
            if abs(other - own) > _MOVED * max(abs(own), 1e-3)
        ]
        if not moved:
            return None
        (name, value, _), other = moved[0]
        if name and not moved[1:] and math.isclose(other - own, NUDGE * own, rel_tol=1e-3):
            self.named.add(name)
            return product(Value(float(f"{own / value:.12g}")), Param(name))
        self.vague.update(one.name for one, _ in moved if one.name)
        return _OPEN
