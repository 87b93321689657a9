"""A drive's coordinate and its rates, as values with their symbols."""

import math
from dataclasses import replace

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.symbols import Symbol
from planarkin.letters.spelling import with_values
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import Formula, Value, evaluate, product, quotient, tidied
from planarkin.model.functions import POSITION, TIME
from planarkin.results.snapshot import drive_state
from planarkin.solution.document import Equality, Stated, Statement, Worked, shown, text
from planarkin.solution.scene import Scene

CLOCK = Symbol("t")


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
    return Value(now, "time", CLOCK)


def is_steady(drive: Drive) -> bool:
    """Tell whether the file gives a drive's two rates as numbers."""
    return not (drive.timed or drive.profile or drive.governed)


def is_stated(scene: Scene, index: int) -> bool:
    """Tell whether a drive's coordinate fixes the position, and does not merely follow from it."""
    drive = scene.description.drives[index]
    if scene.description.driveless:
        return False
    return scene.posed.moved or drive.position is not None or law_here(scene, index) is not None


def law_here(scene: Scene, index: int) -> Formula | None:
    """Return a drive's law at the instant, if that counts from the coordinate's own origin."""
    law = scene.results.kinematics.schedule.drives[index].law
    if not (law and law.formula):
        return None
    formula = product(unit_of(scene, index), tidied(law.formula, clock(scene)))
    place = coordinate(scene, index)
    scale = 1.0 if place.kind == "angle" else scene.size
    return formula if math.isclose(evaluate(formula), place.number, abs_tol=1e-9 * scale) else None


def with_variables(law: Formula, time: Formula, position: Formula) -> Formula:
    """Return a law as one would write it, with something put in for each of its variables."""
    return tidied(with_values(law, {TIME: time, POSITION: position}))


def position_by_law(scene: Scene, index: int) -> list[Statement]:
    """Return the lines that give the coordinate of a drive that follows time."""
    place, formula = coordinate(scene, index), law_here(scene, index)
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


def unit_of(scene: Scene, index: int) -> Value:
    """Return what turns a drive's formula, which is in the file's unit, into the output's."""
    return Value(1.0 if scene.description.drives[index].angular else scene.measures.scale)
