"""Variants as the table that `check` reads back, with or without their key."""

from __future__ import annotations

from planarkin.language.catalogue import tr
from planarkin.language.numbers import cell, local, number
from planarkin.output.grid import Column, Table
from planarkin.output.marks import MarkRecord
from planarkin.output.records import plain_unit
from planarkin.reading.vary import figure_of
from planarkin.results.rowwise import Datum
from planarkin.setting.family import Family
from planarkin.setting.lottery import Variant
from planarkin.setting.roster import Roster

KEY_DIGITS = 6  # well short of those in which two machines may differ


def variant_records(
    family: Family, variants: list[Variant], roster: Roster | None, digits: int | None
) -> list[MarkRecord]:
    """Return a row for each. With `digits` it ends with the answers."""
    columns: dict[str, list[Datum | int]] = {"variant": [one.number for one in variants]}
    if roster:
        columns.update(
            {text: [row[k] for row in roster.rows] for k, text in enumerate(roster.headers)}
        )
    columns.update(
        _param_column(n, [one.params[n] for one in variants]) for n in variants[0].params
    )
    for k, (quantity, question) in enumerate(family.asked.items() if digits else ()):
        unit = plain_unit(question.unit or quantity.unit_in(family.own.measures()))
        answers = (one.answers[k] for one in variants)
        columns[_headed(family.own.quantity(question.name).label, unit)] = [
            float(number(x, digits)) if isinstance(x, float) else x for x in answers
        ]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _headed(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def _param_column(name: str, texts: list[str]) -> tuple[str, list[Datum | int]]:
    """Return numbers under their one unit; or else text, which no sign may lead in a sheet."""
    figures = [one for one in map(figure_of, texts) if one and not one.sense]
    if len(figures) == len(texts) and len({one.unit for one in figures}) == 1:
        return _headed(name, figures[0].unit), [float(one.number) for one in figures]
    return name, [f"({text})" if text[0] in "+-" else text for text in texts]


def variants_table(records: list[MarkRecord]) -> Table:
    """Return the same for the eye."""
    columns = [
        Column(tr("variant") if k == 0 else header, words=isinstance(value, str))
        for k, (header, value) in enumerate(records[0].items())
    ]
    rows = [
        [value if isinstance(value, str) else local(cell(value, None)) for value in record.values()]
        for record in records
    ]
    return Table("", columns, rows)
