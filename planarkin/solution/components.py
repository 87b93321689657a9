"""The vector equation with its cross products, equated along x and along y."""

import math
from dataclasses import replace

from planarkin.model.formulas import ZERO, Formula, Operation, Value, power, product, signed, total
from planarkin.solution import steps
from planarkin.solution.angles import component
from planarkin.solution.balances import Balance, projected
from planarkin.solution.document import Equality
from planarkin.solution.methods import BasePoint
from planarkin.solution.survey import arm_symbol
from planarkin.solution.terms import Route, Term

_SHORT = 1e-4  # of the size: the components of a shorter arm lose too many digits
_AXES = (("x", 1 + 0j), ("y", 1j))


class Components(BasePoint):
    """v_B = v_A + ω × r, and a_B = a_A + α × r − ω²·r."""

    name, both = "components", True

    def point(self, route: Route) -> None:
        pad, symbol, terms = self.pad, self.pad.symbol(route.end), self._crossed(route.terms)
        if not any(term.written for term in terms):
            steps.point_step(pad, route)
            return
        pad.write(*route.hops[0].reasons)
        steps.write_vectors(pad, symbol, terms)
        steps.list_terms(pad, [term for term in terms if not term.written])
        true, parts = pad.scene.true_vector(route.end, pad.order), []
        for name, axis in _AXES:
            part = pad.work(replace(symbol, axis=name), self._sum(terms, axis), (true / axis).real)
            pad.note(part)
            parts.append(part.value)
        pad.further()
        steps.from_components(pad, symbol, *parts)
        pad.gather()

    def loop(self, relation: Balance, left: Route, right: Route) -> None:
        wanted = [term.symbol for term in relation.terms if term.rate]
        levers = (term.lever.number for term in relation.terms if term.rate and term.lever)
        short = min(levers, default=math.inf if wanted[1:] else 0.0) < _SHORT * self.pad.scene.size
        if short or len(set(wanted)) < len(wanted) or wanted[0] in self.pad.vectors:
            steps.loop_step(self.pad, relation)  # one projection does better than two components
        else:
            self.system([relation])

    def system(self, relations: list[Balance]) -> None:
        steps.system_step(self.pad, [self._rewritten(relation) for relation in relations])

    def _rewritten(self, relation: Balance) -> Balance:
        if relation.loop is None:
            return relation
        left, right = (side._replace(terms=self._crossed(side.terms)) for side in relation.loop)
        rows = [
            Equality((self._sum(left.terms, axis), self._sum(right.terms, axis)))
            for _, axis in _AXES
        ]
        return relation._replace(terms=left.terms + right.terms, rows=rows, loop=(left, right))

    def _crossed(self, terms: list[Term]) -> list[Term]:
        """Return the terms, with those of a turning written by its rates and their arm."""
        return [term._replace(written=self._product(term)) for term in terms]

    def _product(self, term: Term) -> Formula | None:
        if term.turning is None:
            return None
        arm = arm_symbol(*term.ends)
        if term.normal:
            return signed(-1, product(power(self.pad.velocities.rate_symbol(term.turning)), arm))
        return Operation("×", (self.pad.rate_symbol(term.turning).arrowed(), arm))

    def _sum(self, terms: list[Term], axis: complex) -> Formula:
        return total(*(self._part(term, axis) for term in terms))

    def _part(self, term: Term, axis: complex) -> Formula:
        pad, upright = self.pad, axis != 1
        if term.turning is None:
            symbol = replace(term.symbol, axis="xy"[upright])
            if term.symbol in pad.vectors and pad.has(symbol):
                number = pad.checked((pad.vectors[term.symbol] / axis).real, pad.kind)
                return signed(term.sign, Value(number, pad.kind, symbol)) if number else ZERO
            return projected(pad, [term], axis, component)
        arm = pad.scene.survey.projections(*term.ends)
        if term.normal:
            square = power(pad.velocities.value(term.turning))
            return signed(-term.sign, product(square, arm[upright]))
        sign = term.sign * (1 if upright else -1)
        return signed(sign, product(pad.formula(term.turning), arm[not upright]))
