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
    key = spec.key(spec.record_key(row))
    parts = map(key_part, (table, *key, rule, *figures))
    return Finding(" ".join(parts), table, key, f"{spec.row_name(key)}: {message}")
