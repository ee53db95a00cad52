"""Backups. Each is a SQLite file, whichever database the site runs on, so the ordinary migrations open an old one."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model
from django.utils.translation import gettext as _

from catalog.models import Stamp
from selector.quotes.models import Counter

ROWS_AT_ONCE = 200


class BadBackup(ValueError):
    pass


def back_up(path: Path) -> None:
    """One consistent moment of a running site. The file appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "backup.sqlite3"
        draft.touch(mode=0o600)
        if connection.vendor == "sqlite":
            connection.ensure_connection()
            with closing(sqlite3.connect(draft)) as copy:
                connection.connection.backup(copy)
                copy.execute("PRAGMA journal_mode=DELETE")
        else:
            with _migrated(draft) as side, transaction.atomic(), transaction.atomic(side):
                connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                _replace_all(DEFAULT_DB_ALIAS, side)
        require_readable(draft)
        draft.replace(path)


def restore(path: Path, keep_replaced_at: Path | None) -> None:
    """Replace everything in one transaction: a running site sees the old data or the new."""
    with (
        tempfile.TemporaryDirectory() as folder,
        _migrated(shutil.copyfile(path, Path(folder) / "copy")) as side,
        transaction.atomic(),
    ):
        if connection.vendor == "postgresql":
            tables = ", ".join(connection.ops.quote_name(model._meta.db_table) for model in _models())
            connection.cursor().execute(f"LOCK TABLE {tables} IN EXCLUSIVE MODE")
        if keep_replaced_at:
            # Under the lock, so that no write falls between the two. A thread has a connection of its own.
            with ThreadPoolExecutor(1) as thread:
                thread.submit(back_up, keep_replaced_at).result()
                thread.submit(connections.close_all)
        used = list(Counter.objects.all())
        _replace_all(side, DEFAULT_DB_ALIAS)
        # A number that has gone out since the backup must never go out again.
        for counter in used:
            if not Counter.objects.filter(prefix=counter.prefix, last__gte=counter.last).exists():
                counter.save()
        Stamp.renew()


def require_readable(path: Path) -> None:
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as backup:
            is_whole = backup.execute("PRAGMA quick_check").fetchone() == ("ok",)
            applied = set(backup.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.Error as error:
        raise BadBackup(_("This is not a backup that can be read: %(cause)s.") % {"cause": error}) from error
    if not is_whole or ("catalog", "0001_initial") not in applied:
        raise BadBackup(_("This backup is damaged, or is not from Reducer Selector."))
    if applied - MigrationLoader(None).disk_migrations.keys():
        raise BadBackup(_("This backup comes from a later release. Upgrade first."))


@contextmanager
def _migrated(path: Path) -> Iterator[str]:
    """Open the file as a second database, with today's tables, and give its alias."""
    alias = str(path)
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[alias] = connections.configure_settings({DEFAULT_DB_ALIAS: database})[DEFAULT_DB_ALIAS]
    try:
        call_command("migrate", database=alias, verbosity=0, interactive=False)
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]


def _models() -> list[type[Model]]:
    return apps.get_models(include_auto_created=True)


def _replace_all(source: str, target: str) -> None:
    """In SQL, since the models would renew timestamps and refuse to touch issued quotes."""
    database = connections[target]
    quote = database.ops.quote_name
    with database.cursor() as cursor:
        for model in _models():
            table, fields = quote(model._meta.db_table), model._meta.fields
            cursor.execute(f"DELETE FROM {table}")
            columns, slots = ", ".join(quote(field.column or "") for field in fields), ", ".join(["%s"] * len(fields))
            rows = (
                model._base_manager.using(source)
                .values_list(*(field.attname for field in fields))
                .iterator(ROWS_AT_ONCE)
            )
            while batch := list(islice(rows, ROWS_AT_ONCE)):
                values = [
                    [field.get_db_prep_save(value, database) for field, value in zip(fields, row, strict=True)]
                    for row in batch
                ]
                cursor.executemany(f"INSERT INTO {table} ({columns}) VALUES ({slots})", values)
        for statement in database.ops.sequence_reset_sql(no_style(), _models()):
            cursor.execute(statement)
