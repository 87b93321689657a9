"""Square roots: what comes out from under one, and the generators for what does not."""

from __future__ import annotations

import math
from contextlib import suppress
from fractions import Fraction
from itertools import combinations

from sympy import primerange

from planarkin.letters.algebra.ratios import Ratio, Ratios, alone, apart, whole
from planarkin.letters.algebra.tower import Generator, Polynomial, TooLongError
from planarkin.letters.algebra.writing import Writer
from planarkin.letters.tracing.tape import MP, sign_of
from planarkin.model.formulas import Operation

_PRIMES = [int(prime) for prime in primerange(2000)]  # whose squares come out from under a root
_MOST_SURDS = 8
_DENESTED_TERMS = 24
_MOST_NESTING = 3


class Radicals:
    """The roots of one tower."""

    def __init__(self, ratios: Ratios, writer: Writer) -> None:
        self.ratios, self.writer = ratios, writer
        self._roots: dict[Polynomial, Ratio] = {}

    def root(self, ratio: Ratio) -> Ratio:
        """Return the root of a value that is not negative."""
        outside, inside = self._parted(ratio, 0)
        sides = [inside.part(1), inside.part(-1)]
        if not all(sign_of(self.ratios.values_of(side)) for side in sides):
            outside, sides = apart(outside, sides[1]), [self.ratios.product(*sides), whole(1)]
        top, under = map(self._new, sides)
        return self.size(self.ratios.product(outside, top, self.ratios.power(under, -1)))

    def length(self, x: Ratio, y: Ratio) -> Ratio:
        """Return the size of a vector."""
        return self.root(self.ratios.sum(self.ratios.power(x, 2), self.ratios.power(y, 2)))

    def size(self, ratio: Ratio) -> Ratio:
        """Return a value without its sign. Only what changes its sign stands between bars."""
        ratios = self.ratios
        odd = [f for f, n in ratio.powers.items() if n % 2 and not sign_of(ratios.values(f))]
        inner = Ratio(Fraction(1), dict.fromkeys(odd, 1))
        if not sign_of(values := ratios.values_of(inner)):
            square = ratios.expanded(ratios.power(inner, 2))
            if square not in self._roots:
                self._roots[square] = ratios.generated(
                    Generator(
                        "root",
                        (abs(values[0]), abs(values[1])),
                        lambda: Operation("abs", (self.writer.written(inner),)),
                        square,
                        ratios.held(square),
                        "abs",
                    )
                )
            ratio = ratios.product(apart(ratio, inner), self._roots[square])
        return ratio.scaled(sign_of(ratios.values_of(ratio)) or 1)

    def surd(self, number: Fraction) -> Ratio:
        """Return the root of a positive fraction, by the roots that there are if it can be."""
        outside, rest = Fraction(1, number.denominator), number.numerator * number.denominator
        for prime in _PRIMES:
            while not rest % prime**2:
                outside, rest = outside * prime, rest // prime**2
        known = [int(square.LC) for square in self._roots if square.is_ground][:_MOST_SURDS]
        for count in range(len(known) + 1):
            for chosen in combinations(known, count):
                if (root := math.isqrt(square := rest * math.prod(chosen))) ** 2 == square:
                    roots = (self._generator(self.ratios.ring.one * n) for n in chosen)
                    return self.ratios.product(whole(outside * root / math.prod(chosen)), *roots)
        return self._generator(self.ratios.ring.one * rest).scaled(outside)

    def _generator(self, square: Polynomial) -> Ratio:
        if square not in self._roots:
            first, second = map(MP.sqrt, self.ratios.values(square))
            self._roots[square] = self.ratios.generated(
                Generator(
                    "root",
                    (first, second),
                    lambda: Operation("sqrt", (self.writer.radicand(square),)),
                    square,
                    self.ratios.held(square),
                )
            )
        return self._roots[square]

    def _new(self, ratio: Ratio) -> Ratio:
        """Return the root of the size of some factors."""
        if not ratio.powers:
            return ratio
        ratios = self.ratios
        for factor in ratio.powers if len(ratio.powers) > 1 else ():
            if len(factor) == 1 and sign_of(ratios.values(factor)):  # a letter has its own root
                rest = apart(ratio, alone(factor))
                return ratios.product(self._new(alone(factor)), self._new(rest))
        square = ratios.expanded(ratio.scaled(sign_of(ratios.values_of(ratio)) or 1))
        content, square = square.primitive()
        if square.is_ground:
            return self.surd(Fraction(int(content)))
        return ratios.product(self.surd(Fraction(int(content))), self._generator(square))

    def _parted(self, ratio: Ratio, depth: int) -> tuple[Ratio, Ratio]:
        """Return a and b of ±a²·b, in which b has only first powers and no number."""
        ratios = self.ratios
        outside, inside = _halved(ratio)
        number, parts, rests = inside.number, [outside], []
        for way in (1, -1):
            own, rest = _halved(ratios.factored(ratios.expanded(inside.part(way))))
            number, rest = number * rest.number**way, rest.part(1)
            if rest.powers and depth < _MOST_NESTING and (root := self._denested(rest, depth)):
                own, rest = ratios.product(own, root), whole(1)
            parts.append(ratios.power(own, way))
            rests.append(rest)
        return ratios.product(*parts, self.surd(abs(number)) if number else whole(0)), apart(*rests)

    def _exact(self, ratio: Ratio, depth: int) -> Ratio | None:
        """Return a root that needs no new generator but those of numbers."""
        if not ratio.number:
            return ratio
        if sign_of(self.ratios.values_of(ratio)) <= 0:
            return None
        outside, inside = self._parted(ratio, depth)
        return None if inside.powers else outside

    def _denested(self, ratio: Ratio, depth: int) -> Ratio | None:
        """Return the root of the size of a + b·R as x + y·R, if a² − b²R² is a square."""
        ratios = self.ratios
        with suppress(TooLongError):
            square = ratios.expanded(ratio.scaled(sign_of(ratios.values_of(ratio)) or 1))
            if len(square) > _DENESTED_TERMS or not (roots := ratios.roots(square)):
                return None
            (a, b), root = ratios.halves(square, roots[0]), ratios.ring.gens[roots[0]]
            norm = ratios.times(a + b * root, a - b * root)
            if not a or (between := self._exact(ratios.split(norm), depth + 1)) is None:
                return None
            if ratios.is_surd(square) and between.powers:
                return None
            for sign in (1, -1):
                half = ratios.sum(ratios.split(a), between.scaled(sign)).scaled(Fraction(1, 2))
                if half.number and (x := self._exact(half, depth + 1)):
                    y = ratios.product(ratios.split(b), alone(root), ratios.power(x.scaled(2), -1))
                    return ratios.sum(x, y)
        return None


def _halved(ratio: Ratio) -> tuple[Ratio, Ratio]:
    """Return a and b of a²·b, with the number in b."""
    halves = {f: int(n / 2) for f, n in ratio.powers.items() if abs(n) > 1}
    odd = {f: 1 if n > 0 else -1 for f, n in ratio.powers.items() if n % 2}
    return Ratio(Fraction(1), halves), Ratio(ratio.number, odd)
