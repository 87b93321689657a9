"""A sweep's rows as a stream of CSV, TSV or JSON lines."""

import json

import numpy as np

from planarkin.language.numbers import ALL_DIGITS
from planarkin.model.plane import Real
from planarkin.output.numerals import Words, joined, numerals, words_of
from planarkin.output.records import csv_line
from planarkin.results.names import Quantity
from planarkin.results.results import Results

_CELLS_AT_ONCE = 12_000  # so few stay in the processor's cache


class RowWriter:
    """Writes blocks of rows, one after another."""

    def __init__(
        self,
        style: str,
        quantities: list[Quantity],
        digits: int | None,
        ascii_only: bool,
        numbered: bool = False,
    ) -> None:
        self.is_json, self.digits, self.numbered = style == "json", digits or ALL_DIGITS, numbered
        if self.is_json:  # an object has each key once
            quantities = list({quantity.label: quantity for quantity in quantities}.values())
        self.quantities, self.done = quantities, 0
        self.labels = [*["position"] * numbered, "drive", *(q.label for q in quantities)]
        separator = "\t" if style == "tsv" else ","
        self.header = "" if self.is_json else csv_line(self.labels, separator)
        between = ["", *[separator] * (len(self.labels) - 1), "\n"]
        if self.is_json:
            keys = [json.dumps(label, ensure_ascii=ascii_only) for label in self.labels]
            between = [f"{{{keys[0]}: ", *(f", {key}: " for key in keys[1:]), "}\n"]
        self.between = [words_of([text]) for text in between]

    def rows(self, positions: Real, results: Results) -> bytes:
        """Return the next block of rows, in UTF-8."""
        count = positions.size
        places = [np.arange(count) + self.done + 1.0] * self.numbered + [positions]
        self.done += count
        values = [results.get(q) for q in self.quantities if q.kind != "text"]
        numbers = iter(self._numbers(values, self.digits))
        cells = self._numbers(places, ALL_DIGITS) + [
            self._texts(results.get(q).tolist()) if q.kind == "text" else next(numbers)
            for q in self.quantities
        ]
        pieces = [piece for pair in zip(self.between, cells, strict=False) for piece in pair]
        return joined([*pieces, self.between[-1]], count)

    def _numbers(self, columns: list[Real], digits: int) -> list[Words]:
        found: list[Words] = []
        while left := columns[len(found) :]:
            some = np.array(left[: max(1, _CELLS_AT_ONCE // left[0].size)], float)
            found += list(numerals(some, digits, "null" * self.is_json).swapaxes(0, 1))
        return found

    def _texts(self, texts: list[str]) -> Words:
        numbers = {text: number for number, text in enumerate(set(texts))}
        words = words_of([f'"{text}"' if self.is_json else str(text) for text in numbers])
        return words[:, [numbers[text] for text in texts]]
