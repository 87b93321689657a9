"""Tables as aligned text or Markdown. A table that is too wide is split; no cell is ever cut."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

_GAP = "  "


class Column(NamedTuple):
    """A column's header. Numbers are set to the right, words to the left."""

    title: str
    unit: str = ""
    words: bool = False
    attached: bool = False  # it belongs with the column before, as a sense does with its value


class Table(NamedTuple):
    """A titled table of text. The first column names the rows."""

    title: str
    columns: list[Column]
    rows: list[list[str]]


PageItem = Table | str  # a string is a paragraph


def text_width(text: str) -> int:
    """Return the number of terminal cells that a text takes."""
    return len(text) if text.isascii() else _wide_text_width(text)


@lru_cache(4096)
def _wide_text_width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def as_text(
    title: str,
    blocks: list[PageItem],
    width: int,
    spell: Callable[[str], str] = str,
    bold: Callable[[str], str] = str,
) -> str:
    """Lay out a page. `spell` rewrites what the console cannot show."""
    parts = ["\n".join(map(bold, wrapped(spell(title), width)))] if title else []
    for block in blocks:
        if isinstance(block, str):
            parts.append("\n".join(wrapped(spell(block), width)))
        elif block.rows:
            lines = "\n\n".join("\n".join(part) for part in _parts(block, width, spell))
            heading = [bold(line) for line in wrapped(spell(block.title), width)]
            parts.append("\n".join([*heading, lines]))
    return "\n\n".join(parts) + "\n"


def wrapped(text: str, width: int) -> list[str]:
    """Break a text into lines at its spaces alone."""
    return [
        piece
        for line in text.splitlines()
        for piece in (
            [line]
            if len(line) <= width
            else textwrap.wrap(
                line, width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
            )
        )
    ]


def _parts(table: Table, width: int, spell: Callable[[str], str]) -> Iterator[list[str]]:
    """Yield the lines of as many side-by-side parts as the width calls for."""
    columns = table.columns
    header = [[column.title for column in columns]]
    header += [[column.unit for column in columns]] * any(column.unit for column in columns)
    cells, widths = [], []
    for index, (column, texts) in enumerate(
        zip(columns, zip(*header, *table.rows, strict=True), strict=True)
    ):
        if not (joined := "".join(texts)).isprintable() or spell(joined) != joined:
            texts = tuple(spell(" ".join(text.split())) for text in texts)
        sizes = [len(text) if text.isascii() else _wide_text_width(text) for text in texts]
        widths.append(most := max(sizes))
        gap, fill = (
            "" if not index else " " if column.attached else _GAP,
            str.ljust if column.words else str.rjust,
        )
        cells.append(
            [gap + fill(t, most + len(t) - size) for t, size in zip(texts, sizes, strict=True)]
        )
    bundles: list[list[int]] = []
    for index, column in enumerate(columns[1:], 1):
        if widths[index]:
            bundles += [] if column.attached and bundles else [[]]
            bundles[-1].append(index)
    parts = [[0]]
    for bundle in bundles:
        if (
            len(parts[-1]) > 1
            and sum(widths[k] + len(_GAP) for k in parts[-1] + bundle) > width + 2
        ):
            parts.append([0])
        parts[-1] += bundle
    for part in parts:
        lines = ["".join(row).rstrip() for row in zip(*(cells[k] for k in part), strict=True)]
        rule = spell("─") * sum(text_width(cells[k][0]) for k in part)
        yield [*filter(None, lines[: len(header)]), rule, *lines[len(header) :]]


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
    titles = [f"{c.title} ({c.unit})" if c.unit else c.title for c in columns]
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
