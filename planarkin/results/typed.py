"""A quantity's value as a person types it: in an answer, or under `known`."""

from __future__ import annotations

import math
import re
from itertools import cycle
from typing import NamedTuple

from planarkin import limits
from planarkin.errors import InputError, listed, quoted
from planarkin.model import plane
from planarkin.reading import units
from planarkin.reading.sheets import refuse_date
from planarkin.reading.typography import keyword, plain_formula
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import Study

MOTIONS = {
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
    r"(.+?)(?:,(?: \D|[^\d\s]).*?)?,?\s*(?:\bat |под углом |方向角?为?|∠|@)\s*"
    r"([+-]?\d{1,4}(?:[.,]\d+)?(?:e-\d\d?)?)\s*(?:°|deg\w*|град\w*)?"
    r"\s*(?:[→↑←↓↗↖↙↘]|<-|->|up|down|(?:up|down)-(?:left|right))?"
)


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
    degrees = study.document.scope.numeral(float(headed[2].replace(",", ".")))
    return size._replace(heading=Answer(degrees, step=_last_digit(headed[2])[0]))


def _own_value(formula: str, quantity: Quantity, study: Study) -> str:
    """Return the end of a line such as `v_D = ω·l = 1.29 m/s`, unless that is of another thing."""
    name, *chain = (part.strip() for part in re.split("[=≈]", formula))
    if chain and name and (other := study.find(name)) and other.plain != quantity.plain:
        raise InputError(f"{quoted(name)} is {other.label}, and {quantity.label} is asked for.")
    return re.sub(r"(?<=[^\W\d]|[\d)])[.。]$", "", (chain[-1] if chain else name).lstrip("~ "))


def _number(formula: str, quantity: Quantity, study: Study, column_unit: str) -> Answer:
    scope, measures = study.document.scope, study.measures()
    kind, own = study.typed_kind(quantity), quantity.unit_in(measures)
    if quantity.kind == "d_inertia" and formula.endswith(plain_formula(own)):  # no file has it
        formula, column_unit = formula.removesuffix(plain_formula(own)).strip(), own
    value, sense = scope.parse(formula, kind)
    in_radians = kind is units.ANGLE and value.radians
    column_unit = "" if in_radians else column_unit or quantity.unit
    unit = (column_unit if value.bare else units.unit_written(formula)) or ""
    size = study.unit_size(quantity, unit)
    if value.bare and unit:
        number = scope.settle(value, units.NUMBER, formula).number * size
    else:
        number = scope.settle(value, kind, formula).number * study.in_output(quantity)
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
    for kind, stems in MOTIONS.items():
        if re.search(stems, text.lower()):
            return kind
    raise InputError(f"{quoted(text)} is no kind of motion.\nWrite {listed(MOTIONS, 'or')}.")


def _points(quantity: Quantity) -> bool:
    if quantity.of_cycle or quantity.owner in ("sliding drive", "unknown"):
        return False
    if quantity.kind == "force":
        return quantity.owner != "pin" and quantity.field not in ("tension", "tangential")
    return quantity.kind in ("speed", "acceleration") or quantity.field in ("x", "y", "s", "travel")


def _check_sense(text: str, quantity: Quantity, sense: str, number: float) -> None:
    turning = quantity.kind in ("turn", "omega", "alpha", "load", "torque")
    pointing = _points(quantity)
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
    signed = signed or (quantity.kind == "force" and not quantity.spec.has("unsigned"))
    if number < 0 and not (sense == "cw" or signed):
        raise InputError(f"{quoted(text)} has a minus sign and a sense that contradict.\nKeep one.")


def outcome(results: Results, quantity: Quantity) -> Outcome:
    """Return a quantity's value, with the direction that a sense is judged by."""
    value = results.value(quantity)
    return Outcome(value, results.way(quantity) if isinstance(value, float) and value else 0j)


def outcomes(results: Results, quantity: Quantity) -> list[Outcome]:
    """Return the same for each row."""
    values, ways = results.column(quantity), results.ways(quantity).tolist()
    return [
        Outcome(value, plane.unit(complex(way)) if isinstance(value, float) and value else 0j)
        for value, way in zip(values, cycle(ways))
    ]
