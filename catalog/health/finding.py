from typing import Any, NamedTuple

from catalog.tables import TABLES, Key


class Finding(NamedTuple):
    """`name` holds the rule, the row and the figures, and is what an acknowledgement refers to."""

    name: str
    table: str
    key: Key
    message: str


def finding_at(rule: str, table: str, row: Any, figures: tuple[float, ...], message: str) -> Finding:
    spec = TABLES[table]
    key = spec.key(spec.record_key(row))
    parts = (f"{part:g}" if isinstance(part, float) else str(part) for part in (table, *key, rule, *figures))
    return Finding(" ".join(parts), table, key, f"{spec.row_name(key)}: {message}")
