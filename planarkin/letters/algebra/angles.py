"""Sines and cosines by the addition theorems, and the angle of a direction."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from planarkin.letters.algebra.ratios import Ratio, apart, whole
from planarkin.letters.algebra.roots import Radicals
from planarkin.letters.algebra.tower import Generator, TooLongError
from planarkin.letters.spelling import length
from planarkin.letters.tracing.tape import MP, Precise, share_of_pi
from planarkin.model.formulas import Operation

_MOST_MULTIPLE = 4  # sin 5φ is a generator of its own
_MOST_TERMS = 4
_LIGHT = 14


class Turn(NamedTuple):
    """The cosine and the sine of an angle."""

    cos: Ratio
    sin: Ratio


class Angles:
    """The angles of one tower. Each that is no sum or multiple of others has two generators."""

    def __init__(self, roots: Radicals, pi: Ratio) -> None:
        self.roots, self.ratios, self.writer, self.pi = roots, roots.ratios, roots.writer, pi
        self._basic: list[tuple[Ratio, Turn]] = []

    def added(self, one: Turn, two: Turn) -> Turn:
        """Return that of a sum."""
        times, plus = self.ratios.product, self.ratios.sum
        return Turn(
            plus(times(one.cos, two.cos), times(one.sin, two.sin).scaled(-1)),
            plus(times(one.sin, two.cos), times(one.cos, two.sin)),
        )

    def turn(self, angles: list[Ratio]) -> Turn:
        """Return that of a sum of angles."""
        total = Turn(whole(1), whole(0))
        for angle in angles:
            for term in self._terms(angle):
                total = self.added(total, self._of_term(term))
        return total

    def _terms(self, angle: Ratio) -> list[Ratio]:
        ratios, under = self.ratios, angle.part(-1)
        if not angle.number or any(len(factor) > 1 for factor in under.powers):
            return [angle] * bool(angle.number)
        terms = ratios.expanded(angle.part(1)).items()
        parts = (
            apart(ratios.split_plainly(ratios.ring.from_dict(dict([t]))), under) for t in terms
        )
        return (
            [part.scaled(angle.number) for part in parts] if len(terms) <= _MOST_TERMS else [angle]
        )

    def _multiple(self, turn: Turn, count: int) -> Turn:
        total = Turn(whole(1), whole(0))
        for _ in range(abs(count)):
            total = self.added(total, turn)
        return total if count > 0 else Turn(total.cos, total.sin.scaled(-1))

    def _of_term(self, angle: Ratio) -> Turn:
        if angle.powers != self.pi.powers:
            for basic, turn in self._basic:
                count = angle.number / basic.number
                if basic.powers == angle.powers and count in range(
                    -_MOST_MULTIPLE, _MOST_MULTIPLE + 1
                ):
                    return self._multiple(turn, int(count))
            count = Fraction(1 if angle.number > 0 else -1)
            if [*angle.powers.values()] == [1] and abs(angle.number) in range(_MOST_MULTIPLE + 1):
                count = angle.number  # of 2φ, φ itself may yet come up
            return self._multiple(self._new(angle.scaled(1 / count)), int(count))
        quarters = round(2 * angle.number)
        rest = angle.number - Fraction(quarters, 2)
        own = self._multiple(self._of_share(abs(rest)), 1 if rest > 0 else -1)
        return self.added(own, self._multiple(Turn(whole(0), whole(1)), quarters % 4))

    def _of_share(self, share: Fraction) -> Turn:
        """Return that of a share of π, up to a quarter."""
        surd = self.roots.surd
        if share in (0, Fraction(1, 6), Fraction(1, 4)):
            square = {0: Fraction(0), 2: Fraction(1, 4), 3: Fraction(1, 2)}[int(12 * share)]
            return Turn(surd(1 - square), surd(square) if square else whole(0))
        if 12 * share == 1:
            return self.turn([self.pi.scaled(Fraction(1, 4)), self.pi.scaled(Fraction(-1, 6))])
        known = (turn for basic, turn in self._basic if basic == self.pi.scaled(share))
        return next(known, None) or self._new(self.pi.scaled(share))

    def _new(self, angle: Ratio) -> Turn:
        ratios = self.ratios
        (first, second), held = ratios.values_of(angle), ratios.held_by(angle)

        def generator(name: str) -> Generator:
            values = getattr(MP, name)(first), getattr(MP, name)(second)
            return Generator(
                name,
                values,
                lambda: Operation(name, (self.writer.written(angle, 0),)),
                None,
                held,
                angle,
            )

        sine = ratios.add(generator("sin"))
        cosine = generator("cos")._replace(square=1 - sine**2, held=held | ratios.held(sine))
        turn = Turn(ratios.generated(cosine), ratios.split_plainly(sine))
        self._basic.append((angle, turn))
        return turn

    def direction(self, x: Ratio, y: Ratio, values: Precise) -> Ratio:
        """Return the direction of a vector: by an angle that is known, or an inverse function."""
        ratios, writer = self.ratios, self.writer
        for basic, _ in self._basic:
            for known in (basic.scaled(Fraction(k, 2)) for k in (2, -2, 4, -4, 1, -1)):
                if (share := share_of_pi(values, ratios.values_of(known), 24)) is not None:
                    return ratios.sum(known, self.pi.scaled(share))
        inverses = sorted(self._inverses(x, y), key=lambda one: self._burden(one[1]))
        for (name, argument), sign in product(inverses, (1, -1)):
            first, second = map(getattr(MP, name), ratios.values_of(argument))
            if (halves := share_of_pi(values, (sign * first, sign * second), 1)) is not None:
                break
        else:
            raise TooLongError
        angle = ratios.generated(
            Generator(
                "direction",
                (first, second),
                lambda: Operation(name, (writer.written(argument, 0),)),
                held=ratios.held_by(argument),
            )
        )
        with suppress(TooLongError):
            over = ratios.power(self.roots.length(x, y), -1).scaled((-1) ** int(halves % 2))
            turn = Turn(ratios.product(x, over), ratios.product(y, over).scaled(sign))
            self._basic.append((angle, turn))
        return ratios.sum(angle.scaled(sign), self.pi.scaled(halves))

    def _burden(self, ratio: Ratio) -> int:
        """Return about how long a value is to write."""
        terms = self.ratios.burden(ratio)
        return length(self.writer.written(ratio, 0)) if terms < _LIGHT else 20 * terms

    def _inverses(self, x: Ratio, y: Ratio) -> Iterator[tuple[str, Ratio]]:
        ratios = self.ratios
        found = [("atan", ratios.product(y, ratios.power(x, -1)))]
        with suppress(TooLongError):
            over = ratios.power(self.roots.length(x, y), -1)
            found += [("asin", ratios.product(y, over)), ("acos", ratios.product(x, over))]
        for name, argument in found:
            yield name, argument.scaled(self.writer.sign(argument))
