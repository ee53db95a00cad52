"""Fails where code is short by compression: a conditional expression inside another, or `[x] * condition`."""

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


def _is_count(node: ast.expr) -> bool:
    """By its form or its name, since a name's type is not known here."""
    if isinstance(node, ast.Constant):
        return type(node.value) is int
    if isinstance(node, ast.BinOp):
        return True
    if isinstance(node, ast.Call):
        return ast.unparse(node.func) in ("len", "max", "min")
    name = ast.unparse(node).lower()
    return isinstance(node, ast.Name | ast.Attribute) and name.endswith(("count", "width", "index"))


def _is_repeated_by_condition(node: ast.AST) -> bool:
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    if isinstance(node.right, ast.Compare | ast.BoolOp) or ast.unparse(node.right).startswith(("bool(", "not ")):
        return True
    is_text = isinstance(node.left, ast.Constant) and isinstance(node.left.value, str)
    is_sequence = is_text or isinstance(node.left, ast.List | ast.Tuple | ast.JoinedStr)
    return is_sequence and not _is_count(node.right)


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


if __name__ == "__main__":
    sys.exit("\n".join(faults(ROOT)) or None)
