"""Which language a request gets, and what never changes with it."""

import pytest
from django.test import Client

from selector.documents.pdf import fonts
from tests.languages.support import ZH
from tests.support import BEVEL_EXAMPLE, HEAVY_DUTY, page_text, pdf_text, post_json


def language(response):
    return response["Content-Language"]


@pytest.mark.parametrize(
    ("accepted", "expected"),
    [
        ("", "en"),
        ("zh-CN,zh;q=0.9", "zh-hans"),
        ("de,zh;q=0.5,en;q=0.8", "en"),
        ("de, zh-TW", "zh-hans"),
        ("zh;q=0", "en"),
    ],
)
def test_the_browsers_language(client, accepted, expected):
    response = client.get("/", headers={"Accept-Language": accepted})
    assert language(response) == expected
    assert f'<html lang="{expected}">' in response.content.decode()
    assert {"Accept-Language", "Cookie"} <= set(response["Vary"].split(", "))


def test_a_link_outweighs_the_choice_and_the_choice_the_browser():
    client = Client(headers={"Accept-Language": "zh-CN"})
    chosen = client.get("/quick/", {"load_kw": "5", "lang": "zh-hans", "choose_lang": "en"})
    assert chosen["Location"] == "/quick/?load_kw=5"
    assert [language(client.get("/", query)) for query in ({}, ZH, {}, {"lang": "xx"})] == ["en", "zh-hans", "en", "en"]


@pytest.mark.pdf
def test_a_links_language_lasts_for_a_visitor_who_has_chosen_none_and_a_pdfs_does_not(client):
    client.get("/datasheet.pdf", BEVEL_EXAMPLE | ZH)
    assert language(client.get("/")) == "en"
    assert "not understood" not in page_text(client.get("/result/", BEVEL_EXAMPLE | {"lang": "en"}))
    client.get("/", ZH)
    assert language(client.get("/catalog/")) == "zh-hans"


@pytest.mark.parametrize("path", ["/", "/nowhere", "/sales/login/", "/admin/login/", "/api/v1/"])
def test_every_kind_of_page_has_the_switch(client, path):
    assert f'href="{path}?choose_lang=zh-hans"' in client.get(path).content.decode()


def test_the_switch_never_leads_off_the_site(client):
    assert not client.get("/", {"choose_lang": "en"}, PATH_INFO="//example.com/")["Location"].startswith("//")


@pytest.mark.pdf
def test_a_kept_datasheet_is_of_one_language(client):
    texts = [
        pdf_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE, headers={"Accept-Language": each}).content)
        for each in ("en", "zh")
    ]
    assert ["Datasheet" in text for text in texts] == [True, False]


@pytest.mark.parametrize(
    "duty", [BEVEL_EXAMPLE, HEAVY_DUTY, {"motor_kw": 0.75, "ratio": 40, "machine": "mixer", "hours_per_day": 8}]
)
def test_the_api_answers_in_english_unless_asked_and_only_its_words_change(client, duty):
    client.get("/", {"choose_lang": "zh-hans"})
    english = post_json(client, "/api/v1/select", duty, headers={"Accept-Language": "zh"}).json()
    chinese = post_json(client, "/api/v1/select?lang=zh-hans", duty).json()
    assert english == post_json(Client(), "/api/v1/select", duty).json() != chinese

    def figures(answer):
        units = [{key: unit[key] for key in unit if not isinstance(unit[key], list)} for unit in answer["candidates"]]
        checks = [
            (c["key"], c["status"], c["demand"], c["capacity"]) for unit in answer["candidates"] for c in unit["checks"]
        ]
        return (
            answer["duty"],
            answer["catalog_revision"],
            units,
            checks,
            [each["series"] for each in answer["rejected"]],
        )

    assert figures(english) == figures(chinese)


@pytest.mark.pdf
def test_with_no_chinese_font_chinese_is_refused_and_english_prints(client, monkeypatch):
    monkeypatch.setattr(fonts, "lacks_chinese_font", lambda: True)
    duty = BEVEL_EXAMPLE | {"run_pct": 97}
    assert "未安装中文字体" in page_text(client.get("/datasheet.pdf", duty | ZH))
    assert client.get("/datasheet.pdf", duty | {"lang": "en"}).status_code == 200
