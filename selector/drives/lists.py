"""A drive list read from a file, and its rows read as duties."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.reading import read_sheets
from catalog.spreadsheets.sheet import Line, Sheet, SpreadsheetError, Table, Value, as_text, column_letter, find_table
from catalog.words import quoted
from selector.drives.headings import Meaning, is_heading, meaning_of, meanings_of
from selector.duty import units
from selector.duty.field import Cell, Number
from selector.duty.fields import FIELDS
from selector.duty.reading import Errors, InvalidDuty, read_duty
from selector.engine.answer import Answer
from selector.engine.selection import select

MOST_DRIVES = 10_000
NOT_GIVEN = frozenset(["", "-", "–", "—", "/", "n/a", "na"])
# A row gives its load in one way, so a value for every row must not add a second.
ALTERNATIVES = {"load_kw": "load_nm", "load_nm": "load_kw", "output_rpm": "ratio", "ratio": "output_rpm"}


class Sized(NamedTuple):
    line: Line
    answer: Answer | None
    errors: Errors


@dataclass
class DriveList:
    """`meanings` runs beside the table's headings. `fill` holds values for cells and columns that the list lacks."""

    table: Table
    meanings: list[Meaning]
    fill: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def column_name(self, index: int) -> str:
        return self.table.headings[index] or _("Column %(letter)s") % {"letter": column_letter(index)}

    @property
    def unused(self) -> list[int]:
        return [
            index
            for index, (heading, meaning) in enumerate(zip(self.table.headings, self.meanings, strict=True))
            if not meaning.field and (heading or any(line.cells[index] != "" for line in self.table.lines))
        ]

    @property
    def remarks(self) -> list[str]:
        """What whoever reads the result must know about how the list was read."""
        guesses = [
            _("“%(heading)s” was taken as: %(field)s.")
            % {"heading": self.column_name(index), "field": FIELDS[meaning.field].label}
            for index, meaning in enumerate(self.meanings)
            if meaning.is_guess
        ]
        unused = ", ".join(map(self.column_name, self.unused))
        return [
            *self.notes,
            *guesses,
            *([_("Not used for sizing: %(columns)s.") % {"columns": unused}] if unused else []),
        ]

    def cell_for(self, role: str, line: Line) -> str:
        cells = (as_text(cell) for cell, meaning in zip(line.cells, self.meanings, strict=True) if meaning.role == role)
        return next(cells, "")

    def problems(self) -> list[str]:
        """Faults of whole columns, which would misread every row."""
        found, seen = [], dict[str, int]()
        for index, meaning in enumerate(self.meanings):
            words = {"heading": quoted(self.column_name(index)), "unit": quoted(meaning.odd_unit)}
            if meaning.odd_unit:
                found.append(_("In the heading %(heading)s, %(unit)s is not a unit of that field.") % words)
            if meaning.field and seen.setdefault(meaning.field, index) != index:
                words |= {"other": quoted(self.column_name(seen[meaning.field])), "field": meaning.field}
                found.append(_("The columns %(other)s and %(heading)s both mean %(field)s.") % words)
        return found if seen else [_("No heading names a field of the duty, such as “Output speed” or output_rpm.")]

    def sized(self, catalog: Snapshot, start: int = 0) -> Iterator[Sized]:
        used = {index: meaning for index, meaning in enumerate(self.meanings) if meaning.field}
        mark = self.table.decimal_mark(index for index, each in used.items() if isinstance(FIELDS[each.field], Number))
        for line in self.table.lines[start:]:
            raw: dict[str, Any] = {
                meaning.field: Cell(line.cells[index], meaning.unit or None, mark)
                for index, meaning in used.items()
                if str(line.cells[index]).lower() not in NOT_GIVEN
            }
            raw = {name: text for name, text in self.fill.items() if ALTERNATIVES.get(name) not in raw} | raw
            yield size_row(line, raw, catalog)


def size_row(line: Line, raw: dict[str, Any], catalog: Snapshot) -> Sized:
    if line.problem:
        return Sized(line, None, {"row": [line.problem]})
    try:
        return Sized(line, select(read_duty(raw, catalog), catalog), {})
    except InvalidDuty as invalid:
        return Sized(line, None, invalid.errors)


def read_drive_list(data: bytes, sheet_name: str = "") -> DriveList:
    sheets = read_sheets(data, is_heading, MOST_DRIVES)
    tables = [_with_unit_row(find_table(sheet, is_heading, MOST_DRIVES)) for sheet in _named(sheets, sheet_name)]
    scores = [sum(map(is_heading, table.headings)) + bool(table.lines) / 2 for table in tables]
    table = tables[scores.index(max(scores))]
    if not table.lines:
        raise SpreadsheetError(_("The file has no drives under its headings."))
    skipped = [each.sheet.name for each, score in zip(tables, scores, strict=True) if each is not table and score > 2]
    note = _("Only the sheet “%(sheet)s” was read, not %(others)s.") % {
        "sheet": table.sheet.name,
        "others": ", ".join(skipped),
    }
    return DriveList(table, meanings_of(table), notes=[note] * bool(skipped) + table.sheet.remarks)


def _named(sheets: list[Sheet], name: str) -> list[Sheet]:
    chosen = [sheet for sheet in sheets if name.casefold() in ("", sheet.name.casefold()) or not sheet.name]
    if not chosen:
        words = {"name": quoted(name), "names": ", ".join(sheet.name for sheet in sheets)}
        raise SpreadsheetError(_("There is no sheet %(name)s. The sheets are %(names)s.") % words)
    return chosen


def _with_unit_row(table: Table) -> Table:
    """A row of units under the headings belongs to them."""

    def bare(cell: Value) -> str:
        return "" if str(cell).lower() in NOT_GIVEN else str(cell).strip("()[]（） ")

    first = list(map(bare, table.lines[0].cells)) if table.lines else []
    under_numbers = [
        text for heading, text in zip(table.headings, first, strict=False)
        if text and isinstance(FIELDS.get(meaning_of(heading).field), Number)
    ]  # fmt: skip
    if not any(units.find_unit(text, "number") for text in under_numbers) or any(
        text[0].isdigit() and text != "1/min" for text in under_numbers
    ):
        return table
    headings = [f"{heading} ({text})" if text else heading for heading, text in zip(table.headings, first, strict=True)]
    return Table(table.sheet, headings, table.lines[1:], table.above)
