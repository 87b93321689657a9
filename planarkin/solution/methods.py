"""The interface of a method, and the base point, on which the other methods fall back."""

from typing import NamedTuple

from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.solution import steps
from planarkin.solution.balances import Balance
from planarkin.solution.document import text
from planarkin.solution.scene import Rate
from planarkin.solution.scratchpad import Scratchpad
from planarkin.solution.terms import Hop, Route, Term


class Rod(NamedTuple):
    """A link with an unknown ω, from a known moving point to the point that is sought."""

    link: str
    base: str
    point: str

    @property
    def rate(self) -> Rate:
        """Its turning."""
        return Rate("turn", self.link)


def rod_of(pad: Scratchpad, route: Route) -> Rod | None:
    """Return the rod that a route consists of, if it is one."""
    if len(route.hops) != 1 or not route.terms[-1].rate:
        return None
    hop = route.hops[0]
    if hop.link is None or hop.start is None or hop.start in pad.scene.fixed:
        return None
    return Rod(hop.link, hop.start, hop.end)


def guided_term(pad: Scratchpad, route: Route) -> Term | None:
    """Return a point's own unknown velocity, if a fixed pivot or path gives its direction."""
    first = route.terms[0]
    alone = len(route.terms) == 1 and first.rate and first.symbol == pad.symbol(route.end)
    return first if alone else None


def on_moving_way(hops: list[Hop]) -> bool:
    """Tell whether any hop slides along a guide that moves."""
    return any(hop.way and not hop.way.fixed for hop in hops)


class BasePoint:
    """v_B = v_A + v_BA, and the same for accelerations. Each call fills the step that is begun."""

    name = "base-point"
    both = False  # whether it is a method for the accelerations too

    def __init__(self, pad: Scratchpad) -> None:
        self.pad = pad
        self.done: set[str] = set()  # the joints whose relations it has used in steps of its own

    def own_step(self, solved: set[int]) -> bool:
        """Write a step for some of these bodies that only this method has, if there is one."""
        return False

    def prepare(self, route: Route) -> None:
        """Write any steps that must come before that of a point."""

    def point(self, route: Route) -> None:
        """Find a point by a hop whose rates are known."""
        if on_moving_way(route.hops):
            self._excuse(say.NOT_ONE_LINK)
        if self.pad.order == 1 or not steps.similarity_step(self.pad, route):
            steps.point_step(self.pad, route)

    def loop(self, relation: Balance, left: Route, right: Route) -> None:
        """Solve a vector equation that has one or two unknown sizes."""
        if on_moving_way(left.hops + right.hops):
            self._excuse(say.NOT_ONE_LINK)
        steps.loop_step(self.pad, relation)

    def system(self, relations: list[Balance]) -> None:
        """Solve several relations together."""
        if any(relation.loop for relation in relations):
            self._excuse(say.NOT_ALONE)
        steps.system_step(self.pad, relations)

    def finish(self) -> None:
        """Add any steps that follow once every rate is known."""

    def instead(self, why: str) -> None:
        """Say why this step falls back on the base point."""
        self.pad.write(text(say.INSTEAD, why=tr(why)))

    def _excuse(self, reasons: dict[str, str]) -> None:
        if self.name in reasons:
            self.instead(reasons[self.name])
