"""Nothing that a drawing's name states is dropped in silence."""

from io import BytesIO

import pytest

from catalog.editing.edits import EditsRefused
from catalog.files.name_placement import place, read_path
from catalog.files.uploads import attach
from catalog.models import Attachment
from catalog.store import current
from tests.catalogue.support import picture, save, upload
from tests.catalogue.test_file_builds import DWG, attach_all, change_page, correct, offered, warnings
from tests.support import page_text


def test_a_drawing_is_for_one_standard():
    attach_all("XWD5.dwg", "BWD3.dwg", "XLD5 outline.dwg", "XWD6.dwg", "XWED63.dwg")
    assert offered("XWD5-43-4") == ["XWD5.dwg"]
    assert offered("BWD3-43-4") == ["BWD3.dwg"]
    assert offered("BLD3-43-4") == []
    assert offered("XWD7-43-4") == []
    assert offered("XWD63") == ["XWED63.dwg"]
    assert warnings() == []


def test_a_photo_serves_both_standards():
    save(attach(current(), [("XWD5.png", BytesIO(picture("PNG")))], None, "photo")[0])
    assert offered("BWD3") == ["XWD5.jpg"]


def test_an_admin_corrects_a_drawings_standard(editor):
    attach_all("BWD4.dwg")
    correct(editor, change_page(editor), option_outline="X7")
    assert offered("XWD7") == ["BWD4.dwg"]
    assert offered("BWD4") == []


def test_a_drawing_of_an_earlier_release_serves_both_standards_and_is_flagged():
    attach_all("X5.dwg")
    Attachment.objects.update(options="")
    assert offered("BWD3") == offered("XWD5") == ["X5.dwg"]
    assert "Standard of the outline: X5" in warnings()[0]


@pytest.mark.parametrize(
    ("path", "part", "value"),
    [
        ("DP3N16 hollow splined.pdf", "option shaft", "AH"),
        ("DP3NBH16 splined.pdf", "option shaft", "BH"),
        ("Keyed/DP3N16.pdf", "option shaft", "BS"),
        ("S87 torque arm.pdf", "option structure", "SAT"),
        ("DCY450 shrink disc.pdf", "option connection", "disc"),
        ("DCY450 shrink disc.pdf", "output_shaft", "hollow"),
        ("DCYK200 keyed.pdf", "option connection", "key"),
        ("DCY200 keyed.pdf", "output_shaft", "solid"),
        ("DCY224 带逆止器.pdf", "option backstop", "yes"),
        ("DBY250 装配形式II.pdf", "option assembly", "II"),
        ("立式/X5.pdf", "mounting", "flange"),
        ("Vertical/BLD5.pdf", "mounting", "flange"),
        ("CAD/Cycloidal/BL4 drawing Rev B.pdf", "mounting", "flange"),
        ("DCY315/DCYK315 hollow shaft.pdf", "output_shaft", "hollow"),
        ("BWD3-23-2.2kW.pdf", "motor_kw", 2.2),
        ("DCYK.pdf", "output_shaft", "hollow"),
        ("SA series.pdf", "option structure", "SA"),
    ],
)
def test_a_word_with_one_meaning_is_read(catalog, path, part, value):
    reading = read_path(catalog, path)
    assert reading.built.parts.get(part) == value
    assert (reading.doubt, reading.unread) == ("", ())


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("DP3N16 splined.dwg", "may mean several builds"),
        *((path, "the rest of the name says") for path in ("Vertical/BWD5.dwg", "BWD7 立式.dwg", "BW2 vertical.dwg")),
        ("SA97 SAF97.dwg", "several builds: SA97, SAF97"),
        ("BWD3 XWD5.dwg", "several builds: BWD3, XWD5"),
        ("DCY160-DCY180.dwg", "several sizes: DCY160, DCY180"),
        ("BWED.dwg", "names no size"),
        ("XWD.dwg", "is for one size"),
    ],
)
def test_a_name_with_two_meanings_is_left_out(path, cause):
    with pytest.raises(EditsRefused, match=cause):
        attach_all(path)


def test_a_drawing_of_two_sizes_can_be_attached_to_each():
    attach_all("DCY160-DCY180.dwg", target=place("bevel", "DCY", "180"))
    assert offered("DCY180") == ["DCY160-DCY180.dwg"]
    assert offered("DCYK180") == []


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("Old/DBY200.pdf", ("Old",)),
        ("DCY315 vertical.pdf", ("vertical",)),
        ("DCY315 加长.pdf", ("加长",)),
        ("DCY315 without backstop.pdf", ("without backstop",)),
        ("DCY224 不带逆止器.pdf", ("不带逆止器",)),
        ("DCY315-I-II.pdf", ("II",)),
        ("BLD3/BWD3.pdf", ("BLD3",)),
    ],
)
def test_other_words_are_kept_for_the_review(catalog, path, words):
    assert read_path(catalog, path).unread == words


def test_the_review_names_the_words_that_were_not_understood(editor):
    assert "“long shaft” was not understood" in page_text(upload(editor, "files", "DCY315 long shaft.dwg", DWG))


@pytest.mark.parametrize(("path", "series"), [("X series manual.pdf", ""), ("BLD manual.pdf", "B1")])
def test_a_codes_letters_place_a_manual(catalog, path, series):
    assert read_path(catalog, path).where == place("cycloidal", series)
