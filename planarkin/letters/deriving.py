"""The formulas of one tape: whole where they are short, and else with named values."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeVar

from planarkin import limits
from planarkin.language.symbols import Symbol
from planarkin.letters.algebra.elimination import Elimination
from planarkin.letters.algebra.ratios import Ratios
from planarkin.letters.algebra.tower import OutOfRoomError, TooLongError
from planarkin.letters.algebra.working import Working
from planarkin.letters.naming import Naming
from planarkin.letters.spelling import length, with_values, worked
from planarkin.letters.tracing.problem import TracedProblem
from planarkin.letters.tracing.tape import Culprit, Node, Precise, lost_under
from planarkin.letters.tracing.traced import Traced
from planarkin.model.formulas import Formula, Operation, folded
from planarkin.model.functions import variables

Found = TypeVar("Found")

_ROOM, _MOST_ROOM = 16, 300  # generators, at first and before the last enlargement
_HEAVY = 32  # terms, with those under the roots
_PLAIN_TERMS, _NAMED_TERMS = 48, 160  # the most in one value


class Derived(NamedTuple):
    """A formula: `short` may hold the names of `where`, and `whole` has none, unless too long."""

    short: Formula
    where: dict[Symbol, Formula]
    whole: Formula | None


class NoFormulaError(Exception):
    """A stage has no closed form, or only one that is too `long`."""

    def __init__(self, stage: Culprit, long: bool) -> None:
        self.stage, self.long = stage, long


class Deriver:
    """Works one problem out. It keeps a plain tower, and one with names."""

    def __init__(
        self, problem: TracedProblem, deadline: Callable[[], float], names: dict[Node, Symbol]
    ) -> None:
        self.names = names
        self.problem, self.tape, self.deadline = problem, problem.tape, deadline
        self._rooms = {False: _ROOM, True: 2 * _ROOM}
        self._namings: dict[bool, Naming] = {}
        self.working: Working | None = None  # the one in use

    @property
    def stage(self) -> Culprit:
        """What is being worked out."""
        return self.working.node.stage if self.working else self.tape.stage

    def _within(self, named: bool, job: Callable[[Naming], Found], most: int = 0) -> Found:
        """Do a job in one of the towers; with `most` terms, in a new one. It grows as needed."""
        while True:
            try:
                if most or named not in self._namings:
                    terms = most or (_NAMED_TERMS if named else _PLAIN_TERMS)
                    ratios = Ratios(self._rooms[named], self.deadline(), terms)
                    self._namings[named] = Naming(
                        self.problem, Working(self.tape, ratios), self.names
                    )
                naming = self._namings.pop(named)
                self.working, naming.working.ratios.deadline = naming.working, self.deadline()
                if named:
                    with suppress(TooLongError):
                        naming.catch_up(rates=not most)
                try:
                    return job(naming)
                finally:
                    self._namings.update({} if most else {named: naming})
            except OutOfRoomError:
                self._namings.pop(named, None)
                if self._rooms[named] > _MOST_ROOM:
                    raise TooLongError from None
                self._rooms[named] *= 3

    def solved(
        self, misses: list[Node], truths: Mapping[Node, Precise]
    ) -> dict[Node, Traced] | None:
        """Return the values of some sought nodes that make others 0."""

        def job(named: bool, naming: Naming) -> dict[Node, Traced] | None:
            working = naming.working
            if named and not naming.definitions:
                return None
            if (found := Elimination(working, truths).solved(misses)) is None:
                return None
            formulas = {node: working.writer.written(ratio) for node, ratio in found.items()}
            values = {symbol: Traced(self.tape, n) for symbol, n in working.symbols.items()}
            return {
                node: worked(
                    one,
                    values,
                    lambda n: Traced(self.tape, self.tape.number(Fraction(n))),
                    lambda f, x: x.applied(f),
                )
                for node, one in formulas.items()
            }

        for named in (False, True):
            with suppress(TooLongError):
                if found := self._within(
                    named, partial(job, named), _NAMED_TERMS if named else 2 * _PLAIN_TERMS
                ):
                    return found
        return None

    def derived(self, node: Node, most: int, thorough: bool) -> Derived:
        """Return a node's formula. One of over `most` characters is also sought with names.

        Unless it is `thorough`, no time goes on writing out what is bound to be long.
        """
        plain, skipped = None, False
        with suppress(TooLongError):
            skipped = (
                not thorough
                and self._within(False, lambda naming: naming.working.burden(node)) > _HEAVY
            )
            plain = None if skipped else self._within(False, lambda naming: _derived(naming, node))
        if plain and length(plain.short) <= most:
            return plain
        if not plain and (lost := lost_under(node)):
            raise NoFormulaError(lost.stage, False)
        try:
            return _better(plain, self._within(True, lambda naming: _derived(naming, node)), most)
        except TooLongError:
            if not (plain or skipped):
                raise NoFormulaError(self.stage, True) from None
            return plain or self.derived(node, most, True)


def _derived(naming: Naming, node: Node) -> Derived:
    formula = naming.working.written(node)
    held, where = variables(formula), {}
    for symbol, definition in reversed(naming.definitions.items()):
        if symbol in held:
            where[symbol] = definition
            held |= variables(definition)
    for symbol, leaf in naming.working.symbols.items():
        if symbol in held and leaf.name in ("lost", "sought"):
            raise NoFormulaError(leaf.stage, False)
    where = dict(reversed(where.items()))
    return Derived(formula, where, _whole(formula, where))


def _whole(formula: Formula, where: Mapping[Symbol, Formula]) -> Formula | None:
    """Return a formula with its names written out, unless that is over the limit."""
    written: dict[Symbol, Formula] = {}
    for symbol, definition in where.items():
        written[symbol] = with_values(definition, written)
    whole = with_values(formula, written)

    def size(node: Formula, sizes: list[int]) -> int:
        return sum(sizes) if isinstance(node, Operation) else 1

    short = (
        folded([whole], size)[0] < limits.WHOLE_FORMULA and length(whole) <= limits.WHOLE_FORMULA
    )
    return whole if short else None


def _better(plain: Derived | None, named: Derived, most: int) -> Derived:
    """Return the shorter whole formula, with the named one for a table if that is worth it."""
    wholes = [one.whole for one in (plain, named) if one and one.whole]
    if not wholes:
        return named
    whole = min(wholes, key=length)
    pieces = sum(map(length, [named.short, *named.where.values()]))
    kept = length(whole) <= max(most, length(named.short), min(pieces, most * 3 // 2))
    return Derived(whole, {}, whole) if kept else named._replace(whole=whole)
