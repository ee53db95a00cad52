"""Finds enquiries by any part of a word, through an index of three-letter runs.

The index is an extra, outside the migrations. Where the database cannot have one, a search reads every enquiry.
"""

import logging
from collections.abc import Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, transaction
from django.db.models import Q, QuerySet

from selector.quotes.models import Enquiry

logger = logging.getLogger(__name__)

SHORTEST_INDEXED, MOST_PICKED = 3, 500
_ADD = "INSERT INTO enquiry_search (rowid, search_text) VALUES (new.id, new.search_text);"
_DROP = "INSERT INTO enquiry_search (enquiry_search, rowid, search_text) VALUES ('delete', old.id, old.search_text);"
_SQLITE_TRIGGERS = {
    "enquiry_search_insert": f"AFTER INSERT ON quotes_enquiry BEGIN {_ADD} END",
    "enquiry_search_delete": f"AFTER DELETE ON quotes_enquiry BEGIN {_DROP} END",
    "enquiry_search_update": f"AFTER UPDATE OF search_text ON quotes_enquiry BEGIN {_DROP} {_ADD} END",
}
_STATEMENTS = {
    "sqlite": [
        "CREATE VIRTUAL TABLE IF NOT EXISTS enquiry_search USING fts5(search_text, content='quotes_enquiry', "
        "content_rowid='id', tokenize='trigram case_sensitive 1')",
        *(f"CREATE TRIGGER IF NOT EXISTS {name} {body}" for name, body in _SQLITE_TRIGGERS.items()),
        "INSERT INTO enquiry_search (enquiry_search) VALUES ('rebuild')",
    ],
    "postgresql": [
        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
        "CREATE INDEX enquiry_search ON quotes_enquiry USING gin (search_text gin_trgm_ops) WITH (fastupdate = off)",
    ],
}


def is_indexed() -> bool:
    """A migration that remakes a SQLite table drops its triggers."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SELECT 1 WHERE to_regclass('enquiry_search') IS NOT NULL")
        else:
            cursor.execute("SELECT 1 FROM sqlite_master WHERE name = 'enquiry_search_update'")
        return cursor.fetchone() is not None


def build_index(using: str = DEFAULT_DB_ALIAS, **_signal: Any) -> None:
    """It runs after each `migrate`."""
    if using != DEFAULT_DB_ALIAS or is_indexed() or "quotes_enquiry" not in connection.introspection.table_names():
        return
    try:
        with transaction.atomic(), connection.cursor() as cursor:
            for statement in _STATEMENTS[connection.vendor]:
                cursor.execute(statement)
    except DatabaseError as error:
        logger.warning("Searches of enquiries will work without their index: %s", error)


def purge_index() -> None:
    """SQLite's index keeps the letters of replaced text until it is merged."""
    if connection.vendor == "sqlite" and is_indexed():
        with connection.cursor() as cursor:
            cursor.execute("INSERT INTO enquiry_search (enquiry_search) VALUES ('optimize')")


def holding(enquiries: QuerySet[Enquiry], words: Sequence[str]) -> QuerySet[Enquiry]:
    """Those with all the `words`, which are case-folded. Common ones need no index: a page of them is soon found."""
    has_all = Q(*(Q(search_text__contains=word) for word in words))
    indexed = [word for word in words if len(word) >= SHORTEST_INDEXED]
    if indexed and is_indexed() and len(picked := _picked(indexed, has_all)) <= MOST_PICKED:
        enquiries = enquiries.filter(pk__in=picked)
    return enquiries.filter(has_all)


def _picked(words: Sequence[str], has_all: Q) -> list[int]:
    if connection.vendor == "postgresql":
        return list(Enquiry.objects.filter(has_all).values_list("pk", flat=True)[: MOST_PICKED + 1])
    phrases = " ".join('"{}"'.format(word.replace('"', '""')) for word in words)
    with connection.cursor() as cursor:
        cursor.execute("SELECT rowid FROM enquiry_search(%s) LIMIT %s", [phrases, MOST_PICKED + 1])
        return [pk for (pk,) in cursor.fetchall()]
