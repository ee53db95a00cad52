"""A snapshot with its prose in another language. Keys, codes and figures stay, and so does the revision."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from catalog.keyed_rows import Table
from catalog.languages import CHINESE, ENGLISH
from catalog.snapshot import Snapshot, derived


def in_language(catalog: Snapshot, language: str) -> Snapshot:
    if language == ENGLISH:
        return catalog
    return _translated(catalog, language)


@derived
def _translated(catalog: Snapshot, language: str) -> Snapshot:
    words = {row.english: row.text for row in catalog.translation.under(language)}
    tables = {name: _table(table, words) for name, table in catalog.tables.items()}
    if language == CHINESE:
        machines = tables["machine"].items()
        tables["machine"] = Table(
            "machine", ((key, replace(row, name=row.name_zh or row.name)) for key, row in machines)
        )
    return Snapshot(tables, catalog.revision, catalog)


def _table(table: Table[Any], words: Mapping[str, str]) -> Table[Any]:
    from catalog.tables import TABLES  # It needs Django set up, and importing the duty's reader must not.

    prose = TABLES[table.name].prose

    def translated(row: Any) -> Any:
        found = {name: words[text] for name in prose if (text := getattr(row, name)) in words}
        return replace(row, **found) if found else row

    return Table(table.name, ((key, translated(row)) for key, row in table.items()))
