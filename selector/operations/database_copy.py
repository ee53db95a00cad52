"""Copies every table from one database into another, of either kind."""

from collections.abc import Iterator
from typing import Any

from django.apps import apps
from django.db import connections
from django.db.models import AutoField, BinaryField, Model

from catalog.words import UNSTORABLE

ROWS_AT_ONCE, FILES_AT_ONCE = 200, 5


def every_model() -> list[type[Model]]:
    return apps.get_models(include_auto_created=True)


def replace_all(source: str, target: str) -> int:
    """In SQL, since the models would renew timestamps and refuse to touch issued quotes.

    Returns how many values held a character that the target cannot store.
    """
    database = connections[target]
    mended = 0
    quote = database.ops.quote_name
    with database.cursor() as cursor:
        for model in every_model():
            table = quote(model._meta.db_table)
            fields = model._meta.fields
            cursor.execute(f"DELETE FROM {table}")
            columns = ", ".join(quote(field.column or "") for field in fields)
            slots = ", ".join(["%s"] * len(fields))
            for batch in _batches(model, source):
                if database.vendor == "postgresql":
                    stored = batch
                    batch = _storable(batch)
                    mended += sum(
                        a != b for rows in zip(stored, batch, strict=True) for a, b in zip(*rows, strict=True)
                    )
                values = [
                    [field.get_db_prep_save(value, database) for field, value in zip(fields, row, strict=True)]
                    for row in batch
                ]
                cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({slots})", values)
            if isinstance(model._meta.pk, AutoField):
                _raise_last_id(model, target, _last_id(model, source))
    return mended


def _batches(model: type[Model], alias: str) -> Iterator[list[Any]]:
    """By key, since a server-side cursor does not outlast a transaction behind a pooler."""
    fields = model._meta.fields
    rows = model._base_manager.using(alias).order_by("pk").values_list(*(field.attname for field in fields))
    count = FILES_AT_ONCE if any(isinstance(field, BinaryField) for field in fields) else ROWS_AT_ONCE
    batch = list(rows[:count])
    while batch:
        yield batch
        batch = list(rows.filter(pk__gt=batch[-1][fields.index(model._meta.pk)])[:count])


def _storable(value: Any) -> Any:
    if isinstance(value, str):
        return UNSTORABLE.sub("\ufffd", value)
    if isinstance(value, dict):
        return {_storable(key): _storable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_storable(each) for each in value]
    return value


def _last_id(model: type[Model], alias: str) -> int:
    """The highest id ever given out, deleted rows included."""
    database = connections[alias]
    table = model._meta.db_table
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))", [table])
        return cursor.fetchone()[0] or 0


def _raise_last_id(model: type[Model], alias: str, least: int) -> None:
    """Never lower it: an open tab may still hold a later id, and a rollback does not undo a sequence."""
    database = connections[alias]
    table = model._meta.db_table
    least = max(least, model._base_manager.using(alias).order_by("pk").values_list("pk", flat=True).last() or 0)
    if least <= _last_id(model, alias):
        return
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, least])
        else:
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, least])
