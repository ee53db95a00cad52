import pytest
from django.test import Client
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from selector.duty.fields import FIELDS
from tests.support import BEVEL_EXAMPLE, pdf_text, post_json

SELECT = "/api/v1/select"


def test_the_printed_example(catalog, django_assert_num_queries):
    client = Client(enforce_csrf_checks=True)
    with django_assert_num_queries(1):
        answer = post_json(client, SELECT, BEVEL_EXAMPLE).json()
    best = answer["candidates"][0]
    checks = {check["key"]: check for check in best["checks"]}
    assert (best["designation"], best["size"], best["verdict"], best["oversized"]) == (
        "DCY315-25",
        "315",
        "pass",
        False,
    )
    assert (best["factors"][0]["symbol"], best["factors"][0]["value"]) == ("KA", 2.2)
    assert (checks["strength"]["demand"], checks["peak"]["demand"], checks["thermal"]["capacity"]) == approx(
        (171.6, 2 / 3, 91.8375)
    )
    assert answer["duty"].keys() == FIELDS.keys() and answer["duty"]["min_ambient_c"] == 40
    assert answer["catalog_revision"] == catalog.revision
    assert post_json(client, SELECT, answer["duty"]).json() == answer
    assert "DCY315-25" in pdf_text(client.get(best["datasheet_url"]).content)


def test_text_with_units_is_shown_as_read(client):
    answer = post_json(client, SELECT, BEVEL_EXAMPLE | {"ambient_c": "104 °F"}).json()
    assert answer["readings"] == {"ambient_c": {"typed": "104 °F", "value": 40, "unit": "°C"}}


def test_a_duty_that_nothing_meets_is_an_answer(client):
    response = post_json(client, SELECT, BEVEL_EXAMPLE | {"load_kw": 1e6})
    assert (response.status_code, response.json()["candidates"], len(response.json()["rejected"])) == (200, [], 14)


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
    assert response.status_code == 422 and field in response.json()["errors"]


anything = (
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=6) | st.lists(st.integers(), max_size=1)
)


@given(st.dictionaries(st.sampled_from(list(FIELDS)), anything | st.sampled_from([1e-6, 1e12]), max_size=3))
@settings(max_examples=300)
def test_no_value_causes_a_server_error(client, changes):
    response = post_json(client, SELECT, BEVEL_EXAMPLE | changes)
    assert response.status_code in (200, 422)
    assert b"NaN," not in response.content and b"Infinity" not in response.content


def test_healthz(client):
    assert client.get("/healthz").status_code == 200
