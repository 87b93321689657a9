"""Equations that are linear or quadratic in what is sought, solved one after another."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from itertools import permutations

from planarkin.letters.algebra.ratios import Ratio, alone, whole
from planarkin.letters.algebra.tower import Polynomial, TooLongError
from planarkin.letters.algebra.working import Working
from planarkin.letters.tracing.tape import Node, Precise

_HOLDS = 1e-6  # of its terms: a polynomial that is this small at the numerical solution is 0


class Elimination:
    """`truths` are the numerical solution. It picks the factor that vanishes, and the root."""

    def __init__(self, working: Working, truths: Mapping[Node, Precise]) -> None:
        self.working, self.ratios = working, working.ratios
        self.sought = {self.ratios.index[next(iter(working.value(n).powers))]: n for n in truths}
        self.truths = {index: truths[node] for index, node in self.sought.items()}

    def solved(self, misses: list[Node]) -> dict[Node, Ratio] | None:
        """Return what makes some nodes 0; None if no formula is found."""
        equations = []
        for miss in misses:
            with suppress(TooLongError):
                equations += self._equation(self.working.value(miss))
        found: dict[int, Ratio] = {}
        while len(found) < len(self.sought):
            if (step := self._step(equations)) is None:
                return None
            index, value = step
            found = {k: self._put(one, index, value) for k, one in found.items()} | {index: value}
            equations = [
                e for one in equations for e in self._equation(self._put(alone(one), index, value))
            ]
        return {self.sought[index]: value for index, value in found.items()}

    def _unknowns(self, polynomial: Polynomial) -> list[int]:
        return [index for index in self.ratios.variables(polynomial) if index in self.sought]

    def _hiding(self, polynomial: Polynomial) -> list[int]:
        """Return the generators that are functions of what is sought."""
        generators = self.ratios.generators
        return [k for k in self.ratios.variables(polynomial) if generators[k].held & {*self.sought}]

    def _equation(self, miss: Ratio) -> list[Polynomial]:
        """Return the factor of a value that vanishes, with no root of an unknown left in it."""
        ratios = self.ratios
        for factor in miss.part(1).powers:
            while (hiding := self._hiding(factor)) and ratios.generators[hiding[0]].kind == "root":
                rest, part = ratios.halves(factor, hiding[0])
                factor = ratios.times(factor, rest - part * ratios.ring.gens[hiding[0]])
            if factor and not self._hiding(factor) and self._unknowns(factor):
                for one in ratios.factored(factor).powers:
                    if self._unknowns(one) and self._vanishes(one):
                        return [one]
        return []

    def _vanishes(self, polynomial: Polynomial) -> bool:
        generators = self.ratios.generators

        def term(powers: tuple[int, ...], true: bool) -> float:
            values = (
                (self.truths[k] if true and k in self.truths else generators[k].values)[0] ** n
                for k, n in enumerate(powers)
                if n
            )
            return float(int(polynomial[powers]) * math.prod(values))

        scale = sum(abs(term(powers, False)) for powers in polynomial)
        return abs(sum(term(powers, True) for powers in polynomial)) < _HOLDS * scale

    def _step(self, equations: list[Polynomial]) -> tuple[int, Ratio] | None:
        """Return one unknown in terms of the others."""
        ratios = self.ratios
        reduced = [
            rest
            for one, two in permutations(equations[:4], 2)
            for index in self._unknowns(one)
            if one.degree(index) == two.degree(index) == 2
            for rest in self._lowered(one, two, index)
        ]
        for equation in sorted(equations, key=lambda one: len(self._unknowns(one))) + reduced:
            linear = [index for index in self._unknowns(equation) if equation.degree(index) == 1]
            for index in sorted(linear, key=lambda k: len(ratios.halves(equation, k)[1])):
                rest, part = ratios.halves(equation, index)
                if not self._vanishes(part):
                    over = ratios.power(ratios.split(part), -1)
                    return index, ratios.product(ratios.split(-rest), over)
        for equation in equations:
            if len(own := self._unknowns(equation)) == 1:
                parts = {k: ratios.split(p) for k, p in ratios.by_powers(equation, own[0]).items()}
                if (root := self._root(parts, self.truths[own[0]][0])) is not None:
                    return own[0], root
        return None

    def _lowered(self, one: Polynomial, two: Polynomial, index: int) -> list[Polynomial]:
        """Return what is left of two quadratics without their squares, as of two circles."""
        ratios = self.ratios
        first, second = (ratios.by_powers(each, index)[2] for each in (one, two))
        return self._equation(ratios.split(ratios.times(one, second) - ratios.times(two, first)))

    def _root(self, parts: dict[int, Ratio], truth: float) -> Ratio | None:
        """Return the root of a polynomial that is quadratic, or is so in the unknown's square."""
        ratios, root = self.ratios, self.working.roots.root
        if max(parts) > 1 and not any(power % 2 for power in parts):
            square = self._root({power // 2: part for power, part in parts.items()}, truth**2)
            return square and root(square).scaled(1 if truth > 0 else -1)
        c, b, a = (parts.get(power, whole(0)) for power in range(3))
        if max(parts) != 2:
            return ratios.product(c.scaled(-1), ratios.power(b, -1)) if max(parts) == 1 else None
        square = ratios.sum(ratios.product(b, b), ratios.product(a, c).scaled(-4))
        half, over = root(square) if square.number else square, ratios.power(a.scaled(2), -1)
        both = (ratios.product(ratios.sum(b.scaled(-1), half.scaled(k)), over) for k in (1, -1))
        return min(both, key=lambda one: abs(ratios.values_of(one)[0] - truth))

    def _put(self, ratio: Ratio, index: int, value: Ratio) -> Ratio:
        """Return a value with an unknown replaced."""
        ratios, factors = self.ratios, [whole(ratio.number)]
        for factor, power in ratio.powers.items():
            parts = ratios.by_powers(factor, index).items()
            terms = (ratios.product(ratios.split(p), *[value] * k) for k, p in parts)
            factors.append(ratios.power(ratios.sum(*terms), power))
        return ratios.product(*factors)
