"""A polygon's sides as a table, for drawing it by hand."""

import math

from planarkin.errors import NoSolutionError
from planarkin.language.catalogue import tr
from planarkin.language.numbers import arrow, shown
from planarkin.model.plane import bearing
from planarkin.output.grid import Column, Table, columns_of
from planarkin.pictures.drawing.scales import force_scale, scale_for, scale_text
from planarkin.pictures.geometry.parts import Parts
from planarkin.pictures.geometry.polygons import Polygon, Side, polygon
from planarkin.results.cells import DASH, Cells
from planarkin.results.results import Results


def scaled_polygon(
    instant: Results, parts: Parts, name: str, asked: float | None = None, inset: bool = False
) -> tuple[Polygon, float]:
    """Return a polygon with the one scale that its picture and its table share."""
    found = polygon(instant, parts, name)
    if not found:
        raise NoSolutionError(
            tr(
                "`known` holds no acceleration, so there is no polygon of accelerations.\n"
                "Add one for each degree of freedom, even if it is 0."
            )
        )
    return found, scale_for(found.outline(), asked, inset)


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
    names = [side.symbol.plain, tr(side.kind), side.start.symbol.short, side.end.symbol.short]
    return [*names, *_measured(side.vector, scale, digits)]


def force_tables(instant: Results, parts: Parts, asked: float | None, cells: Cells) -> list[Table]:
    """Return the sides of each group's force polygon."""
    from planarkin.pictures.geometry.forces import force_views

    measured = {"value": "N", "length": "mm", "direction": "deg"}
    columns = [*columns_of("force", "on"), *(Column(tr(t), unit) for t, unit in measured.items())]
    columns.append(Column("", words=True, attached=True))
    tables = []
    for view in force_views(instant, parts):
        scale = force_scale(view.outline(), asked)
        rows = [
            [a.symbol.plain, parts.numbering.word(a.body), *_measured(a.value, scale, cells.digits)]
            for a in view.outer + view.inner
            if a.at is not None
        ]
        tables.append(Table(f"{view.title}, μ_F = {scale_text(scale, 'N')}", columns, rows))
    return tables


def _measured(vector: complex, scale: float, digits: int) -> list[str]:
    if not math.isfinite(size := abs(vector)):
        return [DASH, DASH, DASH, ""]
    degrees = round(math.degrees(bearing(vector)), 9) % 360
    direction = [shown(degrees, digits), arrow(degrees)] if size else [DASH, ""]
    return [shown(size, digits), shown(size / scale, digits), *direction]
