import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selector.links.brief import KEPT
from tests.support import BEVEL_EXAMPLE, HEAVY_DUTY, form_of, page_text
from tests.wizard.support import REST, link_named, parameters

SLOPE = {"calc": "drum", "mass_kg": "500 lb", "slope_deg": "38", "speed_m_s": "105 ft/min", "diameter_mm": "9 in"}


def test_the_result_shows_the_printed_example(client):
    text = page_text(client.get("/result/", BEVEL_EXAMPLE))
    for expected in ("Recommended", "DCY315-25", "KA = 2.2", "65 × 2.2 × 1.2 = 171.6 kW", "0.667", "91.8 kW"):
        assert expected in text


def test_browsing_writes_nothing(client, catalog, django_assert_num_queries):
    with django_assert_num_queries(2):  # The catalogue's stamp, and the letterhead.
        response = client.get("/duty/", BEVEL_EXAMPLE)
    assert not response.cookies
    assert "HX-Request" in response["Vary"]


def test_a_step_leads_on_with_its_answers_in_the_link(client):
    response = client.get("/", {"load_class": "H", "load_kw": "7,5", "load_nm": "", "output_rpm": "60", "go": "next"})
    assert response["Location"].startswith("/duty/")
    assert parameters(response) == {"load_class": "H", "load_kw": "7,5", "output_rpm": "60"}


def test_a_link_with_a_gap_goes_to_the_first_gap(client):
    response = client.get("/result/", BEVEL_EXAMPLE | {"hours_per_day": ""}, follow=True)
    assert response.request["PATH_INFO"] == "/duty/"
    assert "Hours a day: This is required." in page_text(response)


def test_an_error_keeps_what_was_typed_as_text(client):
    response = client.get("/", {"load_kw": '"><b>65', "output_rpm": "60", "go": "next"})
    assert 'value="&quot;&gt;&lt;b&gt;65"' in response.content.decode()
    assert "There is a problem" in page_text(response)
    assert b"<b>65" not in response.content


def test_going_back_needs_no_valid_answers(client):
    response = client.get("/duty/", BEVEL_EXAMPLE | {"hours_per_day": "lots", "go": "load"})
    assert parameters(response)["hours_per_day"] == "lots"


def test_an_imperial_form_puts_units_into_the_link(client):
    response = client.get(
        "/", REST | {"units": "imperial", "bare": "load_kw motor_kw", "load_kw": "10", "output_rpm": "60", "go": "next"}
    )
    assert parameters(response)["load_kw"] == "10 hp"


def test_switching_to_imperial_keeps_metric_answers_metric(client):
    page = client.get("/", BEVEL_EXAMPLE | {"set": "units:imperial"})
    assert form_of(page)["load_kw"] == "65 kW"
    assert "230.1 hp of 301.7 hp" in page_text(client.get("/result/", BEVEL_EXAMPLE | {"units": "imperial"}))


def test_a_calculators_working_follows_into_the_result(client):
    response = client.get("/result/", SLOPE | REST | {"radial_element": "sprocket", "radial_diameter_mm": "200"})
    assert "T = F · D / 2" in page_text(response)
    assert "F = 2000 · T / d · fz" in page_text(response)
    assert "mass_kg=500+lb" in link_named(response, "Datasheet")


def test_confirm_reads_as_a_condition(client):
    assert "Suitable, once the factory confirms" in page_text(client.get("/result/", HEAVY_DUTY))


def test_a_near_miss_offers_its_remedy_as_one_click(client):
    response = client.get("/result/", BEVEL_EXAMPLE | {"output_rpm": 62, "speed_tolerance_pct": 1, "family": "bevel"})
    assert "DCY315-25 Pass Three-stage bevel-helical What must change: Allow 4 % on the speed" in page_text(response)
    assert "DCY315-25" in page_text(client.get(link_named(response, "Accept the change")))


def test_a_misspelt_parameter_is_pointed_out(client):
    assert "were not used: ambiant_c" in page_text(client.get("/result/", BEVEL_EXAMPLE | {"ambiant_c": 45}))


def test_check_this_unit_with_a_duty_and_without(client):
    assert "Not suitable for this duty" in page_text(client.get("/quick/", BEVEL_EXAMPLE | {"unit": "dcy 280-25"}))
    assert "at 750 r/min 25 225 165 125" in page_text(client.get("/quick/", {"unit": "dcy 315-25"}))


def test_every_catalogue_page_opens(client, catalog):
    paths = [
        "",
        "machines/",
        *(f"{row.code}/" for row in catalog.family),
        *(f"{s.family_id}/{s.code}/" for s in catalog.series),
    ]
    assert {client.get(f"/catalog/{path}").status_code for path in paths} == {200}
    assert "25 1500 30 44 62 83 115 160 225" in page_text(client.get("/catalog/bevel/DCY/"))
    assert client.get("/catalog/worm/DCY/").status_code == 404


odd_text = st.sampled_from(
    [
        "0",
        "-1",
        "1e-6",
        "1e12",
        "1e-300",
        "9" * 400,
        "\0",
        "٣",
        "90",
        "true",
        "belt",
        "screw",
        "hoist",
        "stage",
        "gear",
        *("elevator", "chain", "agitator", "travel", "turntable", "25:1", "4P", "constant_power"),
        "imperial",
    ]
    + ["DP3K36-0", "BWD2-43-0", "S37-Y999999999-4P", "DCY315-" + "9" * 90, "B953", "XL1"]
) | st.text(max_size=8)


@given(
    st.sampled_from(["/", "/mounting/", "/result/", "/quick/", "/live/panel/", "/live/quick/", "/live/machines/"]),
    st.sampled_from([BEVEL_EXAMPLE, HEAVY_DUTY, SLOPE | REST, {}]),
    st.dictionaries(
        st.sampled_from([*sorted(KEPT), "go", "set", "bare", "search", "opt_bore"]) | st.just("unit"),
        odd_text,
        max_size=3,
    ),
)
@settings(max_examples=300)
def test_no_link_causes_a_server_error(client, path, duty, changes):
    assert client.get(path, duty | changes, follow=True).status_code == 200


@pytest.mark.parametrize("path", ["/", "/result/", "/datasheet.pdf"])
def test_the_wizard_takes_no_posts(client, path):
    assert client.post(path).status_code == 405


def test_an_oversized_leader_comes_with_the_change_that_avoids_it(client):
    response = client.get("/result/", REST | {"load_kw": 4, "output_rpm": 75, "starts_per_hour": 500})
    assert re.search("within reach: .*Allow 14 % on the speed.* Ratio 20 ", page_text(response))


@pytest.mark.parametrize("path", ["/result/", "/quick/", "/duty/"])
def test_a_leader_to_confirm_has_the_best_pass_beside_it(client, path):
    text = page_text(client.get(path, {"motor_kw": 110, "output_rpm": 60, "load_class": "M", "hours_per_day": 16}))
    assert re.search("DCY315-25.*DCY450-25 (is the best unit with|has) nothing to confirm", text)


@pytest.mark.parametrize("path", ["/result/", "/quick/", "/duty/"])
def test_an_approximate_ratio_is_marked_wherever_the_code_shows(client, path):
    duty = REST | {"motor_kw": 1.5, "output_rpm": 40, "input": "motor", "family": "worm"}
    text = page_text(client.get(path, duty))
    assert "S67-Y1.5-4P-[i≈36.3]" in text
    assert "4P-36.3" not in text


def test_chosen_poles_show_in_the_duty_and_a_stated_speed_stays_in_the_link(client):
    duty = {"motor_kw": 4, "output_rpm": 30, "load_class": "M", "hours_per_day": 16, "input": "motor"}
    text = page_text(client.get("/result/", duty))
    assert "BWD4-35-4-6P" in text
    assert "Input speed 960 r/min" in text
    assert "input_rpm=1450" in link_named(client.get("/result/", duty | {"input_rpm": 1450}), "Datasheet")


def test_a_general_machine_name_outlasts_the_first_step(client):
    assert form_of(client.get("/", {"machine": "Mixer"}))["machine"] == ["mixer"]


def test_a_typed_code_gives_the_speed_and_the_motor_and_names_what_was_not_read(client):
    text = page_text(client.get("/quick/", REST | {"unit": "DCY315-25-IIS 75kW ZZ9"}))
    assert "Motor 75 kW" in text
    assert "do not apply to this unit: ZZ9." in text
    assert "do not apply to this unit: MS90L4." in page_text(client.get("/quick/", {"unit": "SA67 MS90L4 i=41.07"}))


def test_a_typed_motor_that_the_designation_cannot_hold_stays_in_the_link(client):
    response = client.get("/result/", REST | {"load_kw": 50, "output_rpm": 58, "unit": "DCY315-25-90kW"})
    assert "motor_kw=90" in link_named(response, "Datasheet")


def test_an_unknown_code_links_to_the_nearest(client):
    response = client.get("/result/", BEVEL_EXAMPLE | {"unit": "DYC315-25"})
    assert "171.6 kW" in page_text(client.get(link_named(response, "DCY315-25<")))


def test_beside_a_good_unit_the_remedies_of_other_series_wait_until_they_are_asked_for(client):
    duty = BEVEL_EXAMPLE | {"family": "bevel"}
    page = client.get("/result/", duty)
    assert "ruled out" in page_text(page)
    assert "Allow every family" not in page_text(page)
    asked = page_text(client.get(page.context["remedies_url"]))
    assert "Allow every family" in asked
    assert "not understood" not in asked
