"""Split the graph into groups that can be solved one after another."""

from collections import deque
from collections.abc import Iterator

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, listed
from planarkin.model.linkage import Linkage
from planarkin.model.primitives import Coupling, Slide, turn
from planarkin.solving.blocks import first_block, repeated_rows
from planarkin.solving.groups.base import (
    DEAD,
    ClosedForm,
    Group,
    Held,
    Rail,
    Slid,
    Surplus,
    Taut,
    Turned,
    Within,
)
from planarkin.solving.groups.dyads import PRP, RPP, RPR, RRP, RRR
from planarkin.solving.groups.equations import (
    Equation,
    coupling_equation,
    pin_equations,
    slide_equations,
)
from planarkin.solving.groups.general import General
from planarkin.solving.groups.jacobian import Member, Row, dense, pose_rows, unknowns_of

Hold = str | Rail  # a pin by its point, or a sliding pair


def split(graph: Linkage, closed_forms: bool = True) -> tuple[list[Group], list[int]]:
    """Return the groups in order, and the bodies that the drives leave undetermined."""
    splitter = _Splitter(graph)
    while len(splitter.solved) < len(graph.bodies):
        group = (closed_forms and splitter.closed_form()) or splitter.general()
        if group is None:
            break
        splitter.accept(group)
    groups = splitter.groups
    if idle := [c for c in graph.couplings if not graph.members(*c.forms)]:
        groups.append(Surplus(tuple(coupling_equation(graph, coupling) for coupling in idle)))
    return groups, [body for body in range(len(graph.bodies)) if body not in splitter.solved]


class _Splitter:
    def __init__(self, graph: Linkage) -> None:
        self.graph, self.solved = graph, {0}
        self.groups: list[Group] = []
        self.known = set(graph.bodies[0].points)
        self.slides: list[list[int]] = [[] for _ in graph.bodies]
        self.couplings: list[list[Coupling]] = [[] for _ in graph.bodies]
        for index, slide in enumerate(graph.slides):
            for body in (slide.slider, slide.guide) if slide.holds else ():
                self.slides[body].append(index)
        for coupling in reversed(graph.couplings):  # drives first
            for body in graph.members(*coupling.forms):
                self.couplings[body].append(coupling)
        # The bodies that have gained a hold on solved ones since they were last tried.
        self.singles = deque(range(1, len(graph.bodies)))
        self.doubles = deque(self.singles)
        self.rows: list[Row] = []

    def closed_form(self) -> ClosedForm | None:
        for queue, find in ((self.singles, self._singles), (self.doubles, self._dyads)):
            while queue:
                body = queue.popleft()
                if body not in self.solved:
                    for group in find(body):
                        if group.clearance > DEAD:
                            return group
        return None

    def _outer(self, body: int) -> list[Hold]:
        pairs: list[Hold] = [p for p in self.graph.bodies[body].points if p in self.known]
        for index in self.slides[body]:
            slide = self.graph.slides[index]
            if (base := slide.slider + slide.guide - body) in self.solved:
                pairs.append(Rail(base, slide))
        return pairs

    def _singles(self, body: int) -> Iterator[ClosedForm]:
        for coupling in self.couplings[body]:
            form = coupling.form
            needed = [b for b in self.graph.members(form) if b != body]
            if not self.solved.issuperset(needed + self.graph.members(*coupling.forms[1:])):
                continue
            own = [index for index in form.slides if index in self.slides[body]]
            for pair in self._outer(body):
                if isinstance(pair, str):
                    if not own and body in form.turns:
                        yield Turned(body, pair, coupling)
                elif len(own) == 1 and self.graph.slides[own[0]] is pair.slide:
                    along = turn(body, pair.base)
                    plain = form.plus(along, -form.turns.get(body, 0.0))  # it turns as its base
                    yield Slid(body, pair, own[0], coupling._replace(form=plain))
        pins = [pair for pair in self._outer(body) if isinstance(pair, str)]
        for pin in pins[1:]:
            yield Held(self.graph.pose, body, (pins[0], pin), self.graph.size)

    def _dyads(self, body: int) -> Iterator[ClosedForm]:
        outer = self._outer(body)[:1]
        if not outer:
            return
        inner: list[tuple[int, str | Slide]] = [
            (other, point)
            for point in self.graph.bodies[body].points
            if point not in self.known
            for other in self.graph.holders[point]
        ]
        for index in self.slides[body]:
            slide = self.graph.slides[index]
            inner.append((slide.slider + slide.guide - body, slide))
        for other, joint in inner:
            if other != body and other not in self.solved:
                for far in self._outer(other)[:1]:
                    if dyad := _dyad(self.graph, (body, outer[0]), joint, (other, far)):
                        yield dyad

    def general(self) -> General | None:
        graph = self.graph
        unknowns = unknowns_of(graph, self.solved)
        self.rows = self.rows or pose_rows(graph)
        rows = [row for row in self.rows if not unknowns.keys().isdisjoint(row.terms)]
        clearance = 1.0

        def dependent(block: list[Member], chosen: list[int]) -> list[int]:
            nonlocal clearance
            bodies = [unknown for unknown in block if isinstance(unknown, int)]
            if len(bodies) > limits.COUPLED_BODIES:
                raise InputError(
                    f"{listed(graph.names(bodies))} can only be solved together, and the limit is "
                    f"{limits.COUPLED_BODIES} such bodies."
                )
            matrix = dense([rows[index] for index in chosen], block)
            if repeats := repeated_rows(matrix, DEAD):
                return [chosen[index] for index in repeats]
            clearance = float(np.linalg.svd(matrix, compute_uv=False)[-1])
            return [] if clearance > DEAD / 10 else chosen[-1:]

        needs = [[unknown for unknown in row.terms if unknown in unknowns] for row in rows]
        block, chosen = first_block(needs, unknowns, dependent)
        if not chosen:
            return None
        bodies = [unknown for unknown in block if isinstance(unknown, int)]
        group = General(graph, bodies, self._equations(bodies))
        group.clearance = min(1.0, 10 * clearance)  # a dyad's sine is some ten times this value
        return group

    def _equations(self, bodies: list[int] | tuple[int, ...]) -> list[Equation]:
        """Return all that holds some bodies to each other and to the solved ones."""
        graph = self.graph

        def ready(members: list[int]) -> bool:
            return all(body in self.solved or body in bodies for body in members)

        equations: list[Equation] = list(pin_equations(graph, bodies, self.solved))
        for index in sorted({index for body in bodies for index in self.slides[body]}):
            slide = graph.slides[index]
            if ready([slide.slider, slide.guide]):
                equations += slide_equations(graph, slide)
        for coupling in {id(c): c for body in bodies for c in self.couplings[body]}.values():
            if ready(graph.members(*coupling.forms)):
                equations.append(coupling_equation(graph, coupling))
        return equations

    def accept(self, group: Group) -> None:
        graph = self.graph
        group.equations = tuple(self._equations(group.bodies))
        self.groups.append(group)
        if sum(equation.rows for equation in group.equations) > 3 * len(group.bodies):
            self.groups.append(Surplus(group.equations))
        self.solved.update(group.bodies)
        for track in graph.tracks.values():
            own = {track.guide, track.bend.dial} if track.bend else set()
            if track.bend and own <= self.solved and not own.isdisjoint(group.bodies):
                self.groups.append(Within(track, track.bend))
        touched, slides = [], {index for body in group.bodies for index in self.slides[body]}
        for body in group.bodies:
            for point in graph.bodies[body].points:
                if point not in self.known:
                    self.known.add(point)
                    touched += graph.holders[point]
            touched += [b for c in self.couplings[body] for b in graph.members(*c.forms)]
        for index in sorted(slides):
            touched += [graph.slides[index].slider, graph.slides[index].guide]
        self.singles += touched
        self.doubles += touched
        for name, span in graph.spans.items():
            if not span.track or not {span.track.guide, span.track.rider} <= self.solved:
                continue
            for index in slides.intersection(span.track.travel.slides):
                steady = (coupling_equation(graph, Coupling(span.track.travel, name)),)
                taut = Taut(graph.slides[index], span.length)
                self.groups.append(Surplus(steady, span.steady) if span.steady else taut)


def _dyad(
    graph: Linkage, first: tuple[int, Hold], inner: str | Slide, second: tuple[int, Hold]
) -> ClosedForm | None:
    if isinstance(first[1], Rail) and isinstance(second[1], str):
        first, second = second, first
    bodies, near, far, pose = (first[0], second[0]), first[1], second[1], graph.pose
    if isinstance(near, Rail):
        return (
            PRP(pose, bodies, inner, (near, far))
            if isinstance(inner, str) and isinstance(far, Rail)
            else None
        )
    if not isinstance(inner, str):
        if isinstance(far, str):
            return RPR(pose, bodies, (near, far), inner, graph.size)
        return RPP(pose, bodies, near, inner, far)
    ends = [near, far] if isinstance(far, str) else [near]
    if min(abs(pose[inner] - pose[end]) for end in ends) < DEAD * graph.size:
        return None
    if isinstance(far, str):
        return RRR(pose, bodies, (near, inner, far))
    return RRP(pose, bodies, (near, inner), far)
