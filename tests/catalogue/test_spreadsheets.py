import zipfile
from io import BytesIO

import pytest
from openpyxl import load_workbook

from catalog.spreadsheets.reading import read_limited
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.spreadsheets.writing import unguarded, write_csv, write_xlsx
from tests.spreadsheet_support import saved, table_of, workbook


@pytest.mark.parametrize(
    ("encoding", "name"),
    [(encoding, "带式输送机 Größe") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")]
    + [
        ("cp1252", "Größe"),
        ("cp1252", "N·m at 40 °C"),
        ("cp1252", "Réducteur"),
        ("gbk", "带式输送机"),
        ("gbk", "泵"),
        ("cp1250", "Dopravník řetězový"),
        ("cp1251", "НАСОС"),
        ("cp950", "攪拌機"),
        ("cp932", "減速機モータ"),
        ("gbk", "N·m"),
    ],
)
@pytest.mark.parametrize("delimiter", ",;\t")
def test_every_ordinary_encoding_and_delimiter(encoding, name, delimiter):
    text = f'Drives, plant; A\r\n\r\nPOWER{delimiter} Name \r\n"7,5" {delimiter}{name}\r\n{delimiter}\r\n'
    table = table_of(text.encode(encoding))
    assert table.headings == ["POWER", "Name"]
    assert table.lines == [(4, ["7,5", name], "")]
    assert table.decimal_mark([0]) == ","


def test_an_unquoted_decimal_comma_is_a_fault_of_its_row():
    lines = table_of(b"name,power,note\na,7,5,\nb,11,\n").lines
    assert ["more cells" in line.problem for line in lines] == [True, False]


def test_a_workbook_is_read_as_it_looks():
    book = workbook(["Title"], [], ["name", "power"], ["a", 0.6], ["b"], ["c", "=1+1"])
    book.active["B4"].number_format = "0%"
    book.active.merge_cells("B4:B5")
    first, second, third = table_of(saved(book)).lines
    assert first.cells == ["a", "60 %"]
    assert second.cells == ["b", "60 %"]
    book.active["B4"].number_format = '0.0" HP"'
    assert table_of(saved(book)).lines[0].cells == ["a", "0.6 HP"]
    assert "B6 holds a formula with no result" in third.problem


def oversized_archive():
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(61 * 2**20))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "empty"),
        (lambda: b'name,power\n"a,1\nb,2\n', "Row 2 has a quotation mark"),
        (lambda: b"name,power\n\x81\x8d\x98\xff\x90,1\n", "encoding is unclear"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "old XLS"),
        (lambda: saved(workbook(["name"]))[:-40], "damaged"),
        (lambda: b"name\n" + b"a\n" * 101, "more than 100 rows"),
        (lambda: saved(workbook(["name"], *[["a"]] * 200)), "more than 100 rows"),
        (oversized_archive, "unpacks to more than 60 MB"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(make, cause):
    with pytest.raises(SpreadsheetError, match=cause):
        table_of(make(), most_rows=100)


def test_a_file_over_five_megabytes_is_refused():
    with pytest.raises(SpreadsheetError, match="5 MB"):
        read_limited(BytesIO(bytes(5 * 2**20 + 1)))


@pytest.mark.parametrize("text", ["=1+1", "==1", "+1", "-1+1", "@SUM(A1)", "'=1", "09", "'plain"])
def test_exported_text_stays_text_and_reads_back(text):
    as_csv, as_xlsx = write_csv([["name"], [text]]), write_xlsx({"Sheet": [["name"], [text]]})
    assert as_csv.decode().splitlines()[1].startswith("'")
    assert load_workbook(BytesIO(as_xlsx)).active["A2"].data_type == "s"
    assert [unguarded(table_of(data).lines[0].cells[0]) for data in (as_csv, as_xlsx)] == [text, text]
