"""The examples that are shipped with the package."""

import os

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))


def folder() -> str:
    """Return where they are: inside the package once it is installed, beside it in a checkout."""
    inside = os.path.join(_PACKAGE, "mechanisms")
    return (
        inside if os.path.isdir(inside) else os.path.join(os.path.dirname(_PACKAGE), "mechanisms")
    )


def names() -> list[str]:
    """Return the examples' file names."""
    return sorted(name for name in os.listdir(folder()) if name.endswith((".yaml", ".csv")))


def find(name: str) -> str | None:
    """Return the path of an example, named with or without its ending."""
    found = (known for known in names() if name in (known, os.path.splitext(known)[0]))
    return next((os.path.join(folder(), known) for known in found), None)
