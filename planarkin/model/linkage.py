"""A description in its pose: the graph with all of its joints and drives connected."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Mapping

from planarkin.errors import at_line
from planarkin.language.nouns import Duty, Member
from planarkin.model.conditions import no_direction, span
from planarkin.model.description import Description
from planarkin.model.graph import Graph
from planarkin.model.loads.base import Bearer
from planarkin.model.pairs import Actuator
from planarkin.model.plane import Positions, bearing, heading
from planarkin.model.primitives import Body, Coupling, Form, Track


class Linkage(Graph):
    """The drives' couplings come last. `by_law` are the drives whose laws gave their positions."""

    def __init__(
        self, description: Description, pose: Positions, size: float, by_law: Collection[int]
    ) -> None:
        links = [Body(link.name, "link", list(link.points)) for link in description.links.values()]
        super().__init__(links, pose, size, description.unit)
        self.description = description
        # How much more rounding there is than for a mechanism that lies round the origin.
        self.remoteness = max([1.0, *(abs(pose[p]) / size / 10 for p in description.points)])
        for point in filter(None, (drive.carried for drive in description.drives)):
            self.add_carriage(point)
        self._connect_joints()
        self.angles = {link: self._angle(link) for link in description.links}
        self.actuators: list[Actuator] = []
        for index, drive in enumerate(description.drives):
            stated = drive.stated(description.time)
            unmarked = drive.turned and not description.orientation(drive.turned[0]).own
            imposed = drive.position is not None or index in by_law or unmarked
            self.actuators.append(drive.connect(self, stated if imposed else None))
            self.couplings.append(Coupling(self.actuators[-1].form, drive=index))
        self.starts = [actuator.start for actuator in self.actuators]
        driven = (actuator.track for actuator in self.actuators if actuator.track)
        self.cylinders = {t.name: self.spans[t.name] for t in driven if t.name not in self.tracks}
        self.passages = dict(self.tracks)  # the joints' tracks, then the cylinders'
        self.passages.update({k: span.track for k, span in self.cylinders.items() if span.track})
        riders = {pair.bodies[0]: name for name, pair in self.pairs.items()}
        self.blocks = {b: name for b, name in riders.items() if self.bodies[b].role != "link"}

    def _connect_joints(self) -> None:
        description, paths = self.description, self.description.guided.values()
        riders = {joint.point for joint in paths}
        for guided in paths:  # a point that only marks out a path goes with its guide
            for point in guided.path.points:
                if point in description.points and not (point in self.holders or point in riders):
                    self.attach(self.index[guided.guide], point)
        for joint in sorted(description.joints.values(), key=lambda joint: bool(joint.follows)):
            with at_line(joint.line):
                self.pairs[name := joint.name] = pair = joint.connect(self)
            if pair.track:
                self.tracks[name] = pair.track
            if pair.relation:
                self.couplings.append(pair.relation.coupling(name))
                if pair.relation.lobe:
                    self.lobes[name] = pair.relation.lobe

    def body_of(self, bearer: Bearer) -> int:
        """Return a link or a block by its name."""
        return self.tracks[bearer.name].rider if bearer.block else self.index[bearer.name]

    def _angle(self, link: str) -> float:
        (segment, angle, _), at = self.description.orientation(link), self.pose
        if segment and no_direction(segment, at, self.size):
            first, points = segment[0], self.description.links[link].points
            apart = (p for p in points if abs(at[p] - at[first]) > 1e-6 * self.size)
            segment = next(((first, other) for other in apart), None)
        return bearing(span(segment, at) * heading(angle))

    def moved(
        self, pose: Positions, turns: Mapping[int, float], value: Callable[[Form], float]
    ) -> Linkage:
        """Return the same mechanism with another of its positions as the pose."""

        def turned(body: int, vector: complex) -> complex:
            return vector * heading(turns[body])

        def track(old: Track) -> Track:
            along, contact = (turned(old.rider, z) for z in (old.direction, old.contact))
            if bend := old.bend:
                bend = bend._replace(axis=turned(old.guide, bend.axis), start=value(old.travel))
            start = old.start + value(old.travel)
            return old._replace(start=start, direction=along, contact=contact, bend=bend)

        new = copy.copy(self)
        new.pose = {**self.pose, **pose}
        new.angles = {k: angle + turns[self.index[k]] for k, angle in self.angles.items()}
        new.slides = [s._replace(direction=turned(s.guide, s.direction)) for s in self.slides]
        new.passages = {name: track(old) for name, old in self.passages.items()}
        new.tracks = {name: new.passages[name] for name in self.tracks}
        new.couplings = [
            c._replace(tie=c.tie._replace(start=value(c.tie.argument))) if c.tie else c
            for c in self.couplings
        ]
        new.lobes = {
            name: lobe._replace(start=value(lobe.turn), axes=heading(turns[lobe.base]))
            for name, lobe in self.lobes.items()
        }
        new.spans, new.pairs = {}, {}
        for name, old in self.spans.items():
            own, along = old.track and track(old.track), turned(old.carrier, old.direction)
            new.spans[name] = old._replace(
                track=own, direction=along, length=own.start if own else old.length
            )
        new.cylinders = {name: new.spans[name] for name in self.cylinders}
        for name, pair in self.pairs.items():
            rims = [rim._replace(arm=turned(rim.turner, rim.arm)) for rim in pair.rims]
            relation = pair.relation
            if relation and relation.span:
                relation = relation._replace(span=new.spans[name])
            new.pairs[name] = pair._replace(
                track=new.tracks.get(name), rims=rims, relation=relation
            )
        new.actuators = [
            a._replace(start=a.start + value(a.form), track=a.track and new.passages[a.track.name])
            for a in self.actuators
        ]
        new.starts = [actuator.start for actuator in new.actuators]
        return new

    def counted(self) -> dict[int, Member]:
        """Return the bodies that a textbook counts as links."""
        duties: dict[int, Duty] = {
            **{body: "pivoted" for point in self.bodies[0].points for body in self.holders[point]},
            **{span.carrier: "carrier" for span in self.spans.values()},
            **{track.guide: "guide" for track in self.tracks.values() if not track.contact},
        }
        members = {
            body: Member(name, duties.get(body, "link")) for name, body in self.index.items()
        }
        for body, name in self.blocks.items():
            members[body] = Member(name, "block", self.tracks[name].point)
        for track in map(self.passages.__getitem__, self.cylinders):
            members.update({track.guide: Member("cylinder"), track.body: Member("piston")})
        return members
