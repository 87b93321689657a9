"""The worked solution that a textbook would print, as data."""

from __future__ import annotations

from contextlib import suppress
from itertools import combinations_with_replacement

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
    sheets = _sheets(readings, METHODS[method])
    scene = sheets[0].scene
    titles = say.ANALOGUES if readings.measures.analogues else say.RATES
    sections = [
        opening.position(scene),
        opening.kinds_of_motion(scene),
        *(Section(titles[sheet.order], sheet.steps) for sheet in sheets),
        opening.answers(sheets),
    ]
    title = scene.description.name or say.TITLE
    return Solution(title, readings.measures, [section for section in sections if section.steps])


def _sheets(readings: Readings, method: type[BasePoint]) -> list[Sheet]:
    """Work out the velocities and the accelerations, taking as little as may be for singular."""
    for first, second in combinations_with_replacement(_SINGULAR, 2):
        with suppress(AstrayError):
            velocities = Sheet(Scene(readings))
            Working(method(velocities), first).run()
            accelerations = Sheet(velocities.scene, velocities)
            Working(BasePoint(accelerations), second).run()
            return [velocities, accelerations]
    raise NoSolutionError(say.ASTRAY, readings.graph.description.drives[0].line)
