"""The worked solution that a textbook would print, as data."""

from collections.abc import Mapping
from contextlib import suppress
from itertools import combinations_with_replacement

from planarkin.errors import InputError, NoSolutionError, listed, quoted
from planarkin.language import sentences as say
from planarkin.language.catalogue import tr
from planarkin.results.measures import FORCE_KINDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.study import KnownValue, Study
from planarkin.solution import opening
from planarkin.solution.centres import Centres
from planarkin.solution.document import Section, Solution
from planarkin.solution.methods import BasePoint
from planarkin.solution.order import StepOrder
from planarkin.solution.projections import Projections
from planarkin.solution.scene import Scene
from planarkin.solution.scratchpad import AstrayError, Scratchpad

METHODS = {method.name: method for method in (BasePoint, Centres, Projections)}
# Equations count as singular under the first of these that leaves the results right. Beside a
# change point, accelerations lose digits as the square of the least singular value.
_SINGULAR = (1e-9, 1e-6, 1e-4, 1e-2)


def worked_solution(
    results: Results, method: str = "base-point", study: Study | None = None, forces: bool = False
) -> Solution:
    """Return the solution of one instant: from what a file knows, and as far as what it asks.

    `method` is the one for the velocities. The `forces` are found too if any is asked for or known.
    """
    if method not in METHODS:
        names = listed(METHODS, "or")
        raise InputError(f"there is no method {quoted(method)}.\nChoose from {names}.")
    found, givens = (study.asked_values(results), study.knowns) if study else ([], {})
    posed = results.rows is results.kinematics.in_pose and not results.measures.analogues
    named = [*(quantity for quantity, _, _ in found), *givens]
    forces = forces or any(
        q.kind in FORCE_KINDS and q.spec.order == 2 and not q.bound for q in named
    )
    second = forces or (
        results.graph.description.accelerated
        and not (found and all(quantity.spec.order < 2 for quantity, _, _ in found))
    )
    pads = _pads(results, METHODS[method], givens if posed else {}, second)
    scene = pads[0].scene
    titles = say.ANALOGUES if results.measures.analogues else say.RATES
    sections = [
        opening.unknowns(results, givens, posed),
        opening.position(scene),
        opening.kinds_of_motion(scene),
        *(Section(tr(titles[pad.order]), pad.steps) for pad in pads),
        opening.answers(pads),
    ]
    if forces:
        from planarkin.solution.forces import force_sections

        sections += force_sections(scene)
    sections.append(opening.asked_for(found))
    title = scene.description.name or tr(say.TITLE)
    return Solution(title, results.measures, [section for section in sections if section.steps])


def _pads(
    results: Results, method: type[BasePoint], givens: Mapping[Quantity, KnownValue], both: bool
) -> list[Scratchpad]:
    """Work out the velocities and the accelerations, taking as little as may be for singular."""
    for first, second in combinations_with_replacement(_SINGULAR, 2):
        with suppress(AstrayError):
            velocities = Scratchpad(Scene(results))
            StepOrder(method(velocities), first, givens).run()
            if not both:
                return [velocities]
            accelerations = Scratchpad(velocities.scene, velocities)
            StepOrder(BasePoint(accelerations), second, givens).run()
            return [velocities, accelerations]
    raise NoSolutionError(
        "the steps of the solution lose too many digits in this position.\nIt is next to a "
        "singular one; choose one a little aside, or use analyze.",
        results.graph.description.drives[0].line,
    )
