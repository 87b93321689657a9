"""`planarkin analyze`."""

from typing import Any

import click

from planarkin.cli import console, options
from planarkin.errors import Remark
from planarkin.language.catalogue import tr
from planarkin.language.numbers import cell, unit_name
from planarkin.output.grid import PageItem
from planarkin.output.instant import instant_blocks, values_table
from planarkin.output.records import csv_line, json_head, plain_unit
from planarkin.results.cells import Cells, found_values
from planarkin.results.fields import FIELDS
from planarkin.results.names import Quantity, running_quantities
from planarkin.results.results import Results
from planarkin.results.rowwise import Datum
from planarkin.results.samples import FOLLOWERS
from planarkin.results.snapshot import snapshot
from planarkin.results.study import Study


@click.command()
@options.files_argument
@options.format_option(*options.TABLE_FORMATS)
@options.get
@options.forces
@options.symbolic
@options.timeout
@options.shared()
def analyze(
    files: tuple[str, ...],
    style: str | None,
    get: tuple[str, ...],
    forces: bool,
    symbolic: bool,
    timeout: float | None,
    **shared: Any,
) -> None:
    """Print every velocity and acceleration in one position.

    \b
    Example:
      planarkin analyze crank_slider.yaml
      planarkin analyze crank_slider.yaml --at 200 --get B.v,rod.omega
      planarkin analyze engine.yaml --forces
      planarkin analyze crank_slider.yaml --symbolic --get B.v
    """
    request, first, digits = options.Request(**shared), True, shared["digits"]
    options.check_timeout(symbolic, timeout)
    if symbolic and forces:
        raise click.UsageError(
            "--forces does not go with --symbolic: the forces in the joints are only found in "
            "numbers. For the drive's effort, write --get drive.effort."
        )

    def run(file: str) -> None:
        nonlocal first
        study, title = request.open(file, len(files) == 1)
        wanted, asked = options.quantities_of(study, get), list(study.asked)
        results, cells = request.instant(study)
        added = options.forces_of(study, forces) + running_quantities(study.description)
        tabled = style in (None, "table", "markdown") and not wanted
        if not (study.description.accelerated or tabled):  # the tables say it themselves
            text = tr("`known` holds no acceleration, so all accelerations are undefined.")
            study.remarks.append(Remark(text, study.document.known[0].line))
        if symbolic:
            from planarkin.cli.symbolic import SymbolicAnalysis

            analysis = SymbolicAnalysis(file, request.formulas(study, results, timeout), wanted)
            analysis.write(title, style, Cells(cells.measures, digits), first, len(files) == 1)
        elif style == "json":
            console.write_json(_record(file, study, results, wanted, added), digits)
        elif style in options.SEPARATORS:
            rows = _rows(file, results, wanted, asked, added)[not first :]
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
                else instant_blocks(results, cells, study.asked_values(results), forces)
            )
            console.write_data("" if first else "\n")
            console.write_page(title, blocks, style or "table")
        first = False
        options.warn(study)

    options.each_file(files, style, run)


def _record(
    file: str, study: Study, results: Results, wanted: list[Quantity], added: list[Quantity]
) -> dict[str, Any]:
    record = json_head(file, study.description.name, results.measures)
    if found := found_values(results):
        record["found"] = {name: value for name, value, _, _ in found}
    if wanted:
        record.update({quantity.label: results.value(quantity) for quantity in wanted})
    else:
        if study.asked:
            record["find"] = {quantity.label: results.value(quantity) for quantity in study.asked}
        record["mobility"], sections = len(study.description.drives), snapshot(results)
        record.update(points=sections["point"], links=sections["link"], joints=sections["joint"])
        for owner in FOLLOWERS:
            record["joints"].update(sections[owner])
        record.update(sections["drive"])
        if added:
            from planarkin.output.forces import add_fields

            add_fields(record, results, added)
    return {**record, "warnings": study.warnings}


def _rows(
    file: str,
    results: Results,
    wanted: list[Quantity],
    asked: list[Quantity],
    added: list[Quantity],
) -> list[list[Any]]:
    """Return a header and the rows of CSV, led by what the file asks for."""
    if wanted:
        return [["file", *(q.label for q in wanted)], [file, *map(results.value, wanted)]]
    measures, found = results.measures, found_values(results)
    first: list[tuple[str, str, Datum, str]] = [("found", n, x, unit) for n, x, _, unit in found]
    first += [
        (q.name, q.label[len(q.name) + 1 :], results.value(q), q.unit_in(measures))
        for q in asked
        if q.owner != "unknown"
    ]
    rest = [
        (name, field, value, measures.unit(FIELDS[owner][field].kind))
        for owner, section in snapshot(results).items()
        for name, fields in section.items()
        for field, value in fields.items()
        if not asked or Quantity(owner, name, field) not in asked
    ]
    rest += [
        (q.name, q.field, results.value(q), q.unit_in(measures)) for q in added if q not in asked
    ]
    rows = [[file, *row, plain_unit(unit)] for *row, unit in first + rest]
    return [["file", "name", "field", "value", "unit"], *rows]


def _chosen(results: Results, wanted: list[Quantity], cells: Cells) -> list[PageItem]:
    rows = [
        [q.label, cells.text(results.value(q), q.kind), unit_name(q.unit_in(cells.measures))]
        for q in wanted
    ]
    return [values_table("", rows)]
