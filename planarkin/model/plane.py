"""Vectors of the plane as complex numbers: x + iy, so that multiplying by i turns by 90°."""

import cmath
import math
from typing import Any, TypeAlias

import numpy as np

from planarkin.model import reals

# One entry for each row of a sweep, or a single entry that stands for all rows.
Real: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Vector: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Segment: TypeAlias = tuple[str, str]
Positions: TypeAlias = dict[str, complex]

TURN = 2 * math.pi
SIDES = {"above": 1j, "below": -1j, "left": -1 + 0j, "right": 1 + 0j}


def dot(a: Vector, b: Vector) -> Real:
    """Return a · b."""
    return np.real(a * b.conj())


def cross(a: Vector, b: Vector) -> Real:
    """Return a × b: positive when b lies counter-clockwise of a."""
    return np.imag(a.conj() * b)


def coriolis(guide_omega: Real, sliding_velocity: Vector) -> Vector:
    """Return 2 ω × v_rel: the sliding velocity turned 90° with the guide, times 2ω."""
    return 2j * guide_omega * sliding_velocity


def heading(angle: float) -> complex:
    """Return the unit vector at an angle, exact along the axes."""
    if isinstance(angle, reals.Exact):
        return reals.vector(reals.cos(angle), reals.sin(angle))
    quarters = angle / (math.pi / 2)
    if abs(quarters - round(quarters)) < 1e-15:
        return (1 + 0j, 1j, -1 + 0j, -1j)[round(quarters) % 4]
    return cmath.rect(1.0, angle)


def unit(vector: complex) -> complex:
    """Return the direction of a vector, or 0 if it has none."""
    return vector / abs(vector) if vector else 0j


def bearing(vector: complex) -> float:
    """Return the direction of a vector in [0, 2π), never a rounding error short of a turn."""
    angle = reals.phase(vector)
    return max(angle, 0.0) if angle > -1e-13 else angle + TURN


def segment_name(*points: str) -> str:
    """Return `O1A` or `elbow-wrist`, as a file would name the segment."""
    short = all(n[:1].isupper() and not n[1:].strip("0123456789'") for n in points)
    return ("" if short else "-").join(points)


def way_of(sense: str) -> complex:
    """Return the direction of a sense such as `up` or `down_left`; 0 for `cw` and `ccw`."""
    ways = {"right": 1 + 0j, "up": 1j, "left": -1 + 0j, "down": -1j}
    return sum((ways.get(word, 0j) for word in sense.split("_")), 0j)
