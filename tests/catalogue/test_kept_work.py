"""In admin, nobody's work is overwritten, lost or repeated."""

from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from catalog.admin.common import admin_url
from catalog.models import Attachment, BevelRating, Blob, Change, Price, Series, Size
from catalog.tables import TABLES
from selector.documents.models import Letterhead
from tests.catalogue.support import TOOLS, picture, upload
from tests.catalogue.test_admin import GRID, cell, rating, rating_url, submit
from tests.support import choosing, form_of, page_text, signed_in

LETTERHEAD = "/admin/documents/letterhead/1/change/"
HISTORY = "/admin/catalog/change/"
OURS = "25, 1500, 315"
AS_A_BROWSER = {"Accept": "text/html"}
SHEET = b"Ware;A;B\nDCY315;900;1250\nKupplung;5;9\n"


def stored_rating():
    return BevelRating.objects.filter(series="DCY", size="315", ratio=25, input_rpm=1500)


def logo(colour="red"):
    return SimpleUploadedFile(f"{colour}.png", picture("PNG", colour))


@pytest.fixture
def letterhead(boss):
    Letterhead.objects.create(pk=1, company="Example", address="1 Mill Lane\nLeeds")
    return boss.get(LETTERHEAD)


@pytest.fixture(params=["form", "grid"])
def editing(request, editor):
    """A page that shows the rating, and the name of its field there."""
    if request.param == "form":
        return editor.get(rating_url()), "power_kw"
    page = editor.get(GRID)
    return page, cell(page, OURS)


@pytest.fixture
def clash(editor, editing):
    page, name = editing
    stored_rating().update(power_kw=230)
    return submit(editor, page, **{name: "228"})


def test_saving_again_does_not_settle_a_clash(editor, clash):
    again = submit(editor, clash)
    assert "Keep theirs: 230 Keep mine: 228" in page_text(again)
    assert rating().power_kw == 230


@pytest.mark.parametrize(("whose", "kept"), [("mine", 228), ("theirs", 230)])
def test_a_choice_settles_a_clash(editor, clash, whose, kept):
    assert not choosing(submit(editor, clash, **choosing(clash, whose)), "mine")
    assert rating().power_kw == kept


def test_a_choice_does_not_count_against_a_later_change(editor, clash):
    stored_rating().update(power_kw=231)
    assert "Keep theirs: 231" in page_text(submit(editor, clash, **choosing(clash, "mine")))


def test_the_same_change_by_two_people_is_no_clash(editor, editing):
    page, name = editing
    stored_rating().update(power_kw=230)
    assert "Nothing was changed" in page_text(submit(editor, page, **{name: "230"}))


def test_two_translations_of_one_text_clash(editor):
    page = editor.get(admin_url(TABLES["series"], "change", Series.objects.get(code="DCY").pk))
    submit(editor, page, **{"name_in_zh-hans": "甲"})
    assert "Keep theirs: 甲 Keep mine: 乙" in page_text(submit(editor, page, **{"name_in_zh-hans": "乙"}))


def test_an_edit_to_a_deleted_row_says_so_and_shows_the_typing(editor, editing):
    page, name = editing
    stored_rating().delete()
    text = page_text(submit(editor, page, **{name: "228.25"}))
    assert "DCY · 315 · 25 · 1500: This row has been deleted since." in text
    assert ": 228.25" in text


def test_a_deleted_cell_can_be_added_again_by_choice(editor):
    page = editor.get(GRID)
    stored_rating().delete()
    asked = submit(editor, page, **{cell(page, OURS): "228"})
    submit(editor, submit(editor, asked, **choosing(asked, "mine")), save="1")
    assert rating().power_kw == 228


def test_a_line_that_two_people_add_clashes(editor):
    page = editor.get(GRID)
    down = next(name for name in form_of(page) if name.startswith("k"))[1:].partition("_")[0]
    BevelRating.objects.create(series_id="DCY", size="160", ratio=57, input_rpm=1500, power_kw=14)
    line = {f"k{down}_ratio": "57", f"k{down}_input_rpm": "1500", f"c{down}_0_power_kw": "13"}
    asked = submit(editor, page, **line)
    assert "Keep theirs: 14 Keep mine: 13" in page_text(asked)
    submit(editor, asked, **choosing(asked, "mine"))
    assert Change.objects.get().summary.endswith("14 → 13")


def test_the_letterhead_changes_only_what_its_editor_changed(boss, letterhead):
    Letterhead.objects.update(address="2 Mill Lane", hides_makers=True, wordings={"zh-hans": {"company": "示例"}})
    submit(boss, letterhead, company="Example Drives", address="1 Mill Lane\r\nLeeds")
    saved = Letterhead.objects.values_list("company", "address", "hides_makers", "wordings").get()
    assert saved == ("Example Drives", "2 Mill Lane", True, {"zh-hans": {"company": "示例"}})


def test_a_clash_in_the_letterhead_waits_for_a_choice(boss, letterhead):
    Letterhead.objects.update(company="Theirs")
    asked = submit(boss, submit(boss, letterhead, company="Mine"))
    assert Letterhead.current().company == "Theirs"
    submit(boss, asked, **choosing(asked, "mine"))
    assert Letterhead.current().company == "Mine"


def test_two_first_letterheads_clash(boss):
    page = boss.get("/admin/documents/letterhead/add/")
    Letterhead.objects.create(pk=1, company="Theirs")
    assert list(choosing(submit(boss, page, company="Mine", tax_pct="5"), "mine")) == ["clash-company"]


@pytest.mark.parametrize(("whose", "is_replaced"), [("mine", True), ("theirs", False)])
def test_two_new_logos_clash(boss, letterhead, whose, is_replaced):
    Letterhead.objects.update(logo=b"theirs")
    asked = submit(boss, letterhead, new_logo=logo())
    assert bytes(Letterhead.current().logo) == b"theirs"
    assert "was changed successfully" in page_text(submit(boss, asked, **choosing(asked, whose)))
    assert (bytes(Letterhead.current().logo) != b"theirs") == is_replaced


def test_the_letterhead_keeps_a_logo_through_errors_in_other_fields(boss, letterhead):
    refused = submit(boss, submit(boss, letterhead, new_logo=logo(), tax_pct="x"), tax_pct="y")
    assert "Kept from your last try: red.png" in page_text(refused)
    submit(boss, refused, tax_pct="5")
    assert bytes(Letterhead.current().logo).startswith(b"\x89PNG")


def test_a_refused_logo_is_not_kept(boss, letterhead):
    assert "kept" not in form_of(submit(boss, letterhead, new_logo=SimpleUploadedFile("logo.png", b"text")))


def test_an_import_keeps_its_file_when_the_table_was_wrong(editor):
    refused = upload(editor, "import", "p.csv", b"series,size,price\nDCY,315,900\n", table="bevel_rating")
    assert "Kept from your last try: p.csv" in page_text(refused)
    submit(editor, submit(editor, refused, table="price"), save="1")
    assert Price.objects.get().price == 900


def test_the_files_page_keeps_a_file_that_it_could_not_place(editor):
    refused = upload(editor, "files", "unit.jpg", picture())
    submit(editor, submit(editor, refused, place="worm"), save="1")
    assert Attachment.objects.get().name == "unit.jpg"


def test_back_to_editing_brings_back_the_typing(editor, editing):
    page, name = editing
    back = submit(editor, submit(editor, page, **{name: "2250"}), edit="1")
    assert form_of(back)[name] == "2250"
    assert "is not saved yet" in page_text(back)


def test_the_browsers_back_from_a_review_brings_back_the_typing(editor, editing):
    page, name = editing
    review = submit(editor, page, **{name: "2250"})
    for _load in range(2):
        editor.get(review.request["PATH_INFO"], headers=AS_A_BROWSER)
    assert form_of(editor.get(page.wsgi_request.get_full_path()))[name] == "2250"


def test_typing_comes_back_under_its_own_headings_after_a_line_was_added(editor):
    page = editor.get(GRID)
    review = submit(editor, page, **{cell(page, OURS): "2250"})
    BevelRating.objects.create(series_id="DCY", size="160", ratio=1, input_rpm=1500, power_kw=14)
    back = submit(editor, review, edit="1")
    assert form_of(back)[cell(back, OURS)] == "2250"


def test_typing_stays_out_of_a_grids_other_tabs(editor):
    page = editor.get(GRID)
    submit(editor, submit(editor, page, **{cell(page, OURS): "2250"}), edit="1")
    assert "2250" not in form_of(editor.get(GRID.replace("DCY", "DBY"))).values()


def test_back_to_editing_brings_back_a_file_and_its_place(editor):
    back = submit(editor, upload(editor, "files", "unit.jpg", picture(), place="worm"), edit="1")
    assert form_of(back)["place"] == "worm"
    submit(editor, submit(editor, back), save="1")
    assert Attachment.objects.get().name == "unit.jpg"


def test_back_to_editing_brings_back_a_lists_ticks(editor):
    ticked = [str(Size.objects.get(series="DCY", size="315").pk)]
    address = f"{admin_url(TABLES['size'])}?q=DCY"
    review = editor.post(address, {"_selected_action": ticked, "action": "withdraw"}, follow=True)
    assert form_of(submit(editor, review, edit="1"))["_selected_action"] == ticked


def test_back_to_editing_leads_from_a_deletion_to_its_row(editor):
    back = submit(editor, editor.get(rating_url("delete"), follow=True), edit="1")
    assert back.request["PATH_INFO"] == rating_url()


def test_a_discarded_proposal_says_what_became_of_it(editor):
    review = editor.get(rating_url("delete"), follow=True)
    submit(editor, review, cancel="1")
    assert "This change was discarded" in page_text(editor.get(review.request["PATH_INFO"]))


def test_discarding_a_saved_proposal_says_that_it_is_saved(editor):
    review = submit(editor, editor.get(rating_url()), power_kw="2250")
    submit(editor, review, save="1")
    assert "has been saved already" in page_text(submit(editor, review, cancel="1"))


def undo(client, change):
    submit(client, client.post(change.get_absolute_url(), {"undo": "1"}, follow=True), save="1")
    return Change.objects.latest("pk")


@pytest.fixture
def change(editor):
    submit(editor, editor.get(rating_url()), power_kw="230")
    return Change.objects.get()


def test_an_undone_change_links_to_its_undo(editor, change):
    address = undo(editor, change).get_absolute_url()
    assert f'<a href="{address}">Undone by editor</a>' in editor.get(HISTORY).text
    assert f'<a href="{address}">See the undo</a>' in editor.get(change.get_absolute_url()).text


def test_a_change_is_not_undone_twice(editor, change):
    other = signed_in("other", "Catalogue editors")
    waiting = other.post(change.get_absolute_url(), {"undo": "1"}, follow=True)
    undo(editor, change)
    stored_rating().update(power_kw=230)
    assert "undone already" in page_text(submit(other, waiting, save="1"))
    assert "undone already" in page_text(editor.post(change.get_absolute_url(), {"undo": "1"}, follow=True))
    assert rating().power_kw == 230


def test_a_change_whose_undo_was_undone_can_be_undone_again(editor, change):
    undo(editor, undo(editor, change))
    assert change.undone_by() is None
    assert undo(editor, change) == change.undone_by()


def test_the_migration_links_the_undos_of_earlier_releases(editor, change):
    first_undo = undo(editor, change)
    submit(editor, editor.get(rating_url()), power_kw="230")
    repeat = Change.objects.latest("pk")
    submit(editor, editor.get(rating_url()), printed="225")
    second_undo = undo(editor, repeat)
    del repeat.edits[0][1]["reason"], repeat.edits[0][2]["reason"]  # As if that column came later.
    repeat.save()
    Change.objects.update(undoes=None)
    migration = import_module("catalog.migrations.0009_link_earlier_undos")
    migration.link_undos(apps, SimpleNamespace(connection=connection))
    assert [each.undone_by() for each in Change.objects.order_by("pk")] == [first_undo, None, second_undo, None, None]


def test_a_price_sheets_choices_outlast_a_sign_out(editor):
    columns = upload(editor, "prices", "list.csv", SHEET)
    address = columns.wsgi_request.get_full_path()
    editor.logout()
    editor.post(address, form_of(columns) | {"role0": "model", "role2": "price", "skip": "on"})
    editor.force_login(editor.user)
    submit(editor, submit(editor, editor.get(address)), save="1")
    assert Price.objects.get().price == 1250


def test_a_price_sheet_that_is_no_longer_kept_says_so(editor):
    address = upload(editor, "prices", "list.csv", SHEET).wsgi_request.get_full_path()
    Blob.objects.all().delete()
    page = editor.get(address, follow=True)
    assert page.request["PATH_INFO"] == f"{TOOLS}prices/"
    assert "no longer kept" in page_text(page)
