"""A code means one unit: it is printed from the unit as built, and read back into it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.store import current
from selector.engine.codes.designations import UnitError, identify
from selector.engine.orders import configure, order_code
from selector.links.unit_by_code import by_code
from tests.catalogue.support import GEARMOTORS, RATINGS, add_range
from tests.support import BEVEL_EXAMPLE, LIGHT_DAY, ordered, said, size

RIVALS = [
    "K77 DRN100L4/BE5", "R57 DRN90L4/BE2/TF", "NMRV 050 B3", "NMRV B3", "W 75 U 30 P90 B14 B3", "SA47/T DRS71M4",
    "SA57/T DRN80M4/BE1 M4A", "S67 DT90L4 i=41.07", "SEW SA47 i=20", "B3 SH 9-50", "R107 S67-36",
]  # fmt: skip
# The options that each family's code has a place for.
PRINTED = {
    "bevel": {"assembly", "rotation"},
    "cycloidal": {"coupling"},
    "worm": {"structure", "motor", "position", "terminal_box", "side"},
    "planetary": {"shaft", "position", "arm_position", "rotation", "support", "motor_mount"},
    "hx": set(),
    "gm": {"finish"},
}
LOADS = {"bevel": (8000, 60), "cycloidal": (200, 34), "worm": (150, 40), "planetary": (30_000, 18)}
LOADS |= {"hx": (60, 70), "gm": (60, 70)}


def add_ranges():
    add_range({"Ratings": RATINGS}, mountings="foot, flange", output_shafts="solid, hollow")
    options = [["option", "code", "meaning"], ["mounting", "P", "Foot"], ["mounting", "F", "Flange"]]
    options += [["finish", "A", "Painted"], ["finish", "E", "Bare"]]
    pattern = "{code}{size}{mounting}-{ratio}-{finish}-{motor_kw}-{poles}"
    details = {"code": "GM", "name": "Gearmotors", "order_code": pattern, "output_shafts": "solid, hollow"}
    add_range({"Gearmotors": GEARMOTORS, "Options": options}, mountings="foot, flange", **details)


@pytest.mark.parametrize("code", RIVALS)
def test_another_makers_code_is_not_ours(catalog, code):
    with pytest.raises(UnitError, match="another maker's code") as error:
        identify(code, catalog)
    assert error.value.is_foreign


@pytest.mark.parametrize("code", ["2 x BWD3-43", "item 3 BWD3-43", "Example Gears BWD3-43", "B3-43"])
def test_a_count_or_a_name_may_stand_before_our_code(catalog, code):
    assert identify(code, catalog)[:3] == ("B1", "3", 43)


@pytest.mark.parametrize("code", ["BLD3-23-4KW", "XLD5-43-4KW", "BLY22-17-2.2"])
def test_a_vertical_unit_stands_shaft_down_and_may_be_turned(catalog, code):
    (installation,) = (each for each in by_code(code, catalog).order.options if each.key == "installation")
    assert installation.shown == "Output shaft down"
    assert set(installation.choices) == {"standard", "Y", "W"}
    assert by_code(code, catalog, {"installation": "W"}).order.built.orientation == "horizontal"


def test_a_vertical_unit_for_a_horizontal_duty_says_that_it_lies():
    assert "usually stands shaft down" in said(ordered("BLD3-23-4", load_nm=100, output_rpm=65).unit.notes)


@pytest.mark.parametrize(
    ("code", "key", "value"),
    [("BWD3-43-YEJ4KW", "motor", "brake"), ("BWD2-29-YB2.2", "motor", "flameproof"), ("S67-36-M1-AB", "side", "A+B")],
)
def test_the_trades_marks_choose_their_options(catalog, code, key, value):
    order = by_code(code, catalog).order
    assert order.values[key] == value
    assert order.unread == []


def test_a_choice_takes_the_place_of_what_the_code_said(catalog):
    order = by_code("DP2SBS12-80-B511-96", catalog, {"position": "V110", "support": "74"}).order
    assert order.code == "DP2SBS12-[i≈80]-V110-74"
    assert order.unread == []


@pytest.mark.parametrize(
    ("typed", "code", "ours"),
    [
        ("XWD5-43-4kW", "XWD5-43-4", "BWD3-43-4"),
        ("XWED63-17×11-2.2", "XWED63-187-2.2", "BWD41-187-2.2"),
        ("XWD2.2-4-43", "XWD4-43-2.2", "BWD2-43-2.2"),
        ("XL7-29", "XL7-29", "BL4-29"),
    ],
)
def test_an_x_series_code_stays_until_someone_changes_it(catalog, typed, code, ours):
    assert by_code(typed, catalog).order.code == code
    assert by_code(typed, catalog, {"standard": "ours"}).order.code == ours


def test_a_shaft_that_the_code_has_no_place_for_is_stated_or_left_to_state():
    add_range({"Ratings": RATINGS}, output_shafts="solid, hollow")
    sized = ordered("HX10-20", load_nm=60, output_rpm=75, output_shaft="hollow")
    assert [(str(label), value) for label, value in sized.from_duty] == [("Output shaft", "Hollow")]
    assert "Output shaft" in map(str, by_code("HX10-20", current()).order.unstated)
    assert by_code("HX10-20", current(), {"output_shaft": "hollow"}).order.built.output_shaft == "hollow"


def test_a_hollow_bevel_unit_says_how_it_is_mounted():
    order = ordered("DCYK315-25", **BEVEL_EXAMPLE | {"mounting": "shaft", "output_shaft": "hollow"})
    assert [value for _label, value in order.from_duty] == ["On the machine's shaft"]


@pytest.mark.parametrize("family", PRINTED)
def test_a_code_reads_back_to_all_that_it_prints_and_the_order_lists_the_rest(family):
    if family in ("hx", "gm"):
        add_ranges()
    catalog = current()
    tried = []

    @settings(max_examples=60)
    @given(st.data())
    def reads_back(data):
        torque, speed = LOADS[family]
        duty = {
            "mounting": data.draw(st.sampled_from(["foot", "flange", "shaft"])),
            "output_shaft": data.draw(st.sampled_from(["any", "solid", "hollow"])),
            "orientation": data.draw(st.sampled_from(["horizontal", "horizontal", "vertical_down", "vertical_up"])),
            "input": data.draw(st.sampled_from(["shaft", "motor"])),
        }
        if (duty["mounting"], duty["output_shaft"]) == ("shaft", "solid"):
            return
        answer = size(**LIGHT_DAY | duty, load_nm=torque, output_rpm=speed)
        for unit in (each for each in answer.candidates if each.family == family):
            chosen = {}
            for _again in range(2):  # A choice may bring another option.
                for option in configure(answer.duty, catalog, unit, chosen).options:
                    if option.choices:
                        chosen.setdefault(option.key, data.draw(st.sampled_from(list(option.choices))))
            order = configure(answer.duty, catalog, unit, chosen)
            assert_reads_back(order, catalog, PRINTED[family])
            tried.append(order.built)

    reads_back()
    assert len(set(tried)) >= 4


def assert_reads_back(order, catalog, printed):
    built = order.built
    read = by_code(order.code, catalog).order
    assert order_code(built, catalog) == order.code
    assert read.code == order.code
    assert read.unread == []
    for part in ("series", "size", "ratio"):
        assert getattr(read.built, part) == getattr(built, part)
    for key in printed:
        assert read.built.option(key) == built.option(key)
    listed = {value for _label, value in order.from_duty}
    words = {"foot": "On feet", "flange": "On a flange", "shaft": "On the machine's shaft"}
    words |= {"solid": "Solid", "hollow": "Hollow"}
    for part in ("mounting", "output_shaft"):
        value = getattr(built, part)
        assert getattr(read.built, part) == value or (getattr(read.built, part) == "" and words[value] in listed)
