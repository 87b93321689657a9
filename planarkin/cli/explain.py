"""`planarkin explain`."""

import base64
import os
from typing import Any
from urllib.parse import quote

import click

from planarkin.cli import console, options
from planarkin.errors import InputError
from planarkin.language.catalogue import tr
from planarkin.language.sentences import FIGURES
from planarkin.output.solution import as_latex, as_markdown, as_text, needs_xelatex
from planarkin.pictures.drawing.shapes import Sheet
from planarkin.reading.files import same_file
from planarkin.solution.worked import METHODS, worked_solution

_ENDINGS = {".md": "markdown", ".markdown": "markdown", ".tex": "latex"}
_OTHER_ENDINGS = (".pdf", ".html", ".htm", ".doc", ".docx")  # text would pass for a broken file


def _style_for(output: str, file: str) -> str:
    """Return the format that the name of the output asks for."""
    ending = os.path.splitext(output)[1].lower()
    if ending in _OTHER_ENDINGS:
        raise InputError(
            f"explain does not write {ending} files.\n"
            "Write a .txt, .md or .tex file. pandoc makes Word of the second, and LaTeX a PDF of "
            "the last; planarkin report makes a web page."
        )
    if same_file(output, file):
        raise InputError(f"{output} is the mechanism's own file.\nGive -o another name.")
    return _ENDINGS.get(ending, "text")


def _addresses(sheets: dict[str, Sheet], page: str | None) -> dict[str, str]:
    """Write a Markdown file's pictures beside it. Where there is no file, the page holds them."""
    from planarkin.pictures.drawing.fonts import has_matplotlib
    from planarkin.pictures.drawing.svg import as_svg

    found, beside = {}, page and (os.path.isfile(page) or not os.path.exists(page))
    for name, sheet in sheets.items():
        svg = as_svg(sheet, tr(FIGURES[name]), 2).encode("utf-8", "replace")
        if not (page and beside):
            found[name] = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
            continue
        path = f"{os.path.splitext(page)[0]}-{name}.{'png' if has_matplotlib() else 'svg'}"
        if has_matplotlib():
            from planarkin.cli.draw import save_picture
            from planarkin.pictures.drawing.files import sheets_file

            save_picture(path, sheets_file([sheet], "", "png"))
        else:
            console.save(path, svg)
        found[name] = quote(os.path.basename(path), errors="surrogateescape")
    return found


@click.command()
@options.file_argument
@options.format_option("text", "markdown", "latex")
@click.option(
    "--method",
    type=click.Choice(list(METHODS), case_sensitive=False),
    default="base-point",
    help="How the rates are found; base-point by default.",
)
@click.option(
    "-o", "--output", metavar="OUT", help="Write to a file; .md and .tex choose the format."
)
@options.get
@options.forces
@options.symbolic
@options.timeout
@options.shared()
def explain(
    file: str,
    style: str | None,
    method: str,
    output: str | None,
    get: tuple[str, ...],
    forces: bool,
    symbolic: bool,
    timeout: float | None,
    **shared: Any,
) -> None:
    """Print the solution of one position step by step, as a textbook would.

    \b
    Example:
      planarkin explain crank_slider.yaml
      planarkin explain shaper.yaml --get D.v --lang ru
      planarkin explain shaper.yaml --method centres -o shaper.tex
    """
    options.check_timeout(symbolic, timeout)
    target = None if output == "-" else output
    implied = _style_for(target, file) if target else "text"
    style, request = style or implied, options.Request(**shared)
    digits, exact = request.digits, request.exact

    def run(file: str) -> None:
        study, title = request.open(file)
        wanted, (results, cells) = options.quantities_of(study, get), request.instant(study)
        options.forces_of(study, forces)
        solution = worked_solution(results, method, study, forces, wanted)._replace(title=title)
        if symbolic:
            from planarkin.solution.lettering import with_formulas

            solution = with_formulas(solution, request.formulas(study, results, timeout), wanted)
        if style == "text" and not target:
            screen = console.width(), console.spell, console.bold
            if console.on_screen():
                console.write(as_text(solution, digits, exact, *screen))
            else:
                console.write_data(as_text(solution, digits, exact, console.width()))
        else:
            if style == "text":
                page = as_text(solution, digits, exact)
            else:
                from planarkin.output.solution.figures import sheets_of

                sheets = sheets_of(solution, study, results, cells)
                if style == "latex":
                    page = as_latex(solution, digits, exact, sheets)
                else:
                    page = as_markdown(solution, digits, exact, _addresses(sheets, target))
            if target:
                console.save(target, page.encode("utf-8", "replace"))
            else:
                console.write_data(page)
            if style == "latex" and needs_xelatex(page):
                console.tell(
                    tr("this document has letters beyond Latin; compile it with xelatex."), "note"
                )
        options.warn(study)

    options.each_file([file], None, run)
