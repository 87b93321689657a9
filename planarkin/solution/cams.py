"""A cam's law in a solution: the lift with its derivatives, and what follows from those."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from planarkin.language import curve_sentences as say
from planarkin.language.catalogue import Noun
from planarkin.language.symbols import Symbol
from planarkin.model.cams.laws import Move, Stretch
from planarkin.model.cams.lobes import Lobe
from planarkin.model.derivatives import derivative
from planarkin.model.formulas import (
    ZERO,
    Formula,
    Value,
    applied,
    evaluate,
    minus,
    power,
    product,
    quotient,
    signed,
    tidied,
    total,
)
from planarkin.model.plane import TURN, bearing
from planarkin.solution.angles import angle, trig
from planarkin.solution.coordinates import coordinate, is_stated
from planarkin.solution.document import (
    Asked,
    Bearing,
    Equality,
    Phrase,
    Stated,
    Worked,
    phrase,
    series,
    shown,
    text,
    title,
)
from planarkin.solution.loci import literal_length, literal_place, moved
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.survey import polar


class Lift(NamedTuple):
    """The lift, and its derivatives by the cam's turn in the sense of its list."""

    value: Value
    once: Value
    twice: Value


def _names(scene: Scene, lobe: Lobe) -> dict[str, Noun]:
    return {"cam": scene.numbering.called(lobe.cam), "link": scene.numbering.called(lobe.follower)}


def _size(scene: Scene, lobe: Lobe, number: float) -> Formula:
    return angle(number) if lobe.swing else literal_length(number * scene.measures.scale)


def motion_said(scene: Scene, lobe: Lobe) -> Phrase:
    """Return a cam with its segments, as the problem states it."""

    def segment(move: Move) -> Phrase:
        over = Equality((Value(move.over, "angle"),))
        if not move.rise:
            return phrase(say.DWELL, angle=over)
        rise = abs(move.rise)
        size = (
            Asked(math.degrees(rise), "deg")
            if lobe.swing
            else Asked(rise * scene.measures.scale, scene.measures.length)
        )
        own = (Equality((tidied(move.parts[0][1], Symbol("u")),), general=True),)
        law = phrase(say.LAWS[move.law]) if move.law else own
        return phrase(say.RISE if move.rise > 0 else say.RETURN, size=size, angle=over, law=law)

    sentence = say.FLAT if lobe.face else say.ROLLER if lobe.radius else say.KNIFE
    motion = series(map(segment, lobe.law.moves))
    return phrase(sentence, point=lobe.point, motion=motion, **_names(scene, lobe))


def lift_of(scene: Scene, joint: str) -> Lift:
    """Return a follower's lift, as `survey_cams` writes it."""
    lobe = scene.graph.lobes[joint]
    lift, once, twice = (float(one[0]) for one in lobe.law.jet(scene.results.state.phase(lobe)))
    letter, scale = ("ψ", 1.0) if lobe.swing else ("s", scene.measures.scale)
    kinds = ("angle", "", "") if lobe.swing else ("length",) * 3
    numbers = (lift, lobe.law.sense * once + 0.0, twice)
    return Lift(
        *(
            Value(number * scale, kind, Symbol(letter, joint, primes))
            for number, kind, primes in zip(numbers, kinds, ("", "′", "′′"), strict=True)
        )
    )


def survey_cams(scene: Scene) -> None:
    """Write where each cam is in its law, and the lift there."""
    draft = scene.survey.draft
    for joint, lobe in scene.graph.lobes.items():
        laps, index, turned = (one[0] for one in lobe.law.located(scene.results.state.phase(lobe)))
        stretch, needed = lobe.law.stretches[index], Symbol("φ", joint)
        phase = Value(max(float(turned), stretch.start), "angle", needed)
        why = text(say.TURNED, **_names(scene, lobe))
        draft.further(why, shown(_turned(scene, lobe, phase, float(laps))))
        results: list[Stated | Worked] = [Stated(one, "given") for one in lift_of(scene, joint)]
        why = text(say.RESTING)
        if stretch.move.rise:
            earlier = {one.origin for one in lobe.law.stretches if one.origin < stretch.origin}
            needed, results = Symbol("u", joint), [*_in_segment(scene, joint, stretch, phase)]
            why = text(say.IN_SEGMENT, number=str(len(earlier) + 1), share=needed)
        for result in results:
            draft.further(why, shown(result))
            draft.passages[-1].needs.add(needed)


def _in_segment(scene: Scene, joint: str, stretch: Stretch, phase: Value) -> Iterator[Worked]:
    lobe, lift, (over, rise, _, _) = scene.graph.lobes[joint], lift_of(scene, joint), stretch.move
    done = quotient(minus(phase, angle(stretch.origin)), Value(over, "angle"))
    u, formula = Value(evaluate(done), "", Symbol("u", joint)), stretch.shape.formula
    assert formula is not None
    yield Worked(u, done)
    size = _size(scene, lobe, rise)
    yield Worked(
        lift.value, total(_size(scene, lobe, stretch.level), product(size, tidied(formula, u)))
    )
    size = signed(rise, Value(abs(rise), "radians")) if lobe.swing else size
    for order, value in enumerate(lift[1:], 1):
        formula, under = tidied(derivative(formula)), power(Value(over, "radians"), Value(order))
        yield Worked(value, product(quotient(size, under), tidied(formula, u)))


def _turned(scene: Scene, lobe: Lobe, phase: Value, laps: float) -> Stated | Worked:
    """Return the cam's turn: from a drive's angle, if that is the cam's own."""
    for index, actuator in enumerate(scene.graph.actuators if scene.posed.moved else ()):
        if actuator.form == lobe.turn and is_stated(scene, index):
            gone = minus(coordinate(scene, index), angle(actuator.start - lobe.start))
            return Worked(phase, minus(signed(lobe.law.sense, gone), angle(laps * TURN)))
    return Stated(phase, "measured")


def place_follower(scene: Scene) -> bool:
    """Place a point of a follower on the ground by its lift, or find the direction to one."""
    graph, survey = scene.graph, scene.survey
    for joint, lobe in graph.lobes.items():
        if lobe.base or lobe.start:
            continue
        own = [point for point in graph.bodies[lobe.follower].points if point in scene.at]
        pivot, lift = next((p for p in own if p in scene.fixed), ""), lift_of(scene, joint).value
        why = text(say.LIFTED, link=scene.numbering.called(lobe.follower))
        for point in (point for point in own if point not in survey.places):
            if not lobe.swing:
                start = literal_place(graph.pose[point] * scene.measures.scale)
                place = moved(start, polar(lift, angle(bearing(lobe.way))))
                if survey.find_place(point, place, why):
                    return True
            elif not survey.known_angle(pivot, point):
                way = total(angle(bearing(graph.pose[point] - graph.pose[pivot])), lift)
                if survey.find_angle((pivot, point), [way], why):
                    return True
    return False


def pressure_angle(pad: Scratchpad, joint: str) -> Value | None:
    """Write the pressure angle of a knife edge or a roller."""
    scene, lobe = pad.scene, pad.scene.graph.lobes[joint]
    if lobe.face:
        return None
    way = complex(scene.results.state.touch(lobe).way[0])
    heading, (x, y) = angle(bearing(way)), scene.survey.projections(lobe.center, lobe.point)
    cos, sin = trig("cos", heading), trig("sin", heading)
    formulas = total(product(x, cos), product(y, sin)), minus(product(y, cos), product(x, sin))
    along, across = (
        Worked(Value(evaluate(one), "length", Symbol(letter, joint)), one)
        for letter, one in zip("de", formulas, strict=True)
    )
    lever = Value(abs(way) * scene.measures.scale, "length") if lobe.swing else Value(1.0)
    rate = signed(lobe.law.sense, product(lever, lift_of(scene, joint).once))
    tangent = quotient(total(rate, across.value if across.value.number else ZERO), along.value)
    formula = applied("atan", applied("abs", tangent))
    value = Value(evaluate(formula), "angle", Symbol("ϑ", joint))
    pad.begin(title(say.PRESSURE_STEP, point=lobe.point))
    names = {"along": Symbol("d", joint), "across": Symbol("e", joint)}
    pad.write(
        text(
            say.PRESSURE, point=lobe.point, axis=lobe.center, heading=Bearing(bearing(way)), **names
        )
    )
    pad.write(shown(along), shown(across), shown(Worked(value, formula)))
    return value
