"""A link that is turned."""

from dataclasses import dataclass

from planarkin.language.catalogue import noun
from planarkin.language.nouns import unnumbered
from planarkin.model.conditions import Condition, Direction, Source
from planarkin.model.drives.base import Drive, Orient, nearest
from planarkin.model.graph import GROUND, Graph
from planarkin.model.pairs import Actuator
from planarkin.model.plane import TURN
from planarkin.model.primitives import turn

_ABSOLUTE = "The rotation of {first} is given:"
_RELATIVE = "The rotation of {first} relative to {second} is given:"


@dataclass(eq=False, repr=False)
class LinkDrive(Drive):
    """The coordinate is θ_link − θ_against."""

    angular = True

    link: str
    against: str = GROUND

    @property
    def subject(self) -> str:
        return self.link

    @property
    def label(self) -> str:
        if self.link[:1].isalpha():
            return noun("{name} angle", name=unnumbered(self.link))
        return noun("link {name} angle", name=self.link)

    @property
    def full_label(self) -> str:
        relative = noun("{angle} against {link}", angle=self.label, link=unnumbered(self.against))
        return self.label if self.against == GROUND else relative

    @property
    def turned(self) -> tuple[str, str]:
        return self.link, self.against

    def condition(self, source: Source, position: float, orient: Orient) -> Condition | None:
        link, base = orient(self.link), orient(self.against)
        angles, shift = (position - link.angle + base.angle,), link.angle - base.angle
        return (
            Direction(source, link.segment, base.segment, angles, shift=shift) if link.own else None
        )

    def connect(self, graph: Graph, imposed: float | None) -> Actuator:
        bodies = graph.index[self.link], graph.index[self.against]
        start = nearest(
            (graph.angles[self.link] - graph.angles[self.against]) % TURN, imposed, TURN
        )
        return Actuator(
            turn(*bodies), start, bodies, None, TURN, _RELATIVE if bodies[1] else _ABSOLUTE
        )
