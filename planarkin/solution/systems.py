"""Linear equations: find the fewest that can be solved by themselves, and solve them."""

import numpy as np

from planarkin.model import formulas
from planarkin.model.formulas import Formula, Unknown, Value, Weights, product, signed, total
from planarkin.model.plane import Real
from planarkin.solution.balances import Balance
from planarkin.solution.document import Equality
from planarkin.solution.scene import Rate

_LOOSE = 1e-7  # an unknown with a greater share in a free motion is not fixed by the equations
_CANCELLED = 1e-13  # of an equation's largest coefficient


def _moved_left(row: Equality) -> Weights:
    return formulas.linear(formulas.minus(*row.sides))


def unknowns_of(rows: list[Equality]) -> list[Unknown]:
    """Return the unknowns of some equations, in the order that they are written."""
    return list(dict.fromkeys(key for row in rows for key in _moved_left(row) if key))


def _matrix(rows: list[Weights], unknowns: list[Unknown]) -> Real:
    return np.array([[row.get(unknown, 0.0) for unknown in unknowns] for row in rows])


def _scaled(relation: Balance, size: float) -> list[Weights]:
    """Return a relation's coefficients, with each ω·size as the unknown, and of order 1."""
    rows: list[Weights] = [
        {
            unknown: weight / (1.0 if _is_sliding(unknown) else size)
            for unknown, weight in _moved_left(row).items()
            if unknown
        }
        for row in relation.rows
    ]
    if relation.terms:
        return rows
    largest = max(map(abs, rows[0].values()), default=0.0) or 1.0
    return [{unknown: weight / largest for unknown, weight in rows[0].items()}]


def _is_sliding(unknown: Unknown) -> bool:
    return isinstance(unknown.key, Rate) and unknown.key.kind == "slide"


def smallest_system(relations: list[Balance], size: float, singular: float) -> list[Balance]:
    """Return a least set of relations that fix all of their unknowns; nothing if none does."""
    scaled = [_scaled(relation, size) for relation in relations]
    held = [{unknown for row in rows for unknown in row if unknown} for rows in scaled]

    def solvable(chosen: list[int]) -> list[int]:
        """Drop the relations with a loose unknown, until none has one."""
        while chosen:
            unknowns = list({unknown for index in chosen for unknown in held[index]})
            matrix = _matrix([row for index in chosen for row in scaled[index]], unknowns)
            _, values, motions = np.linalg.svd(matrix)
            shares = np.abs(motions[np.count_nonzero(values > singular) :]).sum(axis=0)
            loose = {u for u, share in zip(unknowns, shares, strict=True) if share > _LOOSE}
            if not loose:
                break
            chosen = [index for index in chosen if loose.isdisjoint(held[index])]
        return chosen

    every = [index for index in range(len(relations)) if held[index]]
    for index in sorted(every, key=lambda index: len(held[index])):
        if len(held[index]) <= len(scaled[index]) and solvable([index]):
            return [relations[index]]
    chosen = solvable(every)
    for spare in reversed(every):
        if spare in chosen:
            chosen = solvable([index for index in chosen if index != spare]) or chosen
    return [relations[index] for index in chosen]


def _times(weight: float, unknown: Unknown) -> Formula:
    if abs(abs(weight) - 1) < _CANCELLED:
        return signed(weight, unknown)
    return signed(weight, product(Value(abs(weight), "coefficient"), unknown))


def with_numbers(row: Equality) -> Equality | None:
    """Return an equation with its unknowns gathered on the left; None if it has none."""
    weights = _moved_left(row)
    constant = weights.pop(None, 0.0)
    floor = _CANCELLED * max(map(abs, weights.values()), default=0.0)
    terms = [_times(w, unknown) for unknown, w in weights.items() if unknown and abs(w) > floor]
    return Equality((total(*terms), Value(0.0 - constant, "coefficient"))) if terms else None


def solve(rows: list[Equality]) -> dict[Unknown, float]:
    """Solve some equations, of which a few may repeat the others."""
    unknowns, weights = unknowns_of(rows), [_moved_left(row) for row in rows]
    matrix = _matrix(weights, unknowns)
    columns = np.abs(matrix).max(axis=0)
    sizes = np.abs(matrix / columns).max(axis=1)
    right = np.array([-row.get(None, 0.0) for row in weights]) / sizes
    found = np.linalg.lstsq(matrix / columns / sizes[:, None], right, rcond=None)[0] / columns
    return dict(zip(unknowns, found.tolist(), strict=True))
