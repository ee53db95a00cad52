"""Lets a program import each released name from where it was released, with no file left at the old path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from selector.compat.moved import MOVED

_MEMBER_ROWS = [key for key in MOVED if "." in key.partition(":")[2]]
_MODULES_WITH_RETIRED_MEMBERS = {key.partition(":")[0] for key in _MEMBER_ROWS}
_OLD_MODULES = {key.partition(":")[0] for key in MOVED if key not in _MEMBER_ROWS}


def _home_of(module: str, name: str) -> tuple[ModuleType, str]:
    """Today's module and name for a name of a released module."""
    if moved := MOVED.get(f"{module}:{name}"):
        new_module, _colon, new_name = moved.partition(":")
        return import_module(new_module), new_name
    if module in MOVED and not name.startswith("__"):
        return import_module(MOVED[module]), name
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _StillThere(ModuleType):
    """A module that still exists, and that some of its released names have left."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return self._names_for_a_star_import()
        if self._has_submodule(name):
            raise AttributeError(name)  # Python then imports it.
        return getattr(*_home_of(self.__name__, name))

    def _has_submodule(self, name: str) -> bool:
        folders = vars(self).get("__path__")
        return bool(folders and PathFinder.find_spec(f"{self.__name__}.{name}", folders))

    def _names_for_a_star_import(self) -> list[str]:
        names = [*vars(self)]
        if self.__name__ in MOVED:
            names += vars(import_module(MOVED[self.__name__]))
        names += [key.partition(":")[2] for key in MOVED if key.startswith(f"{self.__name__}:")]
        return [name for name in names if name.isidentifier() and not name.startswith("_")]


class _Gone(_StillThere):
    """Stands for a module that has moved. A program that sets one of its names sets it in the new module."""

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("__") or f"{self.__name__}.{name}" in MOVED:
            super().__setattr__(name, value)
        else:
            setattr(*_home_of(self.__name__, name), value)

    def __delattr__(self, name: str) -> None:
        delattr(*_home_of(self.__name__, name))


class _RetiredMember:
    """Stands in today's class for a method, a property or a plain attribute, and imports it when it is first used."""

    def __init__(self, home: str) -> None:
        self.module, _colon, self.name = home.partition(":")

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        member = getattr(import_module(self.module), self.name)
        if hasattr(type(member), "__get__"):
            return member.__get__(instance, owner)
        return member


def _attach_retired_members(module: ModuleType) -> None:
    for key in _MEMBER_ROWS:
        module_name, _colon, path = key.partition(":")
        if module_name == module.__name__:
            class_name, _dot, member = path.partition(".")
            setattr(getattr(module, class_name), member, _RetiredMember(MOVED[key]))


class _StillThereLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _attach_retired_members(module)
        if module.__name__ in _OLD_MODULES:
            module.__class__ = _StillThere


class _Finder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in _OLD_MODULES and name not in _MODULES_WITH_RETIRED_MEMBERS:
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
        return _Gone(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """It has no code of its own."""


def install() -> None:
    sys.meta_path.insert(0, _Finder())
