"""The report's markup. Whatever comes from the user's file is escaped here or by its renderer."""

from html import escape
from importlib import resources
from typing import NamedTuple

from planarkin.language.catalogue import language, tr
from planarkin.language.numbers import unit_name
from planarkin.language.text import printable
from planarkin.output.grid import PageItem, Table, merged

# The page may load nothing, so it is the same with a network and without.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


class Still(NamedTuple):
    """One position of the slider: what the drives do there, and an SVG for each view."""

    caption: str
    views: list[str]


def text(words: str) -> str:
    """Return some lines as HTML."""
    return "<br>".join(escape(printable(line)) for line in words.splitlines())


def paragraph(words: str, kind: str = "") -> str:
    """Return a paragraph, of a CSS class if one is given."""
    return f'<p class="{kind}">{text(words)}</p>' if kind else f"<p>{text(words)}</p>"


def blocks(page: list[PageItem]) -> str:
    """Return paragraphs and tables."""
    shown = (block for block in page if isinstance(block, str) or block.rows)
    return "\n".join(paragraph(b) if isinstance(b, str) else _table(merged(b)) for b in shown)


def _table(table: Table) -> str:
    sides = ["" if column.words else ' class="number"' for column in table.columns]
    head = "".join(
        f"<th{side}>{text(column.title)}<small>{text(unit_name(column.unit))}</small></th>"
        for side, column in zip(sides, table.columns, strict=True)
    )
    rows = (
        "".join(f"<td{side}>{text(cell)}</td>" for side, cell in zip(sides, row, strict=True))
        for row in table.rows
    )
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return (
        f'<h3>{text(table.title)}</h3>\n<div class="wide"><table>\n'
        f"<thead><tr>{head}</tr></thead>\n<tbody>\n{body}\n</tbody></table></div>"
    )


def picture(svg: str) -> str:
    """Return a picture that is as large as on paper, where there is room."""
    return f'<div class="picture">{svg}</div>'


def player(names: list[str], frames: list[Still], first: int, closed: bool) -> str:
    """Return some views that a slider moves together. A `closed` range is played to and fro."""
    views = "\n".join(
        f'<figure><figcaption>{text(tr(name))}</figcaption><div class="view">{svg}</div></figure>'
        for name, svg in zip(names, frames[first].views, strict=True)
    )
    stored = "\n".join(
        f'<template class="frame"><p>{text(frame.caption)}</p>{"".join(frame.views)}</template>'
        for frame in frames
    )
    still = " disabled" * (len(frames) < 2)
    return f"""<div id="player" data-ends="{"turn back" if closed else "join"}">
<div class="controls">
<button id="play" type="button" data-pause="{text(tr("Pause"))}"{still}>{text(tr("Play"))}</button>
<input id="position" type="range" min="0" max="{len(frames) - 1}" value="{first}"
 aria-label="{text(tr("Position"))}" autocomplete="off"{still}>
</div>
<p id="caption">{text(frames[first].caption)}</p>
<div class="views">
{views}
</div>
{stored}
</div>"""


def document(
    title: str, opening: str, sections: dict[str, str], moving: bool = True, kind: str = ""
) -> str:
    """Return the whole page. `opening` and the sections' bodies are HTML already.

    `kind` is the CSS class of its body.
    """
    style, script = (
        resources.files(__package__).joinpath(name).read_text(encoding="utf-8")
        for name in ("page.css", "player.js")
    )
    script = f"<script>\n{script}</script>\n" * moving
    anchors = {name: name.lower().replace(" ", "-") for name in sections}
    links = " ".join(f'<a href="#{anchors[name]}">{tr(name)}</a>' for name in sections)
    body = "\n".join(
        f'<section id="{anchors[name]}">\n<h2>{tr(name)}</h2>\n{content}\n</section>'
        for name, content in sections.items()
    )
    heading, styled = escape(printable(title)), f' class="{kind}"' * bool(kind)
    return f"""<!DOCTYPE html>
<html lang="{language().code}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{heading}</title>
<style>
{style}</style>
</head>
<body{styled}>
<h1>{heading}</h1>
<nav>{links}</nav>
{opening}
{body}
{script}</body>
</html>
"""
