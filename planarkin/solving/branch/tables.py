"""A group's frames as one table of numbers, and the bridges through such tables."""

import numpy as np

from planarkin.model.linkage import Linkage
from planarkin.model.plane import Real
from planarkin.solving.frames import Frame, Frames, Kin, Spin, paired

BRIDGE_NODES = np.array([1, 1.4, 1.8, 2.2, 2.6, 3])[:, None] * np.array([-1.0, 1.0])
BRIDGE_NODES = BRIDGE_NODES.ravel()  # in reaches from the middle; the outermost two last


def packed(graph: Linkage, frames: Frames, u: Real) -> Real:
    """Return a table with nine lines for each body and a column for each row of the motion."""
    table = np.empty((len(frames), 3, 3, len(u)))
    for lines, (body, frame) in zip(table, frames.items(), strict=True):
        turns = frame.spin.angle(u), frame.spin.omega, frame.spin.alpha
        for order, place, angle in zip(lines, frame.at(graph.home(body)), turns, strict=True):
            order[0], order[1], order[2] = place.real, place.imag, angle
    return table.reshape(-1, len(u))


def unpacked(graph: Linkage, bodies: tuple[int, ...], table: Real) -> Frames:
    """Return the frames in a table."""
    frames = {}
    for body, lines in zip(bodies, table.reshape(-1, 3, 3, table.shape[1]), strict=True):
        anchor = Kin(*(paired(order[0], order[1]) for order in lines))
        frames[body] = Frame(graph.home(body), anchor, Spin(lines[1, 2], lines[2, 2], lines[0, 2]))
    return frames


def relative_error(graph: Linkage, table: Real, errors: Real) -> float:
    """Return the largest error, each as a share of the largest value of its order."""
    lengths = np.array([1 / graph.size, 1 / graph.size, 1.0])[:, None]
    scale, error = (
        np.max(np.abs(part.reshape(-1, 3, 3, part.shape[1])) * lengths, axis=(0, 2, 3))
        for part in (table, errors)
    )
    scale = np.maximum(scale, [1.0, 1e-300, scale[1] ** 2 + 1e-300])
    worst = float(np.max(error / scale))
    return worst if np.isfinite(worst) else float("inf")


def lagrange(nodes: Real, x: Real) -> Real:
    """Return the matrix that takes values at some nodes to the polynomial's values at x."""
    own = np.eye(len(nodes), dtype=bool)
    gaps = np.where(own, 1.0, nodes[:, None] - nodes).prod(axis=1)
    weights: Real = np.where(own[..., None], 1.0, x - nodes[:, None]).prod(axis=1) / gaps[:, None]
    return weights


def bridge_error(graph: Linkage, table: Real) -> float:
    """Estimate a bridge's error by what its two outermost nodes change."""
    probes = np.array([0.0, 0.4])
    full = table @ lagrange(BRIDGE_NODES, probes)
    return relative_error(graph, table, full - table[:, :-2] @ lagrange(BRIDGE_NODES[:-2], probes))
