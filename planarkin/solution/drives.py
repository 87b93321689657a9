"""The first step: the drives' own rates, as given or as derivatives of a law."""

from planarkin.language import force_sentences, symbols
from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.derivatives import derivative
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import Formula, Value, hypotenuse, product, quotient, size_of, tidied
from planarkin.model.plane import bearing
from planarkin.solution.coordinates import (
    clock,
    coordinate,
    drive_symbol,
    from_rpm,
    is_steady,
    law_here,
    unit_of,
)
from planarkin.solution.document import Bearing, Equality, Part, Stated, Worked, phrase, shown, text
from planarkin.solution.reduction import Reduction
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad, sensed
from planarkin.solving.frames import ZERO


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


def _by_law(pad: Scratchpad, index: int, law: Formula) -> Formula:
    time, place = clock(pad.scene), coordinate(pad.scene, index)
    assert place.symbol is not None
    formula = product(unit_of(pad.scene, index), tidied(law, time))
    placed = law_here(pad.scene, index) is not None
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
