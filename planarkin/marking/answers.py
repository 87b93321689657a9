"""Whether an answer agrees with a value."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from planarkin.model.plane import way_of
from planarkin.results.names import Quantity
from planarkin.results.typed import Answer, Outcome

_SQUARE = 1e-11  # a vector with less than this share along a direction is square to it


class Rules(NamedTuple):
    """How strictly to mark."""

    tolerance: float = 0.01
    signed: bool = False

    def size_error(
        self, answer: Answer, truth: Outcome, quantity: Quantity, scale: float
    ) -> float | None:
        """Return how far off an answer's size is, as a share; None if that is too far."""
        given, true = answer.value, truth.value
        if not isinstance(given, float) or not isinstance(true, float):
            return 0.0 if given == true else None
        if quantity.kind == "angle":
            return self._angle_error(answer, given, true)
        given, true = abs(given), abs(true)
        off, basis = abs(given - true), abs(true) or scale
        if off <= (self.tolerance + 1e-12) * basis:
            return off / basis if off else 0.0
        if off < 0.051 * abs(true) and _rounds_to(
            true / answer.unit, given / answer.unit, answer.digits
        ):
            return off / basis
        return None

    def _angle_error(self, answer: Answer, given: float, true: float) -> float | None:
        """An angle has no zero of its own, so the tolerance is taken of one radian."""
        off = abs(math.remainder(true - given, 360))
        rounded = answer.step / 2 if answer.step <= 1 else 0.0
        near = off <= max(math.degrees(self.tolerance), rounded) + 1e-10
        return math.radians(off) if near else None

    def sense_agrees(self, answer: Answer, truth: Outcome, quantity: Quantity) -> bool:
        """Tell whether an answer's sign or sense, as far as it gives one, is right."""
        given, true = answer.value, truth.value
        if not isinstance(given, float) or not isinstance(true, float) or not (true and given):
            return True
        if answer.sense in ("cw", "ccw"):
            return (true > 0) == (answer.sense == "ccw")
        vector = truth.along * math.copysign(1, true)
        if quantity.kind == "angle":
            vector, given, true = cmath.rect(1, math.radians(true)), 1.0, 1.0
        if answer.sense or answer.heading:
            ways = answer.sense.split("_") if answer.sense else []
            agrees = all((vector / way_of(way)).real > _SQUARE for way in ways)
            if answer.heading and isinstance(degrees := answer.heading.value, float):
                actual = math.degrees(cmath.phase(vector))
                agrees &= self._angle_error(answer.heading, degrees, actual) is not None
            return agrees and (given > 0 or true < 0)
        return (self.takes_size(quantity) and not answer.signed) or (true > 0) == (given > 0)

    def takes_size(self, quantity: Quantity) -> bool:
        """Tell whether an answer with no sign is read as a size."""
        return quantity.spec.has("size") and not self.signed


def _rounds_to(true: float, given: float, typed: int) -> bool:
    """Tell whether a value rounds to the one given: at the digits typed, and at two or more."""
    return any(
        abs(float(f"{true * nudge:.{digits}g}") - given) <= 1e-11 * abs(given)
        for digits in range(max(2, typed), 12)
        for nudge in (1 + 1e-13, 1 - 1e-13)
    )
