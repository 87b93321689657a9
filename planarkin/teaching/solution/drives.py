"""The first step: the drives' own rates, as given or as derivatives of a law."""

from __future__ import annotations

import math

from planarkin.model.curves import Term
from planarkin.model.description import GROUND, Drive
from planarkin.model.plane import bearing, segment_name
from planarkin.solving.frames import ZERO
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution.derivatives import as_formula, derivative
from planarkin.teaching.solution.document import (
    Equation,
    Heading,
    Line,
    Stated,
    Worked,
    item,
    phrase,
    text,
)
from planarkin.teaching.solution.formulas import (
    Formula,
    Symbol,
    Value,
    evaluate,
    product,
    quotient,
    size_of,
)
from planarkin.teaching.solution.scene import ANGULAR, LINEAR, Rate, Scene
from planarkin.teaching.solution.sheet import Sheet, sensed


def drive_name(drive: Drive) -> str:
    """Return the index of a drive's symbols."""
    if drive.kind == "distance":
        return segment_name(*drive.ends)
    return drive.target if drive.relative_to == GROUND else f"{drive.target}/{drive.relative_to}"


def coordinate(scene: Scene, index: int) -> Value:
    """Return a drive's angle or travel."""
    drive, start = scene.description.drives[index], scene.graph.starts[index]
    number = start + float(scene.readings.state.inputs[index][0][0])
    if abs(number) < 1e-12 * (1 if drive.angular else scene.graph.size):
        number = 0.0
    if drive.angular:
        return Value(number, "angle", Symbol("φ", drive_name(drive)))
    return Value(number * scene.measures.scale, "length", Symbol("s", drive_name(drive)))


def clock(scene: Scene) -> Value:
    """Return the time at which the laws are read."""
    now = float(scene.readings.rows.x[0]) if scene.measures.timed else scene.description.time
    return Value(now, "time", Symbol("t"))


def _given(sheet: Sheet, index: int) -> Value:
    """Return a drive's signed rate: ω or ε, or a derivative of the travel s."""
    scene, drive, order = sheet.scene, sheet.scene.description.drives[index], sheet.order
    kind, name = (ANGULAR if drive.angular else LINEAR)[order], drive_name(drive)
    sup = "" if drive.angular else "s"  # along the path, so that it is not taken for a point's
    number = float(scene.readings.state.inputs[index][order][0]) * scene.measures.factor(kind)
    return Value(number, kind, Symbol(("ωε" if drive.angular else "va")[order - 1], name, sup))


def relative_rate(sheet: Sheet, drive: Drive) -> Value:
    """Return the rate of a link that is driven against another."""
    return _given(sheet, sheet.scene.description.drives.index(drive))


def drive_step(sheet: Sheet) -> None:
    """Write what each drive gives."""
    sheet.begin(say.DRIVE_STEP)
    for index, drive in enumerate(sheet.scene.description.drives):
        sheet.write(_opening(sheet.scene, drive))
        result = _result(sheet, index, drive)
        if not drive.angular:
            _travel(sheet, drive, result)
        elif drive.relative_to == GROUND:
            sheet.note(sheet.learn(Rate("turn", drive.target), result))
        else:
            sheet.note(sensed(result))


def _opening(scene: Scene, drive: Drive) -> Line:
    if drive.kind == "distance":
        return text(say.CYLINDER_DRIVEN, cylinder=drive_name(drive))
    if drive.kind == "joint":
        way = scene.ways[drive.target]
        heading = Heading(bearing(way.direction))
        return text(say.JOINT_DRIVEN, joint=way.name, point=way.point, heading=heading)
    sentence = say.LINK_DRIVEN if drive.relative_to == GROUND else say.RELATIVE_DRIVEN
    return text(sentence, link=drive.target, other=drive.relative_to)


def _travel(sheet: Sheet, drive: Drive, result: Stated | Worked) -> None:
    """Write a signed rate of travel, and the vector that it gives the point."""
    rate = Rate("slide", drive.target or sheet.scene.cylinder_key(drive.ends))
    sheet.write(item(say.PLAIN, what=result))
    sheet.work_rate(rate, size_of(result.value))


def _result(sheet: Sheet, index: int, drive: Drive) -> Stated | Worked:
    given = _given(sheet, index)
    assert given.symbol is not None
    formula = None
    if not sheet.scene.measures.analogues:
        if isinstance(drive.law, Term):
            formula = _by_law(sheet, index, drive.law)
        elif drive.profile:
            formula = _by_position(sheet, index, drive)
    if formula is None:
        return Stated(given, "given")
    if not given.number:  # cos(π/2) leaves dust, and a mechanism at rest has no scale for it
        return Worked(given, formula)
    return sheet.work(given.symbol, formula, given.number, given.kind)


def _unit(scene: Scene, index: int) -> Value:
    """Return what turns a drive's formula, which is in the file's unit, into the output's."""
    return Value(1.0 if scene.description.drives[index].angular else scene.measures.scale)


def _by_law(sheet: Sheet, index: int, law: Term) -> Formula:
    time, place = clock(sheet.scene), coordinate(sheet.scene, index)
    assert place.symbol is not None
    formula = product(_unit(sheet.scene, index), as_formula(law, time))
    scale = 1.0 if place.kind == "angle" else sheet.scene.size
    placed = math.isclose(evaluate(formula), place.number, abs_tol=1e-9 * scale)
    equation = Equation((place.symbol, formula))
    stated = (equation,) if placed else phrase(say.OWN_ORIGIN, law=equation)
    sheet.write(text(say.LAW[sheet.order], law=stated, time=Stated(time, "given")))
    return derivative(formula) if sheet.order == 1 else derivative(derivative(formula))


def _by_position(sheet: Sheet, index: int, drive: Drive) -> Formula | None:
    """Return the formula of a speed that depends on position, or its rate: ω·dω/dφ."""
    place, unit = coordinate(sheet.scene, index), _unit(sheet.scene, index)
    if drive.angular:
        place = Value(place.number, "radians", place.symbol)
    speed, formula = _given(sheet.velocities, index), None
    if isinstance(drive.profile, Term):
        formula = product(unit, as_formula(drive.profile, quotient(place, unit)))
    if sheet.order == 1:
        sheet.write(text(say.PROFILE if formula else say.TABLE, position=Stated(place, "given")))
        return formula
    assert drive.profile is not None and speed.symbol is not None
    symbol = Symbol(speed.symbol.letter, speed.symbol.sub, speed.symbol.sup + "′")
    number = float(drive.profile.jet(ZERO + place.number / unit.number)[1][0])
    value = Value(number, "slope", symbol)
    slope = Worked(value, derivative(formula)) if formula else Stated(value, "given")
    sheet.write(text(say.CHAIN_RULE, slope=symbol), item(say.PLAIN, what=slope))
    return product(speed, slope.value)
