"""The lock under which a site is set up or restored, on SQLite and on PostgreSQL."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection, transaction

SETUP_LOCK = (9550, 1)
LONGEST_LOCK_WAIT = "60s"


@contextmanager
def alone() -> Iterator[None]:
    """Instances that start together take turns."""
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "setup.lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
        return
    # One transaction, and its own lock: a pooler may give each transaction another session.
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SELECT set_config('lock_timeout', %s, true)", [LONGEST_LOCK_WAIT])
        cursor.execute("SELECT pg_advisory_xact_lock(%s, %s)", SETUP_LOCK)
        yield
