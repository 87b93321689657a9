"""The coordinates, lengths and directions that are known so far, each with its working."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from planarkin.language.symbols import Symbol
from planarkin.model import formulas
from planarkin.model.conditions import Distance
from planarkin.model.description import Description
from planarkin.model.formulas import ZERO, Formula, Value, applied, evaluate, minus, product, total
from planarkin.model.plane import TURN, Positions, Segment, bearing, segment_name
from planarkin.results.posed import AGREES
from planarkin.solution.angles import HALF_TURN, trig
from planarkin.solution.document import Provenance, Stated, Statement, Worked, shown
from planarkin.solution.drafts import Draft

Place = tuple[Formula, Formula]

_ONE_PLACE = 1e-11  # of the size: points that are nearer than this differ by rounding alone


class Survey:
    """`at` is the solver's position. It chooses among a formula's signs, and checks the result."""

    def __init__(
        self, at: Positions, size: float, remoteness: float, description: Description
    ) -> None:
        self.at, self.size, self.draft = at, size * remoteness, Draft()
        self.places: dict[str, Place] = {}
        self.lengths: dict[str, dict[str, Value]] = {point: {} for point in at}
        self.angles: dict[Segment, Value] = {}  # one way round only
        self._arms: dict[Segment, Place] = {}
        stated = (one.points for one in description.conditions if isinstance(one, Distance))
        self._names = {frozenset(ends): segment_name(*ends) for ends in [*stated][::-1]}

    def arm(self, start: str, end: str) -> complex:
        """Return the vector between two points; 0 if they are in one place."""
        arm = self.at[end] - self.at[start]
        return arm if abs(arm) > _ONE_PLACE * self.size else 0j

    def name(self, start: str, end: str) -> Symbol:
        """Return the one name of a segment."""
        return Symbol("", self._names.setdefault(frozenset((start, end)), segment_name(start, end)))

    def distance(self, start: str, end: str) -> Value:
        """Return a length as the solver has it."""
        return Value(abs(self.arm(start, end)), "length", self.name(start, end))

    def coordinates(self, point: str) -> list[Value]:
        """Return a point's x and y as the solver has them."""
        at, dust = self.at[point], _ONE_PLACE * self.size
        parts = (("x", at.real), ("y", at.imag))
        return [Value(x if abs(x) > dust else 0.0, "length", Symbol(k, point)) for k, x in parts]

    def take_place(self, point: str) -> None:
        """Take a point's coordinates as known."""
        x, y = (value if value.number else ZERO for value in self.coordinates(point))
        self.places[point] = x, y

    def take_length(self, start: str, end: str, source: Provenance | None = None) -> Value:
        """Take a length as known, and state it if it has a `source`."""
        self.lengths[start][end] = self.lengths[end][start] = value = self.distance(start, end)
        if source:
            self.draft.further(shown(Stated(value, source)))
        return value

    def _fits(self, formula: Formula, true: float, period: float = 0.0) -> bool:
        with suppress(ValueError, ZeroDivisionError):
            off = evaluate(formula) - true
            return abs(math.remainder(off, period) if period else off / self.size) <= AGREES
        return False

    def find_place(self, point: str, place: Place, *reasons: Statement) -> bool:
        """Write a point's coordinates, if these formulas give them."""
        pairs = list(zip(self.coordinates(point), place, strict=True))
        if not all(self._fits(formula, value.number) for value, formula in pairs):
            return False
        for value, formula in pairs:
            self.draft.further(*reasons, shown(Worked(value, formula)))
        self.take_place(point)
        return True

    def find_length(self, ends: Segment, ways: Iterable[Formula], *reasons: Statement) -> bool:
        """Write a length by the first of some formulas that gives it."""
        for formula in ways if self.arm(*ends) else ():
            if self._fits(formula, abs(self.arm(*ends))):
                self.draft.further(*reasons, shown(Worked(self.take_length(*ends), formula)))
                return True
        return False

    def find_angle(self, ends: Segment, ways: Iterable[Formula], *reasons: Statement) -> bool:
        """Write a direction by the first of some formulas that gives it."""
        for formula in ways if self.arm(*ends) else ():
            if self._fits(formula, cmath.phase(self.arm(*ends)), TURN):
                symbol = Symbol("θ", segment_name(*ends))
                self.angles[ends] = value = Value(evaluate(formula), "angle", symbol)
                self.draft.further(*reasons, shown(Worked(value, formula)))
                return True
        return False

    def angle_symbol(self, start: str, end: str) -> Symbol | None:
        """Return the symbol under which a line's direction is known."""
        known = self.angles.get((start, end)) or self.angles.get((end, start))
        return known.symbol if known else None

    def known_angle(self, start: str, end: str) -> Formula | None:
        """Return a direction that is written already, either way round."""
        if back := self.angles.get((end, start)):
            return either_way(back)[1]
        return self.angles.get((start, end))

    def _differences(self, start: str, end: str) -> Place | None:
        if not (start in self.places and end in self.places and self.arm(start, end)):
            return None
        x, y = (
            minus(b, a) if abs(evaluate(minus(b, a))) > _ONE_PLACE * self.size else ZERO
            for a, b in zip(self.places[start], self.places[end], strict=True)
        )
        return x, y

    def _in_line(self, start: str, end: str) -> Iterable[str]:
        """Yield the points from which both ends of a segment are known to lie on one line."""
        for point in self.at:
            if (point, start) in self.angles and (point, end) in self.angles:
                turn = self.angles[point, start].number - self.angles[point, end].number
                if abs(math.sin(turn)) < AGREES:
                    yield point

    def length(self, start: str, end: str) -> Value | None:
        """Return a length, having worked it out if that can be done."""
        if start not in self.lengths or end not in self.lengths:
            return None
        for point in self._in_line(start, end) if end not in self.lengths[start] else ():
            one, two = (self.lengths[point].get(own) for own in (start, end))
            ways = [minus(two, one), minus(one, two), total(one, two)] if one and two else []
            if self.find_length((start, end), ways):
                break
        if end not in self.lengths[start] and (parts := self._differences(start, end)):
            whole = formulas.hypotenuse(*parts)
            plain = [formulas.signed(sign, part) for part in parts for sign in (1, -1)]
            self.find_length((start, end), plain * (ZERO in parts) + [whole])
        return self.lengths[start].get(end)

    def direction(self, start: str, end: str) -> Formula | None:
        """Return the direction from one point to another, having worked it out if need be."""
        if known := self.known_angle(start, end):
            return known
        for point in self._in_line(start, end):
            if self.find_angle((start, end), either_way(self.angles[point, start])):
                return self.angles[start, end]
        if parts := self._differences(start, end):
            self.find_angle((start, end), slope(*parts))
        return self.angles.get((start, end))

    def projections(self, start: str, end: str) -> Place:
        """Return the x and y of the vector from one point to another."""
        if (start, end) not in self._arms:
            arm, given = self.arm(start, end), end in self.lengths[start]
            parts, way = self._differences(start, end), given and self.direction(start, end)
            if way or not parts:
                parts = polar(self.distance(start, end), way or Value(bearing(arm), "angle"))
            found = []
            for axis, formula in zip("xy", parts, strict=True):
                symbol = replace(arm_symbol(start, end), axis=axis, vector=False)
                value = Value(evaluate(formula), "length", symbol)
                self.draft.further(shown(Worked(value, formula)))
                found.append(value if value.number else ZERO)
            self._arms[start, end] = found[0], found[1]
        return self._arms[start, end]


def arm_symbol(start: str, end: str) -> Symbol:
    """Return the vector to a point from a base."""
    return Symbol("r", f"{end}/{start}", vector=True)


def either_way(way: Formula) -> list[Formula]:
    """Return the two directions of a line."""
    return [way, (minus if evaluate(way) >= math.pi else total)(way, HALF_TURN)]


def polar(length: Formula, way: Formula) -> Place:
    """Return the projections of a length in a direction."""
    return product(length, trig("cos", way)), product(length, trig("sin", way))


def slope(x: Formula, y: Formula) -> list[Formula]:
    """Return the directions that a vector with these projections may have."""
    if ZERO in (x, y):
        return [Value(bearing(complex(evaluate(x), evaluate(y))), "angle")]
    turn = applied("atan", formulas.quotient(y, x))
    return [turn, total(HALF_TURN, turn)]
