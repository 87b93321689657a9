"""The data in full: the laws and tables that a solution of one position can do without."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from planarkin.language import problem_sentences as say
from planarkin.language import sentences
from planarkin.language.catalogue import tr
from planarkin.language.numbers import unit_name
from planarkin.language.symbols import Symbol
from planarkin.model.curves.contours import SplineContour
from planarkin.model.curves.path import CurvedPath
from planarkin.model.formulas import Value
from planarkin.model.functions import Function, Spline
from planarkin.model.loads.base import Application, Load, Magnitude, Probe, Switch
from planarkin.model.paths import Circle, Line
from planarkin.model.plane import bearing, segment_name
from planarkin.results.dynamics.free_bodies import FreeBodies
from planarkin.results.statedness import Statedness
from planarkin.solution.coordinates import CLOCK, coordinate, drive_symbol, with_variables
from planarkin.solution.document import Asked, Equality, Part, Phrase, Stated, phrase, series
from planarkin.solution.force_terms import effort_symbol
from planarkin.solution.given import Datum, ProblemData
from planarkin.solution.scene import Scene


class WholeData(ProblemData):
    """The scene is the pose, where any motion in time starts. `named` gives a quantity's name."""

    def __init__(self, scene: Scene, stated: Statedness, named: Callable[[str], Phrase]) -> None:
        super().__init__(scene, stated)
        self.named, self._letters = named, Counter[Symbol]()

    def _clock(self) -> Value:
        now, instant = super()._clock(), self.description.instant
        return now if instant is None else replace(now, number=instant)

    def _drive(self, index: int) -> Iterator[Datum]:
        drive = self.stated.own.drives[index]
        if self.description.drives[index].timed and drive.position is not None:
            place = Stated(coordinate(self.scene, index), "given")
            yield self.stated.drive(index, "position"), (place,)
        yield from super()._drive(index)

    def _path(self, name: str) -> Phrase:
        path, said = self.description.guided[name].path, super()._path(name)
        if not (isinstance(path, CurvedPath) and isinstance(path.contour, SplineContour)):
            return said
        places = path.contour.places[: -1 if path.contour.periodic else None]
        rows = ((self._length(at.real), self._length(at.imag)) for at in places)
        return phrase(say.PLACES, path=said, places=_pairs(rows))

    def travels(self, measured: Iterable[str]) -> Iterator[Datum]:
        """Say how the travel is counted, along each path that is driven or that is `measured`."""
        scene, guided = self.scene, self.description.guided
        names = {name: Symbol("s", scene.ways[name].point) for name in measured}
        for index, actuator in enumerate(
            () if self.description.driveless else scene.graph.actuators
        ):
            if actuator.track and actuator.track.name in guided:
                names[actuator.track.name] = drive_symbol(scene, index, 0)
        for name, travel in names.items():
            yield self.stated.joint(name), self._travel(name, travel)

    def _travel(self, joint: str, travel: Symbol) -> Phrase:
        path, start = self.description.guided[joint].path, None
        angle = Asked(math.degrees(bearing(self.scene.ways[joint].direction)), "deg")
        way = phrase(say.HEADED, angle=angle)
        if isinstance(path, Circle):
            start, way = path.start, (tr(sentences.TURNING[1]),)
        elif isinstance(path, Line):
            start = path.through
            if path.base and start == path.base[0] and not path.angle:
                return phrase(say.FROM_TOWARDS, travel=travel, point=start, other=path.base[1])
        if start:
            return phrase(say.FROM, travel=travel, point=self._place(start), way=way)
        return phrase(say.GROWS, travel=travel, way=way)

    def _tabled(self, index: int, profile: Function) -> Phrase:
        if not isinstance(profile, Spline):
            return super()._tabled(index, profile)
        place, speed = (coordinate(self.scene, index, order) for order in (0, 1))
        rows = (
            (self._amount(x, place.kind), self._amount(y, speed.kind))
            for x, y in zip(profile.knots.tolist(), profile.values.tolist(), strict=True)
        )
        size, position = (drive_symbol(self.scene, index, order) for order in (1, 0))
        return phrase(say.SMOOTH, size=size, position=position, rows=_pairs(rows))

    def _amount(self, number: float, kind: str) -> Asked:
        measures = self.scene.measures
        return Asked(number * measures.factor(kind) + 0.0, measures.unit(kind))

    def _heavy(self, value: Value) -> Value:
        """Return a weight in place of a mass, where that is the round number of the two."""
        weight = value.number * abs(self.description.gravity)
        if value.kind == "mass" and value.symbol and _is_round(weight) > _is_round(value.number):
            return Value(weight, "force", replace(value.symbol, letter="G"))
        return value

    def _loads(self, free: FreeBodies) -> Iterator[Datum]:
        for load in self.description.loads:
            yield from ((self.stated.loads, said) for said in self._load(load))
        drive = self.stated.own.drives[0]
        if drive.effort and (size := drive.effort.size):
            symbol = effort_symbol(drive.angular)
            said = self._size(symbol, size, "load")
            if way := say.WAYS.get(drive.effort.sense):
                said = series((said, tr(way)))
            yield self.stated.loads, phrase(say.EFFORT, size=said)
            yield from ((self.stated.loads, table) for table in self._table(symbol, size, "load"))

    def _load(self, load: Load) -> Iterator[Phrase]:
        """Yield its line, and one for each of its tables."""
        how = load.application()
        sized = list(zip(self._symbols(how), load.sizes, strict=True))
        said = self._applied(how, series(self._size(*one, how.kind) for one in sized))
        if load.when:
            said = phrase(say.WHEN, load=said, condition=series(map(self._switch, load.when)))
        yield said
        for symbol, size in sized:
            yield from self._table(symbol, size, how.kind)

    def _symbols(self, how: Application) -> list[Symbol]:
        if how.kind == "spring":
            return []
        if how.kind == "force":
            symbol = Symbol("P", how.points[0])
        else:
            symbol = Symbol("M", self.scene.numbering.numbers[self.scene.graph.body_of(how.bearer)])
        self._letters[symbol] += 1
        symbol = replace(symbol, sup="′" * (self._letters[symbol] - 1))
        return [replace(symbol, axis=axis) for axis in "xy"] if how.axes[1:] else [symbol]

    def _applied(self, how: Application, size: Phrase) -> Phrase:
        scene = self.scene
        if how.kind == "spring":
            (point, other), (stiffness, free) = how.points, how.spring
            sizes = Asked(stiffness, "N/m"), self._length(free / self.description.metres)
            return phrase(say.SPRING, point=point, other=other, stiffness=sizes[0], length=sizes[1])
        if how.kind == "torque":
            said = phrase(say.TORQUE, size=size)
        elif how.axes[1:]:
            said = phrase(say.FORCE_PARTS, size=size, point=how.points[0])
        else:
            angle = Asked(math.degrees(bearing(how.axes[0])), "deg")
            said = phrase(say.FORCE, size=size, point=how.points[0], angle=angle)
        if isinstance(how.base, str):
            said = phrase(say.TURNS_WITH, load=said, base=scene.called(how.base))
        elif how.base:
            said = phrase(say.TURNS_WITH, load=said, base=Symbol("", segment_name(*how.base)))
        if not how.bearer.name:
            return said
        link = scene.numbering.called(scene.graph.body_of(how.bearer))
        return phrase(say.ON_LINK, load=said, link=link)

    def _size(self, symbol: Symbol, size: Magnitude, kind: str) -> Phrase:
        if size.constant is not None:
            return (Stated(Value(size.constant, kind, symbol), "given"),)
        if size.formula is None:
            return (symbol,)
        formula = with_variables(size.formula, CLOCK, drive_symbol(self.scene, 0, 0))
        unit = unit_name(self.scene.measures.unit(kind))
        return Equality((symbol, formula), general=True), f" [{unit}]"

    def _table(self, symbol: Symbol, size: Magnitude, kind: str) -> Iterator[Phrase]:
        for probe in size.probes if size.rows else ():
            rows = ((self._amount(x, probe.kind), self._amount(y, kind)) for x, y in size.rows)
            said = phrase(say.LINEAR, size=symbol, position=self._probe(probe), rows=_pairs(rows))
            for _, period in size.periods:
                said = phrase(say.REPEATS, table=said, period=self._amount(period, probe.kind))
            yield said

    def _probe(self, probe: Probe) -> Phrase:
        if probe.name == "drive":
            return (tr(say.TRAVEL[self.scene.measures.angular]),)
        if probe.name in ("phi", "φ", "s"):
            return (drive_symbol(self.scene, 0, 0),)
        return (CLOCK,) if probe.kind == "time" else self.named(probe.name)

    def _switch(self, switch: Switch) -> Phrase:
        (low, high), kind = switch.bounds, switch.probe.kind
        said: list[Part] = [*self._probe(switch.probe)]
        if math.isfinite(high[0]):
            before = (self._amount(low[0], kind), f" {'<≤'[low[1]]} ") * math.isfinite(low[0])
            return (*before, *said, f" {'<≤'[high[1]]} ", self._amount(high[0], kind))
        return (*said, f" {'>≥'[low[1]]} ", self._amount(low[0], kind))


def _is_round(number: float) -> bool:
    return bool(number) and math.isclose(float(f"{number:.5g}"), number, rel_tol=1e-12)


def _pairs(rows: Iterable[tuple[Asked, Asked]]) -> Phrase:
    return series(("(", *series(row), ")") for row in rows)
