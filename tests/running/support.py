"""A sales engineer, and a look into the database, for tests of a running site."""

import json
import re
import urllib.request
from types import SimpleNamespace
from urllib.parse import urlencode, urlsplit

from tests.quotes.support import BEVEL_LINE, CONTACT
from tests.sites import PASSWORD
from tests.support import BEVEL_EXAMPLE, form_of

# Every stored value, but for what only says when something was last touched.
DIGEST = """
import hashlib
from django.apps import apps
digest = hashlib.sha256()
for model in apps.get_models(include_auto_created=True):
    if model.__name__ not in ("Stamp", "Session", "Tally"):
        for row in model._base_manager.order_by("pk").values_list():
            plain = lambda value: bytes(value).hex() if isinstance(value, (bytes, memoryview)) else str(value)
            digest.update(__import__("json").dumps(row, sort_keys=True, default=plain).encode())
print(digest.hexdigest())
"""


def enquire(site, line_count=1):
    status, body = site.request("/api/v1/enquiries", {"contact": CONTACT, "lines": [BEVEL_LINE] * line_count})
    assert status == 201, body
    return json.loads(body)


def link_of(receipt):
    return urlsplit(receipt["url"]).path


class Engineer:
    def __init__(self, site, username="engineer", password=PASSWORD, page="/sales/login/"):
        self.site = site
        self.browser = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        )
        self.submit(self.open(page), username=username, password=password)

    def open(self, path, data=None):
        with self.browser.open(
            self.site.url + path, data and urlencode(data, doseq=True).encode(), timeout=120
        ) as reply:
            return SimpleNamespace(path=urlsplit(reply.url).path, content=reply.read())

    def submit(self, page, to=None, **changes):
        return self.open(to or page.path, form_of(page) | changes)

    def draft(self, number):
        page = self.open(f"/sales/enquiries/{number}/")
        return self.submit(page, f"{page.path}draft/")

    def issue(self, draft):
        return re.search(r"Q-\d+", self.submit(draft, action="issue").content.decode())[0]


def rating(site):
    return json.loads(site.request("/api/v1/select", BEVEL_EXAMPLE)[1])["candidates"][0]["checks"][0]["capacity"]
