from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import load_workbook

from catalog.models import BevelRating
from selector.drives import sizing
from selector.quotes.models import Quote
from tests.drives.test_command import HEADINGS, PRINTED, ROWS, as_csv
from tests.support import form_of, page_text


def upload(sales, data):
    return sales.post("/sales/drives/", {"file": SimpleUploadedFile("plant.csv", data)}, follow=True)


def submit(sales, page, **changes):
    return sales.post(page.request["PATH_INFO"], form_of(page) | changes, follow=True)


def test_from_a_list_to_a_draft_quote(sales):
    rows = [[*row, quantity] for row, quantity in zip(ROWS, ("2", "1", "3台"), strict=True)]
    result = submit(sales, upload(sales, as_csv([[*HEADINGS, "Qty (pcs)"], *rows, ["<b>bad</b>", "?"]])))
    assert all(
        unit in page_text(result)
        for unit in [*PRINTED, "Not used for sizing: Tag, Qty (pcs).", "Error: 1", "<b>bad</b>"]
    )
    assert "DCY315-25" in sales.get(result.request["PATH_INFO"] + "sized.csv").content.decode()
    submit(sales, result, row=["0", "2"])
    lines = Quote.objects.get().lines.all()
    assert [(line.sheet["designation"], line.quantity, line.tag) for line in lines] == [
        ("DCY315-25", 2, "=1+1"),
        ("BL0-17", 3, "007"),
    ]


def test_the_engineer_corrects_a_column_and_fills_a_missing_one(sales):
    page = upload(sales, b"Power,Drehzahl,Class\n87.17,60,H\n")
    assert "A guess" in page_text(page)
    choices = {"column0": "load_kw hp", "column1": "output_rpm r/min", "input_rpm": "1500", "site": "outdoor"}
    assert "Hours a day: This must be at most 24 h" in page_text(submit(sales, page, **choices, hours_per_day="25"))
    assert "DCY315-25" in page_text(submit(sales, page, **choices, hours_per_day="24"))


def test_long_work_shows_progress_and_a_catalogue_edit_sizes_the_list_again(sales, monkeypatch):
    monkeypatch.setattr(sizing, "SECONDS_A_REQUEST", 0)
    waiting = submit(sales, upload(sales, as_csv([HEADINGS, *ROWS[:2]])))
    path = waiting.request["PATH_INFO"]
    assert "1 of 2 done" in page_text(waiting) and "DCY315-25" in page_text(sales.get(path))
    BevelRating.objects.filter(size="315").update(power_kw=100)
    assert "1 of 2 done" in page_text(sales.get(path)) and "DCY355-25" in page_text(sales.get(path))


def test_the_template_has_drop_downs_and_reads_back(sales):
    book = load_workbook(BytesIO(sales.get("/sales/drives/template.xlsx").content))
    page = book.worksheets[0]
    assert any(
        "C2" in rule.sqref and rule.formula1.startswith("Choices!$A") for rule in page.data_validations.dataValidation
    )
    page.append(["M1", 1, "Ball mill", None, 65, None, None, 60, 1500, 24])
    book.save(file := BytesIO())
    text = page_text(submit(sales, upload(sales, file.getvalue())))
    assert "DCY355-25" in text and "Not used for sizing: Tag, Quantity. Change" in text and "Only the sheet" not in text


def test_a_file_that_cannot_be_read_says_why(sales):
    assert "old XLS" in page_text(upload(sales, b"\xd0\xcf\x11\xe0" + bytes(50)))
