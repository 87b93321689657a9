"""`planarkin analyze`."""

from typing import Any

import click

from planarkin.cli import console, options
from planarkin.language.numbers import cell
from planarkin.output.grid import PageItem
from planarkin.output.instant import instant_blocks, values_table
from planarkin.output.records import csv_line, json_head, plain_unit
from planarkin.results.cells import Cells
from planarkin.results.fields import FIELDS
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.snapshot import snapshot
from planarkin.results.study import Study


@click.command()
@options.files_argument
@options.format_option(*options.TABLE_FORMATS)
@options.get
@options.shared()
def analyze(files: tuple[str, ...], style: str | None, get: tuple[str, ...], **shared: Any) -> None:
    """Print every velocity and acceleration in one position.

    \b
    Example:
      planarkin analyze crank_slider.yaml
      planarkin analyze crank_slider.yaml --at 200 --get B.v,rod.omega
    """
    request, first, digits = options.Request(**shared), True, shared["digits"]

    def run(file: str) -> None:
        nonlocal first
        study, title = request.open(file, len(files) == 1)
        wanted, asked = options.quantities_of(study, get), list(study.asked)
        results, cells = request.instant(study)
        if style == "json":
            console.write_json(_record(file, study, results, wanted), digits)
        elif style in options.SEPARATORS:
            rows = _rows(file, results, wanted, asked)[not first :]
            console.write_data(
                "".join(csv_line(r, options.SEPARATORS[style], digits) for r in rows)
            )
        elif wanted and style is None:
            values = [cell(results.value(quantity), digits) for quantity in wanted]
            console.write_data("\t".join([file] * (len(files) > 1) + values) + "\n")
        else:
            blocks = (
                _chosen(results, wanted, cells)
                if wanted
                else instant_blocks(results, cells, study.found(results))
            )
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
        if study.asked:
            record["find"] = {quantity.label: results.value(quantity) for quantity in study.asked}
        record["mobility"], sections = len(study.description.drives), snapshot(results)
        record.update(points=sections["point"], links=sections["link"], joints=sections["joint"])
        record.update(sections["drive"])
    return {**record, "warnings": study.warnings}


def _rows(
    file: str, results: Results, wanted: list[Quantity], asked: list[Quantity]
) -> list[list[Any]]:
    """Return a header and the rows of CSV, led by what the file asks for."""
    if wanted:
        return [["file", *(q.label for q in wanted)], [file, *map(results.value, wanted)]]
    first = [(q.name, q.label[len(q.name) + 1 :], results.value(q), q.kind) for q in asked]
    rest = [
        (name, field, value, FIELDS[owner][field].kind)
        for owner, section in snapshot(results).items()
        for name, fields in section.items()
        for field, value in fields.items()
        if not asked or Quantity(owner, name, field) not in asked
    ]
    rows = [[file, *row, plain_unit(results.measures.unit(kind))] for *row, kind in first + rest]
    return [["file", "name", "field", "value", "unit"], *rows]


def _chosen(results: Results, wanted: list[Quantity], cells: Cells) -> list[PageItem]:
    rows = [
        [q.label, cells.text(results.value(q), q.kind), cells.measures.unit(q.kind)] for q in wanted
    ]
    return [values_table("", rows)]
