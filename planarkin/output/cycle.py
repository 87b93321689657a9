"""A sweep's rows as tables, and its summary."""

from typing import Any

from planarkin.language.catalogue import tr, tr_in
from planarkin.language.numbers import shown, unit_name
from planarkin.model.plane import Real
from planarkin.output.grid import Column, PageItem, Table, columns_of, markdown_header, markdown_row
from planarkin.results.cells import DASH, Cells
from planarkin.results.extremes import Extreme
from planarkin.results.names import Quantity
from planarkin.results.results import Results
from planarkin.results.summary import Summary

_UNFINISHED = "It is not back in its pose by then; give --from and --to for a longer range."
_IMPACTS = {
    "hard": "Hard impacts in {joint}, where the follower's velocity jumps: {at}.",
    "soft": "Soft impacts in {joint}, where the follower's acceleration jumps: {at}.",
}
_POSITION_DIGITS = 7  # a table's first column must tell close rows apart


def rows_table(
    positions: Real, results: Results, quantities: list[Quantity], cells: Cells
) -> Table:
    """Return a block of rows as a table."""
    measures = cells.measures
    columns = [Column(tr("drive"), measures.unit(measures.drive_kind))]
    columns += [Column(q.label, q.unit_in(measures), q.kind == "text") for q in quantities]
    texts = [[shown(x, max(cells.digits, _POSITION_DIGITS)) for x in positions.tolist()]]
    texts += [[cells.text(value, q.kind) for value in results.column(q)] for q in quantities]
    return Table("", columns, [list(row) for row in zip(*texts, strict=True)])


def with_numbers(table: Table, first: int) -> Table:
    """Return a block of rows with their numbers before them."""
    rows = [[str(number), *row] for number, row in enumerate(table.rows, first)]
    return table._replace(columns=[Column(tr("position")), *table.columns], rows=rows)


def markdown_rows(table: Table, first: bool) -> str:
    """Return a block of rows as part of one Markdown table."""
    lines = [markdown_header(table.columns)] * first + [markdown_row(row) for row in table.rows]
    return "\n".join(lines) + "\n"


def _bounds(low: Extreme, high: Extreme) -> dict[str, float | None]:
    return {"min": low.value, "min_at": low.at, "max": high.value, "max_at": high.at}


def summary_record(summary: Summary) -> dict[str, Any]:
    """Return a summary for JSON."""
    travels: dict[str, dict[str, Any]] = {"strokes": {}, "swings": {}}
    for travel in summary.travels:
        key = "stroke" if travel.quantity.owner == "joint" else "swing"
        fields = {key: travel.size, **_bounds(travel.low, travel.high)}
        fields["time_ratio"] = travel.time_ratio
        travels[f"{key}s"][travel.quantity.name] = fields
    return {
        "from": summary.start,
        "to": summary.end,
        "whole_cycle": not summary.unfinished,
        "limit_positions": summary.limits,
        "change_points": summary.change_points,
        "extremes": {q.label: _bounds(*ends) for q, ends in summary.extremes.items()},
        **travels,
        "transmission_angles": {
            pin: {"min": least.value, "min_at": least.at}
            for pin, least in summary.transmissions.items()
        },
        **({"impacts": summary.impacts} if summary.impacts else {}),
    }


def summary_rows(summary: Summary) -> list[tuple[str, str, str, float | None]]:
    """Return a summary flat, as section, name, field and value."""
    rows: list[tuple[str, str, str, float | None]] = []
    for section, content in summary_record(summary).items():
        if isinstance(content, dict):
            rows += [
                (section, name, field, one)
                for name, fields in content.items()
                for field, value in fields.items()
                for one in (value if isinstance(value, list) else [value])
            ]
        else:
            rows += [
                (section, "drive", "", x)
                for x in (content if isinstance(content, list) else [content])
            ]
    return rows


def summary_blocks(summary: Summary, cells: Cells, label: str) -> list[PageItem]:
    """Return a summary as tables. `label` names the sweep's coordinate."""
    measures = cells.measures
    at_unit, digits = measures.unit(measures.drive_kind), max(cells.digits, 5)

    def places(values: list[float]) -> str:
        return tr_in("values", ", ").join(
            f"{shown(x, digits)} {unit_name(at_unit)}" for x in values
        )

    def bounds(ends: tuple[Extreme, ...], kind: str) -> list[str]:
        return [
            text
            for value, at in ends
            for text in (
                tr("unbounded") if value is None and at is not None else cells.text(value, kind),
                DASH if at is None else shown(at, digits),
            )
        ]

    start, end = places([summary.start]), places([summary.end])
    lines = [tr("The {drive} goes from {start} to {end}.", drive=label, start=start, end=end)]
    lines += [tr(_UNFINISHED)] * summary.unfinished
    lines += [tr("Limit positions: {at}.", at=places(summary.limits))] * bool(summary.limits)
    changes = summary.change_points
    lines += [tr("Change points: {at}.", at=places(changes))] * bool(changes)
    lines += [
        tr(_IMPACTS[kind], joint=name, at=places(where))
        for name, own in summary.impacts.items()
        for kind, where in own.items()
        if where
    ]
    names, at = columns_of("quantity", "unit"), Column(tr("at"), at_unit)
    spread = [Column(tr("min")), at, Column(tr("max")), at]
    travels = [
        [
            travel.quantity.label,
            cells.unit(travel.quantity.kind),
            cells.text(travel.size, travel.quantity.kind),
            *bounds((travel.low, travel.high), travel.quantity.kind),
            cells.text(travel.time_ratio, "angle"),
        ]
        for travel in summary.travels
    ]
    pins = [[pin, *bounds((least,), "angle")] for pin, least in summary.transmissions.items()]
    extremes = [
        [q.label, unit_name(q.unit_in(measures)), *bounds(ends, q.kind)]
        for q, ends in summary.extremes.items()
    ]
    strokes = [*names, Column(tr("range")), *spread, Column(tr("time ratio"))]
    angles = [*columns_of("pin"), Column(tr("angle"), "deg"), at]
    return [
        "\n".join(lines),
        Table(tr("Strokes and swings"), strokes, travels),
        Table(tr("Least transmission angles"), angles, pins),
        Table(tr("Extremes"), [*names, *spread], extremes),
    ]
