"""Which slip to name for a wrong answer, if any: one that is unlikely to fit by chance.

A slip fits if it gives the digits that were typed. One that fits another of the student's answers
too is named outright. Any other could be chance, and the more slips are tried, the likelier that
is. So they are tried in order of likelihood, only until the chances add up to a set share.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planarkin.marking.answers import Rules
from planarkin.marking.slips import Slip, Slips
from planarkin.results.names import Quantity
from planarkin.results.typed import Answer, Outcome

_CHANCE = 0.015  # that a random wrong answer of three digits or more gets a hint
_ROUGH = 4  # times that, for an answer of two digits, which could else hardly get one
# Of a value: what is allowed beyond the last digit, for rounding on the way. A slip that is tried
# alone gets the first, and the second too if there is chance to spare.
_EXACT, ROUNDED = 1e-4, 3e-3
# How thickly wrong answers lie, for each unit of ln(answer / truth), within each factor of it.
_DENSITIES = ((2.0, 0.8), (4.0, 0.35), (12.0, 0.2), (math.inf, 0.05))


class Given(NamedTuple):
    """One of a student's answers that is a number."""

    quantity: Quantity
    answer: Answer
    truth: Outcome
    right: bool

    def window(self, slack: float) -> float:
        """Return how far a slip's value may be from it."""
        size, step, unit = _size(self.answer.value), self.answer.step, self.answer.unit
        if size and step:  # of 3400, three digits are taken to be meant
            place = math.floor(math.log10(size / unit) + 1e-12) + 1 - max(self.answer.digits, 3)
            step = max(step, unit * 10.0**place)
        return max(min(step / 2, size / 20) * (1 + 1e-9), slack * size)

    def fits(self, slipped: Outcome, slack: float, rules: Rules) -> bool:
        """Tell whether it is what a slip leads to."""
        near = self.off(slipped) <= self.window(slack)
        return near and rules.sense_agrees(self.answer, slipped, self.quantity)

    def off(self, slipped: Outcome) -> float:
        """Return how far a slip's value is from it."""
        given, other = self.answer.value, slipped.value
        assert isinstance(given, float) and isinstance(other, float)
        turned = self.quantity.kind == "angle"
        return abs(math.remainder(given - other, 360) if turned else abs(given) - abs(other))

    def chance(self, slipped: Outcome, slack: float) -> float:
        """Return how likely a random wrong answer, typed as this one is, would fit a slip."""
        size, true, own = _size(slipped.value), _size(self.truth.value), _size(self.answer.value)
        if not (size and own):
            return 0.0
        factor = max(size / true, true / size) if true else math.inf
        density = next(density for within, density in _DENSITIES if factor <= within)
        there, here = (math.floor(math.log10(x / self.answer.unit) + 1e-12) for x in (size, own))
        return density * 2 * max(self.window(0.0) * 10.0 ** (there - here) / size, slack)


def _size(value: object) -> float:
    return abs(value) if isinstance(value, float) else 0.0


def hint_for(wrong: Given, others: Sequence[Given], slips: Slips, rules: Rules) -> str | None:
    """Return the hint for a wrong answer, weighing the student's other answers."""
    candidates = slips.candidates(wrong.quantity)
    window = wrong.window(ROUNDED)
    near = (key for key, slip in candidates.items() if wrong.off(slip.outcome) <= window)
    fitting = [key for key in near if wrong.fits(candidates[key].outcome, ROUNDED, rules)]
    if not fitting:
        return None
    votes = {key: _votes(key, slip, others, slips, rules) for key, slip in candidates.items()}
    if borne_out := [key for key in fitting if votes[key][0]]:
        return candidates[max(borne_out, key=lambda key: votes[key][0] - votes[key][1])].hint_in(
            wrong.answer.unit
        )
    ranked = [candidates[key] for key in sorted(candidates, key=lambda key: votes[key][1] > 0)]
    tried = likely_slips(wrong, ranked, rules)
    return next(
        (
            one.hint_in(wrong.answer.unit)
            for one, slack in tried
            if wrong.fits(one.outcome, slack, rules)
        ),
        None,
    )


def likely_slips(wrong: Given, ranked: list[Slip], rules: Rules) -> Iterator[tuple[Slip, float]]:
    """Yield the slips to try on one answer alone, each with its slack, while chance allows."""
    left = _CHANCE * (_ROUGH if wrong.window(0.0) > 0.0051 * _size(wrong.answer.value) else 1)
    paid: dict[str, float] = {}  # slips with one value fit the same answers
    for slack in (_EXACT, ROUNDED):
        for slip in ranked:
            value, chance = f"{_size(slip.outcome.value):.4g}", wrong.chance(slip.outcome, slack)
            is_right = rules.size_error(
                Answer(slip.outcome.value), wrong.truth, wrong.quantity, 0.0
            )
            if is_right is None and (cost := max(0.0, chance - paid.get(value, 0.0))) <= left:
                left, paid[value] = left - cost, paid.get(value, 0.0) + cost
                yield slip, slack


def _votes(
    key: object, slip: Slip, others: Sequence[Given], slips: Slips, rules: Rules
) -> tuple[int, int]:
    """Count the other answers that bear a slip out, and those that it would have changed."""
    borne = belied = 0
    for other in others:
        if (same := slips.candidates(other.quantity).get(key)) is None:
            continue
        harmless = rules.size_error(Answer(same.outcome.value), other.truth, other.quantity, 0.0)
        if harmless is not None or (other.right and not slip.carried):
            continue
        if not other.right and other.fits(same.outcome, ROUNDED, rules):
            borne += 1
        elif slip.carried and not other.quantity.field.startswith("coriolis"):
            belied += 1  # a Coriolis term is often worked out right, and then used wrongly
    return borne, belied
