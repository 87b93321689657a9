"""What a reader of forces must be told: what is undefined, and where the joints would not hold."""

from __future__ import annotations

import numpy as np

from planarkin.errors import Remark, listed
from planarkin.model.plane import Real
from planarkin.results.dynamics.changes import (
    changes,
    grid_over,
    load_changes,
    table_of,
    with_turning_points,
)
from planarkin.results.dynamics.loading import looked_at
from planarkin.results.dynamics.reactions import Reactions, reactions_of
from planarkin.results.samples import Samples
from planarkin.solving.kinematics import Kinematics
from planarkin.solving.ranges import Range

_NOTES = {
    "redundant": (
        "redundant constraints at {names} leave some forces undetermined, so those are undefined."
        "\nEquilibrium alone cannot share a load among them. Leave out a link or a joint that "
        "only repeats others."
    ),
    "rest": (
        "{names} is at rest {where}, so its friction is taken as 0 there.\n"
        "It could be anything up to μ·|normal|. For friction that is about to slip, give the "
        "drive a small speed."
    ),
    "singular": (
        "{names} are in a singular position {where}, so the forces that pass through them are "
        "undefined there.\nChoose a position a little aside."
    ),
}
_LOCKED = (
    "friction in {names} locks the mechanism {where}: no effort can move it, so the forces are "
    "undefined there.\nLower the friction or the pressure angle."
)
_WEDGING = (
    "friction in {names} could wedge and lock the mechanism {where}.\n"
    "The forces are those of a mechanism that still slides."
)
_SLACK = (
    "the rope or belt of {names} would have to push {where}, so it goes slack.\n"
    "These results hold only if it cannot."
)
_LIFTS = (
    "the wheel or cam of {names} would have to pull on its guide {where}, so it loses contact.\n"
    "These results hold only if a groove keeps it there. More force from a spring would hold it."
)
_LEAVES = (
    "the follower of {names} would lift off its cam {where}: the cam would have to pull on it.\n"
    "These results hold only if a groove keeps it there. More force from a spring would hold it."
)
_STRUCK = (
    "the velocity of the follower of {names} jumps, and the forces leave out these impacts.\n"
    "Take a law that starts and ends at rest."
)
_LOOP = (
    "{names} has no `side`, so its whole pull is put in the span to the left of the line from its "
    "first centre.\nThe forces on its shafts leave out the other span. Add `side` to choose."
)
_MOST_PLACES = 6


def _place(kinematics: Kinematics, x: float) -> str:
    schedule = kinematics.schedule
    if schedule.timed:
        return f"t = {x + 0.0:.5g} s"
    return schedule.drives[0].shown(x * (abs(x) > 1e-9 * schedule.unit), schedule.length_unit, 5)


def noted(kinematics: Kinematics) -> list[Remark]:
    """Return the warnings of the rows whose forces have been given out."""
    remarks = []
    for (kind, *names), places in kinematics.force_notes.items():
        shown = dict.fromkeys(_place(kinematics, x) for x in sorted(places))
        where = f"at {listed(shown)}"
        if len(shown) > _MOST_PLACES:
            where = f"in places from {next(iter(shown))} on"
        if names:
            remarks.append(_remark(kinematics, _NOTES[kind], tuple(names), where))
    for name, lobe in kinematics.graph.lobes.items() if kinematics.force_notes else ():
        remarks += [_remark(kinematics, _STRUCK, (name,), "")] * lobe.law.strikes
    loops = (name for name, pair in kinematics.graph.pairs.items() if pair.strands > 1)
    return remarks + [_remark(kinematics, _LOOP, (n,), "") for n in loops if kinematics.force_notes]


def _remark(kinematics: Kinematics, text: str, names: tuple[str, ...], where: str) -> Remark:
    description = kinematics.description
    owner = description.joints.get(names[0]) or description.links.get(names[0])
    line = owner.line if owner else description.points.get(names[0])
    return Remark(text.format(names=listed(names), where=where), line)


def _margins(reactions: Reactions) -> dict[tuple[str, tuple[str, ...]], Real]:
    """Return, for each thing that can go wrong, a measure that is negative where it does."""
    found, amounts = {}, reactions.amounts
    for name, pair in reactions.graph.pairs.items():
        if pair.strands == 1:
            found[_SLACK, (name,)] = -reactions.carried(name)
        if (track := pair.track) and track.contact:
            away = np.sign((-track.contact / track.direction).imag) * (-1) ** pair.rims[0].hollow
            found[_LIFTS, (name,)] = away * reactions.normal(name)
    found.update({(_LEAVES, (name,)): reactions.normal(name) for name in reactions.graph.lobes})
    for names in reactions.graph.description.rubbing:
        for text, flags in ((_LOCKED, amounts.locked), (_WEDGING, amounts.wedging)):
            rows = [flagged for own, flagged in flags.items() if names in own]
            found[text, (names,)] = -1.0 * np.logical_or.reduce([np.zeros(reactions.rows), *rows])
    return {key: np.nan_to_num(margin) for key, margin in found.items()}


def failures(kinematics: Kinematics, span: Range) -> list[Remark]:
    """Warn of the positions in a range at which a joint would not do what it is taken to do."""
    pairs = kinematics.graph.pairs.values()
    loose = any(pair.strands == 1 or (pair.track and pair.track.contact) for pair in pairs)
    if not (loose or kinematics.description.rubbing or kinematics.graph.lobes):
        return []

    def at(x: Real) -> Samples:
        return Samples(kinematics, span.rows(kinematics, x), "stated")

    def margins(x: Real) -> dict[tuple[str, tuple[str, ...]], Real]:
        return _margins(reactions_of(looked_at(at(x)).samples))

    def table(x: Real) -> Real:
        return table_of(list(margins(x).values()), x.size)

    marks = np.array([span.start, span.end])
    with np.errstate(all="ignore"):
        if span.start != span.end:
            grid = grid_over(kinematics, span)
            grid = with_turning_points(table, np.unique([*grid, *np.ravel(load_changes(at, grid))]))
            marks = np.unique([*marks, *changes(lambda x: table(x) < 0, grid)[1]])
            marks = marks[np.append(np.diff(marks) > 1e-7 * (marks[-1] - marks[0]), True)]
        middles = margins((marks[:-1] + marks[1:]) / 2)
    remarks = []
    for (text, names), margin in middles.items():
        edges = np.flatnonzero(np.diff([0, *np.broadcast_to(margin < 0, len(marks) - 1), 0]))
        ends = [
            [_place(kinematics, x) for x in two] for two in marks[edges].reshape(-1, 2).tolist()
        ]
        where = [f"at {a}" if a == b else f"from {a} to {b}" for a, b in ends]
        if where:
            remarks.append(_remark(kinematics, text, names, listed(where, most=_MOST_PLACES)))
    return remarks
