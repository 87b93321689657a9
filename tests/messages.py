"""Finds the messages that the source sends through the catalogue."""

import ast

from test_architecture import TREES

from planarkin.language import sentences
from planarkin.language.nouns import GLOSSARY
from planarkin.results.fields import FIELDS
from planarkin.results.measures import KINDS

UNIT_WORDS = "m cm mm km in ft s min h rad deg rev rpm kg N kN J kJ W kW"
SENTENCES = [module for module in TREES if module.endswith("sentences")]
REASONS = [m for m in TREES if m.startswith(("planarkin.model.joints.", "planarkin.model.drives."))]
IN_CONTEXT = {"solution": sentences.SENSES.values(), "row": (sentences.SIZE, sentences.LINE)}
IN_CONTEXT |= {"link": GLOSSARY, "unit": UNIT_WORDS.split()}
IN_CONTEXT["group"] = ("driven link", "with its drive", "redundant", "general")


def assignments(tree):
    """Return what each name may be bound to, anywhere in a module."""
    found = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            for target in getattr(node, "targets", None) or [node.target]:
                both = isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple)
                for name, value in (
                    zip(target.elts, node.value.elts, strict=False)
                    if both
                    else [(target, node.value)]
                ):
                    found.setdefault(getattr(name, "id", ""), []).append(value)
    return found


def strings(node, names, seen=()):
    """Yield the literal texts that an expression may come to."""
    parts = []
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.Name) and node.id not in seen:
        parts, seen = names.get(node.id, []), (*seen, node.id)
    elif isinstance(node, ast.IfExp):
        parts = [node.body, node.orelse]
    elif isinstance(node, ast.Subscript):
        whole = list(strings(node.value, names, seen))
        yield from "".join(whole) if isinstance(node.value, ast.IfExp) else whole
    elif isinstance(node, ast.Dict | ast.BoolOp | ast.Tuple | ast.List):
        parts = getattr(node, "values", None) or getattr(node, "elts", [])
    for part in parts:
        yield from strings(part, names, seen)


def of_call(call, names):
    function, arguments = getattr(call.func, "id", ""), call.args
    if function == "tr_in" or (function == "noun" and arguments[1:]):
        context, words = arguments if function == "tr_in" else arguments[::-1]
        return [(c, w) for c in strings(context, names) for w in strings(words, names)]
    used = arguments if function == "columns_of" else arguments[:1] * (function in ("tr", "noun"))
    return [("", text) for argument in used for text in strings(argument, names)]


def wanted():
    """Return the context and the id of each message that can be told without running."""
    found = {(context, word) for context, words in IN_CONTEXT.items() for word in words}
    for module, tree in TREES.items():
        names = assignments(tree)
        found.update(
            m for n in ast.walk(tree) if isinstance(n, ast.Call) for m in of_call(n, names)
        )
        for node in tree.body if module in SENTENCES + REASONS else ():
            if isinstance(node, ast.Assign):
                found.update(
                    ("", text)
                    for text in strings(node.value, names)
                    if " " in text or module in SENTENCES
                )
    found |= {("", field.title) for own in FIELDS.values() for field in own.values()}
    found |= {("", measure.title) for measure in KINDS.values()}
    return {(c, text) for c, text in found if c or any(map(str.isalpha, text))} - {
        ("", sentences.SIZE)
    }


def literals():
    """Return every text in the source."""
    nodes = (node for tree in TREES.values() for node in ast.walk(tree))
    return {node.value for node in nodes if isinstance(node, ast.Constant)}
