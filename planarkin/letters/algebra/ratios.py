"""Values as products of polynomials' powers. A sum keeps the factors that its terms share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from planarkin.letters.algebra.tower import Generator, Polynomial, TooLongError, Tower
from planarkin.letters.tracing.tape import Precise, precise

_MOST_SEEN, _SEEN_TERMS = 24, 8
_MOST_REPEATS = 8
_MOST_BITS = 4_000  # of a value's own number
_BITS = 4  # of a coefficient, for each term that a value may have


class Ratio(NamedTuple):
    """A number times some powers. Each factor has no content, and leads with a plus."""

    number: Fraction
    powers: Mapping[Polynomial, int]

    @property
    def key(self) -> tuple[Fraction, frozenset[tuple[Polynomial, int]]]:
        """The same, for a dictionary."""
        return self.number, frozenset(self.powers.items())

    def scaled(self, factor: Fraction | int) -> Ratio:
        """Return a multiple of it."""
        return Ratio(self.number * factor, self.powers)

    def part(self, way: int) -> Ratio:
        """Return the factors above the bar, or for -1 those under it, without the number."""
        return Ratio(Fraction(1), {f: n * way for f, n in self.powers.items() if n * way > 0})


def whole(number: Fraction | int) -> Ratio:
    """Return a bare number."""
    return Ratio(Fraction(number), {})


def alone(factor: Polynomial, power: int = 1) -> Ratio:
    """Return a power of one factor."""
    return Ratio(Fraction(1), {factor: power})


def shared(ratios: list[Ratio]) -> Ratio:
    """Return the greatest factor that leaves each of some values a polynomial."""
    factors = dict.fromkeys(factor for one in ratios for factor in one.powers)
    least = {factor: min(one.powers.get(factor, 0) for one in ratios) for factor in factors}
    top = math.gcd(*(one.number.numerator for one in ratios))
    under = math.lcm(*(one.number.denominator for one in ratios))
    return Ratio(Fraction(top, under), {f: n for f, n in least.items() if n})


def apart(ratio: Ratio, common: Ratio) -> Ratio:
    """Return a quotient, with no factor looked into."""
    powers = {
        f: ratio.powers.get(f, 0) - common.powers.get(f, 0)
        for f in {**ratio.powers, **common.powers}
    }
    return Ratio(ratio.number / common.number, {f: n for f, n in powers.items() if n})


class Ratios(Tower):
    """Their arithmetic."""

    def __init__(self, room: int, deadline: float, most_terms: int) -> None:
        super().__init__(room, deadline, most_terms)
        self._seen: dict[Polynomial, None] = {}  # short factors that have been multiplied out
        self._polished: dict[Polynomial, Ratio] = {}

    def generated(self, generator: Generator) -> Ratio:
        """Add a generator, and return it."""
        return alone(self.add(generator))

    def held_by(self, *ratios: Ratio) -> frozenset[int]:
        """Return the generators that some values depend on."""
        return frozenset[int]().union(*(self.held(f) for one in ratios for f in one.powers))

    def burden(self, ratio: Ratio) -> int:
        """Return how many terms a value has, with those under its roots."""
        squares = (self.generators[k].square for k in self.held_by(ratio))
        return weight(ratio) + sum(len(square) for square in squares if square is not None)

    def is_constant(self, ratio: Ratio) -> bool:
        """Tell whether it holds nothing but π."""
        return all(self.generators[k].kind == "pi" for k in self.held_by(ratio))

    def values_of(self, ratio: Ratio) -> Precise:
        """Return the values."""
        first = second = precise(ratio.number)
        for factor, power in ratio.powers.items():
            one, two = self.values(factor)
            first, second = first * one**power, second * two**power
        return first, second

    def expanded(self, ratio: Ratio) -> Polynomial:
        """Multiply out a value that has nothing under its bar."""
        product = self.ring.one * ratio.number.numerator
        for factor, power in sorted(ratio.powers.items(), key=lambda one: len(one[0])):
            if 1 < len(factor) <= _SEEN_TERMS and power > 1:
                self._seen[factor] = self._seen.pop(factor, None)
            for _ in range(power):
                product = self.times(product, factor)
        return product

    def split(self, polynomial: Polynomial, likely: Iterable[Polynomial] = ()) -> Ratio:
        """Return a polynomial with its plain factors taken out, and any of some likely ones."""
        if not polynomial:
            return whole(0)
        number, powers = Fraction(1), dict[Polynomial, int]()
        roots = [self.ring.gens[k] for k, one in self.generators.items() if one.square is not None]
        waiting = [f for f in dict.fromkeys([*reversed(roots), *likely]) if not self.is_surd(f)]
        while True:
            content, polynomial = polynomial.primitive()
            sign = 1 if polynomial.LC > 0 else -1
            least = tuple(map(min, zip(*polynomial, strict=True)))
            polynomial, number = polynomial.quo_term((least, sign)), number * sign * int(content)
            for generator, power in zip(self.ring.gens, least, strict=True):
                if power:
                    powers[generator] = powers.get(generator, 0) + power
            found = None
            while waiting and len(polynomial) > 1 and not found:
                factor = waiting[0]
                found = powers.get(factor, 0) < _MOST_REPEATS and self.divided(polynomial, factor)
                if not found or len(found[1]) > len(polynomial):
                    found, waiting = None, waiting[1:]
            if not found:
                break
            number, polynomial = number * found[0], found[1]
            powers[factor] = powers.get(factor, 0) + 1
        if len(polynomial) > 1:
            powers[polynomial] = powers.get(polynomial, 0) + 1
        return Ratio(number, powers)

    def factored(self, polynomial: Polynomial) -> Ratio:
        """Return a polynomial in all the factors that can be found."""
        if polynomial not in self._polished:
            own = {*self.variables(polynomial)}
            own |= {k - 1 for k in own if self.generators[k].kind == "sin"}
            seen = [
                f for f in self._seen if len(f) < len(polynomial) and {*self.variables(f)} <= own
            ]
            first = self.split(polynomial, seen[-_MOST_SEEN:])
            self._polished[polynomial] = self.product(
                whole(first.number),
                *(self.power(self._irreducible(f), n) for f, n in first.powers.items()),
                cancel=False,
            )
        return self._polished[polynomial]

    def _irreducible(self, factor: Polynomial) -> Ratio:
        if len(factor) == 1:
            return alone(factor)
        factors = self.factors(factor)
        if factors == [(factor, 1)]:
            for turned in self.by_cosines(factor)[1:2]:  # such as (d + r·cos φ)²
                own = self.split_plainly(turned)
                parts = [one for f, n in own.powers.items() for one in self.factors(f) * n]
                if sum(n for f, n in parts if len(f) > 1) > 1:
                    reduced = [(self.split(self.times(f, self.ring.one)), n) for f, n in parts]
                    found = self.product(*(self.power(*one) for one in reduced), cancel=False)
                    return found.scaled(own.number)
        return Ratio(Fraction(1), dict(factors))

    def split_plainly(self, polynomial: Polynomial) -> Ratio:
        """Return a polynomial with its content and its monomial taken out, and no root touched."""
        least = tuple(map(min, zip(*polynomial, strict=True)))
        content = int(polynomial.content()) * (1 if polynomial.LC > 0 else -1)
        rest = polynomial.quo_term((least, content))
        powers = {g: n for g, n in zip(self.ring.gens, least, strict=True) if n}
        return Ratio(Fraction(content), {**powers, **({rest: 1} if len(rest) > 1 else {})})

    def by_cosines(self, polynomial: Polynomial) -> list[Polynomial]:
        """Return a polynomial; and with sin² as 1 − cos², for all of its angles and for each."""
        sines = [k for k in self.variables(polynomial) if self.generators[k].kind == "sin"]
        sines = [k for k in sines if polynomial.degree(k) > 1]
        found = [polynomial]
        for chosen in [sines, *([k] for k in sines if sines[1:])] if sines else ():
            turned = polynomial
            for k in chosen:
                turned = self.without_square(turned, k, 1 - self.ring.gens[k - 1] ** 2)
            found.append(turned)
        return found

    def product(self, *ratios: Ratio, cancel: bool = True) -> Ratio:
        """Return a product."""
        number, powers = math.prod(one.number for one in ratios), dict[Polynomial, int]()
        if not number:
            return whole(0)
        if _bits(Fraction(number)) > _MOST_BITS:
            raise TooLongError
        for one in ratios:
            for factor, power in one.powers.items():
                powers[factor] = powers.get(factor, 0) + power
        for factor, power in powers.items():
            square = self.generators[self.index[factor]].square if factor in self.index else None
            if square is not None and square.is_ground:
                number, powers[factor] = (
                    number * Fraction(int(square.LC)) ** (power // 2),
                    power % 2,
                )
        found = Ratio(Fraction(number), {f: n for f, n in powers.items() if n})
        return self._cancelled(found) if cancel else found

    def _cancelled(self, ratio: Ratio) -> Ratio:
        under = [f for f, n in ratio.powers.items() if n < 0]
        for factor, power in ratio.powers.items():
            if power > 0 and len(factor) > 1 and any(self.divided(factor, f) for f in under):
                own, rest = self.split(factor, under), apart(ratio, alone(factor, power))
                found = self.product(rest, self.power(own, power), cancel=False)
                if weight(found) < weight(ratio):
                    return self._cancelled(found)
        return ratio

    def power(self, ratio: Ratio, exponent: int) -> Ratio:
        """Return a whole power. What goes under the bar is factored, so that it can cancel."""
        if exponent < 0:
            parts = [whole(1 / ratio.number), ratio.part(-1)]
            for factor, power in ratio.part(1).powers.items():
                parts.append(self.power(self._inverse(factor), power))
            ratio, exponent = self.product(*parts), -exponent
        if _bits(ratio.number) * exponent > _MOST_BITS:
            raise TooLongError
        powers = {factor: power * exponent for factor, power in ratio.powers.items()}
        return self.product(Ratio(ratio.number**exponent, powers), cancel=False)

    def _inverse(self, factor: Polynomial) -> Ratio:
        if len(factor) > 1 and self.is_surd(factor) and self.held(factor) == {*self.roots(factor)}:
            with suppress(TooLongError):
                if len(self.roots(factor)) < 5 and (norm := self.norm(factor))[1]:
                    return self.split(norm[0]).scaled(Fraction(1, int(norm[1].LC)))
        return apart(whole(1), self.factored(factor))

    def sum(self, *ratios: Ratio) -> Ratio:
        """Return a sum."""
        if len(terms := [one for one in ratios if one.number]) < 2:
            return terms[0] if terms else whole(0)
        common = shared(terms)
        polynomial = sum((self.expanded(apart(one, common)) for one in terms), self.ring.zero)
        if len(polynomial) > 4 * self.most_terms:
            raise TooLongError
        found = self.product(common, self.split(polynomial, common.part(-1).powers), cancel=False)
        digits = max(abs(int(number)).bit_length() for number in polynomial.values() or [0])
        if weight(found) > self.most_terms or digits > _BITS * self.most_terms:
            raise TooLongError
        return found

    def polished(self, ratio: Ratio) -> list[Ratio]:
        """Return a value in all its factors; and as it factors when each side is multiplied out."""
        parts = (self.power(self.factored(f), n) for f, n in ratio.powers.items())
        found = [ratio := self.product(whole(ratio.number), *parts)]
        with suppress(TooLongError):
            if (
                max(
                    math.prod(len(f) ** n for f, n in ratio.part(k).powers.items()) for k in (1, -1)
                )
                < 200
            ):
                under = self.factored(self.expanded(ratio.part(-1)))
                top = self.split(self.expanded(ratio.part(1)), under.powers)
                parts = (self.power(self.factored(f), n) for f, n in top.powers.items())
                found.append(self.product(apart(whole(ratio.number * top.number), under), *parts))
        return found


def _bits(number: Fraction) -> int:
    return max(abs(number.numerator), number.denominator).bit_length() - 1


def weight(ratio: Ratio) -> int:
    """Return how many terms there are in its sums."""
    return sum(len(factor) for factor in ratio.powers if len(factor) > 1)
