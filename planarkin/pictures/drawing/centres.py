"""The instant centres on the scheme: their construction lines, and the points' velocities."""

import cmath
from collections.abc import Iterable
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.language.symbols import Symbol
from planarkin.model.plane import unit
from planarkin.pictures.drawing.figures import arrow
from planarkin.pictures.drawing.labels import beside
from planarkin.pictures.drawing.palette import DASHED, GREEN, PAPER, PURPLE
from planarkin.pictures.drawing.polygon import scale_note
from planarkin.pictures.drawing.scales import round_scale
from planarkin.pictures.drawing.shapes import Pen, Ring, Shape, Sketch, Stroke, Tag, box_of
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.scheme import Scheme
from planarkin.results.cells import Cells
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.subjects import Subject

_NEAR = 2.0  # times the scheme's diagonal: a centre that is further off would dwarf it
_STUB = 25.0  # mm of a construction line whose centre is not on the sheet
_LONGEST = 32.0  # mm of velocity


class Centre(NamedTuple):
    """A link's instant centre, which is NaN if it does not turn, and where lines to it start."""

    link: str
    symbol: Symbol
    at: complex
    shown: bool
    points: list[str]


def is_near(at: complex, scheme: Scheme, size: float) -> bool:
    """Tell whether a centre fits on the sheet."""
    low, high = box_of(scheme.outline()).corners
    return abs(at - (low + high) / 2) <= _NEAR * (abs(high - low) or size)


def centres_of(results: Results, parts: Parts, scheme: Scheme) -> list[Centre]:
    """Return the centre of each moving link."""
    centres = []
    for body in scheme.links:
        link = parts.names[body]
        x, y = (float(results.get(Quantity("link", link, f"ic_{axis}"))[0]) for axis in "xy")
        at = complex(x, y) / results.measures.factor("length")
        shown = is_near(at, scheme, results.graph.size)
        riders = [
            t.point for t in parts.graph.passages.values() if t.guide == body and not t.contact
        ]
        centres.append(
            Centre(link, parts.numbering.centre(body), at, shown, parts.points(body) + riders)
        )
    return centres


def with_centres(
    sketch: Sketch, centres: list[Centre], results: Results, cells: Cells, scale: float
) -> Sketch:
    """Return a sketch of the scheme, at `scale`, with the centres and the velocities added."""
    points, factor = results.graph.description.points, results.measures.factor("speed")
    places = {point: complex(results.vector(point, 0)[0]) / scale for point in points}
    speeds = {point: complex(results.vector(point, 1)[0]) * factor for point in points}
    per_mm = round_scale(max(map(abs, speeds.values())) / _LONGEST)
    lines, tags = [], list(sketch.tags)
    marks: list[Shape] = []
    for centre in centres:
        at = centre.at / scale
        across = 1j * unit(_velocity(centre, results))
        for point in centre.points:
            toward = unit(at - places[point]) if cmath.isfinite(at) else across
            lines.append([places[point], at if centre.shown else places[point] + _STUB * toward])
        if centre.shown:
            marks.append(ring(at, places.values()))
    for point, speed in speeds.items():
        if speed:
            ends = [places[point], places[point] + speed / per_mm]
            marks += arrow(ends, Pen(GREEN, 0.4), f"v_{point}")
            tags.append(Tag((Symbol("v", point),), beside(ends[0], ends[1], 1, 0.8), GREEN, 3.4))
    notes = [*sketch.notes, scale_note("v", per_mm, results.measures.unit("speed"))]
    notes += [[Symbol(_remark(centre, results, cells))] for centre in centres if not centre.shown]
    return Sketch([Stroke(lines, Pen(PURPLE, 0.2, DASHED)), *sketch.shapes, *marks], tags, notes)


def ring(at: complex, points: Iterable[complex]) -> Ring:
    """Return a centre's mark, which goes round any point that is there."""
    free = all(abs(at - place) > 1.8 for place in points)
    return Ring(at, 1.0 if free else 1.8, Pen(PURPLE, 0.35, fill=PAPER if free else None))


def off_sheet(name: str, at: complex, cells: Cells) -> str:
    """Say where a centre is that is too far off to be shown."""
    at *= cells.measures.factor("length")
    x, y = (cells.phrase(part, "length") for part in (at.real, at.imag))
    return tr("{centre} is off the sheet, at x = {x}, y = {y}.", centre=name, x=x, y=y)


def _velocity(centre: Centre, results: Results) -> complex:
    """Return the velocity of one point of a link."""
    return complex(Subject(results.samples, "link", [centre.link])["v"][0])


def _remark(centre: Centre, results: Results, cells: Cells) -> str:
    """Say where a centre is that the sheet does not show."""
    link = results.kinematics.numbering.word(results.graph.index[centre.link])
    name = f"{centre.symbol.short} ({link})"
    if cmath.isfinite(centre.at):
        return off_sheet(name, centre.at, cells)
    if _velocity(centre, results):
        return tr("{centre} is at infinity: the link does not turn in this position.", centre=name)
    return tr("{centre} is undefined: the link stands still in this position.", centre=name)
