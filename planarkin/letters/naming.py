"""Names for the values that a long chain hands on from group to group, as a book has them."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from planarkin.language.symbols import Symbol, in_greek
from planarkin.letters.algebra.ratios import Ratio, weight
from planarkin.letters.algebra.shapes import negated, summed
from planarkin.letters.algebra.tower import TooLongError
from planarkin.letters.algebra.working import Working
from planarkin.letters.spelling import length
from planarkin.letters.tracing.pose import Placed
from planarkin.letters.tracing.problem import TracedProblem
from planarkin.letters.tracing.tape import Node, lost_under
from planarkin.letters.tracing.traced import Traced, traced
from planarkin.model.formulas import Formula, Operation
from planarkin.solving.frames import State

# Characters: a longer formula gets a name, if it is of a direction's cosine, a coordinate, a rate.
_COSINE, _COORDINATE, _RATE = 22, 70, 36
_PREFIXES = {"stated": ("omega", "alpha", "v", "a"), "analogue": ("dphi", "ddphi", "d", "dd")}


class Naming:
    """Goes through a problem in the order of its solution. `definitions` are in that order too.

    `names` outlast it, so that on one page a name never stands for two values.
    """

    def __init__(self, problem: TracedProblem, working: Working, names: dict[Node, Symbol]) -> None:
        self.names = names
        self.problem, self.working, self.tape = problem, working, problem.tape
        self.definitions: dict[Symbol, Formula] = {}
        self._done: set[object] = set()

    def catch_up(self, rates: bool = True) -> None:
        """Name what is long in all that has been traced since the last time."""
        for placed in self.problem.placed:
            if placed.point not in self._done:
                self._done.add(placed.point)
                self._place(placed)
        kinematics = self.problem.kinematics
        for key, state in kinematics.states.items() if kinematics and rates else ():
            if key not in self._done:
                self._done.add(key)
                self._motion(state, *_PREFIXES.get(str(key[0]), _PREFIXES["analogue"]))

    def _symbol(self, letter: str, index: str) -> Symbol:
        name = f"{letter}_{re.sub('[^0-9A-Za-z]', '', index.replace(chr(39), 'p')) or 'P'}"
        taken = {in_greek(one).replace("_", "") for one in self.problem.study.document.scope.params}
        while Symbol(name) in self.names.values() or in_greek(name).replace("_", "") in taken:
            name += "b"
        return Symbol(name)

    def _formula(self, node: Node) -> Formula | None:
        with suppress(TooLongError):
            return None if lost_under(node) else self.working.written(node)
        return None

    def _define(self, node: Node, formula: Formula, letter: str, index: str) -> Ratio:
        symbol = self.names[node] = self.names.get(node) or self._symbol(letter, index)
        if symbol in self.definitions:
            return self.working.value(node)
        self.definitions[symbol] = formula
        return self.working.named(node, symbol)

    def _shorten(self, value: Any, most: int, letter: str, index: str) -> None:
        node = traced(self.tape, value).x
        if (formula := self._formula(node)) and length(formula) > most:
            self._define(node, formula, letter, index)

    def _index(self, centre: str, point: str) -> str:
        """Return the number of a link whose angle is that of a segment, or else its points."""
        numerical = self.problem.study.kinematics
        for link, body in numerical.graph.index.items():
            if body and numerical.description.orientation(link)[:2] == ((centre, point), 0.0):
                return numerical.numbering.numbers[body]
        return centre + point

    def _place(self, placed: Placed) -> None:
        at: dict[str, Any] = self.problem.at
        (point, centres), working = placed, self.working
        for centre in centres:
            arm, first = at[point] - at[centre], centre == centres[0]
            if self._is_plain(arm):
                continue
            index = self._index(centre, point)
            by_triangle = (
                first and centres[1:] and self._by_triangle(arm, at[centres[1]] - at[centre], index)
            )
            if (by_triangle or self._by_itself(arm, index)) and first:
                for own, *steps in zip(*map(_parts, (at[point], at[centre], arm)), strict=True):
                    with suppress(TooLongError):
                        working.settle(own, working.ratios.sum(*map(working.value, steps)))
        for axis, part in zip("xy", (at[point].real, at[point].imag), strict=True):
            self._shorten(part, _COORDINATE, axis, point)

    def _is_plain(self, arm: Traced) -> bool:
        """Tell whether a direction's cosine and sine are short."""
        with suppress(TooLongError):
            parts = [self.working.value(node) for node in _parts(arm / abs(arm))]
            light = all(weight(part) < _COSINE / 4 for part in parts)
            return light and all(length(self.working.writer.written(p)) <= _COSINE for p in parts)
        return False

    def _by_itself(self, arm: Traced, index: str) -> bool:
        angle = arm.applied("phase")
        formula = self._formula(angle.x)
        return bool(formula and self._direct(arm, angle, formula, index))

    def _by_triangle(self, arm: Traced, line: Traced, index: str) -> bool:
        """Name the angle of one side of a triangle, by another side and the law of cosines."""
        side = 1 if (arm / line).imag > 0 else -1
        cosine = (abs(arm) ** 2 + abs(line) ** 2 - abs(arm - line) ** 2) / (
            2 * abs(arm) * abs(line)
        )
        base = line.applied("phase")
        first, second = self._formula(base.x), self._formula(cosine.x)
        if not (first and second):
            return False
        formula = summed([first] * bool(base) + [negated(Operation("acos", (second,)), side)])
        return self._direct(arm, base + side * cosine.applied("acos"), formula, index)

    def _direct(self, arm: Traced, angle: Traced, formula: Formula, index: str) -> bool:
        """Name the angle of an arm, and write the arm by it."""
        working, size = self.working, abs(arm)
        with suppress(TooLongError):
            length_of = working.value(size.x)
            turn = working.angles.turn([self._define(angle.x, formula, "phi", index)])
            for nodes, factor in ((_parts(arm), [length_of]), (_parts(arm / size), [])):
                for node, wave in zip(nodes, turn, strict=True):
                    working.settle(node, working.ratios.product(wave, *factor))
            return True
        return False

    def _motion(self, state: State, *letters: str) -> None:
        kinematics = self.problem.kinematics
        assert kinematics is not None
        numbers, graph = kinematics.numbering.numbers, kinematics.graph
        waiting = graph.description.points.keys() - graph.bodies[0].points
        for group in kinematics.groups:
            points = [p for body in group.bodies for p in graph.bodies[body].points]
            points = [p for p in dict.fromkeys(points) if p in waiting]
            waiting.difference_update(points)
            for body in group.bodies if state.u.item() else ():
                way = traced(self.tape, state.frames[body].spin.turned(1 + 0j))
                if not self._is_plain(way):
                    self._by_itself(way, numbers.get(body, "0") + "t")
            for order in (0, 1):
                spins = ((state.frames[body].spin, numbers.get(body, "r")) for body in group.bodies)
                rates = [
                    (traced(self.tape, (s.omega, s.alpha)[order]), index) for s, index in spins
                ]
                for rate, _ in rates:  # so that none is written by another of its own order
                    with suppress(TooLongError):
                        self.working.value(rate.x)
                for rate, index in sorted(rates, key=lambda one: one[0].x.cost):
                    self._shorten(rate, _RATE, letters[order], index)
                for point in points:
                    self._carry(state, point, order, group.bodies)
                    vector = state.point(point)[order + 1]
                    for axis, part in zip("xy", (vector.real, vector.imag), strict=True):
                        self._shorten(part, _COORDINATE, letters[order + 2] + axis, point)

    def _carry(self, state: State, point: str, order: int, bodies: tuple[int, ...]) -> None:
        """Write a point's rate by that of the link on which it is plainest."""
        working, ratios, found = self.working, self.working.ratios, []
        for frame in (state.frames[body] for body in state.graph.holders[point] if body in bodies):
            arm = frame.spin.turned(state.graph.pose[point] - frame.home)
            vectors = (frame.anchor[order + 1], frame.spin.rates[order], arm)
            with suppress(TooLongError):
                (x, y), (a, b), (c, d) = (
                    map(working.value, _parts(traced(self.tape, z))) for z in vectors
                )
                found.append(
                    (
                        ratios.sum(x, ratios.product(a, c), ratios.product(b, d).scaled(-1)),
                        ratios.sum(y, ratios.product(a, d), ratios.product(b, c)),
                    )
                )
        nodes = _parts(traced(self.tape, state.point(point)[order + 1]))
        best = min(found, key=lambda two: sum(map(weight, two)), default=())
        for node, ratio in zip(nodes, best, strict=False):
            if ratio.number and not working.is_named(node):
                working.settle(node, ratio)


def _parts(vector: Traced) -> tuple[Node, Node]:
    return vector.x, vector.imag.x
