"""Ticks, typing and quoted rows, through reloads, second presses and colleagues. All of it with no script."""

import pytest
from bs4 import BeautifulSoup

from selector.drives.desk import stored_results, views
from selector.drives.models import Upload
from selector.quotes import lifecycle
from selector.quotes.models import Quote, QuoteLine
from tests.drives.support import sized, submit, ticks, upload
from tests.support import choosing, form_of, page_text

# C is in doubt, and D waits for an answer.
LIST = """Tag,Machine,Motor kW,n2,Hours,Remarks
A,ball mill,4,35,8,
B,ball mill,3,35,8,
C,ball mill,4,35,8,deleted
D,Rotary valve,4,35,8,"""
CHINESE = {"Accept-Language": "zh-hans"}


@pytest.fixture
def path(sales):
    return sized(sales, LIST)


def send(sales, page, changes=(), **more):
    """As a browser sends the result page, whose questions share their fields' names."""
    fields = form_of(page)
    form = BeautifulSoup(page.content, "html.parser")
    for name in ("field", "text", "answer", "was_answer"):
        fields[name] = [each.get("value", "") for each in form.select(f"[name={name}]")]
    address = f"{page.request['PATH_INFO']}?{page.request['QUERY_STRING']}"
    return sales.post(
        address, fields | dict(changes) | more, follow=True, headers={"Referer": f"http://testserver{address}"}
    )


def press(sales, path, changes=(), **more):
    return send(sales, sales.get(path), changes, **more)


def cell(sales, path, name):
    return form_of(sales.get(path))[name]


def tags():
    return [line.tag for line in Quote.objects.first().lines.all()]


def issue():
    Quote.objects.update(number="Q-1", status=Quote.Status.ISSUED)


class TestATickByHand:
    @pytest.fixture(autouse=True)
    def _ticked(self, sales, path):
        press(sales, path, row=["1", "2"])

    def test_outlasts_a_reload(self, sales, path):
        assert ticks(sales, path) == ["1", "2"]

    def test_outlasts_an_answer(self, sales, path):
        press(sales, path, answer="M")
        assert ticks(sales, path) == ["1", "2", "3"]

    def test_outlasts_a_correction(self, sales, path):
        press(sales, path, {"row0-motor_kw": "5.5", "row2-motor_kw": "5.5"})
        assert ticks(sales, path) == ["1", "2"]

    def test_outlasts_a_page_that_does_not_show_its_row(self, sales, path):
        press(sales, path + "?verdict=error", action="filter")
        assert ticks(sales, path) == ["1", "2"]

    def test_holds_in_another_language(self, sales, path):
        assert form_of(sales.get(path, headers=CHINESE))["row"] == ["1", "2"]

    def test_sizes_nothing(self, sales, path, monkeypatch):
        monkeypatch.delattr(stored_results, "Sizer")
        seen = cell(sales, path, "row0-seen")
        sales.post(f"{path}correct/", {"row0-seen": seen, "row": "0"})
        assert ticks(sales, path) == ["0", "1", "2"]

    def test_lapses_at_a_new_doubt(self, sales, path):
        page = press(sales, path, {"row2-load_kw": "0.01"})
        assert "unticked because it has a new doubt" in page_text(page)
        assert ticks(sales, path) == ["1"]

    def test_lapses_with_its_unit(self, sales, path):
        assert "unticked because it has lost its unit" in page_text(press(sales, path, {"row2-motor_kw": "x"}))

    def test_that_lapsed_out_of_sight_is_named(self, sales, path):
        page = press(sales, path, {"row2-motor_kw": "x"}, action="filter pass")
        assert "or a lost unit: C." in page_text(page)


def test_an_older_page_undoes_no_tick(sales, path):
    older = sales.get(path)
    press(sales, path, row=["2"])
    send(sales, older)
    assert ticks(sales, path) == ["2"]


def test_a_settled_doubt_stays_settled_in_another_language(sales, path):
    key = BeautifulSoup(sales.get(path).content, "html.parser").select_one("[name=row2-settle]")["value"]
    press(sales, path, {"row2-settle": key})
    assert form_of(sales.get(path, headers=CHINESE))["row"] == ["0", "1", "2"]


def test_the_language_switch_saves_the_page(sales, path):
    page = press(sales, path, {"row0-motor_kw": "5.5"}, choose_lang="zh-hans")
    assert page["Content-Language"] == "zh-hans"
    assert cell(sales, path, "row0-motor_kw") == "5.5"


class TestQuoting:
    def test_under_a_filter_warns_of_ticked_rows_that_are_not_on_show(self, sales, path):
        assert "2 ticked rows are not on show" in page_text(sales.get(path + "?verdict=doubtful"))

    def test_under_a_filter_takes_them_and_names_them(self, sales, path):
        page = press(sales, path + "?verdict=doubtful", row="2", action="quote")
        assert tags() == ["A", "B", "C"]
        assert "were not on show as ticked: A, B." in page_text(page)

    def test_takes_the_other_pages(self, sales, path, monkeypatch):
        monkeypatch.setattr(views, "ROWS_A_PAGE", 1)
        press(sales, path, action="quote")
        assert tags() == ["A", "B"]

    def test_takes_the_ticks_on_the_screen_before_a_colleagues(self, sales, path):
        mine = sales.get(path)
        press(sales, path, row=["2"])
        send(sales, mine, action="quote")
        assert tags() == ["A", "B"]

    def test_counts_a_correction_that_was_only_typed(self, sales, path):
        press(sales, path, {"row0-quantity": "7"}, action="quote")
        assert QuoteLine.objects.get(tag="A").quantity == 7

    def test_says_so_if_the_list_must_be_sized_first(self, sales, path, monkeypatch):
        page = sales.get(path)
        monkeypatch.setattr(stored_results, "SECONDS_A_REQUEST", 0)
        assert "Nothing is quoted" in page_text(send(sales, page, answer="M", action="quote"))


class TestQuotingAgain:
    @pytest.fixture(autouse=True)
    def _quoted(self, sales, path):
        press(sales, path, action="quote")

    def test_adds_only_what_is_new(self, sales, path):
        page = press(sales, path, row=["0", "1", "2"], action="quote")
        assert tags() == ["A", "B", "C"]
        assert "1 row was added. 2 were in this quote already." in page_text(page)

    def test_in_another_language_finds_nothing_changed(self, sales, path):
        sales.cookies["language"] = "zh-hans"
        page = press(sales, path, action="quote")
        assert [message.level_tag for message in page.context["messages"]] == ["success", "warning"]

    def test_leaves_a_corrected_rows_line_and_says_so(self, sales, path):
        page = press(sales, path, {"row0-quantity": "7"}, action="quote")
        assert [line.quantity for line in QuoteLine.objects.all()] == [1, 1]
        assert "Changed in the list since it was quoted: A." in page_text(page)

    def test_adds_a_corrected_row_once_its_old_line_is_removed(self, sales, path):
        QuoteLine.objects.filter(tag="A").delete()
        press(sales, path, {"row0-quantity": "7"}, action="quote")
        assert QuoteLine.objects.get(tag="A").quantity == 7

    def test_brings_a_removed_line_back_only_when_it_is_ticked_again(self, sales, path):
        QuoteLine.objects.filter(tag="A").delete()
        assert "now unticked in the list: A." in page_text(press(sales, path, action="quote"))
        assert tags() == ["B"]
        press(sales, path, row=["0", "1"], action="quote")
        assert tags() == ["B", "A"]

    def test_names_a_line_whose_row_is_no_longer_ticked(self, sales, path):
        assert "still in this quote: B." in page_text(press(sales, path, row=["0"], action="quote"))

    def test_starts_afresh_after_a_discard(self, sales, path):
        lifecycle.discard(Quote.objects.get())
        press(sales, path, action="quote")
        assert tags() == ["A", "B"]

    def test_with_nothing_new_does_not_revise_an_issued_quote(self, sales, path):
        issue()
        sales.post(path, form_of(sales.get(path)) | {"action": "quote"})
        assert Quote.objects.count() == 1

    def test_adds_a_new_row_to_the_next_revision(self, sales, path):
        issue()
        page = press(sales, path, row=["0", "1", "2"], action="quote")
        assert tags() == ["A", "B", "C"]
        assert "Q-1 has been issued, so this is a new revision" in page_text(page)

    def test_knows_a_line_that_was_edited_in_the_next_revision(self, sales, path):
        issue()
        draft = lifecycle.draft_for(Quote.objects.get().enquiry, sales.user)
        draft.lines.filter(tag="A").update(tag="Mill 1")
        draft.lines.filter(tag="B").update(description="Painted")
        assert "0 rows were added. 2 were in this quote already." in page_text(press(sales, path, action="quote"))

    def test_after_the_columns_were_changed_doubles_nothing(self, sales, path):
        submit(sales, sales.get(f"{path}columns/"), ambient_c="35")
        press(sales, path, action="quote")
        assert tags() == ["A", "B"]

    def test_apart_makes_a_second_quote(self, sales, path):
        press(sales, path, action="quote apart")
        assert [quote.lines.count() for quote in Quote.objects.all()] == [2, 2]


def test_reading_a_file_again_keeps_its_ticks_and_the_typing(sales):
    path = sized(sales, "Tag,Motor kW,n2,Class,Hours\n컨베이어,4,35,M,8\nB,3,35,M,8".encode("cp949"))
    press(sales, path, row=["1"])
    page = sales.get(f"{path}columns/")
    page = submit(sales, page, encoding="cp949", reread="1", ambient_c="33")
    assert form_of(page)["ambient_c"] == "33"
    assert ticks(sales, path) == ["1"]


def test_a_download_follows_the_page_that_saved_a_correction(sales, path):
    page = press(sales, path, {"row0-motor_kw": "5.5"}, action="csv")
    assert page["Refresh"] == f"0; url={path}sized.csv"
    assert "Refresh" not in sales.get(path)


def test_a_wide_list_has_no_more_rows_on_a_page_than_a_request_can_carry(sales, path, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 1025
    assert len(sales.get(path).context["rows"]) == 2


class TestTwoCorrectionsOfACell:
    @pytest.fixture
    def clash(self, sales, path):
        mine = sales.get(path)
        press(sales, path, {"row0-motor_kw": "5.5"})
        return send(sales, mine, {"row0-motor_kw": "7.5", "row1-motor_kw": "2.2"}, action="quote")

    def test_keep_the_first(self, sales, path, clash):
        assert cell(sales, path, "row0-motor_kw") == "5.5"

    def test_leave_the_second_on_the_screen(self, clash):
        assert form_of(clash)["row0-motor_kw"] == "7.5"

    def test_hold_up_no_other_cell(self, sales, path, clash):
        assert cell(sales, path, "row1-motor_kw") == "2.2"

    def test_hold_up_the_quote_until_one_is_chosen(self, sales, clash):
        assert "is saved as “5.5”" in page_text(send(sales, clash, action="quote"))
        assert not Quote.objects.exists()

    @pytest.mark.parametrize(("whose", "value"), [("mine", "7.5"), ("theirs", "5.5")])
    def test_end_as_chosen(self, sales, clash, whose, value):
        page = send(sales, clash, choosing(clash, whose))
        assert page.status_code == 200
        assert form_of(page)["row0-motor_kw"] == value


def test_undo_leaves_a_correction_that_its_editor_never_saw(sales, path):
    mine = press(sales, path, {"row0-motor_kw": "5.5"})
    press(sales, path, {"row0-quantity": "3"})
    send(sales, mine, {"row0-undo": "1"})
    assert Upload.objects.get().repairs["edits"] == {"0": {"quantity": "3"}}


@pytest.mark.parametrize(("whose", "value"), [("mine", "H"), ("theirs", "M")])
def test_two_answers_to_a_question_wait_for_a_choice(sales, path, whose, value):
    mine = sales.get(path)
    press(sales, path, answer="M")
    clash = send(sales, mine, answer="H")
    assert "is saved as “M”" in page_text(clash)
    send(sales, clash, choosing(clash, whose))
    assert Upload.objects.get().repairs["answers"] == {"machine": {"Rotary valve": value}}


class TestTwoOnTheColumnsPage:
    @pytest.fixture
    def mine(self, sales, path):
        page = sales.get(f"{path}columns/")
        submit(sales, sales.get(f"{path}columns/"), column2="motor_kw hp", ambient_c="35")
        return page

    def test_change_only_what_each_touched(self, sales, mine):
        submit(sales, mine, input_rpm="1000")
        assert Upload.objects.get().fill == {"ambient_c": "35", "input_rpm": "1000"}
        assert Upload.objects.get().drives().meanings[2].unit == "hp"

    @pytest.mark.parametrize(("whose", "value"), [("mine", "45"), ("theirs", "35")])
    def test_choose_between_two_values(self, sales, mine, whose, value):
        clash = submit(sales, submit(sales, mine, ambient_c="45"))
        assert "is saved as “35”" in page_text(clash)
        submit(sales, clash, **choosing(clash, whose))
        assert Upload.objects.get().fill == {"ambient_c": value}


def test_that_is_right_stays_ticked_after_an_error_elsewhere(sales):
    page = upload(sales, b"Jam torque (Nm),n2,Class,Hours\n650,35,M,8")
    assert form_of(submit(sales, page, right0="on", ambient_c="x"))["right0"] == ["on"]


class TestADeletedList:
    @pytest.mark.parametrize("page", ["", "columns/", "sized.csv"])
    def test_says_so(self, sales, path, page):
        Upload.objects.all().delete()
        assert "no longer there" in page_text(sales.get(path + page, follow=True))

    def test_gives_back_what_was_typed_and_nothing_else(self, sales, path):
        page = sales.get(path)
        Upload.objects.all().delete()
        page = send(sales, page, {"row0-motor_kw": "5.5"}, action="quote")
        assert BeautifulSoup(page.content, "html.parser").select_one(".notice .typed").text == "5.5"


@pytest.mark.parametrize(
    "seen",
    [
        "[]",
        "x",
        '{"doubts":1,"texts":[],"row0-motor_kw":3}',
        '{"doubts":["\\u0000"]}',
    ],
)
def test_a_damaged_row_is_no_server_error(sales, path, seen):
    assert press(sales, path, {"row0-seen": seen, "row99999-seen": '{"a":1}'}).status_code == 200
