"""`planarkin analyze`."""

from __future__ import annotations

from typing import Any

import click

from planarkin.cli import console, options
from planarkin.language.numbers import cell
from planarkin.output.grid import Column, PageItem, Table
from planarkin.output.instant import Cells, instant_blocks
from planarkin.output.records import csv_line, json_head, json_line, plain_unit
from planarkin.results.names import FIELDS, Quantity
from planarkin.results.results import Results
from planarkin.results.snapshot import snapshot
from planarkin.results.study import Study


@click.command()
@options.files_argument
@options.format_option(*options.TABLE_FORMATS)
@options.get
@options.set_params
@options.at
@options.assembly
@options.units
@options.digits
@options.analogues
@options.exact
def analyze(
    files: tuple[str, ...],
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
    """Print every velocity and acceleration in one position.

    \b
    Example:
      planarkin analyze crank_slider.yaml
      planarkin analyze crank_slider.yaml --at 200 --get B.v,rod.omega
    """
    first = True

    def run(file: str) -> None:
        nonlocal first
        study, title = options.open_study(file, params, assembly, len(files) == 1)
        wanted = options.quantities_of(study, get)
        results = study.instant(at, study.measures(units, analogues))
        if style == "json":
            record = _record(file, study, results, wanted)
            console.write_data(json_line(record, digits, console.ascii_only()))
        elif style in options.SEPARATORS:
            rows = _rows(file, results, wanted)[not first :]
            console.write_data(
                "".join(csv_line(r, options.SEPARATORS[style], digits) for r in rows)
            )
        elif wanted and style is None:
            values = [cell(results.value(quantity), digits) for quantity in wanted]
            console.write_data("\t".join([file] * (len(files) > 1) + values) + "\n")
        else:
            cells = Cells(results.measures, digits, exact)
            blocks = _chosen(results, wanted, cells) if wanted else instant_blocks(results, cells)
            console.write_data("" if first else "\n")
            console.write_page(title, blocks, style or "table")
        first = False
        options.warn(study)

    options.each_file(files, style, run)


def _record(file: str, study: Study, results: Results, wanted: list[Quantity]) -> dict[str, Any]:
    record = json_head(file, study.description.name, results.measures)
    if wanted:
        record.update({quantity.label: results.value(quantity) for quantity in wanted})
    else:
        record["mobility"], sections = len(study.description.drives), snapshot(results)
        record.update(points=sections["point"], links=sections["link"], joints=sections["joint"])
        record.update(sections["drive"])
    return {**record, "warnings": study.warnings}


def _rows(file: str, results: Results, wanted: list[Quantity]) -> list[list[Any]]:
    """Return a header and the rows of CSV."""
    if wanted:
        return [["file", *(q.label for q in wanted)], [file, *map(results.value, wanted)]]
    return [["file", "name", "field", "value", "unit"]] + [
        [file, name, field, value, plain_unit(results.measures.unit(FIELDS[owner][field]))]
        for owner, section in snapshot(results).items()
        for name, fields in section.items()
        for field, value in fields.items()
    ]


def _chosen(results: Results, wanted: list[Quantity], cells: Cells) -> list[PageItem]:
    columns = [Column("quantity", words=True), Column("value"), Column("unit", words=True)]
    rows = [
        [q.label, cells.text(results.value(q), q.kind), cells.measures.unit(q.kind)] for q in wanted
    ]
    return [Table("", columns, rows)]
