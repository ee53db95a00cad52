"""Fails where code is short by compression: nested conditional expressions, and conditions used as numbers."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("catalog", "selector", "bench", "scripts", "tests")


def _is_nested_conditional(node: ast.AST) -> bool:
    if not isinstance(node, ast.IfExp):
        return False
    return any(isinstance(inner, ast.IfExp) for inner in ast.walk(node) if inner is not node)


def _is_condition(node: ast.expr) -> bool:
    if isinstance(node, ast.BoolOp):
        return not isinstance(node.values[-1], ast.Constant)  # `power or 0` is a number.
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    if isinstance(node, ast.Call):
        return ast.unparse(node.func) in ("bool", "isinstance", "any", "all")
    return isinstance(node, ast.Compare)


def _is_count(node: ast.expr) -> bool:
    """By its form or its name, since a name's type is not known here."""
    if isinstance(node, ast.Constant):
        return type(node.value) is int
    if isinstance(node, ast.BinOp):
        return True
    if isinstance(node, ast.Call):
        function = ast.unparse(node.func)
        return function in ("len", "max", "min") or function.endswith(".count")
    name = ast.unparse(node).lower()
    return isinstance(node, ast.Name | ast.Attribute) and name.endswith(("count", "width", "index"))


def _is_sequence(node: ast.expr) -> bool:
    if isinstance(node, ast.Constant):
        return isinstance(node.value, str | bytes)
    return isinstance(node, ast.List | ast.Tuple | ast.JoinedStr)


def _is_repeated_by_condition(node: ast.AST) -> bool:
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    if _is_sequence(node.left):
        return not _is_count(node.right)
    if _is_sequence(node.right):
        return not _is_count(node.left)
    return _is_condition(node.right)


def _is_indexed_by_condition(node: ast.AST) -> bool:
    """As in `("no", "yes")[size > 3]`."""
    return isinstance(node, ast.Subscript) and _is_sequence(node.value) and _is_condition(node.slice)


def faults(root: Path) -> Iterator[str]:
    for path in sorted(path for folder in FOLDERS for path in (root / folder).rglob("*.py")):
        if "migrations" in path.parts:
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            where = f"{path.relative_to(root)}:{getattr(node, 'lineno', 0)}"
            if _is_nested_conditional(node):
                yield f"{where}: a conditional expression holds another. Write the `if`."
            elif _is_repeated_by_condition(node):
                yield f"{where}: this repeats by a condition. Write the `if`, or end a real count's name in `count`."
            elif _is_indexed_by_condition(node):
                yield f"{where}: this picks an item by a condition. Write the `if`."


if __name__ == "__main__":
    sys.exit("\n".join(faults(ROOT)) or None)
