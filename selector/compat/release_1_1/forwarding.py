"""How release 1.1 kept a moved name importable. `moved.py` does that now."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

# It holds the released functions that the product itself no longer calls.
RELEASE_1 = "selector.release_1"


def moved_to(module: str, *names: str, retired: tuple[str, ...] = ()) -> Callable[[str], Any]:
    """The old module's `__getattr__`. Set it through `globals()`, or mypy would accept any name from that module."""

    def find(name: str) -> Any:
        if name not in (*names, *retired):
            raise AttributeError(name)
        return getattr(import_module(module if name in names else RELEASE_1), name)

    return find
