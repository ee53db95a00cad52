"""Decorators that let the classes that read duties take release 1.0's arguments too."""

from dataclasses import replace
from functools import wraps
from inspect import signature
from typing import Any

from django.utils.functional import SimpleLazyObject

from selector.compat.two_shapes import Function, either
from selector.engine.worksheet import Worksheet


def calculation(today: Function) -> Function:
    def earlier(self: Any, reading: Any, results: Any = None, sheet: Worksheet | None = None) -> None:
        from catalog.store import current

        today(self, reading, {}, SimpleLazyObject(current))
        if results is not None:
            self.results = results
        if sheet is not None:
            self.sheet = sheet

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        """Today's has a catalogue, where the sheet stood."""
        if len(args) > 2:
            return isinstance(args[2], Worksheet)
        return "catalog" not in named

    return either(today, earlier, is_earlier)


def run(today: Function) -> Function:
    """A calculator that a program made has a formula with three arguments."""

    @wraps(today)
    def run_either(self: Any, raw: Any, catalog: Any) -> Any:
        from selector.compat.release_1_0.calculators import with_two_arguments

        try:
            signature(self.formula).bind("done", "values")
        except TypeError:
            self = replace(self, formula=with_two_arguments(self.formula))
        return today(self, raw, catalog)

    return run_either


def entry(today: Function) -> Function:
    def earlier(cls: type, machine: Any, names: Any, synonyms: Any, name_terms: Any, other_terms: Any) -> Any:
        return today(cls, machine, names, synonyms, frozenset(), name_terms, other_terms)

    return either(today, earlier, lambda cls, *args, **named: len(args) + len(named) == 5)


def json_lines(today: Function) -> Function:
    def earlier(self: Any, table: Any, meanings: Any, fill: Any = None, notes: Any = None, duties: Any = None) -> None:
        given = {"fill": fill, "notes": notes, "duties": duties}
        today(self, table, meanings, **{name: value for name, value in given.items() if value is not None})

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        """The fifth was the duties. Today it is the origins."""
        return len(args) == 5 and any(isinstance(each, dict | Exception) for each in args[4])

    return either(today, earlier, is_earlier)
