"""What every kind of handout holds for one variant."""

from __future__ import annotations

import math

from planarkin.language import problem_sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.exact import telling_form
from planarkin.language.numbers import number
from planarkin.model.formulas import Value, literal
from planarkin.output.solution.notation import Notation
from planarkin.pictures.drawing.album import Album
from planarkin.pictures.drawing.shapes import Sheet
from planarkin.results.cells import Cells
from planarkin.solution.document import Phrase, Solution, Statement
from planarkin.solution.problem.statement import Problem

HEIGHTS = (110.0, 85.0, 65.0, 45.0)  # mm of the mechanism: the first, unless a page is too full
_DIGITS = 8  # of what is given, which must not be rounded to the answers' few


class Handout:
    """One variant's page."""

    def __init__(self, number: int, student: str, problem: Problem) -> None:
        self.heading, self.student = tr(say.VARIANT, number=number), student
        self.problem = problem
        self._album = Album(problem.pose, Cells(problem.pose.measures, _DIGITS - 2))
        self.notes = [*self._album.parts.key(), *problem.notes]
        self._drawn: dict[float, Sheet] = {}

    def scheme(self, height: float = HEIGHTS[0]) -> Sheet:
        """Return the dimensioned scheme."""
        if height not in self._drawn:
            self._drawn[height] = self._album.scheme(stated=self.problem.stated, height=height)
        return self._drawn[height]


class DataNotation(Notation):
    """Writes what is given to all its digits, and no more."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(Solution("", problem.pose.measures, []), _DIGITS)

    def angle(self, radians: float) -> str:
        return self.decimal(number(round(math.degrees(radians), 9), _DIGITS)) + self.degree

    def _constant(self, value: Value) -> str:
        """Keep a third a third."""
        size = abs(value.number)
        form = telling_form(size, number(size, _DIGITS)) if literal(value) else None
        if form is None or form.power:
            return super()._constant(value)
        return self.minus * (value.number < 0) + self.bracketed(self.form(form))

    def said(self, said: Phrase) -> str:
        """Return a line."""
        return self.line(Statement("item", said))
