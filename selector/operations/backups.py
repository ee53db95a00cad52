"""Backups. Each is a SQLite file, whichever database the site runs on, so the ordinary migrations open an old one."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils.translation import gettext as _

from catalog.models import Stamp
from selector.operations.database_copy import every_model, replace_all
from selector.quotes.enquiries.search import purge_index
from selector.quotes.enquiries.sqlite_log import forget_deleted
from selector.quotes.models import Counter

# Beside a SQLite file, these hold commits that are not in it yet.
JOURNALS = ("-wal", "-journal")


class BadBackup(ValueError):
    pass


def back_up(path: Path) -> None:
    """One consistent moment of a running site. The file appears whole or not at all."""
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / "backup.sqlite3"
        draft.touch(mode=0o600)
        if connection.vendor == "sqlite":
            connection.ensure_connection()
            _copy_open(connection.connection, draft)
        else:
            with _migrated(draft) as side, transaction.atomic(), transaction.atomic(side):
                connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                replace_all(DEFAULT_DB_ALIAS, side)
        require_readable(draft)
        draft.replace(path)
    with suppress(OSError):  # Some file systems cannot sync a folder.
        descriptor = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def checked_copy(path: Path) -> Iterator[Path]:
    """A private copy with all of the file's commits, so that what is checked is what gets restored."""
    source = path.resolve()
    if not source.is_file():
        raise BadBackup(_("This is not a backup that can be read: there is no such file."))
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "copy"
        try:
            with closing(sqlite3.connect(f"{source.as_uri()}?mode=ro", uri=True)) as original:
                _copy_open(original, copy)
        except sqlite3.DatabaseError:
            # SQLite cannot open a journal in a folder that it may not write to.
            for ending in ("", *JOURNALS):
                Path(f"{copy}{ending}").unlink(missing_ok=True)
                with suppress(FileNotFoundError):
                    shutil.copyfile(f"{source}{ending}", f"{copy}{ending}")
            with suppress(sqlite3.DatabaseError), closing(sqlite3.connect(copy)) as recovered:
                recovered.execute("PRAGMA journal_mode=DELETE")
        require_readable(copy)
        yield copy


def restore(path: Path, keep_replaced_at: Path | None) -> int:
    """For programs. The file itself is never changed."""
    with checked_copy(path) as copy:
        return restore_copy(copy, keep_replaced_at)


def restore_copy(copy: Path, keep_replaced_at: Path | None) -> int:
    """Replace everything from a `checked_copy`, in one transaction: a running site sees the old data or the new.

    Returns how many values had to be mended for this database.
    """
    with _migrated(copy) as side, transaction.atomic():
        if connection.vendor == "postgresql":
            tables = ", ".join(connection.ops.quote_name(model._meta.db_table) for model in every_model())
            connection.cursor().execute(f"LOCK TABLE {tables} IN EXCLUSIVE MODE")
        if keep_replaced_at:
            # Under the lock, so that no write falls between the two. A thread has a connection of its own.
            with ThreadPoolExecutor(1) as thread:
                kept = thread.submit(back_up, keep_replaced_at)
                thread.submit(connections.close_all)
            kept.result()
        used = list(Counter.objects.all())
        mended = replace_all(side, DEFAULT_DB_ALIAS)
        # A number that has gone out since the backup must never go out again.
        for counter in used:
            if not Counter.objects.filter(prefix=counter.prefix, last__gte=counter.last).exists():
                counter.save()
        Stamp.renew()
        purge_index()
    forget_deleted()
    return mended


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


def _copy_open(source: sqlite3.Connection, path: Path) -> None:
    with closing(sqlite3.connect(path)) as copy:
        copy.execute("PRAGMA fullfsync=ON")
        source.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")


@contextmanager
def _migrated(path: Path) -> Iterator[str]:
    """Open the file as a second database, with today's tables, and give its alias."""
    alias = str(path)
    database = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": path,
        "OPTIONS": {"init_command": "PRAGMA fullfsync=ON"},
    }
    connections.settings[alias] = connections.configure_settings({DEFAULT_DB_ALIAS: database})[DEFAULT_DB_ALIAS]
    try:
        call_command("migrate", database=alias, verbosity=0, interactive=False)
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]
