"""A polygon's sides as a table, for drawing it by hand."""

import math

from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.language.numbers import arrow, number
from planarkin.model.plane import bearing
from planarkin.output.grid import Column, Table, columns_of
from planarkin.pictures.drawing.scales import scale_for, scale_text
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.polygons import Polygon, Side, polygon
from planarkin.results.cells import DASH, Cells
from planarkin.results.results import Results


def scaled_polygon(
    instant: Results, parts: Parts, name: str, asked: float | None = None
) -> tuple[Polygon, float]:
    """Return a polygon with the one scale that its picture and its table share."""
    found = polygon(instant, parts, name)
    if not found:
        raise NoSolutionError(
            "`known` holds no acceleration, so there is no polygon of accelerations.\n"
            "Add one for each degree of freedom, even if it is 0."
        )
    return found, scale_for(found.outline(), asked)


def segments_table(polygon: Polygon, scale: float, cells: Cells) -> Table:
    """Return each side's ends, value, length on the paper and direction."""
    measured = {"value": polygon.unit, "length": "mm", "direction": "deg"}
    columns = columns_of("vector", "kind", "from", "to")
    columns += [Column(tr(title), unit) for title, unit in measured.items()]
    columns.append(Column("", words=True, attached=True))
    title = f"{polygon.title}, μ_{polygon.name[0]} = "
    rows = [_row(side, scale, cells.digits) for side in polygon.sides]
    return Table(title + scale_text(scale, polygon.unit), columns, rows)


def _row(side: Side, scale: float, digits: int) -> list[str]:
    size, degrees = abs(side.vector), round(math.degrees(bearing(side.vector)), 9) % 360
    names = [side.symbol.plain, tr(side.kind), side.start.symbol.short, side.end.symbol.short]
    direction = [number(degrees, digits), arrow(degrees)] if size else [DASH, ""]
    return [*names, number(size, digits), number(size / scale, digits), *direction]
