"""Decorators that let the catalogue's classes take release 1.0's arguments too, and the two fields that they lost.

They are applied while the catalogue loads, so this module imports none of it at the top.
"""

from typing import Any

from selector.compat.two_shapes import Function, either


def catalog_import(today: Function) -> Function:
    def earlier(
        self: Any, edits: Any = (), notes: Any = None, problems: Any = None, contents: Any = None, seen: Any = None
    ) -> None:
        given = {"notes": notes, "problems": problems, "contents": contents, "seen": seen}
        today(self, **{name: value for name, value in given.items() if value is not None})
        for edit in edits:
            if edit.new is not None:
                self.contents[edit.table][edit.key] = edit.new
            else:
                self.contents[edit.table].pop(edit.key, None)
            self._was.setdefault((edit.table, edit.key), edit.old)

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        """It began with three lists, the first of edits. Today it begins with two lists of texts."""
        if "edits" in named or (args and "notes" in named):
            return True
        if len(args) > 2:
            return isinstance(args[2], list)
        if len(args) == 2 and "problems" in named:
            return True
        return bool(args) and not all(isinstance(each, str) for each in args[0])

    return either(today, earlier, is_earlier)


def review(today: Function) -> Function:
    def earlier(self: Any, contents: Any, defects: Any, findings: Any, leaps: Any, duties: Any) -> None:
        from django.utils.functional import SimpleLazyObject

        from catalog.store import build

        today(self, contents, SimpleLazyObject(lambda: build(contents)), defects, findings, leaps, duties)

    return either(today, earlier, lambda self, *args, **named: len(args) + len(named) == 5)


def layout(today: Function) -> Function:
    def earlier(
        self: Any, page: Any, down: Any, across: Any, figures: Any, star: str | None = None, grows: bool = False
    ) -> None:
        from catalog.families.bevel import _STAR

        sign = _STAR._replace(figure=figures[0], flag=star) if star else None
        today(self, page, down, across, figures, sign, grows)

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        return "star" in named or (len(args) > 4 and isinstance(args[4], str))

    return either(today, earlier, is_earlier)


def _star(self: Any) -> str | None:
    return self.sign.flag if self.sign else None


def sheet(today: Function) -> Function:
    def earlier(
        self: Any, name: str, lines: Any, encoding: str = "", delimiter: str = "", has_hidden_rows: bool = False
    ) -> None:
        today(self, name, lines, encoding, delimiter)
        if has_hidden_rows:
            self.hidden_rows = {0}  # Which were hidden is not known, and no row has this number.

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        return "has_hidden_rows" in named or (len(args) == 5 and isinstance(args[4], bool))

    return either(today, earlier, is_earlier)


def _has_hidden_rows(self: Any) -> bool:
    return bool(self.hidden_rows)


star = property(_star)
has_hidden_rows = property(_has_hidden_rows)
