"""Who may use each route. A new route fails here until it is listed."""

import re

import pytest
from django.contrib import admin
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from selector.drives.models import Upload
from selector.quotes.models import Attachment, Quote
from tests.catalogue.support import attach_photo
from tests.quotes.support import issued_quote, send_enquiry

PUBLIC = {
    "", "duty/", "ambient/", "mounting/", "result/",
    "datasheet.pdf", "manual.pdf", "outline.dxf", "outline.step", "logo.png",
    "known/", "replace/", "catalog/<family>/<series>/<size>/", "quick/",
    "files/<digest>", "pictures/<digest>",
    "live/panel/", "live/machines/", "live/quick/",
    "catalog/", "catalog/machines/", "catalog/<family>/", "catalog/<family>/<series>/", "enquiry/", "enquiry/add/",
    "healthz", "api/v1/select", "api/v1/enquiries", "sales/login/", "sales/logout/",
    "favicon.ico", "api/v1/", "api/v1/openapi.json", "api/v1/families", "api/v1/machines",
    *(f"api/v1/calculators/{name}" for name in ("drum", "hoist", "belt", "screw", "stage", "radial")),
    *(f"api/v1/calculators/{name}" for name in ("elevator", "chain", "agitator", "travel", "turntable")),
}  # fmt: skip
BY_LINK = {
    "e/<token>/quote-<revision>.xlsx",
    "e/<token>/",
    "e/<token>/summary.pdf",
    "e/<token>/quote-<revision>.pdf",
    "e/<token>/quote-<revision>/",
}
SALES_ONLY = {
    "sales/", "sales/enquiries/<number>/", "sales/enquiries/<number>/draft/", "sales/enquiries/<number>/mail/",
    "sales/enquiries/<number>/erase/", "sales/quotes/new/", "sales/quotes/from-list/", "sales/quotes/<pk>/",
    "sales/quotes/<pk>/quote.pdf", "sales/quotes/<pk>/mail/", "sales/quotes/<pk>/decide/",
    "sales/quotes/", "sales/quotes.<kind>", "sales/quotes/<pk>/quote.xlsx", "sales/quotes/<pk>/save/",
    "sales/quotes/<pk>/review/", "sales/quotes/<pk>/copy/", "sales/enquiries/<number>/files/<pk>",
    "sales/drives/from-file/<pk>/", "sales/enquiries/<number>/factory.pdf",
    "sales/drives/", "sales/drives/template.xlsx", "sales/drives/<pk>/", "sales/drives/<pk>/columns/",
    "sales/drives/<pk>/sized.<kind>", "sales/drives/<pk>/correct/", "sales/drives/<pk>/correct/<index>/",
}  # fmt: skip


def routes(resolver=None, prefix=""):
    for entry in (resolver or get_resolver()).url_patterns:
        route = prefix + re.sub(r"<\w+:", "<", str(entry.pattern))
        yield from routes(entry, route) if isinstance(entry, URLResolver) else [route]


@pytest.fixture
def address(sales):
    quote = issued_quote(sales)
    known = {"token": quote.enquiry.token, "number": quote.enquiry.number, "pk": quote.pk, "revision": 1}
    known |= {"family": "bevel", "series": "DCY", "size": "315", "kind": "csv", "index": 0}
    known["digest"] = attach_photo().digest
    Upload.objects.create(pk=quote.pk, name="list.csv", headings=["a"], lines=[[2, ["b"]]], notes=[], meanings=[[]])
    Attachment.objects.create(pk=quote.pk, enquiry=quote.enquiry, name="list.csv", size=4, content=b"a\nb\n")
    return lambda route, **other: "/" + re.sub(r"<(\w+)>", lambda match: str((known | other)[match[1]]), route)


def gets_in(client, path):
    """Whether either method gets past the guards."""
    responses = [client.get(path), client.post(path)]
    assert all(response.status_code < 500 for response in responses), path
    return any(r.status_code not in (403, 404, 405) and "login/?next" not in r.get("Location", "") for r in responses)


def test_every_route_is_listed():
    assert {route for route in routes() if not route.startswith("admin/")} == PUBLIC | BY_LINK | SALES_ONLY | {
        "sales/password/"
    }


@pytest.mark.pdf
def test_strangers_reach_the_public_routes(address):
    assert [route for route in sorted(PUBLIC) if not gets_in(Client(), address(route) + "?unit=DCY315")] == []


@pytest.mark.pdf
def test_the_desk_is_for_sales_alone(address, sales, editor, boss):
    customer = Client()
    customer.get(address("e/<token>/"))
    for route in sorted(SALES_ONLY, key=lambda route: "erase" in route):
        assert [gets_in(client, address(route)) for client in (Client(), customer, editor, sales, boss)] == [
            False
        ] * 3 + [True] * 2, route


@pytest.mark.pdf
def test_a_link_opens_its_own_enquiry_and_no_other(address, client, sales, editor):
    other = send_enquiry(client, company="Another Company")
    for route in sorted(BY_LINK):
        assert gets_in(client, address(route)), route
        assert not any(gets_in(each, address(route, token="a-guess")) for each in (client, sales, editor)), route
        assert gets_in(client, address(route, token=other.token)) == ("<revision>" not in route), route
    assert b"Example Quarry" not in client.get(other.private_url).content
    client.post(address("e/<token>/quote-<revision>/", token=other.token), {"status": "accepted"})
    assert Quote.objects.get().status == "issued"


def test_catalogue_editors_alone_reach_the_catalogue_in_admin_and_nobody_reaches_quotes(
    client, sales, editor, boss, monkeypatch
):
    monkeypatch.setattr(admin.ModelAdmin, "list_per_page", 3)
    for model in admin.site._registry:
        app, name = model._meta.app_label, model._meta.model_name
        path = reverse(f"admin:{app}_{name}_changelist")
        assert app != "quotes"
        assert [gets_in(each, path) for each in (client, sales, editor, boss)] == [
            False,
            False,
            app == "catalog",
            True,
        ], path


@pytest.mark.pdf
def test_forms_need_their_csrf_token(address):
    for route in ("enquiry/", "enquiry/add/", "e/<token>/quote-<revision>/", "sales/login/"):
        assert Client(enforce_csrf_checks=True).post(address(route)).status_code == 403


def test_anyone_signed_in_can_change_their_own_password(client, sales, editor):
    assert [gets_in(each, "/sales/password/") for each in (client, sales, editor)] == [False, True, True]
