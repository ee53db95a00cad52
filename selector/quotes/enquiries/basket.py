"""The units that a visitor has set aside, kept in their session until they are sent."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl

from django.conf import settings
from django.http import HttpRequest, QueryDict
from django.urls import reverse
from django.utils.crypto import get_random_string
from django.utils.http import urlencode

from catalog.store import current
from selector.documents.datasheet.downloads import lacks_drawing
from selector.prices.price_tags import NO_PRICES, PriceTag, PriceTags
from selector.quotes.enquiries.basket_as_shown import Shown
from selector.quotes.enquiries.submission import MOST_LINES
from selector.quotes.forms import BasketItemForm
from selector.quotes.lines.items import Item, Refused, recompute
from selector.quotes.lines.typed_codes import read_codes


@dataclass
class Entry:
    stored: dict[str, Any]
    form: BasketItemForm
    item: Item | None
    problem: str
    price: PriceTag | None = None

    @property
    def url(self) -> str:
        """To the unit's page, from which this line is changed."""
        line = {name: self.stored[name] for name in ("tag", "quantity") if self.stored[name]}
        return f"{reverse('result')}?{self.stored['query']}&{urlencode(line | {'enquiry_line': self.stored['id']})}"


def unsent_count(request: HttpRequest) -> dict[str, Any]:
    """For every page's header. A visitor with no session costs no query."""
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return {}
    return {"unsent_count": lambda: len(Basket(request))}


class Basket:
    def __init__(self, request: HttpRequest) -> None:
        self.session = request.session
        self.stored: list[dict[str, Any]] = self.session.get("basket", [])

    def __len__(self) -> int:
        return len(self.stored)

    def add(self, query: str, quantity: Any, tag: str, drawing: bool = False) -> bool:
        """False if the very same entry is there already, as after a double click."""
        entry = {"query": query, "quantity": quantity, "tag": tag}
        same = next((each for each in self.stored if entry.items() <= each.items()), None)
        is_new = same is None or (drawing and not same.get("drawing"))
        if same is None:
            self.stored.append(same := entry | {"id": get_random_string(8)})
        same["drawing"] = drawing or same.get("drawing", False)
        self.keep(self.stored)
        return is_new

    def replace(self, line_id: str, query: str, quantity: Any, tag: str, drawing: bool = False) -> bool:
        """False if that line has been removed or sent meanwhile."""
        for line in self.stored:
            if line["id"] == line_id:
                if _unit_in(line["query"]) != _unit_in(query):
                    line.pop("typed_code", None)
                line.update(query=query, quantity=quantity, tag=tag, drawing=drawing or line.get("drawing", False))
                self.keep(self.stored)
                return True
        return False

    def add_codes(self, text: str) -> None:
        """Raises `Refused`. Two rows alike are two lines."""
        for item in read_codes(text.replace("\0", "\ufffd"), current(), MOST_LINES - len(self)):
            line = {"query": item.query, "quantity": str(item.quantity), "tag": "", "id": get_random_string(8)}
            self.keep([*self.stored, line | {"typed_code": item.sheet["typed_code"]}])

    def keep(self, stored: list[dict[str, Any]]) -> None:
        self.session["basket"] = self.stored = stored

    def update(self, data: QueryDict) -> None:
        """Takes in what was changed on the page, right or wrong, and its Remove button."""
        shown = Shown.sent_in(data)
        lines = [line | shown.changes_to(line["id"]) for line in self.stored]
        self.keep([line for line in lines if line["id"] != data.get("remove")])

    def changes_elsewhere(self, data: QueryDict) -> list[str]:
        """How the lines differ from what the page that sent `data` showed. Ask before `update`."""
        return Shown.sent_in(data).differences(self.stored)

    def entries(self, prices: PriceTags = NO_PRICES) -> list[Entry]:
        """Each entry recomputed on today's catalogue."""
        catalog, entries = current(), []
        for each in self.stored:
            form = BasketItemForm(
                {f"{each['id']}-{name}": each.get(name) for name in BasketItemForm.base_fields}, prefix=each["id"]
            )
            try:
                item = recompute(each["query"], catalog)
            except Refused as refusal:
                entries.append(Entry(each, form, None, str(refusal)))
            else:
                if "drawing" not in item.sheet or not (lacks_drawing(item.sheet) or each.get("drawing")):
                    del form.fields["drawing"]
                if each.get("typed_code"):
                    item.sheet["typed_code"] = each["typed_code"]
                entries.append(Entry(each, form, _as_asked(item, form), "", prices.of_datasheet(item.sheet)))
        return entries


def _unit_in(query: str) -> str:
    return dict(parse_qsl(query)).get("unit", "")


def _as_asked(item: Item, form: BasketItemForm) -> Item:
    if not form.is_valid():
        return item
    asked = form.cleaned_data
    if asked.get("drawing"):
        item.sheet["wants_drawing"] = True
    return item._replace(quantity=asked["quantity"], tag=asked["tag"])


def ready_items(entries: list[Entry]) -> list[Item] | None:
    """The entries' items, unless one of them has a problem."""
    items = [entry.item for entry in entries if entry.item and entry.form.is_valid()]
    return items if len(items) == len(entries) else None
