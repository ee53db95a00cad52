"""A running site whose database is in trouble, and what its files hold."""

import os
import signal
import sqlite3
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager

import pytest

from tests.quotes.support import BEVEL_LINE
from tests.running.support import Engineer
from tests.sites import POSTGRES, postgres

pytestmark = pytest.mark.server


@contextmanager
def frozen(site):
    if not POSTGRES:
        with closing(sqlite3.connect(site.folder / "selector.sqlite3")) as other:
            other.execute("BEGIN EXCLUSIVE")
            yield
        return
    sessions = postgres(f"SELECT pid FROM pg_stat_activity WHERE datname = '{site.database}'")
    try:
        for (pid,) in sessions:
            os.kill(pid, signal.SIGSTOP)
        yield
    finally:
        for (pid,) in sessions:
            os.kill(pid, signal.SIGCONT)


def test_healthz_answers_while_the_database_is_frozen(site):
    """Even with more visitors than threads, each of which has a connection that then freezes."""
    with ThreadPoolExecutor(12) as visitors:
        assert set(visitors.map(lambda _each: site.request("/quick/")[0], range(24))) == {200}
        with frozen(site):
            waiting = [visitors.submit(site.request, "/quick/") for _each in range(12)]
            wait(waiting, return_when=FIRST_COMPLETED)
            assert site.request("/healthz")[0] == 503
    assert 200 in (site.request("/healthz")[0] for _try in range(20))


def test_erased_contact_details_are_in_no_file(new_site):
    site = new_site(sqlite=True).start()
    for name in ("Kept", "Zzyzx", "Other"):
        contact = {"name": f"{name} Name", "company": f"{name} Works", "email": f"{name.lower()}@example.com"}
        site.request("/api/v1/enquiries", {"contact": contact, "message": f"{name} wrote", "lines": [BEVEL_LINE]})
    engineer = Engineer(site)
    engineer.draft("E-000002")
    engineer.submit(engineer.open("/sales/enquiries/E-000002/erase/"))
    stored = b"".join(file.read_bytes() for file in site.folder.glob("selector.sqlite3*")).lower()
    assert b"kept works" in stored
    assert b"zzyzx" not in stored
