"""Tables on a terminal that has colours, drawn by rich."""

import io

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from planarkin.output.grid import Strip


def drawn(strips: list[Strip]) -> str:
    """Return a table with bold heads, dim units and coloured verdicts.

    Each column is one cell of many lines, which rich draws many times faster than many cells.
    """
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0, header_style="")
    has_units, cells = any(strip.texts[1] for strip in strips), []
    for index, (column, texts, _) in enumerate(strips):
        gap = " " * bool(index and not column.attached)
        title, unit, *rows = (gap + text for text in texts)
        head = Text.assemble((title, "bold"), *[("\n" + unit, "dim")] * has_units)
        table.add_column(head, justify="left" if column.words else "right", no_wrap=True)
        tones = column.tones or [""] * len(rows)
        cells.append(Text("\n").join(map(Text, rows, tones)))
    table.add_row(*cells)
    page, width = io.StringIO(), sum(2 * strip.width + 3 for strip in strips)
    screen = Console(file=page, width=width, color_system="standard", legacy_windows=False)
    screen.print(table, crop=False)
    return page.getvalue().rstrip("\n")
