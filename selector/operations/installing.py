"""Bringing a database up to this release."""

from django.core.management import call_command
from django.db import connection

from catalog.fixture_loading import Outcome, load_fixtures
from catalog.models import ShippedTable
from selector.operations.setup_lock import alone
from selector.web.staff_groups import create_groups


def install() -> Outcome:
    """Call it inside `alone`."""
    call_command("migrate", verbosity=0, interactive=False)
    outcome = load_fixtures()
    create_groups()
    return outcome


def install_if_new() -> bool:
    """For programs that only need the catalogue. They make no admin, whose password nobody might see."""
    if connection.vendor != "sqlite" or not _is_new():
        return False
    with alone():
        if is_new := _is_new():
            install()
    return is_new


def _is_new() -> bool:
    has_tables = ShippedTable._meta.db_table in connection.introspection.table_names()
    return not (has_tables and ShippedTable.objects.exists())
