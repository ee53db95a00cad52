"""Two instances on one database, many writers, and a server that is killed."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPException

import pytest

from tests.quotes.support import BEVEL_LINE, CONTACT
from tests.running.support import Engineer, enquire, link_of, rating
from tests.support import pdf_text

pytestmark = pytest.mark.server


def test_two_instances_on_one_database_agree(new_site):
    first = new_site(SELECTOR_ENQUIRIES_AN_HOUR="60").start(workers=2)
    sites = [first, new_site(sharing=first, SELECTOR_ENQUIRIES_AN_HOUR="60").start()]
    assert [rating(site) for site in sites * 3] == [225] * 6
    (edit := first.folder / "edit.csv").write_text("series,size,ratio,input_rpm,power_kw\nDCY,315,25,1500,230\n")
    first.command("catalog_import", edit)
    assert [rating(site) for site in sites * 3] == [230] * 6

    with ThreadPoolExecutor(16) as pool:
        receipts = sorted(pool.map(enquire, sites * 30), key=lambda receipt: receipt["number"])
        assert [receipt["number"] for receipt in receipts] == [f"E-{number:06d}" for number in range(1, 61)]
        engineers = [Engineer(site) for site in sites * 3]
        drafts = [engineer.draft(receipt["number"]) for engineer, receipt in zip(engineers, receipts, strict=False)]
        numbers = list(pool.map(Engineer.issue, engineers, drafts))
    assert sorted(numbers) == [f"Q-{number:06d}" for number in range(1, 7)]
    (pdf,) = {site.request(f"{link_of(receipts[0])}quote-1.pdf")[1] for site in sites}
    assert numbers[0] in pdf_text(pdf)
    assert {site.request("/api/v1/enquiries", {"contact": CONTACT, "lines": [BEVEL_LINE]})[0] for site in sites} == {
        429
    }
    logs = "".join(site.log.read_text() for site in sites)
    assert not any(text in logs for text in ("locked", "Traceback", CONTACT["email"], link_of(receipts[0])))


def test_a_killed_server_loses_nothing_that_it_acknowledged(new_site):
    site = new_site(SELECTOR_ENQUIRIES_AN_HOUR="0").start(workers=2)
    receipts, issued = [], []
    first_is_issued, enough = threading.Event(), threading.Event()

    def stop_if_enough():
        if len(issued) >= 2 and len(receipts) >= 40:
            enough.set()

    def keep_quoting(engineer):
        with suppress(OSError, HTTPException):
            for _round in range(300):
                receipts.append(receipt := enquire(site))
                issued.append(engineer.issue(engineer.draft(receipt["number"])))
                first_is_issued.set()
                stop_if_enough()

    def keep_enquiring():
        # A renderer gives way to requests, so under a flood of them it would take long to start.
        first_is_issued.wait(120)
        with suppress(OSError, HTTPException):
            for _round in range(300):
                receipts.append(enquire(site, line_count=3))
                stop_if_enough()

    with ThreadPoolExecutor(5) as pool:
        writers = [pool.submit(keep_quoting, engineer) for engineer in [Engineer(site) for _each in range(3)]]
        writers += [pool.submit(keep_enquiring) for _each in range(2)]
        enough.wait(120)
        site.kill()
        for writer in writers:
            writer.result()
    site.start()
    stored = site.python(
        "import json; from selector.quotes.models import *\n"
        "print(json.dumps([{e.number: e.lines.count() for e in Enquiry.objects.all()},"
        " [(q.number, q.lines.count(), bool(q.frozen), q.enquiry.private_url) for q in Quote.objects.all()]]))"
    )
    enquiries, quotes = json.loads(stored)
    numbers = sorted(number for number, *_rest in quotes if number)
    assert {receipt["number"] for receipt in receipts} <= enquiries.keys()
    assert set(enquiries.values()) == {1, 3}
    assert len(issued) >= 2
    assert set(issued) <= set(numbers)
    assert numbers == [f"Q-{n + 1:06d}" for n in range(len(numbers))]
    for number, lines, is_frozen, link in quotes:
        assert lines == 1
        assert is_frozen == bool(number)
        assert not number or number in pdf_text(site.request(f"{link}quote-1.pdf")[1])
