"""The terms of a mass, an inertia, a force or a torque, which are in SI whatever `units` says."""

from planarkin.errors import InputError
from planarkin.model.formulas import Formula, Operation, folded
from planarkin.model.functions import POSITION
from planarkin.reading.arithmetic import KNOWN, Amount
from planarkin.reading.force_units import STANDARD_GRAVITY
from planarkin.reading.units import Kind

_GRAVITIES = (9.81, 32.2, 386.0)  # in m/s², ft/s² and in/s²


def is_gravity(factor: Amount) -> bool:
    """Tell whether a bare factor looks like g."""
    return factor.bare and any(abs(factor.number / g - 1) < 2e-3 for g in _GRAVITIES)


def in_metres(
    terms: list[Amount], kind: Kind | None, metres: float, travel: bool, doubts: list[str]
) -> list[Amount]:
    """Return the terms of a sum with their lengths converted, each by itself.

    `kind` is what the sum must be, if it is a whole value. With `travel`, its variable is s.
    """
    wanted = kind.dimension.metre if kind else max(term.dimension.metre for term in terms)
    converted = []
    for term in terms:
        if kind and term.dimension.pound:
            term = _weighed(term, kind)
        own, lengths = term.dimension, term.dimension.length
        if lengths and travel and _grows_with_travel(term.term):
            # Only the units can tell whether s is a length here, as in k·s, or a share, as in s/l.
            lengths = wanted - own.metre if own.mass else 0
            doubts += [_AS_IT_STANDS] * (not own.mass and metres != 1)
        if own.length and (own.mass or term.vague != KNOWN):
            dimension = own._replace(length=0, metre=own.metre + lengths)
            term = term.scaled(metres**lengths)._replace(dimension=dimension)
        converted.append(term)
    return converted


_AS_IT_STANDS = (
    "takes s in the file's length unit, not in metres.\nTo be sure of the result, give each "
    "factor its unit, as in (2 N/mm)*s or (50 N)*s/(200 mm)."
)


def _weighed(term: Amount, kind: Kind) -> Amount:
    """Return a value with its pounds as masses or as forces, whichever gives the kind."""
    own = term.dimension
    if own.time == kind.dimension.time:
        return term._replace(dimension=own._replace(pound=0))
    if own.time - 2 * own.pound != kind.dimension.time:
        raise InputError(f"it is not {kind.name}, be lb a mass or a force.\nUse {kind.spellings}")
    dimension = own._replace(time=kind.dimension.time, metre=own.metre + own.pound, pound=0)
    return term.scaled(STANDARD_GRAVITY**own.pound)._replace(dimension=dimension)


def _grows_with_travel(formula: Formula) -> bool:
    """Tell whether the drive's coordinate is in a formula, other than within a function."""

    def rule(node: Formula, held: list[bool]) -> bool:
        if isinstance(node, Operation):
            return node.name in ("+", "*", "/", "^", "abs", "sqrt") and any(held)
        return node == POSITION

    return folded([formula], rule)[0]
