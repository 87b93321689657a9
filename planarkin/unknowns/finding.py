"""The values of the unknowns that fit what is known, stage by stage, the preferred ones first."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from planarkin.errors import PlanarkinError, listed
from planarkin.model.plane import Real
from planarkin.reading.reader import Sought
from planarkin.results.samples import drive_scales
from planarkin.unknowns.equations import Equation
from planarkin.unknowns.plan import Plan, Stage, both_sides
from planarkin.unknowns.quadrics import exact_roots
from planarkin.unknowns.roots import Axis, NoValueError, Walk, lowest
from planarkin.unknowns.trials import Values, turns_of

HOLDS = 1e-8  # as a share: an equation that is this near is solved

_STRAIN = 0.06  # of the size: a pose further from the one foreseen may be another assembly
_STARTS = 12
_IN_VAIN = 3  # starts that find nothing new, after which no other solution is looked for
_FOR_OTHERS = 100  # trials that go on looking for other solutions once there is one
_LATER_TURNS = 2  # of the drive beyond a time that is found, in which others are looked for


class _SolvedError(Exception):
    """Ends an iteration that has reached the level of rounding."""


class Finder:
    """Yields candidates; whoever takes one sets `taken`. `reasons` say why a stage gave none."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.trials = plan, plan.trials
        self.taken: int | None = None  # the count of trials when the first solution was accepted
        self.reasons: list[Callable[[], str]] = []

    def solutions(self, stage: Stage, values: Values) -> Iterator[Values]:
        """Yield the values with a stage's unknowns found."""
        if not stage.unknowns:
            yield values
            return
        first, rest = self.plan.first(stage)
        unknowns = self._unknowns(first)
        for found in self._solved(first, values):
            yield from self.solutions(rest, found)
            if self.taken is not None and all(one.near is not None for one in unknowns):
                return

    def _unknowns(self, stage: Stage) -> list[Sought]:
        return [self.trials.unknowns[k] for k in stage.unknowns]

    def _equations(self, stage: Stage) -> list[Equation]:
        return [self.plan.equations[k] for k in stage.equations]

    def _line(self, one: Sought, values: Values) -> Axis:
        return Axis(
            values[one.name], self.trials.scales[one.name], one.near, self.trials.period(one)
        )

    def _ordered(self, stage: Stage, found: list[Values]) -> list[Values]:
        def preference(values: Values) -> tuple[float, list[tuple[bool, float]]]:
            lines = [self._line(one, values) for one in self._unknowns(stage)]
            off = sum(((x - near) / scale) ** 2 for x, scale, near, _ in lines if near is not None)
            return round(off, 9), [line.preference(float(f"{line.start:.9g}")) for line in lines]

        return sorted(found, key=preference)

    def _solved(self, stage: Stage, values: Values) -> Iterator[Values]:
        inner, outer = self.plan.rates(stage)
        if not outer.unknowns:
            if (exact := self._exact(stage, values)) is not None:
                yield from self._ordered(stage, exact)
                return
            inner, outer = outer, stage
        search = self._walked if len(outer.unknowns) == 1 else self._iterated
        for found in search(outer, inner, values):
            yield from self.solutions(inner, found)

    def _exact(self, stage: Stage, values: Values) -> list[Values] | None:
        """Return all solutions for some rates; None if their equations are of a higher degree."""
        unknowns, equations = self._unknowns(stage), self._equations(stage)
        unknowns.sort(key=lambda one: one.role != "speed")
        if not (trial := self.trials.at(values)):
            return []
        graph, powers = trial.results.graph, [1 + (one.comparison == "size") for one in equations]
        usual = drive_scales(graph, trial.results.samples.inputs)
        levers = [1.0 if one.kind and one.kind.dimension.length else graph.size for one in unknowns]
        scales = np.array([float(usual[one.role != "speed"][0]) or graph.size for one in unknowns])

        def solved(sign: int) -> list[Values] | None:
            """With a sign, the first unknown is the square of a speed that has it."""

            def tried(z: Real) -> Values:
                z = np.array([sign * math.sqrt(abs(z[0])), *z[1:]]) if sign else z
                rates = (z * scales / levers).tolist()
                return {**values, **{u.name: x for u, x in zip(unknowns, rates, strict=True)}}

            def sides(z: Real) -> Real:
                return np.asarray(both_sides(self.trials, equations, tried(z)) ** powers)

            if (found := exact_roots(sides, len(unknowns), bool(sign))) is None:
                return None
            roots = [z for z in found.roots if not sign or z[0] >= 0]
            if not roots:
                nearest = found.nearest if found.nearest is not None else np.zeros(len(unknowns))
                known = found.nearest is not None or len(unknowns) == 1
                edge = tried(nearest * (not sign or nearest[0] > 0)) if known else None
                self.reasons.append(lambda: self._no_rates(stage, edge))
            return [tried(z) for z in roots]

        if (found := solved(0)) is not None or [u.role for u in unknowns].count("speed") != 1:
            return found
        ahead, back = solved(1), solved(-1)
        return None if ahead is None or back is None else ahead + back

    def _no_rates(self, stage: Stage, edge: Values | None) -> str:
        equations, trial = self._equations(stage), edge and self.trials.at(edge)
        fact = max(equations, key=lambda one: one.comparison == "size").fact
        if trial and isinstance(value := trial.results.value(fact.quantity), float):
            unit = fact.quantity.unit_in(trial.results.measures)
            nearest = f"The nearest that {fact.known.name} comes is {value:.6g} {unit}."
            return f"{self._none(stage)} {nearest}"
        return self._none(stage)

    def _none(self, stage: Stage, how: str = "gives") -> str:
        facts = dict.fromkeys(one.fact.text for one in self._equations(stage))
        return (
            f"no value of {listed(u.label for u in self._unknowns(stage))} {how} {listed(facts)}."
        )

    def _completed(self, inner: Stage, values: Values) -> Values:
        """Return the values with the rates that follow from them, in the senses that are known."""
        count, found = len(self.reasons), list(self.solutions(inner, values))
        del self.reasons[count:]
        for one in found if found[1:] else ():
            trial = self.trials.at(one)
            facts = (equation.fact for equation in self._equations(inner))
            if trial and all(math.isfinite(f.miss(trial.study, trial.results)) for f in facts):
                return one
        if not found:
            raise NoValueError
        return found[0]

    def _misses(self, outer: Stage, inner: Stage, values: Values) -> Real:
        here, there = both_sides(
            self.trials, self._equations(outer), self._completed(inner, values)
        )
        if not np.isfinite(here).all():
            raise NoValueError
        return np.asarray(here - there)

    def _enough(self) -> bool:
        more = _FOR_OTHERS // 5 if self.trials.integrating else _FOR_OTHERS
        return self.taken is not None and self.trials.count > self.taken + more

    def _walked(self, outer: Stage, inner: Stage, values: Values) -> Iterator[Values]:
        (one,) = self._unknowns(outer)
        line = self._line(one, values)

        def function(x: float, carefully: bool) -> float:
            tried = {**values, one.name: float(x)}
            if carefully and one in self.trials.posing:
                trial = self.trials.at(tried)
                if not trial or trial.strain > _STRAIN:
                    self.trials.forget(tried)
                    raise NoValueError
            return float(self._misses(outer, inner, tried)[0])

        walk = None
        for shift in (0.0, *(way * 0.05 * 1.6**k for k in range(10) for way in (1, -1))):
            with suppress(NoValueError):
                walk = Walk(function, line._replace(start=line.start + shift * line.scale))
                break
        if walk is None:
            self.reasons.append(lambda: self._none(inner if inner.unknowns else outer))
            return
        roots, furthest = 0, math.inf

        def enough() -> bool:
            """Each trial follows the motion from its start, so a later time costs ever more."""
            return self._enough() or (self.taken is not None and self.trials.turns > furthest)

        for root in walk.roots(enough):
            if one.role == "time" and root < 0 and self.taken is not None:
                return  # no one means a time before the start, if there is one after it
            found = {**values, one.name: root}
            with suppress(NoValueError):  # a pole or a jump changes the sign too
                if abs(function(root, False)) <= 1e-6 * self.plan.sizes[outer.equations[0]]:
                    roots += 1
                    if one.role == "time" and (trial := self.trials.at(found)):
                        furthest = min(furthest, turns_of(trial.results) + _LATER_TURNS)
                    yield found
                    if one.role == "time" and self.taken is not None and self.trials.integrating:
                        return
        if not roots:
            self.reasons.append(lambda: self._reach(outer, inner, values, walk))

    def _reach(self, outer: Stage, inner: Stage, values: Values, walk: Walk) -> str:
        """Say which values the known quantity does take."""
        (one,), (equation,) = self._unknowns(outer), self._equations(outer)
        places, quantity = [x for x, _ in walk.samples], equation.fact.quantity
        ends = [
            self.trials.shown(one, x * (abs(x) > 1e-7 * walk.line.scale))
            for x in (places[0], places[-1])
        ]
        period = walk.line.period
        whole = period and places[-1] - places[0] >= period
        where = "a whole turn" if whole else " to ".join(ends)
        further = "\nIf it lies further off, give a `near` value." * walk.cut_short
        if equation.comparison not in ("signed", "size"):
            return f"{self._none(outer)} The search covered {where}.{further}"
        self.trials.count, bounds = 0, []
        for sign in (1, -1):

            def value(x: float, sign: int = sign) -> float:
                tried = self._completed(inner, {**values, one.name: x})
                return sign * float(both_sides(self.trials, [equation], tried)[0, 0])

            index = min(range(len(places)), key=lambda k: sign * walk.samples[k][1])
            least = value(places[index])
            with suppress(NoValueError, PlanarkinError):
                if 0 < index < len(places) - 1:
                    least = min(least, lowest(value, places[index - 1], places[index + 1])[1])
            bounds.append(sign * least)
        dust = 1e-7 * min(max(map(abs, bounds)), self.plan.sizes[outer.equations[0]])
        low, high = (f"{x * (abs(x) > dust) + 0.0:.6g}" for x in bounds)
        unit = quantity.unit_in(self.trials.stated.measures())
        reach = f"{equation.fact.known.name} runs from {low} to {high} {unit}".rstrip()
        return f"{self._none(outer)} Over {where}, {reach}.{further}"

    def _iterated(self, outer: Stage, inner: Stage, values: Values) -> Iterator[Values]:
        """Yield what Newton's method reaches from `near`, or else from seeded starts."""
        unknowns, chance = self._unknowns(outer), random.Random(0)
        lines, found = [self._line(one, values) for one in unknowns], list[Values]()
        guided = all(one.near is not None for one in unknowns)
        rates = all(map(self.trials.is_rate, unknowns))
        last = 0
        for attempt in range(_STARTS * (1 + rates)):
            if found and not rates and attempt > last + _IN_VAIN:
                break
            start = [line.start for line in lines]
            for k, line in enumerate(lines if attempt else ()):
                if line.near is not None or line.period:
                    start[k] += (
                        line.scale * chance.uniform(-1, 1) * (0.05 * attempt if guided else 3)
                    )
                else:
                    start[k] = line.scale * math.exp(chance.gauss(0, 1 + rates))
                    start[k] *= chance.choice((1, -1)) if rates else 1
            reached = self._newton(outer, inner, values, lines, np.array(start))
            if reached and not any(self.alike(reached, other) for other in found):
                found.append(reached)
                last = attempt
                if guided:
                    yield reached
        yield from () if guided else self._ordered(outer, found)
        if not found:
            advice = "\nThere may be none; if there is, give each unknown a closer `near` value."
            self.reasons.append(lambda: self._none(outer, "was found that gives") + advice)

    def _newton(
        self, outer: Stage, inner: Stage, values: Values, lines: list[Axis], start: Real
    ) -> Values | None:
        from scipy.optimize import least_squares

        names, sizes = [one.name for one in self._unknowns(outer)], self.plan.sizes[outer.equations]
        steps = 0.1 * np.array(
            [
                max(line.scale, abs(x) * (not line.period))
                for line, x in zip(lines, start, strict=True)
            ]
        )
        best, reached = math.inf, start

        def misses(z: Real) -> Real:
            nonlocal best, reached
            x = start + (z - 1) * steps
            try:
                tried = {**values, **dict(zip(names, x.tolist(), strict=True))}
                found = self._misses(outer, inner, tried) / sizes
            except NoValueError:
                return np.full(len(names), 1e6)
            if (size := float(np.abs(found).max())) < best:
                best, reached = size, x
            if best < 1e-14:
                raise _SolvedError
            return np.asarray(found)

        with suppress(_SolvedError), np.errstate(all="ignore"):
            tolerances = {"xtol": 1e-14, "ftol": 1e-6, "gtol": None}
            least_squares(misses, np.ones(len(names)), diff_step=1e-6, max_nfev=40, **tolerances)
        if best > HOLDS:
            return None
        placed = (line.placed(x) for line, x in zip(lines, reached.tolist(), strict=True))
        return {**values, **dict(zip(names, placed, strict=True))}

    def alike(self, first: Values, second: Values) -> bool:
        """Tell whether two solutions are one."""
        return all(
            math.isclose(first[name], second[name], rel_tol=1e-6, abs_tol=1e-9 * scale)
            for name, scale in self.trials.scales.items()
        )
