"""How a load or an effort varies: by a formula, by a table, and under `when`."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from itertools import pairwise

from planarkin import limits
from planarkin.errors import InputError, quoted, remarks_of
from planarkin.model.description import Description
from planarkin.model.functions import TIME, variables
from planarkin.model.loads.base import Magnitude, Probe, Switch
from planarkin.model.loads.varying import ByFormula, ByTable, Comparison, Fixed
from planarkin.model.plane import TURN
from planarkin.reading import keys, units
from planarkin.reading.formula import SpoiledError
from planarkin.reading.reader import Reader
from planarkin.reading.tree import Items, Node, Pairs, Text
from planarkin.reading.typography import plain
from planarkin.reading.units import Kind

# Gives the probe of a quantity's name, and what its values must be; None if it is no such name.
Prober = Callable[[str, Description], tuple[Probe, Kind] | None]

_SIGNS = re.compile(r"(<=|>=|≤|≥|⩽|⩾|<|>)")
_COMPARISON = "Write one quantity against values, as in ram.v_rel < 0 or 0.1 < ram.fraction < 0.9."


class Variations:
    """Reads sizes and conditions against a mechanism that has been read but for its loads."""

    def __init__(self, reader: Reader, description: Description, prober: Prober) -> None:
        self.reader, self.description, self.prober = reader, description, prober
        self.sound = not reader.mistakes  # else a name may be missing for another reason
        self.rows = 0

    def _probe(self, name: str) -> tuple[Probe, Kind] | None:
        if not self.sound:
            raise SpoiledError
        return self.prober(name.strip(), self.description)

    def magnitude(self, node: Node, kind: Kind, what: str) -> Magnitude:
        """Return a number, a formula or a table."""
        reader, drives = self.reader, self.description.drives
        if isinstance(node, Pairs):
            return self._table(node, kind, what)
        coordinate = "phi" if not drives or drives[0].angular else "s"
        try:
            value = reader.scope.amount(reader.text(node, what), kind, f"{coordinate} t")
        except InputError as error:
            raise InputError(f"{what}: {remarks_of(error)[0].text}", node.line) from None
        reader.note_value(node, kind, what, value)
        if value.constant:
            return Fixed(value.number)
        time = self._probe("t") if TIME in variables(value.term) else None
        place = self._probe(coordinate)
        assert place is not None
        return ByFormula(value.term, time[0] if time else None, place[0], node.line)

    def _table(self, node: Node, kind: Kind, what: str) -> Magnitude:
        reader = self.reader
        fields, mistakes = reader.fields(node, keys.LOAD_TABLE, what), len(reader.mistakes)
        probe, first = self._named(reader.text(fields["of"], "of"), fields["of"].line)
        if probe.order and what != "effort":  # a motor has its curve
            raise InputError(
                f"a table is of a position, and {probe.name} is a velocity.\nFor a load "
                f"that acts one way, write `when: {probe.name} > 0`.",
                fields["of"].line,
            )
        listed = reader.items(fields["table"], "table")
        self.rows += len(listed)
        if len(listed) < 2 or self.rows > limits.LOAD_ROWS:
            raise InputError(
                f"a table has 2 rows or more, and all loads' tables have the limit of "
                f"{limits.LOAD_ROWS:,}.",
                fields["table"].line,
            )
        rows, times = [reader.items(row, "a row of the table", 2) for row in listed], 1.0
        if "times" in fields:
            times, kind = reader.number(fields["times"], kind, "times"), units.NUMBER
        knots = [reader.number(row[0], first, f"{probe.name} in the table") for row in rows]
        values = [times * reader.number(row[1], kind, f"a {what} in the table") for row in rows]
        period = 0.0
        if "period" in fields:
            period = reader.number(fields["period"], first, "period", "positive")
        if len(reader.mistakes) > mistakes:
            raise SpoiledError
        if knots[0] > knots[-1]:
            knots, values = knots[::-1], values[::-1]
        thrice = any(a == b for a, b in zip(knots, knots[2:], strict=False))
        if thrice or knots[0] == knots[-1] or any(b < a for a, b in pairwise(knots)):
            raise InputError(
                "the table's rows are out of order.\nSort them, and repeat a first value just "
                "once for a jump. For the way there and back, give two loads with `when`.",
                fields["table"].line,
            )
        if period and knots[-1] - knots[0] > period * (1 + 1e-12):
            raise InputError(
                f"the table is longer than its period of {probe.shown(period)}.\nCheck the two.",
                fields["period"].line,
            )
        if period and math.isclose(knots[-1] - knots[0], period, rel_tol=1e-12):
            knots = [knots[0] + period if knot == knots[-1] else knot for knot in knots]
        return ByTable(probe, knots, values, period, node.line)

    def _named(self, name: str, line: int) -> tuple[Probe, Kind]:
        try:
            found = self._probe(name)
        except InputError as error:
            raise InputError(remarks_of(error)[0].text, line) from None
        if not found:
            raise InputError(
                f"there is no quantity {quoted(name)}.\nWrite drive, or NAME.field as in "
                "piston.fraction or rocker.angle.",
                line,
            )
        return found

    def switches(self, node: Node) -> tuple[Switch, ...]:
        """Return the comparisons of a `when`."""
        nodes = node.items if isinstance(node, Items) else [node]
        if not 0 < len(nodes) <= limits.COMPARISONS:
            raise InputError(
                f"when holds from 1 comparison to the limit of {limits.COMPARISONS}.", node.line
            )
        return tuple(self._comparison(self.reader.text(one, "when"), one.line) for one in nodes)

    def _comparison(self, text: str, line: int) -> Switch:
        parts = _SIGNS.split(plain(text[: limits.FORMULA_CHARACTERS + 1]))
        sides, signs = [part.strip() for part in parts[::2]], parts[1::2]
        rising = {sign[0] in "<≤⩽" for sign in signs}
        if len(rising) != 1 or len(signs) > 2 or not all(sides):
            raise InputError(f"{quoted(text)} is no comparison.\n{_COMPARISON}", line)
        if rising == {False}:
            sides, signs = sides[::-1], signs[::-1]
        own = 1 if len(sides) == 3 or not self._names_quantity(sides[0]) else 0
        probe, kind = self._named(sides[own], line)
        bounds, mistakes = [(-math.inf, False), (math.inf, False)], len(self.reader.mistakes)
        for index in (index for index in range(len(sides)) if index != own):
            if self._names_quantity(sides[index]):
                raise InputError(f"{quoted(text)} compares two quantities.\n{_COMPARISON}", line)
            value = self.reader.number(Text(sides[index], line), kind, f"a bound of {probe.name}")
            bounds[index > own] = value, signs[min(index, own)] not in "<>"
        if len(self.reader.mistakes) > mistakes:
            raise SpoiledError
        finite = [bound for bound, _ in bounds if math.isfinite(bound)]
        if not bounds[0][0] < bounds[1][0]:
            raise InputError(f"{quoted(text)} never holds.\nCheck the order of its values.", line)
        beyond = bounds[0][0] >= TURN or abs(finite[-1] - sum(finite[:-1])) > TURN * (1 + 1e-12)
        if probe.wraps and beyond:
            raise InputError(
                f"{probe.name} is a direction, and {quoted(text)} goes beyond a turn.\n"
                "For what repeats in two turns, write a table with period: 720.",
                line,
            )
        return Comparison(probe, bounds[0], bounds[1])

    def _names_quantity(self, text: str) -> bool:
        """Tell a quantity, even a misspelt one, from a value."""
        if text in self.reader.scope.params:
            return False
        return bool(re.fullmatch(r".*\.[^\W\d]\w*", text) or self._probe(text))
