"""One small sheet in every format, with all that a library might drop."""

import zipfile
from io import BytesIO
from struct import pack

import pytest
from openpyxl.styles import Font

from catalog.spreadsheets.number_formats import shown
from catalog.spreadsheets.sheet import SpreadsheetError
from tests.spreadsheet_support import saved, table_of, workbook
from tests.support import DATA

NAMES = ["unit", "share", "zero", "fault", "struck", "hidden", "merged", "under"]
SHOWN = ["6.5 kNm", "60 %", "09", "#DIV/0!", 5, 6, 7, 7]
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx():
    book = workbook(["name", "power"], *zip(NAMES, [6.5, 0.6, 9, "#DIV/0!", 5, 6, 7, None], strict=True))
    page = book.active
    page["B2"].number_format, page["B3"].number_format, page["B4"].number_format = '0.0" kNm"', "0%", "00"
    page["B6"].font, page.row_dimensions[7].hidden = Font(strike=True), True
    page.merge_cells("B8:B9")
    return saved(book)


def xls():
    return (DATA / "formats.xls").read_bytes()


def ods(after=""):
    def cell(text, attributes='office:value-type="string"'):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    def number(value, text, more="", kind="float"):
        return cell(text, f'office:value-type="{kind}" office:value="{value}" {more}')

    cells = [
        cell("power"),
        number(6.5, "6,5 kNm"),
        number(0.6, "60%", kind="percentage"),
        number(9, "09"),
        cell("#DIV/0!", 'table:formula="of:=1/0" office:value-type="string" office:string-value=""'),
        number(5, "5", 'table:style-name="out"'),
        number(6, "6").replace("<text:p>", "<office:annotation><text:p>now 8</text:p></office:annotation><text:p>"),
        number(7, "7.00", 'table:number-rows-spanned="2"'),
        "<table:covered-table-cell/>",
    ]
    hidden = {"hidden": 'table:visibility="collapse"'}
    rows = "".join(
        f"<table:table-row {hidden.get(name, '')}>{cell(name)}{value}</table:table-row>"
        for name, value in zip(["name", *NAMES], cells, strict=True)
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = (
        f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="out">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
        f'<office:body><office:spreadsheet><table:table table:name="Drives">{rows}{after}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def xlsb():
    def record(kind, data=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(data)]) + data

    def text(value):
        return pack("<I", len(value)) + value.encode("utf-16-le")

    def real(value, style=0):
        return record(5, pack("<IId", 1, style, value))

    cells = [record(6, pack("<II", 1, 0) + text("power")), real(6.5, 1), real(0.6, 2), real(9, 3)]
    cells += [record(3, pack("<IIB", 1, 0, 7)), real(5, 4), real(6), real(7), b""]
    rows = b"".join(
        record(0, pack("<IIHBBBI", row, 0, 300, 0, 16 if name == "hidden" else 0, 0, 0))
        + record(6, pack("<II", 0, 0) + text(name))
        + cell
        for row, (name, cell) in enumerate(zip(["name", *NAMES], cells, strict=True))
    )
    sheet = record(129) + record(148, pack("<4I", 0, 8, 0, 1)) + record(145) + rows + record(146)
    styles = record(615, pack("<I", 2)) + record(44, pack("<H", 164) + text('0.0" kNm"'))
    styles += (
        record(44, pack("<H", 165) + text("00")) + record(43, pack("<HH", 220, 0)) + record(43, pack("<HH", 220, 8))
    )
    styles += record(617, pack("<I", 5))
    for code, font in [(0, 0), (164, 0), (9, 0), (165, 0), (0, 1)]:
        styles += record(47, pack("<HHH10x", 0, code, font))
    link = '<Relationships><Relationship Id="rId1" Type="' + OFFICE + '/{}" Target="{}"/></Relationships>'
    return zipped(
        {
            "_rels/.rels": link.format("officeDocument", "xl/workbook.bin"),
            "xl/workbook.bin": record(156, pack("<II", 0, 1) + text("rId1") + text("Drives"))
            + record(144)
            + record(132),
            "xl/_rels/workbook.bin.rels": link.format("worksheet", "worksheets/sheet1.bin"),
            "xl/styles.bin": styles,
            "xl/worksheets/sheet1.bin": sheet + record(176, pack("<4I", 7, 8, 1, 1)) + record(130),
        }
    )


@pytest.mark.parametrize("make", [xlsx, xls, xlsb, ods])
def test_no_format_loses_an_error_a_unit_or_a_stroke(make):
    table = table_of(make())
    assert [line.cells for line in table.lines] == [list(pair) for pair in zip(NAMES, SHOWN, strict=True)]
    assert table.sheet.struck == {(6, 1)}
    assert table.sheet.hidden_rows == {7}


@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (40, '0":1"', "40:1"),
        (40, '"i="General', "i=40"),
        (-5, '0" °C";\\-0" °C"', "-5 °C"),
        (1250, "[$€-407] #,##0.00", "€ 1250"),
        (1250, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)', 1250),
        (6500, '[>=1000]0.0," kNm";0" Nm"', "6.5 kNm"),
        (650, '[>=1000]0.0," kNm";0" Nm"', "650 Nm"),
        (6500, "0.0,", "6500 = 6.5"),
        (1250, "0.00E+00", 1250),
        (7.5, "# ?/?", 7.5),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(value, number_format, expected):
    assert shown(value, number_format) == expected


def test_only_cells_with_values_count_against_the_limits():
    source = zipfile.ZipFile(BytesIO(saved(workbook(["name", "power"], ["a", 1]))))
    blank = '<row r="{0}"><c r="A{0}" s="0"/><c r="B{0}" t="str"><f>""</f><v></v></c></row>'
    more = (
        "".join(blank.format(number) for number in range(3, 30_000))
        + '<row r="30000"><c r="XFD30000"><v>2</v></c></row>'
    )
    parts = {
        name: source.read(name).replace(b"</sheetData>", f"{more}</sheetData>".encode()) for name in source.namelist()
    }
    assert [line.cells for line in table_of(zipped(parts), most_rows=100).lines] == [["a", 1, ""], ["", "", 2]]


def test_a_far_cell_cannot_exhaust_the_memory():
    far = (
        '<table:table-row table:number-rows-repeated="999999"><table:table-cell/></table:table-row><table:table-row>'
        '<table:table-cell table:number-columns-repeated="9999"/>'
        '<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    )
    with pytest.raises(SpreadsheetError, match="3,000,000 cells"):
        table_of(ods(far))


def test_an_ods_comment_is_kept_apart_from_its_cell():
    assert table_of(ods()).sheet.comments == {7: {1: "now 8"}}
