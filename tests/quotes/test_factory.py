"""The factory's answers, as figures."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from selector.engine import factory_answers
from tests.quotes.support import BEVEL_LINE, OPEN_LINE, edit, pdf_of, start_draft
from tests.support import BEVEL_EXAMPLE, check, ordered, page_text, pdf_text

# 300 N·m at 35 r/min, with every factor 1.
WORM = {"load_nm": 300, "output_rpm": 35, "input_rpm": 1450, "starts_per_hour": 0}


def answered(designation, duty, **figures):
    return factory_answers.answered(ordered(designation, **duty), figures)


def test_a_real_ratio_makes_the_code_final_and_leaves_the_torque_open():
    order = answered("SS67-41.4", WORM, ratio=41.25)
    assert order.name == "SS67-41.25"
    assert order.unit.output_rpm == pytest.approx(1450 / 41.25)
    assert [each.key for each in order.checks if each.status != "pass"] == ["strength"]
    assert "Exact ratio" not in str(list(map(str, order.unstated)))


@pytest.mark.parametrize(("torque", "verdict", "rated"), [(480, "pass", 480), (250, "fail", 250), (5200, "pass", 520)])
def test_a_torque_is_held_against_the_duty_and_never_counts_above_the_printed_one(torque, verdict, rated):
    unit = answered("SS67-41.4", WORM, ratio=41.25, strength=torque).unit
    assert unit.verdict == verdict
    assert unit.rated_torque_nm == rated


def test_a_ratio_outside_the_speed_tolerance_fails():
    # 1450 / 47 = 30.9 r/min, 12 % under.
    assert check(answered("SS67-41.4", WORM, ratio=47).unit, "output_speed").status == "fail"


@pytest.mark.parametrize(("rating", "status"), [(83, "pass"), (82, "fail")])
def test_a_thermal_rating_is_derated_as_a_printed_one_is(rating, status):
    # In a small room at 20 °C, 65 kW / (fw2 1 × fA 0.79) = 82.3 kW.
    duty = BEVEL_EXAMPLE | {"site": "small_room", "ambient_c": 20}
    assert check(answered("DCY315-25", duty, thermal=rating).unit, "thermal").status == status


@pytest.mark.pdf
def test_the_quote_and_its_datasheet_say_who_confirmed_what(sales):
    quote = start_draft(sales, OPEN_LINE)
    edit(sales, quote, lines=[{"figure_ratio": "1210,5", "figure_thermal": "200 kW", "who": "Works, mail 17"}])
    edit(sales, quote, lines=[{"opt_rotation": "CW"}])
    assert "is issued" in page_text(edit(sales, quote, "issue"))
    text = pdf_text(pdf_of(sales, quote))
    assert "DP3KBS29-1210.5" in text
    assert "1.2 r/min (−0.2 %)" in text
    assert "stated as 200 kW" in text
    assert text.count("Confirmed: a real ratio of 1210.5 (by Works, mail 17, recorded by sales") == 2
    assert not any(words in text for words in ("i≈", "once the factory", "Open point:", "catalogue's own figures"))


def test_an_answer_that_fails_is_kept_says_so_and_can_be_taken_back(sales):
    quote = start_draft(sales, OPEN_LINE)
    assert "too far from 1.2 r/min" in page_text(edit(sales, quote, lines=[{"figure_ratio": "1400"}]))
    assert "fails this duty" in page_text(edit(sales, quote, "issue"))
    assert "Real ratio:" in page_text(edit(sales, quote, lines=[{"figure_ratio": "about"}]))
    edit(sales, quote, lines=[{"figure_ratio": ""}])
    assert "[i≈1208]" in str(quote.lines.get())
    assert not quote.lines.get().answers


def test_a_rating_does_not_outlast_the_question_that_it_answered(sales):
    quote = start_draft(sales, OPEN_LINE)
    edit(sales, quote, lines=[{"figure_ratio": "1250", "figure_thermal": "200"}])
    assert "no longer confirmed: a thermal" in page_text(edit(sales, quote, lines=[{"duty_site": "outdoor"}]))
    assert list(quote.lines.get().answers) == ["ratio"]
    assert "no longer confirmed: a real ratio" in page_text(edit(sales, quote, lines=[{"swap": "DP3KBS30-1250"}]))


@pytest.mark.pdf
def test_a_ticked_point_no_longer_heads_its_datasheet(sales):
    quote = start_draft(sales, BEVEL_LINE | {"options": {"backstop": "yes"}})
    edit(sales, quote, "issue", [{"confirmed": quote.lines.get().sheet["open_points"]}])
    text = pdf_text(pdf_of(sales, quote))
    assert "what the factory has confirmed" in text
    assert "once the factory" not in text
    assert "? Confirm" not in text


@pytest.mark.pdf
def test_a_confirmed_check_keeps_its_tick_and_word_on_one_line(sales):
    quote = start_draft(sales, BEVEL_LINE | {"options": {"backstop": "yes"}})
    edit(sales, quote, "issue", [{"confirmed": quote.lines.get().sheet["open_points"]}])
    assert any("✓ Confirmed" in page.extract_text() for page in PdfReader(BytesIO(pdf_of(sales, quote))).pages)


def test_a_unit_by_code_gets_its_real_ratio_too(sales):
    quote = start_draft(sales, {"designation": "SS67-41.4"})
    assert "too far from the ratio" in page_text(edit(sales, quote, lines=[{"figure_ratio": "412"}]))
    edit(sales, quote, lines=[{"figure_ratio": "41.25"}])
    assert str(quote.lines.get()).startswith("SS67-41.25")
    assert quote.lines.get().sheet["verdict"] == "unchecked"


def test_nothing_is_offered_for_the_factory_once_every_point_is_confirmed(sales):
    quote = start_draft(sales, OPEN_LINE)
    assert b"factory.pdf" in sales.get(quote.enquiry.get_absolute_url()).content
    edit(sales, quote, lines=[{"confirmed": quote.lines.get().sheet["open_points"]}])
    assert b"factory.pdf" not in sales.get(quote.enquiry.get_absolute_url()).content


def test_who_said_so_stays_for_a_corrected_figure_and_can_be_corrected_alone(sales):
    quote = start_draft(sales, OPEN_LINE)
    for change, said in (
        ({"figure_ratio": "1210"}, "1210 (sales"),
        ({"who": "Works"}, "1210 (by Works,"),
        ({"figure_ratio": "1211"}, "1211 (by Works,"),
        ({"who": "Design office"}, "1211 (by Design office,"),
    ):
        opened = sales.get(quote.get_absolute_url(), {"open": quote.lines.get().pk})
        assert f"a real ratio of {said}" in page_text(edit(sales, quote, lines=[change], page=opened))
