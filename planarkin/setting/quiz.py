"""The answers that a quiz compares with: the right ones first, and then those of slips."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.marking.hints import ROUNDED, Given, likely_slips
from planarkin.marking.marks import Marker
from planarkin.marking.slips import WRONG_SENSE
from planarkin.results.names import Quantity
from planarkin.results.typed import Answer, outcome


class Window(NamedTuple):
    """The answers near a value, in the question's unit. With no `hint` they are right."""

    value: float
    tolerance: float
    hint: str = ""

    def holds(self, value: float) -> bool:
        """Tell whether an answer is in it."""
        return abs(value - self.value) <= self.tolerance


def windows(marker: Marker, quantity: Quantity) -> list[Window]:
    """Return those of a numerical question. The first that holds an answer counts."""
    truth, rules = outcome(marker.results, quantity), marker.rules_for(quantity)
    assert isinstance(truth.value, float)
    unit = marker.study.unit_size(quantity, marker.study.asked[quantity].unit)

    def typed(value: float) -> list[float]:
        """Return the ways in which a value may be typed as a bare number."""
        if quantity.kind == "angle":
            return [(value + turn) / unit for turn in (0, -360, 360) if abs(value + turn) < 361]
        return list(
            dict.fromkeys([value / unit, *[abs(value) / unit] * rules.takes_size(quantity)])
        )

    basis = abs(truth.value) or marker.scale(quantity.kind)
    tolerance = rules.tolerance * (math.degrees(1) if quantity.kind == "angle" else basis) / unit
    found = [Window(value, tolerance) for value in typed(truth.value)]
    wrong = [Window(-truth.value / unit, tolerance, tr(WRONG_SENSE))] * (quantity.kind != "angle")
    for hint, slipped in _slips(marker, quantity, unit):
        wrong += [Window(value, _slack(value), hint) for value in typed(slipped)]
    for one in wrong:
        found += [one] * (not any(earlier.holds(one.value) for earlier in found))
    return found


def _third_digit(value: float) -> float:
    return 10.0 ** (math.floor(math.log10(abs(value))) - 2) if value else 0.0


def _slack(value: float) -> float:
    return max(_third_digit(value) / 2, ROUNDED * abs(value))


def _slips(marker: Marker, quantity: Quantity, unit: float) -> Iterator[tuple[str, float]]:
    """Yield the common slips, and those that `check` would name from an answer of three digits."""
    truth = outcome(marker.results, quantity)
    assert isinstance(truth.value, float)
    answer = Answer(truth.value, unit=unit, step=unit * _third_digit(truth.value / unit), digits=3)
    given, candidates = Given(quantity, answer, truth, False), marker.slips.candidates(quantity)
    likely = likely_slips(given, list(candidates.values()), marker.rules_for(quantity))
    for slip in [*marker.slips.common(quantity), *(slip for slip, _ in likely)]:
        if isinstance(value := slip.outcome.value, float) and 0 < abs(value) < math.inf:
            yield slip.hint_in(unit), value
