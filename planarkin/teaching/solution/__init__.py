"""The worked solution that a textbook would print, as data."""

from __future__ import annotations

from contextlib import suppress

from planarkin.errors import InputError, NoSolutionError, listed, quoted
from planarkin.quantities.readings import Readings
from planarkin.teaching.solution import opening
from planarkin.teaching.solution import sentences as say
from planarkin.teaching.solution.centres import Centres
from planarkin.teaching.solution.document import Section, Solution
from planarkin.teaching.solution.methods import BasePoint
from planarkin.teaching.solution.order import Working
from planarkin.teaching.solution.projections import Projections
from planarkin.teaching.solution.scene import Scene
from planarkin.teaching.solution.sheet import AstrayError, Sheet

__all__ = ["METHODS", "Solution", "worked_solution"]

METHODS = {method.name: method for method in (BasePoint, Centres, Projections)}
# Equations count as singular under the first of these that leaves the results right. Beside a
# change point, accelerations lose digits as the square of the least singular value.
_SINGULAR = (1e-9, 1e-6, 1e-4, 1e-2)


def worked_solution(readings: Readings, method: str = "base-point") -> Solution:
    """Return the solution of one instant. `method` is the one for the velocities."""
    if method not in METHODS:
        names = listed(METHODS, "or")
        raise InputError(say.NO_SUCH_METHOD.format(method=quoted(method), methods=names))
    velocities = _filled(readings, METHODS[method], None)
    sheets, scene = [velocities, _filled(readings, BasePoint, velocities)], velocities.scene
    titles = say.ANALOGUES if readings.measures.analogues else say.RATES
    sections = [
        opening.position(scene),
        opening.kinds_of_motion(scene),
        *(Section(titles[sheet.order], sheet.steps) for sheet in sheets),
        opening.answers(sheets),
    ]
    title = scene.description.name or say.TITLE
    return Solution(title, readings.measures, [section for section in sections if section.steps])


def _filled(readings: Readings, method: type[BasePoint], velocities: Sheet | None) -> Sheet:
    """Work out the velocities; or, given those, the accelerations."""
    for singular in _SINGULAR:
        sheet = Sheet(Scene(readings), velocities)
        with suppress(AstrayError):
            Working(method(sheet), singular).run()
            return sheet
    raise NoSolutionError(say.ASTRAY, readings.graph.description.drives[0].line)
