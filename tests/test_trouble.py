"""A renderer, a cache or a database that misbehaves, and values that a database cannot hold."""

import signal
import zipfile
from io import BytesIO
from urllib.parse import urlencode

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from catalog.spreadsheets.writing import write_xlsx
from selector.documents.pdf import print_queue, renderer
from selector.drives.models import Upload
from tests.quotes.support import CONTACT
from tests.support import BEVEL_EXAMPLE, form_of, page_text


def test_a_cache_that_cannot_be_written_costs_no_pdf(client, settings, tmp_path):
    (tmp_path / "file").touch()
    settings.CACHES = {"default": settings.CACHES["default"] | {"LOCATION": tmp_path / "file" / "cache"}}
    assert client.get("/datasheet.pdf", BEVEL_EXAMPLE).content.startswith(b"%PDF")


def test_a_hung_press_is_replaced_and_a_killed_one_costs_no_pdf(client, monkeypatch):
    assert print_queue.LONGEST_JOB_S < 60
    print_queue.print_pdf("<p>Warm</p>")
    print_queue._printer.process.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch:
        patch.setattr(print_queue, "LONGEST_JOB_S", 0.2)
        text = page_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE | {"run_pct": 13}))
    assert "has been replaced" in text and "libraries" not in text
    print_queue.print_pdf("<p>Warm</p>")
    print_queue._printer.process.kill()
    assert print_queue.print_pdf("<p>Again</p>").startswith(b"%PDF")


def test_a_document_that_fails_is_not_blamed_on_the_libraries():
    with pytest.raises(print_queue.Unprintable, match="selector:other"):
        print_queue.print_pdf('<img src="selector:other">')


def test_the_press_looks_in_homebrew_after_what_is_set():
    renderer.look_in_homebrew(environment := {"DYLD_FALLBACK_LIBRARY_PATH": "/own"})
    assert environment["DYLD_FALLBACK_LIBRARY_PATH"] == "/own:/opt/homebrew/lib:/usr/local/lib:/usr/lib"


def test_sqlite_commits_are_durable_on_macos_too():
    if connection.vendor != "sqlite":
        pytest.skip("It needs SQLite.")
    assert connection.cursor().execute("PRAGMA fullfsync").fetchone() == (1,)


def test_healthz_fails_when_the_database_cannot_be_written(client):
    is_sqlite = connection.vendor == "sqlite"
    connection.cursor().execute("PRAGMA query_only=ON" if is_sqlite else "SET LOCAL transaction_read_only = on")
    try:
        assert client.get("/healthz").status_code == 503
    finally:
        if is_sqlite:
            connection.cursor().execute("PRAGMA query_only=OFF")


@pytest.mark.parametrize(
    "path", ["/api/v1/families", "/api/v1/machines", "/api/v1/openapi.json", "/api/v1/", "/sales/"]
)
def test_head_works_where_get_does(sales, path):
    assert sales.head(path).status_code == 200


def workbook_with(number):
    """The number goes into the XML as it is, in a used and an unused column."""
    rows = [
        ["Load class", "Hours a day", "Output speed", "Load power", "Serial"],
        ["M", 8, 60, 5, 77],
        ["M", 8, 60, 77, 1],
    ]
    with (
        zipfile.ZipFile(BytesIO(write_xlsx({"Drives": rows}))) as source,
        zipfile.ZipFile(file := BytesIO(), "w") as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"<v>77</v>", f"<v>{number}</v>".encode()))
    return SimpleUploadedFile("list.xlsx", file.getvalue())


@pytest.mark.parametrize(
    ("number", "kept"), [("123456789012345678", "123456789012345678"), ("1e999", "#NUM!"), ("9" * 400, "9" * 400)]
)
def test_a_huge_number_in_a_list_spoils_only_its_own_row(sales, number, kept):
    page = sales.post("/sales/drives/", {"file": workbook_with(number)}, follow=True)
    result = sales.post(page.request["PATH_INFO"], form_of(page), follow=True)
    assert "Pass: 1 Error: 1" in page_text(result)
    assert kept in sales.get(f"{result.request['PATH_INFO']}sized.csv").content.decode()


def test_a_stored_list_with_a_large_float_still_opens(sales):
    """PostgreSQL gives it back as an integer."""
    meanings = [["output_rpm"], [""]]
    upload = Upload.objects.create(
        headings=["n2", "Serial"], lines=[[2, [60.0, 1.2e17], ""]], notes=[], meanings=meanings
    )
    assert "1.2e+17" in page_text(sales.get(f"/sales/drives/{upload.pk}/columns/"))


def test_a_nul_in_a_fill_value_names_its_field(sales):
    page = sales.post("/sales/drives/", {"file": workbook_with(1)}, follow=True)
    response = sales.post(page.request["PATH_INFO"], form_of(page) | {"site": "hall\0"})
    assert "Site: This holds a control character" in page_text(response)


@pytest.mark.parametrize(
    "path",
    [
        "/admin/catalog/bevelrating/?size=%00",
        "/admin/catalog/change/?who=%00",
        "/admin/auth/user/?q=%00",
        "/admin/catalog/machine/%00/change/",
        "/e/%00/",
        "/sales/enquiries/%00/",
    ],
)
def test_a_nul_in_an_address_is_refused(boss, path):
    response = boss.get(path)
    assert response.status_code == 400 and "NUL" in page_text(response)


def test_a_nul_in_a_link_is_never_stored(client):
    query = urlencode(BEVEL_EXAMPLE | {"unit": "DCY315-25-A\0B", "units": "\0"})
    page = client.post("/enquiry/add/", {"query": query}, follow=True)
    assert "E-000001" in page_text(client.post("/enquiry/", form_of(page) | CONTACT, follow=True))
