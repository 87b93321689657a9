"""`planarkin report`."""

from __future__ import annotations

import click

from planarkin.cli import console, options
from planarkin.cli.draw import output_option, steps_option, target, title_of
from planarkin.output.instant import Cells
from planarkin.pictures.geometry.animation import Animation

_STEPS = 72


@click.command()
@options.file_argument
@output_option("The page; its name ends in .html.")
@options.set_params
@options.at
@options.assembly
@options.start
@options.end
@steps_option(_STEPS, f"The steps of the slider; {_STEPS} by default.")
@options.units
@options.digits
@options.analogues
@options.exact
def report(
    file: str,
    out: str | None,
    params: dict[str, str],
    at: str | None,
    assembly: int | None,
    start: str | None,
    end: str | None,
    steps: int,
    units: str | None,
    digits: int | None,
    analogues: bool,
    exact: bool,
) -> None:
    """Write the tables, solution, drawings and plots as one offline page.

    \b
    Example:
      planarkin report shaper.yaml -o shaper.html
    """
    path, _ = target(out, ("html", "htm"))

    def run(file: str) -> None:
        from planarkin.output.page.report import report_page
        from planarkin.output.solution import as_html
        from planarkin.solution.worked import worked_solution

        study, _ = options.open_study(file, params, assembly)
        instant = study.instant(at, study.measures(units, analogues))
        solution = as_html(worked_solution(instant), digits, exact)
        animation, cells = (
            Animation(study, instant, start, end),
            Cells(instant.measures, digits, exact),
        )
        options.warn(study)
        page = report_page(title_of(study), animation, steps, cells, solution, study.warnings)
        console.save(path, page.encode("utf-8", "replace"))

    options.each_file([file], None, run)
