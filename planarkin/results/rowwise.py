"""The value of any quantity that each row has by itself, computed only when it is asked for."""

from __future__ import annotations

import math

import numpy as np

from planarkin.model.plane import Real, Vector, unit
from planarkin.model.reals import row
from planarkin.results.fields import Field
from planarkin.results.measures import Measures
from planarkin.results.names import Quantity
from planarkin.results.relative import MEMBERS, Relative
from planarkin.results.samples import Samples, cleaned
from planarkin.results.subjects import Subject, wrapped
from planarkin.solving.frames import State, paired
from planarkin.solving.kinematics import Rows

Datum = float | str | None


class Rowwise:
    """The quantities of some samples in the output's units. What is undefined is NaN.

    An instant gives a link's angle within one turn. A range lets it run on.
    """

    def __init__(self, samples: Samples, measures: Measures, wrap: bool = False) -> None:
        self.samples, self.measures, self.wrap = samples, measures, wrap
        self.kinematics, self.graph, self.rows = samples.kinematics, samples.graph, samples.rows
        self.vector, self.spin = samples.vector, samples.spin
        self._subjects: dict[tuple[object, ...], Subject] = {}

    @property
    def state(self) -> State:
        """Every body's motion."""
        return self.samples.state

    def at(self, rows: Rows) -> Rowwise:
        """Return the same for other rows, each of them solved."""
        return type(self)(Samples(self.kinematics, rows, self.measures.pace), self.measures)

    def subject(self, quantity: Quantity, samples: Samples | None = None) -> Subject:
        """Return what a quantity is a field of."""
        key = (quantity.owner, quantity.name, quantity.ends, samples := samples or self.samples)
        if key not in self._subjects:
            names = [quantity.link or quantity.name]
            self._subjects[key] = (
                Relative(samples, quantity.owner, quantity.ends)
                if quantity.owner in MEMBERS
                else Subject(samples, quantity.owner, names, [quantity.ends])
            )
        return self._subjects[key]

    def get(self, quantity: Quantity) -> Real:
        """Return a value for each row."""
        field = quantity.spec
        with np.errstate(all="ignore"):
            raw = self._part(quantity) if quantity.part else field.value(self.subject(quantity))
            values = self.scaled(field, raw)
        return values if values.size == self.rows.u.size else np.full(self.rows.u.size, values[0])

    def scaled(self, field: Field, values: Real) -> Real:
        """Return a field's values as they are given out."""
        if self.wrap and field.kind == "angle" and not field.order:
            values = wrapped(values, self.samples.dust[0] / self.graph.size)
        if (factor := self.measures.factor(field.kind)) != 1:
            values = values * factor
        if self.samples.ended is not None and field.order:
            values = np.where(self.samples.ended, np.nan, values)
        if field.order == 2 and not self.graph.description.accelerated:
            values = values * np.nan
        return values

    def column(self, quantity: Quantity) -> list[Datum]:
        """Return each row's value as a plain number or word; None where it is undefined."""
        return plain_values(self.get(quantity))

    def value(self, quantity: Quantity) -> Datum:
        """Return the first row's value."""
        return self.column(quantity)[0]

    def way(self, quantity: Quantity) -> complex:
        """Return the direction that a positive value has in the first row; 0 if there is none."""
        return unit(complex(self.ways(quantity)[0]))

    def ways(self, quantity: Quantity) -> Vector:
        """Return a vector along a positive value for each row, or one for all."""
        if quantity.part and quantity.field == "a":
            return paired(*(self.get(quantity._replace(field=axis)) for axis in ("ax", "ay")))
        return quantity.spec.way(self.subject(quantity))

    def _part(self, quantity: Quantity) -> Real:
        """Return an acceleration with the drives' own left out, or what those add to it."""
        samples, value = self.samples, quantity.spec.value
        steady = samples if self.measures.analogues else samples.paced("steady")
        permanent = value(self.subject(quantity, steady))
        if quantity.part == "permanent":
            return permanent
        if quantity.field == "a":
            return row(np.hypot(*(self._part(quantity._replace(field=f)) for f in ("ax", "ay"))))
        dust = samples.dust[2] / (self.graph.size if quantity.kind == "alpha" else 1)
        return cleaned(value(self.subject(quantity)) - permanent, dust)


def plain_values(values: Real) -> list[Datum]:
    """Return numbers or words as Python's own, with None for what is undefined."""
    words = values.dtype == object
    return [value if words or math.isfinite(value) else None for value in values.tolist()]
