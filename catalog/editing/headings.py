"""Which column of a catalogue table a spreadsheet's heading names."""

import re
from collections import ChainMap
from functools import cache

from catalog.editing import currencies
from catalog.languages import in_every_language
from catalog.tables import SPREADSHEET_TABLES, TABLES, TableSpec
from catalog.words import squeezed

# No column of the catalogue is in one of these.
OTHER_SCALE = re.compile(
    r"\b(?:(?:k|da)N\W?m|kgf|hp|lbf?s?|inch(?:es)?|cm|thousands?|lakhs?)\b|°F|[x×] ?10+\b|'000|[千万]元", re.IGNORECASE
)


@cache
def _headings(table: str) -> dict[str, str]:
    return dict(ChainMap(*reversed(in_every_language(lambda: _headings_of(TABLES[table])))))


def _headings_of(spec: TableSpec) -> dict[str, str]:
    """A column answers to its name, to its label with or without the unit, and to its symbol with the unit."""
    labels = {name: str(column.verbose_name) for name, column in spec.columns.items()}
    short = {squeezed(re.sub(r"\(.*\)", "", label)): name for name, label in labels.items()}
    symbols = {
        squeezed(symbol): name
        for name, label in labels.items()
        for symbol in re.findall(r" ([A-Z]+[0-9]\w* \(.*\))", label)
    }
    return (
        symbols
        | short
        | {squeezed(label): name for name, label in labels.items()}
        | {squeezed(name): name for name in labels}
    )


def is_heading(text: str) -> bool:
    return len(text) < 80 and not _all_headings().isdisjoint(map(squeezed, (text, currencies.split_heading(text)[0])))


@cache
def _all_headings() -> frozenset[str]:
    return frozenset(name for table in SPREADSHEET_TABLES for name in _headings(table))


def column_named(spec: TableSpec, heading: str) -> str | None:
    """A price's heading may end in a currency."""
    if name := _headings(spec.name).get(squeezed(heading)):
        return name
    name = _headings(spec.name).get(squeezed(currencies.split_heading(heading)[0]), "")
    return name if name.endswith("price") else None
