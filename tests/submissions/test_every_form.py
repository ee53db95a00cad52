"""One sweep over every form that can be reached by links. A new form is swept without being listed."""

import re
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode, urljoin, urlsplit

import pytest
from django.conf import settings
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import Resolver404, resolve

from catalog.editing import saving
from catalog.editing.edits import Edit
from catalog.models import BevelRating, Change
from selector.documents.models import Letterhead
from selector.quotes.models import Attachment, Enquiry
from tests.catalogue.support import upload
from tests.quotes.support import OPEN_LINE, add, issued_quote, start_draft
from tests.submissions.support import BROWSER, address_of, form_with, forms_on, soup_of
from tests.support import BEVEL_EXAMPLE

pytestmark = pytest.mark.pdf

PASSWORD = "a long secret"
NOT_PAGES = (".pdf", ".xlsx", ".csv", ".dxf", ".step", ".json")
# What a repeated request may write.
BOOKKEEPING = re.compile("submissions_submission|django_session")


@pytest.fixture
def first_pages(boss):
    """A site with one of everything, and the pages that no link leads to."""
    boss.user.set_password(PASSWORD)
    boss.user.save()
    boss.force_login(boss.user)
    Letterhead.objects.create(pk=1, company="Example Drives", sales_email="sales@example.com")
    issued = issued_quote(boss)
    draft = start_draft(boss, OPEN_LINE)
    Enquiry.objects.update(mail_problem="It was refused.")
    Attachment.objects.create(enquiry=draft.enquiry, name="a.csv", size=9, content=b"kW,n2\n4,35", is_table=True)
    add(boss, unit="DCY315-25")
    columns = boss.post("/sales/drives/", {"pasted": "Tag,Motor kW,Output rpm,Load class\nM1,4,35,M"})["Location"]
    BevelRating.objects.filter(size="315", ratio=25, input_rpm=1500).update(power_kw=2250)
    edit = Edit("acknowledgement", None, {"finding": "an example", "why": "It is printed so."})
    proposed = saving.propose([edit], Change.Via.FORM, boss.user)
    price_columns = upload(boss, "prices", "prices.csv", b"Model,Price\nDCY315,5000")
    return [
        issued.get_absolute_url(),
        f"{draft.get_absolute_url()}?open={draft.lines.get().pk}",
        f"{draft.get_absolute_url()}review/",
        draft.enquiry.get_absolute_url(),
        issued.enquiry.private_url,
        columns,
        proposed.get_absolute_url(),
        urljoin(address_of(price_columns), form_with(price_columns, "mapped").tag.get("action", "")),
        f"/result/?{urlencode(BEVEL_EXAMPLE)}",
        f"/quick/?{urlencode(BEVEL_EXAMPLE)}",
        "/enquiry/",
        "/sales/",
        "/admin/",
    ]


def kind_of(address):
    """Pages of one kind have the same forms. The catalogue's tables all share theirs."""
    try:
        match = resolve(urlsplit(address).path)
    except Resolver404:
        return None
    return re.sub(r"^catalog_\w+_(add|change|changelist|history|delete)$", r"catalog_\1", match.url_name or "")


def crawl(client, first_pages):
    waiting, kinds = list(first_pages), set(map(kind_of, first_pages))
    for address in waiting:
        response = client.get(address, headers=BROWSER, follow=True)
        if response.status_code != 200 or not response["Content-Type"].startswith("text/html"):
            continue
        yield response
        for link in soup_of(response).select("a[href]:not([data-language])"):
            target = urljoin(address_of(response), link["href"])
            is_page = not urlsplit(target).path.endswith(NOT_PAGES)
            if target.startswith(("/sales/", "/admin/")) and is_page and kind_of(target) not in kinds:
                kinds.add(kind_of(target))
                waiting.append(target)


def every_form(client, first_pages):
    """With the names of the templates that were rendered on the way."""
    forms, templates = {}, set()
    for response in crawl(client, first_pages):
        templates |= {template.name for template in response.templates}
        for form in forms_on(response):
            action = kind_of(urljoin(form.page, form.tag.get("action", "")))
            names = frozenset(re.sub(r"\d+", "", each.get("name", "")) for each in form.controls)
            forms.setdefault((action, names), form)
    return list(forms.values()), templates


@contextmanager
def undone_afterwards(client):
    """Gives another browser in the same state."""
    twin = Client(enforce_csrf_checks=True)
    twin.cookies.load({name: cookie.value for name, cookie in client.cookies.items()})
    with transaction.atomic():
        yield twin
        transaction.set_rollback(True)


def writes_in(queries):
    statements = (each["sql"] for each in queries if each["sql"].startswith(("INSERT", "UPDATE", "DELETE")))
    return [sql for sql in statements if not BOOKKEEPING.search(sql)]


def faults_when_sent_twice(client, form, mailoutbox):
    buttons = {(each.get("name"), each.get("value"), each.get("formaction")): each for each in form.buttons}
    for button in buttons.values():
        with undone_afterwards(client) as browser:
            first = form.send(browser, button)
            mails = len(mailoutbox)
            with CaptureQueriesContext(connection) as queries:
                second = form.send(browser, button)
            where = f"{form.page}, {button.get_text(strip=True) or button['value']}"
            if writes_in(queries) or len(mailoutbox) > mails:
                yield f"{where}: it acted again"
            if (address_of(second), second.status_code) != (address_of(first), first.status_code):
                yield f"{where}: it led to {address_of(first)}, and then to {address_of(second)}"
            if first.request["REQUEST_METHOD"] != "GET" or first.status_code in (404, 405, 500):
                yield f"{where}: Back cannot return to its answer"


def faults_after_a_sign_out(client, form):
    typed = {field["name"]: f"<typed> {number} 字" for number, field in enumerate(form.text_fields[:40])}
    if not typed or "login" in form.page:
        return
    with undone_afterwards(client) as browser:
        del browser.cookies[settings.SESSION_COOKIE_NAME]
        page = form.send(browser, **typed)
        if "login" not in address_of(page):
            return  # It needs no sign-in.
        page = form_with(page, "username").send(browser, username="boss", password=PASSWORD)
        shown = [each.values() for each in forms_on(page)]
        if not any(all(text in values.get(name, []) for name, text in typed.items()) for values in shown):
            yield f"{form.page}: its typing is not back at {address_of(page)}"


def test_every_form_acts_once_and_outlasts_a_sign_out(boss, first_pages, mailoutbox):
    forms, rendered = every_form(boss, first_pages)
    folder = Path(settings.ASSET_DIR, "templates")
    with_forms = {str(path.relative_to(folder)) for path in folder.rglob("*.html") if '"post"' in path.read_text()}
    assert with_forms - rendered == set(), "Add a page that shows this form to `first_pages`."
    assert [fault for form in forms for fault in faults_when_sent_twice(boss, form, mailoutbox)] == []
    assert [fault for form in forms for fault in faults_after_a_sign_out(boss, form)] == []
