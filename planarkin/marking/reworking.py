"""Work out a mechanism's accelerations again, group by group, with a slip made on the way."""

from collections.abc import Callable, Collection, Iterable, Iterator

from planarkin.model.plane import Real, Vector
from planarkin.results.results import Results
from planarkin.results.samples import Samples
from planarkin.solving.frames import NIL, ZERO, Frame, Frames, Kin, Spin, State, paired
from planarkin.solving.groups.general import General

Tamper = Callable[[State, Frames], None]  # changes a group's frames once they are solved


class _SlippedSpin(Spin):
    """A spin whose points get `inward` times their arm as normal acceleration, in place of ω²."""

    __slots__ = ("inward",)

    def __init__(self, true: Spin, alpha: Real, inward: Real) -> None:
        super().__init__(true.omega, alpha, None, true.turned(1 + 0j))
        self.inward = inward

    @property
    def rates(self) -> tuple[Vector, Vector]:
        return paired(ZERO, self.omega), paired(-self.inward, self.alpha)


class _SlippedState(State):
    """A state that counts only a share of each Coriolis term."""

    share = 1.0

    def coriolis(self, guide: Spin, sliding: Vector, joint: str) -> Vector:
        return guide.coriolis(sliding) * (self.share if joint in self.graph.tracks else 1.0)


def reworked(
    true: Results, share: float = 1.0, no_normal: Collection[int] = (), tamper: Tamper | None = None
) -> Results:
    """Return the results with Coriolis terms scaled, or some bodies' normal terms left out."""
    graph, frames = true.graph, true.state.frames
    state, inward = _slipped(true, share, no_normal)

    def frame(body: int, acceleration: Vector, alpha: Real) -> Frame:
        z, v, _ = frames[body].at(graph.home(body))
        spin = _SlippedSpin(frames[body].spin, alpha, inward[body])
        return Frame(graph.home(body), Kin(z, v, acceleration), spin)

    for group in true.kinematics.groups:
        if not group.bodies:
            continue
        state.frames.update({body: frame(body, NIL + 0, ZERO) for body in group.bodies})
        second = General(graph, list(group.bodies), list(group.equations)).accelerations(state)
        solved = {
            body: frame(body, graph.size * paired(x, y), alpha)
            for body, (x, y, alpha) in zip(group.bodies, second.reshape(-1, 3, 1), strict=True)
        }
        state.frames.update(solved)
        if tamper:
            tamper(state, solved)
    return _results(true, state)


def with_coriolis(true: Results, shares: Iterable[float]) -> Iterator[Results]:
    """Yield the results with some shares of the Coriolis terms, in which they are linear."""
    without = reworked(true, 0.0)
    for share in shares:
        state, inward = _slipped(true, share, ())
        for body, (home, (z, v, a), spin) in without.state.frames.items():
            whole = true.state.frames[body]
            alpha = spin.alpha + share * (whole.spin.alpha - spin.alpha)
            kin = Kin(z, v, a + share * (whole.at(home).a - a))
            state.frames[body] = Frame(home, kin, _SlippedSpin(whole.spin, alpha, inward[body]))
        yield _results(true, state) if share else without


def _slipped(
    true: Results, share: float, no_normal: Collection[int]
) -> tuple[State, dict[int, Real]]:
    """Return a state with no frames yet, and what stands for each body's ω² in it."""
    graph, frames = true.graph, true.state.frames
    state = _SlippedState(graph, true.state.u, true.state.inputs)
    state.share = share
    inward = {body: f.spin.omega**2 * (body not in no_normal) for body, f in frames.items()}
    for track in graph.tracks.values():
        if track.center:  # a radius bar's ω² holds the Coriolis term, as 2·ω_guide·ω_relative
            guide, bar = (frames[body].spin.omega for body in (track.guide, track.rider))
            inward[track.rider] = inward[track.rider] + (share - 1) * 2 * guide * (bar - guide)
    return state, inward


def _results(true: Results, state: State) -> Results:
    samples = Samples(true.kinematics, true.rows, true.samples.pace)
    samples.state = state
    return Results(samples, true.measures, wrap=True)


def about_instant_centre(body: int, rule: Callable[[Vector, Vector, Spin], Vector]) -> Tamper:
    """Return the slip of turning a link about its instant centre as if that were a fixed pivot.

    `rule` gives iα − ω² from a known point's acceleration, its arm from the centre and the spin.
    """

    def tamper(state: State, solved: Frames) -> None:
        if body not in solved:
            return
        graph, (home, (z, v, _), spin) = state.graph, solved[body]
        centre, points = z + 1j * v / spin.omega, graph.bodies[body].points
        known = state.frames.keys() - solved.keys()
        earlier = [p for p in points if not known.isdisjoint(graph.holders[p])]
        base = state.point(earlier[0]) if earlier else solved[body].anchor
        twice = rule(base.a, base.z - centre, spin)
        slipped = Frame(
            home, Kin(z, v, twice * (z - centre)), _SlippedSpin(spin, twice.imag, -twice.real)
        )
        state.frames[body] = slipped
        for point in (p for p in points if p not in earlier):
            kin = slipped.at(graph.pose[point])
            for other in (b for b in graph.holders[point] if b in solved and b != body):
                state.frames[other] = _dragged(solved[other], graph.pose[point], kin)

    return tamper


def _dragged(frame: Frame, home: complex, kin: Kin) -> Frame:
    """Return a neighbour's frame with one point's acceleration replaced, and α to suit it."""
    arm, alpha = kin.z - frame.anchor.z, frame.spin.alpha
    if home != frame.home:
        alpha = ((kin.a - frame.anchor.a) / arm).imag
    return Frame(home, kin, _SlippedSpin(frame.spin, alpha, frame.spin.omega**2))
