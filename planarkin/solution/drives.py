"""The first step: the drives' own rates, as given or as derivatives of a law."""

import math

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.derivatives import derivative
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import Formula, Value, evaluate, product, quotient, size_of, tidied
from planarkin.model.plane import bearing
from planarkin.results.snapshot import drive_state
from planarkin.solution.document import Bearing, Equality, Part, Stated, Worked, item, phrase, text
from planarkin.solution.scene import Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, sensed
from planarkin.solving.frames import ZERO


def _symbol(scene: Scene, index: int, order: int) -> Symbol:
    """Return the symbol of a drive's coordinate or rate. A travel's is told from a point's."""
    drive, numbers = scene.description.drives[index], scene.numbering.numbers
    if not drive.angular:
        return Symbol(symbols.letter(order), drive.subject, symbols.mark("travel" * bool(order)))
    links = "/".join(numbers[body] for body in scene.graph.actuators[index].bodies if body)
    return Symbol(symbols.letter(order, True), links)


def coordinate(scene: Scene, index: int, order: int = 0) -> Value:
    """Return a drive's angle or travel, or a signed rate of it."""
    number, kind = drive_state(scene.results, index)[order]
    factor = 1.0 if kind == "angle" else scene.measures.factor(kind)
    return Value(number * factor, kind, _symbol(scene, index, order))


def clock(scene: Scene) -> Value:
    """Return the time at which the laws are read."""
    now = float(scene.results.rows.x[0]) if scene.measures.timed else scene.description.time
    return Value(now, "time", Symbol("t"))


def drive_step(pad: Scratchpad) -> None:
    """Write what each drive gives."""
    scene = pad.scene
    pad.begin(tr(say.DRIVE_STEP))
    for index, drive in enumerate(scene.description.drives):
        _, _, bodies, track, _, reason = scene.graph.actuators[index]
        first, second = (scene.graph.bodies[body].name for body in bodies)
        names: dict[str, Part] = {"first": first, "second": second, "name": drive.subject}
        if track:
            names.update(
                point=track.point, heading=Bearing(bearing(scene.ways[track.name].direction))
            )
        pad.write(text(reason, **names))
        result = _result(pad, index, drive)
        if track:  # its signed rate, and then the vector that this gives the point
            pad.note((result,))
            pad.work_rate(Rate("slide", track.name), size_of(result.value))
        else:
            pad.note(sensed(result) if bodies[1] else pad.learn(Rate("turn", first), result))


def _result(pad: Scratchpad, index: int, drive: Drive) -> Stated | Worked:
    given = coordinate(pad.scene, index, pad.order)
    assert given.symbol is not None
    formula = None
    if not pad.scene.measures.analogues:
        if drive.law and drive.law.formula:
            formula = _by_law(pad, index, drive.law.formula)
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


def _by_law(pad: Scratchpad, index: int, law: Formula) -> Formula:
    time, place = clock(pad.scene), coordinate(pad.scene, index)
    assert place.symbol is not None
    formula = product(_unit(pad.scene, index), tidied(law, time))
    scale = 1.0 if place.kind == "angle" else pad.scene.size
    placed = math.isclose(evaluate(formula), place.number, abs_tol=1e-9 * scale)
    equation = Equality((place.symbol, formula))
    stated = (equation,) if placed else phrase(say.OWN_ORIGIN, law=equation)
    pad.write(text(say.LAW[pad.order], law=stated, time=Stated(time, "given")))
    for _ in range(pad.order):
        formula = tidied(derivative(formula))
    return formula


def _by_position(pad: Scratchpad, index: int, drive: Drive) -> Formula | None:
    """Return the formula of a speed that depends on position, or its rate: ω·dω/dφ."""
    place, unit = coordinate(pad.scene, index), _unit(pad.scene, index)
    if drive.angular:
        place = Value(place.number, "radians", place.symbol)
    speed, formula = coordinate(pad.scene, index, 1), None
    if drive.profile and drive.profile.formula:
        formula = product(unit, tidied(drive.profile.formula, quotient(place, unit)))
    if pad.order == 1:
        pad.write(text(say.PROFILE if formula else say.TABLE, position=Stated(place, "given")))
        return formula
    assert drive.profile is not None and speed.symbol is not None
    symbol = Symbol(speed.symbol.letter, speed.symbol.sub, speed.symbol.sup + "′")
    number = float(drive.profile.jet(ZERO + place.number / unit.number)[1][0])
    value = Value(number, "slope", symbol)
    slope = Worked(value, tidied(derivative(formula))) if formula else Stated(value, "given")
    pad.write(text(say.CHAIN_RULE, slope=symbol), item(say.PLAIN, what=slope))
    return product(speed, slope.value)
