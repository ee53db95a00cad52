"""An edit to one row, and the cell-by-cell account of it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.models import Change
from catalog.tables import TABLES, Key, Rows, TableSpec, Values

ACTIONS = ("add", "change", "delete")
NAMED_ROWS = 3


class EditsRefused(ValueError):
    def __init__(self, problems: Sequence[str]) -> None:
        super().__init__(" ".join(problems))
        self.problems = list(problems)


class CellChange(NamedTuple):
    row: str
    column: str
    old: str
    new: str


class Edit(NamedTuple):
    """With no `old` it adds the row, and with no `new` it deletes it. Both have the same key."""

    table: str
    old: Values | None
    new: Values | None

    @property
    def spec(self) -> TableSpec:
        return TABLES[self.table]

    @property
    def key(self) -> Key:
        return self.spec.key(self.new or self.old or {})

    @property
    def action(self) -> str:
        if self.old is None:
            return "add"
        if self.new is None:
            return "delete"
        return "change"

    @property
    def changed(self) -> Values:
        return {name: value for name, value in (self.new or {}).items() if self.old is None or self.old[name] != value}

    def cells(self) -> Iterator[CellChange]:
        spec = self.spec
        old = self.old or {}
        new = self.new or {}
        names = [
            name
            for name in spec.columns
            if name not in spec.key_names and (spec.columns[name].editable or self.action == "change")
        ]
        if self.action == "change":
            names = [name for name in names if name in self.changed]
        else:
            names = [name for name in names if (old or new)[name] not in (None, "", False)] or [spec.key_names[-1]]
        for name in names:
            before = spec.shown(name, old[name]) if old else _("(new)")
            after = spec.shown(name, new[name]) if new else _("(deleted)")
            yield CellChange(spec.row_name(self.key), spec.label(name), before, after)


def edits_between(spec: TableSpec, old: Values | None, new: Values | None) -> list[Edit]:
    if old and new and spec.key(old) != spec.key(new):
        return [Edit(spec.name, old, None), Edit(spec.name, None, new)]
    return [] if old == new else [Edit(spec.name, old, new)]


def edits_of(change: Change) -> list[Edit]:
    def row(table: str, values: Mapping[str, Any] | None) -> Values | None:
        return TABLES[table].completed(values) if values else None

    return [Edit(table, row(table, old), row(table, new)) for table, old, new in change.edits]


def reversed_edits(edits: Sequence[Edit]) -> list[Edit]:
    return [Edit(edit.table, edit.new, edit.old) for edit in reversed(edits)]


def applied_to(contents: Mapping[str, Rows], edits: Sequence[Edit]) -> dict[str, Rows]:
    """The tables with the edits made. Refused where an edited cell no longer holds what its editor saw."""
    result = {name: dict(rows) for name, rows in contents.items()}
    problems = []
    for edit in edits:
        rows = result[edit.table]
        key = edit.key
        if problem := _conflict(edit, rows.get(key)):
            problems.append(f"{edit.spec.row_name(key)}: {problem}")
        elif edit.new is None:
            del rows[key]
        else:
            rows[key] = rows.get(key, {}) | edit.changed
    if problems:
        raise EditsRefused(problems)
    return result


def _conflict(edit: Edit, now: Values | None) -> str:
    if edit.old is None:
        if now is None:
            return ""
        return _("This row exists already.")
    if now is None:
        return _("This row has been deleted since.")
    touched = edit.changed if edit.new else edit.old
    for name in touched:
        if now[name] != edit.old[name]:
            words = {"column": edit.spec.label(name), "now": edit.spec.shown(name, now[name])}
            return _("%(column)s has been changed since, to “%(now)s”.") % words
    return ""


def summary(edits: Sequence[Edit]) -> str:
    """Names the cell, for one edit, and otherwise the first few rows of each table."""
    if len(edits) == 1 and edits[0].action == "change":
        cells = list(edits[0].cells())
        return f"{cells[0].row}: " + "; ".join(f"{cell.column} {cell.old[:40]} → {cell.new[:40]}" for cell in cells)
    whole = {"add": _("Range %(code)s added"), "delete": _("Range %(code)s removed")}
    ranges = [edit for edit in edits if edit.table == "added_range" and edit.action in whole]
    parts = [whole[edit.action] % {"code": edit.key[0]} for edit in ranges[:NAMED_ROWS]]
    words = {"add": _("%(count)d added"), "change": _("%(count)d changed"), "delete": _("%(count)d deleted")}
    for table in dict.fromkeys(edit.table for edit in edits):
        own = [edit for edit in edits if edit.table == table]
        actions = [edit.action for edit in own]
        counts = ", ".join(words[action] % {"count": actions.count(action)} for action in ACTIONS if action in actions)
        if not ranges:
            names = [edit.spec.key_name(edit.key)[:60] for edit in own[:NAMED_ROWS]]
            if len(own) > NAMED_ROWS:
                names.append("…")
            parts.append(f"{TABLES[table].title}: {counts} ({', '.join(names)})")
        elif table not in ("family", "series", "added_range"):
            parts.append(f"{TABLES[table].title}: {counts}")
    return "; ".join(parts)
