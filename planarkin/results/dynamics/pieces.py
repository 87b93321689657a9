"""Functions that are smooth between some marks, as polynomials that can be integrated."""

from __future__ import annotations

import numpy as np
from numpy.polynomial import chebyshev

from planarkin import limits
from planarkin.model.plane import Real
from planarkin.results.dynamics.changes import Lines, too_many_pieces

_COUNT = 16
_NODES = chebyshev.chebpts1(_COUNT)  # none is at an end, where a load may jump
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, _COUNT - 1)).T
_ERROR = 2e-14  # that one piece may add to an integral, as a share of the integral of the size
_ROUGH_ERROR = 1e-8  # the same beside a limit position, where the rates have lost digits
_SLIVER = 1e-11  # of the range: marks this close together are one


class Pieces:
    """Some lines over a range. A piece is halved until it fits, so a corner needs no mark."""

    def __init__(self, lines: Lines, marks: Real, rough_ends: bool = False) -> None:
        marks = np.unique(marks)
        first, last = marks[[0, -1]]
        marks = marks[np.append(np.diff(marks) > _SLIVER * (last - first), True)]
        marks[0] = first
        low, high, kept, scales = marks[:-1], marks[1:], list[tuple[Real, Real]](), np.zeros(1)
        while len(low):
            if len(low) + sum(len(own) for own, _ in kept) > limits.PIECES:
                raise too_many_pieces()
            x = (low + high)[:, None] / 2 + (high - low)[:, None] / 2 * _NODES
            values = lines(x.ravel()).reshape(-1, *x.shape)
            shares, fitted = (high - low) / (last - first), values @ _TO_COEFFICIENTS
            scales = np.maximum(scales, np.abs(np.nan_to_num(values)).mean(axis=2) @ shares)
            errors = np.abs(fitted[..., -2:]).max(axis=2) * shares
            allowed = np.where(rough_ends & ((low == first) | (high == last)), _ROUGH_ERROR, _ERROR)
            done = ~(errors > scales[:, None] * allowed).any(axis=0) | (shares < _SLIVER)
            kept.append((low[done], fitted[:, done]))
            middle = (low + high)[~done] / 2
            low, high = np.append(low[~done], middle), np.append(middle, high[~done])
        starts = np.concatenate([own for own, _ in kept])
        order = np.argsort(starts)
        self.marks = np.append(starts[order], last)
        self.fitted = np.concatenate([own for _, own in kept], axis=1)[:, order]
        halves = np.diff(self.marks)[:, None] / 2
        self.integrated = chebyshev.chebint(self.fitted[0], lbnd=-1, axis=1) * halves
        wholes = self.integrated.sum(axis=1)
        self.integrated[1:, 0] += np.cumsum(wholes)[:-1]
        self.whole, self.size = float(wholes.sum()), float(scales[0] * (last - first))

    def _at(self, coefficients: Real, x: Real) -> Real:
        piece = np.clip(np.searchsorted(self.marks, x, "right") - 1, 0, len(self.marks) - 2)
        low, high = self.marks[piece], self.marks[piece + 1]
        within = (2 * x - low - high) / (high - low)
        return np.asarray(chebyshev.chebval(within, coefficients[piece].T, tensor=False))

    def value(self, line: int, x: Real) -> Real:
        """Return a line at some places."""
        return self._at(self.fitted[line], x)

    def integral(self, x: Real) -> Real:
        """Return the integral of the first line, from the start of the range."""
        return self._at(self.integrated, x)
