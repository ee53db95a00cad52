"""No build gets another's file."""

import random
from dataclasses import replace
from io import BytesIO

import pytest
from django.contrib.auth.models import Permission

from catalog.editing.edits import EditsRefused
from catalog.file_builds import build_of
from catalog.files.archives import unpacked
from catalog.files.matching import files_for
from catalog.files.name_placement import place, read_path
from catalog.files.uploads import attach
from catalog.health.likely_slips import findings
from catalog.models import Attachment, Change
from catalog.store import current
from selector.engine.families import method_class
from selector.links.unit_by_code import by_code
from tests.catalogue.support import add_range, confirm, picture, save, upload, zipped
from tests.support import form_of, page_text

DWG = b"AC1027\0\0\0\0\0"


def attach_all(*paths, target=None, kind=""):
    """Every file has the same bytes."""
    archive = zipped({path: picture("PNG") if path.endswith(".png") else DWG for path in paths})
    return save(attach(current(), [("all.zip", BytesIO(archive))], target, kind)[0])


def offered(code, **options):
    return [row.name for row in files_for(current(), by_code(code, current(), options).order.built)]


def change_page(editor):
    return editor.get(f"/admin/catalog/attachment/{Attachment.objects.get().pk}/change/")


def correct(editor, page, **fields):
    return editor.post(page.request["PATH_INFO"], form_of(page) | fields, follow=True)


def warnings():
    return [finding.message for finding in findings(current()) if finding.table == "attachment"]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("DP3NBS14", "DP3NBH14"),
        ("BW3", "BWD3"),
        ("BWD3", "BWY3"),
        ("BWD3-23-4kW", "BWD3-23-2.2kW"),
        ("XWD5-43", "XWD5-23"),
        ("SAF67", "SAZ67"),
        ("DCY315-I", "DCY315-II"),
    ],
)
def test_each_build_gets_its_own_drawing_alone(one, other):
    attach_all(f"{one}.dwg", f"{other}.dwg")
    assert offered(one) == [f"{one}.dwg"]
    assert offered(other) == [f"{other}.dwg"]


def test_an_order_with_no_assembly_gets_no_drawing_of_one():
    attach_all("DCY315-I.dwg", "DCY315.dwg")
    assert offered("DCY315-25") == ["DCY315.dwg"]


def test_a_code_with_no_ratio_gets_no_drawing_of_one(client):
    attach_all(f"DCY315-{by_code('DCY315', current()).order.unit.ratio_code}.dwg")
    assert client.get("/catalog/bevel/DCY/315/").context["sheet"]["files"] == []


def test_the_most_exact_drawing_is_the_one_shown(client):
    colours = {"DP3N drawing.png": "red", "DP3N14 drawing.png": "green", "DP3NBS14 drawing.png": "blue"}
    save(attach(current(), [(name, BytesIO(picture("PNG", each))) for name, each in colours.items()], None)[0])
    sheet = client.get("/catalog/planetary/DP3N/14/").context["sheet"]
    assert [each["name"] for each in sheet["files"]] == list(reversed(colours))
    assert sheet["pictures"] == {"drawing": Attachment.objects.get(name="DP3NBS14 drawing.png").picture}


def test_a_name_tells_the_build_where_the_admin_chose_the_place():
    attach_all("DP3NBH14.dwg", target=place("planetary", "DP3N", "14"))
    assert offered("DP3NBS14") == []


def test_the_public_page_says_which_build_a_file_is_for(client):
    attach_all("DP3NBH14.dwg")
    assert "DP3NBH14.dwg Only for: Output shaft: BH" in page_text(client.get("/catalog/planetary/DP3N/14/"))


SOLID = {"mounting": "foot", "output_shaft": "solid"}


@pytest.mark.parametrize(
    ("path", "name", "parts"),
    [
        ("CAD/Hollow/DCY315.pdf", "Hollow DCY315.pdf", {"output_shaft": "hollow"}),
        ("空心轴/DCY315图纸.pdf", "空心轴 DCY315图纸.pdf", {"output_shaft": "hollow"}),
        ("Flange/S67.pdf", "Flange S67.pdf", {"mounting": "flange", "output_shaft": "solid"}),
        ("Assembly I/DCY315.pdf", "Assembly I DCY315.pdf", SOLID | {"option assembly": "I"}),
        ("DCY315/II.pdf", "DCY315 II.pdf", SOLID | {"option assembly": "II"}),
        ("BH/DP3N14.pdf", "BH DP3N14.pdf", {"option shaft": "BH"}),
        ("DCY315 backstop.pdf", "DCY315 backstop.pdf", SOLID | {"option backstop": "yes"}),
        ("DCY315 without backstop.pdf", "DCY315 without backstop.pdf", SOLID),
        ("S/S67 rev B.pdf", "S67 rev B.pdf", SOLID | {"option structure": "S"}),
        ("S67 3D.step", "S67 3D.step", SOLID | {"option structure": "S"}),
        ("DCY315_2024-05-25.pdf", "DCY315_2024-05-25.pdf", SOLID),
        ("Drawing DCY315 (2).pdf", "Drawing DCY315 (2).pdf", SOLID),
    ],
)
def test_folders_and_words_tell_the_build(catalog, path, name, parts):
    reading = read_path(catalog, path)
    assert reading.name == name
    assert {key: value for key, value in reading.built.parts.items() if key not in ("series", "size")} == parts


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("Solid/DCYK315.dwg", "the rest of the name says “Output shaft: Hollow”"),
        ("Assembly I/DCY315-II.dwg", "“Assembly I” says “Assembly: I”"),
        ("Solid/DP3NAZ14.dwg", "“Solid” says “Output shaft: Solid”"),
        ("Flange/DCY315.dwg", "no such unit is made"),
        ("Prices/DCY315.dwg", "holds prices"),
        ("B2 manual.dwg", "B2 may be the series B2, or size 2 of B1"),
        ("B2/outline.dwg", "B2 may be the series B2"),
    ],
)
def test_a_name_that_is_in_doubt_is_asked_about(path, cause):
    with pytest.raises(EditsRefused, match=cause):
        attach_all(path)


@pytest.mark.parametrize(
    ("path", "where"),
    [
        ("B2 series manual.pdf", ("B2", "")),
        ("B2系列说明书.pdf", ("B2", "")),
        ("BW2 manual.pdf", ("B1", "2")),
        ("B2 42 manual.pdf", ("B2", "42")),
    ],
)
def test_a_word_more_settles_a_series_that_is_spelt_like_a_size(catalog, path, where):
    found = read_path(catalog, path).where
    assert (found["series"], found["size"]) == where


@pytest.mark.pdf
def test_a_manual_is_for_every_build_of_its_size():
    archive = zipped({"Manuals/DCY315.pdf": picture("PDF"), "Solid/DCY315 manual.pdf": picture("PDF")})
    save(attach(current(), [("all.zip", BytesIO(archive))], None)[0])
    assert offered("DCYK315") == ["Manuals DCY315.pdf", "Solid DCY315 manual.pdf"]
    assert warnings() == []


def test_identical_files_keep_their_own_download_names(client):
    attach_all("DCY315.dwg", "DCY355.dwg")
    for size in ("315", "355"):
        (file,) = client.get(f"/catalog/bevel/DCY/{size}/").context["files"]
        assert client.get(file["url"])["Content-Disposition"] == f'attachment; filename="DCY{size}.dwg"'


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "gbk") for name in ("DCY315 图纸.png", "目录/DCY315.pdf", "说明书/空心轴.pdf", "DCY315 圖紙.pdf")),
        *((name, "cp850") for name in ("Maßblatt Größe.pdf", "Übersicht.pdf", "réducteur Ø40.pdf", "INSTALAÇÃO.pdf")),
        *((name, "utf-8") for name in ("图纸.pdf", "Größe.pdf", "réducteur.pdf", "чертеж.pdf", "SA67-Φ40.pdf")),
    ],
)
def test_a_zips_names_are_read_in_the_code_page_that_wrote_them(name, encoding):
    written = name.encode(encoding)
    stand_in = "Q" * len(written)  # Python would write UTF-8, and say so.
    archive = zipped({stand_in: b""}).replace(stand_in.encode(), written)
    assert [path for path, _content in unpacked(BytesIO(archive))] == [name]


def test_the_review_warns_of_two_files_for_one_place(editor):
    attach_all("DCY315.dwg")
    review = upload(editor, "files", "DCY315 new.dwg", DWG)
    assert "is for the same place and build" in page_text(review)


def test_files_for_different_builds_or_in_different_forms_raise_no_warning():
    attach_all("S67.dwg", "S67 drawing.png", "SAF67.dwg", "SAZ67.dwg", "Hollow/DCY315.dwg", "DCY315.dwg")
    assert warnings() == []


def test_an_admin_corrects_a_files_build(editor):
    attach_all("DCY315.dwg")
    correct(editor, change_page(editor), option_assembly="II")
    assert offered("DCY315-25-I") == []
    assert offered("DCY315-25-II") == ["DCY315.dwg"]


def test_someone_who_may_only_look_sees_a_files_build(client, django_user_model):
    attach_all("DCY315-II.dwg")
    user = django_user_model.objects.create_user("reader", is_staff=True)
    user.user_permissions.add(Permission.objects.get(codename="view_attachment", content_type__app_label="catalog"))
    client.force_login(user)
    assert "assembly=II" in page_text(change_page(client))


def test_a_renamed_file_keeps_its_build(editor):
    attach_all("BWD3-23-4kW-6P.dwg")
    built = build_of(Attachment.objects.get())
    confirm(editor, correct(editor, change_page(editor), name="Outline.dwg"))
    assert build_of(Attachment.objects.get(name="Outline.dwg")) == built


def test_two_admins_correct_different_options_of_one_file(editor):
    attach_all("DCY315.dwg")
    page = change_page(editor)
    correct(editor, page, option_assembly="II")
    correct(editor, page, option_rotation="S")
    assert Attachment.objects.get().options == "assembly=II; rotation=S"


@pytest.mark.parametrize(
    ("field", "value", "cause"),
    [("mounting", "flange", "No unit of this series is made so."), ("ratio", "26", "This size has no such ratio.")],
)
def test_a_build_that_is_not_made_is_refused_at_its_field(editor, field, value, cause):
    attach_all("DCY315.dwg")
    response = correct(editor, change_page(editor), **{field: value})
    assert response.context["adminform"].form.errors == {field: [cause]}


def test_a_new_version_of_a_file_keeps_its_corrected_build(editor):
    attach_all("DCY315.dwg")
    Attachment.objects.update(options="assembly=II")
    confirm(editor, upload(editor, "files", "DCY315.dwg", DWG + b"new"))
    assert Attachment.objects.get().options == "assembly=II"


def as_release_1_1_stored_it():
    change = attach_all("DP3NBH14.dwg")
    Attachment.objects.update(options="")
    ((table, _old, new),) = change.edits
    kept = {name: value for name, value in new.items() if name not in ("input", "motor_kw", "poles", "options")}
    Change.objects.filter(pk=change.pk).update(edits=[[table, None, kept]])
    return change


def test_a_file_of_an_earlier_release_keeps_its_place_and_is_flagged():
    as_release_1_1_stored_it()
    assert offered("DP3NBH14") == ["DP3NBH14.dwg"]
    assert "Its name says “Output shaft: BH”, but other builds get it too" in warnings()[0]


def test_an_upload_of_an_earlier_release_can_be_undone(editor):
    saved = editor.get(as_release_1_1_stored_it().get_absolute_url())
    confirm(editor, confirm(editor, saved, undo="1"))
    assert not Attachment.objects.exists()


def test_no_build_of_any_series_gets_anothers_drawing():
    add_range(mountings="foot, flange", output_shafts="solid, hollow")
    catalog, dice = current(), random.Random(1)
    orders = {}
    for series in catalog.series:
        size = dice.choice(catalog.sizes_on_sale(series.code))
        for stem in method_class(series.family_id).stems(catalog, series, size):
            orders[stem] = by_code(stem, catalog).order
            open_options = [option for option in orders[stem].options if option.required and not option.value]
            for option in open_options[:1]:
                for choice in dice.sample(list(option.choices), min(2, len(option.choices))):
                    folder = f"{option.key} {choice}"
                    orders[f"{folder}/{stem}"] = by_code(stem, catalog, {option.key: choice}).order
    attach_all(*(f"{path}.dwg" for path in orders))
    drawn_for = {f"{path.replace('/', ' ')}.dwg": order.built for path, order in orders.items()}
    for name, built in drawn_for.items():
        rows = files_for(current(), built)
        assert name in [row.name for row in rows]
        assert build_of(rows[0]) == build_of(next(row for row in rows if row.name == name)), name
        # Another's file is offered only where its own unit differs in nothing that it has stated.
        others = [replace(drawn_for[row.name], orientation="") for row in rows]  # It follows from the position.
        assert [other for other in others if not other.covers(built)] == [], name
        assert {other.standard for other in others} == {built.standard}, name
