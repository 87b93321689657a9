"""The worked solution that a textbook would print, as data."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement
from typing import TypeVar

from planarkin.errors import InputError, NoSolutionError, listed, quoted
from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.statedness import Statedness
from planarkin.results.study import KnownValue, Study
from planarkin.solution.answers import Finding
from planarkin.solution.centres import Centres
from planarkin.solution.components import Components
from planarkin.solution.composing import Composer, Found, needs_forces
from planarkin.solution.document import Solution
from planarkin.solution.forces import Forces
from planarkin.solution.methods import BasePoint
from planarkin.solution.order import StepOrder
from planarkin.solution.placing import Placing
from planarkin.solution.projections import Projections
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import AstrayError, Scratchpad

Use = TypeVar("Use")

METHODS = {method.name: method for method in (BasePoint, Centres, Projections, Components)}
# Equations count as singular under the first of these that leaves the results right. Beside a
# change point, accelerations lose digits as the square of the least singular value.
_SINGULAR = (1e-9, 1e-6, 1e-4, 1e-2)


def worked_solution(
    results: Results,
    method: str = "base-point",
    study: Study | None = None,
    forces: bool = False,
    get: Sequence[Quantity] = (),
) -> Solution:
    """Return the solution of one instant: from what a file knows, and as far as what it asks.

    `get` is asked for in place of its `find`. The `forces` are found too if any is asked or known.
    """
    if method not in METHODS:
        names = listed(METHODS, "or")
        raise InputError(f"there is no method {quoted(method)}.\nChoose from {names}.")
    found, givens = (study.asked_values(results, get), study.knowns) if study else ([], {})
    description, asked = results.graph.description, [quantity for quantity, _, _ in found]
    loaded = forces or any(map(needs_forces, [*asked, *givens]))

    def written(composer: Composer) -> Solution:
        sections = composer.sections(Statedness(description, study), loaded)
        title = description.name or tr(say.TITLE)
        return Solution(title, results.measures, [one for one in sections if one.steps])

    return _composed(results, METHODS[method], (found, givens), (loaded, forces), written)


def symbols_of(results: Results, study: Study, wanted: Sequence[Quantity]) -> list[Finding]:
    """Return some quantities as a solution would name them."""
    found, loaded = study.asked_values(results, wanted), any(map(needs_forces, wanted))
    task = found, study.knowns
    return _composed(results, BasePoint, task, (loaded, False), lambda one: one.answers)


def _composed(
    results: Results,
    method: type[BasePoint],
    task: tuple[Found, Mapping[Quantity, KnownValue]],
    forces: tuple[bool, bool],
    use: Callable[[Composer], Use],
) -> Use:
    """Work towards what is asked from what is known: with any forces, and with all of them."""
    (found, givens), (loaded, all_forces) = task, forces
    posed = results.rows is results.kinematics.in_pose and not results.measures.analogues
    description, asked = results.graph.description, [quantity for quantity, _, _ in found]
    named = [*asked, *(givens if any(q.owner == "unknown" for q in asked) else ())]
    second = not asked or any(q.spec.order == 2 and not q.of_cycle for q in named)
    second = loaded or (second and description.accelerated)
    for least in combinations_with_replacement(_SINGULAR, 2):
        with suppress(AstrayError):
            pads = _pads(results, method, givens if posed else {}, least[: 1 + second])
            analysis = Forces(pads[0].scene) if loaded and not results.measures.analogues else None
            return use(Composer(pads, found, givens, analysis, all_forces))
    raise NoSolutionError(
        "the steps of the solution lose too many digits in this position.\nIt is next to a "
        "singular one; choose one a little aside, or use analyze.",
        description.drives[0].line,
    )


def _pads(
    results: Results,
    method: type[BasePoint],
    givens: Mapping[Quantity, KnownValue],
    singular: Sequence[float],
) -> list[Scratchpad]:
    """Work out the position, the velocities, and the accelerations if they have a `singular`."""
    scene, pads = Scene(results), list[Scratchpad]()
    Placing(scene).run()
    for least in singular:
        pad = Scratchpad(scene, *pads)
        StepOrder((BasePoint if pads and not method.both else method)(pad), least, givens).run()
        pads.append(pad)
    return pads
