"""The sales desk's figures, measured through the server."""

import json
from collections.abc import Iterator
from functools import partial
from itertools import count, cycle
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from bench.duties import DUTIES
from bench.timing import Figure, Visitor, against, medians
from catalog.store import current
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import Upload
from selector.quotes import lifecycle
from selector.quotes.lines.items import recompute
from selector.quotes.models import Enquiry, Quote

CSRF_TOKEN = "a" * 32
_typed = count(1)


def _engineer(site: Any) -> Visitor:
    client = Client()
    client.force_login(User.objects.get(username="admin"))
    visitor = Visitor(site.url, f"sessionid={client.cookies['sessionid'].value}; csrftoken={CSRF_TOKEN}")
    visitor.headers |= {"X-CSRFToken": CSRF_TOKEN, "HX-Request": "true"}
    return visitor


def cells(site: Any) -> Iterator[Figure]:
    engineer = _engineer(site)
    item = recompute(urlencode(DUTIES[0] | {"unit": "DCY315-25"}), current())

    def save_price(quote: Quote, line: int) -> None:
        typed = {"draft": quote.key, f"line{line}-unit_price": next(_typed)}
        assert not json.loads(engineer.post(f"/sales/quotes/{quote.pk}/save/", typed))["errors"]

    saves = []
    for line_count in (500, 50):
        quote = lifecycle.start_without_enquiry(User.objects.get(username="admin"), [item] * line_count)
        for line in quote.lines.all():
            line.unit_price = 1000 + line.position
            line.save()
        saves.append(partial(save_price, quote, line.pk))
    long, short = medians(60, *saves)
    yield against("Saving one cell of a 500-line draft", long, "50 lines", short, 2)

    def correct(upload: Upload) -> None:
        typed = {"load_nm": 500 + next(_typed), "was_load_nm": ""}
        assert engineer.post(f"/sales/drives/{upload.pk}/correct/7/", typed)

    uploads = []
    for rows in (5000, 500):
        text = "Tag,Load torque (Nm),Output rpm,Class,Hours per day\n"
        text += "\n".join(f"D-{row},{100 + row},{20 + row % 60},M,16" for row in range(rows))
        uploads.append(Upload.keep("list.csv", read_drive_list(text.encode())))
        while b"<progress" in engineer.get(uploads[-1].get_absolute_url()):
            pass
    long, short = medians(30, *(partial(correct, upload) for upload in uploads))
    yield against("Saving one cell of a 5,000-row list", long, "500 rows", short, 2)


def inbox(site: Any) -> Iterator[Figure]:
    get = _engineer(site).get
    times = []
    for numbers in (range(1000), range(1000, 100_000)):
        statuses = cycle(Enquiry.Status.values)
        Enquiry.objects.bulk_create(
            Enquiry(
                number=f"B-{n}",
                company=f"Company {n}",
                status=next(statuses),
                search_text=f"b-{n} company {n} dcy315-25",
            )
            for n in numbers
        )
        if connection.vendor == "postgresql":
            connection.cursor().execute("ANALYZE quotes_enquiry")  # A site that grew over years has had this.
        times.append(
            medians(40, *(partial(get, f"/sales/{query}") for query in ("", "?status=new&owner=none", "?q=nobody")))
        )
    yield against("The inbox with 100,000 enquiries", times[1][0], "with 1,000", times[0][0], 2)
    yield against("The same, by status and owner", times[1][1], "with 1,000", times[0][1], 2)
    yield against("The same, searching for a word that none has", times[1][2], "with 1,000", times[0][2], 2)
