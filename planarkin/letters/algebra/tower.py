"""Polynomials in the letters, in sines and other values of them, and in square roots.

A root's square is a polynomial in what came before it, and a cosine is the root of 1 − sin². With
every such square put in, two polynomials are equal only if they are written alike.
"""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from sympy.polys.domains import ZZ
from sympy.polys.rings import PolyRing

from planarkin.letters.algebra.zeros import Place, zero_of
from planarkin.letters.tracing.tape import Precise
from planarkin.model.formulas import Formula

Polynomial: TypeAlias = Any  # SymPy's sparse one, over the integers

_MOST_PRODUCTS = 20_000  # of terms, in one multiplication
_MOST_ROOTS = 2  # in a divisor: with more, it divides only what it does as it is written
_FACTORED_TERMS = 120  # beyond this, no factor is looked for
_FACTORED_SIZE = 400  # terms × variables × degree: beyond this, SymPy's factoring takes seconds


class TooLongError(Exception):
    """A formula has outgrown any that a book would print."""


class OutOfTimeError(Exception):
    """The time that was allowed has run out."""


class OutOfRoomError(Exception):
    """The ring has no more variables, so all must be done again in a larger one."""


class Generator(NamedTuple):
    """A variable of the polynomials. One of kind `root` or `cos` has a `square`."""

    kind: str
    values: Precise
    written: Callable[[], Formula]
    square: Polynomial = None
    held: frozenset[int] = frozenset()  # the generators that it is a function of
    label: Any = None


@cache
def _ring(size: int) -> Any:
    return PolyRing([f"x{k}" for k in range(size)], ZZ)


class Tower:
    """The generators so far. The newest has the lowest index, and so leads in every order."""

    def __init__(self, room: int, deadline: float, most_terms: int) -> None:
        self.ring, self.deadline, self.most_terms = _ring(room), deadline, most_terms
        self.generators: dict[int, Generator] = {}
        self.index: dict[Polynomial, int] = {}
        self._quotients: dict[
            tuple[Polynomial, Polynomial], tuple[Fraction, Polynomial] | None
        ] = {}
        self._zeros: dict[Polynomial, Place | None] = {}
        self._variables: dict[Polynomial, list[int]] = {}
        self._values: dict[Polynomial, Precise] = {}
        self._norms: dict[Polynomial, tuple[Polynomial, Polynomial]] = {}
        self._factors: dict[Polynomial, list[tuple[Polynomial, int]]] = {}

    def add(self, generator: Generator) -> Polynomial:
        """Add a generator, and return it as a polynomial."""
        if (index := self.ring.ngens - len(self.generators) - 1) < 0:
            raise OutOfRoomError
        self.generators[index], self.index[self.ring.gens[index]] = generator, index
        return self.ring.gens[index]

    def tick(self) -> None:
        """Stop if the time is up."""
        if time.monotonic() > self.deadline:
            raise OutOfTimeError

    def variables(self, polynomial: Polynomial) -> list[int]:
        """Return the generators that are written in a polynomial, the newest first."""
        if polynomial not in self._variables:
            columns = enumerate(zip(*polynomial, strict=True))
            self._variables[polynomial] = [k for k, powers in columns if any(powers)]
        return self._variables[polynomial]

    def held(self, polynomial: Polynomial) -> frozenset[int]:
        """Return all the generators that it depends on."""
        own = self.variables(polynomial)
        return frozenset(own).union(*(self.generators[k].held for k in own))

    def roots(self, polynomial: Polynomial) -> list[int]:
        """Return the roots and the cosines in it."""
        return [k for k in self.variables(polynomial) if self.generators[k].square is not None]

    def is_surd(self, polynomial: Polynomial) -> bool:
        """Tell whether it holds only the roots of numbers."""
        return all(self.generators[k].kind == "root" for k in self.held(polynomial))

    def by_powers(self, polynomial: Polynomial, index: int) -> dict[int, Polynomial]:
        """Return the coefficient of each power of a generator."""
        parts: dict[int, Polynomial] = {}
        for powers, number in polynomial.items():
            if powers[index] not in parts:
                parts[powers[index]] = self.ring.zero
            parts[powers[index]][(*powers[:index], 0, *powers[index + 1 :])] = number
        return parts

    def halves(self, polynomial: Polynomial, root: int) -> tuple[Polynomial, Polynomial]:
        """Return a and b of a + b·root."""
        parts = self.by_powers(polynomial, root)
        return parts.get(0, self.ring.zero), parts.get(1, self.ring.zero)

    def without_square(self, polynomial: Polynomial, index: int, square: Polynomial) -> Polynomial:
        """Return a polynomial with the square of a generator put in."""
        parts, generator = self.by_powers(polynomial, index), self.ring.gens[index]
        if max(parts, default=0) < 2:
            return polynomial
        terms = (part * square ** (k // 2) * generator ** (k % 2) for k, part in parts.items())
        return sum(terms, self.ring.zero)

    def times(self, first: Polynomial, second: Polynomial) -> Polynomial:
        """Return a product, with no square of a root in it."""
        self.tick()
        if len(first) * len(second) > _MOST_PRODUCTS:
            raise TooLongError
        product = first * second
        while product:
            degrees = enumerate(map(max, zip(*product, strict=True)))
            squares = (k for k, n in degrees if n > 1 and self.generators[k].square is not None)
            if (index := next(squares, None)) is None:
                break
            product = self.without_square(product, index, self.generators[index].square)
            if len(product) > 10 * self.most_terms:
                raise TooLongError
        return product

    def norm(self, polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return what rids a polynomial of its roots, and their product."""
        if polynomial not in self._norms:
            partner, product = self.ring.one, polynomial
            while roots := self.roots(product):
                rest, part = self.halves(product, roots[0])
                conjugate = rest - part * self.ring.gens[roots[0]]
                conjugate = conjugate if rest else self.ring.gens[roots[0]]
                partner, product = self.times(partner, conjugate), self.times(product, conjugate)
            self._norms[polynomial] = partner, product
        return self._norms[polynomial]

    def divided(self, top: Polynomial, under: Polynomial) -> tuple[Fraction, Polynomial] | None:
        """Return a quotient as a number and a polynomial; None if it leaves a rest."""
        if (top, under) not in self._quotients:
            self._quotients[top, under] = None
            try:
                self._quotients[top, under] = self._divided(top, under)
            except TooLongError:
                return None
        return self._quotients[top, under]

    def _divided(self, top: Polynomial, under: Polynomial) -> tuple[Fraction, Polynomial] | None:
        if not self._reach(under) <= self._reach(top):
            return None
        if (zero := self._zero(under)) and zero.rules_out(top):
            return None
        if (index := self.index.get(under)) is not None and self.roots(under):
            rest, part = self.halves(top, index)
            found = (
                self.divided(rest, self.generators[index].square) if rest else (Fraction(1), rest)
            )
            if found is None or index in self.variables(found[1]):
                return None
            number, rest = found
            return Fraction(
                1, number.denominator
            ), rest * under * number.numerator + part * number.denominator
        if len(roots := self.roots(under)) > _MOST_ROOTS:
            quotient = self._exactly(top, under)
            return None if quotient is None else (Fraction(1), quotient)
        partner, product = self.norm(under)
        if not product:  # two of its roots are one
            return None
        content, product = product.primitive()
        quotient = self._exactly(self.times(top, partner) if roots else top, product)
        return None if quotient is None else (Fraction(1, int(content)), quotient)

    def _zero(self, polynomial: Polynomial) -> Place | None:
        if polynomial not in self._zeros:
            own = (
                self.generators[self.index[polynomial]].square if polynomial in self.index else None
            )
            self._zeros[polynomial] = zero_of(
                own or polynomial,
                sorted(self._reach(polynomial)),
                lambda k: self.generators[k].square,
            )
        return self._zeros[polynomial]

    def _reach(self, polynomial: Polynomial) -> set[int]:
        """Return the generators other than roots that it holds, itself or under its roots."""
        found = set(self.variables(polynomial))
        for index in self.roots(polynomial):
            found = (found - {index}) | self._reach(self.generators[index].square)
        return found

    def _exactly(self, top: Polynomial, under: Polynomial) -> Polynomial | None:
        ring, lead = self.ring, max(under)
        quotient, rest = ring.zero, top
        while rest:
            powers = ring.monomial_div(first := max(rest), lead)
            if powers is None or rest[first] % under[lead]:
                return None
            quotient[powers] = number = rest[first] // under[lead]
            rest = rest - under.mul_term((powers, number))
        return quotient

    def factors(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return the factors of one that has no content, as far as they are quickly found."""
        if polynomial not in self._factors:
            self._factors[polynomial] = self._factored(polynomial)
        return self._factors[polynomial]

    def _factored(self, polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
        self.tick()
        used, whole = self.variables(polynomial), [(polynomial, 1)]
        parts = [self.by_powers(polynomial, k) for k in used]
        if any(len(own) == 2 == max(own) + 1 and min(map(len, own.values())) == 1 for own in parts):
            return whole
        if len(polynomial) > _FACTORED_TERMS or not used:
            return whole
        small = _ring(len(used))

        def narrowed(one: Polynomial) -> Polynomial:
            return small.from_dict({tuple(p[k] for k in used): n for p, n in one.items()})

        def widened(one: Polynomial) -> Polynomial:
            places = [used.index(k) if k in used else -1 for k in range(self.ring.ngens)]
            wide = self.ring.from_dict(
                {tuple((*p, 0)[k] for k in places): n for p, n in one.items()}
            )
            return wide if wide.LC > 0 else -wide

        for own in parts:  # a factor that lacks a variable is in each of its coefficients
            first, *others = sorted(own.values(), key=len)
            common = narrowed(first) if len(first) > 1 else None
            for other in others:
                if common is not None and len(common) > 1:
                    common = common.gcd(narrowed(other))
            if common is not None and len(common) > 1:
                factor = widened(common.primitive()[1])
                return _gathered(
                    self.factors(factor) + self.factors(self._exactly(polynomial, factor))
                )
        size = len(polynomial) * len(used) * max(map(sum, polynomial))
        if size > _FACTORED_SIZE or _stays_whole(min(parts, key=max)):
            return whole
        return [(widened(factor), power) for factor, power in narrowed(polynomial).factor_list()[1]]

    def values(self, polynomial: Polynomial) -> Precise:
        """Return its values."""
        if polynomial not in self._values:
            self._values[polynomial] = self._valued(polynomial)
        return self._values[polynomial]

    def _valued(self, polynomial: Polynomial) -> Precise:
        first, second = (
            sum(
                int(number)
                * math.prod(self.generators[k].values[side] ** n for k, n in enumerate(powers) if n)
                for powers, number in polynomial.items()
            )
            for side in (0, 1)
        )
        return first, second


def _stays_whole(coefficients: dict[int, Polynomial]) -> bool:
    """Tell whether a polynomial with no content has no factors when it is left one variable."""

    def value(one: Polynomial) -> int:
        terms = ((n, enumerate(reversed(powers))) for powers, n in one.items())
        return sum(int(n) * math.prod((k * k + 2) ** p for k, p in own) for n, own in terms)

    single = _ring(1).from_dict({(power,): value(one) for power, one in coefficients.items()})
    factors = single.factor_list()[1] if single.degree() == max(coefficients) else []
    return [power for _, power in factors] == [1]


def _gathered(factors: list[tuple[Polynomial, int]]) -> list[tuple[Polynomial, int]]:
    powers: dict[Polynomial, int] = {}
    for factor, power in factors:
        powers[factor] = powers.get(factor, 0) + power
    return list(powers.items())
