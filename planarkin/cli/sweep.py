"""`planarkin sweep`."""

from __future__ import annotations

import sys

import click

from planarkin.cli import console, options
from planarkin.model.description import Description
from planarkin.output import cycle
from planarkin.output.grid import as_markdown, as_text
from planarkin.output.instant import Cells
from planarkin.output.records import csv_line, json_head, json_line
from planarkin.results.names import Quantity, all_quantities
from planarkin.results.study import Study
from planarkin.results.summary import main_quantities, summarise
from planarkin.solving.ranges import Range

_CELLS_AT_ONCE = 200_000  # bounds the memory of a long sweep, and is worth a progress bar
_ROWS_A_TABLE = 2000  # after so many, a text table starts again with its header


@click.command()
@options.file_argument
@click.option(
    "--steps", type=int, default=12, metavar="N", help="The number of rows; 12 by default."
)
@options.start
@options.end
@click.option("--summary", is_flag=True, help="Print extremes, strokes, time ratios and limits.")
@options.format_option(*options.TABLE_FORMATS)
@options.get
@options.set_params
@options.turn_start
@options.assembly
@options.units
@options.digits
@options.analogues
@options.exact
def sweep(
    file: str,
    steps: int,
    start: str | None,
    end: str | None,
    summary: bool,
    style: str | None,
    get: tuple[str, ...],
    params: dict[str, str],
    at: str | None,
    assembly: int | None,
    units: str | None,
    digits: int | None,
    analogues: bool,
    exact: bool,
) -> None:
    """Print a row for each position of a whole cycle, or of a range.

    \b
    Example:
      planarkin sweep shaper.yaml --get ram.s,D.vx,D.ax
      planarkin sweep shaper.yaml --steps 3600 --format csv > shaper.csv
      planarkin sweep shaper.yaml --summary
    """

    def run(file: str) -> None:
        study, title = options.open_study(file, params, assembly)
        wanted = options.quantities_of(study, get)
        cells = Cells(study.measures(units, analogues), digits, exact)
        span = study.span(start, end, at)
        options.warn(study)
        if summary:
            _summary(study, span, wanted, cells, title, style or "table", digits)
        elif style in ("json", "csv", "tsv"):
            quantities = wanted or all_quantities(study.description, moving_only=True)
            _stream(
                study,
                span,
                steps,
                cells,
                cycle.RowWriter(style, quantities, digits, console.ascii_only()),
            )
        else:
            _tables(study, span, steps, wanted or _tabled(study.description), cells, title, style)

    options.each_file([file], style, run)


def _tabled(description: Description) -> list[Quantity]:
    main = set(main_quantities(description))
    everything = all_quantities(description, moving_only=True)
    return [q for q in everything if q in main or q.field in ("angle", "s")]


def _stream(study: Study, span: Range, steps: int, cells: Cells, writer: cycle.RowWriter) -> None:
    block = _CELLS_AT_ONCE // len(writer.labels)
    blocks = study.sweep(span, steps, cells.measures, min(block, 4000))
    header = writer.header()
    with console.progress(steps, "Sweeping", steps > block and not sys.stdout.isatty()) as advance:
        for results in blocks:
            positions = cells.measures.positions(results.rows.x, span.step(steps))
            console.write_data(header + writer.rows(positions, results))
            header = ""
            advance(len(positions))


def _tables(
    study: Study,
    span: Range,
    steps: int,
    quantities: list[Quantity],
    cells: Cells,
    title: str,
    style: str | None,
) -> None:
    blocks = study.sweep(span, steps, cells.measures, _ROWS_A_TABLE)
    note = f"drive is the {study.kinematics.schedule.label}"
    note += ", between its limit positions." if span.rocking else "."
    note += " Rates are analogues." * cells.measures.analogues
    with console.progress(
        steps, "Sweeping", steps > _ROWS_A_TABLE and not sys.stdout.isatty()
    ) as advance:
        for index, results in enumerate(blocks):
            positions = cells.measures.positions(results.rows.x, span.step(steps))
            table = cycle.rows_table(positions, results, quantities, cells)
            if style == "markdown":
                opening = "" if index else as_markdown(title, [note]) + "\n"
                console.write_data(opening + cycle.markdown_rows(table, not index))
            elif index:
                console.write("\n" + as_text("", [table], console.width(), console.spell))
            else:
                console.write_page(title, [note, table], "table")
            advance(len(positions))


def _summary(
    study: Study,
    span: Range,
    wanted: list[Quantity],
    cells: Cells,
    title: str,
    style: str,
    digits: int | None,
) -> None:
    quantities = wanted or main_quantities(study.description)
    summary = summarise(study.kinematics, span, cells.measures, quantities)
    if style == "json":
        head = json_head(study.file, study.description.name, cells.measures)
        record = {**head, **cycle.summary_record(summary), "warnings": study.warnings}
        console.write_data(json_line(record, digits, console.ascii_only()))
    elif style in options.SEPARATORS:
        rows = [("section", "name", "field", "value"), *cycle.summary_rows(summary)]
        console.write_data(
            "".join(csv_line(row, options.SEPARATORS[style], digits) for row in rows)
        )
    else:
        label = study.kinematics.schedule.label
        console.write_page(title, cycle.summary_blocks(summary, cells, label), style)
