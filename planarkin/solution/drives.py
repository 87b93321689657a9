"""The first step: the drives' own rates, as given or as derivatives of a law."""

from __future__ import annotations

import math

from planarkin.language import sentences as say
from planarkin.model.description import GROUND, Drive
from planarkin.model.formulas import (
    Formula,
    Symbol,
    Value,
    evaluate,
    product,
    quotient,
    size_of,
)
from planarkin.model.functions import Term
from planarkin.model.plane import bearing, segment_name
from planarkin.solution.derivatives import as_formula, derivative
from planarkin.solution.document import (
    Bearing,
    Equality,
    Stated,
    Statement,
    Worked,
    item,
    phrase,
    text,
)
from planarkin.solution.scene import ANGULAR, LINEAR, Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, sensed
from planarkin.solving.frames import ZERO


def drive_name(drive: Drive) -> str:
    """Return the index of a drive's symbols."""
    if drive.kind == "distance":
        return segment_name(*drive.ends)
    return drive.target if drive.relative_to == GROUND else f"{drive.target}/{drive.relative_to}"


def coordinate(scene: Scene, index: int) -> Value:
    """Return a drive's angle or travel."""
    drive, start = scene.description.drives[index], scene.graph.starts[index]
    number = start + float(scene.results.state.inputs[index][0][0])
    if abs(number) < 1e-12 * (1 if drive.angular else scene.graph.size):
        number = 0.0
    if drive.angular:
        return Value(number, "angle", Symbol("φ", drive_name(drive)))
    return Value(number * scene.measures.scale, "length", Symbol("s", drive_name(drive)))


def clock(scene: Scene) -> Value:
    """Return the time at which the laws are read."""
    now = float(scene.results.rows.x[0]) if scene.measures.timed else scene.description.time
    return Value(now, "time", Symbol("t"))


def _given(pad: Scratchpad, index: int) -> Value:
    """Return a drive's signed rate: ω or ε, or a derivative of the travel s."""
    scene, drive, order = pad.scene, pad.scene.description.drives[index], pad.order
    kind, name = (ANGULAR if drive.angular else LINEAR)[order], drive_name(drive)
    sup = "" if drive.angular else "s"  # along the path, so that it is not taken for a point's
    number = float(scene.results.state.inputs[index][order][0]) * scene.measures.factor(kind)
    return Value(number, kind, Symbol(("ωε" if drive.angular else "va")[order - 1], name, sup))


def relative_rate(pad: Scratchpad, drive: Drive) -> Value:
    """Return the rate of a link that is driven against another."""
    return _given(pad, pad.scene.description.drives.index(drive))


def drive_step(pad: Scratchpad) -> None:
    """Write what each drive gives."""
    pad.begin(say.DRIVE_STEP)
    for index, drive in enumerate(pad.scene.description.drives):
        pad.write(_opening(pad.scene, drive))
        result = _result(pad, index, drive)
        if not drive.angular:
            _travel(pad, drive, result)
        elif drive.relative_to == GROUND:
            pad.note(pad.learn(Rate("turn", drive.target), result))
        else:
            pad.note(sensed(result))


def _opening(scene: Scene, drive: Drive) -> Statement:
    if drive.kind == "distance":
        return text(say.CYLINDER_DRIVEN, cylinder=drive_name(drive))
    if drive.kind == "joint":
        way = scene.ways[drive.target]
        heading = Bearing(bearing(way.direction))
        return text(say.JOINT_DRIVEN, joint=way.name, point=way.point, heading=heading)
    sentence = say.LINK_DRIVEN if drive.relative_to == GROUND else say.RELATIVE_DRIVEN
    return text(sentence, link=drive.target, other=drive.relative_to)


def _travel(pad: Scratchpad, drive: Drive, result: Stated | Worked) -> None:
    """Write a signed rate of travel, and the vector that it gives the point."""
    rate = Rate("slide", drive.target or pad.scene.cylinder_key(drive.ends))
    pad.write(item(say.PLAIN, what=result))
    pad.work_rate(rate, size_of(result.value))


def _result(pad: Scratchpad, index: int, drive: Drive) -> Stated | Worked:
    given = _given(pad, index)
    assert given.symbol is not None
    formula = None
    if not pad.scene.measures.analogues:
        if isinstance(drive.law, Term):
            formula = _by_law(pad, index, drive.law)
        elif drive.profile:
            formula = _by_position(pad, index, drive)
    if formula is None:
        return Stated(given, "given")
    if not given.number:  # cos(π/2) leaves dust, and a mechanism at rest has no scale for it
        return Worked(given, formula)
    return pad.work(given.symbol, formula, given.number, given.kind)


def _unit(scene: Scene, index: int) -> Value:
    """Return what turns a drive's formula, which is in the file's unit, into the output's."""
    return Value(1.0 if scene.description.drives[index].angular else scene.measures.scale)


def _by_law(pad: Scratchpad, index: int, law: Term) -> Formula:
    time, place = clock(pad.scene), coordinate(pad.scene, index)
    assert place.symbol is not None
    formula = product(_unit(pad.scene, index), as_formula(law, time))
    scale = 1.0 if place.kind == "angle" else pad.scene.size
    placed = math.isclose(evaluate(formula), place.number, abs_tol=1e-9 * scale)
    equation = Equality((place.symbol, formula))
    stated = (equation,) if placed else phrase(say.OWN_ORIGIN, law=equation)
    pad.write(text(say.LAW[pad.order], law=stated, time=Stated(time, "given")))
    return derivative(formula) if pad.order == 1 else derivative(derivative(formula))


def _by_position(pad: Scratchpad, index: int, drive: Drive) -> Formula | None:
    """Return the formula of a speed that depends on position, or its rate: ω·dω/dφ."""
    place, unit = coordinate(pad.scene, index), _unit(pad.scene, index)
    if drive.angular:
        place = Value(place.number, "radians", place.symbol)
    speed, formula = _given(pad.velocities, index), None
    if isinstance(drive.profile, Term):
        formula = product(unit, as_formula(drive.profile, quotient(place, unit)))
    if pad.order == 1:
        pad.write(text(say.PROFILE if formula else say.TABLE, position=Stated(place, "given")))
        return formula
    assert drive.profile is not None and speed.symbol is not None
    symbol = Symbol(speed.symbol.letter, speed.symbol.sub, speed.symbol.sup + "′")
    number = float(drive.profile.jet(ZERO + place.number / unit.number)[1][0])
    value = Value(number, "slope", symbol)
    slope = Worked(value, derivative(formula)) if formula else Stated(value, "given")
    pad.write(text(say.CHAIN_RULE, slope=symbol), item(say.PLAIN, what=slope))
    return product(speed, slope.value)
