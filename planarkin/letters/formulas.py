"""The quantities of one position as formulas, each checked against the numerical solver."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import sympy

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError
from planarkin.language.symbols import Symbol
from planarkin.letters.algebra.tower import OutOfTimeError
from planarkin.letters.coverage import lacking, refuse_numerical
from planarkin.letters.deriving import Derived, Deriver, NoFormulaError
from planarkin.letters.nearby import Neighbour, Neighbourhood
from planarkin.letters.spelling import PI, by_library
from planarkin.letters.tracing.motion import TracedResults
from planarkin.letters.tracing.problem import TracedProblem, meaning
from planarkin.letters.tracing.tape import MP, Culprit, Node
from planarkin.letters.tracing.traced import traced
from planarkin.results.measures import FORCE_KINDS, KINDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum
from planarkin.results.study import Study
from planarkin.unknowns.equations import usual_size

# How far the letters are moved: near enough to keep the signs, and far enough for all that merely
# happens to hold at their own values to fail by much more than the solver's tolerances.
_SHARES = (2e-3, 2e-4)
_ALONE, _AMONG_NAMES = 140, 50  # characters: a longer formula may have named values
_AGREES = 1e-7
_NUMBERS = "Leave out --symbolic for its value."


class Formulas:
    """One position of a problem in its letters. `timeout` is for all that is asked at once."""

    def __init__(self, study: Study, at: str | None, results: Results, timeout: float) -> None:
        self.study, self.at, self.measures, self.timeout = study, at, results.measures, timeout
        self.letters, self.results = study.document.lettering.letters, results
        self.deadline = time.monotonic() + timeout
        if len(self.letters) > limits.LETTERS:
            raise InputError(
                f"the params are over the limit of {limits.LETTERS} letters.\n"
                "Name those that are to stay letters, as in `letters: [l, phi]`."
            )
        refuse_numerical(study)
        values = {one.name: one.value for one in self.letters}
        self._own = Neighbour(values, study, self.results, 0.0)
        self._names: dict[Node, Symbol] = {}
        self._traced: dict[float, tuple[Deriver, TracedResults]] = {}
        self._found: dict[tuple[Quantity, int], Derived | None] = {}

    @cached_property
    def _others(self) -> list[Neighbour]:
        """The two sets of values that are traced, and one more for the check."""
        if not self.letters:
            return [self._own] * 2
        around = Neighbourhood(self.study, self.at, self.measures, self._tick)
        return [*around.opposite(_SHARES), *around.some(1, _SHARES)]

    def _tick(self) -> None:
        if time.monotonic() > self.deadline:
            raise NoSolutionError(
                f"no formula was found in {self.timeout:g} s: the time ran out in solving the "
                "mechanism at other values of its letters.\nAllow more with --timeout."
            )

    def expression(self, quantity: Quantity, timeout: float) -> Any:
        """Return a formula as SymPy's, in so much time from now on. Its symbols assume nothing."""
        self.timeout, self.deadline = timeout, time.monotonic() + timeout
        if (found := self.of(quantity)) is None:
            return None
        values = {
            PI: sympy.pi,
            **{Symbol(one.name): sympy.Symbol(one.name) for one in self.letters},
        }
        return by_library(
            found.whole or found.short,
            {} if found.whole else found.where,
            values,
            sympy.Integer,
            sympy,
        )

    def values(self, scale: float) -> dict[str, float]:
        """Return the letters' own values, as a formula with a `scale` takes them."""
        return {one.name: one.value * meaning(one, scale) for one in self.letters}

    def value(self, quantity: Quantity) -> Datum:
        """Return what a formula comes to at those values."""
        value = self.results.value(quantity)
        return value * self._factor(quantity) if isinstance(value, float) else value

    def unit(self, quantity: Quantity) -> str:
        """Return the unit of that."""
        kind = self._kind(quantity)
        return "rad" if kind in ("angle", "turn") else self.measures.unit(kind)

    def _kind(self, quantity: Quantity) -> str:
        """Return what a quantity measures, be it an unknown that has a unit of its own."""
        if not quantity.unit:
            return quantity.kind
        typed = self.study.typed_kind(quantity)
        kinds = (k for k, one in KINDS.items() if one.typed[self.measures.angular] is typed)
        return next(kinds, "")

    def scale(self, quantity: Quantity) -> float:
        """Return one of the file's lengths in the unit that a quantity's formula has them in."""
        in_si = self._kind(quantity) in ("", "inertia", "d_inertia", "energy", *FORCE_KINDS)
        return self.study.description.metres if in_si else self.measures.scale

    def of(self, quantity: Quantity, most: int = 0) -> Derived | None:
        """Return a quantity's formula; None if it is undefined at any values of the letters.

        With `most`, it is for a page, and may have named values if it is longer than that.
        """
        if (key := (quantity.plain, most)) not in self._found:
            if cause := lacking(self.study.description, quantity):
                raise NoSolutionError(f"{quantity.label} has no formula: {cause}.\n{_NUMBERS}")
            undefined = all(one.results.value(quantity) is None for one in self._others)
            self._found[key] = None if undefined else self._derived(quantity.plain, most)
        return self._found[key]

    def together(self, quantities: Iterable[Quantity]) -> dict[Quantity, Derived | None]:
        """Return some formulas for one page. If any has named values, all long ones take them."""
        found = {one: self.of(one, _ALONE) for one in quantities if one.kind != "text"}
        named = any(one and one.where for one in found.values())
        return {one: self.of(one, _AMONG_NAMES) for one in found} if named else found

    def quotient(self, top: Quantity, under: Quantity) -> Derived:
        """Return one rate over another, for a page."""
        return self._derived(top, _AMONG_NAMES, under)

    def _derived(self, quantity: Quantity, most: int, under: Quantity | None = None) -> Derived:
        if (scale := self.scale(quantity)) not in self._traced:
            problem = TracedProblem(self.study, (self._others[0], self._others[1]), scale)
            with self._timed(
                quantity, deriver := Deriver(problem, lambda: self.deadline, self._names)
            ):
                results = problem.results(self.at, self.measures, deriver.solved)
                self._traced[scale] = deriver, results
        deriver, results = self._traced[scale]
        with self._timed(quantity, deriver):
            _ = results.state
            results.tape.stage = Culprit(f"{quantity.label} itself")
            value = traced(results.tape, results.get(quantity)) * self._factor(quantity)
            value = value / results.get(under) if under else value
            if value.x is results.tape.undefined:
                raise NoFormulaError(results.tape.stage, False)
            found = deriver.derived(value.x, most or _ALONE, not most)
        self._check(quantity, found, under)
        return found

    def _factor(self, quantity: Quantity) -> float:
        """Return what turns a value as it is given out into its formula's."""
        kind = self._kind(quantity)
        own = self.measures.factor(kind) / self.study.in_output(quantity) if quantity.unit else 1.0
        return own * math.pi / 180 if kind in ("angle", "turn") else own

    @contextmanager
    def _timed(self, quantity: Quantity, deriver: Deriver) -> Iterator[None]:
        try:
            yield
        except OutOfTimeError:
            self._traced.clear()
            name, line = deriver.stage
            raise NoSolutionError(
                f"no formula for {quantity.label} was found in {self.timeout:g} s: the time ran "
                f"out in {name}.\nAsk for less with --get, name fewer `letters`, or allow more "
                "with --timeout.",
                line,
            ) from None
        except (NoFormulaError, RecursionError) as error:
            name, line = error.stage if isinstance(error, NoFormulaError) else deriver.stage
            cause = f"the closed form for {name} is too long to work out"
            if isinstance(error, NoFormulaError) and not error.long:
                cause = f"no closed form was found for {name}"
            raise NoSolutionError(
                f"{quantity.label} has no formula: {cause}.\nGive the position by the links' "
                f"angles, or ask for what comes before that with --get. {_NUMBERS}",
                line,
            ) from None

    def covers(self, quantity: Quantity) -> bool:
        """Tell whether a quantity is of a kind that has formulas."""
        return not lacking(self.study.description, quantity)

    def _check(self, quantity: Quantity, found: Derived, under: Quantity | None) -> None:
        for one in [self._own, *self._others]:
            if not isinstance(true := one.results.value(quantity), float):
                continue
            size = (
                abs(true)
                + usual_size(one.results, quantity) * self.measures.factor(quantity.kind) / 1000
            )
            for value in self._values(quantity, found, one):
                value *= (one.results.get(under).item() if under else 1) / self._factor(quantity)
                value = abs(value) if quantity.spec.has("unsigned") and one.share else value
                off = (
                    math.remainder(value - true, 360) if quantity.kind == "angle" else value - true
                )
                if not abs(off) <= _AGREES * size:
                    raise self._unchecked(quantity)

    def _values(self, quantity: Quantity, found: Derived, one: Neighbour) -> list[float]:
        """Return the value of each way in which a formula is written."""
        values: dict[Symbol, Any] = {PI: +MP.pi}
        for letter in self.letters:
            value = one.values[letter.name] * meaning(letter, self.scale(quantity))
            values[Symbol(letter.name)] = MP.mpf(value)

        try:
            forms = [(found.short, found.where), (found.whole, {})]
            return [float(by_library(f, where, values, MP.mpf, MP).real) for f, where in forms if f]
        except ZeroDivisionError:  # at the problem's own values, it may hold only as a limit
            return [math.nan] * bool(one.share)

    def _unchecked(self, quantity: Quantity) -> NoSolutionError:
        drive = self.study.description.drives[0]
        if drive.effort:
            return NoSolutionError(
                f"{quantity.label} has no formula: under the effort, the {drive.label} has no "
                "constant acceleration, and is integrated in numbers.\nFor the first instant, "
                "leave out `time`.",
                drive.line,
            )
        return NoSolutionError(
            f"the formula that was found for {quantity.label} does not agree with the solver at "
            f"other values of the letters, so it is not given.\nThe position may be next to a "
            f"singular one. {_NUMBERS}"
        )
