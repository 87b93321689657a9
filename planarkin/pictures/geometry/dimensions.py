"""The lengths and angles that a file gives, as they lie in one position."""

import math
from typing import NamedTuple

from planarkin.model.conditions import Condition, Direction, Distance, Linear, Offset, span
from planarkin.model.paths import Circle, Line
from planarkin.model.plane import TURN, Segment, heading, unit
from planarkin.results.posed import Posed, share_of
from planarkin.results.results import Results
from planarkin.results.snapshot import drive_state
from planarkin.results.statedness import Statedness
from planarkin.solving.pose.equations import position_condition

_SQUARE = 1e-9


class Corner(NamedTuple):
    """An angle at a place, from a direction through a signed turn."""

    at: complex
    start: complex
    turn: float
    from_axis: bool  # else it starts from a line that is drawn already


class Dimensions:
    """All in the file's length unit. What follows from an unknown is left out."""

    def __init__(self, results: Results, stated: Statedness) -> None:
        self.posed, graph = Posed(results), results.graph
        self.lengths: list[tuple[complex, complex]] = []
        self.shares: list[tuple[str, Segment, float]] = []  # a point at a fraction of a segment
        self.corners: list[Corner] = []
        self.radii: list[tuple[complex, float]] = []
        self.teeth: list[tuple[complex, float, float]] = []  # a centre, a radius and a count
        description, at = graph.description, self.posed.at
        places = [at[point] for point in self.posed.placed if stated.place(point)]
        self.levels = (list(places), list(places))  # the places whose x, and whose y, is given
        conditions = [one for one in description.conditions if stated.condition(one)]
        for index, drive in enumerate(() if description.driveless else description.drives):
            given = drive.position is not None and stated.drive(index, "position")
            if not drive.timed and (given or self.posed.moved):
                own = position_condition(description, drive, drive_state(results, index)[0][0])
                conditions += [own] if own else []
        for condition in filter(self.posed.holds, conditions):
            self._add(condition)
        for name, pair in graph.pairs.items():
            if not stated.joint(name):
                continue
            counts = pair.relation.sizes.get("teeth", []) if pair.relation else []
            counts = [count for count in counts if count.letter == "z"]
            self.teeth += [
                (at[r.center], r.radius, z.number) for r, z in zip(pair.rims, counts, strict=False)
            ]
            self.radii += [(at[rim.center], rim.radius) for rim in pair.rims if not counts]
            if (joint := description.guided.get(name)) and joint.guide == graph.bodies[0].name:
                if isinstance(joint.path, Line):
                    self._guide(joint.path, at[joint.point])
                elif isinstance(joint.path, Circle):
                    self.radii.append((at[joint.path.center], joint.path.radius))

    def _guide(self, line: Line, rider: complex) -> None:
        if line.base:
            return
        way = heading(line.angle)
        through = self.posed.at[line.through] if line.through else rider
        if min(abs(way.real), abs(way.imag)) > _SQUARE:
            self.corners.append(Corner(rider, 1 + 0j, math.remainder(line.angle, math.pi), True))
        elif line.through:
            foot = through + ((rider - through) / way).real * way
            self.levels[abs(way.real) > _SQUARE].append(foot)

    def _add(self, one: Condition) -> None:
        at = self.posed.at
        if isinstance(one, Distance):
            self.lengths.append((at[one.points[0]], at[one.points[1]]))
        elif isinstance(one, Direction) and one.segment:
            own, base = unit(span(one.segment, at)), unit(span(one.base, at))
            vertex = next((p for p in one.segment if p in (one.base or ())), one.segment[0])
            if one.base and vertex in one.base:  # both arms point away from it
                own *= 1 if vertex == one.segment[0] else -1
                base *= 1 if vertex == one.base[0] else -1
            turn = math.atan2((own / base).imag, (own / base).real)
            turn += TURN * (not one.base and turn < 0 and one.angles[0] > 0)
            if abs(math.sin(turn)) > _SQUARE:
                self.corners.append(Corner(at[vertex], base, turn, vertex not in (one.base or ())))
        elif isinstance(one, Offset) and any(one.offsets):
            along = 1j * unit(span(one.base, at)) * heading(one.angle)  # a drive's travel
            self.lengths.append((at[one.point] - one.offsets[0] * along, at[one.point]))
        elif isinstance(one, Linear) and (found := share_of(one)) and one.axis == 1:
            self.shares.append(found)
        elif isinstance(one, Linear) and len(one.points) == 1:
            self.levels[one.axis != 1].append(at[one.points[0]])
