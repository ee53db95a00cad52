"""A SQLite database that is set up once, and then copied by every worker, site and later run."""

import fcntl
import hashlib
import shutil
import sqlite3
from contextlib import closing

import django

from tests.sites import ROOT, Site

# Whatever decides what `setup` stores. A change to any of it makes a new database.
SOURCES = [
    "fixtures/**/*.json",
    "catalog/**/*.py",
    "selector/*/migrations/*.py",
    "selector/*/models.py",
    "selector/*/models/*.py",
    "selector/management/commands/setup.py",
    "selector/operations/*.py",
    "selector/settings.py",
    "selector/web/staff_groups.py",
    "tests/prepared_database.py",
]


def _digest():
    digest = hashlib.sha256(django.__version__.encode())
    for pattern in SOURCES:
        paths = sorted(ROOT.glob(pattern))
        assert paths, f"Nothing matches {pattern}. Correct SOURCES in tests/prepared_database.py."
        for path in paths:
            digest.update(str(path.relative_to(ROOT)).encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _set_up(file):
    """The file gets its name last, so that an interrupted run leaves none."""
    folder = file.with_name("unfinished")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    Site(folder, sqlite=True).python(
        "from django.contrib.auth.models import User\n"
        "from django.core.management import call_command\n"
        "call_command('setup')\n"
        "User.objects.all().delete()"
    )
    with closing(sqlite3.connect(folder / "selector.sqlite3")) as database:
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    (folder / "selector.sqlite3").rename(file)
    shutil.rmtree(folder)


def prepared_in(folder):
    """The file, with the shipped catalogue and no user. One worker makes it while the others wait."""
    file = folder / f"{_digest()}.sqlite3"
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not file.exists():
            for stale in folder.glob("*.sqlite3"):
                stale.unlink()
            _set_up(file)
    return file
