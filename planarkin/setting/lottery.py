"""Drawing good variants, and saying what became of the others."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from planarkin.errors import NoSolutionError, counted
from planarkin.results.rowwise import Datum
from planarkin.setting.family import Family, ParamValues
from planarkin.setting.shuffling import shuffled
from planarkin.setting.vetting import Fault, FaultKind, Vetting

_PATIENCE, _FOR_EACH = 1_000, 20  # the search ends after so many drops, and more for each good one
_REASONS: dict[FaultKind, str] = {
    "unsolved": "not assembling, or having no solution",
    "dead": "lying next to a dead point",
    "assembly": "taking another assembly than the file's own",
    "doubtful": "a warning that the file's own values do not get",
    "undefined": "an answer that is undefined",
    "slip": "a common slip that gives a right answer",
}


class Variant(NamedTuple):
    """One problem of the family. Its `answers` are those to `find`, in its units."""

    number: int
    params: ParamValues
    answers: list[Datum]


class Lottery:
    """One seed gives one order, so asking for more variants leaves the first ones as they were."""

    def __init__(self, family: Family, seed: str) -> None:
        self.family, self.seed, self.vetting = family, seed, Vetting(family)
        self.variants: list[Variant] = []
        self._dropped: Counter[FaultKind] = Counter()
        self._examples: dict[FaultKind, str] = {}

    def draw(self, count: int, advance: Callable[[int], None]) -> list[Variant]:
        """Return some good variants, or say how many there are."""
        family, good = self.family, self.variants
        for index in shuffled(family.size, self.seed):
            if len(good) == count or self._dropped.total() >= _PATIENCE + _FOR_EACH * len(good):
                break
            one, params = self.vetting.verdict(index), family.params(index)
            if isinstance(one, Fault):
                values = ", ".join(f"{name} = {text}" for name, text in params.items())
                self._examples.setdefault(one.kind, f"With {values}: {one.detail.rstrip('.')}.")
                self._dropped[one.kind] += 1
                continue
            good.append(Variant(len(good) + 1, params, one.answers))
            advance(1)
        if len(good) < count:
            raise self._too_few(count)
        return good

    def _too_few(self, count: int) -> NoSolutionError:
        good, size = len(self.variants), self.family.size
        tried = good + self._dropped.total()
        among = f"the {size:,} that `vary` gives" if tried == size else f"the {tried:,} tried"
        lines = [
            f"{counted(good, 'good variant')} among {among}, and {count:,} "
            f"{'is' if count == 1 else 'are'} wanted.",
            *self._drops(),
            "Give `vary` more values, or others" + (", or ask for fewer." if good else "."),
        ]
        return NoSolutionError(
            "there " + ("is " if good == 1 else "are ") + "\n".join(lines), self.family.line
        )

    def _drops(self) -> list[str]:
        return [
            f"{self._dropped[kind]:,} dropped for {reason}. {self._examples[kind]}"
            for kind, reason in _REASONS.items()
            if kind in self._dropped
        ]

    def notes(self) -> list[str]:
        """Say what was drawn, and what was dropped."""
        size, count = self.family.size, len(self.variants)
        among = f"{size:,}" if size < 10**12 else "more than 10^12"
        found = [
            "\n".join(
                [
                    f"{counted(count, 'variant')} of {among}, by the seed {self.seed}.",
                    *self._drops(),
                ]
            )
        ]
        if not self.family.asked:
            found.append("the file has no `find`, so no variant was tried for slips.")
        elif (different := len({_rounded(one.answers) for one in self.variants})) < count:
            found.append(
                f"the {count:,} variants have only {different:,} different sets of answers.\n"
                "Vary the params that the answers depend on."
            )
        return found


def _rounded(answers: list[Datum]) -> tuple[str, ...]:
    return tuple(f"{x:.6g}" if isinstance(x, float) else str(x) for x in answers)
