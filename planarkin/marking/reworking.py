"""Work out a mechanism's rates again, group by group, with a row for each slip made on the way."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import numpy as np

from planarkin.model.plane import Real, Vector
from planarkin.results.samples import Samples
from planarkin.solving.branch.schedule import Pace
from planarkin.solving.frames import NIL, ZERO, Frame, Frames, Kin, Spin, State, paired
from planarkin.solving.groups.general import General
from planarkin.solving.kinematics import Rows

# What gives iα − ω² from a known point's acceleration, its arm from the centre and the spin.
CentreRule = Callable[[Vector, Vector, Spin], Vector]


class Rework(NamedTuple):
    """What is done otherwise than it should be."""

    coriolis: float = 1.0  # the share of each such term that is counted
    no_normal: Collection[int] = ()  # the bodies whose ω²·l is left out
    centre: tuple[int, CentreRule] | None = None  # a body that is turned about its instant centre
    drives: Collection[int] = ()  # those whose rates are multiplied by these:
    of_speed: float = 1.0
    of_acceleration: float = 1.0


class _SlippedSpin(Spin):
    """A spin whose points get `inward` times their arm as normal acceleration, in place of ω²."""

    __slots__ = ()

    def __init__(self, true: Spin, omega: Real, alpha: Real, inward: Real) -> None:
        super().__init__(omega, alpha, None, true.turned(1 + 0j))
        self._rates = paired(ZERO, omega), paired(-inward, alpha)


class _SlippedState(State):
    """A state that counts only a share of each Coriolis term."""

    share: Real

    def coriolis(self, guide: Spin, sliding: Vector, joint: str) -> Vector:
        return guide.coriolis(sliding) * (self.share if joint in self.graph.tracks else 1.0)


class Reworked(Samples):
    """The one row of some samples, as each of some slips makes it."""

    def __init__(self, true: Samples, reworks: Sequence[Rework]) -> None:
        rows = Rows(*(np.repeat(line, len(reworks)) for line in true.rows))
        super().__init__(true.kinematics, rows, true.pace)
        self.true, self.reworks, self.inputs = true, reworks, []
        for drive, (_, speed, acceleration) in enumerate(true.state.inputs):
            by = np.array(
                [
                    (one.of_speed, one.of_acceleration) if drive in one.drives else (1, 1)
                    for one in reworks
                ]
            ).T
            self.inputs.append((rows.u, speed * by[0], acceleration * by[1]))
        self.state = state = _SlippedState(self.graph, rows.u, self.inputs)
        state.share = np.array([one.coriolis for one in reworks])
        for group in (group for group in self.kinematics.groups if group.bodies):
            self._solve(state, General(self.graph, list(group.bodies), list(group.equations)))

    def _at_pace(self, pace: Pace) -> Samples:
        if pace != "steady":
            return super()._at_pace(pace)
        steady = [Rework(drives=one.drives, of_speed=one.of_speed) for one in self.reworks]
        return Reworked(self.true.paced("steady"), steady)

    def _solve(self, state: _SlippedState, group: General) -> None:
        graph, true = self.graph, self.true.state.frames
        places = {body: true[body].place(graph.home(body)) for body in group.bodies}

        def place(rates: list[tuple[Vector, Real]], seconds: list[tuple[Vector, Real]]) -> None:
            for body, (v, omega), (a, alpha) in zip(places, rates, seconds, strict=True):
                inward = self._inward(state, body, omega) if rates is not none else ZERO
                spin = _SlippedSpin(true[body].spin, omega, alpha, inward)
                state.frames[body] = Frame(graph.home(body), Kin(places[body], v, a), spin)

        none = [(NIL + 0, ZERO)] * len(places)
        place(none, none)
        derivatives = group.in_place(state)
        place(rates := derivatives(0), none)
        place(rates, derivatives(1))
        solved = {body: state.frames[body] for body in places}
        for body in places:
            rules = {
                k: one.centre[1]
                for k, one in enumerate(self.reworks)
                if one.centre and one.centre[0] == body
            }
            if rules:
                _about_centre(state, solved, body, rules)

    def _inward(self, state: _SlippedState, body: int, omega: Real) -> Real:
        """Return what stands for a body's ω²."""
        inward: Real = omega**2 * np.array([body not in one.no_normal for one in self.reworks])
        for track in self.graph.tracks.values():
            # A radius bar's ω² holds the Coriolis term, as 2·ω_guide·ω_relative.
            if track.center and track.rider == body:
                guide = self.true.state.frames[track.guide].spin.omega
                inward = inward + (state.share - 1) * 2 * guide * (omega - guide)
        return inward


def _about_centre(state: State, solved: Frames, body: int, rules: dict[int, CentreRule]) -> None:
    """In some rows, turn a link about its instant centre as if that were a fixed pivot."""
    graph, (home, (z, v, _), spin) = state.graph, solved[body]
    centre, points = z + 1j * v / spin.omega, graph.bodies[body].points
    known = state.frames.keys() - solved.keys()
    earlier = [p for p in points if not known.isdisjoint(graph.holders[p])]
    base = state.point(earlier[0]) if earlier else solved[body].anchor
    twice = np.full(state.u.size, complex(np.nan))
    for row, rule in rules.items():
        twice[row] = rule(base.a, base.z - centre, spin)[row]
    turned = _SlippedSpin(spin, spin.omega, twice.imag, -twice.real)
    slipped = {body: Frame(home, Kin(z, v, twice * (z - centre)), turned)}
    for point in (p for p in points if p not in earlier):
        kin = slipped[body].at(graph.pose[point])
        for other in (b for b in graph.holders[point] if b in solved and b != body):
            slipped[other] = _dragged(solved[other], graph.pose[point], kin)
    own = np.array([row in rules for row in range(state.u.size)])
    for other in slipped:
        for point in graph.bodies[other].points:
            if not known.isdisjoint(graph.holders[point]):
                state.point(point)  # which keeps it as it is
    state.frames.update({b: _merged(own, one, state.frames[b]) for b, one in slipped.items()})


def _dragged(frame: Frame, home: complex, kin: Kin) -> Frame:
    """Return a neighbour's frame with one point's acceleration replaced, and α to suit it."""
    arm, (omega, alpha) = kin.z - frame.anchor.z, (frame.spin.omega, frame.spin.alpha)
    if home != frame.home:
        alpha = ((kin.a - frame.anchor.a) / arm).imag
    return Frame(home, kin, _SlippedSpin(frame.spin, omega, alpha, omega**2))


def _merged(own: Real, new: Frame, old: Frame) -> Frame:
    """Return a frame with the accelerations of another in some rows."""
    twice = np.where(own, new.spin.rates[1], old.spin.rates[1])
    anchor = old.anchor._replace(a=np.where(own, new.at(old.home).a, old.anchor.a))
    return Frame(old.home, anchor, _SlippedSpin(old.spin, old.spin.omega, twice.imag, -twice.real))
