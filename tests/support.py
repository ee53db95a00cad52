"""The catalogues' printed examples, and short ways to ask about a duty."""

import html
import re
from html.parser import HTMLParser
from pathlib import Path

from bs4 import BeautifulSoup
from django.contrib.auth.models import Group, User
from django.test import Client
from pypdfium2 import PdfDocument

from catalog.store import current
from selector.links.chosen_unit import choose_unit
from selector.scripting import size

DATA = Path(__file__).parent / "data"

BEVEL_EXAMPLE = {
    "load_kw": 65, "motor_kw": 75, "input_rpm": 1500, "output_rpm": 60, "load_class": "H", "hours_per_day": 24,
    "ambient_c": 40, "site": "outdoor", "peak_input_nm": 955,
}  # fmt: skip
GEARMOTOR_EXAMPLE = {
    "motor_kw": 0.75, "input_rpm": 1500, "output_rpm": 35, "load_class": "M", "hours_per_day": 12,
    "mounting": "foot", "input": "motor",
}  # fmt: skip
STIRRER_EXAMPLE = {
    "load_nm": 50, "input_rpm": 1000, "output_rpm": 60, "load_class": "M", "hours_per_day": 24, "mounting": "flange",
}  # fmt: skip
HEAVY_DUTY = {"load_nm": 400_000, "output_rpm": 1.2, "load_class": "H", "hours_per_day": 24}
PRINTED_EXAMPLES = [(BEVEL_EXAMPLE, "DCY315-25"), (GEARMOTOR_EXAMPLE, "BWD2-43-0.75"), (STIRRER_EXAMPLE, "BL0-17")]
LIGHT_DAY = {"load_class": "U", "hours_per_day": 8, "input_rpm": 1500}


def ordered(designation, options=None, **duty):
    """The order for one named unit, whether or not it would be put forward."""
    return choose_unit(size(**LIGHT_DAY | duty), current(), designation, options or {})


def unit(designation, **duty):
    return ordered(designation, **duty).unit


def check(candidate, key):
    return next((each for each in candidate.checks if each.key == key), None)


def factor(candidate, symbol):
    return next(each.value for each in candidate.factors if each.symbol == symbol)


def said(texts):
    return " ".join(map(str, texts))


def offered(series, **duty):
    return [each for each in size(**LIGHT_DAY | duty).candidates if each.series == series]


def why_not(series, **duty):
    return next(str(each.reason) for each in size(**LIGHT_DAY | duty).rejected if each.series == series)


def page_text(response):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())).split())


def pdf_text(content):
    with PdfDocument(content) as document:
        pages = [page.get_textpage().get_text_range() for page in document]
    return " ".join(" ".join(pages).split())


def post_json(client, path, body, **options):
    return client.post(path, body, content_type="application/json", **options)


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "input" and found.get("type") in ("checkbox", "radio"):
            if "checked" in found:
                self.values.setdefault(found["name"], []).append(found.get("value", "on"))
        elif tag == "input" and "name" in found and found.get("type") not in ("submit", "file"):
            self.values[found["name"]] = found.get("value") or ""
        elif tag in ("select", "textarea"):
            self.open = (tag, found["name"])
        elif tag == "option" and self.open and ("selected" in found or self.open[1] not in self.values):
            self.values[self.open[1]] = found["value"]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def form_of(response):
    """What a browser would send from the page's fields, untouched."""
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


def signed_in(username, group=None, **flags):
    client = Client()
    client.user = User.objects.create_user(username, f"{username}@example.com", is_staff=True, **flags)
    client.user.groups.set(Group.objects.filter(name=group))
    client.force_login(client.user)
    return client


def choosing(response, whose):
    """The fields that answer every clash on the page with `mine` or `theirs`."""
    radios = BeautifulSoup(response.content, "html.parser").select(f"[data-clash] [value^={whose}]")
    return {radio["name"]: radio["value"] for radio in radios}
