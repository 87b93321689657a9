"""`planarkin structure`."""

import click

from planarkin.cli import console, options
from planarkin.language.catalogue import language, loaded, speaking
from planarkin.output.records import json_head
from planarkin.output.structure import structure_blocks, structure_dot
from planarkin.structure.record import structure as find_structure


@click.command()
@options.file_argument
@options.format_option("table", "json", "markdown", "dot")
@options.set_params
@options.assembly
def structure(file: str, style: str | None, params: dict[str, str], assembly: int | None) -> None:
    """Print the pairs, mobility, Assur groups and assemblies.

    \b
    Example:
      planarkin structure shaper.yaml
      planarkin structure shaper.yaml --format dot | dot -Tsvg > graph.svg
    """

    def run(file: str) -> None:
        study, title = options.Request(params, assembly).open(file, lenient=True)
        description = study.description
        with speaking(language() if style != "json" else loaded("en")):
            record, pose = find_structure(description, assembly, study.pose)
        warnings = [
            remark.located(study.file)
            for remark in (*description.warnings, *pose.warnings, *study.remarks)
        ]
        if style == "json":
            head = json_head(file, description.name, study.measures())
            console.write_json({**head, **record, "warnings": warnings})
        elif style == "dot":
            console.write_data(structure_dot(record, title))
        else:
            console.write_page(title, structure_blocks(record, description.unit), style or "table")
        for warning in warnings:
            console.tell(warning, "warning")

    options.each_file([file], style, run)
