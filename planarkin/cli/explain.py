"""`planarkin explain`."""

import os
from typing import Any

import click

from planarkin.cli import console, options
from planarkin.errors import InputError
from planarkin.output.solution import as_latex, as_markdown, as_text, needs_xelatex
from planarkin.reading.files import same_file
from planarkin.solution.worked import METHODS, worked_solution

_ENDINGS = {".md": "markdown", ".markdown": "markdown", ".tex": "latex"}
_OTHER_ENDINGS = (".pdf", ".html", ".htm", ".doc", ".docx")  # text would pass for a broken file
_RENDERERS = {"markdown": as_markdown, "latex": as_latex}


def _style_for(output: str, file: str) -> str:
    """Return the format that the name of the output asks for."""
    ending = os.path.splitext(output)[1].lower()
    if ending in _OTHER_ENDINGS:
        raise InputError(
            f"explain does not write {ending} files.\n"
            "Write a .txt, .md or .tex file; pdflatex makes a PDF of the last, and "
            "planarkin report makes a web page."
        )
    if same_file(output, file):
        raise InputError(f"{output} is the mechanism's own file.\nGive -o another name.")
    return _ENDINGS.get(ending, "text")


@click.command()
@options.file_argument
@options.format_option("text", "markdown", "latex")
@click.option(
    "--method",
    type=click.Choice(list(METHODS), case_sensitive=False),
    default="base-point",
    help="How velocities are found; base-point by default.",
)
@click.option(
    "-o", "--output", metavar="OUT", help="Write to a file; .md and .tex choose the format."
)
@options.forces
@options.shared()
def explain(
    file: str, style: str | None, method: str, output: str | None, forces: bool, **shared: Any
) -> None:
    """Print the solution of one position step by step, as a textbook would.

    \b
    Example:
      planarkin explain crank_slider.yaml
      planarkin explain shaper.yaml --method centres -o shaper.tex
    """
    target = None if output == "-" else output
    implied = _style_for(target, file) if target else "text"
    style, request = style or implied, options.Request(**shared)
    digits, exact = request.digits, request.exact

    def run(file: str) -> None:
        study, title = request.open(file)
        results = request.instant(study)[0]
        options.forces_of(study, forces)
        solution = worked_solution(results, method, study, forces)._replace(title=title)
        if style == "text" and not target:
            screen = console.width(), console.spell, console.bold
            if console.on_screen():
                console.write(as_text(solution, digits, exact, *screen))
            else:
                console.write_data(as_text(solution, digits, exact, console.width()))
        else:
            page = _RENDERERS.get(style, as_text)(solution, digits, exact)
            if target:
                console.save(target, page.encode("utf-8", "replace"))
            else:
                console.write_data(page)
            if style == "latex" and needs_xelatex(page):
                console.tell("pdflatex cannot set some of these names; use xelatex.", "note")
        options.warn(study)

    options.each_file([file], None, run)
