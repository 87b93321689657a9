"""Drawing good variants, and saying what became of the others."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.results.rowwise import Datum
from planarkin.setting.family import Family, ParamValues
from planarkin.setting.shuffling import shuffled
from planarkin.setting.vetting import Fault, FaultKind, Vetting

_PATIENCE, _FOR_EACH = 1_000, 20  # the search ends after so many drops, and more for each good one
_REASONS: dict[FaultKind, str] = {
    "unsolved": "{count} dropped for not assembling, or having no solution.",
    "dead": "{count} dropped for lying next to a dead point.",
    "assembly": "{count} dropped for taking another assembly than the file's own.",
    "doubtful": "{count} dropped for a warning that the file's own values do not get.",
    "undefined": "{count} dropped for an answer that is undefined.",
    "slip": "{count} dropped for a common slip that gives a right answer.",
}
_TOO_FEW = (
    "only {good} of the {size} variants that were tried can be set, not {count}.",
    "only {good} of the {size} variants that `vary` gives can be set, not {count}.",
)
_WAYS_OUT = ("Give `vary` other values.", "Give `vary` more values, or ask for fewer variants.")
_ALIKE = (
    "some variants have the same answers: the {count} give {different} in all.\n"
    "Vary the params that the answers depend on."
)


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
                example = tr(
                    "With {values}: {cause}.", values=values, cause=one.detail.rstrip(".。")
                )
                self._examples.setdefault(one.kind, example)
                self._dropped[one.kind] += 1
                continue
            good.append(Variant(len(good) + 1, params, one.answers))
            advance(1)
        if len(good) < count:
            raise self._too_few(count)
        return good

    def _too_few(self, count: int) -> NoSolutionError:
        good = len(self.variants)
        tried = good + self._dropped.total()
        cause = tr(_TOO_FEW[tried == self.family.size], good=good, size=tried, count=count)
        lines = [cause, *self._drops(), tr(_WAYS_OUT[bool(good)])]
        return NoSolutionError("\n".join(lines), self.family.line)

    def _drops(self) -> list[str]:
        return [
            f"{tr(_REASONS[kind], count=self._dropped[kind])} {self._examples[kind]}"
            for kind in _REASONS
            if kind in self._dropped
        ]

    def notes(self) -> list[str]:
        """Say what was drawn, and what was dropped."""
        size, count = self.family.size, len(self.variants)
        among = size if size <= 10**12 else "> 10^12"
        drawn = tr(
            "{count} of {size} drawn, by the seed {seed}.", count=count, size=among, seed=self.seed
        )
        found = ["\n".join([drawn, *self._drops()])]
        if not self.family.asked:
            found.append(tr("the file has no `find`, so no variant was tried for slips."))
        elif (different := len({_rounded(one.answers) for one in self.variants})) < count:
            found.append(tr(_ALIKE, count=count, different=different))
        return found


def _rounded(answers: list[Datum]) -> tuple[str, ...]:
    return tuple(f"{x:.6g}" if isinstance(x, float) else str(x) for x in answers)
