"""An answer as a student typed it, and whether it agrees with a value."""

import math
import re
from typing import NamedTuple

from planarkin.errors import InputError, listed, quoted
from planarkin.reading import units
from planarkin.reading.typography import keyword, plain_formula
from planarkin.reading.values import Scope
from planarkin.results.measures import KINDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results

_DIRECTIONS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
_MOTIONS = {
    "instant translation": "instant.*transl|мгновенно.*поступ|瞬时平[移动]",
    "general": "general|plan[ea]|плоск|平面",
    "translation": "translat|поступ|平[移动]",
    "rotation": "rotat|вращ|转动",
    "rest": r"\brest|поко|неподвиж|静止",
}
_NONE = {keyword(word) for word in ("none", "нет", "无")}
_UNDEFINED = {*_NONE, "undefined", "null", "inf", "infinity", "∞"}
_SQUARE = 1e-6  # a vector with less than this share along a direction is square to it


class Answer(NamedTuple):
    """A value in the file's units; None for `undefined`, and a word for a kind of motion."""

    value: float | str | None
    sense: str | None = None
    signed: bool = False
    unit: float = 1.0  # of what was typed, in the file's units
    unit_name: str = ""


class Outcome(NamedTuple):
    """What a quantity comes to. `along` is the direction that a positive value has."""

    value: float | str | None
    along: complex = 0j


def read_answer(
    text: str, quantity: Quantity, scope: Scope, angular: bool, column_unit: str = ""
) -> Answer:
    """Read an answer. A bare one is in its column's unit, if that has one."""
    word = " ".join(keyword(text).split())
    if quantity.kind == "text":
        return Answer(_motion(text))
    if word in _UNDEFINED:
        return Answer(0.0 if word in _NONE and quantity.field.startswith("coriolis") else None)
    kind = KINDS[quantity.kind].typed[angular]
    to_output = 180 / math.pi if kind is units.ANGLE else 1.0
    formula = plain_formula(text).strip().lstrip("≈~")
    value, sense = scope.parse(formula, kind is units.ANGLE)
    if kind is units.ANGLE and value.radians:
        column_unit = ""
    unit = column_unit if value.bare else units.unit_written(formula)
    size = scope.number(f"1 {unit}", kind) * to_output if unit else 1.0
    if value.bare and unit:
        number = scope.settle(value, units.NUMBER, text).number * size
    else:
        number = scope.settle(value, kind, text).number * to_output
    scope.doubts.clear()
    if sense:
        _check_sense(text, quantity, sense, number)
    return Answer(number, sense, number < 0 or formula.startswith("+"), size, unit or "")


def _motion(text: str) -> str:
    for kind, stems in _MOTIONS.items():
        if re.search(stems, text.lower()):
            return kind
    raise InputError(f"{quoted(text)} is no kind of motion.\nWrite {listed(_MOTIONS, 'or')}.")


def _check_sense(text: str, quantity: Quantity, sense: str, number: float) -> None:
    if number < 0:
        raise InputError(f"{quoted(text)} has both a minus sign and a sense.\nKeep one of the two.")
    turning = quantity.kind in ("omega", "alpha", "load")
    pointing = quantity.kind in ("speed", "acceleration") or quantity.field in ("x", "y", "s")
    if not (turning if sense in ("cw", "ccw") else pointing):
        advice = "cw or ccw" if turning else "up, down, left or right" if pointing else "no sense"
        raise InputError(f"'{sense}' says nothing about {quantity.label}, which takes {advice}.")


def outcome(results: Results, quantity: Quantity) -> Outcome:
    """Return a quantity's value, with the direction that a sense is judged by."""
    value = results.value(quantity)
    return Outcome(value, results.way(quantity) if isinstance(value, float) and value else 0j)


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
            given = given if abs(given) < 361 else given % 360
            true = given + math.remainder(true - given, 360)
            true *= abs(true) > 1e-9
        else:
            given, true = abs(given), abs(true)
        off, basis = abs(given - true), abs(true) or scale
        if off <= (self.tolerance + 1e-12) * basis:
            return off / basis if off else 0.0
        if off < 0.051 * abs(true) and _rounds_to(true / answer.unit, given / answer.unit):
            return off / basis
        return None

    def sense_agrees(self, answer: Answer, truth: Outcome, quantity: Quantity) -> bool:
        """Tell whether an answer's sign or sense, as far as it gives one, is right."""
        given, true = answer.value, truth.value
        if not isinstance(given, float) or not isinstance(true, float) or not (true and given):
            return True
        if answer.sense in ("cw", "ccw"):
            return (true > 0) == (answer.sense == "ccw")
        if answer.sense:
            vector = truth.along * math.copysign(1, true)
            return all(
                (vector / _DIRECTIONS[way]).real > _SQUARE for way in answer.sense.split("_")
            )
        size_only = quantity.spec.has("size") and not (answer.signed or self.signed)
        return size_only or quantity.kind == "angle" or (true > 0) == (given > 0)


def _rounds_to(true: float, given: float) -> bool:
    """Tell whether a value rounds to the one given at two or more digits; a half either way."""
    return any(
        abs(float(f"{true * nudge:.{digits}g}") - given) <= 1e-11 * abs(given)
        for digits in range(2, 12)
        for nudge in (1 + 1e-13, 1 - 1e-13)
    )
