"""The cells under a header: their rows, their units and their decimal commas."""

from __future__ import annotations

import re

from planarkin.errors import Remark, quoted
from planarkin.marking.headings import Heading, is_unit
from planarkin.reading.sheets import Worksheet, is_date
from planarkin.reading.units import split_sense

_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d,.])")
_NUMBER = re.compile(r"[-+−]?\d[\d ]*(?:[.,]\d+)?(?:[eE][-+]?\d+)?\s*(.*)")
_DURATION = re.compile(r"(min|sec|hour|day|мин|сек|час|分|秒)", re.IGNORECASE)


def body_of(
    sheet: Worksheet, index: int, start: int, warnings: list[Remark]
) -> tuple[dict[int, list[str]], dict[int, str]]:
    """Return the rows under a header by their lines, and what is wrong with any of them."""
    header, below = sheet.rows[index][1], sheet.rows[index + 1 :]
    widths, rows, faults = {len(cells) for _, cells in below}, {}, {}
    for line, cells in below:
        extra = cells[len(header) :]
        if sheet.separator and (
            any(extra) or (extra and len(widths) > 1 and sheet.separator == ",")
        ):
            faults[line] = (
                f"the row has {len(cells)} cells, and the header {len(header)}.\n"
                "A decimal comma, or a comma in a name, needs quotation marks round its cell."
            )
        elif sheet.separator and any("\n" in cell and sheet.separator in cell for cell in cells):
            warnings.append(Remark("a cell runs over several lines; is a quote unclosed?", line))
        cells = (cells + [""] * len(header))[: len(header)]
        if line == below[0][0] and not sheet.separator:  # a header's cell may be merged downwards
            cells = [
                "" if cell == above else cell for cell, above in zip(cells, header, strict=True)
            ]
        if cells != header and (any(cells) or line in faults):  # a long list may repeat its header
            rows[line] = cells[start:]
    return rows, faults


def numeral(cell: str, decimal_commas: bool) -> str:
    """Return a cell with 1,250 made plain, if its list shows that this is a decimal."""
    return _THOUSANDS.sub(r"\1.\2", cell) if decimal_commas else cell


def unused(heading: Heading, cells: list[str]) -> str | None:
    """Warn of a column of numbers that sets no param and answers nothing."""
    filled = [cell[:100] for cell in cells if cell not in ("", "-") and heading.role == "other"]
    matches = (_NUMBER.fullmatch(cell) for cell in filled if not is_date(cell))
    tails = (split_sense(match[1] and f"1 {match[1]}")[0][2:] for match in matches if match)
    if 2 * sum(not tail or (is_unit(tail) and not _DURATION.match(tail)) for tail in tails) <= len(
        filled
    ):
        return None
    column = f"the column {quoted(heading.text)}" if heading.text else "a column with no header"
    short = " ".join(heading.text.split())[:30].rstrip() or "HEADER"
    return (
        f"{column} holds numbers, but is no param or quantity, so it is not used.\n"
        f'Say what it is with --column "{short}=NAME", or with NAME as ignore. If it numbers the '
        "variants, give their params with --variants."
    )


def lift_units(headings: list[Heading], rows: dict[int, list[str]], numeric: list[int]) -> None:
    """Move a first row that holds only units into the headings. A dash is no unit."""
    cells = [rows[min(rows)][k] for k in numeric] if rows else []
    units = [cell[:40].strip("()[] ") if cell not in "-–—" else "" for cell in cells]
    if any(units) and all(is_unit(unit) for unit in units if unit):
        for k, unit in zip(numeric, units, strict=True):
            headings[k] = headings[k]._replace(unit=unit or headings[k].unit)
        del rows[min(rows)]


def has_decimal_commas(rows: dict[int, list[str]], numeric: list[int], separator: str) -> bool:
    """Tell whether the other numbers settle it. In a list cut by commas, a few do not."""
    numbers = " ".join(cells[k] for cells in rows.values() for k in numeric)
    commas = len(re.findall(r"\d,\d", _THOUSANDS.sub("", numbers)))
    unsure = len(_THOUSANDS.findall(numbers)) if separator != ";" else 0
    return commas > 3 * len(re.findall(r"\d\.\d", numbers)) and 2 * commas > unsure
