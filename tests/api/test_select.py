import pytest
from django.test import Client
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from selector.duty.fields import FIELDS
from tests.quotes.support import CONTACT, send_enquiry
from tests.support import BEVEL_EXAMPLE, pdf_text, post_json

SELECT = "/api/v1/select"


@pytest.mark.pdf
def test_the_printed_example(catalog, django_assert_num_queries):
    client = Client(enforce_csrf_checks=True)
    with django_assert_num_queries(1):
        answer = post_json(client, SELECT, BEVEL_EXAMPLE).json()
    best = answer["candidates"][0]
    checks = {check["key"]: check for check in best["checks"]}
    assert best["designation"] == "DCY315-25"
    assert best["size"] == "315"
    assert best["verdict"] == "pass"
    assert best["oversized"] is False
    assert best["factors"][0]["symbol"] == "KA"
    assert best["factors"][0]["value"] == 2.2
    assert checks["strength"]["demand"] == approx(171.6)
    assert checks["peak"]["demand"] == approx(2 / 3)
    assert checks["thermal"]["capacity"] == approx(91.8375)
    assert answer["duty"].keys() == FIELDS.keys()
    assert answer["duty"]["min_ambient_c"] == 40
    assert answer["catalog_revision"] == catalog.revision
    assert post_json(client, SELECT, answer["duty"]).json() == answer
    assert "DCY315-25" in pdf_text(client.get(best["datasheet_url"]).content)


def test_text_with_units_is_shown_as_read(client):
    answer = post_json(client, SELECT, BEVEL_EXAMPLE | {"ambient_c": "104 °F"}).json()
    assert answer["readings"] == {"ambient_c": {"typed": "104 °F", "value": 40, "unit": "°C"}}


def test_a_duty_that_nothing_meets_is_an_answer(client):
    response = post_json(client, SELECT, BEVEL_EXAMPLE | {"load_kw": 1e6})
    assert response.status_code == 200
    assert response.json()["candidates"] == []
    assert len(response.json()["rejected"]) == 14


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ('{"load_kw": NaN}', "load_kw"),
        ('{"load_kw": 1, "load_kw": 2}', "load_kw"),
        ('{"machine": "\\ud800"}', "machine"),
        ('{"colour": "red"}', "colour"),
        ("[]", "body"),
        ("{", "body"),
        (b"\xff\xfe\xfd", "body"),
        ('{"load_kw": ' + "9" * 5000 + "}", "body"),
        pytest.param("[" * 100_000, "body", id="deep"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_body_names_its_field(client, body, field):
    response = post_json(client, SELECT, body)
    assert response.status_code == 422
    assert field in response.json()["errors"]


anything = (
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=6) | st.lists(st.integers(), max_size=1)
)


@given(st.dictionaries(st.sampled_from(list(FIELDS)), anything | st.sampled_from([1e-6, 1e12]), max_size=3))
@settings(max_examples=300)
def test_no_value_causes_a_server_error(client, changes):
    response = post_json(client, SELECT, BEVEL_EXAMPLE | changes)
    assert response.status_code in (200, 422)
    assert b"NaN," not in response.content
    assert b"Infinity" not in response.content


def test_healthz(client):
    assert client.get("/healthz").status_code == 200


@pytest.mark.pdf
def test_a_chosen_six_pole_motor_goes_from_the_answer_to_an_enquiry(client):
    duty = {"motor_kw": 4, "output_rpm": 30, "load_class": "M", "hours_per_day": 16, "input": "motor", "mains_hz": 50}
    answer = post_json(client, SELECT, duty).json()
    best = answer["candidates"][0]
    assert best["order_code"] == "BWD4-35-4-6P"
    assert best["input_rpm"] == 960
    assert answer["duty"]["input_rpm"] == 1450
    assert "Supplied motor 4 kW, 6 poles" in pdf_text(client.get(best["datasheet_url"]).content)
    lines = [{"duty": each, "designation": best["designation"]} for each in (duty, answer["duty"])]
    assert [line.sheet["order_code"] for line in send_enquiry(client, *lines).lines.all()] == ["BWD4-35-4-6P"] * 2


@pytest.mark.pdf
def test_alternatives_come_with_their_datasheets(client):
    duty = {"motor_kw": 2.2, "output_rpm": 75, "load_class": "M", "hours_per_day": 16, "layout": "inline"}
    nearest = post_json(client, SELECT, duty).json()["alternatives"][0]
    assert nearest["changes"] == {"speed_tolerance_pct": 14}
    assert nearest["designation"] == "BW2-17"
    assert client.get(nearest["datasheet_url"])["Content-Type"] == "application/pdf"


def test_an_enquiry_says_which_part_of_a_code_was_not_read(client):
    line = {"duty": BEVEL_EXAMPLE, "designation": "DCY315-25-IIS-ZZ9"}
    (warning,) = post_json(client, "/api/v1/enquiries", {"contact": CONTACT, "lines": [line]}).json()["warnings"]
    assert warning.startswith("lines.0.designation")
    assert "ZZ9" in warning
