import logging
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.cache import cache
from django.test import Client
from django.utils import timezone

from catalog.models import BevelRating
from selector.documents import views
from selector.documents.models import Letterhead
from selector.documents.pdf import print_queue
from selector.quotes.customer_pages import private_link as quote_views
from selector.safety.logs import DiscreetFormatter
from selector.safety.models import Tally
from tests.quotes.support import BEVEL_LINE, CONTACT, add, send_enquiry
from tests.support import BEVEL_EXAMPLE, form_of, page_text, pdf_text, post_json

ENQUIRY = {"contact": CONTACT, "lines": [BEVEL_LINE]}


def test_the_defaults_are_safe(client, settings):
    policy = client.get("/")["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert len(settings.SECRET_KEY) >= 50
    assert (settings.DATA_DIR / "secret_key").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize("path", ["/admin/login/", "/sales/login/"])
def test_logins_lock_out_after_repeated_failures(client, path):
    User.objects.create_user("staff", password="the right one", is_staff=True)
    for _try in range(5):
        client.post(path, {"username": "staff", "password": "wrong"})
    right = {"username": "staff", "password": "the right one"}
    assert "Too many failed tries" in page_text(client.post(path, right))
    assert Client(REMOTE_ADDR="192.0.2.9").post(path, right).status_code == 302
    Tally.objects.update(until=timezone.now() - timedelta(seconds=1))
    assert client.post(path, right).status_code == 302


@pytest.mark.parametrize(("proxies", "status"), [(0, 429), (1, 201)])
def test_a_forwarded_address_counts_only_when_a_proxy_is_declared(client, settings, proxies, status):
    settings.ENQUIRIES_AN_HOUR, settings.TRUSTED_PROXIES = 1, proxies
    replies = [
        post_json(client, "/api/v1/enquiries", ENQUIRY, headers={"X-Forwarded-For": chain})
        for chain in ("192.0.2.1", "192.0.2.2", "192.0.2.3, 192.0.2.1")
    ]
    assert [reply.status_code for reply in replies] == [201, status, 429]
    assert int(replies[2]["Retry-After"]) > 3000
    assert "errors" in replies[2].json()


def test_a_limited_enquiry_keeps_what_was_typed(client, settings):
    settings.ENQUIRIES_AN_HOUR = 1
    send_enquiry(client)
    response = client.post("/enquiry/", form_of(add(client, unit="DCY315-25")) | CONTACT)
    assert response.status_code == 429
    assert form_of(response)["name"] == CONTACT["name"]


@pytest.mark.pdf
def test_only_fresh_pdfs_are_limited_and_a_kept_one_is_never_stale(client, settings):
    cache.clear()
    settings.PDFS_AN_HOUR = 3
    assert len({client.get("/datasheet.pdf", BEVEL_EXAMPLE).content for _again in range(5)}) == 1
    BevelRating.objects.filter(size="315", ratio=25, input_rpm=1500).update(power_kw=231)
    assert "231 kW" in pdf_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE).content)
    Letterhead.objects.create(pk=1, company="Renamed Drives")
    assert "Renamed Drives" in pdf_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE).content)
    assert client.get("/datasheet.pdf", BEVEL_EXAMPLE | {"run_pct": 99}).status_code == 429


@pytest.mark.parametrize(
    ("path", "size"),
    [
        ("/api/v1/select", 300_000),
        ("/enquiry/", 30_000_000),
        ("/sales/login/", 3_000_000),
        ("/sales/drives/", 30_000_000),
    ],
)
def test_an_oversized_request_is_refused_unread(client, path, size):
    assert client.post(path, {}, CONTENT_LENGTH=str(size)).status_code == 413


@pytest.mark.parametrize(
    ("error", "words"),
    [(print_queue.RendererBusy(), "tries again"), (print_queue.PrintingUnavailable("x"), "PDF libraries")],
)
def test_a_press_that_cannot_print_is_explained(client, monkeypatch, error, words):
    def refuse(*arguments):
        raise error

    monkeypatch.setattr(views, "print_pdf", refuse)
    response = client.get("/datasheet.pdf", BEVEL_EXAMPLE | {"run_pct": 12})
    assert response.status_code == 503
    assert words in page_text(response)


def test_the_error_pages_are_ours(client, editor):
    responses = {
        404: client.get("/nowhere/"),
        405: client.get("/enquiry/add/"),
        411: client.post("/enquiry/", headers={"Transfer-Encoding": "chunked"}),
        403: editor.get("/sales/"),
        400: client.get("/", headers={"Host": "elsewhere.example"}),
    }
    for status, response in responses.items():
        assert response.status_code == status
        assert "Reducer Selector" in page_text(response)
    assert "errors" in client.get("/api/v1/nothing").json()


def test_a_crash_gives_our_page_and_a_log_with_nothing_private(client, monkeypatch, caplog):
    enquiry = send_enquiry(client)

    def crash(*arguments, **options):
        raise RuntimeError(f"about {enquiry.email}")

    monkeypatch.setattr(quote_views, "render", crash)
    with caplog.at_level(logging.ERROR):
        response = Client(raise_request_exception=False).get(enquiry.private_url)
    logged = DiscreetFormatter().format(caplog.records[-1])
    assert response.status_code == 500
    assert ("Something went wrong" in page_text(response)) is True
    assert "RuntimeError" in logged
    assert enquiry.token not in logged
    assert enquiry.email not in logged


def test_a_new_password_lifts_a_lockout(client):
    user = User.objects.create_user("staff", password="forgotten")
    for _try in range(6):
        client.post("/sales/login/", {"username": "staff", "password": "wrong"})
    user.set_password("a new one")
    user.save()
    assert client.post("/sales/login/", {"username": "staff", "password": "a new one"}).status_code == 302
