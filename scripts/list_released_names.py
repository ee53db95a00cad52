"""Lists a release's public names and their arguments, from its commit. The tests hold today's code to each list.

Usage: python scripts/list_released_names.py COMMIT > tests/data/released_names/VERSION.json
"""

import ast
import inspect
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import MethodType
from typing import Any

PACKAGES = ("catalog", "selector")
# Django finds migrations by their folder, and the names in compat are listed under the release that had them.
LEFT_OUT = {"migrations", "compat"}


def modules_in(root: Path) -> dict[str, Path]:
    found = {}
    for package in PACKAGES:
        for path in sorted((root / package).rglob("*.py")):
            parts = path.relative_to(root).with_suffix("").parts
            if LEFT_OUT.isdisjoint(parts):
                found[".".join(parts).removesuffix(".__init__")] = path
    return found


def defined_names(body: list[ast.stmt]) -> Iterator[tuple[str, ast.stmt]]:
    """What a module or a class defines itself. What it imports is listed where it comes from."""
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            parts = [part for part in ast.walk(node) if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)]
            own = {id(part) for part in ast.walk(node.value)} if node.value else set()
            names = [part.id for part in parts if id(part) not in own]
        else:
            names = []
        for name in names:
            if not name.startswith("_"):
                yield name, node


def _signature(function: Any) -> inspect.Signature | None:
    try:
        return inspect.signature(function, follow_wrapped=False)
    except (TypeError, ValueError):
        return None


def _only_passes_on(signature: inspect.Signature) -> bool:
    kinds = [parameter.kind for parameter in signature.parameters.values()]
    return kinds == [inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD]


def _layers(function: Any) -> Iterator[Any]:
    """A callable, and then each that it may pass its arguments on to: what it wraps, or a base's constructor."""
    if not isinstance(function, type):
        while function is not None:
            yield function
            function = getattr(function, "__wrapped__", None)
        return
    yield function
    for base in function.__mro__[:-1]:
        for name in ("__init__", "__new__"):
            if name in vars(base):
                yield from (MethodType(layer, function) for layer in _layers(getattr(base, name)))


def _telling_signature(function: Any) -> inspect.Signature | None:
    """A bare `*args, **kwargs` says nothing, so the first layer that names its arguments counts."""
    signatures = [signature for signature in map(_signature, _layers(function)) if signature is not None]
    for signature in signatures:
        if not _only_passes_on(signature):
            return signature
    return _signature(function)


def arguments_of(function: Any) -> list[str] | None:
    """As in a `def`, with a bare `=` for any default. None for what cannot be called."""
    if isinstance(function, type) and issubclass(function, dict):
        return None
    signature = _telling_signature(function)
    if signature is None:
        return None
    arguments: list[str] = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and not any(each.startswith("*") for each in arguments):
            arguments.append("*")
        written = str(parameter.replace(annotation=parameter.empty, default=parameter.empty))
        arguments.append(written if parameter.default is parameter.empty else f"{written}=")
    return arguments


def _described(value: Any, node: ast.stmt) -> str | None:
    if not isinstance(node, ast.FunctionDef | ast.ClassDef):
        return None
    arguments = arguments_of(value)
    return None if arguments is None else f"({', '.join(arguments)})"


def _names_of(module_name: str, path: Path) -> dict[str, str | None]:
    module = import_module(module_name)
    names = {}
    for name, node in defined_names(ast.parse(path.read_text(encoding="utf-8")).body):
        if not hasattr(module, name):
            continue
        value = getattr(module, name)
        names[name] = _described(value, node)
        if isinstance(node, ast.ClassDef):
            for member, member_node in defined_names(node.body):
                if hasattr(value, member):
                    names[f"{name}.{member}"] = _described(getattr(value, member), member_node)
    return names


def _imports_without_django(module_name: str) -> bool:
    """In a forked process, so that no import helps the next."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    try:
        import_module(module_name)
    except Exception:
        os._exit(1)
    from django.apps import apps

    os._exit(1 if apps.ready else 0)


def _print_list(root: Path) -> None:
    sys.path.insert(0, str(root))
    modules = modules_in(root)
    os.environ.pop("DJANGO_SETTINGS_MODULE", None)
    os.environ["SELECTOR_DATA_DIR"] = str(root / "data")
    import django.db.models

    standalone = [name for name in modules if _imports_without_django(name)]
    os.environ["DJANGO_SETTINGS_MODULE"] = "selector.settings"
    django.setup()
    names = {name: _names_of(name, path) for name, path in modules.items()}
    print(json.dumps({"import_without_django": standalone, "names": names}, indent=0))


def main(commit: str) -> None:
    archive = subprocess.run(["git", "archive", commit], capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        _print_list(Path(folder))


if __name__ == "__main__":
    main(sys.argv[1])
