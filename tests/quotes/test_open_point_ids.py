"""A confirmation is stored under its open point's id, so it outlasts the point's wording."""

import json
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.utils.translation import override

from selector.engine import phrases
from selector.quotes import lifecycle
from selector.quotes.lines.confirmations import still_open
from selector.quotes.models import Quote
from tests.quotes.support import OPEN_LINE, edit, start_draft
from tests.support import BEVEL_EXAMPLE, page_text, unit

MIGRATION = import_module("selector.quotes.migrations.0005_open_point_ids")
# Release 1.1 stored these lines, with every open point ticked or answered. Never regenerate them.
STORED = json.loads((Path(__file__).parents[1] / "data" / "release_2_confirmed_lines.json").read_text("utf-8"))
BACKSTOP_LINE = {"duty": BEVEL_EXAMPLE | {"backstop": True}, "designation": "DCY315-25"}


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_an_id_holds_the_kind_and_the_figures_in_every_language(language):
    with override(language):
        (point,) = unit("DCY315-25", **BEVEL_EXAMPLE, backstop=True).open_points
        assert point.id == "backstop(torque=10,346 N·m)"  # 9550 × 65 / 60


def test_a_confirmation_outlasts_a_new_wording(sales, monkeypatch):
    quote = start_draft(sales, BACKSTOP_LINE)
    edit(sales, quote, lines=[{"confirmed": quote.lines.get().sheet["point_ids"]}])
    monkeypatch.setattr(phrases, "gettext", lambda text: text.replace("a backstop that holds", "a holdback for"))
    edit(sales, quote, lines=[{"opt_assembly": "II"}])
    assert "Confirmed: a holdback for" in page_text(sales.get(quote.get_absolute_url(), {"open": quote.lines.get().pk}))


def test_a_confirmation_lapses_when_its_figure_changes(sales):
    quote = start_draft(sales, BACKSTOP_LINE)
    edit(sales, quote, lines=[{"confirmed": quote.lines.get().sheet["point_ids"]}])
    assert "no longer confirmed: a backstop" in page_text(edit(sales, quote, lines=[{"duty_load_kw": "66"}]))


def test_a_point_that_is_not_open_cannot_be_ticked(sales):
    quote = start_draft(sales, OPEN_LINE)
    assert edit(sales, quote, lines=[{"confirmed": ["backstop(torque=1 N·m)"]}]).status_code == 422


@pytest.mark.pdf
@pytest.mark.parametrize("name", STORED)
@pytest.mark.pdf
def test_what_the_factory_confirmed_under_an_earlier_release_is_still_confirmed(sales, name):
    quote = lifecycle.start_without_enquiry(sales.user)
    quote.lines.create(position=1, **STORED[name])
    MIGRATION.key_by_ids(apps, SimpleNamespace(connection=connection))
    assert still_open(quote.lines.get()) == []
    said = page_text(edit(sales, quote, lines=[{"duty_hours_per_day": "24.0"}]))
    assert "no longer confirmed" not in said
    edit(sales, quote, "issue", customer="Example Quarry")
    (line,) = Quote.objects.get(status="issued").frozen["lines"]
    assert line["open_points"] == []
    assert len(line["confirmed"]) == len(STORED[name]["confirmed"]) + len(STORED[name]["answers"])


@pytest.mark.parametrize(
    ("sentence", "point_id"),
    [
        ("running at 45 °C", "ambient(at=45 °C)"),
        ("running at an altitude of 2000 m", "altitude(altitude=2000 m)"),
        ("reversing duty at 20 starts an hour", "reversing_starts(starts=20)"),
        ("a thermal rating PG1 of at least 67.5 kW", "thermal(power=67.5 kW)"),
        ("a thermal rating PG1 of at least 67.5 kW (Large hall)", "thermal_at_site(power=67.5 kW, site=hall)"),
        ("a point that no release had", "a point that no release had"),
    ],
)
def test_like_sentences_get_their_own_ids(sentence, point_id):
    assert MIGRATION.id_of(sentence) == point_id
