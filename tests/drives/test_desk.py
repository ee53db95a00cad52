import json
import re
from io import BytesIO
from unittest.mock import patch

import pytest
from openpyxl import load_workbook

from catalog.models import BevelRating, Price
from selector.drives.desk import stored_results
from selector.drives.models import Upload
from selector.quotes.models import Quote
from tests.drives.support import HEADINGS, LISTS, PRINTED, ROWS, as_csv, sized, submit, ticks, upload
from tests.support import form_of, page_text


def test_from_a_list_to_a_draft_quote(sales):
    rows = [[*row, quantity] for row, quantity in zip(ROWS, ("2", "1", "3台"), strict=True)]
    result = submit(sales, upload(sales, as_csv([[*HEADINGS, "Qty (pcs)"], *rows, ["<b>bad</b>", "?"]])))
    assert all(unit in page_text(result) for unit in [*PRINTED, "Error: 1", "<b>bad</b>"])
    assert "DCY315-25" in sales.get(result.request["PATH_INFO"] + "sized.csv").content.decode()
    submit(sales, result, row=["0", "2"], action="quote")
    lines = Quote.objects.get().lines.all()
    assert [(line.sheet["designation"], line.quantity, line.tag) for line in lines] == [
        ("DCY315-25", 2, "=1+1"),
        ("BL0-17", 3, "007"),
    ]


def test_the_engineer_corrects_a_column_and_fills_a_missing_one(sales):
    page = upload(sales, b"Power,Drehzahl,Class\n87.17,60,H\n")
    assert "A guess" in page_text(page)
    choices = {"column0": "load_kw hp", "column1": "output_rpm r/min", "input_rpm": "1500", "site": "outdoor"}
    assert "Hours a day: This must be at most 24 h" in page_text(submit(sales, page, **choices, hours_per_day="25"))
    assert "DCY315-25" in page_text(submit(sales, page, **choices, hours_per_day="24"))


def test_long_work_shows_progress_and_a_catalogue_edit_sizes_the_list_again(sales, monkeypatch):
    monkeypatch.setattr(stored_results, "SECONDS_A_REQUEST", 0)
    waiting = submit(sales, upload(sales, as_csv([HEADINGS, *ROWS[:2]])))
    path = waiting.request["PATH_INFO"]
    assert "1 of 2 done" in page_text(waiting)
    assert "DCY315-25" in page_text(sales.get(path))
    BevelRating.objects.filter(size="315").update(power_kw=100)
    assert "1 of 2 done" in page_text(sales.get(path))
    assert "DCY355-25" in page_text(sales.get(path))


def test_the_template_has_drop_downs_and_reads_back(sales):
    book = load_workbook(BytesIO(sales.get("/sales/drives/template.xlsx").content))
    page = book.worksheets[0]
    assert any(
        "C2" in rule.sqref and rule.formula1.startswith("Choices!$A") for rule in page.data_validations.dataValidation
    )
    page.append(["M1", 1, "Ball mill", None, 65, None, None, 60, 1500, 24])
    book.save(file := BytesIO())
    text = page_text(submit(sales, upload(sales, file.getvalue())))
    assert "DCY355-25" in text
    assert "on how the list was read" not in text


def test_a_file_that_cannot_be_read_says_why(sales):
    assert "old XLS" in page_text(upload(sales, b"\xd0\xcf\x11\xe0" + bytes(50)))


def test_a_cell_is_corrected_in_place_and_then_in_every_like_cell(sales):
    path = sized(sales, "Tag,Machine,Torque,n2,Hours\nA,ball mill,6.5,35,8\nB,ball mill,6.5,35,8\nC,ball mill,900,35,8")
    assert ticks(sales, path) == ["2"]
    change = {"load_nm": "6.5 kNm", "was_load_nm": "6.5", "output_rpm": "35", "was_output_rpm": "35"}
    row = sales.post(f"{path}correct/0/", change, headers={"HX-Request": "true"})
    assert form_of(row)["row0-load_nm"] == "6500"
    assert "in 1 other row too" in page_text(row)
    assert ticks(sales, path) == ["0", "2"]
    sales.post(f"{path}correct/0/", {"share": "load_nm", "text_load_nm": "6.5"})
    assert ticks(sales, path) == ["0", "1", "2"]
    assert "“6.5” is read as “6.5 kNm”" in sales.get(f"{path}sized.csv").content.decode()


def test_a_correction_that_cannot_be_read_is_kept_and_can_be_undone(sales):
    path = sized(sales, "Tag,Class,Motor kW,n2,Hours\nA,M,2 x 4,35,8")
    page = sales.post(f"{path}correct/0/", {"motor_kw": "<b>lots\0", "was_motor_kw": "4"}, follow=True)
    assert "is not a number" in page_text(page)
    assert 'value="&lt;b&gt;lots' in page.content.decode()
    page = sales.post(f"{path}correct/0/", {"motor_kw": "5.5"}, follow=True)
    assert form_of(page)["row0-motor_kw"] == "5.5"
    assert form_of(page)["row0-quantity"] == "2"
    assert form_of(sales.post(f"{path}correct/0/", {"undo": "1"}, follow=True))["row0-motor_kw"] == "4"


def test_one_answer_serves_every_row_that_waits_for_it(sales):
    path = sized(sales, "Speeds are at the drum\nTag,Machine,Motor kW,n2\nA,Rotary valve,4,35\nB,Rotary valve,3,35")
    page = sales.get(path)
    assert "Held back: 2" in page_text(page)
    key = re.search(r'name="settle" value="(\w+)"', page.content.decode())[1]
    assert "“Rotary valve” means (2 rows)" in page_text(sales.post(f"{path}correct/", {"settle": key}, follow=True))
    answers = {"field": ["machine", "hours_per_day"], "text": ["Rotary valve", ""], "answer": ["m", "16"]}
    sales.post(f"{path}correct/", answers)
    assert ticks(sales, path) == ["0", "1"]


def test_another_candidate_is_quoted_with_the_rows_remarks(sales):
    path = sized(sales, "Tag,Class,Motor kW,n2,Hours,Remarks\nA,M,4,35,8,RAL 5010\nB,M,4,35,25,")
    page = sales.get(path + "?verdict=pass")
    assert "must be at most 24" not in page_text(page)
    other = re.findall(r'<option value="([^"]+)" ?>[^<]*\((?:pass|confirm)\)', page.content.decode())[0]
    sales.post(f"{path}correct/0/", {"designation": other, "was_designation": form_of(page)["row0-designation"]})
    sales.post(path, {"row": "0"})
    line = Quote.objects.get().lines.get()
    assert line.sheet["designation"] == other
    assert line.description == "Your remarks: RAL 5010"


def test_existing_units_are_quoted_as_listed(sales):
    Price.objects.create(series_id="DCY", size="315", price=100)
    path = sized(sales, "Tag,Model,Qty\nA,DCY315-31.5-II-S,2\nB,DCY315-33,1\nC,ZQ500,1")
    text = page_text(sales.get(path))
    assert "has no ratio 33" in text
    assert "“ZQ500” is not ours. To size a replacement" in text
    sales.post(path, {"row": ticks(sales, path)})
    line = Quote.objects.get().lines.get()
    assert line.quantity == 2
    assert line.unit_price == 100
    assert str(line) == "DCY315-31.5-II-S"
    assert line.sheet["verdict"] == "unchecked"


def test_corrected_columns_are_remembered_for_the_same_headings(sales):
    submit(sales, upload(sales, b"Couple,n2,Class,Hours\n6.5,35,M,8"), column0="load_nm kN·m")
    page = upload(sales, b"Couple,n2,Class,Hours\n2,60,H,8")
    assert "Read as in an earlier list" in page_text(page)
    assert form_of(submit(sales, page))["row0-load_nm"] == "2000"


def test_a_doubtful_column_leaves_its_rows_unticked_until_a_person_agrees(sales):
    page = upload(sales, b"Jam torque (Nm),n2,Class,Hours\n650,35,M,8")
    assert ticks(sales, submit(sales, page).request["PATH_INFO"]) == []
    assert ticks(sales, submit(sales, page, right0="on").request["PATH_INFO"]) == ["0"]


def test_rows_can_be_pasted_and_stay_if_they_are_refused(sales):
    page = sales.post("/sales/drives/", {"pasted": "Motor kW\tn2\tClass\tHours\r\n7,5\t35\tM\t8"}, follow=True)
    assert form_of(submit(sales, page))["row0-motor_kw"] == "7.5"
    assert "&quot;open,1</textarea>" in sales.post("/sales/drives/", {"pasted": '"open,1'}).content.decode()


def test_a_list_is_read_again_in_another_encoding(sales):
    page = upload(sales, "Tag,Motor kW,n2\n컨베이어,4,35".encode("cp949"))
    assert "컨베이어" in page_text(submit(sales, page, encoding="cp949", reread="1"))


def test_a_list_stored_by_the_first_release_is_sized(sales):
    meanings = [["", "", False, "", "tag"], *([name, "", False, "", ""] for name in ("motor_kw", "output_rpm"))]
    stored = Upload.objects.create(
        headings=["Tag", "Motor", "n2"],
        lines=[[2, ["A", 0.75, 35.0], ""]],
        notes=[],
        meanings=meanings,
        fill={"load_class": "M", "hours_per_day": "12"},
    )
    stored.rows.create(basis="of that release", index=0, summary={"verdict": "pass", "points": []})
    assert ticks(sales, stored.get_absolute_url()) == ["0"]


def test_only_two_rows_of_a_plant_schedule_need_a_person(sales):
    assert ticks(sales, sized(sales, (LISTS / "T08-plant-schedule.csv").read_bytes())) == list("012356")


def test_a_doubt_settled_on_one_row_stays_on_the_others(sales):
    path = sized(sales, "Tag,Class,Motor kW,n2,Hours,Remarks\nA,M,4,35,8,deleted\nB,M,4,35,8,deleted")
    key = re.search(r'name="row1-settle" value="(\w+)"', sales.get(path).content.decode())[1]
    sales.post(f"{path}correct/1/", {"settle": key})
    assert ticks(sales, path) == ["1"]


@pytest.mark.parametrize("heading", ["Arrangement", "Gearbox type"])
def test_a_column_of_layouts_counts_under_any_heading_and_rows_left_out_are_named(sales, heading):
    path = sized(sales, f"Tag,Motor kW,Output rpm,Class,Hours,{heading}\nA,0.55,45,U,8,right angle\nB,?,45,U,8,in line")
    assert "1 row of the list is not in this quote: B." in page_text(sales.post(path, {"row": "0"}, follow=True))
    assert Quote.objects.get().lines.get().sheet["family"] == "worm"


def test_a_corrected_row_comes_back_as_the_whole_page_would_show_it(sales):
    """Row A's 1,450 is a thousand only because another row has a decimal point."""
    rows = ['A,Rotary valve,4,35,,"1,450"', "B,Rotary valve,3,35,,1450.5", "C,ball mill,4,35,8,", "D,ball mill,x,35,8,"]
    path = sized(sales, "\n".join(["Tag,Machine,Motor kW,n2,Hours,Input speed", *rows]))
    assert "Error: 3" in page_text(sales.get(path))
    for index, change, counts in (
        (0, {"machine": "ball mill", "hours_per_day": "8"}, "Error: 2"),
        (3, {"motor_kw": "4"}, "Error: 1"),
        (2, {"motor_kw": "y"}, "Error: 2"),
        (0, {"undo": "1"}, "Error: 3"),
    ):
        with patch.object(stored_results, "size_list", side_effect=AssertionError("It read the whole list.")):
            reply = sales.post(f"{path}correct/{index}/", change, headers={"HX-Request": "true"})
        whole = sales.get(path).context
        assert counts in page_text(reply)
        assert reply.context["total"] == 4
        assert json.dumps(reply.context["rows"], sort_keys=True, default=str) == json.dumps(
            [whole["rows"][index]], sort_keys=True, default=str
        )
        assert reply.context["filters"] == whole["filters"]
        assert sorted(map(repr, reply.context["questions"])) == sorted(map(repr, whole["questions"]))
    assert [sales.post(f"{path}correct/{index}/").status_code for index in (4, 10**30)] == [404, 404]
