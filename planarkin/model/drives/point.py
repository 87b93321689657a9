"""One coordinate of a point."""

from __future__ import annotations

from dataclasses import dataclass

from planarkin.model.conditions import Condition, Linear, Source
from planarkin.model.drives.base import Drive, Orient
from planarkin.model.graph import Graph
from planarkin.model.pairs import Actuator

_REASON = "A coordinate of {point} is given:"


@dataclass(eq=False, repr=False)
class PointDrive(Drive):
    """The coordinate is the point's x or y. It rides on a carriage, which leaves the other free."""

    point: str
    axis: complex

    @property
    def subject(self) -> str:
        return f"{self.point}.{'x' if self.axis == 1 else 'y'}"

    @property
    def label(self) -> str:
        return self.subject

    @property
    def carried(self) -> str:
        return self.point

    def condition(self, source: Source, position: float, orient: Orient) -> Condition:
        return Linear(source, {self.point: 1.0}, self.axis, position)

    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        form = graph.carriages[self.point][self.axis != 1]
        slide, start = graph.slides[min(form.slides)], (graph.pose[self.point] / self.axis).real
        bodies = slide.slider, slide.guide
        return Actuator(form, start, bodies, None, None, _REASON, (self.point, self.axis))
