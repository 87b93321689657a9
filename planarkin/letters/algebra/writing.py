"""The shortest of the ways to write a value: factored, collected, or with compound angles."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import combinations

from planarkin.letters.algebra.harmonics import harmonics
from planarkin.letters.algebra.ratios import Ratio, Ratios, alone, apart, shared, whole
from planarkin.letters.algebra.shapes import fraction, oriented, raised, shortest, summed
from planarkin.letters.algebra.tower import Generator, Polynomial, TooLongError
from planarkin.letters.spelling import length
from planarkin.letters.tracing.tape import MP, sign_of
from planarkin.model.formulas import Formula, Operation, Value

_ORDER = ("pi", "letter", "sought", "name", "lost", "function", "direction", "sin", "cos", "root")
_TRIED = (4, 2, 1)  # how many generators a sum is collected by, at each depth
_PATIENCE = 400  # terms of the sums that are searched for one formula, before the first way must do
_WORTH = 0.88  # of its length: what spreading must bring a formula down to
_PLAIN = 24  # characters: a formula this short is not spread over its bar


class Writer:
    """Writes the values of one tower."""

    def __init__(self, ratios: Ratios) -> None:
        self.ratios = ratios
        self._sums: dict[Polynomial, Formula] = {}
        self._written: dict[object, Formula] = {}
        self._depth = 0
        self.patience = _PATIENCE  # what is left of it for the formula in hand

    def written(self, ratio: Ratio, spreads: int = 2) -> Formula:
        """Return a value. A sum may be spread over its bar, and its terms again, so many times."""
        if not ratio.number:
            return Value(0)
        if (key := (ratio.key, spreads)) not in self._written:
            forms = self.ratios.polished(ratio)
            best, ratio = min(
                ((self._product(one), one) for one in forms), key=lambda f: length(f[0])
            )
            if spreads and length(best) > _PLAIN and self.patience > 0:
                with suppress(TooLongError):
                    spread = self._spread(ratio, spreads - 1)
                    best = shortest(
                        [best, *(f for f in spread if length(f) < _WORTH * length(best))]
                    )
            if [*ratio.powers.values()] == [1] and self._holds_pi(ratio):
                best = shortest([self._flat(next(iter(ratio.powers)), ratio.number), best])
            self._written[key] = best
        return self._written[key]

    def _holds_pi(self, ratio: Ratio) -> bool:
        """Tell whether a value may be an angle such as φ + π/2."""
        return any(self.ratios.generators[k].kind == "pi" for k in self.ratios.held_by(ratio))

    def begin(self) -> None:
        """Start on another formula."""
        self.patience = _PATIENCE

    def sign(self, ratio: Ratio) -> int:
        """Return the sign that a value is written with, when each sum in it is turned positive."""
        sign = 1 if ratio.number > 0 else -1
        for factor, power in ratio.powers.items():
            mixed = any(number < 0 for number in factor.values())
            sign *= (sign_of(self.ratios.values(factor)) or 1) if mixed and power % 2 else 1
        return sign

    def together(self, terms: list[Ratio], spreads: int = 1) -> Formula:
        """Return a sum term by term, with what they all have in common in front."""
        common = self.common(terms)
        inner = summed(
            sorted((self.written(apart(term, common), spreads) for term in terms), key=length)
        )
        values = zip(*(self.ratios.values_of(apart(term, common)) for term in terms), strict=True)
        first, second = map(sum, values)
        sign, inner = oriented(inner, sign_of((first, second)))
        return fraction(Fraction(sign), [self._product(common), inner], [])

    def common(self, terms: list[Ratio]) -> Ratio:
        """Return the factors that some values all have, on either side of the bar."""
        above, below = (shared([term.part(way) for term in terms]) for way in (1, -1))
        top = math.gcd(*(term.number.numerator for term in terms))
        under = math.gcd(*(term.number.denominator for term in terms))
        return apart(above, below).scaled(Fraction(top, under))

    def _spread(self, ratio: Ratio, spreads: int) -> Iterator[Formula]:
        ratios = self.ratios
        sums = [factor for factor, power in ratio.powers.items() if power == 1 and len(factor) > 1]
        under = [
            factor for factor, power in ratio.powers.items() if power == -1 and len(factor) > 1
        ]
        if under and not sums and any(ratios.roots(f) for f in ratio.part(1).powers):
            inverse = self._spread(apart(whole(1), ratio), spreads)  # as in u/(1 + x/√y)
            yield from (fraction(Fraction(1), [], [one]) for one in inverse)
        if not sums or not ratio.part(-1).powers:
            return
        rest = apart(ratio, alone(longest := max(sums, key=len)))
        for index in self._collecting(longest)[: _TRIED[0] - 2 + 2 * spreads]:
            terms = [ratios.product(rest, term) for term in self._collected(longest, index)]
            if len(terms) < 5 and shared(terms).part(-1) != self.common(terms).part(-1):
                yield self.together(terms, spreads)

    def _product(self, ratio: Ratio) -> Formula:
        """Return a value factor by factor, but for pairs that are shorter multiplied out."""
        best, sums = (
            self._factors(ratio),
            [factor for factor in ratio.powers if 1 < len(factor) < 5],
        )
        for one, two in combinations(sums, 2):
            if (power := ratio.powers[one]) == ratio.powers[two]:
                both = self.ratios.times(one, two)
                if len(both) < len(one) + len(two) and not any(map(min, zip(*both, strict=True))):
                    rest = apart(ratio, Ratio(Fraction(1), {one: power, two: power, both: -power}))
                    return shortest([best, self._product(rest)])
        return best

    def _under_roots(self, ratio: Ratio) -> tuple[Fraction, dict[Polynomial, int]]:
        """Return a value with any factor that is also under one of its roots taken as a square."""
        ratios, number, powers = self.ratios, ratio.number, dict(ratio.powers)
        for root in filter(ratios.index.__contains__, ratio.powers):
            generator = ratios.generators[ratios.index[root]]
            if generator.kind != "root" or generator.label == "abs":
                continue
            for sign in (1, -1):
                if power := powers.pop(sign * generator.square, 0):
                    number *= sign ** abs(power)
                    powers[root] = powers.get(root, 0) + 2 * power
        return number, {factor: power for factor, power in powers.items() if power}

    def _factors(self, ratio: Ratio) -> Formula:
        ratios, (number, powers) = self.ratios, self._under_roots(ratio)
        sides: tuple[list[Formula], list[Formula]] = [], []
        radicals: tuple[list[Formula], list[Formula]] = [], []
        surds = 1
        for factor in sorted(powers, key=self._rank):
            power, index = powers[factor], ratios.index.get(factor)
            if index is None:
                sign, base = oriented(self.sum(factor), sign_of(ratios.values(factor)))
                number *= sign ** abs(power)
                sides[power < 0].append(raised(base, abs(power)))
                continue
            generator = ratios.generators[index]
            cosine = ratios.ring.gens[index - 1]
            if generator.kind == "sin" and powers.get(cosine) == -power:
                tangent = Operation("tan", getattr(generator.written(), "operands", ()))
                sides[power < 0].append(raised(tangent, abs(power)))
                powers[cosine] = 0
            elif generator.kind == "root" and (parts := self._plain_root(generator, power)):
                square, waves = parts
                twice = math.gcd(surds, own := square ** (power % 2))
                number, surds = (
                    number * Fraction(square) ** (power // 2) * twice,
                    surds * own // twice**2,
                )
                sides[power < 0].extend(raised(wave, abs(power)) for wave in waves)
            elif generator.kind == "root" and generator.label != "abs":
                side = radicals if abs(power) == 1 else sides
                half = 1 if abs(power) == 1 else Fraction(abs(power), 2)
                side[power < 0].append(raised(self.radicand(generator.square), half))
            elif power:
                sides[power < 0].append(raised(generator.written(), abs(power)))
        if radicals[0]:
            down = math.gcd(surds, number.denominator) if radicals[1] else 1
            inner, number = fraction(Fraction(surds, down**2), *radicals), number * down
            sides[0].append(Operation("sqrt", (inner,)))
        elif radicals[1]:
            sides[1].append(Operation("sqrt", (fraction(Fraction(1), radicals[1], []),)))
        if surds > 1 and not radicals[0]:
            sides[0].insert(0, Operation("sqrt", (Value(surds),)))
        return fraction(number, *sides)

    def _plain_root(self, root: Generator, power: int) -> tuple[int, list[Formula]] | None:
        """Return a root as that of a number, times any wave: √(1 − cos φ) is √2·sin(φ/2)."""
        ratios, square = self.ratios, root.square
        if square.is_ground:
            return int(square.LC), []
        index, *others = ratios.variables(square)
        cosine, gens = ratios.generators[index], ratios.ring.gens
        if (
            others
            or cosine.kind != "cos"
            or not power % 2
            or square not in (1 - gens[index], 1 + gens[index])
        ):
            return None
        name, half = "sin" if square.LC < 0 else "cos", cosine.label.scaled(Fraction(1, 2))
        first, second = map(getattr(MP, name), ratios.values_of(half))
        wave = Operation(name, (self.written(half, 0),))
        return (2, [wave]) if sign_of((first, second)) > 0 else None

    def radicand(self, square: Polynomial) -> Formula:
        """Return what is under a root, without that root."""
        return self._factors(self.ratios.split_plainly(square))

    def _rank(self, factor: Polynomial) -> tuple[float, int]:
        if (index := self.ratios.index.get(factor)) is None:
            kinds = (self.ratios.generators[k].kind for k in self.ratios.variables(factor))
            return max(map(_ORDER.index, kinds)) + 0.5, len(factor)
        return _ORDER.index(self.ratios.generators[index].kind), -index

    def sum(self, polynomial: Polynomial) -> Formula:
        """Return a polynomial that has no factor to take out."""
        if polynomial not in self._sums:
            ratios = self.ratios
            ratios.tick()
            self._sums[polynomial] = best = shortest(map(self._flat, ratios.by_cosines(polynomial)))
            self._depth += 1
            try:
                with suppress(TooLongError):
                    self._sums[polynomial] = shortest([best, *self._grouped(polynomial)])
            finally:
                self._depth -= 1
        return self._sums[polynomial]

    def _flat(self, polynomial: Polynomial, share: Fraction = Fraction(1)) -> Formula:
        gens = self.ratios.ring.gens
        terms = (
            Ratio(share * int(number), {g: n for g, n in zip(gens, powers, strict=True) if n})
            for powers, number in sorted(
                polynomial.items(), key=lambda one: one[0][::-1], reverse=True
            )
        )
        return summed(sorted(map(self._factors, terms), key=lambda term: length(term) > 12))

    def _grouped(self, polynomial: Polynomial) -> Iterator[Formula]:
        ratios = self.ratios
        if waves := harmonics(ratios, polynomial):
            terms = []
            for name, angle, share, coefficient in waves:
                size = self._product(ratios.factored(coefficient).scaled(share))
                sign, inner = oriented(self.written(angle, 0), self.sign(angle))
                wave = [Operation(name, (inner,))] if angle.number else []
                terms.append(fraction(Fraction(sign if name == "sin" else 1), [size, *wave], []))
            yield summed(terms)
        tried = _TRIED[min(self._depth, len(_TRIED)) - 1] if len(polynomial) > 2 else 0
        self.patience -= len(polynomial)
        for index in self._collecting(polynomial)[: tried if self.patience > 0 else min(tried, 1)]:
            yield summed([*map(self._product, self._collected(polynomial, index))])

    def _collecting(self, polynomial: Polynomial) -> list[int]:
        """Return the generators to collect a sum by, the likeliest first."""
        ratios = self.ratios

        def promise(index: int) -> tuple[bool, float]:
            generator, parts = ratios.generators[index], ratios.by_powers(polynomial, index)
            root = generator.kind == "root" and not generator.square.is_ground
            saved = sum(
                (len(part) - 1) * (sum(map(bool, map(min, zip(*part, strict=True)))) + bool(power))
                for power, part in parts.items()
            )
            return not root, -saved / len(parts)

        return sorted(ratios.variables(polynomial), key=promise)

    def _collected(self, polynomial: Polynomial, index: int) -> list[Ratio]:
        ratios, generator = self.ratios, self.ratios.ring.gens[index]
        return [
            ratios.product(
                ratios.factored(part), alone(generator, power) if power else whole(1), cancel=False
            )
            for power, part in sorted(ratios.by_powers(polynomial, index).items())
        ]
