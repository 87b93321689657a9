"""Names for the values that a long chain hands on from group to group, as a book has them."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from planarkin.language.symbols import Symbol
from planarkin.letters.algebra.ratios import Ratio
from planarkin.letters.algebra.shapes import shortest, summed
from planarkin.letters.algebra.tower import TooLongError
from planarkin.letters.algebra.working import Working
from planarkin.letters.spelling import length
from planarkin.letters.tracing.pose import Placed
from planarkin.letters.tracing.problem import TracedProblem
from planarkin.letters.tracing.tape import Node
from planarkin.letters.tracing.traced import Traced, traced
from planarkin.model.formulas import Formula
from planarkin.model.plane import TURN
from planarkin.solving.frames import State

# Characters: a longer formula gets a name, if it is of a direction's cosine, a coordinate, a rate.
_COSINE, _COORDINATE, _RATE = 22, 70, 36
_PREFIXES = {"stated": ("omega", "alpha", "v", "a"), "analogue": ("dphi", "ddphi", "d", "dd")}


class Naming:
    """Goes through a problem in the order of its solution. `definitions` are in that order too."""

    def __init__(self, problem: TracedProblem, working: Working) -> None:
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
        taken = self.problem.study.document.scope.params
        while Symbol(name) in self.working.symbols or name in taken:
            name += "b"
        return Symbol(name)

    def _formula(self, node: Node) -> Formula | None:
        with suppress(TooLongError):
            return self.working.written(node)
        return None

    def _define(self, node: Node, formula: Formula, letter: str, index: str) -> Ratio:
        self.definitions[symbol := self._symbol(letter, index)] = formula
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
        point, centres = placed
        for centre in centres:
            between = [at[other] - at[centre] for other in centres if other != centre]
            arm = at[point] - at[centre]
            if self._direct(arm, between, self._index(centre, point)) and centre == centres[0]:
                for own, start, step in zip(
                    *map(_parts, (at[point], at[centre], arm)), strict=True
                ):
                    with suppress(TooLongError):
                        self.working.settle(
                            own, self.working.ratios.sum(*map(self.working.value, (start, step)))
                        )
        for axis, part in zip("xy", (at[point].real, at[point].imag), strict=True):
            self._shorten(part, _COORDINATE, axis, point)

    def _direct(self, arm: Traced, between: list[Traced], index: str) -> bool:
        """Name the angle of an arm if its cosine or sine is long: by the triangle, if it has one."""
        working, size = self.working, abs(arm)
        parts = [self._formula(part) for part in _parts(arm / size)]
        if all(part and length(part) <= _COSINE for part in parts):
            return False
        angle, ways = arm.applied("phase"), list[list[Node]]()
        for line in between:
            base = line.applied("phase")
            opening = (arm / line).applied("phase")
            turns = round((float(base) + float(opening) - float(angle)) / TURN)
            angle = angle + TURN * turns
            ways.append([base.x, opening.x])
        written = ([*map(self._formula, nodes)] for nodes in ways or [[angle.x]])
        if not (found := [summed([*filter(None, one)]) for one in written if all(one)]):
            return False
        with suppress(TooLongError):
            length_of = working.value(size.x)
            turn = working.angles.turn([self._define(angle.x, shortest(found), "phi", index)])
            for nodes, factor in ((_parts(arm), [length_of]), (_parts(arm / size), [])):
                for node, wave in zip(nodes, turn, strict=True):
                    working.settle(node, working.ratios.product(wave, *factor))
            return True
        return False

    def _motion(self, state: State, *letters: str) -> None:
        kinematics = self.problem.kinematics
        assert kinematics is not None
        numbers, graph = kinematics.numbering.numbers, kinematics.graph
        for group in kinematics.groups:
            points = [p for body in group.bodies for p in graph.bodies[body].points]
            points = [p for p in dict.fromkeys(points) if p in graph.description.points]
            for body in group.bodies if state.u.item() else ():
                way = traced(self.tape, state.frames[body].spin.turned(1 + 0j))
                self._direct(way, [], numbers.get(body, "0") + "t")
            for order in (0, 1):
                spins = ((state.frames[body].spin, numbers.get(body, "r")) for body in group.bodies)
                rates = [
                    (traced(self.tape, (s.omega, s.alpha)[order]), index) for s, index in spins
                ]
                for rate, index in sorted(rates, key=lambda one: one[0].x.cost):
                    self._shorten(rate, _RATE, letters[order], index)
                for point in points:
                    vector = state.point(point)[order + 1]
                    for axis, part in zip("xy", (vector.real, vector.imag), strict=True):
                        self._shorten(part, _COORDINATE, letters[order + 2] + axis, point)


def _parts(vector: Traced) -> tuple[Node, Node]:
    return vector.x, vector.imag.x
