"""What the product asks of its database."""

import pytest
from django.db import connection


def test_sqlite_commits_are_durable_on_macos_too():
    if connection.vendor != "sqlite":
        pytest.skip("It needs SQLite.")
    assert connection.cursor().execute("PRAGMA fullfsync").fetchone() == (1,)


def test_healthz_fails_when_the_database_cannot_be_written(client):
    is_sqlite = connection.vendor == "sqlite"
    connection.cursor().execute("PRAGMA query_only=ON" if is_sqlite else "SET LOCAL transaction_read_only = on")
    try:
        assert client.get("/healthz").status_code == 503
    finally:
        if is_sqlite:
            connection.cursor().execute("PRAGMA query_only=OFF")
