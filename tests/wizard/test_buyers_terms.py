import re

import pytest

from tests.quotes.support import issued_quote
from tests.support import form_of, page_text, pdf_text, post_json
from tests.wizard.support import REST, link_named, parameters

MIXER = {
    "motor_kw": "15 hp", "input_rpm": "1750 r/min", "ratio": "25:1", "min_service_factor": "1.5", "machine": "mixer",
    "orientation": "vertical", "hours_per_day": "8",
}  # fmt: skip
RISING_BELT = REST | {
    "calc": "belt",
    "flow_t_h": 100,
    "length_m": 30,
    "lift_m": 6,
    "speed_m_s": 1.2,
    "diameter_mm": 400,
}


@pytest.mark.pdf
def test_a_specification_as_written_ends_in_a_datasheet(client):
    page = client.get("/result/", MIXER)
    # Size 5 at ratio 23 is rated 18.5 kW, and 15 hp is 11.19 kW.
    for text in (page_text(page), pdf_text(client.get(link_named(page, "Datasheet")).content)):
        assert "BL5-23" in text
        assert "1.65, you asked for 1.5" in text
        assert "IEC frame 160M" in text
        assert "Torque from the motor" in text
        assert "1299 N·m" in text
        assert "Motive" in text


def test_the_api_gives_a_ratio_back_and_keeps_it_in_its_links(client):
    answer = post_json(client, "/api/v1/select", MIXER).json()
    assert answer["duty"]["ratio"] == 25
    assert answer["duty"]["output_rpm"] == 70
    assert "ratio=25" in answer["candidates"][0]["datasheet_url"]
    assert answer["candidates"][0]["typical_motor"]["frame"]


def test_speed_or_ratio_is_one_question(client):
    def asked(**typed):
        return {"output_rpm", "ratio"} & form_of(client.get("/", typed)).keys()

    assert asked() == {"output_rpm"}
    assert asked(set="know:ratio") == {"ratio"}
    assert asked(ratio="25") == {"ratio"}
    assert asked(output_rpm="60", set="know:ratio") == {"output_rpm", "ratio"}
    onward = client.get("/", REST | {"know": "ratio", "ratio": "25", "load_kw": "1", "go": "next"})
    assert "know" not in parameters(onward)


def test_a_ratio_typed_as_the_speed_offers_to_be_the_ratio(client):
    assert "Use 25:1 as the ratio" in page_text(client.get("/", {"output_rpm": "25:1", "go": "next"}))
    form = form_of(client.get("/", {"output_rpm": "25:1", "set": "know:ratio"}))
    assert form["ratio"] == "25:1"
    assert "output_rpm" not in form


@pytest.mark.parametrize(
    ("name", "typed", "read"),
    [("ambient_c", "104°", "104 °F"), ("load_kw", "~10", "10 hp"), ("load_kw", "1 1/2", "1.5 hp")],
)
def test_an_imperial_form_reads_every_number_without_a_unit_as_imperial(client, name, typed, read):
    sent = REST | {"load_kw": "1", "output_rpm": "60", "units": "imperial", "bare": name, name: typed, "go": "next"}
    assert parameters(client.get("/", sent))[name] == read


def test_a_machine_offers_its_calculator(client):
    for path in ("/", "/live/panel/"):
        assert "Work out its load: Bucket elevator" in page_text(client.get(path, {"machine": "bucket-elevator"}))
    assert "Work out its load" not in page_text(client.get("/", {"machine": "bucket-elevator", "calc": "elevator"}))


def test_a_whole_name_counts_without_being_picked(client):
    sent = {"search": "mixer", "load_kw": "1", "output_rpm": "60", "go": "next"}
    assert parameters(client.get("/", sent))["machine"] == "mixer"
    assert client.get("/", sent | {"search": "mixe"}).status_code == 200


@pytest.mark.parametrize(
    ("duty", "is_asked"),
    [
        (RISING_BELT, True),
        (RISING_BELT | {"lift_m": 0}, False),
        ({"machine": "bucket-elevator", "load_kw": 5, "output_rpm": 50}, True),
    ],
)
def test_what_runs_back_is_asked_about_a_backstop(client, duty, is_asked):
    assert ("What stops it from running back?" in page_text(client.get("/duty/", duty))) == is_asked


@pytest.mark.parametrize(
    ("way", "outcome"),
    [
        ("Fit a backstop", "a backstop that holds"),
        ("Supply it with a brake motor", "type is “With brake”"),
        ("The machine has its own", "own backstop or brake holds the load"),
    ],
)
def test_a_result_that_needs_holding_offers_each_way(client, way, outcome):
    page = client.get("/result/", RISING_BELT)
    assert re.search("Still to state with the order: [^:]*What stops the load from running back", page_text(page))
    text = page_text(client.get(link_named(page, way)))
    assert outcome in text
    assert "so it needs a backstop" not in text


def test_the_question_sets_and_clears_the_backstop(client):
    asked = RISING_BELT | {"held_by": "backstop", "go": "next"}
    assert parameters(client.get("/duty/", asked))["backstop"] == "true"
    form = form_of(client.get("/duty/", RISING_BELT | {"backstop": "true"}))
    assert form["held_by"] == ["backstop"]
    assert "backstop" not in form


def test_an_agitator_points_down_unless_told_otherwise(client):
    duty = REST | {"calc": "agitator", "diameter_mm": 800, "shaft_rpm": 85, "power_number": 1.3}
    assert "Orientation Shaft down" in page_text(client.get("/result/", duty))
    assert (
        parameters(client.get("/mounting/", duty | {"orientation": "horizontal", "go": "next"}))["orientation"]
        == "horizontal"
    )


def test_a_lowest_speed_above_a_calculated_one_is_shown_on_its_own_field(client):
    text = page_text(client.get("/", RISING_BELT | {"min_output_rpm": 500, "go": "next"}))
    assert "Lowest output speed: The lowest output speed cannot be above" in text
    assert "no machine has" not in text


@pytest.mark.pdf
def test_the_motors_options_print_on_the_quote(sales):
    line = {"duty": MIXER | {"input": "motor"}, "designation": "BLD5-23-11", "options": {"motor_voltage": "460V"}}
    text = pdf_text(bytes(issued_quote(sales, line).pdf.content))
    assert "Motor voltage: 460 V. Motor frequency: 60 Hz. Motor protection: IP55" in text
    assert "you asked for 1.5" in text


def test_a_hoist_on_a_free_shaft_is_offered_a_brake_motor_and_no_backstop(client):
    page = client.get("/result/", REST | {"calc": "hoist", "mass_kg": 500, "speed_m_s": 0.3, "diameter_mm": 200})
    assert "Fit a backstop" not in page_text(page)
    assert "type is “With brake”" in page_text(client.get(link_named(page, "Supply it with a brake motor")))


@pytest.mark.parametrize(
    ("ends", "words"),
    [("", "once the factory confirms that the drum winds one rope end"), ("1", "Suitable. It passes")],
)
def test_a_hoist_that_may_be_double_reeved_never_passes_on_a_guess(client, ends, words):
    crane = {
        "calc": "hoist",
        "mass_kg": "10 t",
        "speed_m_s": "8 m/min",
        "diameter_mm": 400,
        "falls": 8,
        "rope_ends": ends,
    }
    assert words in page_text(client.get("/result/", REST | crane))


def test_choosing_the_agitator_on_one_page_turns_the_shaft_down_and_back(client):
    form = form_of(client.get("/quick/", {"orientation": "horizontal", "set": "calc:agitator"}))
    assert form["orientation"] == "vertical_down"
    assert form_of(client.get("/quick/", form | {"set": "calc:drum"}))["orientation"] == "horizontal"


def test_the_one_page_form_offers_the_ratio_as_it_is_typed(client):
    assert "Use 25:1 as the ratio" in page_text(client.get("/live/quick/", {"output_rpm": "25:1"}))


def test_several_drives_are_the_enquirys_quantity(client):
    assert form_of(client.get("/result/", RISING_BELT | {"drives": 2}))["quantity"] == "2"
