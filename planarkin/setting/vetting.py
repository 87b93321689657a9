"""Whether a variant is fit to be set."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from enum import IntEnum
from functools import cached_property
from itertools import islice
from typing import Literal, NamedTuple

from planarkin.errors import PlanarkinError, remarks_of
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.marking.marks import Marker
from planarkin.results.names import Quantity
from planarkin.results.rowwise import Datum
from planarkin.results.typed import Answer, outcome
from planarkin.setting.family import Family
from planarkin.setting.shuffling import shuffled
from planarkin.solving.groups.mobility import SingularPoseError

FaultKind = Literal["unsolved", "dead", "assembly", "doubtful", "undefined", "slip"]

# A sine: 4.6°, which no round angle is, so that no machine's rounding decides. A file whose own
# position is nearer than twice that sets its own bound, at half its clearance.
_CLEAR = 0.08
_SAMPLE, _SAMPLE_TRIES = 12, 60  # the variants from which it is told which slips usually show
_GLARING = 10  # tolerances
_TOO_SLOW = "{quantity} is so small that the drive's speed hangs on it"
_TURNED_OVER = "{names} lie the other way; to keep it, move the `near` hints further to their side"


class Gap(IntEnum):
    """How far a slip's answer is from the true one."""

    NONE, PASSES, FAILS, GLARES = range(4)


class Fault(NamedTuple):
    """Why a variant is dropped."""

    kind: FaultKind
    detail: str


class Vetted(NamedTuple):
    """What is kept of a solved variant."""

    answers: list[Datum]  # to `find`, in its units
    clearances: dict[tuple[str, ...] | Quantity, float]  # by a group's links, or by a known speed
    hands: dict[tuple[str, ...], float]
    warnings: list[str]
    gaps: dict[tuple[Quantity, str], Gap]  # by the question and the slip's hint


class Vetting:
    """Judges variants, by the file's own values and a sample that no seed changes."""

    def __init__(self, family: Family) -> None:
        self.family = family
        self._solved: dict[int, Vetted | Fault] = {}
        own = _vetted(lambda: Marker(family.own, family.rules)) if family.is_solved else None
        self.own = own if isinstance(own, Vetted) else Vetted([], {}, {}, [], {})

    def verdict(self, index: int) -> Vetted | Fault:
        """Return a variant that is good, or what is wrong with it."""
        one = self._solved.get(index) or self._sound(index)
        if isinstance(one, Vetted):
            for (quantity, hint), gap in one.gaps.items():
                if gap < Gap.FAILS and (quantity, hint) in self._telling:
                    return Fault(
                        "slip",
                        tr(
                            "{quantity} is right in spite of the slip '{hint}'",
                            quantity=quantity.label,
                            hint=hint,
                        ),
                    )
        return one

    def _sound(self, index: int) -> Vetted | Fault:
        one = _vetted(lambda: self.family.marker(self.family.params(index)))
        if isinstance(one, Fault):
            return one
        for names, clearance in one.clearances.items():
            if clearance < min(_CLEAR, self.own.clearances.get(names, 1.0) / 2):
                if isinstance(names, Quantity):
                    return Fault("dead", tr(_TOO_SLOW, quantity=names.label))
                return Fault("dead", tr("the drive can hardly move {names}", names=joined(names)))
        for names, hand in one.hands.items():
            if self.own.hands.get(names, hand) != hand:
                return Fault("assembly", tr(_TURNED_OVER, names=joined(names)))
        usual = set(map(_gist, self.own.warnings))
        for warning in (warning for warning in one.warnings if _gist(warning) not in usual):
            return Fault("doubtful", warning.splitlines()[0])
        for quantity, answer in zip(self.family.asked, one.answers, strict=True):
            if answer is None:
                return Fault("undefined", tr("{quantity} has no value", quantity=quantity.label))
        return one

    @cached_property
    def _telling(self) -> set[tuple[Quantity, str]]:
        """The slips that a question usually shows. One that hardly matters to it drops nothing."""
        sample = [self.own]
        for index in islice(shuffled(self.family.size, "sample"), _SAMPLE_TRIES):
            if len(sample) <= _SAMPLE:
                self._solved[index] = one = self._sound(index)
                sample += [one] if isinstance(one, Vetted) else []
        gaps = defaultdict(list)
        for key, gap in (item for one in sample for item in one.gaps.items() if item[1]):
            gaps[key].append(gap)
        return {
            key
            for key, own in gaps.items()
            if Gap.GLARES in own or own.count(Gap.FAILS) >= own.count(Gap.PASSES)
        }


def _vetted(solve: Callable[[], Marker]) -> Vetted | Fault:
    try:
        marker = solve()
        results, kinematics = marker.results, marker.results.kinematics
        answers = [value for _, value, _ in marker.study.asked_values(results)]
        warnings = marker.study.warnings  # before any slip's forces add theirs
    except PlanarkinError as error:
        cause = remarks_of(error)[0].text.splitlines()[0]
        return Fault("dead" if isinstance(error, SingularPoseError) else "unsolved", cause)
    groups = {tuple(kinematics.graph.names(g.bodies)): g for g in kinematics.groups if g.bodies}
    moved = results.rows is not kinematics.in_pose
    clearances: dict[tuple[str, ...] | Quantity, float] = {
        names: group.clearance_at(results.state) if moved else group.clearance
        for names, group in groups.items()
    }
    clearances.update(_known_speeds(marker))
    hands = {names: g.hand for names, g in groups.items() if g.passes}
    return Vetted(answers, clearances, hands, warnings, _gaps(marker))


def _known_speeds(marker: Marker) -> Iterator[tuple[Quantity, float]]:
    """Yield each speed that stands for a drive's, as a share of the greatest of its kind."""
    description = marker.study.description
    if description.driveless or any(one.name.endswith(".speed") for one in description.found):
        speeds = (q for q in marker.study.knowns if q.kind in ("speed", "omega") and not q.bound)
        sizes = {
            q: abs(x) / (marker.scale(q.kind) or 1.0)
            for q in speeds
            if isinstance(x := marker.results.value(q), float)
        }
        if sizes:  # the greatest is the one that fixes the others best
            yield next(iter(sizes)), max(sizes.values()) or 1.0


def _gist(warning: str) -> str:
    return re.sub(r"[-+]?\d+([.,]\d+)?(e[-+]?\d+)?", "", warning.splitlines()[0])


def _gaps(marker: Marker) -> dict[tuple[Quantity, str], Gap]:
    gaps: dict[tuple[Quantity, str], Gap] = {}
    for quantity in marker.study.asked:
        with suppress(PlanarkinError):  # a slip may leave the mechanism with no answer at all
            for slip in marker.slips.common(quantity):
                gap, key = _gap(marker, quantity, slip.outcome.value), (quantity, slip.hint)
                gaps[key] = min(filter(None, (gap, gaps.get(key))), default=Gap.NONE)
    return gaps


def _gap(marker: Marker, quantity: Quantity, slipped: Datum) -> Gap:
    truth, rules = outcome(marker.results, quantity), marker.rules_for(quantity)
    if not isinstance(slipped, float) or not isinstance(truth.value, float):
        return Gap.NONE
    scale = 0.0 if truth.value else marker.scale(quantity.kind)

    def is_within(tolerance: float, value: float) -> bool:
        answer, own = Answer(value), rules._replace(tolerance=tolerance)
        sized = own.size_error(answer, truth, quantity, scale) is not None
        return sized and own.sense_agrees(answer, truth, quantity)

    if is_within(1e-9, slipped):
        return Gap.NONE
    typed = float(f"{float(f'{slipped:.10g}'):.3g}")  # the last digits must not decide a tie
    if is_within(rules.tolerance, slipped) or is_within(rules.tolerance, typed):
        return Gap.PASSES
    return Gap.FAILS if is_within(_GLARING * rules.tolerance, slipped) else Gap.GLARES
