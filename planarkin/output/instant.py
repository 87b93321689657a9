"""The tables of one instant."""

import numpy as np

from planarkin.language import sentences as say
from planarkin.language import symbols
from planarkin.language.catalogue import tr
from planarkin.language.numbers import arrow, sense, unit_name
from planarkin.output.grid import Column, PageItem, Table, columns_of
from planarkin.results.cells import Cells, drive_lines, found_values
from planarkin.results.fields import LISTED, Field
from planarkin.results.names import Quantity, force_quantities, running_quantities
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum
from planarkin.results.samples import FOLLOWERS, Owner
from planarkin.results.snapshot import Listing


def instant_blocks(
    results: Results, cells: Cells, found: list[tuple[Quantity, Datum, str]], forces: bool = False
) -> list[PageItem]:
    """Return what is asked for, then the points, links, joints, forces and dynamic model."""
    asked = [[q.label, *cells.answer(value, q.kind, unit)] for q, value, unit in found]
    listings = {owner: Listing(results, owner) for owner in LISTED}

    def table(title: str, owner: Owner, fields: str) -> Table:
        return _table(title, listings[owner], fields.split(), cells)

    accelerated = results.graph.description.accelerated
    curved = " a_rel_n" * any(listings["joint"].values("a_rel_n"))
    model = [
        [tr(field.title), cells.text(value, field.kind), cells.unit(field.kind)]
        for name, field in LISTED["drive"].items()
        for value in listings["drive"].values(name)
    ]
    description, added = results.graph.description, []
    if forces:
        from planarkin.output.forces import force_blocks

        added = force_blocks(results, cells)
        model += _titled(results, cells, force_quantities(description))
    unknowns = [
        [name, *cells.answer(x, kind, unit)] for name, x, kind, unit in found_values(results)
    ]
    return [
        values_table(tr(say.FOUND), unknowns),
        drive_lines(results, cells),
        values_table(tr("Asked for"), asked),
        table(tr("Positions and velocities"), "point", "x y vx vy v v_angle"),
        *[table(tr("Accelerations"), "point", "ax ay a a_angle a_t a_n rho")] * accelerated,
        table(tr("Links"), "link", "angle omega alpha motion"),
        table(
            tr("Instant centres of velocity (ic) and acceleration (ac)"),
            "link",
            "ic_x ic_y ac_x ac_y",
        ),
        table(tr("Relative motion on each link (BA is B about A)"), "pair", "length v a_n a_t a"),
        table(
            tr("Sliding joints: relative, carrier and Coriolis terms"),
            "joint",
            f"s v_rel a_rel{curved} v_carrier a_carrier coriolis",
        ),
        *(
            table(tr("Cams and their followers"), owner, " ".join(LISTED[owner]))
            for owner in FOLLOWERS
        ),
        *added,
        values_table(tr("Dynamic model, reduced to the drive"), model),
        values_table(
            tr("Steady running"), _titled(results, cells, running_quantities(description))
        ),
    ]


def _titled(results: Results, cells: Cells, quantities: list[Quantity]) -> list[list[str]]:
    """Return the rows of the drives' fields among some quantities."""
    return [
        [
            tr(q.spec.title) if q.name == "drive" else q.label,
            cells.text(results.value(q), q.kind),
            unit_name(q.unit_in(cells.measures)),
        ]
        for q in quantities
        if q.spec.title
    ]


def values_table(title: str, rows: list[list[str]]) -> Table:
    """Return a table of some quantities, each with its value and unit."""
    return Table(title, [*columns_of("quantity"), Column(tr("value")), *columns_of("unit")], rows)


def _table(title: str, listing: Listing, fields: list[str], cells: Cells) -> Table:
    """Return some fields of each member of a listing, with senses and arrows beside them."""
    columns, texts = (
        columns_of("joint" if listing.owner in FOLLOWERS else listing.owner),
        [listing.names],
    )
    if listing.owner == "pair":
        columns, texts = columns_of("points", "link"), [*texts, list(listing.subject.names)]
    for name in fields if listing.names else ():
        field, values = LISTED[listing.owner][name], listing.values(name)
        turning = field.kind in ("omega", "alpha")
        head = symbols.letter(field.order, True) if turning else tr(field.title or name)
        columns.append(Column(head, cells.measures.unit(field.kind), field.kind == "text"))
        texts.append([cells.text(value, field.kind) for value in values])
        if any(marks := _marks(listing, field, values)):
            columns.append(Column("", words=True, attached=True))
            texts.append(marks)
    return Table(title, columns, [list(row) for row in zip(*texts, strict=True)])


def _marks(listing: Listing, field: Field, values: list[Datum]) -> list[str]:
    numbers = [value if isinstance(value, float) else None for value in values]
    if field.has("heading"):
        return ["" if number is None else arrow(number) for number in numbers]
    if field.has("arrow"):
        ways = zip(numbers, np.degrees(np.angle(field.way(listing.subject))).tolist(), strict=True)
        return [arrow(way + 180 * (number < 0)) if number else "" for number, way in ways]
    return [sense(number or 0) for number in numbers] if field.kind in ("omega", "alpha") else []
