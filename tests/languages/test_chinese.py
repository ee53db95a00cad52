"""No English is left, and what is read is read alike in both languages."""

import json
import re
from io import BytesIO

import pytest
from django.utils import translation
from openpyxl import load_workbook

from catalog.models import Acknowledgement, Series, Translation
from catalog.store import current
from catalog.tables import TABLES
from selector.drives.blank_workbook import template_workbook
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.words.headings import meaning_of
from selector.duty.calculators import LOAD_CALCULATORS
from selector.duty.field_types import Choice
from selector.duty.fields import FIELDS
from tests.drives.support import LISTS
from tests.languages.support import DUTIES, ZH, english_in, english_on
from tests.support import form_of, page_text, pdf_text


@pytest.mark.parametrize("duty", DUTIES)
@pytest.mark.pdf
def test_from_the_first_page_to_the_documents(client, duty):
    for path in ("/", "/duty/", "/ambient/", "/mounting/", "/result/", "/quick/"):
        expected = ["dcy"] if path == "/quick/" else []
        assert english_on(client.get(path, duty | ZH)) == expected, path
    for path in ("/datasheet.pdf", "/manual.pdf"):
        assert english_in(pdf_text(client.get(path, duty | ZH).content)) == [], path


def test_the_other_public_pages(client, catalog):
    paths = [
        "/?go=next",
        "/known/?go=result",
        "/replace/?unit=ZQ500",
        "/replace/?unit=XWD5-43-4",
        "/enquiry/",
        "/nowhere",
    ]
    paths += [f"/?calc={name}" for name in LOAD_CALCULATORS] + ["/catalog/", "/catalog/machines/"]
    paths += ["/result/?load_kw=9000&output_rpm=900&load_class=H&hours_per_day=24"]
    paths += [f"/catalog/{family.code}/" for family in catalog.family]
    for series in catalog.series:
        paths += [
            f"/catalog/{series.family_id}/{series.code}/{size}"
            for size in ("", catalog.sizes_on_sale(series.code)[1] + "/")
        ]
    client.get("/", {"choose_lang": "zh-hans"})
    brands = {"Aero", "Barrierta", "Glygoyle", "Grease", "Mobiltemp", "dcy"}
    assert {path: left for path in paths if (left := set(english_on(client.get(path))) - brands)} == {}


def test_every_shipped_text_has_its_translation_and_none_is_stale(catalog):
    texts = {
        getattr(row, column) for name, table in catalog.tables.items() for row in table for column in TABLES[name].prose
    } | set(Acknowledgement.objects.values_list("why", flat=True))
    translated = {row.english for row in catalog.translation} | {row.name for row in catalog.machine if row.name_zh}
    untranslated = {text for text in texts - translated if english_in(text)}
    assert {text for text in untranslated if not text.startswith(("Shell", "Mobil"))} == set() == translated - texts
    numbers = lambda text: set(re.findall(r"[0-9]+(?:[.,][0-9]+)*", text))  # noqa: E731
    assert [row.english for row in catalog.translation if numbers(row.english) != numbers(row.text)] == []


def test_an_admin_edits_a_text_in_both_languages_and_a_reworded_one_falls_back_to_english(editor, client):
    address = f"/admin/catalog/series/{Series.objects.get(code='DCY').pk}/change/"

    def save(**typed):
        editor.post(address, form_of(editor.get(address)) | typed)
        return page_text(client.get("/catalog/bevel/DCY/", ZH))

    assert "三级减速器" in save(**{"name_in_zh-hans": "三级减速器"})
    assert "Heavy drive" in save(name="Heavy drive")
    assert "重载减速器" in save(name="Heavier drive", **{"name_in_zh-hans": "重载减速器"})
    assert Series.objects.get(code="DCY").name == Translation.objects.get(text="重载减速器").english == "Heavier drive"


def test_chinese_labels_and_choices_are_read_in_english_too():
    with translation.override("zh-hans"):
        labels = {name: str(field.label) for name, field in FIELDS.items()}
        choices = [
            (f, value, str(label))
            for f in FIELDS.values()
            if isinstance(f, Choice)
            for value, label in f.choices.items()
        ]
    assert {name: meaning_of(label).field for name, label in labels.items()} == {name: name for name in labels}
    assert [label for field, value, label in choices if str(field.read(label)) != value] == []


@pytest.mark.parametrize(("made_in", "read_in"), [("zh-hans", "en"), ("en", "zh-hans")])
def test_a_filled_template_is_read_whatever_its_language(made_in, read_in):
    with translation.override(made_in):
        book = load_workbook(BytesIO(template_workbook(current())))
        book.active.append(["A", 1, current().machine.require("ball-mill").name, None, 65, None, None, 60, None, 24])
    book.save(file := BytesIO())
    with translation.override(read_in):
        drives = read_drive_list(file.getvalue())
    assert len(drives.table.lines) == 1
    assert sorted(m.name for m in drives.meanings) == sorted([*FIELDS, "tag", "quantity"])


def test_every_sample_list_gets_the_same_units_in_chinese(size):
    def units(data):
        answers = map(json.loads, size(data, "--format", "json")[0].splitlines())
        return [
            (each.get("duty"), each.get("quantity"), [u["designation"] for u in each.get("candidates", [])][:1])
            for each in answers
        ]

    for path in sorted(LISTS.glob("*.csv")):
        english = units(path.read_bytes())
        with translation.override("zh-hans"):
            assert units(path.read_bytes()) == english, path.name
