import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from selector.duty.fields import FIELDS
from tests.support import page_text, post_json


def test_the_schema_has_every_field_and_its_examples_work(client):
    schema = client.get("/api/v1/openapi.json").json()
    assert schema["components"]["schemas"]["Duty"]["properties"].keys() == FIELDS.keys()
    for path, item in schema["paths"].items():
        if "post" in item:
            example = item["post"]["requestBody"]["content"]["application/json"]["example"]
            assert post_json(client, path, example).status_code in (200, 201), path


def test_the_reference_page_needs_nothing_from_outside(client):
    response = client.get("/api/v1/")
    assert "hours_per_day number · required" in page_text(response)
    assert b'="http' not in response.content


def test_families_and_machines_are_listed(client):
    families = client.get("/api/v1/families").json()["families"]
    assert [len(family["series"]) for family in families] == [2, 3, 2, 7]
    assert client.get("/api/v1/machines", {"q": "球磨机"}).json()["machines"][0]["slug"] == "ball-mill"


def test_a_calculator_gives_fields_for_a_duty(client):
    reply = post_json(
        client, "/api/v1/calculators/drum", {"torque_nm": 850, "diameter_mm": 350, "speed_m_s": 0.7}
    ).json()
    assert reply["duty"] == approx({"load_nm": 850, "output_rpm": 38.197}, abs=0.001)


@pytest.mark.server
def test_the_api_keeps_to_its_own_schema(new_site):
    site = new_site().start()
    command = [Path(sys.executable).with_name("schemathesis"), "run", f"{site.url}/api/v1/openapi.json"]
    # A schema cannot say that fields contradict each other, or that a text is no number: such requests rightly get 422.
    command += [
        "--checks",
        "all",
        "--exclude-checks",
        "positive_data_acceptance",
        "--seed",
        "1",
        "--max-examples",
        "15",
    ]
    done = subprocess.run([*command, "--generation-database", "none"], cwd=site.folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:]
