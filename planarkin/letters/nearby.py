"""The same problem at other values of its letters: seeded, and on the same assembly."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import NamedTuple

from planarkin.errors import NoSolutionError, PlanarkinError, listed
from planarkin.model.plane import Positions
from planarkin.model.reals import Numeral
from planarkin.reading import units
from planarkin.reading.document import Document
from planarkin.reading.letters import Letter
from planarkin.results.measures import Measures
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.solving.pose.choice import pose_beside
from planarkin.solving.pose.equations import pose_conditions
from planarkin.unknowns.equations import facts_of
from planarkin.unknowns.opening import settled

Shares = Mapping[str, float]  # how far each letter is moved: of its value, or in radians

_STEP = 0.1  # the most that a letter is moved at once, so that the last pose is a good hint
_STRAIN = 0.3  # of the size: a pose that has moved further in one step may be another assembly
_HOLDS = 1e-8  # as a share: a surplus equation this near is not dropped
_DRAWS = 4  # for each variant that is wanted


class Neighbour(NamedTuple):
    """The problem with other `values` of the letters, none of them further off than a `share`."""

    values: dict[str, float]
    study: Study
    results: Results
    share: float


class Neighbourhood:
    """What lies round one position of a problem. `tick` may raise to stop the search."""

    def __init__(
        self, study: Study, at: str | None, measures: Measures, tick: Callable[[], object] = int
    ) -> None:
        self.study, self.at, self.measures, self.tick = study, at, measures, tick
        self.letters = study.document.lettering.letters
        self._chance, self._misfits = random.Random(0), _misfits(study)

    def drawn(self, share: float) -> dict[str, float]:
        """Return some way to move the letters. None of them stays nearly as it is."""
        chance = self._chance
        return {
            letter.name: share * chance.uniform(0.4, 1) * chance.choice((1, -1))
            for letter in self.letters
        }

    def some(self, count: int, shares: tuple[float, ...]) -> list[Neighbour]:
        """Return some neighbours, each as far off as the mechanism allows of the given shares."""
        found: list[Neighbour] = []
        for share in shares:
            for _ in range(_DRAWS * count):
                found += filter(None, [self.moved(self.drawn(share))])
                if len(found) == count:
                    return found
        raise self.refusal(shares[-1])

    def opposite(self, shares: tuple[float, ...]) -> tuple[Neighbour, Neighbour]:
        """Return two neighbours that have the problem's own values between them."""
        for share in shares:
            for _ in range(_DRAWS):
                way = self.drawn(share)
                one = self.moved(way)
                if one and (other := self.moved({name: -x for name, x in way.items()})):
                    return one, other
        raise self.refusal(shares[-1])

    def moved(self, shares: Shares) -> Neighbour | None:
        """Return the problem with its letters moved; None if it is then another, or none."""
        study, furthest = self.study, max(map(abs, shares.values()), default=0.0)
        steps, values = math.ceil(furthest / _STEP), {}
        self.tick()
        with suppress(PlanarkinError):
            for step in range(1, steps + 1):
                values = {
                    one.name: self._value(one, shares.get(one.name, 0.0) * step / steps)
                    for one in self.letters
                }
                before, study = study, _beside(study, values)
                if not _same_assembly(before, study) or _misfits(study) > self._misfits:
                    return None
            return Neighbour(values, study, study.instant(self.at, self.measures), furthest)
        return None

    def _value(self, letter: Letter, share: float) -> float:
        dimension = letter.dimension
        if dimension == units.ANGLE.dimension:
            return letter.value + share / letter.radians
        if letter.value:
            return letter.value * (1 + share)
        size = self.study.kinematics.graph.size if dimension.length else 1.0
        return size * (share if letter.signed else abs(share))

    def refusal(self, share: float) -> NoSolutionError:
        """Say which letters cannot have other values."""
        tied = [
            one.name
            for one in self.letters
            if not (self.moved({one.name: share}) and self.moved({one.name: -share}))
        ]
        return NoSolutionError(
            f"the problem does not hold at other values of "
            f"{listed(tied or [one.name for one in self.letters])}, so they cannot all be letters."
            "\nIf one follows from the others, write it as a formula of them, and name only those "
            "under `letters`.",
            self.study.document.lettering.line,
        )


def _beside(study: Study, values: Mapping[str, float]) -> Study:
    """Return a problem with other values, whose pose and unknowns are sought where these are."""
    at, source = study.kinematics.pose.at, study.document
    hints: Positions = {p: at[p] for p in study.description.points}
    near = {one.name: value for one, value in study.solved.items()}

    def again(trial: Mapping[str, float], numeral: Numeral = float) -> Document:
        document = source.again({**near, **values, **trial}, numeral)
        free = {p: z for p, z in hints.items() if p not in document.description.placed}
        return document._replace(
            description=document.description._replace(hints=free),
            unknowns=[one._replace(near=near[one.name]) for one in document.unknowns],
            again=again,
        )

    document = again({})
    if document.known:
        return settled(Study(document._replace(grounded=None), study.file))
    return Study(
        document, study.file, pose=pose_beside(document.description, study.kinematics.pose.by_law)
    )


def _same_assembly(before: Study, after: Study) -> bool:
    one, two = before.kinematics, after.kinematics
    far = max(abs(one.pose.at[p] - two.pose.at[p]) for p in before.description.points)
    hands = ({g.bodies: g.hand for g in k.groups if g.hand} for k in (one, two))
    first, second = hands
    flipped = any(second.get(bodies, hand) != hand for bodies, hand in first.items())
    return far < _STRAIN * one.pose.size * one.graph.remoteness and not flipped


def _misfits(study: Study) -> int:
    """Count the equations of the pose, and the known values, that are dropped for being off."""
    pose = study.kinematics.pose
    conditions = pose_conditions(study.description, pose.by_law)
    misses = [abs(one.residual(pose.at, pose.size)) / pose.size for one in conditions]
    if study.document.known:
        results = study.instant(rates=not study.kinematics.dead)
        misses += [fact.miss(study, results) / 10 for fact in facts_of(study)]
    return sum(miss > _HOLDS for miss in misses)
