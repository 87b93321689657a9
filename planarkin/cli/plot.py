"""`planarkin plot`."""

from typing import Any

import click

from planarkin.cli import options
from planarkin.cli.draw import ENDINGS, output_option, save_picture, target, title_of
from planarkin.errors import InputError
from planarkin.pictures.geometry.traces import curves_over

_MOST_CURVES = 60


@click.command()
@options.file_argument
@output_option("The plot: SVG, PNG, PDF or GIF, by its ending.")
@options.get
@options.start
@options.end
@options.shared(options.turn_start, forms=False)
def plot(
    file: str,
    out: str | None,
    get: tuple[str, ...],
    start: str | None,
    end: str | None,
    **shared: Any,
) -> None:
    """Plot quantities over the cycle, with their extremes.

    \b
    Example:
      planarkin plot shaper.yaml --get ram.s,D.vx,D.ax -o ram.svg
    """
    (path, ending), request = target(out, ENDINGS), options.Request(**shared)

    def run(file: str) -> None:
        from planarkin.pictures.drawing.files import sheets_file
        from planarkin.pictures.drawing.plots import plot_sheet

        study, _ = request.open(file)
        wanted = list(dict.fromkeys(options.quantities_of(study, get)))
        if words := [quantity.label for quantity in wanted if quantity.kind == "text"]:
            raise InputError(f"{words[0]} is a word, not a number.\nList it with planarkin sweep.")
        if len(wanted) > _MOST_CURVES:
            raise InputError(f"a plot holds {_MOST_CURVES} curves at most.\nMake several.")
        cells, span = request.cells(study), study.span(start, end, request.at)
        if span.start == span.end:
            raise InputError("the range has no length.\nGive different ends with --from and --to.")
        curves = curves_over(study.kinematics, span, cells.measures, wanted)
        options.warn(study)
        title = title_of(study)
        sheet = plot_sheet(curves, cells, study.kinematics.schedule.label, title)
        save_picture(path, sheets_file([sheet], title, ending))

    options.each_file([file], None, run)
