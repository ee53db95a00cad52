"""Hands out the current snapshot, for one query while the catalogue is unchanged."""

import hashlib
import threading
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from django.db import connection

from catalog.keyed_rows import Table
from catalog.languages import active
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Rows, TableSpec
from catalog.translating import in_language


class _Built(NamedTuple):
    rows: Rows
    table: Table[Any]
    spelling: bytes


class _Loaded(NamedTuple):
    stamp: str
    snapshot: Snapshot
    contents: dict[str, Rows]


@dataclass(frozen=True)
class _State:
    """Two are equal when their digests are."""

    digest: str
    tables: dict[str, Table[Any]] = field(compare=False)


# An edit touches a table or two, so the next snapshot shares the rest.
_last_built: dict[str, _Built] = {}
_loading = threading.Lock()
_cached: _Loaded | None = None


def current() -> Snapshot:
    """In the active language."""
    return in_language(_up_to_date().snapshot, active())


def current_rows() -> dict[str, Rows]:
    """A copy of every table's rows. Only those outside the snapshot cost a query."""
    loaded = _up_to_date().contents
    contents = {}
    for name, spec in TABLES.items():
        if spec.in_snapshot:
            contents[name] = _copied(loaded[name])
        else:
            contents[name] = spec.read()
    return contents


def _copied(rows: Rows) -> Rows:
    return {key: dict(values) for key, values in rows.items()}


def _up_to_date() -> _Loaded:
    global _cached
    stamp = _stamp()
    if _cached is None or _cached.stamp != stamp:
        with _loading:
            if _cached is None or _cached.stamp != stamp:
                _cached = _load()
    return _cached


def _read_tables() -> dict[str, Rows]:
    return {name: spec.read() for name, spec in TABLES.items() if spec.in_snapshot}


def build(contents: Mapping[str, Rows]) -> Snapshot:
    """A snapshot of these rows, in the active language."""
    return in_language(_in_english(contents), active())


def _in_english(contents: Mapping[str, Rows]) -> Snapshot:
    """Its revision is a digest of the rows, so it ignores row ids and undone edits."""
    tables: dict[str, Table[Any]] = {}
    digest = hashlib.sha256()
    for name, spec in TABLES.items():
        if spec.in_snapshot:
            built = _last_built.get(name)
            if built is None or built.rows != contents[name]:
                built = _last_built[name] = _build_table(spec, contents[name])
            digest.update(built.spelling)
            tables[name] = built.table
    return _snapshot_of(_State(digest.hexdigest(), tables))


@lru_cache(maxsize=3)
def _snapshot_of(state: _State) -> Snapshot:
    """An edit is previewed, checked again and then loaded. One snapshot serves all three, with what it has derived."""
    return Snapshot(state.tables, state.digest[:12])


def _build_table(spec: TableSpec, rows: Rows) -> _Built:
    ordering = [str(column) for column in spec.model._meta.ordering or ()]
    in_order = sorted(rows.items(), key=lambda item: ([item[1][column] for column in ordering], item[0]))
    cells = [(key, [values[column] for column in spec.columns]) for key, values in in_order]
    table = Table(spec.name, ((key, spec.record(*row)) for key, row in cells))
    return _Built(_copied(rows), table, repr((spec.name, cells)).encode())


def _stamp() -> str:
    # Raw, since every request runs it and the ORM would triple its cost.
    with connection.cursor() as cursor:
        cursor.execute("SELECT token FROM catalog_stamp")
        row = cursor.fetchone()
    return row[0] if row else ""


def _load() -> _Loaded:
    # An edit that lands between two tables' reads would give a mixed catalogue: read again until none does.
    while True:
        stamp = _stamp()
        contents = _read_tables()
        if _stamp() == stamp:
            return _Loaded(stamp, _in_english(contents), contents)
