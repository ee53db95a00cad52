"""What differs between SQLite and PostgreSQL in running a site."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection, transaction

SETUP_LOCK = (9550, 1)
LONGEST_LOCK_WAIT = "60s"
LONGEST_CHECKPOINT_WAIT_MS = 5000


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


def forget_deleted() -> bool:
    """Overwrite what SQLite's file and its log still hold of deleted values. False if a long reader is in the way."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return True
    with connection.cursor() as cursor:
        # Writers queue behind it, so it must not wait as long as they would.
        (usual_wait,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute(f"PRAGMA busy_timeout={LONGEST_CHECKPOINT_WAIT_MS}")
        try:
            is_blocked, _frames, _written = cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()
        finally:
            cursor.execute(f"PRAGMA busy_timeout={usual_wait}")
    return not is_blocked
