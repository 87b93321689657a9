"""Whether an answer that is right at the problem's values holds at other values of its letters."""

from __future__ import annotations

import math
from functools import cached_property

from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.language.nouns import joined
from planarkin.letters.nearby import Neighbour, Neighbourhood
from planarkin.marking.answers import Rules
from planarkin.results.names import Quantity
from planarkin.results.study import Study
from planarkin.results.typed import Answer, Outcome, outcome, read_answer
from planarkin.unknowns.equations import usual_size

# The letters are moved by the first of these that the assembly allows. A lesser move shows less of
# a wrong formula, so the tolerance shrinks with it.
_SHARES = (0.3, 0.1, 0.03, 0.01, 0.003)
_TRIES = 4
_NOTHING = 1e-9  # of the usual size of its kind: what rounding leaves of a formula that is 0


class LetterCheck:
    """Tries the answers to one variant at other values."""

    def __init__(self, study: Study) -> None:
        self.study = study

    @cached_property
    def _neighbours(self) -> list[Neighbour]:
        return Neighbourhood(self.study, None, self.study.measures()).some(_TRIES, _SHARES)

    def fault(
        self, text: str, unit: str, quantity: Quantity, own: tuple[Answer, Outcome], rules: Rules
    ) -> str | None:
        """Return the hint for an answer that does not hold at them."""
        if not all(isinstance(one.value, float) for one in own):
            return None
        givens = []
        for neighbour in self._neighbours:
            try:
                answer = read_answer(text, quantity, neighbour.study, unit)
            except InputError:  # as the root of what has turned negative
                answer = None
            truth, share = outcome(neighbour.results, quantity), neighbour.share / _SHARES[0]
            floor = _NOTHING * usual_size(neighbour.results, quantity)
            strict = rules._replace(tolerance=rules.tolerance * share)
            if not (answer and _holds(quantity, own, (answer, truth), strict, floor)):
                givens.append(answer and answer.value)
        if not givens:
            return None
        names = joined(letter.name for letter in self.study.document.lettering.letters)
        if all(given == own[0].value for given in givens):
            return tr(
                "the number is right, but the answer is to be a formula in {letters}.",
                letters=names,
            )
        return tr(
            "it has the right value here, but not at other values of {letters}.", letters=names
        )


def _holds(
    quantity: Quantity,
    own: tuple[Answer, Outcome],
    other: tuple[Answer, Outcome],
    rules: Rules,
    floor: float,
) -> bool:
    """Tell whether an answer follows the true value. What it is off by at first is allowed for."""
    values = [one.value for one in (*own, *other)]
    first, true_first, given, true = (x if isinstance(x, float) else math.nan for x in values)
    if math.isnan(true):
        return True
    if quantity.kind == "angle":
        off = math.remainder(given - first - true + true_first, 360)
        return abs(off) <= math.degrees(rules.tolerance)
    rounding = abs(first / true_first) if first and true_first else 1.0
    allowed = rules.tolerance * max(abs(true), abs(true_first)) + floor
    sized = quantity.spec.has("unsigned") or rules.takes_size(quantity)
    pointed = own[0].sense or own[0].heading
    signs_agree = sized or pointed or given * true >= 0 or abs(true) <= allowed
    return abs(abs(given) / rounding - abs(true)) <= allowed and bool(signs_agree)
