"""Gives today's classes back the members, and their methods the arguments, that an earlier release had."""

from importlib import import_module
from types import ModuleType
from typing import Any

from selector.compat.moved import MOVED


def _imported(home: str) -> Any:
    module, _colon, name = home.partition(":")
    return getattr(import_module(module), name)


class _RetiredMember:
    """Stands in today's class for a method, a property or a plain attribute, and imports it when it is first used."""

    def __init__(self, home: str) -> None:
        self.home = home

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        member = _imported(self.home)
        if hasattr(type(member), "__get__"):
            return member.__get__(instance, owner)
        return member


def restore_members(module: ModuleType) -> None:
    prefix = f"{module.__name__}:"
    for key, home in MOVED.items():
        if not key.startswith(prefix):
            continue
        class_name, _dot, member = key.removeprefix(prefix).partition(".")
        if member.endswith("()"):
            owner, method = getattr(module, class_name), member.removesuffix("()")
            setattr(owner, method, _imported(home)(getattr(owner, method)))
        elif member:
            setattr(getattr(module, class_name), member, _RetiredMember(home))
