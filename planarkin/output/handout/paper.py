"""Handouts laid out on A4: a variant starts a page, and runs on if it must."""

from __future__ import annotations

import re
from functools import partial
from itertools import chain

from planarkin.language import sentences
from planarkin.language.catalogue import tr
from planarkin.language.symbols import Param, Symbol
from planarkin.language.text import printable
from planarkin.language.wrapping import filled, unbroken
from planarkin.output.handout.sheet import HEIGHTS, DataNotation, Handout
from planarkin.pictures.drawing.labels import typeset
from planarkin.pictures.drawing.palette import GREY, INK
from planarkin.pictures.drawing.shapes import Box, Lettering, Sheet

_PAGE, _MARGIN = Box(0.0, 0.0, 210.0, 297.0), 16.0
_HEADING, _BODY, _SMALL, _LEADING, _INDENT = 5.5, 3.6, 3.0, 1.55, 7.0
# What no user's text can hold marks the indices: SUB, the subscript, SUP, the superscript, END.
_SUB, _SUP, _END, _GLUE = "\1", "\2", "\3", "\4"
_IDEOGRAPHS = re.compile(f"([\u2e80-\u9fff\uff00-\uff60]+)(?![^{_SUB}]*{_END})")  # but in no index
_PIECE = re.compile(f"([^{_SUB}]*)(?:{_SUB}(.*?){_SUP}(.*?){_END}|$)")


class _Marked(DataNotation):
    def words(self, text: str) -> str:
        return printable(text)

    def symbol(self, symbol: Symbol) -> str:
        if symbol.letter in ("", "∠") or isinstance(symbol, Param):
            return self.words(symbol.plain)
        sub = self.words(symbol.sub + symbol.suffix).replace(" ", _GLUE)
        return f"{symbol.letter}{_SUB}{sub}{_SUP}{symbol.sup}{_END}"

    def unit(self, unit: str) -> str:
        return _GLUE + unit

    def math(self, text: str) -> str:
        return text.replace(" = ", f"{_GLUE}={_GLUE}")


def _set(line: str, size: float, colour: str = INK) -> Lettering:
    """Set a line. An ideograph is as wide as it is high, in any font that has it."""
    runs, x = [], 0.0
    for index, stretch in enumerate(_IDEOGRAPHS.split(line.replace(_GLUE, " "))):
        pieces = (match.groups("") for match in _PIECE.finditer(stretch) if match[0])
        text = typeset([Symbol(words, sub, sup) for words, sub, sup in pieces], size).moved(x)
        runs += text.runs
        x += size * len(stretch) if index % 2 else text.box.width
    return Lettering(runs, Box(0.0, 0.0, x, size), colour)


class _Pages:
    """Sheets that are filled from the top."""

    def __init__(self) -> None:
        self.sheets, self.top = [Sheet(_PAGE, [], [])], _PAGE.top - _MARGIN

    def _room(self, height: float) -> float:
        """Return the bottom of a space of some height, on a new page if need be."""
        if self.top - height < _MARGIN:
            self.sheets.append(Sheet(_PAGE, [], []))
            self.top = _PAGE.top - _MARGIN
        self.top -= height
        return self.top

    def text(self, line: str, size: float, colour: str = INK, lead: str = "") -> None:
        """Add a paragraph, or an item after its `lead`."""
        left, setter = _MARGIN + _INDENT * bool(lead), partial(_set, size=size, colour=colour)

        def fits(text: str) -> bool:
            return setter(text).box.width <= _PAGE.right - _MARGIN - left

        words = unbroken(line)
        pieces = [p for w in words for p in ([w] if fits(w) or _SUB in w else w)]
        for k, row in enumerate(filled(pieces, fits)):
            base = 1j * self._room(_LEADING * size)
            self.sheets[-1].texts.append(setter(row).moved(left + base))
            if lead and not k:
                self.sheets[-1].texts.append(setter(lead).moved(_MARGIN + 1 + base))

    def gap(self, height: float) -> None:
        """Leave some space."""
        self.top -= height

    def picture(self, sheet: Sheet) -> None:
        """Add a picture at its true size, in the middle."""
        box = sheet.box
        corner = complex((_PAGE.right - box.width) / 2, self._room(box.height))
        moved = sheet.moved(corner - box.corners[0])
        self.sheets[-1].shapes.extend(moved.shapes)
        self.sheets[-1].texts.extend(moved.texts)


def paper_part(handout: Handout, title: str) -> list[Sheet]:
    """Return the pages of one variant: a single one, if a smaller scheme makes room."""
    usual = _laid_out(handout, title, HEIGHTS[0])
    smaller = (_laid_out(handout, title, height) for height in HEIGHTS[1:])
    return next((pages for pages in chain([usual], smaller) if len(pages) == 1), usual)


def _laid_out(handout: Handout, title: str, height: float) -> list[Sheet]:
    pages, notation, problem = _Pages(), _Marked(handout.problem), handout.problem
    pages.text(handout.heading, _HEADING)
    for line in filter(None, (handout.student, title)):
        pages.text(printable(line), _BODY)
    pages.picture(handout.scheme(height))
    for note in handout.notes:
        pages.text(printable(note), _SMALL, GREY)
    for heading, lines in ((sentences.GIVEN, problem.given), (sentences.FIND, problem.sought)):
        pages.gap(2.0)
        pages.text(tr(heading), 1.2 * _BODY)
        for k, said in enumerate(lines, 1):
            lead = f"{k}." if lines is problem.sought and lines[1:] else "•"
            pages.text(notation.said(said), _BODY, lead=lead)
    return pages.sheets
