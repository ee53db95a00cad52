"""Settings and set-up. The settings import this, so it needs no Django."""

from selector.operations import environment

CATALOG_LEADING_UNIT = "selector.choosing.leading_unit"
SETUP_LOCK = 9550


def database_url(name: str) -> str:
    return environment.text(name) if environment.postgres_database(name) else ""
