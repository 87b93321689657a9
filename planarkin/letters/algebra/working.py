"""The value of any node of a tape, worked out from its leaves only when it is asked for."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from planarkin.language.symbols import Symbol
from planarkin.letters.algebra.angles import Angles, Turn
from planarkin.letters.algebra.ratios import Ratio, Ratios, apart, weight, whole
from planarkin.letters.algebra.roots import Radicals
from planarkin.letters.algebra.shapes import fraction, shortest, squared, summed
from planarkin.letters.algebra.tower import Generator, TooLongError
from planarkin.letters.algebra.writing import Writer
from planarkin.letters.spelling import PI, length
from planarkin.letters.tracing.tape import MP, Node, Tape
from planarkin.model.formulas import Formula, Operation, Value

_MOST_POWER = 12  # of a sum
_MOST_TERMS = 12  # of a sum that is written as it was formed
_SQUARE_TERMS = 6
_SMALL_FACTOR = 9  # operations: such a factor is tried in front of the rest, as it was formed
_PLAIN = 30  # characters: no other way of writing is tried for a formula this short


class Working:
    """One tower, with the nodes that have been worked out in it. `node` is the one in hand."""

    def __init__(self, tape: Tape, ratios: Ratios) -> None:
        self.tape, self.ratios, self.writer = tape, ratios, Writer(ratios)
        self.roots, self.node = Radicals(ratios, self.writer), tape.zero
        self.known: dict[Node, Ratio] = {}
        self.symbols: dict[Symbol, Node] = {}
        self._failed: set[Node] = set()
        self.angles = Angles(self.roots, self.named(tape.pi, PI, "pi"))
        for letter in tape.letters:
            self.named(letter, Symbol(letter.label), "letter")

    def named(self, node: Node, symbol: Symbol, kind: str = "name") -> Ratio:
        """Let a symbol stand for a node from now on."""
        held = self.ratios.held_by(self.known[node]) if node in self.known else frozenset[int]()
        generator = Generator(kind, node.values, lambda: symbol, None, held)
        self.symbols[symbol] = node
        self._failed.clear()
        return self.settle(node, self.ratios.generated(generator))

    def is_named(self, node: Node) -> bool:
        """Tell whether a node is a symbol, a number, or a multiple of a symbol."""
        powers = self.known[node].powers if node in self.known else {None: 0}
        return not powers or ([*powers.values()] == [1] and next(iter(powers)) in self.ratios.index)

    def settle(self, node: Node, ratio: Ratio) -> Ratio:
        """Say what a node is."""
        self.known[node], self.known[self.tape.minus(node)] = ratio, ratio.scaled(-1)
        return ratio

    def value(self, wanted: Node) -> Ratio:
        """Return a node's value."""
        stack = [wanted]
        try:
            while stack:
                if (node := stack[-1]) in self.known:
                    stack.pop()
                elif node in self._failed:
                    self.node = node
                    raise TooLongError
                elif waiting := [one for one in node.operands if one not in self.known]:
                    stack.append(waiting[0])
                else:
                    self.node = node
                    self.known[node] = self._worked(
                        node, [self.known[one] for one in node.operands]
                    )
        except TooLongError:
            self._failed.update(stack)
            raise
        return self.known[wanted]

    def _worked(self, node: Node, operands: list[Ratio]) -> Ratio:
        ratios, name = self.ratios, node.name
        if name == "number":
            return whole(node.label)
        if not operands:
            return self.named(node, Symbol(f"?{len(self.symbols)}"), name)
        first, last = operands[0], operands[-1]
        if name in ("+", "*"):
            return ratios.sum(first, last) if name == "+" else ratios.product(first, last)
        if name == "neg":
            return first.scaled(-1)
        if name == "power" and (
            abs(node.label) <= _MOST_POWER or max(map(len, first.powers), default=1) < 2
        ):
            return ratios.power(first, node.label)
        if name in ("sqrt", "abs"):
            return self.roots.root(first) if name == "sqrt" else self.roots.size(first)
        if name in ("sin", "cos"):
            parted = any(len(factor) > 1 for factor in first.part(-1).powers)
            turn = self.angles.turn(self._terms(node.operands[0]) if parted else [first])
            return turn.sin if name == "sin" else turn.cos
        if name == "direction":
            return self.angles.direction(first, last, node.values)
        if name == "size":
            return self._size(first, last)
        operands += [whole(node.label)] if name == "power" else []

        def written() -> Formula:
            return Operation(name.replace("power", "^"), tuple(map(self.writer.written, operands)))

        return ratios.generated(
            Generator("function", node.values, written, None, ratios.held_by(*operands))
        )

    def _terms(self, node: Node) -> list[Ratio]:
        """Return the terms of a sum as it was formed."""
        terms, waiting = list[Ratio](), [(node, 1)]
        while waiting:
            node, sign = waiting.pop()
            named = self.is_named(node)
            if node.name in ("+", "neg") and not named and len(terms) + len(waiting) < _MOST_TERMS:
                waiting += [
                    (one, -sign if node.name == "neg" else sign) for one in node.operands[::-1]
                ]
            else:
                terms.append(self.value(node).scaled(sign))
        return terms

    def _size(self, x: Ratio, y: Ratio) -> Ratio:
        ratios, (x, y) = self.ratios, self._components(x, y)[0]
        with suppress(TooLongError):
            if not (x.number and y.number):
                return self.roots.size(x if x.number else y)
            if self._is_light(square := ratios.sum(ratios.power(x, 2), ratios.power(y, 2)), x, y):
                return self.roots.root(square)
        common = self.writer.common([x, y])
        x, y = apart(x, common), apart(y, common)
        first, second = map(MP.hypot, ratios.values_of(x), ratios.values_of(y))
        root = Generator(
            "function", (first, second), lambda: self._hypotenuse(x, y), None, ratios.held_by(x, y)
        )
        return ratios.product(self.roots.size(common), ratios.generated(root))

    def _is_light(self, square: Ratio, x: Ratio, y: Ratio) -> bool:
        """Tell whether a sum of two squares is worth multiplying out, as it is in an equation."""
        sought = any(
            self.ratios.generators[k].kind == "sought" for k in self.ratios.held_by(square)
        )
        return sought or weight(square.part(1)) <= _SQUARE_TERMS + weight(x.part(1)) + weight(
            y.part(1)
        )

    def _components(self, x: Ratio, y: Ratio) -> list[tuple[Ratio, Ratio]]:
        """Return a vector's components along and across some directions, the plainest first."""
        ratios, found, held = self.ratios, [(x, y)], self.ratios.held_by(x, y)
        for axis in self.tape.axes if weight(x) + weight(y) else ():
            with suppress(TooLongError):
                if not all(node in self.known for node in axis):
                    continue
                cos, sin = map(self.value, axis)
                if cos.number and sin.number and ratios.held_by(cos, sin) <= held:
                    found.append(self.angles.added(Turn(x, y), Turn(cos, sin.scaled(-1))))
        return sorted(found, key=lambda two: sum(weight(one.part(1)) for one in two))

    def _hypotenuse(self, *parts: Ratio) -> Formula:
        return Operation("sqrt", (summed([squared(self.writer.written(part)) for part in parts]),))

    def burden(self, node: Node) -> int:
        """Return about how many terms it takes to write a node."""
        self._find_axes(node)
        if node.name != "size":
            return self.ratios.burden(self.value(node))
        return sum(map(self.ratios.burden, self._components(*map(self.value, node.operands))[0]))

    def _find_axes(self, node: Node) -> None:
        """Work out the directions that a vector may be plainest along."""
        for axis in self.tape.axes if node.name == "size" else ():
            with suppress(TooLongError):
                for part in (part for part in axis if part.cost < node.cost):
                    self.value(part)

    def written(self, node: Node) -> Formula:
        """Return the shortest formula that is found for a node."""
        if node is self.tape.zero:
            return Value(0)
        found = []
        self.writer.begin()
        self._find_axes(node)
        with suppress(TooLongError):
            value, self.node = self.value(node), node
            found.append(self.writer.written(value))
        if not found or length(found[0]) > _PLAIN:
            with suppress(TooLongError):
                found += self._as_formed(node)
        if not found:
            raise TooLongError
        return shortest(found)

    def _as_formed(self, node: Node) -> Iterator[Formula]:
        if self.is_named(node):
            return
        if node.name == "size":
            x, y = self._components(*map(self.value, node.operands))[0]
            if not (x.number and y.number):
                return
            common = self.writer.common([x, y])
            outside = self.writer.written(self.roots.size(common))
            yield fraction(
                Fraction(1), [outside, self._hypotenuse(apart(x, common), apart(y, common))], []
            )
        elif node.name in ("+", "neg") and len(terms := self._terms(node)) > 1:
            yield self.writer.together(terms)
        elif node.name == "neg":
            yield fraction(Fraction(-1), [self.written(node.operands[0])], [])
        elif node.name == "*" and min(one.cost for one in node.operands) < _SMALL_FACTOR:
            yield fraction(Fraction(1), [*map(self.written, node.operands)], [])
