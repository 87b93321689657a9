"""Handouts as one web page, which prints a variant to a sheet."""

from __future__ import annotations

from collections.abc import Iterable

from planarkin.language import sentences
from planarkin.language.catalogue import tr
from planarkin.language.text import printable
from planarkin.output.handout.sheet import DataNotation, Handout
from planarkin.output.page import markup
from planarkin.output.solution.html import HtmlNotation
from planarkin.pictures.drawing.svg import as_svg


class WebNotation(DataNotation, HtmlNotation):
    """The data as HTML."""

    def words(self, text: str) -> str:
        return super().words(printable(text))


def scheme_svg(handout: Handout) -> str:
    """Return the scheme, to a hundredth of a millimetre."""
    return as_svg(handout.scheme(), tr("Kinematic scheme"), 2)


def items(lines: Iterable[str], tag: str = "ul") -> str:
    """Return a list of lines that are HTML already."""
    return "\n".join([f"<{tag}>", *(f"<li>{line}</li>" for line in lines), f"</{tag}>"])


def html_part(handout: Handout, title: str) -> str:
    """Return one variant."""
    notation, problem = WebNotation(handout.problem), handout.problem
    parts = [
        '<article class="variant">',
        f"<h2>{markup.text(handout.heading)}</h2>",
        *[markup.paragraph(handout.student, "student")] * bool(handout.student),
        markup.paragraph(title, "title"),
        markup.picture(scheme_svg(handout)),
        *(markup.paragraph(note, "note") for note in handout.notes),
        f"<h3>{tr(sentences.GIVEN)}</h3>",
        items(map(notation.said, problem.given)),
        f"<h3>{tr(sentences.FIND)}</h3>",
        items(map(notation.said, problem.sought), "ol" if problem.sought[1:] else "ul"),
        "</article>",
    ]
    return "\n".join(parts)


def html_file(parts: list[str], title: str) -> bytes:
    """Return the page."""
    page = markup.document(title, "\n".join(parts), {}, moving=False, kind="handout")
    return page.encode("utf-8", "replace")
