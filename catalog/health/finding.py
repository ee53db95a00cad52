"""A figure that looks like a slip, under the name by which an admin acknowledges it."""

from typing import Any, NamedTuple

from catalog.tables import TABLES, Key
from catalog.words import key_part


class Finding(NamedTuple):
    """`name` holds the rule, the row and the figures, and is what an acknowledgement refers to."""

    name: str
    table: str
    key: Key
    message: str


def finding_at(rule: str, table: str, row: Any, figures: tuple[float, ...], message: str) -> Finding:
    spec = TABLES[table]
    return finding_by_key(table, spec.key(spec.record_key(row)), " ".join(map(key_part, (rule, *figures))), message)


def finding_by_key(table: str, key: Key, rule: str, message: str) -> Finding:
    name = " ".join(map(key_part, (table, *key, rule)))
    return Finding(name, table, key, f"{TABLES[table].row_name(key)}: {message}")
