"""`planarkin report`."""

from typing import Any

import click

from planarkin.cli import console, options
from planarkin.cli.draw import output_option, steps_option, target, title_of
from planarkin.language.catalogue import tr
from planarkin.language.sentences import FIGURES
from planarkin.pictures.geometry.animation import Animation

_STEPS = 72


@click.command()
@options.file_argument
@output_option("The page; its name ends in .html.")
@options.start
@options.end
@steps_option(_STEPS, f"The steps of the slider; {_STEPS} by default.")
@options.shared()
def report(
    file: str, out: str | None, start: str | None, end: str | None, steps: int, **shared: Any
) -> None:
    """Write the tables, solution, drawings and plots as one offline page.

    \b
    Example:
      planarkin report shaper.yaml -o shaper.html
    """
    (path, _), request = target(out, ("html", "htm")), options.Request(**shared)

    def run(file: str) -> None:
        from planarkin.output.page.report import report_page
        from planarkin.output.solution import as_html
        from planarkin.output.solution.figures import sheets_of
        from planarkin.pictures.drawing.svg import as_svg
        from planarkin.solution.worked import worked_solution

        study, _ = request.open(file)
        instant, cells = request.instant(study)
        worked = worked_solution(instant, study=study, forces=study.description.has_dynamics)
        sheets = sheets_of(worked, study, instant, cells)
        figures = {name: as_svg(sheet, tr(FIGURES[name]), 2) for name, sheet in sheets.items()}
        solution = as_html(worked, request.digits, request.exact, figures)
        still = study.description.driveless and start is None and end is None
        animation = None if still else Animation(study, instant, start, end)
        page = report_page(title_of(study), instant, animation, steps, cells, solution, study)
        options.warn(study)
        console.save(path, page.encode("utf-8", "replace"))

    options.each_file([file], None, run)
