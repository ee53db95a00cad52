"""A series that an admin adds to a built-in family shares its method, and none of its data."""

import json

import pytest

from catalog.health.likely_slips import findings
from catalog.models import BevelRating, CycloidalRating, CycloidalSize, Series, Size, WormEfficiency, WormRating
from catalog.store import current
from selector.documents.datasheet.contents import build_sheet
from selector.engine.codes.designations import identify
from selector.links.brief import Brief
from tests.catalogue.support import attach_photo
from tests.support import check, offered, ordered

DUTY = {"load_nm": 150, "output_rpm": 50, "input_rpm": 1500, "load_class": "U", "hours_per_day": 8}


def add_series(code, family, size, layout="inline", **more):
    Series.objects.create(
        code=code, family_id=family, name="A guest", position=20, layout=layout, stages=2, efficiency=0.9,
        rating_source="Its own leaflet", **more,
    )  # fmt: skip
    Size.objects.create(series_id=code, size=size, position=1)
    key = {"series_id": code, "size": size}
    if family == "worm":
        WormRating.objects.create(**key, ratio=30, torque_nm=200)
        WormEfficiency.objects.create(series_id=code, ratio_over=0, ratio_up_to=1e9, low=0.9, high=0.95)
    elif family == "cycloidal":
        CycloidalSize.objects.create(**key, output_stage=size, input_stage=size)
        motors = {"motor_min_kw": 0.55, "motor_max_kw": 1.5}
        CycloidalRating.objects.create(**key, input_rpm=1500, ratio=29, power_kw=1.5, torque_nm=256, **motors)
    elif family == "bevel":
        BevelRating.objects.create(**key, ratio=30, input_rpm=1500, power_kw=2)


def sheet_of(code, **duty):
    return build_sheet(Brief({k: str(v) for k, v in (DUTY | duty).items()}, current()), ordered(code, **DUTY | duty))


@pytest.mark.parametrize(
    ("family", "size", "duty", "designation"),
    [
        ("worm", "37", {"input": "motor", "mounting": "flange"}, "RF37-Y1.1-4P-30"),
        ("worm", "37", {}, "RS37-30"),
        ("cycloidal", "2", {"input": "motor", "radial_n": 100}, "RWD2-29-1.1"),
        ("bevel", "315", {"output_shaft": "hollow"}, "RK315-30"),
    ],
)
def test_it_carries_its_own_code_and_borrows_nothing(family, size, duty, designation):
    add_series("R", family, size)
    attach_photo(family)
    (found,) = offered("R", **DUTY | duty)
    assert found.designation == designation
    assert identify(found.order_code, current()).series == "R"
    sheet = sheet_of(designation, **duty)
    assert found.weight_kg is None
    assert dict(sheet["facts"])["Oil quantity"] == "on request"
    assert not any(sheet[key] for key in ("tables", "spares", "care", "pictures", "files"))
    assert not sheet["drawing"]["angled"]
    assert sheet["catalogue"] == "Its own leaflet"
    sources = {each["source"] for each in sheet["checks"] if each["key"] != "peak"}
    assert sources <= {"Its own leaflet", "Not printed in the catalogue"}


def test_its_weight_and_oil_come_from_its_own_size():
    add_series("R", "worm", "37")
    Size.objects.filter(series="R").update(weight_kg=11, oil_l=0.35)
    assert "11 kg" in json.dumps(sheet_of("RS37-30")["figures"])
    assert ["Oil quantity", "0.35 L"] in sheet_of("RS37-30")["facts"]
    assert identify("S37", current()).series == "S"


def test_a_planetary_frames_torque_is_not_a_guests_rating():
    add_series("PG", "planetary", "9", ratio_min=25, ratio_max=40)
    assert check(offered("PG", **DUTY | {"load_nm": 10_000})[0], "strength").status == "confirm"


def test_an_earlier_link_that_names_it_with_the_familys_letters_still_opens():
    add_series("R", "worm", "107")
    assert ordered("SS107-30", **DUTY).unit.designation == "RS107-30"


def test_two_series_that_give_one_designation_are_a_finding():
    add_series("SA", "worm", "37")
    assert [each.message for each in findings(current()) if each.table == "series"] == [
        "Series SA: SA37 would name a unit of both SA and S."
    ]
