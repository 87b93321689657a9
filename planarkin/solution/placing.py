"""The position, point after point, from those conditions of the pose that hold at the instant."""

import math
from collections.abc import Iterator
from itertools import combinations, permutations

from planarkin.language import position_sentences as say
from planarkin.language.symbols import Symbol
from planarkin.model.conditions import Condition, Direction, Distance, Linear, Offset, Proportion
from planarkin.model.formulas import ZERO, Formula, Value, minus, product, quotient, signed, total
from planarkin.model.plane import Segment, bearing, segment_name
from planarkin.results.posed import is_stated_angle, share_of
from planarkin.results.snapshot import drive_state
from planarkin.solution import loci
from planarkin.solution.angles import HALF_TURN, angle
from planarkin.solution.cams import place_follower, survey_cams
from planarkin.solution.coordinates import coordinate, is_stated, position_by_law
from planarkin.solution.curves import CurveSurvey
from planarkin.solution.document import Stated, Statement, item, series, shown, text
from planarkin.solution.loci import Ray
from planarkin.solution.scene import Scene
from planarkin.solution.survey import Place, either_way, polar
from planarkin.solving.pose.equations import position_condition


class Placing:
    """Fills a scene's survey."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.survey, self.scale = scene, scene.survey, scene.measures.scale
        description = scene.description
        self.driven: dict[Condition, Value] = {}
        for index, drive in enumerate(description.drives):
            position = drive_state(scene.results, index)[0][0]
            condition = position_condition(description, drive, position)
            if condition and is_stated(scene, index):
                self.driven[condition] = coordinate(scene, index)
            if is_stated(scene, index) and drive.timed:
                self.survey.draft.further(*position_by_law(scene, index))
        joined = (one for joint in description.joints.values() for one in joint.conditions())
        every = [*description.conditions, *joined, *self.driven]
        self.conditions = [one for one in every if scene.posed.holds(one)]

    def run(self) -> None:
        """Place every point."""
        self._take_given()
        survey_cams(self.scene)
        tracks = self.scene.graph.tracks.values()
        curves = [CurveSurvey(self.scene, track, track.bend) for track in tracks if track.bend]
        while True:
            if sum(map(self._relate, self.conditions)):
                continue
            waiting = [point for point in self.scene.at if point not in self.survey.places]
            if not waiting:
                break
            if place_follower(self.scene):
                continue
            if any(map(self._outright, waiting)) or any(map(self._by_dyad, waiting)):
                continue
            ridden = (curve for curve in curves if curve.track.point in waiting)
            if not any(curve.place(self._rays(curve.track.point)) for curve in ridden):
                self._without_dyad(waiting)
        for curve in curves:
            curve.write()

    def _take_given(self) -> None:
        survey, stated = self.survey, self.scene.description.conditions
        for point in self.scene.posed.placed:
            survey.take_place(point)
        for one in self.conditions:
            if isinstance(one, Distance) and set(one.points) <= set(self.scene.at):
                start, end = one.points
                if end in survey.lengths[start]:
                    continue
                if one in self.driven:
                    survey.find_length((start, end), [self.driven[one]])
                else:
                    survey.take_length(start, end, None if one in stated else "given")
            elif isinstance(one, Direction) and one in stated and is_stated_angle(one):
                assert one.segment is not None
                survey.angles[one.segment] = stated_angle(one.segment, one.angles[0])

    def _number(self, condition: Condition, number: float) -> Formula:
        """Return a length in a condition: by its symbol if it is a drive's."""
        return self.driven.get(condition, loci.literal_length(number * self.scale))

    def _turns(self, condition: Direction) -> list[Formula]:
        """Return the angles that a condition allows from its base to its segment."""
        if (driven := self.driven.get(condition)) and driven.kind == "angle":
            return [minus(driven, angle(condition.shift))]
        if driven and driven.number:  # a travel along a circle
            arc = product(Value(math.pi), Value(driven.number / condition.angles[0], "length"))
            return [quotient(product(HALF_TURN, driven), arc)]
        return [angle(one) for one in condition.angles]

    def _relate(self, one: Condition) -> bool:
        """Find a length or a direction from another by one condition."""
        if isinstance(one, Direction):
            return self._turned(one.segment, one.base, self._turns(one))
        if isinstance(one, Offset) and one.base and {one.through, one.point} <= set(self.scene.at):
            return self._on_guide(one, (one.through, one.point), one.base)
        if isinstance(one, Proportion):
            return self._in_proportion(
                one.ends, one.other, one.factor, self._number(one, one.added)
            )
        if isinstance(one, Linear) and (found := share_of(one)):
            point, ends, share = found
            own = ends[0], point
            found_length = self._in_proportion(own, ends, abs(share), ZERO)
            return self._turned(own, ends, [ZERO]) or found_length
        return False

    def _way(self, segment: Segment | None, anew: bool = True) -> Formula | None:
        """Return a direction. It is worked out from coordinates only `anew`."""
        if segment is None:
            return ZERO
        if not set(segment) <= set(self.scene.at):
            return None
        return (self.survey.direction if anew else self.survey.known_angle)(*segment)

    def _is_open(self, segment: Segment) -> bool:
        return not set(segment) <= set(self.survey.places)

    def _turned(
        self, own: Segment | None, base: Segment | None, turns: list[Formula], *why: Statement
    ) -> bool:
        for wanted, other, sign in ((own, base, 1), (base, own, -1)):
            if not wanted or not set(wanted) <= set(self.scene.at) or self._way(wanted, False):
                continue
            if start := self._way(other, self._is_open(wanted)):
                ways = [total(start, signed(sign, turn)) for turn in turns]
                ways += [either_way(way)[1] for way in ways]
                return self.survey.find_angle(wanted, ways, *why)
        return False

    def _on_guide(self, one: Offset, ends: Segment, base: Segment) -> bool:
        if one in self.driven:
            return False
        why = text(say.ON_GUIDE, point=one.point, segment=self.survey.name(*base))
        if not any(one.offsets):
            return self._turned(ends, base, [angle(one.angle)], *[why] * (not one.angle))
        if self._way(base, False) or not self._is_open(base):
            return False
        ways = [
            minus(way, angle(one.angle))
            for left in one.offsets
            for way in loci.tangent(self.survey, ends, self._number(one, left))
        ]
        return self.survey.find_angle(base, ways)

    def _in_proportion(self, own: Segment, other: Segment, factor: float, added: Formula) -> bool:
        lengths = self.survey.lengths
        if own[1] not in lengths[own[0]] and (known := self.survey.length(*other)):
            return self.survey.find_length(own, [total(product(Value(factor), known), added)])
        if other[1] not in lengths[other[0]] and (known := self.survey.length(*own)):
            return self.survey.find_length(other, [quotient(minus(known, added), Value(factor))])
        return False

    def _centres(self, point: str) -> list[str]:
        return [other for other in self.survey.lengths[point] if other in self.survey.places]

    def _outright(self, point: str) -> bool:
        """Place a point by its distance and direction from another, or in another's place."""
        survey = self.survey
        for other in self._centres(point):
            if way := survey.known_angle(other, point):
                arm = polar(survey.lengths[point][other], way)
                if survey.find_place(point, loci.moved(survey.places[other], arm)):
                    return True
        twins = (c.points for c in self.conditions if isinstance(c, Linear) and point in c.points)
        others = (p for own in twins for p in own if len(own) == 2 and p in survey.places)
        return any(survey.find_place(point, survey.places[other]) for other in others)

    def _by_dyad(self, point: str) -> bool:
        survey, rays = self.survey, list(self._rays(point))
        aimless = [p for p in survey.lengths[point] if not survey.known_angle(p, point)]
        centres = [other for other in aimless if other in survey.places]
        if any(loci.line_and_circle(survey, point, ray, p) for ray in rays for p in centres):
            return True
        if any(loci.two_lines(survey, point, *two) for two in combinations(rays, 2)):
            return True
        corners = (two for two in permutations(survey.lengths[point], 2) if two[0] in aimless)
        return any(loci.two_circles(survey, point, *two) for two in corners if survey.arm(*two))

    def _place(self, name: str) -> Place | None:
        if name in self.scene.at:
            return self.survey.places.get(name)
        return loci.literal_place(self.scene.description.placed[name] * self.scale)

    def _rays(self, point: str) -> Iterator[Ray]:
        """Yield the known lines on which a point lies, and that do not have its distance yet."""
        survey, scene = self.survey, self.scene
        for other, place in survey.places.items():
            if other not in survey.lengths[point] and (way := survey.known_angle(other, point)):
                yield Ray(other, place, way)
        for one in self.conditions:
            if isinstance(one, Offset) and point in (one.point, one.through):
                origin, sign = (one.through, 1) if point == one.point else (one.point, -1)
                if (start := self._place(origin)) and (way := self._way(one.base)):
                    name = origin if origin in scene.at.keys() - survey.lengths[point] else ""
                    for left in one.offsets:
                        size = signed(sign, self._number(one, left))
                        ray = Ray(name, start, total(way, angle(one.angle)), size)
                        if loci.passes(survey, ray, point):
                            yield ray
            elif isinstance(one, Linear) and one.points == (point,):
                size = self._number(one, one.value)
                place = (size, ZERO) if one.axis == 1 else (ZERO, size)
                yield Ray("", place, angle(math.pi / 2 * (one.axis == 1)))
        for own in scene.ways.values() if scene.posed.moved else ():
            if own.point == point and own.fixed and not own.curved:
                posed = loci.literal_place(scene.graph.pose[point] * self.scale)
                yield Ray("", posed, angle(bearing(own.direction)))

    def _without_dyad(self, waiting: list[str]) -> None:
        """Measure a link in the file's pose, or else take a point from the solver."""
        survey, links = self.survey, self.scene.links
        for link in links if self.scene.posed.moved else ():
            known = sorted(links[link], key=lambda point: point not in survey.places)
            sides = [(base, p) for base in known[:2] for p in known if p in waiting and p != base]
            fresh = {frozenset(e): e for e in sides if e[1] not in survey.lengths[e[0]]}
            if (new := [e for e in fresh.values() if survey.arm(*e)]) and known[0] in survey.places:
                for ends in new:
                    value = Stated(survey.take_length(*ends), "measured")
                    survey.draft.further(item(say.RIGID, length=value))
                return
        found = series(Stated(value, "measured") for value in survey.coordinates(waiting[0]))
        survey.draft.further(text(say.NUMERICALLY, point=waiting[0]), shown(found))
        survey.take_place(waiting[0])


def stated_angle(segment: Segment, radians: float) -> Value:
    """Return a direction that the file gives."""
    return Value(radians, "angle", Symbol("θ", segment_name(*segment)))
