"""Clears SQLite's write-ahead log of what was erased."""

from django.db import connection

LONGEST_CHECKPOINT_WAIT_MS = 5000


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
