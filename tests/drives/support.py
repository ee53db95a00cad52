"""The printed examples as a drive list, where the sample lists are, and short ways through the desk's pages."""

import csv
import re
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import DATA, PRINTED_EXAMPLES, form_of

LISTS = DATA / "lists"
HEADINGS = ["Tag", "Load power (kW)", "Torque [Nm]", "电机功率", "Motor rpm", "Output rpm", "Class", "Hours per day"]
HEADINGS += ["Ambient °F", "Site", "Starting torque", "Mounting", "Input"]
ROWS = [
    ["=1+1", 65.0, "", 75.0, 1500.0, 60.0, "h", 24.0, 104.0, "Outdoor", 955.0, "", ""],
    ["输送机", "", "", 0.75, 1500.0, 35.0, "M", 12.0, "", "", "", "FOOT", "motor"],
    ["007", "-", 50.0, "", 1000.0, 60.0, "medium", 24.0, "", "", "", "flange", ""],
]
PRINTED = [designation for _duty, designation in PRINTED_EXAMPLES]


def as_csv(rows, delimiter=",", decimal=".", encoding="utf-8"):
    cells = [[f"{cell:g}".replace(".", decimal) if isinstance(cell, float) else cell for cell in row] for row in rows]
    csv.writer(text := StringIO(), delimiter=delimiter).writerows(cells)
    return text.getvalue().encode(encoding)


def nearly(values, share):
    return {
        name: pytest.approx(each, rel=share) if type(each) in (int, float) else each for name, each in values.items()
    }


def upload(sales, data):
    return sales.post("/sales/drives/", {"file": SimpleUploadedFile("plant.csv", data)}, follow=True)


def submit(sales, page, **changes):
    return sales.post(page.request["PATH_INFO"], form_of(page) | changes, follow=True)


def sized(sales, text):
    page = submit(sales, upload(sales, text if isinstance(text, bytes) else text.encode()))
    return page.request["PATH_INFO"]


def ticks(sales, path):
    return re.findall(r'name="row" value="(\d+)" checked', sales.get(path).content.decode())
