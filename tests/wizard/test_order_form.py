"""The options, the quantity and the tag are one form, and choosing an option chooses no unit."""

from urllib.parse import urlencode

import pytest

from tests.submissions.support import address_of, form_with, soup_of
from tests.support import BEVEL_EXAMPLE, page_text

ELEVATOR = {"machine": "bucket-elevator", "load_kw": 30, "output_rpm": 50, "hours_per_day": 16, "family": "bevel"}


def order_form(client, duty=BEVEL_EXAMPLE):
    return form_with(client.get("/result/", duty), "query")


def follow(client, response, text):
    link = next(each for each in soup_of(response).select("a") if text in each.get_text())
    return client.get(link["href"], follow=True)


def test_an_option_that_no_answer_has_shown_yet_is_added(client):
    assert "DCY315-25-II" in page_text(order_form(client).send(client, opt_assembly="II"))


def test_updating_the_order_code_keeps_the_tag_and_the_quantity(client):
    page = order_form(client).send(client, "Update the order code", opt_assembly="II", tag="CV-1", quantity="4")
    values = form_with(page, "query").values()
    assert [values[name][0] for name in ("opt_assembly", "tag", "quantity")] == ["II", "CV-1", "4"]


def test_an_option_pins_no_unit(client):
    page = order_form(client).send(client, "Update the order code", opt_assembly="II")
    lighter = client.get(address_of(page).replace("load_kw=65&motor_kw=75", "load_kw=22"))
    assert "Your choice" not in page_text(lighter)
    assert form_with(lighter, "query").values()["opt_assembly"] == ["II"]


def test_nor_does_leaving_the_one_page_form(client):
    assert "unit=" not in address_of(follow(client, client.get("/quick/", BEVEL_EXAMPLE), "Working and order options"))


def test_an_option_that_the_unit_lacks_leads_back_to_it_with_the_tag(client):
    page = order_form(client).send(client, opt_assembly="V", tag="CV-1")
    assert "has no such option: assembly = V" in page_text(page)
    assert form_with(page, "query").values()["tag"] == ["CV-1"]


def test_fitting_a_backstop_keeps_the_assembly(client):
    page = follow(client, client.get("/result/", ELEVATOR | {"opt_assembly": "II"}), "Fit a backstop")
    assert form_with(page, "query").values()["opt_assembly"] == ["II"]


def test_another_unit_takes_the_options_along_or_names_them(client):
    page = client.get(
        "/result/", {"motor_kw": 4, "output_rpm": 60, "load_class": "M", "hours_per_day": 8, "opt_assembly": "II"}
    )
    page = follow(client, page, "BW")
    assert "do not apply to this unit, and were left out: II" in page_text(page)


@pytest.mark.parametrize("button", [{"set": "units:imperial"}, {"choose_lang": "zh-hans"}])
def test_the_home_page_keeps_its_three_ways_in(client, button):
    untouched = {"load_law": "constant_torque", "mains_hz": "50", "load_kw": ""}
    assert soup_of(client.get(f"/?{urlencode(untouched | button)}", follow=True)).select(".ways-in")


def test_with_no_script_a_way_to_hold_the_load_takes_the_form_along(client):
    page = client.get("/result/", BEVEL_EXAMPLE | {"machine": "bucket-elevator", "unit": "DCY315-25"})
    after = form_with(page, "query").send(client, "Fit a backstop", opt_assembly="II", tag="E1")
    values = form_with(after, "query").values()
    assert values["opt_backstop"] == ["yes"]
    assert values["opt_assembly"] == ["II"]
    assert values["tag"] == ["E1"]
