"""What the problem gives, in the solution's symbols."""

import math
from collections.abc import Iterator
from functools import partial

from planarkin.language import position_sentences as say
from planarkin.language.symbols import Symbol
from planarkin.model.conditions import Condition, Direction, Distance, Linear, Offset, Proportion
from planarkin.model.drives.base import Drive
from planarkin.model.formulas import Formula, Value, literal, product, signed, total
from planarkin.model.functions import Function
from planarkin.model.pairs import Pair, Size
from planarkin.model.paths import Circle, Line
from planarkin.model.plane import TURN, bearing
from planarkin.results.dynamics.free_bodies import FreeBodies
from planarkin.results.dynamics.reduced import Reduced
from planarkin.results.posed import is_stated_angle, share_of
from planarkin.results.statedness import Statedness
from planarkin.solution.angles import angle
from planarkin.solution.cams import motion_said
from planarkin.solution.coordinates import (
    CLOCK,
    clock,
    coordinate,
    drive_symbol,
    in_rpm,
    is_steady,
    unit_of,
    with_variables,
)
from planarkin.solution.curves import curve_said
from planarkin.solution.document import Asked, Equality, Part, Phrase, Stated, phrase, series
from planarkin.solution.force_terms import (
    applied_at,
    effort_symbol,
    friction_of,
    gravity_of,
    mass_data,
    size_value,
)
from planarkin.solution.loci import corner_symbol
from planarkin.solution.placing import stated_angle
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import sensed

Datum = tuple[bool, Phrase]  # whether the file states it, or else it follows from an unknown


def _given(value: Value) -> Phrase:
    return (Stated(value, "given"),)


def _in_rows(data: Iterator[Datum]) -> Iterator[Datum]:
    """Gather some short data into one line for the stated ones, and one for the others."""
    every = list(dict.fromkeys(data))
    for stated in (True, False):
        if row := [what for own, what in every if own == stated]:
            yield stated, series(row)


class ProblemData:
    """The data of a problem."""

    def __init__(self, scene: Scene, stated: Statedness) -> None:
        self.scene, self.stated, self.description = scene, stated, scene.description
        self.name, self.scale = scene.survey.name, scene.measures.scale

    def data(self, loaded: bool) -> list[Datum]:
        """Return them: the masses and the loads only if the solution is `loaded`."""
        scene, stated = self.scene, self.stated
        own = [one for one in self.description.conditions if scene.posed.holds(one)]
        lengths = (
            (stated.condition(one), _given(scene.survey.distance(*one.points)))
            for one in own
            if isinstance(one, Distance)
        )
        found = [*_in_rows(lengths)]
        found += [
            (stated.place(point), series(map(_given, scene.survey.coordinates(point))))
            for point in scene.posed.placed
        ]
        found += [(stated.condition(one), said) for one in own if (said := self._condition(one))]
        found += _in_rows(self._sizes())
        found += [(stated.joint(name), self._path(name)) for name in self.description.guided]
        found += [
            (stated.joint(n), motion_said(scene, one)) for n, one in scene.graph.lobes.items()
        ]
        for index in range(0 if self.description.driveless else len(self.description.drives)):
            own_data = self._drive(index)
            found += _in_rows(own_data) if is_steady(stated.own.drives[index]) else own_data
        if any(drive.timed for drive in self.description.drives):
            found.append((stated.time, _given(self._clock())))
        return list(dict.fromkeys([*found, *(self._loading() if loaded else ())]))

    def _clock(self) -> Value:
        return clock(self.scene)

    def _length(self, number: float) -> Asked:
        return Asked(number * self.scale + 0.0, self.scene.measures.length)

    def _condition(self, one: Condition) -> Phrase:
        if isinstance(one, Direction):
            return self._direction(one)
        if isinstance(one, Offset):
            return phrase(say.LIES_ON, point=one.point, segment=self.name(*(one.base or ("", ""))))
        if isinstance(one, Proportion):
            added = signed(one.added, Value(abs(one.added) * self.scale))
            other = total(product(Value(one.factor), self.name(*one.other)), added)
            return (Equality((self.name(*one.ends), other), general=True),)
        if not isinstance(one, Linear):
            return ()
        if found := share_of(one):
            point, ends, share = found
            sides = self.name(ends[0], point), product(Value(abs(share)), self.name(*ends))
            equation = Equality(sides, general=True)
            return phrase(say.DIVIDES, point=point, segment=self.name(*ends), equation=equation)
        if one.points[1:]:
            return phrase(say.COINCIDES, point=one.points[0], other=one.points[1])
        return _given(self.scene.survey.coordinates(one.points[0])[one.axis != 1])

    def _direction(self, one: Direction) -> Phrase:
        own, base, turn = one.segment, one.base, one.angles[0]
        assert own is not None
        if is_stated_angle(one):
            return _given(stated_angle(own, turn))
        if base is None:
            return phrase(say.VERTICAL if turn else say.HORIZONTAL, segment=self.name(*own))
        names = {"segment": self.name(*own), "other": self.name(*base)}
        if own[0] == base[0] and abs(math.sin(turn)) < 1e-12:
            return phrase(say.LIES_ON, point=own[1], segment=names["other"])
        if one.period < TURN:
            return phrase(say.SQUARE if turn else say.PARALLEL, **names)
        if own[0] == base[0]:
            size = abs(math.remainder(turn, TURN))
            return _given(Value(size, "angle", corner_symbol(base[1], *own)))
        return phrase(say.TURNED, angle=Equality((angle(turn),)), **names)

    def _sizes(self) -> Iterator[Datum]:
        for name, pair in self.scene.graph.pairs.items():
            for size in _stated_sizes(pair):
                yield self.stated.joint(name), _given(self.scene.sized(size))

    def _path(self, name: str) -> Phrase:
        scene, joint = self.scene, self.description.guided[name]
        way, path = scene.ways[name], joint.path
        if isinstance(path, Line):
            where = self._line(name, path)
        elif isinstance(path, Circle):
            where = self._circle(name, path.center, path.radius)
        else:
            where = curve_said(scene, name, path, partial(self._at, path.axes.origin))
        if not way.fixed:
            where = phrase(say.PATH_OF, path=where, guide=scene.owner(way.guide))
        sentence = say.ROLLS if joint.grips else say.SLIPS
        touches = scene.graph.tracks[name].contact
        who = {"point": way.point, "link": scene.owner(way.rate)}
        return phrase(sentence if touches else say.MOVES, path=where, **who)

    def _place(self, point: str) -> Part | Phrase:
        if point in self.description.points:
            return point
        return self._at(point, self.description.placed[point])

    def _at(self, point: str, at: complex) -> Part | Phrase:
        """Return a place: by a point's name, if that is there."""
        if point in self.scene.at and abs(self.scene.posed.at[point] - at) <= self.scene.posed.near:
            return point
        x, y = (Asked(self._length(part).number, "") for part in (at.real, at.imag))
        return "(", *series((x, y)), ")"

    def _line(self, joint: str, path: Line) -> Phrase:
        way = self.scene.ways[joint]
        if path.base and path.through in path.base and not path.angle:
            return phrase(say.LINE, segment=self.name(*path.base))
        slope = Equality((Value(bearing(way.direction), "angle"),))
        still = way.fixed or not self.scene.posed.moved
        if path.through and (still or path.through in self.description.points):
            return phrase(say.LINE_THROUGH, angle=slope, point=self._place(path.through))
        return phrase(say.LINE_AT, angle=slope)

    def _circle(self, joint: str, center: str, radius: float) -> Phrase:
        scene, track = self.scene, self.scene.graph.tracks[joint]
        size = _given(scene.orbit(scene.ways[joint]))
        if track.contact:
            guide = Value(radius * self.scale, "length", Symbol("R", track.point))
            size = series((_given(guide), scene.orbit_from(scene.ways[joint], guide)))
        return phrase(say.CIRCLE, point=self._place(center), radius=size)

    def _drive(self, index: int) -> Iterator[Datum]:
        scene, stated, drive = self.scene, self.stated, self.stated.own.drives[index]
        if not drive.timed and (scene.posed.moved or drive.position is not None):
            yield (
                scene.posed.moved or stated.drive(index, "position"),
                _given(coordinate(scene, index)),
            )
        if scene.measures.analogues:
            return
        for order, what in ((1, "speed"), (2, "acceleration")) if is_steady(drive) else ():
            value = coordinate(scene, index, order)
            value = in_rpm(value) if drive.rpm and order == 1 else value
            if stated.drive(index, what) and (order == 1 or self.description.accelerated):
                yield True, sensed(Stated(value, "given")) if drive.angular else _given(value)
        for said in self._laws(index, drive):
            yield stated.drive(index, "law") and stated.drive(index, "speed"), said

    def _laws(self, index: int, drive: Drive) -> Iterator[Phrase]:
        scene, unit = self.scene, unit_of(self.scene, index)
        place, speed, acceleration = (drive_symbol(scene, index, order) for order in range(3))
        kind = coordinate(scene, index, 1).kind

        def law(symbol: Symbol, formula: Formula, variable: Symbol) -> Phrase:
            position = product(Value(1 / unit.number), place)
            written = with_variables(formula, position if variable == place else variable, position)
            return (Equality((symbol, product(unit, written)), general=True),)

        def start(number: float, mark: str = "0") -> Value:
            return Value(number * unit.number, kind, Symbol(speed.letter, mark))

        if drive.running:
            mean = start(drive.speed, "m")
            yield phrase(say.MEAN, speed=Stated(in_rpm(mean) if drive.rpm else mean, "given"))
            if share := drive.running.fluctuation:
                yield _given(Value(share, "", Symbol("δ")))
            elif flywheel := drive.running.flywheel:
                yield _given(Value(flywheel, "inertia", Symbol("J", "f")))
        elif drive.effort:
            yield _given(start(drive.speed))
        elif onset := drive.onset:
            if onset.speed:
                yield law(speed, onset.speed, CLOCK)
            elif not onset.profile:
                yield _given(start(onset.speed0))
                if (constant := literal(onset.acceleration)) is None:
                    yield law(acceleration, onset.acceleration, CLOCK)
                else:
                    rate = coordinate(scene, index, 2).kind
                    yield _given(Value(constant * unit.number, rate, acceleration))
        elif drive.law and drive.law.formula:
            yield law(place, drive.law.formula, CLOCK)
        if profile := drive.profile or (drive.onset and drive.onset.profile):
            yield (
                law(speed, profile.formula, place)
                if profile.formula
                else self._tabled(index, profile)
            )

    def _tabled(self, index: int, profile: Function) -> Phrase:
        place, speed = (drive_symbol(self.scene, index, order) for order in (0, 1))
        return phrase(say.BY_TABLE, speed=speed, position=place)

    def _loading(self) -> Iterator[Datum]:
        scene, description = self.scene, self.description
        free = scene.results.samples.once(FreeBodies)
        for one in free.reactions.loading.masses:
            name, block = one.bearer
            own = one if block else one._replace(inertia=self.stated.own.links[name].inertia)
            if values := [*map(self._heavy, mass_data(scene, own))]:
                said = series(map(_given, values))
                said = phrase(say.CENTRE_OF_MASS, mass=said, point=one.point) if one.point else said
                yield (self.stated.joint if block else self.stated.link)(name), said
        if description.gravity:
            yield True, _given(gravity_of(scene))
        for joint in description.rubbing:
            yield self.stated.joint(joint), _given(friction_of(scene, joint))
        yield from self._loads(free)

    def _heavy(self, value: Value) -> Value:
        return value

    def _loads(self, free: FreeBodies) -> Iterator[Datum]:
        description = self.description
        varying = any(load.probes for load in description.loads)
        yield from [(True, phrase(say.VARYING))] * varying
        constant = all(load.sizes and not load.probes for load in description.loads)
        for action in (action for action in free.actions if action.cause == "load"):
            said = applied_at(Stated(size_value(action), "given"), action)
            yield self.stated.loads, said if constant else phrase(say.HERE, load=said)
        scene, drive = self.scene, self.stated.own.drives[0]
        if drive.effort and drive.effort.size and drive.effort.size.constant is not None:
            symbol = effort_symbol(drive.angular)
            effort = float(Reduced(scene.results.samples).effort[0])
            yield True, _given(Value(effort, "load", symbol))


def _stated_sizes(pair: Pair) -> list[Size]:
    """Return a joint's constants, but for pitch radii, which follow from the teeth."""
    sizes = pair.relation.sizes if pair.relation else {}
    radii = [Size("r", rim.radius, rim.body) for rim in pair.rims if not rim.toothed]
    return radii + [
        one for key, own in sizes.items() for one in own if one.letter != "r" or key == "teeth"
    ]
