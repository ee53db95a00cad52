"""Keeps a released name importable from the module that it has left."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def moved_to(module: str, *names: str) -> Callable[[str], Any]:
    """The old module's `__getattr__`. Set it through `globals()`, or mypy would accept any name from that module."""

    def find(name: str) -> Any:
        if name not in names:
            raise AttributeError(name)
        return getattr(import_module(module), name)

    return find
