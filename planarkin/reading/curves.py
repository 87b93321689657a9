"""A joint's `curve`."""

import math
from itertools import pairwise
from typing import Literal

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, Remark
from planarkin.model.curves.contours import Contour, FormulaContour, SplineContour
from planarkin.model.curves.path import CurvedPath
from planarkin.model.curves.touching import Axes
from planarkin.model.plane import TURN
from planarkin.reading import keys, units
from planarkin.reading.formula import SpoiledError
from planarkin.reading.reader import Fields, Reader
from planarkin.reading.tree import Node, Pairs
from planarkin.reading.typography import plain_formula

_FORMS: dict[tuple[str, ...], tuple[Literal["y", "x", "r", "xy"], str, units.Kind]] = {
    ("y",): ("y", "x", units.LENGTH),
    ("x",): ("x", "y", units.LENGTH),
    ("r",): ("r", "theta", units.ANGLE),
    ("x", "y"): ("xy", "u", units.NUMBER),
}
_WAYS = (
    "Write {y: x^2/4}, {r: 2 - cos(theta)}, {x: 3*cos(u), y: 2*sin(u)} or "
    "{points: [[0, 0], [1, 2], [3, 3]]}."
)
_ONE_POINT = 1e-9  # of the extent


def curve_of(reader: Reader, node: Node, rider: str) -> CurvedPath:
    """Return the curve that a rider follows."""
    if not isinstance(node, Pairs):
        raise InputError(f"a curve is a mapping.\n{_WAYS}", node.line)
    mistakes, fields = len(reader.mistakes), reader.fields(node, keys.CURVE, "curve")
    given = tuple(key for key in ("x", "y", "r", "points") if key in fields)
    if given != ("points",) and given not in _FORMS:
        raise InputError(f"a curve needs one shape.\n{_WAYS}", node.line)
    for key in ("from", "to") if given == ("points",) else ("closed",):
        if key in fields:
            raise InputError(
                f"`{key}` is not for this kind of curve.\nPoints take `closed`. A formula takes "
                "`from` and `to`, and is closed if it meets itself.",
                fields[key].line,
            )
    origin = reader.place(fields["origin"], "origin") if "origin" in fields else None
    if origin == rider:
        raise InputError(
            f"{rider} cannot be both the origin of the curve and its rider.", node.line
        )
    angle = reader.number(fields["angle"], units.ANGLE, "angle") if "angle" in fields else 0.0
    base = reader.segment(fields["relative_to"], "relative_to") if "relative_to" in fields else None
    contour = _spline(reader, fields) if "points" in fields else _formula(reader, fields, given)
    if len(reader.mistakes) > mistakes:
        raise SpoiledError
    if contour.bounded and not contour.extent:
        raise InputError(
            "the curve has no length: its formulas are constant, or have no values.\n"
            "Check them, and `from` and `to`.",
            node.line,
        )
    return CurvedPath(contour, Axes(origin or reader.place_at(0.0, 0.0), angle, base))


def _formula(reader: Reader, fields: Fields, given: tuple[str, ...]) -> Contour:
    form, variable, kind = _FORMS[given]
    formulas = tuple(
        reader.formula(fields[k], units.LENGTH, f"the curve's {k}", variable) for k in given
    )
    bounds = {
        key: _bound(reader, fields[key], kind, key) for key in ("from", "to") if key in fields
    }
    if kind is units.LENGTH:
        low, high = bounds.get("from", -math.inf), bounds.get("to", math.inf)
        _doubt_unit(reader, fields[form], variable)
    else:
        low = bounds.get("from", 0.0 if bounds.get("to", TURN) > 0 else bounds["to"] - TURN)
        high = bounds.get("to", low + TURN)
    if not low < high:
        raise InputError("`from` must be less than `to`.\nSwap them.", fields["to"].line)
    return FormulaContour(low, high, form, formulas)


def _bound(reader: Reader, node: Node, kind: units.Kind, key: str) -> float:
    """Return a bound. That of u is a plain number, but may be written as an angle."""
    if kind is units.NUMBER:
        try:
            amount = reader.scope.parse(reader.text(node, key), None)[0]
        except InputError:
            return reader.number(node, kind, key)
        kind = kind if amount.bare else units.ANGLE
        if amount.bare and abs(amount.number) in (90, 180, 270, 360):
            text = (
                f"u is a plain number, so `{key}: {amount.number:g}` is in radians as an angle.\n"
                f"Write {amount.number:g} deg if that is meant."
            )
            reader.warnings.append(Remark(text, node.line))
    return reader.number(node, kind, key)


def _doubt_unit(reader: Reader, node: Node, variable: str) -> None:
    unit = units.length_unit(units.unit_written(plain_formula(reader.text(node, variable))) or "")
    if unit and units.LENGTH_UNITS[unit] != reader.scope.micrometres:
        text = (
            f"the curve's formula ends in {unit}, but {variable} in it is in the file's unit.\n"
            f"If both are in {unit}, write units: {unit}."
        )
        reader.warnings.append(Remark(text, node.line))


def _spline(reader: Reader, fields: Fields) -> Contour:
    rows, closed = (
        reader.items(fields["points"], "points"),
        reader.flag(fields.get("closed"), "closed"),
    )
    refusal = InputError(
        f"a curve has from 2 points, or 3 if it is closed, to the limit of "
        f"{limits.CURVE_POINTS:,}.",
        fields["points"].line,
    )
    if not 2 <= len(rows) <= limits.CURVE_POINTS:
        raise refusal
    mistakes = len(reader.mistakes)
    places = [complex(*reader.two(row, units.LENGTH, "a point of the curve")) for row in rows]
    if len(reader.mistakes) > mistakes:
        raise SpoiledError
    near = _ONE_POINT * float(np.abs(np.array(places) - places[0]).max())
    if closed and abs(places[-1] - places[0]) <= near:
        places.pop()
    for row, (before, place) in zip(rows[1:], pairwise(places), strict=False):
        if abs(place - before) <= near:
            raise InputError("a point of the curve repeats the one before.\nKeep one.", row.line)
    if len(places) < 2 + closed:
        raise refusal
    return SplineContour.through(places, closed)
