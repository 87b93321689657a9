"""Imports point against the flow of the data, and only the model knows the kinds apart."""

import ast
import graphlib
from collections import Counter

from helpers import ROOT

PACKAGE = ROOT / "planarkin"
ORDER = "language model reading solving structure results unknowns letters solution marking"
ORDER = [*ORDER.split(), "setting", "pictures", "output", "cli"]
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text(encoding="utf-8")
    )
    for path in PACKAGE.rglob("*.py")
}


def imports(tree):
    """Yield the project's modules that a module imports, in a function or for typing too."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("planarkin"):
            for name in (f"{node.module}.{alias.name}" for alias in node.names):
                yield name if name in TREES else node.module


def classes(prefixes):
    return [
        node.name
        for module, tree in TREES.items()
        for node in tree.body
        if module.startswith(prefixes) and isinstance(node, ast.ClassDef)
    ]


def kind_tests(tree):
    """Return the lines that ask for the class of a joint or a drive, or compare its kind."""
    kinds = set(classes(("planarkin.model.joints", "planarkin.model.drives")))
    found = []
    for node in ast.walk(tree):
        asked = []
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("isinstance", "issubclass"):
            asked = [node.args[1]]
        elif isinstance(node, ast.MatchClass):
            asked = [node.cls]
        elif isinstance(node, ast.Compare):
            asked = [node]
        words = {ast.unparse(part) for one in asked for part in ast.walk(one)}
        if words & kinds or words & {"joint.kind", "drive.kind", "pair.kind"}:
            found.append(node.lineno)
    return found


def test_no_package_imports_a_later_one():
    edges = {
        (module.split(".")[1], other.split(".")[1])
        for module, tree in TREES.items()
        for other in imports(tree)
        if "." in module and module.split(".")[1] in ORDER
    }
    assert {path.name for path in PACKAGE.iterdir() if (path / "__init__.py").exists()} == {*ORDER}
    assert ("solving", "model") in edges
    assert ("solving", "reading") not in edges
    assert [(a, b) for a, b in edges if b in ORDER and ORDER.index(b) > ORDER.index(a)] == []


def test_there_is_no_circle_of_imports():
    graph = {module: set(imports(tree)) - {module} for module, tree in TREES.items()}
    order = list(graphlib.TopologicalSorter(graph).static_order())  # it raises on a circle
    assert order.index("planarkin.model.graph") < order.index("planarkin.api")


def test_only_the_model_asks_for_the_kind_of_a_joint_or_a_drive():
    assert kind_tests(ast.parse("isinstance(j, Gear | int)\ndrive.kind == 'link'")) == [1, 2]
    outside = {m: kind_tests(tree) for m, tree in TREES.items() if ".model." not in m}
    assert {module: lines for module, lines in outside.items() if lines} == {}


def test_a_public_class_name_has_one_meaning():
    names = Counter(name for name in classes("planarkin") if not name.startswith("_"))
    assert [name for name, count in names.items() if count > 1] == []
