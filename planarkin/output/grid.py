"""Tables as aligned text or Markdown. A table that is too wide is split; no cell is ever cut."""

import re
from collections.abc import Callable
from typing import NamedTuple

from planarkin.language.catalogue import tr
from planarkin.language.numbers import unit_name
from planarkin.language.wrapping import filled, text_width, unbroken

_GAP = "  "


class Column(NamedTuple):
    """A column's header. Numbers are set to the right, words to the left."""

    title: str
    unit: str = ""
    words: bool = False
    attached: bool = False  # it belongs with the column before, as a sense does with its value
    tones: tuple[str, ...] = ()  # for each row, its colour on a screen


class Table(NamedTuple):
    """A titled table of text. The first column names the rows."""

    title: str
    columns: list[Column]
    rows: list[list[str]]


class Strip(NamedTuple):
    """A column as it is laid out: its title, its unit and its cells, and their width."""

    column: Column
    texts: tuple[str, ...]
    width: int


PageItem = Table | str  # a string is a paragraph


def columns_of(*titles: str) -> list[Column]:
    """Return columns of words, with their titles translated."""
    return [Column(tr(title), words=True) for title in titles]


def as_text(
    title: str,
    blocks: list[PageItem],
    width: int,
    spell: Callable[[str], str] = str,
    bold: Callable[[str], str] = str,
    draw: Callable[[list[Strip]], str] | None = None,
) -> str:
    """Lay out a page. `spell` rewrites what the console cannot show; `draw` is for a screen."""
    parts = ["\n".join(map(bold, wrapped(spell(title), width)))] if title else []
    for block in blocks:
        if isinstance(block, str):
            parts.append("\n".join(wrapped(spell(block), width)))
        elif block.rows:
            lines = "\n\n".join(
                draw(part) if draw else _plain(part, spell("─"))
                for part in _parts(block, width, spell)
            )
            heading = [bold(line) for line in wrapped(spell(block.title), width)]
            parts.append("\n".join([*heading, lines]))
    return "\n\n".join(parts) + "\n"


def wrapped(text: str, width: int) -> list[str]:
    """Break a text into lines, of which all but a paragraph's first are indented."""
    return [
        piece
        for line in text.splitlines()
        for piece in (
            [line]
            if text_width(line) <= width
            else filled(unbroken(line), lambda one: text_width(one) <= width, "", "  ")
        )
    ]


def _parts(table: Table, width: int, spell: Callable[[str], str]) -> list[list[Strip]]:
    """Return as many side-by-side parts as the width calls for, each led by the first column."""
    bundles: list[list[Strip]] = []
    for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
        texts = (column.title, unit_name(column.unit), *cells)
        if not (joined := "".join(texts)).isprintable() or spell(joined) != joined:
            texts = tuple(spell(" ".join(text.split())) for text in texts)
        strip = Strip(
            column, texts, max(map(len if "".join(texts).isascii() else text_width, texts))
        )
        if column.attached and bundles[1:]:
            bundles[-1] += [strip] * bool(strip.width)
        elif strip.width or not bundles:
            bundles.append([strip])
    parts = [bundles[0]]
    for bundle in bundles[1:]:
        full = sum(strip.width + len(_GAP) for strip in parts[-1] + bundle) > width + len(_GAP)
        parts += [bundles[0] + bundle if full and parts[-1][1:] else parts.pop() + bundle]
    return parts


def _plain(strips: list[Strip], rule: str) -> str:
    columns = []
    for index, (column, texts, width) in enumerate(strips):
        gap = "" if not index else " " if column.attached else _GAP
        fill = str.ljust if column.words else str.rjust
        pads = (width if t.isascii() else width + len(t) - text_width(t) for t in texts)
        columns.append([gap + text for text in map(fill, texts, pads)])
    lines = ["".join(row).rstrip() for row in zip(*columns, strict=True)]
    rule *= sum(text_width(column[0]) for column in columns)
    return "\n".join([*filter(None, lines[:2]), rule, *lines[2:]])


def markdown_text(text: str) -> str:
    """Return a text with nothing left in it that Markdown would act on."""
    text = re.sub(r"([\\`*\[\]|$#~]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(text.split()))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def merged(table: Table) -> Table:
    """Return a table with each attached column joined to the one before it."""
    rows = []
    for row in table.rows:
        cells: list[str] = []
        for column, cell in zip(table.columns, row, strict=True):
            cells.append(f"{cells.pop()} {cell}".strip() if column.attached else cell)
        rows.append(cells)
    return Table(table.title, [column for column in table.columns if not column.attached], rows)


def markdown_row(cells: list[str]) -> str:
    """Return one row of a Markdown table."""
    return f"| {' | '.join(map(markdown_text, cells))} |"


def markdown_header(columns: list[Column]) -> str:
    """Return the two lines that open a Markdown table."""
    titles = [f"{c.title} ({unit_name(c.unit)})" if c.unit else c.title for c in columns]
    return f"{markdown_row(titles)}\n|{'|'.join(':--' if c.words else '--:' for c in columns)}|"


def as_markdown(title: str, blocks: list[PageItem]) -> str:
    """Return a page as Markdown."""
    parts = [f"# {markdown_text(title)}"] if title else []
    for block in blocks:
        if isinstance(block, str):
            parts += map(markdown_text, block.splitlines())
        elif block.rows:
            table = merged(block)
            parts += [f"## {markdown_text(table.title)}"] if table.title else []
            parts.append(
                "\n".join([markdown_header(table.columns), *map(markdown_row, table.rows)])
            )
    return "\n\n".join(parts) + "\n"
