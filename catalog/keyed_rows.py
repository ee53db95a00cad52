"""One table of a snapshot: its rows in order, found by their keys."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Generic, TypeVar

Record = TypeVar("Record")


class CatalogGap(LookupError):
    """A method needs a row that the catalogue does not hold."""

    def __init__(self, table: str, *key: Any) -> None:
        super().__init__(f"{table.replace('_', ' ')}: {', '.join(map(str, key))}".removesuffix(": "))


class Table(Generic[Record]):
    """Rows in order, found by their key or by any leading part of it."""

    def __init__(self, name: str, rows: Iterable[tuple[tuple[Any, ...], Record]]) -> None:
        self.name = name
        self._by_key = dict(rows)
        groups: dict[tuple[Any, ...], list[Record]] = {}
        for key, row in self._by_key.items():
            for length in range(len(key)):
                groups.setdefault(key[:length], []).append(row)
        self._groups = {start: tuple(group) for start, group in groups.items()}

    def __iter__(self) -> Iterator[Record]:
        return iter(self._by_key.values())

    def items(self) -> Iterable[tuple[tuple[Any, ...], Record]]:
        return self._by_key.items()

    def __len__(self) -> int:
        return len(self._by_key)

    def get(self, *key: Any) -> Record | None:
        return self._by_key.get(key)

    def require(self, *key: Any) -> Record:
        if key not in self._by_key:
            raise CatalogGap(self.name, *key)
        return self._by_key[key]

    def under(self, *start: Any) -> tuple[Record, ...]:
        return self._groups.get(start, ())
