"""Lets a program import each released name from where it was released, with no file left at the old path."""

import sys
from collections import defaultdict
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from selector.compat.members import restore_members
from selector.compat.moved import MOVED

_LISTED_MODULES = {key.partition(":")[0] for key in MOVED}
# A module that is listed for its classes' members alone has lost no name.
_OLD_MODULES = {key.partition(":")[0] for key in MOVED if "." not in key.partition(":")[2]}
# The values that were set over through an old path. Patching tools undo such a change by deleting the name.
_COVERED: dict[tuple[str, str], list[Any]] = defaultdict(list)


def _home_of(module: str, name: str) -> tuple[ModuleType, str]:
    """Today's module and name for a name of a released module."""
    if moved := MOVED.get(f"{module}:{name}"):
        new_module, _colon, new_name = moved.partition(":")
        return import_module(new_module), new_name
    if module in MOVED and not name.startswith("__"):
        return import_module(MOVED[module]), name
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _OldModule(ModuleType):
    """A module that released names have left. A program that reads, sets or deletes one reaches it in its new home."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return self._names_for_a_star_import()
        if not self._has_left(name):
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(*_home_of(self.__name__, name))

    def __setattr__(self, name: str, value: Any) -> None:
        if self._has_left(name):
            if hasattr(self, name):
                _COVERED[self.__name__, name].append(getattr(self, name))
            setattr(*_home_of(self.__name__, name), value)
        else:
            super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        if covered := _COVERED.get((self.__name__, name)):
            setattr(*_home_of(self.__name__, name), covered.pop())
        elif self._has_left(name):
            delattr(*_home_of(self.__name__, name))
        else:
            super().__delattr__(name)

    def _has_left(self, name: str) -> bool:
        if name in vars(self) or name.startswith("__"):
            return False
        if f"{self.__name__}:{name}" in MOVED:
            return True
        return self.__name__ in MOVED and not self._has_submodule(name)

    def _has_submodule(self, name: str) -> bool:
        submodule, folders = f"{self.__name__}.{name}", vars(self).get("__path__")
        return submodule in _OLD_MODULES or bool(folders and PathFinder.find_spec(submodule, folders))

    def _names_for_a_star_import(self) -> list[str]:
        names = [*vars(self)]
        if self.__name__ in MOVED:
            names += vars(import_module(MOVED[self.__name__]))
        names += [key.partition(":")[2] for key in MOVED if key.startswith(f"{self.__name__}:")]
        return [name for name in names if name.isidentifier() and not name.startswith("_")]


class _StillThereLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        if module.__name__ in _OLD_MODULES:
            module.__class__ = _OldModule
        restore_members(module)


class _Finder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in _LISTED_MODULES:
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that an upgrade left with nothing but its bytecode has no origin.
        if spec and spec.origin:
            spec.loader = _StillThereLoader(name, spec.origin)
            return spec
        if name not in _OLD_MODULES:
            return None
        is_package = any(old.startswith(f"{name}.") for old in _OLD_MODULES)
        return ModuleSpec(name, self, is_package=is_package)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """A module that has moved has no code of its own."""
        restore_members(module)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
