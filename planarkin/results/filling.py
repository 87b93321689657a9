"""The rows of a sweep, filled in from polynomials where that is as good as solving them.

Neighbouring rows lie on one smooth curve. Each stretch of them is solved at a few Chebyshev nodes,
and is filled in if the polynomials of all its basic values fit to the level of rounding. A stretch
where they do not, as next to a limit position, is split, and in the end solved row by row. Every
field of the motion follows from those, so a corner or a pole of its own is never interpolated.
"""

from bisect import bisect_right
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from planarkin import limits
from planarkin.errors import InputError, NoSolutionError
from planarkin.model.plane import Real, Vector
from planarkin.results.measures import Measures, measures_of
from planarkin.results.names import Quantity, owners
from planarkin.results.results import Results
from planarkin.results.samples import BASICS, Owner, Parts, Samples
from planarkin.solving.branch.schedule import Pace
from planarkin.solving.frames import ZERO
from planarkin.solving.kinematics import Kinematics, Rows
from planarkin.solving.ranges import Range

_LONG = 5000  # steps: fewer are solved about as fast as they are fitted
_DEGREE = 12
_STRETCHES = 48  # at first, so that each is about an eighth of a radian of a turn
_NARROWEST = 40  # rows in a stretch
_FIT = 2e-13  # of a value's own size in the stretch; or, if that is more, this share of the dust:
_FIT_DUST = 0.1
_FORCE_DUST = 1e-12  # of the largest force that is fitted
_MOST_FITTED = 4_000_000  # values at nodes, at one width
_BLOCK = 8000  # rows solved at a time: enough to hide the cost of a call, and still in the cache

_NODES = -np.cos(np.linspace(0, np.pi, _DEGREE + 1))


def _basis(x: Real) -> Real:
    """Return the Chebyshev polynomials at x, a line for each."""
    basis, twice = np.empty((_DEGREE + 1, len(x))), 2 * x
    basis[0], basis[1] = 1.0, x
    for order in range(2, _DEGREE + 1):
        np.multiply(twice, basis[order - 1], out=basis[order])
        basis[order] -= basis[order - 2]
    return basis


_TO_COEFFICIENTS = np.linalg.inv(_basis(_NODES))


class _Stretch(NamedTuple):
    start: int
    end: int
    coefficients: Real  # a line for each basic value
    dust: Real  # of each line that can come so near to 0; else 0
    basis: Real


def check_steps(steps: int) -> None:
    """Refuse a number of steps that is out of bounds."""
    if not 1 <= steps <= limits.STEPS:
        raise InputError(f"the number of steps must be from 1 to the limit of {limits.STEPS:,}.")


class Filler:
    """The stretches of a sweep that are fitted, and the rows that are left to be solved."""

    def __init__(self, kinematics: Kinematics, span: Range, steps: int, pace: Pace) -> None:
        check_steps(steps)
        self.kinematics, self.span, self.steps, self.pace = kinematics, span, steps, pace
        self.block = max(1, min(_BLOCK, 400_000 // len(kinematics.graph.bodies)))
        self.lines: dict[tuple[str, str, str], list[int]] = {}  # by owner, name and key
        self.stretches: list[_Stretch] = []
        left, width = [(0, steps)], -(-steps // _STRETCHES)
        with np.errstate(all="ignore"), suppress(NoSolutionError):  # a row will say why, if any
            while left and width >= _NARROWEST and steps >= _LONG:
                count = sum(-((start - end) // width) for start, end in left)
                if count * len(_NODES) * 3 * len(self.lines) > _MOST_FITTED:
                    break
                left, width = self._fit(left, width), -(-width // 4)
        self.stretches.sort(key=lambda stretch: stretch.end)
        self._ends = [stretch.end for stretch in self.stretches]
        left = left if self.stretches else []  # with none fitted, all go by plain samples
        self._left = np.concatenate([np.arange(0), *(np.arange(*ends) for ends in left)])
        self._solved = lru_cache(2)(self._solve)
        self.paced = cache(lambda pace: Filler(kinematics, span, steps, pace))

    def rows(self, numbers: Real) -> Rows:
        """Return the rows of some rising numbers."""
        return self.span.rows(self.kinematics, self.span.values(numbers, self.steps))

    def _fit(self, ranges: list[tuple[int, int]], width: int) -> list[tuple[int, int]]:
        """Keep the stretches of a width that polynomials fit, and return the ranges left."""
        # The last of a range is set back, so that all have one width and share their basis.
        ends = [min(k + width, high) for low, high in ranges for k in range(low, high, width)]
        rows = np.array(ends)[:, None] - width + (width - 1) * (_NODES + 1) / 2
        samples = Samples(self.kinematics, self.rows(rows.ravel()), self.pace)
        values, dust = self._at_nodes(samples, rows.shape)
        coefficients = (values - values[..., :1]) @ _TO_COEFFICIENTS  # a constant stays exact
        coefficients[..., 0] += values[..., 0]
        sizes = np.abs(coefficients)
        whole = sizes.sum(axis=2)
        allowed = np.maximum(_FIT * whole, _FIT_DUST * dust)
        fits = np.all(np.maximum(sizes[..., -1], sizes[..., -2]) <= allowed, axis=1)
        if samples.ended is not None:
            fits &= ~samples.ended.reshape(rows.shape).any(axis=1)
        if (stopped := samples.inputs[0][1] == 0).size > 1:  # there, no dust marks what is 0
            fits &= np.ptp(stopped.reshape(rows.shape) * 1, axis=1) == 0
        coefficients[whole <= dust] = 0.0
        dust = dust * ((2 * sizes[..., 0] <= whole + dust) & (whole > dust))
        basis, left = _basis(np.linspace(-1, 1, width)), []
        for index, end in enumerate(ends):
            stretch = _Stretch(end - width, end, coefficients[index], dust[index], basis)
            if fits[index] and self._drives_fit(stretch, allowed[index]):
                self.stretches.append(stretch)
            else:
                left.append((max(end - width, ends[index - 1] if index else 0), end))
        return left

    def _smooth(self, samples: Samples) -> Iterator[tuple[tuple[str, str, str], Vector, Real]]:
        """Yield what is fitted: each value with its key and its dust."""
        names = {**owners(samples.graph.description), "link": list(samples.graph.index)}
        for owner, basics in BASICS.items():
            for key, basic in basics.items():
                dust = samples.dust_of(basic)
                yield from (((owner, n, key), basic.of(samples, n), dust) for n in names[owner])

    def _at_nodes(self, samples: Samples, shape: tuple[int, ...]) -> tuple[Real, Real]:
        """Return the values by stretch, line and node, and the dust by stretch and line."""
        lines = [(part, ZERO) for jet in samples.inputs for part in jet]
        for key, value, dust in self._smooth(samples):
            dust = dust.reshape(shape).min(axis=1) if dust.size > 1 else dust
            parts = (value.real, value.imag) if value.dtype == complex else (value,)
            self.lines[key] = [len(lines) + k for k in range(len(parts))]
            lines += [(part, dust) for part in parts]
        values = np.empty((len(lines), samples.rows.u.size))
        dusts = np.empty((len(lines), shape[0]))
        for index, line in enumerate(lines):
            values[index], dusts[index] = line
        return values.reshape(-1, *shape).swapaxes(0, 1), dusts.T

    def _drives_fit(self, stretch: _Stretch, allowed: Real) -> bool:
        """Check the drives in every row, since a formula can do anything between the nodes."""
        if not any(drive.law or drive.profile for drive in self.kinematics.schedule.drives):
            return True
        inputs = self.kinematics.inputs(self.rows(np.arange(stretch.start, stretch.end)), self.pace)
        return all(
            np.abs(stretch.coefficients[line] @ stretch.basis - part).max() <= 10 * allowed[line]
            for line, part in enumerate(part for jet in inputs for part in jet)
        )

    def fitted(self, lines: list[int], first: int, end: int) -> Real:
        """Return a table of some lines over some rows. The rows that `solved` gives are unset."""
        table = np.empty((len(lines), end - first))
        for stretch in self.stretches[bisect_right(self._ends, first) :]:
            low, high = max(stretch.start, first), min(stretch.end, end)
            if stretch.start >= end + self.steps // _STRETCHES:
                break
            if low < high:
                part, dust = table[:, low - first : high - first], stretch.dust[lines]
                basis = stretch.basis[:, low - stretch.start : high - stretch.start]
                np.matmul(stretch.coefficients[lines], basis, out=part)
                for line in np.flatnonzero(dust):
                    part[line][np.abs(part[line]) <= dust[line]] = 0.0
        return table

    def solved(self, first: int, end: int) -> Iterator[tuple[Real, slice, Samples]]:
        """Yield the rows left among some: their places, and their places in their samples."""
        low, high = np.searchsorted(self._left, [first, end]).tolist()
        for start in range(low - low % self.block, high if low < high else 0, self.block):
            part = slice(max(low - start, 0), min(high - start, self.block))
            yield self._left[start:][part] - first, part, self._solved(start)

    def _solve(self, start: int) -> Samples:
        numbers = np.arange(start, min(start + self.block, self.steps))
        rows = self.rows(self._left[start : start + self.block] if self.stretches else numbers)
        return Samples(self.kinematics, rows, self.pace)

    def blocks(self, measures: Measures, most: int = _BLOCK) -> Iterator[Results]:
        """Yield the results of all the rows, some at a time."""
        size = max(1, min(most, self.block))
        for first in range(0, self.steps, size):
            yield Results(self.samples(first, min(first + size, self.steps)), measures)

    def columns(self, quantities: list[Quantity], measures: Measures) -> Real:
        """Return a line of all the rows for each quantity. Basic values need no second pass."""
        lines = [self._lines_of(quantity) for quantity in quantities]
        if not (all(lines) and self.stretches):
            blocks = ([results.get(q) for q in quantities] for results in self.blocks(measures))
            return np.concatenate(list(blocks), axis=1)
        return self._table(lines, quantities, measures)

    def _lines_of(self, quantity: Quantity) -> list[int]:
        """Return the line that a quantity is, or the two of the vector that it is the size of."""
        field = quantity.spec
        if (
            quantity.part
            or quantity.bound
            or (field.order == 2 and not self.kinematics.description.accelerated)
        ):
            return []
        key, axis = field.basic or (field.whole, None)
        lines = self.lines.get((quantity.owner, quantity.name, key), [])
        return lines if axis is None else lines[axis : axis + 1]

    def _table(
        self, lines: list[list[int]], quantities: list[Quantity], measures: Measures
    ) -> Real:
        sized = [index for index, own in enumerate(lines) if own[1:]]
        table = self.fitted([own[0] for own in lines] + [lines[k][1] for k in sized], 0, self.steps)
        table, seconds = table[: len(lines)], table[len(lines) :]
        for index, y in zip(sized, seconds, strict=True):
            x = table[index]
            with np.errstate(all="ignore"):  # the rows that are left hold anything
                np.sqrt(np.add(np.square(x, out=x), np.square(y, out=y), out=x), out=x)
        for line, quantity in zip(table, quantities, strict=True):
            if (factor := measures.factor(quantity.kind)) != 1:
                line[self._left] = 0.0
                line *= factor
        for places, part, samples in self.solved(0, self.steps):
            table[:, places] = [Results(samples, measures).get(q)[part] for q in quantities]
        return table

    def samples(self, first: int, end: int) -> Samples:
        """Return the samples of some rows. A short sweep is solved once, for all of its columns."""
        if not self.stretches and end - first == self.steps <= self.block:
            return self._solved(0)
        rows = self.rows(np.arange(first, end))
        if self.stretches:
            return _Filled(self, first, rows)
        return Samples(self.kinematics, rows, self.pace)


class ColumnFiller(Filler):
    """Fits some forces themselves, where the loads are smooth. A corner does not fit."""

    def __init__(
        self, kinematics: Kinematics, span: Range, steps: int, quantities: list[Quantity]
    ) -> None:
        self.quantities = quantities
        super().__init__(kinematics, span, steps, "stated")

    def _smooth(self, samples: Samples) -> Iterator[tuple[tuple[str, str, str], Vector, Real]]:
        results = Results(samples, measures_of(samples.graph.description))
        columns = [results.get(quantity) for quantity in self.quantities]
        dust = _FORCE_DUST * np.abs(columns).max(axis=0)
        yield from ((q[:3], line, dust) for q, line in zip(self.quantities, columns, strict=True))

    def table(self, measures: Measures) -> Real:
        """Return a line of all the rows for each of the quantities."""
        if not self.stretches:
            return self.columns(self.quantities, measures)
        lines = [self.lines[quantity[:3]] for quantity in self.quantities]
        table = self._table(lines, self.quantities, measures)
        for line, quantity in zip(table, self.quantities, strict=True):
            if quantity.spec.has("unsigned"):  # a fit runs on through 0 where a size turns back
                np.abs(line, out=line)
        return table


class _Filled(Samples):
    def __init__(self, filler: Filler, first: int, rows: Rows) -> None:
        super().__init__(filler.kinematics, rows, filler.pace)
        self.filler, self.first, self.end = filler, first, first + rows.u.size

    def solved_again(self, chosen: Real) -> Samples | None:
        rows = Rows(self.rows.x[chosen], self.rows.u[chosen])
        return Samples(self.kinematics, rows, self.pace) if chosen.any() else None

    def _at_pace(self, pace: Pace) -> Samples:
        return self.filler.paced(pace).samples(self.first, self.end)

    def _solved(self, owner: Owner, names: tuple[str, ...], key: str) -> Parts:
        filler = self.filler
        table = filler.fitted(filler.lines[owner, names[0], key], self.first, self.end)
        for places, part, samples in filler.solved(self.first, self.end):
            for line, values in zip(table, samples.parts(owner, names, key), strict=True):
                line[places] = values[part] if values.size > 1 else values
        return tuple(table)
