"""A range's workbook, as it is imported: filled in, or empty as a template."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalog.choices import OPEN_END
from catalog.grids import LAYOUTS
from catalog.ranges import sheets
from catalog.ranges.range_sheet import DETAILS, stored_details
from catalog.ranges.sheets import FACTORS, GEARMOTORS, OPTIONS, RATINGS, SIZES, Part
from catalog.spreadsheets.writing import write_xlsx
from catalog.tables import ANNOTATIONS, Rows, Values

Cells = list[list[Any]]


def range_workbook(contents: Mapping[str, Rows], code: str = "") -> bytes:
    """With no code, the template."""
    details = stored_details(contents, code)
    front: Cells = [[_("Detail"), "Value", _("What it is")]]
    front += [[name, details.get(name, each.default), str(each.help or each.label)] for name, each in DETAILS.items()]
    book = {sheets.RANGE: front}
    for part in (RATINGS, GEARMOTORS, FACTORS, SIZES, OPTIONS):
        owner = code.lower() if part is OPTIONS else code
        rows = [row for key, row in contents[part.table].items() if key[0] == owner]
        rows.sort(key=lambda row: row.get("position", 0))
        if part is SIZES:
            book[part.title] = _sizes(rows, contents["dimension"])
        else:
            book[part.title] = _table(part, rows)
    return write_xlsx(book | {sheets.GUIDE: _guide()}, text_columns=("size", "code"))


def _table(part: Part, rows: list[Values]) -> Cells:
    names = [*part.needed, *part.optional]
    if any(row["mark"] for row in rows):
        names += ANNOTATIONS
    sign = LAYOUTS[part.table].sign if part.table in LAYOUTS else None

    def cell(row: Values, name: str) -> Any:
        if sign and name == sign.figure and row[sign.flag]:
            return sign.written.format(f"{row[name]:g}")
        return None if row[name] == OPEN_END else row[name]

    return [
        [sheets.HEADING_OF.get(name, name) for name in names],
        *([cell(row, name) for name in names] for row in rows),
    ]


def _sizes(rows: list[Values], dimensions: Rows) -> Cells:
    own = [each for each in dimensions.values() if rows and each["series"] == rows[0]["series"]]
    names = list(dict.fromkeys(each["name"] for each in sorted(own, key=lambda each: each["position"])))
    values = {(each["size"], each["name"]): each["value_mm"] or each["wording"] for each in own}
    columns = [*SIZES.needed, *SIZES.optional]
    lines = ([*(row[name] for name in columns), *(values.get((row["size"], name)) for name in names)] for row in rows)
    return [[*columns, *names], *lines]


def _guide() -> Cells:
    return [
        [_("Sheet"), _("What goes in it"), _("An example row")],
        [sheets.RANGE, _("Fill in column B. Code, name and layout are required.")],
        [
            RATINGS.title,
            _("A reducer table: one row for each size and ratio. Fill in this sheet, the next, or both."),
            "40 | 20 | 180",
        ],
        [
            GEARMOTORS.title,
            _("A gearmotor table, row by row. A factor may be a bound, such as >4."),
            "40 | 20 | 0.75 | 70 | 98 | 1.8",
        ],
        [
            FACTORS.title,
            _("Optional. The classes are U (uniform), M (moderate shocks) and H (heavy shocks)."),
            "M | 10 | 1.25",
        ],
        [SIZES.title, _("Optional, smallest first. Add a column for each dimension, in mm."), "40 | 12.5 | 0.6"],
        [
            OPTIONS.title,
            _("Optional. An option's first row is its usual choice, if the order code names it."),
            "seal | V | Viton",
        ],
    ]
