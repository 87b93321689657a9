"""A cylinder between two points."""

from dataclasses import dataclass

from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import noun
from planarkin.model.conditions import COINCIDENT, Condition, Distance, Source, span
from planarkin.model.drives.base import Drive, Orient
from planarkin.model.graph import Graph
from planarkin.model.pairs import Actuator
from planarkin.model.plane import Segment, segment_name, unit
from planarkin.model.primitives import Span

_REASON = "The rate at which the cylinder {name} lengthens is given:"


@dataclass(eq=False, repr=False)
class CylinderDrive(Drive):
    """The coordinate is the distance between the ends. It adds a barrel and a piston."""

    least = 0.0

    ends: Segment

    @property
    def pinned(self) -> tuple[str, ...]:
        return self.ends

    @property
    def subject(self) -> str:
        return segment_name(*self.ends)

    @property
    def label(self) -> str:
        return noun("distance {ends}", ends=self.subject)

    def condition(self, source: Source, position: float, orient: Orient) -> Condition:
        return Distance(source, self.ends, position)

    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        between = span(self.ends, graph.pose)
        if abs(between) < COINCIDENT * graph.size:
            raise NoSolutionError(f"the {self.label} is 0, so it has no direction.", self.line)
        line = Span(self.ends, 0, None, unit(between), abs(between))
        track = graph.add_span(f"distance {self.subject}", line, rigid=False).track
        assert track is not None
        return Actuator(track.travel, track.start, (track.body, track.guide), track, None, _REASON)
