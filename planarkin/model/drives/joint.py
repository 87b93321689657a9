"""A point that is moved along a joint's path."""

from dataclasses import dataclass

from planarkin.language.catalogue import noun
from planarkin.model.conditions import Condition, Source
from planarkin.model.drives.base import Drive, Orient, nearest
from planarkin.model.graph import Graph
from planarkin.model.joints.base import PathJoint
from planarkin.model.pairs import Actuator
from planarkin.model.plane import TURN

_REASON = "The motion of {point} along its guide is given. It is positive at {heading}:"


@dataclass(eq=False, repr=False)
class JointDrive(Drive):
    """The coordinate is the joint's s."""

    joint: PathJoint

    @property
    def subject(self) -> str:
        return self.joint.name

    @property
    def label(self) -> str:
        name = self.subject
        return noun("{name} travel" if name[:1].isalpha() else "joint {name} travel", name=name)

    def condition(self, source: Source, position: float, orient: Orient) -> Condition | None:
        return self.joint.path.travelled(source, self.joint.point, position, self.joint.orbit)

    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        name, track = self.subject, graph.tracks[self.subject]
        track = track._replace(start=nearest(track.start, imposed, TURN * track.radius))
        graph.tracks[name], graph.pairs[name] = track, graph.pairs[name]._replace(track=track)
        rolled = next((rim.radius for rim in graph.pairs[name].rims if rim.grips), 0.0)
        period = (track.bend and track.bend.arc.period) or TURN * (track.radius or rolled) or None
        return Actuator(
            track.travel, track.start, (track.body, track.guide), track, period, _REASON
        )
