import pytest
from bs4 import BeautifulSoup, SoupStrainer
from django.contrib.auth.models import Group, Permission
from django.core.management import call_command

from catalog.admin.common import admin_url
from catalog.grids import LAYOUTS
from catalog.models import Acknowledgement, BevelRating, Change, Price, Series, ServiceFactor, Size
from catalog.store import current
from catalog.tables import TABLES
from selector.scripting import size
from tests.support import BEVEL_EXAMPLE, choosing, form_of, page_text, signed_in

GRID = "/admin/catalog/change/grid/bevel_rating/?series=DCY"


def rating_url(page="change"):
    return admin_url(
        TABLES["bevel_rating"], page, BevelRating.objects.get(series="DCY", size="315", ratio=25, input_rpm=1500).pk
    )


def rating(size="315"):
    return current().bevel_rating.get("DCY", size, 25, 1500)


def submit(client, page, **changes):
    path = page.request["PATH_INFO"] + "?" + page.request.get("QUERY_STRING", "")
    return client.post(path, form_of(page) | changes, follow=True)


def cell(page, label):
    inputs = BeautifulSoup(page.content, "html.parser", parse_only=SoupStrainer("input"))
    return inputs.find(attrs={"aria-label": label})["name"]


def test_every_list_form_and_grid_opens_and_saves_unchanged(editor):
    for name, spec in TABLES.items():
        assert {
            editor.get(admin_url(spec, page), {"q": "DCY315-25"}, follow=True).status_code
            for page in ("changelist", "add")
        } == {200}
        pages = [admin_url(spec, "change", row.pk) for row in spec.model.objects.all()[:1]]
        if name in LAYOUTS:
            pages.append(f"/admin/catalog/change/grid/{name}/")
        for path in pages:
            assert "Nothing was changed" in page_text(submit(editor, editor.get(path))), path


def test_a_list_is_searched_by_designation_and_shows_units(editor):
    response = editor.get(admin_url(TABLES["bevel_rating"]), {"q": "DCY315-28"})
    assert "Rated power P1 (kW)" in page_text(response)
    assert {(row.size, row.ratio) for row in response.context["cl"].result_list} == {("315", 28)}


def test_a_harmless_edit_changes_the_next_answer_and_is_recorded(editor):
    submit(editor, editor.get(rating_url()), power_kw="230")
    assert size(**BEVEL_EXAMPLE).candidates[0].checks[0].capacity == 230
    change = Change.objects.get()
    assert change.who == "editor"
    assert change.via == "form"
    assert "225 → 230" in change.summary


def test_a_slip_is_flagged_saved_anyway_and_undone(editor, catalog):
    review = submit(editor, editor.get(rating_url()), power_kw="2250")
    assert "is 2250, far from its neighbours" in page_text(review)
    assert rating().power_kw == 225
    saved = submit(editor, review, save="1")
    assert rating().power_kw == 2250
    assert "is 2250" in page_text(editor.get("/admin/catalog/change/health/"))
    submit(editor, submit(editor, saved, undo="1"), save="1")
    assert current().revision == catalog.revision
    assert Change.objects.count() == 2


def test_a_finding_can_be_acknowledged_with_a_reason(editor):
    known = Acknowledgement.objects.count()
    submit(editor, submit(editor, editor.get(rating_url()), power_kw="2250"), save="1", why="A test rig")
    assert Acknowledgement.objects.count() > known
    call_command("catalog_check")


def test_the_review_names_the_reference_duties_that_would_change(editor):
    review = submit(editor, editor.get(rating_url()), power_kw="170")
    assert "waste rock DCY315-25 (pass) DCY355-25 (pass)" in page_text(review)
    submit(editor, review, cancel="1")
    assert rating().power_kw == 225
    assert not Change.objects.exists()


def test_two_editors_of_one_form_never_overwrite_each_other(editor):
    other = signed_in("other", "Catalogue editors")
    first, second, third = editor.get(rating_url()), other.get(rating_url()), other.get(rating_url())
    submit(editor, first, power_kw="230")
    submit(other, third, printed="225")
    conflict = submit(other, second, power_kw="228")
    assert "is saved as “230”" in page_text(conflict)
    assert form_of(conflict)["power_kw"] == "228"
    assert rating().power_kw == 230
    assert rating().printed == "225"
    submit(other, conflict, **choosing(conflict, "mine"))
    assert rating().power_kw == 228
    assert rating().printed == "225"


def test_two_editors_of_one_grid_never_overwrite_each_other(editor):
    first, second = editor.get(GRID), editor.get(GRID)
    ours, next_door = cell(first, "25, 1500, 315"), cell(first, "25, 1500, 355")
    submit(editor, first, **{ours: "230", next_door: "352*"})
    conflict = submit(editor, second, **{ours: "228,5"})
    assert "is saved as “230”" in page_text(conflict)
    assert rating().power_kw == 230
    submit(editor, conflict, **choosing(conflict, "mine"))
    assert rating().power_kw == 228.5
    assert rating("355").power_kw == 352
    assert rating("355").circulating_oil is True


def test_a_grid_shows_marks_and_keeps_a_bad_cell(editor):
    page = editor.get(GRID)
    assert "Printed: 225 (NER), 255 (Julian)" in page_text(page)
    response = submit(editor, page, **{cell(page, "25, 1500, 315"): "22o"})
    assert "DCY · 315 · 25 · 1500, Rated power P1 (kW): “22o” is not a number" in page_text(response)
    assert "22o" in form_of(response).values()


def test_an_undo_does_not_overwrite_a_later_change(editor):
    submit(editor, editor.get(rating_url()), power_kw="230")
    first = editor.get(Change.objects.get().get_absolute_url())
    submit(editor, editor.get(rating_url()), power_kw="231")
    assert "changed since" in page_text(submit(editor, first, undo="1"))


def test_deleting_a_factor_row_warns_that_families_go_out(editor):
    row = ServiceFactor.objects.get(family="cycloidal", load_class="M", hours_up_to=10)
    review = editor.get(admin_url(TABLES["service_factor"], "delete", row.pk), follow=True)
    assert "has a gap between 3 and 10" in page_text(review)
    assert ServiceFactor.objects.filter(pk=row.pk).exists()


def test_a_size_in_use_is_withdrawn_rather_than_deleted(editor):
    selected = {"_selected_action": Size.objects.get(series="DCY", size="315").pk}
    assert "Other rows need this" in page_text(
        editor.post(admin_url(TABLES["size"]), selected | {"action": "delete_rows"}, follow=True)
    )
    submit(editor, editor.post(admin_url(TABLES["size"]), selected | {"action": "withdraw"}, follow=True), save="1")
    assert size(**BEVEL_EXAMPLE).candidates[0].designation == "DCY355-25"


@pytest.mark.pdf
def test_a_new_bevel_series_needs_no_code(editor, client):
    fields = {
        "code": "DFY",
        "family": "bevel",
        "name": "Four-stage",
        "position": 3,
        "layout": "right_angle",
        "stages": 4,
    }
    submit(
        editor,
        editor.get(admin_url(TABLES["series"], "add")),
        **fields,
        efficiency="0.92",
        rating_source="A new leaflet",
        sizes="200 250",
    )
    grid = editor.get("/admin/catalog/change/grid/bevel_rating/?series=DFY")
    submit(editor, grid, k0_ratio="125", k0_input_rpm="1500", c0_0_power_kw="12", c0_1_power_kw="22")
    duty = {
        "load_kw": 10,
        "input_rpm": 1500,
        "output_rpm": 12,
        "load_class": "U",
        "hours_per_day": 8,
        "family": "bevel",
    }
    text = page_text(client.get("/result/", duty))
    assert "DFY250-125" in text
    assert "confirms a thermal rating PG1" in text
    assert "A new leaflet" in text
    assert client.get("/datasheet.pdf", duty).status_code == client.get("/catalog/bevel/DFY/").status_code == 200
    for change in Change.objects.order_by("-pk"):
        submit(editor, editor.post(change.get_absolute_url(), {"undo": "1"}, follow=True), save="1")
    assert not Series.objects.filter(code="DFY").exists()


def test_the_tools_are_for_catalogue_editors_alone(client, sales, editor):
    submit(editor, editor.get(rating_url()), power_kw="230")
    paths = [
        "health/",
        "import/",
        "export/price.csv",
        "export/catalogue.xlsx",
        "grid/bevel_rating/",
        *("range/", "range/template.xlsx", "prices/", "prices/price-list.xlsx", "files/"),
        f"{Change.objects.get().pk}/review/",
    ]
    for path in paths:
        assert [each.get(f"/admin/catalog/change/{path}").status_code for each in (client, sales, editor)] == [
            302,
            403,
            200,
        ], path


def test_setup_does_not_give_back_what_an_admin_took_from_a_group():
    editors = Group.objects.get(name="Catalogue editors")
    editors.permissions.remove(Permission.objects.get(codename="change_price"))
    Group.objects.filter(name="Sales").delete()
    call_command("setup")
    assert not editors.permissions.filter(codename="change_price").exists()
    assert Group.objects.count() == 1


def test_a_form_reads_a_decimal_comma_itself(editor):
    page = editor.get(rating_url())
    assert b'type="number"' not in page.content
    submit(editor, page, power_kw="226,5")
    assert rating().power_kw == 226.5
    assert "225 → 226.5" in page_text(editor.get(rating_url("history"), follow=True))


def test_a_flagged_grid_can_be_taken_up_again(editor):
    page = editor.get(GRID)
    typed = {cell(page, "25, 1500, 315"): "2250", cell(page, "25, 1500, 355"): "352"}
    resumed = submit(editor, submit(editor, page, **typed), edit="1")
    assert typed.items() <= form_of(resumed).items()
    submit(editor, resumed, **{cell(page, "25, 1500, 315"): "226"})
    assert rating().power_kw == 226
    assert rating("355").power_kw == 352


def test_the_front_page_leads_with_what_is_missing_and_each_gap_links_to_a_page(boss, editor):
    page = boss.get("/admin/")
    assert [step[0] for step in page.context["steps"]] == [False, False, False]
    held = {line["series"].code: line["cells"] for line in page.context["coverage"]}
    assert [cell and cell.sizes for cell in held["DBY"]] == [12, 12, 12, 0, 0]
    assert [cell and cell.sizes for cell in held["B3"]][1:] == [None, 0, 0, 0]
    assert held["DP2N"][0].sizes == 0
    urls = {cell.url for code in ("DBY", "B3", "S", "DP2N") for cell in held[code] if cell}
    assert {boss.get(url).status_code for url in [*urls, *(step[3] for step in page.context["steps"])]} == {200}
    Price.objects.create(series_id="DBY", size="160", price=1)
    text = page_text(editor.get("/admin/"))
    assert "Done Import your prices" in text
    assert "1 of 12" in text


def test_a_sizes_page_links_to_all_that_belongs_to_it(editor):
    page = editor.get(admin_url(TABLES["size"], "change", Size.objects.get(series="DCY", size="315").pk))
    found = {each.title: each for each in page.context["belongings"]}
    assert found["Bevel outlines"].rows == 2
    assert found["Bevel thermal ratings"].rows == 3
    assert found["Prices"].rows == 0
    for each in found.values():
        assert editor.get(each.url).context["cl"].result_count == each.rows
        assert editor.get(each.add_url, follow=True).status_code == 200


def test_history_names_the_rows_of_a_larger_change(editor):
    page = editor.get(GRID)
    submit(editor, page, **{cell(page, "25, 1500, 315"): "226", cell(page, "25, 1500, 355"): "352"})
    assert Change.objects.get().summary == "Bevel ratings: 2 changed (DCY · 315 · 25 · 1500, DCY · 355 · 25 · 1500)"
