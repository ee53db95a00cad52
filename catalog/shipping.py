"""Brings the shipped fixtures into the database without undoing what admins did.

Each row is merged three ways, between the fixture as last loaded, the fixture now, and the database.
"""

import json
from dataclasses import dataclass, field
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import ProtectedError

from catalog.models import ShippedTable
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
    ancestors = dict(ShippedTable.objects.values_list("table", "rows"))
    withdrawn: list[tuple[TableSpec, Key]] = []
    for name, spec in TABLES.items():
        before = spec.keyed(map(spec.completed, ancestors.get(name, [])))
        shipped = read_fixture(spec, folder or settings.FIXTURE_DIRS[0])
        if shipped != before:
            withdrawn += [(spec, key) for key in _merge_table(spec, before, shipped, outcome)]
            ShippedTable.objects.update_or_create(table=name, defaults={"rows": list(shipped.values())})
    for spec, key in reversed(withdrawn):
        try:
            spec.model.objects.get_by_natural_key(*key).delete()
            outcome.written += 1
        except ProtectedError:
            outcome.kept_local.append((spec.name, key))
    return outcome


def _merge_table(spec: TableSpec, before: Rows, shipped: Rows, outcome: Outcome) -> list[Key]:
    """Write the table's additions and corrections, and return the keys of the rows to delete."""
    local = spec.read()
    parents = spec.parent_codes()
    added, withdrawn = [], []
    for key in shipped | before:
        old, new, mine = before.get(key), shipped.get(key), local.get(key)
        if new in (old, mine):
            continue
        parent_deleted = new and any(new[column] not in codes for column, codes in parents.items())
        if mine != old or parent_deleted:
            outcome.kept_local.append((spec.name, key))
        elif new is None:
            withdrawn.append(key)
        elif old is None:
            added.append(spec.instance(new))
        else:
            outcome.written += spec.model.objects.filter(**dict(zip(spec.key_names, key, strict=True))).update(**new)
    outcome.written += len(spec.model.objects.bulk_create(added))
    return withdrawn
