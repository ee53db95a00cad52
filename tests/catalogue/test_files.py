"""Attached drawings, models, photos and manuals."""

from datetime import timedelta
from io import BytesIO

import pytest
from django.utils import timezone
from PIL import Image
from pypdf import PdfReader

from catalog.files import formats
from catalog.files.uploads import forget_unused
from catalog.models import Attachment, Blob
from tests.catalogue.support import add_range, attach_photo, confirm, picture, upload, zipped
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, page_text

STEP = b"ISO-10303-21;\nHEADER;ENDSEC;DATA;ENDSEC;\nEND-ISO-10303-21;\n"
DXF = b"999\nmade by hand\n  0\r\nSECTION\r\n  2\r\nENTITIES\r\n  0\r\nENDSEC\r\n  0\r\nEOF\r\n"
DWG = b"AC1027\0\0\0\0\0"
PDF = picture("PDF")


@pytest.mark.pdf
def test_a_zip_is_placed_by_its_names_and_customers_get_what_suits_their_unit(editor, client):
    files = {
        "CAD/DCY315.step": STEP, "DCYK315/outline.dxf": DXF, "dcy 315-50.dwg": DWG, "DCY355.pdf": PDF,
        "DCY 说明书.pdf": PDF, "Bevel.webp": picture("WEBP"), "__MACOSX/._DCY315.step": b"x", ".DS_Store": b"x",
    }  # fmt: skip
    confirm(editor, upload(editor, "files", "all.zip", zipped(files)))
    assert set(Attachment.objects.values_list("series", "size", "output_shaft", "ratio", "kind", "name")) == {
        ("DCY", "315", "solid", None, "model", "DCY315.step"),
        ("DCY", "315", "hollow", None, "drawing", "DCYK315 outline.dxf"),
        ("DCY", "315", "solid", 50, "drawing", "dcy 315-50.dwg"),
        ("DCY", "355", "solid", None, "drawing", "DCY355.pdf"),
        ("DCY", "", "", None, "manual", "DCY 说明书.pdf"),
        ("", "", "", None, "photo", "Bevel.jpg"),
    }
    offered = client.get("/result/", BEVEL_EXAMPLE).context["sheet"]["files"]
    assert [each["name"] for each in offered] == ["DCY315.step", "DCY 说明书.pdf", "Bevel.jpg"]
    model, manual = (client.get(each["url"]) for each in offered[:2])
    assert model.content == STEP
    assert model["Content-Disposition"] == 'attachment; filename="DCY315.step"'
    assert manual["Content-Disposition"].startswith("attachment")
    assert manual["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("name", "data"), [("BWD2.pdf", PDF), ("BWD2 front.png", picture("PNG"))], ids=["drawing", "photo"]
)
@pytest.mark.pdf
def test_a_drawing_or_a_photo_takes_the_schematics_place(editor, client, name, data):
    assert "A schematic, not to scale" in page_text(client.get("/result/", GEARMOTOR_EXAMPLE))
    saved = confirm(editor, upload(editor, "files", name, data))
    page = client.get("/result/", GEARMOTOR_EXAMPLE)
    (url,) = page.context["pictures"].values()
    assert "A schematic, not to scale" not in page_text(page)
    assert url.encode() in page.content
    assert Image.open(BytesIO(client.get(url).content)).convert("RGB").getpixel((20, 20))[0] > 240
    pages = PdfReader(BytesIO(client.get("/datasheet.pdf", GEARMOTOR_EXAMPLE).content)).pages
    assert any(image.image.width > image.image.height for each in pages for image in each.images)
    confirm(editor, confirm(editor, saved, undo="1"))
    assert client.get(url).status_code == 404


@pytest.mark.pdf
def test_words_in_a_name_narrow_its_build_and_a_pdf_for_a_series_is_no_outline(editor):
    add_range(mountings="foot, flange")
    files = {
        "HX10 foot.pdf": PDF,
        "HX010_flange.pdf": PDF,
        "docs/S series.pdf": PDF,
        "HX外形图.pdf": PDF,
        "HX 30.pdf": PDF,
    }
    confirm(editor, upload(editor, "files", "all.zip", zipped(files)))
    assert set(Attachment.objects.values_list("name", "size", "mounting", "kind")) == {
        ("HX10 foot.pdf", "10", "foot", "drawing"),
        ("HX010_flange.pdf", "10", "flange", "drawing"),
        ("S series.pdf", "", "", "manual"),
        ("HX外形图.pdf", "", "", "drawing"),
    }


def test_a_photo_keeps_nothing_but_its_pixels(editor, client):
    confirm(editor, upload(editor, "files", "x.jpg", picture(comment=b"secret") + b"<script>", place="worm S 37"))
    content = client.get(f"/files/{Attachment.objects.get().digest}").content
    assert content.startswith(b"\xff\xd8")
    assert b"secret" not in content
    assert b"<script>" not in content


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("DCY315.pdf", b"<html><script>", "It is not a PDF, DXF"),
        ("DCY315.svg", b"<svg/>", "It is not a PDF, DXF"),
        ("DCY315.html", PDF, "Let it end in .pdf"),
        pytest.param("DCY315.pdf", PDF[:60], "cannot be opened", marks=pytest.mark.pdf),
        ("DCY315.png", picture("PNG")[:50], "cannot be opened"),
        ("DCY315.step", STEP[:30], "cut short"),
        ("DCY316.step", STEP, "“DCY316” names no size"),
        ("DCY 316.step", STEP, "names no size"),
        ("DCY 160-400.pdf", PDF, "DCY 160 has no ratio 400"),
        ("DCY price list.pdf", PDF, "every customer could download it"),
        ("all.zip", b"PK nothing", "The ZIP cannot be opened"),
        ("all.zip", zipped({f"{n}.dwg": b"" for n in range(301)}), "may hold 300 files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_with_its_cause(editor, name, data, cause):
    response = upload(editor, "files", name, data)
    assert response.status_code == 422
    assert f"{name}: " in page_text(response)
    assert cause in page_text(response)


def test_a_large_file_is_refused_and_the_rest_of_its_zip_can_still_go_in(editor, monkeypatch):
    monkeypatch.setattr(formats, "MOST_BYTES", 100)
    archive = zipped({"DCY315.step": STEP, "DCY355.dwg": DWG + bytes(100)})
    review = upload(editor, "files", "all.zip", archive)
    assert "Left out: DCY355.dwg: It is larger than" in page_text(review)
    assert "DCY315.step: 3D model for DCY 315, only for “On feet · Output shaft: Solid”" in page_text(review)
    confirm(editor, review)
    assert Attachment.objects.get().name == "DCY315.step"


def test_an_upload_that_was_never_saved_is_not_served_and_is_forgotten(client):
    stray, photo = Blob.keep(b"a price sheet"), attach_photo()
    assert [client.get(f"/{kind}/{stray}").status_code for kind in ("files", "pictures")] == [404, 404]
    photo.delete()
    Blob.objects.update(stored_at=timezone.now() - timedelta(days=8))
    forget_unused()
    assert [blob.digest for blob in Blob.objects.all()] == [photo.digest]
