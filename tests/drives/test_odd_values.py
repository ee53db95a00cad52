"""Values in a drive list that a database cannot hold."""

import zipfile
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog.spreadsheets.writing import write_xlsx
from selector.drives.models import Upload
from tests.support import form_of, page_text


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
