"""A made-up range, files to attach, and short ways through admin."""

import zipfile
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from catalog.editing import saving
from catalog.files.name_placement import place
from catalog.files.uploads import attach
from catalog.import_export import Import
from catalog.models import Attachment, Change
from catalog.spreadsheets.writing import write_xlsx
from catalog.store import current
from tests.support import form_of

TOOLS = "/admin/catalog/change/"
DETAILS = {"code": "HX", "name": "In-line helical", "maker": "Example Gears", "layout": "inline"}
DETAILS |= {"efficiency": 0.96, "input_rpm": 1400}
RATINGS = [
    ["size", "ratio", "torque_nm", "input_rpm", "radial_n"],
    ["10", 10, 100, 1400, 1500], ["10", 20, 110, 1400, 1800], ["10", 20, 125, 900, 2000],
    ["20", 10, 200, 1400, 3000], ["20", 20, 220, 1400, None],
]  # fmt: skip
# Each M2 is 9550 · P · 0.96 / n2. Size 01 carries 120 N·m, and size 02 carries 240.
GEARMOTORS = [
    ["size", "ratio", "motor_kw", "output_rpm", "torque_nm", "service_factor"],
    ["01", 20, 0.18, 70, 24, ">4"], ["01", 20, 0.37, 70, 48, 2.5], ["01", 20, 0.55, 70, 72, 1.7],
    ["01", 20, 0.75, 70, 98, 1.25], ["01", 10, 0.37, 140, 24, ">4"],
    ["02", 20, 0.75, 70, 98, 2.5], ["02", 20, 1.5, 70, 196, 1.25],
]  # fmt: skip


def workbook(sheets=None, **details):
    front = [["Name", "Value"], *map(list, (DETAILS | details).items())]
    return write_xlsx({"Range": front, **(sheets or {"Ratings": RATINGS})})


def save(edits, via=Change.Via.IMPORT):
    change = saving.propose(edits, via, None, "test")
    assert saving.apply(change, lambda review: not review.defects)
    return change


def add_range(sheets=None, **details):
    return save(Import().read([("range.xlsx", workbook(sheets, **details))]).edits)


def upload(client, tool, name, data, /, **fields):
    return client.post(f"{TOOLS}{tool}/", {"files": SimpleUploadedFile(name, data), **fields}, follow=True)


def confirm(client, page, **fields):
    return client.post(page.request["PATH_INFO"], form_of(page) | (fields or {"save": "1"}), follow=True)


def picture(kind="JPEG", colour="red", **options):
    Image.new("RGB", (60, 40), colour).save(file := BytesIO(), kind, **options)
    return file.getvalue()


def zipped(files):
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def attach_photo(*where, colour="red"):
    upload = [("unit.jpg", BytesIO(picture(colour=colour)))]
    save(attach(current(), upload, place(*where or ["worm"]))[0])
    return Attachment.objects.latest("pk")
