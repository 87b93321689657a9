"""The first step: the drives' own rates, as given or as derivatives of a law."""

import math
from dataclasses import replace

from planarkin.language import force_sentences, symbols
from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.derivatives import derivative
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import (
    Formula,
    Value,
    evaluate,
    hypotenuse,
    product,
    quotient,
    size_of,
    tidied,
)
from planarkin.model.plane import bearing
from planarkin.results.snapshot import drive_state
from planarkin.solution.document import (
    Bearing,
    Equality,
    Part,
    Stated,
    Statement,
    Worked,
    phrase,
    shown,
    text,
)
from planarkin.solution.scene import Rate, Scene
from planarkin.solution.scratchpad import Scratchpad, sensed
from planarkin.solving.frames import ZERO


def drive_symbol(scene: Scene, index: int, order: int) -> Symbol:
    """Return the symbol of a drive's coordinate or rate. A travel's is told from a point's."""
    drive, numbers = scene.description.drives[index], scene.numbering.numbers
    if pushed := scene.graph.actuators[index].pushed:
        axis = "x" if pushed[1] == 1 else "y"
        letter = symbols.letter(order)
        return Symbol(letter, pushed[0], axis=axis) if order else Symbol(axis, pushed[0])
    if track := scene.graph.actuators[index].track:
        way = scene.ways[track.name]
        sub = drive.subject if way.guide.kind == "swing" else scene.tag(way)
        return Symbol(symbols.letter(order), sub, symbols.mark("travel" * bool(order)))
    links = "/".join(numbers[body] for body in scene.graph.actuators[index].bodies if body)
    return Symbol(symbols.letter(order, True), links)


def coordinate(scene: Scene, index: int, order: int = 0) -> Value:
    """Return a drive's angle or travel, or a signed rate of it."""
    number, kind = drive_state(scene.results, index)[order]
    factor = 1.0 if kind == "angle" else scene.measures.factor(kind)
    return Value(number * factor, kind, drive_symbol(scene, index, order))


def clock(scene: Scene) -> Value:
    """Return the time at which the laws are read."""
    now = float(scene.results.rows.x[0]) if scene.measures.timed else scene.description.time
    return Value(now, "time", Symbol("t"))


def is_steady(drive: Drive) -> bool:
    """Tell whether the file gives a drive's two rates as numbers."""
    return not (drive.timed or drive.profile or drive.governed)


def is_stated(scene: Scene, index: int) -> bool:
    """Tell whether a drive's coordinate fixes the position, and does not merely follow from it."""
    drive = scene.description.drives[index]
    if scene.description.driveless:
        return False
    return scene.posed.moved or drive.position is not None or _law_here(scene, index) is not None


def _law_here(scene: Scene, index: int) -> Formula | None:
    """Return a drive's law at the instant, if that counts from the coordinate's own origin."""
    law = scene.results.kinematics.schedule.drives[index].law
    if not (law and law.formula):
        return None
    formula = product(unit_of(scene, index), tidied(law.formula, clock(scene)))
    place = coordinate(scene, index)
    scale = 1.0 if place.kind == "angle" else scene.size
    return formula if math.isclose(evaluate(formula), place.number, abs_tol=1e-9 * scale) else None


def position_by_law(scene: Scene, index: int) -> list[Statement]:
    """Return the lines that give the coordinate of a drive that follows time."""
    place, formula = coordinate(scene, index), _law_here(scene, index)
    time = Stated(clock(scene), "given")
    if formula is None:
        return [text(say.COMES_TO, time=time), shown(Stated(place, "integrated"))]
    if place.kind != "angle":
        return [text(say.AT_TIME, time=time), shown(Worked(place, formula))]
    radians = Worked(replace(place, kind="radians"), formula)
    return [
        text(say.AT_TIME, time=time),
        shown((radians, " = ", Equality((Value(place.number, "angle"),)))),
    ]


def in_rpm(omega: Value) -> Value:
    """Return an angular velocity in revolutions per minute."""
    assert omega.symbol is not None
    return Value(omega.number * 30 / math.pi, "rpm", replace(omega.symbol, letter="n"))


def from_rpm(omega: Value) -> Worked:
    """Return an angular velocity as it follows from the revolutions per minute."""
    return Worked(omega, quotient(product(Value(math.pi), in_rpm(omega)), Value(30.0)))


def drive_step(pad: Scratchpad, indices: list[int]) -> None:
    """Write what some drives give."""
    scene = pad.scene
    if indices:
        pad.begin(tr(say.DRIVE_STEP))
    for index in indices:
        drive, actuator = (
            scene.results.kinematics.schedule.drives[index],
            scene.graph.actuators[index],
        )
        pad.further()
        names: dict[str, Part] = {"name": drive.subject}
        for blank, body in zip(("first", "second"), actuator.bodies, strict=True):
            if body in scene.numbering.numbers:
                names[blank] = scene.numbering.called(body)
        if actuator.pushed:
            names.update(point=actuator.pushed[0])
        if track := actuator.track:
            names.update(
                point=track.point, heading=Bearing(bearing(scene.ways[track.name].direction))
            )
        if not drive.governed or scene.measures.analogues:
            pad.write(text(actuator.reason, **names))
        take_rate(pad, index, _result(pad, index, drive))


def take_rate(pad: Scratchpad, index: int, result: Stated | Worked) -> None:
    """Write a drive's rate, and keep what follows from it at once."""
    scene, actuator = pad.scene, pad.scene.graph.actuators[index]
    pad.driven.append(index)
    if actuator.track:  # its signed rate, and then the vector that this gives the point
        pad.note(result)
        pad.work_rate(Rate("slide", actuator.track.name), size_of(result.value))
    elif actuator.pushed:
        pad.note(result)
        point, others = actuator.pushed[0], (scene.graph.actuators[k].pushed for k in pad.driven)
        own = [
            k for k, pushed in zip(pad.driven, others, strict=True) if pushed and pushed[0] == point
        ]
        if len(own) == 2:
            pad.further()
            size = hypotenuse(*(coordinate(scene, k, pad.order) for k in own))
            pad.points[point] = vector = scene.true_vector(point, pad.order)
            pad.note(pad.drawn(pad.work(pad.symbol(point), size, abs(vector)), vector))
    elif actuator.bodies[1]:
        pad.note(sensed(result))
    else:
        pad.note(pad.learn(Rate("turn", scene.graph.bodies[actuator.bodies[0]].name), result))


def _result(pad: Scratchpad, index: int, drive: Drive) -> Stated | Worked:
    given = coordinate(pad.scene, index, pad.order)
    assert given.symbol is not None
    formula = None
    if not pad.scene.measures.analogues:
        if drive.governed and pad.order == 2:
            from planarkin.solution.reduction import Reduction

            formula = Reduction(pad).acceleration(coordinate(pad.scene, index, 1))
        elif drive.running and (figures := drive.running.figures):
            flywheel = Value(figures["flywheel"], "inertia", Symbol("J", "f"))
            share = Value(figures["fluctuation"], "", Symbol("δ"))
            blanks = {"flywheel": Stated(flywheel, "given"), "fluctuation": Stated(share, "given")}
            pad.write(text(force_sentences.STEADY, omega=Symbol(symbols.letter(1, True)), **blanks))
        elif drive.onset and drive.onset.speed:
            formula = _by_speed(pad, index, drive.onset.speed)
        elif drive.law and not drive.law.formula:
            pad.write(text(say.NUMERICALLY, time=Stated(clock(pad.scene), "given")))
            return Stated(given, "integrated")
        elif drive.law and drive.law.formula:
            pad.write(*[text(say.INTEGRATED)] * bool(drive.onset and pad.order == 1))
            formula = _by_law(pad, index, drive.law.formula)
        elif drive.profile:
            formula = _by_position(pad, index, drive)
        elif drive.rpm and pad.order == 1 and is_steady(drive):
            return from_rpm(given)
    if formula is None:
        return Stated(given, "given")
    if not given.number:  # cos(π/2) leaves dust, and a mechanism at rest has no scale for it
        return Worked(given, formula)
    return pad.work(given.symbol, formula, given.number, given.kind)


def unit_of(scene: Scene, index: int) -> Value:
    """Return what turns a drive's formula, which is in the file's unit, into the output's."""
    return Value(1.0 if scene.description.drives[index].angular else scene.measures.scale)


def _by_law(pad: Scratchpad, index: int, law: Formula) -> Formula:
    time, place = clock(pad.scene), coordinate(pad.scene, index)
    assert place.symbol is not None
    formula = product(unit_of(pad.scene, index), tidied(law, time))
    placed = _law_here(pad.scene, index) is not None
    equation = Equality((place.symbol, formula))
    stated = (equation,) if placed else phrase(say.OWN_ORIGIN, law=equation)
    pad.write(text(say.LAW[pad.order], law=stated, time=Stated(time, "given")))
    for _ in range(pad.order):
        formula = tidied(derivative(formula))
    return formula


def _by_speed(pad: Scratchpad, index: int, speed: Formula) -> Formula:
    time, symbol = clock(pad.scene), drive_symbol(pad.scene, index, 1)
    formula = product(unit_of(pad.scene, index), tidied(speed, time))
    law = Equality((symbol, formula))
    pad.write(text(say.SPEED_LAW[pad.order], law=law, time=Stated(time, "given")))
    return formula if pad.order == 1 else tidied(derivative(formula))


def _by_position(pad: Scratchpad, index: int, drive: Drive) -> Formula | None:
    """Return the formula of a speed that depends on position, or its rate: ω·dω/dφ."""
    place, unit = coordinate(pad.scene, index), unit_of(pad.scene, index)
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
    pad.write(text(say.CHAIN_RULE, slope=symbol), shown(slope))
    return product(speed, slope.value)
