"""`planarkin sweep`."""

from collections.abc import Iterator
from typing import Any

import click

from planarkin.cli import console, options
from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.model.description import Description
from planarkin.model.plane import Real
from planarkin.output import cycle
from planarkin.output.grid import as_markdown
from planarkin.output.records import csv_line, json_head
from planarkin.output.stream import RowWriter
from planarkin.results.cells import Cells
from planarkin.results.filling import Filler
from planarkin.results.names import Quantity, all_quantities
from planarkin.results.results import Results
from planarkin.results.study import Study
from planarkin.results.summary import main_quantities, summarise
from planarkin.solving.ranges import Range

_CELLS_AT_ONCE = 200_000  # bounds the memory of a long sweep, and is worth a progress bar
_ROWS_AT_ONCE = 4000
_NOTES = ("drive is the {drive}.", "drive is the {drive}, between its limit positions.")
_ROWS_A_TABLE = 2000  # after so many, a text table starts again with its header


@click.command()
@options.file_argument
@click.option(
    "--steps", type=int, default=12, metavar="N", help="The number of rows; 12 by default."
)
@options.start
@options.end
@click.option("--summary", is_flag=True, help="Print extremes, strokes, time ratios and limits.")
@click.option("--numbered", is_flag=True, help="Number the rows as draw --show positions does.")
@options.format_option(*options.TABLE_FORMATS)
@click.option("-o", "--output", "out", metavar="OUT", help="Write a .csv, .tsv, .json or .md.")
@options.get
@options.forces
@options.shared(options.turn_start)
def sweep(
    file: str,
    steps: int,
    start: str | None,
    end: str | None,
    summary: bool,
    numbered: bool,
    style: str | None,
    out: str | None,
    get: tuple[str, ...],
    forces: bool,
    **shared: Any,
) -> None:
    """Print a row for each position of a whole cycle, or of a range.

    \b
    Example:
      planarkin sweep shaper.yaml --get ram.s,D.vx,D.ax
      planarkin sweep shaper.yaml --steps 3600 -o shaper.csv
      planarkin sweep shaper.yaml --summary
    """
    request, digits = options.Request(**shared), shared["digits"]
    if summary and numbered:
        raise InputError("--numbered numbers the rows, and a summary has none.\nKeep one.")
    if out is not None:
        from planarkin.cli.saving import TABLE_ENDINGS, refuse_input, style_of

        endings = {ending: own for ending, own in TABLE_ENDINGS.items() if own != "xlsx"}
        style = style_of(out, style, "a sweep", endings)
        refuse_input(out, [file])
        console.need_folder(out)

    def run(file: str) -> None:
        study, title = request.open(file)
        wanted, cells = options.quantities_of(study, get), request.cells(study)
        span, description = study.span(start, end, request.at), study.description
        added = _named_once(options.forces_of(study, forces))
        options.warn(study)
        if summary:
            quantities = wanted or main_quantities(description) + _main_forces(description, added)
            _summary(study, span, quantities, cells, title, style or "table", digits)
        elif style in ("json", "csv", "tsv"):
            quantities = wanted or all_quantities(description, moving_only=True) + added
            writer = RowWriter(style, quantities, digits, console.ascii_only(), numbered)
            _stream(Filler(study.kinematics, span, steps, cells.measures.pace), cells, writer)
        else:
            quantities = wanted or _tabled(description) + _main_forces(description, added)
            filler = Filler(study.kinematics, span, steps, cells.measures.pace)
            _tables(filler, quantities, cells, title, style, numbered)
        options.warn(study)

    # Excel takes CSV for UTF-8 only after a byte order mark.
    with console.into(out, "utf-8-sig" if style in options.SEPARATORS else "utf-8"):
        options.each_file([file], style, run)


def _named_once(quantities: list[Quantity]) -> list[Quantity]:
    """Leave out a joint's force if a pin of the same name has taken its label."""
    first: dict[str, Quantity] = {}
    for quantity in quantities:
        first.setdefault(quantity.label, quantity)
    return list(first.values())


def _main_forces(description: Description, quantities: list[Quantity]) -> list[Quantity]:
    """Return those that a table shows: no components, and no friction where there is none."""
    rubbing = {*description.rubbing, *(n for n, j in description.guided.items() if j.grips)}
    return [
        q
        for q in quantities
        if q.owner not in ("mass", "pinned")
        and not (q.owner == "reaction" and q.field in ("fx", "fy", "force"))
        and (q.field != "friction" or q.name in rubbing)
    ]


def _tabled(description: Description) -> list[Quantity]:
    main = set(main_quantities(description))
    everything = all_quantities(description, moving_only=True)
    return [q for q in everything if q in main or q.field in ("angle", "s")]


def _blocks(filler: Filler, cells: Cells, most: int) -> Iterator[tuple[Real, Results]]:
    """Yield the rows with their positions, and show the progress."""
    steps = filler.steps
    with console.progress(
        steps, tr("Sweeping"), steps > most and not console.on_screen()
    ) as advance:
        for results in filler.blocks(cells.measures, min(most, _ROWS_AT_ONCE)):
            yield cells.measures.positions(results.rows.x, filler.span.step(steps)), results
            advance(results.rows.x.size)


def _stream(filler: Filler, cells: Cells, writer: RowWriter) -> None:
    header = writer.header.encode("utf-8", "replace")
    for positions, results in _blocks(filler, cells, _CELLS_AT_ONCE // len(writer.labels)):
        console.write_data(header + writer.rows(positions, results))
        header = b""


def _tables(
    filler: Filler,
    quantities: list[Quantity],
    cells: Cells,
    title: str,
    style: str | None,
    numbered: bool,
) -> None:
    note = tr(_NOTES[filler.span.rocking], drive=filler.kinematics.schedule.label)
    note += f" {tr('Rates are analogues.')}" * cells.measures.analogues
    done = 0
    for index, (positions, results) in enumerate(_blocks(filler, cells, _ROWS_A_TABLE)):
        table = cycle.rows_table(positions, results, quantities, cells)
        table = cycle.with_numbers(table, done + 1) if numbered else table
        done += positions.size
        if style == "markdown":
            opening = "" if index else as_markdown(title, [note]) + "\n"
            console.write_data(opening + cycle.markdown_rows(table, not index))
        else:
            console.write("\n" * bool(index))
            console.write_page("" if index else title, [table] if index else [note, table], "table")


def _summary(
    study: Study,
    span: Range,
    quantities: list[Quantity],
    cells: Cells,
    title: str,
    style: str,
    digits: int | None,
) -> None:
    summary = summarise(study.kinematics, span, cells.measures, quantities)
    if style == "json":
        head = json_head(study.file, study.description.name, cells.measures)
        record = {**head, **cycle.summary_record(summary), "warnings": study.warnings}
        console.write_json(record, digits)
    elif style in options.SEPARATORS:
        rows = [("section", "name", "field", "value"), *cycle.summary_rows(summary)]
        console.write_data(
            "".join(csv_line(row, options.SEPARATORS[style], digits) for row in rows)
        )
    else:
        label = study.kinematics.schedule.label
        console.write_page(title, cycle.summary_blocks(summary, cells, label), style)
