"""A draft is edited as one form, as a program of release 1.0 does it."""

from decimal import Decimal

import pytest
from django.http import QueryDict
from selector.quotes.desk.conflicts import clashes, on_top_of, own_changes, seal, stored_values, unseal
from selector.quotes.desk.editor import DraftEditor

from selector.quotes.desk.draft.editor import DraftEditor as TodaysEditor
from selector.quotes.desk.forms import LineForm, TermsForm
from selector.quotes.lines.confirmations import still_open
from selector.quotes.models import Quote, QuoteLine
from tests.quotes.support import OPEN_LINE, start_draft


@pytest.fixture
def quote(sales):
    return start_draft(sales)


def page_of(quote, line=None, new_line=None, **terms):
    """What a browser sends: the page as it was drawn, with these changes."""
    shown, data = DraftEditor(quote).stored_values(), QueryDict(mutable=True)
    for name, values in shown.items():
        data.setlist(name, values)
    data["seen"] = seal(shown)
    changes = terms | {f"line{quote.lines.first().pk}-{name}": value for name, value in (line or {}).items()}
    changes |= {f"line-{name}": value for name, value in (new_line or {}).items()}
    for name, value in changes.items():
        data.setlist(name, value if isinstance(value, list) else [value])
    return data


def saved(quote, user, data):
    editor = DraftEditor(quote, data)
    assert editor.is_valid(), editor.context()["problems"]
    editor.save(user, take_list_prices=False)
    return Quote.objects.get(pk=quote.pk)


def test_the_terms_are_saved(quote, sales):
    assert saved(quote, sales.user, page_of(quote, lead_time="6 weeks")).lead_time == "6 weeks"


def test_a_price_is_saved(quote, sales):
    quote = saved(quote, sales.user, page_of(quote, {"unit_price": "1250,50"}))
    assert quote.lines.get().unit_price == Decimal("1250.50")


def test_a_line_is_added(quote, sales):
    quote = saved(quote, sales.user, page_of(quote, new_line={"description": "Freight"}))
    assert str(quote.lines.last()) == "Freight"


def test_a_line_is_removed(quote, sales):
    assert not saved(quote, sales.user, page_of(quote, {"remove": "on"})).lines.exists()


def test_a_unit_is_swapped(quote, sales):
    quote = saved(quote, sales.user, page_of(quote, {"swap": "DCY355-25"}))
    assert quote.lines.get().sheet["designation"] == "DCY355-25"


def test_a_point_that_is_confirmed_in_words_is_no_longer_open(sales):
    quote = start_draft(sales, OPEN_LINE)
    points = still_open(quote.lines.get())
    assert points
    quote = saved(quote, sales.user, page_of(quote, {"confirmed": points}))
    assert still_open(quote.lines.get()) == []
    assert [point["ticked"] for point in DraftEditor(quote).context()["rows"][0]["points"]] == [True] * len(points)


def test_a_fraction_of_a_yen_is_refused(quote):
    editor = DraftEditor(quote, page_of(quote, {"unit_price": "10.5"}, currency="JPY"))
    assert not editor.is_valid()
    assert editor.submitted[0].errors == {"unit_price": ["JPY has no decimals."]}


def test_the_pages_context_has_each_lines_amount(quote, sales):
    quote = saved(quote, sales.user, page_of(quote, {"unit_price": "1000", "discount_pct": "10"}))
    assert DraftEditor(quote).context()["rows"][0]["amount"] == 2 * 900


def test_a_new_line_needs_a_description(quote):
    form = LineForm({"line-quantity": "2"}, QuoteLine(quote=quote))
    assert form.errors == {"description": ["Say what this item is."]}


def test_the_terms_form_reads_what_is_typed():
    form = TermsForm({"currency": "eur", "valid_days": "30"})
    assert form.is_valid()
    assert form.cleaned_data["currency"] == "EUR"


def test_stored_values_are_as_a_browser_sends_them():
    assert stored_values([TermsForm(initial={"valid_days": 30})])["valid_days"] == ["30"]


def test_a_seal_opens():
    assert unseal({"seen": seal({"tag": ["A"]})}) == {"tag": ["A"]}


def test_a_broken_seal_holds_nothing():
    assert unseal({"seen": seal({"tag": ["A"]}) + "x"}) == {}


class TestAfterAColleagueSaved:
    @pytest.fixture
    def mine(self, quote, sales):
        mine = page_of(quote, {"tag": "Mine"}, lead_time="4 weeks")
        saved(quote, sales.user, page_of(quote, {"tag": "Theirs"}, lead_time="6 weeks", valid_days="45"))
        quote.refresh_from_db()
        return mine

    def test_my_own_changes_are_known(self, quote, mine):
        assert own_changes(mine) == {"lead_time": ["4 weeks"], f"line{quote.lines.get().pk}-tag": ["Mine"]}

    def test_mine_go_on_top_of_theirs(self, quote, mine):
        merged = on_top_of(DraftEditor(quote).stored_values(), mine)
        assert merged["lead_time"] == "4 weeks"
        assert merged["valid_days"] == "45"

    def test_a_forms_clashes_are_named(self, quote, mine):
        assert clashes(DraftEditor(quote).terms, mine, "Terms: ") == ["Terms: Lead time is saved as “6 weeks”."]

    def test_the_pages_clashes_are_named(self, quote, mine):
        expected = ["Lead time is saved as “6 weeks”.", "Line 1: Tag is saved as “Theirs”."]
        assert DraftEditor(quote, mine).clashes(mine) == expected


class TestAProgramOfRelease11:
    def test_saves_one_cell(self, quote, sales):
        editor = DraftEditor(quote, sales.user, QueryDict(f"line{quote.lines.get().pk}-quantity=5"))
        assert editor.is_valid()
        assert editor.clashes() == []
        editor.save()
        assert quote.lines.get().quantity == 5

    def test_makes_one_of_todays_editors(self, quote, sales):
        assert isinstance(DraftEditor(quote, user=sales.user), TodaysEditor)

    def test_knows_the_products_editor_by_the_old_path(self, quote, sales):
        assert isinstance(TodaysEditor(quote, sales.user), DraftEditor)
