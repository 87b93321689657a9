"""Velocities and accelerations of planar mechanisms. Only the names in `__all__` are public."""

from planarkin._version import __version__
from planarkin.api import Analysis, Mechanism, PlanarkinWarning, Sweep, load, loads
from planarkin.errors import InputError, NoSolutionError, PlanarkinError

__all__ = [
    "Analysis",
    "InputError",
    "Mechanism",
    "NoSolutionError",
    "PlanarkinError",
    "PlanarkinWarning",
    "Sweep",
    "__version__",
    "load",
    "loads",
]
