"""Variants as Moodle XML: in one category, an embedded-answers (cloze) question for each."""

from __future__ import annotations

import base64
import math
import re
from fractions import Fraction
from xml.sax.saxutils import escape

from planarkin.language import problem_sentences as say
from planarkin.language import sentences
from planarkin.language.catalogue import tr, tr_in
from planarkin.language.nouns import capitalised
from planarkin.language.text import printable
from planarkin.marking.cloze import code_of
from planarkin.marking.marks import Marker
from planarkin.output.handout.html import WebNotation, items, scheme_svg
from planarkin.output.handout.sheet import Handout
from planarkin.output.page import markup
from planarkin.results.names import Quantity
from planarkin.results.typed import MOTIONS
from planarkin.setting.quiz import Window, windows

_FIGURE = "scheme.svg"


def _inert(html: str) -> str:
    """Return HTML in which no brace can open an answer's field."""
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _in_field(text: str) -> str:
    """Return text for an answer's field, with what could end it or be markup as entities.

    Moodle decodes entities there before it unescapes a #, so these reach the browser whole.
    """
    return re.sub(r'[&<>"{}~#\\]', lambda match: f"&\\#{ord(match[0])};", printable(text))


def _alternative(window: Window) -> str:
    numbers = f"{window.value + 0.0:.10g}:{window.tolerance:.6g}"
    if not window.hint:
        return f"={numbers}"
    return f"%0%{numbers}#{_in_field(capitalised(window.hint) + tr_in('stop', '.'))}"


def _field(marker: Marker, quantity: Quantity, weight: int) -> str:
    if quantity.kind == "text":
        true = marker.results.value(quantity)
        choices = ("=" * (kind == true) + _in_field(tr(kind)) for kind in MOTIONS)
        return f"{{{weight}:MULTICHOICE:{'~'.join(choices)}}}"
    return f"{{{weight}:NUMERICAL:{'~'.join(map(_alternative, windows(marker, quantity)))}}}"


def _weights(points: list[float]) -> list[int]:
    """Return whole numbers in the same proportions, since a field's weight has no decimals."""
    shares = [Fraction(one).limit_denominator(1000) for one in points]
    common = math.lcm(*(share.denominator for share in shares))
    return [int(share * common) for share in shares] if any(shares) else [1] * len(shares)


def quiz_part(handout: Handout, title: str, marker: Marker) -> str:
    """Return one question. Its text starts with the variant, by which `check` knows an export's."""
    notation, asked = WebNotation(handout.problem), marker.study.asked
    weights = _weights([question.points for question in asked.values()])
    fields = (
        f"{_inert(notation.said(said))}: {_field(marker, quantity, weight)}"
        for said, quantity, weight in zip(handout.problem.sought, asked, weights, strict=True)
    )
    statement = [
        markup.paragraph(f"{handout.heading} [{code_of(marker.study)}]"),
        markup.paragraph(title),
        f'<p><img src="@@PLUGINFILE@@/{_FIGURE}" alt="{tr("Kinematic scheme")}" '
        'style="max-width: 100%; height: auto"></p>',
        *map(markup.paragraph, handout.notes),
        f"<h4>{tr(sentences.GIVEN)}</h4>",
        items(map(notation.said, handout.problem.given)),
        f"<h4>{tr(sentences.FIND)}</h4>",
        markup.paragraph(tr(say.NUMBERS_ONLY)),
    ]
    text = "\n".join([*map(_inert, statement), items(fields, "ol")])
    name = ", ".join(filter(None, (handout.heading, handout.student)))
    figure = base64.b64encode(scheme_svg(handout).encode("utf-8", "replace")).decode()
    return f"""<question type="cloze">
<name><text>{escape(printable(name))}</text></name>
<questiontext format="html">
<text><![CDATA[{text}]]></text>
<file name="{_FIGURE}" path="/" encoding="base64">{figure}</file>
</questiontext>
<generalfeedback format="html"><text></text></generalfeedback>
<penalty>0.3333333</penalty>
<hidden>0</hidden>
</question>"""


def quiz_file(questions: list[str], category: str) -> bytes:
    """Return the file. In a category's path, a / of its own name is doubled."""
    path = "$course$/" + escape(printable(category)[:200].strip(" /").replace("/", "//"))
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        "<quiz>",
        f'<question type="category"><category><text>{path}</text></category></question>',
        *questions,
        "</quiz>\n",
    ]
    return "\n".join(lines).encode("utf-8", "replace")
