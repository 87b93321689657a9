"""An answer as a student typed it, and whether it agrees with a value."""

from __future__ import annotations

import cmath
import math
import re
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, listed, quoted
from planarkin.reading import units
from planarkin.reading.sheets import refuse_date
from planarkin.reading.typography import keyword, plain_formula
from planarkin.results.measures import KINDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import Study

_DIRECTIONS = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
_MOTIONS = {
    "instant translation": "instant.*transl|мгновенно.*поступ|瞬时平[移动]",
    "general": "general|plan[ea]|плоск|平面",
    "translation": "translat|поступ|平[移动]",
    "rotation": "rotat|вращ|转动",
    "rest": r"\brest|поко|неподвиж|静止",
}
_NONE = {keyword(word) for word in ("none", "нет", "无")}
_UNDEFINED = {*_NONE, "undefined", "null", "inf", "infinity", "unbounded", "∞"}
_NUMERAL = re.compile(r"(?=[.,]?\d)(\d*)([.,]\d+)?(?:(?:[eE]|\s*\*\s*10\^)\(?([+-]?\d{1,3}))?")
# The words that a solution puts between a size and its direction are passed over.
_HEADED = re.compile(
    r"(.+?)(?:, \D.*?)?,?\s*(?:\bat |под углом |方向|∠|@)\s*"
    r"([+-]?\d{1,4}(?:[.,]\d+)?(?:e-\d\d?)?)\s*(?:°|deg\w*|град\w*)"
    r"\s*(?:[→↑←↓↗↖↙↘]|<-|->|up|down|(?:up|down)-(?:left|right))?"
)
_SQUARE = 1e-11  # a vector with less than this share along a direction is square to it


class Answer(NamedTuple):
    """A value in the file's units; None for `undefined`, and a word for a kind of motion."""

    value: float | str | None
    sense: str | None = None
    signed: bool = False
    unit: float = 1.0  # of what was typed, in the file's units
    unit_name: str = ""
    step: float = 0.0  # the worth of its last digit in the file's units; 0 for a formula
    digits: int = 0  # how many of them are significant for certain
    heading: Answer | None = None  # the direction that is given with a size


class Outcome(NamedTuple):
    """What a quantity comes to. `along` is the direction that a positive value has."""

    value: float | str | None
    along: complex = 0j


def read_answer(text: str, quantity: Quantity, study: Study, column_unit: str = "") -> Answer:
    """Read an answer. A bare one is in its column's unit, if that has one."""
    refuse_date(text)
    formula = _own_value(plain_formula(text[: 2 * limits.FORMULA_CHARACTERS]), quantity, study)
    word = " ".join(keyword(formula).split())
    if quantity.kind == "text":
        return Answer(_motion(formula))
    if word in _UNDEFINED:
        return Answer(0.0 if word in _NONE and quantity.field.startswith("coriolis") else None)
    if not (headed := _HEADED.fullmatch(formula)):
        return _number(formula, quantity, study, column_unit)
    size = _number(headed[1], quantity, study, column_unit)
    if not _points(quantity):
        raise InputError(f"a direction says nothing about {quantity.label}.\nLeave it out.")
    degrees = float(headed[2].replace(",", "."))
    return size._replace(heading=Answer(degrees, step=_last_digit(headed[2])[0]))


def _own_value(formula: str, quantity: Quantity, study: Study) -> str:
    """Return the end of a line such as `v_D = ω·l = 1.29 m/s`, unless that is of another thing."""
    name, *chain = (part.strip() for part in re.split("[=≈]", formula))
    if chain and name and (other := study.find(name)) and other.plain != quantity.plain:
        raise InputError(f"{quoted(name)} is {other.label}, and {quantity.label} is asked for.")
    return (chain[-1] if chain else name).lstrip("~ ")


def _number(formula: str, quantity: Quantity, study: Study, column_unit: str) -> Answer:
    scope, measures = study.document.scope, study.measures()
    kind, own = KINDS[quantity.kind].typed[measures.angular], measures.unit(quantity.kind)
    if quantity.kind == "d_inertia" and formula.endswith(plain_formula(own)):  # no file has it
        formula, column_unit = formula.removesuffix(plain_formula(own)).strip(), own
    value, sense = scope.parse(formula, kind is units.ANGLE)
    if kind is units.ANGLE and value.radians:
        column_unit = ""
    unit = (column_unit if value.bare else units.unit_written(formula)) or ""
    size = study.unit_size(quantity, unit)
    if value.bare and unit:
        number = scope.settle(value, units.NUMBER, formula).number * size
    else:
        number = scope.settle(value, kind, formula).number * measures.factor(quantity.kind)
    scope.doubts.clear()
    if sense:
        _check_sense(formula, quantity, sense, number)
    step, digits = _last_digit(formula, abs(number) / size)
    return Answer(number, sense, number < 0 or formula[:1] == "+", size, unit, step * size, digits)


def _last_digit(formula: str, size: float | None = None) -> tuple[float, int]:
    """Return what a numeral's last digit is worth, and its digits; 0 for a formula of that size."""
    if not (match := _NUMERAL.search(formula)):
        return 0.0, 0
    whole, fraction, power = match[1], (match[2] or ".")[1:], min(int(match[3] or 0), 300)
    step = 10.0 ** (power - len(fraction))
    if size is not None and not math.isclose(int(whole + fraction) * step, size, rel_tol=1e-9):
        return 0.0, 0
    digits = (whole + fraction).lstrip("0")
    return step, len(digits if fraction else digits.rstrip("0"))


def _motion(text: str) -> str:
    for kind, stems in _MOTIONS.items():
        if re.search(stems, text.lower()):
            return kind
    raise InputError(f"{quoted(text)} is no kind of motion.\nWrite {listed(_MOTIONS, 'or')}.")


def _points(quantity: Quantity) -> bool:
    return quantity.kind in ("speed", "acceleration") or quantity.field in ("x", "y", "s")


def _check_sense(text: str, quantity: Quantity, sense: str, number: float) -> None:
    turning, pointing = quantity.kind in ("omega", "alpha", "load"), _points(quantity)
    if not (turning if sense in ("cw", "ccw") else pointing or quantity.spec.has("heading")):
        advice = "cw or ccw" if turning else "up, down, left or right" if pointing else "no sense"
        raise InputError(f"'{sense}' says nothing about {quantity.label}, which takes {advice}.")
    # A component, or a rate along a path, has a sign of its own beside the way that it points.
    signed = quantity.spec.basic or quantity.field in (
        "s",
        "v_rel",
        "a_rel",
        "a_t",
        "v_angle",
        "a_angle",
    )
    if number < 0 and not (sense == "cw" or signed):
        raise InputError(f"{quoted(text)} has a minus sign and a sense that contradict.\nKeep one.")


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
            agrees = all((vector / _DIRECTIONS[way]).real > _SQUARE for way in ways)
            if answer.heading and isinstance(degrees := answer.heading.value, float):
                actual = math.degrees(cmath.phase(vector))
                agrees &= self._angle_error(answer.heading, degrees, actual) is not None
            return agrees and (given > 0 or true < 0)
        size_only = quantity.spec.has("size") and not (answer.signed or self.signed)
        return size_only or (true > 0) == (given > 0)


def _rounds_to(true: float, given: float, typed: int) -> bool:
    """Tell whether a value rounds to the one given: at the digits typed, and at two or more."""
    return any(
        abs(float(f"{true * nudge:.{digits}g}") - given) <= 1e-11 * abs(given)
        for digits in range(max(2, typed), 12)
        for nudge in (1 + 1e-13, 1 - 1e-13)
    )
