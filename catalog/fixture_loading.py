"""Brings the shipped fixtures into the database without undoing what admins did.

Each row is merged three ways, between the fixture as last loaded, the fixture now, and the database.
"""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from catalog.editing.edits import Edit, summary
from catalog.editing.references import broken_references, reference_errors
from catalog.editing.review import read_everything
from catalog.editing.saving import write
from catalog.models import Change, ShippedTable
from catalog.tables import TABLES, Key, Rows, TableSpec


@dataclass
class Outcome:
    written: int = 0
    kept_local: list[tuple[str, Key]] = field(default_factory=list)


def read_fixture(spec: TableSpec, folder: Path) -> Rows:
    path = folder / f"{spec.name}.json"
    objects = json.loads(path.read_text(encoding="utf-8")) if path.exists() else []
    return spec.keyed(spec.completed(item["fields"]) for item in objects)


@transaction.atomic
def load_fixtures(folder: Path | None = None) -> Outcome:
    outcome = Outcome()
    edits: list[Edit] = []
    ancestors = dict(ShippedTable.objects.values_list("table", "rows"))
    contents: dict[str, Rows] = {}
    for name, spec in TABLES.items():
        before = spec.keyed(map(spec.completed, ancestors.get(name, [])))
        shipped = read_fixture(spec, folder or settings.FIXTURE_DIRS[0])
        if shipped != before:
            contents = contents or read_everything()
            if stored := ancestors.get(name):
                edits += _fill_new_columns(spec, spec.columns.keys() - stored[0].keys(), before, shipped, contents)
            edits += _merge_table(spec, before, shipped, contents, outcome)
            ShippedTable.objects.update_or_create(table=name, defaults={"rows": list(shipped.values())})
    for edit in reversed([edit for edit in edits if edit.new is None]):
        del contents[edit.table][edit.key]
        if any(broken_references([edit], contents)):
            contents[edit.table][edit.key] = edit.old or {}
            edits.remove(edit)
            outcome.kept_local.append((edit.table, edit.key))
    write(edits, contents)
    if edits and ancestors.keys() & TABLES.keys():
        Change.objects.create(
            who="setup", via=Change.Via.RELEASE, summary=summary(edits), edits=edits, applied_at=timezone.now()
        )
    outcome.written = len(edits)
    return outcome


def _fill_new_columns(
    spec: TableSpec, columns: Collection[str], before: Rows, shipped: Rows, contents: dict[str, Rows]
) -> Iterator[Edit]:
    """No admin chose what a new column holds, so it reaches edited rows too. `before` catches up with it."""
    local = contents[spec.name]
    for key in (key for key in before if key in shipped and key in local):
        mine = local[key]
        added = {name: shipped[key][name] for name in columns}
        if all(mine[name] == before[key][name] for name in columns) and mine != mine | added:
            before[key], local[key] = before[key] | added, mine | added
            yield Edit(spec.name, mine, local[key])


def _merge_table(
    spec: TableSpec, before: Rows, shipped: Rows, contents: dict[str, Rows], outcome: Outcome
) -> Iterator[Edit]:
    """Additions and corrections go into `contents` at once, so that the next table's rows can refer to them."""
    local = contents[spec.name]
    for key in shipped | before:
        old = before.get(key)
        new = shipped.get(key)
        mine = local.get(key)
        if new in (old, mine):
            continue
        if mine != old or (new and reference_errors(spec, new, contents)):
            outcome.kept_local.append((spec.name, key))
            continue
        if new:
            local[key] = new
        yield Edit(spec.name, old, new)
