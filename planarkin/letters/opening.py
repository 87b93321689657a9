"""The way in to the formulas, which says what to install if SymPy is missing."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING

from planarkin.errors import InputError, installing
from planarkin.model.graph import GROUND
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import Study

if TYPE_CHECKING:
    from planarkin.letters.formulas import Formulas

TIMEOUT = 30.0  # seconds


def open_formulas(study: Study, at: str | None, results: Results, timeout: float) -> Formulas:
    """Return one position of a problem in its letters."""
    if find_spec("sympy") is None:
        raise InputError(
            f"answers in letters need SymPy, which is not installed.\n{installing('symbolic')}"
        )
    from planarkin.letters.formulas import Formulas

    return Formulas(study, at, results, timeout)


def asked_quantities(study: Study, get: Sequence[Quantity]) -> list[Quantity]:
    """Return those of `get` or `find`; or else each moving point's v and a, and link's ω and α."""
    if get or study.asked:
        return list(get or study.asked)
    description, orders = study.description, 1 + study.description.accelerated
    points = [p for p in description.points if p not in description.links[GROUND].points]
    links = [name for name in description.links if name != GROUND]
    return [
        *(Quantity("point", point, field) for point in points for field in ("v", "a")[:orders]),
        *(Quantity("link", link, field) for link in links for field in ("omega", "alpha")[:orders]),
    ]
