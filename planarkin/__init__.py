"""Velocities and accelerations of planar mechanisms. Only the names in `__all__` are public."""

from typing import TYPE_CHECKING

from planarkin._version import __version__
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

if TYPE_CHECKING:
    from planarkin.api import Analysis, Mechanism, PlanarkinWarning, Sweep, load, loads
else:

    def __getattr__(name: str) -> object:
        """Import the solver on first use, so that the command line starts without it."""
        if name not in __all__:
            raise AttributeError(f"module 'planarkin' has no attribute '{name}'")
        from planarkin import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return __all__
