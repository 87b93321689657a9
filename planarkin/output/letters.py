"""Answers in letters: as a table, as Markdown with TeX, and as text that a file would read."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from planarkin import limits
from planarkin.errors import NoSolutionError
from planarkin.language import letter_sentences as say
from planarkin.language.catalogue import tr
from planarkin.language.numbers import unit_name
from planarkin.language.wrapping import filled, text_width
from planarkin.letters.page import FormulaPage
from planarkin.letters.spelling import spelt
from planarkin.output.grid import (
    Column,
    PageItem,
    Table,
    columns_of,
    markdown_header,
    markdown_text,
)
from planarkin.output.solution.markdown import Markdown
from planarkin.output.solution.notation import Notation
from planarkin.results.cells import DASH, Cells
from planarkin.results.names import Quantity
from planarkin.solution.document import Solution

if TYPE_CHECKING:
    from planarkin.letters.formulas import Formulas

_BESIDE = 36  # characters that a table needs beside its formulas


def bare_formula(formulas: Formulas, quantity: Quantity) -> str | None:
    """Return a formula that names no values."""
    if quantity.kind == "text":
        return str(formulas.results.value(quantity))
    if (found := formulas.of(quantity)) and found.whole is None:
        raise NoSolutionError(
            f"the formula of {quantity.label} is over the limit of {limits.WHOLE_FORMULA:,} "
            "characters when it is written out.\nWith --format table or json, it has named values."
        )
    return spelt(found.whole) if found and found.whole else None


def texts(
    formulas: Formulas, quantities: list[Quantity]
) -> tuple[list[str | None], dict[str, str]]:
    """Return some formulas, written out as far as they can be, and the names that are left."""
    found, where = list[str | None](), dict[str, str]()
    for quantity in quantities:
        if quantity.kind != "text" and (one := formulas.of(quantity)) and one.whole is None:
            where.update({name.letter: spelt(own) for name, own in one.where.items()})
            found.append(spelt(one.short))
        else:
            found.append(bare_formula(formulas, quantity))
    return found, where


def formula_record(formulas: Formulas, quantities: list[Quantity], place: str) -> dict[str, Any]:
    """Return JSON's keys. The formulas are at the top for `get`, under `find`, or else by owner."""
    found, where = texts(formulas, quantities)
    record: dict[str, Any] = {"letters": formulas.values(formulas.measures.scale)}
    record.update({"where": where} if where else {})
    for quantity, text in zip(quantities, found, strict=True):
        if place:
            (record if place == "get" else record.setdefault(place, {}))[quantity.label] = text
        else:
            section = record.setdefault(f"{quantity.owner}s", {})
            section.setdefault(quantity.name, {})[quantity.field] = text
    return record


def _rows(
    page: FormulaPage, quantities: list[Quantity], cells: Cells, notation: Notation
) -> tuple[list[list[str]], list[list[str]]]:
    """Return the quantities with their formulas, values and units; and the named values."""
    rows, formulas = [], page.formulas
    for quantity in quantities:
        formula, value = page.formula(quantity), formulas.value(quantity)
        text = notation.math(notation.formula(formula)) if formula else DASH
        label, unit = quantity.label, unit_name(formulas.unit(quantity))
        rows.append(
            [notation.words(label), text, cells.text(value, quantity.kind), notation.words(unit)]
        )
    named = page.definitions(quantities)
    return rows, [[notation.math(notation.formula(part)) for part in two] for two in named]


def _terms(formula: str) -> list[str]:
    """Return the pieces of a formula that a line may end with: no short bracket is cut."""
    hidden = re.sub(r"\([^()]{1,24}\)", lambda match: "_" * len(match[0]), formula)
    cuts = [0, *(match.end() for match in re.finditer(r" (?=[+−] )|\)(?=/.{12})", hidden))]
    return [formula[start:end] for start, end in pairwise([*cuts, len(formula)])]


def _columns() -> list[Column]:
    return [*columns_of("quantity", "formula"), Column(tr("value")), *columns_of("unit")]


def formula_blocks(
    page: FormulaPage, quantities: list[Quantity], cells: Cells, width: int
) -> list[PageItem]:
    """Return the tables. A long formula runs on in the rows below."""

    def broken(rows: list[list[str]], room: int) -> list[list[str]]:
        found = []
        for name, formula, *rest in rows:
            *lines, last = filled(_terms(formula), lambda line: text_width(line) <= room, "", "  ")
            found += [[name * (not k), line, *[""] * len(rest)] for k, line in enumerate(lines)]
            found.append([name * (not lines), last, *rest])
        return found

    rows, named = _rows(
        page, quantities, cells, Notation(Solution("", cells.measures, []), cells.digits)
    )
    return [
        "\n".join(page.conditions()),
        Table("", _columns(), broken(rows, width - _BESIDE)),
        Table(tr(say.NAMED), _columns()[:2], broken(named, width - _BESIDE // 3)),
    ]


def formula_markdown(
    title: str, page: FormulaPage, quantities: list[Quantity], cells: Cells
) -> str:
    """Return a page with the formulas in TeX."""
    rows, named = _rows(
        page, quantities, cells, Markdown(Solution("", cells.measures, []), cells.digits)
    )
    parts = [f"# {markdown_text(title)}", *map(markdown_text, page.conditions())]
    for heading, own in (("", rows), (tr(say.NAMED), named)):
        if own:
            lines = [
                markdown_header(_columns()[: len(own[0])]),
                *(f"| {' | '.join(r)} |" for r in own),
            ]
            parts += [f"## {heading}"] * bool(heading) + ["\n".join(lines)]
    return "\n\n".join(parts) + "\n"
