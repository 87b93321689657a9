"""Imports point against the flow of the data."""

import ast

from helpers import ROOT

ORDER = [
    "model",
    "reading",
    "solving",
    "structure",
    "results",
    "solution",
    "marking",
    "pictures",
    "output",
    "cli",
]


def test_no_package_imports_a_later_one():
    edges = {
        (path.relative_to(ROOT / "planarkin").parts[0], node.module.split(".")[1])
        for package in ORDER
        for path in (ROOT / "planarkin" / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("planarkin.")
    }
    assert ("solving", "model") in edges
    assert ("solving", "reading") not in edges
    assert [(a, b) for a, b in edges if b in ORDER and ORDER.index(b) > ORDER.index(a)] == []
