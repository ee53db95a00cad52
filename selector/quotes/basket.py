"""The units that a visitor has set aside, kept in their session until they are sent."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, QueryDict
from django.utils.crypto import get_random_string

from catalog.store import current
from selector.quotes.forms import ItemForm
from selector.quotes.sizing import Item, Refused, recompute


@dataclass
class Entry:
    stored: dict[str, Any]
    form: ItemForm
    item: Item | None
    problem: str


class Basket:
    def __init__(self, request: HttpRequest) -> None:
        self.session = request.session
        self.stored: list[dict[str, Any]] = self.session.get("basket", [])

    def __len__(self) -> int:
        return len(self.stored)

    def add(self, query: str, quantity: Any, tag: str) -> bool:
        """False if the very same entry is there already, as after a double click."""
        entry = {"query": query, "quantity": quantity, "tag": tag}
        is_new = not any(entry.items() <= each.items() for each in self.stored)
        self.keep(self.stored + [entry | {"id": get_random_string(8)}] * is_new)
        return is_new

    def keep(self, stored: list[dict[str, Any]]) -> None:
        self.session["basket"] = self.stored = stored

    def update(self, data: QueryDict) -> None:
        """Take in the page's quantities and tags as typed, right or wrong, and its Remove button."""
        self.keep(
            [
                each | {name: str(data.get(f"{each['id']}-{name}", each[name]))[:300] for name in ("quantity", "tag")}
                for each in self.stored
                if each["id"] != data.get("remove")
            ]
        )

    def entries(self) -> list[Entry]:
        """Each entry recomputed on today's catalogue."""
        catalog, entries = current(), []
        for each in self.stored:
            form = ItemForm({f"{each['id']}-{name}": each[name] for name in ("quantity", "tag")}, prefix=each["id"])
            try:
                item = recompute(each["query"], catalog)
            except Refused as refusal:
                entries.append(Entry(each, form, None, str(refusal)))
            else:
                entries.append(Entry(each, form, item._replace(**form.cleaned_data) if form.is_valid() else item, ""))
        return entries


def ready_items(entries: list[Entry]) -> list[Item] | None:
    """The entries' items, unless one of them has a problem."""
    items = [entry.item for entry in entries if entry.item and entry.form.is_valid()]
    return items if len(items) == len(entries) else None
